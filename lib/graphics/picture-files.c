/* Telling picture files apart, and reading those that gdk-pixbuf knows. Its loaders accept a file that is cut short and
 * allocate whatever a header asks for, so the outline of each file is checked first. */
#include "graphics/picture-files.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

#define MAX_FRAMES 255
#define GIF_CANVAS 6 /* where a GIF gives its width and height */
#define GIF_TIMING_SIZE 8

typedef struct
{
  const char *name, *loader, *magic;
  /* Gives the number of frames, or 0 for a file that is cut short. */
  guint (*outline) (ApsisReader *reader, gint64 *width, gint64 *height);
  /* Gives what the loader gets in place of a file whose outline is sound. May be NULL. */
  GBytes *(*mend) (GBytes *file);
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

static guint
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
    return 0;
  return start + (compression == 1 || compression == 2 ? size : (*width * bits + 31) / 32 * 4 * *height)
         <= (gint64) reader->size;
}

static void
skip_gif_palette (ApsisReader *reader, guint flags)
{
  if (flags & 0x80)
    apsis_reader_take (reader, 6 << (flags & 7));
}

/* A frame has a place and a size of its own, which the loader trusts. The canvas grows to hold it. */
static gboolean
read_gif_frame (ApsisReader *reader, gint64 *width, gint64 *height)
{
  guint32 left = apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);
  guint32 top = apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);
  guint32 right = left + apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);
  guint32 bottom = top + apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);

  if (right == left || bottom == top || MAX (right, bottom) > G_MAXUINT16 || *width * *height == 0)
    return FALSE;
  *width = MAX (*width, right);
  *height = MAX (*height, bottom);
  skip_gif_palette (reader, apsis_reader_u8 (reader));
  return TRUE;
}

/* An outline that also copies to @kept, if not NULL, the header, the frames and their timing. */
static guint
walk_gif (ApsisReader *reader, gint64 *width, gint64 *height, GByteArray *kept)
{
  guint frames = 0, block, length;

  apsis_reader_seek (reader, GIF_CANVAS);
  *width = apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);
  *height = apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);
  skip_gif_palette (reader, apsis_reader_uint (reader, 3, APSIS_LITTLE_ENDIAN));
  if (kept != NULL)
    g_byte_array_append (kept, reader->data, reader->offset);
  while ((block = apsis_reader_u8 (reader)) != ';' && !reader->overrun)
    {
      const guint8 *start = reader->data + reader->offset - 1;
      gsize size;

      /* Other programs pass over stray bytes too. */
      if (block != '!' && block != ',')
        continue;
      if (block == ',' && !read_gif_frame (reader, width, height))
        return 0;
      frames += block == ',';
      apsis_reader_u8 (reader);
      while ((length = apsis_reader_u8 (reader)) != 0)
        apsis_reader_take (reader, length);
      size = reader->data + reader->offset - start;
      if (kept != NULL && (block == ',' || (size == GIF_TIMING_SIZE && memcmp (start, "!\xF9\x04", 3) == 0)))
        g_byte_array_append (kept, start, size);
    }
  return reader->overrun ? 0 : frames;
}

static guint
outline_gif (ApsisReader *reader, gint64 *width, gint64 *height)
{
  return walk_gif (reader, width, height, NULL);
}

/* The loader finds frames of its own in odd extensions, and cannot dispose of a frame that reaches past the canvas. So
 * it gets only the blocks that were checked, on a canvas that holds them. */
static GBytes *
mend_gif (GBytes *file)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  GByteArray *kept = g_byte_array_new ();
  gint64 width, height;

  walk_gif (&reader, &width, &height, kept);
  memcpy (kept->data + GIF_CANVAS, ((guint8[]){ width & 0xFF, width >> 8, height & 0xFF, height >> 8 }), 4);
  apsis_append_u8 (kept, ';');
  return g_byte_array_free_to_bytes (kept);
}

static guint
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
  return 0;
}

static const Format formats[] = {
  { .name = "PNG", .magic = "\x89PNG" },
  { .name = "BMP", .loader = "bmp", .magic = "BM", .outline = outline_bmp },
  { .name = "GIF", .loader = "gif", .magic = "GIF8", .outline = outline_gif, .mend = mend_gif },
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

static void
add_animation (GdkPixbufAnimation *animation, guint count, GPtrArray *frames, GArray *times)
{
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  GTimeVal clock = { 0 };
  g_autoptr (GdkPixbufAnimationIter) iter = gdk_pixbuf_animation_get_iter (animation, &clock);
  for (guint i = 0; i < count; i++)
    {
      int delay = gdk_pixbuf_animation_iter_get_delay_time (iter);
      guint time = delay > 0 ? delay : 100;

      g_ptr_array_add (frames, from_pixbuf (gdk_pixbuf_animation_iter_get_pixbuf (iter)));
      g_array_append_val (times, time);
      g_time_val_add (&clock, 1000L * time);
      gdk_pixbuf_animation_iter_advance (iter, &clock);
    }
  G_GNUC_END_IGNORE_DEPRECATIONS
}

static gboolean
load (const Format *format, GBytes *file, int size[2], GPtrArray *frames, GArray *times, GError **error)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  gint64 width = 1, height = 1;
  guint count = format->outline != NULL ? format->outline (&reader, &width, &height) : 1;
  g_autoptr (GdkPixbufLoader) loader = NULL;
  g_autoptr (GBytes) mended = NULL;
  g_autoptr (GError) cause = NULL;

  if (width * height != 0 && !apsis_picture_check_size (width, height, error))
    return FALSE;
  if (count == 0 || width * height == 0)
    return apsis_picture_fail_cut (format->name, error);
  if (times != NULL && (count > MAX_FRAMES || count * width * height > APSIS_MAX_PICTURE_PIXELS))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("The animation has %u frames; the limits are 255 frames and 64 million pixels in all."),
                       count);
  mended = format->mend != NULL ? format->mend (file) : g_bytes_ref (file);
  loader = gdk_pixbuf_loader_new_with_type (format->loader, &cause);
  if (loader != NULL && format->outline == NULL)
    g_signal_connect (loader, "size-prepared", G_CALLBACK (size_drawing), size);
  if (loader == NULL || !gdk_pixbuf_loader_write_bytes (loader, mended, &cause)
      || !gdk_pixbuf_loader_close (loader, &cause))
    return apsis_picture_fail_damaged (format->name, cause != NULL ? cause->message : "", error);
  if (gdk_pixbuf_loader_get_pixbuf (loader) == NULL)
    return apsis_picture_fail_cut (format->name, error);
  if (count > 1 && times != NULL)
    add_animation (gdk_pixbuf_loader_get_animation (loader), count, frames, times);
  else
    g_ptr_array_add (frames, from_pixbuf (gdk_pixbuf_loader_get_pixbuf (loader)));
  return TRUE;
}

GPtrArray *
apsis_picture_decode_frames (GBytes *file, int width, int height, GArray *times, GError **error)
{
  g_autoptr (GPtrArray) frames = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_picture_unref);
  const Format *format = find_format (file);
  int size[] = { width, height };
  guint first = times != NULL ? times->len : 0;

  if (format == NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This is not a PNG, BMP, GIF, JPEG or SVG picture."));
  if (format->loader == NULL)
    g_ptr_array_add (frames, apsis_picture_decode_png (file, error));
  else if (!load (format, file, size, frames, times, error))
    return NULL;
  if (times != NULL && times->len == first)
    g_array_append_val (times, (guint){ 0 });
  return frames->pdata[0] != NULL ? g_steal_pointer (&frames) : NULL;
}

ApsisPicture *
apsis_picture_decode (GBytes *file, GError **error)
{
  g_autoptr (GPtrArray) frames = apsis_picture_decode_frames (file, 0, 0, NULL, error);

  return frames != NULL ? apsis_picture_ref (frames->pdata[0]) : NULL;
}
