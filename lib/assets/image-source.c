/* Reading picture files, those in the display's own formats too. */
#include "assets/image-source.h"

#include "assets/cache.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "formats/bitmap.h"
#include "formats/image.h"

typedef struct
{
  const char *path;
  int width, height;
} Request;

static void
source_free (ApsisImageSource *source)
{
  g_clear_pointer (&source->pictures, g_ptr_array_unref);
  g_array_unref (source->times);
  g_free (source);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisImageSource, source_free)

static void
add_surface (ApsisImageSource *source, const ApsisSurface *surface, guint milliseconds)
{
  if (surface == NULL || surface->width * surface->height == 0)
    return;
  g_ptr_array_add (source->pictures, apsis_picture_from_surface (surface));
  g_array_append_val (source->times, milliseconds);
}

/* These formats have no mark, so only a file of exactly the right length counts. */
static void
read_native (ApsisImageSource *source, GBytes *file)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  gsize width = apsis_reader_u8 (&reader), bits = (width * apsis_reader_u8 (&reader) + 7) / 8;
  g_autoptr (GArray) frames = apsis_animation_decode (file, NULL);
  g_autoptr (GBytes) again = frames != NULL ? apsis_animation_encode (frames, NULL) : NULL;
  g_autoptr (ApsisSurface) surface = NULL;

  if (again != NULL && g_bytes_get_size (again) == reader.size)
    for (guint i = 0; i < frames->len; i++)
      add_surface (source, g_array_index (frames, ApsisFrame, i).surface,
                   g_array_index (frames, ApsisFrame, i).milliseconds);
  else if (reader.size == 2 + bits)
    surface = apsis_bitmap_decode (file, NULL);
  else if (reader.size == 6 + bits)
    {
      surface = apsis_nine_slice_decode (file, &source->slices, NULL);
      source->has_slices = TRUE;
    }
  add_surface (source, surface, 0);
}

/* Of a whole filesystem, the bitmap with the lowest id: usually the start screen. */
static void
read_filesystem (ApsisImageSource *source, GBytes *file)
{
  g_autoptr (ApsisStorage) files = apsis_image_decode (file, NULL, NULL);

  for (guint id = 0; files != NULL && id < 1024 && source->pictures->len == 0; id++)
    {
      g_autofree char *name = apsis_file_name (APSIS_FILE_BITMAP, id);

      if (apsis_storage_get (files, name) != NULL)
        read_native (source, apsis_storage_get (files, name));
    }
}

static gboolean
decode (ApsisImageSource *source, GBytes *file, const Request *request, GError **error)
{
  if (g_bytes_get_size (file) == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The file is empty."));
  source->pictures = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_picture_unref);
  /* A bitmap of 66 × 77 pixels begins like a BMP file. */
  if (!apsis_picture_recognise (file) || apsis_file_has_extension (request->path, "bin"))
    {
      read_native (source, file);
      if (source->pictures->len == 0)
        read_filesystem (source, file);
      if (source->pictures->len > 0)
        return TRUE;
    }
  if (!apsis_picture_recognise (file))
    return apsis_fail (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("This is not a PNG, BMP, GIF, JPEG, SVG, WebP, TIFF, ICO, PNM or XBM picture, nor a whole one in the display’s format."));
  g_ptr_array_unref (source->pictures);
  source->pictures = apsis_picture_decode_frames (file, request->width, request->height, source->times, error);
  source->scalable = apsis_picture_is_drawing (file);
  return source->pictures != NULL;
}

static gpointer
make_source (ApsisAssets *assets, gconstpointer data, gsize *cost, GError **error)
{
  const Request *request = data;
  g_autofree char *path = apsis_assets_resolve (assets, request->path);
  g_autoptr (GBytes) file = apsis_assets_read (assets, path, error);
  g_autoptr (ApsisImageSource) source = g_new0 (ApsisImageSource, 1);
  const ApsisPicture *first;

  source->times = g_array_new (FALSE, TRUE, sizeof (guint));
  if (file == NULL)
    return NULL;
  if (!decode (source, file, request, error))
    {
      g_prefix_error (error, "%s: ", path);
      return NULL;
    }
  first = source->pictures->pdata[0];
  *cost = (gsize) 4 * first->width * first->height * source->pictures->len;
  return g_steal_pointer (&source);
}

const ApsisImageSource *
apsis_assets_get_image_source (ApsisAssets *assets, const char *path, int width, int height, GError **error)
{
  static const ApsisRecipe recipe = { .make = make_source, .free = (GDestroyNotify) source_free, .bulky = TRUE };
  g_autofree char *key = g_strdup_printf ("image-source %d %d %s", width, height, path);

  return apsis_assets_obtain (assets, &recipe, key, NULL, &(Request){ .path = path, .width = width, .height = height },
                              error);
}

ApsisRect
apsis_image_get_crop (const ApsisNode *image, int width, int height)
{
  gsize count;
  const gint32 *crop = apsis_node_ints (image, "crop", &count);
  ApsisRect whole = apsis_rect (0, 0, width, height);

  if (count == 0)
    return whole;
  return count == 4 ? apsis_rect_intersect (whole, apsis_rect (crop[0], crop[1], crop[2], crop[3]))
                    : apsis_rect (0, 0, 0, 0);
}
