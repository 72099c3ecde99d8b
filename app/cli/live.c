/* set and monitor: values to a running project, and events from it. */
#include "port.h"
#include "project.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "session/driver.h"

/* How long a line of input may wait while the port is being listened to. */
#define LISTEN_MILLISECONDS 40

static char *screen_name, *assumed_name;
static gboolean print_events;
static int event_limit;

#define SCREEN_OPTIONS                                                                                                 \
  { "screen", 's', 0, G_OPTION_ARG_STRING, &screen_name, N_ ("First show this screen"), N_ ("NAME") },                 \
  {                                                                                                                    \
    "assume", 0, 0, G_OPTION_ARG_STRING, &assumed_name,                                                                \
        N_ ("Take it that this screen is showing, and do not draw it"), N_ ("NAME")                                    \
  }

static const GOptionEntry set_options[] = {
  SCREEN_OPTIONS,
  { "events", 'e', 0, G_OPTION_ARG_NONE, &print_events, N_ ("Print events too, as monitor does"), NULL },
  G_OPTION_ENTRY_NULL,
};

static const GOptionEntry monitor_options[] = {
  SCREEN_OPTIONS,
  { "count", 'n', 0, G_OPTION_ARG_INT, &event_limit, N_ ("Stop after this many events"), N_ ("NUMBER") },
  G_OPTION_ENTRY_NULL,
};

typedef struct
{
  const CliCall *call;
  ApsisBundle *bundle;
  ApsisDriver *driver;
  ApsisHost *host;
  int n_events;
  guint n_lines, n_bad_lines;
  gboolean after_return; /* the last line ended in CR, so an LF may still belong to it */
  GString *missing;      /* the characters that have been warned of */
} Live;

static void
live_clear (Live *live)
{
  apsis_driver_free (live->driver);
  g_clear_pointer (&live->bundle, apsis_bundle_unref);
  if (live->missing != NULL)
    g_string_free (live->missing, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Live, live_clear)

static gboolean
open_project (Live *live, GError **error)
{
  const char *name = screen_name != NULL ? screen_name : assumed_name;

  if (screen_name != NULL && assumed_name != NULL)
    return cli_wrong_call (error, _ ("Give either --screen or --assume."));
  live->bundle = cli_ports (error) != NULL ? cli_compile (live->call, NULL, live->call->args[0], error) : NULL;
  if (live->bundle == NULL || !apsis_bundle_check (live->bundle, error))
    return FALSE;
  live->missing = g_string_new (NULL);
  live->driver = apsis_driver_new (live->bundle);
  live->host = apsis_driver_get_host (live->driver);
  return name == NULL || apsis_bundle_choose_screen (live->bundle, name, error) != NULL;
}

/* Connects, and settles which screen is showing. Where nothing tells, it shows @fallback, or for NULL starts afresh. */
static gboolean
connect_display (Live *live, const ApsisBundleScreen *fallback, GError **error)
{
  ApsisLinkObserver observer = apsis_driver_get_observer (live->driver);
  ApsisLink *link = cli_open_port (live->call, &live->bundle->target, &observer, error);
  const ApsisBundleScreen *wanted =
      screen_name != NULL ? apsis_bundle_choose_screen (live->bundle, screen_name, NULL) : NULL;
  gboolean known;

  if (link == NULL || !apsis_driver_attach (live->driver, link, error))
    return FALSE;
  if (assumed_name != NULL)
    apsis_host_assume (live->host, apsis_bundle_choose_screen (live->bundle, assumed_name, NULL));
  known = apsis_host_get_screen (live->host) != NULL;
  if (!known && fallback == NULL)
    apsis_host_start (live->host);
  if (wanted != NULL || (!known && fallback != NULL))
    apsis_host_show (live->host, wanted != NULL ? wanted : fallback);
  return TRUE;
}

static gboolean
wants_events (const Live *live)
{
  return (event_limit == 0 || live->n_events < event_limit) && !cli_output_has_failed ();
}

static void
print_event (Live *live, const ApsisEvent *event)
{
  g_autofree char *line = live->call->json ? apsis_event_format_json (event) : apsis_event_format (event);

  if (!print_events || !wants_events (live))
    return;
  live->n_events++;
  cli_output_line (line);
}

static void
take_events (Live *live)
{
  ApsisEvent event;

  while (apsis_host_next_event (live->host, &event))
    print_event (live, &event);
}

/* A command that runs until it is interrupted has then succeeded. */
static gboolean
pass_interruption (GError **error)
{
  if (!g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return FALSE;
  g_clear_error (error);
  return TRUE;
}

/* Returns the name of NAME=VALUE, or NULL. Spaces around the sign belong to neither. */
static char *
split_pair (const char *pair, const char **value)
{
  const char *sign = strchr (pair, '=');

  if (sign == NULL)
    return NULL;
  *value = sign + 1 + (sign > pair && g_ascii_isspace (sign[-1]) ? strspn (sign + 1, " \t") : 0);
  return g_strstrip (g_strndup (pair, sign - pair));
}

/* Warns once of each character that a font lacks. */
static gboolean
set_value (const Live *live, ApsisHost *host, const char *name, const char *value, GError **error)
{
  const ApsisBundleScreen *home = apsis_host_find_home (host, name);
  gsize known = live->missing->len;

  if (!apsis_host_set (host, name, value, error))
    return FALSE;
  for (guint i = 0; i < home->bindings->len; i++)
    {
      const ApsisBinding *binding = home->bindings->pdata[i];

      if (binding->type == APSIS_VALUE_TEXT && binding->font != NULL && apsis_names_match (binding->name, name))
        g_free (apsis_coded_font_translate (binding->font, value, live->missing));
    }
  if (live->missing->len > known)
    cli_warn (_ ("“%s” is left out of “%s”. Add it to the characters of that widget’s font, and deploy again."),
              live->missing->str + known, name);
  return TRUE;
}

static gboolean
obey_line (Live *live, GBytes *bytes, GError **error)
{
  g_autofree char *line = apsis_text_decode (bytes, error);
  g_autofree char *name = NULL;
  const ApsisBundleScreen *screen;
  const char *value;

  if (line == NULL)
    return FALSE;
  if (*g_strchug (line) == '\0' || *line == '#')
    return TRUE;
  name = split_pair (line, &value);
  if (name != NULL)
    return set_value (live, live->host, name, value, error);
  if (g_ascii_strncasecmp (line, "show ", strlen ("show ")) != 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is neither NAME=VALUE nor “show SCREEN”."), line);
  screen = apsis_bundle_choose_screen (live->bundle, g_strstrip (line + strlen ("show ")), error);
  if (screen != NULL)
    apsis_host_show (live->host, screen);
  return screen != NULL;
}

/* Carries out the whole lines in @input, and removes them. */
static void
obey_lines (Live *live, GString *input)
{
  gsize used = 0;

  for (const char *end; (end = strpbrk (input->str + used, "\r\n")) != NULL; used = end + 1 - input->str)
    {
      g_autoptr (GBytes) line = g_bytes_new (input->str + used, end - input->str - used);
      g_autoptr (GError) error = NULL;

      live->n_lines += !(live->after_return && *end == '\n' && g_bytes_get_size (line) == 0);
      live->after_return = *end == '\r';
      if (!obey_line (live, line, &error))
        {
          cli_warn (_ ("Line %u: %s"), live->n_lines, error->message);
          live->n_bad_lines++;
        }
    }
  g_string_erase (input, 0, (gssize) used);
}

static gboolean
follow_input (Live *live, GError **error)
{
  g_autoptr (GString) input = g_string_new (NULL);

  for (gboolean ended = FALSE; !ended && !cli_output_has_failed ();)
    {
      gboolean ready = cli_input_is_ready ();

      /* The display is heard first, since it may have changed its screen. */
      if (!apsis_driver_listen (live->driver, ready ? 0 : LISTEN_MILLISECONDS, error))
        return pass_interruption (error);
      take_events (live);
      if (!ready)
        continue;
      if (!cli_input_read (input, &ended, error))
        return FALSE;
      if (ended)
        g_string_append_c (input, '\n');
      if (input->len > APSIS_MAX_TEXT_BYTES || strlen (input->str) != input->len)
        return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("Standard input is not lines of UTF-8 text."));
      obey_lines (live, input);
    }
  return TRUE;
}

/* Sets the values of the command line on @host. With @must_show, each must be on its screen. */
static gboolean
set_arguments (const Live *live, ApsisHost *host, gboolean must_show, GError **error)
{
  const ApsisBundleScreen *showing = apsis_host_get_screen (host);

  for (char **pair = live->call->args + 1; *pair != NULL; pair++)
    {
      const char *value;
      g_autofree char *name = split_pair (*pair, &value);

      if (g_str_equal (*pair, "-"))
        continue;
      if (name == NULL)
        return cli_wrong_call (error, _ ("“%s” is not NAME=VALUE."), *pair);
      if (!set_value (live, host, name, value, error))
        return FALSE;
      if (must_show && showing != NULL && apsis_host_find_home (host, name) != showing)
        return apsis_fail (
            error, G_IO_ERROR_NOT_FOUND,
            _ ("“%s” is on screen “%s”, but the screen is “%s”. Nothing was set: choose one with --screen."), name,
            apsis_host_find_home (host, name)->name, showing->name);
    }
  return TRUE;
}

/* A display that lasts only as long as the command never holds anything. */
static gboolean
check_display (const Live *live, GError **error)
{
  return assumed_name != NULL || g_str_has_prefix (*cli_ports (NULL), "virtual:")
         || apsis_driver_check_project (live->driver, error);
}

static gboolean
run_set (const CliCall *call, GError **error)
{
  gboolean follows = call->n_args == 1 || g_strv_contains ((const char *const *) call->args + 1, "-");
  g_auto (Live) live = { .call = call };
  g_autoptr (ApsisHost) trial = NULL;
  g_autofree char *first = NULL;
  const char *value;

  if (!open_project (&live, error))
    return FALSE;
  /* A mistake in the values is found before the display is touched. */
  trial = apsis_host_new (live.bundle);
  if (!set_arguments (&live, trial, FALSE, error))
    return FALSE;
  first = follows ? NULL : split_pair (call->args[1], &value);
  if (!connect_display (&live, first != NULL ? apsis_host_find_home (trial, first) : NULL, error)
      || !check_display (&live, error) || !set_arguments (&live, live.host, !follows, error)
      || (follows && !follow_input (&live, error)))
    return FALSE;
  if (!(follows && g_cancellable_is_cancelled (cli_interrupt ())) && !apsis_driver_flush (live.driver, TRUE, error))
    return FALSE;
  take_events (&live);
  return live.n_bad_lines == 0;
}

static void
keep_message (const ApsisMessage *message, gpointer bytes)
{
  g_byte_array_append (bytes, message->data, message->size);
}

/* With no project, events have numbers in place of names. */
static gboolean
monitor_plainly (Live *live, GError **error)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();
  g_autoptr (ApsisLink) link =
      cli_open_port (live->call, NULL, &(ApsisLinkObserver){ .event = keep_message, .data = heard }, error);
  ApsisMessage message;
  ApsisEvent event;

  while (link != NULL && wants_events (live))
    {
      if (heard->len == 0 && !apsis_link_supervise (link, -1, error))
        return pass_interruption (error);
      for (guint used = 0;
           used < heard->len
           && apsis_message_decode (apsis_link_get_target (link), heard->data + used, heard->len - used, &message);
           used += message.size)
        if (apsis_event_from_message (apsis_link_get_target (link), &message, &event))
          print_event (live, &event);
      g_byte_array_set_size (heard, 0);
    }
  return link != NULL;
}

static gboolean
run_monitor (const CliCall *call, GError **error)
{
  g_auto (Live) live = { .call = call };

  print_events = TRUE;
  if (event_limit < 0)
    return cli_wrong_call (error, _ ("--count takes a number above 0."));
  if (call->n_args == 0 && (screen_name != NULL || assumed_name != NULL))
    return cli_wrong_call (error, _ ("--screen and --assume need a project."));
  if (call->n_args == 0)
    return monitor_plainly (&live, error);
  if (!open_project (&live, error) || !connect_display (&live, NULL, error))
    return FALSE;
  for (int wait = 0; wants_events (&live); wait = -1)
    {
      if (!apsis_driver_listen (live.driver, wait, error))
        return pass_interruption (error);
      take_events (&live);
    }
  return apsis_driver_flush (live.driver, TRUE, error);
}

const CliCommand cli_set = {
  .name = "set",
  .usage = N_ ("PROJECT --port PORT [NAME=VALUE…]"),
  .summary = N_ ("Change widgets by name on a display that holds the project"),
  .details = N_ (
      "With no values, or with “-” among them, it reads lines of NAME=VALUE and “show SCREEN” from standard input until that ends. Meanwhile it keeps each value for its screen, and answers keys and touches for a display that has no scripts. Such a display cannot say what it shows, so each call draws the screen afresh, unless --assume names it."),
  .flags = CLI_TARGET | CLI_JSON,
  .min_args = 1,
  .max_args = G_MAXUINT,
  .options = set_options,
  .shared_options = cli_port_options,
  .run = run_set,
};

const CliCommand cli_monitor = {
  .name = "monitor",
  .usage = N_ ("[PROJECT] --port PORT"),
  .summary = N_ ("Print a display’s keys, touches and changes of screen"),
  .details = N_ (
      "One event a line, until it is interrupted. With a project, events have its names, and a display that has no scripts is answered."),
  .flags = CLI_TARGET | CLI_JSON,
  .max_args = 1,
  .options = monitor_options,
  .shared_options = cli_port_options,
  .run = run_monitor,
};
