/* A scenario's steps on standard input, played from the main loop. Each gets a line on standard output. */
#pragma once

#include "session/scenario/scenario-stage.h"

typedef struct CliTypedSteps CliTypedSteps;

/* Borrows @stage. */
CliTypedSteps *cli_typed_steps_new (ApsisStage *stage);
void cli_typed_steps_free (CliTypedSteps *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CliTypedSteps, cli_typed_steps_free)

gboolean cli_typed_steps_have_passed (const CliTypedSteps *self);
