/* Opening the link, and keeping its record. */
#include "support/rig.h"

#include "link/traffic.h"

void
rig_free (Rig *rig)
{
  g_clear_pointer (&rig->link, apsis_link_free);
  g_object_unref (rig->display);
  g_string_free (rig->events, TRUE);
  g_string_free (rig->log, TRUE);
  g_free (rig);
}

static void
on_event (const ApsisMessage *message, gpointer data)
{
  Rig *rig = data;
  g_autofree char *text = apsis_message_describe (apsis_virtual_display_get_target (rig->display), message);

  g_string_append_printf (rig->events, "%s;", text);
}

static void
on_traffic (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text, gpointer data)
{
  g_autoptr (ApsisTraffic) traffic = apsis_traffic_new (direction, bytes, size, text);
  g_autofree char *line = apsis_traffic_dup_line (traffic);

  g_string_append_printf (((Rig *) data)->log, "%s\n", line);
}

static void
on_remark (const char *text, gpointer rig)
{
  g_string_append_printf (((Rig *) rig)->log, "%s\n", text);
}

gboolean
reopen (Rig *rig, ApsisLinkOptions options, GError **error)
{
  g_clear_pointer (&rig->link, apsis_link_free);
  options.port = apsis_virtual_display_get_port (rig->display);
  options.observer = (ApsisLinkObserver){ .event = on_event, .traffic = on_traffic, .remark = on_remark, .data = rig };
  rig->link = apsis_link_open (&options, NULL, error);
  return rig->link != NULL;
}

Rig *
rig_new_for (ApsisVirtualDisplay *display)
{
  Rig *rig = g_new (Rig, 1);

  *rig = (Rig){ .display = display, .events = g_string_new (NULL), .log = g_string_new (NULL) };
  assert_works (reopen (rig, (ApsisLinkOptions){ .expected = *apsis_virtual_display_get_target (display) }, &error));
  return rig;
}

Rig *
rig_new (const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);

  return rig_new_for (test_simulated_display_new (&target, NULL));
}

Rig *
rig_new_on_terminal (const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);

  return rig_new_for (test_display_new (&target, NULL));
}

/* These two have an `error` for the call to use. */

gboolean
send_bytes (Rig *rig, const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return apsis_link_send (rig->link, bytes, error) && apsis_link_drain (rig->link, error);
}

gboolean
put_bytes (Rig *rig, const char *name, const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return apsis_link_put_file (rig->link, name, bytes, 0, NULL, error);
}
