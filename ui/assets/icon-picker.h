/* Choosing an icon by its name and its look on the display. */
#pragma once

#include "assets/subject.h"

/* The icon is added to the project as a picture. */
void apsis_icon_picker_present (GtkWidget *page, ApsisSubject *subject);
