/* A virtual display's life: power, time, keys and what it reports. */
#include "emulator/core.h"
#include "emulator/emulator-files.h"
#include "emulator/interpreter.h"

#define MAX_WARNINGS 100
#define MAX_COUNTED 1000
#define MAX_OUTPUT (16 << 20)
#define MAX_SETTLING_STEPS 10000

static const ApsisEmulatorClass *
class_for (ApsisDialect dialect)
{
  return dialect == APSIS_DIALECT_GTT ? &apsis_gtt_emulator_class : &apsis_glk_emulator_class;
}

gconstpointer
apsis_emulator_find_handler (ApsisDialect dialect, const ApsisCommand *command)
{
  return class_for (dialect)->find_handler (command);
}

void
apsis_emulator_power_up (ApsisEmulator *self)
{
  ApsisEmulatorCore *core = self->core;
  ApsisEmulatorStatus *status = &self->status;

  core->class->power_down (self);
  memset (self + 1, 0, core->class->size - sizeof *self);
  apsis_emulator_drop_scripts (self);
  core->resetting = FALSE;
  core->held_until = core->wake = core->repeat_at = 0;
  self->raw = NULL;
  self->repeat_interval = 0;
  *status = (ApsisEmulatorStatus){ .beeps = status->beeps,
                                   .vibrations = status->vibrations,
                                   .flash_writes = status->flash_writes,
                                   .power_ups = status->power_ups + 1,
                                   .backlight = TRUE,
                                   .brightness = 255,
                                   .contrast = 128,
                                   .i2c_address = 80,
                                   .baud = apsis_target_limit (&self->target, APSIS_LIMIT_DEFAULT_BAUD) };
  apsis_surface_set_clip (self->screen, apsis_surface_bounds (self->screen));
  apsis_surface_fill (self->screen, self->screen->clip, 0);
  g_clear_pointer (&self->canvas, apsis_surface_unref);
  core->class->power_up (self);
}

ApsisEmulator *
apsis_emulator_new (const ApsisTarget *target)
{
  const ApsisEmulatorClass *class = class_for (target->model->dialect);
  ApsisEmulator *self = g_malloc0 (class->size);

  self->target = *target;
  self->commands = apsis_command_set (target);
  self->screen = apsis_surface_new (apsis_target_format (target), apsis_target_bounds (target).width,
                                    apsis_target_bounds (target).height);
  self->files = apsis_storage_new ();
  self->saved = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  self->output = g_byte_array_new ();
  self->core = g_new (ApsisEmulatorCore, 1);
  *self->core = (ApsisEmulatorCore){ .class = class,
                                     .input = apsis_decoder_new (self->commands),
                                     .handlers = g_hash_table_new (NULL, NULL),
                                     .decoded = apsis_emulator_cache_new (),
                                     .warnings = g_ptr_array_new_with_free_func (g_free),
                                     .warning_counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  apsis_emulator_power_up (self);
  return self;
}

void
apsis_emulator_free (ApsisEmulator *emulator)
{
  ApsisEmulatorCore *core = emulator->core;

  core->class->power_down (emulator);
  apsis_emulator_drop_scripts (emulator);
  apsis_decoder_free (core->input);
  g_hash_table_unref (core->handlers);
  g_hash_table_unref (core->decoded);
  g_free (core->read_failure);
  g_ptr_array_unref (core->warnings);
  g_hash_table_unref (core->warning_counts);
  g_free (core);
  apsis_surface_unref (emulator->screen);
  apsis_surface_unref (emulator->canvas);
  apsis_storage_unref (emulator->files);
  g_clear_pointer (&emulator->lettering, apsis_lettering_free);
  g_bytes_unref (emulator->image);
  g_ptr_array_unref (emulator->saved);
  g_byte_array_unref (emulator->output);
  g_free (emulator);
}

const ApsisTarget *
apsis_emulator_get_target (ApsisEmulator *emulator)
{
  return &emulator->target;
}

void
apsis_emulator_reset (ApsisEmulator *emulator)
{
  emulator->core->resetting = TRUE;
}

void
apsis_emulator_power_cycle (ApsisEmulator *emulator)
{
  gsize waiting;

  apsis_decoder_peek (emulator->core->input, &waiting);
  apsis_decoder_skip (emulator->core->input, waiting);
  g_byte_array_set_size (emulator->output, 0);
  emulator->core->spent = 0;
  apsis_emulator_reset (emulator);
  apsis_emulator_run (emulator);
}

void
apsis_emulator_feed (ApsisEmulator *emulator, const void *data, gsize size)
{
  /* Nobody is listening to a display that has this much to say. */
  if (emulator->output->len > MAX_OUTPUT)
    g_byte_array_set_size (emulator->output, 0);
  apsis_decoder_push (emulator->core->input, data, size);
  emulator->core->from_host += size;
  apsis_emulator_run (emulator);
}

void
apsis_emulator_feed_bytes (ApsisEmulator *emulator, GBytes *bytes)
{
  apsis_emulator_feed (emulator, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

gboolean
apsis_emulator_is_busy (ApsisEmulator *emulator)
{
  return emulator->now < emulator->core->held_until;
}

void
apsis_emulator_delay (ApsisEmulator *emulator, gint64 time)
{
  emulator->core->held_until = emulator->now + time;
}

static gint64
earlier (gint64 a, gint64 b)
{
  return a == 0 || (b != 0 && b < a) ? b : a;
}

void
apsis_emulator_wake_at (ApsisEmulator *emulator, gint64 time)
{
  emulator->core->wake = earlier (emulator->core->wake, MAX (time, emulator->now + 1));
}

gboolean
apsis_emulator_is_due (ApsisEmulator *emulator, gint64 due)
{
  if (due > emulator->now)
    apsis_emulator_wake_at (emulator, due);
  return due != 0 && due <= emulator->now;
}

gint64
apsis_emulator_next_event (ApsisEmulator *emulator)
{
  const ApsisEmulatorCore *core = emulator->core;
  gint64 next =
      earlier (earlier (core->wake, core->repeat_at), apsis_emulator_is_busy (emulator) ? core->held_until : 0);

  return next == 0 ? -1 : MAX (next - emulator->now, 0);
}

void
apsis_emulator_advance (ApsisEmulator *emulator, gint64 time)
{
  ApsisEmulatorCore *core = emulator->core;
  gint64 step;

  while ((step = apsis_emulator_next_event (emulator)) >= 0 && step <= time)
    {
      emulator->now += step;
      time -= step;
      if (core->wake != 0 && core->wake <= emulator->now)
        {
          /* What goes on by itself is not the work of a script that is waiting. */
          guint spent = core->spent;

          core->wake = 0;
          core->spent = 0;
          core->class->tick (emulator);
          core->spent = spent;
        }
      if (core->repeat_at != 0 && core->repeat_at <= emulator->now)
        {
          core->repeat_at = emulator->repeat_interval > 0 ? emulator->now + emulator->repeat_interval : 0;
          if (core->repeat_at != 0)
            core->class->key (emulator, core->held_key, APSIS_KEY_REPEAT);
        }
      apsis_emulator_run (emulator);
    }
  emulator->now += time;
}

void
apsis_emulator_settle (ApsisEmulator *emulator)
{
  for (guint steps = 0; apsis_emulator_is_busy (emulator); steps++)
    {
      /* Scripts can wait for days in all; the rest of them then runs without waiting. */
      if (steps >= MAX_SETTLING_STEPS)
        {
          emulator->core->held_until = 0;
          apsis_emulator_run (emulator);
        }
      else
        apsis_emulator_advance (emulator, apsis_emulator_next_event (emulator));
    }
}

void
apsis_emulator_finish (ApsisEmulator *emulator)
{
  gsize waiting;

  apsis_emulator_settle (emulator);
  apsis_decoder_peek (emulator->core->input, &waiting);
  if (waiting > 0 || emulator->raw != NULL)
    apsis_emulator_warn (emulator, _ ("The stream ends in the middle of a command."));
}

void
apsis_emulator_touch (ApsisEmulator *emulator, ApsisTouchPhase phase, int x, int y)
{
  if (!emulator->target.model->touch || emulator->raw != NULL)
    return;
  emulator->core->spent = 0;
  emulator->core->class->touch (emulator, phase, CLAMP (x, 0, emulator->screen->width - 1),
                                CLAMP (y, 0, emulator->screen->height - 1));
  apsis_emulator_run (emulator);
}

void
apsis_emulator_key (ApsisEmulator *emulator, guint index, gboolean down)
{
  ApsisEmulatorCore *core = emulator->core;

  if (apsis_model_get_key (emulator->target.model, index) == NULL || emulator->raw != NULL)
    return;
  if (down)
    core->held_key = index;
  if (index == core->held_key)
    core->repeat_at = down && emulator->repeat_interval > 0 ? emulator->now + MAX (emulator->repeat_delay, 1) : 0;
  core->spent = 0;
  core->class->key (emulator, index, down ? APSIS_KEY_PRESS : APSIS_KEY_RELEASE);
  apsis_emulator_run (emulator);
}

ApsisSurface *
apsis_emulator_get_screen (ApsisEmulator *emulator)
{
  return emulator->screen;
}

ApsisSurface *
apsis_emulator_get_canvas (ApsisEmulator *emulator)
{
  return emulator->canvas;
}

const ApsisLettering *
apsis_emulator_watch_text (ApsisEmulator *emulator)
{
  if (emulator->lettering == NULL)
    emulator->lettering = apsis_lettering_new (TRUE);
  return emulator->lettering;
}

const ApsisEmulatorStatus *
apsis_emulator_get_status (ApsisEmulator *emulator)
{
  return &emulator->status;
}

GBytes *
apsis_emulator_take_output (ApsisEmulator *emulator)
{
  emulator->has_event = FALSE;
  return apsis_bytes_take (emulator->output);
}

gboolean
apsis_emulator_only_answers (ApsisEmulator *emulator)
{
  return emulator->target.model->dialect == APSIS_DIALECT_GLK && !emulator->has_event;
}

guint
apsis_emulator_count_warning (ApsisEmulator *emulator, const char *warning)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (emulator->core->warning_counts, warning));
}

void
apsis_emulator_warn (ApsisEmulator *emulator, const char *format, ...)
{
  ApsisEmulatorCore *core = emulator->core;
  g_autofree char *raw = NULL;
  g_autofree char *text = NULL;
  va_list values;
  guint count;

  va_start (values, format);
  raw = g_strdup_vprintf (format, values);
  va_end (values);
  text = g_utf8_make_valid (raw, -1);
  count = apsis_emulator_count_warning (emulator, text);
  if (count > 0 || g_hash_table_size (core->warning_counts) < MAX_COUNTED)
    g_hash_table_replace (core->warning_counts, g_strdup (text), GUINT_TO_POINTER (count + 1));
  if (core->warnings->len < MAX_WARNINGS && !g_ptr_array_find_with_equal_func (core->warnings, text, g_str_equal, NULL))
    g_ptr_array_add (core->warnings, g_steal_pointer (&text));
}

GStrv
apsis_emulator_take_warnings (ApsisEmulator *emulator)
{
  g_ptr_array_add (emulator->core->warnings, NULL);
  return (GStrv) g_ptr_array_steal (emulator->core->warnings, NULL);
}

void
apsis_emulator_beep (ApsisEmulator *emulator, guint hertz, guint milliseconds)
{
  if (hertz == 0 || milliseconds == 0 || !apsis_target_can (&emulator->target, APSIS_CAN_BUZZER))
    return;
  emulator->status.beep_hertz = hertz;
  emulator->status.beep_milliseconds = milliseconds;
  emulator->status.beeps++;
}

void
apsis_emulator_set_output (ApsisEmulator *emulator, int number, gboolean on)
{
  /* An LED lights while an output of its pair is low. */
  static const ApsisLed colours[] = { APSIS_LED_YELLOW, APSIS_LED_GREEN, APSIS_LED_RED, APSIS_LED_OFF };
  ApsisEmulatorStatus *status = &emulator->status;

  if (number < 1 || number > (int) emulator->target.model->outputs)
    {
      apsis_emulator_warn (emulator, _ ("There is no output %d."), number);
      return;
    }
  status->outputs = (status->outputs & ~(1U << (number - 1))) | (on ? 1U : 0) << (number - 1);
  for (guint i = 0; i < emulator->target.model->leds; i++)
    status->leds[i] = colours[status->outputs >> 2 * i & 3];
}

void
apsis_emulator_follow_turns (ApsisEmulator *emulator)
{
  emulator->follows_turns = TRUE;
}
