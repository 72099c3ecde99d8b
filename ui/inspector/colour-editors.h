/* The colour editors: on and off for a monochrome display, and a swatch with a chooser for a colour one. */
#pragma once

#include "inspector/field.h"

extern const ApsisFieldEditor apsis_ink_editor, apsis_colour_editor;
