/* Showing the notice at power-up on a GLK without scripts, when bitmap 1 is not the project's.
 *
 * That picture, usually the maker's logo, takes many seconds to send, so the two change places by moves. The notice
 * stays on the display for the next time, under an even id that its last byte repeats, and the picture waits under the
 * id after that. Any Apsis can thus finish what another has begun. */
#pragma once

#include "formats/storage.h"
#include "link/link.h"

#define APSIS_START_PICTURE "bitmap-1.bin"
#define APSIS_START_PICTURE_ID 1

typedef struct
{
  guint id;         /* the notice's own; 0 if none is free, or if it was stored straight as bitmap 1 */
  gboolean stored;  /* the notice is there, under its own id */
  gboolean showing; /* it is bitmap 1 */
  gboolean aside;   /* the picture waits under the id after the notice's */
} ApsisPictureSwap;

/* Finds out how things stand. @directory is the display's, and the ids of @files are avoided. */
gboolean apsis_picture_swap_find (ApsisLink *link, const GPtrArray *directory, const ApsisStorage *files,
                                  ApsisPictureSwap *swap, GError **error);
/* Whether it needs the file @name. */
gboolean apsis_picture_swap_uses (const ApsisPictureSwap *swap, const char *name);
/* Makes the notice bitmap 1. */
gboolean apsis_picture_swap_begin (ApsisLink *link, ApsisPictureSwap *swap, gboolean quick, double progress,
                                   GError **error);
/* Puts back what was bitmap 1. */
gboolean apsis_picture_swap_end (ApsisLink *link, const ApsisPictureSwap *swap, GError **error);
