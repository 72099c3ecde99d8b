/* A GTT's start-up settings. */
#include "compiler/gtt/gtt-settings.h"

#include "compiler/problems.h"
#include "compiler/start-settings.h"

static void
begin (ApsisBuild *build)
{
  apsis_gtt_set_default_channel (apsis_out (build), apsis_node_choice (apsis_start_settings (build), "channel") + 1);
}

static void
set_flow_control (ApsisBuild *build, ApsisStartFlow flow)
{
  if (flow == APSIS_START_FLOW_SOFTWARE)
    apsis_report_error (build, "unsupported", _ ("A GTT has no software flow control. Choose RTS/CTS, or none."));
  else
    apsis_gtt_set_flow_control (apsis_out (build), flow == APSIS_START_FLOW_HARDWARE);
}

static void
set_brightness (ApsisBuild *build, int level)
{
  apsis_gtt_set_backlight (apsis_out (build), level);
}

static void
send_keys (ApsisBuild *build, gboolean unasked)
{
  apsis_gtt_set_key_auto_tx (apsis_out (build), unasked);
}

static void
repeat_keys (ApsisBuild *build, gboolean repeat, gboolean releases)
{
  apsis_gtt_set_auto_repeat (apsis_out (build), releases ? 1 : repeat ? 2 : 0);
}

static void
set_baud (ApsisBuild *build, guint baud)
{
  apsis_gtt_set_baud_rate (apsis_out (build), baud);
}

const ApsisSettingOps apsis_gtt_setting_ops = {
  .begin = begin,
  .set_flow_control = set_flow_control,
  .set_brightness = set_brightness,
  .send_keys = send_keys,
  .repeat_keys = repeat_keys,
  .set_baud = set_baud,
};
