/* Unpacks and opens the examples. */
#include "shell/examples.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"

#include "base/text.h"
#include "compiler/compiler.h"
#include "project/json.h"

#define EXAMPLES "/app/apsis/examples/"

GStrv
apsis_examples_list (void)
{
  GStrv names = g_resources_enumerate_children (EXAMPLES, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  guint count = 0;

  if (names == NULL)
    return g_new0 (char *, 1);
  for (guint i = 0; names[i] != NULL; i++)
    {
      g_autofree char *name = names[i];

      if (g_str_has_suffix (name, "/"))
        names[count++] = g_strndup (name, strlen (name) - 1);
    }
  names[count] = NULL;
  qsort (names, count, sizeof *names, apsis_compare_strings);
  return names;
}

static gboolean
unpack_file (const char *resource, const char *path, GError **error)
{
  g_autoptr (GBytes) contents = g_resources_lookup_data (resource, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
  /* These are copies, so there is no need to wait for the disk. */
  return contents != NULL
         && g_file_set_contents_full (path, g_bytes_get_data (contents, NULL), (gssize) g_bytes_get_size (contents),
                                      G_FILE_SET_CONTENTS_NONE, 0666, error);
}

static gboolean
unpack (const char *resources, const char *folder, GError **error)
{
  g_auto (GStrv) names = g_resources_enumerate_children (resources, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
  gboolean fine = names != NULL && apsis_folder_make (folder, error);

  for (guint i = 0; fine && names[i] != NULL; i++)
    {
      g_autofree char *resource = g_strconcat (resources, names[i], NULL);
      g_autofree char *path = g_build_filename (folder, names[i], NULL);

      fine = g_str_has_suffix (resource, "/") ? unpack (resource, path, error) : unpack_file (resource, path, error);
    }
  return fine;
}

ApsisDocument *
apsis_example_open (const char *name, const char *folder, GError **error)
{
  g_auto (GStrv) names = apsis_examples_list ();
  g_autofree char *resources = g_strconcat (EXAMPLES, name, "/", NULL);

  g_autofree char *path = g_strconcat (folder, "/", name, ".apsis", NULL);
  g_autoptr (ApsisNode) root = NULL;

  if (!g_strv_contains ((const char *const *) names, name))
    {
      g_autofree char *known = g_strjoinv (", ", names);

      return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("There is no example “%s”. The examples are: %s."), name,
                              known);
    }
  if (!unpack (resources, folder, error))
    return NULL;
  root = apsis_project_read (apsis_project_kind (), path, error);
  return root != NULL ? apsis_document_new (root, folder) : NULL;
}
