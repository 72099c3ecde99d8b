/* The header bar's switch for Live, and its port chooser. */
#include "live/live-button.h"

#include "live/job.h"
#include "live/port-list.h"
#include "live/virtual-window.h"
#include "workspace/named-actions.h"

#define APSIS_TYPE_LIVE_BUTTON (apsis_live_button_get_type ())
G_DECLARE_FINAL_TYPE (ApsisLiveButton, apsis_live_button, APSIS, LIVE_BUTTON, GtkBox)

struct _ApsisLiveButton
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  GActionMap *actions;

  GtkWidget *light;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE (ApsisLiveButton, apsis_live_button, GTK_TYPE_BOX)

static void
refresh (ApsisLiveButton *self)
{
  ApsisLive *live = apsis_workspace_get_live (self->workspace);
  ApsisConnection *connection = apsis_workspace_get_connection (self->workspace);
  const ApsisConnectionState state = apsis_connection_get_state (connection);
  const char *message = apsis_connection_get_message (connection);
  g_autofree char *where = apsis_live_describe (live);
  g_autofree char *status = g_strjoin ("\n", where, message, NULL);
  const char *style = state == APSIS_CONNECTION_OPEN && message == NULL ? "success" : "warning";

  gtk_label_set_text (self->status, status);
  gtk_widget_set_css_classes (self->light, (const char *[]){ apsis_live_get_active (live) ? style : NULL, NULL });
  apsis_action_set_enabled (self->actions, "disconnect", state != APSIS_CONNECTION_CLOSED);
}

/* The Display page and the dialogs show the message themselves. */
static void
on_message (ApsisLiveButton *self)
{
  const char *message = apsis_connection_get_message (apsis_workspace_get_connection (self->workspace));

  if (message != NULL && !g_str_equal (apsis_workspace_get_page (self->workspace), "display"))
    apsis_workspace_toast (self->workspace, "%s", message);
  refresh (self);
}

/* With no @port, it disconnects. */
static void
change_port (gpointer owner, const char *answer, gpointer port)
{
  ApsisWorkspace *workspace = APSIS_LIVE_BUTTON (owner)->workspace;

  if (port == NULL)
    {
      apsis_connection_close (apsis_workspace_get_connection (workspace));
      return;
    }
  apsis_live_connect (apsis_workspace_get_live (workspace), port);
  apsis_live_set_active (apsis_workspace_get_live (workspace), TRUE);
}

static void
on_port_chosen (ApsisLiveButton *self, const char *port)
{
  apsis_jobs_ask_to_stop (self, self->workspace, change_port, port);
}

static void
on_connect (GSimpleAction *action, GVariant *port, gpointer self)
{
  on_port_chosen (self, g_variant_get_string (port, NULL));
}

static void
on_show_unit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_virtual_window_show_built_in (APSIS_LIVE_BUTTON (self)->workspace);
}

static void
on_disconnect (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_jobs_ask_to_stop (self, APSIS_LIVE_BUTTON (self)->workspace, change_port, NULL);
}

GtkWidget *
apsis_live_button_new (ApsisWorkspace *workspace)
{
  static const GActionEntry actions[] = {
    { .name = "connect", .activate = on_connect, .parameter_type = "s" },
    { .name = "show-unit", .activate = on_show_unit },
    { .name = "disconnect", .activate = on_disconnect },
  };
  ApsisLiveButton *self = g_object_new (APSIS_TYPE_LIVE_BUTTON, NULL);
  ApsisLive *live = apsis_workspace_get_live (workspace);
  ApsisConnection *connection = apsis_workspace_get_connection (workspace);
  g_autoptr (GPropertyAction) toggle = g_property_action_new ("toggle", live, "active");

  self->workspace = g_object_ref (workspace);
  self->actions = apsis_workspace_add_actions (workspace, "live", actions, G_N_ELEMENTS (actions), self);
  g_action_map_add_action (self->actions, G_ACTION (toggle));
  g_signal_connect_object (live, "notify", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (connection, "notify::state", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (connection, "notify::baud", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (connection, "notify::message", G_CALLBACK (on_message), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
apsis_live_button_finalize (GObject *object)
{
  g_object_unref (APSIS_LIVE_BUTTON (object)->workspace);
  G_OBJECT_CLASS (apsis_live_button_parent_class)->finalize (object);
}

static void
apsis_live_button_class_init (ApsisLiveButtonClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_live_button_finalize;
  g_type_ensure (APSIS_TYPE_PORT_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/live/live-button.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisLiveButton, light);
  gtk_widget_class_bind_template_child (widget_class, ApsisLiveButton, status);
  gtk_widget_class_bind_template_callback (widget_class, on_port_chosen);
}

static void
apsis_live_button_init (ApsisLiveButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
