/* Telling picture files apart, and reading those that gdk-pixbuf knows. Its loaders accept a file that is cut short and
 * allocate whatever a header asks for, so the outline of each file is checked first. */
#include "graphics/picture-files.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "graphics/picture-gif.h"
#include "graphics/picture-png.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

typedef struct
{
  const char *name, *loader, *magic;
  /* FALSE for a file that is cut short. */
  gboolean (*outline) (ApsisReader *reader, gint64 *width, gint64 *height);
} Format;

gboolean
apsis_picture_check_size (gint64 width, gint64 height, GError **error)
{
  if (width > 0 && height > 0 && width <= APSIS_MAX_PICTURE_PIXELS / height)
    return TRUE;
  return apsis_fail (
      error, G_IO_ERROR_INVALID_DATA,
      _ ("The picture is %.0f × %.0f pixels; it must have between 1 and 64 million. Scale it in another program."),
      (double) width, (double) height);
}

gboolean
apsis_picture_fail_cut (const char *format, GError **error)
{
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The %s file is cut short."), format);
}

gboolean
apsis_picture_fail_damaged (const char *format, const char *detail, GError **error)
{
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The %s file cannot be read: %s"), format, detail);
}

static gboolean
outline_bmp (ApsisReader *reader, gint64 *width, gint64 *height)
{
  guint32 start, header, side, bits, compression, size, colours = 0;

  apsis_reader_seek (reader, 10);
  start = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
  header = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
  side = header == 12 ? 2 : 4;
  *width = (gint32) apsis_reader_uint (reader, side, APSIS_LITTLE_ENDIAN);
  *height = (gint32) apsis_reader_uint (reader, side, APSIS_LITTLE_ENDIAN);
  *height = ABS (*height);
  bits = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN) >> 16;
  compression = side == 4 ? apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN) : 0;
  size = side == 4 ? apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN) : 0;
  if (header >= 40)
    {
      apsis_reader_seek (reader, 46);
      colours = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
    }
  if (reader->overrun || header > reader->size || (bits <= 8 && colours > reader->size)
      || !apsis_picture_check_size (*width, *height, NULL))
    return FALSE;
  return start + (compression == 1 || compression == 2 ? size : (*width * bits + 31) / 32 * 4 * *height)
         <= (gint64) reader->size;
}

static gboolean
outline_jpeg (ApsisReader *reader, gint64 *width, gint64 *height)
{
  apsis_reader_seek (reader, 2);
  while (apsis_reader_u8 (reader) == 0xFF)
    {
      guint marker = apsis_reader_u8 (reader);
      gsize start = reader->offset;
      guint length = apsis_reader_uint (reader, 2, APSIS_BIG_ENDIAN);

      if (marker == 0xDA)
        return !reader->overrun && memmem (reader->data + start, reader->size - start, "\xFF\xD9", 2) != NULL;
      if (marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC)
        {
          apsis_reader_u8 (reader);
          *height = apsis_reader_uint (reader, 2, APSIS_BIG_ENDIAN);
          *width = apsis_reader_uint (reader, 2, APSIS_BIG_ENDIAN);
        }
      apsis_reader_seek (reader, marker == 0xFF ? start - 1 : start + length);
    }
  return FALSE;
}

static const Format formats[] = {
  { .name = "PNG", .magic = "\x89PNG" },
  { .name = "BMP", .loader = "bmp", .magic = "BM", .outline = outline_bmp },
  { .name = "GIF", .magic = "GIF8" },
  { .name = "JPEG", .loader = "jpeg", .magic = "\xFF\xD8\xFF", .outline = outline_jpeg },
  { .name = "SVG", .loader = "svg", .magic = "<svg" },
};

static const Format *
find_format (GBytes *file)
{
  gsize size;
  const char *data = g_bytes_get_data (file, &size);

  for (guint i = 0; size >= 4 && i < G_N_ELEMENTS (formats); i++)
    {
      const char *magic = formats[i].magic;

      if (memmem (data, *magic == '<' ? MIN (size, 4096) : strlen (magic), magic, strlen (magic)) != NULL)
        return &formats[i];
    }
  return NULL;
}

gboolean
apsis_picture_recognise (GBytes *file)
{
  return find_format (file) != NULL;
}

gboolean
apsis_picture_is_drawing (GBytes *file)
{
  const Format *format = find_format (file);

  return format != NULL && g_str_equal (format->name, "SVG");
}

static ApsisPicture *
from_pixbuf (GdkPixbuf *stored)
{
  g_autoptr (GdkPixbuf) upright = gdk_pixbuf_apply_embedded_orientation (stored);
  g_autoptr (GdkPixbuf) pixbuf = gdk_pixbuf_add_alpha (upright, FALSE, 0, 0, 0);
  ApsisPicture *picture = apsis_picture_new (gdk_pixbuf_get_width (pixbuf), gdk_pixbuf_get_height (pixbuf));

  for (int y = 0; y < picture->height; y++)
    memcpy (apsis_picture_at (picture, 0, y),
            gdk_pixbuf_read_pixels (pixbuf) + (gsize) y * gdk_pixbuf_get_rowstride (pixbuf),
            (gsize) 4 * picture->width);
  return picture;
}

static void
size_drawing (GdkPixbufLoader *loader, int width, int height, gpointer data)
{
  const int *wanted = data;
  double scale = MAX (1, MAX ((double) wanted[0] / MAX (width, 1), (double) wanted[1] / MAX (height, 1)));

  scale = MIN (scale, 4096.0 / MAX (1, MAX (width, height)));
  gdk_pixbuf_loader_set_size (loader, MAX (1, (int) (width * scale + 0.5)), MAX (1, (int) (height * scale + 0.5)));
}

static GdkPixbufLoader *
open_loader (const Format *format, GError **error)
{
  g_autoptr (GError) cause = NULL;
  GdkPixbufLoader *loader = gdk_pixbuf_loader_new_with_type (format->loader, &cause);

  if (loader == NULL)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                 _ ("This system cannot read %s pictures. Install gdk-pixbuf’s loader for them. (%s)"), format->name,
                 cause != NULL ? cause->message : format->loader);
  return loader;
}

static gboolean
load (const Format *format, GBytes *file, int size[2], GPtrArray *frames, GError **error)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  gint64 width = 1, height = 1;
  gboolean whole = format->outline == NULL || format->outline (&reader, &width, &height);
  g_autoptr (GdkPixbufLoader) loader = NULL;
  g_autoptr (GError) cause = NULL;

  if (width * height != 0 && !apsis_picture_check_size (width, height, error))
    return FALSE;
  if (!whole || width * height == 0)
    return apsis_picture_fail_cut (format->name, error);
  loader = open_loader (format, error);
  if (loader == NULL)
    return FALSE;
  if (format->outline == NULL)
    g_signal_connect (loader, "size-prepared", G_CALLBACK (size_drawing), size);
  if (!gdk_pixbuf_loader_write_bytes (loader, file, &cause) || !gdk_pixbuf_loader_close (loader, &cause))
    return apsis_picture_fail_damaged (format->name, cause != NULL ? cause->message : "", error);
  if (gdk_pixbuf_loader_get_pixbuf (loader) == NULL)
    return apsis_picture_fail_cut (format->name, error);
  g_ptr_array_add (frames, from_pixbuf (gdk_pixbuf_loader_get_pixbuf (loader)));
  return TRUE;
}

GPtrArray *
apsis_picture_decode_frames (GBytes *file, int width, int height, GArray *times, GError **error)
{
  g_autoptr (GPtrArray) frames = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_picture_unref);
  const Format *format = find_format (file);
  int size[] = { width, height };

  if (format == NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This is not a PNG, BMP, GIF, JPEG or SVG picture."));
  if (g_str_equal (format->name, "GIF"))
    return apsis_picture_decode_gif (file, times, error);
  if (format->loader == NULL)
    g_ptr_array_add (frames, apsis_picture_decode_png (file, error));
  else if (!load (format, file, size, frames, error))
    return NULL;
  if (times != NULL)
    g_array_append_val (times, (guint){ 0 });
  return frames->pdata[0] != NULL ? g_steal_pointer (&frames) : NULL;
}

ApsisPicture *
apsis_picture_decode (GBytes *file, GError **error)
{
  g_autoptr (GPtrArray) frames = apsis_picture_decode_frames (file, 0, 0, NULL, error);

  return frames != NULL ? apsis_picture_ref (frames->pdata[0]) : NULL;
}

gboolean
apsis_picture_check_bmp_reader (GError **error)
{
  static gint works;
  g_autoptr (ApsisSurface) dot = NULL;
  g_autoptr (GBytes) file = NULL;
  g_autoptr (ApsisPicture) picture = NULL;

  if (g_atomic_int_get (&works))
    return TRUE;
  dot = apsis_surface_new (APSIS_FORMAT_RGB565, 1, 1);
  file = apsis_surface_encode_bmp (dot);
  picture = apsis_picture_decode (file, error);
  g_atomic_int_set (&works, picture != NULL);
  return picture != NULL;
}
