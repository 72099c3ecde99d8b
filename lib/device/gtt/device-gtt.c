/* A GTT's screen and settings, and its tables. */
#include "device/gtt/device-gtt.h"

#include "device/gtt/backup-gtt.h"
#include "device/gtt/files-gtt.h"
#include "device/gtt/selftest-gtt.h"
#include "device/quirks/gtt-trials.h"
#include "link/draft.h"
#include "link/line.h"
#include "link/query.h"
#include "link/unit-memory.h"
#include "protocol/gtt/gtt.h"

#define CALIBRATED 1
#define RGB16 0
#define RGB24 1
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

/* Into @pixels. 16-bit ones are taken with the high byte first. */
static gboolean
read_strip (ApsisLink *link, ApsisRect strip, int format, ApsisPixel *pixels, GError **error)
{
  gsize count = (gsize) strip.width * strip.height;
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  const guint8 *data;

  apsis_gtt_read_screen_rectangle (apsis_link_writer (link), strip.x, strip.y, strip.width, strip.height, format);
  if (!apsis_link_ask_draft (link, fields, error))
    return FALSE;
  if (fields[0].number != APSIS_GTT_SUCCESS || fields[2].size != (format == RGB16 ? 2 : 3) * count)
    return apsis_fail (error, G_IO_ERROR_FAILED, _ ("The display did not give the pixels that it was asked for."));
  data = fields[2].data;
  for (gsize i = 0; i < count; i++)
    pixels[i] = format == RGB16 ? data[2 * i] << 8 | data[2 * i + 1]
                                : apsis_rgb565 (data[3 * i], data[3 * i + 1], data[3 * i + 2]);
  return TRUE;
}

/* The byte order of 16-bit pixels is not documented, so one for which it matters is read again in 24 bits. If that
 * fits neither order, the whole strip is. */
static gboolean
read_short_strip (ApsisLink *link, ApsisRect strip, ApsisPixel *pixels, GError **error)
{
  int count = strip.width * strip.height, at = 0;
  ApsisPixel sure;

  if (!read_strip (link, strip, RGB16, pixels, error))
    return FALSE;
  while (at < count && pixels[at] == GUINT16_SWAP_LE_BE (pixels[at]))
    at++;
  if (at < count && !apsis_link_knows_quirk (link, APSIS_QUIRK_SWAPPED_PIXELS))
    {
      if (!read_strip (link, apsis_rect (strip.x + at % strip.width, strip.y + at / strip.width, 1, 1), RGB24, &sure,
                       error))
        return FALSE;
      if (sure != pixels[at] && sure != GUINT16_SWAP_LE_BE (pixels[at]))
        return read_strip (link, strip, RGB24, pixels, error);
      apsis_link_learn_quirk (link, APSIS_QUIRK_SWAPPED_PIXELS, sure != pixels[at]);
    }
  for (int i = 0; i < count && apsis_link_has_quirk (link, APSIS_QUIRK_SWAPPED_PIXELS); i++)
    pixels[i] = GUINT16_SWAP_LE_BE (pixels[i]);
  return TRUE;
}

static ApsisSurface *
read_area (ApsisLink *link, ApsisRect area, GError **error)
{
  g_autoptr (ApsisSurface) pixels = apsis_surface_new (APSIS_FORMAT_RGB565, area.width, area.height);
  int rows = MAX (STRIP_PIXELS / area.width, 1);

  for (int y = 0; y < area.height; y += rows)
    {
      ApsisRect strip = apsis_rect (area.x, area.y + y, area.width, MIN (rows, area.height - y));

      if (!read_short_strip (link, strip, pixels->pixels + (gsize) y * area.width, error))
        return NULL;
      apsis_line_advance (link, (gsize) strip.width * strip.height);
    }
  return g_steal_pointer (&pixels);
}

const ApsisDeviceDialect apsis_gtt_device = {
  .files = &apsis_gtt_file_methods,
  .backup = &apsis_gtt_backup_methods,
  .selftest = &apsis_gtt_selftest_methods,
  .trials = apsis_gtt_quirk_trials,
  .setting_rows = apsis_gtt_setting_rows,
  .succeeded = succeeded,
  .reads_screen = APSIS_CMD_READ_SCREEN_RECTANGLE,
  .pixels_per_step = 1,
  .get_screen_bounds = get_screen_bounds,
  .read_area = read_area,
};
