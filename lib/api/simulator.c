/* The public interface: a virtual display. */
#include "api/private.h"

#include "base/error.h"
#include "base/i18n.h"
#include "virtual/virtual-display.h"

#define DRAIN_LIMIT (30 * G_TIME_SPAN_SECOND)

struct ApsisSimulator
{
  ApsisVirtualDisplay *display;
  GMainContext *context; /* takes the display's signals, since the caller may run no main loop */
};

ApsisSimulator *
apsis_simulator_new (const ApsisDesign *design, char **error)
{
  ApsisSimulator *simulator = g_new0 (ApsisSimulator, 1);
  GError *failure = NULL;

  simulator->context = g_main_context_new ();
  g_main_context_push_thread_default (simulator->context);
  if (apsis_bundle_check (design->bundle, &failure))
    simulator->display =
        apsis_virtual_display_new (&design->bundle->target, design->bundle->files, APSIS_VIRTUAL_IDEAL, &failure);
  g_main_context_pop_thread_default (simulator->context);
  if (!apsis_api_finish (&failure, error))
    g_clear_pointer (&simulator, apsis_simulator_free);
  return simulator;
}

void
apsis_simulator_free (ApsisSimulator *simulator)
{
  if (simulator == NULL)
    return;
  g_clear_object (&simulator->display);
  g_main_context_unref (simulator->context);
  g_free (simulator);
}

static ApsisVirtualDisplay *
catch_up (ApsisSimulator *simulator)
{
  apsis_virtual_display_drain (simulator->display, DRAIN_LIMIT);
  g_main_context_iteration (simulator->context, FALSE);
  return simulator->display;
}

const char *
apsis_simulator_port (ApsisSimulator *simulator)
{
  return apsis_virtual_display_get_port (simulator->display);
}

void
apsis_simulator_touch (ApsisSimulator *simulator, int x, int y, bool down)
{
  apsis_virtual_display_touch (catch_up (simulator), down ? APSIS_TOUCH_DOWN : APSIS_TOUCH_UP, x, y);
}

bool
apsis_simulator_key (ApsisSimulator *simulator, const char *key, bool down, char **error)
{
  const ApsisModel *model = apsis_virtual_display_get_target (simulator->display)->model;
  const ApsisKey *found = apsis_model_find_key (model, key);
  GError *failure = NULL;

  if (found != NULL)
    apsis_virtual_display_key (catch_up (simulator), found->index, down);
  else
    g_set_error (&failure, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("A %s has no key “%s”."), model->name, key);
  return apsis_api_finish (&failure, error);
}

uint8_t *
apsis_simulator_pixels (ApsisSimulator *simulator)
{
  g_autoptr (ApsisSurface) screen = apsis_virtual_display_dup_screen (catch_up (simulator));

  return apsis_api_pixels (screen);
}

void
apsis_simulator_power_cycle (ApsisSimulator *simulator)
{
  apsis_virtual_display_set_powered (catch_up (simulator), TRUE);
}
