/* Keeping the ids of the widgets that instances make.
 *
 * Within a component a widget's "id" is only a place in a row, which no other widget there has. An instance's "ids" is
 * that row: on a screen it holds the display's ids, and within another component places in that one's row. So no
 * editing of a component changes the id of a widget that stays. */
#pragma once

#include "project/node.h"

/* apsis_project_assign_ids() for a project that need not be plain. Its instances get names too. */
void apsis_project_complete (ApsisNode **project);
/* After a change of display: chooses anew the ids of instances that it lacks, or that leave another widget none. */
void apsis_project_release_placed_ids (ApsisNode **project);
