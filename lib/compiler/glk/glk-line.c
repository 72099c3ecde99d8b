/* What a host says to a GLK besides drawing. */
#include "compiler/glk/glk-line.h"

#include "compiler/glk/glk-controls.h"
#include "compiler/problems.h"

#define BY_PLACE 1
#define LONGEST_DELAY 2000

static void
ask (ApsisBuild *build)
{
  g_autoptr (GBytes) tag = g_bytes_new ((guint8[]){ APSIS_RT_NOTE_FOLLOWS }, 1);

  apsis_glk_echo (apsis_out (build), tag);
  apsis_glk_read_scratchpad (apsis_out (build), APSIS_NOTE_PLACE, APSIS_RT_NOTE_SIZE);
}

/* While it reports the places of touches, it passes over its regions. */
static void
take_over (ApsisBuild *build)
{
  if (apsis_build_can (build, APSIS_CAN_TOUCH))
    apsis_glk_set_touch_mode (apsis_out (build), BY_PLACE);
  apsis_glk_free_keys (build, build->keys);
}

static void
delay (ApsisBuild *build, ApsisCode *code, ApsisTerm milliseconds)
{
  ApsisCell left = apsis_code_let (code, milliseconds);

  apsis_code_while (code, apsis_less (apsis_constant (0), apsis_load (left)));
  apsis_code_fill_parameter (code, apsis_glk_delay (apsis_out (build), 0), "milliseconds",
                             apsis_minimum (apsis_load (left), apsis_constant (LONGEST_DELAY)));
  apsis_code_store (code, left, apsis_plus (apsis_load (left), -LONGEST_DELAY));
  apsis_code_end (code);
}

static void
set_output (ApsisBuild *build, ApsisCode *code, ApsisTerm number, ApsisTerm on)
{
  apsis_code_if (code, on);
  apsis_code_fill_parameter (code, apsis_glk_output_on (apsis_out (build), 0), "output", number);
  apsis_code_else (code);
  apsis_code_fill_parameter (code, apsis_glk_output_off (apsis_out (build), 0), "output", number);
  apsis_code_end (code);
}

static void
set_backlight (ApsisBuild *build, ApsisCode *code, ApsisTerm level)
{
  apsis_code_if (code, level);
  apsis_code_fill_parameter (code, apsis_glk_set_brightness (apsis_out (build), 0), "brightness", level);
  apsis_glk_backlight_on (apsis_out (build), 0);
  apsis_code_else (code);
  apsis_glk_backlight_off (apsis_out (build));
  apsis_code_end (code);
}

static void
beep (ApsisBuild *build, ApsisCode *code, ApsisTerm hertz, ApsisTerm milliseconds)
{
  const ApsisCommand *command = apsis_glk_beep (apsis_out (build), 0, 0);

  apsis_code_fill_parameter (code, command, "hertz", hertz);
  apsis_code_fill_parameter (code, command, "milliseconds", milliseconds);
}

const ApsisLineOps apsis_glk_line_ops = {
  .ask = ask,
  .take_over = take_over,
  .delay = delay,
  .set_output = set_output,
  .set_backlight = set_backlight,
  .beep = beep,
};
