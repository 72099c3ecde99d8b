/* What a list calls a widget. */
#pragma once

#include "project/node.h"

/* Its name, else its text, else its kind. */
char *apsis_widget_title (const ApsisNode *widget);
