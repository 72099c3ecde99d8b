/* GTT Designer's elements as widgets. */
#pragma once

#include "import/designer.h"

/* The widget for @element; or NULL, after a note. */
ApsisNode *apsis_designer_widget (ApsisDesigner *self, const ApsisXml *element);
ApsisRect apsis_designer_box (const ApsisXml *element);
/* A widget of that type, with the element's name, and its box and id if the type has them. */
ApsisNode *apsis_designer_start (ApsisDesigner *self, const ApsisXml *element, const char *type);
void apsis_designer_set_range (ApsisDesigner *self, const ApsisXml *element, ApsisNode **node);
/* From 0xAARRGGBB. Transparency is dropped, with a note, where the property has none. */
void apsis_designer_set_colour (ApsisDesigner *self, ApsisNode **node, const char *name, guint32 colour);
