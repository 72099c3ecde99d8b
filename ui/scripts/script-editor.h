/* The text of a script, with help for the call that the cursor is in, and its error or its size. */
#pragma once

#include "scripts/source.h"

#define APSIS_TYPE_SCRIPT_EDITOR (apsis_script_editor_get_type ())
G_DECLARE_FINAL_TYPE (ApsisScriptEditor, apsis_script_editor, APSIS, SCRIPT_EDITOR, AdwBin)

/* @source may be NULL. */
void apsis_script_editor_set_source (ApsisScriptEditor *self, ApsisScriptSource *source);
void apsis_script_editor_focus (ApsisScriptEditor *self);
/* Lines count from 1. */
guint apsis_script_editor_get_line (ApsisScriptEditor *self);
void apsis_script_editor_go_to (ApsisScriptEditor *self, guint line, guint column);
/* Marks the line that is to run next; 0 for none. */
void apsis_script_editor_mark_next (ApsisScriptEditor *self, guint line);
/* Puts a statement on a line of its own, at or after the cursor's. */
void apsis_script_editor_insert (ApsisScriptEditor *self, const char *statement);
