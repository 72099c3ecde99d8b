/* A drop-down that is filled when it opens. */
#include "inspector/picker.h"

#include "widgets/list-rows.h"

struct _ApsisPicker
{
  AdwBin parent_instance;

  GtkMenuButton *button;
  GtkLabel *label;
  GtkListBox *list;
  GtkWidget *current;
  char *id;
};

G_DEFINE_FINAL_TYPE (ApsisPicker, apsis_picker, ADW_TYPE_BIN)

static guint fill_signal, picked_signal;

static void
on_row_activated (ApsisPicker *self, GtkWidget *row)
{
  g_autofree char *id = g_strdup (g_object_get_data (G_OBJECT (row), "id"));

  gtk_menu_button_popdown (self->button);
  g_signal_emit (self, picked_signal, 0, id);
}

static void
focus_current (ApsisPicker *self)
{
  if (self->current != NULL)
    gtk_widget_grab_focus (self->current);
}

static void
create_popup (GtkMenuButton *button, gpointer data)
{
  ApsisPicker *self = data;
  GtkWidget *popover = gtk_popover_new ();
  GtkWidget *scroller =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                    "propagate-natural-width", TRUE, "max-content-height", 320, NULL);

  self->current = NULL;
  self->list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  apsis_list_box_take_slow_clicks (self->list);
  g_signal_connect_swapped (self->list, "row-activated", G_CALLBACK (on_row_activated), self);
  g_signal_emit (self, fill_signal, 0);
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (scroller), GTK_WIDGET (self->list));
  gtk_viewport_set_scroll_to_focus (GTK_VIEWPORT (gtk_widget_get_parent (GTK_WIDGET (self->list))), TRUE);
  gtk_popover_set_child (GTK_POPOVER (popover), scroller);
  gtk_popover_set_has_arrow (GTK_POPOVER (popover), FALSE);
  gtk_widget_add_css_class (popover, "menu");
  gtk_widget_set_size_request (popover, gtk_widget_get_width (GTK_WIDGET (self)), -1);
  g_signal_connect_data (popover, "show", G_CALLBACK (focus_current), self, NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gtk_menu_button_set_popover (button, popover);
}

static GtkWidget *
short_label (const char *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                       "max-width-chars", 30, NULL);
}

GtkWidget *
apsis_picker_add (ApsisPicker *self, const char *id, const char *text, const char *detail, GtkWidget *prefix)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  GtkWidget *label = short_label (text);

  if (prefix != NULL)
    gtk_box_append (box, prefix);
  gtk_widget_set_hexpand (label, TRUE);
  gtk_box_append (box, label);
  if (detail != NULL)
    {
      label = short_label (detail);
      gtk_widget_add_css_class (label, "dim-label");
      gtk_box_append (box, label);
    }
  if (self->label != NULL)
    {
      const gboolean chosen = g_strcmp0 (id, self->id) == 0;

      gtk_box_append (box, g_object_new (GTK_TYPE_IMAGE, "icon-name", "object-select-symbolic", "opacity",
                                         chosen ? 1.0 : 0.0, NULL));
      if (chosen)
        self->current = row;
    }
  gtk_accessible_update_property (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
  g_object_set_data_full (G_OBJECT (row), "id", g_strdup (id), g_free);
  gtk_list_box_append (self->list, row);
  return row;
}

void
apsis_picker_set_value (ApsisPicker *self, const char *id, const char *text)
{
  g_free (self->id);
  self->id = g_strdup (id);
  gtk_label_set_text (self->label, text);
}

ApsisPicker *
apsis_picker_new (const char *label, const char *icon)
{
  ApsisPicker *self = g_object_new (APSIS_TYPE_PICKER, NULL);

  if (icon != NULL)
    {
      gtk_menu_button_set_icon_name (self->button, icon);
      gtk_menu_button_set_has_frame (self->button, FALSE);
      gtk_widget_set_tooltip_text (GTK_WIDGET (self), label);
    }
  else
    {
      self->label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 1, NULL);
      gtk_menu_button_set_always_show_arrow (self->button, TRUE);
      gtk_menu_button_set_child (self->button, GTK_WIDGET (self->label));
      /* The button would centre the label and its arrow. */
      gtk_widget_set_halign (gtk_widget_get_parent (GTK_WIDGET (self->label)), GTK_ALIGN_FILL);
      gtk_widget_set_hexpand (GTK_WIDGET (self), TRUE);
    }
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  return self;
}

static gboolean
apsis_picker_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (APSIS_PICKER (widget)->button));
}

static void
apsis_picker_finalize (GObject *object)
{
  g_free (APSIS_PICKER (object)->id);
  G_OBJECT_CLASS (apsis_picker_parent_class)->finalize (object);
}

static void
apsis_picker_class_init (ApsisPickerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_picker_finalize;
  GTK_WIDGET_CLASS (class)->grab_focus = apsis_picker_grab_focus;
  fill_signal = g_signal_new ("fill", APSIS_TYPE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  picked_signal =
      g_signal_new ("picked", APSIS_TYPE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
apsis_picker_init (ApsisPicker *self)
{
  self->button = GTK_MENU_BUTTON (gtk_menu_button_new ());
  gtk_menu_button_set_create_popup_func (self->button, create_popup, self, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->button));
  gtk_widget_add_css_class (GTK_WIDGET (self), "picker");
}
