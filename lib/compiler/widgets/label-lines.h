/* Where a label's lines lie: several of them in one that wraps, and one whose letters reach out of its box. */
#pragma once

#include "compiler/widgets/widget.h"

#define APSIS_LABEL_LINE_SPACING 1

/* Completes the present binding for a label that wraps. No display has such an object. */
void apsis_bind_lines (ApsisBuild *build, const ApsisTextBlock *block, ApsisColour background);

/* GTT: begins a template with what paints the background in @box again. */
void apsis_template_clear_label (ApsisBuild *build, ApsisRect box, ApsisColour background);

/* A GTT's label cuts off what is outside its box, and accents and italics reach out of their line. */
typedef struct
{
  ApsisRect box;
  guint valign;
  int before, behind; /* the spaces that keep the text where it was in the wider box */
} ApsisLabelRoom;

/* Makes room for the letters of @known. */
ApsisLabelRoom apsis_label_find_room (const ApsisBuild *build, const ApsisTextBlock *block, const char *known);
