/* A GTT's screen and settings, and its tables. */
#include "device/gtt/device-gtt.h"

#include "device/gtt/backup-gtt.h"
#include "device/gtt/files-gtt.h"
#include "device/gtt/selftest-gtt.h"
#include "link/draft.h"
#include "link/line.h"
#include "link/query.h"
#include "protocol/gtt/gtt.h"

#define CALIBRATED 1
/* RGB24: the byte order of RGB16 is not documented. */
#define PIXEL_FORMAT 1
#define STRIP_PIXELS 4000

static gboolean
succeeded (const ApsisCommand *command, const ApsisArg *fields)
{
  if (apsis_command_is (command, APSIS_CMD_CALIBRATE) || apsis_command_is (command, APSIS_CMD_RESTORE_CALIBRATION))
    return fields[0].number == CALIBRATED;
  return command->reply[0].values != &apsis_gtt_status_codes || fields[0].number == APSIS_GTT_SUCCESS;
}

/* It may have been turned on its side. */
static gboolean
get_screen_bounds (ApsisLink *link, ApsisRect *bounds, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  *bounds = apsis_target_bounds (&link->target);
  apsis_gtt_get_display_metrics (apsis_link_writer (link));
  if (!apsis_link_ask_draft_twice (link, fields, error))
    return FALSE;
  if (fields[0].number == bounds->height && fields[1].number == bounds->width)
    *bounds = apsis_rect (0, 0, bounds->height, bounds->width);
  return TRUE;
}

static ApsisSurface *
read_area (ApsisLink *link, ApsisRect area, GError **error)
{
  g_autoptr (ApsisSurface) pixels = apsis_surface_new (APSIS_FORMAT_RGB565, area.width, area.height);
  int rows = MAX (STRIP_PIXELS / area.width, 1);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  for (int y = 0; y < area.height; y += rows)
    {
      int height = MIN (rows, area.height - y);
      gsize count = (gsize) area.width * height;

      apsis_gtt_read_screen_rectangle (apsis_link_writer (link), area.x, area.y + y, area.width, height, PIXEL_FORMAT);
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

const ApsisDeviceDialect apsis_gtt_device = {
  .files = &apsis_gtt_file_methods,
  .backup = &apsis_gtt_backup_methods,
  .selftest = &apsis_gtt_selftest_methods,
  .setting_rows = apsis_gtt_setting_rows,
  .succeeded = succeeded,
  .reads_screen = APSIS_CMD_READ_SCREEN_RECTANGLE,
  .pixels_per_step = 1,
  .get_screen_bounds = get_screen_bounds,
  .read_area = read_area,
};
