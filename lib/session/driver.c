/* Carrying bytes and time between a host and a link. The runtime paces and supervises the line by itself. */
#include "session/driver.h"

#include "base/bytes.h"
#include "base/i18n.h"
#include "deploy/adapt.h"
#include "link/bus.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/unit-memory.h"
#include "protocol/writer.h"
#include "runtime/image-layout.h"
#include "session/joined-charts.h"
#include "virtual/virtual-display.h"

#define TICK (20 * G_TIME_SPAN_MILLISECOND)
#define OVERDUE_MILLISECONDS 500
/* In milliseconds, from when the runtime has given the display up. A GTT may be loading pictures. */
#define GLK_PATIENCE 3000
#define GTT_PATIENCE 10000
#define LEAVING_TRIES 4

struct ApsisDriver
{
  ApsisBundle *bundle;
  ApsisHost *host;
  ApsisLink *link;
  gint64 told;   /* the time that the host knows of */
  guint silence; /* milliseconds of listening to a display that is lost */
  gboolean overdue;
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
  if (driver->link != NULL && apsis_host_get_runtime (driver->host)->n_layers > 0)
    apsis_charts_keep (driver->bundle->program, apsis_host_get_runtime (driver->host), driver->link);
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

ApsisLink *
apsis_driver_get_link (ApsisDriver *driver)
{
  return driver->link;
}

/* NULL unless @port asks for a new virtual display, and one that the project suits. */
static ApsisVirtualDisplay *
make_display (const ApsisBundle *bundle, const char *port)
{
  g_auto (GStrv) parts = g_strsplit (port, ":", 3);
  ApsisTarget target;

  if (!g_str_has_prefix (port, "virtual:") || !apsis_target_init (&target, parts[1], parts[2], NULL)
      || !apsis_link_check_target (&target, &bundle->target, NULL))
    return NULL;
  return apsis_virtual_display_new (&target, bundle->files, APSIS_VIRTUAL_IN_PROCESS, NULL);
}

/* A host sends what was compiled, so here nothing can be adapted. */
static gboolean
check_quirks (ApsisDriver *driver, GError **error)
{
  const ApsisBundle *bundle = driver->bundle;
  g_autofree char *names = NULL;
  ApsisQuirks differing, missing;

  apsis_link_assume_quirks (driver->link, bundle->target.quirks);
  differing = (apsis_link_get_target (driver->link)->quirks ^ bundle->target.quirks) & apsis_compiled_quirks ();
  if (differing != 0)
    differing &= apsis_bundle_find_doubts (bundle);
  if (differing == 0)
    return TRUE;
  missing = differing & ~bundle->target.quirks;
  names = apsis_quirks_describe (missing != 0 ? missing : differing);
  return apsis_fail (
      error, G_IO_ERROR_NOT_SUPPORTED,
      missing != 0 ? _ ("This display has quirks that the project does not keep: %s. Deploy again, and keep them "
                        "(--keep-quirks).")
                   : _ ("The project keeps quirks that this display lacks: %s. Deploy again, and keep the display’s "
                        "(--keep-quirks)."),
      names);
}

/* Each screen of a GTT chooses the port for its events anew. */
static gboolean
check_channel (ApsisDriver *driver, GError **error)
{
  const ApsisNode *startup = apsis_node_child (driver->bundle->project, "startup", 0);

  return !apsis_link_is_on_bus (driver->link) || driver->bundle->target.model->dialect != APSIS_DIALECT_GTT
         || (startup != NULL && g_str_equal (apsis_node_text (startup, "channel"), "i2c"))
         || apsis_fail (
             error, G_IO_ERROR_NOT_SUPPORTED,
             _ ("This project has the display report on another port. Set the channel in its start-up settings to I²C, and deploy it."));
}

gboolean
apsis_driver_open (ApsisDriver *driver, const ApsisLinkOptions *given, GCancellable *cancellable, GError **error)
{
  g_autoptr (ApsisVirtualDisplay) display = make_display (driver->bundle, given->port);
  ApsisLinkOptions options = *given;

  if (display != NULL)
    options.port = apsis_virtual_display_get_port (display);
  if (options.expected.model == NULL)
    options.expected = driver->bundle->target;
  driver->link = apsis_link_open (&options, cancellable, error);
  if (driver->link == NULL)
    return FALSE;
  driver->told = apsis_link_get_time (driver->link);
  return apsis_link_check_target (apsis_link_get_target (driver->link), &driver->bundle->target, error)
         && check_channel (driver, error) && check_quirks (driver, error)
         && apsis_charts_recall (driver->bundle->program, apsis_host_get_runtime (driver->host), driver->link, error);
}

gboolean
apsis_driver_begin (ApsisDriver *driver, const ApsisBundleScreen *fallback, GError **error)
{
  if (apsis_target_can (&driver->bundle->target, APSIS_CAN_SCRIPTS))
    {
      apsis_host_join (driver->host);
      return apsis_driver_flush (driver, error)
             && apsis_charts_fetch_ends (driver->bundle->program, apsis_host_get_runtime (driver->host), driver->link,
                                         error);
    }
  if (fallback != NULL)
    apsis_host_show (driver->host, fallback);
  else
    apsis_host_start (driver->host);
  return TRUE;
}

static gboolean
send_output (ApsisDriver *driver, GError **error)
{
  g_autoptr (GBytes) bytes = apsis_host_take_output (driver->host);
  ApsisReader reader = apsis_reader_for_bytes (bytes);

  return reader.size == 0 || apsis_flow_write_now (driver->link, reader.data, reader.size, error);
}

/* Only the runtime can tell a GLK's answers from its events. */
static void
feed_input (ApsisDriver *driver)
{
  const ApsisRt *rt = apsis_host_get_runtime (driver->host);
  GByteArray *inbox = driver->link->inbox;
  guint start = 0;

  for (guint end = 1; end <= inbox->len; end++)
    {
      guint n_events = apsis_host_count_events (driver->host);
      gboolean awaited = rt->asking || rt->marked != 0;
      g_autofree char *text = NULL;
      ApsisMessage message;

      apsis_host_feed (driver->host, inbox->data + end - 1, 1);
      if (rt->n_input > 0 && end < inbox->len)
        continue;
      if (apsis_host_count_events (driver->host) > n_events
          && apsis_message_decode (&driver->bundle->target, inbox->data + start, end - start, &message))
        text = apsis_message_describe (&driver->bundle->target, &message);
      else
        text = g_strdup (awaited && rt->n_input == 0 ? _ ("Ready") : "");
      apsis_line_log (driver->link, APSIS_FROM_DISPLAY, inbox->data + start, end - start, text);
      start = end;
    }
  g_byte_array_set_size (inbox, 0);
}

static void
pass_time (ApsisDriver *driver)
{
  const ApsisRt *rt = apsis_host_get_runtime (driver->host);
  gint64 gone = (apsis_link_get_time (driver->link) - driver->told) / G_TIME_SPAN_MILLISECOND;

  driver->told += gone * G_TIME_SPAN_MILLISECOND;
  apsis_host_tick (driver->host, (guint) MIN (gone, G_MAXINT));
  driver->silence = rt->lost || (rt->asking && !rt->answered) ? driver->silence + (guint) MIN (gone, 500) : 0;
}

/* A display on a bus that has restarted answers on its serial port. */
static gboolean
summon_if_overdue (ApsisDriver *driver, GError **error)
{
  const ApsisRt *rt = apsis_host_get_runtime (driver->host);
  gboolean summoned = driver->overdue;

  driver->overdue = (rt->asking || rt->marked != 0) && rt->waited >= OVERDUE_MILLISECONDS;
  return summoned || !driver->overdue || apsis_bus_summon (driver->link, error);
}

/* Waits for the first bytes, but for no longer than a tick or until @deadline. */
static gboolean
run_once (ApsisDriver *driver, gint64 deadline, GError **error)
{
  guint patience = apsis_target_can (&driver->bundle->target, APSIS_CAN_CARD) ? GTT_PATIENCE : GLK_PATIENCE;

  if (!summon_if_overdue (driver, error) || !send_output (driver, error)
      || apsis_line_fetch (driver->link, MIN (deadline, apsis_link_get_time (driver->link) + TICK),
                           apsis_host_get_runtime (driver->host)->n_input > 0, error)
             < 0)
    return FALSE;
  feed_input (driver);
  pass_time (driver);
  if (driver->silence < patience)
    return send_output (driver, error);
  driver->silence = 0;
  return apsis_line_fail_silent (driver->link, error);
}

gboolean
apsis_driver_listen (ApsisDriver *driver, int milliseconds, GError **error)
{
  gint64 deadline =
      milliseconds < 0 ? G_MAXINT64 : apsis_link_get_time (driver->link) + milliseconds * G_TIME_SPAN_MILLISECOND;

  do
    if (!run_once (driver, apsis_host_count_events (driver->host) > 0 ? 0 : deadline, error))
      return FALSE;
  while (apsis_host_count_events (driver->host) == 0 && apsis_link_get_time (driver->link) < deadline);
  return TRUE;
}

gboolean
apsis_driver_flush (ApsisDriver *driver, GError **error)
{
  const ApsisRt *rt = apsis_host_get_runtime (driver->host);

  for (gint64 deadline = 0;; deadline = G_MAXINT64)
    {
      if (!run_once (driver, deadline, error))
        return FALSE;
      if (apsis_host_confirm (driver->host))
        break;
    }
  if (rt->wrong)
    return apsis_fail (
        error, APSIS_DRIVER_MISMATCH,
        _ ("The display does not hold this project as it is now, so no value was drawn. Deploy it first."));
  /* A display that is only assumed to be right is asked nothing by the runtime. */
  return rt->verified || apsis_link_drain (driver->link, error);
}

/* Sets @shown to the screen that the display has drawn by itself since it was claimed on @expected, or to NULL. */
static gboolean
find_stray (ApsisDriver *driver, const ApsisBundleScreen *expected, const ApsisBundleScreen **shown, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) question = NULL, reply = NULL;
  ApsisReader reader;
  guint claim, id;

  apsis_cmd_read_scratchpad (apsis_writer (apsis_link_get_commands (driver->link), out),
                             APSIS_NOTE_PLACE + APSIS_RT_NOTE_CLAIM, 3);
  question = apsis_bytes_take (out);
  reply = apsis_link_ask (driver->link, question, error);
  if (reply == NULL)
    return FALSE;
  reader = apsis_reader_for_bytes (reply);
  apsis_reader_seek (&reader, MAX (reader.size, 3) - 3);
  claim = apsis_reader_u8 (&reader);
  id = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  *shown = NULL;
  for (guint i = 0; (claim != APSIS_RT_CLAIMED || id != expected->id) && i < driver->bundle->screens->len; i++)
    if (((const ApsisBundleScreen *) driver->bundle->screens->pdata[i])->id == id)
      *shown = driver->bundle->screens->pdata[i];
  return TRUE;
}

gboolean
apsis_driver_leave (ApsisDriver *driver, GError **error)
{
  const ApsisBundleScreen *screen;
  g_autoptr (GBytes) script = NULL;

  apsis_link_set_cancellable (driver->link, NULL);
  if (!apsis_driver_flush (driver, error))
    return FALSE;
  script = apsis_host_prepare_to_leave (driver->host);
  screen = script != NULL ? apsis_host_get_base (driver->host) : NULL;
  /* From its script on, the display answers touches: if one leads elsewhere, the values may have landed there. */
  for (guint i = 0; screen != NULL && i < LEAVING_TRIES; i++)
    {
      if (script == NULL)
        script = apsis_host_quiet_screen_bytes (driver->bundle, screen);
      if (!apsis_link_send (driver->link, script, error) || !apsis_link_drain (driver->link, error))
        return FALSE;
      g_clear_pointer (&script, g_bytes_unref);
      apsis_host_leave (driver->host, screen);
      if (!apsis_driver_flush (driver, error) || !find_stray (driver, screen, &screen, error))
        return FALSE;
    }
  return TRUE;
}
