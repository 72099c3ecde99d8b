/* Telling which pictures are only a shape, and colouring them. */
#include "assets/tinting.h"

#include "graphics/adjust.h"

/* Programs round the colour of a faint pixel, and compression stirs all a little. */
#define FAINT 64
#define TOLERANCE 24

static gboolean
is_grey_shape (const ApsisPicture *picture)
{
  int least = 255, most = 0;
  gboolean clear = FALSE, solid = FALSE;

  for (gsize i = 0; i < (gsize) picture->width * picture->height && most - least <= TOLERANCE; i++)
    {
      const guint8 *pixel = picture->rgba + 4 * i;

      clear |= pixel[3] == 0;
      solid |= pixel[3] >= 128;
      for (int channel = 0; channel < 3 && pixel[3] >= FAINT; channel++)
        {
          least = MIN (least, pixel[channel]);
          most = MAX (most, pixel[channel]);
        }
    }
  return clear && solid && most - least <= TOLERANCE;
}

/* A picture whose tone has been set is meant to have it. */
gboolean
apsis_image_is_shape (const ApsisNode *image, const GPtrArray *pictures)
{
  gboolean shape = !apsis_node_bool (image, "invert") && !apsis_node_is_set (image, "brightness")
                   && !apsis_node_is_set (image, "frames");

  if (g_str_equal (apsis_node_text (image, "transparency"), "none"))
    return FALSE;
  if (apsis_node_choice (image, "tint") != APSIS_TINTING_AUTO)
    return apsis_node_choice (image, "tint") == APSIS_TINTING_ALWAYS;
  for (guint i = 0; shape && i < pictures->len; i++)
    shape = is_grey_shape (pictures->pdata[i]);
  return shape;
}

void
apsis_picture_tint (ApsisPicture *picture, guint32 rgb)
{
  for (gsize i = 0; i < (gsize) 4 * picture->width * picture->height; i += 4)
    apsis_picture_put (picture->rgba + i, picture->rgba[i + 3] > 0 ? rgb : 0, picture->rgba[i + 3]);
}

guint32
apsis_image_own_colour (const ApsisImage *image)
{
  const guint8 *all = image->frames[0].picture->rgba, *best = all;

  for (gsize i = 0; i < (gsize) 4 * image->width * image->height; i += 4)
    best = all[i + 3] > best[3] ? all + i : best;
  return apsis_picture_rgb (best);
}

ApsisImage *
apsis_image_new_tinted (const ApsisImage *image, guint32 rgb, ApsisPixel pixel)
{
  ApsisImage *copy = g_atomic_rc_box_new (ApsisImage);

  *copy = *image;
  copy->frames = g_memdup2 (image->frames, image->n_frames * sizeof *image->frames);
  for (ApsisImageFrame *frame = copy->frames; frame < copy->frames + copy->n_frames; frame++)
    {
      frame->picture = apsis_picture_scale (frame->picture, apsis_rect (0, 0, image->width, image->height),
                                            image->width, image->height, APSIS_SCALING_SHARP);
      apsis_picture_tint (frame->picture, rgb);
      frame->mask = frame->mask != NULL ? apsis_surface_ref (frame->mask) : NULL;
      frame->surface = frame->surface->format == APSIS_FORMAT_MONO
                           ? apsis_surface_copy (image->is_shape || frame->mask == NULL ? frame->surface : frame->mask)
                           : apsis_picture_to_rgb565 (frame->picture);
      if (frame->surface->format == APSIS_FORMAT_MONO && pixel == 0)
        apsis_surface_fill (frame->surface, apsis_surface_bounds (frame->surface), 0);
    }
  return copy;
}
