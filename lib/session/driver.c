/* Carrying bytes and messages between a host and a link. */
#include "session/driver.h"

#include "base/bytes.h"
#include "base/error.h"
#include "base/i18n.h"
#include "protocol/writer.h"

#define NOTE_SIZE 4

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

/* Sets @showing to the project's screen that has left its id in the scratchpad, if any, and @same to whether it left
 * the project's signature. */
static gboolean
read_note (ApsisDriver *driver, const ApsisBundleScreen **showing, gboolean *same, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) command = NULL;
  g_autoptr (GBytes) reply = NULL;
  ApsisReader reader;
  guint id, signature;

  apsis_cmd_read_scratchpad (apsis_writer (apsis_link_get_commands (driver->link), out), APSIS_SCREEN_NOTE, NOTE_SIZE);
  command = apsis_bytes_take (out);
  reply = apsis_link_ask (driver->link, command, error);
  if (reply == NULL)
    return FALSE;
  reader = apsis_reader_for_bytes (reply);
  apsis_reader_seek (&reader, MAX (reader.size, NOTE_SIZE) - NOTE_SIZE);
  signature = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  id = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  *showing = NULL;
  for (guint i = 0; id != 0 && i < driver->bundle->screens->len; i++)
    if (((const ApsisBundleScreen *) driver->bundle->screens->pdata[i])->id == id)
      *showing = driver->bundle->screens->pdata[i];
  *same = *showing != NULL && (*showing)->signature == signature;
  return TRUE;
}

static gboolean
takes_notes (ApsisDriver *driver)
{
  return apsis_command_set_has (apsis_link_get_commands (driver->link), APSIS_CMD_READ_SCRATCHPAD);
}

gboolean
apsis_driver_attach (ApsisDriver *driver, ApsisLink *link, GError **error)
{
  const ApsisBundleScreen *showing = NULL;
  gboolean same;

  driver->link = link;
  if (!apsis_link_check_target (apsis_link_get_target (link), &driver->bundle->target, error)
      || (takes_notes (driver) && !read_note (driver, &showing, &same, error)))
    return FALSE;
  if (showing != NULL)
    apsis_host_assume (driver->host, showing);
  return TRUE;
}

gboolean
apsis_driver_check_project (ApsisDriver *driver, GError **error)
{
  const ApsisBundleScreen *showing;
  gboolean same;

  if (!takes_notes (driver))
    return TRUE;
  if (!apsis_driver_flush (driver, TRUE, error) || !read_note (driver, &showing, &same, error))
    return FALSE;
  return same
         || apsis_fail (
             error, G_IO_ERROR_WRONG_ETAG,
             showing == NULL
                 ? _ ("The display does not hold this project. Deploy it first.")
                 : _ (
                     "The display’s screen has other widgets than the project’s, so a value could land on the wrong one. Deploy the project again."));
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
  return apsis_driver_flush (driver, FALSE, error) && apsis_link_supervise (driver->link, milliseconds, error)
         && apsis_driver_flush (driver, FALSE, error);
}
