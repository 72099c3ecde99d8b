/* The GLK's command table, by subject. */
#include "protocol/glk/glk-device-rows.h"
#include "protocol/glk/glk-drawing-rows.h"
#include "protocol/glk/glk-file-rows.h"
#include "protocol/glk/glk-input-rows.h"
#include "protocol/glk/glk-rows.h"
#include "protocol/glk/glk-text-rows.h"

const ApsisEnum apsis_glk_switch = ENUM ("Switch", { "Off", 0 }, { "On", 1 });

const ApsisCommandGroup *
apsis_glk_command_groups (void)
{
  static const ApsisCommandGroup groups[] = {
    { .title = N_ ("Communication"), .commands = apsis_glk_communication_rows },
    { .title = N_ ("Text"), .commands = apsis_glk_text_rows },
    { .title = N_ ("Labels"), .commands = apsis_glk_label_rows },
    { .title = N_ ("Drawing"), .commands = apsis_glk_drawing_rows },
    { .title = N_ ("Bar graphs and charts"), .commands = apsis_glk_chart_rows },
    { .title = N_ ("Pictures and animations"), .commands = apsis_glk_picture_rows },
    { .title = N_ ("Keypad"), .commands = apsis_glk_keypad_rows },
    { .title = N_ ("Touch"), .commands = apsis_glk_touch_rows },
    { .title = N_ ("Scripts"), .commands = apsis_glk_script_rows },
    { .title = N_ ("Backlight, outputs and buzzer"), .commands = apsis_glk_output_rows },
    { .title = N_ ("Files"), .commands = apsis_glk_file_rows },
    { .title = N_ ("System"), .commands = apsis_glk_system_rows },
    { .title = NULL },
  };

  return groups;
}
