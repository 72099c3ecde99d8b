/* One widget on one screen: a piece for each of its looks. */
#pragma once

#include "compiler/piece.h"
#include "compiler/values/looks.h"

typedef struct
{
  const ApsisNode *node;
  ApsisConditions *conditions; /* or NULL */
  GPtrArray *pieces;           /* by look */
  int looks[2];                /* by ApsisMoment: the one that shows, or APSIS_HIDDEN */
  ApsisRect bounds;            /* of all its looks */
} ApsisPart;

void apsis_part_free (ApsisPart *part);
/* The piece that shows at @moment, or NULL. */
const ApsisPiece *apsis_part_piece (const ApsisPart *part, ApsisMoment moment);
/* Whether a value or a touch changes the pixels of any of its looks. */
gboolean apsis_part_changes (const ApsisPart *part);
/* Whether it is there whenever a widget with @conditions shows; and whether its pixels are then always the same. */
gboolean apsis_part_is_there (const ApsisPart *part, const ApsisConditions *conditions);
gboolean apsis_part_is_steady (const ApsisPart *part, const ApsisConditions *conditions);
