/* The list from which a port is chosen. */
#include "live/port-list.h"

#include "base/i18n.h"
#include "live/live.h"
#include "transport/ports.h"
#include "widgets/list-rows.h"

struct _ApsisPortList
{
  GtkBox parent_instance;

  gboolean offer_virtual;
  ApsisPortMonitor *monitor;

  GtkListBox *list;
  GtkEditable *other_port;
};

G_DEFINE_FINAL_TYPE (ApsisPortList, apsis_port_list, GTK_TYPE_BOX)

static guint chosen_signal;

static void
add_row (ApsisPortList *self, const char *port, const char *title, const char *detail)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", detail, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                "css-classes", (const char *[]){ "caption", "dim-label", NULL }, NULL));
  gtk_accessible_update_property (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, detail, -1);
  g_object_set_data_full (G_OBJECT (row), "port", g_strdup (port), g_free);
  gtk_list_box_append (self->list, row);
}

static void
refresh (ApsisPortList *self)
{
  g_autoptr (GPtrArray) ports = apsis_ports_list ();
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (self->list, 0)) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  if (self->offer_virtual)
    add_row (self, APSIS_BUILT_IN_PORT, _ ("Built-in virtual display"), _ ("Needs no hardware"));
  for (guint i = 0; i < ports->len; i++)
    {
      const ApsisPort *port = ports->pdata[i];

      add_row (self, port->path, port->description, port->path);
    }
}

static void
choose (ApsisPortList *self, const char *text)
{
  g_autofree char *port = g_strstrip (g_strdup (text));
  GtkWidget *popover = gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_POPOVER);
  if (*port == '\0')
    return;

  if (popover != NULL)
    gtk_popover_popdown (GTK_POPOVER (popover));
  g_signal_emit (self, chosen_signal, 0, port);
}

static void
on_row_activated (ApsisPortList *self, GObject *row)
{
  choose (self, g_object_get_data (row, "port"));
}

static void
on_typed (ApsisPortList *self)
{
  choose (self, gtk_editable_get_text (self->other_port));
}

static void
apsis_port_list_map (GtkWidget *widget)
{
  ApsisPortList *self = APSIS_PORT_LIST (widget);

  self->monitor = apsis_port_monitor_new (NULL);
  g_signal_connect_object (self->monitor, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  GTK_WIDGET_CLASS (apsis_port_list_parent_class)->map (widget);
}

static void
apsis_port_list_unmap (GtkWidget *widget)
{
  g_clear_object (&APSIS_PORT_LIST (widget)->monitor);
  GTK_WIDGET_CLASS (apsis_port_list_parent_class)->unmap (widget);
}

static void
apsis_port_list_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  APSIS_PORT_LIST (object)->offer_virtual = g_value_get_boolean (value);
}

static void
apsis_port_list_class_init (ApsisPortListClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->set_property = apsis_port_list_set_property;
  widget_class->map = apsis_port_list_map;
  widget_class->unmap = apsis_port_list_unmap;
  g_object_class_install_property (
      G_OBJECT_CLASS (class), 1,
      g_param_spec_boolean ("offer-virtual", NULL, NULL, FALSE, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  chosen_signal = g_signal_new ("chosen", APSIS_TYPE_PORT_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                                G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/live/port-list.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisPortList, list);
  gtk_widget_class_bind_template_child (widget_class, ApsisPortList, other_port);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
}

static void
apsis_port_list_init (ApsisPortList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  apsis_list_box_take_slow_clicks (self->list);
}
