/* The palette of tools. */
#include "design/palette.h"

#include "base/i18n.h"
#include "design/reuse/component-shelf.h"
#include "editing/layout.h"

struct _ApsisPalette
{
  GtkBox parent_instance;

  ApsisEditor *editor;
  GtkWidget *usual;
  GtkMenuButton *more;
  GtkPopover *popover;
  GtkGrid *all;
};

G_DEFINE_FINAL_TYPE (ApsisPalette, apsis_palette, GTK_TYPE_BOX)

#define COLUMNS 6

static const char *const usual_kinds[] = { "text",  "label",     "button", "bargraph", "strip-chart",
                                           "image", "rectangle", "line",   NULL };

/* Kinds live for ever, so a copy is the same pointer. */
static gpointer
copy_tool (gpointer kind)
{
  return kind;
}

static void
free_tool (gpointer kind)
{
}

GType
apsis_tool_get_type (void)
{
  static GType type;

  if (type == 0)
    type = g_boxed_type_register_static ("ApsisTool", copy_tool, free_tool);
  return type;
}

static GtkWidget *
face_new (const char *icon, const char *caption)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_IMAGE, "icon-name", icon, "accessible-role",
                                               GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append (GTK_BOX (box), gtk_label_new (caption));
  return box;
}

static GtkWidget *
button_new (const char *tool, const char *icon, const char *caption, const char *help)
{
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", face_new (icon, caption), "has-frame", FALSE,
                                    "focus-on-click", FALSE, "tooltip-text", help, NULL);
  g_autofree char *name = g_strconcat ("tool-", tool, NULL);

  gtk_widget_set_name (button, name);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", tool);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "canvas.tool");
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, caption, -1);
  return button;
}

static void
close_popover (ApsisPalette *self)
{
  gtk_popover_popdown (self->popover);
}

static void
on_drag_begin (GtkDragSource *source, GdkDrag *drag, const ApsisKind *kind)
{
  GtkWidget *button = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (source));
  GtkIconTheme *theme = gtk_icon_theme_get_for_display (gtk_widget_get_display (button));
  g_autoptr (GtkIconPaintable) icon = gtk_icon_theme_lookup_icon (
      theme, kind->icon, NULL, 16, gtk_widget_get_scale_factor (button), GTK_TEXT_DIR_NONE, 0);

  gtk_drag_source_set_icon (source, GDK_PAINTABLE (icon), -12, -12);
}

static void
on_pressed (GtkGesture *gesture, int clicks, double x, double y, const ApsisKind *kind)
{
  if (clicks != 2)
    return;
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_activate_action (gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture)), "design.add", "s",
                              kind->name);
}

static GtkWidget *
tool_new (ApsisPalette *self, const ApsisKind *kind)
{
  GtkWidget *button = button_new (kind->name, kind->icon, _ (kind->label), _ (kind->help));
  g_autoptr (GdkContentProvider) content = gdk_content_provider_new_typed (APSIS_TYPE_TOOL, kind);
  GtkEventController *source =
      g_object_new (GTK_TYPE_DRAG_SOURCE, "content", content, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
  GtkEventController *click = g_object_new (GTK_TYPE_GESTURE_CLICK, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  g_signal_connect (source, "drag-begin", G_CALLBACK (on_drag_begin), (gpointer) kind);
  g_signal_connect_swapped (source, "drag-begin", G_CALLBACK (close_popover), self);
  g_signal_connect (click, "pressed", G_CALLBACK (on_pressed), (gpointer) kind);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (close_popover), self);
  gtk_widget_add_controller (button, source);
  gtk_widget_add_controller (button, click);
  return button;
}

static gboolean
is_offered (ApsisPalette *self, const ApsisKind *kind)
{
  return kind != NULL && !apsis_kind_is (kind, APSIS_WIDGET_GROUP | APSIS_WIDGET_INSTANCE)
         && apsis_kind_suits (kind, apsis_workspace_get_target (self->editor->workspace));
}

static void
fill_popover (ApsisPalette *self)
{
  int count = 0;

  if (gtk_widget_get_first_child (GTK_WIDGET (self->all)) != NULL)
    return;
  for (const ApsisKind *const *kind = apsis_widget_family.kinds; *kind != NULL; kind++)
    if (is_offered (self, *kind))
      {
        gtk_grid_attach (self->all, tool_new (self, *kind), count % COLUMNS, count / COLUMNS, 1, 1);
        count++;
      }
}

static void
on_more (GtkMenuButton *button, gpointer self)
{
  fill_popover (self);
}

static void
fill (ApsisPalette *self)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (self->usual)) != NULL;)
    gtk_box_remove (GTK_BOX (self->usual), child);
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self->all))) != NULL;)
    gtk_grid_remove (self->all, child);
  gtk_box_append (GTK_BOX (self->usual), button_new ("select", "apsis-select-symbolic", _ ("Select"),
                                                     _ ("Selects, moves and resizes widgets.")));
  for (const char *const *name = usual_kinds; *name != NULL; name++)
    {
      const ApsisKind *kind = apsis_family_find (&apsis_widget_family, *name);

      if (is_offered (self, kind))
        gtk_box_append (GTK_BOX (self->usual), tool_new (self, kind));
    }
}

static int
natural_size (GtkWidget *widget, GtkOrientation orientation)
{
  int size;

  gtk_widget_measure (widget, orientation, -1, NULL, &size, NULL, NULL);
  return size;
}

static void
measure_row (GtkWidget *row, GtkOrientation orientation, int for_size, int *minimum, int *natural,
             int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = 0;
  for (GtkWidget *tool = gtk_widget_get_first_child (row); tool != NULL; tool = gtk_widget_get_next_sibling (tool))
    {
      int size = natural_size (tool, orientation);

      *minimum = MAX (*minimum, size);
      *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? *natural + size : *minimum;
    }
}

/* No name is cut short: the last tools give way, since “More” has them too. The one in use stays. */
static void
allocate_row (GtkWidget *row, int width, int height, int baseline)
{
  int spare = width - natural_size (row, GTK_ORIENTATION_HORIZONTAL), x = 0;

  for (GtkWidget *tool = gtk_widget_get_last_child (row); tool != NULL; tool = gtk_widget_get_prev_sibling (tool))
    {
      gboolean stays = spare >= 0 || gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (tool));

      spare += stays ? 0 : natural_size (tool, GTK_ORIENTATION_HORIZONTAL);
      gtk_widget_set_child_visible (tool, stays);
    }
  for (GtkWidget *tool = gtk_widget_get_first_child (row); tool != NULL; tool = gtk_widget_get_next_sibling (tool))
    if (gtk_widget_get_child_visible (tool))
      {
        GtkAllocation box = { .width = natural_size (tool, GTK_ORIENTATION_HORIZONTAL), .height = height };

        box.x = gtk_widget_get_direction (row) == GTK_TEXT_DIR_RTL ? width - x - box.width : x;
        gtk_widget_size_allocate (tool, &box, -1);
        x += box.width;
      }
}

/* “More” stands in for a tool that has no button in the row. */
static void
show_tool (ApsisPalette *self)
{
  const ApsisKind *tool = self->editor->tool;
  gboolean unusual = tool != NULL && !g_strv_contains (usual_kinds, tool->name);

  gtk_menu_button_set_child (self->more, unusual ? face_new (tool->icon, _ (tool->label))
                                                 : face_new ("view-more-horizontal-symbolic", _ ("More")));
  gtk_menu_button_set_has_frame (self->more, unusual);
  gtk_widget_queue_allocate (self->usual);
}

static GtkWidget *
components_new (ApsisEditor *editor)
{
  GtkWidget *button = g_object_new (
      GTK_TYPE_MENU_BUTTON, "child", face_new ("apsis-instance-symbolic", _ ("Components")), "has-frame", FALSE, "name",
      "components", "tooltip-text", _ ("Widgets that are designed once, and placed many times."), NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Components"), -1);
  apsis_component_shelf_attach (GTK_MENU_BUTTON (button), editor);
  return button;
}

GtkWidget *
apsis_palette_new (ApsisEditor *editor)
{
  ApsisPalette *self = g_object_new (APSIS_TYPE_PALETTE, NULL);

  self->editor = g_object_ref (editor);
  gtk_box_append (GTK_BOX (self), components_new (editor));
  gtk_menu_button_set_create_popup_func (self->more, on_more, self, NULL);
  g_signal_connect_object (editor->workspace, "target-changed", G_CALLBACK (fill), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "notify::tool", G_CALLBACK (show_tool), self, G_CONNECT_SWAPPED);
  fill (self);
  show_tool (self);
  return GTK_WIDGET (self);
}

static void
apsis_palette_finalize (GObject *object)
{
  g_object_unref (APSIS_PALETTE (object)->editor);
  G_OBJECT_CLASS (apsis_palette_parent_class)->finalize (object);
}

static void
apsis_palette_class_init (ApsisPaletteClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_palette_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/design/palette.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisPalette, usual);
  gtk_widget_class_bind_template_child (widget_class, ApsisPalette, more);
  gtk_widget_class_bind_template_child (widget_class, ApsisPalette, popover);
  gtk_widget_class_bind_template_child (widget_class, ApsisPalette, all);
}

static void
apsis_palette_init (ApsisPalette *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_layout_manager (self->usual, gtk_custom_layout_new (NULL, measure_row, allocate_row));
}
