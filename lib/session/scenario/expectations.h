/* Judging a scenario's “expect” steps. */
#pragma once

#include "host/scenario.h"
#include "session/scenario/scenario-stage.h"

/* As things are now. Fails with APSIS_STAGE_UNMET, or with another code for a step that can never hold. */
gboolean apsis_stage_expect (ApsisStage *stage, const ApsisCue *cue, GError **error);
/* Fails with APSIS_STAGE_UNMET, and lists the text that does show. */
gboolean apsis_fail_missing_text (const ApsisGlassText *reading, const char *text, GError **error);
