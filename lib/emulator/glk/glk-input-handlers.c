/* A virtual GLK's keypad and touch screen. */
#include "emulator/glk/glk-input-handlers.h"

#define CALIBRATION_MARKS 3
#define CALIBRATION_REACH 16
#define CALIBRATION_FAILED 20
#define CALIBRATION_DONE 21

enum
{
  KEYS_TYPEMATIC,
  KEYS_HOLD,
  KEYS_ONCE,
};

enum
{
  REPORT_OUTSIDE = 8,
};

void
apsis_glk_apply_key_mode (Glk *self, const ApsisCall *call)
{
  self->base.repeat_delay = APSIS_MILLISECONDS (100 * self->key_delay);
  self->base.repeat_interval =
      self->key_mode == KEYS_TYPEMATIC ? APSIS_MILLISECONDS (100 * MAX (self->key_interval, 1)) : 0;
}

void
apsis_glk_key (ApsisEmulator *emulator, guint index, ApsisKeyEvent event)
{
  Glk *self = (Glk *) emulator;
  const GlkKey *key = &self->keys[index];
  gboolean up = event == APSIS_KEY_RELEASE;

  if (event == APSIS_KEY_PRESS)
    apsis_emulator_beep (emulator, self->key_beep[0], self->key_beep[1]);
  if (key->scripted && event != APSIS_KEY_REPEAT)
    apsis_glk_start_script (self, key->scripts[up]);
  if (key->scripted || (up && self->key_mode != KEYS_HOLD))
    return;
  if (self->send_keys)
    glk_report (self, key->codes[up], 1);
  else if (self->buffered < sizeof self->key_buffer)
    self->key_buffer[self->buffered++] = key->codes[up];
}

static void
poll_key (Glk *self, const ApsisCall *call)
{
  glk_send (self, self->buffered == 0 ? 0 : self->key_buffer[0] | (self->buffered > 1 ? 0x80 : 0), 1);
  if (self->buffered > 0)
    memmove (self->key_buffer, self->key_buffer + 1, --self->buffered);
}

static void
assign_codes (Glk *self, const ApsisCall *call)
{
  for (int up = 0; up < 2; up++)
    for (gsize i = 0; i < call->args[up].size; i++)
      if (call->args[up].data[i] != 255)
        self->keys[i].codes[up] = call->args[up].data[i];
}

static void
set_scripted_key (Glk *self, const ApsisCall *call)
{
  const ApsisKeypad *keypad = self->base.target.model->keypad;
  int row = ARG (1) - QUIRK (KEYS_FROM_ONE), column = ARG (2) - QUIRK (KEYS_FROM_ONE);
  GlkKey *key;

  if ((QUIRK (FEW_KEY_IDS) && !apsis_glk_check_id (self, call, ARG (0), keypad->n_keys))
      || !apsis_glk_check_id (self, call, row, keypad->rows)
      || !apsis_glk_check_id (self, call, column, keypad->columns))
    return;
  key = &self->keys[row * keypad->columns + column];
  key->scripted = TRUE;
  key->scripts[0] = ARG (3);
  key->scripts[1] = ARG (4);
}

static void
define_region (Glk *self, const ApsisCall *call, GlkRegionType type, int down)
{
  if (apsis_glk_check_id (self, call, ARG (0), GLK_REGIONS))
    self->regions[ARG (0)] = (GlkRegion){
      .box = apsis_rect (ARG (1), ARG (2), ARG (3), ARG (4)), .type = type, .down = ARG (down), .up = ARG (down + 1)
    };
}

static void
set_region (Glk *self, const ApsisCall *call)
{
  define_region (self, call, GLK_REGION_PLAIN, 5);
}

static void
set_scripted_button (Glk *self, const ApsisCall *call)
{
  define_region (self, call, GLK_REGION_SCRIPTED, 6);
}

static void
delete_regions (Glk *self, const ApsisCall *call)
{
  gboolean sliders =
      self->base.command == APSIS_CMD_DELETE_SLIDER || self->base.command == APSIS_CMD_DELETE_ALL_SLIDERS;
  gboolean all = call->command->params[0].type == APSIS_PARAM_END;

  if (apsis_target_can (&self->base.target, APSIS_CAN_IMAGE_16K) && !self->remember && !self->restoring)
    {
      apsis_emulator_warn (&self->base, _ ("On this firmware, touch regions are deleted only while Remember is on."));
      return;
    }
  for (int id = 0; id < GLK_REGIONS; id++)
    if ((all || id == ARG (0)) && (self->regions[id].type == GLK_REGION_SLIDER) == sliders)
      self->regions[id] = (GlkRegion){ 0 };
}

static int
travel (const GlkRegion *slider)
{
  return MAX (apsis_rect_length (slider->box, slider->toward) - slider->knob, 0);
}

static void
draw_slider (Glk *self, const GlkRegion *slider)
{
  apsis_surface_fill (self->base.canvas, slider->box, 0);
  apsis_draw_rectangle (self->base.canvas, slider->box, 0, FALSE, 1);
  apsis_surface_fill (
      self->base.canvas,
      apsis_rect_intersect (slider->box, apsis_rect_band (slider->box, slider->toward, slider->position, slider->knob)),
      1);
}

static void
create_slider (Glk *self, const ApsisCall *call)
{
  GlkRegion slider = { .box = apsis_rect (ARG (2), ARG (3), ARG (4), ARG (5)),
                       .type = GLK_REGION_SLIDER,
                       .toward = ARG (1) & 1 ? APSIS_TOWARD_UP : APSIS_TOWARD_RIGHT,
                       .knob = ARG (6) };

  if (!apsis_glk_check_id (self, call, ARG (0), GLK_REGIONS))
    return;
  slider.position = ARG (1) & 32 ? travel (&slider) : ARG (1) & 64 ? travel (&slider) / 2 : 0;
  self->regions[ARG (0)] = slider;
  draw_slider (self, &slider);
}

static void
slide (Glk *self, GlkRegion *slider, int x, int y)
{
  int along = (slider->toward == APSIS_TOWARD_RIGHT ? x - slider->box.x : apsis_rect_bottom (slider->box) - y)
              - slider->knob / 2;

  slider->position = CLAMP (along, 0, travel (slider));
  draw_slider (self, slider);
  glk_report (self, APSIS_GLK_SLIDER | self->pressed_id << 8, 2);
  glk_report (self, x | y << 16, 4);
}

static void
touch_region (Glk *self, ApsisTouchPhase phase, int x, int y)
{
  gboolean up = phase == APSIS_TOUCH_UP;

  /* A touch belongs to the region that it began in, even if a script has changed the regions since. */
  for (int id = GLK_REGIONS; phase == APSIS_TOUCH_DOWN && id-- > 0;)
    if (apsis_rect_contains (self->regions[id].box, x, y))
      {
        self->pressed_id = id;
        self->pressed = self->regions[id];
      }
  if (self->pressed_id < 0)
    {
      if (self->reporting & REPORT_OUTSIDE)
        glk_report (self, 255, 1);
    }
  else if (self->pressed.type == GLK_REGION_SLIDER)
    {
      if (!up && self->regions[self->pressed_id].type == GLK_REGION_SLIDER)
        slide (self, &self->regions[self->pressed_id], x, y);
    }
  else if (self->pressed.type == GLK_REGION_SCRIPTED)
    {
      if (phase != APSIS_TOUCH_MOVE)
        apsis_glk_start_script (self, up ? self->pressed.up : self->pressed.down);
    }
  else if (self->reporting & 1 << phase)
    glk_report (self, up ? self->pressed.up : self->pressed.down, 1);
}

/* The manuals do not say where the marks are: these are near three corners. */
static ApsisRect
calibration_mark (Glk *self, int reach)
{
  const ApsisSurface *screen = self->base.screen;
  int x = self->marks_left == 3 ? 10 : screen->width - 11, y = self->marks_left > 1 ? 10 : screen->height - 11;

  return apsis_rect (x - reach, y - reach, 2 * reach + 1, 2 * reach + 1);
}

static void
show_mark (Glk *self)
{
  apsis_surface_fill (self->base.canvas, self->base.canvas->clip, 0);
  if (self->marks_left > 0)
    {
      apsis_draw_rectangle (self->base.canvas, calibration_mark (self, 3), 0, FALSE, 1);
      apsis_surface_fill (self->base.canvas, calibration_mark (self, 0), 1);
    }
}

static void
touch_mark (Glk *self, int x, int y)
{
  self->missed_mark |= !apsis_rect_contains (calibration_mark (self, CALIBRATION_REACH), x, y);
  self->marks_left--;
  show_mark (self);
  if (self->marks_left == 0)
    glk_report (self, APSIS_COMMAND_PREFIX | (self->missed_mark ? CALIBRATION_FAILED : CALIBRATION_DONE) << 8, 2);
}

void
apsis_glk_touch (ApsisEmulator *emulator, ApsisTouchPhase phase, int x, int y)
{
  Glk *self = (Glk *) emulator;
  int dx = x - self->touch[0], dy = y - self->touch[1];

  if (self->marks_left > 0)
    {
      if (phase == APSIS_TOUCH_UP)
        touch_mark (self, x, y);
      return;
    }
  if (phase == APSIS_TOUCH_MOVE && dx * dx + dy * dy < self->drag_threshold * self->drag_threshold)
    return;
  self->touch[0] = x;
  self->touch[1] = y;
  if (phase != APSIS_TOUCH_MOVE)
    apsis_emulator_beep (emulator, self->touch_beep[phase], 50);
  if (phase == APSIS_TOUCH_DOWN)
    self->pressed_id = -1;
  if (self->coordinates)
    glk_report (self, 1 << phase | x << 8 | y << 16, 3);
  else
    touch_region (self, phase, x, y);
}

static void
calibrate (Glk *self, const ApsisCall *call)
{
  if (self->restoring)
    return;
  self->marks_left = CALIBRATION_MARKS;
  self->missed_mark = FALSE;
  show_mark (self);
}

static void
run_script (Glk *self, const ApsisCall *call)
{
  apsis_glk_start_script (self, ARG (0));
}

const GlkHandler apsis_glk_input_handlers[] = {
  { APSIS_CMD_AUTO_TRANSMIT_KEYS_ON, .store = FIELD (send_keys), .value = 1 },
  { APSIS_CMD_AUTO_TRANSMIT_KEYS_OFF, .store = FIELD (send_keys) },
  { APSIS_CMD_POLL_KEY, .run = poll_key },
  { APSIS_CMD_CLEAR_KEY_BUFFER, .store = FIELD (buffered) },
  { APSIS_CMD_SET_DEBOUNCE_TIME, .store = FIELD (debounce) },
  { APSIS_CMD_SET_AUTO_REPEAT_MODE, .store = FIELD (key_mode), .run = apsis_glk_apply_key_mode },
  { APSIS_CMD_AUTO_REPEAT_OFF, .store = FIELD (key_mode), .value = KEYS_ONCE, .run = apsis_glk_apply_key_mode },
  { APSIS_CMD_SET_TYPEMATIC_DELAY, .store = FIELD (key_delay), .run = apsis_glk_apply_key_mode },
  { APSIS_CMD_SET_TYPEMATIC_INTERVAL, .store = FIELD (key_interval), .run = apsis_glk_apply_key_mode },
  { APSIS_CMD_ASSIGN_KEY_CODES, .run = assign_codes },
  { APSIS_CMD_SET_TOUCH_MODE, .store = FIELD (coordinates) },
  { APSIS_CMD_SET_REGION_REPORTING, .store = FIELD (reporting) },
  { APSIS_CMD_SET_TOUCH_REGION, .run = set_region },
  { APSIS_CMD_DELETE_TOUCH_REGION, .run = delete_regions },
  { APSIS_CMD_DELETE_ALL_TOUCH_REGIONS, .run = delete_regions },
  { APSIS_CMD_CREATE_SLIDER, .run = create_slider },
  { APSIS_CMD_DELETE_SLIDER, .run = delete_regions },
  { APSIS_CMD_DELETE_ALL_SLIDERS, .run = delete_regions },
  { APSIS_CMD_SET_DRAG_THRESHOLD, .store = FIELD (drag_threshold) },
  { APSIS_CMD_SET_PRESSURE_THRESHOLD, .store = FIELD (pressure) },
  { APSIS_CMD_CALIBRATE_TOUCH, .run = calibrate },
  { APSIS_CMD_RUN_SCRIPT, .run = run_script },
  { APSIS_CMD_SET_SCRIPTED_KEY, .run = set_scripted_key },
  { APSIS_CMD_SET_SCRIPTED_BUTTON, .run = set_scripted_button },
  { 0 },
};
