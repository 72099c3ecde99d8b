/* A design's program running against an emulator. */
#include "support/bench-rig.h"

#include "bundle/preview.h"

/* In milliseconds. */
#define STEP 10
#define START_TIME 500

const char *const bench_touch_displays[] = { "GLT240128 8.6", "GLT240128 8.1", "GTT43A", NULL };

static void
on_write (void *context, const uint8_t *data, size_t size)
{
  Bench *bench = context;

  bench->sent += size;
  if (!bench->off)
    apsis_emulator_feed (bench->emulator, data, size);
}

static const char *
screen_name (const Bench *bench, int screen)
{
  assert_in_range (screen, 0, bench->bundle->screens->len - 1);
  return ((ApsisBundleScreen *) bench->bundle->screens->pdata[screen])->name;
}

static void
on_event (void *context, const ApsisRtEvent *event)
{
  static const char *const types[] = { "screen", "button",  "key",       "toggle", "slider",  "touch",
                                       "data",   "changed", "restarted", "lost",   "mismatch" };
  Bench *bench = context;

  g_string_append (bench->events, types[event->type]);
  if (event->type == APSIS_RT_EVENT_SCREEN)
    g_string_append_printf (bench->events, " %s", screen_name (bench, event->screen));
  else if (event->name != APSIS_RT_NONE)
    g_string_append_printf (bench->events, " %s %g",
                            ((ApsisVariable *) bench->bundle->program->variables->pdata[event->name])->name,
                            event->value);
  g_string_append_c (bench->events, ';');
}

static void
hear (Bench *bench)
{
  for (guint round = 0;; round++)
    {
      g_autoptr (GBytes) said = apsis_emulator_take_output (bench->emulator);

      assert_true (round < 10000);
      if (g_bytes_get_size (said) == 0)
        return;
      apsis_rt_feed (bench->rt, g_bytes_get_data (said, NULL), g_bytes_get_size (said));
    }
}

void
bench_wait (Bench *bench, guint milliseconds)
{
  hear (bench);
  for (guint time = 0; time < milliseconds || apsis_rt_is_busy (bench->rt); time += STEP)
    {
      assert_true (time < milliseconds + 30000);
      apsis_emulator_advance (bench->emulator, STEP * 1000L);
      apsis_rt_tick (bench->rt, STEP);
      hear (bench);
    }
}

static ApsisBundle *
build (const char *display, const char *members)
{
  g_auto (GStrv) parts = g_strsplit (members, "`", -1);
  g_autofree char *quoted = g_strjoinv ("\\u0027", parts);
  ApsisBundle *bundle = design_build (display, quoted);
  g_autoptr (GError) error = NULL;

  apsis_bundle_check (bundle, &error);
  assert_no_error (error);
  return bundle;
}

Bench *
bench_new (const char *display, const char *members)
{
  Bench *bench = g_new0 (Bench, 1);
  g_autoptr (GError) error = NULL;

  bench->display = g_strdup (display);
  bench->bundle = build (display, members);
  bench->events = g_string_new (NULL);
  bench->emulator = apsis_emulator_new (&bench->bundle->target);
  apsis_emulator_load (bench->emulator, bench->bundle->files, &error);
  assert_no_error (error);
  apsis_emulator_power_cycle (bench->emulator);
  apsis_emulator_settle (bench->emulator);
  g_bytes_unref (apsis_emulator_take_output (bench->emulator));
  bench->rt = apsis_runtime_new (bench->bundle->program, on_write, on_event, bench);
  apsis_rt_tick (bench->rt, 0);
  apsis_rt_start (bench->rt);
  bench_wait (bench, 0);
  return bench;
}

void
bench_free (Bench *bench)
{
  apsis_runtime_free (bench->rt);
  apsis_emulator_free (bench->emulator);
  apsis_bundle_unref (bench->bundle);
  g_string_free (bench->events, TRUE);
  g_free (bench->display);
  g_free (bench);
}

static const ApsisVariable *
find (const Bench *bench, const char *name)
{
  const ApsisVariable *variable = apsis_program_find (bench->bundle->program, name);

  assert_non_null (variable);
  return variable;
}

void
bench_set (Bench *bench, const char *name, int index, double value)
{
  apsis_rt_set (bench->rt, find (bench, name)->set, (double[]){ index, value }, 2);
  bench_wait (bench, 0);
}

void
bench_set_text (Bench *bench, const char *name, int index, const char *text)
{
  apsis_rt_set_text (bench->rt, find (bench, name)->set_text, index, text, find (bench, name)->appends);
  bench_wait (bench, 0);
}

double
bench_get (Bench *bench, const char *name, int index)
{
  return apsis_rt_get (bench->rt, find (bench, name)->get, index);
}

void
bench_touch (Bench *bench, ApsisTouchPhase phase, int x, int y)
{
  apsis_emulator_touch (bench->emulator, phase, x, y);
  bench_wait (bench, 0);
}

void
bench_tap (Bench *bench, int x, int y)
{
  bench_touch (bench, APSIS_TOUCH_DOWN, x, y);
  bench_touch (bench, APSIS_TOUCH_UP, x, y);
}

void
bench_press (Bench *bench, const char *key)
{
  const ApsisKey *found = apsis_model_find_key (bench->bundle->target.model, key);

  assert_non_null (found);
  for (int down = 1; down >= 0; down--)
    {
      apsis_emulator_key (bench->emulator, found->index, down);
      bench_wait (bench, 0);
    }
}

void
bench_restart (Bench *bench)
{
  bench->off = TRUE;
  for (guint time = 0; time < START_TIME; time += STEP)
    apsis_rt_tick (bench->rt, STEP);
  bench->off = FALSE;
  apsis_emulator_power_cycle (bench->emulator);
}

const char *
bench_screen (Bench *bench)
{
  return screen_name (bench, apsis_rt_screen (bench->rt));
}

void
bench_assert_like (Bench *bench, const char *members)
{
  g_autoptr (ApsisBundle) plain = build (bench->display, members);
  g_autoptr (ApsisSurface) expected = apsis_bundle_render (plain, plain->screens->pdata[0], FALSE);

  assert_same_surface (apsis_emulator_get_screen (bench->emulator), expected);
  design_assert_calm (bench->emulator);
}
