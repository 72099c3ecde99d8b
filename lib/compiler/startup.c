/* What a display does at power-up. */
#include "compiler/startup.h"

#include "bundle/preview.h"
#include "compiler/dialect-table.h"
#include "compiler/lowering/seal.h"
#include "compiler/problems.h"
#include "compiler/scripts.h"
#include "compiler/start-settings.h"
#include "compiler/store.h"
#include "formats/bitmap.h"
#include "project/project-target.h"
#include "protocol/replies.h"

static void
emit_keys (ApsisBuild *build)
{
  ApsisStartKeys keys = apsis_node_choice (apsis_start_settings (build), "keys");
  gboolean releases = apsis_key_reporting (build) == 3;

  build->dialect->settings->send_keys (build, keys != APSIS_START_KEYS_NONE);
  if (keys != APSIS_START_KEYS_AUTO || releases)
    build->dialect->settings->repeat_keys (build, keys == APSIS_START_KEYS_REPEAT, releases);
}

static void
emit_settings (ApsisBuild *build)
{
  const ApsisNode *node = apsis_start_settings (build);
  guint baud = apsis_project_get_baud (build->project);

  build->dialect->settings->begin (build);
  if (apsis_node_is_set (node, "flow-control"))
    build->dialect->settings->set_flow_control (build, apsis_node_choice (node, "flow-control"));
  if (apsis_node_is_set (node, "brightness"))
    build->dialect->settings->set_brightness (build, apsis_node_int (node, "brightness"));
  if (apsis_node_is_set (node, "contrast")
      && apsis_build_needs (build, APSIS_CMD_SET_CONTRAST, APSIS_SEVERITY_WARNING, _ ("The setting is left out.")))
    apsis_glk_set_contrast (apsis_out (build), apsis_node_int (node, "contrast"));
  if (apsis_build_can (build, APSIS_CAN_KEYPAD))
    emit_keys (build);
  /* A host that sent this would cut itself off. */
  if (baud != 0 && !apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_report_warning (
        build, "unsupported",
        _ ("This firmware runs no script at power-up. Set the baud rate on the display itself, which keeps it."));
  else if (baud != 0)
    build->dialect->settings->set_baud (build, baud);
}

static void
store_start_bitmap (ApsisBuild *build)
{
  g_autoptr (ApsisSurface) surface = apsis_bundle_render (build->bundle, build->bundle->screens->pdata[0], FALSE);
  g_autoptr (GBytes) file = apsis_bitmap_encode (surface, NULL);
  g_autofree char *name = apsis_file_name (APSIS_FILE_BITMAP, 1);

  if (apsis_storage_get (build->bundle->files, name) != NULL)
    apsis_report_error (build, "id-taken", _ ("A picture has id 1, which the start screen needs. Give it another."));
  else if (file != NULL)
    apsis_store_at (build, name, file, ((ApsisBundleScreen *) build->bundle->screens->pdata[0])->name);
}

void
apsis_compile_settings (ApsisBuild *build)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  build->node = apsis_node_child (build->project, "display", 0);
  if (apsis_node_is_set (build->node, "orientation") && !apsis_build_can (build, APSIS_CAN_TURN))
    apsis_report_error (
        build, "unsupported", "%s",
        _ ("It cannot turn its picture: only a GTT can, from firmware 2.5. Set its orientation to landscape."));
  build->node = apsis_start_settings (build);
  build->out = out;
  emit_settings (build);
  g_bytes_unref (build->bundle->startup);
  build->bundle->startup = apsis_bytes_take (out);
  build->out = NULL;
}

/* Makes the start script differ whenever any other file does, so that a deploy can tell by it what a GLK holds. The
 * seal overwrites it at once. */
static void
emit_fingerprint (ApsisBuild *build)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);
  g_auto (GStrv) names = apsis_storage_list (build->bundle->files);
  g_autoptr (GBytes) fingerprint = NULL;
  guint8 digest[32];

  for (char **name = names; *name != NULL; name++)
    {
      GBytes *file = apsis_storage_get (build->bundle->files, *name);

      g_checksum_update (sum, (const guchar *) *name, (gssize) strlen (*name) + 1);
      g_checksum_update (sum, g_bytes_get_data (file, NULL), (gssize) g_bytes_get_size (file));
    }
  g_checksum_get_digest (sum, digest, &(gsize){ sizeof digest });
  fingerprint = g_bytes_new (digest, APSIS_RT_SEAL_SIZE);
  apsis_cmd_write_scratchpad (apsis_out (build), APSIS_NOTE_PLACE, fingerprint);
}

/* Appends the bytes of the project's scripts that run at power-up. */
static void
collect_start_scripts (ApsisBuild *build, GByteArray *out)
{
  for (guint i = 0; i < apsis_node_count (build->project, "scripts"); i++)
    {
      g_autofree char *path = NULL;

      build->node = apsis_node_child (build->project, "scripts", i);
      if (!apsis_node_bool (build->node, "power-up"))
        continue;
      path = apsis_script_path (build, build->node);
      if (!apsis_build_can (build, APSIS_CAN_SCRIPTS))
        apsis_report_warning (build, "unsupported", "%s", _ ("This firmware runs no script at power-up."));
      else if (apsis_storage_get (build->bundle->files, path) != NULL)
        apsis_append_bytes (out, apsis_storage_get (build->bundle->files, path));
    }
}

void
apsis_store_startup (ApsisBuild *build)
{
  g_autoptr (GByteArray) own = g_byte_array_new ();
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) script = NULL;

  collect_start_scripts (build, own);
  build->node = apsis_start_settings (build);
  build->out = out;
  apsis_append_bytes (out, build->bundle->startup);
  if (build->scenes->len > 0 && apsis_build_can (build, APSIS_CAN_SCRIPTS))
    {
      gsize start;

      if (!apsis_build_can (build, APSIS_CAN_CARD))
        emit_fingerprint (build);
      start = out->len;
      apsis_emit_seal (build);
      build->bundle->sealing = g_bytes_new (out->data + start, out->len - start);
      g_byte_array_append (out, own->data, own->len);
      apsis_emit_run (build, apsis_node_child (build->project, "screens", 0));
      script = apsis_bytes_take (out);
    }
  else if (own->len > 0)
    {
      if (!apsis_build_can (build, APSIS_CAN_CARD))
        emit_fingerprint (build);
      g_byte_array_append (out, own->data, own->len);
      script = apsis_bytes_take (out);
    }
  else if (build->scenes->len > 0 && apsis_node_bool (build->node, "start-bitmap"))
    store_start_bitmap (build);
  if (script != NULL)
    apsis_store_at (build, build->dialect->screens->start_script, script, build->bundle->name);
  build->node = NULL;
  build->out = NULL;
}
