/* Putting the maker's firmware upgrade on a GTT's card. */
#include "device/upgrade.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "export/folder.h"
#include "formats/storage-folder.h"

#include <errno.h>

GBytes *
apsis_upgrade_read (const char *path, GError **error)
{
  g_autofree char *base = g_filename_display_basename (path);
  g_autofree char *name = g_ascii_strdown (base, -1);
  g_autoptr (GBytes) contents = NULL;

  /* Its format is not published, so only the name tells it from a script or a backup. */
  if (strstr (name, "upgrade") == NULL || !apsis_file_has_extension (name, "bin"))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_FILENAME,
                            _ ("“%s” is not named as a firmware upgrade is. Choose Matrix Orbital’s upgrade.bin."),
                            base);
  contents = apsis_file_read (path, APSIS_MAX_FILE_BYTES, error);
  if (contents != NULL && g_bytes_get_size (contents) == 0)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is empty. Download it again."), base);
  return g_steal_pointer (&contents);
}

gboolean
apsis_upgrade_copy_to_card (const char *path, const char *card, GError **error)
{
  g_autoptr (GBytes) contents = apsis_upgrade_read (path, error);
  g_autoptr (ApsisStorage) files = apsis_storage_new ();

  if (contents == NULL)
    return FALSE;
  if (!g_file_test (card, G_FILE_TEST_IS_DIR))
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("No card is mounted at “%s”: %s"), card,
                       g_strerror (g_file_test (card, G_FILE_TEST_EXISTS) ? ENOTDIR : ENOENT));
  apsis_storage_put (files, "upgrade/upgrade.bin", contents);
  return apsis_storage_write_folder (files, card, error) && apsis_export_flush (card, error);
}
