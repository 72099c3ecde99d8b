/* What moves on a gauge. */
#include "compiler/instruments/dial-pointer.h"

#include "compiler/gtt/gtt-artwork.h"
#include "compiler/instruments/dial-face.h"
#include "compiler/instruments/pen.h"
#include "compiler/lowering/backdrop.h"
#include "compiler/widgets/widget.h"
#include "formats/bitmap.h"

#include <math.h>

#define NEEDLE 0.78

#define PICTURE_END "000.bmp"

static void
add_step (ApsisDial *dial, const int *values, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      if (dial->columns[i] == NULL)
        dial->columns[i] = g_array_new (FALSE, FALSE, sizeof (int));
      g_array_append_val (dial->columns[i], values[i]);
    }
}

/* A GLK has no coordinates outside its screen. */
static void
add_line (ApsisDial *dial, double part, double length)
{
  int line[5] = { dial->box.x, dial->box.y, dial->box.x, dial->box.y, 0 }, point[2];

  for (int i = 0; i <= (int) ceil (length); i++)
    {
      apsis_dial_point (dial, part, MAX (length - i, 0), point);
      if (!apsis_rect_contains (dial->box, point[0], point[1]))
        continue;
      if (line[4] == 0)
        memcpy (line, point, sizeof point);
      memcpy (line + 2, point, sizeof point);
      line[4] = 1;
    }
  add_step (dial, line, G_N_ELEMENTS (line));
}

/* A square in the track of an arc. */
static void
add_segment (ApsisDial *dial, const ApsisSurface *face, double part, int side)
{
  gboolean lit = apsis_colour_is_lit (apsis_colour (dial->node, "needle-colour"));
  ApsisRect square;
  int middle[2];

  apsis_dial_point (dial, part, (dial->track_inner + dial->track_outer) / 2.0, middle);
  square = apsis_rect_intersect (apsis_rect (middle[0] - side / 2, middle[1] - side / 2, side, side), dial->box);
  for (int y = square.y; y < square.y + square.height; y++)
    for (int x = square.x; x < square.x + square.width; x++)
      dial->covers_face |= apsis_surface_get (face, x - dial->box.x, y - dial->box.y) == lit;
  add_step (dial,
            (int[]){ square.x, square.y, apsis_rect_right (square), apsis_rect_bottom (square), square.width > 0 }, 5);
}

/* As many as have room without touching, also where the track runs at a slant. */
static void
add_segments (ApsisBuild *build, ApsisDial *dial)
{
  g_autoptr (ApsisSurface) face = apsis_bake (build, dial->box, apsis_paint_dial_face, dial, NULL);
  int side = (dial->track_outer - dial->track_inner) * 3 / 4 | 1;
  double length = dial->sweep * (dial->track_inner + dial->track_outer) / 2;

  dial->steps = CLAMP ((int) (length / (G_SQRT2 * (side + 1))), 1, dial->steps);
  for (int i = 0; i < dial->steps; i++)
    add_segment (dial, face, (i + 0.5) / dial->steps, side);
}

static void
add_triangle (ApsisDial *dial, double part)
{
  int points[6];

  apsis_dial_point (dial, part, dial->radius * NEEDLE, points);
  apsis_dial_point (dial, part - G_PI_2 / dial->sweep, dial->hub * 0.6, points + 2);
  apsis_dial_point (dial, part + G_PI_2 / dial->sweep, dial->hub * 0.6, points + 4);
  add_step (dial, points, G_N_ELEMENTS (points));
}

static void
add_picture (ApsisDial *dial, GPtrArray *files, const ApsisSurface *picture, ApsisRect area)
{
  ApsisRect shown = apsis_rect_is_empty (area) ? apsis_rect (dial->box.x, dial->box.y, 1, 1) : area;
  g_autoptr (ApsisSurface) patch = apsis_surface_crop (picture, apsis_rect_move (shown, -dial->box.x, -dial->box.y));

  add_step (dial, (int[]){ shown.x, shown.y }, 2);
  g_ptr_array_add (files, apsis_surface_encode_bmp (patch));
}

/* An arc's step begins a little before the stride's end, so that no seam shows. */
static void
paint_pictures (ApsisDial *dial, const ApsisSurface *face, GPtrArray *files)
{
  g_autoptr (ApsisSurface) base = apsis_surface_copy (face);
  g_autoptr (GPtrArray) strides = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_surface_unref);

  for (int step = 0; step <= dial->steps; step++)
    {
      double part = (double) step / dial->steps;
      int past = step % APSIS_DIAL_STRIDE;
      g_autoptr (ApsisSurface) picture = NULL;
      ApsisRect area = { 0 };

      if (dial->is_arc && past == 0)
        {
          apsis_surface_blit (base, 0, 0, face, apsis_surface_bounds (face));
          if (step > 0)
            apsis_dial_blend_arc (dial, base, 0, part);
          g_ptr_array_add (strides, apsis_surface_copy (base));
        }
      picture = apsis_surface_copy (base);
      if (!dial->is_arc)
        area = apsis_dial_blend_needle (dial, picture, part);
      else if (past > 0)
        area = apsis_dial_blend_arc (
            dial, picture, MAX ((double) (step - past) / dial->steps - 1.5 / (dial->sweep * dial->track_inner), 0),
            part);
      add_picture (dial, files, picture, area);
    }
  for (guint i = 0; i < strides->len; i++)
    add_picture (dial, files, strides->pdata[i],
                 apsis_rect_move (apsis_surface_difference (strides->pdata[i], face), dial->box.x, dial->box.y));
}

/* They are numbered, so that a host needs no table of their names. */
static void
store_pictures (ApsisBuild *build, ApsisDial *dial)
{
  g_autoptr (ApsisSurface) face = apsis_bake (build, dial->box, apsis_paint_dial_face, dial, NULL);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  paint_pictures (dial, face, files);
  for (guint i = 0; i < files->len; i++)
    g_checksum_update (sum, g_bytes_get_data (files->pdata[i], NULL), (gssize) g_bytes_get_size (files->pdata[i]));
  dial->stem = g_strdup_printf ("%s\\art\\%.12s-", build->card_folder, g_checksum_get_string (sum));
  for (guint i = 0; i < files->len; i++)
    {
      ApsisPieceFile file = { .path = g_strdup_printf ("%s%03u.bmp", dial->stem, i),
                              .origin = g_strdup (apsis_node_name (build->scene->node)),
                              .contents = g_bytes_ref (files->pdata[i]) };

      g_ptr_array_add (build->piece->files, g_memdup2 (&file, sizeof file));
    }
}

static int
value_at (const ApsisDial *dial, guint column, int step)
{
  return g_array_index (dial->columns[column], int, step);
}

/* For those who send the bytes themselves. */
static void
list_states (ApsisBuild *build, const ApsisDial *dial)
{
  ApsisBinding *binding = apsis_bind (build, APSIS_VALUE_STATE, -1);

  for (int step = 0; step <= dial->steps; step++)
    {
      int points[6];
      ApsisShape needle = { .type = build->in_colour ? APSIS_SHAPE_TRIANGLE : APSIS_SHAPE_POLYLINE,
                            .thickness = !build->in_colour,
                            .points = points,
                            .n_points = 2 + build->in_colour };
      GBytes *state = NULL;

      for (guint i = 0; i < 2 * needle.n_points; i++)
        points[i] = value_at (dial, i, step);
      apsis_template_begin (build);
      build->dialect->artwork->draw_kept_bitmap (build, dial->face, dial->box.x, dial->box.y);
      if (build->in_colour)
        build->dialect->artwork->use_colour (build, apsis_colour (dial->node, "needle-colour"));
      if (build->in_colour || value_at (dial, 4, step) != 0)
        build->dialect->artwork->draw_shape (build, &needle, apsis_colour (dial->node, "needle-colour"));
      apsis_template_end (build, &state);
      g_ptr_array_add (binding->states, state);
    }
}

void
apsis_dial_make_steps (ApsisBuild *build, ApsisDial *dial)
{
  if (dial->way == APSIS_DIAL_PICTURES)
    store_pictures (build, dial);
  if (dial->way == APSIS_DIAL_SEGMENTS)
    add_segments (build, dial);
  for (int i = 0; dial->way == APSIS_DIAL_NEEDLE && i <= dial->steps; i++)
    if (build->in_colour)
      add_triangle (dial, (double) i / dial->steps);
    else
      add_line (dial, (double) i / dial->steps, dial->radius * NEEDLE);
  if (dial->way == APSIS_DIAL_NEEDLE && apsis_rect_is_empty (dial->readout))
    list_states (build, dial);
}

static ApsisTerm
pick (const ApsisDial *dial, ApsisCode *code, guint column, ApsisTerm step)
{
  return apsis_pick (code->codes, &g_array_index (dial->columns[column], int, 0), dial->columns[column]->len, step);
}

/* A needle, or a segment. */
static void
put_mark (const ApsisBuild *build, const ApsisDial *dial, ApsisCode *code, ApsisTerm step, ApsisTerm lit)
{
  ApsisWriter out = apsis_pen_writer (build, code);
  ApsisTerm values[5] = { lit };
  gboolean dark = !apsis_colour_is_lit (apsis_colour (dial->node, "needle-colour"));

  for (guint i = 0; i < 4; i++)
    values[1 + i] = pick (dial, code, i, step);
  apsis_code_if (code, pick (dial, code, 4, step));
  if (dial->is_arc)
    apsis_pen_fill_in (code, apsis_glk_draw_filled_rectangle (out, 0, 0, 0, 0, 0), values, 5);
  else
    {
      if (dark)
        apsis_pen_colour (build, code, APSIS_OFF);
      apsis_pen_fill_in (code, apsis_glk_draw_line (out, 0, 0, 0, 0), values + 1, 4);
      if (dark)
        apsis_pen_colour (build, code, APSIS_ON);
    }
  apsis_code_end (code);
}

static void
put_triangle (const ApsisBuild *build, const ApsisDial *dial, ApsisCode *code, ApsisTerm step)
{
  ApsisTerm points[6];

  for (guint i = 0; i < G_N_ELEMENTS (points); i++)
    points[i] = pick (dial, code, i, step);
  apsis_pen_colour (build, code, apsis_colour (dial->node, "needle-colour"));
  apsis_pen_fill_in (code, apsis_gtt_fill_triangle (apsis_pen_writer (build, code), 0, 0, 0, 0, 0, 0), points,
                     G_N_ELEMENTS (points));
}

/* A routine that takes the picture's number. */
static ApsisCode *
write_showing (const ApsisBuild *build, const ApsisDial *dial, ApsisCodes *codes)
{
  ApsisCode *code = apsis_code_new (codes, 1);
  ApsisWriter out = apsis_pen_writer (build, code);
  ApsisTerm number = apsis_load (apsis_argument (0));
  g_autofree char *path = g_strconcat (dial->stem, PICTURE_END, NULL);

  apsis_gtt_load_bitmap (out, APSIS_SLOT_PASSING, path);
  for (guint i = 0, power = 100; i < 3; i++, power /= 10)
    apsis_code_fill (
        code, code->out->len - sizeof PICTURE_END + i, 1,
        apsis_plus (apsis_modulo (apsis_divide (number, apsis_constant (power)), apsis_constant (10)), '0'));
  APSIS_PEN_FILL_IN (code, apsis_gtt_display_bitmap (out, APSIS_SLOT_PASSING, 0, 0), pick (dial, code, 0, number),
                     pick (dial, code, 1, number));
  return code;
}

static void
put_pictures (const ApsisBuild *build, const ApsisDial *dial, ApsisCode *code, ApsisTerm step)
{
  ApsisCode *show = write_showing (build, dial, code->codes);
  ApsisTerm stride = apsis_constant (APSIS_DIAL_STRIDE);

  if (dial->is_arc)
    {
      apsis_code_do (code, apsis_call (show, apsis_plus (apsis_floor (apsis_divide (step, stride)), dial->steps + 1)));
      apsis_code_if (code, apsis_modulo (step, stride));
    }
  apsis_code_do (code, apsis_call (show, step));
  if (dial->is_arc)
    apsis_code_end (code);
}

static void
put_face (ApsisLowering *lowering, const ApsisDial *dial)
{
  lowering->build->dialect->artwork->draw_kept_bitmap (lowering->build, dial->face, dial->box.x, dial->box.y);
}

/* Only those that differ are drawn. One more than the count on the glass is kept, so that 0 is for not known. */
static void
draw_segments (ApsisLowering *lowering, const ApsisDial *dial, ApsisCode *code, ApsisTerm step)
{
  ApsisCell shown = apsis_lower_memory (lowering, lowering->piece->source, "segments", APSIS_CELL_BYTE, 2, NULL);
  ApsisCell goal = apsis_cell_after (shown, 1);
  gboolean lit = apsis_colour_is_lit (apsis_colour (dial->node, "needle-colour"));
  ApsisTerm count = apsis_load (shown), grows;

  apsis_code_op_with (code, APSIS_RT_OP_NOTE, step);
  apsis_code_if (code, apsis_not (apsis_in_mode (APSIS_RT_PROBE)));
  apsis_code_store (code, goal, apsis_plus (step, 1));
  apsis_code_if (code, apsis_or (apsis_in_mode (APSIS_RT_FRESH),
                                 dial->covers_face ? apsis_or (apsis_not (count), apsis_less (apsis_load (goal), count))
                                                   : apsis_not (count)));
  put_face (lowering, dial);
  apsis_code_store (code, shown, apsis_constant (1));
  apsis_code_end (code);
  apsis_code_while (code, apsis_different (count, apsis_load (goal)));
  grows = apsis_load (apsis_code_let (code, apsis_less (count, apsis_load (goal))));
  put_mark (lowering->build, dial, code, apsis_load (apsis_code_let (code, apsis_plus (apsis_add (count, grows), -2))),
            apsis_is (grows, lit));
  apsis_code_store (code, shown, apsis_plus (apsis_add (count, apsis_times (grows, 2)), -1));
  apsis_code_yield (code);
  apsis_code_end (code);
  apsis_code_end (code);
}

static void
draw_pointer (ApsisLowering *lowering, const ApsisDial *dial, ApsisCode *code, ApsisTerm value, ApsisTerm place)
{
  const ApsisBuild *build = lowering->build;
  ApsisTerm step = apsis_load (apsis_code_let (code, place));

  if (lowering->whole && (dial->way == APSIS_DIAL_PICTURES || !apsis_rect_is_empty (dial->readout)))
    apsis_lower_holding (lowering, code);
  put_face (lowering, dial);
  apsis_code_if (code, apsis_known (value));
  if (dial->way == APSIS_DIAL_PICTURES)
    put_pictures (build, dial, code, step);
  else if (build->in_colour)
    put_triangle (build, dial, code, step);
  else
    put_mark (build, dial, code, step, apsis_constant (1));
  apsis_code_end (code);
}

/* It is drawn last, and so lies over the needle. */
static void
draw_readout (ApsisLowering *lowering, const ApsisDial *dial, ApsisCode *code, ApsisTerm value)
{
  ApsisBuild *build = lowering->build;
  const ApsisBinding *binding = lowering->piece->binding;
  ApsisWriter out = apsis_pen_writer (build, code);
  ApsisCode *format = apsis_table_for_format (code->codes, &(ApsisTextFormat){ .measures = binding->measures,
                                                                               .room = binding->room,
                                                                               .decimals = binding->decimals,
                                                                               .unit = binding->unit,
                                                                               .point = build->point,
                                                                               .only_numbers = TRUE });
  ApsisTerm width = apsis_load (apsis_code_let (code, apsis_fit_number (format, value)));
  ApsisTerm x = apsis_plus (apsis_divide (apsis_subtract (apsis_constant (binding->room), width), apsis_constant (2)),
                            dial->readout.x);
  ApsisTerm y = apsis_constant (dial->readout.y);

  apsis_code_put (code, dial->lettering);
  if (!build->in_colour)
    {
      if (dial->is_arc)
        apsis_glk_draw_filled_rectangle (out, 0, APSIS_CORNERS (dial->readout));
      else
        apsis_pen_band (build, code, apsis_rect (0, dial->readout.y, 1, dial->readout.height), APSIS_TOWARD_RIGHT,
                        apsis_floor (x), apsis_maximum (width, apsis_constant (1)), APSIS_OFF);
      APSIS_PEN_FILL_IN (code, apsis_glk_set_cursor_coordinate (out, 0, 0), x, y);
      apsis_code_put_fitted (code);
      return;
    }
  APSIS_PEN_FILL_IN (code, apsis_gtt_set_cursor (out, 0, 0), x, y);
  apsis_gtt_print_utf8 (out, "");
  g_byte_array_set_size (code->out, code->out->len - 1);
  apsis_code_put_fitted (code);
  apsis_append_u8 (code->out, 0);
  build->dialect->screens->set_defaults (build);
}

void
apsis_dial_draw (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisDial *dial = lowering->piece->data;
  const ApsisBinding *binding = lowering->piece->binding;
  ApsisReading reading;
  ApsisTerm step;

  apsis_lower_reading (lowering, &reading, NULL);
  step = apsis_spread (reading.number, binding->minimum, binding->maximum, 0, dial->steps);
  if (dial->way == APSIS_DIAL_SEGMENTS)
    draw_segments (lowering, dial, code, step);
  else
    draw_pointer (lowering, dial, code, reading.number, step);
  if (apsis_rect_is_empty (dial->readout))
    return;
  if (dial->way == APSIS_DIAL_PICTURES)
    apsis_code_yield (code);
  draw_readout (lowering, dial, code, reading.number);
}
