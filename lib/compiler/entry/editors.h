/* The editors that the action "edit" opens. The compiler adds a pop-up for each type of variable that a project edits,
 * after the project's own screens. They are in its program, but not among its bundle's screens. */
#pragma once

#include "compiler/build.h"

/* Finds what the project edits. It comes before any widget is compiled, since it bears on pop-ups and on keys. */
void apsis_entry_survey (ApsisBuild *build);
void apsis_entry_free (ApsisEntry *entry);
/* Around the assembly of the program: adds the editors' scenes, and takes them away. */
void apsis_entry_add_scenes (ApsisBuild *build);
void apsis_entry_remove_scenes (ApsisBuild *build);
/* Whether the present scene is one of those. */
gboolean apsis_scene_is_editor (const ApsisBuild *build);

/* Appends what opens an editor for @reference, such as “amps[i]”, or flips a boolean; or reports why it cannot. @title
 * may be NULL. Both must be those of @opener: an action, or a node that a class's .list_edits gives. The actions
 * @then (or NULL) follow once a value is accepted. */
void apsis_lower_edit (ApsisLowering *lowering, ApsisCode *code, const ApsisNode *opener, const char *reference,
                       const char *title, const ApsisCode *then);
