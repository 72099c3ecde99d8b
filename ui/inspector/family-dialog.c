/* Choosing an installed font by how it looks on the display. */
#include "inspector/family-dialog.h"

#include "assets/families.h"
#include "assets/intake.h"
#include "assets/specimen.h"
#include "base/i18n.h"
#include "widgets/dialogs.h"
#include "widgets/labels.h"
#include "widgets/pixel-view.h"

#define USUAL_FAMILY "DejaVu Sans"

#define APSIS_TYPE_FAMILY_DIALOG (apsis_family_dialog_get_type ())
G_DECLARE_FINAL_TYPE (ApsisFamilyDialog, apsis_family_dialog, APSIS, FAMILY_DIALOG, AdwWindow)

struct _ApsisFamilyDialog
{
  AdwWindow parent_instance;

  ApsisWorkspace *workspace;
  ApsisNode *replaced; /* NULL for a new font */
  gboolean updating;

  GtkStringList *families, *styles;
  GtkStringFilter *filter;
  GtkSingleSelection *selection;
  GtkDropDown *family_style;
  GtkAdjustment *size;
  ApsisPixelView *family_sample;
  GtkLabel *note;
  GtkButton *accept;
  GtkSearchEntry *family_search;
  GtkWidget *family_list;
};

G_DEFINE_FINAL_TYPE (ApsisFamilyDialog, apsis_family_dialog, ADW_TYPE_WINDOW)

static guint chosen_signal;

/* NULL while no family is chosen. */
static ApsisNode *
make_font (ApsisFamilyDialog *self)
{
  GtkStringObject *family = gtk_single_selection_get_selected_item (self->selection);
  GtkStringObject *style =
      gtk_drop_down_get_selected (self->family_style) > 0 ? gtk_drop_down_get_selected_item (self->family_style) : NULL;
  ApsisNode *font;

  if (family == NULL)
    return NULL;
  font = self->replaced != NULL ? apsis_node_ref (self->replaced)
                                : apsis_font_for_family (apsis_workspace_get_root (self->workspace),
                                                         apsis_workspace_get_target (self->workspace),
                                                         gtk_string_object_get_string (family));
  apsis_node_set (&font, "file", NULL);
  apsis_node_set (&font, "face", NULL);
  apsis_node_set_text (&font, "family", gtk_string_object_get_string (family));
  apsis_node_set_text (&font, "style", style != NULL ? gtk_string_object_get_string (style) : "");
  apsis_node_set_int (&font, "size", (int) gtk_adjustment_get_value (self->size));
  return font;
}

static void
show_sample (ApsisFamilyDialog *self)
{
  g_autoptr (ApsisNode) font = NULL;
  g_autoptr (ApsisSurface) sample = NULL;
  g_autoptr (GError) error = NULL;
  const ApsisAssetSummary *summary = NULL;
  g_autofree char *bytes = NULL;
  g_autofree char *note = NULL;

  if (self->updating || self->workspace == NULL)
    return;
  if ((font = make_font (self)) != NULL)
    summary = apsis_asset_summarise (apsis_workspace_get_assets (self->workspace), font,
                                     apsis_workspace_get_target (self->workspace), "", &error);
  if (summary != NULL)
    {
      sample = apsis_font_specimen (apsis_workspace_get_assets (self->workspace), font,
                                    apsis_workspace_get_target (self->workspace), "", _ ("Pressure 12.85 bar"), 0, NULL,
                                    NULL);
      bytes = apsis_format_bytes (summary->bytes);
      note = g_strdup_printf ("%s · %s", summary->description, bytes);
    }
  apsis_pixel_view_set_surface (self->family_sample, sample, NULL, apsis_workspace_get_tint (self->workspace));
  gtk_label_set_text (self->note, note != NULL    ? note
                                  : error != NULL ? error->message
                                                  : _ ("No installed family has that name"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "family.accept", font != NULL);
}

static void
on_family_selected (ApsisFamilyDialog *self)
{
  GtkStringObject *family = self->workspace != NULL ? gtk_single_selection_get_selected_item (self->selection) : NULL;
  g_auto (GStrv) styles = family != NULL ? apsis_font_family_styles (gtk_string_object_get_string (family)) : NULL;

  if (self->workspace == NULL)
    return;
  self->updating = TRUE;
  gtk_string_list_splice (self->styles, 0, g_list_model_get_n_items (G_LIST_MODEL (self->styles)),
                          (const char *const *) styles);
  gtk_drop_down_set_selected (self->family_style, 0);
  self->updating = FALSE;
  show_sample (self);
}

static void
accept (ApsisFamilyDialog *self)
{
  g_autoptr (ApsisNode) font = make_font (self);

  if (font == NULL)
    return;
  g_signal_emit (self, chosen_signal, 0, font);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_accept (GtkWidget *widget, const char *action, GVariant *parameter)
{
  accept (APSIS_FAMILY_DIALOG (widget));
}

static void
on_search_changed (ApsisFamilyDialog *self, GtkEditable *entry)
{
  gtk_string_filter_set_search (self->filter, gtk_editable_get_text (entry));
  on_family_selected (self);
}

static gboolean
scroll_to_family (GtkWidget *list, GdkFrameClock *clock, gpointer position)
{
  if (gtk_widget_get_height (list) == 0)
    return G_SOURCE_CONTINUE;
  gtk_widget_activate_action (list, "list.scroll-to-item", "u", GPOINTER_TO_UINT (position));
  return G_SOURCE_REMOVE;
}

static guint
find_name (GtkStringList *list, const char *name)
{
  for (guint i = 0; gtk_string_list_get_string (list, i) != NULL; i++)
    if (g_ascii_strcasecmp (gtk_string_list_get_string (list, i), name) == 0)
      return i;
  return 0;
}

GtkWindow *
apsis_family_dialog_present (ApsisWorkspace *workspace, const ApsisNode *like, gboolean replace)
{
  ApsisFamilyDialog *self =
      g_object_new (APSIS_TYPE_FAMILY_DIALOG, "transient-for", apsis_workspace_get_window (workspace), NULL);
  g_autoptr (ApsisNode) start = like != NULL ? apsis_node_ref (like)
                                             : apsis_font_for_family (apsis_workspace_get_root (workspace),
                                                                      apsis_workspace_get_target (workspace), NULL);
  g_auto (GStrv) families = apsis_font_families ();
  guint position;

  gtk_string_list_splice (self->families, 0, 0, (const char *const *) families);
  position = find_name (self->families,
                        apsis_node_is_set (start, "family") ? apsis_node_text (start, "family") : USUAL_FAMILY);
  gtk_single_selection_set_selected (self->selection, position);
  gtk_widget_add_tick_callback (self->family_list, scroll_to_family, GUINT_TO_POINTER (position), NULL);
  gtk_adjustment_set_value (self->size, apsis_node_int (start, "size"));
  gtk_button_set_label (self->accept, replace ? _ ("_Change") : _ ("_Add"));
  gtk_search_entry_set_key_capture_widget (self->family_search, GTK_WIDGET (self));
  self->workspace = g_object_ref (workspace);
  self->replaced = replace ? apsis_node_ref (start) : NULL;
  on_family_selected (self);
  gtk_drop_down_set_selected (self->family_style, find_name (self->styles, apsis_node_text (start, "style")));
  gtk_widget_grab_focus (GTK_WIDGET (self->family_search));
  apsis_dialog_present (self);
  return GTK_WINDOW (self);
}

static void
apsis_family_dialog_dispose (GObject *object)
{
  g_clear_object (&APSIS_FAMILY_DIALOG (object)->workspace);
  g_clear_pointer (&APSIS_FAMILY_DIALOG (object)->replaced, apsis_node_unref);
  G_OBJECT_CLASS (apsis_family_dialog_parent_class)->dispose (object);
}

static void
apsis_family_dialog_class_init (ApsisFamilyDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_family_dialog_dispose;
  chosen_signal = g_signal_new ("chosen", APSIS_TYPE_FAMILY_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                                1, G_TYPE_POINTER);
  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  gtk_widget_class_install_action (widget_class, "family.accept", NULL, on_accept);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/inspector/family-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, families);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, styles);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, filter);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, selection);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, family_style);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, size);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, family_sample);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, note);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, accept);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, family_search);
  gtk_widget_class_bind_template_child (widget_class, ApsisFamilyDialog, family_list);
  gtk_widget_class_bind_template_callback (widget_class, show_sample);
  gtk_widget_class_bind_template_callback (widget_class, on_family_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, accept);
  gtk_widget_class_bind_template_callback (widget_class, gtk_window_close);
}

static void
apsis_family_dialog_init (ApsisFamilyDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
