/* Pictures, 9-slices and animations: loading, storing and drawing them. */
#include "compiler/paint/stored-pictures.h"

#include "assets/tinting.h"
#include "compiler/dialect-table.h"
#include "compiler/paint/beneath.h"
#include "compiler/paint/stencil.h"
#include "compiler/problems.h"
#include "compiler/store.h"
#include "formats/bitmap.h"
#include "graphics/adjust.h"

#define LEAST_CONTRAST 40

const ApsisNode *
apsis_image_node (ApsisBuild *build, const char *property)
{
  return apsis_build_follow (build, build->piece->node, property, "images");
}

ApsisImage *
apsis_build_image (ApsisBuild *build, const ApsisNode *node, int width, int height)
{
  g_autoptr (GError) error = NULL;
  ApsisImage *image = node != NULL ? apsis_assets_get_image (build->assets, node, apsis_target_format (&build->target),
                                                             width, height, &error)
                                   : NULL;

  if (error != NULL)
    apsis_report_error (build, "asset", "%s", error->message);
  return image;
}

ApsisImage *
apsis_build_image_for (ApsisBuild *build, const ApsisNode *node, ApsisRect box)
{
  ApsisRect own = apsis_assets_measure_image (build->assets, node);
  g_autoptr (ApsisImage) image = apsis_rect_is_empty (own) ? apsis_build_image (build, node, 0, 0) : NULL;
  gboolean wide;

  if (apsis_rect_is_empty (own) && (image == NULL || image->has_slices))
    return g_steal_pointer (&image);
  own = image != NULL ? apsis_rect (0, 0, image->width, image->height) : own;
  if (apsis_rect_is_empty (box) || (own.width <= box.width && own.height <= box.height))
    return apsis_build_image (build, node, 0, 0);
  wide = (gint64) own.width * box.height > (gint64) own.height * box.width;
  return apsis_build_image (build, node, wide ? box.width : 0, wide ? 0 : box.height);
}

void
apsis_tint_image (ApsisBuild *build, ApsisImage **image, ApsisColour colour)
{
  g_autoptr (ApsisImage) plain = *image;

  *image = apsis_image_new_tinted (plain, colour & 0xFFFFFF, apsis_colour_pixel (build, colour));
}

/* Its own colour, unless that would be lost on what lies beneath the middle of @box. */
static ApsisColour
visible_colour (ApsisBuild *build, const ApsisImage *image, ApsisRect box)
{
  ApsisRect shown = apsis_rect_intersect (box, build->screen);
  ApsisColour own = build->in_colour ? APSIS_OFF | apsis_image_own_colour (image) : APSIS_ON, under;
  g_autoptr (ApsisSurface) beneath = apsis_rect_is_empty (shown) ? NULL : apsis_scene_beneath (build, shown);
  ApsisPixel pixel = beneath != NULL ? apsis_surface_get (beneath, shown.width / 2, shown.height / 2) : 0;

  if (!build->in_colour)
    return pixel != 0 ? APSIS_OFF : APSIS_ON;
  under = apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, pixel);
  if (ABS ((int) apsis_luminance (own & 0xFFFFFF) - (int) apsis_luminance (under)) >= LEAST_CONTRAST)
    return own;
  return apsis_colour_against (build, APSIS_OFF | under);
}

void
apsis_colour_shape (ApsisBuild *build, ApsisImage **image, ApsisRect box, ApsisColour colour)
{
  if (*image != NULL && (*image)->is_shape)
    apsis_tint_image (build, image, apsis_colour_shows (build, colour) ? colour : visible_colour (build, *image, box));
}

void
apsis_emit_surface (ApsisBuild *build, int x, int y, const ApsisSurface *surface, const ApsisSurface *mask,
                    const ApsisNode *owner)
{
  ApsisRect place = apsis_rect (x, y, surface->width, surface->height),
            shown = apsis_rect_intersect (place, build->screen);
  gboolean whole = apsis_rect_equal (place, shown);
  g_autoptr (ApsisSurface) part = whole ? NULL : apsis_surface_crop (surface, apsis_rect_move (shown, -x, -y));
  g_autoptr (ApsisSurface) mask_part =
      whole || mask == NULL ? NULL : apsis_surface_crop (mask, apsis_rect_move (shown, -x, -y));

  surface = whole ? surface : part;
  mask = whole ? mask : mask_part;
  if (!apsis_rect_is_empty (shown))
    build->dialect->artwork->draw_surface (build, shown.x, shown.y, surface, mask, owner);
}

int
apsis_keep_nine_slice (ApsisBuild *build, const ApsisImage *image, const ApsisNode *owner)
{
  return build->dialect->artwork->keep_picture (
      build, image->frames[0].surface, image->frames[0].mask,
      image->has_slices ? &image->slices : &(ApsisSlices){ .stretch_x = TRUE, .stretch_y = TRUE }, owner);
}

int
apsis_keep_pill (ApsisBuild *build, ApsisRect box, ApsisRect margin, int radius, ApsisColour colour,
                 ApsisColour beneath)
{
  int round = CLAMP (radius, 0, (MIN (box.width - margin.width, box.height - margin.height) - 1) / 2);
  ApsisSlices slices = { .left = margin.x + round,
                         .top = margin.y + round,
                         .right = margin.width - margin.x + round,
                         .bottom = margin.height - margin.y + round,
                         .stretch_x = TRUE,
                         .stretch_y = TRUE };
  ApsisRect place = apsis_rect (0, 0, slices.left + slices.right + 1, slices.top + slices.bottom + 1);
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_RGB565, place.width, place.height);
  g_autoptr (ApsisSurface) mask = apsis_surface_new (APSIS_FORMAT_RGB565, place.width, place.height);
  ApsisShape shape = { .type = APSIS_SHAPE_RECTANGLE,
                       .box = apsis_rect (margin.x, margin.y, 2 * round + 1, 2 * round + 1),
                       .radius = round + (radius > round) };

  apsis_surface_fill (surface, place, apsis_pixel_from_rgb (beneath));
  apsis_shape_blend (&shape, surface, place, colour);
  /* Dark enough that what is less than a quarter covered stays 0. */
  apsis_shape_blend (&shape, mask, place, 0xFF000020);
  return build->dialect->artwork->keep_picture (build, surface, mask, &slices, NULL);
}

/* Resizing a surface whose pixels are their own positions tells where each pixel of a 9-slice comes from. */
static ApsisSurface *
slice_map (int length, int first, int last, gboolean stretch, int wanted)
{
  g_autoptr (ApsisSurface) ruler = apsis_surface_new (APSIS_FORMAT_RGB565, length, 1);

  for (int i = 0; i < length; i++)
    ruler->pixels[i] = (ApsisPixel) i;
  return apsis_nine_slice_resize (
      ruler, &(ApsisSlices){ .left = first, .right = last, .stretch_x = stretch, .stretch_y = TRUE }, wanted, 1);
}

static void
bake_frame (ApsisBuild *build, ApsisRect place, const ApsisImage *image, const ApsisImageFrame *frame)
{
  const ApsisSlices *slices = image->has_slices ? &image->slices : &(ApsisSlices){ 0 };
  g_autoptr (ApsisSurface) columns =
      slice_map (image->width, slices->left, slices->right, slices->stretch_x, place.width);
  g_autoptr (ApsisSurface) rows =
      slice_map (image->height, slices->top, slices->bottom, slices->stretch_y, place.height);
  ApsisRect area = apsis_rect_intersect (place, build->raster_box);

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      {
        int from_x = columns->pixels[x - place.x], from_y = rows->pixels[y - place.y];
        const guint8 *colour = apsis_picture_at (frame->picture, from_x, from_y);
        ApsisPixel *pixel =
            build->raster->pixels + (gsize) (y - build->raster_box.y) * build->raster->width + x - build->raster_box.x;

        if (build->in_colour && colour[3] != 255)
          *pixel = apsis_pixel_from_rgb (
              apsis_rgb_mix (apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, *pixel), apsis_picture_rgb (colour), colour[3]));
        else if (frame->mask == NULL || apsis_surface_get (frame->mask, from_x, from_y) != 0)
          *pixel = apsis_surface_get (frame->surface, from_x, from_y);
      }
}

void
apsis_paint_image (ApsisBuild *build, ApsisRect box, const ApsisImage *image, guint frame, const ApsisNode *owner)
{
  const ApsisImageFrame *shown = &image->frames[frame];
  ApsisRect place = image->has_slices
                        ? box
                        : apsis_rect (box.x + (box.width - image->width) / 2, box.y + (box.height - image->height) / 2,
                                      image->width, image->height);
  gboolean resized = place.width != image->width || place.height != image->height;

  if (apsis_rect_is_empty (place))
    return;
  if (build->raster != NULL)
    bake_frame (build, place, image, shown);
  else if (build->must_bake || !build->dialect->artwork->can_draw_image (build, image, frame, place, resized))
    build->must_bake = TRUE;
  else if (!resized)
    apsis_emit_surface (build, place.x, place.y, shown->surface, shown->mask, owner);
  else
    build->dialect->artwork->draw_nine_slice (build, image, frame, place, owner);
}

static int
store_as_it_is (ApsisBuild *build, const ApsisNode *node, const ApsisImage *image, ApsisRefers refers,
                const char **path)
{
  g_autoptr (GArray) frames = apsis_frames_new ();

  if (refers == APSIS_REFERS_ANIMATION)
    {
      for (guint i = 0; i < image->n_frames; i++)
        g_array_append_vals (frames,
                             &(ApsisFrame){ .surface = apsis_surface_ref (image->frames[i].surface),
                                            .milliseconds = image->frames[i].milliseconds },
                             1);
      return build->dialect->artwork->store_animation (build, frames, node, path);
    }
  return build->dialect->artwork->store_picture (build, image,
                                                 refers == APSIS_REFERS_NINE_SLICE ? &image->slices : NULL, node, path);
}

int
apsis_store_image (ApsisBuild *build, const ApsisNode *node, ApsisRefers *refers, char **path)
{
  ApsisRect size = apsis_assets_measure_image (build->assets, node);
  gboolean fits = size.width <= build->screen.width && size.height <= build->screen.height;
  g_autoptr (ApsisImage) image = fits ? apsis_build_image (build, node, 0, 0) : NULL;
  gboolean modern = apsis_build_can (build, APSIS_CAN_SCRIPTS);
  const char *made = NULL;
  ApsisPiece *piece;
  int id;

  *refers = image == NULL || !modern ? APSIS_REFERS_BITMAP
            : image->n_frames > 1    ? APSIS_REFERS_ANIMATION
            : image->has_slices      ? APSIS_REFERS_NINE_SLICE
                                     : APSIS_REFERS_BITMAP;
  if (image == NULL && fits)
    return -1;
  size = image != NULL ? apsis_rect (0, 0, image->width, image->height) : size;
  if (image == NULL || size.width > build->screen.width || size.height > build->screen.height)
    {
      apsis_report_warning (
          build, "off-screen",
          _ ("At %d × %d it is larger than the screen, so it is not stored by itself. Give it a smaller size."),
          size.width, size.height);
      return -1;
    }
  build->piece = piece = apsis_piece_new (node);
  id = store_as_it_is (build, node, image, *refers, &made);
  build->piece = NULL;
  /* A host loads it by a name that does not change with its contents. */
  if (made != NULL)
    {
      ApsisPieceFile *file = piece->files->pdata[piece->files->len - 1];

      *path = apsis_card_path (build, "images", node, strrchr (made, '.') + 1);
      g_free (file->path);
      file->path = g_strdup (*path);
      id = apsis_node_int (node, "id");
    }
  apsis_piece_deliver (build, piece);
  apsis_piece_unref (piece);
  return id;
}
