/* apsis-cli image list and image extract: the files inside a filesystem image. */
#include "cli.h"

#include "base/limits.h"
#include "formats/bitmap.h"
#include "formats/font.h"
#include "formats/image.h"
#include "formats/storage-folder.h"

static ApsisStorage *
read_image (const char *path, GError **error)
{
  g_autoptr (GBytes) image = cli_read (path, APSIS_MAX_TEXT_BYTES, error);
  ApsisStorage *files;

  if (image == NULL)
    return NULL;
  files = apsis_image_decode (image, NULL, error);
  if (files == NULL)
    g_prefix_error (error, "%s: ", path);
  return files;
}

static char *
describe (ApsisFileType type, GBytes *file)
{
  g_autoptr (GError) error = NULL;

  if (type == APSIS_FILE_FONT)
    {
      g_autoptr (ApsisFont) font = apsis_font_decode (file, &error);

      if (font != NULL)
        return g_strdup_printf (_ ("%d pixels high, codes %u to %u"), font->height, font->first, font->last);
    }
  else if (type == APSIS_FILE_BITMAP || type == APSIS_FILE_BITMAP_MASK)
    {
      g_autoptr (ApsisSurface) bitmap = apsis_bitmap_decode (file, &error);

      if (bitmap != NULL)
        return g_strdup_printf (_ ("%dx%d pixels"), bitmap->width, bitmap->height);
    }
  return g_strdup (error != NULL ? error->message : "");
}

static gboolean
run_list (const CliCall *call, GError **error)
{
  g_autoptr (ApsisStorage) files = read_image (call->args[0], error);
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_auto (GStrv) names = NULL;

  if (files == NULL)
    return FALSE;
  names = apsis_storage_list (files);
  g_ptr_array_add (rows, g_strdupv ((char *[]){ _ ("File"), _ ("Bytes"), _ ("Contents"), NULL }));
  json_builder_begin_array (builder);
  for (char **name = names; *name != NULL; name++)
    {
      GBytes *file = apsis_storage_get (files, *name);
      g_autofree char *size = g_strdup_printf ("%" G_GSIZE_FORMAT, g_bytes_get_size (file));
      g_autofree char *contents = NULL;
      ApsisFileType type;
      guint id;

      if (!apsis_file_name_parse (*name, &type, &id))
        continue;
      contents = describe (type, file);
      g_ptr_array_add (rows, g_strdupv ((char *[]){ *name, size, contents, NULL }));
      json_builder_begin_object (builder);
      cli_json_text (builder, "name", *name);
      cli_json_text (builder, "type", apsis_file_type_name (type));
      cli_json_int (builder, "id", id);
      cli_json_int (builder, "size", (gint64) g_bytes_get_size (file));
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);

  if (call->json)
    cli_print_json (builder);
  else
    cli_print_table (rows);
  return TRUE;
}

static gboolean
run_extract (const CliCall *call, GError **error)
{
  g_autoptr (ApsisStorage) files = read_image (call->args[0], error);

  return files != NULL && apsis_storage_check_inputs (files, call->output, cli_inputs (), error)
         && apsis_storage_write_folder (files, call->output, error);
}

const CliCommand cli_image_list = {
  .name = "image list",
  .usage = N_ ("IMAGE"),
  .summary = N_ ("List the files in a .bin or .ebin filesystem image"),
  .flags = CLI_JSON,
  .min_args = 1,
  .max_args = 1,
  .run = run_list,
};

const CliCommand cli_image_extract = {
  .name = "image extract",
  .usage = N_ ("IMAGE -o FOLDER"),
  .summary = N_ ("Copy the files of a filesystem image to a folder"),
  .details = N_ ("They are named as in an export’s files folder, so --storage takes the result."),
  .flags = CLI_NEEDS_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .run = run_extract,
};
