/* Run mode's recording of a scenario. The bar is visible while there is one, and asks before the window closes on it.
 */
#pragma once

#include "session/run.h"
#include "workspace/workspace.h"

#define APSIS_TYPE_RECORDING_BAR (apsis_recording_bar_get_type ())
G_DECLARE_FINAL_TYPE (ApsisRecordingBar, apsis_recording_bar, APSIS, RECORDING_BAR, GtkBox)

/* Once, before the others. */
void apsis_recording_bar_attach (ApsisRecordingBar *self, ApsisWorkspace *workspace, ApsisRun *run);
void apsis_recording_bar_start (ApsisRecordingBar *self);
/* What was recorded is kept until it is saved or discarded. */
void apsis_recording_bar_stop (ApsisRecordingBar *self);
