/* The list of scripts at the side of the page. */
#pragma once

#include "scripts/scripts-page.h"

void apsis_scripts_sidebar_init (ApsisScriptsPage *self);
void apsis_scripts_sidebar_update (ApsisScriptsPage *self);
