/* The quirks that show on a GLK's screen. Reading that takes seconds, so all are drawn at once, and read once: the two
 * readings of each differ in more pixels than noise would turn. */
#include "device/quirks/glk-screen-trial.h"

#include "device/device-dialect.h"
#include "device/device-files.h"
#include "device/glk/upload-glk.h"
#include "link/draft.h"
#include "link/line.h"

/* Spaces in a lit label at the top left. A letter in a text window at (8, 8), with the cursor at (10, 10); it also
 * shows that there is a font. The factory's font 1 serves for both. */
static const char text_trial[] =
    "InitLabel(15, 0, 0, 31, 7, 0, 0, 1, 1, 0); UpdateLabel(15, \"    \"); InitLabel(15, 0, 0, 0, 0, 0, 0, 1, 0, 0);"
    "InitTextWindow(15, 8, 8, 39, 31, 1, 0, 0, 24); SetTextWindow(15); SetCursorCoordinate(10, 10); Text(\"H\"); SetTextWindow(0);";

#define ANIMATION_X 40
#define FEW 6

/* Two frames, valid in both readings. In the usual one the second is a blank of 8 × 8 pixels. In the other it is found
 * at the file's start, whose first bytes are then a blank of 2 × 13. */
static const guint8 animation[] = { 2, 13, 0, 0, 0, 16, 0, 0, 0, 0, 0, 1, 0, 8, 1, 0, 8, 8, 0, 0, 0, 0, 0, 0, 0, 0 };

/* Firmware 8.4 shows an animation under its file's id. */
static gboolean
show_animation (ApsisLink *link, GError **error)
{
  g_autoptr (GPtrArray) files = apsis_link_list_files (link, error);
  g_autoptr (GBytes) contents = g_bytes_new_static (animation, sizeof animation);
  guint end = apsis_target_limit (&link->target, APSIS_LIMIT_ANIMATIONS), id;
  g_autofree char *name = files != NULL ? apsis_flash_spare_name (files, APSIS_FILE_ANIMATION, end, NULL) : NULL;
  g_autofree char *slot = NULL;
  gboolean stored = FALSE;

  if (files == NULL || (name != NULL && !apsis_trial_store (link, name, contents, &stored, error)))
    return FALSE;
  if (!stored)
    return TRUE;
  id = apsis_flash_slot (name).id;
  slot = apsis_params_count (apsis_command_set_get (link->commands, APSIS_CMD_DISPLAY_ANIMATION)->params) == 3
             ? g_strdup_printf ("%u", id)
             : g_strdup_printf ("%u, %u", id, id);
  return apsis_trial_send (
      link, error, "DisplayAnimation(%s, %d, 0); DrawFilledRectangle(1, %d, 0, %d, 15); SetAnimationFrame(%u, 1);",
      slot, ANIMATION_X, ANIMATION_X, ANIMATION_X + 7, id);
}

static void
judge_text (ApsisLink *link, const ApsisSurface *pixels)
{
  guint above = apsis_trial_count_lit (pixels, apsis_rect (8, 8, 32, 10));
  guint below = apsis_trial_count_lit (pixels, apsis_rect (18, 18, 22, 14));
  guint unlit = 32 * 8 - apsis_trial_count_lit (pixels, apsis_rect (0, 0, 32, 8));

  if (above < FEW && (above > 0 || below < FEW))
    return;
  apsis_link_learn_quirk (link, APSIS_QUIRK_ABSOLUTE_CURSOR, above > 0);
  if (unlit == 0 || (unlit > 4 * FEW && unlit < 32 * 8))
    apsis_link_learn_quirk (link, APSIS_QUIRK_PLAIN_LABEL, unlit > 0);
}

static void
judge_animation (ApsisLink *link, const ApsisSurface *pixels)
{
  guint right = apsis_trial_count_lit (pixels, apsis_rect (ANIMATION_X + 2, 0, 6, 8));
  guint below = apsis_trial_count_lit (pixels, apsis_rect (ANIMATION_X, 8, 2, 4));

  if ((right == 0 && below == 2 * 4) || (right == 6 * 8 && below == 0))
    apsis_link_learn_quirk (link, APSIS_QUIRK_INTERLEAVED_ANIMATION, below == 0);
}

gboolean
apsis_glk_try_screen (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  gboolean animates = (wanted & QUIRK (INTERLEAVED_ANIMATION)) != 0;

  apsis_link_draft_stop_motion (link);
  if (!apsis_link_send_draft (link, error))
    return FALSE;
  for (guint tries = 0; tries < 2 && wanted & ~link->known; tries++)
    {
      g_autoptr (ApsisSurface) pixels = NULL;

      if (!apsis_trial_send (link, error, "DrawFilledRectangle(0, 0, 0, 47, 31); %s", text_trial)
          || (animates && !show_animation (link, error)))
        return FALSE;
      apsis_line_stage (link, g_strdup (_ ("Testing the display")), 0, 0, 0);
      pixels = apsis_device_dialect (&link->target)->read_area (link, apsis_rect (0, 0, 48, 32), error);
      if (pixels == NULL)
        return FALSE;
      judge_text (link, pixels);
      if (animates)
        judge_animation (link, pixels);
    }
  return TRUE;
}
