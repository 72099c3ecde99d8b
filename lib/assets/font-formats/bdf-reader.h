/* BDF fonts as people publish them. */
#pragma once

#include <glib.h>

gboolean apsis_bdf_recognise (GBytes *file);
/* The same font as strict BDF. An error names the line. */
GBytes *apsis_bdf_mend (GBytes *file, GError **error);
