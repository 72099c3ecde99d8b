/* A virtual GTT's touch regions, toggles and sliders. */
#include "emulator/gtt/gtt-touch-handlers.h"

#include "emulator/emulator-files.h"
#include "emulator/gtt/gtt-drawing-handlers.h"
#include "emulator/gtt/gtt-picture-handlers.h"
#include "emulator/gtt/gtt-system-handlers.h"
#include "emulator/gtt/objects/object-events.h"
#include "emulator/interpreter.h"
#include "formats/gtt-files.h"

#define COORDINATES 8
#define TOUCH_INPUT 8
#define CALIBRATION_TOUCHES 3
#define CALIBRATE 139
#define CALIBRATION_FILE "SYSTEM/touchcal.dat"

void
apsis_gtt_clear_region (Gtt *self, int id)
{
  GttRegion *region = &self->regions[id];

  g_free (region->scripts[0]);
  g_free (region->scripts[1]);
  apsis_gtt_hold (self, &region->beneath, NULL);
  *region = (GttRegion){ 0 };
  if (self->pressed == id)
    self->pressed = -1;
}

static ApsisToward
slider_axis (const GttRegion *slider)
{
  return slider->horizontal ? APSIS_TOWARD_RIGHT : APSIS_TOWARD_DOWN;
}

static void
draw_slider (Gtt *self, const GttRegion *slider)
{
  ApsisToward axis = slider_axis (slider);
  int length = slider->knob[!slider->horizontal],
      position = apsis_scale_value (slider->value, slider->ends[0], slider->ends[1],
                                    apsis_rect_length (slider->box, axis) - length);
  ApsisRect knob = apsis_rect_band (slider->box, axis, position, length),
            old = apsis_surface_narrow_clip (self->base.canvas, slider->box);

  knob = apsis_rect (knob.x + (knob.width - slider->knob[0]) / 2, knob.y + (knob.height - slider->knob[1]) / 2,
                     slider->knob[0], slider->knob[1]);
  apsis_gtt_restore_beneath (self, slider->beneath, slider->box);
  apsis_gtt_paint_nine_slice (self, slider->pictures[0], slider->box);
  /* The fill runs from the lower value's end to the knob's far side. */
  apsis_gtt_paint_nine_slice (
      self, slider->pictures[2],
      slider->ends[0] <= slider->ends[1]
          ? apsis_rect_band (slider->box, axis, 0, position + length)
          : apsis_rect_band (slider->box, axis, position, apsis_rect_length (slider->box, axis) - position));
  apsis_gtt_paint_nine_slice (self, slider->pictures[1], knob);
  apsis_surface_set_clip (self->base.canvas, old);
}

static int
draw_region (Gtt *self, const GttRegion *region)
{
  if (region->type == GTT_REGION_NONE)
    return APSIS_GTT_NO_TOUCH_REGION;
  if (region->type == GTT_REGION_SLIDER)
    draw_slider (self, region);
  else
    apsis_gtt_paint_bitmap (self,
                            region->pictures[region->inactive && region->pictures[2] >= 0 ? 2 : region->value != 0],
                            region->box.x, region->box.y);
  return APSIS_GTT_SUCCESS;
}

static GttRegion *
place_region (Gtt *self, int id, GttRegion region)
{
  apsis_gtt_clear_region (self, id & 0xFF);
  self->regions[id & 0xFF] = region;
  return &self->regions[id & 0xFF];
}

static int
create_region (Gtt *self, const ApsisCall *call)
{
  gboolean toggle = self->base.command == APSIS_CMD_CREATE_TOGGLE_REGION
                    || self->base.command == APSIS_CMD_CREATE_SCRIPTED_TOGGLE_REGION;
  GttRegion *region = place_region (self, ARG (0),
                                    (GttRegion){ .type = toggle ? GTT_REGION_TOGGLE : GTT_REGION_BUTTON,
                                                 .box = gtt_box (call, 1),
                                                 .pictures = { ARG (5), ARG (6), -1 } });

  for (int i = 0; i < 2; i++)
    if (self->bitmaps[ARG (5 + i) & 0xFF].surface == NULL)
      apsis_emulator_warn (&self->base, _ ("%s names the bitmap %d, which is not loaded."), call->command->name,
                           ARG (5 + i));
  for (int i = 0; i < 2 && call->command->params[7].type != APSIS_PARAM_END; i++)
    region->scripts[i] = g_strdup (gtt_string (call, 7 + i));
  return draw_region (self, region);
}

static int
create_slider (Gtt *self, const ApsisCall *call)
{
  int filled = call->command->params[12].type != APSIS_PARAM_END;
  GttRegion *slider = place_region (self, ARG (0),
                                    (GttRegion){ .type = GTT_REGION_SLIDER,
                                                 .box = apsis_rect (ARG (1), ARG (2), ARG (5), ARG (6)),
                                                 .ends = { ARG (3), ARG (4) },
                                                 .value = MIN (ARG (3), ARG (4)),
                                                 .knob = { ARG (7), ARG (8) },
                                                 .pictures = { ARG (9), ARG (10 + filled), filled ? ARG (10) : -1 },
                                                 .horizontal = ARG (11 + filled) != 0 });

  apsis_gtt_save_beneath (self, &slider->beneath, slider->box);
  return draw_region (self, slider);
}

static int
clear_region (Gtt *self, const ApsisCall *call)
{
  apsis_gtt_clear_region (self, ARG (0) & 0xFF);
  return GTT_DONE;
}

static int
clear_regions (Gtt *self, const ApsisCall *call)
{
  for (int id = 0; id < GTT_SLOTS; id++)
    apsis_gtt_clear_region (self, id);
  return GTT_DONE;
}

static gpointer
decode_regions (GBytes *file, GError **error)
{
  return apsis_gtt_regions_decode (file, error);
}

static int
load_regions (Gtt *self, const ApsisCall *call)
{
  static const ApsisFileReader reader = { decode_regions, (GDestroyNotify) g_array_unref };
  const GArray *lines = apsis_emulator_read (&self->base, gtt_string (call, 0), &reader);

  if (lines == NULL)
    return apsis_storage_get (self->base.files, gtt_string (call, 0)) != NULL ? APSIS_GTT_BAD_REGION_FILE
                                                                              : APSIS_GTT_FILE_NOT_FOUND;
  clear_regions (self, call);
  for (guint i = 0; i < lines->len; i++)
    {
      const ApsisGttRegion *line = &g_array_index (lines, ApsisGttRegion, i);

      draw_region (self, place_region (self, line->id,
                                       (GttRegion){ .type = GTT_REGION_BUTTON,
                                                    .box = line->box,
                                                    .pictures = { line->up_bitmap, line->down_bitmap, -1 } }));
    }
  return APSIS_GTT_SUCCESS;
}

static int
set_active (Gtt *self, const ApsisCall *call)
{
  SLOT (regions)->inactive = ARG (1) == 0;
  return draw_region (self, SLOT (regions));
}

static int
get_active (Gtt *self, const ApsisCall *call)
{
  return REPLY (SLOT (regions)->type == GTT_REGION_NONE ? APSIS_GTT_NO_TOUCH_REGION : !SLOT (regions)->inactive);
}

static int
set_inactive_bitmap (Gtt *self, const ApsisCall *call)
{
  SLOT (regions)->pictures[2] = ARG (1);
  return draw_region (self, SLOT (regions));
}

static gboolean
has_value (Gtt *self, const ApsisCall *call)
{
  gboolean toggle =
      self->base.command == APSIS_CMD_SET_TOGGLE_STATE || self->base.command == APSIS_CMD_GET_TOGGLE_STATE;

  return SLOT (regions)->type == (toggle ? GTT_REGION_TOGGLE : GTT_REGION_SLIDER);
}

static int
set_value (Gtt *self, const ApsisCall *call)
{
  GttRegion *region = SLOT (regions);

  if (!has_value (self, call))
    return APSIS_GTT_NO_TOUCH_REGION;
  region->value = region->type == GTT_REGION_TOGGLE
                      ? ARG (1) != 0
                      : CLAMP (ARG (1), MIN (region->ends[0], region->ends[1]), MAX (region->ends[0], region->ends[1]));
  return draw_region (self, region);
}

static int
get_value (Gtt *self, const ApsisCall *call)
{
  return has_value (self, call) ? REPLY (APSIS_GTT_SUCCESS, SLOT (regions)->value) : APSIS_GTT_NO_TOUCH_REGION;
}

static void
report (Gtt *self, ApsisTouchPhase phase, int id)
{
  if (self->reporting & 1 << phase)
    apsis_gtt_send_event (self, APSIS_GTT_MESSAGE_TOUCH, (guint8[]){ phase, id }, 2);
}

static void
slide (Gtt *self, GttRegion *slider, ApsisTouchPhase phase, int x, int y)
{
  int length = slider->knob[!slider->horizontal],
      along = (slider->horizontal ? x - slider->box.x : y - slider->box.y) - length / 2,
      span = slider->ends[1] - slider->ends[0],
      moved = apsis_scale_value (along, 0, MAX (apsis_rect_length (slider->box, slider_axis (slider)) - length, 1),
                                 ABS (span));

  slider->value = slider->ends[0] + (span < 0 ? -moved : moved);
  draw_region (self, slider);
  if (self->reporting & 1 << phase)
    apsis_gtt_send_event (self, APSIS_GTT_MESSAGE_TOUCH,
                          (guint8[]){ phase, self->pressed, slider->value >> 8, slider->value }, 4);
}

/* A toggle changes at a press, and reports its new state as down for on and up for off. */
static void
press (Gtt *self, GttRegion *region, ApsisTouchPhase phase)
{
  if (region->type == GTT_REGION_TOGGLE && phase != APSIS_TOUCH_DOWN)
    return;
  if (region->type == GTT_REGION_TOGGLE)
    phase = region->value ? APSIS_TOUCH_UP : APSIS_TOUCH_DOWN;
  report (self, phase, self->pressed);
  if (phase == APSIS_TOUCH_MOVE)
    return;
  region->value = phase == APSIS_TOUCH_DOWN;
  draw_region (self, region);
  if (region->scripts[region->value] != NULL && region->scripts[region->value][0] != '\0')
    apsis_emulator_run_script (&self->base, region->scripts[region->value]);
}

static void
touch_regions (Gtt *self, ApsisTouchPhase phase, int x, int y)
{
  for (int id = GTT_SLOTS; phase == APSIS_TOUCH_DOWN && id-- > 0;)
    if (!self->regions[id].inactive && apsis_rect_contains (self->regions[id].box, x, y))
      self->pressed = id;
  if (self->pressed >= 0 && self->regions[self->pressed].type == GTT_REGION_SLIDER)
    slide (self, &self->regions[self->pressed], phase, x, y);
  else if (self->pressed >= 0)
    press (self, &self->regions[self->pressed], phase);
  else if (self->report_outside)
    report (self, phase, APSIS_GTT_NO_REGION);
}

static void
finish_calibration (Gtt *self)
{
  g_autoptr (GBytes) data = apsis_bytes_from_text ("virtual display\n");

  apsis_emulator_store (&self->base, CALIBRATION_FILE, data);
  apsis_gtt_send (self, CALIBRATE, (guint8[]){ 1 }, 1);
}

void
apsis_gtt_touch (ApsisEmulator *emulator, ApsisTouchPhase phase, int glass_x, int glass_y)
{
  Gtt *self = (Gtt *) emulator;
  int right = emulator->screen->width - 1 - glass_x, bottom = emulator->screen->height - 1 - glass_y;
  int x = ((int[]){ glass_x, glass_y, right, bottom })[gtt_turn (self)],
      y = ((int[]){ glass_y, right, bottom, glass_x })[gtt_turn (self)];
  gint64 dx = x - self->touch[0], dy = y - self->touch[1];

  if (self->calibration_touches > 0)
    {
      if (phase == APSIS_TOUCH_UP && --self->calibration_touches == 0)
        finish_calibration (self);
      return;
    }
  if (phase == APSIS_TOUCH_MOVE && dx * dx + dy * dy < (gint64) self->drag_threshold * self->drag_threshold)
    return;
  self->touch[0] = x;
  self->touch[1] = y;
  if (phase != APSIS_TOUCH_MOVE)
    apsis_gtt_give_feedback (self, TOUCH_INPUT, phase == APSIS_TOUCH_UP);
  if (phase == APSIS_TOUCH_DOWN)
    self->pressed = -1;
  if (self->reporting & COORDINATES && self->reporting & 1 << phase)
    apsis_gtt_send_event (self, APSIS_GTT_MESSAGE_TOUCH, (guint8[]){ phase, x >> 8, x, y >> 8, y }, 5);
  if (!apsis_gtt_objects_touch (self, phase, x, y) && !(self->reporting & COORDINATES))
    touch_regions (self, phase, x, y);
  apsis_gtt_show (self);
}

static int
calibrate (Gtt *self, const ApsisCall *call)
{
  self->calibration_touches = CALIBRATION_TOUCHES;
  return GTT_DONE;
}

static int
restore_calibration (Gtt *self, const ApsisCall *call)
{
  return REPLY (apsis_storage_get (self->base.files, CALIBRATION_FILE) != NULL);
}

const GttHandler apsis_gtt_touch_handlers[] = {
  { APSIS_CMD_SETUP_REGION, .run = create_region },
  { APSIS_CMD_CREATE_TOGGLE_REGION, .run = create_region },
  { APSIS_CMD_CREATE_SCRIPTED_REGION, .run = create_region },
  { APSIS_CMD_CREATE_SCRIPTED_TOGGLE_REGION, .run = create_region },
  { APSIS_CMD_CREATE_SLIDER_REGION, .run = create_slider },
  { APSIS_CMD_CREATE_FILLED_SLIDER, .run = create_slider },
  { APSIS_CMD_CLEAR_TOUCH_REGION, .run = clear_region },
  { APSIS_CMD_CLEAR_ALL_REGIONS, .run = clear_regions },
  { APSIS_CMD_LOAD_REGION_FILE, .run = load_regions },
  { APSIS_CMD_SET_REGION_ACTIVATE_STATE, .run = set_active },
  { APSIS_CMD_GET_REGION_ACTIVATE_STATE, .run = get_active },
  { APSIS_CMD_SET_TOUCH_REGION_INACTIVE_BITMAP, .run = set_inactive_bitmap },
  { APSIS_CMD_SET_TOGGLE_STATE, .run = set_value },
  { APSIS_CMD_GET_TOGGLE_STATE, .run = get_value },
  { APSIS_CMD_SET_SLIDER_VALUE, .run = set_value },
  { APSIS_CMD_GET_SLIDER_VALUE, .run = get_value },
  { APSIS_CMD_CHANGE_REPORTING_STYLE, .store = FIELD (reporting) },
  { APSIS_CMD_GET_REPORTING_STYLE, .fetch = FIELD (reporting) },
  { APSIS_CMD_SET_DRAGGING_THRESHOLD, .store = FIELD (drag_threshold) },
  { APSIS_CMD_SET_OUT_OF_REGION_SETTING, .store = FIELD (report_outside) },
  { APSIS_CMD_GET_OUT_OF_REGION_SETTING, .fetch = FIELD (report_outside) },
  { APSIS_CMD_CALIBRATE, .run = calibrate },
  { APSIS_CMD_RESTORE_CALIBRATION, .run = restore_calibration },
  { 0 },
};
