/* Filesystem images. The 16 KB one has 256 pages: four of links from page to page, four of directory, and the data. */
#include "formats/image.h"

#include "base/bytes.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "formats/storage-folder.h"

#define PAGE ((gsize) 64)
#define DIRECTORY 256
#define ENTRIES 64
#define FIRST_PAGE 8
#define LAST_LINK 1
#define VIRTUAL_MARK "APSIS VIRTUAL DISPLAY 1\n"

static gboolean
read_entry (const guint8 *image, guint index, gboolean used[256], ApsisStorage *files, GError **error)
{
  const guint8 *entry = image + DIRECTORY + (gsize) 4 * index;
  g_autofree char *name = apsis_file_name (entry[1] >> 7, entry[1] & 0x7F);
  g_autoptr (GByteArray) data = g_byte_array_new ();
  g_autoptr (GBytes) contents = NULL;
  guint size = entry[2] | entry[3] << 8, page = entry[0];
  const char *cause = NULL;

  if (apsis_storage_get (files, name) != NULL)
    cause = _ ("an earlier entry has the same id");
  while (cause == NULL && data->len < size)
    {
      if (page < FIRST_PAGE || image[page] == 0)
        cause = _ ("its pages end before its size is reached");
      else if (used[page])
        cause = _ ("one of its pages is used twice");
      used[page] = TRUE;
      g_byte_array_append (data, image + PAGE * page, MIN (PAGE, size - data->len));
      page = image[page];
    }
  if (cause != NULL)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("Entry %u of the image (%s) is damaged: %s."), index + 1,
                       name, cause);
  contents = apsis_bytes_take (data);
  return apsis_storage_put (files, name, contents);
}

gboolean
apsis_image_is_virtual (GBytes *image)
{
  return g_bytes_get_size (image) >= strlen (VIRTUAL_MARK)
         && memcmp (g_bytes_get_data (image, NULL), VIRTUAL_MARK, strlen (VIRTUAL_MARK)) == 0;
}

static ApsisStorage *
decode_virtual (GBytes *image, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  ApsisReader reader = apsis_reader_for_bytes (image);
  guint type;

  apsis_reader_seek (&reader, strlen (VIRTUAL_MARK));
  while ((type = apsis_reader_u8 (&reader)) < APSIS_N_FILE_TYPES)
    {
      g_autofree char *name = apsis_file_name (type, apsis_reader_uint (&reader, 2, APSIS_LITTLE_ENDIAN));
      guint size = apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN);
      const guint8 *data = apsis_reader_take (&reader, size);
      g_autoptr (GBytes) contents = NULL;

      if (data == NULL)
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The image is cut short in “%s”."), name);
      contents = g_bytes_new (data, size);
      apsis_storage_put (files, name, contents);
    }
  return g_steal_pointer (&files);
}

ApsisStorage *
apsis_image_decode (GBytes *image, GBytes **settings, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  ApsisReader reader = apsis_reader_for_bytes (image);
  gsize start = reader.size == APSIS_IMAGE_SIZE ? 0 : 2 + apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  gboolean used[256] = { 0 };

  if (settings != NULL)
    *settings = NULL;
  if (apsis_image_is_virtual (image))
    return decode_virtual (image, error);
  if (reader.size == 256 << 10)
    return apsis_fail_null (
        error, G_IO_ERROR_NOT_SUPPORTED,
        _ ("The layout of a 256 KB image is not known. It can be backed up and restored, but not opened."));
  if (reader.size != start + APSIS_IMAGE_SIZE)
    return apsis_fail_null (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("This is not a filesystem image: it has %u bytes, where a .bin has 16384 and an .ebin has its settings and 16384 more."),
        (guint) reader.size);
  for (guint i = 0; i < ENTRIES; i++)
    if (reader.data[start + DIRECTORY + (gsize) 4 * i] != 0 && !read_entry (reader.data + start, i, used, files, error))
      return NULL;
  if (settings != NULL && start > 0)
    *settings = g_bytes_new (reader.data + 2, start - 2);
  return g_steal_pointer (&files);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  ApsisFileType types[2];
  guint ids[2] = { 0 };

  apsis_file_name_parse (*(char *const *) a, &types[0], &ids[0]);
  apsis_file_name_parse (*(char *const *) b, &types[1], &ids[1]);
  return (int) (types[0] << 16 | ids[0]) - (int) (types[1] << 16 | ids[1]);
}

GBytes *
apsis_image_encode (const ApsisStorage *files, GBytes *settings, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_auto (GStrv) names = apsis_storage_list (files);
  gsize page = FIRST_PAGE;
  guint8 *image;

  if (settings != NULL)
    {
      apsis_append_uint (out, g_bytes_get_size (settings), 2, APSIS_BIG_ENDIAN);
      apsis_append_bytes (out, settings);
    }
  apsis_append_repeated (out, LAST_LINK, FIRST_PAGE);
  apsis_append_repeated (out, 0, FIRST_PAGE * PAGE - FIRST_PAGE);
  apsis_append_repeated (out, 0xFF, APSIS_IMAGE_SIZE - FIRST_PAGE * PAGE);
  image = out->data + out->len - APSIS_IMAGE_SIZE;
  qsort (names, g_strv_length (names), sizeof *names, compare_names);
  for (gsize i = 0; names[i] != NULL; i++)
    {
      ApsisReader file = apsis_reader_for_bytes (apsis_storage_get (files, names[i]));
      gsize end = page + MAX ((file.size + PAGE - 1) / PAGE, 1);
      ApsisFileType type;
      guint id;

      if (!apsis_file_name_parse (names[i], &type, &id) || type > APSIS_FILE_BITMAP || id > 127)
        return apsis_fail_null (error, G_IO_ERROR_NOT_SUPPORTED,
                                _ ("A 16 KB image holds only fonts and bitmaps with ids up to 127, not “%s”."),
                                names[i]);
      if (i == ENTRIES || end > 256)
        return apsis_fail_null (error, G_IO_ERROR_NO_SPACE,
                                _ ("“%s” does not fit: a 16 KB image holds 64 files and 15872 bytes."), names[i]);
      memcpy (image + DIRECTORY + 4 * i, (guint8[]){ page, type << 7 | id, file.size, file.size >> 8 }, 4);
      memcpy (image + PAGE * page, file.data, file.size);
      for (; page < end; page++)
        image[page] = page + 1 < end ? page + 1 : LAST_LINK;
    }
  return apsis_bytes_take (out);
}

GBytes *
apsis_image_encode_virtual (const ApsisStorage *files, gsize size)
{
  GByteArray *out = g_byte_array_new ();
  g_auto (GStrv) names = apsis_storage_list (files);
  ApsisFileType type;
  guint id;

  g_byte_array_append (out, (const guint8 *) VIRTUAL_MARK, strlen (VIRTUAL_MARK));
  for (char **name = names; *name != NULL; name++)
    if (apsis_file_name_parse (*name, &type, &id))
      {
        GBytes *file = apsis_storage_get (files, *name);

        apsis_append_u8 (out, type);
        apsis_append_uint (out, id, 2, APSIS_LITTLE_ENDIAN);
        apsis_append_uint (out, g_bytes_get_size (file), 4, APSIS_LITTLE_ENDIAN);
        apsis_append_bytes (out, file);
      }
  apsis_append_repeated (out, 0xFF, size > out->len ? size - out->len : 1);
  return g_byte_array_free_to_bytes (out);
}

ApsisStorage *
apsis_storage_read (const char *path, GError **error)
{
  g_autoptr (GBytes) image = NULL;
  ApsisStorage *files;

  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return apsis_storage_read_folder (path, error);
  image = apsis_file_read (path, APSIS_MAX_TEXT_BYTES, error);
  files = image != NULL ? apsis_image_decode (image, NULL, error) : NULL;
  if (image != NULL && files == NULL)
    g_prefix_error (error, "%s: ", path);
  return files;
}
