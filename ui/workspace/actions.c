/* Named actions, their shortcuts, and the window that lists those. */
#include "workspace/actions.h"

#include "base/i18n.h"

typedef struct
{
  const char *group;
  const ApsisShortcut *shortcuts;
} ShortcutTable;

static GArray *tables;

/* The window may outlive the owner, whose handlers must then be out of reach. */
static void
remove_all_actions (GActionGroup *group)
{
  g_auto (GStrv) names = g_action_group_list_actions (group);

  for (guint i = 0; names[i] != NULL; i++)
    g_action_map_remove_action (G_ACTION_MAP (group), names[i]);
}

GActionMap *
apsis_workspace_add_actions (ApsisWorkspace *self, const char *prefix, const GActionEntry *entries, int n_entries,
                             gpointer owner)
{
  GSimpleActionGroup *group = g_simple_action_group_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (group), entries, n_entries, owner);
  gtk_widget_insert_action_group (GTK_WIDGET (apsis_workspace_get_window (self)), prefix, G_ACTION_GROUP (group));
  g_signal_connect_object (owner, "destroy", G_CALLBACK (remove_all_actions), group, G_CONNECT_SWAPPED);
  g_object_set_data_full (owner, prefix, group, g_object_unref);
  return G_ACTION_MAP (group);
}

void
apsis_action_set_enabled (GActionMap *actions, const char *name, gboolean enabled)
{
  GAction *action = g_action_map_lookup_action (actions, name);

  if (action != NULL)
    g_simple_action_set_enabled (G_SIMPLE_ACTION (action), enabled);
}

static void
add_shortcut (GtkShortcutController *controller, const ApsisShortcut *row)
{
  g_auto (GStrv) keys = g_strsplit (row->keys, " ", -1);
  g_autoptr (GVariant) target = NULL;
  g_autofree char *name = NULL;

  if (!g_action_parse_detailed_name (row->action, &name, &target, NULL))
    g_return_if_reached ();
  for (guint i = 0; keys[i] != NULL; i++)
    {
      GtkShortcut *shortcut =
          gtk_shortcut_new (gtk_shortcut_trigger_parse_string (keys[i]), gtk_named_action_new (name));

      gtk_shortcut_set_arguments (shortcut, target);
      gtk_shortcut_controller_add_shortcut (controller, shortcut);
    }
}

static void
remember_table (const char *group, const ApsisShortcut *shortcuts)
{
  ShortcutTable table = { .group = group, .shortcuts = shortcuts };

  if (tables == NULL)
    tables = g_array_new (FALSE, FALSE, sizeof table);
  for (guint i = 0; i < tables->len; i++)
    if (g_array_index (tables, ShortcutTable, i).shortcuts == shortcuts)
      return;
  g_array_append_val (tables, table);
}

void
apsis_shortcuts_add (GtkWidget *widget, ApsisShortcutScope scope, const char *group, const ApsisShortcut *shortcuts)
{
  GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER (gtk_shortcut_controller_new ());

  if (scope == APSIS_SHORTCUTS_SHOWN && !GTK_IS_WINDOW (widget))
    gtk_shortcut_controller_set_scope (controller, GTK_SHORTCUT_SCOPE_GLOBAL);
  for (const ApsisShortcut *row = shortcuts; row->keys != NULL; row++)
    if (row->action != NULL)
      add_shortcut (controller, row);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (controller));
  remember_table (group, shortcuts);
}

static void
put_property (GString *xml, const char *name, const char *value)
{
  g_autofree char *element = g_markup_printf_escaped ("<property name='%s'>%s</property>", name, value);

  g_string_append (xml, element);
}

/* Puts the rows of every table that has the heading of table @first, unless an earlier one has that too. */
static void
put_group (GString *xml, guint first)
{
  const char *group = g_array_index (tables, ShortcutTable, first).group;

  for (guint i = 0; i < first; i++)
    if (g_str_equal (g_array_index (tables, ShortcutTable, i).group, group))
      return;
  g_string_append (xml, "<child><object class='GtkShortcutsGroup'>");
  put_property (xml, "title", _ (group));
  for (guint i = first; i < tables->len; i++)
    {
      const ShortcutTable *table = &g_array_index (tables, ShortcutTable, i);

      for (const ApsisShortcut *row = table->shortcuts; g_str_equal (table->group, group) && row->keys != NULL; row++)
        {
          g_autofree char *key =
              g_strndup (row->keys, row->action != NULL ? strcspn (row->keys, " ") : strlen (row->keys));

          if (row->title == NULL)
            continue;
          g_string_append (xml, "<child><object class='GtkShortcutsShortcut'>");
          put_property (xml, "title", _ (row->title));
          put_property (xml, "accelerator", key);
          g_string_append (xml, "</object></child>");
        }
    }
  g_string_append (xml, "</object></child>");
}

/* Before GTK 4.14 only a builder can fill a shortcuts window. */
GtkWindow *
apsis_shortcuts_window_new (void)
{
  g_autoptr (GString) xml = g_string_new ("<interface><object class='GtkShortcutsWindow' id='window'><child>"
                                          "<object class='GtkShortcutsSection'>");
  g_autoptr (GtkBuilder) builder = NULL;

  put_property (xml, "section-name", "shortcuts");
  put_property (xml, "max-height", "13");
  for (guint i = 0; tables != NULL && i < tables->len; i++)
    put_group (xml, i);
  g_string_append (xml, "</object></child></object></interface>");
  builder = gtk_builder_new_from_string (xml->str, -1);
  return GTK_WINDOW (gtk_builder_get_object (builder, "window"));
}
