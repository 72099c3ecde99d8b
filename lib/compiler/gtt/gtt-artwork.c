/* Shapes, pictures and text in a GTT's commands and files. */
#include "compiler/gtt/gtt-artwork.h"

#include "compiler/paint/fonts.h"
#include "compiler/paint/paint.h"
#include "compiler/paint/stencil.h"
#include "compiler/problems.h"
#include "compiler/store.h"
#include "formats/bitmap.h"
#include "formats/gtt-files.h"

/* Stands for transparency on a GTT. A pixel that has this colour is given the next. */
#define KEY_COLOUR 0xFF00FF

static void
use_colour (ApsisBuild *build, ApsisColour colour)
{
  apsis_gtt_set_drawing_color (apsis_out (build), APSIS_RGB (colour));
}

static void
fill (ApsisBuild *build, ApsisRect box, ApsisColour colour)
{
  apsis_gtt_fill_rectangle (apsis_out (build), APSIS_BOX (box));
}

static gboolean
can_draw_shape (ApsisBuild *build, const ApsisShape *shape)
{
  gboolean filled = shape->thickness == 0;

  if (shape->type == APSIS_SHAPE_ELLIPSE)
    return apsis_build_has (build, filled ? APSIS_CMD_FILL_ELLIPSE : APSIS_CMD_DRAW_ELLIPSE);
  if (shape->type != APSIS_SHAPE_RECTANGLE)
    return !filled || apsis_build_has (build, APSIS_CMD_FILL_TRIANGLE);
  return shape->radius == 0
         || apsis_build_has (build, filled ? APSIS_CMD_FILL_ROUNDED_RECTANGLE : APSIS_CMD_DRAW_ROUNDED_RECTANGLE);
}

static void
draw_shape (ApsisBuild *build, const ApsisShape *shape, ApsisColour colour)
{
  ApsisRect box = shape->box;
  gboolean filled = shape->thickness == 0;
  int radius = MIN (shape->radius, (MIN (box.width, box.height) - 1) / 2);
  const int *p = shape->points;

  if (shape->type == APSIS_SHAPE_ELLIPSE)
    (filled ? apsis_gtt_fill_ellipse : apsis_gtt_draw_ellipse) (apsis_out (build), box.x + box.width / 2,
                                                                box.y + box.height / 2, box.width / 2, box.height / 2);
  else if (shape->type == APSIS_SHAPE_TRIANGLE && filled)
    apsis_gtt_fill_triangle (apsis_out (build), p[0], p[1], p[2], p[3], p[4], p[5]);
  else if (shape->type != APSIS_SHAPE_RECTANGLE)
    apsis_emit_lines (build, shape);
  else if (shape->radius > 0)
    (filled ? apsis_gtt_fill_rounded_rectangle : apsis_gtt_draw_rounded_rectangle) (apsis_out (build), APSIS_BOX (box),
                                                                                    radius);
  else
    (filled ? apsis_gtt_fill_rectangle : apsis_gtt_draw_rectangle) (apsis_out (build), APSIS_BOX (box));
}

static const char *
store_bmp (ApsisBuild *build, const ApsisSurface *surface, const ApsisSurface *mask, const ApsisNode *owner)
{
  g_autoptr (ApsisSurface) keyed = mask != NULL ? apsis_surface_copy (surface) : NULL;
  ApsisPixel key = apsis_pixel_from_rgb (KEY_COLOUR);
  g_autoptr (GBytes) file = NULL;
  g_autoptr (GError) error = NULL;

  /* Every picture of the screen, and what is baked into other pictures, is drawn by a virtual GTT from this file. */
  if (!apsis_picture_check_bmp_reader (&error))
    apsis_report_error (build, "asset", "%s", error->message);
  for (gsize i = 0; keyed != NULL && i < (gsize) keyed->width * keyed->height; i++)
    keyed->pixels[i] = mask->pixels[i] == 0 ? key : keyed->pixels[i] - (keyed->pixels[i] == key);
  file = apsis_surface_encode_bmp (keyed != NULL ? keyed : surface);
  return apsis_store_on_card (build, file, "bmp", owner);
}

static const char *
store_slices (ApsisBuild *build, const ApsisSurface *surface, const ApsisSurface *mask, const ApsisSlices *slices,
              const ApsisNode *owner)
{
  g_autoptr (GBytes) file =
      apsis_gtt_nine_slice_encode (&(ApsisGttNineSlice){ .bitmap = (char *) store_bmp (build, surface, mask, owner),
                                                         .slices = *slices,
                                                         .has_transparent = mask != NULL,
                                                         .transparent = KEY_COLOUR });

  return apsis_store_on_card (build, file, "txt", owner);
}

/* A slot that is the present widget's alone on this screen. */
static int
take_slot (ApsisBuild *build, ApsisBuffer buffer)
{
  int slot = APSIS_SLOT_EMPTY - 1 - (int) (build->scene->slots[buffer] + build->piece->n_slots[buffer]++);

  if (slot >= 0)
    return slot;
  apsis_report_error (build, "slots-full",
                      _ ("The display has no room left for its pictures. Move some widgets to another screen."));
  return APSIS_SLOT_EMPTY;
}

void
apsis_emit_clear_pixel (ApsisBuild *build)
{
  g_autoptr (ApsisSurface) pixel = apsis_surface_new (APSIS_FORMAT_RGB565, 1, 1);
  g_autoptr (ApsisSurface) mask = apsis_surface_new (APSIS_FORMAT_MONO, 1, 1);

  apsis_gtt_load_bitmap (apsis_out (build), APSIS_SLOT_EMPTY, store_bmp (build, pixel, mask, NULL));
  apsis_gtt_set_bitmap_transparency (apsis_out (build), APSIS_SLOT_EMPTY, APSIS_RGB (KEY_COLOUR));
}

static void
draw_kept_bitmap (ApsisBuild *build, int id, int x, int y)
{
  apsis_gtt_display_bitmap (apsis_out (build), id, x, y);
}

static void
draw_surface (ApsisBuild *build, int x, int y, const ApsisSurface *surface, const ApsisSurface *mask,
              const ApsisNode *owner)
{
  apsis_gtt_load_bitmap (apsis_out (build), APSIS_SLOT_PASSING, store_bmp (build, surface, mask, owner));
  if (mask != NULL)
    apsis_gtt_set_bitmap_transparency (apsis_out (build), APSIS_SLOT_PASSING, APSIS_RGB (KEY_COLOUR));
  draw_kept_bitmap (build, APSIS_SLOT_PASSING, x, y);
}

static gboolean
can_draw_image (ApsisBuild *build, const ApsisImage *image, guint frame, ApsisRect place, gboolean resized)
{
  return image->frames[frame].mask == NULL || image->keyed;
}

static void
draw_nine_slice (ApsisBuild *build, const ApsisImage *image, guint frame, ApsisRect place, const ApsisNode *owner)
{
  const ApsisImageFrame *shown = &image->frames[frame];

  apsis_gtt_load_nine_slice (apsis_out (build), APSIS_SLOT_PASSING,
                             store_slices (build, shown->surface, shown->mask, &image->slices, owner));
  apsis_gtt_draw_nine_slice (apsis_out (build), APSIS_SLOT_PASSING, APSIS_BOX (place));
}

static int
keep_picture (ApsisBuild *build, const ApsisSurface *surface, const ApsisSurface *mask, const ApsisSlices *slices,
              const ApsisNode *owner)
{
  int id = take_slot (build, slices != NULL ? APSIS_BUFFER_NINE_SLICES : APSIS_BUFFER_BITMAPS);
  GByteArray *out = apsis_build_redirect (build, build->piece->loads);

  if (slices != NULL)
    apsis_gtt_load_nine_slice (apsis_out (build), id, store_slices (build, surface, mask, slices, owner));
  else
    apsis_gtt_load_bitmap (apsis_out (build), id, store_bmp (build, surface, mask, owner));
  if (slices == NULL && mask != NULL)
    apsis_gtt_set_bitmap_transparency (apsis_out (build), id, APSIS_RGB (KEY_COLOUR));
  apsis_build_redirect (build, out);
  return id;
}

static int
store_picture (ApsisBuild *build, const ApsisImage *image, const ApsisSlices *slices, const ApsisNode *owner,
               const char **path)
{
  const ApsisImageFrame *first = &image->frames[0];

  *path = slices != NULL ? store_slices (build, first->surface, first->mask, slices, owner)
                         : store_bmp (build, first->surface, image->keyed ? first->mask : NULL, owner);
  return 0;
}

static int
store_animation (ApsisBuild *build, const GArray *frames, const ApsisNode *owner, const char **path)
{
  g_autoptr (GArray) lines = apsis_gtt_frames_new ();
  g_autoptr (GBytes) file = NULL;

  for (guint i = 0; i < frames->len; i++)
    {
      const ApsisFrame *frame = &g_array_index (frames, ApsisFrame, i);
      ApsisGttFrame line = { .milliseconds = frame->milliseconds,
                             .bitmap = g_strdup (store_bmp (build, frame->surface, NULL, owner)) };

      g_array_append_val (lines, line);
    }
  file = apsis_gtt_animation_encode (lines);
  *path = apsis_store_on_card (build, file, "txt", owner);
  return 0;
}

void
apsis_emit_font (ApsisBuild *build, const ApsisTextFont *font)
{
  apsis_bit_set (build->piece->fonts, font->id);
  apsis_gtt_set_current_font (apsis_out (build), font->id);
  apsis_gtt_set_font_size (apsis_out (build), font->points);
}

static void
draw_outline_text (ApsisBuild *build, const ApsisTextFont *font, ApsisColour colour, int x, int y, const char *text)
{
  apsis_emit_font (build, font);
  apsis_gtt_set_font_color (apsis_out (build), APSIS_RGB (colour));
  apsis_gtt_set_cursor (apsis_out (build), x, y);
  apsis_gtt_print_utf8 (apsis_out (build), text);
}

const ApsisArtworkOps apsis_gtt_artwork_ops = {
  .use_colour = use_colour,
  .fill = fill,
  .can_draw_shape = can_draw_shape,
  .draw_shape = draw_shape,
  .draw_surface = draw_surface,
  .can_draw_image = can_draw_image,
  .draw_nine_slice = draw_nine_slice,
  .keep_picture = keep_picture,
  .draw_kept_bitmap = draw_kept_bitmap,
  .store_picture = store_picture,
  .store_animation = store_animation,
  .draw_outline_text = draw_outline_text,
};
