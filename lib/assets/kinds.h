/* The property tables of fonts and pictures. */
#pragma once

#include "project/node.h"

/* Their roles are "font" and "image", and a project holds them in its lists "fonts" and "images". */
extern const ApsisKind apsis_font_kind, apsis_image_kind;
extern const ApsisFamily apsis_font_family, apsis_image_family;
