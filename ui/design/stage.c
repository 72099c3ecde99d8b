/* The canvas with its tools around it. */
#include "design/stage.h"

#include "base/i18n.h"
#include "design/canvas/canvas-view.h"
#include "design/canvas/text-editor.h"
#include "design/context-menu.h"
#include "design/palette.h"
#include "design/picture-intake.h"
#include "design/reuse/component-actions.h"
#include "design/reuse/component-bar.h"
#include "design/reuse/edition-switch.h"
#include "editing/layout.h"
#include "editing/links.h"
#include "workspace/named-actions.h"

struct _ApsisStage
{
  GtkBox parent_instance;

  ApsisEditor *editor;
  ApsisCanvas *canvas;
  ApsisTextEditor *text_editor;
  GMenuModel *widget_menu, *screen_menu;
  AdwBin *palette;
  GtkOverlay *overlay;
  GtkScrolledWindow *scroller;
  GtkLabel *hint, *zoom_label;
  GtkWidget *bar, *aligners, *distributors;
  GtkMenuButton *zoom, *link, *arrange;
};

G_DEFINE_FINAL_TYPE (ApsisStage, apsis_stage, GTK_TYPE_BOX)

ApsisCanvas *
apsis_stage_get_canvas (ApsisStage *self)
{
  return self->canvas;
}

gboolean
apsis_stage_edit (ApsisStage *self)
{
  return apsis_editor_enter (self->editor) || apsis_text_editor_start (self->text_editor)
         || apsis_editor_ask_for_picture (self->editor, GTK_WIDGET (self));
}

/* A new text has nothing to say until it is typed, and a new picture nothing to show until it is chosen. */
static void
on_added (ApsisStage *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);

  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  if (sole != NULL && (apsis_widget_is (sole->node, APSIS_WIDGET_WORDS) || !apsis_node_has (sole->node, "text")))
    apsis_stage_edit (self);
}

static char *
dup_hint (ApsisStage *self)
{
  ApsisWorkspace *workspace = self->editor->workspace;
  const ApsisNode *screen = apsis_workspace_find (workspace, apsis_workspace_get_screen (workspace));
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);

  if (screen == NULL)
    return g_strdup (_ ("This project has no screens. Add one with the + above the list of screens."));
  if (self->editor->tool != NULL)
    return g_strdup_printf (_ ("%s: click or drag on the display, or press Enter."), _ (self->editor->tool->label));
  if (sole != NULL && apsis_node_has (sole->node, "key") && !apsis_node_is_set (sole->node, "on-press")
      && !apsis_node_is_set (sole->node, "on-release"))
    return g_strdup (_ ("Make this key go to a screen below, or give it actions on the right."));
  return apsis_node_count (screen, "widgets") == 0 ? g_strdup (_ ("Drag a widget from above onto the display.")) : NULL;
}

static void
update_hint (ApsisStage *self)
{
  g_autofree char *hint = dup_hint (self);

  gtk_widget_set_visible (GTK_WIDGET (self->hint),
                          hint != NULL && apsis_workspace_get_path (self->editor->workspace)->len == 0);
  if (hint != NULL)
    gtk_label_set_text (self->hint, hint);
}

static void
update_bar (ApsisStage *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);
  guint count;

  apsis_workspace_get_selection (self->editor->workspace, &count);
  update_hint (self);
  gtk_widget_set_visible (self->bar, count > 0);
  gtk_widget_set_visible (self->aligners, sole == NULL || apsis_widget_has_place (sole->node));
  gtk_widget_set_visible (self->distributors, count > 2);
  gtk_widget_set_visible (GTK_WIDGET (self->link), sole != NULL && apsis_widget_can_link (sole->node));
}

/* A widget that has no place needs no click to give it one. */
static void
on_tool_changed (ApsisStage *self)
{
  g_autoptr (ApsisNode) sample = self->editor->tool != NULL ? apsis_node_new (self->editor->tool) : NULL;

  if (sample != NULL && !apsis_widget_has_place (sample))
    apsis_editor_add (self->editor, self->editor->tool, NULL);
  if (self->editor->tool != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  update_hint (self);
}

static void
show_zoom (ApsisStage *self)
{
  /* Translators: a zoom. */
  g_autofree char *text = g_strdup_printf (_ ("%.0f %%"), apsis_canvas_get_zoom (self->canvas) * 100);

  if (!g_str_equal (text, gtk_label_get_text (self->zoom_label)))
    gtk_label_set_text (self->zoom_label, text);
}

/* The view also changes in the middle of a layout, when a label must not. */
static gboolean
show_zoom_next (GtkWidget *self, GdkFrameClock *clock, gpointer data)
{
  show_zoom (APSIS_STAGE (self));
  return G_SOURCE_REMOVE;
}

static void
on_view_changed (ApsisStage *self)
{
  gtk_widget_add_tick_callback (GTK_WIDGET (self), show_zoom_next, NULL, NULL);
}

static gboolean
on_get_child_position (ApsisStage *self, GtkWidget *child, GdkRectangle *place)
{
  if (child != GTK_WIDGET (self->text_editor))
    return FALSE;
  *place = apsis_text_editor_get_place (self->text_editor);
  return TRUE;
}

static void
on_menu_requested (ApsisStage *self, double x, double y)
{
  guint count;

  apsis_workspace_get_selection (self->editor->workspace, &count);
  gtk_widget_translate_coordinates (GTK_WIDGET (self->canvas), GTK_WIDGET (self), x, y, &x, &y);
  apsis_context_menu_show (GTK_WIDGET (self), count > 0 ? self->widget_menu : self->screen_menu, x, y);
}

static void
open_menu (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisStage *self = data;
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);
  graphene_rect_t box = apsis_canvas_box_to_view (
      self->canvas,
      sole != NULL ? sole->box : apsis_target_bounds (apsis_workspace_get_target (self->editor->workspace)));

  graphene_rect_intersection (&box,
                              &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (GTK_WIDGET (self->canvas)),
                                                   gtk_widget_get_height (GTK_WIDGET (self->canvas))),
                              &box);
  on_menu_requested (self, box.origin.x + box.size.width / 2, box.origin.y + box.size.height / 2);
}

static void
zoom_in (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_canvas_zoom_step (APSIS_STAGE (self)->canvas, TRUE);
}

static void
zoom_out (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_canvas_zoom_step (APSIS_STAGE (self)->canvas, FALSE);
}

static void
zoom_to (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_canvas_set_zoom (APSIS_STAGE (self)->canvas, g_variant_get_int32 (parameter) / 100.0);
}

static void
fit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_canvas_fit (APSIS_STAGE (self)->canvas);
}

static void
physical_size (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_canvas_zoom_physical (APSIS_STAGE (self)->canvas);
}

static void
add_property_action (GActionMap *actions, gpointer object, const char *property)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (property, object, property);

  g_action_map_add_action (actions, G_ACTION (action));
}

static void
add_actions (ApsisStage *self)
{
  static const GActionEntry entries[] = {
    { .name = "zoom-in", .activate = zoom_in },
    { .name = "zoom-out", .activate = zoom_out },
    { .name = "zoom", .activate = zoom_to, .parameter_type = "i" },
    { .name = "fit", .activate = fit },
    { .name = "physical-size", .activate = physical_size },
    { .name = "menu", .activate = open_menu },
  };
  static const char *const options[] = { "tool", "snap", "grid", "pixel-grid", "sample-data" };
  GActionMap *actions =
      apsis_workspace_add_actions (self->editor->workspace, "canvas", entries, G_N_ELEMENTS (entries), self);

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    add_property_action (actions, self->editor, options[i]);
  add_property_action (actions, self->editor->workspace, "tint");
}

static GMenuModel *
get_menu (GtkBuilder *menus, const char *name)
{
  return G_MENU_MODEL (gtk_builder_get_object (menus, name));
}

/* A menu's widgets are made when it is first opened, which keeps the window's start quick. */
static void
fill_menu (GtkMenuButton *button, gpointer model)
{
  if (gtk_menu_button_get_menu_model (button) == NULL)
    gtk_menu_button_set_menu_model (button, model);
}

static void
set_menu (GtkMenuButton *button, GMenuModel *model)
{
  gtk_menu_button_set_create_popup_func (button, fill_menu, g_object_ref (model), g_object_unref);
}

GtkWidget *
apsis_stage_new (ApsisEditor *editor, GtkBuilder *menus)
{
  ApsisStage *self = g_object_new (APSIS_TYPE_STAGE, NULL);

  self->editor = g_object_ref (editor);
  self->canvas = APSIS_CANVAS (apsis_canvas_new (editor));
  self->text_editor = APSIS_TEXT_EDITOR (apsis_text_editor_new (editor, self->canvas));
  self->widget_menu = g_object_ref (get_menu (menus, "widget_menu"));
  self->screen_menu = g_object_ref (get_menu (menus, "canvas_menu"));
  add_actions (self);
  apsis_component_actions_add (editor, GTK_WIDGET (self));
  adw_bin_set_child (self->palette, apsis_palette_new (editor));
  gtk_overlay_add_overlay (self->overlay, apsis_edition_switch_new (editor));
  gtk_overlay_add_overlay (self->overlay, apsis_component_bar_new (editor->workspace));
  gtk_scrolled_window_set_child (self->scroller, GTK_WIDGET (self->canvas));
  gtk_overlay_add_overlay (self->overlay, GTK_WIDGET (self->text_editor));
  set_menu (self->zoom, get_menu (menus, "view_menu"));
  set_menu (self->link, get_menu (menus, "link_menu"));
  set_menu (self->arrange, self->widget_menu);

  g_signal_connect_object (self->canvas, "view-changed", G_CALLBACK (on_view_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->canvas, "menu-requested", G_CALLBACK (on_menu_requested), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "added", G_CALLBACK (on_added), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "notify::tool", G_CALLBACK (on_tool_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "preview-changed", G_CALLBACK (update_hint), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (update_bar), self, G_CONNECT_SWAPPED);
  update_bar (self);
  show_zoom (self);
  return GTK_WIDGET (self);
}

static void
apsis_stage_finalize (GObject *object)
{
  ApsisStage *self = APSIS_STAGE (object);

  g_object_unref (self->widget_menu);
  g_object_unref (self->screen_menu);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (apsis_stage_parent_class)->finalize (object);
}

static void
apsis_stage_class_init (ApsisStageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_stage_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/design/stage.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, palette);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, zoom);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, zoom_label);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, overlay);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, scroller);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, hint);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, bar);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, aligners);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, distributors);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, link);
  gtk_widget_class_bind_template_child (widget_class, ApsisStage, arrange);
  gtk_widget_class_bind_template_callback (widget_class, on_get_child_position);
}

static void
apsis_stage_init (ApsisStage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
