/* Playing a scenario's steps. */
#pragma once

#include "host/scenario.h"
#include "session/scenario/scenario-stage.h"

/* Returns once the host has dealt with it. With another program as the host, what is to show has some seconds to come.
 * The caller adds the line to an error. */
gboolean apsis_stage_play (ApsisStage *stage, const ApsisCue *cue, GError **error);
/* Begins, and plays each ApsisCue. An error begins with @name and the line. */
gboolean apsis_stage_play_all (ApsisStage *stage, const GPtrArray *cues, const char *name, GError **error);
