/* What the files of the Scripts page share. */
#pragma once

#include "scripts/command-list.h"
#include "scripts/player.h"
#include "scripts/script-editor.h"
#include "scripts/scripts-page.h"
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
  ApsisScriptEditor *editor;
  ApsisScriptPlayer *player;
  ApsisCommandList *commands;
};

/* @source may be NULL. */
void apsis_scripts_page_show (ApsisScriptsPage *self, ApsisScriptSource *source);
void apsis_scripts_page_show_node (ApsisScriptsPage *self, guint uid);
/* Shows the project's first script, or else nothing. */
void apsis_scripts_page_show_first (ApsisScriptsPage *self);

void apsis_scripts_sidebar_init (ApsisScriptsPage *self);
void apsis_scripts_sidebar_update (ApsisScriptsPage *self);

/* Adds the actions script-file.*, and keeps the window from closing over unsaved files. */
void apsis_script_files_init (ApsisScriptsPage *self);
/* Opens the file unless it is open, and shows it. The source is borrowed. */
ApsisScriptSource *apsis_script_files_open (ApsisScriptsPage *self, const char *path, GError **error);

/* Between these two, a file's unsaved text is copied to where a crash leaves it. */
void apsis_script_draft_keep (ApsisScriptSource *source);
void apsis_script_draft_drop (ApsisScriptSource *source);
/* Opens the files whose changes an earlier run has left. */
void apsis_script_drafts_recover (ApsisScriptsPage *self);
