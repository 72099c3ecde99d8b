/* The commands that one target has: its dialect's rows, chosen by firmware and hardware, with its quirks and its
 * model's overrides. */
#pragma once

#include "protocol/command-ids.h"
#include "protocol/command.h"

/* The build derives an ApsisCommandId from each name in the rows: "DrawLine" is APSIS_CMD_DRAW_LINE in both dialects.
 * APSIS_CMD_NONE is 0, and no target has it. Where the dialects differ in letter case, this has the GLK's. */
extern const char *const apsis_command_names[APSIS_N_COMMANDS];

ApsisCommandId apsis_command_id (const ApsisCommand *command);
/* Whether @command, which may be NULL, is a row of @id. */
gboolean apsis_command_is (const ApsisCommand *command, ApsisCommandId id);

/* Lives as long as the program, and may be used from any thread. */
typedef struct ApsisCommandSet ApsisCommandSet;

const ApsisCommandSet *apsis_command_set (const ApsisTarget *target);
const ApsisTarget *apsis_command_set_target (const ApsisCommandSet *set);
/* Every ApsisCommand, in table order. */
const GPtrArray *apsis_command_set_list (const ApsisCommandSet *set);
/* NULL when the target does not have it. */
const ApsisCommand *apsis_command_set_get (const ApsisCommandSet *set, ApsisCommandId id);
gboolean apsis_command_set_has (const ApsisCommandSet *set, ApsisCommandId id);
/* For a name that a user wrote. Ignores letter case. NULL when the target does not have it. */
const ApsisCommand *apsis_command_set_find (const ApsisCommandSet *set, const char *name);
/* The rows, aliases left out, whose bytes begin with @first; or NULL. */
const GPtrArray *apsis_command_set_starting_with (const ApsisCommandSet *set, guint8 first);

/* Why @target does not have a row of its dialect, as a sentence: "… needs firmware 8.3 or newer …". */
char *apsis_command_explain_absence (const ApsisCommand *command, const ApsisTarget *target);

/* Whether a model's overrides make sense. A command set passes over one that does not. */
gboolean apsis_model_check_overrides (const ApsisModel *model, GError **error);

/* The first row of that name for any firmware, or NULL. Ignores letter case. */
const ApsisCommand *apsis_command_find_any (ApsisDialect dialect, const char *name);
const ApsisCommand *apsis_command_get_any (ApsisDialect dialect, ApsisCommandId id);
