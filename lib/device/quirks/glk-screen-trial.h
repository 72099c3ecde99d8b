/* The quirks that show on a GLK's screen. */
#pragma once

#include "device/quirks/trials.h"

gboolean apsis_glk_try_screen (ApsisLink *link, ApsisQuirks wanted, GError **error);
