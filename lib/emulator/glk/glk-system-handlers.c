/* A virtual GLK's port, light, outputs and small memories. */
#include "emulator/glk/glk-system-handlers.h"

#define SETTINGS_SIZE 465
#define LONGEST_BACKLIGHT 90

static void
set_baud (Glk *self, const ApsisCall *call)
{
  self->base.status.baud = apsis_glk_baud_rate (ARG (0));
}

static void
set_divisor (Glk *self, const ApsisCall *call)
{
  if (ARG (0) < APSIS_GLK_LEAST_DIVISOR || ARG (0) > APSIS_GLK_GREATEST_DIVISOR)
    apsis_emulator_warn (&self->base, _ ("A baud divisor outside 12 to 2047, such as %d, can lock the display out."),
                         ARG (0));
  set_baud (self, call);
}

static void
set_custom_baud (Glk *self, const ApsisCall *call)
{
  self->base.status.baud = CLAMP (call->args[0].number, 1, 1000000);
}

static void
set_address (Glk *self, const ApsisCall *call)
{
  self->base.status.i2c_address = ARG (0) & 0xFE;
}

static void
flow_on (Glk *self, const ApsisCall *call)
{
  self->base.status.flow = APSIS_FLOW_SOFTWARE;
  self->base.status.almost_full = ARG (0);
  self->base.status.almost_empty = ARG (1);
}

static void
flow_off (Glk *self, const ApsisCall *call)
{
  self->base.status.flow = APSIS_FLOW_NONE;
}

static void
set_flow (Glk *self, const ApsisCall *call)
{
  self->base.status.flow = MIN (ARG (0), APSIS_FLOW_HARDWARE);
}

static void
set_flow_bytes (Glk *self, const ApsisCall *call)
{
  self->base.status.resume_byte = ARG (0);
  self->base.status.stop_byte = ARG (1);
}

static void
echo (Glk *self, const ApsisCall *call)
{
  self->base.has_event = TRUE;
  g_byte_array_append (self->base.output, call->args[0].data, call->args[0].size);
}

static void
delay (Glk *self, const ApsisCall *call)
{
  apsis_emulator_delay (&self->base, APSIS_MILLISECONDS (MIN (ARG (0), 2000)));
}

static void
backlight_on (Glk *self, const ApsisCall *call)
{
  if (ARG (0) > LONGEST_BACKLIGHT && apsis_target_can (&self->base.target, APSIS_CAN_IMAGE_16K))
    apsis_emulator_warn (&self->base, _ ("On this firmware the backlight’s time ends at 90 minutes."));
  self->base.status.backlight = TRUE;
  self->backlight_off = ARG (0) > 0 ? self->base.now + 60 * APSIS_MILLISECONDS (1000) * ARG (0) : 0;
  apsis_emulator_is_due (&self->base, self->backlight_off);
}

static void
backlight_off (Glk *self, const ApsisCall *call)
{
  self->base.status.backlight = FALSE;
}

static void
set_brightness (Glk *self, const ApsisCall *call)
{
  self->base.status.brightness = ARG (0);
}

static void
set_contrast (Glk *self, const ApsisCall *call)
{
  self->base.status.contrast = ARG (0);
}

static void
output_on (Glk *self, const ApsisCall *call)
{
  apsis_emulator_set_output (&self->base, ARG (0), TRUE);
}

static void
output_off (Glk *self, const ApsisCall *call)
{
  apsis_emulator_set_output (&self->base, ARG (0), FALSE);
}

/* Red lights while the first output of the LED's pair is low, and green while the second is. */
static void
set_led (Glk *self, const ApsisCall *call)
{
  if (!apsis_glk_check_id (self, call, ARG (0), self->base.target.model->leds))
    return;
  apsis_emulator_set_output (&self->base, 2 * ARG (0) + 1, !(ARG (1) & APSIS_LED_RED));
  apsis_emulator_set_output (&self->base, 2 * ARG (0) + 2, !(ARG (1) & APSIS_LED_GREEN));
}

static void
set_startup_output (Glk *self, const ApsisCall *call)
{
  if (self->restoring)
    apsis_emulator_set_output (&self->base, ARG (0), ARG (1) != 0);
}

static void
beep (Glk *self, const ApsisCall *call)
{
  apsis_emulator_beep (&self->base, ARG (0), ARG (1));
}

static void
get_version (Glk *self, const ApsisCall *call)
{
  glk_send (self, (self->base.target.firmware >> 8) << 4 | (self->base.target.firmware & 15), 1);
}

static void
get_module_type (Glk *self, const ApsisCall *call)
{
  glk_send (self, g_array_index (self->base.target.model->module_types, guint, 0), 1);
}

static void
set_lock (Glk *self, const ApsisCall *call)
{
  self->base.status.locks = ARG (0);
}

static void
write_customer_data (Glk *self, const ApsisCall *call)
{
  memcpy (self->customer_data, call->args[0].data, sizeof self->customer_data);
}

static void
read_customer_data (Glk *self, const ApsisCall *call)
{
  g_byte_array_append (self->base.output, self->customer_data, sizeof self->customer_data);
}

static void
write_scratchpad (Glk *self, const ApsisCall *call)
{
  gsize start = MIN ((gsize) ARG (0), sizeof self->scratchpad);

  memcpy (self->scratchpad + start, call->args[1].data, MIN (call->args[1].size, sizeof self->scratchpad - start));
}

static void
read_scratchpad (Glk *self, const ApsisCall *call)
{
  gsize start = MIN ((gsize) ARG (0), sizeof self->scratchpad);

  g_byte_array_append (self->base.output, self->scratchpad + start,
                       MIN ((gsize) ARG (1), sizeof self->scratchpad - start));
}

static void
read_screen (Glk *self, const ApsisCall *call)
{
  if (!QUIRK (BARE_SCREEN))
    glk_send (self, self->base.screen->width | self->base.screen->height << 8, 2);
  apsis_bits_pack (self->base.screen, self->base.output);
}

/* What the bytes of a real unit's block mean is not known, so this one is as unwritten memory. */
static void
read_settings (Glk *self, const ApsisCall *call)
{
  apsis_append_uint (self->base.output, SETTINGS_SIZE, 2, APSIS_BIG_ENDIAN);
  apsis_append_repeated (self->base.output, 0xFF, SETTINGS_SIZE);
}

static void
reset (Glk *self, const ApsisCall *call)
{
  glk_report (self, APSIS_COMMAND_PREFIX | APSIS_GLK_RESET_DONE << 8, 2);
  apsis_emulator_reset (&self->base);
}

const GlkHandler apsis_glk_system_handlers[] = {
  { APSIS_CMD_SET_BAUD_RATE, .run = set_baud, .locked_by = GLK_LOCK_ADDRESS },
  { APSIS_CMD_SET_BAUD_DIVISOR, .run = set_divisor, .locked_by = GLK_LOCK_ADDRESS },
  { APSIS_CMD_SET_CUSTOM_BAUD_RATE, .run = set_custom_baud, .locked_by = GLK_LOCK_ADDRESS },
  { APSIS_CMD_SET_I2C_ADDRESS, .run = set_address, .locked_by = GLK_LOCK_ADDRESS },
  { APSIS_CMD_SET_TRANSMISSION_PROTOCOL, .store = FIELD (serial) },
  { APSIS_CMD_FLOW_CONTROL_ON, .run = flow_on },
  { APSIS_CMD_FLOW_CONTROL_OFF, .run = flow_off },
  { APSIS_CMD_SET_FLOW_CONTROL_MODE, .run = set_flow },
  { APSIS_CMD_SET_FLOW_CONTROL_TRIGGER, .store = FIELD (trigger) },
  { APSIS_CMD_SET_FLOW_CONTROL_BYTES, .run = set_flow_bytes },
  { APSIS_CMD_ECHO, .run = echo },
  { APSIS_CMD_DELAY, .run = delay },
  { APSIS_CMD_BACKLIGHT_ON, .run = backlight_on },
  { APSIS_CMD_BACKLIGHT_OFF, .run = backlight_off },
  { APSIS_CMD_SET_BRIGHTNESS, .run = set_brightness },
  { APSIS_CMD_SAVE_BRIGHTNESS, .run = set_brightness },
  { APSIS_CMD_SET_CONTRAST, .run = set_contrast },
  { APSIS_CMD_SAVE_CONTRAST, .run = set_contrast },
  { APSIS_CMD_OUTPUT_ON, .run = output_on },
  { APSIS_CMD_OUTPUT_OFF, .run = output_off },
  { APSIS_CMD_SET_STARTUP_OUTPUT, .run = set_startup_output },
  { APSIS_CMD_SET_LED, .run = set_led },
  { APSIS_CMD_KEYPAD_LIGHT_OFF, .store = FIELD (keypad_light) },
  { APSIS_CMD_SET_KEYPAD_BRIGHTNESS, .store = FIELD (keypad_light) },
  { APSIS_CMD_SET_AUTO_BACKLIGHT, .store = FIELD (auto_backlight) },
  { APSIS_CMD_SET_BACKLIGHT_COLOUR, .store = FIELD (backlight_colour) },
  { APSIS_CMD_BEEP, .run = beep },
  { APSIS_CMD_SET_BELL_BEEP, .store = FIELD (bell) },
  { APSIS_CMD_SET_KEYPAD_BEEP, .store = FIELD (key_beep) },
  { APSIS_CMD_SET_TOUCH_BEEP, .store = FIELD (touch_beep) },
  { APSIS_CMD_GET_VERSION, .run = get_version },
  { APSIS_CMD_GET_MODULE_TYPE, .run = get_module_type },
  { APSIS_CMD_SET_REMEMBER, .store = FIELD (remember) },
  { APSIS_CMD_SET_DATA_LOCK, .run = set_lock },
  { APSIS_CMD_SAVE_DATA_LOCK, .run = set_lock },
  { APSIS_CMD_WRITE_CUSTOMER_DATA, .run = write_customer_data },
  { APSIS_CMD_READ_CUSTOMER_DATA, .run = read_customer_data },
  { APSIS_CMD_WRITE_SCRATCHPAD, .run = write_scratchpad },
  { APSIS_CMD_READ_SCRATCHPAD, .run = read_scratchpad },
  { APSIS_CMD_READ_SCREEN, .run = read_screen },
  { APSIS_CMD_READ_SETTINGS, .run = read_settings },
  { APSIS_CMD_RESET, .run = reset },
  { 0 },
};
