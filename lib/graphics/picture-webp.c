/* Reading WebP files, still and animated, with libwebp. */
#include "graphics/picture-webp.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "graphics/picture-files.h"

#include <webp/demux.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (WebPAnimDecoder, WebPAnimDecoderDelete)

static GPtrArray *
fail_damaged (GError **error)
{
  return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The WebP file is damaged or cut short."));
}

GPtrArray *
apsis_picture_decode_webp (GBytes *file, GArray *times, GError **error)
{
  g_autoptr (GPtrArray) frames = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_picture_unref);
  WebPData data = { .bytes = g_bytes_get_data (file, NULL), .size = g_bytes_get_size (file) };
  g_autoptr (WebPAnimDecoder) decoder = NULL;
  int width, height, start = 0, end;
  WebPAnimInfo info;
  guint8 *rgba;

  if (!WebPGetInfo (data.bytes, data.size, &width, &height))
    return fail_damaged (error);
  if (!apsis_picture_check_size (width, height, error))
    return NULL;
  if ((decoder = WebPAnimDecoderNew (&data, NULL)) == NULL || !WebPAnimDecoderGetInfo (decoder, &info)
      || info.frame_count == 0)
    return fail_damaged (error);
  if (info.frame_count > 255
      || (gint64) info.frame_count * info.canvas_width * info.canvas_height > APSIS_MAX_PICTURE_PIXELS)
    return apsis_fail_null (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("An animation can have 255 frames and 64 million pixels in all. Leave out frames, or make it smaller."));
  for (; frames->len < info.frame_count; start = end)
    {
      ApsisPicture *picture;

      if (!WebPAnimDecoderGetNext (decoder, &rgba, &end))
        return fail_damaged (error);
      picture = apsis_picture_new ((int) info.canvas_width, (int) info.canvas_height);
      memcpy (picture->rgba, rgba, (gsize) 4 * picture->width * picture->height);
      g_ptr_array_add (frames, picture);
      if (times != NULL)
        g_array_append_val (times, (guint){ CLAMP (end - start, 0, G_MAXUINT16) });
    }
  return g_steal_pointer (&frames);
}
