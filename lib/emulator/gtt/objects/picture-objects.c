/* Bitmaps, 9-slices, pictures and LEDs. */
#include "emulator/gtt/objects/picture-objects.h"

#include "emulator/emulator-files.h"
#include "emulator/gtt/gtt-picture-handlers.h"
#include "emulator/gtt/objects/list-objects.h"
#include "emulator/gtt/objects/object-properties.h"
#include "graphics/picture.h"

#define OPAQUE 255

typedef struct
{
  GttObject object;
  GttPicture picture;
  ApsisSurface *opacity; /* 0 to OPAQUE for each pixel; NULL if all are opaque */
} Picture;

static void
clear (Gtt *self, GttObject *object)
{
  apsis_gtt_hold (self, &((Picture *) object)->picture.surface, NULL);
  apsis_gtt_hold (self, &((Picture *) object)->opacity, NULL);
}

/* NULL, with no error, if there is nothing to see through. The fourth byte of a BMP's pixel is often just 0. */
static gpointer
decode_opacity (GBytes *file, GError **error)
{
  g_autoptr (ApsisPicture) picture =
      memcmp (g_bytes_get_data (file, NULL), "BM", 2) != 0 ? apsis_picture_decode (file, error) : NULL;
  g_autoptr (ApsisSurface) opacity =
      picture != NULL ? apsis_surface_new (APSIS_FORMAT_RGB565, picture->width, picture->height) : NULL;
  gboolean clear_somewhere = FALSE;

  for (gsize i = 0; picture != NULL && i < (gsize) picture->width * picture->height; i++)
    {
      opacity->pixels[i] = picture->rgba[4 * i + 3];
      clear_somewhere |= opacity->pixels[i] != OPAQUE;
    }
  return clear_somewhere ? g_steal_pointer (&opacity) : NULL;
}

static int
load_bitmap (Gtt *self, GttObject *object, const ApsisCall *call)
{
  static const ApsisFileReader reader = { decode_opacity, (GDestroyNotify) apsis_surface_unref };
  g_autofree char *path = apsis_gtt_dup_text (call, 1);
  Picture *bitmap = (Picture *) object;
  int status;

  clear (self, object);
  status = apsis_gtt_load_picture (self, path, &bitmap->picture.surface);
  if (status == APSIS_GTT_SUCCESS
      && !apsis_gtt_hold (self, &bitmap->opacity, apsis_emulator_read (&self->base, path, &reader)))
    status = APSIS_GTT_OUT_OF_MEMORY;
  apsis_gtt_object_invalidate_viewers (self, object);
  return status;
}

static int
capture (Gtt *self, GttObject *object, const ApsisCall *call)
{
  clear (self, object);
  apsis_gtt_save_beneath (self, &((Picture *) object)->picture.surface, gtt_box (call, 1));
  return ((Picture *) object)->picture.surface != NULL ? APSIS_GTT_SUCCESS : APSIS_GTT_OUT_OF_MEMORY;
}

static int
load_nine_slice (Gtt *self, GttObject *object, const ApsisCall *call)
{
  g_autofree char *path = apsis_gtt_dup_text (call, 1);

  return apsis_gtt_read_nine_slice (self, path, &((Picture *) object)->picture);
}

ApsisRect
apsis_gtt_bitmap_bounds (const GttObject *bitmap)
{
  const ApsisSurface *surface = bitmap != NULL ? ((const Picture *) bitmap)->picture.surface : NULL;

  return surface != NULL ? apsis_surface_bounds (surface) : apsis_rect (0, 0, 0, 0);
}

static void
blend (ApsisSurface *canvas, const Picture *bitmap, int left, int top)
{
  ApsisRect area =
      apsis_rect_intersect (apsis_rect_move (apsis_surface_bounds (bitmap->opacity), left, top), canvas->clip);

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      {
        guint32 under = apsis_pixel_to_rgb (canvas->format, apsis_surface_get (canvas, x, y));
        guint32 over =
            apsis_pixel_to_rgb (canvas->format, apsis_surface_get (bitmap->picture.surface, x - left, y - top));

        apsis_surface_set (
            canvas, x, y,
            apsis_pixel_from_rgb (apsis_rgb_mix (under, over, apsis_surface_get (bitmap->opacity, x - left, y - top))));
      }
}

gboolean
apsis_gtt_bitmap_paint (Gtt *self, const GttObject *bitmap, int x, int y)
{
  const Picture *picture = (const Picture *) bitmap;

  if (picture == NULL || picture->picture.surface == NULL)
    return FALSE;
  if (picture->opacity != NULL)
    blend (self->base.canvas, picture, x, y);
  else
    apsis_surface_paste (self->base.canvas, x, y, picture->picture.surface, NULL, APSIS_OPAQUE);
  return TRUE;
}

gboolean
apsis_gtt_nine_slice_paint (Gtt *self, const GttObject *nine_slice, ApsisRect box)
{
  const GttPicture *picture = nine_slice != NULL ? &((const Picture *) nine_slice)->picture : NULL;

  if (picture == NULL || picture->surface == NULL)
    return FALSE;
  apsis_draw_nine_slice (self->base.canvas, box, picture->surface, &picture->slices, picture->transparent);
  return TRUE;
}

/* One of the whole screen lies where the screen does. */
gboolean
apsis_gtt_paint_behind (Gtt *self, const GttObject *object, guint property, ApsisRect box)
{
  const GttObject *bitmap = apsis_gtt_referent (self, object, property, GTT_BITMAP);
  gboolean whole = apsis_rect_equal (apsis_gtt_bitmap_bounds (bitmap), apsis_surface_bounds (self->base.canvas));

  return apsis_gtt_bitmap_paint (self, bitmap, whole ? 0 : box.x, whole ? 0 : box.y);
}

void
apsis_gtt_object_erase (Gtt *self, GttObject *object, ApsisRect box)
{
  if (object->beneath != NULL && apsis_rect_equal (box, object->beneath_box))
    apsis_gtt_restore_beneath (self, object->beneath, box);
  else
    apsis_gtt_save_beneath (self, &object->beneath, box);
  object->beneath_box = box;
}

static GttObject *
find_shown (Gtt *self, const GttObject *image)
{
  GttObject *source = apsis_gtt_referent (self, image, GTT_IMAGE_SOURCE, GTT_BASE);

  if (source == NULL || apsis_gtt_object_is (source, GTT_BITMAP))
    return source;
  if (apsis_gtt_object_is (source, GTT_LIST))
    return apsis_gtt_list_get (self, source, apsis_gtt_int (image, GTT_IMAGE_INDEX), GTT_BITMAP);
  return apsis_gtt_referent (self, source, GTT_ANIMATION_CURRENT, GTT_BITMAP);
}

static void
draw_image (Gtt *self, GttObject *object, ApsisRect box)
{
  apsis_gtt_object_erase (self, object, box);
  apsis_gtt_bitmap_paint (self, find_shown (self, object), box.x, box.y);
}

static gboolean
image_shows (Gtt *self, const GttObject *object, const GttObject *other)
{
  return other == apsis_gtt_referent (self, object, GTT_IMAGE_SOURCE, GTT_BASE) || other == find_shown (self, object);
}

const GttObjectClass apsis_gtt_bitmap_class = { .type = GTT_BITMAP, .size = sizeof (Picture), .clear = clear };
const GttObjectClass apsis_gtt_nine_slice_class = { .type = GTT_NINE_SLICE, .size = sizeof (Picture), .clear = clear };
const GttObjectClass apsis_gtt_image_class = {
  .type = GTT_IMAGE, .parent = GTT_VISUAL, .draw = draw_image, .shows = image_shows
};

const GttHandler apsis_gtt_picture_object_handlers[] = {
  { APSIS_CMD_BITMAP_LOAD, .of = GTT_BITMAP, .method = load_bitmap },
  { APSIS_CMD_BITMAP_CAPTURE, .of = GTT_BITMAP, .method = capture },
  { APSIS_CMD_NINE_SLICE_LOAD, .of = GTT_NINE_SLICE, .method = load_nine_slice },
  { 0 },
};
