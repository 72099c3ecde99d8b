/* The button that chooses the canvas's theme and language. */
#include "design/reuse/edition-switch.h"

#include "base/i18n.h"
#include "workspace/named-actions.h"

static const struct
{
  const char *list, *variable, *action, *title;
} sorts[] = {
  { .list = "themes", .variable = "theme", .action = "edition.theme", .title = N_ ("Theme") },
  { .list = "languages", .variable = "language", .action = "edition.language", .title = N_ ("Language") },
};

static ApsisEditor *
editor_of (gpointer button)
{
  return g_object_get_data (button, "editor");
}

static void
update (GtkMenuButton *button)
{
  const ApsisNode *root = apsis_workspace_get_root (editor_of (button)->workspace);
  GActionMap *actions = g_object_get_data (G_OBJECT (button), "edition");
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (sorts); i++)
    {
      const char *wanted = apsis_editor_get_state (editor_of (button), sorts[i].variable);
      const ApsisNode *shown = wanted != NULL ? apsis_node_child_named (root, sorts[i].list, wanted) : NULL;
      GAction *action = g_action_map_lookup_action (actions, sorts[i].variable);

      if (action == NULL || apsis_node_count (root, sorts[i].list) < 2)
        continue;
      shown = shown != NULL ? shown : apsis_node_child (root, sorts[i].list, 0);
      g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", apsis_node_name (shown));
      g_simple_action_set_state (G_SIMPLE_ACTION (action), g_variant_new_string (apsis_node_name (shown)));
    }
  gtk_label_set_text (GTK_LABEL (gtk_menu_button_get_child (button)), text->str);
  gtk_widget_set_visible (GTK_WIDGET (button), text->len > 0);
}

/* The first needs no state, and so no second compilation. */
static void
choose (GSimpleAction *action, GVariant *name, gpointer button)
{
  const ApsisNode *root = apsis_workspace_get_root (editor_of (button)->workspace);
  const char *variable = g_action_get_name (G_ACTION (action));
  const char *list = sorts[g_str_equal (variable, sorts[0].variable) ? 0 : 1].list;
  const ApsisNode *node = apsis_node_child_named (root, list, g_variant_get_string (name, NULL));

  apsis_editor_set_state (editor_of (button), variable,
                          node != NULL && node != apsis_node_child (root, list, 0) ? apsis_node_name (node) : NULL);
  g_signal_emit_by_name (editor_of (button), "edition-switched");
}

static void
fill_menu (GtkMenuButton *button, gpointer data)
{
  const ApsisNode *root = apsis_workspace_get_root (editor_of (button)->workspace);
  g_autoptr (GMenu) menu = g_menu_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (sorts); i++)
    {
      g_autoptr (GMenu) section = g_menu_new ();

      for (guint j = 0; j < apsis_node_count (root, sorts[i].list); j++)
        {
          const char *name = apsis_node_name (apsis_node_child (root, sorts[i].list, j));
          g_autoptr (GString) label = g_string_new (name);
          g_autoptr (GMenuItem) item = NULL;

          /* A single underscore would mark a mnemonic. */
          g_string_replace (label, "_", "__", 0);
          item = g_menu_item_new (label->str, NULL);
          g_menu_item_set_action_and_target (item, sorts[i].action, "s", name);
          g_menu_append_item (section, item);
        }
      if (apsis_node_count (root, sorts[i].list) > 1)
        g_menu_append_section (menu, _ (sorts[i].title), G_MENU_MODEL (section));
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

GtkWidget *
apsis_edition_switch_new (ApsisEditor *editor)
{
  static const GActionEntry entries[] = {
    { .name = "theme", .activate = choose, .parameter_type = "s", .state = "''" },
    { .name = "language", .activate = choose, .parameter_type = "s", .state = "''" },
  };
  const char *help = _ ("Theme and Language on the Canvas");
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 20, NULL);
  GtkMenuButton *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "name", "edition-switch", "always-show-arrow", TRUE, "has-frame", FALSE,
                    "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "tooltip-text", help, NULL);

  gtk_menu_button_set_child (button, label);
  gtk_widget_add_css_class (GTK_WIDGET (button), "stage-bar");
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, help, -1);
  g_object_set_data_full (G_OBJECT (button), "editor", g_object_ref (editor), g_object_unref);
  apsis_workspace_add_actions (editor->workspace, "edition", entries, G_N_ELEMENTS (entries), button);
  gtk_menu_button_set_create_popup_func (button, fill_menu, NULL, NULL);
  g_signal_connect_object (editor, "notify::sample-data", G_CALLBACK (update), button, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "compiled", G_CALLBACK (update), button, G_CONNECT_SWAPPED);
  update (button);
  return GTK_WIDGET (button);
}
