/* Carrying bytes and messages between a host and a link. */
#include "link/driver.h"

#include "base/bytes.h"

struct ApsisDriver
{
  ApsisBundle *bundle;
  ApsisHost *host;
  ApsisLink *link;
};

ApsisDriver *
apsis_driver_new (ApsisBundle *bundle)
{
  ApsisDriver *driver = g_new0 (ApsisDriver, 1);

  driver->bundle = apsis_bundle_ref (bundle);
  driver->host = apsis_host_new (bundle);
  return driver;
}

void
apsis_driver_free (ApsisDriver *driver)
{
  if (driver == NULL)
    return;
  g_clear_pointer (&driver->link, apsis_link_free);
  apsis_host_free (driver->host);
  apsis_bundle_unref (driver->bundle);
  g_free (driver);
}

ApsisHost *
apsis_driver_get_host (ApsisDriver *driver)
{
  return driver->host;
}

static void
on_message (const ApsisMessage *message, gpointer host)
{
  apsis_host_feed_message (host, message);
}

ApsisLinkObserver
apsis_driver_get_observer (ApsisDriver *driver)
{
  return (ApsisLinkObserver){ .event = on_message, .data = driver->host };
}

/* Each screen leaves its id in the scratchpad. */
static gboolean
ask_screen (ApsisDriver *driver, GError **error)
{
  const ApsisCommandSet *set = apsis_link_get_commands (driver->link);
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) command = NULL;
  g_autoptr (GBytes) reply = NULL;
  ApsisReader reader;
  guint id;

  if (apsis_command_set_find (set, "ReadScratchpad") == NULL)
    return TRUE;
  apsis_encode (set, out, "ReadScratchpad", APSIS_SCREEN_NOTE, 2);
  command = apsis_bytes_take (out);
  reply = apsis_link_ask (driver->link, command, error);
  if (reply == NULL)
    return FALSE;
  reader = apsis_reader_for_bytes (reply);
  apsis_reader_seek (&reader, MAX (reader.size, 2) - 2);
  id = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  for (guint i = 0; id != 0 && i < driver->bundle->screens->len; i++)
    {
      const ApsisBundleScreen *screen = driver->bundle->screens->pdata[i];

      if (screen->id == id)
        apsis_host_assume (driver->host, screen);
    }
  return TRUE;
}

gboolean
apsis_driver_attach (ApsisDriver *driver, ApsisLink *link, GError **error)
{
  driver->link = link;
  return apsis_link_check_target (apsis_link_get_target (link), &driver->bundle->target, error)
         && ask_screen (driver, error);
}

gboolean
apsis_driver_flush (ApsisDriver *driver, gboolean wait, GError **error)
{
  /* Messages come in while bytes go out, and the host may answer them. */
  for (gboolean drained = FALSE;;)
    {
      g_autoptr (GBytes) bytes = apsis_host_take_output (driver->host);
      gboolean idle = g_bytes_get_size (bytes) == 0;

      if (idle && (drained || !wait))
        return TRUE;
      if (!(idle ? apsis_link_drain (driver->link, error) : apsis_link_send (driver->link, bytes, error)))
        return FALSE;
      drained = idle;
    }
}

gboolean
apsis_driver_listen (ApsisDriver *driver, int milliseconds, GError **error)
{
  return apsis_driver_flush (driver, FALSE, error) && apsis_link_listen (driver->link, milliseconds, error)
         && apsis_driver_flush (driver, FALSE, error);
}
