/* Properties: their types, their defaults, and what follows from a change. */
#include "emulator/gtt/objects/object-properties.h"

#include "emulator/gtt/objects/object-events.h"
#include "protocol/gtt/gtt-property-rows.h"

#include <float.h>
#include <math.h>

#define DEFAULT_FONT_SIZE 12
/* An encoding. */
#define ASCII 1

void
apsis_gtt_value_clear (GttValue *value)
{
  g_clear_pointer (&value->text, g_free);
}

GttValue
apsis_gtt_value_copy (const GttValue *value)
{
  GttValue copy = *value;

  copy.text = g_strdup (value->text);
  return copy;
}

gsize
apsis_gtt_value_size (const GttValue *value)
{
  return sizeof *value + (value->text != NULL ? strlen (value->text) : 0);
}

GttValueType
apsis_gtt_parameter_type (const ApsisParam *param)
{
  switch (param->type)
    {
    case APSIS_PARAM_U8:
      return GTT_VALUE_U8;
    case APSIS_PARAM_U16:
      return GTT_VALUE_U16;
    case APSIS_PARAM_S16:
      return GTT_VALUE_S16;
    case APSIS_PARAM_TEXT:
      return GTT_VALUE_TEXT;
    case APSIS_PARAM_FLOAT:
      return GTT_VALUE_FLOAT;
    default:
      return GTT_VALUE_NUMBER;
    }
}

GttValue
apsis_gtt_value_of_argument (const ApsisCall *call, int index)
{
  const ApsisArg *arg = &call->args[index];
  GttValue value = { .type = apsis_gtt_parameter_type (&call->command->params[index]) };
  guint32 bits = (guint32) arg->number;
  float real;

  if (value.type == GTT_VALUE_TEXT)
    return (GttValue){ .type = value.type, .text = apsis_gtt_dup_text (call, index), .encoding = MIN (bits, 2) };
  if (value.type == GTT_VALUE_NUMBER)
    {
      ApsisReader reader = apsis_reader (arg->data, arg->size);

      value.type = (GttValueType) arg->number;
      bits = apsis_reader_uint (&reader, arg->size, APSIS_BIG_ENDIAN);
    }
  memcpy (&real, &bits, sizeof real);
  value.number = value.type == GTT_VALUE_FLOAT ? real : value.type == GTT_VALUE_S16 ? (gint16) bits : (double) bits;
  return value;
}

GttValue
apsis_gtt_value_convert (const GttValue *value, GttValueType type)
{
  double number = value->text != NULL ? g_ascii_strtod (value->text, NULL) : value->number;
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  number = isnan (number) ? 0 : number;
  if (type == GTT_VALUE_NUMBER)
    type = value->type == GTT_VALUE_TEXT || value->type == GTT_VALUE_NONE ? GTT_VALUE_FLOAT : value->type;
  switch (type)
    {
    case GTT_VALUE_TEXT:
      if (value->text != NULL)
        return apsis_gtt_value_copy (value);
      g_ascii_formatd (digits, sizeof digits, "%g", number);
      return (GttValue){ .type = type, .text = g_strdup (value->type != GTT_VALUE_NONE ? digits : "") };
    case GTT_VALUE_U8:
      return (GttValue){ .type = type, .number = trunc (CLAMP (number, 0, G_MAXUINT8)) };
    case GTT_VALUE_U16:
      return (GttValue){ .type = type, .number = trunc (CLAMP (number, 0, G_MAXUINT16)) };
    case GTT_VALUE_S16:
      return (GttValue){ .type = type, .number = trunc (CLAMP (number, G_MININT16, G_MAXINT16)) };
    default:
      return (GttValue){ .type = GTT_VALUE_FLOAT, .number = (float) CLAMP (number, -FLT_MAX, FLT_MAX) };
    }
}

/* The rows that name a setter for each property have its type. */
static GttValueType
declared_type (guint property)
{
  for (const ApsisCommand *row = apsis_gtt_property_rows; row->name != NULL; row++)
    if (row->params[1].value == property)
      return apsis_gtt_parameter_type (&row->params[2]);
  return property >= GTT_AXIS_COLOUR && property <= GTT_AXIS_LAST ? GTT_VALUE_NUMBER : GTT_VALUE_NONE;
}

int
apsis_gtt_property_type (const GttObject *object, guint property, GttValueType *type)
{
  *type = declared_type (property);
  return *type != GTT_VALUE_NONE && apsis_gtt_object_is (object, property >> 8) ? APSIS_GTT_SUCCESS
                                                                                : APSIS_GTT_NO_PROPERTY;
}

/* The vendor gives none. These let an object be seen and used with the least that a script could set. */
static double
default_of (guint property)
{
  static const guint white[] = {
    GTT_LABEL_FOREGROUND,   GTT_BUTTON_FOREGROUND,   GTT_SLIDER_FOREGROUND,  GTT_SLIDER_LABEL_COLOUR,
    GTT_SLIDER_KNOB_COLOUR, GTT_GAUGE_NEEDLE_COLOUR, GTT_GAUGE_LABEL_COLOUR, GTT_AXIS_COLOUR,
    GTT_LINE_PLOT << 8,     GTT_BAR_PLOT << 8,
  };

  for (guint i = 0; i < G_N_ELEMENTS (white); i++)
    if (property - white[i] < 3)
      return 255;
  switch (property)
    {
    case GTT_ENABLED:
    case GTT_LABEL_SMOOTH:
      return 1;
    case GTT_GAUGE_MAXIMUM:
    case GTT_SLIDER_MAXIMUM:
    case GTT_AXIS_MAXIMUM:
      return 100;
    case GTT_GAUGE_FONT_SIZE:
    case GTT_LABEL_FONT_SIZE:
    case GTT_SLIDER_FONT_SIZE:
    case GTT_BUTTON_FONT_SIZE:
    case GTT_AXIS_FONT_SIZE:
      return DEFAULT_FONT_SIZE;
    default:
      return 0;
    }
}

static GttValue *
find_value (const GttObject *object, guint property)
{
  return g_hash_table_lookup (object->values, GUINT_TO_POINTER (property));
}

GttValue
apsis_gtt_property_get (const GttObject *object, guint property)
{
  static char nothing[] = "";
  const GttValue *value = find_value (object, property);
  GttValueType type;

  if (value != NULL)
    return *value;
  type = declared_type (property);
  return (GttValue){ .type = type == GTT_VALUE_NUMBER ? GTT_VALUE_U8 : type,
                     .number = default_of (property),
                     .text = type == GTT_VALUE_TEXT ? nothing : NULL };
}

static void
spread_change (Gtt *self, GttObject *object, guint property)
{
  const GPtrArray *all = self->objects->all;

  for (guint i = 0; i < all->len; i++)
    {
      GttObject *other = all->pdata[i];

      if (g_hash_table_contains (other->watched, GUINT_TO_POINTER (object->id << 16 | property)))
        apsis_gtt_object_invalidate (self, other);
    }
  apsis_gtt_object_invalidate_viewers (self, object);
  if (property == GTT_HAS_FOCUS && apsis_gtt_int (object, property) != 0)
    apsis_gtt_take_focus_from_others (self, object);
  if (object->class->changed != NULL)
    object->class->changed (self, object, property);
}

int
apsis_gtt_property_set (Gtt *self, GttObject *object, guint property, const GttValue *value)
{
  GttValue old = apsis_gtt_property_get (object, property);
  g_auto (GttValue) new = { 0 };
  GttValueType type;
  int status = apsis_gtt_property_type (object, property, &type);
  gboolean was_set = apsis_gtt_is_set (object, property), differs;

  if (status != APSIS_GTT_SUCCESS)
    return status;
  new = apsis_gtt_value_convert (value, type);
  differs = new.number != old.number || g_strcmp0 (new.text, old.text) != 0;
  if ((new.text != NULL &&strlen (new.text) >= APSIS_MAX_STRING)
      || !apsis_gtt_object_charge (self, object, was_set ? apsis_gtt_value_size (&old) : 0,
                                   apsis_gtt_value_size (&new)))
    return APSIS_GTT_OUT_OF_MEMORY;
  /* It asks for the object to be drawn, which is soon done. */
  if (property == GTT_INVALIDATED)
    new.number = 0;
  g_hash_table_insert (object->values, GUINT_TO_POINTER (property), g_memdup2 (&new, sizeof new));
  new.text = NULL;
  if (property != GTT_PROTECTED)
    apsis_gtt_object_invalidate (self, object);
  /* One that names an object names none until it is set, even to 0. */
  if (differs || !was_set)
    spread_change (self, object, property);
  if (differs)
    apsis_gtt_raise (self, object, GTT_ON_PROPERTY_CHANGE, (int[]){ (int) property }, 1);
  return APSIS_GTT_SUCCESS;
}

int
apsis_gtt_property_append (Gtt *self, GttObject *object, guint property, const GttValue *value)
{
  GttValue old = apsis_gtt_property_get (object, property);
  g_auto (GttValue) more = apsis_gtt_value_convert (value, GTT_VALUE_TEXT), whole = { .type = GTT_VALUE_TEXT };

  if (old.text == NULL)
    return APSIS_GTT_BAD_PROPERTY_TYPE;
  whole.text = g_strconcat (old.text, more.text, NULL);
  whole.encoding = g_str_is_ascii (whole.text) || old.encoding != ASCII ? old.encoding : more.encoding;
  return apsis_gtt_property_set (self, object, property, &whole);
}

void
apsis_gtt_set_int (Gtt *self, GttObject *object, guint property, int value)
{
  apsis_gtt_property_set (self, object, property, &(GttValue){ .type = GTT_VALUE_FLOAT, .number = value });
}

gboolean
apsis_gtt_is_set (const GttObject *object, guint property)
{
  return find_value (object, property) != NULL;
}

int
apsis_gtt_int (const GttObject *object, guint property)
{
  const GttValue *value = find_value (object, property);

  return (int) (value != NULL ? CLAMP (value->number, G_MININT16, G_MAXUINT16) : default_of (property));
}

const char *
apsis_gtt_text_of (const GttObject *object, guint property)
{
  const GttValue *value = find_value (object, property);

  return value != NULL ? value->text : "";
}

ApsisPixel
apsis_gtt_colour_of (const GttObject *object, guint first)
{
  int parts[3];

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    parts[i] = CLAMP (apsis_gtt_int (object, first + i), 0, 255);
  return gtt_pixel (parts);
}

GttObject *
apsis_gtt_referent (Gtt *self, const GttObject *object, guint property, GttObjectType type)
{
  return apsis_gtt_is_set (object, property) ? apsis_gtt_object_find (self, apsis_gtt_int (object, property), type)
                                             : NULL;
}
