/* What a virtual display stores: files, the cache of their decoded forms, and settings. */
#include "emulator/emulator-files.h"

#include "base/error.h"
#include "emulator/core.h"
#include "formats/flash.h"

typedef struct
{
  GBytes *file;
  const ApsisFileReader *reader;
  gpointer value;
  char *complaint;
} Decoded;

static guint
hash_decoded (gconstpointer entry)
{
  return g_direct_hash (((const Decoded *) entry)->file);
}

static gboolean
same_decoded (gconstpointer a, gconstpointer b)
{
  const Decoded *one = a, *other = b;

  return one->file == other->file && one->reader == other->reader;
}

static void
decoded_free (gpointer data)
{
  Decoded *entry = data;

  if (entry->value != NULL)
    entry->reader->free (entry->value);
  g_bytes_unref (entry->file);
  g_free (entry->complaint);
  g_free (entry);
}

GHashTable *
apsis_emulator_cache_new (void)
{
  return g_hash_table_new_full (hash_decoded, same_decoded, decoded_free, NULL);
}

GBytes *
apsis_emulator_open (ApsisEmulator *emulator, const char *path)
{
  GBytes *file = apsis_storage_get (emulator->files, path);

  if (file == NULL)
    apsis_emulator_warn (emulator, _ ("The file “%s” is missing."), path);
  return file;
}

gpointer
apsis_emulator_read (ApsisEmulator *emulator, const char *path, const ApsisFileReader *reader)
{
  Decoded key = { .file = apsis_emulator_open (emulator, path), .reader = reader };
  Decoded *entry = g_hash_table_lookup (emulator->core->decoded, &key);
  g_autoptr (GError) error = NULL;

  if (key.file == NULL)
    return NULL;
  if (entry == NULL)
    {
      entry = g_memdup2 (&key, sizeof key);
      entry->value = reader->decode (g_bytes_ref (key.file), &error);
      entry->complaint = error != NULL ? g_strdup (error->message) : NULL;
      g_hash_table_add (emulator->core->decoded, entry);
      /* A decoded file can be many times its size. */
      emulator->core->decoded_bytes += 16 * g_bytes_get_size (key.file) + 4096;
    }
  if (entry->complaint != NULL)
    apsis_emulator_warn (emulator, "%s: %s", path, entry->complaint);
  if (entry->complaint != NULL && emulator->core->read_failure == NULL)
    emulator->core->read_failure = g_strdup_printf ("%s: %s", path, entry->complaint);
  return entry->value;
}

char *
apsis_emulator_take_read_failure (ApsisEmulator *emulator)
{
  return g_steal_pointer (&emulator->core->read_failure);
}

gboolean
apsis_emulator_store (ApsisEmulator *emulator, const char *path, GBytes *contents)
{
  if (emulator->core->shares_files)
    {
      g_autoptr (ApsisStorage) shared = emulator->files;

      emulator->files = apsis_storage_copy (shared);
      emulator->core->shares_files = FALSE;
    }
  if (!(contents != NULL ? apsis_storage_put (emulator->files, path, contents)
                         : apsis_storage_remove (emulator->files, path)))
    return FALSE;
  g_clear_pointer (&emulator->image, g_bytes_unref);
  emulator->status.flash_writes++;
  return TRUE;
}

void
apsis_emulator_share (ApsisEmulator *emulator, ApsisStorage *files)
{
  apsis_storage_ref (files);
  apsis_storage_unref (emulator->files);
  emulator->files = files;
  emulator->core->shares_files = TRUE;
  g_clear_pointer (&emulator->image, g_bytes_unref);
}

gboolean
apsis_emulator_load (ApsisEmulator *emulator, const ApsisStorage *files, GError **error)
{
  g_autoptr (ApsisStorage) copy = apsis_target_can (&emulator->target, APSIS_CAN_CARD)
                                      ? apsis_storage_copy (files)
                                      : apsis_flash_adopt (&emulator->target, files, error);

  if (copy == NULL)
    return FALSE;
  apsis_emulator_share (emulator, copy);
  return TRUE;
}

ApsisStorage *
apsis_emulator_dup_files (ApsisEmulator *emulator)
{
  return apsis_storage_copy (emulator->files);
}

GBytes *
apsis_emulator_dup_settings (ApsisEmulator *emulator)
{
  GByteArray *out = g_byte_array_new ();

  for (guint i = 0; i < emulator->saved->len; i++)
    apsis_append_bytes (out, emulator->saved->pdata[i]);
  return g_byte_array_free_to_bytes (out);
}

gboolean
apsis_emulator_load_settings (ApsisEmulator *emulator, GBytes *settings, GError **error)
{
  g_autoptr (GPtrArray) saved = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  ApsisReader reader = apsis_reader_for_bytes (settings);
  ApsisItem item;

  for (gsize at = 0; at < reader.size; at += item.size)
    {
      if (!apsis_decode (emulator->commands, reader.data + at, reader.size - at, &item) || item.type != APSIS_ITEM_CALL)
        return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                           _ ("The settings are damaged at byte %u, or belong to another display."), (guint) at);
      g_ptr_array_add (saved, g_bytes_new (item.data, item.size));
    }
  g_ptr_array_unref (emulator->saved);
  emulator->saved = g_steal_pointer (&saved);
  return TRUE;
}
