/* The Linux console's PSF fonts, versions 1 and 2. */
#pragma once

#include <glib.h>

gboolean apsis_psf_recognise (GBytes *file);
/* The same font as BDF. One that has no table of characters is in code page 437, as the console takes it. */
GBytes *apsis_psf_to_bdf (GBytes *file, GError **error);
