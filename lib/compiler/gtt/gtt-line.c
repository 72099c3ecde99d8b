/* What a host says to a GTT besides drawing. */
#include "compiler/gtt/gtt-line.h"

#include "compiler/gtt/gtt-controls.h"
#include "compiler/problems.h"

/* Presses, releases and moves, each with its place. */
#define REPORT_PLACES 15

static void
ask (ApsisBuild *build)
{
  apsis_gtt_read_scratchpad (apsis_out (build), APSIS_NOTE_PLACE, APSIS_RT_NOTE_SIZE);
}

static void
take_over (ApsisBuild *build)
{
  apsis_gtt_clear_all_regions (apsis_out (build));
  if (apsis_build_has (build, APSIS_CMD_CLEAR_ALL_SCRIPTED_KEYS))
    apsis_gtt_clear_all_scripted_keys (apsis_out (build));
  apsis_gtt_change_reporting_style (apsis_out (build), REPORT_PLACES);
  apsis_gtt_free_keys (build, build->keys);
}

static void
show_held (ApsisBuild *build)
{
  apsis_gtt_manual_flush (apsis_out (build));
  apsis_gtt_set_manual_flush (apsis_out (build), 0);
}

static void
delay (ApsisBuild *build, ApsisCode *code, ApsisTerm milliseconds)
{
  apsis_code_fill_parameter (code, apsis_gtt_wait (apsis_out (build), 0), "time", milliseconds);
}

static void
set_output (ApsisBuild *build, ApsisCode *code, ApsisTerm number, ApsisTerm on)
{
  const ApsisCommand *command = apsis_gtt_set_gpo (apsis_out (build), 0, 0);

  apsis_code_fill_parameter (code, command, "number", number);
  apsis_code_fill_parameter (code, command, "setting", on);
}

static void
set_backlight (ApsisBuild *build, ApsisCode *code, ApsisTerm level)
{
  apsis_code_fill_parameter (code, apsis_gtt_set_backlight (apsis_out (build), 0), "brightness", level);
}

static void
beep (ApsisBuild *build, ApsisCode *code, ApsisTerm hertz, ApsisTerm milliseconds)
{
  const ApsisCommand *command = apsis_gtt_buzzer_beep (apsis_out (build), 0, 0);

  apsis_code_fill_parameter (code, command, "frequency", hertz);
  apsis_code_fill_parameter (code, command, "duration", milliseconds);
}

const ApsisLineOps apsis_gtt_line_ops = {
  .traits = APSIS_RT_IS_GTT,
  .ask = ask,
  .take_over = take_over,
  .show_held = show_held,
  .delay = delay,
  .set_output = set_output,
  .set_backlight = set_backlight,
  .beep = beep,
};
