/* The colours of the editors and of the focus, which follow from the project's. */
#pragma once

#include "compiler/paint/colour.h"

typedef struct
{
  ApsisColour panel, border, field; /* grounds */
  ApsisColour ink, faint;           /* text on those, and on keys */
  ApsisColour key, command_key;
  ApsisColour accent, on_accent, refusal, on_refusal;
} ApsisPalette;

ApsisPalette apsis_palette_choose (const ApsisBuild *build);
/* The project's accent, or another colour where that would not stand out against @ground. */
ApsisColour apsis_palette_accent (const ApsisBuild *build, ApsisColour ground);
