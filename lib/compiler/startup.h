/* What a display does at power-up. */
#pragma once

#include "compiler/build.h"

/* Makes the bundle's .startup, and stores the start script or the start bitmap. The screens must be finished. */
void apsis_store_startup (ApsisBuild *build);
/* Gives the bundle its .startup. This comes first. */
void apsis_compile_settings (ApsisBuild *build);
