/* A virtual GLK's shapes, pictures, animations and graphs. */
#include "emulator/glk/glk-drawing-handlers.h"

#include "emulator/emulator-files.h"
#include "emulator/interpreter.h"

typedef struct
{
  ApsisSurface *surface;
  ApsisSlices slices;
} NineSlice;

static gpointer
decode_bitmap (GBytes *file, GError **error)
{
  return apsis_bitmap_decode (file, error);
}

static gpointer
decode_animation (GBytes *file, GError **error)
{
  return apsis_animation_decode (file, error);
}

static gpointer
decode_interleaved_animation (GBytes *file, GError **error)
{
  g_autoptr (GBytes) usual = apsis_animation_reorder (file, FALSE);

  return apsis_animation_decode (usual, error);
}

static gpointer
decode_nine_slice (GBytes *file, GError **error)
{
  NineSlice nine;

  nine.surface = apsis_nine_slice_decode (file, &nine.slices, error);
  return nine.surface != NULL ? g_memdup2 (&nine, sizeof nine) : NULL;
}

static void
nine_slice_free (gpointer nine)
{
  apsis_surface_unref (((NineSlice *) nine)->surface);
  g_free (nine);
}

static const ApsisFileReader bitmap_reader = { decode_bitmap, (GDestroyNotify) apsis_surface_unref };
static const ApsisFileReader animation_reader = { decode_animation, (GDestroyNotify) g_array_unref };
static const ApsisFileReader interleaved_reader = { decode_interleaved_animation, (GDestroyNotify) g_array_unref };
static const ApsisFileReader nine_slice_reader = { decode_nine_slice, nine_slice_free };

static void
line_to (Glk *self, int x, int y)
{
  apsis_draw_line (self->base.canvas, self->pen[0], self->pen[1], x, y, self->colour != 0);
  self->pen[0] = x;
  self->pen[1] = y;
}

static void
continue_line (Glk *self, const ApsisCall *call)
{
  line_to (self, ARG (0), ARG (1));
}

static void
draw_line (Glk *self, const ApsisCall *call)
{
  self->pen[0] = ARG (0);
  self->pen[1] = ARG (1);
  line_to (self, ARG (2), ARG (3));
}

static gboolean
is_filled (const Glk *self)
{
  switch (self->base.command)
    {
    case APSIS_CMD_DRAW_FILLED_RECTANGLE:
    case APSIS_CMD_DRAW_FILLED_ROUNDED_RECTANGLE:
    case APSIS_CMD_DRAW_FILLED_CIRCLE:
    case APSIS_CMD_DRAW_FILLED_ELLIPSE:
      return TRUE;
    default:
      return FALSE;
    }
}

static void
draw_rectangle (Glk *self, const ApsisCall *call)
{
  apsis_draw_rectangle (self->base.canvas, glk_corners (call, 1), 0, is_filled (self), ARG (0) != 0);
}

static void
draw_rounded (Glk *self, const ApsisCall *call)
{
  apsis_draw_rectangle (self->base.canvas, glk_corners (call, 0), ARG (4), is_filled (self), self->colour != 0);
}

static void
draw_ellipse (Glk *self, const ApsisCall *call)
{
  int across = ARG (2), down = ARG (apsis_params_count (call->command->params) - 1);

  apsis_draw_ellipse (self->base.canvas, apsis_rect (ARG (0) - across, ARG (1) - down, 2 * across + 1, 2 * down + 1),
                      is_filled (self), self->colour != 0);
}

static void
scroll_screen (Glk *self, const ApsisCall *call)
{
  apsis_surface_scroll (self->base.canvas, glk_corners (call, 0), ARG (4), ARG (5), 0);
}

void
apsis_glk_paint_bitmap (Glk *self, int id, int x, int y)
{
  const ApsisSurface *bitmap = apsis_glk_read (self, APSIS_FILE_BITMAP, id, &bitmap_reader);
  const ApsisSurface *mask = apsis_glk_has_file (self, APSIS_FILE_BITMAP_MASK, id)
                                 ? apsis_glk_read (self, APSIS_FILE_BITMAP_MASK, id, &bitmap_reader)
                                 : NULL;

  if (bitmap != NULL)
    apsis_surface_paste (self->base.canvas, x, y, bitmap, mask, APSIS_OPAQUE);
}

static void
draw_bitmap (Glk *self, const ApsisCall *call)
{
  apsis_glk_paint_bitmap (self, ARG (0), ARG (1), ARG (2));
}

static void
draw_partial_bitmap (Glk *self, const ApsisCall *call)
{
  ApsisRect old = apsis_surface_narrow_clip (self->base.canvas, apsis_rect (ARG (1), ARG (2), ARG (5), ARG (6)));

  apsis_glk_paint_bitmap (self, ARG (0), ARG (1) - ARG (3), ARG (2) - ARG (4));
  apsis_surface_set_clip (self->base.canvas, old);
}

static void
draw_bitmap_direct (Glk *self, const ApsisCall *call)
{
  ApsisReader reader = apsis_reader (call->args[2].data + 2, call->args[2].size - 2);
  g_autoptr (ApsisSurface) bitmap = apsis_bits_unpack (&reader, call->args[2].data[0], call->args[2].data[1]);

  if (apsis_emulator_in_script (&self->base))
    apsis_emulator_warn (&self->base, _ ("DrawBitmapDirect does not work in a stored script."));
  else
    apsis_surface_paste (self->base.canvas, ARG (0), ARG (1), bitmap, NULL, APSIS_OPAQUE);
}

static ApsisSurface *
resized (Glk *self, ApsisFileType type, int id, ApsisRect box)
{
  const NineSlice *nine = apsis_glk_read (self, type, id, &nine_slice_reader);

  return nine != NULL ? apsis_nine_slice_resize (nine->surface, &nine->slices, box.width, box.height) : NULL;
}

static void
paint_nine_slice (Glk *self, int id, ApsisRect box)
{
  g_autoptr (ApsisSurface) picture = resized (self, APSIS_FILE_NINE_SLICE, id, box);
  g_autoptr (ApsisSurface) mask = apsis_glk_has_file (self, APSIS_FILE_NINE_SLICE_MASK, id)
                                      ? resized (self, APSIS_FILE_NINE_SLICE_MASK, id, box)
                                      : NULL;

  if (picture != NULL)
    apsis_surface_paste (self->base.canvas, box.x, box.y, picture, mask, APSIS_OPAQUE);
}

static void
draw_nine_slice (Glk *self, const ApsisCall *call)
{
  paint_nine_slice (self, ARG (0), glk_corners (call, 1));
}

static void
show_frame (Glk *self, GlkAnimation *animation, int number, gboolean running)
{
  const GArray *frames = apsis_glk_read (self, APSIS_FILE_ANIMATION, animation->file,
                                         QUIRK (INTERLEAVED_ANIMATION) ? &interleaved_reader : &animation_reader);
  const ApsisFrame *frame;

  animation->due = 0;
  if (frames == NULL)
    return;
  animation->frame = number < (int) frames->len ? number : 0;
  frame = &g_array_index (frames, ApsisFrame, animation->frame);
  apsis_surface_paste (self->base.canvas, animation->x, animation->y, frame->surface, NULL, APSIS_OPAQUE);
  if (running)
    animation->due = self->base.now + APSIS_MILLISECONDS (MAX (frame->milliseconds, 100));
  apsis_emulator_is_due (&self->base, animation->due);
}

void
apsis_glk_tick_animations (Glk *self)
{
  for (GlkAnimation *animation = self->animations; animation < self->animations + GLK_SLOTS; animation++)
    if (apsis_emulator_is_due (&self->base, animation->due))
      show_frame (self, animation, animation->frame + 1, TRUE);
}

static void
display_animation (Glk *self, const ApsisCall *call)
{
  int x = (int) apsis_params_count (call->command->params) - 2;

  if (!apsis_glk_check_id (self, call, ARG (0), GLK_SLOTS))
    return;
  self->animations[ARG (0)] = (GlkAnimation){ .shown = TRUE, .file = ARG (x - 1), .x = ARG (x), .y = ARG (x + 1) };
  show_frame (self, &self->animations[ARG (0)], 0, FALSE);
}

static GlkAnimation *
find_animation (Glk *self, const ApsisCall *call)
{
  return apsis_glk_check_id (self, call, ARG (0), GLK_SLOTS) && self->animations[ARG (0)].shown
             ? &self->animations[ARG (0)]
             : NULL;
}

static void
delete_animation (Glk *self, const ApsisCall *call)
{
  GlkAnimation *animation = find_animation (self, call);

  if (animation != NULL)
    *animation = (GlkAnimation){ 0 };
}

static void
start_stop_animation (Glk *self, const ApsisCall *call)
{
  GlkAnimation *animation = find_animation (self, call);

  if (animation != NULL && ARG (1) != 0)
    show_frame (self, animation, animation->frame, TRUE);
  else if (animation != NULL)
    animation->due = 0;
}

static void
set_frame (Glk *self, const ApsisCall *call)
{
  GlkAnimation *animation = find_animation (self, call);

  if (animation != NULL)
    show_frame (self, animation, ARG (1), animation->due != 0);
}

static void
get_frame (Glk *self, const ApsisCall *call)
{
  const GlkAnimation *animation = find_animation (self, call);

  glk_send (self, animation != NULL ? animation->frame : 0, 1);
}

static void
init_bar (Glk *self, const ApsisCall *call)
{
  static const ApsisToward directions[] = { APSIS_TOWARD_UP, APSIS_TOWARD_RIGHT, APSIS_TOWARD_DOWN, APSIS_TOWARD_LEFT };
  gboolean sliced = call->command->params[6].type != APSIS_PARAM_END;

  if (apsis_glk_check_id (self, call, ARG (0), apsis_target_limit (&self->base.target, APSIS_LIMIT_BAR_GRAPHS)))
    self->bars[ARG (0)] = (GlkBar){ .box = glk_corners (call, 2),
                                    .toward = directions[ARG (1) & 3],
                                    .sliced = sliced,
                                    .foreground = sliced ? ARG (6) : 0,
                                    .background = sliced ? ARG (7) : 0,
                                    .length = -1 };
}

static void
draw_bar (Glk *self, const ApsisCall *call)
{
  GlkBar *bar = &self->bars[ARG (0) & 0xFF];
  int length = MIN (ARG (1), apsis_rect_length (bar->box, bar->toward));
  ApsisRect filled = apsis_rect_band (bar->box, bar->toward, 0, length);

  if (!apsis_glk_check_defined (self, call, bar->box))
    return;
  if (bar->sliced)
    {
      paint_nine_slice (self, bar->background, bar->box);
      paint_nine_slice (self, bar->foreground, filled);
      return;
    }
  if (bar->length < 0 || length == 0)
    {
      apsis_surface_fill (self->base.canvas, bar->box, 0);
      apsis_surface_fill (self->base.canvas, filled, 1);
    }
  else /* Only what has changed is drawn, so a bar that was painted over stays damaged until it is set to 0. */
    apsis_surface_fill (self->base.canvas,
                        apsis_rect_band (bar->box, bar->toward, MIN (length, bar->length), ABS (length - bar->length)),
                        length > bar->length);
  bar->length = length;
}

/* The scroller moves whole bytes of the screen's memory. */
static void
init_scroller (Glk *self, const ApsisCall *call)
{
  ApsisRect box = glk_corners (call, 1);

  if (apsis_glk_check_id (self, call, ARG (0), apsis_target_limit (&self->base.target, APSIS_LIMIT_STRIP_CHARTS)))
    self->scrollers[ARG (0)] =
        apsis_rect_from_corners (box.x & ~7, box.y, apsis_rect_right (box) | 7, apsis_rect_bottom (box));
}

static void
shift_scroller (Glk *self, const ApsisCall *call)
{
  int id = ARG (0) & 0x7F;

  if (apsis_glk_check_id (self, call, id, G_N_ELEMENTS (self->scrollers))
      && apsis_glk_check_defined (self, call, self->scrollers[id]))
    apsis_surface_scroll (self->base.canvas, self->scrollers[id], ARG (0) & 0x80 ? 8 : -8, 0, 0);
}

static void
init_chart (Glk *self, const ApsisCall *call)
{
  /* The manual names the edge that values rise from, and the way that old ones move. */
  static const ApsisToward times[] = { APSIS_TOWARD_RIGHT, APSIS_TOWARD_DOWN, APSIS_TOWARD_LEFT,  APSIS_TOWARD_UP,
                                       APSIS_TOWARD_LEFT,  APSIS_TOWARD_UP,   APSIS_TOWARD_RIGHT, APSIS_TOWARD_DOWN };
  static const ApsisToward rises[] = { APSIS_TOWARD_UP, APSIS_TOWARD_RIGHT, APSIS_TOWARD_DOWN, APSIS_TOWARD_LEFT };

  if (apsis_glk_check_id (self, call, ARG (0), G_N_ELEMENTS (self->charts)))
    self->charts[ARG (0)] = (GlkChart){ .trace = { .box = glk_corners (call, 1),
                                                   .minimum = ARG (5),
                                                   .maximum = ARG (6),
                                                   .step = CLAMP (ARG (7), 1, 255),
                                                   .type = ARG (8) & 15,
                                                   .time = times[ARG (8) >> 5 & 7],
                                                   .rise = rises[ARG (8) >> 5 & 3] },
                                        .nine_slice = ARG (9) };
}

static void
update_chart (Glk *self, const ApsisCall *call)
{
  static const int moves[][2] = { { -1, 0 }, { 0, 1 }, { 1, 0 }, { 0, -1 } };
  GlkChart *chart = &self->charts[ARG (0) & 7];
  const ApsisTrace *trace = &chart->trace;
  int start = apsis_rect_length (trace->box, trace->time) - trace->step;

  if (!apsis_glk_check_id (self, call, ARG (0), G_N_ELEMENTS (self->charts))
      || !apsis_glk_check_defined (self, call, trace->box))
    return;
  apsis_surface_scroll (self->base.canvas, trace->box, moves[trace->time][0] * trace->step,
                        moves[trace->time][1] * trace->step, 0);
  if (trace->type == APSIS_TRACE_NINE_SLICE)
    paint_nine_slice (self, chart->nine_slice,
                      apsis_rect_intersect (trace->box, apsis_trace_bar (trace, start, ARG (1))));
  else
    apsis_trace_draw (trace, self->base.canvas, start, chart->started ? chart->last : ARG (1), ARG (1), 1);
  chart->last = ARG (1);
  chart->started = TRUE;
}

const GlkHandler apsis_glk_drawing_handlers[] = {
  { APSIS_CMD_SET_DRAWING_COLOUR, .store = FIELD (colour) },
  { APSIS_CMD_DRAW_PIXEL, .store = FIELD (pen), .run = continue_line },
  { APSIS_CMD_DRAW_LINE, .run = draw_line },
  { APSIS_CMD_CONTINUE_LINE, .run = continue_line },
  { APSIS_CMD_DRAW_RECTANGLE, .run = draw_rectangle },
  { APSIS_CMD_DRAW_FILLED_RECTANGLE, .run = draw_rectangle },
  { APSIS_CMD_DRAW_ROUNDED_RECTANGLE, .run = draw_rounded },
  { APSIS_CMD_DRAW_FILLED_ROUNDED_RECTANGLE, .run = draw_rounded },
  { APSIS_CMD_DRAW_CIRCLE, .run = draw_ellipse },
  { APSIS_CMD_DRAW_FILLED_CIRCLE, .run = draw_ellipse },
  { APSIS_CMD_DRAW_ELLIPSE, .run = draw_ellipse },
  { APSIS_CMD_DRAW_FILLED_ELLIPSE, .run = draw_ellipse },
  { APSIS_CMD_SCROLL_SCREEN, .run = scroll_screen },
  { APSIS_CMD_DRAW_BITMAP, .run = draw_bitmap },
  { APSIS_CMD_DRAW_PARTIAL_BITMAP, .run = draw_partial_bitmap },
  { APSIS_CMD_DRAW_BITMAP_DIRECT, .run = draw_bitmap_direct },
  { APSIS_CMD_DRAW_NINE_SLICE, .run = draw_nine_slice },
  { APSIS_CMD_DISPLAY_ANIMATION, .run = display_animation },
  { APSIS_CMD_DELETE_ANIMATION, .run = delete_animation },
  { APSIS_CMD_START_STOP_ANIMATION, .run = start_stop_animation },
  { APSIS_CMD_SET_ANIMATION_FRAME, .run = set_frame },
  { APSIS_CMD_GET_ANIMATION_FRAME, .run = get_frame },
  { APSIS_CMD_INIT_BAR_GRAPH, .run = init_bar },
  { APSIS_CMD_INIT_NINE_SLICE_BAR_GRAPH, .run = init_bar },
  { APSIS_CMD_DRAW_BAR_GRAPH, .run = draw_bar },
  { APSIS_CMD_INIT_SCROLLER, .run = init_scroller },
  { APSIS_CMD_SHIFT_SCROLLER, .run = shift_scroller },
  { APSIS_CMD_INIT_STRIP_CHART, .run = init_chart },
  { APSIS_CMD_UPDATE_STRIP_CHART, .run = update_chart },
  { 0 },
};
