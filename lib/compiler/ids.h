/* The numbers by which a display knows screens, files and objects. They are kept in the project, so that editing never
 * renumbers what a host program relies on. */
#pragma once

#include "compiler/widget-class.h"

/* From @first up to, but without, @end. */
typedef struct
{
  int first, end;
} ApsisIdRange;

/* Ids that are never given to a project's fonts: a GLK's factory fonts, and then this one. */
#define APSIS_BUILTIN_FONT_ID 3

/* Empty where the target has no such objects. */
ApsisIdRange apsis_pool_range (const ApsisTarget *target, ApsisPool pool);
/* The ids that a node of any role may have. */
ApsisIdRange apsis_node_id_range (const ApsisTarget *target, const ApsisNode *node);
/* Gives an id to all that has none, where one is free. */
void apsis_project_assign_ids (ApsisNode **project);
/* Where the ids that widgets have leave none for another, and a fresh choice does better, unsets all of that pool. */
void apsis_project_release_crowded_ids (ApsisNode **project);
/* Whether a pop-up's widgets of @pool are objects on the display. */
gboolean apsis_popup_takes_ids (const ApsisTarget *target, ApsisPool pool);
