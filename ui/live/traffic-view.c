/* The log of what goes to and from the connected display, with a console for script text. */
#include "live/traffic-view.h"

#include "base/i18n.h"
#include "live/job.h"
#include "widgets/dialogs.h"
#include "widgets/list-rows.h"

#define HEX_BYTES 12

struct _ApsisTrafficView
{
  AdwBin parent_instance;
  ApsisWorkspace *workspace;
  GtkFilterListModel *shown;
  GPtrArray *history;
  guint history_at;
  gboolean following; /* the newest line is kept in view */
  guint scroll_source;
  GtkListView *list;
  GtkAdjustment *position;
  GtkEditable *search, *console;
  GtkDropDown *direction;
  GtkLabel *empty, *problem;
};

G_DEFINE_FINAL_TYPE (ApsisTrafficView, apsis_traffic_view, ADW_TYPE_BIN)

static GListStore *
get_log (ApsisTrafficView *self)
{
  return apsis_connection_get_traffic (apsis_workspace_get_connection (self->workspace));
}

static void
setup_line (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "css-classes", (const char *[]){ "dim-label", NULL }, NULL));
  gtk_box_append (GTK_BOX (box), gtk_label_new (NULL));
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL));
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                                               (const char *[]){ "dim-label", NULL }, NULL));
  gtk_list_item_set_child (item, box);
}

static void
bind_line (GtkListItemFactory *factory, GtkListItem *item)
{
  ApsisTraffic *traffic = gtk_list_item_get_item (item);
  gboolean sent = apsis_traffic_get_direction (traffic) == APSIS_TO_DISPLAY;
  g_autofree char *time = apsis_traffic_dup_time (traffic);
  g_autofree char *hex = apsis_traffic_dup_hex (traffic, HEX_BYTES);
  const char *texts[] = { time, sent ? "→" : "←", apsis_traffic_get_text (traffic), hex };
  GtkWidget *label = gtk_widget_get_first_child (gtk_list_item_get_child (item));

  gtk_widget_set_css_classes (gtk_widget_get_next_sibling (label),
                              (const char *[]){ sent ? "accent" : "success", NULL });
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++, label = gtk_widget_get_next_sibling (label))
    gtk_label_set_text (GTK_LABEL (label), texts[i]);
}

/* Activating a line copies it whole. */
static void
on_activate (ApsisTrafficView *self, guint position)
{
  g_autoptr (ApsisTraffic) traffic = g_list_model_get_item (G_LIST_MODEL (self->shown), position);
  g_autofree char *line = apsis_traffic_dup_line (traffic);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), line);
  apsis_workspace_toast (self->workspace, _ ("The line was copied"));
}

static gboolean
matches_filter (gpointer traffic, gpointer data)
{
  ApsisTrafficView *self = data;
  guint only = gtk_drop_down_get_selected (self->direction);
  const char *text = gtk_editable_get_text (self->search);

  return (only == 0 || (only == 1) == (apsis_traffic_get_direction (traffic) == APSIS_TO_DISPLAY))
         && (*text == '\0' || apsis_traffic_matches (traffic, text));
}

static void
on_filter_changed (ApsisTrafficView *self)
{
  if (self->shown != NULL)
    gtk_filter_changed (gtk_filter_list_model_get_filter (self->shown), GTK_FILTER_CHANGE_DIFFERENT);
}

static void
scroll_to_end (gpointer data)
{
  ApsisTrafficView *self = data;

  self->scroll_source = 0;
  if (self->following)
    gtk_adjustment_set_value (self->position, gtk_adjustment_get_upper (self->position));
}

/* Not at once: the list is in the middle of its layout. */
static void
on_resized (ApsisTrafficView *self)
{
  if (self->following && self->scroll_source == 0)
    self->scroll_source = g_idle_add_once (scroll_to_end, self);
}

static void
on_lines_changed (ApsisTrafficView *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->empty), g_list_model_get_n_items (G_LIST_MODEL (self->shown)) == 0);
  on_resized (self);
}

static void
on_scrolled (ApsisTrafficView *self)
{
  if (self->scroll_source == 0)
    self->following = gtk_adjustment_get_value (self->position) + 1.2 * gtk_adjustment_get_page_size (self->position)
                      >= gtk_adjustment_get_upper (self->position);
}

/* A hidden log costs nothing while the link is busy. */
static void
on_map (ApsisTrafficView *self)
{
  self->following = TRUE;
  gtk_filter_list_model_set_model (self->shown, G_LIST_MODEL (get_log (self)));
}

static void
on_unmap (ApsisTrafficView *self)
{
  gtk_filter_list_model_set_model (self->shown, NULL);
}

static void
on_sent (GObject *connection, GAsyncResult *result, gpointer view)
{
  g_autoptr (ApsisTrafficView) self = view;
  g_autoptr (GError) error = NULL;

  if (!apsis_connection_run_finish (APSIS_CONNECTION (connection), result, NULL, &error)
      && gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    apsis_label_show (self->problem, error->message);
}

static void
on_send (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisTrafficView *self = APSIS_TRAFFIC_VIEW (widget);
  const ApsisTarget *target = apsis_connected_target (self->workspace);
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (self->console)));
  g_autofree char *statement = g_strconcat (text, g_str_has_suffix (text, ")") ? ";" : "", NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (target == NULL || *text == '\0')
    return;
  bytes = apsis_script_assemble (apsis_command_set (target), statement,
                                 apsis_workspace_get_bundle (self->workspace)->symbols, &error);
  apsis_label_show (self->problem, error != NULL ? error->message : NULL);
  if (bytes == NULL)
    return;
  apsis_connection_send (apsis_workspace_get_connection (self->workspace), bytes,
                         apsis_jobs_get_cancellable (self->workspace), on_sent, g_object_ref (self));
  g_ptr_array_add (self->history, g_steal_pointer (&text));
  self->history_at = self->history->len;
  self->following = TRUE;
  gtk_editable_set_text (self->console, "");
}

static void
on_console_activate (ApsisTrafficView *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "traffic.send", NULL);
}

static gboolean
on_console_key (ApsisTrafficView *self, guint key)
{
  if (key == GDK_KEY_Up && self->history_at > 0)
    self->history_at--;
  else if (key == GDK_KEY_Down && self->history_at < self->history->len)
    self->history_at++;
  else
    return GDK_EVENT_PROPAGATE;
  gtk_editable_set_text (self->console,
                         self->history_at < self->history->len ? self->history->pdata[self->history_at] : "");
  gtk_editable_set_position (self->console, -1);
  return GDK_EVENT_STOP;
}

static void
save_log (gpointer owner, const char *path, gpointer unused)
{
  g_autoptr (GError) error = NULL;

  if (!apsis_traffic_save (G_LIST_MODEL (APSIS_TRAFFIC_VIEW (owner)->shown), path, &error))
    apsis_show_error (owner, _ ("Could Not Save the Log"), error);
}

static void
on_save (GtkWidget *self, const char *action, GVariant *parameter)
{
  const ApsisFileRequest request = { .title = _ ("Save Traffic Log"),
                                     .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                     .name = _ ("traffic.txt") };

  apsis_choose_file (self, &request, save_log, NULL, NULL);
}

static void
on_clear (GtkWidget *self, const char *action, GVariant *parameter)
{
  g_list_store_remove_all (get_log (APSIS_TRAFFIC_VIEW (self)));
}

static void
on_connection (ApsisTrafficView *self)
{
  gboolean connected = apsis_connected_target (self->workspace) != NULL;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "traffic.send", connected);
  gtk_label_set_text (self->empty, connected ? _ ("No traffic to show")
                                             : _ ("Connect to a display to see what is sent and received"));
}

static void
apsis_traffic_view_dispose (GObject *object)
{
  ApsisTrafficView *self = APSIS_TRAFFIC_VIEW (object);

  self->following = FALSE;
  g_clear_handle_id (&self->scroll_source, g_source_remove);
  if (self->shown != NULL)
    g_signal_handlers_disconnect_by_data (self->shown, self);
  G_OBJECT_CLASS (apsis_traffic_view_parent_class)->dispose (object);
  g_clear_object (&self->shown);
  g_clear_object (&self->workspace);
  g_clear_pointer (&self->history, g_ptr_array_unref);
}

static void
apsis_traffic_view_class_init (ApsisTrafficViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_traffic_view_dispose;
  gtk_widget_class_install_action (widget_class, "traffic.send", NULL, on_send);
  gtk_widget_class_install_action (widget_class, "traffic.save", NULL, on_save);
  gtk_widget_class_install_action (widget_class, "traffic.clear", NULL, on_clear);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/live/traffic-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisTrafficView, list);
  gtk_widget_class_bind_template_child (widget_class, ApsisTrafficView, position);
  gtk_widget_class_bind_template_child (widget_class, ApsisTrafficView, search);
  gtk_widget_class_bind_template_child (widget_class, ApsisTrafficView, console);
  gtk_widget_class_bind_template_child (widget_class, ApsisTrafficView, direction);
  gtk_widget_class_bind_template_child (widget_class, ApsisTrafficView, empty);
  gtk_widget_class_bind_template_child (widget_class, ApsisTrafficView, problem);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_filter_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_scrolled);
  gtk_widget_class_bind_template_callback (widget_class, on_resized);
  gtk_widget_class_bind_template_callback (widget_class, on_console_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_console_key);
}

static void
apsis_traffic_view_init (ApsisTrafficView *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkStringList) directions =
      gtk_string_list_new ((const char *[]){ _ ("Both Ways"), _ ("Sent"), _ ("Received"), NULL });
  g_autoptr (GtkNoSelection) selection = NULL;

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drop_down_set_model (self->direction, G_LIST_MODEL (directions));
  self->history = g_ptr_array_new_with_free_func (g_free);
  self->shown = gtk_filter_list_model_new (NULL, GTK_FILTER (gtk_custom_filter_new (matches_filter, self, NULL)));
  selection = gtk_no_selection_new (g_object_ref (G_LIST_MODEL (self->shown)));
  g_signal_connect (factory, "setup", G_CALLBACK (setup_line), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_line), NULL);
  g_signal_connect_swapped (self->shown, "items-changed", G_CALLBACK (on_lines_changed), self);
  g_signal_connect (self, "map", G_CALLBACK (on_map), NULL);
  g_signal_connect (self, "unmap", G_CALLBACK (on_unmap), NULL);
  g_object_set (self->list, "factory", factory, "model", selection, NULL);
}

GtkWidget *
apsis_traffic_view_new (ApsisWorkspace *workspace)
{
  ApsisTrafficView *self = g_object_new (APSIS_TYPE_TRAFFIC_VIEW, NULL);

  self->workspace = g_object_ref (workspace);
  apsis_watch_connection (workspace, self, G_CALLBACK (on_connection));
  return GTK_WIDGET (self);
}
