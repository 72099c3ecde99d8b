/* Converting a picture for a display: crop, scale, tone, touch-ups, transparency and dithering, frame by frame. */
#include "assets/image-asset.h"

#include "assets/cache.h"
#include "assets/image-source.h"
#include "assets/tinting.h"
#include "assets/touch-ups.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "graphics/adjust.h"

#define MAX_SIDE 4096
#define MAX_FRAMES 255
#define BLANK_SIDE 16
#define DEFAULT_FRAME_TIME 100

/* In the order of the property's choices. */
typedef enum
{
  TRANSPARENCY_BLEND,
  TRANSPARENCY_KEY,
  TRANSPARENCY_NONE,
} Transparency;

typedef struct
{
  const ApsisNode *node;
  ApsisFormat format;
  int width, height;
} Request;

typedef struct
{
  ApsisAssets *assets;
  const ApsisNode *node;
  ApsisFormat format;
  ApsisImage *image;
  ApsisRect crop;
  int width, height; /* at which the frames are adjusted and touched up */
} Conversion;

ApsisImage *
apsis_image_ref (ApsisImage *image)
{
  return g_atomic_rc_box_acquire (image);
}

static void
image_clear (gpointer data)
{
  ApsisImage *image = data;

  for (guint i = 0; i < image->n_frames; i++)
    {
      apsis_picture_unref (image->frames[i].picture);
      apsis_surface_unref (image->frames[i].surface);
      apsis_surface_unref (image->frames[i].mask);
    }
  g_free (image->frames);
}

void
apsis_image_unref (ApsisImage *image)
{
  if (image != NULL)
    g_atomic_rc_box_release_full (image, image_clear);
}

/* @value × @to / @from, rounded. */
static int
in_proportion (int value, int to, int from)
{
  gint64 result = ((gint64) value * to + from / 2) / from;

  return (int) MIN (result, 1 << 30);
}

static void
resize (int *width, int *height, int new_width, int new_height)
{
  if (new_width <= 0 && new_height <= 0)
    return;
  if (new_width <= 0)
    new_width = in_proportion (*width, new_height, *height);
  if (new_height <= 0)
    new_height = in_proportion (*height, new_width, *width);
  *width = MAX (new_width, 1);
  *height = MAX (new_height, 1);
}

static void
settle_alpha (ApsisPicture *picture, Transparency transparency, ApsisFormat format)
{
  guint32 background = apsis_pixel_to_rgb (format, 0);

  for (gsize i = 0; i < (gsize) picture->width * picture->height; i++)
    {
      guint8 *pixel = picture->rgba + 4 * i;

      if (transparency == TRANSPARENCY_NONE)
        apsis_picture_put (pixel, apsis_rgb_mix (background, apsis_picture_rgb (pixel), pixel[3]), 255);
      else if (transparency == TRANSPARENCY_KEY)
        pixel[3] = pixel[3] >= 128 ? 255 : 0;
      if (pixel[3] == 0)
        apsis_picture_put (pixel, 0, 0);
    }
}

/* What mends a dithered picture would only spoil it in colour. */
static gboolean
takes_touch_ups (const Conversion *self)
{
  return self->format == APSIS_FORMAT_MONO || !apsis_node_is_set (self->node, "file");
}

/* @surface, which may be NULL, is the dithered picture: a touch-up must not stir the dithering around it. */
static void
apply_touch_up (const Conversion *self, const ApsisNode *touch_up, ApsisPicture *picture, ApsisSurface *surface)
{
  g_autoptr (ApsisSurface) drawing = apsis_touch_up_read (touch_up, self->node, self->image, self->width, self->height);

  for (int y = 0; y < MIN (drawing->height, picture->height); y++)
    for (int x = 0; x < MIN (drawing->width, picture->width); x++)
      {
        ApsisInk ink = apsis_surface_get (drawing, x, y);

        if (ink == APSIS_INK_UNCHANGED)
          continue;
        apsis_picture_put (apsis_picture_at (picture, x, y), ink == APSIS_INK_CLEAR ? 0xFFFFFF : 0,
                           ink == APSIS_INK_TRANSPARENT ? 0 : 255);
        if (surface != NULL)
          apsis_surface_set (surface, x, y, ink == APSIS_INK_SET);
      }
}

static ApsisPicture *
stretch (const ApsisPicture *picture, int width, int height)
{
  return apsis_picture_scale (picture, apsis_rect (0, 0, picture->width, picture->height), width, height,
                              APSIS_SCALING_SHARP);
}

/* Touch-ups belong to the picture's own size, so a touched-up frame reaches any other by whole pixels. */
static void
stretch_frame (ApsisImageFrame *frame, int width, int height)
{
  g_autoptr (ApsisPicture) picture = frame->picture;
  g_autoptr (ApsisSurface) surface = frame->surface;

  frame->picture = stretch (picture, width, height);
  if (surface != NULL)
    {
      g_autoptr (ApsisPicture) dots = apsis_picture_from_surface (surface);
      g_autoptr (ApsisPicture) stretched = stretch (dots, width, height);

      frame->surface = apsis_picture_dither (stretched, APSIS_DITHER_NONE, 128);
    }
}

static guint
frame_time (const ApsisNode *node, guint index, guint own)
{
  gsize count;
  const gint32 *times = apsis_node_ints (node, "frame-times", &count);

  if (index < count && times[index] > 0)
    return times[index];
  if (apsis_node_is_set (node, "frame-time"))
    return apsis_node_int (node, "frame-time");
  return own > 0 ? own : DEFAULT_FRAME_TIME;
}

static gboolean
add_frame (Conversion *self, const ApsisPicture *source, ApsisRect area, guint milliseconds, GError **error)
{
  const ApsisNode *node = self->node;
  ApsisImage *image = self->image;
  const ApsisNode *touch_up = apsis_image_find_touch_up (node, image->n_frames);
  ApsisImageFrame frame = { .milliseconds = frame_time (node, image->n_frames, milliseconds) };

  if (image->n_frames == MAX_FRAMES
      || (gint64) (image->n_frames + 1) * image->width * image->height > APSIS_MAX_PICTURE_PIXELS)
    return apsis_fail (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("An animation can have 255 frames and 64 million pixels in all. Leave out frames, or make it smaller."));
  frame.picture = apsis_picture_scale (source, area, self->width, self->height, apsis_node_choice (node, "scaling"));
  apsis_picture_tone (frame.picture, apsis_node_int (node, "brightness"), apsis_node_int (node, "contrast"),
                      apsis_node_bool (node, "invert"));
  if (image->is_shape && self->format == APSIS_FORMAT_MONO)
    apsis_picture_tint (frame.picture, 0);
  settle_alpha (frame.picture, apsis_node_choice (node, "transparency"), self->format);
  if (self->format == APSIS_FORMAT_MONO)
    frame.surface = apsis_picture_dither (
        frame.picture,
        image->is_shape && !apsis_node_is_set (node, "dither") ? APSIS_DITHER_NONE : apsis_node_choice (node, "dither"),
        apsis_node_int (node, "threshold"));
  if (touch_up != NULL && takes_touch_ups (self))
    apply_touch_up (self, touch_up, frame.picture, frame.surface);
  if (self->width != image->width || self->height != image->height)
    stretch_frame (&frame, image->width, image->height);
  if (frame.surface == NULL)
    frame.surface = apsis_picture_to_rgb565 (frame.picture);
  frame.mask = apsis_picture_mask (frame.picture);
  for (int i = 0; self->format == APSIS_FORMAT_MONO && frame.mask != NULL && i < image->width * image->height; i++)
    frame.surface->pixels[i] &= frame.mask->pixels[i];
  image->frames = g_renew (ApsisImageFrame, image->frames, image->n_frames + 1);
  image->frames[image->n_frames++] = frame;
  return TRUE;
}

/* The same part of a picture that may have another size than the first. */
static ApsisRect
area_in (const Conversion *self, const ApsisPicture *picture)
{
  int width = self->image->source_width, height = self->image->source_height;
  int x = MIN (in_proportion (self->crop.x, picture->width, width), picture->width - 1);
  int y = MIN (in_proportion (self->crop.y, picture->height, height), picture->height - 1);
  int across = in_proportion (self->crop.width, picture->width, width),
      down = in_proportion (self->crop.height, picture->height, height);

  return apsis_rect (x, y, CLAMP (across, 1, picture->width - x), CLAMP (down, 1, picture->height - y));
}

static gboolean
add_file (Conversion *self, const char *path, GError **error)
{
  const ApsisImageSource *source = apsis_assets_get_image_source (self->assets, path, 0, 0, error);

  if (source != NULL && source->scalable && (self->width > self->crop.width || self->height > self->crop.height))
    source = apsis_assets_get_image_source (
        self->assets, path, in_proportion (self->image->source_width, self->width, self->crop.width),
        in_proportion (self->image->source_height, self->height, self->crop.height), error);
  for (guint i = 0; source != NULL && i < source->pictures->len; i++)
    if (!add_frame (self, source->pictures->pdata[i], area_in (self, source->pictures->pdata[i]),
                    g_array_index (source->times, guint, i), error))
      return FALSE;
  return source != NULL;
}

/* A picture with no file is as large as it says, or else as what is drawn on it. Returns its number of frames. */
static guint
measure_drawn (const ApsisNode *node, ApsisImage *image)
{
  guint frames = 1;

  for (guint i = 0; i < apsis_node_count (node, "touch-ups"); i++)
    {
      const ApsisNode *touch_up = apsis_node_child (node, "touch-ups", i);
      g_autoptr (ApsisSurface) drawing = apsis_drawing_read (touch_up);

      image->source_width = MAX (image->source_width, drawing->width);
      image->source_height = MAX (image->source_height, drawing->height);
      frames = MAX (frames, apsis_node_int (touch_up, "frame") + 1U);
    }
  if (apsis_node_is_set (node, "width") || image->source_width == 0)
    image->source_width = apsis_node_is_set (node, "width") ? apsis_node_int (node, "width") : BLANK_SIDE;
  if (apsis_node_is_set (node, "height") || image->source_height == 0)
    image->source_height = apsis_node_is_set (node, "height") ? apsis_node_int (node, "height") : BLANK_SIDE;
  return frames;
}

static gboolean
choose_size (Conversion *self, const Request *request, GError **error)
{
  ApsisImage *image = self->image;

  self->crop = apsis_image_get_crop (self->node, image->source_width, image->source_height);
  if (apsis_rect_is_empty (self->crop))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("The crop must be an x, y, width and height inside the picture’s %d × %d pixels."),
                       image->source_width, image->source_height);
  self->width = self->crop.width;
  self->height = self->crop.height;
  if (apsis_node_is_set (self->node, "file"))
    resize (&self->width, &self->height, apsis_node_int (self->node, "width"), apsis_node_int (self->node, "height"));
  image->width = self->width;
  image->height = self->height;
  resize (&image->width, &image->height, request->width, request->height);
  if (apsis_node_count (self->node, "touch-ups") == 0 || !takes_touch_ups (self))
    {
      self->width = image->width;
      self->height = image->height;
    }
  if (MAX (MAX (image->width, image->height), MAX (self->width, self->height)) > MAX_SIDE)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("At %d × %d pixels the picture is far larger than any display. Give it a width or a height."),
                       MAX (image->width, self->width), MAX (image->height, self->height));
  return TRUE;
}

static void
set_slices (ApsisImage *image, const ApsisNode *node, const ApsisImageSource *source)
{
  ApsisSlices slices = { .left = apsis_node_int (node, "slice-left"),
                         .top = apsis_node_int (node, "slice-top"),
                         .right = apsis_node_int (node, "slice-right"),
                         .bottom = apsis_node_int (node, "slice-bottom") };

  image->has_slices = slices.left + slices.top + slices.right + slices.bottom > 0;
  if (!image->has_slices && source->has_slices)
    {
      image->has_slices = TRUE;
      slices = source->slices;
    }
  image->slices.left = MIN (slices.left, image->width - 1);
  image->slices.top = MIN (slices.top, image->height - 1);
  image->slices.right = MIN (slices.right, image->width - 1 - image->slices.left);
  image->slices.bottom = MIN (slices.bottom, image->height - 1 - image->slices.top);
  image->slices.stretch_x = image->slices.stretch_y = !apsis_node_is_set (node, "slice-fill");
}

static gboolean
is_sliced (const ApsisNode *node, const ApsisImageSource *source)
{
  return source->has_slices || apsis_node_is_set (node, "slice-left") || apsis_node_is_set (node, "slice-top")
         || apsis_node_is_set (node, "slice-right") || apsis_node_is_set (node, "slice-bottom");
}

static gpointer
convert (ApsisAssets *assets, gconstpointer data, gsize *cost, GError **error)
{
  const Request *request = data;
  const ApsisNode *node = request->node;
  g_autoptr (ApsisImage) image = g_atomic_rc_box_new0 (ApsisImage);
  g_autoptr (ApsisPicture) paper = apsis_picture_new (1, 1);
  Conversion self = { .assets = assets, .node = node, .format = request->format, .image = image };
  const ApsisImageSource *source = NULL;
  ApsisImageSource sliced = { 0 }; /* outlasts the source, which gives way to those of further frames */
  guint drawn = 0;

  apsis_picture_put (paper->rgba, 0xFFFFFF, 255);
  if (!apsis_node_is_set (node, "file"))
    drawn = measure_drawn (node, image);
  else if ((source = apsis_assets_get_image_source (assets, apsis_node_text (node, "file"), 0, 0, error)) == NULL)
    return NULL;
  else
    {
      image->is_shape = !is_sliced (node, source) && apsis_image_is_shape (node, source->pictures);
      sliced = (ApsisImageSource){ .has_slices = source->has_slices, .slices = source->slices };
      image->source_width = ((ApsisPicture *) source->pictures->pdata[0])->width;
      image->source_height = ((ApsisPicture *) source->pictures->pdata[0])->height;
    }
  if (!choose_size (&self, request, error)
      || (source != NULL && !add_file (&self, apsis_node_text (node, "file"), error)))
    return NULL;
  for (guint i = 0; i < drawn; i++)
    if (!add_frame (&self, paper, apsis_rect (0, 0, 1, 1), 0, error))
      return NULL;
  for (guint i = 0; i < apsis_node_count (node, "frames"); i++)
    if (!add_file (&self, apsis_node_text (apsis_node_child (node, "frames", i), "file"), error))
      return NULL;
  set_slices (image, node, &sliced);
  image->keyed = apsis_node_choice (node, "transparency") == TRANSPARENCY_KEY;
  *cost = (gsize) 8 * image->width * image->height * image->n_frames;
  return g_steal_pointer (&image);
}

ApsisImage *
apsis_assets_get_image (ApsisAssets *assets, const ApsisNode *image, ApsisFormat format, int width, int height,
                        GError **error)
{
  static const ApsisRecipe recipe = { .make = convert, .free = (GDestroyNotify) apsis_image_unref };
  const Request request = { .node = image, .format = format, .width = width, .height = height };
  g_autofree char *key = g_strdup_printf ("image %p %d %d %d", (void *) image, format, width, height);
  ApsisImage *result =
      apsis_assets_obtain (assets, &recipe, key, (const ApsisNode *[]){ image, NULL }, &request, error);

  return result != NULL ? apsis_image_ref (result) : NULL;
}

static gpointer
measure (ApsisAssets *assets, gconstpointer node, gsize *cost, GError **error)
{
  const ApsisImageSource *source = apsis_assets_get_image_source (assets, apsis_node_text (node, "file"), 0, 0, NULL);
  const ApsisPicture *first = source != NULL && !is_sliced (node, source) ? source->pictures->pdata[0] : NULL;
  ApsisRect size = first != NULL ? apsis_image_get_crop (node, first->width, first->height) : (ApsisRect){ 0 };

  if (!apsis_rect_is_empty (size))
    resize (&size.width, &size.height, apsis_node_int (node, "width"), apsis_node_int (node, "height"));
  return g_memdup2 (&size, sizeof size);
}

ApsisRect
apsis_assets_measure_image (ApsisAssets *assets, const ApsisNode *image)
{
  static const ApsisRecipe recipe = { .make = measure, .free = g_free };
  g_autofree char *key = g_strdup_printf ("image-size %p", (void *) image);

  if (image == NULL || !apsis_node_is_set (image, "file"))
    return (ApsisRect){ 0 };
  return *(ApsisRect *) apsis_assets_obtain (assets, &recipe, key, (const ApsisNode *[]){ image, NULL }, image, NULL);
}
