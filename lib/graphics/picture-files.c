/* Reading picture files, most of them through gdk-pixbuf. */
#include "graphics/picture-files.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "graphics/picture-formats.h"
#include "graphics/picture-png.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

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

/* A size of nothing stops the loader. */
static void
limit_size (GdkPixbufLoader *loader, int width, int height, GError **error)
{
  if (*error == NULL && !apsis_picture_check_size (width, height, error))
    gdk_pixbuf_loader_set_size (loader, 0, 0);
}

static GdkPixbufLoader *
open_loader (const ApsisPictureFormat *format, GError **error)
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
load (const ApsisPictureFormat *format, GBytes *file, int size[2], GPtrArray *frames, GError **error)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  gint64 width = 1, height = 1;
  gboolean whole = format->outline == NULL || format->outline (&reader, &width, &height);
  g_autoptr (GError) excess = NULL;
  g_autoptr (GdkPixbufLoader) loader = NULL;
  g_autoptr (GError) cause = NULL;

  if (width * height != 0 && !apsis_picture_check_size (width, height, error))
    return FALSE;
  if (!whole || width * height == 0)
    return apsis_picture_fail_cut (format->name, error);
  loader = open_loader (format, error);
  if (loader == NULL)
    return FALSE;
  if (apsis_picture_is_drawing (file))
    g_signal_connect (loader, "size-prepared", G_CALLBACK (size_drawing), size);
  else
    g_signal_connect (loader, "size-prepared", G_CALLBACK (limit_size), (gpointer) &excess);
  whole = gdk_pixbuf_loader_write_bytes (loader, file, &cause) && gdk_pixbuf_loader_close (loader, &cause);
  if (excess != NULL)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, "%s", excess->message);
  if (!whole)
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
  const ApsisPictureFormat *format = apsis_picture_find_format (file);
  g_autoptr (GBytes) prepared = format != NULL && format->prepare != NULL ? format->prepare (file) : NULL;
  int size[] = { width, height };

  if (format == NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This is not a picture in a format that Apsis reads."));
  if (prepared != NULL)
    {
      file = prepared;
      format = apsis_picture_find_format (file);
    }
  if (format->decode != NULL)
    return format->decode (file, times, error);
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
