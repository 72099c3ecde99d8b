/* What is done to a virtual display from outside its port: touches, keys, power, and its maker's own bytes. */
#include "virtual/virtual-display.h"

#include "base/bytes.h"
#include "virtual/virtual-clock.h"
#include "virtual/virtual-state.h"

void
apsis_virtual_display_feed (ApsisVirtualDisplay *self, GBytes *bytes)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (self);

  if (apsis_wire_is_powered (self->wire))
    apsis_emulator_feed_bytes (emulator, bytes);
  apsis_virtual_display_unlock (self);
}

GBytes *
apsis_virtual_display_exchange (ApsisVirtualDisplay *self, GBytes *bytes)
{
  ApsisHostPort settings = { .baud = apsis_emulator_get_status (apsis_virtual_display_lock (self))->baud };
  GBytes *answers;

  if (self->own_answers == NULL)
    self->own_answers = g_byte_array_new ();
  if (!apsis_virtual_display_has_client (self))
    {
      apsis_wire_write (self->wire, &settings, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
      apsis_virtual_clock_serve (self);
    }
  answers = apsis_bytes_take (self->own_answers);
  apsis_virtual_display_unlock (self);
  return answers;
}

void
apsis_virtual_display_watch (ApsisVirtualDisplay *self, ApsisOperationFunc watcher, gpointer data)
{
  self->watcher = watcher;
  self->watcher_data = data;
}

static void
operate (ApsisVirtualDisplay *self, ApsisOperation operation)
{
  ApsisEmulator *emulator;

  if (self->watcher != NULL)
    self->watcher (&operation, self->watcher_data);
  emulator = apsis_virtual_display_lock (self);
  if (operation.type == APSIS_OPERATION_POWER)
    apsis_wire_set_powered (self->wire, operation.phase == APSIS_TOUCH_DOWN);
  else if (apsis_wire_is_powered (self->wire) && operation.type == APSIS_OPERATION_TOUCH)
    apsis_emulator_touch (emulator, operation.phase, operation.x, operation.y);
  else if (apsis_wire_is_powered (self->wire))
    apsis_emulator_key (emulator, operation.key, operation.phase == APSIS_TOUCH_DOWN);
  apsis_virtual_display_unlock (self);
}

void
apsis_virtual_display_touch (ApsisVirtualDisplay *self, ApsisTouchPhase phase, int x, int y)
{
  operate (self, (ApsisOperation){ .type = APSIS_OPERATION_TOUCH, .phase = phase, .x = x, .y = y });
}

void
apsis_virtual_display_key (ApsisVirtualDisplay *self, guint index, gboolean down)
{
  operate (self, (ApsisOperation){
                     .type = APSIS_OPERATION_KEY, .phase = down ? APSIS_TOUCH_DOWN : APSIS_TOUCH_UP, .key = index });
}

void
apsis_virtual_display_set_powered (ApsisVirtualDisplay *self, gboolean powered)
{
  operate (self,
           (ApsisOperation){ .type = APSIS_OPERATION_POWER, .phase = powered ? APSIS_TOUCH_DOWN : APSIS_TOUCH_UP });
}
