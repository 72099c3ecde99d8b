/* The scripts that answer touches and keys. */
#pragma once

#include "compiler/build.h"

/* With a NULL @head the caller fills that in afterwards, and the script is this screen's alone. */
ApsisHook *apsis_hook_add (ApsisBuild *build, ApsisPhase phase, const char *list, GBytes *head);
/* Compiles their actions, once every screen's bindings are known. */
void apsis_hooks_finish (ApsisBuild *build, ApsisPiece *piece);

/* "on-press" or "on-release", and whether a widget has actions in either. */
const char *apsis_phase_list (ApsisPhase phase);
gboolean apsis_has_press_actions (const ApsisNode *node);
/* Whether @node's @list holds an action of the kind @name. */
gboolean apsis_has_action (const ApsisNode *node, const char *list, const char *name);

/* A bit for the index of each key that another screen binds, and the present one does not. */
guint64 apsis_keys_to_free (const ApsisBuild *build);
/* For the arguments of a command: a key's index, row and column. */
#define APSIS_KEY_PLACE(build, key)                                                                                    \
  (key)->index, (key)->index / (build)->target.model->keypad->columns,                                                 \
      (key)->index % (build)->target.model->keypad->columns
