/* The library's host and a virtual display that behaves like the wire. */
#include "support/panels.h"

#include "base/bytes.h"
#include "base/files.h"
#include "device/screenshot.h"
#include "graphics/picture.h"
#include "host/state-picture.h"
#include "support/support.h"

/* Milliseconds between two turns of the host's loop, while bytes are under way and while none are. */
#define BUSY_STEP 2
#define IDLE_STEP 20
#define LONGEST_SETTLING 60000

TestPanel *
test_panel_new_holding (ApsisBundle *bundle, const ApsisBundle *held)
{
  TestPanel *panel = g_new0 (TestPanel, 1);
  g_autoptr (GError) error = NULL;

  apsis_bundle_check (bundle, &error);
  assert_no_error (error);
  panel->bundle = apsis_bundle_ref (bundle);
  panel->display = apsis_virtual_display_new (&bundle->target, held != NULL ? held->files : NULL,
                                              APSIS_VIRTUAL_WIRE | APSIS_VIRTUAL_SIMULATED, &error);
  assert_no_error (error);
  apsis_emulator_watch_text (apsis_virtual_display_lock (panel->display));
  apsis_virtual_display_unlock (panel->display);
  apsis_virtual_display_set_powered (panel->display, TRUE);
  panel->host = apsis_host_new (bundle);
  panel->events = g_string_new (NULL);
  panel->sent = g_byte_array_new ();
  return panel;
}

TestPanel *
test_panel_new (ApsisBundle *bundle)
{
  TestPanel *panel = test_panel_new_holding (bundle, bundle);

  apsis_bundle_unref (bundle);
  apsis_host_start (panel->host);
  assert_true (test_panel_settle (panel) >= 0);
  g_string_truncate (panel->events, 0);
  g_byte_array_set_size (panel->sent, 0);
  return panel;
}

void
test_panel_free (TestPanel *panel)
{
  apsis_host_free (panel->host);
  g_object_unref (panel->display);
  apsis_bundle_unref (panel->bundle);
  g_string_free (panel->events, TRUE);
  g_byte_array_unref (panel->sent);
  g_free (panel);
}

/* Gives whether anything came. */
static gboolean
exchange (TestPanel *panel)
{
  g_autoptr (GBytes) output = apsis_host_take_output (panel->host);
  g_autoptr (GBytes) answers = apsis_virtual_display_exchange (panel->display, output);
  ApsisEvent event;

  apsis_append_bytes (panel->sent, output);
  if (panel->on_output != NULL)
    panel->on_output (panel, output);
  if (g_bytes_get_size (answers) > 0 && !panel->deaf)
    {
      apsis_host_feed (panel->host, g_bytes_get_data (answers, NULL), g_bytes_get_size (answers));
      if (panel->on_feed != NULL)
        panel->on_feed (panel, answers);
    }
  while (apsis_host_next_event (panel->host, &event))
    {
      g_autofree char *line = apsis_event_format (&event);

      g_string_append_printf (panel->events, "%s; ", line);
    }
  return g_bytes_get_size (answers) > 0;
}

void
test_panel_wait (TestPanel *panel, guint milliseconds)
{
  const ApsisRt *rt = apsis_host_get_runtime (panel->host);

  for (guint step;; milliseconds -= step)
    {
      while (exchange (panel))
        continue;
      step = MIN (milliseconds, rt->unconfirmed > 0 && rt->waited < 200 ? BUSY_STEP : IDLE_STEP);
      if (step == 0)
        return;
      apsis_virtual_display_wait (panel->display, step * G_TIME_SPAN_MILLISECOND);
      apsis_host_tick (panel->host, step);
      if (panel->on_tick != NULL)
        panel->on_tick (panel, step);
    }
}

/* It only watches, so that a host does just what it would do for a program. */
int
test_panel_settle (TestPanel *panel)
{
  const ApsisRt *rt = apsis_host_get_runtime (panel->host);

  for (int waited = 0; waited < LONGEST_SETTLING; waited += BUSY_STEP)
    {
      test_panel_wait (panel, waited > 0 ? BUSY_STEP : 0);
      if (!apsis_rt_is_busy (rt) && (!rt->asking || rt->wrong || (rt->blind && panel->deaf))
          && apsis_virtual_display_drain (panel->display, 0))
        return waited;
    }
  return -1;
}

void
test_panel_set (TestPanel *panel, const char *name, const char *value)
{
  g_autoptr (GError) error = NULL;

  apsis_host_set (panel->host, name, value, &error);
  assert_no_error (error);
  assert_true (test_panel_settle (panel) >= 0);
}

void
test_panel_tap (TestPanel *panel, int x, int y)
{
  apsis_virtual_display_touch (panel->display, APSIS_TOUCH_DOWN, x, y);
  test_panel_wait (panel, 60);
  apsis_virtual_display_touch (panel->display, APSIS_TOUCH_UP, x, y);
  test_panel_wait (panel, 20);
  assert_true (test_panel_settle (panel) >= 0);
}

void
test_panel_cycle_power (TestPanel *panel)
{
  apsis_virtual_display_set_powered (panel->display, FALSE);
  test_panel_wait (panel, APSIS_POWER_CYCLE_TIME / G_TIME_SPAN_MILLISECOND);
  apsis_virtual_display_set_powered (panel->display, TRUE);
}

const char *
test_panel_read (TestPanel *panel)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (panel->display);
  g_autoptr (ApsisGlassText) reading = apsis_glass_text_new (
      apsis_emulator_get_screen (emulator), apsis_emulator_watch_text (emulator), panel->bundle->lettering);
  char *text = apsis_glass_text_describe (reading);

  apsis_virtual_display_unlock (panel->display);
  g_object_set_data_full (G_OBJECT (panel->display), "text", text, g_free);
  return text;
}

/* Both get the same pixels where an open screen has something that moves. */
static void
take_pictures (TestPanel *panel, ApsisSurface **glass, ApsisSurface **state)
{
  *glass = apsis_virtual_display_dup_screen (panel->display);
  *state = apsis_render_state (panel->bundle, apsis_host_get_runtime (panel->host));
  for (guint i = 0; i < panel->bundle->screens->len; i++)
    if (apsis_host_is_open (panel->host, panel->bundle->screens->pdata[i]))
      apsis_screenshot_copy_motion (panel->bundle, panel->bundle->screens->pdata[i], *state, *glass);
}

ApsisRect
test_panel_find_difference (TestPanel *panel)
{
  g_autoptr (ApsisSurface) glass = NULL, state = NULL;

  take_pictures (panel, &glass, &state);
  return apsis_surface_difference (glass, state);
}

static void
save_picture (const ApsisSurface *surface, const char *name)
{
  g_autoptr (GBytes) png = apsis_surface_encode_png (surface);
  g_autofree char *path = g_build_filename (g_getenv ("APSIS_FAILURES"), name, NULL);

  apsis_file_write (path, png, NULL);
}

void
test_panel_assert_true (TestPanel *panel, const char *file, int line)
{
  g_autoptr (ApsisSurface) glass = NULL, state = NULL;

  take_pictures (panel, &glass, &state);
  if (g_getenv ("APSIS_FAILURES") != NULL && !apsis_surface_equal (glass, state))
    {
      save_picture (glass, "glass.png");
      save_picture (state, "state.png");
    }
  test_assert_same_surface (glass, state, file, line);
  assert_int_equal (apsis_virtual_display_get_state (panel->display).counters.overruns, 0);
}
