/* What must be painted again when a widget changes, appears or goes.
 *
 * No display clips its drawing. So a screen is a backdrop, which never changes, and members: the widgets that change,
 * and those that lie on one. To take a member away, its area is wiped to the backdrop. */
#pragma once

#include "compiler/build.h"

typedef struct
{
  const ApsisPart *part;
  ApsisRect area;
  ApsisSurface *ink;   /* of the size of .area, and set where it draws; NULL if that may be anywhere */
  gboolean repeatable; /* drawing it twice is the same as drawing it once */
  /* A host sets it up, in its turn. Otherwise it shares no pixel with another member, and is set up with the backdrop.
   */
  gboolean layered;
} ApsisMember;

/* ApsisMember, the lowest first, of the present scene. */
GArray *apsis_find_members (ApsisBuild *build);

/* Marks for members, a byte for each. */
enum
{
  APSIS_MARK_DRAWN = 1,
  APSIS_MARK_WIPED = 2,
};

/* Adds to @marks all that must be wiped or drawn again because of those that are marked wiped. Returns how many are
 * drawn, or more than @most if it gives up there. */
guint apsis_close_wiping (const GArray *members, guint8 *marks, guint most);
/* Marks what must be drawn again when member @index is updated in place. FALSE if that is not enough. */
gboolean apsis_close_update (const GArray *members, guint index, guint8 *marks, guint most);
