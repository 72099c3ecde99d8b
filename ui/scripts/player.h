/* Shows what a script draws, and runs or steps through it, on a virtual display and on the connected one.
 * Signals: "moved" (guint line), for the statement that is to run next, or 0; "note-activated" (guint line). */
#pragma once

#include "scripts/source.h"

#define APSIS_TYPE_SCRIPT_PLAYER (apsis_script_player_get_type ())
G_DECLARE_FINAL_TYPE (ApsisScriptPlayer, apsis_script_player, APSIS, SCRIPT_PLAYER, AdwBin)

/* Called once. It adds the actions player.run, .step, .back, .rewind and .finish. */
void apsis_script_player_attach (ApsisScriptPlayer *self, ApsisWorkspace *workspace);
/* @source may be NULL. */
void apsis_script_player_set_source (ApsisScriptPlayer *self, ApsisScriptSource *source);
/* Runs the statements that start before @line. */
void apsis_script_player_run_to (ApsisScriptPlayer *self, guint line);
