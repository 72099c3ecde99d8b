/* What a touch, a key or entering a screen can set off. */
#pragma once

#include "bundle/binding.h"
#include "compiler/widget-class.h"

/* Their role is "action". */
extern const ApsisFamily apsis_action_family;

/* Whether @target can do such a thing at all. */
gboolean apsis_action_suits (const ApsisKind *kind, const ApsisTarget *target);
/* The text and then the bytes of a "send" action. */
GString *apsis_action_dup_sent (const ApsisNode *action);
/* Returns the length of the output before the first action that waits or leaves the screen. With a @reaction, that gets
 * all of the output. */
gsize apsis_emit_actions (ApsisBuild *build, const ApsisNode *node, const char *list, ApsisReaction *reaction);
