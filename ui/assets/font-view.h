/* A font's preview: sample text, other sizes and hintings to choose from, and its sets of characters. */
#pragma once

#include "assets/subject.h"

GtkWidget *apsis_font_view_new (ApsisSubject *subject);
/* The text to try the subject with: what the user typed, or else some that suits its characters. */
char *apsis_font_view_dup_sample (ApsisSubject *subject, const ApsisNode *font);
