/* The Design page, which puts its parts together. */
#include "design/design-page.h"

#include "base/i18n.h"
#include "design/copy-actions.h"
#include "design/edit-actions.h"
#include "design/key-panel.h"
#include "design/layer-list.h"
#include "design/problem-list.h"
#include "design/screen-list.h"
#include "design/script-panel.h"
#include "design/shortcuts.h"
#include "design/stage.h"
#include "design/state-panel.h"
#include "design/status-bar.h"
#include "inspector/inspector.h"
#include "live/live-pane.h"
#include "live/traffic-view.h"
#include "widgets/lcd.h"
#include "workspace/named-actions.h"
#include "workspace/settings.h"

struct _ApsisDesignPage
{
  GtkBox parent_instance;

  ApsisEditor *editor;
  GActionMap *actions;
  GMenu *links, *tints;
  char *linked_names; /* those of the screens in @links */
  AdwBin *screens, *layers, *stage, *inspector;
  GtkPaned *left_split, *list_split, *panel_split;
  GtkWidget *panel_toggle;
  GtkBox *right_side;
  GtkStack *panels;
  GtkLabel *problem_count;
  GtkImage *problem_icon;
};

G_DEFINE_FINAL_TYPE (ApsisDesignPage, apsis_design_page, GTK_TYPE_BOX)

static gpointer
part (AdwBin *bin)
{
  return adw_bin_get_child (bin);
}

/* In place where it can be, and otherwise in the inspector. */
static void
edit_selected (ApsisDesignPage *self)
{
  static const char *const properties[] = { "source", "image", "variable", "value", "key", "name" };

  if (apsis_editor_get_sole (self->editor) == NULL || apsis_stage_edit (part (self->stage)))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (properties); i++)
    if (apsis_inspector_focus (part (self->inspector), properties[i]))
      return;
}

static void
edit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  edit_selected (self);
}

static void
rename_screen (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisDesignPage *self = data;

  apsis_node_list_rename (part (self->screens), apsis_workspace_get_screen (self->editor->workspace));
}

static void
rename_widget (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisDesignPage *self = data;
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);

  if (sole != NULL)
    apsis_node_list_rename (part (self->layers), sole->uid);
}

static GtkWidget *
panel_new (ApsisDesignPage *self, const char *name)
{
  if (g_str_equal (name, "problems"))
    return apsis_problem_list_new (self->editor->workspace);
  if (g_str_equal (name, "state"))
    return apsis_state_panel_new (self->editor);
  if (g_str_equal (name, "traffic"))
    return apsis_traffic_view_new (self->editor->workspace);
  return g_str_equal (name, "script") ? apsis_script_panel_new (self->editor) : NULL;
}

/* Shows the panel with that name, which is built the first time; for any other name, the tabs alone. */
static void
set_panel (GSimpleAction *action, GVariant *state, gpointer data)
{
  ApsisDesignPage *self = data;
  const char *name = g_variant_get_string (state, NULL);
  GtkWidget *panel = gtk_stack_get_child_by_name (self->panels, name);

  if (panel == NULL && (panel = panel_new (self, name)) != NULL)
    gtk_stack_add_named (self->panels, panel, name);
  if (panel != NULL)
    gtk_stack_set_visible_child (self->panels, panel);
  if ((panel != NULL) != gtk_widget_get_visible (GTK_WIDGET (self->panels)))
    gtk_paned_set_position (self->panel_split, -1);
  gtk_widget_set_visible (GTK_WIDGET (self->panels), panel != NULL);
  gtk_button_set_icon_name (GTK_BUTTON (self->panel_toggle), panel != NULL ? "pan-down-symbolic" : "pan-up-symbolic");
  g_simple_action_set_state (action, state);
  apsis_settings_set ("design-panel", name);
}

static void
show_panel (ApsisDesignPage *self, const char *name)
{
  g_action_group_change_action_state (G_ACTION_GROUP (self->actions), "panel", g_variant_new_string (name));
}

static void
toggle_panels (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisDesignPage *self = data;
  const char *last = gtk_stack_get_visible_child_name (self->panels);

  show_panel (self, gtk_widget_get_visible (GTK_WIDGET (self->panels)) ? "none" : last != NULL ? last : "problems");
}

static void
update_problem_tab (ApsisDesignPage *self, const ApsisBundle *bundle)
{
  g_autofree char *text = NULL;
  ApsisSeverity worst = APSIS_SEVERITY_NOTE;
  guint count = 0;

  /* A note is listed, but there is nothing to mend. */
  for (guint i = 0; i < bundle->problems->len; i++)
    {
      ApsisSeverity severity = ((const ApsisProblem *) bundle->problems->pdata[i])->severity;

      worst = MAX (worst, severity);
      count += severity > APSIS_SEVERITY_NOTE;
    }
  text = g_strdup_printf (_ ("Problems (%u)"), count);
  gtk_label_set_text (self->problem_count, text);
  gtk_widget_set_visible (GTK_WIDGET (self->problem_icon), worst > APSIS_SEVERITY_NOTE);
  apsis_severity_show (self->problem_icon, worst);
}

static void
add_link (GMenu *menu, const char *screen)
{
  g_autoptr (GString) label = g_string_new (screen);
  g_autoptr (GMenuItem) item = NULL;

  /* A single underscore would mark a mnemonic. */
  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target (item, "design.link", "s", screen);
  g_menu_append_item (menu, item);
}

static void
update_links (ApsisDesignPage *self, const ApsisBundle *bundle)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < bundle->screens->len; i++)
    g_string_append_printf (names, "%s\n", ((const ApsisBundleScreen *) bundle->screens->pdata[i])->name);
  if (g_strcmp0 (names->str, self->linked_names) == 0)
    return;
  g_free (self->linked_names);
  self->linked_names = g_strdup (names->str);
  g_menu_remove_all (self->links);
  for (guint i = 0; i < bundle->screens->len; i++)
    add_link (self->links, ((const ApsisBundleScreen *) bundle->screens->pdata[i])->name);
}

static void
on_compiled (ApsisDesignPage *self)
{
  const ApsisBundle *bundle = apsis_workspace_get_bundle (self->editor->workspace);

  update_problem_tab (self, bundle);
  update_links (self, bundle);
}

static void
update_tints (ApsisDesignPage *self)
{
  g_menu_remove_all (self->tints);
  for (guint tint = 0; tint < APSIS_N_TINTS
                       && !apsis_target_can (apsis_workspace_get_target (self->editor->workspace), APSIS_CAN_COLOUR);
       tint++)
    {
      g_autoptr (GMenuItem) item = g_menu_item_new (apsis_tint_title (tint), NULL);

      g_menu_item_set_action_and_target (item, "canvas.tint", "u", tint);
      g_menu_append_item (self->tints, item);
    }
}

static void
on_selection_changed (ApsisDesignPage *self)
{
  guint count;

  apsis_workspace_get_selection (self->editor->workspace, &count);
  apsis_action_set_enabled (self->actions, "edit", count == 1);
  apsis_action_set_enabled (self->actions, "rename", count == 1);
}

static void
add_actions (ApsisDesignPage *self)
{
  static const GActionEntry entries[] = {
    { .name = "edit", .activate = edit },
    { .name = "rename", .activate = rename_widget },
    { .name = "rename-screen", .activate = rename_screen },
    { .name = "panels", .activate = toggle_panels },
    { .name = "panel", .parameter_type = "s", .state = "'none'", .change_state = set_panel },
  };

  self->actions =
      apsis_workspace_add_actions (self->editor->workspace, "design", entries, G_N_ELEMENTS (entries), self);
  apsis_edit_actions_add (self->editor, self->actions);
  apsis_copy_actions_add (self->editor, self->actions);
}

static void
add_parts (ApsisDesignPage *self)
{
  g_autoptr (GtkBuilder) menus = gtk_builder_new_from_resource ("/app/apsis/ui/design/menus.ui");
  ApsisCanvas *canvas;

  self->links = G_MENU (g_object_ref (gtk_builder_get_object (menus, "links")));
  self->tints = G_MENU (g_object_ref (gtk_builder_get_object (menus, "tints")));
  g_menu_prepend_submenu (G_MENU (gtk_builder_get_object (menus, "link_section")), _ ("Go to _Screen"),
                          G_MENU_MODEL (gtk_builder_get_object (menus, "link_menu")));
  adw_bin_set_child (self->stage, apsis_stage_new (self->editor, menus));
  canvas = apsis_stage_get_canvas (part (self->stage));
  apsis_design_shortcuts_add (GTK_WIDGET (self), GTK_WIDGET (canvas));
  adw_bin_set_child (self->screens, apsis_screen_list_new (
                                        self->editor, G_MENU_MODEL (gtk_builder_get_object (menus, "screen_menu"))));
  adw_bin_set_child (self->layers,
                     apsis_layer_list_new (self->editor, G_MENU_MODEL (gtk_builder_get_object (menus, "widget_menu"))));
  gtk_box_append (GTK_BOX (gtk_paned_get_end_child (self->list_split)), apsis_key_panel_new (self->editor));
  adw_bin_set_child (self->inspector, apsis_inspector_new (self->editor->workspace));
  gtk_box_append (self->right_side, apsis_live_pane_new (self->editor->workspace));
  gtk_box_append (GTK_BOX (self), apsis_status_bar_new (self->editor, canvas));
  g_signal_connect_object (canvas, "edit-requested", G_CALLBACK (edit_selected), self, G_CONNECT_SWAPPED);
}

static void
on_map (ApsisDesignPage *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (apsis_stage_get_canvas (part (self->stage))));
}

GtkWidget *
apsis_design_page_new (ApsisWorkspace *workspace)
{
  ApsisDesignPage *self = g_object_new (APSIS_TYPE_DESIGN_PAGE, NULL);
  g_autofree char *panel = apsis_settings_dup ("design-panel");

  self->editor = apsis_editor_new (workspace);
  add_actions (self);
  add_parts (self);
  show_panel (self, panel != NULL ? panel : "problems");
  apsis_settings_bind ("design-left-width", self->left_split, "position");
  apsis_settings_bind ("design-screens-height", self->list_split, "position");
  g_signal_connect (self, "map", G_CALLBACK (on_map), NULL);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (on_compiled), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "target-changed", G_CALLBACK (update_tints), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "selection-changed", G_CALLBACK (on_selection_changed), self, G_CONNECT_SWAPPED);
  if (!apsis_workspace_is_opening (workspace))
    on_compiled (self);
  update_tints (self);
  on_selection_changed (self);
  return GTK_WIDGET (self);
}

static void
apsis_design_page_finalize (GObject *object)
{
  ApsisDesignPage *self = APSIS_DESIGN_PAGE (object);

  g_free (self->linked_names);
  g_object_unref (self->links);
  g_object_unref (self->tints);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (apsis_design_page_parent_class)->finalize (object);
}

static void
apsis_design_page_class_init (ApsisDesignPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_design_page_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/design/design-page.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, screens);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, layers);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, stage);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, inspector);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, right_side);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, left_split);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, list_split);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, panel_split);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, panel_toggle);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, panels);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, problem_count);
  gtk_widget_class_bind_template_child (widget_class, ApsisDesignPage, problem_icon);
}

static void
apsis_design_page_init (ApsisDesignPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
