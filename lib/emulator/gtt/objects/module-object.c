/* The module's backlight, address and screenshot. */
#include "emulator/gtt/objects/module-object.h"

#include "emulator/emulator-files.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/interpreter.h"
#include "graphics/picture.h"

#define SCREENSHOT_COST 1000

static void
created (Gtt *self, GttObject *object)
{
  apsis_gtt_set_int (self, object, GTT_MODULE_BACKLIGHT, (int) self->base.status.brightness);
}

static void
changed (Gtt *self, GttObject *object, guint property)
{
  if (property != GTT_MODULE_BACKLIGHT)
    return;
  self->base.status.brightness = apsis_gtt_int (object, property);
  self->base.status.backlight = self->base.status.brightness > 0;
}

static int
set_address (Gtt *self, const ApsisCall *call)
{
  GttObjects *objects = apsis_gtt_objects (self);

  if (call->args[1].size != sizeof objects->address)
    return APSIS_GTT_BAD_PARAMETERS;
  memcpy (objects->address, call->args[1].data, sizeof objects->address);
  return APSIS_GTT_SUCCESS;
}

static int
get_address (Gtt *self, const ApsisCall *call)
{
  const GttObjects *objects = apsis_gtt_objects (self);

  return apsis_gtt_reply_value (self, call, (ApsisArg){ .data = objects->address, .size = sizeof objects->address });
}

static int
take_screenshot (Gtt *self, const ApsisCall *call)
{
  g_autofree char *path = apsis_gtt_dup_text (call, 0);
  g_autoptr (GBytes) file = apsis_surface_encode_bmp (self->base.canvas);

  apsis_emulator_add_cost (&self->base, SCREENSHOT_COST);
  return apsis_emulator_store (&self->base, path, file) ? APSIS_GTT_SUCCESS : APSIS_GTT_BAD_PARAMETERS;
}

const GttObjectClass apsis_gtt_module_class = { .type = GTT_MODULE, .created = created, .changed = changed };

/* Zeros say that the start was a normal one, and that there is no network. */
const GttHandler apsis_gtt_module_handlers[] = {
  { APSIS_CMD_GTT_MODULE_SET_MAC_ADDRESS_METHOD, .run = set_address },
  { APSIS_CMD_GTT_MODULE_GET_MAC_ADDRESS_METHOD, .run = get_address },
  { APSIS_CMD_GTT_MODULE_SCREEN_SHOT, .run = take_screenshot },
  { .id = APSIS_CMD_GTT_MODULE_GET_LAST_STARTUP_FLAG },
  { .id = APSIS_CMD_GTT_MODULE_GET_ETHERNET_STATUS },
  { 0 },
};
