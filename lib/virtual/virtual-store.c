/* A virtual display's files and settings on disk. */
#include "virtual/virtual-store.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "formats/image.h"
#include "formats/storage-folder.h"

#include <errno.h>
#include <glib/gstdio.h>

struct ApsisVirtualStore
{
  ApsisVirtualDisplay *display;
  char *path, *settings_path;
  gboolean keep, is_image;
  GBytes *image_settings; /* an .ebin's own, which pass through unread */
  ApsisStorage *files;    /* as they are on disk */
  guint flash_writes;
};

void
apsis_virtual_store_free (ApsisVirtualStore *store)
{
  g_object_unref (store->display);
  g_free (store->path);
  g_free (store->settings_path);
  g_bytes_unref (store->image_settings);
  g_clear_pointer (&store->files, apsis_storage_unref);
  g_free (store);
}

/* An image can be kept only in the layout that it has. */
static gboolean
check_image (ApsisVirtualStore *self, gboolean exists, GError **error)
{
  const ApsisTarget *target = apsis_virtual_display_get_target (self->display);
  gboolean small = apsis_target_can (target, APSIS_CAN_IMAGE_16K);
  g_autoptr (GBytes) image = exists ? apsis_file_read (self->path, APSIS_MAX_FILE_BYTES, error) : NULL;
  g_autoptr (ApsisStorage) files = NULL;

  if (exists && image == NULL)
    return FALSE;
  if (apsis_target_can (target, APSIS_CAN_CARD) || (exists && small == apsis_image_is_virtual (image)))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("This display cannot keep its files in the image “%s”. Use a folder."), self->path);
  if (exists && small)
    files = apsis_image_decode (image, &self->image_settings, error);
  return !(exists && small) || files != NULL;
}

static gboolean
load (ApsisVirtualStore *self, ApsisEmulator *emulator, GError **error)
{
  g_autoptr (GBytes) settings = NULL;

  if (!apsis_emulator_load (emulator, self->files, error))
    {
      g_prefix_error (error, "%s: ", self->path);
      return FALSE;
    }
  self->flash_writes = apsis_emulator_get_status (emulator)->flash_writes;
  if (!self->keep || !g_file_test (self->settings_path, G_FILE_TEST_EXISTS))
    return TRUE;
  settings = apsis_file_read (self->settings_path, APSIS_MAX_TEXT_BYTES, error);
  if (settings == NULL)
    return FALSE;
  if (apsis_emulator_load_settings (emulator, settings, error))
    return TRUE;
  g_prefix_error (error, "%s: ", self->settings_path);
  return FALSE;
}

ApsisVirtualStore *
apsis_virtual_store_open (ApsisVirtualDisplay *display, const char *path, gboolean keep, GError **error)
{
  g_autoptr (ApsisVirtualStore) self = g_new0 (ApsisVirtualStore, 1);
  gboolean exists = g_file_test (path, G_FILE_TEST_EXISTS), loaded;

  self->display = g_object_ref (display);
  self->path = g_canonicalize_filename (path, NULL);
  self->settings_path = g_strconcat (self->path, ".settings", NULL);
  self->keep = keep;
  self->is_image = exists ? !g_file_test (path, G_FILE_TEST_IS_DIR) : apsis_file_has_extension (path, "bin");
  self->files = exists || !keep ? apsis_storage_read (path, error) : apsis_storage_new ();
  if (self->files == NULL || (keep && self->is_image && !check_image (self, exists, error)))
    return NULL;
  if (keep && !self->is_image && !apsis_folder_make (path, error))
    return NULL;
  loaded = load (self, apsis_virtual_display_lock (display), error);
  apsis_virtual_display_unlock (display);
  if (!loaded)
    return NULL;
  apsis_virtual_display_set_powered (display, TRUE);
  return g_steal_pointer (&self);
}

static gboolean
save_image (ApsisVirtualStore *self, const ApsisStorage *files, GError **error)
{
  const ApsisTarget *target = apsis_virtual_display_get_target (self->display);
  g_autoptr (GBytes) image =
      apsis_target_can (target, APSIS_CAN_IMAGE_16K)
          ? apsis_image_encode (files, self->image_settings, error)
          : apsis_image_encode_virtual (files, apsis_target_limit (target, APSIS_LIMIT_STORAGE_BYTES));

  return image != NULL && apsis_file_write (self->path, image, error);
}

/* The folders that this leaves empty go too, since a file may get the name of one. */
static gboolean
remove_file (ApsisVirtualStore *self, const char *name, GError **error)
{
  g_autofree char *place = apsis_storage_locate (self->path, name, error);

  if (place == NULL)
    return FALSE;
  if (g_unlink (place) != 0 && errno != ENOENT)
    return apsis_fail (error, g_io_error_from_errno (errno), _ ("Could not remove “%s”: %s"), place,
                       g_strerror (errno));
  apsis_storage_prune (place, name);
  return TRUE;
}

/* Only what the display changed is touched, so a file that the user has put there meanwhile stays. A file that is gone
 * goes last, unless it is in the way: it may have been renamed. */
static gboolean
save_folder (ApsisVirtualStore *self, const ApsisStorage *files, GError **error)
{
  g_autoptr (ApsisStorage) changed = apsis_storage_copy (files), beside = apsis_storage_copy (files);
  g_autoptr (GPtrArray) gone = g_ptr_array_new ();
  g_auto (GStrv) before = apsis_storage_list (self->files);

  for (char **name = before; *name != NULL; name++)
    {
      GBytes *contents = apsis_storage_get (self->files, *name);

      if (apsis_storage_get (files, *name) == contents)
        apsis_storage_remove (changed, *name);
      if (apsis_storage_get (files, *name) != NULL)
        continue;
      if (apsis_storage_put (beside, *name, contents))
        g_ptr_array_add (gone, *name);
      else if (!remove_file (self, *name, error))
        return FALSE;
    }
  if (!apsis_storage_write_folder (changed, self->path, error))
    return FALSE;
  for (guint i = 0; i < gone->len; i++)
    if (!remove_file (self, gone->pdata[i], error))
      return FALSE;
  return TRUE;
}

gboolean
apsis_virtual_store_save (ApsisVirtualStore *store, GError **error)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (store->display);
  guint flash_writes = apsis_emulator_get_status (emulator)->flash_writes;
  gboolean due = store->keep && flash_writes != store->flash_writes;
  g_autoptr (ApsisStorage) files = due ? apsis_emulator_dup_files (emulator) : NULL;
  g_autoptr (GBytes) settings = due ? apsis_emulator_dup_settings (emulator) : NULL;

  apsis_virtual_display_unlock (store->display);
  if (!due)
    return TRUE;
  if (!(store->is_image ? save_image (store, files, error) : save_folder (store, files, error)))
    return FALSE;
  if ((g_bytes_get_size (settings) > 0 || g_file_test (store->settings_path, G_FILE_TEST_EXISTS))
      && !apsis_file_write (store->settings_path, settings, error))
    return FALSE;
  apsis_storage_unref (store->files);
  store->files = g_steal_pointer (&files);
  store->flash_writes = flash_writes;
  return TRUE;
}
