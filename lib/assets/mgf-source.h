/* Reading the glyphs of a MOGD# font. */
#pragma once

#include "assets/font-source.h"

/* A MOGD# font, whose glyphs are pictures in a folder beside it. */
ApsisFont *apsis_mgf_read (ApsisAssets *assets, const char *path, GBytes *header, GError **error);
