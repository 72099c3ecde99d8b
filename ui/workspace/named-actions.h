/* Named actions and their keyboard shortcuts. */
#pragma once

#include "workspace/workspace.h"

/* Makes PREFIX.NAME available all over the workspace's window, until the widget @owner is destroyed. The handlers get
 * @owner as their data. The result is borrowed. */
GActionMap *apsis_workspace_add_actions (ApsisWorkspace *self, const char *prefix, const GActionEntry *entries,
                                         int n_entries, gpointer owner);
void apsis_action_set_enabled (GActionMap *actions, const char *name, gboolean enabled);

typedef struct
{
  const char *keys;   /* "<Control>d"; several are separated by spaces */
  const char *action; /* detailed: "design.align::left". NULL only lists keys that a widget handles itself. */
  const char *title;  /* marked with N_(), for the shortcuts window; NULL leaves it out */
} ApsisShortcut;

typedef enum
{
  APSIS_SHORTCUTS_FOCUSED, /* while the focus is in the widget */
  APSIS_SHORTCUTS_SHOWN,   /* while the widget shows, unless the focused widget uses the key */
} ApsisShortcutScope;

/* @shortcuts is static and ends with NULL keys. @group, marked with N_(), is their heading in the shortcuts window. */
void apsis_shortcuts_add (GtkWidget *widget, ApsisShortcutScope scope, const char *group,
                          const ApsisShortcut *shortcuts);
/* Lists all the shortcuts that have been added so far. */
GtkWindow *apsis_shortcuts_window_new (void);
