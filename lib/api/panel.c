/* The public interface: values to a connected display, and events from it. */
#include "api/private.h"

#include "base/text.h"
#include "session/driver.h"

struct ApsisPanel
{
  ApsisBundle *bundle; /* the driver holds the reference */
  ApsisDriver *driver;
  ApsisHost *host;
  ApsisEvent last;
  ApsisPanelEvent event;
};

static gboolean
attach (ApsisPanel *panel, const char *port, guint baud, GError **error)
{
  const ApsisLinkOptions options = {
    .port = port,
    .baud = baud,
    .expected = panel->bundle->target,
    .observer = apsis_driver_get_observer (panel->driver),
  };
  ApsisLink *link = apsis_bundle_check (panel->bundle, error) ? apsis_link_open (&options, NULL, error) : NULL;

  if (link == NULL || !apsis_driver_attach (panel->driver, link, error))
    return FALSE;
  if (apsis_host_get_screen (panel->host) == NULL)
    apsis_host_start (panel->host);
  return apsis_driver_flush (panel->driver, TRUE, error);
}

ApsisPanel *
apsis_panel_open (const ApsisDesign *design, const char *port, unsigned baud, char **error)
{
  ApsisPanel *panel = g_new0 (ApsisPanel, 1);
  GError *failure = NULL;

  panel->bundle = design->bundle;
  panel->driver = apsis_driver_new (design->bundle);
  panel->host = apsis_driver_get_host (panel->driver);
  if (!attach (panel, port, baud, &failure))
    g_clear_pointer (&panel, apsis_panel_free);
  apsis_api_finish (&failure, error);
  return panel;
}

void
apsis_panel_free (ApsisPanel *panel)
{
  if (panel != NULL)
    apsis_driver_free (panel->driver);
  g_free (panel);
}

const char *
apsis_panel_screen (ApsisPanel *panel)
{
  const ApsisBundleScreen *screen = apsis_host_get_screen (panel->host);

  return screen != NULL ? screen->name : NULL;
}

bool
apsis_panel_show (ApsisPanel *panel, const char *screen, char **error)
{
  GError *failure = NULL;
  const ApsisBundleScreen *found = apsis_bundle_choose_screen (panel->bundle, screen, &failure);

  if (found != NULL && apsis_driver_listen (panel->driver, 0, &failure))
    {
      apsis_host_show (panel->host, found);
      apsis_driver_flush (panel->driver, TRUE, &failure);
    }
  return apsis_api_finish (&failure, error);
}

bool
apsis_panel_set (ApsisPanel *panel, const char *widget, const char *value, char **error)
{
  GError *failure = NULL;

  /* The display is heard first, since it may have changed its screen. */
  if (apsis_driver_listen (panel->driver, 0, &failure) && apsis_host_set (panel->host, widget, value, &failure))
    apsis_driver_flush (panel->driver, TRUE, &failure);
  return apsis_api_finish (&failure, error);
}

bool
apsis_panel_set_number (ApsisPanel *panel, const char *widget, double value, char **error)
{
  g_autofree char *text = apsis_number_format (value);

  return apsis_panel_set (panel, widget, text, error);
}

bool
apsis_panel_next_event (ApsisPanel *panel, int milliseconds, const ApsisPanelEvent **event, char **error)
{
  gint64 end = g_get_monotonic_time () + milliseconds * G_TIME_SPAN_MILLISECOND;
  const ApsisEvent *last = &panel->last;
  GError *failure = NULL;

  *event = NULL;
  for (gboolean again = TRUE; !apsis_host_next_event (panel->host, &panel->last);)
    {
      int left = milliseconds < 0 ? -1 : (int) MAX ((end - g_get_monotonic_time ()) / G_TIME_SPAN_MILLISECOND, 0);

      if (!again || !apsis_driver_listen (panel->driver, left, &failure))
        return apsis_api_finish (&failure, error);
      again = left != 0;
    }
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
  };
  *event = &panel->event;
  return true;
}
