/* Static artwork. A widget paints with these, and what it paints becomes the display's own commands where there are
 * some for it, and otherwise is baked into a picture together with what lies beneath. */
#pragma once

#include "compiler/build.h"

/* 0xAARRGGBB. On a monochrome display a light colour is a set pixel, and one less than half opaque is not there. */
typedef guint32 ApsisColour;
#define APSIS_ON 0xFFFFFFFFU
#define APSIS_OFF 0xFF000000U

ApsisColour apsis_colour (const ApsisNode *node, const char *name);
ApsisPixel apsis_colour_pixel (const ApsisBuild *build, ApsisColour colour);
gboolean apsis_colour_shows (const ApsisBuild *build, ApsisColour colour);
gboolean apsis_colour_is_lit (ApsisColour colour);
/* On or off, whichever stands out against @colour. */
ApsisColour apsis_colour_against (const ApsisBuild *build, ApsisColour colour);

/* For the arguments of a command. */
#define APSIS_RGB(colour) (int) ((colour) >> 16 & 0xFF), (int) ((colour) >> 8 & 0xFF), (int) ((colour) &0xFF)
#define APSIS_BOX(box) (box).x, (box).y, (box).width, (box).height
#define APSIS_CORNERS(box) (box).x, (box).y, apsis_rect_right (box), apsis_rect_bottom (box)

typedef enum
{
  APSIS_SHAPE_RECTANGLE,
  APSIS_SHAPE_ELLIPSE,
  APSIS_SHAPE_ARC,
  APSIS_SHAPE_POLYLINE,
  APSIS_SHAPE_TRIANGLE,
} ApsisShapeType;

typedef struct
{
  ApsisShapeType type;
  int thickness; /* 0 fills it */
  ApsisRect box; /* of the first three; their outline lies inside it */
  int radius;
  double sweep;      /* of an arc, in radians, on both sides of the top together */
  const int *points; /* of the last two: x, y pairs */
  gsize n_points;
} ApsisShape;

/* stencil.c */
ApsisRect apsis_shape_bounds (const ApsisShape *shape);
/* Monochrome, of the size of @area. */
ApsisSurface *apsis_shape_stencil (const ApsisShape *shape, ApsisRect area);
/* With smooth edges, on an RGB565 surface that lies at @place. */
void apsis_shape_blend (const ApsisShape *shape, ApsisSurface *surface, ApsisRect place, ApsisColour colour);

/* In the order of the property "bake". */
typedef enum
{
  APSIS_BAKE_AUTO,
  APSIS_BAKE_NEVER,
  APSIS_BAKE_ALWAYS,
} ApsisBake;

/* It may be called twice, and paints only inside the box that it is given with. */
typedef void (*ApsisArtFunc) (ApsisBuild *build, gconstpointer data);

/* paint.c */
void apsis_paint (ApsisBuild *build, ApsisRect box, ApsisBake bake, ApsisArtFunc art, gconstpointer data);
/* The same, as bytes that are not added to the output. */
GBytes *apsis_paint_apart (ApsisBuild *build, ApsisRect box, ApsisBake bake, ApsisArtFunc art, gconstpointer data);
/* The pixels of @box, which must not be empty. */
ApsisSurface *apsis_bake (ApsisBuild *build, ApsisRect box, ApsisArtFunc art, gconstpointer data);

/* For an ApsisArtFunc. */
void apsis_paint_shape (ApsisBuild *build, const ApsisShape *shape, ApsisColour colour);
void apsis_paint_box (ApsisBuild *build, ApsisRect box, int radius, int thickness, ApsisColour colour);
void apsis_paint_disc (ApsisBuild *build, ApsisRect box, int thickness, ApsisColour colour);
void apsis_paint_stencil (ApsisBuild *build, int x, int y, const ApsisSurface *stencil, ApsisColour colour);

/* pictures.c */
/* What the present widget's @property names, or NULL; and that at a size, where 0 is its own. Both report a failure. */
const ApsisNode *apsis_image_node (ApsisBuild *build, const char *property);
ApsisImage *apsis_build_image (ApsisBuild *build, const ApsisNode *node, int width, int height);
/* A 9-slice stretched to @box; another picture at its own size, or shrunk to fit. NULL for no @node. */
ApsisImage *apsis_build_image_for (ApsisBuild *build, const ApsisNode *node, ApsisRect box);
/* For an ApsisArtFunc. @owner, the image's node, may be NULL. A 9-slice fills @box, and another lies in its middle. */
void apsis_paint_image (ApsisBuild *build, ApsisRect box, const ApsisImage *image, guint frame, const ApsisNode *owner);
/* Stores a picture and shows it. @mask and @owner may be NULL. */
void apsis_emit_surface (ApsisBuild *build, int x, int y, const ApsisSurface *surface, const ApsisSurface *mask,
                         const ApsisNode *owner);
/* These return the id under which the screen then has it. */
int apsis_keep_surface (ApsisBuild *build, const ApsisSurface *surface, const ApsisNode *owner);
int apsis_keep_nine_slice (ApsisBuild *build, const ApsisImage *image, const ApsisNode *owner);
/* GTT: a 9-slice of a rounded bar that lies @margin pixels inside @box, with its edges smoothed against @beneath. */
int apsis_keep_pill (ApsisBuild *build, ApsisRect box, ApsisRect margin, int radius, ApsisColour colour,
                     ApsisColour beneath);
/* Stores @frames (ApsisFrame). On a GLK it returns the id, and on a GTT sets @path, which the piece owns. */
int apsis_store_animation (ApsisBuild *build, const GArray *frames, const ApsisNode *owner, const char **path);
/* Stores one of the project's pictures as it is. Returns its id, or -1; on a GTT it sets @path. */
int apsis_store_image (ApsisBuild *build, const ApsisNode *node, ApsisRefers *refers, char **path);

/* text.c */
typedef struct
{
  ApsisTextFont *font;
  const char *text;
  ApsisRect box;
  guint align, valign; /* 0 is the start, 1 the middle, 2 the end */
  gboolean wrap;
  int spacing; /* between lines */
  ApsisColour colour;
  gboolean on_solid; /* all of the box has just been filled with the opposite colour */
} ApsisTextBlock;

int apsis_text_width (ApsisTextFont *font, const char *line);
/* The block's box, with the size that its text takes. */
ApsisRect apsis_text_measure (const ApsisTextBlock *block);
/* Reports the characters that the font lacks, and a size that the box does not hold; returns whether it does. */
gboolean apsis_text_check (ApsisBuild *build, const ApsisTextBlock *block);
/* For an ApsisArtFunc. */
void apsis_paint_text (ApsisBuild *build, const ApsisTextBlock *block);
/* The codes for @text, after reporting those that are missing. */
char *apsis_translate (ApsisBuild *build, const ApsisCodedFont *font, const char *text);
/* GTT: makes @font the current one, at its size. */
void apsis_emit_font (ApsisBuild *build, const ApsisTextFont *font);
