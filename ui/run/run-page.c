/* Run mode's page. The display has power only while the page shows. */
#include "run/run-page.h"

#include "base/i18n.h"
#include "live/live.h"
#include "live/virtual-view.h"
#include "run/recording-bar.h"
#include "run/value-row.h"
#include "widgets/dialogs.h"
#include "widgets/list-rows.h"

#define MAX_EVENT_LINES 200
#define MAX_ARRAY_ROWS 64

struct _ApsisRunPage
{
  AdwBin parent_instance;
  ApsisWorkspace *workspace;
  ApsisRun *run;
  gboolean updating;
  GtkStack *stack;
  AdwStatusPage *failure;
  ApsisVirtualView *view;
  GtkDropDown *screens;
  GtkListBox *values;
  GtkWidget *controls, *guest, *table_row, *no_events;
  ApsisRecordingBar *recording;
  GtkLabel *table_name;
  GtkSpinButton *rate;
  GtkTextView *events;
};

G_DEFINE_FINAL_TYPE (ApsisRunPage, apsis_run_page, ADW_TYPE_BIN)

static gboolean
is_listed (ApsisRunPage *self, ApsisElement element)
{
  return element.index < MAX_ARRAY_ROWS
         && (element.variable->kind == NULL || apsis_run_shows (self->run, element.variable));
}

/* Rows that stay are left alone: one of them may be being dragged past the limit that has opened an alarm. */
static void
show_screen (ApsisRunPage *self)
{
  const GArray *elements = apsis_feeder_get_elements (apsis_run_get_feeder (self->run));
  guint index = GTK_INVALID_LIST_POSITION;
  int position = 0;

  for (guint i = 0; i < elements->len; i++)
    {
      ApsisElement element = g_array_index (elements, ApsisElement, i);
      GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->values, position);
      gboolean has_row = row != NULL && apsis_value_row_is_for (APSIS_VALUE_ROW (row), element);

      if (is_listed (self, element) && !has_row)
        gtk_list_box_insert (self->values, apsis_value_row_new (self->run, element), position);
      else if (!is_listed (self, element) && has_row)
        gtk_list_box_remove (self->values, GTK_WIDGET (row));
      position += is_listed (self, element);
    }
  g_ptr_array_find (apsis_run_get_bundle (self->run)->screens, apsis_run_get_screen (self->run), &index);
  self->updating = TRUE;
  gtk_drop_down_set_selected (self->screens, index);
  self->updating = FALSE;
}

static void
renew_rows (ApsisRunPage *self)
{
  apsis_list_box_clear (self->values);
  show_screen (self);
}

static void
on_screen_chosen (ApsisRunPage *self)
{
  guint index = gtk_drop_down_get_selected (self->screens);

  if (!self->updating && index != GTK_INVALID_LIST_POSITION)
    apsis_run_show (self->run, apsis_run_get_bundle (self->run)->screens->pdata[index]);
}

static void
on_event (ApsisRunPage *self, const char *line, const char *hex)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->events);
  g_autofree char *bytes = g_strconcat ("  ", hex, "\n", NULL);
  GtkTextIter from, to;
  /* The newest is on top, where it needs no scrolling to be seen. */
  gtk_text_buffer_get_start_iter (buffer, &from);
  gtk_text_buffer_insert (buffer, &from, line, -1);
  gtk_text_buffer_insert_with_tags_by_name (buffer, &from, bytes, -1, "bytes", NULL);
  gtk_text_buffer_get_iter_at_line (buffer, &from, MAX_EVENT_LINES);
  gtk_text_buffer_get_end_iter (buffer, &to);
  gtk_text_buffer_delete (buffer, &from, &to);
  gtk_widget_hide (self->no_events);
}

static void
on_display_changed (ApsisRunPage *self)
{
  ApsisVirtualState state = apsis_virtual_display_get_state (apsis_run_get_display (self->run));

  if (state.has_client)
    apsis_recording_bar_stop (self->recording);
  gtk_widget_set_visible (self->guest, state.has_client);
  gtk_widget_set_sensitive (self->controls, state.powered && !state.has_client);
}

static void
list_screens (ApsisRunPage *self, const ApsisBundle *bundle)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  for (guint i = 0; i < bundle->screens->len; i++)
    gtk_string_list_append (names, ((const ApsisBundleScreen *) bundle->screens->pdata[i])->name);
  self->updating = TRUE;
  gtk_drop_down_set_model (self->screens, G_LIST_MODEL (names));
  self->updating = FALSE;
}

static gboolean
binds_keys (const ApsisBundle *bundle)
{
  for (guint i = 0; i < bundle->screens->len; i++)
    {
      const GPtrArray *bindings = ((ApsisBundleScreen *) bundle->screens->pdata[i])->bindings;

      for (guint k = 0; k < bindings->len; k++)
        if (((ApsisBinding *) bindings->pdata[k])->input == APSIS_INPUT_KEY)
          return TRUE;
    }
  return FALSE;
}

static const char *
describe_inputs (const ApsisBundle *bundle)
{
  if (bundle->target.model->touch)
    return binds_keys (bundle) ? _ ("Touch the screen or press a key.") : _ ("Touch the screen.");
  return bundle->target.model->keypad != NULL ? _ ("Press a key.")
                                              : _ ("This display has no keys and no touch screen.");
}

static void
start (ApsisRunPage *self)
{
  ApsisBundle *bundle = apsis_workspace_get_bundle (self->workspace);
  g_autoptr (GError) error = NULL;
  g_autofree char *why = NULL;
  ApsisVirtualDisplay *display;

  apsis_recording_bar_stop (self->recording);
  list_screens (self, bundle);
  apsis_list_box_clear (self->values);
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->events), "", 0);
  gtk_label_set_text (GTK_LABEL (self->no_events), describe_inputs (bundle));
  gtk_widget_show (self->no_events);
  apsis_virtual_view_set_display (self->view, NULL);
  gtk_stack_set_visible_child_name (self->stack, apsis_run_start (self->run, bundle, &error) ? "running" : "failure");
  if (error != NULL)
    {
      why = g_markup_escape_text (error->message, -1);
      adw_status_page_set_description (self->failure, why);
      return;
    }
  display = apsis_run_get_display (self->run);
  apsis_virtual_view_set_display (self->view, display);
  /* A touch screen seldom has a keypad wired to it. */
  gtk_widget_set_visible (GTK_WIDGET (apsis_unit_get_keys (apsis_virtual_view_get_unit (self->view))),
                          !bundle->target.model->touch || binds_keys (bundle));
  g_signal_handlers_disconnect_by_data (display, self);
  g_signal_connect_object (display, "changed", G_CALLBACK (on_display_changed), self, G_CONNECT_SWAPPED);
  on_display_changed (self);
  for (guint i = 0; i < bundle->problems->len; i++)
    {
      const ApsisProblem *problem = bundle->problems->pdata[i];

      if (problem->severity == APSIS_SEVERITY_ERROR)
        apsis_virtual_view_add_error (self->view, problem->message);
    }
  apsis_connection_follow (apsis_workspace_get_connection (self->workspace), display);
}

static void
on_compiled (ApsisRunPage *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self))
      && apsis_workspace_get_bundle (self->workspace) != apsis_run_get_bundle (self->run))
    start (self);
}

static void
apsis_run_page_map (GtkWidget *widget)
{
  ApsisRunPage *self = APSIS_RUN_PAGE (widget);

  start (self);
  GTK_WIDGET_CLASS (apsis_run_page_parent_class)->map (widget);
  gtk_widget_grab_focus (GTK_WIDGET (apsis_unit_get_glass (apsis_virtual_view_get_unit (self->view))));
}

static void
apsis_run_page_unmap (GtkWidget *widget)
{
  ApsisRunPage *self = APSIS_RUN_PAGE (widget);

  GTK_WIDGET_CLASS (apsis_run_page_parent_class)->unmap (widget);
  apsis_connection_follow (apsis_workspace_get_connection (self->workspace), NULL);
  apsis_recording_bar_stop (self->recording);
  apsis_run_stop (self->run);
}

static void
read_table (GTask *task, gpointer source, gpointer path_and_names, GCancellable *cancellable)
{
  const char *const *strings = path_and_names;
  GError *error = NULL;
  ApsisCsv *table = apsis_csv_read (strings[0], strings + 1, &error);

  if (table != NULL)
    g_task_return_pointer (task, table, (GDestroyNotify) apsis_csv_free);
  else
    g_task_return_error (task, error);
}

static void
on_table_read (GObject *source, GAsyncResult *result, gpointer unused)
{
  ApsisRunPage *self = APSIS_RUN_PAGE (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisCsv) table = g_task_propagate_pointer (G_TASK (result), &error);
  g_autofree char *file = g_filename_display_basename (*(char **) g_task_get_task_data (G_TASK (result)));
  g_autofree char *title = NULL;

  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  if (table == NULL)
    {
      apsis_show_error (self, _ ("Could Not Read the CSV File"), error);
      return;
    }
  title = g_strdup_printf (apsis_ngettext ("%s, %u row", "%s, %u rows", table->rows->len), file, table->rows->len);
  gtk_label_set_text (self->table_name, title);
  gtk_widget_show (self->table_row);
  if (apsis_feeder_set_table (apsis_run_get_feeder (self->run), g_steal_pointer (&table)) == 0)
    apsis_workspace_toast (self->workspace, _ ("No column is named like a widget. Choose one beside each value."));
  renew_rows (self);
}

static void
on_table_chosen (gpointer owner, const char *path, gpointer unused)
{
  g_autoptr (GTask) task = g_task_new (owner, NULL, on_table_read, NULL);
  g_autoptr (GStrvBuilder) strings = g_strv_builder_new ();
  g_auto (GStrv) names = apsis_feeder_dup_names (apsis_run_get_feeder (APSIS_RUN_PAGE (owner)->run));

  g_strv_builder_add (strings, path);
  g_strv_builder_addv (strings, (const char **) names);
  g_task_set_task_data (task, g_strv_builder_end (strings), (GDestroyNotify) g_strfreev);
  g_task_run_in_thread (task, read_table);
}

static void
on_load_table (GtkWidget *self, const char *action, GVariant *parameter)
{
  ApsisDocument *document = apsis_workspace_get_document (APSIS_RUN_PAGE (self)->workspace);
  const ApsisFileRequest request = { .title = _ ("Choose a Table of Values"),
                                     .action = GTK_FILE_CHOOSER_ACTION_OPEN,
                                     .folder = apsis_document_get_saved_folder (document),
                                     .filter = _ ("CSV Files"),
                                     .extensions = "csv tsv txt" };

  apsis_choose_file (self, &request, on_table_chosen, NULL, NULL);
}

static void
on_drop_table (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisRunPage *self = APSIS_RUN_PAGE (widget);

  apsis_feeder_set_table (apsis_run_get_feeder (self->run), NULL);
  gtk_widget_hide (self->table_row);
  renew_rows (self);
}

/* The parameter is an ApsisSource. The settings are the operator's, and are left alone. */
static void
on_drive_all (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisRunPage *self = APSIS_RUN_PAGE (widget);
  ApsisFeeder *feeder = apsis_run_get_feeder (self->run);
  g_auto (GStrv) names = apsis_feeder_dup_names (feeder);

  for (guint i = 0; names[i] != NULL; i++)
    apsis_feeder_set_source (feeder, names[i],
                             g_array_index (apsis_feeder_get_elements (feeder), ApsisElement, i).variable->saved
                                 ? APSIS_SOURCE_HAND
                                 : (ApsisSource) g_variant_get_int32 (parameter));
  renew_rows (self);
}

static void
on_back (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_run_back (APSIS_RUN_PAGE (self)->run);
}

static void
on_recording_shown (ApsisRunPage *self)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "run.record",
                                 !gtk_widget_get_visible (GTK_WIDGET (self->recording)));
}

/* A scenario is played from the start, so it is recorded from there. */
static void
on_record (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisRunPage *self = APSIS_RUN_PAGE (widget);

  start (self);
  apsis_recording_bar_start (self->recording);
  gtk_widget_grab_focus (GTK_WIDGET (apsis_unit_get_glass (apsis_virtual_view_get_unit (self->view))));
}

static void
on_restart (GtkWidget *self, const char *action, GVariant *parameter)
{
  start (APSIS_RUN_PAGE (self));
}

static void
on_screenshot (GtkWidget *self, const char *action, GVariant *parameter)
{
  gtk_widget_activate_action (GTK_WIDGET (APSIS_RUN_PAGE (self)->view), "unit.screenshot", NULL);
}

static void
on_rate (ApsisRunPage *self)
{
  apsis_run_set_rate (self->run, gtk_spin_button_get_value (self->rate));
}

static void
apsis_run_page_dispose (GObject *object)
{
  ApsisRunPage *self = APSIS_RUN_PAGE (object);

  self->updating = TRUE;
  G_OBJECT_CLASS (apsis_run_page_parent_class)->dispose (object);
  g_clear_object (&self->run);
  g_clear_object (&self->workspace);
}

static void
apsis_run_page_class_init (ApsisRunPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_run_page_dispose;
  widget_class->map = apsis_run_page_map;
  widget_class->unmap = apsis_run_page_unmap;
  gtk_widget_class_install_action (widget_class, "run.load-table", NULL, on_load_table);
  gtk_widget_class_install_action (widget_class, "run.drop-table", NULL, on_drop_table);
  gtk_widget_class_install_action (widget_class, "run.drive-all", "i", on_drive_all);
  gtk_widget_class_install_action (widget_class, "run.restart", NULL, on_restart);
  gtk_widget_class_install_action (widget_class, "run.back", NULL, on_back);
  gtk_widget_class_install_action (widget_class, "run.record", NULL, on_record);
  gtk_widget_class_install_action (widget_class, "run.screenshot", NULL, on_screenshot);
  g_type_ensure (APSIS_TYPE_RECORDING_BAR);
  g_type_ensure (APSIS_TYPE_VIRTUAL_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/run/run-page.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, stack);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, failure);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, view);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, screens);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, values);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, controls);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, guest);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, table_row);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, no_events);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, recording);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, table_name);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, rate);
  gtk_widget_class_bind_template_child (widget_class, ApsisRunPage, events);
  gtk_widget_class_bind_template_callback (widget_class, on_screen_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_rate);
}

static void
apsis_run_page_init (ApsisRunPage *self)
{
  self->run = apsis_run_new ();
  self->updating = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_text_buffer_create_tag (gtk_text_view_get_buffer (self->events), "bytes", "foreground", "#85858b", NULL);
  g_signal_connect_object (self->run, "screen", G_CALLBACK (show_screen), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->run, "event", G_CALLBACK (on_event), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->run, "warning", G_CALLBACK (apsis_virtual_view_warn), self->view, G_CONNECT_SWAPPED);
}

GtkWidget *
apsis_run_page_new (ApsisWorkspace *workspace)
{
  ApsisRunPage *self = g_object_new (APSIS_TYPE_RUN_PAGE, NULL);

  self->workspace = g_object_ref (workspace);
  g_object_bind_property (workspace, "tint", self->view, "tint", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (on_compiled), self, G_CONNECT_SWAPPED);
  apsis_recording_bar_attach (self->recording, workspace, self->run);
  g_signal_connect_object (self->recording, "notify::visible", G_CALLBACK (on_recording_shown), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
