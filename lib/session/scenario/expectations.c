/* Judging a scenario's “expect” steps. */
#include "session/scenario/expectations.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "graphics/picture.h"

#include <math.h>

/* A program may keep its numbers as floats. */
#define GUEST_PRECISION 2e-7
#define OWN_PRECISION 1e-14
#define ANSWER_TIME (5 * G_TIME_SPAN_SECOND)

static gboolean
expect_screen (ApsisStage *stage, const char *name, GError **error)
{
  const ApsisBundleScreen *wanted =
      apsis_stage_needs_project (stage, error) ? apsis_bundle_choose_screen (stage->bundle, name, error) : NULL;
  const ApsisBundleScreen *shown = wanted != NULL ? apsis_stage_get_screen (stage) : NULL;

  if (wanted == NULL || shown == wanted)
    return wanted != NULL;
  if (shown == NULL)
    return apsis_fail (error, APSIS_STAGE_UNMET,
                       _ ("Expected screen “%s”, but the glass looks like none of the screens, or like several."),
                       wanted->name);
  return apsis_fail (error, APSIS_STAGE_UNMET, _ ("Expected screen “%s”, but it is “%s”."), wanted->name, shown->name);
}

/* Sets @value to NULL for unknown. */
static gboolean
get_value (ApsisStage *stage, const char *name, char **value, GError **error)
{
  gint64 deadline = apsis_virtual_display_get_time (stage->display) + ANSWER_TIME;

  if (stage->driver != NULL)
    return apsis_host_get (apsis_driver_get_host (stage->driver), name, value, error);
  if (stage->guest == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("Values are the host program’s, and it cannot be reached from here."));
  while ((*value = apsis_guest_ask (stage->guest, name)) == NULL)
    if (apsis_virtual_display_get_time (stage->display) > deadline)
      return apsis_fail (error, G_IO_ERROR_TIMED_OUT,
                         _ ("The host program did not answer “get %s” on its standard input with a line “%s=VALUE”."),
                         name, name);
    else if (!apsis_stage_wait (stage, 5 * G_TIME_SPAN_MILLISECOND, error))
      return FALSE;
  return TRUE;
}

static gboolean
is_same (const ApsisValue *a, const ApsisValue *b, double precision)
{
  double first = a->numbers[0], second = b->numbers[0];

  if (a->is_text || b->is_text)
    return g_strcmp0 (a->text, b->text) == 0;
  return (isnan (first) && isnan (second)) || fabs (first - second) <= precision * fabs (first);
}

static gboolean
expect_value (ApsisStage *stage, const ApsisCue *cue, GError **error)
{
  g_autofree char *text = NULL;
  ApsisElement element;
  ApsisValue wanted, found;

  if (!apsis_stage_needs_project (stage, error)
      || !apsis_element_find (stage->bundle->program, cue->name, &element, error)
      || !apsis_value_parse (element, cue->text, &wanted, error) || !get_value (stage, cue->name, &text, error))
    return FALSE;
  return (apsis_value_parse (element, text, &found, NULL)
          && is_same (&wanted, &found, stage->driver != NULL ? OWN_PRECISION : GUEST_PRECISION))
         || apsis_fail (error, APSIS_STAGE_UNMET, _ ("Expected “%s” to be “%s”, but it is “%s”."), cue->name, cue->text,
                        text != NULL ? text : "--");
}

gboolean
apsis_fail_missing_text (const ApsisGlassText *reading, const char *text, GError **error)
{
  g_autofree char *all = apsis_glass_text_describe (reading);

  if (*all == '\0')
    return apsis_fail (error, APSIS_STAGE_UNMET, _ ("“%s” is not showing, nor is any other text."), text);
  return apsis_fail (error, APSIS_STAGE_UNMET, _ ("“%s” is not showing. The glass has %s."), text, all);
}

static gboolean
expect_text (ApsisStage *stage, const char *text, gboolean wanted, GError **error)
{
  g_autoptr (ApsisGlassText) reading = apsis_stage_read (stage);
  g_autoptr (GArray) places = apsis_glass_text_find (reading, text);

  if (wanted)
    return places->len > 0 || apsis_fail_missing_text (reading, text, error);
  return places->len == 0
         || apsis_fail (error, APSIS_STAGE_UNMET, _ ("“%s” is showing, at %d %d."), text,
                        g_array_index (places, ApsisRect, 0).x, g_array_index (places, ApsisRect, 0).y);
}

static gboolean
expect_picture (ApsisStage *stage, const char *name, GError **error)
{
  g_autofree char *path = apsis_file_resolve (stage->folder, name);
  g_autoptr (GBytes) file = apsis_file_read (path, APSIS_MAX_FILE_BYTES, error);
  g_autoptr (ApsisPicture) picture = file != NULL ? apsis_picture_decode (file, error) : NULL;
  g_autoptr (ApsisSurface) glass = apsis_virtual_display_dup_screen (stage->display);
  g_autoptr (ApsisPicture) shown = apsis_picture_from_surface (glass);
  g_autoptr (ApsisSurface) wanted = NULL, found = NULL;
  ApsisRect area;

  if (file != NULL && picture == NULL)
    g_prefix_error (error, "%s: ", path);
  if (picture == NULL)
    return FALSE;
  if (picture->width != shown->width || picture->height != shown->height)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is %d × %d pixels, but the display is %d × %d."), name,
                       picture->width, picture->height, shown->width, shown->height);
  wanted = apsis_picture_to_rgb565 (picture);
  found = apsis_picture_to_rgb565 (shown);
  area = apsis_surface_difference (wanted, found);
  return apsis_rect_is_empty (area)
         || apsis_fail (error, APSIS_STAGE_UNMET, _ ("The glass differs from “%s” within %d × %d pixels at %d %d."),
                        name, area.width, area.height, area.x, area.y);
}

static gboolean
expect_part (ApsisStage *stage, const ApsisCue *cue, GError **error)
{
  static const char *const colours[] = { "off", "green", "red", "yellow" };
  const ApsisModel *model = apsis_virtual_display_get_target (stage->display)->model;
  ApsisEmulatorStatus status = apsis_virtual_display_get_state (stage->display).status;
  gboolean led = cue->type == APSIS_CUE_EXPECT_LED;
  const char *state;

  if (cue->number < 1 || cue->number > (led ? model->leds : model->outputs))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, led ? _ ("A %s has no LED %u.") : _ ("A %s has no output %u."),
                       model->name, cue->number);
  state = led ? colours[status.leds[cue->number - 1]] : status.outputs >> (cue->number - 1) & 1 ? "on" : "off";
  return g_str_equal (state, cue->text)
         || apsis_fail (error, APSIS_STAGE_UNMET, _ ("Expected “%s”, but it is “%s”."), cue->text, state);
}

gboolean
apsis_stage_expect (ApsisStage *stage, const ApsisCue *cue, GError **error)
{
  switch (cue->type)
    {
    case APSIS_CUE_EXPECT_SCREEN:
      return expect_screen (stage, cue->name, error);
    case APSIS_CUE_EXPECT_VALUE:
      return expect_value (stage, cue, error);
    case APSIS_CUE_EXPECT_TEXT:
    case APSIS_CUE_EXPECT_NO_TEXT:
      return expect_text (stage, cue->text, cue->type == APSIS_CUE_EXPECT_TEXT, error);
    case APSIS_CUE_EXPECT_PICTURE:
      return expect_picture (stage, cue->name, error);
    default:
      return expect_part (stage, cue, error);
    }
}
