/* The Scripts page’s fields, for the files that it is made of. */
#pragma once

#include "scripts/command-list.h"
#include "scripts/player.h"
#include "scripts/script-editor.h"
#include "scripts/scripts-page.h"
#include "scripts/store-bar.h"
#include "widgets/target-chooser.h"

struct _ApsisScriptsPage
{
  AdwBin parent_instance;

  ApsisWorkspace *workspace;
  GActionMap *actions, *file_actions;
  ApsisScriptSource *source; /* the one that shows, or NULL */
  GSignalGroup *source_signals;
  GPtrArray *files; /* ApsisScriptSource */
  char *listed;     /* what the sidebar was last made from */
  gboolean updating;

  GtkListBox *sidebar;
  GtkStack *stack;
  GtkLabel *title;
  GtkWidget *save;
  ApsisTargetChooser *chooser;
  ApsisStoreBar *store_bar;
  ApsisScriptEditor *editor;
  ApsisScriptPlayer *player;
  ApsisCommandList *commands;
};
