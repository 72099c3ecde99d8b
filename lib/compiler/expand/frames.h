/* Going into an instance: its parameters, and the names, ids and places of its widgets. */
#pragma once

#include "compiler/expand/expansion.h"

/* Makes @frame the present one. @instance is as written, and @placed is that with its name, ids and place as they come
 * out. FALSE, after reporting why, if it is to stay empty. */
gboolean apsis_frame_enter (ApsisExpansion *expansion, ApsisFrame *frame, const ApsisNode *instance,
                            const ApsisNode *placed);
void apsis_frame_leave (ApsisExpansion *expansion, ApsisFrame *frame);

/* A copy of a node of the present component, with a uid for this instance. */
ApsisNode *apsis_frame_derive (ApsisExpansion *expansion, const ApsisNode *source);
/* Gives a widget made from @source its name, its ids and its place. */
void apsis_frame_place (ApsisExpansion *expansion, ApsisNode **widget, const ApsisNode *source);
/* @text, the value of @property, with the names that the components' own widgets have in these instances. */
char *apsis_frame_rename (const ApsisExpansion *expansion, const ApsisProperty *property, const char *text);
