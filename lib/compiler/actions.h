/* What a touch, a key or entering a screen can set off. */
#pragma once

#include "bundle/binding.h"
#include "compiler/values/scope.h"
#include "compiler/widget-class.h"

/* Their role is "action". */
extern const ApsisFamily apsis_action_family;

/* Whether @target can do such a thing at all. */
gboolean apsis_action_suits (const ApsisKind *kind, const ApsisTarget *target);
/* The text and then the bytes of a "send" action. */
GString *apsis_action_dup_sent (const ApsisNode *action);
/* Returns the length of the output before the first action that waits or leaves the screen. */
gsize apsis_emit_actions (ApsisBuild *build, const ApsisNode *node, const char *list);

/* Whether a display on its own passes over it. */
gboolean apsis_action_needs_host (ApsisScope *scope, const ApsisNode *action);
/* FALSE, after a warning, for one that names nothing yet. */
gboolean apsis_action_is_finished (ApsisBuild *build, const ApsisNode *action);
/* For one that is only bytes: an output, an LED, the backlight, a beep or a script. */
void apsis_emit_action (ApsisBuild *build, const ApsisNode *action);
/* A bit for each of an LED's two outputs that is high. */
guint apsis_led_action_outputs (const ApsisNode *action);

/* Whether a button or a key carries out its "on-press" again while it is held. */
gboolean apsis_widget_repeats (ApsisScope *scope, const ApsisNode *widget);
