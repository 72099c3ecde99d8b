/* Named actions, their shortcuts, and the window that lists those. */
#include "workspace/named-actions.h"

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
  /* A menu shows the one that is added last. */
  for (guint i = g_strv_length (keys); i-- > 0;)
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

static GtkShortcutController *
add_controller (GtkWidget *widget, ApsisShortcutScope scope, GtkPropagationPhase phase)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (controller, phase);
  if (scope == APSIS_SHORTCUTS_SHOWN && !GTK_IS_WINDOW (widget))
    gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller), GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_widget_add_controller (widget, controller);
  return GTK_SHORTCUT_CONTROLLER (controller);
}

/* A field lets these keys pass when it has nothing to select, copy or delete. They are still meant for its text. */
static gboolean
stop_text_keys (GtkEventController *controller, guint key, guint code, GdkModifierType state)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (gtk_event_controller_get_widget (controller)));
  guint letter = gdk_keyval_to_lower (key);

  if (!GTK_IS_TEXT (focus) && !GTK_IS_TEXT_VIEW (focus))
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete || key == GDK_KEY_BackSpace)
    return GDK_EVENT_STOP;
  return (state & GDK_CONTROL_MASK) != 0
         && (letter == GDK_KEY_a || letter == GDK_KEY_c || letter == GDK_KEY_v || letter == GDK_KEY_x);
}

void
apsis_shortcuts_add (GtkWidget *widget, ApsisShortcutScope scope, const char *group, const ApsisShortcut *shortcuts)
{
  GtkShortcutController *usual = add_controller (widget, scope, GTK_PHASE_BUBBLE),
                        *early = add_controller (widget, scope, GTK_PHASE_CAPTURE);
  GtkEventController *guard = gtk_event_controller_key_new ();

  /* The controller that is added last is asked first. */
  g_signal_connect (guard, "key-pressed", G_CALLBACK (stop_text_keys), NULL);
  gtk_widget_add_controller (widget, guard);
  /* A GtkPaned around the focus would take F6 and F8. */
  for (const ApsisShortcut *row = shortcuts; row->keys != NULL; row++)
    if (row->action != NULL)
      add_shortcut (g_str_has_suffix (row->keys, "F6") || g_str_has_suffix (row->keys, "F8") ? early : usual, row);
  remember_table (group, shortcuts);
}

static GtkWidget *
shortcut_row_new (const ApsisShortcut *shortcut)
{
  g_autofree char *key =
      g_strndup (shortcut->keys, shortcut->action != NULL ? strcspn (shortcut->keys, " ") : strlen (shortcut->keys));
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", _ (shortcut->title), NULL);

  adw_action_row_add_suffix (ADW_ACTION_ROW (row), g_object_new (GTK_TYPE_SHORTCUT_LABEL, "accelerator", key, "valign",
                                                                 GTK_ALIGN_CENTER, NULL));
  return row;
}

GtkWindow *
apsis_shortcuts_window_new (void)
{
  AdwPreferencesWindow *window =
      g_object_new (ADW_TYPE_PREFERENCES_WINDOW, "title", _ ("Keyboard Shortcuts"), "name", "shortcuts", NULL);
  AdwPreferencesPage *page = ADW_PREFERENCES_PAGE (adw_preferences_page_new ());
  g_autoptr (GHashTable) groups = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; tables != NULL && i < tables->len; i++)
    {
      const ShortcutTable *table = &g_array_index (tables, ShortcutTable, i);
      AdwPreferencesGroup *group = g_hash_table_lookup (groups, table->group);

      if (group == NULL)
        {
          group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", _ (table->group), NULL);
          g_hash_table_insert (groups, (gpointer) table->group, group);
          adw_preferences_page_add (page, group);
        }
      for (const ApsisShortcut *row = table->shortcuts; row->keys != NULL; row++)
        if (row->title != NULL)
          adw_preferences_group_add (group, shortcut_row_new (row));
    }
  adw_preferences_window_add (window, page);
  return GTK_WINDOW (window);
}
