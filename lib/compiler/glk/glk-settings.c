/* A GLK's start-up settings. */
#include "compiler/glk/glk-settings.h"

#include "compiler/problems.h"
#include "compiler/start-settings.h"

/* The vendor's own marks for software flow control, in free bytes. */
#define ALMOST_FULL 5
#define ALMOST_EMPTY 123

static void
begin (ApsisBuild *build)
{
  apsis_glk_set_remember (apsis_out (build), 0);
  if (g_str_equal (apsis_node_text (apsis_start_settings (build), "channel"), "usb"))
    apsis_report_warning (build, "unsupported",
                          _ ("Only a GTT has a mass-storage USB port. Events go to the serial port."));
}

static void
set_flow_control (ApsisBuild *build, ApsisStartFlow flow)
{
  if (flow == APSIS_START_FLOW_SOFTWARE)
    apsis_glk_flow_control_on (apsis_out (build), ALMOST_FULL, ALMOST_EMPTY);
  else if (flow == APSIS_START_FLOW_NONE)
    apsis_glk_flow_control_off (apsis_out (build));
  if (apsis_build_has (build, APSIS_CMD_SET_FLOW_CONTROL_MODE))
    apsis_glk_set_flow_control_mode (apsis_out (build), flow - APSIS_START_FLOW_NONE);
  else if (flow == APSIS_START_FLOW_HARDWARE)
    apsis_build_needs (build, APSIS_CMD_SET_FLOW_CONTROL_MODE, APSIS_SEVERITY_ERROR,
                       _ ("Choose software flow control, or none."));
}

static void
set_brightness (ApsisBuild *build, int level)
{
  apsis_glk_set_brightness (apsis_out (build), level);
}

static void
send_keys (ApsisBuild *build, gboolean unasked)
{
  if (unasked)
    apsis_glk_auto_transmit_keys_on (apsis_out (build));
  else
    apsis_glk_auto_transmit_keys_off (apsis_out (build));
}

static void
repeat_keys (ApsisBuild *build, gboolean repeat, gboolean releases)
{
  if (releases || repeat)
    apsis_glk_set_auto_repeat_mode (apsis_out (build), releases);
  else
    apsis_glk_auto_repeat_off (apsis_out (build));
}

static void
set_baud (ApsisBuild *build, guint baud)
{
  apsis_glk_set_baud_rate (apsis_out (build), apsis_glk_baud_code (baud));
}

const ApsisSettingOps apsis_glk_setting_ops = {
  .begin = begin,
  .set_flow_control = set_flow_control,
  .set_brightness = set_brightness,
  .send_keys = send_keys,
  .repeat_keys = repeat_keys,
  .set_baud = set_baud,
};
