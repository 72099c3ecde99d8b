/* The public interface: values to a connected display, and events from it. */
#include "api/private.h"

#include "base/text.h"
#include "host/host-outputs.h"
#include "session/driver.h"

#include <math.h>

struct ApsisPanel
{
  ApsisBundle *bundle; /* the driver holds the reference */
  ApsisDriver *driver;
  ApsisHost *host;
  ApsisEvent last;
  ApsisPanelEvent event;
};

ApsisPanel *
apsis_panel_open (const ApsisDesign *design, const char *port, unsigned baud, char **error)
{
  GError *failure = NULL;
  g_autoptr (ApsisDriver) driver = apsis_bundle_check (design->bundle, &failure)
                                           && apsis_bundle_choose_screen (design->bundle, NULL, &failure) != NULL
                                       ? apsis_driver_new (design->bundle)
                                       : NULL;
  ApsisPanel *panel;

  if (driver != NULL && apsis_driver_open (driver, &(ApsisLinkOptions){ .port = port, .baud = baud }, NULL, &failure)
      && apsis_driver_begin (driver, NULL, &failure))
    apsis_driver_flush (driver, &failure);
  if (!apsis_api_finish (&failure, error))
    return NULL;
  panel = g_new0 (ApsisPanel, 1);
  panel->bundle = design->bundle;
  panel->host = apsis_driver_get_host (driver);
  panel->driver = g_steal_pointer (&driver);
  return panel;
}

void
apsis_panel_free (ApsisPanel *panel)
{
  if (panel == NULL)
    return;
  apsis_driver_leave (panel->driver, NULL);
  apsis_driver_free (panel->driver);
  g_free (panel);
}

const char *
apsis_panel_screen (ApsisPanel *panel)
{
  const ApsisBundleScreen *screen = apsis_host_get_screen (panel->host);

  return screen != NULL ? screen->name : NULL;
}

/* What the operator has done comes before what the caller now does. */
static gboolean
catch_up (ApsisPanel *panel, GError **failure)
{
  return apsis_driver_listen (panel->driver, 0, failure);
}

static bool
finish (ApsisPanel *panel, GError **failure, char **error)
{
  if (*failure == NULL)
    apsis_driver_flush (panel->driver, failure);
  return apsis_api_finish (failure, error);
}

bool
apsis_panel_show (ApsisPanel *panel, const char *screen, char **error)
{
  GError *failure = NULL;
  const ApsisBundleScreen *found = apsis_bundle_choose_screen (panel->bundle, screen, &failure);

  if (found != NULL && catch_up (panel, &failure))
    apsis_host_show (panel->host, found);
  return finish (panel, &failure, error);
}

bool
apsis_panel_back (ApsisPanel *panel, char **error)
{
  GError *failure = NULL;

  if (catch_up (panel, &failure))
    apsis_host_back (panel->host);
  return finish (panel, &failure, error);
}

bool
apsis_panel_set (ApsisPanel *panel, const char *name, const char *value, char **error)
{
  GError *failure = NULL;

  if (catch_up (panel, &failure))
    apsis_host_set (panel->host, name, value, &failure);
  return finish (panel, &failure, error);
}

bool
apsis_panel_set_number (ApsisPanel *panel, const char *name, double value, char **error)
{
  g_autofree char *text = isfinite (value) ? apsis_number_format (value) : NULL;

  return apsis_panel_set (panel, name, text, error);
}

bool
apsis_panel_get (ApsisPanel *panel, const char *name, char **value, char **error)
{
  GError *failure = NULL;

  *value = NULL;
  if (catch_up (panel, &failure))
    apsis_host_get (panel->host, name, value, &failure);
  return apsis_api_finish (&failure, error);
}

bool
apsis_panel_get_number (ApsisPanel *panel, const char *name, double *value, char **error)
{
  GError *failure = NULL;
  ApsisElement element;

  *value = NAN;
  if (catch_up (panel, &failure) && apsis_element_find (panel->bundle->program, name, &element, &failure))
    *value = apsis_element_get_number (apsis_host_get_runtime (panel->host), element);
  return apsis_api_finish (&failure, error);
}

bool
apsis_panel_run (ApsisPanel *panel, const char *script, char **error)
{
  GError *failure = NULL;

  if (catch_up (panel, &failure))
    apsis_host_run_script (panel->host, script, &failure);
  return finish (panel, &failure, error);
}

bool
apsis_panel_set_led (ApsisPanel *panel, unsigned number, const char *colour, char **error)
{
  GError *failure = NULL;

  if (catch_up (panel, &failure))
    apsis_host_set_led (panel->host, number, colour, &failure);
  return finish (panel, &failure, error);
}

bool
apsis_panel_set_output (ApsisPanel *panel, unsigned number, bool on, char **error)
{
  GError *failure = NULL;

  if (catch_up (panel, &failure))
    apsis_host_set_output (panel->host, number, on, &failure);
  return finish (panel, &failure, error);
}

bool
apsis_panel_set_backlight (ApsisPanel *panel, unsigned level, char **error)
{
  GError *failure = NULL;

  if (catch_up (panel, &failure))
    apsis_host_set_backlight (panel->host, level, &failure);
  return finish (panel, &failure, error);
}

bool
apsis_panel_beep (ApsisPanel *panel, unsigned hertz, unsigned milliseconds, char **error)
{
  GError *failure = NULL;

  if (catch_up (panel, &failure))
    apsis_host_beep (panel->host, hertz, milliseconds, &failure);
  return finish (panel, &failure, error);
}

uint8_t *
apsis_panel_save (ApsisPanel *panel, size_t *size, char **error)
{
  GError *failure = NULL;
  GBytes *block = apsis_host_save (panel->host, &failure);

  *size = 0;
  return apsis_api_finish (&failure, error) ? g_bytes_unref_to_data (block, size) : NULL;
}

bool
apsis_panel_restore (ApsisPanel *panel, const uint8_t *block, size_t size, char **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (block, size);
  GError *failure = NULL;

  if (catch_up (panel, &failure))
    apsis_host_restore (panel->host, bytes, &failure);
  return finish (panel, &failure, error);
}

bool
apsis_panel_next_event (ApsisPanel *panel, int milliseconds, const ApsisPanelEvent **event, char **error)
{
  const ApsisEvent *last = &panel->last;
  GError *failure = NULL;

  *event = NULL;
  if (apsis_host_count_events (panel->host) == 0 && !apsis_driver_listen (panel->driver, milliseconds, &failure))
    return apsis_api_finish (&failure, error);
  if (!apsis_host_next_event (panel->host, &panel->last))
    return true;
  panel->event = (ApsisPanelEvent){
    .type = apsis_event_type_name (last->type),
    .screen = last->screen,
    .widget = last->widget,
    .key = last->key,
    .down = last->down,
    .value = last->value,
    .x = last->x,
    .y = last->y,
    .data = last->data,
    .size = last->size,
    .index = last->index,
    .text = last->text,
  };
  *event = &panel->event;
  return true;
}
