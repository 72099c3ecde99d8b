/* The code that draws with pens. */
#include "compiler/widgets/menus/pen-code.h"

#include "program/table.h"

/* The arguments of the routines that clear a cell and that write. */
#define PEN ARGUMENT (0)
#define X ARGUMENT (1)
#define Y ARGUMENT (2)
#define WIDTH ARGUMENT (3)

static ApsisWriter
into (const ApsisLowering *lowering, ApsisCode *code)
{
  return apsis_writer (lowering->build->commands, code->out);
}

/* Fills in the last @count parameters of @command, which was appended last. */
static void
fill_last (ApsisCode *code, const ApsisCommand *command, const ApsisTerm *values, guint count)
{
  guint first = apsis_params_count (command->params) - count;

  for (guint i = 0; i < count; i++)
    apsis_code_fill_parameter (code, command, command->params[first + i].name, values[i]);
}

static ApsisTerm
last_pixel (ApsisTerm start, ApsisTerm size)
{
  return apsis_plus (apsis_add (start, size), -1);
}

static void
glk_box (ApsisLowering *lowering, ApsisCode *code, ApsisColour colour, const ApsisTerm *box)
{
  fill_last (code, apsis_glk_draw_filled_rectangle (into (lowering, code), colour == APSIS_ON, 0, 0, 0, 0),
             (ApsisTerm[]){ box[0], box[1], last_pixel (box[0], box[2]), last_pixel (box[1], box[3]) }, 4);
}

static ApsisTerm
is_lit (const ApsisPens *pens)
{
  gboolean plain = pens->papers[APSIS_PEN_PLAIN] == APSIS_ON;

  if (pens->papers[APSIS_PEN_CURSOR] == pens->papers[APSIS_PEN_PLAIN])
    return apsis_constant (plain);
  return apsis_modulo (apsis_plus (PEN, plain), apsis_constant (2));
}

/* A disabled widget underlines what it would highlight. */
static void
glk_cell (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code)
{
  ApsisTerm bottom = apsis_plus (Y, pens->height - 1);

  fill_last (code, apsis_glk_draw_filled_rectangle (into (lowering, code), 0, 0, 0, 0, 0),
             (ApsisTerm[]){ is_lit (pens), X, Y, last_pixel (X, WIDTH), bottom }, 5);
  if (!lowering->piece->disabled)
    return;
  apsis_code_if (code, apsis_is (PEN, APSIS_PEN_CURSOR));
  apsis_code_box (lowering, code, pens->faint, X, bottom, WIDTH, apsis_constant (1));
  apsis_code_end (code);
}

static void
glk_text (ApsisLowering *lowering, ApsisCode *code, int font_id)
{
  apsis_glk_set_font (into (lowering, code), font_id);
  apsis_code_put_fitted (code);
}

/* Text only sets pixels, so on a lit cell each character clears its box and draws what lies around its strokes. */
static void
glk_write (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code, ApsisTerm top)
{
  fill_last (code, apsis_glk_set_cursor_coordinate (into (lowering, code), 0, 0), (ApsisTerm[]){ X, top }, 2);
  if (pens->inverse_id != pens->font_id)
    {
      apsis_code_if (code, is_lit (pens));
      apsis_glk_set_box_space_mode (into (lowering, code), 1);
      glk_text (lowering, code, pens->inverse_id);
      apsis_glk_set_box_space_mode (into (lowering, code), 0);
      apsis_code_return (code);
      apsis_code_end (code);
    }
  glk_text (lowering, code, pens->font_id);
}

static void
gtt_box (ApsisLowering *lowering, ApsisCode *code, ApsisColour colour, const ApsisTerm *box)
{
  apsis_gtt_set_drawing_color (into (lowering, code), APSIS_RGB (colour));
  fill_last (code, apsis_gtt_fill_rectangle (into (lowering, code), 0, 0, 0, 0), box, 4);
}

static void
gtt_cell (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code)
{
  ApsisTerm height = apsis_constant (pens->height);
  ApsisTerm pill = apsis_choose (apsis_is (PEN, APSIS_PEN_DIM_CURSOR), apsis_constant (pens->pills[1]),
                                 apsis_constant (pens->pills[0]));

  apsis_gtt_set_current_font (into (lowering, code), pens->font_id);
  apsis_gtt_set_font_size (into (lowering, code), pens->points);
  apsis_code_box (lowering, code, pens->papers[APSIS_PEN_PLAIN], X, Y, WIDTH, height);
  apsis_code_if (code, apsis_modulo (PEN, apsis_constant (2)));
  fill_last (code, apsis_gtt_draw_nine_slice (into (lowering, code), 0, 0, 0, 0, 0),
             (ApsisTerm[]){ pill, X, Y, WIDTH, height }, 5);
  apsis_code_end (code);
}

static void
gtt_write (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code, ApsisTerm top)
{
  ApsisTerm channels[3];

  for (guint i = 0; i < G_N_ELEMENTS (channels); i++)
    {
      ApsisCode *table = apsis_table_new (lowering->codes);

      for (ApsisPen pen = 0; pen < APSIS_N_PENS; pen++)
        apsis_table_add_byte (table, pens->inks[pen] >> (16 - 8 * i) & 0xFF);
      channels[i] = apsis_table_byte (table, PEN);
    }
  fill_last (code, apsis_gtt_set_font_color (into (lowering, code), 0, 0, 0), channels, 3);
  fill_last (code, apsis_gtt_set_cursor (into (lowering, code), 0, 0), (ApsisTerm[]){ X, top }, 2);
  apsis_gtt_print_utf8 (into (lowering, code), "");
  g_byte_array_set_size (code->out, code->out->len - 1);
  apsis_code_put_fitted (code);
  apsis_append_u8 (code->out, 0);
}

static const struct
{
  void (*box) (ApsisLowering *lowering, ApsisCode *code, ApsisColour colour, const ApsisTerm *box);
  void (*cell) (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code);
  void (*write) (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code, ApsisTerm top);
  const ApsisCommand *(*picture) (ApsisWriter writer, gint64 id, gint64 x, gint64 y);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .box = glk_box, .cell = glk_cell, .write = glk_write, .picture = apsis_glk_draw_bitmap },
  [APSIS_DIALECT_GTT] = { .box = gtt_box, .cell = gtt_cell, .write = gtt_write, .picture = apsis_gtt_display_bitmap },
};

ApsisCode *
apsis_pens_format (const ApsisPens *pens, ApsisLowering *lowering, int room, const ApsisVariable *variable)
{
  gboolean number = variable != NULL && variable->type == APSIS_VARIABLE_NUMBER;

  return apsis_table_for_format (lowering->codes, &(ApsisTextFormat){ .measures = pens->measures,
                                                                      .room = MAX (room, 1),
                                                                      .decimals = number ? variable->decimals : 0,
                                                                      .unit = number ? variable->unit : NULL,
                                                                      .point = lowering->build->point });
}

void
apsis_code_box (ApsisLowering *lowering, ApsisCode *code, ApsisColour colour, ApsisTerm x, ApsisTerm y, ApsisTerm width,
                ApsisTerm height)
{
  ways[lowering->build->dialect->id].box (lowering, code, colour, (ApsisTerm[]){ x, y, width, height });
}

void
apsis_code_rect (ApsisLowering *lowering, ApsisCode *code, ApsisColour colour, ApsisRect rect)
{
  ApsisBuild *build = lowering->build;
  GByteArray *out = apsis_lower_into (lowering, code);

  if (build->dialect->artwork->use_colour != NULL)
    build->dialect->artwork->use_colour (build, colour);
  build->dialect->artwork->fill (build, rect, colour);
  apsis_build_redirect (build, out);
}

void
apsis_code_cell (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code, ApsisTerm pen, ApsisTerm x,
                 ApsisTerm y, ApsisTerm width)
{
  ApsisCode *routine;

  if (apsis_lower_routine (lowering, "cell", 4, &routine))
    ways[lowering->build->dialect->id].cell (pens, lowering, routine);
  apsis_code_do (code, apsis_call (routine, pen, x, y, width));
}

void
apsis_code_write (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code, ApsisTerm pen, ApsisTerm x,
                  ApsisTerm y)
{
  int above = (pens->height - pens->font_height + 1) / 2;
  ApsisCode *routine;

  if (apsis_lower_routine (lowering, "write", 3, &routine))
    ways[lowering->build->dialect->id].write (pens, lowering, routine, apsis_plus (Y, above));
  apsis_code_do (code, apsis_call (routine, pen, x, y));
}

void
apsis_code_picture (ApsisLowering *lowering, ApsisCode *code, ApsisTerm id, ApsisTerm x, ApsisTerm y)
{
  fill_last (code, ways[lowering->build->dialect->id].picture (into (lowering, code), 0, 0, 0),
             (ApsisTerm[]){ id, x, y }, 3);
}
