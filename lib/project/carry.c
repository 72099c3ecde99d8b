/* Taking a project's fonts and pictures along to another folder. */
#include "project/carry.h"

#include "base/files.h"
#include "base/limits.h"
#include "formats/mgf.h"
#include "formats/storage-folder.h"
#include "formats/storage.h"
#include "project/tree.h"

typedef struct
{
  const char *from, *to;
  GError *error;
} Carry;

/* The file, as @name, and for an .mgf the folder of glyphs that lies beside it. */
static ApsisStorage *
gather (const char *source, const char *name, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (GBytes) contents = apsis_file_read (source, APSIS_MAX_FILE_BYTES, error);
  g_autofree char *beside = NULL;

  if (contents == NULL)
    return NULL;
  apsis_storage_put (files, name, contents);
  if (apsis_file_has_extension (source, "mgf") && apsis_mgf_recognise (contents))
    beside = apsis_mgf_find_folder (source, contents, NULL);
  if (beside != NULL)
    {
      g_autoptr (ApsisStorage) glyphs = apsis_storage_read_folder (beside, error);
      g_autofree char *place = g_strndup (name, strlen (name) - strlen (".mgf"));

      if (glyphs == NULL)
        return NULL;
      apsis_storage_merge (files, place, glyphs);
    }
  return g_steal_pointer (&files);
}

static gboolean
would_replace (const ApsisStorage *files, const char *folder)
{
  g_auto (GStrv) names = apsis_storage_list (files);

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *path = apsis_file_resolve (folder, *name);
      g_autoptr (GBytes) there = apsis_file_read (path, APSIS_MAX_FILE_BYTES, NULL);

      if (g_file_test (path, G_FILE_TEST_EXISTS)
          && (there == NULL || !g_bytes_equal (there, apsis_storage_get (files, *name))))
        return TRUE;
    }
  return FALSE;
}

/* Its path below the new folder. */
static char *
carry_file (Carry *carry, const char *path, const char *source)
{
  g_autofree char *base = g_path_get_basename (source);
  g_autofree char *name = apsis_storage_clean_path (path);

  g_strdelimit (base, "\\:*?\"<>|", '_');
  if (name == NULL)
    name = g_strconcat ("assets/", base, NULL);
  for (guint number = 2;; number++)
    {
      g_autoptr (ApsisStorage) files = gather (source, name, &carry->error);

      if (files == NULL)
        return NULL;
      if (!would_replace (files, carry->to))
        return apsis_storage_write_folder (files, carry->to, &carry->error) ? g_steal_pointer (&name) : NULL;
      g_free (name);
      name = g_strdup_printf ("assets/%u/%s", number, base);
    }
}

/* NULL also for a path that needs no carrying. */
static char *
carry_path (Carry *carry, const char *path)
{
  g_autofree char *source = *path != '\0' && !g_path_is_absolute (path) ? apsis_file_resolve (carry->from, path) : NULL;

  return carry->error == NULL && source != NULL && g_file_test (source, G_FILE_TEST_IS_REGULAR)
             ? carry_file (carry, path, source)
             : NULL;
}

static void
carry_node (ApsisNode **node, gpointer carry)
{
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      g_autofree char *name =
          property->type == APSIS_PROPERTY_PATH ? carry_path (carry, apsis_node_text (*node, property->name)) : NULL;

      if (name != NULL)
        apsis_node_set_text (node, property->name, name);
    }
}

gboolean
apsis_folders_differ (const char *one, const char *other)
{
  g_autofree char *real_one = realpath (one, NULL);
  g_autofree char *real_other = realpath (other, NULL);

  return g_strcmp0 (real_one, real_other) != 0;
}

gboolean
apsis_project_carry_files (ApsisNode **root, const char *from, const char *to, GError **error)
{
  Carry carry = { .from = from, .to = to };

  if (apsis_folders_differ (from, to))
    apsis_tree_map (root, carry_node, &carry);
  if (carry.error == NULL)
    return TRUE;
  g_propagate_error (error, carry.error);
  return FALSE;
}

char *
apsis_project_carry_file (const char *path, const char *from, const char *to)
{
  Carry carry = { .from = from, .to = to };
  char *name = carry_path (&carry, path);

  g_clear_error (&carry.error);
  return name;
}

char *
apsis_project_take_file (const char *source, const char *folder, GError **error)
{
  Carry carry = { .to = folder };
  char *name = carry_file (&carry, "..", source);

  if (name == NULL)
    g_propagate_error (error, carry.error);
  return name;
}
