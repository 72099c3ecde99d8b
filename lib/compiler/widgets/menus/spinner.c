/* A value between two buttons. */
#include "compiler/widgets/menus/spinner.h"

#include "compiler/values/grid.h"
#include "compiler/values/store-code.h"
#include "compiler/widgets/menus/stepping.h"

#include <math.h>

/* Glyphs may reach a little out of their line. */
#define MARGIN 2

void
apsis_spinner_init (ApsisSpinner *spinner, ApsisBuild *build, const ApsisVariable *variable)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (ApsisRect));
  ApsisRect inside = apsis_inside_frame (build);
  int font_height = apsis_measure_in_looks (build, "").height;
  int side = MIN (inside.height + (build->in_colour ? 4 : 2), inside.width / 4), gap = build->in_colour ? 0 : 3;

  if (inside.height < font_height || side < MIN (font_height, 7))
    {
      apsis_report_too_small (build);
      apsis_pens_paint_frame (&spinner->pens, build, NULL);
      return;
    }
  spinner->pens.height = inside.height;
  spinner->middle = apsis_rect_band (inside, APSIS_TOWARD_RIGHT, side + gap, inside.width - 2 * (side + gap));
  build->piece->widest =
      apsis_rect (spinner->middle.x, inside.y + (inside.height - font_height) / 2, spinner->middle.width, font_height);
  apsis_piece_add_area (build->piece, spinner->middle);
  for (guint i = 0; i < 2; i++)
    {
      ApsisToward inwards = i == 0 ? APSIS_TOWARD_RIGHT : APSIS_TOWARD_LEFT;
      ApsisRect line = apsis_rect_band (inside, inwards, side + 1, 1);

      spinner->buttons[i] = apsis_rect_band (inside, inwards, 0, side);
      apsis_piece_add_area (build->piece, spinner->buttons[i]);
      line = apsis_rect_intersect (apsis_rect (line.x, line.y - 1, 1, line.height + 2), build->piece->box);
      if (gap > 0)
        g_array_append_val (lines, line);
      for (ApsisPen pen = 0; pen <= APSIS_PEN_DIM; pen++)
        if (pen == APSIS_PEN_PLAIN
            || (!build->piece->disabled
                && (pen == APSIS_PEN_DIM ? variable->choices == NULL : apsis_build_can (build, APSIS_CAN_TOUCH))))
          spinner->faces[i][pen] =
              apsis_keep_sign_button (build, &spinner->pens,
                                      variable->choices != NULL ? (i == 0 ? APSIS_SIGN_LEFT : APSIS_SIGN_RIGHT)
                                                                : (i == 0 ? APSIS_SIGN_MINUS : APSIS_SIGN_PLUS),
                                      pen, spinner->buttons[i]);
    }
  apsis_pens_paint_frame (&spinner->pens, build, lines);
  apsis_check_room (build, variable, spinner->pens.measures,
                    spinner->middle.width - (build->in_colour ? 2 * MARGIN : 0));
  apsis_take_operator (build);
}

/* Which part was pressed last: -1 and 1 for the buttons and 0 for the value, plus 1. */
static ApsisCell
held_part (ApsisLowering *lowering)
{
  return apsis_lower_memory (lowering, lowering->piece->source, "held", APSIS_CELL_BYTE, 1, NULL);
}

static void
draw_value (const ApsisSpinner *spinner, ApsisLowering *lowering, ApsisCode *code, const ApsisVariable *variable,
            ApsisTerm value)
{
  ApsisRect box = spinner->middle;
  ApsisCode *format =
      apsis_pens_format (&spinner->pens, lowering, box.width - (lowering->build->in_colour ? 2 * MARGIN : 0), variable);
  ApsisTerm pen = apsis_constant (APSIS_PEN_PLAIN), y = apsis_constant (box.y);
  ApsisTerm width = variable->choices != NULL ? apsis_fit_text (format, apsis_choice_text (lowering, variable, value))
                                              : apsis_fit_number (format, value);

  apsis_code_cell (&spinner->pens, lowering, code, pen, apsis_constant (box.x), y, apsis_constant (box.width));
  apsis_code_write (
      &spinner->pens, lowering, code, pen,
      apsis_divide (apsis_subtract (apsis_constant (2 * box.x + box.width + 1), width), apsis_constant (2)), y);
}

/* A button is dim where the value can go no further. */
static void
draw_button (const ApsisSpinner *spinner, ApsisLowering *lowering, ApsisCode *code, const ApsisVariable *variable,
             ApsisTerm value)
{
  guint i = lowering->area - 1;
  const int *faces = spinner->faces[i];
  ApsisEnds ends = apsis_variable_ends (variable);
  ApsisTerm face = apsis_constant (faces[APSIS_PEN_PLAIN]),
            limit = apsis_constant (i == 0 ? ends.minimum : ends.maximum);

  if (lowering->control != NULL && !lowering->piece->disabled)
    face = apsis_choose (
        apsis_and (apsis_is_pressed (lowering->control), apsis_is (apsis_load (held_part (lowering)), 2 * i)),
        apsis_constant (faces[APSIS_PEN_CURSOR]), face);
  if (variable->choices == NULL && !lowering->piece->disabled)
    face = apsis_choose (i == 0 ? apsis_at_most (value, limit) : apsis_at_most (limit, value),
                         apsis_constant (faces[APSIS_PEN_DIM]), face);
  apsis_code_picture (lowering, code, face, apsis_constant (spinner->buttons[i].x),
                      apsis_constant (spinner->buttons[i].y));
}

void
apsis_spinner_draw (const ApsisSpinner *spinner, ApsisLowering *lowering, ApsisCode *code,
                    const ApsisVariable *variable)
{
  ApsisReading reading;

  lowering->needs_host = TRUE;
  apsis_lower_reading (lowering, &reading, NULL);
  (lowering->area == 0 ? draw_value : draw_button) (spinner, lowering, code, variable, reading.number);
}

void
apsis_code_turn_to (ApsisLowering *lowering, ApsisCode *code, ApsisTerm value)
{
  ApsisReading reading;
  ApsisCode *routine;

  if (apsis_lower_routine (lowering, "turn", 1, &routine) && apsis_lower_reading (lowering, &reading, NULL))
    {
      ApsisCode *actions = apsis_lower_action_list (lowering, lowering->piece->source, "on-change");

      if (actions != NULL)
        apsis_code_return_if (routine, apsis_equal (ARGUMENT (0), reading.number));
      apsis_code_change (routine, &reading.reference, ARGUMENT (0));
      apsis_code_act (routine, actions);
    }
  apsis_code_do (code, apsis_call (routine, value));
}

/* Whether a host can give @shown a number beyond @ends. */
static gboolean
may_lie_beyond (const ApsisVariable *shown, ApsisEnds ends)
{
  return shown != NULL && shown->choices == NULL
         && (shown->kind != NULL || shown->minimum < ends.minimum || shown->maximum > ends.maximum);
}

/* A step away from the range must not bring the value back to it. */
void
apsis_code_turn_by (ApsisLowering *lowering, ApsisCode *code, const ApsisVariable *variable, ApsisTerm steps)
{
  ApsisEnds ends = apsis_variable_ends (variable);
  ApsisReading reading;
  gboolean guarded;

  apsis_lower_reading (lowering, &reading, NULL);
  guarded = may_lie_beyond (reading.variable, ends);
  if (guarded)
    {
      ApsisTerm beyond = apsis_subtract (reading.number, apsis_clamp (reading.number, ends.minimum, ends.maximum));

      apsis_code_if (code, apsis_not (apsis_less (apsis_constant (0), apsis_multiply (beyond, steps))));
    }
  apsis_code_turn_to (lowering, code, apsis_call (apsis_lower_stepping (lowering, variable), reading.number, steps));
  if (guarded)
    apsis_code_end (code);
}

/* A button stops repeating when the finger slides off it. */
void
apsis_spinner_answer (const ApsisSpinner *spinner, ApsisLowering *lowering, ApsisCode *code,
                      const ApsisVariable *variable)
{
  ApsisRect box = lowering->piece->box, middle = spinner->middle;
  ApsisCell held = held_part (lowering);
  ApsisTerm x = APSIS_CONTROL_X, y = APSIS_CONTROL_Y;
  ApsisTerm part = LET (code, apsis_add (apsis_at_most (apsis_constant (middle.x), x),
                                         apsis_less (apsis_constant (apsis_rect_right (middle)), x)));
  ApsisTerm inside = apsis_and (apsis_equal (x, apsis_clamp (x, box.x, apsis_rect_right (box))),
                                apsis_equal (y, apsis_clamp (y, box.y, apsis_rect_bottom (box))));

  apsis_code_if (code, apsis_phase_is (APSIS_RT_PRESS));
  apsis_code_store (code, held, part);
  apsis_code_end (code);
  apsis_code_if (code, apsis_not (apsis_and (inside, apsis_equal (part, apsis_load (held)))));
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
  apsis_code_end (code);
  apsis_code_if (code, apsis_and (apsis_plus (part, -1), apsis_is_press_or_repeat ()));
  if (variable->choices == NULL)
    apsis_code_repeat_while_held (code);
  apsis_code_turn_by (lowering, code, variable, apsis_plus (part, -1));
  apsis_code_end (code);
  apsis_code_if (code, apsis_or (apsis_plus (part, -1), apsis_not (apsis_phase_is (APSIS_RT_RELEASE))));
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
  apsis_code_end (code);
}

/* Up and down lead to the other controls, and step it if there are none. */
void
apsis_spinner_steer (ApsisLowering *lowering, ApsisCode *code, const ApsisVariable *variable, gboolean wraps)
{
  ApsisTerm across = apsis_role_step (APSIS_ROLE_RIGHT, APSIS_ROLE_LEFT);
  ApsisTerm step = LET (
      code, lowering->shares_focus ? across : apsis_add (across, apsis_role_step (APSIS_ROLE_UP, APSIS_ROLE_DOWN)));
  ApsisVariable bounded = *variable;

  bounded.choices = wraps ? variable->choices : NULL;
  apsis_code_if (code, step);
  if (variable->choices == NULL)
    apsis_code_repeat_while_held (code);
  apsis_code_turn_by (lowering, code, &bounded, step);
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
  apsis_code_end (code);
  apsis_code_if (code, apsis_not (apsis_role_is (APSIS_ROLE_ENTER)));
  apsis_code_result (code, apsis_constant (APSIS_RT_PASSED));
  apsis_code_end (code);
}
