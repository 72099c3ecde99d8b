/* A project's scripts, and the names that they may use. */
#pragma once

#include "compiler/build.h"

/* Stores the fonts, and unless @whole only what else a single screen may need. */
void apsis_declare_names (ApsisBuild *build, gboolean whole);
void apsis_store_scripts (ApsisBuild *build);
/* The least that a script file may hold. */
void apsis_emit_nothing (ApsisBuild *build);
/* Appends @node's "source", and then puts back the settings that widgets count on. */
void apsis_emit_source (ApsisBuild *build, const ApsisNode *node);
/* Runs a screen or a script. Where the target stores none, a script's commands stand in its place. */
void apsis_emit_run (ApsisBuild *build, const ApsisNode *node);
