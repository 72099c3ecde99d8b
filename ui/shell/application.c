/* The application: its command line, its windows, and what is common to them. */
#include "shell/application.h"

#include "base/i18n.h"
#include "config.h"
#include "dialogs/import-dialog.h"
#include "import/import.h"
#include "shell/examples.h"
#include "widgets/dialogs.h"
#include "workspace/project-draft.h"
#include "workspace/recent.h"
#include "workspace/settings.h"
#include "workspace/unsaved.h"

#include <fontconfig/fontconfig.h>
#include <gtksourceview/gtksource.h>

struct _ApsisApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (ApsisApplication, apsis_application, ADW_TYPE_APPLICATION)

ApsisApplication *
apsis_application_get (void)
{
  return APSIS_APPLICATION (g_application_get_default ());
}

/* The window that has the project at @path, or for NULL one that has no project. */
static ApsisWindow *
find_window (ApsisApplication *self, const char *path)
{
  for (GList *link = gtk_application_get_windows (GTK_APPLICATION (self)); link != NULL; link = link->next)
    {
      ApsisWorkspace *workspace;

      if (!APSIS_IS_WINDOW (link->data))
        continue;
      workspace = apsis_window_get_workspace (link->data);
      if (workspace == NULL
              ? path == NULL
              : path != NULL
                    && g_strcmp0 (apsis_document_get_path (apsis_workspace_get_document (workspace)), path) == 0)
        return link->data;
    }
  return NULL;
}

static ApsisWindow *
present (ApsisWindow *window)
{
  gtk_window_present (GTK_WINDOW (window));
  return window;
}

ApsisWindow *
apsis_application_new_window (ApsisApplication *self)
{
  ApsisWindow *window = apsis_window_new (GTK_APPLICATION (self));

  apsis_window_show_welcome (window);
  return present (window);
}

ApsisWindow *
apsis_application_show_document (ApsisApplication *self, ApsisDocument *document, GError **error)
{
  ApsisWindow *window = find_window (self, NULL);
  ApsisTarget target;

  if (!apsis_project_get_target (apsis_document_get_root (document), &target, error))
    return NULL;
  if (window == NULL)
    window = apsis_window_new (GTK_APPLICATION (self));
  apsis_window_show_document (window, document);
  return present (window);
}

/* Shows @path as a new project that has no file yet. */
static ApsisWindow *
import_file (ApsisApplication *self, const char *path, GError **error)
{
  g_autoptr (ApsisImport) import = apsis_import_read (path, NULL, error);
  g_autofree char *folder = apsis_unsaved_new_path (APSIS_UNSAVED_FOLDER);
  g_autoptr (ApsisDocument) document = import != NULL ? apsis_import_to_document (import, folder, error) : NULL;
  ApsisWindow *window = document != NULL ? apsis_application_show_document (self, document, error) : NULL;

  if (window != NULL && import->notes->len > 0)
    apsis_import_dialog_present (GTK_WINDOW (window), path, import->notes);
  return window;
}

ApsisWindow *
apsis_application_open (ApsisApplication *self, const char *path, GError **error)
{
  g_autofree char *whole = g_canonicalize_filename (path, NULL);
  g_autoptr (ApsisDocument) document = NULL;
  ApsisWindow *window = find_window (self, whole);

  if (window != NULL)
    return present (window);
  if (apsis_import_recognise (whole))
    return import_file (self, whole, error);
  document = apsis_document_open (apsis_project_kind (), whole, error);
  if (document == NULL)
    return NULL;
  window = apsis_application_show_document (self, document, error);
  if (window == NULL)
    g_prefix_error (error, "%s: ", whole);
  else
    apsis_recent_add (whole);
  return window;
}

ApsisWindow *
apsis_application_open_example (ApsisApplication *self, const char *name, GError **error)
{
  g_autofree char *folder = apsis_unsaved_new_path (APSIS_UNSAVED_FOLDER);
  g_autoptr (ApsisDocument) document = apsis_example_open (name, folder, error);

  return document != NULL ? apsis_application_show_document (self, document, error) : NULL;
}

gboolean
apsis_application_recover (ApsisApplication *self, ApsisDraft *draft, GError **error)
{
  ApsisWindow *window = draft->path != NULL ? find_window (self, draft->path) : NULL;
  g_autoptr (ApsisDocument) document = window == NULL ? apsis_draft_open_base (draft, error) : NULL;

  if (document != NULL)
    window = apsis_application_show_document (self, document, error);
  return window != NULL && apsis_window_recover (present (window), draft, error);
}

void
apsis_open_or_explain (gpointer owner, const char *path, gpointer unused)
{
  g_autoptr (GError) error = NULL;

  if (apsis_application_open (apsis_application_get (), path, &error) == NULL)
    apsis_show_error (owner, _ ("Could Not Open the Project"), error);
}

static void
report_at_start (ApsisApplication *self, GApplicationCommandLine *line, const GError *error)
{
  ApsisWindow *window = find_window (self, NULL);

  g_application_command_line_printerr (line, "apsis: %s\n", error->message);
  apsis_show_error (window != NULL ? window : apsis_application_new_window (self), _ ("Could Not Open the Project"),
                    error);
}

static int
apsis_application_command_line (GApplication *application, GApplicationCommandLine *line)
{
  ApsisApplication *self = APSIS_APPLICATION (application);
  GVariantDict *options = g_application_command_line_get_options_dict (line);
  g_autofree const char **files = NULL;
  g_autoptr (GError) error = NULL;
  const char *example = NULL, *port;
  ApsisWindow *window = NULL;

  g_variant_dict_lookup (options, G_OPTION_REMAINING, "^a&ay", &files);
  g_variant_dict_lookup (options, "example", "&s", &example);
  if (example != NULL && (files == NULL || files[0] == NULL))
    window = apsis_application_open_example (self, example, &error);
  for (guint i = 0; files != NULL && files[i] != NULL; i++)
    {
      g_autoptr (GFile) file = g_application_command_line_create_file_for_arg (line, files[i]);
      ApsisWindow *opened = apsis_application_open (
          self, g_file_peek_path (file) != NULL ? g_file_peek_path (file) : files[i], error == NULL ? &error : NULL);

      if (opened != NULL)
        window = opened;
    }
  if (error != NULL)
    report_at_start (self, line, error);
  else if (window == NULL)
    window = apsis_application_new_window (self);
  if (window != NULL && g_variant_dict_lookup (options, "port", "&s", &port))
    gtk_widget_activate_action (GTK_WIDGET (window), "live.connect", "s", port);
  return error != NULL ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int
apsis_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("apsis %s\n", APSIS_VERSION);
  return EXIT_SUCCESS;
}

static void
apsis_application_activate (GApplication *application)
{
  apsis_application_new_window (APSIS_APPLICATION (application));
}

static void
on_new_window (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_application_new_window (self);
}

/* Each window asks about its own unsaved changes. */
static void
on_quit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GList *windows = g_list_copy_deep (gtk_application_get_windows (self), (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *link = windows; link != NULL; link = link->next)
    gtk_window_close (link->data);
  g_list_free_full (windows, g_object_unref);
}

static void
on_about (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  adw_show_about_window (
      gtk_application_get_active_window (self), "application-name", "Apsis", "application-icon", APSIS_APP_ID,
      "version", APSIS_VERSION, "license-type", GTK_LICENSE_MIT_X11, "comments",
      _ ("A screen designer and control panel for Matrix Orbital graphic displays. It has not yet been tried on a real display, and is not a product of Matrix Orbital."),
      "translator-credits", _ ("translator-credits"), NULL);
}

static void
on_style_change (GSimpleAction *action, GVariant *state, gpointer self)
{
  const char *name = g_variant_get_string (state, NULL);
  AdwColorScheme scheme = ADW_COLOR_SCHEME_DEFAULT;

  if (g_str_equal (name, "light"))
    scheme = ADW_COLOR_SCHEME_FORCE_LIGHT;
  else if (g_str_equal (name, "dark"))
    scheme = ADW_COLOR_SCHEME_FORCE_DARK;
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), scheme);
  apsis_settings_set ("style", name);
  g_simple_action_set_state (action, state);
}

static void
import_style_sheets (const char *folder, GString *imports)
{
  g_auto (GStrv) names = g_resources_enumerate_children (folder, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  for (guint i = 0; names != NULL && names[i] != NULL; i++)
    {
      g_autofree char *path = g_strconcat (folder, names[i], NULL);

      if (g_str_has_suffix (path, "/"))
        import_style_sheets (path, imports);
      else if (g_str_has_suffix (path, ".css"))
        g_string_append_printf (imports, "@import url(\"resource://%s\");\n", path);
    }
}

/* All in one provider: among several the last would win, however exact another's selector. */
static void
load_style_sheets (const char *folder)
{
  g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();
  g_autoptr (GString) imports = g_string_new (NULL);

  import_style_sheets (folder, imports);
  gtk_css_provider_load_from_data (provider, imports->str, -1);
  gtk_style_context_add_provider_for_display (gdk_display_get_default (), GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

/* The first text waits for the list of fonts, and another processor can have it ready by then. */
static gpointer
list_fonts (gpointer unused)
{
  FcInit ();
  return NULL;
}

static void
list_icons (GTask *task, gpointer theme, gpointer unused, GCancellable *cancellable)
{
  g_task_return_boolean (task, gtk_icon_theme_has_icon (theme, APSIS_APP_ID));
}

/* Each library that brings icons has the theme read again, which the first window would wait for. */
static void
list_icons_aside (void)
{
  g_autoptr (GTask) task = g_task_new (gtk_icon_theme_get_for_display (gdk_display_get_default ()), NULL, NULL, NULL);

  g_task_run_in_thread (task, list_icons);
}

static void
apsis_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { .name = "new-window", .activate = on_new_window },
    { .name = "quit", .activate = on_quit },
    { .name = "about", .activate = on_about },
    { .name = "style", .parameter_type = "s", .state = "'system'", .change_state = on_style_change },
  };
  g_autofree char *style = apsis_settings_dup ("style");
  GThread *helper = g_thread_new ("warm-up", list_fonts, NULL);

  G_APPLICATION_CLASS (apsis_application_parent_class)->startup (application);
  gtk_source_init ();
  list_icons_aside ();
  g_set_application_name ("Apsis");
  gtk_window_set_default_icon_name (APSIS_APP_ID);
  load_style_sheets ("/app/apsis/ui/");
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions), application);
  if (style != NULL)
    g_action_group_change_action_state (G_ACTION_GROUP (application), "style", g_variant_new_string (style));
  g_thread_join (helper);
}

static void
apsis_application_shutdown (GApplication *application)
{
  apsis_settings_flush ();
  apsis_drafts_tidy ();
  G_APPLICATION_CLASS (apsis_application_parent_class)->shutdown (application);
}

static void
apsis_application_class_init (ApsisApplicationClass *class)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (class);

  application_class->startup = apsis_application_startup;
  application_class->shutdown = apsis_application_shutdown;
  application_class->activate = apsis_application_activate;
  application_class->handle_local_options = apsis_application_handle_local_options;
  application_class->command_line = apsis_application_command_line;
}

static void
apsis_application_init (ApsisApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_set_option_context_summary (application, _ ("Designs screens for Matrix Orbital graphic displays."));
  g_application_add_main_option (application, "example", 0, 0, G_OPTION_ARG_STRING,
                                 _ ("Open a copy of an example, if no file is named"), _ ("NAME"));
  g_application_add_main_option (application, "port", 0, 0, G_OPTION_ARG_STRING,
                                 _ ("Start Live on this port; “virtual” is the built-in display"), _ ("PORT"));
  g_application_add_main_option (application, "version", 0, 0, G_OPTION_ARG_NONE, _ ("Print the version"), NULL);
  g_application_add_main_option (application, G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, "", _ ("[FILE…]"));
}

ApsisApplication *
apsis_application_new (GApplicationFlags flags)
{
  return g_object_new (APSIS_TYPE_APPLICATION, "application-id", APSIS_APP_ID, "flags",
                       flags | G_APPLICATION_HANDLES_COMMAND_LINE, "resource-base-path", "/app/apsis", NULL);
}
