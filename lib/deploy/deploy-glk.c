/* Deploying to a GLK, which starts with script 0 or, on firmware without scripts, with bitmap 1. */
#include "deploy/deploy-glk.h"

#include "deploy/notice.h"
#include "deploy/start-picture.h"
#include "deploy/sync-glk.h"
#include "device/file-store.h"
#include "link/draft.h"
#include "protocol/decoder.h"

#define START_SCRIPT 0

static const char *
start_file (const ApsisTarget *target)
{
  return apsis_target_can (target, APSIS_CAN_SCRIPTS) ? "script-0.bin" : APSIS_START_PICTURE;
}

static GBytes *
make_notice (const ApsisTarget *target)
{
  ApsisWriter out;

  if (!apsis_target_can (target, APSIS_CAN_SCRIPTS))
    return apsis_notice_bitmap (0);
  out = apsis_writer (apsis_command_set (target), g_byte_array_new ());
  apsis_cmd_clear_screen (out);
  apsis_glk_set_drawing_colour (out, 1);
  apsis_notice_draw (out);
  return g_byte_array_free_to_bytes (out.bytes);
}

/* Only a restart frees a scripted key, so those that the start screen will bind again are given the notice. */
static void
draft_idle_keys (ApsisWriter out, const ApsisBundle *bundle)
{
  ApsisReader reader = apsis_reader_for_bytes (((ApsisBundleScreen *) bundle->screens->pdata[0])->script);
  ApsisItem item;

  for (gsize at = 0; apsis_decode (out.set, reader.data + at, reader.size - at, &item); at += item.size)
    if (item.type == APSIS_ITEM_CALL && apsis_command_is (item.call.command, APSIS_CMD_SET_SCRIPTED_KEY))
      apsis_glk_set_scripted_key (out, item.call.args[0].number, item.call.args[1].number, item.call.args[2].number,
                                  START_SCRIPT, START_SCRIPT);
}

static void
draft_notice (ApsisLink *link, const ApsisBundle *bundle)
{
  ApsisWriter out = apsis_link_writer (link);

  apsis_link_draft_stop_motion (link);
  if (!apsis_target_can (&link->target, APSIS_CAN_SCRIPTS))
    {
      apsis_cmd_clear_screen (out);
      apsis_glk_draw_bitmap (out, APSIS_START_PICTURE_ID, 0, 0);
      return;
    }
  if (apsis_target_can (&link->target, APSIS_CAN_TOUCH))
    apsis_glk_delete_all_touch_regions (out);
  if (bundle->screens->len > 0)
    draft_idle_keys (out, bundle);
  apsis_glk_run_script (out, START_SCRIPT);
}

static gboolean
draft_run (ApsisLink *link, const ApsisBundleScreen *screen)
{
  return apsis_link_has_command (link, APSIS_CMD_RUN_SCRIPT)
         && apsis_glk_run_script (apsis_link_writer (link), screen->id) != NULL;
}

static gboolean
store_start (ApsisLink *link, GBytes *contents, gboolean quick, double from, double to, GError **error)
{
  return apsis_link_store (link, start_file (&link->target), contents, quick, from, to, error);
}

const ApsisDeployDialect apsis_deploy_glk = {
  .start_file = start_file,
  .make_notice = make_notice,
  .draft_notice = draft_notice,
  .draft_run = draft_run,
  .store_start = store_start,
  .takes_pixels = TRUE,
  .sync = apsis_sync_glk,
};
