/* The colours that a new project has, and that new widgets take. */
#pragma once

#include "project/node.h"

/* On a colour display, gives a new project its named colours, a dark and a light theme, and screens that follow them.
 * A GTT’s also starts with flow control off, as the vendor’s projects do. */
void apsis_project_add_starter_themes (ApsisNode **project);
/* On a colour display, makes a new widget's colours the project's named ones. For a name that the project lacks, it
 * takes a colour that suits @screen, which may be NULL. */
void apsis_widget_follow_theme (ApsisNode **widget, const ApsisNode *project, const ApsisNode *screen);
/* The same for a new screen's background. */
void apsis_screen_follow_theme (ApsisNode **screen, const ApsisNode *project);
