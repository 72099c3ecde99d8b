/* Drawing commands whose coordinates are worked out when the program runs. */
#include "compiler/instruments/pen.h"

#include "compiler/dialect-table.h"
#include "program/table.h"

ApsisWriter
apsis_pen_writer (const ApsisBuild *build, ApsisCode *code)
{
  return apsis_writer (build->commands, code->out);
}

void
apsis_pen_fill_in (ApsisCode *code, const ApsisCommand *command, const ApsisTerm *terms, guint count)
{
  const ApsisParam *first = command->params + apsis_params_count (command->params) - count;

  for (guint i = 0; i < count; i++)
    apsis_code_fill_parameter (code, command, first[i].name, terms[i]);
}

static ApsisTerm
coordinate (ApsisRect area, ApsisToward toward, ApsisTerm distance)
{
  ApsisRect edge = apsis_rect_band (area, toward, 0, 1);
  int origin = toward % 2 == 0 ? edge.x : edge.y;

  if (toward == APSIS_TOWARD_RIGHT || toward == APSIS_TOWARD_DOWN)
    return apsis_plus (distance, origin);
  return apsis_subtract (apsis_constant (origin), distance);
}

ApsisPenPoint
apsis_pen_point (ApsisRect area, ApsisToward first, ApsisTerm along, ApsisToward second, ApsisTerm across)
{
  ApsisTerm one = coordinate (area, first, along), other = coordinate (area, second, across);

  return first % 2 == 0 ? (ApsisPenPoint){ .x = one, .y = other } : (ApsisPenPoint){ .x = other, .y = one };
}

void
apsis_pen_colour (const ApsisBuild *build, ApsisCode *code, ApsisColour colour)
{
  if (build->in_colour)
    apsis_gtt_set_drawing_color (apsis_pen_writer (build, code), APSIS_RGB (colour));
  else
    apsis_glk_set_drawing_colour (apsis_pen_writer (build, code), apsis_colour_pixel (build, colour));
}

void
apsis_pen_line (const ApsisBuild *build, ApsisCode *code, const ApsisPenPoint *from, const ApsisPenPoint *to)
{
  APSIS_PEN_FILL_IN (code, apsis_cmd_draw_line (apsis_pen_writer (build, code), 0, 0, 0, 0), from->x, from->y, to->x,
                     to->y);
}

void
apsis_band_terms (ApsisRect area, ApsisToward toward, ApsisTerm start, ApsisTerm length, ApsisTerm box[4])
{
  gboolean forwards = toward == APSIS_TOWARD_RIGHT || toward == APSIS_TOWARD_DOWN;
  guint axis = toward % 2;
  int origin = axis == 0 ? area.x : area.y;

  box[axis] =
      forwards ? apsis_plus (start, origin)
               : apsis_subtract (apsis_constant (origin + apsis_rect_length (area, toward)), apsis_add (start, length));
  box[1 - axis] = apsis_constant (axis == 0 ? area.y : area.x);
  box[2 + axis] = length;
  box[3 - axis] = apsis_constant (axis == 0 ? area.height : area.width);
}

/* A routine that takes x, y, width and height, and is stored once for all that use it. */
static ApsisCode *
box_routine (const ApsisBuild *build, ApsisCodes *codes, gboolean filled, ApsisColour colour)
{
  ApsisCode *code = apsis_code_new (codes, 4);
  ApsisWriter out = apsis_pen_writer (build, code);
  ApsisTerm x = apsis_load (apsis_argument (0)), y = apsis_load (apsis_argument (1));
  ApsisTerm width = apsis_load (apsis_argument (2)), height = apsis_load (apsis_argument (3));

  if (build->in_colour)
    APSIS_PEN_FILL_IN (code, (filled ? apsis_gtt_fill_rectangle : apsis_gtt_draw_rectangle) (out, 0, 0, 0, 0), x, y,
                       width, height);
  else
    APSIS_PEN_FILL_IN (code,
                       (filled ? apsis_glk_draw_filled_rectangle
                               : apsis_glk_draw_rectangle) (out, apsis_colour_pixel (build, colour), 0, 0, 0, 0),
                       x, y, apsis_plus (apsis_add (x, width), -1), apsis_plus (apsis_add (y, height), -1));
  return code;
}

void
apsis_pen_box (const ApsisBuild *build, ApsisCode *code, const ApsisTerm box[4], gboolean filled, ApsisColour colour)
{
  apsis_code_do (code, apsis_call_with (apsis_address (box_routine (build, code->codes, filled, colour)), box, 4));
}

void
apsis_pen_band (const ApsisBuild *build, ApsisCode *code, ApsisRect area, ApsisToward toward, ApsisTerm start,
                ApsisTerm length, ApsisColour colour)
{
  ApsisTerm box[4];

  if (build->in_colour)
    apsis_pen_colour (build, code, colour);
  apsis_band_terms (area, toward, start, length, box);
  apsis_pen_box (build, code, box, TRUE, colour);
}

static ApsisTerm
look_up (ApsisCodes *codes, const int *values, guint count, ApsisTerm index)
{
  ApsisCode *table = apsis_table_new (codes);
  int low = values[0], high = values[0];

  for (guint i = 1; i < count; i++)
    {
      low = MIN (low, values[i]);
      high = MAX (high, values[i]);
    }
  if (low == high)
    return apsis_constant (low);
  for (guint i = 0; i < count; i++)
    if (high - low > G_MAXUINT8)
      apsis_table_add_word (table, values[i] - low);
    else
      apsis_table_add_byte (table, values[i] - low);
  return apsis_plus ((high - low > G_MAXUINT8 ? apsis_table_word : apsis_table_byte) (table, index), low);
}

/* The two halves of a dial mirror each other, and then one of them is enough. */
ApsisTerm
apsis_pick (ApsisCodes *codes, const int *values, guint count, ApsisTerm index)
{
  ApsisTerm mirrored = apsis_subtract (apsis_constant (count - 1), index), half;
  gboolean same = count > 32, opposite = count > 64;
  int sum = values[0] + values[count - 1];

  for (guint i = 0; i < count; i++)
    {
      same &= values[i] == values[count - 1 - i];
      opposite &= values[i] + values[count - 1 - i] == sum;
    }
  if (!same && !opposite)
    return look_up (codes, values, count, index);
  half = look_up (codes, values, (count + 1) / 2, apsis_minimum (index, mirrored));
  return same ? half : apsis_choose (apsis_less (mirrored, index), apsis_subtract (apsis_constant (sum), half), half);
}
