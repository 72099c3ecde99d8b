/* Playing a scenario's steps. */
#include "session/scenario/playing.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "host/orders.h"
#include "session/scenario/aiming.h"
#include "session/scenario/expectations.h"

#define TAP_TIME (60 * G_TIME_SPAN_MILLISECOND)
#define PATIENCE (5 * G_TIME_SPAN_SECOND)
#define RETRY_TIME (40 * G_TIME_SPAN_MILLISECOND)
/* From a restart until a host has noticed it. */
#define NOTICING_TIME (3 * G_TIME_SPAN_SECOND)

/* Does what needs the display to be in some state: judges an expectation, or finds @spot. */
static gboolean
await (ApsisStage *stage, const ApsisCue *cue, ApsisSpot *spot, GError **error)
{
  gint64 deadline = apsis_virtual_display_get_time (stage->display) + PATIENCE;

  for (;;)
    {
      g_autoptr (GError) failure = NULL;

      if (spot != NULL ? apsis_stage_aim (stage, cue, spot, &failure) : apsis_stage_expect (stage, cue, &failure))
        return TRUE;
      if (stage->driver != NULL || failure->code != APSIS_STAGE_UNMET
          || apsis_virtual_display_get_time (stage->display) > deadline)
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      if (!apsis_stage_wait (stage, RETRY_TIME, error))
        return FALSE;
    }
}

static gboolean
press (ApsisStage *stage, const ApsisCue *cue, GError **error)
{
  gboolean moving = cue->type == APSIS_CUE_MOVE;
  ApsisSpot spot;

  if (!await (stage, cue, &spot, error))
    return FALSE;
  if (moving && (!stage->touching || spot.key != NULL))
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("Nothing is being pressed."));
  if (!moving && (stage->touching || stage->held_key != NULL))
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("Something is still being pressed: release it first."));
  stage->held_key = spot.key;
  stage->touching = spot.key == NULL;
  stage->x = spot.x;
  stage->y = spot.y;
  if (spot.key != NULL)
    apsis_virtual_display_key (stage->display, spot.key->index, TRUE);
  else
    apsis_virtual_display_touch (stage->display, moving ? APSIS_TOUCH_MOVE : APSIS_TOUCH_DOWN, spot.x, spot.y);
  return TRUE;
}

static gboolean
release (ApsisStage *stage, GError **error)
{
  if (stage->held_key != NULL)
    apsis_virtual_display_key (stage->display, stage->held_key->index, FALSE);
  else if (stage->touching)
    apsis_virtual_display_touch (stage->display, APSIS_TOUCH_UP, stage->x, stage->y);
  else
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("Nothing is being pressed."));
  stage->held_key = NULL;
  stage->touching = FALSE;
  return TRUE;
}

static gboolean
order (ApsisStage *stage, const char *line, GError **error)
{
  g_autoptr (ApsisHost) trial = NULL;
  g_autofree char *answer = NULL;

  if (stage->driver != NULL)
    return apsis_host_obey (apsis_driver_get_host (stage->driver), line, &answer, error);
  if (stage->guest == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("Values are the host program’s, and it cannot be reached from here."));
  /* A program may take names of its own, for its sensors; a value for one of the project's must be good. */
  trial = apsis_host_new (stage->bundle);
  if (!apsis_host_obey (trial, line, &answer, error))
    {
      if (strchr (line, '=') == NULL || (*error)->code != G_IO_ERROR_NOT_FOUND)
        return FALSE;
      g_clear_error (error);
    }
  return apsis_guest_tell (stage->guest, line, error);
}

static gboolean
cycle_power (ApsisStage *stage, GError **error)
{
  gboolean waited;

  stage->held_key = NULL;
  stage->touching = FALSE;
  apsis_virtual_display_set_powered (stage->display, FALSE);
  waited = apsis_stage_wait (stage, APSIS_POWER_CYCLE_TIME, error);
  apsis_virtual_display_set_powered (stage->display, TRUE);
  return waited && apsis_stage_wait (stage, stage->driver != NULL || stage->guest != NULL ? NOTICING_TIME : 0, error);
}

static gboolean
take_screenshot (ApsisStage *stage, const char *name, GError **error)
{
  g_autofree char *path = apsis_file_resolve (stage->folder, name);

  if (!apsis_file_has_extension (path, "png"))
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("A screenshot’s name must end in “.png”."));
  return apsis_stage_save_glass (stage, path, error);
}

static gboolean
act (ApsisStage *stage, const ApsisCue *cue, GError **error)
{
  switch (cue->type)
    {
    case APSIS_CUE_ORDER:
      return order (stage, cue->text, error);
    case APSIS_CUE_TAP:
      return press (stage, cue, error) && apsis_stage_wait (stage, TAP_TIME, error) && release (stage, error);
    case APSIS_CUE_PRESS:
    case APSIS_CUE_MOVE:
      return press (stage, cue, error);
    case APSIS_CUE_RELEASE:
      return release (stage, error);
    default:
      return cycle_power (stage, error);
    }
}

gboolean
apsis_stage_play (ApsisStage *stage, const ApsisCue *cue, GError **error)
{
  g_return_val_if_fail (error != NULL, FALSE);
  switch (cue->type)
    {
    case APSIS_CUE_NOTHING:
      return TRUE;
    case APSIS_CUE_ORDER:
    case APSIS_CUE_TAP:
    case APSIS_CUE_PRESS:
    case APSIS_CUE_MOVE:
    case APSIS_CUE_RELEASE:
    case APSIS_CUE_POWER_CYCLE:
      return act (stage, cue, error) && apsis_stage_settle (stage, error);
    case APSIS_CUE_WAIT:
      return apsis_stage_wait (stage, (gint64) (cue->seconds * G_TIME_SPAN_SECOND), error)
             && (stage->driver == NULL || apsis_driver_flush (stage->driver, error));
    case APSIS_CUE_SCREENSHOT:
      return (stage->driver != NULL || apsis_stage_settle (stage, error)) && take_screenshot (stage, cue->name, error);
    default:
      return await (stage, cue, NULL, error);
    }
}

static gboolean
check_line (ApsisStage *stage, GError **error)
{
  guint64 lost = apsis_virtual_display_get_state (stage->display).counters.overruns;

  return apsis_stage_wait (stage, 0, error)
         && (lost == 0
             || apsis_fail (error, G_IO_ERROR_NO_SPACE,
                            _ ("The host has overrun the display’s buffer. Bytes lost: %u."),
                            (guint) MIN (lost, G_MAXUINT)));
}

gboolean
apsis_stage_play_all (ApsisStage *stage, const GPtrArray *cues, const char *name, GError **error)
{
  if (!apsis_stage_begin (stage, error))
    {
      g_prefix_error (error, "%s: ", name);
      return FALSE;
    }
  for (guint i = 0; i < cues->len; i++)
    if (!apsis_stage_play (stage, cues->pdata[i], error) || !check_line (stage, error))
      {
        g_prefix_error (error, "%s:%u: ", name, ((const ApsisCue *) cues->pdata[i])->line);
        return FALSE;
      }
  return TRUE;
}
