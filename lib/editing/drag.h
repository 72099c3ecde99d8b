/* Handles, and what dragging does to a project: moving, resizing, moving a point and drawing. */
#pragma once

#include "editing/snap.h"

typedef struct
{
  double x, y;
  int side[2]; /* by ApsisAxis: -1 if it holds the start of the box, 1 the end, 0 neither */
  int point;   /* which of a line's points it holds, or -1 */
} ApsisHandle;

/* The selection's ApsisHandle: one for each point of a lone line, polyline or triangle, and otherwise eight. They keep
 * @spacing apart where a box is too small for that, so that there is always room to take hold of the box itself. */
GArray *apsis_handles_new (const ApsisSheet *sheet, const GArray *selection, double spacing);
/* The nearest within @reach, or NULL. */
const ApsisHandle *apsis_handles_find (const GArray *handles, double x, double y, double reach);

typedef enum
{
  APSIS_DRAG_CONSTRAIN = 1 << 0, /* keeps the ratio, the axis, or a multiple of 45° */
  APSIS_DRAG_CENTRED = 1 << 1,   /* resizes about the centre */
} ApsisDragFlags;

typedef struct ApsisDrag ApsisDrag;

/* Each begins at the pointer's place (@x, @y). Locked widgets stay as they are. */
ApsisDrag *apsis_drag_new_move (ApsisSheet *sheet, const GArray *selection, double x, double y);
ApsisDrag *apsis_drag_new_handle (ApsisSheet *sheet, const GArray *selection, const ApsisHandle *handle, double x,
                                  double y);
/* Stretches the widget @uid, which has just been added, from here to the pointer. */
ApsisDrag *apsis_drag_new_draw (ApsisSheet *sheet, guint uid, double x, double y);
void apsis_drag_free (ApsisDrag *drag);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisDrag, apsis_drag_free)

/* The project with the pointer here. It is always made from the sheet's, so that rounding does not add up. */
ApsisNode *apsis_drag_update (ApsisDrag *drag, double x, double y, const ApsisSnap *snap, ApsisDragFlags flags);
/* The ApsisMark of the last update. */
const GArray *apsis_drag_get_marks (const ApsisDrag *drag);
