/* The palette's list of components. */
#include "design/reuse/component-shelf.h"

#include "base/i18n.h"
#include "bundle/preview.h"
#include "editing/reuse/component-edits.h"
#include "widgets/lcd.h"

#define THUMBNAIL_SIZE 56
/* Each costs a compilation. */
#define MOST_THUMBNAILS 24

GType
apsis_component_get_type (void)
{
  static GType type;

  if (type == 0)
    type = g_boxed_type_register_static ("ApsisComponent", (GBoxedCopyFunc) apsis_node_ref,
                                         (GBoxedFreeFunc) apsis_node_unref);
  return type;
}

/* The component alone, on the current screen's background. */
static ApsisLcd *
draw_alone (ApsisEditor *editor, const ApsisNode *component)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (editor->workspace));
  const ApsisNode *current = apsis_tree_find (project, apsis_workspace_get_screen (editor->workspace), NULL);
  g_autoptr (ApsisNode) screen = apsis_node_new (&apsis_screen_kind);
  g_autoptr (ApsisNode) instance = apsis_instance_new (project, component, 0, 0);
  g_autoptr (ApsisPreview) preview = apsis_preview_new ();
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autoptr (ApsisSheet) sheet = NULL;
  g_autoptr (ApsisSurface) part = NULL;
  ApsisRect box;

  if (current != NULL)
    apsis_node_set_text (&screen, "background", apsis_node_text (current, "background"));
  apsis_node_insert (&screen, "widgets", -1, instance);
  apsis_node_insert (&project, "screens", -1, screen);
  do
    {
      g_clear_pointer (&bundle, apsis_bundle_unref);
      bundle = apsis_editor_compile_shown (editor, project, apsis_node_uid (screen));
    }
  while (bundle != NULL && bundle->unfinished);
  sheet = bundle != NULL ? apsis_sheet_new (bundle, apsis_node_uid (screen)) : NULL;
  box = sheet != NULL ? apsis_rect_intersect (apsis_sheet_items_box (sheet->items), sheet->bounds) : (ApsisRect){ 0 };
  if (apsis_rect_is_empty (box))
    return NULL;
  part = apsis_surface_crop (apsis_preview_update (preview, bundle, sheet->compiled, TRUE), box);
  return apsis_lcd_new (part, apsis_workspace_get_tint (editor->workspace));
}

static void
close_list (GtkWidget *inside)
{
  gtk_popover_popdown (GTK_POPOVER (gtk_widget_get_ancestor (inside, GTK_TYPE_POPOVER)));
}

static GtkWidget *
closing (GtkWidget *button)
{
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  g_signal_connect_after (button, "clicked", G_CALLBACK (close_list), NULL);
  return button;
}

static GtkWidget *
face_new (ApsisEditor *editor, const ApsisNode *component, GdkPaintable *picture)
{
  g_autoptr (GPtrArray) uses =
      apsis_tree_find_uses (apsis_workspace_get_root (editor->workspace), "component", apsis_node_name (component));
  g_autofree char *count = g_strdup_printf (apsis_ngettext ("%u use", "%u uses", uses->len), uses->len);
  GtkBox *face = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10));
  GtkWidget *image = picture != NULL ? gtk_image_new_from_paintable (picture)
                                     : gtk_image_new_from_icon_name ("apsis-instance-symbolic");

  g_object_set (image, "pixel-size", picture != NULL ? THUMBNAIL_SIZE : 16, "width-request", THUMBNAIL_SIZE, NULL);
  gtk_box_append (face, image);
  gtk_box_append (face, g_object_new (GTK_TYPE_LABEL, "label", apsis_node_name (component), "xalign", 0.0, "hexpand",
                                      TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 24, NULL));
  gtk_box_append (
      face, g_object_new (GTK_TYPE_LABEL, "label", count, "css-classes", (const char *[]){ "dim-label", NULL }, NULL));
  return GTK_WIDGET (face);
}

static GtkWidget *
row_new (ApsisEditor *editor, const ApsisNode *component, gboolean pictured)
{
  g_autoptr (ApsisLcd) lcd = pictured ? draw_alone (editor, component) : NULL;
  g_autoptr (GVariant) name = g_variant_ref_sink (g_variant_new_string (apsis_node_name (component)));
  g_autoptr (GdkContentProvider) content = gdk_content_provider_new_typed (APSIS_TYPE_COMPONENT, component);
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2));
  GtkWidget *place = g_object_new (GTK_TYPE_BUTTON, "child", face_new (editor, component, (GdkPaintable *) lcd),
                                   "has-frame", FALSE, "hexpand", TRUE, "action-target", name, "action-name",
                                   "component.place", "tooltip-text", _ ("Click to place it, or drag it."), NULL);
  GtkEventController *source =
      g_object_new (GTK_TYPE_DRAG_SOURCE, "content", content, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  gtk_drag_source_set_icon (GTK_DRAG_SOURCE (source), (GdkPaintable *) lcd, 0, 0);
  g_signal_connect_swapped (source, "drag-begin", G_CALLBACK (close_list), place);
  gtk_widget_add_controller (place, source);
  gtk_accessible_update_property (GTK_ACCESSIBLE (place), GTK_ACCESSIBLE_PROPERTY_LABEL, apsis_node_name (component),
                                  -1);
  gtk_box_append (row, closing (place));
  gtk_box_append (
      row, closing (apsis_tool_button_new ("document-edit-symbolic", _ ("Edit Component"), "component.show", name)));
  gtk_box_append (
      row, closing (apsis_tool_button_new ("user-trash-symbolic", _ ("Delete Component"), "component.delete", name)));
  return GTK_WIDGET (row);
}

static void
create_popup (GtkMenuButton *button, gpointer data)
{
  ApsisEditor *editor = data;
  const ApsisNode *root = apsis_workspace_get_root (editor->workspace);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  GtkBox *rows = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));

  for (guint i = 0; i < apsis_node_count (root, "components"); i++)
    gtk_box_append (rows, row_new (editor, apsis_node_child (root, "components", i), i < MOST_THUMBNAILS));
  if (!apsis_node_is_set (root, "components"))
    gtk_box_append (rows, g_object_new (GTK_TYPE_LABEL, "label",
                                        _ ("Select some widgets and make them a component, to use them many times."),
                                        "wrap", TRUE, "max-width-chars", 30, "width-chars", 30, "css-classes",
                                        (const char *[]){ "dim-label", NULL }, NULL));
  gtk_box_append (box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", rows, "hscrollbar-policy", GTK_POLICY_NEVER,
                                     "propagate-natural-height", TRUE, "propagate-natural-width", TRUE,
                                     "max-content-height", 400, NULL));
  gtk_box_append (box, closing (g_object_new (GTK_TYPE_BUTTON, "label", _ ("_Make Component…"), "use-underline", TRUE,
                                              "action-name", "component.make", NULL)));
  gtk_menu_button_set_popover (button, g_object_new (GTK_TYPE_POPOVER, "child", box, "name", "component-shelf", NULL));
}

void
apsis_component_shelf_attach (GtkMenuButton *button, ApsisEditor *editor)
{
  gtk_menu_button_set_create_popup_func (button, create_popup, g_object_ref (editor), g_object_unref);
}
