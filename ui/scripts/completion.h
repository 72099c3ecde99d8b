/* Completion of commands, named values and the project's names. */
#pragma once

#include "scripts/source.h"

#define APSIS_TYPE_SCRIPT_COMPLETION (apsis_script_completion_get_type ())
G_DECLARE_FINAL_TYPE (ApsisScriptCompletion, apsis_script_completion, APSIS, SCRIPT_COMPLETION, GObject)

/* The script that is being typed in, or NULL. */
void apsis_script_completion_set_source (ApsisScriptCompletion *self, ApsisScriptSource *source);

/* All of @buffer up to its cursor. */
char *apsis_text_before_cursor (GtkTextBuffer *buffer);
