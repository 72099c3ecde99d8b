/* Making a font file one that FreeType reads. */
#pragma once

#include <glib.h>

/* Undoes gzip, and gives BDF and PSF as strict BDF. Any other file comes back as it is. */
GBytes *apsis_font_unpack (GBytes *file, GError **error);
/* Fails unless the table and glyphs of a font in the GLK's format, which has no signature, account for all of @file. */
gboolean apsis_font_check_native (GBytes *file, GError **error);
