/* Turning a real display's messages back into touches and keys. */
#include "session/follow.h"

static const ApsisBinding *
find_input (const ApsisBundleScreen *screen, const ApsisMessage *message)
{
  for (guint i = 0; screen != NULL && i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      if (binding->input != APSIS_INPUT_NONE && binding->input != APSIS_INPUT_KEY && binding->input_id == message->id)
        return binding;
    }
  return NULL;
}

/* A GTT runs the design too, and names the region rather than the place. */
static void
touch_widget (ApsisVirtualDisplay *running, const ApsisBundleScreen *screen, const ApsisMessage *message)
{
  const ApsisBinding *binding = find_input (screen, message);
  ApsisRect box;
  int x, y;

  if (binding == NULL)
    return;
  box = apsis_bundle_screen_box (screen, binding->node);
  x = box.x + box.width / 2;
  y = box.y + box.height / 2;
  if (binding->input == APSIS_INPUT_BUTTON)
    {
      apsis_virtual_display_touch (running, (ApsisTouchPhase) message->phase, x, y);
      return;
    }
  if (binding->input == APSIS_INPUT_SLIDER && binding->input_to != binding->input_from)
    {
      double along =
          CLAMP ((double) (message->x - binding->input_from) / (binding->input_to - binding->input_from), 0, 1);

      if (box.height > box.width)
        y = apsis_rect_bottom (box) - (int) (along * (box.height - 1));
      else
        x = box.x + (int) (along * (box.width - 1));
    }
  apsis_virtual_display_touch (running, APSIS_TOUCH_DOWN, x, y);
  apsis_virtual_display_touch (running, APSIS_TOUCH_UP, x, y);
}

void
apsis_follow (ApsisVirtualDisplay *running, const ApsisBundle *bundle, guint *screen, const ApsisMessage *message)
{
  gboolean gtt = bundle->target.model->dialect == APSIS_DIALECT_GTT;

  if (message->type == APSIS_MESSAGE_TOUCH)
    apsis_virtual_display_touch (running, (ApsisTouchPhase) message->phase, message->x, message->y);
  else if (message->type == APSIS_MESSAGE_REGION || message->type == APSIS_MESSAGE_SLIDER)
    touch_widget (running, apsis_bundle_get_screen (bundle, *screen), message);
  else if (message->type == APSIS_MESSAGE_KEY && !gtt)
    apsis_virtual_display_key (running, message->id, message->phase != APSIS_PHASE_RELEASE);
  /* The design decides whether a GTT reports releases. */
  else if (message->type == APSIS_MESSAGE_KEY && message->phase != APSIS_PHASE_RELEASE)
    {
      apsis_virtual_display_key (running, message->id, TRUE);
      apsis_virtual_display_key (running, message->id, FALSE);
    }
  for (guint i = 0; message->type == APSIS_MESSAGE_SCREEN && i < bundle->screens->len; i++)
    {
      const ApsisBundleScreen *shown = bundle->screens->pdata[i];

      if (shown->id == message->id)
        *screen = shown->node;
    }
}
