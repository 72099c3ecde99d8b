/* A picture before and after its conversion, with its crop and the ways to dither it. */
#pragma once

#include "assets/subject.h"

GtkWidget *apsis_adjust_view_new (ApsisSubject *subject);
