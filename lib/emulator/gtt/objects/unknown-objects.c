/* Objects that keep their properties and do nothing, and say so. */
#include "emulator/gtt/objects/unknown-objects.h"

#include "protocol/gtt/gtt-object-enums.h"

static void
created (Gtt *self, GttObject *object)
{
  const ApsisEnumValue *type = apsis_gtt_object_type.values;

  while (type->value != (int) object->class->type)
    type++;
  apsis_emulator_warn (&self->base, _ ("The GTT25 type %s is known by name only. It is not drawn, and does nothing."),
                       type->name);
}

const GttObjectClass *
apsis_gtt_find_unknown_class (guint type)
{
  static const GttObjectClass classes[] = {
    { .type = GTT_STROKE_PAD, .parent = GTT_VISUAL, .created = created },
    { .type = GTT_RECTANGLE, .parent = GTT_VISUAL, .created = created },
    { .type = GTT_STORYBOARD, .created = created },
    { .type = GTT_TRIGGER, .created = created },
    { .type = GTT_CONDITION, .created = created },
    { .type = GTT_DATA_BINDING, .created = created },
    { .type = GTT_TRACE_BINDING, .created = created },
  };

  for (guint i = 0; i < G_N_ELEMENTS (classes); i++)
    if (classes[i].type == type)
      return &classes[i];
  return NULL;
}

static int
pass_over (Gtt *self, const ApsisCall *call)
{
  apsis_emulator_warn (&self->base, _ ("%s is known by name only, and does nothing."), call->command->name);
  return APSIS_GTT_SUCCESS;
}

static int
pass_over_method (Gtt *self, GttObject *object, const ApsisCall *call)
{
  return pass_over (self, call);
}

static int
get_stroke (Gtt *self, GttObject *object, const ApsisCall *call)
{
  return APSIS_GTT_BAD_INDEX;
}

const GttHandler apsis_gtt_unknown_object_handlers[] = {
  { APSIS_CMD_STROKE_PAD_CLEAR, .of = GTT_STROKE_PAD },
  { APSIS_CMD_STROKE_PAD_GET_STROKE_COUNT, .of = GTT_STROKE_PAD },
  { APSIS_CMD_STROKE_PAD_GET_STROKE, .of = GTT_STROKE_PAD, .method = get_stroke },
  { APSIS_CMD_STORY_BOARD_SET_VALUE_U8, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_SET_VALUE_U16, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_SET_VALUE_S16, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_SET_VALUE_U32, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_SET_VALUE_STRING, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_ANIMATE_VALUE_U8, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_ANIMATE_VALUE_U16, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_ANIMATE_VALUE_S16, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_BEEP, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_START, .of = GTT_STORYBOARD },
  { APSIS_CMD_STORY_BOARD_STOP, .of = GTT_STORYBOARD },
  { APSIS_CMD_TRIGGER_CREATE_TRIGGER, .of = GTT_TRIGGER },
  { APSIS_CMD_TRIGGER_SET_PROPERTY_EVAL, .of = GTT_TRIGGER },
  { APSIS_CMD_CONDITION_CREATE_PROPERTY_U8, .of = GTT_CONDITION },
  { APSIS_CMD_CONDITION_CREATE_PROPERTY_U16, .of = GTT_CONDITION },
  { APSIS_CMD_CONDITION_CREATE_LOGICAL, .of = GTT_CONDITION },
  { APSIS_CMD_DATA_BINDING_SETUP_BINDING, .of = GTT_DATA_BINDING },
  { APSIS_CMD_DATA_BINDING_SETUP_EVAL_BINDING, .of = GTT_DATA_BINDING },
  { APSIS_CMD_GTT25_BASE_OBJECT_SET_PROPERTY_EVAL, .of = GTT_BASE, .method = pass_over_method },
  { APSIS_CMD_UNNAMED_2_7, .of = GTT_VISUAL, .method = pass_over_method },
  { APSIS_CMD_UNNAMED_24_7, .run = pass_over },
  { APSIS_CMD_UNNAMED_24_8, .run = pass_over },
  { APSIS_CMD_GTT_MODULE_SETUP_USB_DIRECT_WRITE, .run = pass_over },
  { APSIS_CMD_GTT_MODULE_SETUP_USB_DIRECT_WRITE_PALETTE, .run = pass_over },
  { 0 },
};
