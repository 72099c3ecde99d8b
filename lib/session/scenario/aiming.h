/* Finding what a scenario's step is to touch or press. */
#pragma once

#include "host/scenario.h"
#include "session/scenario/scenario-stage.h"

typedef struct
{
  const ApsisKey *key; /* or NULL for a touch */
  int x, y;
} ApsisSpot;

/* Fails with APSIS_STAGE_UNMET if it is not showing. */
gboolean apsis_stage_aim (ApsisStage *stage, const ApsisCue *cue, ApsisSpot *spot, GError **error);
