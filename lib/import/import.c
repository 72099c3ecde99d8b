/* Choosing a reader for a file, and collecting what it makes. */
#include "base/files.h"
#include "base/limits.h"
#include "compiler/compiler.h"
#include "formats/storage-folder.h"
#include "import/designer.h"
#include "import/flash-import.h"
#include "import/importer.h"
#include "import/mts.h"
#include "project/json.h"

#include <math.h>

#define MAX_NOTES 500

typedef gboolean (*ReadFunc) (ApsisImporter *importer, GError **error);

static ReadFunc
find_reader (const char *path)
{
  if (apsis_file_has_extension (path, "xml"))
    return apsis_import_designer;
  if (apsis_file_has_extension (path, "mts"))
    return apsis_import_mts;
  return apsis_file_has_extension (path, "bin") || apsis_file_has_extension (path, "ebin") ? apsis_import_flash : NULL;
}

gboolean
apsis_import_recognise (const char *path)
{
  return find_reader (path) != NULL;
}

/* A file within the limits can still make a project that is past them, and could be saved but never opened. */
static gboolean
check_size (const ApsisNode *project, GError **error)
{
  g_autofree char *text = apsis_project_print (project);
  g_autoptr (GBytes) file = g_bytes_new_static (text, strlen (text));
  g_autoptr (ApsisNode) again = g_bytes_get_size (file) <= APSIS_MAX_PROJECT_BYTES
                                    ? apsis_project_parse (apsis_project_kind (), file, NULL)
                                    : NULL;

  return again != NULL
         || apsis_fail (error, G_IO_ERROR_MESSAGE_TOO_LARGE,
                        _ ("It would make a project of more than %u MB or %d values."),
                        (guint) (APSIS_MAX_PROJECT_BYTES >> 20), APSIS_MAX_PROJECT_VALUES);
}

ApsisImport *
apsis_import_read (const char *path, const ApsisTarget *target, GError **error)
{
  g_autoptr (ApsisImport) result = g_new0 (ApsisImport, 1);
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GBytes) file = NULL;

  result->files = apsis_storage_new ();
  result->notes = g_ptr_array_new_with_free_func (g_free);
  if (!apsis_import_recognise (path))
    return apsis_fail_null (
        error, G_IO_ERROR_NOT_SUPPORTED,
        _ ("“%s” is not a GTT Designer project (.xml), a MOGD# script (.mts) or a filesystem image (.bin, .ebin)."),
        name);
  file = apsis_file_read (path, APSIS_MAX_PROJECT_BYTES, error);
  if (file == NULL)
    return NULL;
  if (find_reader (path) (&(ApsisImporter){ .path = path, .file = file, .target = target, .result = result }, error)
      && check_size (result->project, error))
    return g_steal_pointer (&result);
  g_prefix_error (error, "%s: ", name);
  return NULL;
}

void
apsis_import_free (ApsisImport *import)
{
  g_clear_pointer (&import->project, apsis_node_unref);
  apsis_storage_unref (import->files);
  g_ptr_array_unref (import->notes);
  g_free (import);
}

ApsisDocument *
apsis_import_to_document (const ApsisImport *import, const char *folder, GError **error)
{
  return apsis_storage_write_folder (import->files, folder, error) ? apsis_document_new (import->project, folder)
                                                                   : NULL;
}

void
apsis_import_begin (ApsisImporter *importer, const ApsisTarget *target)
{
  g_autofree char *stem = apsis_file_stem (importer->path);
  g_autofree char *name = g_utf8_make_valid (stem, -1);

  importer->result->project = apsis_project_new ("", target);
  apsis_import_set_text (&importer->result->project, "name", name);
}

void
apsis_import_note (ApsisImporter *importer, const char *format, ...)
{
  GPtrArray *notes = importer->result->notes;
  g_autofree char *text = NULL;
  va_list values;

  if (notes->len == MAX_NOTES)
    g_ptr_array_add (notes, g_strdup (_ ("There is more, which is not listed.")));
  if (notes->len > MAX_NOTES)
    return;
  va_start (values, format);
  text = g_strdup_vprintf (format, values);
  va_end (values);
  if (!g_ptr_array_find_with_equal_func (notes, text, g_str_equal, NULL))
    g_ptr_array_add (notes, g_steal_pointer (&text));
}

void
apsis_import_set_number (ApsisNode **node, const char *name, double number)
{
  const ApsisProperty *property = apsis_kind_find (apsis_node_kind (*node), name);

  number = CLAMP (number, property->minimum, property->maximum);
  if (property->type == APSIS_PROPERTY_INT)
    apsis_node_set_int (node, name, (int) lround (number));
  else
    apsis_node_set_number (node, name, number);
}

void
apsis_import_set_text (ApsisNode **node, const char *name, const char *text)
{
  if (text != NULL)
    apsis_node_set_text (node, name, text);
}

gboolean
apsis_import_append (ApsisImporter *importer, ApsisNode **parent, const char *list, ApsisNode *child)
{
  const ApsisProperty *property = apsis_kind_find (apsis_node_kind (*parent), list);
  gboolean fits = apsis_node_count (*parent, list) < property->maximum;

  if (fits)
    apsis_node_insert (parent, list, -1, child);
  else
    apsis_import_note (importer, _ ("The list “%s” holds at most %d; the rest are left out."), _ (property->label),
                       (int) property->maximum);
  apsis_node_unref (child);
  return fits;
}
