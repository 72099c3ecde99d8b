/* The pixel editor for one frame of a picture. */
#pragma once

#include "assets/subject.h"

GtkWidget *apsis_drawing_view_new (ApsisSubject *subject);
