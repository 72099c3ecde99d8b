/* Noticing that a font or picture has changed on disk. */
#include "assets/file-watch.h"

#include "assets/assets-page.h"
#include "base/files.h"

/* Programs write a file in several steps. */
#define SETTLING_MILLISECONDS 150

typedef struct
{
  ApsisWorkspace *workspace;
  GHashTable *monitors; /* by folder and path as the project gives it */
  gulong handler;
  guint timer;
} Watch;

static void
reload (gpointer data)
{
  Watch *watch = data;

  watch->timer = 0;
  apsis_workspace_refresh (watch->workspace);
}

static void
on_file_changed (Watch *watch)
{
  g_clear_handle_id (&watch->timer, g_source_remove);
  watch->timer = g_timeout_add_once (SETTLING_MILLISECONDS, reload, watch);
}

static void
monitor_free (gpointer monitor)
{
  if (monitor == NULL)
    return;
  g_file_monitor_cancel (monitor);
  g_object_unref (monitor);
}

static void
keep_watching (Watch *watch, GHashTable *old, const char *path)
{
  const char *folder = apsis_document_get_folder (apsis_workspace_get_document (watch->workspace));
  g_autofree char *key = g_strconcat (path, "\n", folder, NULL);
  g_autofree char *old_key = NULL;
  gpointer monitor = NULL;
  if (*path == '\0' || g_hash_table_contains (watch->monitors, key))
    return;

  if (!g_hash_table_steal_extended (old, key, (gpointer *) &old_key, &monitor))
    {
      g_autofree char *resolved = apsis_file_resolve (folder, path);
      g_autoptr (GFile) file = g_file_new_for_path (resolved);

      if ((monitor = g_file_monitor (file, G_FILE_MONITOR_NONE, NULL, NULL)) != NULL)
        g_signal_connect_swapped (monitor, "changed", G_CALLBACK (on_file_changed), watch);
    }
  g_hash_table_insert (watch->monitors, g_steal_pointer (&key), monitor);
}

static void
follow_project (Watch *watch)
{
  const ApsisNode *root = apsis_workspace_get_root (watch->workspace);
  g_autoptr (GHashTable) old = watch->monitors;

  watch->monitors = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, monitor_free);
  for (guint i = 0; i < apsis_node_count (root, "fonts"); i++)
    {
      const char *path = apsis_node_text (apsis_node_child (root, "fonts", i), "file");
      g_autofree char *glyphs =
          g_strndup (path, apsis_file_has_extension (path, "mgf") ? strlen (path) - strlen (".mgf") : 0);

      keep_watching (watch, old, path);
      keep_watching (watch, old, glyphs);
    }
  for (guint i = 0; i < apsis_node_count (root, "images"); i++)
    {
      const ApsisNode *image = apsis_node_child (root, "images", i);

      keep_watching (watch, old, apsis_node_text (image, "file"));
      for (guint frame = 0; frame < apsis_node_count (image, "frames"); frame++)
        keep_watching (watch, old, apsis_node_text (apsis_node_child (image, "frames", frame), "file"));
    }
}

static void
watch_free (gpointer data)
{
  Watch *watch = data;

  g_clear_handle_id (&watch->timer, g_source_remove);
  g_clear_signal_handler (&watch->handler, watch->workspace);
  g_hash_table_unref (watch->monitors);
  g_object_unref (watch->workspace);
  g_free (watch);
}

void
apsis_assets_watch_files (ApsisWorkspace *workspace, gpointer owner)
{
  Watch *watch = g_new0 (Watch, 1);

  watch->workspace = g_object_ref (workspace);
  watch->monitors = g_hash_table_new (g_str_hash, g_str_equal);
  watch->handler = g_signal_connect_swapped (workspace, "compiled", G_CALLBACK (follow_project), watch);
  g_object_set_data_full (owner, "asset-watch", watch, watch_free);
  follow_project (watch);
}
