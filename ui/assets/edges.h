/* Four draggable edges over an ApsisPixelView: a crop's frame, or the guides of a 9-slice. */
#pragma once

#include "assets/subject.h"
#include "widgets/pixel-view.h"

typedef struct ApsisEdges ApsisEdges;

/* Edits the subject so that @inside is what the edges enclose. */
typedef void (*ApsisEdgesFunc) (ApsisNode **node, ApsisRect inside, ApsisRect whole);

/* It lives as long as @view. Each drag is an undo step called @label, which is marked with N_(). @guides run across the
 * whole picture; otherwise the edges are a frame that can also be moved or drawn anew, with the outside dimmed. */
ApsisEdges *apsis_edges_attach (ApsisPixelView *view, ApsisSubject *subject, gboolean guides, const char *label,
                                ApsisEdgesFunc apply);
/* Both are in any unit, such as the pixels of a larger original. An empty @whole turns the edges off. */
void apsis_edges_set (ApsisEdges *self, ApsisRect inside, ApsisRect whole);
