/* Buttons and toggles, from bitmaps or from colours. */
#include "emulator/gtt/objects/button-objects.h"

#include "emulator/gtt/objects/label-objects.h"
#include "emulator/gtt/objects/object-events.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/gtt/objects/picture-objects.h"

enum
{
  UP,
  DOWN,
  DISABLED,
};

enum
{
  PLAIN,
  TOGGLE,
  IN_GROUP,
};

static int
state_of (const GttObject *button)
{
  return MIN (apsis_gtt_int (button, GTT_BUTTON_STATE), DISABLED);
}

/* A state that has no bitmap shows that of “up”. */
static gboolean
paint_bitmap (Gtt *self, const GttObject *button, ApsisRect box)
{
  const guint by_state[] = {
    [UP] = apsis_gtt_int (button, GTT_HAS_FOCUS) != 0 ? GTT_BUTTON_FOCUS_BITMAP : GTT_BUTTON_UP_BITMAP,
    [DOWN] = GTT_BUTTON_DOWN_BITMAP,
    [DISABLED] = GTT_BUTTON_DISABLED_BITMAP,
  };

  return apsis_gtt_bitmap_paint (self, apsis_gtt_referent (self, button, by_state[state_of (button)], GTT_BITMAP),
                                 box.x, box.y)
         || apsis_gtt_bitmap_paint (self, apsis_gtt_referent (self, button, GTT_BUTTON_UP_BITMAP, GTT_BITMAP), box.x,
                                    box.y);
}

static void
draw (Gtt *self, GttObject *object, ApsisRect box)
{
  static const guint colours[] = {
    [UP] = GTT_BUTTON_BACKGROUND, [DOWN] = GTT_BUTTON_DOWN_COLOUR, [DISABLED] = GTT_BUTTON_DISABLED_COLOUR
  };
  static const GttPen pen = { .font = GTT_BUTTON_FONT, .size = GTT_BUTTON_FONT_SIZE, .colour = GTT_BUTTON_FOREGROUND };

  apsis_gtt_object_erase (self, object, box);
  if (!paint_bitmap (self, object, box))
    apsis_draw_rectangle (self->base.canvas, box, apsis_gtt_int (object, GTT_BUTTON_RADIUS), TRUE,
                          apsis_gtt_colour_of (object, colours[state_of (object)]));
  apsis_gtt_write (self, object, &pen, box, apsis_gtt_text_of (object, GTT_BUTTON_TEXT));
}

static gboolean
is_down_in_group (const GttObject *object, int group)
{
  return apsis_gtt_int (object, GTT_BUTTON_TYPE) == IN_GROUP && apsis_gtt_int (object, GTT_BUTTON_GROUP) == group
         && state_of (object) == DOWN;
}

static void
release_others (Gtt *self, GttObject *object, guint property)
{
  int group = apsis_gtt_int (object, GTT_BUTTON_GROUP);

  for (guint i = 0; property == GTT_BUTTON_STATE && i < self->objects->all->len; i++)
    {
      GttObject *other = self->objects->all->pdata[i];

      if (other != object && is_down_in_group (object, group) && is_down_in_group (other, group))
        apsis_gtt_set_int (self, other, GTT_BUTTON_STATE, UP);
    }
}

/* A toggle changes at a press. */
static gboolean
touch (Gtt *self, GttObject *object, ApsisTouchPhase phase, int x, int y)
{
  int type = apsis_gtt_int (object, GTT_BUTTON_TYPE), state = phase == APSIS_TOUCH_DOWN ? DOWN : UP;

  if (state_of (object) == DISABLED || phase == APSIS_TOUCH_MOVE || (phase == APSIS_TOUCH_UP && type != PLAIN))
    return state_of (object) != DISABLED;
  if (type == TOGGLE && state_of (object) == DOWN)
    state = UP;
  apsis_gtt_set_int (self, object, GTT_BUTTON_STATE, state);
  apsis_gtt_raise (self, object, GTT_ON_CLICK, &state, 1);
  return TRUE;
}

const GttObjectClass apsis_gtt_button_class = {
  .type = GTT_BUTTON, .parent = GTT_VISUAL, .draw = draw, .changed = release_others, .touch = touch
};
