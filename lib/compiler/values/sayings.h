/* The texts that actions set, in a project with languages. A variable holds such a text as it is written, so that
 * conditions and hosts see the same in every language, and it is translated where it shows. */
#pragma once

#include "compiler/values/lowering.h"

/* In a plain project, keeps what the "value" of a "set" or the "text" of a label was before it was translated. */
void apsis_node_keep_original (ApsisNode **node, const char *original);
/* That, or else the action's "value". Borrowed. */
const char *apsis_action_original (const ApsisNode *action);

/* For an expression: @text, which a label holds, with its own start text as that is written. */
ApsisTerm apsis_lower_as_written (ApsisLowering *lowering, const ApsisDeclaration *label, ApsisTerm text);
/* The bytes of the longest original that an action gives the variable @name. */
gsize apsis_longest_saying (ApsisLowering *lowering, const char *name);
/* @text, which @variable holds, as it shows in the lowering's language. */
ApsisTerm apsis_lower_saying (ApsisLowering *lowering, const ApsisVariable *variable, ApsisTerm text);
/* The same for code that all editions share: in the language that is chosen when it runs. */
ApsisTerm apsis_lower_saying_as_chosen (ApsisLowering *lowering, const ApsisVariable *variable, ApsisTerm text);
