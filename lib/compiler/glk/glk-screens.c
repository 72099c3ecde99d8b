/* The frame of a screen's script on a GLK. */
#include "compiler/glk/glk-screens.h"

#include "compiler/glk/glk-controls.h"
#include "compiler/hooks.h"
#include "compiler/problems.h"
#include "compiler/start-settings.h"
#include "compiler/store.h"

static void
set_defaults (ApsisBuild *build)
{
  if (apsis_build_has (build, APSIS_CMD_SET_TEXT_WINDOW))
    apsis_glk_set_text_window (apsis_out (build), 0);
  apsis_glk_set_font_metrics (apsis_out (build), 0, 0, 0, 0, build->screen.height);
  apsis_glk_set_box_space_mode (apsis_out (build), 0);
  apsis_glk_auto_scroll_off (apsis_out (build));
  apsis_glk_set_drawing_colour (apsis_out (build), 1);
}

static guint32
own_regions (const ApsisScene *scene)
{
  guint32 ids = 0;

  for (guint i = 0; i < scene->pieces->len; i++)
    {
      const ApsisPiece *piece = scene->pieces->pdata[i];

      if (piece->answers_alone && piece->binding != NULL && piece->binding->input != APSIS_INPUT_NONE
          && piece->binding->input != APSIS_INPUT_KEY)
        ids |= 1U << piece->binding->input_id % 32;
    }
  return ids;
}

/* Deleting a slider writes to flash, and so does deleting any region on 16 KB firmware: those are emptied instead. */
static void
reset_regions (ApsisBuild *build)
{
  gboolean deletes = !apsis_build_can (build, APSIS_CAN_IMAGE_16K);
  guint32 stale = (deletes ? build->sliders : build->regions) & ~own_regions (build->scene);

  apsis_glk_set_touch_mode (apsis_out (build), 0);
  apsis_glk_set_region_reporting (apsis_out (build), apsis_touch_reporting (build));
  for (int id = 0; id < 32; id++)
    if (stale >> id & 1)
      apsis_glk_set_touch_region (apsis_out (build), id, 0, 0, 0, 0, 0, 0);
  if (deletes)
    apsis_glk_delete_all_touch_regions (apsis_out (build));
}

static void
reset_controls (ApsisBuild *build)
{

  if (apsis_build_can (build, APSIS_CAN_TOUCH))
    reset_regions (build);
  apsis_glk_free_keys (build, apsis_keys_to_free (build));
}

static void
reset (ApsisBuild *build)
{
  for (int id = 0; id < (int) apsis_target_limit (&build->target, APSIS_LIMIT_ANIMATIONS); id++)
    {
      if (build->animations >> id & 1 || (build->animations != 0 && apsis_animations_show_by_file (build)))
        apsis_glk_start_stop_animation (apsis_out (build), id, 0);
      if (build->scrollers >> id & 1)
        apsis_glk_init_label (apsis_out (build), id, 0, 0, 0, 0, 0, 0, 1, 0, 0);
    }
}

static void
clear (ApsisBuild *build)
{
  set_defaults (build);
  apsis_glk_clear_screen (apsis_out (build));
  if (apsis_colour_pixel (build, build->scene->background))
    apsis_glk_draw_filled_rectangle (apsis_out (build), 1, APSIS_CORNERS (build->screen));
}

static void
announce (ApsisBuild *build, guint id)
{
  g_autoptr (GBytes) message = g_bytes_new ((guint8[]){ APSIS_GLK_SCREEN, id }, 2);

  if (apsis_build_has (build, APSIS_CMD_ECHO))
    apsis_glk_echo (apsis_out (build), message);
}

/* A pop-up has no script of its own, so its id is free. Editions that have the same one share it. */
static gboolean
store_backdrop (ApsisBuild *build, GBytes *script)
{
  const ApsisBundleScreen *screen = build->scene->result;
  g_autofree char *sum = g_compute_checksum_for_bytes (G_CHECKSUM_MD5, script);
  int known = apsis_build_is_further (build) ? GPOINTER_TO_INT (g_hash_table_lookup (build->stored, sum)) : 0;
  int id = known > 0 ? known
           : screen->popup && !apsis_build_is_further (build)
               ? (int) screen->id
               : apsis_store_spare_id (build, APSIS_FILE_SCRIPT, apsis_backdrop_seat (screen));
  g_autofree char *name = id > 0 ? apsis_file_name (APSIS_FILE_SCRIPT, id) : NULL;

  if (name == NULL)
    return FALSE;
  g_hash_table_insert (build->stored, g_steal_pointer (&sum), GINT_TO_POINTER (id));
  apsis_store_at (build, name, script, screen->name);
  apsis_glk_run_script (apsis_out (build), id);
  return TRUE;
}

const ApsisScreenOps apsis_glk_screen_ops = {
  .start_script = "script-0.bin",
  .reset = reset,
  .reset_controls = reset_controls,
  .clear = clear,
  .set_defaults = set_defaults,
  .announce = announce,
  .store_backdrop = store_backdrop,
};
