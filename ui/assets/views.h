/* The views of the Assets page. Each follows the subject while it shows. */
#pragma once

#include "assets/subject.h"

/* The list of all fonts and pictures. */
GtkWidget *apsis_library_new (ApsisSubject *subject);

/* For a font. */
GtkWidget *apsis_font_view_new (ApsisSubject *subject);
GtkWidget *apsis_glyphs_view_new (ApsisSubject *subject);

/* For a picture. */
GtkWidget *apsis_adjust_view_new (ApsisSubject *subject);
GtkWidget *apsis_drawing_view_new (ApsisSubject *subject);
GtkWidget *apsis_slices_view_new (ApsisSubject *subject);
GtkWidget *apsis_frames_view_new (ApsisSubject *subject);

/* The text to try the subject with: what the user typed, or else some that suits its characters. */
char *apsis_font_view_dup_sample (ApsisSubject *subject, const ApsisNode *font);
