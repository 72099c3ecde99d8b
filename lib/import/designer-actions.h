/* GTT Designer's actions. */
#pragma once

#include "import/designer.h"

/* Appends to @list what the element does when it goes "Up" or "Down", or a screen at "PreLoad" or "PostLoad". */
void apsis_designer_actions (ApsisDesigner *self, const ApsisXml *element, const char *event, ApsisNode **node,
                             const char *list);
