/* A project's fonts and pictures: their kinds, and a cache that converts them for a display. */
#pragma once

#include "formats/font.h"
#include "graphics/picture.h"
#include "graphics/shapes.h"
#include "project/node.h"

/* Their roles are "font" and "image", and a project holds them in its lists "fonts" and "images". */
extern const ApsisKind apsis_font_kind, apsis_image_kind;
extern const ApsisFamily apsis_font_family, apsis_image_family;

/* The results below are reference counted, atomically, and never change. While a reference is held, getting the same
 * pointer again means getting the same contents. */

/* A font as a GLK keeps it. */
typedef struct
{
  ApsisFont *font;
  GBytes *file;
  int baseline;             /* the number of rows above it */
  gunichar characters[256]; /* what each code shows; 0 where it is free */
  char *missing;            /* the characters that were asked for and that it lacks, each once; or "" */
  gboolean out_of_codes;    /* whether some of those are missing only for want of a free code */
} ApsisCodedFont;

ApsisCodedFont *apsis_coded_font_ref (ApsisCodedFont *font);
void apsis_coded_font_unref (ApsisCodedFont *font);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisCodedFont, apsis_coded_font_unref)

/* 0 if the font lacks it. Never 7, 10, 13 or 254, so a code is always safe to send as text. */
guint8 apsis_coded_font_code (const ApsisCodedFont *font, gunichar character);
/* The codes for one line of UTF-8, ending in 0. Characters that the font lacks, control characters too, are left out,
 * and added once each to @missing if that is not NULL. */
char *apsis_coded_font_translate (const ApsisCodedFont *font, const char *text, GString *missing);

/* A font as a GTT keeps it. */
typedef struct
{
  GBytes *bytes;         /* NULL for a font that a GTT cannot load: one made of bitmaps, for example */
  const char *extension; /* "ttf" or "otf" */
} ApsisFontFile;

ApsisFontFile *apsis_font_file_ref (ApsisFontFile *file);
void apsis_font_file_unref (ApsisFontFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisFontFile, apsis_font_file_unref)

gboolean apsis_font_file_has (const ApsisFontFile *file, gunichar character);

typedef struct
{
  ApsisPicture *picture; /* after crop, scale and adjustments; for a monochrome display, before dithering */
  ApsisSurface *surface; /* in the display's format; 0 where it is transparent */
  ApsisSurface *mask;    /* monochrome, set where it is opaque; NULL if it has no transparency at all */
  guint milliseconds;
} ApsisImageFrame;

typedef struct
{
  int width, height;               /* of every frame */
  int source_width, source_height; /* before crop and scale */
  ApsisImageFrame *frames;
  guint n_frames; /* at least 1 */
  gboolean has_slices;
  ApsisSlices slices; /* they fit the size, and leave a middle */
  gboolean keyed;     /* on a GTT, transparency is to be a key colour; every alpha is then 0 or 255 */
} ApsisImage;

ApsisImage *apsis_image_ref (ApsisImage *image);
void apsis_image_unref (ApsisImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisImage, apsis_image_unref)

/* The cache. One thread at a time may use it. */
typedef struct ApsisAssets ApsisAssets;

ApsisAssets *apsis_assets_new (void);
void apsis_assets_free (ApsisAssets *assets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisAssets, apsis_assets_free)

/* Starts a round of requests, such as one compilation. It looks once at each file that was read, and forgets what has
 * changed on disk or has not been asked for lately. @project is where fallback fonts are found, and @folder where paths
 * start from; either may be NULL. Returns a number that differs from the last round's whenever a file has changed. */
guint apsis_assets_begin (ApsisAssets *assets, const ApsisNode *project, const char *folder);

/* These give a new reference, and cost a hash lookup when they were asked the same before, failures included. An error
 * names the file; the caller adds the asset's name. */

/* @font is NULL for the built-in 5×7. @used is the UTF-8 text that the project shows in it, in any order, or NULL.
 * This also serves for drawing a font that a GTT cannot load. */
ApsisCodedFont *apsis_assets_get_font (ApsisAssets *assets, const ApsisNode *font, const char *used, GError **error);

/* @font is NULL for the built-in DejaVu Sans, which a font with neither file nor family also gets. The file holds only
 * the font's characters, of which @used is the project's text; with NULL for that, it is whole. */
ApsisFontFile *apsis_assets_get_font_file (ApsisAssets *assets, const ApsisNode *font, const char *used,
                                           GError **error);
/* Those that such a file is to hold: all, unless the font names some. */
const char *apsis_font_file_characters (const ApsisNode *font);

/* A @width or @height of 0 is the picture's own, or keeps its proportions if the other is given. */
ApsisImage *apsis_assets_get_image (ApsisAssets *assets, const ApsisNode *image, ApsisFormat format, int width,
                                    int height, GError **error);
