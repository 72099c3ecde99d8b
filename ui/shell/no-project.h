/* The ways to a display, a script file, a card and a firmware upgrade that need no project. */
#pragma once

#include "shell/window.h"

void apsis_window_add_projectless_actions (ApsisWindow *window);
