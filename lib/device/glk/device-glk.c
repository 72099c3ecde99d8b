/* A GLK's screen and settings, and its tables. */
#include "device/glk/device-glk.h"

#include "device/glk/backup-glk.h"
#include "device/glk/files-glk.h"
#include "device/glk/selftest-glk.h"
#include "device/quirks/glk-trials.h"
#include "formats/bitmap.h"
#include "link/draft.h"
#include "link/unit-memory.h"

#define CALIBRATED 21

static gboolean
succeeded (const ApsisCommand *command, const ApsisArg *fields)
{
  return !apsis_command_is (command, APSIS_CMD_CALIBRATE_TOUCH) || fields[1].number == CALIBRATED;
}

static gboolean
get_screen_bounds (ApsisLink *link, ApsisRect *bounds, GError **error)
{
  *bounds = apsis_target_bounds (&link->target);
  return TRUE;
}

static ApsisSurface *
read_screen (ApsisLink *link, GError **error)
{
  const ApsisModel *model = link->target.model;
  gsize size = (model->width * model->height + 7) / 8;
  g_autoptr (GBytes) command = NULL;
  g_autoptr (GBytes) reply = NULL;
  ApsisReader reader;

  apsis_glk_read_screen (apsis_link_writer (link));
  command = apsis_bytes_take (link->draft);
  reply = apsis_link_ask (link, command, error);
  if (reply == NULL)
    return NULL;
  reader = apsis_reader_for_bytes (reply);
  apsis_link_learn_quirk (link, APSIS_QUIRK_BARE_SCREEN, reader.size == size);
  apsis_reader_seek (&reader, reader.size - size);
  return apsis_bits_unpack (&reader, model->width, model->height);
}

static ApsisSurface *
read_area (ApsisLink *link, ApsisRect area, GError **error)
{
  g_autoptr (ApsisSurface) pixels = read_screen (link, error);

  return pixels != NULL ? apsis_surface_crop (pixels, area) : NULL;
}

const ApsisDeviceDialect apsis_glk_device = {
  .files = &apsis_glk_file_methods,
  .backup = &apsis_glk_backup_methods,
  .selftest = &apsis_glk_selftest_methods,
  .trials = apsis_glk_quirk_trials,
  .setting_rows = apsis_glk_setting_rows,
  .succeeded = succeeded,
  .reads_screen = APSIS_CMD_READ_SCREEN,
  .pixels_per_step = 8,
  .get_screen_bounds = get_screen_bounds,
  .read_area = read_area,
};
