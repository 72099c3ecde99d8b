/* Choosing an icon by its name and its look on the display. */
#include "assets/icon-picker.h"

#include "assets/icons.h"
#include "assets/importing.h"
#include "base/i18n.h"
#include "widgets/dialogs.h"
#include "widgets/pixel-view.h"

#define TILE 48

#define APSIS_TYPE_ICON_PICKER (apsis_icon_picker_get_type ())
G_DECLARE_FINAL_TYPE (ApsisIconPicker, apsis_icon_picker, APSIS, ICON_PICKER, AdwWindow)

struct _ApsisIconPicker
{
  AdwWindow parent_instance;

  GtkWidget *page;
  ApsisSubject *subject;
  ApsisIcons *icons;

  GtkStringList *names;
  GtkSingleSelection *selection;
  GtkAdjustment *size;
  GtkSearchEntry *icon_search;
  GtkStack *results;
  GtkLabel *count;
};

G_DEFINE_FINAL_TYPE (ApsisIconPicker, apsis_icon_picker, ADW_TYPE_WINDOW)

static void
set_up_tile (ApsisIconPicker *self, GtkListItem *item)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, "margin-top", 6,
                                 "margin-bottom", 6, NULL);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-chars", 14,
                                   "max-width-chars", 14, NULL);

  gtk_widget_add_css_class (label, "caption");
  gtk_box_append (GTK_BOX (box), g_object_new (APSIS_TYPE_PIXEL_VIEW, "width-request", TILE + 8, "height-request",
                                               TILE + 8, "halign", GTK_ALIGN_CENTER, "glass", TRUE, NULL));
  gtk_box_append (GTK_BOX (box), label);
  gtk_list_item_set_child (item, box);
}

static void
bind_tile (ApsisIconPicker *self, GtkListItem *item)
{
  const char *name = gtk_string_object_get_string (gtk_list_item_get_item (item));
  GtkWidget *box = gtk_list_item_get_child (item);
  g_autoptr (ApsisSurface) icon = apsis_icons_draw (self->icons, name, (int) gtk_adjustment_get_value (self->size),
                                                    apsis_target_format (apsis_subject_get_target (self->subject)));

  apsis_pixel_view_set_surface (APSIS_PIXEL_VIEW (gtk_widget_get_first_child (box)), icon, NULL,
                                apsis_workspace_get_tint (apsis_subject_get_workspace (self->subject)));
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)), name);
  gtk_widget_set_tooltip_text (box, name);
}

static void
search (ApsisIconPicker *self)
{
  g_auto (GStrv) names = NULL;
  g_autofree char *count = NULL;

  if (self->subject == NULL)
    return;
  names = apsis_icons_search (self->icons, gtk_editable_get_text (GTK_EDITABLE (self->icon_search)));
  count = g_strdup_printf (apsis_ngettext ("%u icon", "%u icons", g_strv_length (names)), g_strv_length (names));
  gtk_string_list_splice (self->names, 0, g_list_model_get_n_items (G_LIST_MODEL (self->names)),
                          (const char *const *) names);
  gtk_single_selection_set_selected (self->selection, 0);
  gtk_label_set_text (self->count, count);
  gtk_stack_set_visible_child_name (self->results, *names != NULL ? "icons" : "none");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "icon.accept", *names != NULL);
}

static void
on_size_changed (ApsisIconPicker *self)
{
  guint selected = gtk_single_selection_get_selected (self->selection);

  search (self);
  gtk_single_selection_set_selected (self->selection, selected);
}

static void
accept (ApsisIconPicker *self)
{
  GtkStringObject *chosen = gtk_single_selection_get_selected_item (self->selection);
  int size = (int) gtk_adjustment_get_value (self->size);
  g_autoptr (GBytes) svg = NULL;
  g_autofree char *file = NULL;

  if (chosen == NULL
      || (svg = apsis_icons_make_svg (self->icons, gtk_string_object_get_string (chosen), size, NULL)) == NULL)
    return;
  file = g_strconcat (gtk_string_object_get_string (chosen), ".svg", NULL);
  apsis_assets_import_bytes (self->page, self->subject, file, svg);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_accept (GtkWidget *widget, const char *action, GVariant *parameter)
{
  accept (APSIS_ICON_PICKER (widget));
}

void
apsis_icon_picker_present (GtkWidget *page, ApsisSubject *subject)
{
  g_autoptr (GError) error = NULL;
  ApsisIcons *icons = apsis_icons_open (&error);
  ApsisIconPicker *self;

  if (icons == NULL)
    {
      apsis_show_error (page, _ ("Could Not Show the Icons"), error);
      return;
    }
  self = g_object_new (APSIS_TYPE_ICON_PICKER, "transient-for", gtk_widget_get_root (page), NULL);
  self->icons = icons;
  self->page = g_object_ref (page);
  self->subject = g_object_ref (subject);
  search (self);
  gtk_search_entry_set_key_capture_widget (self->icon_search, GTK_WIDGET (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->icon_search));
  apsis_dialog_present (self);
}

static void
apsis_icon_picker_dispose (GObject *object)
{
  G_OBJECT_CLASS (apsis_icon_picker_parent_class)->dispose (object);
  g_clear_object (&APSIS_ICON_PICKER (object)->subject);
  g_clear_object (&APSIS_ICON_PICKER (object)->page);
  g_clear_pointer (&APSIS_ICON_PICKER (object)->icons, apsis_icons_free);
}

static void
apsis_icon_picker_class_init (ApsisIconPickerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_icon_picker_dispose;
  gtk_widget_class_install_action (widget_class, "icon.accept", NULL, on_accept);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/icon-picker.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisIconPicker, names);
  gtk_widget_class_bind_template_child (widget_class, ApsisIconPicker, selection);
  gtk_widget_class_bind_template_child (widget_class, ApsisIconPicker, size);
  gtk_widget_class_bind_template_child (widget_class, ApsisIconPicker, icon_search);
  gtk_widget_class_bind_template_child (widget_class, ApsisIconPicker, results);
  gtk_widget_class_bind_template_child (widget_class, ApsisIconPicker, count);
  gtk_widget_class_bind_template_callback (widget_class, set_up_tile);
  gtk_widget_class_bind_template_callback (widget_class, bind_tile);
  gtk_widget_class_bind_template_callback (widget_class, search);
  gtk_widget_class_bind_template_callback (widget_class, on_size_changed);
  gtk_widget_class_bind_template_callback (widget_class, accept);
  gtk_widget_class_bind_template_callback (widget_class, gtk_window_close);
}

static void
apsis_icon_picker_init (ApsisIconPicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
