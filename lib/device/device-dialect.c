/* Choosing the tables for a display. */
#include "device/device-dialect.h"

#include "device/glk/device-glk.h"
#include "device/gtt/device-gtt.h"
#include "link/link-state.h"

const ApsisDeviceDialect *
apsis_device_dialect (const ApsisTarget *target)
{
  static const ApsisDeviceDialect *const dialects[] = {
    [APSIS_DIALECT_GLK] = &apsis_glk_device,
    [APSIS_DIALECT_GTT] = &apsis_gtt_device,
  };

  return dialects[target->model->dialect];
}

const ApsisFileMethods *
apsis_link_file_methods (ApsisLink *link, GError **error)
{
  if (!apsis_target_can (&link->target, APSIS_CAN_SERIAL_FILES))
    return apsis_fail_null (
        error, G_IO_ERROR_NOT_SUPPORTED,
        _ ("Before firmware 2.7 a GTT’s files cannot be reached over the link. Put it in mass-storage mode or take out its card, and copy to the card."));
  return apsis_device_dialect (&link->target)->files;
}
