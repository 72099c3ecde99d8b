/* GTT Designer's elements whose format is not known. */
#pragma once

#include "import/designer.h"

/* A widget with the element's place and range, of the type that its tag or name suggests; after a note. */
ApsisNode *apsis_designer_guess (ApsisDesigner *self, const ApsisXml *element);
