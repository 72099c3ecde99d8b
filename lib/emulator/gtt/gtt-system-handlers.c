/* A virtual GTT's identity, port, outputs and keypad. */
#include "emulator/gtt/gtt-system-handlers.h"

#include "emulator/emulator-files.h"
#include "emulator/gtt/gtt-drawing-handlers.h"
#include "emulator/gtt/objects/object-events.h"
#include "emulator/interpreter.h"

#define CUSTOMER_FILE "SYSTEM/userdata.dat"
#define FEEDBACK_BEEP 1
#define FEEDBACK_MOTOR 2
#define KEY_INPUT 4
#define KEY_COLUMNS 5

enum
{
  KEYS_ONCE,
  KEYS_HOLD,
  KEYS_TYPEMATIC,
};

static int
get_protocol (Gtt *self, const ApsisCall *call)
{
  return REPLY (self->base.target.firmware >> 8, self->base.target.firmware & 0xFF);
}

static int
get_hardware (Gtt *self, const ApsisCall *call)
{
  return REPLY (2, 0);
}

static int
get_type (Gtt *self, const ApsisCall *call)
{
  return REPLY (g_array_index (self->base.target.model->module_types, guint, 0));
}

static int
get_name (Gtt *self, const ApsisCall *call)
{
  return apsis_gtt_reply (self, call, (GttReply){ .text = self->base.target.model->name });
}

static int
get_build (Gtt *self, const ApsisCall *call)
{
  return apsis_gtt_reply (self, call, (GttReply){ .text = "Apsis" });
}

static int
get_metrics (Gtt *self, const ApsisCall *call)
{
  return REPLY (self->base.canvas->width, self->base.canvas->height, 5, 6, 5);
}

static int
get_ambient_light (Gtt *self, const ApsisCall *call)
{
  return REPLY (APSIS_GTT_SUCCESS, 2048);
}

static int
reset (Gtt *self, const ApsisCall *call)
{
  apsis_emulator_reset (&self->base);
  return APSIS_GTT_SUCCESS;
}

static int
trip_watchdog (Gtt *self, const ApsisCall *call)
{
  apsis_emulator_warn (&self->base, _ ("RawEcho trips the watchdog, and the display restarts."));
  apsis_gtt_send (self, call->command->bytes[0], NULL, 0);
  return reset (self, call);
}

static int
delay (Gtt *self, const ApsisCall *call)
{
  apsis_emulator_delay (&self->base, APSIS_MILLISECONDS (ARG (0)));
  return GTT_DONE;
}

static int
set_backlight (Gtt *self, const ApsisCall *call)
{
  self->base.status.brightness = ARG (0);
  self->base.status.backlight = ARG (0) > 0;
  return GTT_DONE;
}

static int
get_backlight (Gtt *self, const ApsisCall *call)
{
  return REPLY (self->base.status.brightness);
}

static int
set_customer_data (Gtt *self, const ApsisCall *call)
{
  g_autoptr (GBytes) data = g_bytes_new (call->args[0].data, call->args[0].size);

  apsis_emulator_store (&self->base, CUSTOMER_FILE, data);
  return GTT_DONE;
}

static int
get_customer_data (Gtt *self, const ApsisCall *call)
{
  GBytes *file = apsis_storage_get (self->base.files, CUSTOMER_FILE);
  g_autoptr (GBytes) data =
      file != NULL ? g_bytes_new_from_bytes (file, 0, MIN (g_bytes_get_size (file), 255)) : g_bytes_new (NULL, 0);

  return apsis_gtt_reply (self, call, (GttReply){ .bytes = data });
}

static int
write_scratchpad (Gtt *self, const ApsisCall *call)
{
  gsize start = MIN ((gsize) ARG (0), sizeof self->scratchpad);

  memcpy (self->scratchpad + start, call->args[1].data, MIN (call->args[1].size, sizeof self->scratchpad - start));
  return GTT_DONE;
}

static int
read_scratchpad (Gtt *self, const ApsisCall *call)
{
  gsize start = MIN ((gsize) ARG (0), sizeof self->scratchpad);
  g_autoptr (GBytes) data =
      g_bytes_new (self->scratchpad + start, MIN ((gsize) ARG (1), sizeof self->scratchpad - start));

  return apsis_gtt_reply (self, call, (GttReply){ .bytes = data });
}

static int
enter_mass_storage (Gtt *self, const ApsisCall *call)
{
  self->base.status.mass_storage = TRUE;
  return GTT_DONE;
}

static int
set_baud (Gtt *self, const ApsisCall *call)
{
  self->base.status.baud = CLAMP (call->args[0].number, 1, 4000000);
  return GTT_DONE;
}

static int
set_flow (Gtt *self, const ApsisCall *call)
{
  self->base.status.flow = ARG (0) != 0 ? APSIS_FLOW_HARDWARE : APSIS_FLOW_NONE;
  return GTT_DONE;
}

static int
set_address (Gtt *self, const ApsisCall *call)
{
  self->base.status.i2c_address = ARG (0) & 0xFE;
  return GTT_DONE;
}

static int
echo (Gtt *self, const ApsisCall *call)
{
  return apsis_gtt_reply (self, call, (GttReply){ .text = gtt_string (call, 0) });
}

static int
set_output (Gtt *self, const ApsisCall *call)
{
  apsis_emulator_set_output (&self->base, ARG (0), ARG (1) != 0);
  return GTT_DONE;
}

static int
set_led (Gtt *self, const ApsisCall *call)
{
  if (ARG (0) < APSIS_MAX_LEDS)
    self->base.status.leds[ARG (0)] = ARG (1) & 3;
  return GTT_DONE;
}

static int
beep (Gtt *self, const ApsisCall *call)
{
  apsis_emulator_beep (&self->base, ARG (0), ARG (1));
  return GTT_DONE;
}

static int
vibrate (Gtt *self, const ApsisCall *call)
{
  self->base.status.vibrations += ARG (0) > 0 && ARG (1) > 0;
  return GTT_DONE;
}

static int
vibrate_and_beep (Gtt *self, const ApsisCall *call)
{
  vibrate (self, call);
  return beep (self, call);
}

static int
run_script (Gtt *self, const ApsisCall *call)
{
  apsis_emulator_run_script (&self->base, gtt_string (call, 0));
  return GTT_DONE;
}

void
apsis_gtt_give_feedback (Gtt *self, int input, gboolean up)
{
  if (!(self->feedback[0] & input))
    return;
  if (self->feedback[0] & FEEDBACK_BEEP)
    apsis_emulator_beep (&self->base, self->feedback[1 + up], 50);
  if (self->feedback[0] & FEEDBACK_MOTOR)
    self->base.status.vibrations++;
}

static int
send_keys (Gtt *self, const ApsisCall *call)
{
  if (self->send_keys && self->buffered > 0)
    {
      apsis_gtt_send_event (self, APSIS_GTT_MESSAGE_KEY, self->key_buffer, self->buffered);
      self->buffered = 0;
    }
  return GTT_DONE;
}

void
apsis_gtt_key (ApsisEmulator *emulator, guint index, ApsisKeyEvent event)
{
  Gtt *self = (Gtt *) emulator;
  const char *script = self->key_scripts[index][event == APSIS_KEY_PRESS];

  if ((event != APSIS_KEY_RELEASE || self->key_mode == KEYS_HOLD) && self->buffered < (int) sizeof self->key_buffer)
    {
      self->key_buffer[self->buffered++] = event;
      self->key_buffer[self->buffered++] = self->key_codes[index];
    }
  send_keys (self, NULL);
  if (event == APSIS_KEY_REPEAT)
    return;
  apsis_gtt_give_feedback (self, KEY_INPUT, event == APSIS_KEY_RELEASE);
  if (script != NULL && *script != '\0')
    apsis_emulator_run_script (emulator, script);
  apsis_gtt_objects_key (self, index, event == APSIS_KEY_PRESS);
  apsis_gtt_show (self);
}

static int
clear_keys (Gtt *self, const ApsisCall *call)
{
  self->buffered = 0;
  return GTT_DONE;
}

static int
apply_key_mode (Gtt *self, const ApsisCall *call)
{
  self->base.repeat_delay = APSIS_MILLISECONDS (self->key_delay);
  self->base.repeat_interval = self->key_mode == KEYS_TYPEMATIC ? APSIS_MILLISECONDS (MAX (self->key_interval, 10)) : 0;
  return GTT_DONE;
}

static int
assign_codes (Gtt *self, const ApsisCall *call)
{
  memcpy (self->key_codes, call->args[0].data, MIN (call->args[0].size, GTT_KEYS));
  return GTT_DONE;
}

static int
script_key (Gtt *self, int row, int column, const char *up, const char *down)
{
  char **scripts;

  if (row >= GTT_KEYS / KEY_COLUMNS || column >= KEY_COLUMNS)
    return APSIS_GTT_BAD_PARAMETERS;
  scripts = self->key_scripts[row * KEY_COLUMNS + column];
  g_free (scripts[0]);
  g_free (scripts[1]);
  scripts[0] = g_strdup (up);
  scripts[1] = g_strdup (down);
  return GTT_DONE;
}

static int
create_scripted_key (Gtt *self, const ApsisCall *call)
{
  return script_key (self, ARG (1), ARG (2), gtt_string (call, 3), gtt_string (call, 4));
}

static int
clear_scripted_key (Gtt *self, const ApsisCall *call)
{
  return script_key (self, ARG (0), ARG (1), NULL, NULL);
}

static int
clear_scripted_keys (Gtt *self, const ApsisCall *call)
{
  for (int i = 0; i < GTT_KEYS; i++)
    script_key (self, i / KEY_COLUMNS, i % KEY_COLUMNS, NULL, NULL);
  return GTT_DONE;
}

const GttHandler apsis_gtt_system_handlers[] = {
  { APSIS_CMD_GET_PROTOCOL_VERSION, .run = get_protocol },
  { APSIS_CMD_GET_MODULE_VERSION, .run = get_hardware },
  { APSIS_CMD_GET_MODULE_TYPE, .run = get_type },
  { APSIS_CMD_GET_MODULE_STRING, .run = get_name },
  { APSIS_CMD_READ_SVN_STRING, .run = get_build },
  { APSIS_CMD_GET_DISPLAY_METRICS, .run = get_metrics },
  { APSIS_CMD_GET_AMBIENT_LIGHT, .run = get_ambient_light },
  { APSIS_CMD_RESET, .run = reset },
  { APSIS_CMD_GTT_MODULE_RESET, .run = reset },
  { APSIS_CMD_RAW_ECHO, .run = trip_watchdog },
  { APSIS_CMD_WAIT, .run = delay },
  { APSIS_CMD_SET_BACKLIGHT, .run = set_backlight },
  { APSIS_CMD_GET_BACKLIGHT, .run = get_backlight },
  { APSIS_CMD_SET_CUSTOMER_DATA, .run = set_customer_data },
  { APSIS_CMD_GET_CUSTOMER_DATA, .run = get_customer_data },
  { APSIS_CMD_WRITE_SCRATCHPAD, .run = write_scratchpad },
  { APSIS_CMD_READ_SCRATCHPAD, .run = read_scratchpad },
  { APSIS_CMD_ENABLE_DEBUG_LOG, .store = FIELD (logging) },
  { APSIS_CMD_PROFILE, .store = FIELD (profiling) },
  { APSIS_CMD_ENTER_MASS_STORAGE_MODE, .run = enter_mass_storage },
  { APSIS_CMD_SET_DEFAULT_CHANNEL, .store = FIELD (channel) },
  { APSIS_CMD_SET_BAUD_RATE, .run = set_baud },
  { APSIS_CMD_SET_FLOW_CONTROL, .run = set_flow },
  { APSIS_CMD_SET_I2C_ADDRESS, .run = set_address },
  { APSIS_CMD_SET_COMMS_FLAGS, .store = FIELD (comms_flags), .fetch = FIELD (comms_flags) },
  { APSIS_CMD_ECHO, .run = echo },
  { APSIS_CMD_SET_GPO, .run = set_output },
  { APSIS_CMD_SET_LED_INDICATOR_STATE, .run = set_led },
  { APSIS_CMD_BUZZER_BEEP, .run = beep },
  { APSIS_CMD_SET_DEFAULT_BUZZER_BEEP, .store = FIELD (bell) },
  { APSIS_CMD_SET_MOTOR, .run = vibrate },
  { APSIS_CMD_ACTIVATE_MOTOR_BUZZER, .run = vibrate_and_beep },
  { APSIS_CMD_INPUT_BEEP, .store = FIELD (feedback) },
  { APSIS_CMD_RUN_SCRIPT, .run = run_script },
  { APSIS_CMD_SET_KEY_AUTO_TX, .store = FIELD (send_keys), .run = send_keys },
  { APSIS_CMD_CLEAR_KEY_BUFFER, .run = clear_keys },
  { APSIS_CMD_SET_DEBOUNCE_TIME, .store = FIELD (debounce) },
  { APSIS_CMD_SET_AUTO_REPEAT, .store = FIELD (key_mode), .run = apply_key_mode },
  { APSIS_CMD_SET_TYPEMATIC_DELAY, .store = FIELD (key_delay), .run = apply_key_mode },
  { APSIS_CMD_SET_TYPEMATIC_INTERVAL, .store = FIELD (key_interval), .run = apply_key_mode },
  { APSIS_CMD_ASSIGN_KEY_CODES, .run = assign_codes },
  { APSIS_CMD_SET_KEYPAD_BACKLIGHT_TIME, .store = FIELD (keypad_light[0]) },
  { APSIS_CMD_GET_KEYPAD_BACKLIGHT_TIME, .fetch = FIELD (keypad_light[0]) },
  { APSIS_CMD_SET_KEYPAD_BRIGHTNESS, .store = FIELD (keypad_light[1]) },
  { APSIS_CMD_GET_KEYPAD_BRIGHTNESS, .fetch = FIELD (keypad_light[1]) },
  { APSIS_CMD_SET_AUTO_BACKLIGHT, .store = FIELD (keypad_light[2]) },
  { APSIS_CMD_CREATE_SCRIPTED_KEY, .run = create_scripted_key },
  { APSIS_CMD_CLEAR_A_SCRIPTED_KEY, .run = clear_scripted_key },
  { APSIS_CMD_CLEAR_ALL_SCRIPTED_KEYS, .run = clear_scripted_keys },
  { 0 },
};
