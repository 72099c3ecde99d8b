/* Naming what a display sends to a host that is another program. */
#include "session/overhearing.h"

#include "base/bytes.h"
#include "host/events.h"

void
apsis_overhearing_clear (ApsisOverhearing *self)
{
  g_clear_pointer (&self->heard, g_byte_array_unref);
  self->screen = NULL;
}

/* A display reports a region by its number only while it navigates by itself, and then it announces its screens. */
static void
name_event (ApsisOverhearing *self, const ApsisBundle *bundle, ApsisEvent *event)
{
  if (event->type == APSIS_EVENT_SCREEN)
    self->screen = NULL;
  for (guint i = 0; event->type == APSIS_EVENT_SCREEN && i < bundle->screens->len; i++)
    if (((const ApsisBundleScreen *) bundle->screens->pdata[i])->id == event->id)
      self->screen = bundle->screens->pdata[i];
  if (self->screen == NULL)
    return;
  event->screen = self->screen->name;
  for (guint i = 0; event->type == APSIS_EVENT_BUTTON && i < self->screen->bindings->len; i++)
    {
      const ApsisBinding *binding = self->screen->bindings->pdata[i];

      if ((binding->input != APSIS_INPUT_BUTTON && binding->input != APSIS_INPUT_TOGGLE)
          || binding->input_id != event->id)
        continue;
      event->widget = binding->name;
      event->type = binding->input == APSIS_INPUT_TOGGLE ? APSIS_EVENT_TOGGLE : APSIS_EVENT_BUTTON;
    }
}

void
apsis_overhear (ApsisOverhearing *self, const ApsisBundle *bundle, GBytes *bytes, ApsisOverheardFunc func,
                gpointer data)
{
  ApsisMessage message;
  guint used = 0;

  if (self->heard == NULL)
    self->heard = g_byte_array_new ();
  apsis_append_bytes (self->heard, bytes);
  for (; used < self->heard->len
         && apsis_message_decode (&bundle->target, self->heard->data + used, self->heard->len - used, &message);
       used += message.size)
    {
      g_autofree char *line = NULL;
      ApsisEvent event;

      if (message.type == APSIS_MESSAGE_OTHER && message.data[0] > APSIS_GLK_DATA)
        continue;
      if (apsis_event_from_message (&bundle->target, &message, &event))
        {
          name_event (self, bundle, &event);
          line = apsis_event_format (&event);
        }
      else if (message.type != APSIS_MESSAGE_REPLY)
        line = apsis_message_describe (&bundle->target, &message);
      if (line != NULL)
        func (data, line, message.data, message.size);
    }
  g_byte_array_remove_range (self->heard, 0, used);
}
