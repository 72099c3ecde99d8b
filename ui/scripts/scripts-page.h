/* The Scripts page: the project's scripts, its screens' scripts, and script files. */
#pragma once

#include "scripts/source.h"
#include "workspace/workspace.h"

#define APSIS_TYPE_SCRIPTS_PAGE (apsis_scripts_page_get_type ())
G_DECLARE_FINAL_TYPE (ApsisScriptsPage, apsis_scripts_page, APSIS, SCRIPTS_PAGE, AdwBin)

GtkWidget *apsis_scripts_page_new (ApsisWorkspace *workspace);

/* @source may be NULL. */
void apsis_scripts_page_show (ApsisScriptsPage *self, ApsisScriptSource *source);
void apsis_scripts_page_show_node (ApsisScriptsPage *self, guint uid);
/* Shows the project's first script, or else nothing. */
void apsis_scripts_page_show_first (ApsisScriptsPage *self);
