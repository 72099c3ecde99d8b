/* Live sync on a GTT: the files that a screen needs, and then the widgets that an edit has touched. */
#include "deploy/sync-state.h"
#include "formats/gtt-files.h"
#include "protocol/gtt/gtt.h"

static gboolean need (const ApsisBundle *bundle, const char *path, ApsisRefers refers, ApsisStorage *needed);

static void
need_for_script (const ApsisBundle *bundle, GBytes *script, ApsisStorage *needed, GHashTable *loaders)
{
  ApsisReader reader = apsis_reader_for_bytes (script);
  ApsisItem item;

  for (gsize at = 0; apsis_decode (apsis_command_set (&bundle->target), reader.data + at, reader.size - at, &item);
       at += item.size)
    {
      const ApsisCommand *command = item.call.command;
      gboolean loads = item.type == APSIS_ITEM_CALL && g_str_has_prefix (command->name, "Load");
      guint last = loads ? apsis_params_count (command->params) - 1 : 0;
      g_autofree char *path = NULL;

      if (!loads && (item.type != APSIS_ITEM_CALL || !g_str_equal (command->name, "RunScript")))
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
      if (!apsis_link_ask_draft (sync->link, fields, error))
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
    if (apsis_storage_get (bundle->files, *path) == NULL)
      {
        if (!apsis_gtt_filesystem.remove (sync->link, *path, error))
          return FALSE;
        apsis_storage_remove (sync->added, *path);
        apsis_storage_remove (sync->held, *path);
      }
  return TRUE;
}

/* @fresh is set if the screen must load its files again. */
static gboolean
provide (ApsisSync *sync, const ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean all, gboolean *fresh,
         GError **error)
{
  g_autoptr (GHashTable) loaders =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref);
  g_autoptr (ApsisStorage) needed = apsis_storage_new ();
  g_autoptr (GString) missing = g_string_new (NULL);
  g_auto (GStrv) paths = NULL;
  gboolean serial = apsis_target_can (&sync->link->target, APSIS_CAN_SERIAL_FILES), provided = TRUE;

  need_for_script (bundle, screen->script, needed, loaders);
  if (all)
    apsis_storage_merge (needed, "", bundle->files);
  apsis_storage_remove (needed, "AUTOEXEC");
  paths = apsis_storage_list (needed);
  for (char **path = paths; provided && *path != NULL; path++)
    {
      GBytes *contents = apsis_storage_get (needed, *path);

      if (is_held (sync, *path, contents))
        continue;
      provided = serial ? send_file (sync, *path, contents, fresh, error)
                        : check_file (sync, *path, contents, g_hash_table_lookup (loaders, *path), missing, error);
      *fresh |= !serial && is_held (sync, *path, contents);
    }
  apsis_line_stage (sync->link, NULL, 0, 0, 0);
  g_clear_pointer (&sync->note, g_free);
  if (missing->len > 0)
    sync->note = g_strdup_printf (
        _ ("This firmware cannot receive files over the link. Copy these from an export to the card: %s"),
        missing->str);
  return provided && remove_outdated (sync, bundle, error);
}

static gboolean
touches (const GArray *damage, ApsisRect box)
{
  for (guint i = 0; i < damage->len; i++)
    if (apsis_rect_overlaps (g_array_index (damage, ApsisRect, i), box))
      return TRUE;
  return FALSE;
}

/* Drawing cannot be clipped, so whatever is drawn again damages its whole box, and that in turn its neighbours. */
static void
spread (const ApsisBundleScreen *screen, GArray *damage, gboolean *redrawn)
{
  for (gboolean grown = TRUE; grown;)
    {
      grown = FALSE;
      for (guint i = 1; i + 1 < screen->spans->len; i++)
        if (!redrawn[i] && touches (damage, apsis_screen_span (screen, i)->bounds))
          {
            g_array_append_val (damage, apsis_screen_span (screen, i)->bounds);
            grown = redrawn[i] = TRUE;
          }
    }
}

static void
draft_clearing (ApsisLink *link, const GArray *damage, ApsisPixel background)
{
  guint32 rgb = apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, background);

  apsis_link_draft (link, "SetDrawingColor", rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
  for (guint i = 0; i < damage->len; i++)
    {
      ApsisRect box = g_array_index (damage, ApsisRect, i);
      gboolean covered = apsis_rect_is_empty (box);

      for (guint k = 0; k < i && !covered; k++)
        covered = apsis_rect_covers (g_array_index (damage, ApsisRect, k), box);
      if (!covered)
        apsis_link_draft (link, "FillRectangle", box.x, box.y, box.width, box.height);
    }
}

/* FALSE, with nothing drafted, where the edit needs the whole script. */
static gboolean
draft_edit (ApsisSync *sync, const ApsisBundleScreen *screen)
{
  const ApsisBundleScreen *old = sync->screen;
  g_autoptr (GArray) changes = apsis_screen_changes (old, screen);
  g_autoptr (GArray) damage = g_array_new (FALSE, FALSE, sizeof (ApsisRect));
  g_autofree gboolean *redrawn = g_new0 (gboolean, screen->spans->len);

  if (!apsis_span_equal (old, apsis_screen_span (old, 0), screen, apsis_screen_span (screen, 0)))
    return FALSE;
  for (guint i = 0; i < changes->len; i++)
    {
      const ApsisChange *change = &g_array_index (changes, ApsisChange, i);

      /* Only the first span removes objects. */
      if (change->old != NULL && change->old->live && (change->new == NULL || !change->new->live))
        return FALSE;
      if (change->old != NULL)
        g_array_append_val (damage, change->old->bounds);
      if (change->new == NULL)
        continue;
      g_array_append_val (damage, change->new->bounds);
      redrawn[change->new - apsis_screen_span (screen, 0)] = TRUE;
    }
  if (changes->len == 0)
    return TRUE;
  spread (screen, damage, redrawn);
  apsis_link_draft (sync->link, "SetManualFlush", 1);
  draft_clearing (sync->link, damage, screen->background);
  for (guint i = 0; i < screen->spans->len; i++)
    if (redrawn[i])
      g_byte_array_append (sync->link->draft, apsis_span_data (screen, apsis_screen_span (screen, i)),
                           apsis_screen_span (screen, i)->size);
  apsis_link_draft (sync->link, "ManualFlush");
  apsis_link_draft (sync->link, "SetManualFlush", 0);
  return TRUE;
}

/* Takes the draft, and runs it on the emulator. */
static GBytes *
rehearse (ApsisSync *sync)
{
  g_autoptr (GBytes) draft = apsis_bytes_take (sync->link->draft);
  GBytes *commands = apsis_link_tame (sync->link, draft);

  apsis_emulator_feed_bytes (sync->emulator, commands);
  apsis_emulator_settle (sync->emulator);
  g_bytes_unref (apsis_emulator_take_output (sync->emulator));
  return commands;
}

gboolean
apsis_sync_gtt (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                const ApsisSurface *wanted, GError **error)
{
  g_autoptr (GBytes) commands = NULL;
  gboolean fresh = !sync->in_step;

  if (fresh)
    {
      apsis_storage_unref (sync->held);
      sync->held = apsis_storage_new ();
    }
  if (!provide (sync, bundle, screen, wanted == NULL, &fresh, error))
    return FALSE;
  apsis_emulator_share (sync->emulator, bundle->files);
  if (!fresh && wanted != NULL && draft_edit (sync, screen))
    {
      commands = rehearse (sync);
      if (!apsis_surface_equal (apsis_emulator_get_canvas (sync->emulator), wanted)
          || g_bytes_get_size (commands) > g_bytes_get_size (screen->script))
        g_clear_pointer (&commands, g_bytes_unref);
    }
  if (commands == NULL)
    {
      apsis_append_bytes (sync->link->draft, fresh || wanted == NULL ? bundle->startup : NULL);
      g_byte_array_append (sync->link->draft, g_bytes_get_data (screen->script, NULL),
                           wanted != NULL ? screen->shown_size : g_bytes_get_size (screen->script));
      apsis_append_bytes (sync->link->draft, sample_data ? screen->sample_data : NULL);
      commands = rehearse (sync);
    }
  /* The screen announces itself, which must not be taken for a change by someone else. */
  return apsis_link_send (sync->link, commands, error) && apsis_link_drain (sync->link, error);
}
