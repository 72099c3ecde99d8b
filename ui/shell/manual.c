/* Opens the installed manual. */
#include "shell/manual.h"

#include "base/i18n.h"
#include "config.h"
#include "widgets/dialogs.h"

/* The user's data folder comes first, as it does for icons and help. */
static char *
find_first_page (void)
{
  g_autofree char *own = g_build_filename (g_get_user_data_dir (), "doc", "apsis", "README.md", NULL);
  g_autofree char *shared = g_path_get_dirname (APSIS_DATADIR);

  return g_file_test (own, G_FILE_TEST_EXISTS) ? g_steal_pointer (&own)
                                               : g_build_filename (shared, "doc", "apsis", "README.md", NULL);
}

void
apsis_manual_open (GtkWindow *window)
{
  g_autofree char *path = find_first_page ();
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  g_autoptr (GdkAppLaunchContext) context =
      gdk_display_get_app_launch_context (gtk_widget_get_display (GTK_WIDGET (window)));
  g_autoptr (GError) error = NULL;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    g_set_error (&error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                 _ ("It is not installed at %s. In the source, it is README.md and the folder docs."), path);
  else if (!g_app_info_launch_default_for_uri (uri, G_APP_LAUNCH_CONTEXT (context), &error))
    g_prefix_error (&error, "%s: ", path);
  if (error != NULL)
    apsis_show_error (window, _ ("Could Not Open the Manual"), error);
}
