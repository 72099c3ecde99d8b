/* What copied widgets need of their project: fonts, pictures, scripts, colours, looks, components, variables and
 * translations. A clip is a project whose one screen holds the widgets. */
#pragma once

#include "project/node.h"

void apsis_clip_gather_resources (ApsisNode **clip, const ApsisNode *project);
/* Moves them to @project, which keeps what it has. A colour whose name it knows is taken to be that one;
 * anything else is too if the clip is its @own, and otherwise gets a new name if it differs. */
void apsis_clip_merge_resources (ApsisNode **project, ApsisNode **clip, gboolean own);
