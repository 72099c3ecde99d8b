/* What one compilation keeps for its editors and its focus. */
#pragma once

#include "compiler/entry/editor.h"

/* The code that all screens' focus shares. */
typedef struct
{
  ApsisCode *table;
  ApsisCode *routines; /* apart from it, so that what only searches the table is not counted as calling them */
  guint n_words, n_routines;
  ApsisCode *focused; /* (screen's record) gives the record of the control that has the focus, or 0 */
  ApsisCode *route;   /* (phase, key, screen's record) */
  guint screen;       /* the record of the screen that is being lowered */
} ApsisFocusCode;

struct ApsisEntry
{
  ApsisEditor *editors[APSIS_VARIABLE_NONE]; /* by type */
  GPtrArray *fonts;                          /* the nodes of those that are stored for them */
  GPtrArray *openers;                        /* the uids of what opens an editor on a condition */
  guint n_scenes;                            /* of the project's own */
  ApsisFocusCode focus;
};
