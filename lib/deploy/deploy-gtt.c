/* Deploying to a GTT, which starts with AUTOEXEC. */
#include "deploy/deploy-gtt.h"

#include "deploy/notice.h"
#include "deploy/sync-gtt.h"
#include "device/file-store.h"
#include "device/gtt/files-gtt.h"
#include "link/draft.h"

#define START "AUTOEXEC"

static const char *
start_file (const ApsisTarget *target)
{
  return START;
}

static GBytes *
make_notice (const ApsisTarget *target)
{
  ApsisWriter out = apsis_writer (apsis_command_set (target), g_byte_array_new ());

  apsis_gtt_set_background_drawing_color (out, 0, 0, 0);
  apsis_gtt_set_drawing_color (out, 255, 255, 255);
  apsis_cmd_clear_screen (out);
  apsis_notice_draw (out);
  return g_byte_array_free_to_bytes (out.bytes);
}

static void
draft_notice (ApsisLink *link, const ApsisBundle *bundle)
{
  ApsisWriter out = apsis_link_writer (link);

  apsis_gtt_clear_all_regions (out);
  apsis_gtt_clear_all_animations (out);
  if (apsis_command_set_has (out.set, APSIS_CMD_CLEAR_ALL_SCRIPTED_KEYS))
    apsis_gtt_clear_all_scripted_keys (out);
  apsis_gtt_set_manual_flush (out, 0);
  apsis_link_draft_turn (link, APSIS_LANDSCAPE);
  apsis_gtt_run_script (out, START);
}

static GBytes *
make_switch_script (ApsisLink *link)
{
  ApsisWriter out = apsis_writer (link->commands, g_byte_array_new ());

  apsis_gtt_file_system_file_delete (out, START);
  apsis_gtt_file_system_move (out, APSIS_CARD_NEXT_START, START);
  return g_byte_array_free_to_bytes (out.bytes);
}

/* A move replaces nothing, and between a delete and a move the card has no AUTOEXEC. So the display does both by
 * itself, from a script, which a cut line cannot stop halfway. */
static gboolean
store_start (ApsisLink *link, GBytes *contents, gboolean quick, double from, double to, GError **error)
{
  g_autoptr (GBytes) script = make_switch_script (link);
  ApsisFileState state;

  if (!apsis_link_store (link, APSIS_CARD_NEXT_START, contents, quick, from, to, error)
      || !apsis_link_store (link, APSIS_CARD_SWITCH_SCRIPT, script, quick, to, to, error))
    return FALSE;
  apsis_gtt_run_script (apsis_link_writer (link), APSIS_CARD_SWITCH_SCRIPT);
  if (!apsis_link_send_draft (link, error) || !apsis_link_drain (link, error)
      || !apsis_link_remove (link, APSIS_CARD_SWITCH_SCRIPT, error)
      || !apsis_link_inspect (link, START, contents, &state, error))
    return FALSE;
  /* No source says that file commands work in a script. */
  return state.same
         || (apsis_link_store (link, START, contents, quick, to, to, error)
             && apsis_link_remove (link, APSIS_CARD_NEXT_START, error));
}

const ApsisDeployDialect apsis_deploy_gtt = {
  .start_file = start_file,
  .make_notice = make_notice,
  .draft_notice = draft_notice,
  .store_start = store_start,
  .sync = apsis_sync_gtt,
};
