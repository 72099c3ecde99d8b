/* A virtual GTT's shapes, and the way from its buffer to the glass. */
#include "emulator/gtt/gtt-drawing-handlers.h"

#include "emulator/interpreter.h"

/* Bringing so many to the glass counts as one more command of a script. */
#define PIXELS_PER_COMMAND 32768

void
apsis_gtt_flush (Gtt *self, ApsisRect area)
{
  ApsisSurface *glass = self->base.screen;
  const ApsisSurface *canvas = self->base.canvas;
  int turn = gtt_turn (self);

  area = apsis_rect_intersect (area, apsis_surface_bounds (canvas));
  apsis_emulator_add_cost (&self->base, area.width * area.height / PIXELS_PER_COMMAND);
  if (turn == 0)
    apsis_surface_blit (glass, area.x, area.y, canvas, area);
  for (int y = area.y; turn != 0 && y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      apsis_surface_set (glass, turn == 3 ? y : glass->width - 1 - (turn == 1 ? y : x),
                         turn == 1 ? x : glass->height - 1 - (turn == 2 ? y : x), apsis_surface_get (canvas, x, y));
}

void
apsis_gtt_show (Gtt *self)
{
  if (!self->manual)
    apsis_gtt_flush (self, apsis_surface_take_damage (self->base.canvas));
}

static int
clear_screen (Gtt *self, const ApsisCall *call)
{
  apsis_surface_fill (self->base.canvas, self->base.canvas->clip, gtt_pixel (self->background));
  self->pen[0] = self->pen[1] = 0;
  self->cursor[0] = self->window[0];
  self->cursor[1] = self->window[1];
  return GTT_DONE;
}

static int
line_to (Gtt *self, int x, int y)
{
  apsis_draw_line (self->base.canvas, self->pen[0], self->pen[1], x, y, gtt_pixel (self->colour));
  self->pen[0] = x;
  self->pen[1] = y;
  return GTT_DONE;
}

static int
continue_line (Gtt *self, const ApsisCall *call)
{
  return line_to (self, ARG (0), ARG (1));
}

static int
draw_line (Gtt *self, const ApsisCall *call)
{
  self->pen[0] = ARG (0);
  self->pen[1] = ARG (1);
  return line_to (self, ARG (2), ARG (3));
}

static gboolean
is_filled (const Gtt *self)
{
  switch (self->base.command)
    {
    case APSIS_CMD_FILL_RECTANGLE:
    case APSIS_CMD_FILL_ROUNDED_RECTANGLE:
    case APSIS_CMD_FILL_CIRCLE:
    case APSIS_CMD_FILL_ELLIPSE:
    case APSIS_CMD_FILL_TRIANGLE:
      return TRUE;
    default:
      return FALSE;
    }
}

static int
draw_rectangle (Gtt *self, const ApsisCall *call)
{
  apsis_draw_rectangle (self->base.canvas, gtt_box (call, 0),
                        call->command->params[4].type != APSIS_PARAM_END ? ARG (4) : 0, is_filled (self),
                        gtt_pixel (self->colour));
  return GTT_DONE;
}

static int
draw_ellipse (Gtt *self, const ApsisCall *call)
{
  int across = ARG (2), down = ARG (apsis_params_count (call->command->params) - 1);

  apsis_draw_ellipse (self->base.canvas, apsis_rect (ARG (0) - across, ARG (1) - down, 2 * across + 1, 2 * down + 1),
                      is_filled (self), gtt_pixel (self->colour));
  return GTT_DONE;
}

static int
draw_triangle (Gtt *self, const ApsisCall *call)
{
  apsis_draw_triangle (self->base.canvas, (int[]){ ARG (0), ARG (1), ARG (2), ARG (3), ARG (4), ARG (5) },
                       is_filled (self), gtt_pixel (self->colour));
  return GTT_DONE;
}

static int
scroll (Gtt *self, const ApsisCall *call)
{
  apsis_surface_scroll (self->base.canvas, gtt_box (call, 0), ARG (4), ARG (5), gtt_pixel (self->background));
  return GTT_DONE;
}

static int
flush_all (Gtt *self, const ApsisCall *call)
{
  apsis_gtt_flush (self, apsis_surface_take_damage (self->base.canvas));
  return GTT_DONE;
}

static int
flush_region (Gtt *self, const ApsisCall *call)
{
  apsis_gtt_flush (self, gtt_box (call, 0));
  return GTT_DONE;
}

static int
set_orientation (Gtt *self, const ApsisCall *call)
{
  ApsisTarget turned = self->base.target;
  ApsisRect bounds;

  turned.orientation = ARG (0) & 3;
  bounds = apsis_target_bounds (&turned);
  if (self->base.follows_turns && turned.orientation != self->base.target.orientation)
    {
      self->base.target = turned;
      apsis_surface_unref (self->base.screen);
      self->base.screen = apsis_surface_new (APSIS_FORMAT_RGB565, bounds.width, bounds.height);
    }
  else if ((int) turned.orientation == self->orientation)
    return GTT_DONE;
  self->orientation = turned.orientation;
  self->window[0] = self->window[1] = 0;
  self->window[2] = bounds.width;
  self->window[3] = bounds.height;
  apsis_surface_unref (self->base.canvas);
  self->base.canvas = apsis_surface_new (APSIS_FORMAT_RGB565, self->window[2], self->window[3]);
  return clear_screen (self, call);
}

static int
read_screen (Gtt *self, const ApsisCall *call)
{
  g_autoptr (GByteArray) pixels = g_byte_array_new ();
  g_autoptr (GBytes) data = NULL;
  ApsisRect area = gtt_box (call, 0);

  if ((gint64) area.width * area.height >= APSIS_GTT_READ_LIMIT || ARG (4) == 2 || ARG (4) > 3)
    return APSIS_GTT_BAD_PARAMETERS;
  for (int i = 0; i < area.width * area.height; i++)
    {
      ApsisPixel pixel = apsis_surface_get (self->base.canvas, area.x + i % area.width, area.y + i / area.width);

      apsis_append_uint (
          pixels, ARG (4) == 0 ? pixel : apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, pixel), ARG (4) == 0 ? 2 : 3,
          ARG (4) == 3 || (ARG (4) == 0 && QUIRK (SWAPPED_PIXELS)) ? APSIS_LITTLE_ENDIAN : APSIS_BIG_ENDIAN);
    }
  data = apsis_bytes_take (pixels);
  return apsis_gtt_reply (self, call, (GttReply){ .numbers = { APSIS_GTT_SUCCESS, ARG (4) }, .bytes = data });
}

const GttHandler apsis_gtt_drawing_handlers[] = {
  { APSIS_CMD_CLEAR_SCREEN, .run = clear_screen },
  { APSIS_CMD_SET_BACKGROUND_DRAWING_COLOR, .store = FIELD (background) },
  { APSIS_CMD_GET_BACKGROUND_DRAWING_COLOR, .fetch = FIELD (background) },
  { APSIS_CMD_SET_DRAWING_COLOR, .store = FIELD (colour) },
  { APSIS_CMD_GET_DRAWING_COLOR, .fetch = FIELD (colour) },
  { APSIS_CMD_SET_PIXEL, .store = FIELD (pen), .run = continue_line },
  { APSIS_CMD_DRAW_LINE, .run = draw_line },
  { APSIS_CMD_CONTINUE_LINE, .run = continue_line },
  { APSIS_CMD_DRAW_RECTANGLE, .run = draw_rectangle },
  { APSIS_CMD_FILL_RECTANGLE, .run = draw_rectangle },
  { APSIS_CMD_DRAW_ROUNDED_RECTANGLE, .run = draw_rectangle },
  { APSIS_CMD_FILL_ROUNDED_RECTANGLE, .run = draw_rectangle },
  { APSIS_CMD_DRAW_CIRCLE, .run = draw_ellipse },
  { APSIS_CMD_FILL_CIRCLE, .run = draw_ellipse },
  { APSIS_CMD_DRAW_ELLIPSE, .run = draw_ellipse },
  { APSIS_CMD_FILL_ELLIPSE, .run = draw_ellipse },
  { APSIS_CMD_DRAW_TRIANGLE, .run = draw_triangle },
  { APSIS_CMD_FILL_TRIANGLE, .run = draw_triangle },
  { APSIS_CMD_SCROLL, .run = scroll },
  { APSIS_CMD_SET_MANUAL_FLUSH, .store = FIELD (manual) },
  { APSIS_CMD_MANUAL_FLUSH, .run = flush_all },
  { APSIS_CMD_FLUSH_REGION, .run = flush_region },
  { APSIS_CMD_SET_PANEL_ORIENTATION, .run = set_orientation },
  { APSIS_CMD_READ_SCREEN_RECTANGLE, .run = read_screen },
  { 0 },
};
