/* What takes the place of the swatches in a colour field's popover: the mixer, and the naming of a colour. */
#pragma once

#include "inspector/field.h"

/* The field's colour as it is written; "" where its nodes differ. */
const char *apsis_colour_field_get_text (ApsisField *field);
/* The theme in which the field's names are shown, or NULL. */
const ApsisNode *apsis_colour_field_get_theme (ApsisField *field);
GdkRGBA apsis_colour_field_resolve (ApsisField *field, const char *colour);

void apsis_colour_field_mix (ApsisField *field);
/* Changes what the field's name stands for, and so every use of it. */
void apsis_colour_field_mix_named (ApsisField *field);
void apsis_colour_field_name (ApsisField *field);
