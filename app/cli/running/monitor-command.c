/* apsis-cli monitor: a display's events, a line each. */
#include "port.h"
#include "running/live-project.h"

static int event_limit;

static const GOptionEntry options[] = {
  CLI_OPTIONS_SCREEN,
  { "count", 'n', 0, G_OPTION_ARG_INT, &event_limit, N_ ("Stop after this many events"), N_ ("NUMBER") },
  G_OPTION_ENTRY_NULL,
};

static void
keep_message (const ApsisMessage *message, gpointer bytes)
{
  g_byte_array_append (bytes, message->data, message->size);
}

/* With no project, events have numbers in place of names. */
static gboolean
monitor_plainly (CliLive *live, GError **error)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();
  g_autoptr (ApsisLink) link =
      cli_open_port (live->call, NULL, &(ApsisLinkObserver){ .event = keep_message, .data = heard }, error);
  ApsisMessage message;
  ApsisEvent event;

  while (link != NULL && cli_live_wants_events (live))
    {
      if (heard->len == 0 && !apsis_link_supervise (link, -1, error))
        return cli_pass_interruption (error);
      for (guint used = 0;
           used < heard->len
           && apsis_message_decode (apsis_link_get_target (link), heard->data + used, heard->len - used, &message);
           used += message.size)
        if (apsis_event_from_message (apsis_link_get_target (link), &message, &event))
          cli_live_print_event (live, &event);
      g_byte_array_set_size (heard, 0);
    }
  return link != NULL;
}

static gboolean
follow_events (CliLive *live, GError **error)
{
  while (cli_live_wants_events (live))
    {
      if (!apsis_driver_listen (live->driver, -1, error))
        return cli_pass_interruption (error);
      cli_live_take_events (live);
    }
  return TRUE;
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_auto (CliLive) live = { .call = call, .prints_events = TRUE, .event_limit = event_limit };

  if (event_limit < 0)
    return cli_wrong_call (error, _ ("--count takes a number above 0."));
  if (call->n_args == 0 && (cli_screen_name != NULL || cli_assumed_name != NULL))
    return cli_wrong_call (error, _ ("--screen and --assume need a project."));
  if (call->n_args == 0)
    return monitor_plainly (&live, error);
  return cli_live_compile (&live, error) && cli_live_connect (&live, NULL, error)
         && cli_live_finish (&live, follow_events (&live, error), error);
}

const CliCommand cli_monitor = {
  .name = "monitor",
  .usage = N_ ("[PROJECT] --port PORT"),
  .summary = N_ ("Print a display’s keys, touches and changes of screen"),
  .details = N_ (
      "One event a line, until it is interrupted. With a project it is the host, and events have the project’s names."),
  .flags = CLI_TARGET | CLI_EDITIONS | CLI_JSON,
  .max_args = 1,
  .options = options,
  .shared_options = cli_port_options,
  .run = run,
};
