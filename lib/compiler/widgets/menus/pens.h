/* The colours, the font and the frame of a widget that draws with pens: cells of colour, with text in them. */
#pragma once

#include "compiler/widgets/widget.h"

/* The odd ones are highlighted. */
typedef enum
{
  APSIS_PEN_PLAIN,
  APSIS_PEN_CURSOR,
  APSIS_PEN_DIM,
  APSIS_PEN_DIM_CURSOR,
  APSIS_PEN_EDITING, /* a row whose value is being edited */
  APSIS_PEN_EDITED,  /* that value */
  APSIS_PEN_HEADING,
  APSIS_N_PENS
} ApsisPen;

typedef struct
{
  ApsisColour inks[APSIS_N_PENS], papers[APSIS_N_PENS];
  ApsisColour faint; /* of lines */
  int height;        /* of a cell */
  int pills[2];      /* in colour: the 9-slices of the cursor and of the dim cursor */
  int font_id, inverse_id, points, font_height;
  ApsisMeasures *measures;
} ApsisPens;

/* The present widget's colours and font. It reports the characters of @text that the font lacks. FALSE, after
 * reporting, if the display cannot write in the font. */
gboolean apsis_pens_init (ApsisPens *pens, ApsisBuild *build, const char *text);
/* Stores what highlighted cells need. @count is 1 for the cursor alone, and 2 for the dim cursor too. */
void apsis_pens_keep_highlights (ApsisPens *pens, ApsisBuild *build, guint count);
void apsis_pens_clear (ApsisPens *pens);

/* A widget's layout is the same in all of its looks. These give what holds for every one of them: the size that @text
 * takes, and the part of the screen inside the frame. */
ApsisRect apsis_measure_in_looks (ApsisBuild *build, const char *text);
ApsisRect apsis_inside_frame (ApsisBuild *build);
/* The present widget's background and border, and then @lines, an array of ApsisRect that may be NULL. */
void apsis_pens_paint_frame (const ApsisPens *pens, ApsisBuild *build, const GArray *lines);

/* clang-format off */
#define PEN_PROPERTIES(usual_border, usual_radius) \
  COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the text."), "on", SOLID), \
  COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the box."), "off", SOLID), \
  COLOUR_PROPERTY ("on-colour", N_ ("Highlight"), N_ ("Behind what is chosen or pressed."), "#3584e4", IN_COLOUR), \
  COLOUR_PROPERTY ("on-text-colour", N_ ("Highlighted text"), N_ ("With none, one that stands out."), "none", CLEAR, \
                   IN_COLOUR), \
  PROPERTY (INT, "border", N_ ("Border"), N_ ("Its thickness in pixels; 0 for none."), IN_LOOK, \
            RANGE (0, 100, usual_border)), \
  COLOUR_PROPERTY ("border-colour", N_ ("Border colour"), N_ ("Of the border."), "on", SOLID, IN_COLOUR), \
  RADIUS_PROPERTY (usual_radius, .needs = 0)
/* What a new one is like in colour. */
#define NEW_IN_COLOUR "'background': <'#222c38'>, 'border': <0>, 'radius': <10>"
/* clang-format on */

/* For a class whose kind has those properties. */
void apsis_pens_keep_contrast (ApsisNode **widget, const ApsisNode *old);
