/* The 9-slice editor: guides over the picture, and a preview that can be resized. */
#pragma once

#include "assets/subject.h"

GtkWidget *apsis_slices_view_new (ApsisSubject *subject);
