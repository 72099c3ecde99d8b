/* Code that fills boxes and writes text at places which are worked out as the program runs. */
#include "compiler/entry/editor-pen.h"

#include "compiler/dialect-table.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/problems.h"
#include "program/formats.h"

#define ARGUMENT(index) apsis_load (apsis_argument (index))

/* The routine's first @count arguments take the place of the command's parameters from @first on. */
static void
fill_in (ApsisCode *code, const ApsisCommand *command, guint first, guint count)
{
  for (guint i = 0; i < count; i++)
    apsis_code_fill_parameter (code, command, command->params[first + i].name, ARGUMENT (i));
}

static void
glk_box (ApsisBuild *build, ApsisCode *code, ApsisColour colour, int radius, gboolean filled)
{
  ApsisPixel pixel = apsis_colour_pixel (build, colour);

  if (radius == 0 || !apsis_build_has (build, APSIS_CMD_DRAW_FILLED_ROUNDED_RECTANGLE))
    {
      fill_in (
          code,
          (filled ? apsis_glk_draw_filled_rectangle : apsis_glk_draw_rectangle) (apsis_out (build), pixel, 0, 0, 0, 0),
          1, 4);
      return;
    }
  if (pixel == 0)
    apsis_glk_set_drawing_colour (apsis_out (build), 0);
  fill_in (code,
           (filled ? apsis_glk_draw_filled_rounded_rectangle : apsis_glk_draw_rounded_rectangle) (apsis_out (build), 0,
                                                                                                  0, 0, 0, radius),
           0, 4);
  if (pixel == 0)
    apsis_glk_set_drawing_colour (apsis_out (build), 1);
}

static void
glk_face (ApsisBuild *build, ApsisCode *code, ApsisKeyFace face)
{
  for (guint i = 0; i < 2; i++)
    apsis_code_store (code, apsis_argument (2 + i), apsis_plus (apsis_add (ARGUMENT (i), ARGUMENT (2 + i)), -1));
  if (!face.filled)
    glk_box (build, code, face.ground, 0, TRUE);
  glk_box (build, code, face.colour, face.radius, face.filled);
}

static void
gtt_face (ApsisBuild *build, ApsisCode *code, ApsisKeyFace face)
{
  apsis_gtt_set_drawing_color (apsis_out (build), APSIS_RGB (face.colour));
  fill_in (code,
           face.radius > 0 && apsis_build_has (build, APSIS_CMD_FILL_ROUNDED_RECTANGLE)
               ? apsis_gtt_fill_rounded_rectangle (apsis_out (build), 0, 0, 0, 0, face.radius)
               : apsis_gtt_fill_rectangle (apsis_out (build), 0, 0, 0, 0),
           0, 4);
}

/* Text only sets pixels, so dark text is a font's inverse, drawn together with its cells. */
static void
glk_begin_text (ApsisBuild *build, ApsisCode *code, ApsisTextFont *font, ApsisColour colour)
{
  if (!apsis_colour_is_lit (colour))
    apsis_glk_set_box_space_mode (apsis_out (build), 1);
  apsis_glk_set_font (apsis_out (build),
                      apsis_colour_is_lit (colour) ? font->id : apsis_build_inverse_font (build, font));
  fill_in (code, apsis_glk_set_cursor_coordinate (apsis_out (build), 0, 0), 0, 2);
}

static void
glk_end_text (ApsisBuild *build, ApsisColour colour)
{
  if (!apsis_colour_is_lit (colour))
    apsis_glk_set_box_space_mode (apsis_out (build), 0);
}

static void
gtt_begin_text (ApsisBuild *build, ApsisCode *code, ApsisTextFont *font, ApsisColour colour)
{
  apsis_gtt_set_current_font (apsis_out (build), font->id);
  apsis_gtt_set_font_size (apsis_out (build), font->points);
  apsis_gtt_set_font_color (apsis_out (build), APSIS_RGB (colour));
  fill_in (code, apsis_gtt_set_cursor (apsis_out (build), 0, 0), 0, 2);
  apsis_gtt_print_utf8 (apsis_out (build), "");
  g_byte_array_set_size (build->out, build->out->len - 1);
}

static void
gtt_end_text (ApsisBuild *build, ApsisColour colour)
{
  apsis_append_u8 (build->out, 0);
}

static const struct
{
  void (*face) (ApsisBuild *build, ApsisCode *code, ApsisKeyFace face);
  void (*begin_text) (ApsisBuild *build, ApsisCode *code, ApsisTextFont *font, ApsisColour colour);
  void (*end_text) (ApsisBuild *build, ApsisColour colour);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .face = glk_face, .begin_text = glk_begin_text, .end_text = glk_end_text },
  [APSIS_DIALECT_GTT] = { .face = gtt_face, .begin_text = gtt_begin_text, .end_text = gtt_end_text },
};

void
apsis_editor_pen_fill (ApsisBuild *build, ApsisRect box, ApsisColour colour)
{
  if (apsis_rect_is_empty (box))
    return;
  if (build->dialect->artwork->use_colour != NULL)
    build->dialect->artwork->use_colour (build, colour);
  build->dialect->artwork->fill (build, box, colour);
}

void
apsis_editor_pen_frame (ApsisBuild *build, ApsisRect box, ApsisColour colour)
{
  if (apsis_rect_is_empty (box))
    return;
  if (build->dialect->artwork->use_colour != NULL)
    build->dialect->artwork->use_colour (build, colour);
  build->dialect->artwork->draw_shape (
      build, &(ApsisShape){ .type = APSIS_SHAPE_RECTANGLE, .box = box, .thickness = 1 }, colour);
}

ApsisCode *
apsis_editor_pen_facer (ApsisLowering *lowering, ApsisKeyFace face)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 4);
  GByteArray *out = apsis_lower_into (lowering, code);

  ways[lowering->build->dialect->id].face (lowering->build, code, face);
  apsis_build_redirect (lowering->build, out);
  return code;
}

ApsisCode *
apsis_editor_pen_filler (ApsisLowering *lowering, ApsisColour colour)
{
  return apsis_editor_pen_facer (lowering, (ApsisKeyFace){ .colour = colour, .filled = TRUE });
}

ApsisCode *
apsis_editor_pen_writer (ApsisLowering *lowering, ApsisTextFont *font, ApsisColour colour, const ApsisTerm *more)
{
  ApsisBuild *build = lowering->build;
  ApsisCode *code = apsis_code_new (lowering->codes, 2);
  GByteArray *out = apsis_lower_into (lowering, code);

  ways[build->dialect->id].begin_text (build, code, font, colour);
  apsis_code_put_fitted (code);
  if (more != NULL)
    {
      apsis_code_do (code, *more);
      apsis_code_put_fitted (code);
    }
  ways[build->dialect->id].end_text (build, colour);
  apsis_build_redirect (build, out);
  return code;
}
