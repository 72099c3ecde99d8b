/* GTT Designer's buttons and toggles. */
#pragma once

#include "import/designer.h"

/* The widget for @element; or NULL, after a note. */
ApsisNode *apsis_designer_control (ApsisDesigner *self, const ApsisXml *element);
