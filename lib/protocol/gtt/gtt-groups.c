/* The GTT command table, by subject. */
#include "protocol/gtt/gtt-drawing-rows.h"
#include "protocol/gtt/gtt-file-rows.h"
#include "protocol/gtt/gtt-graph-rows.h"
#include "protocol/gtt/gtt-input-rows.h"
#include "protocol/gtt/gtt-object-rows.h"
#include "protocol/gtt/gtt-picture-rows.h"
#include "protocol/gtt/gtt-property-rows.h"
#include "protocol/gtt/gtt-rows.h"
#include "protocol/gtt/gtt-system-rows.h"
#include "protocol/gtt/gtt-text-rows.h"

const ApsisCommandGroup *
apsis_gtt_command_groups (void)
{
  static const ApsisCommandGroup groups[] = {
    { .title = N_ ("Module"), .commands = apsis_gtt_module_rows },
    { .title = N_ ("Communication"), .commands = apsis_gtt_communication_rows },
    { .title = N_ ("Outputs"), .commands = apsis_gtt_output_rows },
    { .title = N_ ("Drawing"), .commands = apsis_gtt_drawing_rows },
    { .title = N_ ("Screen"), .commands = apsis_gtt_screen_rows },
    { .title = N_ ("Text"), .commands = apsis_gtt_text_rows },
    { .title = N_ ("Fonts"), .commands = apsis_gtt_font_rows },
    { .title = N_ ("Labels"), .commands = apsis_gtt_label_rows },
    { .title = N_ ("Pictures"), .commands = apsis_gtt_picture_rows },
    { .title = N_ ("Animations"), .commands = apsis_gtt_animation_rows },
    { .title = N_ ("Bar graphs"), .commands = apsis_gtt_bar_rows },
    { .title = N_ ("Traces"), .commands = apsis_gtt_trace_rows },
    { .title = N_ ("Keypad"), .commands = apsis_gtt_keypad_rows },
    { .title = N_ ("Touch"), .commands = apsis_gtt_touch_rows },
    { .title = N_ ("Scripts"), .commands = apsis_gtt_script_rows },
    { .title = N_ ("Files"), .commands = apsis_gtt_file_rows },
    { .title = N_ ("GTT25 objects"), .commands = apsis_gtt_object_rows },
    { .title = N_ ("GTT25 properties"), .commands = apsis_gtt_property_rows },
    { 0 },
  };

  return groups;
}
