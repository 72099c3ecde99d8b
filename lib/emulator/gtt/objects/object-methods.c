/* Making, changing and asking any GTT25 object. */
#include "emulator/gtt/objects/object-methods.h"

#include "emulator/gtt/objects/animation-objects.h"
#include "emulator/gtt/objects/button-objects.h"
#include "emulator/gtt/objects/data-objects.h"
#include "emulator/gtt/objects/event-graphs.h"
#include "emulator/gtt/objects/gauge-objects.h"
#include "emulator/gtt/objects/label-objects.h"
#include "emulator/gtt/objects/list-objects.h"
#include "emulator/gtt/objects/module-object.h"
#include "emulator/gtt/objects/object-events.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/gtt/objects/picture-objects.h"
#include "emulator/gtt/objects/plot-objects.h"
#include "emulator/gtt/objects/slider-objects.h"
#include "emulator/gtt/objects/unknown-objects.h"

/* What one more property that is watched takes. */
#define WATCH_SIZE 16

static int
create (Gtt *self, const ApsisCall *call)
{
  static const GttObjectClass *const classes[] = {
    &apsis_gtt_bitmap_class,    &apsis_gtt_nine_slice_class,  &apsis_gtt_image_class,         &apsis_gtt_font_class,
    &apsis_gtt_label_class,     &apsis_gtt_button_class,      &apsis_gtt_slider_class,        &apsis_gtt_gauge_class,
    &apsis_gtt_list_class,      &apsis_gtt_data_set_class,    &apsis_gtt_text_data_set_class, &apsis_gtt_chart_class,
    &apsis_gtt_axis_class,      &apsis_gtt_line_plot_class,   &apsis_gtt_bar_plot_class,      &apsis_gtt_module_class,
    &apsis_gtt_animation_class, &apsis_gtt_event_graph_class,
  };
  const GttObjectClass *class = apsis_gtt_find_unknown_class (ARG (0));

  for (guint i = 0; i < G_N_ELEMENTS (classes); i++)
    class = (int) classes[i]->type == ARG (0) ? classes[i] : class;
  return class != NULL ? apsis_gtt_object_create (self, class, ARG (1)) : APSIS_GTT_BAD_OBJECT_TYPE;
}

static int
destroy (Gtt *self, GttObject *object, const ApsisCall *call)
{
  apsis_gtt_object_destroy (self, object);
  return APSIS_GTT_SUCCESS;
}

static int
destroy_all (Gtt *self, const ApsisCall *call)
{
  for (guint i = self->objects != NULL ? self->objects->all->len : 0; i-- > 0;)
    if (apsis_gtt_int (self->objects->all->pdata[i], GTT_PROTECTED) == 0)
      apsis_gtt_object_destroy (self, self->objects->all->pdata[i]);
  return APSIS_GTT_SUCCESS;
}

static int
get_type (Gtt *self, GttObject *object, const ApsisCall *call)
{
  return REPLY (APSIS_GTT_SUCCESS, object->class->type);
}

static int
begin_update (Gtt *self, GttObject *object, const ApsisCall *call)
{
  object->updates++;
  return APSIS_GTT_SUCCESS;
}

static int
end_update (Gtt *self, GttObject *object, const ApsisCall *call)
{
  object->updates -= object->updates > 0;
  apsis_gtt_object_invalidate (self, object);
  apsis_gtt_object_invalidate_viewers (self, object);
  return APSIS_GTT_SUCCESS;
}

static int
process_changes (Gtt *self, const ApsisCall *call)
{
  for (guint i = 0; self->objects != NULL && i < self->objects->all->len; i++)
    apsis_gtt_object_refresh (self, self->objects->all->pdata[i]);
  return APSIS_GTT_SUCCESS;
}

/* A float or a “number” suits any property that is not text, and any number suits a property that is a “number”. */
static int
check_type (const GttObject *object, guint property, const ApsisParam *param)
{
  GttValueType own, given = apsis_gtt_parameter_type (param);
  int status = apsis_gtt_property_type (object, property, &own);
  gboolean loose = given == GTT_VALUE_FLOAT || given == GTT_VALUE_NUMBER || own == GTT_VALUE_NUMBER;

  if (status == APSIS_GTT_SUCCESS && given != own && (!loose || given == GTT_VALUE_TEXT || own == GTT_VALUE_TEXT))
    return APSIS_GTT_BAD_PROPERTY_TYPE;
  return status;
}

static int
set_property (Gtt *self, GttObject *object, const ApsisCall *call)
{
  g_auto (GttValue) value = apsis_gtt_value_of_argument (call, 2);
  int status = check_type (object, ARG (1), &call->command->params[2]);

  if (status != APSIS_GTT_SUCCESS)
    return status;
  if (self->base.command == APSIS_CMD_GTT25_BASE_OBJECT_APPEND_PROPERTY_TEXT)
    return apsis_gtt_property_append (self, object, ARG (1), &value);
  return apsis_gtt_property_set (self, object, ARG (1), &value);
}

static GBytes *
encode_text (const GttValue *value)
{
  gsize size;
  char *data =
      g_convert_with_fallback (value->text, -1, (const char *[]){ "UTF-16LE", "ASCII", "UTF-8" }[value->encoding],
                               "UTF-8", "?", NULL, &size, NULL);

  return g_bytes_new_take (data, data != NULL ? MIN (size, APSIS_MAX_STRING - 2) : 0);
}

static int
get_property (Gtt *self, GttObject *object, const ApsisCall *call)
{
  const ApsisParam *field = &call->command->reply[2];
  int status = check_type (object, ARG (1), field);
  GttValue kept = apsis_gtt_property_get (object, ARG (1));
  g_auto (GttValue) value = apsis_gtt_value_convert (&kept, apsis_gtt_parameter_type (field));
  g_autoptr (GByteArray) number = g_byte_array_new ();
  g_autoptr (GBytes) text = value.text != NULL ? encode_text (&value) : NULL;
  float real = (float) value.number;
  ApsisArg reply = { 0 };
  guint32 bits;

  memcpy (&bits, &real, sizeof bits);
  reply.number = text != NULL ? value.encoding : value.type == GTT_VALUE_FLOAT ? bits : (gint64) value.number;
  if (text != NULL)
    reply.data = g_bytes_get_data (text, &reply.size);
  if (field->type == APSIS_PARAM_NUMBER)
    {
      apsis_append_uint (number, reply.number, apsis_number_type_width (value.type), APSIS_BIG_ENDIAN);
      reply = (ApsisArg){ .number = value.type, .data = number->data, .size = number->len };
    }
  return status == APSIS_GTT_SUCCESS ? apsis_gtt_reply_value (self, call, reply) : status;
}

static int
set_handler (Gtt *self, GttObject *object, const ApsisCall *call)
{
  if ((ARG (1) != GTT_ON_PROPERTY_CHANGE && ARG (1) != GTT_ON_KEY && ARG (1) != GTT_ON_CLICK)
      || !apsis_gtt_object_is (object, ARG (1) >> 8))
    return APSIS_GTT_BAD_INDEX;
  if (apsis_gtt_object_find (self, ARG (2), GTT_EVENT_GRAPH) == NULL)
    return apsis_gtt_object_find (self, ARG (2), GTT_BASE) != NULL ? APSIS_GTT_BAD_OBJECT_TYPE : APSIS_GTT_NO_OBJECT;
  g_hash_table_insert (object->handlers, GINT_TO_POINTER (ARG (1)), GINT_TO_POINTER (ARG (2)));
  return APSIS_GTT_SUCCESS;
}

static int
invalidate (Gtt *self, GttObject *object, const ApsisCall *call)
{
  apsis_gtt_object_invalidate (self, object);
  return APSIS_GTT_SUCCESS;
}

static int
add_dependency (Gtt *self, GttObject *object, const ApsisCall *call)
{
  gpointer key = GUINT_TO_POINTER ((guint) ARG (1) << 16 | ARG (2));

  if (!g_hash_table_contains (object->watched, key) && !apsis_gtt_object_charge (self, object, 0, WATCH_SIZE))
    return APSIS_GTT_OUT_OF_MEMORY;
  g_hash_table_add (object->watched, key);
  return APSIS_GTT_SUCCESS;
}

static int
set_focus (Gtt *self, GttObject *object, const ApsisCall *call)
{
  apsis_gtt_set_int (self, object, GTT_HAS_FOCUS, 1);
  return APSIS_GTT_SUCCESS;
}

static int
pass_focus (Gtt *self, GttObject *object, const ApsisCall *call)
{
  gboolean forwards = self->base.command == APSIS_CMD_GTT25_VISUAL_OBJECT_NEXT_FOCUS
                      || self->base.command == APSIS_CMD_GTT25_VISUAL_OBJECT_GLOBAL_NEXT_FOCUS;

  apsis_gtt_move_focus (self, object, forwards ? 1 : -1);
  return APSIS_GTT_SUCCESS;
}

static int
move_focus (Gtt *self, const ApsisCall *call)
{
  return pass_focus (self, NULL, call);
}

#define BASE(name, function)                                                                                           \
  {                                                                                                                    \
    APSIS_CMD_GTT25_BASE_OBJECT_##name, .of = GTT_BASE, .method = function                                             \
  }
#define VISUAL(name, function)                                                                                         \
  {                                                                                                                    \
    APSIS_CMD_GTT25_VISUAL_OBJECT_##name, .of = GTT_VISUAL, .method = function                                         \
  }

static const GttHandler handlers[] = {
  { APSIS_CMD_GTT25_BASE_OBJECT_CREATE, .run = create },
  { APSIS_CMD_GTT25_BASE_OBJECT_DESTROY_ALL, .run = destroy_all },
  { APSIS_CMD_GTT25_BASE_OBJECT_PROCESS_CHANGES, .run = process_changes },
  BASE (DESTROY, destroy),
  BASE (GET_OBJECT_TYPE, get_type),
  BASE (BEGIN_UPDATE, begin_update),
  BASE (END_UPDATE, end_update),
  BASE (SET_PROPERTY_U8, set_property),
  BASE (SET_PROPERTY_U16, set_property),
  BASE (SET_PROPERTY_S16, set_property),
  BASE (SET_PROPERTY_TEXT, set_property),
  BASE (SET_PROPERTY_FLOAT, set_property),
  BASE (SET_PROPERTY_NUMBER, set_property),
  BASE (APPEND_PROPERTY_TEXT, set_property),
  BASE (GET_PROPERTY_U8, get_property),
  BASE (GET_PROPERTY_U16, get_property),
  BASE (GET_PROPERTY_S16, get_property),
  BASE (GET_PROPERTY_TEXT, get_property),
  BASE (GET_PROPERTY_FLOAT, get_property),
  BASE (GET_PROPERTY_NUMBER, get_property),
  BASE (SET_EVENT_HANDLER, set_handler),
  VISUAL (INVALIDATE, invalidate),
  VISUAL (ADD_DEPENDENCY, add_dependency),
  VISUAL (SET_FOCUS, set_focus),
  VISUAL (NEXT_FOCUS, pass_focus),
  VISUAL (PREV_FOCUS, pass_focus),
  { APSIS_CMD_GTT25_VISUAL_OBJECT_GLOBAL_NEXT_FOCUS, .run = move_focus },
  { APSIS_CMD_GTT25_VISUAL_OBJECT_GLOBAL_PREV_FOCUS, .run = move_focus },
  { 0 },
};

const GttHandler *
apsis_gtt_find_object_handler (const ApsisCommand *command)
{
  /* A row that is a short name for setting one property. */
  static const GttHandler setter = { .of = GTT_BASE, .method = set_property };
  const GttHandler *tables[] = {
    handlers,
    apsis_gtt_picture_object_handlers,
    apsis_gtt_font_object_handlers,
    apsis_gtt_list_handlers,
    apsis_gtt_data_set_handlers,
    apsis_gtt_animation_object_handlers,
    apsis_gtt_event_graph_handlers,
    apsis_gtt_module_handlers,
    apsis_gtt_unknown_object_handlers,
  };

  if (command->bytes[0] == APSIS_GTT_MESSAGE_GTT25 && command->flags & APSIS_COMMAND_ALIAS)
    return &setter;
  return apsis_gtt_search_handlers (tables, G_N_ELEMENTS (tables), command);
}

int
apsis_gtt_call_method (Gtt *self, const GttHandler *handler, const ApsisCall *call)
{
  GttObject *object = apsis_gtt_object_find (self, ARG (0), GTT_BASE);

  if (object == NULL || !apsis_gtt_object_is (object, handler->of))
    return object == NULL ? APSIS_GTT_NO_OBJECT : APSIS_GTT_BAD_OBJECT_TYPE;
  return handler->method != NULL ? handler->method (self, object, call) : APSIS_GTT_SUCCESS;
}
