/* Reading a display's screen back. */
#include "device/screenshot.h"

#include "bundle/preview.h"
#include "compiler/widget-class.h"
#include "device/device-dialect.h"
#include "link/line.h"
#include "project/tree.h"

#define DIFFERENT 0xE01B24
#define FADING 96

gboolean
apsis_target_can_read_screen (const ApsisTarget *target)
{
  return apsis_command_set_has (apsis_command_set (target), apsis_device_dialect (target)->reads_screen);
}

ApsisSurface *
apsis_link_read_screen (ApsisLink *link, GError **error)
{
  const ApsisDeviceDialect *dialect = apsis_device_dialect (&link->target);
  ApsisSurface *screen;
  ApsisRect area;

  if (!apsis_target_can_read_screen (&link->target))
    return apsis_fail_null (error, G_IO_ERROR_NOT_SUPPORTED,
                            _ ("This firmware cannot report its screen. A GLK needs 8.1, and a GTT 2.4."));
  if (!dialect->get_screen_bounds (link, &area, error))
    return NULL;
  apsis_line_stage (link, g_strdup (_ ("Reading the screen")), 0, 1,
                    (gsize) area.width * area.height / dialect->pixels_per_step);
  screen = dialect->read_area (link, area, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  return screen;
}

static gboolean
moves_by_itself (const ApsisNode *widget)
{
  return apsis_widget_is (widget, APSIS_WIDGET_ANIMATED)
         || (apsis_node_has (widget, "scroll-delay") && apsis_node_is_set (widget, "scroll"));
}

void
apsis_screenshot_copy_motion (const ApsisBundle *bundle, const ApsisBundleScreen *screen, ApsisSurface *expected,
                              const ApsisSurface *actual)
{
  g_autoptr (GPtrArray) widgets = apsis_tree_collect (bundle->project, "widget");

  for (guint i = 0; i < widgets->len; i++)
    if (moves_by_itself (widgets->pdata[i]))
      {
        ApsisRect box = apsis_bundle_screen_box (screen, apsis_node_uid (widgets->pdata[i]));

        apsis_surface_blit (expected, box.x, box.y, actual, box);
      }
}

ApsisSurface *
apsis_screenshot_expect (const ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                         const ApsisSurface *actual)
{
  ApsisSurface *expected = apsis_bundle_render (bundle, screen, sample_data);

  apsis_screenshot_copy_motion (bundle, screen, expected, actual);
  return expected;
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
