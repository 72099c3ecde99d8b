/* The GLK's bitmaps, 9-slices and animations. */
#include "formats/bitmap.h"

#include "base/error.h"
#include "base/i18n.h"

#define MAX_FRAMES 32

ApsisSurface *
apsis_bits_unpack (ApsisReader *reader, int width, int height)
{
  const guint8 *bits = apsis_reader_take (reader, ((gsize) width * height + 7) / 8);
  ApsisSurface *surface = bits != NULL ? apsis_surface_new (APSIS_FORMAT_MONO, width, height) : NULL;

  for (int i = 0; bits != NULL && i < width * height; i++)
    surface->pixels[i] = bits[i / 8] >> (7 - i % 8) & 1;
  return surface;
}

void
apsis_bits_pack (const ApsisSurface *surface, GByteArray *out)
{
  guint start = out->len, count = surface->width * surface->height;

  apsis_append_repeated (out, 0, (count + 7) / 8);
  for (guint i = 0; i < count; i++)
    out->data[start + i / 8] |= (surface->pixels[i] != 0) << (7 - i % 8);
}

/* @slices is NULL for a plain bitmap. */
static ApsisSurface *
read_picture (ApsisReader *reader, ApsisSlices *slices, GError **error)
{
  int width = apsis_reader_u8 (reader), height = apsis_reader_u8 (reader);
  const guint8 *edges = slices != NULL ? apsis_reader_take (reader, 4) : NULL;
  g_autoptr (ApsisSurface) surface = apsis_bits_unpack (reader, width, height);

  if (surface == NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The file is too short for a bitmap of %d × %d pixels."),
                            width, height);
  if (edges != NULL)
    {
      *slices = (ApsisSlices){
        .top = edges[0], .bottom = edges[1], .left = edges[2], .right = edges[3], .stretch_x = TRUE, .stretch_y = TRUE
      };
      if (edges[0] + edges[1] > height || edges[2] + edges[3] > width)
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                                _ ("The edges of the 9-slice are larger than its picture."));
    }
  return g_steal_pointer (&surface);
}

static gboolean
write_picture (const ApsisSurface *surface, const ApsisSlices *slices, GByteArray *out, GError **error)
{
  if (MAX (surface->width, surface->height) > 255)
    return apsis_fail (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("The picture is %d × %d pixels, and the display’s format ends at 255 × 255. Scale or crop it."),
        surface->width, surface->height);
  apsis_append_u8 (out, surface->width);
  apsis_append_u8 (out, surface->height);
  if (slices != NULL)
    g_byte_array_append (out, (guint8[]){ slices->top, slices->bottom, slices->left, slices->right }, 4);
  apsis_bits_pack (surface, out);
  return TRUE;
}

ApsisSurface *
apsis_nine_slice_decode (GBytes *file, ApsisSlices *slices, GError **error)
{
  ApsisReader reader = apsis_reader_for_bytes (file);

  return read_picture (&reader, slices, error);
}

GBytes *
apsis_nine_slice_encode (const ApsisSurface *surface, const ApsisSlices *slices, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  return write_picture (surface, slices, out, error) ? apsis_bytes_take (out) : NULL;
}

ApsisSurface *
apsis_bitmap_decode (GBytes *file, GError **error)
{
  return apsis_nine_slice_decode (file, NULL, error);
}

GBytes *
apsis_bitmap_encode (const ApsisSurface *surface, GError **error)
{
  return apsis_nine_slice_encode (surface, NULL, error);
}

static void
frame_clear (gpointer frame)
{
  apsis_surface_unref (((ApsisFrame *) frame)->surface);
}

GArray *
apsis_frames_new (void)
{
  GArray *frames = g_array_new (FALSE, FALSE, sizeof (ApsisFrame));

  g_array_set_clear_func (frames, frame_clear);
  return frames;
}

/* A count, all the offsets, all the times in tenths of a second, and the bitmaps: the order of the manual's table. */
GArray *
apsis_animation_decode (GBytes *file, GError **error)
{
  g_autoptr (GArray) frames = apsis_frames_new ();
  ApsisReader offsets = apsis_reader_for_bytes (file), times = offsets, data = offsets;
  guint count = apsis_reader_u8 (&offsets);

  if (count == 0 || count > MAX_FRAMES || offsets.size < 1 + 6 * count)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This is not an animation of 1 to 32 frames."));
  apsis_reader_seek (&times, 1 + 4 * count);
  for (guint i = 0; i < count; i++)
    {
      ApsisFrame frame = { .milliseconds = 100 * apsis_reader_uint (&times, 2, APSIS_LITTLE_ENDIAN) };

      apsis_reader_seek (&data, apsis_reader_uint (&offsets, 4, APSIS_LITTLE_ENDIAN));
      frame.surface = read_picture (&data, NULL, error);
      if (frame.surface == NULL)
        {
          g_prefix_error (error, _ ("Frame %u: "), i + 1);
          return NULL;
        }
      g_array_append_val (frames, frame);
    }
  return g_steal_pointer (&frames);
}

GBytes *
apsis_animation_encode (const GArray *frames, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GByteArray) data = g_byte_array_new ();

  if (frames->len == 0 || frames->len > MAX_FRAMES)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("The animation has %u frames; the display’s format holds 32. Leave some out."),
                            frames->len);
  apsis_append_u8 (out, frames->len);
  for (guint i = 0; i < frames->len; i++)
    {
      apsis_append_uint (out, 1 + 6 * frames->len + data->len, 4, APSIS_LITTLE_ENDIAN);
      if (!write_picture (g_array_index (frames, ApsisFrame, i).surface, NULL, data, error))
        return NULL;
    }
  for (guint i = 0; i < frames->len; i++)
    apsis_append_uint (out, MAX ((g_array_index (frames, ApsisFrame, i).milliseconds + 50) / 100, 1), 2,
                       APSIS_LITTLE_ENDIAN);
  g_byte_array_append (out, data->data, data->len);
  return apsis_bytes_take (out);
}

GBytes *
apsis_animation_reorder (GBytes *file, gboolean interleaved)
{
  gsize size;
  const guint8 *from = g_bytes_get_data (file, &size);
  gsize count = size > 0 ? from[0] : 0;
  guint8 *to;

  if (size < 1 + 6 * count)
    return g_bytes_ref (file);
  to = g_memdup2 (from, size);
  for (gsize i = 0; i < count; i++)
    {
      const gsize offsets[] = { 1 + 4 * i, 1 + 6 * i }, times[] = { 1 + 4 * count + 2 * i, 1 + 6 * i + 4 };

      memcpy (to + offsets[interleaved], from + offsets[!interleaved], 4);
      memcpy (to + times[interleaved], from + times[!interleaved], 2);
    }
  return g_bytes_new_take (to, size);
}
