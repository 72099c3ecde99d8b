/* Rewriting the paths of the files that Live keeps in a folder of its own. */
#include "deploy/live-paths.h"

#include "base/files.h"
#include "formats/gtt-files.h"
#include "protocol/decoder.h"
#include "protocol/encoder.h"

/* No project's folder has a hyphen. */
#define LIVE_FOLDER "apsis-live"

char *
apsis_live_path (const ApsisStorage *diverted, const char *path)
{
  g_autofree char *clean = apsis_storage_clean_path (path);

  return apsis_storage_get (diverted, path) != NULL ? g_strconcat (LIVE_FOLDER "/", clean, NULL) : g_strdup (path);
}

const char *
apsis_live_original_path (const char *place)
{
  return g_str_has_prefix (place, LIVE_FOLDER "/") ? place + strlen (LIVE_FOLDER "/") : place;
}

/* Whether it has replaced @path, which is one as the display spells it. */
static gboolean
divert (const ApsisStorage *diverted, char **path)
{
  g_autofree char *old = NULL;

  if (apsis_storage_get (diverted, *path) == NULL)
    return FALSE;
  old = *path;
  *path = g_strdelimit (apsis_live_path (diverted, old), "/", '\\');
  return TRUE;
}

static gboolean
rewrite_item (const ApsisStorage *diverted, const ApsisCommandSet *set, ApsisItem *item, GByteArray *out,
              GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; item->type == APSIS_ITEM_CALL && i < apsis_params_count (item->call.command->params); i++)
    {
      const ApsisParam *param = &item->call.command->params[i];
      ApsisArg *arg = &item->call.args[i];
      g_autofree char *path = NULL;

      if (param->type != APSIS_PARAM_STRING || param->refers == APSIS_REFERS_NOTHING || arg->size == 0)
        continue;
      path = g_strndup ((const char *) arg->data, arg->size);
      if (!divert (diverted, &path))
        continue;
      *arg = (ApsisArg){ .data = (const guint8 *) path, .size = strlen (path) };
      g_ptr_array_add (paths, g_steal_pointer (&path));
    }
  if (paths->len > 0)
    return apsis_encode_call (set, out, &item->call, error);
  g_byte_array_append (out, item->data, item->size);
  return TRUE;
}

GBytes *
apsis_live_rewrite_commands (const ApsisStorage *diverted, const ApsisCommandSet *set, GBytes *commands, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  ApsisReader reader = apsis_reader_for_bytes (commands);
  ApsisItem item;
  gsize at = 0;

  for (; apsis_decode (set, reader.data + at, reader.size - at, &item); at += item.size)
    if (!rewrite_item (diverted, set, &item, out, error))
      return NULL;
  g_byte_array_append (out, reader.data + at, reader.size - at);
  return apsis_bytes_take (out);
}

static GBytes *
rewrite_description (const ApsisStorage *diverted, GBytes *contents)
{
  g_autoptr (ApsisGttNineSlice) nine_slice = apsis_gtt_nine_slice_decode (contents, NULL);
  g_autoptr (GArray) frames = nine_slice == NULL ? apsis_gtt_animation_decode (contents, NULL) : NULL;
  gboolean changed = FALSE;

  if (nine_slice != NULL && divert (diverted, &nine_slice->bitmap))
    return apsis_gtt_nine_slice_encode (nine_slice);
  for (guint i = 0; frames != NULL && i < frames->len; i++)
    changed |= divert (diverted, &g_array_index (frames, ApsisGttFrame, i).bitmap);
  return changed ? apsis_gtt_animation_encode (frames) : g_bytes_ref (contents);
}

GBytes *
apsis_live_rewrite_file (const ApsisStorage *diverted, const ApsisCommandSet *set, const char *path, GBytes *contents,
                         GError **error)
{
  if (apsis_storage_count (diverted) > 0 && apsis_file_has_extension (path, "bin"))
    return apsis_live_rewrite_commands (diverted, set, contents, error);
  if (apsis_storage_count (diverted) > 0 && apsis_file_has_extension (path, "txt"))
    return rewrite_description (diverted, contents);
  return g_bytes_ref (contents);
}
