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
