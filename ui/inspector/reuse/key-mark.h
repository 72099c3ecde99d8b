/* The button beside a field whose key overrides the widget's look, or is a parameter of its component. */
#pragma once

#include "inspector/field.h"

/* Puts one after @field, which lies in a box, or takes it away, as the document now asks. */
void apsis_key_mark_update (ApsisField *field);
