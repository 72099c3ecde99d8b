/* The fonts that are installed on this computer. */
#pragma once

#include <glib.h>

/* Sorted. */
GStrv apsis_font_families (void);
/* The plain one comes first. */
GStrv apsis_font_family_styles (const char *family);
/* The file of exactly that family and style, never of a substitute. An empty @style is the plain one. */
char *apsis_font_family_find (const char *family, const char *style, int *face, GError **error);
