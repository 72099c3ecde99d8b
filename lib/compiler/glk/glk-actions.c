/* What actions become on a GLK. */
#include "compiler/glk/glk-actions.h"

#include "compiler/problems.h"

#define MAX_DELAY 2000

static void
run_script (ApsisBuild *build, const ApsisNode *node)
{
  apsis_glk_run_script (apsis_out (build), apsis_node_int (node, "id"));
}

static void
do_nothing (ApsisBuild *build)
{
  if (apsis_build_has (build, APSIS_CMD_DELAY))
    apsis_glk_delay (apsis_out (build), 0);
}

static void
set_output (ApsisBuild *build, int number, gboolean on)
{
  if (on)
    apsis_glk_output_on (apsis_out (build), number);
  else
    apsis_glk_output_off (apsis_out (build), number);
}

static void
set_backlight (ApsisBuild *build, int level)
{
  if (level == 0)
    apsis_glk_backlight_off (apsis_out (build));
  else
    {
      apsis_glk_set_brightness (apsis_out (build), level);
      apsis_glk_backlight_on (apsis_out (build), 0);
    }
}

static void
beep (ApsisBuild *build, int hertz, int milliseconds)
{
  if (apsis_build_needs (build, APSIS_CMD_BEEP, APSIS_SEVERITY_WARNING, _ ("The beep is left out.")))
    apsis_glk_beep (apsis_out (build), hertz, milliseconds);
}

static void
send_data (ApsisBuild *build, const GString *data)
{
  g_autoptr (GByteArray) framed = g_byte_array_new ();
  g_autoptr (GBytes) message = NULL;

  apsis_append_u8 (framed, APSIS_GLK_DATA);
  apsis_append_u8 (framed, data->len);
  g_byte_array_append (framed, (const guint8 *) data->str, data->len);
  message = apsis_bytes_take (framed);
  apsis_glk_echo (apsis_out (build), message);
}

static void
delay (ApsisBuild *build, int milliseconds, int beeping)
{
  if (!apsis_build_needs (build, APSIS_CMD_DELAY, APSIS_SEVERITY_WARNING, _ ("The wait is left out.")))
    return;
  if (beeping >= MIN (milliseconds, MAX_DELAY))
    apsis_report_warning (
        build, "unsupported",
        _ ("On a GLK, a beep must be shorter than the wait after it, and than two seconds. Shorten the beep."));
  for (int left = milliseconds; left > 0; left -= MAX_DELAY)
    apsis_glk_delay (apsis_out (build), MIN (left, MAX_DELAY));
}

const ApsisActionOps apsis_glk_action_ops = {
  .run_script = run_script,
  .do_nothing = do_nothing,
  .set_output = set_output,
  .set_backlight = set_backlight,
  .beep = beep,
  .send = send_data,
  .wait = delay,
};
