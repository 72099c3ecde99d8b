/* The frame of a screen's script on a GTT. */
#include "compiler/gtt/gtt-screens.h"

#include "compiler/gtt/gtt-controls.h"
#include "compiler/hooks.h"
#include "compiler/paint/fonts.h"
#include "compiler/problems.h"
#include "compiler/start-settings.h"
#include "compiler/store.h"

#define REPORT_MOVES 4
#define NO_CHANNEL 0

static void
set_defaults (ApsisBuild *build)
{
  apsis_gtt_set_font_window (apsis_out (build), 0, 0, build->screen.width, build->screen.height);
}

static void
hold (ApsisBuild *build)
{
  apsis_gtt_set_manual_flush (apsis_out (build), 1);
}

static void
restore_channel (ApsisBuild *build, ApsisWriter out)
{
  apsis_gtt_set_default_channel (out, apsis_node_choice (apsis_start_settings (build), "channel") + 1);
}

static void
let_reply (ApsisBuild *build, gboolean heard)
{
  if (heard)
    restore_channel (build, apsis_out (build));
  else
    apsis_gtt_set_default_channel (apsis_out (build), NO_CHANNEL);
}

static void
reset (ApsisBuild *build)
{
  /* Each command of a stored script would otherwise send its status to the host. */
  let_reply (build, FALSE);
  hold (build);
  /* The buttons of a design by the vendor's tool would stay live. */
  if (apsis_build_has (build, APSIS_CMD_GTT25_BASE_OBJECT_DESTROY_ALL))
    apsis_gtt_gtt25_base_object_destroy_all (apsis_out (build));
  if (apsis_build_has (build, APSIS_CMD_CLEAR_ALL_REGIONS))
    apsis_gtt_clear_all_regions (apsis_out (build));
  if (apsis_build_has (build, APSIS_CMD_CLEAR_ALL_SCRIPTED_KEYS))
    apsis_gtt_clear_all_scripted_keys (apsis_out (build));
  if (apsis_build_has (build, APSIS_CMD_CLEAR_ALL_ANIMATIONS))
    apsis_gtt_clear_all_animations (apsis_out (build));
  if (apsis_build_has (build, APSIS_CMD_CLEAR_ALL_BARGRAPHS))
    apsis_gtt_clear_all_bargraphs (apsis_out (build));
  if (apsis_build_has (build, APSIS_CMD_CLEAR_ALLTRACES))
    apsis_gtt_clear_alltraces (apsis_out (build));
  if (apsis_build_has (build, APSIS_CMD_CLEAR_ALL_BUFFERS))
    apsis_gtt_clear_all_buffers (apsis_out (build));
}

static void
reset_controls (ApsisBuild *build)
{
  gboolean slides = FALSE;

  for (guint i = 0; i < build->scene->pieces->len; i++)
    slides |= apsis_widget_is (((ApsisPiece *) build->scene->pieces->pdata[i])->node, APSIS_WIDGET_DRAGGED);
  apsis_gtt_change_reporting_style (apsis_out (build), apsis_touch_reporting (build) | (slides ? REPORT_MOVES : 0));
  apsis_gtt_free_keys (build, apsis_keys_to_free (build));
}

static void
load_fonts (ApsisBuild *build, const guint8 *fonts)
{
  for (guint i = 0; i <= apsis_node_count (build->project, "fonts"); i++)
    {
      const ApsisNode *node = i > 0 ? apsis_node_child (build->project, "fonts", i - 1) : NULL;
      int id = node != NULL ? apsis_node_int (node, "id") : apsis_builtin_font_id (build);
      const ApsisTextFont *font = id >= 0 && (apsis_bit_get (fonts, id) || apsis_bit_get (build->script_fonts, id))
                                      ? apsis_build_font (build, node)
                                      : NULL;

      if (font != NULL && font->face != NULL && font->node == node)
        apsis_gtt_load_font (apsis_out (build), id, font->path);
    }
}

static void
clear (ApsisBuild *build)
{
  if (build->target.orientation != APSIS_LANDSCAPE)
    apsis_gtt_set_panel_orientation (apsis_out (build), build->target.orientation);
  set_defaults (build);
  load_fonts (build, build->scene->fonts);
  apsis_gtt_set_background_drawing_color (apsis_out (build), APSIS_RGB (build->scene->background));
  apsis_gtt_clear_screen (apsis_out (build));
}

static void
announce (ApsisBuild *build, guint id)
{
  g_autofree char *message = g_strdup_printf (APSIS_GTT_SCREEN "%u", id);

  apsis_gtt_manual_flush (apsis_out (build));
  apsis_gtt_set_manual_flush (apsis_out (build), 0);
  restore_channel (build, apsis_out (build));
  apsis_gtt_echo (apsis_out (build), message);
}

/* Editions that have the same one share it. */
static char *
backdrop_path (const ApsisBuild *build, GBytes *script)
{
  guint id = build->scene->result->id;

  for (guint number = 1;; number++)
    {
      g_autofree char *path = number == 1 ? g_strdup_printf ("%s\\hosted\\%u.bin", build->card_folder, id)
                                          : g_strdup_printf ("%s\\hosted\\%u-%u.bin", build->card_folder, id, number);
      GBytes *stored = apsis_storage_get (build->bundle->files, path);

      if (stored == NULL || g_bytes_equal (stored, script))
        return g_steal_pointer (&path);
    }
}

static gboolean
store_backdrop (ApsisBuild *build, GBytes *drawing)
{
  g_autoptr (GByteArray) bytes = g_bytes_unref_to_array (g_bytes_ref (drawing));
  g_autoptr (GBytes) script = NULL;
  g_autofree char *path = NULL;

  restore_channel (build, apsis_writer (build->commands, bytes));
  script = apsis_bytes_take (bytes);
  path = backdrop_path (build, script);
  apsis_store_at (build, path, script, build->scene->result->name);
  apsis_gtt_run_script (apsis_out (build), path);
  return TRUE;
}

const ApsisScreenOps apsis_gtt_screen_ops = {
  .start_script = "AUTOEXEC",
  .hold = hold,
  .reset = reset,
  .reset_controls = reset_controls,
  .clear = clear,
  .set_defaults = set_defaults,
  .let_reply = let_reply,
  .announce = announce,
  .store_backdrop = store_backdrop,
};
