/* A dialog with a field for each parameter of a command. Signal: "done" (the statement, a string). */
#pragma once

#include "scripts/source.h"

#define APSIS_TYPE_COMMAND_FORM (apsis_command_form_get_type ())
G_DECLARE_FINAL_TYPE (ApsisCommandForm, apsis_command_form, APSIS, COMMAND_FORM, AdwWindow)

/* @source gives the display and the names. */
GtkWindow *apsis_command_form_new (ApsisScriptSource *source, const ApsisCommand *command);
