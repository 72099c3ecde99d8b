/* Names and room in a GLK's flash. */
#include "formats/flash.h"

#include "base/error.h"
#include "base/i18n.h"

static const char *const names[] = { "font",      "bitmap",      "script",         "nine-slice",
                                     "animation", "bitmap-mask", "nine-slice-mask" };

const char *
apsis_file_type_name (ApsisFileType type)
{
  return names[type];
}

char *
apsis_file_name (ApsisFileType type, guint id)
{
  char number[sizeof "4294967295"], *digits = number + sizeof number - 1;

  /* printf() would take a tenth of the emulator's time. */
  *digits = '\0';
  do
    *--digits = (char) ('0' + id % 10);
  while ((id /= 10) > 0);
  return g_strconcat (names[type], "-", digits, ".bin", NULL);
}

gboolean
apsis_file_name_parse (const char *name, ApsisFileType *type, guint *id)
{
  for (*type = 0; *type < APSIS_N_FILE_TYPES; ++*type)
    {
      gsize length = strlen (names[*type]);
      char *end;
      guint64 number;

      if (g_ascii_strncasecmp (name, names[*type], length) != 0 || name[length] != '-'
          || !g_ascii_isdigit (name[length + 1]))
        continue;
      number = g_ascii_strtoull (name + length + 1, &end, 10);
      *id = number;
      return number <= 0xFFFF && (*end == '\0' || g_ascii_strcasecmp (end, ".bin") == 0);
    }
  return FALSE;
}

gboolean
apsis_flash_parse_name (const ApsisTarget *target, const char *name, ApsisFileType *type, guint *id, GError **error)
{
  g_autofree char *display = NULL;

  if (!apsis_file_name_parse (name, type, id))
    return apsis_fail (error, G_IO_ERROR_INVALID_FILENAME, _ ("“%s” is not a name such as font-3.bin or bitmap-2.bin."),
                       name);
  if (*id < apsis_target_limit (target, APSIS_LIMIT_FILE_IDS)
      && (*type <= APSIS_FILE_BITMAP || apsis_target_can (target, APSIS_CAN_SCRIPTS)))
    return TRUE;
  display = apsis_target_describe (target);
  return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                     _ ("A %s cannot keep “%s”: it has no such kind of file, or no such id."), display, name);
}

gsize
apsis_flash_capacity (const ApsisTarget *target)
{
  return (gsize) apsis_target_limit (target, APSIS_LIMIT_STORAGE_BYTES) / 32 * 31;
}

gsize
apsis_flash_cost (const ApsisTarget *target, gsize size)
{
  gsize page = apsis_target_can (target, APSIS_CAN_IMAGE_16K) ? 64 : 256;

  return MAX ((size + page - 1) / page, 1) * page;
}

gsize
apsis_flash_used (const ApsisTarget *target, const ApsisStorage *files)
{
  g_auto (GStrv) paths = apsis_storage_list (files);
  gsize used = 0;

  for (char **path = paths; *path != NULL; path++)
    used += apsis_flash_cost (target, g_bytes_get_size (apsis_storage_get (files, *path)));
  return used;
}

gboolean
apsis_flash_check (const ApsisTarget *target, const ApsisStorage *files, GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list (files);
  gsize used = apsis_flash_used (target, files);
  ApsisFileType type;
  guint id;

  for (char **path = paths; *path != NULL; path++)
    if (!apsis_flash_parse_name (target, *path, &type, &id, error))
      return FALSE;
  if (apsis_storage_count (files) > apsis_target_limit (target, APSIS_LIMIT_FILES))
    return apsis_fail (error, G_IO_ERROR_NO_SPACE, _ ("There are %u files; a %s holds %u."),
                       apsis_storage_count (files), target->model->name,
                       apsis_target_limit (target, APSIS_LIMIT_FILES));
  if (used > apsis_flash_capacity (target))
    return apsis_fail (error, G_IO_ERROR_NO_SPACE,
                       _ ("The files take %u bytes; a %s holds %u. Use fewer or smaller fonts and pictures."),
                       (guint) used, target->model->name, (guint) apsis_flash_capacity (target));
  return TRUE;
}

static gboolean
is_litter (const char *path)
{
  return path[0] == '.' || g_ascii_strcasecmp (path, "Thumbs.db") == 0 || g_ascii_strcasecmp (path, "desktop.ini") == 0;
}

ApsisStorage *
apsis_flash_adopt (const ApsisTarget *target, const ApsisStorage *files, GError **error)
{
  g_autoptr (ApsisStorage) adopted = apsis_storage_new ();
  g_auto (GStrv) paths = apsis_storage_list (files);

  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = NULL;
      ApsisFileType type;
      guint id = 0;

      if (is_litter (*path))
        continue;
      if (!apsis_flash_parse_name (target, *path, &type, &id, error))
        return NULL;
      name = apsis_file_name (type, id);
      if (apsis_storage_get (adopted, name) != NULL)
        return apsis_fail_null (error, G_IO_ERROR_EXISTS, _ ("“%s” has the same type and id as another file."), *path);
      apsis_storage_put (adopted, name, apsis_storage_get (files, *path));
    }
  return apsis_flash_check (target, adopted, error) ? g_steal_pointer (&adopted) : NULL;
}
