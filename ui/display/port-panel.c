/* The ports to connect to, and how the connection is doing. */
#include "display/port-panel.h"

#include "base/i18n.h"
#include "live/job.h"
#include "live/port-list.h"
#include "widgets/list-rows.h"
#include "widgets/target-chooser.h"

struct _ApsisPortPanel
{
  AdwBin parent_instance;
  ApsisWorkspace *workspace;
  char *port; /* the last that was tried */
  GtkImage *state_icon;
  GtkLabel *heading, *detail, *message, *mismatch;
  GtkWidget *spinner, *deploy, *show_unit, *disconnect, *retry, *naming, *unlock, *retarget;
  ApsisTargetChooser *named;
  GtkDropDown *baud;
};

G_DEFINE_FINAL_TYPE (ApsisPortPanel, apsis_port_panel, ADW_TYPE_BIN)

static ApsisConnection *
get_connection (ApsisPortPanel *self)
{
  return apsis_workspace_get_connection (self->workspace);
}

static void
show_state (ApsisPortPanel *self)
{
  static const char *const headings[] = { [APSIS_CONNECTION_CLOSED] = N_ ("Not Connected"),
                                          [APSIS_CONNECTION_OPENING] = N_ ("Looking for a Display…"),
                                          [APSIS_CONNECTION_WAITING] = N_ ("Waiting for the Display"),
                                          [APSIS_CONNECTION_FAILED] = N_ ("Could Not Connect") };
  ApsisConnection *connection = get_connection (self);
  ApsisConnectionState state = apsis_connection_get_state (connection);
  const ApsisTarget *target = apsis_connected_target (self->workspace);
  const char *port = apsis_connection_get_port (connection);
  gboolean waiting = state == APSIS_CONNECTION_OPENING || state == APSIS_CONNECTION_WAITING;
  g_autofree char *heading = target != NULL ? apsis_target_describe (target) : g_strdup (_ (headings[state]));
  g_autofree char *detail = target != NULL && apsis_connection_get_baud (connection) != 0
                                ? g_strdup_printf (_ ("%s at %u baud"), port, apsis_connection_get_baud (connection))
                                : g_strdup (port);

  gtk_label_set_text (self->heading, heading);
  apsis_label_show (self->detail, detail);

  g_object_set (self->state_icon, "visible", state != APSIS_CONNECTION_OPENING, "icon-name",
                target != NULL                     ? "emblem-ok-symbolic"
                : state == APSIS_CONNECTION_CLOSED ? "apsis-page-display-symbolic"
                                                   : "dialog-warning-symbolic",
                NULL);
  gtk_widget_set_visible (self->spinner, state == APSIS_CONNECTION_OPENING);
  gtk_widget_set_css_classes (GTK_WIDGET (self->state_icon),
                              (const char *[]){ target != NULL                     ? "success"
                                                : state == APSIS_CONNECTION_CLOSED ? "dim-label"
                                                                                   : "warning",
                                                NULL });

  gtk_widget_set_visible (
      self->show_unit, target != NULL && apsis_live_get_display (apsis_workspace_get_live (self->workspace)) != NULL);
  gtk_widget_set_visible (self->disconnect, target != NULL || waiting);
  if (port != NULL)
    {
      g_free (self->port);
      self->port = g_strdup (port);
    }
}

static void
show_remedies (ApsisPortPanel *self)
{
  const ApsisTarget *project = apsis_workspace_get_target (self->workspace),
                    *target = apsis_connected_target (self->workspace);
  const GError *error = apsis_connection_get_error (get_connection (self));
  const char *message = error != NULL ? error->message : apsis_connection_get_message (get_connection (self));
  gboolean unknown = g_error_matches (error, G_IO_ERROR, APSIS_LINK_UNKNOWN_MODEL);
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  /* The blank project that the welcome page opens for a display is nobody's concern until it is used. */
  gboolean in_use = g_object_get_data (G_OBJECT (document), "stand-in") == NULL || apsis_document_is_modified (document)
                    || apsis_document_get_path (document) != NULL;
  g_autoptr (GError) difference = NULL;

  if (target != NULL)
    apsis_link_check_target (target, project, &difference);
  apsis_label_show (self->mismatch, in_use && difference != NULL ? difference->message : NULL);
  apsis_label_show (self->message,
                    difference != NULL && g_strcmp0 (message, difference->message) == 0 ? NULL : message);
  gtk_widget_set_visible (self->retarget, in_use && difference != NULL);
  gtk_widget_set_visible (self->deploy, in_use && target != NULL && difference == NULL);
  gtk_widget_set_visible (self->naming, unknown);
  gtk_widget_set_visible (self->retry, error != NULL && !unknown && self->port != NULL);
  gtk_widget_set_visible (self->unlock, g_error_matches (error, G_IO_ERROR, APSIS_LINK_NO_ANSWER)
                                            && project->model->dialect == APSIS_DIALECT_GLK);
}

static void
refresh (ApsisPortPanel *self)
{
  show_state (self);
  show_remedies (self);
}

static void
open_port (ApsisPortPanel *self, const char *port, ApsisLinkOptions options)
{
  g_autofree char *path = g_strdup (port);
  GtkStringObject *baud = gtk_drop_down_get_selected_item (self->baud);

  options.port = path;
  options.expected = *apsis_workspace_get_target (self->workspace);
  options.baud = gtk_drop_down_get_selected (self->baud) == 0
                     ? 0
                     : g_ascii_strtoull (gtk_string_object_get_string (baud), NULL, 10);
  apsis_live_open (apsis_workspace_get_live (self->workspace), &options);
}

/* With no @port, it disconnects. */
static void
change_port (gpointer self, const char *answer, gpointer port)
{
  if (port != NULL)
    open_port (self, port, (ApsisLinkOptions){ 0 });
  else
    apsis_connection_close (get_connection (self));
}

static void
on_port_chosen (ApsisPortPanel *self, const char *port)
{
  apsis_jobs_ask_to_stop (self, self->workspace, change_port, port);
}

static void
on_reconnect (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisPortPanel *self = APSIS_PORT_PANEL (widget);
  ApsisLinkOptions options = { .unlock = g_str_equal (action, "port.unlock") };

  if (g_str_equal (action, "port.connect-as"))
    options.target = *apsis_target_chooser_get (self->named);
  if (self->port != NULL)
    open_port (self, self->port, options);
}

static void
on_disconnect (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_jobs_ask_to_stop (self, APSIS_PORT_PANEL (self)->workspace, change_port, NULL);
}

static void
apsis_port_panel_finalize (GObject *object)
{
  ApsisPortPanel *self = APSIS_PORT_PANEL (object);

  g_object_unref (self->workspace);
  g_free (self->port);
  G_OBJECT_CLASS (apsis_port_panel_parent_class)->finalize (object);
}

static void
apsis_port_panel_class_init (ApsisPortPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_port_panel_finalize;
  gtk_widget_class_install_action (widget_class, "port.retry", NULL, on_reconnect);
  gtk_widget_class_install_action (widget_class, "port.unlock", NULL, on_reconnect);
  gtk_widget_class_install_action (widget_class, "port.connect-as", NULL, on_reconnect);
  gtk_widget_class_install_action (widget_class, "port.disconnect", NULL, on_disconnect);
  g_type_ensure (APSIS_TYPE_PORT_LIST);
  g_type_ensure (APSIS_TYPE_TARGET_CHOOSER);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/display/port-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, state_icon);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, heading);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, detail);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, message);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, mismatch);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, spinner);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, deploy);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, show_unit);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, disconnect);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, retry);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, naming);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, unlock);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, retarget);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, named);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortPanel, baud);
  gtk_widget_class_bind_template_callback (widget_class, on_port_chosen);
}

static int
compare_rates (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

static void
apsis_port_panel_init (ApsisPortPanel *self)
{
  g_autoptr (GtkStringList) titles = gtk_string_list_new ((const char *[]){ _ ("Detect"), NULL });
  g_autoptr (GArray) rates = g_array_new (FALSE, FALSE, sizeof (guint));

  gtk_widget_init_template (GTK_WIDGET (self));
  for (const guint *rate = apsis_baud_rates; *rate != 0; rate++)
    g_array_append_vals (rates, rate, 1);
  g_array_sort (rates, compare_rates);
  for (guint i = 0; i < rates->len; i++)
    gtk_string_list_take (titles, g_strdup_printf ("%u", g_array_index (rates, guint, i)));
  gtk_drop_down_set_model (self->baud, G_LIST_MODEL (titles));
}

GtkWidget *
apsis_port_panel_new (ApsisWorkspace *workspace)
{
  ApsisPortPanel *self = g_object_new (APSIS_TYPE_PORT_PANEL, NULL);

  self->workspace = g_object_ref (workspace);
  apsis_target_chooser_set (self->named, apsis_workspace_get_target (workspace));
  g_signal_connect_object (get_connection (self), "notify::message", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (get_connection (self), "notify::baud", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "target-changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  apsis_watch_connection (workspace, self, G_CALLBACK (refresh));
  return GTK_WIDGET (self);
}
