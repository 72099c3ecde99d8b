/* The typed properties of GTT25 objects. */
#pragma once

#include "emulator/gtt/objects/object.h"

void apsis_gtt_value_clear (GttValue *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GttValue, apsis_gtt_value_clear)
GttValue apsis_gtt_value_copy (const GttValue *value);
/* The bytes that it takes to keep. */
gsize apsis_gtt_value_size (const GttValue *value);
GttValueType apsis_gtt_parameter_type (const ApsisParam *param);
GttValue apsis_gtt_value_of_argument (const ApsisCall *call, int index);
/* A number loses its fraction, and is brought into the type's range. Text is read as a number, or is one written out.
 */
GttValue apsis_gtt_value_convert (const GttValue *value, GttValueType type);

/* Sets @type, and gives a status. */
int apsis_gtt_property_type (const GttObject *object, guint property, GttValueType *type);
/* Borrowed until it is next set. One that has never been has its default. */
GttValue apsis_gtt_property_get (const GttObject *object, guint property);
/* Converts @value if need be, draws what that changes and raises its event. Gives a status. */
int apsis_gtt_property_set (Gtt *self, GttObject *object, guint property, const GttValue *value);
int apsis_gtt_property_append (Gtt *self, GttObject *object, guint property, const GttValue *value);
void apsis_gtt_set_int (Gtt *self, GttObject *object, guint property, int value);

gboolean apsis_gtt_is_set (const GttObject *object, guint property);
int apsis_gtt_int (const GttObject *object, guint property);
const char *apsis_gtt_text_of (const GttObject *object, guint property);
ApsisPixel apsis_gtt_colour_of (const GttObject *object, guint first);
/* The object of @type that the property has been set to; or NULL. */
GttObject *apsis_gtt_referent (Gtt *self, const GttObject *object, guint property, GttObjectType type);
