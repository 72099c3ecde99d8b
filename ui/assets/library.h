/* The list of a project's fonts and pictures, with thumbnails. */
#pragma once

#include "assets/subject.h"

GtkWidget *apsis_library_new (ApsisSubject *subject);
