/* The main window: its header bar, its pages and the actions that work on any of them. */
#include "shell/window.h"

#include "base/i18n.h"
#include "dialogs/deploy-dialog.h"
#include "dialogs/export-dialog.h"
#include "dialogs/find-dialog.h"
#include "dialogs/new-dialog.h"
#include "dialogs/retarget-dialog.h"
#include "import/import.h"
#include "live/job.h"
#include "live/live-button.h"
#include "live/virtual-window.h"
#include "shell/application.h"
#include "shell/file-bar.h"
#include "shell/manual.h"
#include "shell/no-project.h"
#include "shell/pages.h"
#include "shell/welcome.h"
#include "widgets/dialogs.h"
#include "workspace/named-actions.h"
#include "workspace/settings.h"

struct _ApsisWindow
{
  AdwApplicationWindow parent_instance;

  ApsisWorkspace *workspace;
  const char *page_before_run; /* interned */
  GSignalGroup *text_signals;
  GtkWindow *busy_question; /* weak */

  GtkWidget *project_start, *project_end, *undo_button, *redo_button;
  GtkLabel *name_label, *target_label;
  GtkStack *title_stack;
  AdwBin *bar_bin, *live_bin;
  AdwToastOverlay *toasts;
  AdwViewSwitcher *switcher;
  AdwViewStack *pages;
};

G_DEFINE_FINAL_TYPE (ApsisWindow, apsis_window, ADW_TYPE_APPLICATION_WINDOW)

static const ApsisShortcut project_shortcuts[] = {
  { .keys = "<Control>n", .action = "win.new", .title = N_ ("New project") },
  { .keys = "<Control>o", .action = "win.open", .title = N_ ("Open") },
  { .keys = "<Control>s", .action = "file.save", .title = N_ ("Save") },
  { .keys = "<Control><Shift>s", .action = "file.save-as", .title = N_ ("Save as") },
  { .keys = "<Control>z", .action = "win.undo", .title = N_ ("Undo") },
  { .keys = "<Control><Shift>z <Control>y", .action = "win.redo", .title = N_ ("Redo") },
  { .keys = "<Control>f", .action = "win.find", .title = N_ ("Find by name or text") },
  { .keys = "F5", .action = "win.run", .title = N_ ("Start or stop Run mode") },
  { .keys = "F6", .action = "live.toggle", .title = N_ ("Start or stop Live") },
  { .keys = "F7", .action = "win.deploy", .title = N_ ("Deploy") },
  { .keys = "<Control>e", .action = "win.export", .title = N_ ("Export") },
  { NULL },
};

static const ApsisShortcut window_shortcuts[] = {
  { .keys = "<Alt>1", .action = "win.page::design", .title = N_ ("Design page") },
  { .keys = "<Alt>2", .action = "win.page::behaviour", .title = N_ ("Behaviour page") },
  { .keys = "<Alt>3", .action = "win.page::scripts", .title = N_ ("Scripts page") },
  { .keys = "<Alt>4", .action = "win.page::assets", .title = N_ ("Assets page") },
  { .keys = "<Alt>5", .action = "win.page::display", .title = N_ ("Display page") },
  { .keys = "F1", .action = "win.manual", .title = N_ ("Manual") },
  { .keys = "F10", .title = N_ ("Main menu") },
  { .keys = "<Control>question", .action = "win.shortcuts", .title = N_ ("Keyboard shortcuts") },
  { .keys = "<Control><Shift>n", .action = "app.new-window", .title = N_ ("New window") },
  { .keys = "<Control>w", .action = "window.close", .title = N_ ("Close the window") },
  { .keys = "<Control>q", .action = "app.quit", .title = N_ ("Quit") },
  { NULL },
};

ApsisWorkspace *
apsis_window_get_workspace (ApsisWindow *self)
{
  return self->workspace;
}

static ApsisDocument *
document_of (ApsisWindow *self)
{
  return apsis_workspace_get_document (self->workspace);
}

gboolean
apsis_window_recover (ApsisWindow *self, ApsisDraft *draft, GError **error)
{
  return apsis_file_bar_recover (APSIS_FILE_BAR (adw_bin_get_child (self->bar_bin)), draft, error);
}

static void
show_new_project (ApsisDocument *document)
{
  apsis_application_show_document (apsis_application_get (), document, NULL);
}

static void
on_new (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_new_dialog_present (self, show_new_project);
}

static void
on_virtual_display (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisWindow *self = data;

  apsis_virtual_window_open (gtk_window_get_application (GTK_WINDOW (self)),
                             self->workspace != NULL ? apsis_workspace_get_target (self->workspace) : NULL);
}

static void
on_retarget (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_retarget_dialog_present (APSIS_WINDOW (self)->workspace);
}

static void
on_export (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_export_dialog_present (APSIS_WINDOW (self)->workspace);
}

static void
on_find (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_find_dialog_show (APSIS_WINDOW (self)->workspace);
}

static void
on_manual (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_manual_open (self);
}

static void
on_deploy (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_deploy_dialog_present (APSIS_WINDOW (self)->workspace);
}

static void
on_show_folder (GSimpleAction *action, GVariant *uri, gpointer self)
{
  gtk_show_uri (self, g_variant_get_string (uri, NULL), GDK_CURRENT_TIME);
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisWindow *self = data;
  ApsisFileRequest request = {
    .title = _ ("Open Project"),
    .action = GTK_FILE_CHOOSER_ACTION_OPEN,
    .several = TRUE,
    .filter = _ ("Projects, and files to import"),
    .extensions = "apsis " APSIS_IMPORT_EXTENSIONS,
  };

  if (self->workspace != NULL && apsis_document_get_path (document_of (self)) != NULL)
    request.folder = apsis_document_get_folder (document_of (self));
  apsis_choose_file (self, &request, apsis_open_or_explain, NULL, NULL);
}

static void
on_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisWindow *self = data;
  GtkWindow *window;

  if (self->workspace != NULL)
    apsis_pages_build_all (self->pages, self->workspace);
  window = apsis_shortcuts_window_new ();
  g_object_set (window, "transient-for", self, "modal", TRUE, NULL);
  apsis_dialog_present (window);
}

static gboolean
holds (const ApsisNode *root, const char *list, const ApsisNode *child)
{
  for (guint i = 0; i < apsis_node_count (root, list); i++)
    if (apsis_node_child (root, list, i) == child)
      return TRUE;
  return FALSE;
}

/* The uid of a child of @list that differs from what it was @before: @shown if that does. Otherwise 0. */
static guint
find_changed (const ApsisNode *before, const ApsisNode *after, const char *list, guint shown)
{
  guint changed = 0;

  for (guint i = 0; i < apsis_node_count (after, list) && (changed == 0 || changed != shown); i++)
    {
      const ApsisNode *child = apsis_node_child (after, list, i);

      if (!holds (before, list, child))
        changed = apsis_node_uid (child);
    }
  return changed;
}

/* Undoes or redoes, and turns to the screen or script that has changed, so that nothing changes unseen. */
static void
on_history (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisWindow *self = data;
  ApsisDocument *document = document_of (self);
  GtkTextBuffer *text = apsis_workspace_get_text (self->workspace);
  g_autoptr (ApsisNode) before = apsis_node_ref (apsis_document_get_root (document));
  const gboolean back = g_str_equal (g_action_get_name (G_ACTION (action)), "undo");
  guint screen, script;

  if (text != NULL)
    {
      (back ? gtk_text_buffer_undo : gtk_text_buffer_redo) (text);
      return;
    }
  (back ? apsis_document_undo : apsis_document_redo) (document);
  screen = find_changed (before, apsis_document_get_root (document), "screens",
                         apsis_workspace_get_screen (self->workspace));
  script = find_changed (before, apsis_document_get_root (document), "scripts", 0);
  if (screen != 0)
    apsis_workspace_set_screen (self->workspace, screen);
  else if (script != 0)
    apsis_workspace_reveal (self->workspace, script);
}

static void
on_page (GSimpleAction *action, GVariant *name, gpointer data)
{
  ApsisWindow *self = data;

  if (adw_view_stack_get_child_by_name (self->pages, g_variant_get_string (name, NULL)) != NULL)
    apsis_workspace_show_page (self->workspace, g_variant_get_string (name, NULL));
}

static void
on_run_change (GSimpleAction *action, GVariant *state, gpointer data)
{
  ApsisWindow *self = data;

  apsis_workspace_show_page (self->workspace, g_variant_get_boolean (state) ? "run" : self->page_before_run);
}

static void
on_page_changed (ApsisWindow *self)
{
  const char *page = apsis_workspace_get_page (self->workspace);
  const gboolean running = g_str_equal (page, "run");

  if (!running)
    self->page_before_run = page;
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), "run")),
                             g_variant_new_boolean (running));
}

static void
update_title (ApsisWindow *self)
{
  g_autofree char *name = apsis_document_dup_title (document_of (self));
  g_autofree char *target = apsis_target_describe (apsis_workspace_get_target (self->workspace));
  g_autofree char *marked = g_strconcat (apsis_document_is_modified (document_of (self)) ? "• " : "", name, NULL);
  g_autofree char *title = g_strconcat (marked, " – Apsis", NULL);

  if (!g_str_equal (gtk_label_get_text (self->name_label), marked))
    {
      gtk_label_set_text (self->name_label, marked);
      gtk_window_set_title (GTK_WINDOW (self), title);
    }
  gtk_label_set_text (self->target_label, target);
}

static void
update_history (ApsisWindow *self)
{
  GtkTextBuffer *text = apsis_workspace_get_text (self->workspace);
  const char *undo = text == NULL ? apsis_document_undo_label (document_of (self)) : NULL;
  const char *redo = text == NULL ? apsis_document_redo_label (document_of (self)) : NULL;
  g_autofree char *undo_tip = undo != NULL ? g_strdup_printf (_ ("Undo “%s”"), undo) : g_strdup (_ ("Undo"));
  g_autofree char *redo_tip = redo != NULL ? g_strdup_printf (_ ("Redo “%s”"), redo) : g_strdup (_ ("Redo"));

  apsis_action_set_enabled (G_ACTION_MAP (self), "undo",
                            text != NULL ? gtk_text_buffer_get_can_undo (text) : undo != NULL);
  apsis_action_set_enabled (G_ACTION_MAP (self), "redo",
                            text != NULL ? gtk_text_buffer_get_can_redo (text) : redo != NULL);
  gtk_widget_set_tooltip_text (self->undo_button, undo_tip);
  gtk_widget_set_tooltip_text (self->redo_button, redo_tip);
  update_title (self);
}

static void
on_text_changed (ApsisWindow *self)
{
  GtkTextBuffer *text = apsis_workspace_get_text (self->workspace);

  g_signal_group_set_target (self->text_signals, text);
  update_history (self);
}

/* The user may be back from changing a font or a picture in another program. */
static void
on_active_changed (ApsisWindow *self)
{
  if (self->workspace != NULL && gtk_window_is_active (GTK_WINDOW (self)))
    apsis_workspace_check_files (self->workspace);
}

void
apsis_window_show_welcome (ApsisWindow *self)
{
  adw_toast_overlay_set_child (self->toasts, apsis_welcome_new ());
  gtk_widget_grab_focus (adw_toast_overlay_get_child (self->toasts));
}

void
apsis_window_show_document (ApsisWindow *self, ApsisDocument *document)
{
  static const GActionEntry actions[] = {
    { .name = "undo", .activate = on_history },
    { .name = "redo", .activate = on_history },
    { .name = "retarget", .activate = on_retarget },
    { .name = "find", .activate = on_find },
    { .name = "export", .activate = on_export },
    { .name = "deploy", .activate = on_deploy },
    { .name = "show-folder", .activate = on_show_folder, .parameter_type = "s" },
    { .name = "page", .activate = on_page, .parameter_type = "s" },
    { .name = "run", .state = "false", .change_state = on_run_change },
  };

  g_return_if_fail (self->workspace == NULL);
  self->workspace = apsis_workspace_new (document, self->toasts, NULL);
  g_return_if_fail (self->workspace != NULL);
  apsis_settings_bind ("tint", self->workspace, "tint");
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);

  self->pages = ADW_VIEW_STACK (adw_view_stack_new ());
  adw_view_stack_set_hhomogeneous (self->pages, FALSE);
  adw_view_stack_set_vhomogeneous (self->pages, FALSE);
  adw_toast_overlay_set_child (self->toasts, GTK_WIDGET (self->pages));
  apsis_pages_add (self->pages, self->workspace);
  adw_view_switcher_set_stack (self->switcher, self->pages);
  adw_bin_set_child (self->bar_bin, apsis_file_bar_new (self->workspace));
  adw_bin_set_child (self->live_bin, apsis_live_button_new (self->workspace));
  gtk_stack_set_visible_child (self->title_stack, GTK_WIDGET (self->switcher));
  gtk_widget_show (self->project_start);
  gtk_widget_show (self->project_end);

  g_signal_connect_object (document, "notify::modified", G_CALLBACK (update_history), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->workspace, "notify::page", G_CALLBACK (on_page_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->workspace, "text-changed", G_CALLBACK (on_text_changed), self, G_CONNECT_SWAPPED);
  self->text_signals = g_signal_group_new (GTK_TYPE_TEXT_BUFFER);
  g_signal_group_connect_swapped (self->text_signals, "notify::can-undo", G_CALLBACK (update_history), self);
  g_signal_group_connect_swapped (self->text_signals, "notify::can-redo", G_CALLBACK (update_history), self);
  update_history (self);
  on_page_changed (self);
  gtk_widget_child_focus (GTK_WIDGET (self->pages), GTK_DIR_TAB_FORWARD);
}

/* The work goes on while the user is asked about unsaved changes, since that may keep the window open. */
static void
on_stop_agreed (gpointer window, const char *answer, gpointer unused)
{
  if (apsis_file_bar_may_close (APSIS_FILE_BAR (adw_bin_get_child (APSIS_WINDOW (window)->bar_bin))))
    gtk_window_destroy (window);
}

static gboolean
apsis_window_close_request (GtkWindow *window)
{
  ApsisWindow *self = APSIS_WINDOW (window);
  GtkWidget *bar = adw_bin_get_child (self->bar_bin);

  /* A field takes in what has been typed when it loses the focus. */
  gtk_window_set_focus (window, NULL);
  if (self->workspace != NULL && apsis_jobs_are_under_way (self->workspace))
    {
      if (self->busy_question == NULL || !gtk_widget_get_visible (GTK_WIDGET (self->busy_question)))
        g_set_weak_pointer (&self->busy_question, apsis_jobs_ask_to_stop (self, self->workspace, on_stop_agreed, NULL));
      return TRUE;
    }
  if (bar != NULL && !apsis_file_bar_may_close (APSIS_FILE_BAR (bar)))
    return TRUE;
  return GTK_WINDOW_CLASS (apsis_window_parent_class)->close_request (window);
}

/* Something else may still hold the window when it is destroyed, and its project must end then all the same. */
static void
apsis_window_unrealize (GtkWidget *widget)
{
  ApsisWindow *self = APSIS_WINDOW (widget);

  GTK_WIDGET_CLASS (apsis_window_parent_class)->unrealize (widget);
  if (self->workspace == NULL)
    return;
  g_signal_handlers_disconnect_by_data (document_of (self), self);
  g_signal_handlers_disconnect_by_data (self->workspace, self);
  g_clear_object (&self->text_signals);
  g_clear_weak_pointer (&self->busy_question);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  apsis_workspace_close (self->workspace);
  adw_view_switcher_set_stack (self->switcher, NULL);
  adw_bin_set_child (self->bar_bin, NULL);
  adw_bin_set_child (self->live_bin, NULL);
  adw_toast_overlay_set_child (self->toasts, NULL);
  g_clear_object (&self->workspace);
}

static void
apsis_window_class_init (ApsisWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->unrealize = apsis_window_unrealize;
  GTK_WINDOW_CLASS (class)->close_request = apsis_window_close_request;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/shell/window.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, project_start);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, project_end);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, name_label);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, target_label);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, title_stack);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, bar_bin);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, live_bin);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, ApsisWindow, switcher);
}

static void
apsis_window_init (ApsisWindow *self)
{
  static const GActionEntry actions[] = {
    { .name = "new", .activate = on_new },
    { .name = "virtual-display", .activate = on_virtual_display },
    { .name = "open", .activate = on_open },
    { .name = "manual", .activate = on_manual },
    { .name = "shortcuts", .activate = on_shortcuts },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  apsis_window_add_projectless_actions (self);
  apsis_shortcuts_add (GTK_WIDGET (self), APSIS_SHORTCUTS_SHOWN, N_ ("Project"), project_shortcuts);
  apsis_shortcuts_add (GTK_WIDGET (self), APSIS_SHORTCUTS_SHOWN, N_ ("Window"), window_shortcuts);
  apsis_settings_bind ("window-width", self, "default-width");
  apsis_settings_bind ("window-height", self, "default-height");
  apsis_settings_bind ("window-maximized", self, "maximized");
  g_signal_connect (self, "notify::is-active", G_CALLBACK (on_active_changed), NULL);
}

ApsisWindow *
apsis_window_new (GtkApplication *application)
{
  ApsisWindow *self = g_object_new (APSIS_TYPE_WINDOW, "application", application, NULL);
  /* A dialog blocks only the windows of its own group. */
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();
  gtk_window_group_add_window (group, GTK_WINDOW (self));
  return self;
}
