/* The list of recent projects. It holds URIs, since a path need not be UTF-8. */
#include "workspace/recent.h"

#include "workspace/settings.h"

#define MAX_RECENT 8

static void
update (const char *path, gboolean add)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  g_auto (GStrv) old = apsis_settings_dup_list ("recent");
  const char *uris[MAX_RECENT + 1] = { NULL };
  guint count = 0;

  if (add && uri != NULL)
    uris[count++] = uri;
  for (guint i = 0; old[i] != NULL && count < MAX_RECENT; i++)
    if (g_strcmp0 (old[i], uri) != 0)
      uris[count++] = old[i];
  apsis_settings_set_list ("recent", uris);
}

void
apsis_recent_add (const char *path)
{
  update (path, TRUE);
}

void
apsis_recent_remove (const char *path)
{
  update (path, FALSE);
}

GStrv
apsis_recent_list (void)
{
  g_auto (GStrv) uris = apsis_settings_dup_list ("recent");
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; uris[i] != NULL; i++)
    {
      g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);

      if (path != NULL && g_file_test (path, G_FILE_TEST_IS_REGULAR))
        g_strv_builder_add (paths, path);
    }
  return g_strv_builder_end (paths);
}

char *
apsis_describe_path (const char *path)
{
  g_autofree char *shown = g_filename_display_name (path);
  const gsize home = strlen (g_get_home_dir ());

  if (home > 1 && g_str_has_prefix (shown, g_get_home_dir ()) && (shown[home] == '/' || shown[home] == '\0'))
    return g_strconcat ("~", shown + home, NULL);
  return g_steal_pointer (&shown);
}
