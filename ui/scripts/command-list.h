/* A searchable list of the commands that a display has. Signal: "chosen" (const ApsisCommand *). */
#pragma once

#include "target/target.h"

#include <adwaita.h>

#define APSIS_TYPE_COMMAND_LIST (apsis_command_list_get_type ())
G_DECLARE_FINAL_TYPE (ApsisCommandList, apsis_command_list, APSIS, COMMAND_LIST, AdwBin)

void apsis_command_list_set_target (ApsisCommandList *self, const ApsisTarget *target);
void apsis_command_list_focus (ApsisCommandList *self);
