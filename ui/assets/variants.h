/* A row that shows the subject with several values of one property, side by side; a click takes one. */
#pragma once

#include "assets/subject.h"
#include "assets/tile.h"

#define APSIS_TYPE_VARIANTS (apsis_variants_get_type ())
G_DECLARE_FINAL_TYPE (ApsisVariants, apsis_variants, APSIS, VARIANTS, GtkBox)

/* Shows @variant in @tile, which already has the value as its caption. */
typedef void (*ApsisVariantFunc) (ApsisSubject *subject, const ApsisNode *variant, ApsisTile *tile);

/* For a property with choices it shows them all, and for a number the nearest values. */
void apsis_variants_show (ApsisVariants *self, ApsisSubject *subject, const char *property, ApsisVariantFunc draw);
