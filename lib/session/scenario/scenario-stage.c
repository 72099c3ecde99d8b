/* Where a scenario is played, and how time passes there. */
#include "session/scenario/scenario-stage.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "graphics/picture.h"

#define SLICE (10 * G_TIME_SPAN_MILLISECOND)
#define STILLNESS (200 * G_TIME_SPAN_MILLISECOND)
#define FIRST_STILLNESS (700 * G_TIME_SPAN_MILLISECOND)
/* A screen with an animation or a live reading is never still. */
#define LONGEST_SETTLING (2 * G_TIME_SPAN_SECOND)
#define LONGEST_START (30 * G_TIME_SPAN_SECOND)

ApsisStage *
apsis_stage_new_for (ApsisVirtualDisplay *display, ApsisBundle *bundle)
{
  ApsisStage *self = g_new0 (ApsisStage, 1);

  self->display = g_object_ref (display);
  self->bundle = bundle != NULL ? apsis_bundle_ref (bundle) : NULL;
  apsis_emulator_watch_text (apsis_virtual_display_lock (display));
  apsis_virtual_display_unlock (display);
  return self;
}

static ApsisStage *
new_powered (ApsisBundle *bundle, ApsisVirtualFlags flags, gboolean wire, GError **error)
{
  g_autoptr (ApsisVirtualDisplay) display =
      apsis_virtual_display_new (&bundle->target, bundle->files, flags | (wire ? APSIS_VIRTUAL_WIRE : 0), error);
  ApsisStage *self = display != NULL ? apsis_stage_new_for (display, bundle) : NULL;

  if (self != NULL)
    apsis_virtual_display_set_powered (display, TRUE);
  return self;
}

ApsisStage *
apsis_stage_new_alone (ApsisBundle *bundle, gboolean wire, GError **error)
{
  g_autoptr (ApsisStage) self = new_powered (bundle, APSIS_VIRTUAL_SIMULATED, wire, error);
  ApsisLinkOptions options = { 0 };

  if (self == NULL)
    return NULL;
  options.port = apsis_virtual_display_get_port (self->display);
  options.baud = apsis_virtual_display_get_state (self->display).status.baud;
  options.target = bundle->target;
  self->driver = apsis_driver_new (bundle);
  if (!apsis_driver_open (self->driver, &options, NULL, error))
    return NULL;
  apsis_host_start (apsis_driver_get_host (self->driver));
  return g_steal_pointer (&self);
}

ApsisStage *
apsis_stage_new_with_guest (ApsisBundle *bundle, gboolean wire, const char *command, ApsisGuestEcho echo,
                            GError **error)
{
  g_autoptr (ApsisStage) self = new_powered (bundle, APSIS_VIRTUAL_IDEAL, wire, error);

  if (self != NULL)
    self->guest = apsis_guest_new (command, apsis_virtual_display_get_port (self->display), echo, error);
  return self != NULL && self->guest != NULL ? g_steal_pointer (&self) : NULL;
}

void
apsis_stage_free (ApsisStage *self)
{
  g_clear_pointer (&self->guest, apsis_guest_free);
  g_clear_pointer (&self->driver, apsis_driver_free);
  g_clear_pointer (&self->matcher, apsis_screen_matcher_free);
  g_clear_pointer (&self->bundle, apsis_bundle_unref);
  g_object_unref (self->display);
  g_free (self);
}

static void
drop_events (ApsisStage *self)
{
  ApsisEvent event;

  while (apsis_host_next_event (apsis_driver_get_host (self->driver), &event))
    continue;
}

gboolean
apsis_stage_wait (ApsisStage *self, gint64 microseconds, GError **error)
{
  gint64 end = apsis_virtual_display_get_time (self->display) + microseconds;

  for (gint64 left = microseconds;; left = end - apsis_virtual_display_get_time (self->display))
    {
      if (g_cancellable_set_error_if_cancelled (self->cancellable, error)
          || (self->guest != NULL && !apsis_guest_poll (self->guest, error)))
        return FALSE;
      if (left <= 0)
        return TRUE;
      if (self->driver == NULL)
        {
          apsis_virtual_display_wait (self->display, MIN (left, SLICE));
          continue;
        }
      drop_events (self);
      if (!apsis_driver_listen (self->driver, (int) MIN ((left + 999) / 1000, 1000), error))
        return FALSE;
    }
}

static gboolean
await_stillness (ApsisStage *self, gint64 stillness, GError **error)
{
  g_autoptr (ApsisSurface) before = apsis_virtual_display_dup_screen (self->display);
  gint64 start = apsis_virtual_display_get_time (self->display), since = start;

  for (gint64 now = start; now < since + stillness && now < start + LONGEST_SETTLING;
       now = apsis_virtual_display_get_time (self->display))
    {
      g_autoptr (ApsisSurface) old = before;
      gboolean waited = apsis_stage_wait (self, 2 * SLICE, error);

      before = apsis_virtual_display_dup_screen (self->display);
      if (!waited)
        return FALSE;
      if (!apsis_surface_equal (before, old))
        since = apsis_virtual_display_get_time (self->display);
    }
  return TRUE;
}

gboolean
apsis_stage_settle (ApsisStage *self, GError **error)
{
  /* A report may still be on the wire. */
  if (self->driver != NULL)
    return apsis_stage_wait (self, 2 * SLICE, error) && apsis_driver_flush (self->driver, error);
  return await_stillness (self, STILLNESS, error);
}

gboolean
apsis_stage_begin (ApsisStage *self, GError **error)
{
  gint64 deadline = apsis_virtual_display_get_time (self->display) + LONGEST_START;

  if (self->guest == NULL)
    return self->driver == NULL || apsis_stage_settle (self, error);
  while (apsis_virtual_display_get_state (self->display).counters.received == 0)
    {
      gboolean ended = apsis_guest_has_ended (self->guest);

      if (!apsis_stage_wait (self, SLICE, error))
        return FALSE;
      if ((ended || apsis_virtual_display_get_time (self->display) > deadline)
          && apsis_virtual_display_get_state (self->display).counters.received == 0)
        return apsis_fail (error, G_IO_ERROR_TIMED_OUT,
                           _ ("The host program has sent nothing. It must open the port that APSIS_PORT names."));
    }
  return await_stillness (self, FIRST_STILLNESS, error);
}

const ApsisBundleScreen *
apsis_stage_get_screen (ApsisStage *self)
{
  g_autoptr (ApsisSurface) glass = NULL;

  if (self->driver != NULL)
    return apsis_host_get_screen (apsis_driver_get_host (self->driver));
  if (self->bundle == NULL)
    return NULL;
  if (self->matcher == NULL)
    self->matcher = apsis_screen_matcher_new (self->bundle);
  glass = apsis_virtual_display_dup_screen (self->display);
  return apsis_screen_matcher_find (self->matcher, glass);
}

ApsisGlassText *
apsis_stage_read (ApsisStage *self)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (self->display);
  ApsisGlassText *reading =
      apsis_glass_text_new (apsis_emulator_get_screen (emulator), apsis_emulator_watch_text (emulator),
                            self->bundle != NULL ? self->bundle->lettering : NULL);

  apsis_virtual_display_unlock (self->display);
  return reading;
}

gboolean
apsis_stage_save_glass (ApsisStage *self, const char *path, GError **error)
{
  g_autoptr (ApsisSurface) glass = apsis_virtual_display_dup_screen (self->display);
  g_autoptr (GBytes) png = apsis_surface_encode_png (glass);

  return apsis_inputs_check (self->inputs, path, error) && apsis_file_write (path, png, error);
}

gboolean
apsis_stage_needs_project (ApsisStage *self, GError **error)
{
  return self->bundle != NULL
         || apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                        _ ("This step needs the project’s names: give it with --project."));
}
