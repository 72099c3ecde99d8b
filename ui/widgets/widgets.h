/* Small things done to any widget. */
#pragma once

#include <gtk/gtk.h>

static inline void
apsis_set_css_class (GtkWidget *widget, const char *name, gboolean has)
{
  if (has)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

/* For widgets that are made by the dozen. GTK 4.8 asks the display server where the pointer is whenever a visible
 * widget gets a tooltip, even one that is not on the screen yet. */
static inline void
apsis_set_tooltip (GtkWidget *widget, const char *text)
{
  gboolean visible = gtk_widget_get_visible (widget);

  if (g_strcmp0 (gtk_widget_get_tooltip_text (widget), text) == 0)
    return;
  gtk_widget_set_visible (widget, gtk_widget_get_mapped (widget));
  gtk_widget_set_tooltip_text (widget, text);
  gtk_widget_set_visible (widget, visible);
}

/* For a slider or spin button in a list that scrolls: the wheel moves the list, and changes no value on its way. */
static inline void
apsis_ignore_wheel (GtkWidget *widget)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_object (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (controller), GTK_PHASE_NONE);
    }
}

/* A flat button with an icon, which activates @action with @target, which may be NULL. */
static inline GtkWidget *
apsis_tool_button_new (const char *icon, const char *label, const char *action, GVariant *target)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "has-frame", FALSE, "action-target", target,
                                    "action-name", action, NULL);

  apsis_set_tooltip (button, label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  return button;
}
