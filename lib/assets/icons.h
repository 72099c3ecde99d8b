/* The Material Design icons that are installed, as a font, on this computer. */
#pragma once

#include "graphics/surface.h"

#define APSIS_MIN_ICON_SIZE 8
#define APSIS_MAX_ICON_SIZE 256

typedef struct ApsisIcons ApsisIcons;

/* An error says what to install. */
ApsisIcons *apsis_icons_open (GError **error);
void apsis_icons_free (ApsisIcons *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisIcons, apsis_icons_free)

/* The names that hold each of @words, in any letter case; those that begin with them come first. */
GStrv apsis_icons_search (ApsisIcons *self, const char *words);
/* A black SVG of @size × @size pixels, which lies on them so that its edges are as sharp as they can be. */
GBytes *apsis_icons_make_svg (ApsisIcons *self, const char *name, int size, GError **error);
/* How that looks in @format, as set or white pixels. @name must be one that it has. */
ApsisSurface *apsis_icons_draw (ApsisIcons *self, const char *name, int size, ApsisFormat format);
