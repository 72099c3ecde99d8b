/* Shapes, pictures and text in a GLK's commands and files. */
#include "compiler/glk/glk-artwork.h"

#include "compiler/paint/fonts.h"
#include "compiler/paint/paint.h"
#include "compiler/paint/stencil.h"
#include "compiler/paint/stored-pictures.h"
#include "compiler/paint/text-block.h"
#include "compiler/problems.h"
#include "compiler/store.h"
#include "formats/bitmap.h"
#include "target/quirks.h"

static void
fill (ApsisBuild *build, ApsisRect box, ApsisColour colour)
{
  apsis_glk_draw_filled_rectangle (apsis_out (build), apsis_colour_pixel (build, colour), APSIS_CORNERS (box));
}

static gboolean
can_draw_shape (ApsisBuild *build, const ApsisShape *shape)
{
  gboolean filled = shape->thickness == 0;

  /* It has no coordinates outside its screen. */
  if (!apsis_rect_covers (build->screen, apsis_shape_bounds (shape)))
    return FALSE;
  if (shape->type == APSIS_SHAPE_ELLIPSE)
    return apsis_build_has (build, filled ? APSIS_CMD_DRAW_FILLED_ELLIPSE : APSIS_CMD_DRAW_ELLIPSE);
  if (shape->type != APSIS_SHAPE_RECTANGLE)
    return !filled;
  return shape->radius == 0
         || apsis_build_has (build,
                             filled ? APSIS_CMD_DRAW_FILLED_ROUNDED_RECTANGLE : APSIS_CMD_DRAW_ROUNDED_RECTANGLE);
}

static void
draw_shape (ApsisBuild *build, const ApsisShape *shape, ApsisColour colour)
{
  ApsisRect box = shape->box;
  gboolean filled = shape->thickness == 0;
  int radius = MIN (shape->radius, (MIN (box.width, box.height) - 1) / 2);
  ApsisPixel pixel = apsis_colour_pixel (build, colour);

  if (shape->type == APSIS_SHAPE_RECTANGLE && shape->radius == 0)
    {
      (filled ? apsis_glk_draw_filled_rectangle : apsis_glk_draw_rectangle) (apsis_out (build), pixel,
                                                                             APSIS_CORNERS (box));
      return;
    }
  if (pixel == 0)
    apsis_glk_set_drawing_colour (apsis_out (build), 0);
  if (shape->type == APSIS_SHAPE_ELLIPSE)
    (filled ? apsis_glk_draw_filled_ellipse : apsis_glk_draw_ellipse) (
        apsis_out (build), box.x + box.width / 2, box.y + box.height / 2, box.width / 2, box.height / 2);
  else if (shape->type == APSIS_SHAPE_RECTANGLE)
    (filled ? apsis_glk_draw_filled_rounded_rectangle : apsis_glk_draw_rounded_rectangle) (apsis_out (build),
                                                                                           APSIS_CORNERS (box), radius);
  else
    apsis_emit_lines (build, shape);
  if (pixel == 0)
    apsis_glk_set_drawing_colour (apsis_out (build), 1);
}

/* @slices is NULL for a bitmap. */
static GBytes *
encode_picture (ApsisBuild *build, const ApsisSurface *surface, const ApsisSlices *slices)
{
  g_autoptr (GError) error = NULL;
  GBytes *file =
      slices != NULL ? apsis_nine_slice_encode (surface, slices, &error) : apsis_bitmap_encode (surface, &error);

  if (file == NULL)
    apsis_report_error (build, "asset", "%s", error->message);
  return file;
}

static int
keep_picture (ApsisBuild *build, const ApsisSurface *surface, const ApsisSurface *mask, const ApsisSlices *slices,
              const ApsisNode *owner)
{
  g_autoptr (GBytes) file = encode_picture (build, surface, slices);
  g_autoptr (GBytes) mask_file =
      mask != NULL && apsis_build_can (build, APSIS_CAN_MASKS) ? encode_picture (build, mask, slices) : NULL;

  return file != NULL ? apsis_store_file (build, slices != NULL ? APSIS_FILE_NINE_SLICE : APSIS_FILE_BITMAP, file,
                                          mask_file, owner)
                      : -1;
}

static void
draw_kept_bitmap (ApsisBuild *build, int id, int x, int y)
{
  apsis_glk_draw_bitmap (apsis_out (build), id, x, y);
}

static void
draw_surface (ApsisBuild *build, int x, int y, const ApsisSurface *surface, const ApsisSurface *mask,
              const ApsisNode *owner)
{
  draw_kept_bitmap (build, keep_picture (build, surface, mask, NULL, owner), x, y);
}

static gboolean
can_draw_image (ApsisBuild *build, const ApsisImage *image, guint frame, ApsisRect place, gboolean resized)
{
  return (image->frames[frame].mask == NULL || apsis_build_can (build, APSIS_CAN_MASKS))
         && (!resized
             || (apsis_build_has (build, APSIS_CMD_DRAW_NINE_SLICE) && apsis_rect_covers (build->screen, place)));
}

static void
draw_nine_slice (ApsisBuild *build, const ApsisImage *image, guint frame, ApsisRect place, const ApsisNode *owner)
{
  apsis_glk_draw_nine_slice (apsis_out (build), apsis_keep_nine_slice (build, image, owner), APSIS_CORNERS (place));
}

static int
store_picture (ApsisBuild *build, const ApsisImage *image, const ApsisSlices *slices, const ApsisNode *owner,
               const char **path)
{
  return keep_picture (build, image->frames[0].surface, image->frames[0].mask, slices, owner);
}

static int
store_animation (ApsisBuild *build, const GArray *frames, const ApsisNode *owner, const char **path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) file = apsis_animation_encode (frames, &error);

  if (file == NULL)
    {
      apsis_report_error (build, "asset", "%s", error->message);
      return -1;
    }
  if (apsis_target_has_quirk (&build->target, APSIS_QUIRK_INTERLEAVED_ANIMATION))
    {
      g_autoptr (GBytes) interleaved = apsis_animation_reorder (file, TRUE);

      return apsis_store_file (build, APSIS_FILE_ANIMATION, interleaved, NULL, owner);
    }
  apsis_report (build, APSIS_SEVERITY_NOTE, "disputed",
                _ ("Sources disagree about the layout of an animation file; Apsis follows the manual."));
  return apsis_store_file (build, APSIS_FILE_ANIMATION, file, NULL, owner);
}

/* Text only sets pixels. The inverse of the small built-in font is worth storing; that of another is not. */
static gboolean
draw_coded_text (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect place, const char *codes)
{
  gboolean lit = apsis_colour_is_lit (block->colour);

  if (!lit && !(block->on_solid && block->font->node == NULL))
    return FALSE;
  if (!lit)
    apsis_glk_draw_filled_rectangle (apsis_out (build), 0, APSIS_CORNERS (place));
  apsis_glk_set_font (apsis_out (build), lit ? block->font->id : apsis_build_inverse_font (build, block->font));
  apsis_glk_set_cursor_coordinate (apsis_out (build), place.x, place.y);
  g_byte_array_append (build->out, (const guint8 *) codes, strlen (codes));
  return TRUE;
}

const ApsisArtworkOps apsis_glk_artwork_ops = {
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
  .draw_coded_text = draw_coded_text,
};
