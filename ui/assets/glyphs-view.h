/* All of a font's glyphs, and the editor for one of them. */
#pragma once

#include "assets/subject.h"

GtkWidget *apsis_glyphs_view_new (ApsisSubject *subject);
