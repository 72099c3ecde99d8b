/* What a model with a firmware version can do. */
#include "target/target.h"

#include "base/error.h"
#include "base/i18n.h"

gboolean
apsis_target_init (ApsisTarget *target, const char *model, const char *firmware, GError **error)
{
  g_autofree char *oldest = NULL;
  g_autofree char *newest = NULL;

  *target = (ApsisTarget){ .model = apsis_model_find (model, error) };
  if (target->model == NULL)
    return FALSE;
  target->firmware = apsis_model_newest (target->model);
  if (firmware != NULL && *firmware != '\0' && !apsis_firmware_parse (firmware, &target->firmware, error))
    return FALSE;
  if (target->model->dialect == APSIS_DIALECT_GLK && target->firmware < APSIS_FIRMWARE (5, 0))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("Firmware below 5.0 speaks another protocol, which Apsis does not know."));
  if (target->firmware >= apsis_model_oldest (target->model) && target->firmware <= apsis_model_newest (target->model))
    return TRUE;
  oldest = apsis_firmware_format (apsis_model_oldest (target->model));
  newest = apsis_firmware_format (apsis_model_newest (target->model));
  return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("A %s has firmware %s to %s, not %s."), target->model->name,
                     oldest, newest, firmware);
}

gboolean
apsis_target_equal (const ApsisTarget *a, const ApsisTarget *b)
{
  return a->model == b->model && a->firmware == b->firmware && a->orientation == b->orientation
         && a->quirks == b->quirks;
}

char *
apsis_target_describe (const ApsisTarget *target)
{
  g_autofree char *firmware = apsis_firmware_format (target->firmware);

  return g_strconcat (target->model->name, " ", firmware, NULL);
}

gboolean
apsis_target_can (const ApsisTarget *target, ApsisCapabilities capabilities)
{
  const ApsisModel *model = target->model;
  guint has = (model->touch ? APSIS_CAN_TOUCH : 0) | (model->keypad != NULL ? APSIS_CAN_KEYPAD : 0)
              | (model->outputs > 0 ? APSIS_CAN_OUTPUTS : 0) | (model->buzzer ? APSIS_CAN_BUZZER : 0)
              | (model->leds > 0 ? APSIS_CAN_LEDS : 0);

  if (model->dialect == APSIS_DIALECT_GTT)
    has |= APSIS_CAN_COLOUR | APSIS_CAN_SCRIPTS | APSIS_CAN_CARD
           | (target->firmware >= APSIS_FIRMWARE (2, 5) ? APSIS_CAN_TURN : 0)
           | (target->firmware >= APSIS_FIRMWARE (2, 7) ? APSIS_CAN_SERIAL_FILES : 0)
           | (target->firmware >= APSIS_FIRMWARE (2, 5) ? APSIS_CAN_OPENTYPE : 0);
  else if (target->firmware < APSIS_FIRMWARE (8, 1))
    has = (has & ~APSIS_CAN_BUZZER) | APSIS_CAN_SERIAL_FILES | APSIS_CAN_IMAGE_16K;
  else
    has |= APSIS_CAN_SERIAL_FILES
           | (target->firmware >= APSIS_FIRMWARE (8, 3) ? APSIS_CAN_SCRIPTS | APSIS_CAN_MASKS | APSIS_CAN_PICTURE_CHARTS
                                                        : 0)
           | (target->firmware >= APSIS_FIRMWARE (8, 6) ? APSIS_CAN_SCROLLING_LABELS : 0);
  return (has & capabilities) == capabilities;
}

/* For 16 KB firmware, 8.1 and 8.2, 8.3 and later, and the GTT. Nothing is published about the size of the 256 KB
 * directory or the GTT's buffer: those two are cautious guesses. */
static const guint limits[][4] = {
  [APSIS_LIMIT_LABELS] = { 0, 0, 16, 256 },
  [APSIS_LIMIT_TEXT_WINDOWS] = { 0, 0, 16, 0 },
  [APSIS_LIMIT_BAR_GRAPHS] = { 16, 16, 256, 256 },
  [APSIS_LIMIT_STRIP_CHARTS] = { 7, 7, 8, 256 },
  [APSIS_LIMIT_TOUCH_REGIONS] = { 32, 32, 32, 255 },
  [APSIS_LIMIT_ANIMATIONS] = { 0, 0, 16, 256 },
  [APSIS_LIMIT_FILE_IDS] = { 128, 1024, 1024, 256 },
  [APSIS_LIMIT_FILES] = { 64, 512, 512, 0 },
  [APSIS_LIMIT_STORAGE_BYTES] = { 16384, 262144, 262144, 0 },
  [APSIS_LIMIT_RECEIVE_BUFFER] = { 128, 128, 256, 4096 },
  [APSIS_LIMIT_DEFAULT_BAUD] = { 19200, 19200, 19200, 115200 },
};

guint
apsis_target_limit (const ApsisTarget *target, ApsisLimit limit)
{
  if (limit == APSIS_LIMIT_TOUCH_REGIONS && !target->model->touch)
    return 0;
  if (target->model->dialect == APSIS_DIALECT_GTT)
    return limits[limit][3];
  return limits[limit][(target->firmware >= APSIS_FIRMWARE (8, 1)) + (target->firmware >= APSIS_FIRMWARE (8, 3))];
}

ApsisFormat
apsis_target_format (const ApsisTarget *target)
{
  return apsis_target_can (target, APSIS_CAN_COLOUR) ? APSIS_FORMAT_RGB565 : APSIS_FORMAT_MONO;
}

ApsisRect
apsis_target_bounds (const ApsisTarget *target)
{
  if (target->orientation == APSIS_PORTRAIT || target->orientation == APSIS_PORTRAIT_FLIPPED)
    return apsis_rect (0, 0, target->model->height, target->model->width);
  return apsis_rect (0, 0, target->model->width, target->model->height);
}
