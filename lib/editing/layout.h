/* Making and shaping widgets, whatever their kind. */
#pragma once

#include "compiler/compiler.h"
#include "compiler/widget-place.h"

/* Whether @target can have such a widget or action at all. */
gboolean apsis_kind_suits (const ApsisKind *kind, const ApsisTarget *target);

/* At (@x, @y), with a size and colours that look good on @target, and a name that is new in @project if it needs one.
 */
ApsisNode *apsis_widget_new (const ApsisKind *kind, const ApsisNode *project, const ApsisTarget *target, int x, int y);
/* FALSE for one that draws nothing and covers nothing, such as a key binding. */
gboolean apsis_widget_has_place (const ApsisNode *widget);
