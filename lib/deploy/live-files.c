/* Giving a GTT the files that live sync needs, without changing the design that is stored on it. */
#include "deploy/live-files.h"

#include "bundle/ledger.h"
#include "deploy/deploy-dialect.h"
#include "deploy/live-paths.h"
#include "deploy/sync-state.h"
#include "device/file-store.h"
#include "formats/gtt-files.h"
#include "link/line.h"
#include "link/query.h"
#include "protocol/decoder.h"
#include "protocol/gtt/gtt.h"

static gboolean need (const ApsisBundle *bundle, const char *path, ApsisRefers refers, ApsisStorage *needed);

static gboolean
is_loader (const ApsisCommand *command)
{
  static const ApsisCommandId loaders[] = { APSIS_CMD_LOAD_FONT, APSIS_CMD_LOAD_BITMAP, APSIS_CMD_LOAD_NINE_SLICE,
                                            APSIS_CMD_LOAD_ANIMATION };

  for (guint i = 0; i < G_N_ELEMENTS (loaders); i++)
    if (apsis_command_is (command, loaders[i]))
      return TRUE;
  return FALSE;
}

static void
need_for_script (const ApsisBundle *bundle, GBytes *script, ApsisStorage *needed, GHashTable *loaders)
{
  ApsisReader reader = apsis_reader_for_bytes (script);
  ApsisItem item;

  for (gsize at = 0; apsis_decode (apsis_command_set (&bundle->target), reader.data + at, reader.size - at, &item);
       at += item.size)
    {
      const ApsisCommand *command = item.call.command;
      gboolean loads = item.type == APSIS_ITEM_CALL && is_loader (command);
      guint last = loads ? apsis_params_count (command->params) - 1 : 0;
      g_autofree char *path = NULL;

      if (!loads && (item.type != APSIS_ITEM_CALL || !apsis_command_is (command, APSIS_CMD_RUN_SCRIPT)))
        continue;
      path = g_strndup ((const char *) item.call.args[last].data, item.call.args[last].size);
      if (need (bundle, path, command->params[last].refers, needed) && loads && loaders != NULL)
        g_hash_table_insert (loaders, apsis_storage_clean_path (path), g_bytes_new (item.data, item.size));
    }
}

/* Adds a file of @bundle, and those that it names. FALSE if that is nothing new. */
static gboolean
need (const ApsisBundle *bundle, const char *path, ApsisRefers refers, ApsisStorage *needed)
{
  GBytes *file = apsis_storage_get (bundle->files, path);
  g_autoptr (ApsisGttNineSlice) nine_slice = NULL;
  g_autoptr (GArray) frames = NULL;

  if (file == NULL || apsis_storage_get (needed, path) != NULL)
    return FALSE;
  apsis_storage_put (needed, path, file);
  if (refers == APSIS_REFERS_SCRIPT)
    need_for_script (bundle, file, needed, NULL);
  else if (refers == APSIS_REFERS_NINE_SLICE)
    nine_slice = apsis_gtt_nine_slice_decode (file, NULL);
  else if (refers == APSIS_REFERS_ANIMATION)
    frames = apsis_gtt_animation_decode (file, NULL);
  if (nine_slice != NULL)
    need (bundle, nine_slice->bitmap, APSIS_REFERS_BITMAP, needed);
  for (guint i = 0; frames != NULL && i < frames->len; i++)
    need (bundle, g_array_index (frames, ApsisGttFrame, i).bitmap, APSIS_REFERS_BITMAP, needed);
  return TRUE;
}

static gboolean
is_held (ApsisSync *sync, const char *path, GBytes *contents)
{
  GBytes *held = apsis_storage_get (sync->held, path);

  return held != NULL && (held == contents || g_bytes_equal (held, contents));
}

static gboolean
send_file (ApsisSync *sync, const char *path, GBytes *contents, gboolean *fresh, GError **error)
{
  ApsisFileState state;

  if (!apsis_link_inspect (sync->link, path, contents, &state, error))
    return FALSE;
  if (!state.exists)
    apsis_storage_put (sync->added, path, contents);
  apsis_ledger_add (contents);
  if (!state.same && !apsis_link_store (sync->link, path, contents, FALSE, 0, 1, error))
    return FALSE;
  *fresh = TRUE;
  return apsis_storage_put (sync->held, path, contents);
}

/* Old firmware shows only whether a file loads. One that does is taken to be right, until the project changes it. */
static gboolean
check_file (ApsisSync *sync, const char *path, GBytes *contents, GBytes *loader, GString *missing, GError **error)
{
  gboolean there = apsis_storage_get (sync->held, path) == NULL;
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  if (there && loader != NULL)
    {
      apsis_append_bytes (sync->link->draft, loader);
      if (!apsis_link_ask_draft_twice (sync->link, fields, error))
        return FALSE;
      there = fields[0].number == APSIS_GTT_SUCCESS;
    }
  if (there)
    apsis_storage_put (sync->held, path, contents);
  else
    g_string_append_printf (missing, "%s%s", missing->len > 0 ? ", " : "", path);
  return TRUE;
}

/* Pictures that were made for one state of an edit would otherwise pile up on the card. */
static gboolean
remove_outdated (ApsisSync *sync, const ApsisBundle *bundle, GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list (sync->added);

  for (char **path = paths; *path != NULL; path++)
    if (apsis_storage_get (bundle->files, apsis_live_original_path (*path)) == NULL)
      {
        if (!apsis_link_remove (sync->link, *path, error))
          return FALSE;
        apsis_storage_remove (sync->added, *path);
        apsis_storage_remove (sync->held, *path);
      }
  return TRUE;
}

static gboolean
choose_place (ApsisSync *sync, const char *path, GBytes *original, gboolean *fresh, GError **error)
{
  g_autoptr (GBytes) contents = apsis_live_rewrite_file (sync->diverted, sync->link->commands, path, original, error);
  ApsisFileState state;

  if (contents == NULL || is_held (sync, path, contents))
    return contents != NULL;
  if (!apsis_link_inspect (sync->link, path, contents, &state, error))
    return FALSE;
  apsis_storage_put (!state.exists ? sync->added : state.same ? sync->held : sync->diverted, path, contents);
  *fresh = TRUE;
  return TRUE;
}

/* Diverts each file whose place holds something else. That changes the files that name it, so it goes round until no
 * more are diverted. */
static gboolean
choose_places (ApsisSync *sync, const ApsisStorage *needed, gboolean *fresh, GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list (needed);
  guint count;

  do
    {
      count = apsis_storage_count (sync->diverted);
      for (char **path = paths; *path != NULL; path++)
        if (apsis_storage_get (sync->diverted, *path) == NULL && apsis_storage_get (sync->added, *path) == NULL
            && !choose_place (sync, *path, apsis_storage_get (needed, *path), fresh, error))
          return FALSE;
    }
  while (apsis_storage_count (sync->diverted) != count);
  return TRUE;
}

static gboolean
send_files (ApsisSync *sync, const ApsisStorage *needed, gboolean *fresh, GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list (needed);

  if (!choose_places (sync, needed, fresh, error))
    return FALSE;
  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *place = apsis_live_path (sync->diverted, *path);
      g_autoptr (GBytes) contents = apsis_live_rewrite_file (sync->diverted, sync->link->commands, *path,
                                                             apsis_storage_get (needed, *path), error);

      if (contents == NULL || (!is_held (sync, place, contents) && !send_file (sync, place, contents, fresh, error)))
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_files (ApsisSync *sync, const ApsisStorage *needed, GHashTable *loaders, gboolean *fresh, GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list (needed);
  g_autoptr (GString) missing = g_string_new (NULL);

  for (char **path = paths; *path != NULL; path++)
    {
      GBytes *contents = apsis_storage_get (needed, *path);

      if (is_held (sync, *path, contents))
        continue;
      if (!check_file (sync, *path, contents, g_hash_table_lookup (loaders, *path), missing, error))
        return FALSE;
      *fresh |= is_held (sync, *path, contents);
    }
  if (missing->len > 0)
    sync->note = g_strdup_printf (
        _ ("This firmware cannot receive files over the link. Copy these from an export to the card: %s"),
        missing->str);
  return TRUE;
}

static void
empty (ApsisStorage **storage)
{
  apsis_storage_unref (*storage);
  *storage = apsis_storage_new ();
}

gboolean
apsis_live_provide_files (ApsisSync *sync, const ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean all,
                          gboolean *fresh, GError **error)
{
  g_autoptr (GHashTable) loaders =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref);
  g_autoptr (ApsisStorage) needed = apsis_storage_new ();
  g_auto (GStrv) seals = apsis_storage_list (bundle->seals);
  gboolean provided;

  if (!sync->in_step || sync->deploys != sync->link->deploys)
    {
      empty (&sync->held);
      empty (&sync->diverted);
    }
  if (sync->deploys != sync->link->deploys)
    empty (&sync->added);
  sync->deploys = sync->link->deploys;
  g_clear_pointer (&sync->note, g_free);

  need_for_script (bundle, screen->script, needed, loaders);
  if (all)
    apsis_storage_merge (needed, "", bundle->files);
  apsis_storage_remove (needed, apsis_deploy_dialect (&bundle->target)->start_file (&bundle->target));
  for (char **seal = seals; *seal != NULL; seal++)
    apsis_storage_remove (needed, *seal);
  provided = apsis_target_can (&sync->link->target, APSIS_CAN_SERIAL_FILES)
                 ? send_files (sync, needed, fresh, error)
                 : check_files (sync, needed, loaders, fresh, error);
  apsis_line_stage (sync->link, NULL, 0, 0, 0);
  return provided && remove_outdated (sync, bundle, error);
}
