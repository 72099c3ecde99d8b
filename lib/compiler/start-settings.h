/* What the start-up settings, and the widgets of all screens together, ask of the display. */
#pragma once

#include "compiler/build.h"

/* In the order of the property "flow-control". */
typedef enum
{
  APSIS_START_FLOW_KEEP,
  APSIS_START_FLOW_NONE,
  APSIS_START_FLOW_SOFTWARE,
  APSIS_START_FLOW_HARDWARE,
} ApsisStartFlow;

/* In the order of the property "keys". */
typedef enum
{
  APSIS_START_KEYS_AUTO,
  APSIS_START_KEYS_PRESS,
  APSIS_START_KEYS_REPEAT,
  APSIS_START_KEYS_PRESS_RELEASE,
  APSIS_START_KEYS_NONE,
} ApsisStartKeys;

/* The project's "startup". */
const ApsisNode *apsis_start_settings (const ApsisBuild *build);
/* Tells the build which regions, keys and moving objects any screen has. */
void apsis_survey_objects (ApsisBuild *build);
/* A bit for each ApsisPhase that is to be reported. */
guint apsis_touch_reporting (const ApsisBuild *build);
guint apsis_key_reporting (const ApsisBuild *build);
/* Whether a key can ever reach the host. If not, its program has no code for them. */
gboolean apsis_build_hears_keys (const ApsisBuild *build);
