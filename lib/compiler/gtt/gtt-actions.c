/* What actions become on a GTT. */
#include "compiler/gtt/gtt-actions.h"

#include "compiler/problems.h"
#include "compiler/store.h"

static void
run_script (ApsisBuild *build, const ApsisNode *node)
{
  g_autofree char *path = apsis_script_path (build, node);

  apsis_gtt_run_script (apsis_out (build), path);
}

/* Some firmware may be unable to make an empty file. */
static void
do_nothing (ApsisBuild *build)
{
  apsis_gtt_wait (apsis_out (build), 0);
}

static void
set_output (ApsisBuild *build, int number, gboolean on)
{
  apsis_gtt_set_gpo (apsis_out (build), number, on);
}

static void
set_backlight (ApsisBuild *build, int level)
{
  apsis_gtt_set_backlight (apsis_out (build), level);
}

static void
beep (ApsisBuild *build, int hertz, int milliseconds)
{
  if (apsis_build_needs (build, APSIS_CMD_BUZZER_BEEP, APSIS_SEVERITY_WARNING, _ ("The beep is left out.")))
    apsis_gtt_buzzer_beep (apsis_out (build), hertz, milliseconds);
}

static void
send_data (ApsisBuild *build, const GString *data)
{
  /* Bytes that a host could take for a screen's report, or for escaped ones, follow an escape. */
  gboolean escaped = g_regex_match_simple ("^(\\e|" APSIS_GTT_SCREEN "[0-9]+$)", data->str, G_REGEX_RAW, 0);
  g_autofree char *text = g_strconcat (escaped ? "\033" : "", data->str, NULL);

  if (strlen (data->str) == data->len)
    apsis_gtt_echo (apsis_out (build), text);
  else
    apsis_report_error (build, "unsupported", _ ("A GTT cannot send the byte 0. Use another."));
}

static void
delay (ApsisBuild *build, int milliseconds, int beeping)
{
  if (apsis_build_needs (build, APSIS_CMD_WAIT, APSIS_SEVERITY_WARNING, _ ("The wait is left out.")))
    apsis_gtt_wait (apsis_out (build), milliseconds);
}

const ApsisActionOps apsis_gtt_action_ops = {
  .run_script = run_script,
  .do_nothing = do_nothing,
  .set_output = set_output,
  .set_backlight = set_backlight,
  .beep = beep,
  .send = send_data,
  .wait = delay,
};
