/* The button that chooses the canvas's theme and language. It shows only where there is a choice. */
#pragma once

#include "design/editor.h"

/* It brings the actions “edition.theme” and “edition.language”, which take a name. */
GtkWidget *apsis_edition_switch_new (ApsisEditor *editor);
