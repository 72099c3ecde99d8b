/* Reading a display's screen back. */
#include "device/screenshot.h"

#include "formats/bitmap.h"
#include "link/internal.h"
#include "protocol/gtt/gtt.h"

/* RGB24: the byte order of RGB16 is not documented. */
#define GTT_FORMAT 1
#define GTT_STRIP_PIXELS 4000
#define DIFFERENT 0xE01B24
#define FADING 96

gboolean
apsis_target_can_read_screen (const ApsisTarget *target)
{
  const ApsisCommandSet *set = apsis_command_set (target);

  return apsis_command_set_find (set, "ReadScreen") != NULL
         || apsis_command_set_find (set, "ReadScreenRectangle") != NULL;
}

static ApsisSurface *
read_glk (ApsisLink *link, GError **error)
{
  const ApsisModel *model = link->target.model;
  gsize size = (model->width * model->height + 7) / 8;
  g_autoptr (GBytes) command = NULL;
  g_autoptr (GBytes) reply = NULL;
  ApsisReader reader;

  apsis_link_draft (link, "ReadScreen");
  command = apsis_bytes_take (link->draft);
  reply = apsis_link_ask (link, command, error);
  if (reply == NULL)
    return NULL;
  reader = apsis_reader_for_bytes (reply);
  apsis_reader_seek (&reader, reader.size - size);
  return apsis_bits_unpack (&reader, model->width, model->height);
}

ApsisSurface *
apsis_link_read_area (ApsisLink *link, ApsisRect area, GError **error)
{
  g_autoptr (ApsisSurface) pixels = NULL;
  int rows = MAX (GTT_STRIP_PIXELS / area.width, 1);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  if (!apsis_link_is_gtt (link))
    {
      pixels = read_glk (link, error);
      return pixels != NULL ? apsis_surface_crop (pixels, area) : NULL;
    }
  pixels = apsis_surface_new (APSIS_FORMAT_RGB565, area.width, area.height);
  for (int y = 0; y < area.height; y += rows)
    {
      int height = MIN (rows, area.height - y);
      gsize count = (gsize) area.width * height;

      apsis_link_draft (link, "ReadScreenRectangle", area.x, area.y + y, area.width, height, GTT_FORMAT);
      if (!apsis_link_ask_draft (link, fields, error))
        return NULL;
      if (fields[0].number != APSIS_GTT_SUCCESS || fields[2].size != 3 * count)
        return apsis_fail_null (error, G_IO_ERROR_FAILED,
                                _ ("The display did not give the pixels that it was asked for."));
      for (gsize i = 0; i < count; i++)
        pixels->pixels[(gsize) y * area.width + i] =
            apsis_rgb565 (fields[2].data[3 * i], fields[2].data[3 * i + 1], fields[2].data[3 * i + 2]);
      apsis_line_advance (link, count);
    }
  return g_steal_pointer (&pixels);
}

ApsisSurface *
apsis_link_read_screen (ApsisLink *link, GError **error)
{
  ApsisRect area = apsis_target_bounds (&link->target);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  ApsisSurface *screen;

  if (!apsis_target_can_read_screen (&link->target))
    return apsis_fail_null (error, G_IO_ERROR_NOT_SUPPORTED,
                            _ ("This firmware cannot report its screen. A GLK needs 8.1, and a GTT 2.4."));
  /* A GTT may have been turned on its side. */
  if (apsis_link_is_gtt (link))
    {
      apsis_link_draft (link, "GetDisplayMetrics");
      if (!apsis_link_ask_draft (link, fields, error))
        return NULL;
      if (fields[0].number == area.height && fields[1].number == area.width)
        area = apsis_rect (0, 0, area.height, area.width);
    }
  apsis_line_stage (link, g_strdup (_ ("Reading the screen")), 0, 1,
                    (gsize) area.width * area.height / (apsis_link_is_gtt (link) ? 1 : 8));
  screen = apsis_link_read_area (link, area, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  return screen;
}

ApsisSurface *
apsis_screenshot_compare (const ApsisSurface *expected, const ApsisSurface *actual, guint *n_different)
{
  ApsisSurface *picture = apsis_surface_new (APSIS_FORMAT_RGB565, expected->width, expected->height);

  *n_different = 0;
  for (int y = 0; y < expected->height; y++)
    for (int x = 0; x < expected->width; x++)
      {
        ApsisPixel pixel = apsis_surface_get (expected, x, y);
        gboolean differs = pixel != apsis_surface_get (actual, x, y);

        *n_different += differs;
        apsis_surface_set (
            picture, x, y,
            apsis_pixel_from_rgb (
                differs ? DIFFERENT : apsis_rgb_mix (0xFFFFFF, apsis_pixel_to_rgb (expected->format, pixel), FADING)));
      }
  return picture;
}
