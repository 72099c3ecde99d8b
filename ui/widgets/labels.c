/* Text for labels, and labels for tables. */
#include "widgets/labels.h"

#include "base/i18n.h"

void
apsis_label_show_error (GtkLabel *label, const GError *error)
{
  g_autofree char *text = g_utf8_make_valid (error != NULL ? error->message : "", -1);

  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), error != NULL);
}

void
apsis_grid_put (GtkGrid *grid, int column, int row, const char *text, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                    column > 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "hexpand", column == 1, NULL);

  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  gtk_grid_attach (grid, label, column, row, 1, 1);
}

char *
apsis_format_bytes (gsize bytes)
{
  return bytes < 100000 ? g_strdup_printf (apsis_ngettext ("%u byte", "%u bytes", bytes), (guint) bytes)
                        : g_format_size (bytes);
}
