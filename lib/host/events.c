/* Events from messages, and events as lines of text. */
#include "host/events.h"

#include "base/bytes.h"
#include "base/text.h"

#include <json-glib/json-glib.h>
#include <math.h>

#define GTT_ECHO 0xFF
#define GTT_HEADER 4
#define GLK_DATA_HEADER 2
#define GLK_FIRST_FLOW_BYTE 0xFE

const char *
apsis_event_type_name (ApsisEventType type)
{
  static const char *const names[] = { "screen", "button",  "key",       "toggle", "slider",  "touch",
                                       "data",   "changed", "restarted", "lost",   "mismatch" };

  return names[type];
}

static gboolean
read_data (const ApsisTarget *target, const ApsisMessage *message, ApsisEvent *event)
{
  gboolean glk = target->model->dialect == APSIS_DIALECT_GLK;
  ApsisReader reader = apsis_reader (message->data, message->size);

  if (message->type == APSIS_MESSAGE_DATA)
    apsis_reader_seek (&reader, GLK_DATA_HEADER);
  else if (glk ? reader.size != 1 || reader.data[0] >= GLK_FIRST_FLOW_BYTE
               : message->type != APSIS_MESSAGE_REPLY || message->id != GTT_ECHO)
    return FALSE;
  if (!glk)
    {
      apsis_reader_seek (&reader, GTT_HEADER);
      /* An echo ends with the NUL of its string. */
      reader.size -= reader.size > GTT_HEADER && reader.data[reader.size - 1] == 0;
    }
  event->type = APSIS_EVENT_DATA;
  while (apsis_reader_left (&reader) > 0 && event->size < sizeof event->data)
    event->data[event->size++] = apsis_reader_u8 (&reader);
  return event->size > 0;
}

gboolean
apsis_event_from_message (const ApsisTarget *target, const ApsisMessage *message, ApsisEvent *event)
{
  const ApsisKey *key = apsis_model_get_key (target->model, message->id);

  *event = (ApsisEvent){ .id = message->id, .down = message->phase != APSIS_PHASE_RELEASE };
  switch (message->type)
    {
    case APSIS_MESSAGE_SCREEN:
      event->type = APSIS_EVENT_SCREEN;
      return TRUE;
    case APSIS_MESSAGE_REGION:
      event->type = APSIS_EVENT_BUTTON;
      return message->phase != APSIS_PHASE_MOVE;
    case APSIS_MESSAGE_KEY:
      event->type = APSIS_EVENT_KEY;
      event->key = key != NULL ? key->name : NULL;
      return TRUE;
    case APSIS_MESSAGE_SLIDER:
      event->type = APSIS_EVENT_SLIDER;
      event->value = message->x;
      return TRUE;
    case APSIS_MESSAGE_TOUCH:
      event->type = APSIS_EVENT_TOUCH;
      event->x = message->x;
      event->y = message->y;
      return TRUE;
    default:
      return read_data (target, message, event);
    }
}

static char *
format_value (const ApsisEvent *event)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_strdup (g_ascii_formatd (text, sizeof text, "%.6g", event->value));
}

char *
apsis_event_format (const ApsisEvent *event)
{
  const char *type = apsis_event_type_name (event->type), *phase = event->down ? "down" : "up";
  const char *known = event->type == APSIS_EVENT_SCREEN ? event->screen
                      : event->widget != NULL           ? event->widget
                                                        : event->key;
  g_autofree char *name =
      known != NULL ? g_strdelimit (g_strdup (known), "\r\n", ' ') : g_strdup_printf ("%u", event->id);
  g_autofree char *detail = NULL;

  switch (event->type)
    {
    case APSIS_EVENT_SCREEN:
      return g_strjoin (" ", type, name, NULL);
    case APSIS_EVENT_TOGGLE:
      return g_strjoin (" ", type, name, event->down ? "on" : "off", NULL);
    case APSIS_EVENT_SLIDER:
      detail = format_value (event);
      return g_strjoin (" ", type, name, detail, NULL);
    case APSIS_EVENT_TOUCH:
      return g_strdup_printf ("%s %d %d %s", type, event->x, event->y, phase);
    case APSIS_EVENT_DATA:
      detail = apsis_hex_format (event->data, event->size);
      return g_strjoin (" ", type, detail, NULL);
    case APSIS_EVENT_CHANGED:
      detail = event->variable->count > 0 ? g_strdup_printf ("[%u]", event->index) : g_strdup ("");
      return g_strdup_printf ("%s %s%s %s", type, name, detail, event->text);
    case APSIS_EVENT_RESTARTED:
    case APSIS_EVENT_LOST:
    case APSIS_EVENT_MISMATCH:
      return g_strdup (type);
    default:
      return g_strjoin (" ", type, name, phase, NULL);
    }
}

static void
add_text (JsonObject *object, const char *member, const char *text)
{
  if (text != NULL)
    json_object_set_string_member (object, member, text);
}

static void
add_change (JsonObject *object, const ApsisEvent *event)
{
  ApsisVariableType type = event->variable->type;

  add_text (object, "variable", event->variable->name);
  if (event->variable->count > 0)
    json_object_set_int_member (object, "index", event->index);
  if (isnan (event->value) && g_str_equal (event->text, "--"))
    json_object_set_null_member (object, "value");
  else if (isnan (event->value) || type == APSIS_VARIABLE_CHOICE)
    add_text (object, "value", event->text);
  else if (type == APSIS_VARIABLE_BOOLEAN)
    json_object_set_boolean_member (object, "value", event->value != 0);
  else
    json_object_set_double_member (object, "value", event->value);
}

static void
add_input (JsonObject *object, const ApsisEvent *event)
{
  g_autofree char *hex = apsis_hex_format (event->data, event->size);

  add_text (object, "widget", event->widget);
  add_text (object, "key", event->key);
  if (event->type == APSIS_EVENT_DATA)
    add_text (object, "data", hex);
  else if (event->type == APSIS_EVENT_TOUCH)
    {
      json_object_set_int_member (object, "x", event->x);
      json_object_set_int_member (object, "y", event->y);
    }
  else
    json_object_set_int_member (object, "id", event->id);

  if (event->type == APSIS_EVENT_SLIDER)
    json_object_set_double_member (object, "value", event->value);
  else if (event->type != APSIS_EVENT_SCREEN && event->type != APSIS_EVENT_DATA)
    json_object_set_boolean_member (object, event->type == APSIS_EVENT_TOGGLE ? "on" : "down", event->down);
}

char *
apsis_event_format_json (const ApsisEvent *event)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);

  add_text (object, "event", apsis_event_type_name (event->type));
  add_text (object, "screen", event->screen);
  if (event->type == APSIS_EVENT_CHANGED)
    add_change (object, event);
  else if (event->type < APSIS_EVENT_CHANGED)
    add_input (object, event);
  return json_to_string (root, FALSE);
}
