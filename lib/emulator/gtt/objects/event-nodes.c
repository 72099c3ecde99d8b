/* The nodes of event graphs. */
#include "emulator/gtt/objects/event-nodes.h"

#include "emulator/gtt/objects/object-properties.h"

#include <math.h>

enum
{
  SET_TEXT = 9,
  GET_TEXT,
  COMPARE,
  APPEND_TEXT,
  CONVERT,
  CALCULATE,
  RUN_SCRIPT,
  SET_FOCUS,
  SET_VALUE,
  GET_VALUE,
  SEND_EVENT,
};

gboolean
apsis_gtt_node_type_exists (guint type)
{
  return type >= SET_TEXT && type <= SEND_EVENT;
}

static double
number_at (const GttValue *inputs, guint index)
{
  return apsis_gtt_value_convert (&inputs[index], GTT_VALUE_FLOAT).number;
}

static guint
id_at (const GttValue *inputs, guint index)
{
  return (guint) apsis_gtt_value_convert (&inputs[index], GTT_VALUE_U16).number;
}

static GttValue
number_value (double number)
{
  return apsis_gtt_value_convert (&(GttValue){ .type = GTT_VALUE_FLOAT, .number = number }, GTT_VALUE_FLOAT);
}

/* @inputs begin with an object and a property. NULL, after a warning, if it has none such. */
static GttObject *
find_owner (Gtt *self, const GttValue *inputs, guint *property)
{
  GttObject *object = apsis_gtt_object_find (self, id_at (inputs, 0), GTT_BASE);
  GttValueType type;

  *property = id_at (inputs, 1);
  if (object != NULL && apsis_gtt_property_type (object, *property, &type) == APSIS_GTT_SUCCESS)
    return object;
  apsis_emulator_warn (&self->base, _ ("An event graph uses the property %u of the object %u, which is not there."),
                       *property, id_at (inputs, 0));
  return NULL;
}

static GttValue
read_property (Gtt *self, const GttValue *inputs, GttValueType type)
{
  guint property;
  const GttObject *object = find_owner (self, inputs, &property);
  GttValue value = object != NULL ? apsis_gtt_property_get (object, property) : (GttValue){ 0 };

  return apsis_gtt_value_convert (&value, type != GTT_VALUE_NONE ? type : value.type);
}

static void
write_property (Gtt *self, const GttValue *inputs, gboolean appends)
{
  guint property;
  GttObject *object = find_owner (self, inputs, &property);

  if (object != NULL && appends)
    apsis_gtt_property_append (self, object, property, &inputs[2]);
  else if (object != NULL)
    apsis_gtt_property_set (self, object, property, &inputs[2]);
}

static gboolean
compare (Gtt *self, const GttValue *inputs)
{
  g_auto (GttValue) a = read_property (self, inputs + 1, GTT_VALUE_NONE);
  g_auto (GttValue) b = read_property (self, inputs + 3, a.text != NULL ? GTT_VALUE_TEXT : GTT_VALUE_FLOAT);
  double order = a.text != NULL ? g_strcmp0 (a.text, b.text) : a.number - b.number;
  const gboolean verdicts[] = { order == 0, order != 0, order > 0, order >= 0, order < 0, order <= 0 };

  return id_at (inputs, 5) < G_N_ELEMENTS (verdicts) && verdicts[id_at (inputs, 5)];
}

/* Each type has an input and an output of its own, with the same number. */
static guint
socket_of_type (guint type)
{
  static const guint types[] = { GTT_VALUE_U16, GTT_VALUE_S16, GTT_VALUE_U8, GTT_VALUE_FLOAT, GTT_VALUE_TEXT };

  for (guint i = 0; i < G_N_ELEMENTS (types); i++)
    if (types[i] == type)
      return i + 1;
  return 0;
}

static void
convert (const GttValue *inputs, GttValue *outputs)
{
  guint from = id_at (inputs, 6), to = id_at (inputs, 7);

  if (socket_of_type (from) != 0 && socket_of_type (to) != 0)
    outputs[socket_of_type (to)] = apsis_gtt_value_convert (&inputs[socket_of_type (from)], to);
}

static double
calculate (guint operation, double a, double b)
{
  const double results[] = { a + b, a - b, a * b, b != 0 ? a / b : 0, a > b, a >= b, a == b, a <= b, a < b };

  return operation < G_N_ELEMENTS (results) ? results[operation] : 0;
}

static void
queue_script (Gtt *self, const GttValue *path)
{
  if (path->text != NULL && *path->text != '\0')
    g_ptr_array_add (self->objects->scripts, g_strdup (path->text));
}

static void
set_focus (Gtt *self, guint id)
{
  GttObject *object = apsis_gtt_object_find (self, id, GTT_VISUAL);

  if (object != NULL)
    apsis_gtt_set_int (self, object, GTT_HAS_FOCUS, 1);
}

static void
send_event (Gtt *self, const GttEvent *event)
{
  g_autoptr (GByteArray) payload = g_byte_array_new ();

  apsis_append_uint (payload, event->id, 2, APSIS_BIG_ENDIAN);
  apsis_append_uint (payload, event->object, 2, APSIS_BIG_ENDIAN);
  for (guint i = 0; i < event->count; i++)
    apsis_append_uint (payload, event->data[i], event->id == GTT_ON_PROPERTY_CHANGE ? 2 : 1, APSIS_BIG_ENDIAN);
  apsis_gtt_send_event (self, APSIS_GTT_MESSAGE_OBJECT_EVENT, payload->data, payload->len);
}

void
apsis_gtt_node_run (Gtt *self, guint type, const GttEvent *event, const GttValue *inputs, GttValue *outputs)
{
  switch (type)
    {
    case SET_TEXT:
    case SET_VALUE:
    case APPEND_TEXT:
      write_property (self, inputs + 1, type == APPEND_TEXT);
      break;
    case GET_TEXT:
    case GET_VALUE:
      outputs[1] = read_property (self, inputs + 1, type == GET_TEXT ? GTT_VALUE_TEXT : GTT_VALUE_FLOAT);
      break;
    case COMPARE:
      outputs[1] = number_value (compare (self, inputs));
      outputs[2] = number_value (outputs[1].number == 0);
      break;
    case CONVERT:
      convert (inputs, outputs);
      break;
    case CALCULATE:
      outputs[1] = number_value (calculate (id_at (inputs, 1), number_at (inputs, 2), number_at (inputs, 3)));
      break;
    case RUN_SCRIPT:
      queue_script (self, &inputs[1]);
      break;
    case SET_FOCUS:
      set_focus (self, id_at (inputs, 1));
      break;
    default:
      send_event (self, event);
      break;
    }
}
