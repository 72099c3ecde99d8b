/* Opening the port that a command names. */
#include "port.h"

#include "link/traffic.h"

#include <errno.h>

#define MAX_BAUD 4000000

gboolean cli_fast, cli_xmodem, cli_echo;

static char **ports;
static int baud;
static gboolean unlock;
static char *log_path;
static FILE *log_file;
static int log_failed;

const GOptionEntry cli_port_options[] = {
  { "port", 'p', 0, G_OPTION_ARG_FILENAME_ARRAY, &ports,
    N_ ("A device, a pseudo-terminal, tcp://HOST:PORT, i2c:DEVICE[@ADDRESS] or virtual:MODEL"), N_ ("PORT") },
  { "baud", 'b', 0, G_OPTION_ARG_INT, &baud, N_ ("The display’s baud rate, instead of finding it"), N_ ("RATE") },
  { "log", 0, 0, G_OPTION_ARG_FILENAME, &log_path, N_ ("Write the traffic to a file, or with “-” to standard error"),
    N_ ("FILE") },
  { "unlock", 0, 0, G_OPTION_ARG_NONE, &unlock, N_ ("First lift a GLK’s data lock"), NULL },
  G_OPTION_ENTRY_NULL,
};

/* The command goes on, since a transfer that is broken off would do more harm than a log that is. */
static void
fail_log (void)
{
  int code = errno;

  if (g_atomic_int_compare_and_exchange (&log_failed, FALSE, TRUE))
    cli_warn (_ ("Could not write “%s”: %s."), log_path, g_strerror (code));
}

gboolean
cli_close_log (void)
{
  if (log_file != NULL && log_file != stderr && fclose (g_steal_pointer (&log_file)) != 0)
    fail_log ();
  return !g_atomic_int_get (&log_failed);
}

static void
log_traffic (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text, gpointer data)
{
  g_autoptr (ApsisTraffic) traffic = apsis_traffic_new (direction, bytes, size, text);
  g_autofree char *line = apsis_traffic_dup_line (traffic);

  if (!g_atomic_int_get (&log_failed) && (fprintf (log_file, "%s\n", line) < 0 || fflush (log_file) != 0))
    fail_log ();
}

static void
show_progress (const char *activity, double fraction, gpointer data)
{
  /* The cursor goes back to the start, so that the next line that is printed replaces this one. */
  g_printerr ("\033[K%3.0f %%  %s\r", 100 * fraction, activity);
}

static void
show_remark (const char *text, gpointer data)
{
  cli_end_progress ();
  cli_warn ("%s", text);
}

static gboolean
ask_restart (gpointer data)
{
  cli_end_progress ();
  return cli_confirm (
      FALSE,
      _ ("Files had to be deleted first, and this firmware must restart before it stores others. Switch the display off and on now."),
      NULL);
}

const char *const *
cli_ports (GError **error)
{
  if (ports == NULL)
    (void) cli_wrong_call (error, _ ("Say where the display is, with --port. “apsis-cli ports” lists the ports."));
  return (const char *const *) ports;
}

const char *
cli_one_port (GError **error)
{
  return cli_ports (error) != NULL && (ports[1] == NULL || cli_wrong_call (error, _ ("This command takes one --port.")))
             ? ports[0]
             : NULL;
}

gboolean
cli_port_prepare (const CliCall *call, const char *port, ApsisLinkOptions *options, GError **error)
{
  if (baud < 0 || baud > MAX_BAUD)
    return cli_wrong_call (error, _ ("%d is not a baud rate."), baud);
  if (!apsis_inputs_check (cli_inputs (), log_path, error))
    return FALSE;
  if (log_path != NULL && log_file == NULL)
    log_file = g_str_equal (log_path, "-") ? stderr : fopen (log_path, "we");
  if (log_path != NULL && log_file == NULL)
    return apsis_fail (error, G_IO_ERROR_FAILED, _ ("Could not write “%s”: %s."), log_path, g_strerror (errno));
  options->port = port;
  options->baud = baud;
  options->unlock = unlock;
  if (call->target != NULL)
    options->expected = *call->target;
  if (call->target != NULL)
    options->unknown = call->target->model;
  if (log_file != NULL)
    options->observer.traffic = log_traffic;
  options->observer.remark = show_remark;
  /* Several displays cannot share one person's attention. */
  options->attended = cli_is_terminal (stdin) && cli_is_terminal (stderr) && (ports == NULL || ports[1] == NULL);
  if (options->attended)
    options->observer.ask_restart = ask_restart;
  if (options->observer.progress == NULL && cli_is_terminal (stderr))
    options->observer.progress = show_progress;
  return TRUE;
}

void
cli_end_progress (void)
{
  if (cli_is_terminal (stderr))
    g_printerr ("\033[K");
}

ApsisLink *
cli_open_port (const CliCall *call, const ApsisTarget *expected, const ApsisLinkObserver *observer, GError **error)
{
  ApsisLinkOptions options = { 0 };
  ApsisLink *link;

  if (expected != NULL)
    options.expected = *expected;
  if (observer != NULL)
    options.observer = *observer;
  if (cli_one_port (error) == NULL || !cli_port_prepare (call, ports[0], &options, error))
    return NULL;
  link = apsis_link_open (&options, cli_interrupt (), error);
  cli_end_progress ();
  if (link != NULL && apsis_link_get_note (link) != NULL)
    cli_warn ("%s", apsis_link_get_note (link));
  return link;
}

ApsisTransferFlags
cli_transfer_flags (void)
{
  return (cli_fast ? APSIS_TRANSFER_FAST : 0) | (cli_xmodem ? APSIS_TRANSFER_XMODEM : 0)
         | (cli_echo ? APSIS_TRANSFER_ECHO : 0);
}

gboolean
cli_confirm (gboolean yes, const char *question, GError **error)
{
  if (yes)
    return TRUE;
  if (!cli_is_terminal (stdin))
    return apsis_fail (error, G_IO_ERROR_CANCELLED, _ ("%s Nothing was changed: add --yes to go ahead."), question);
  g_printerr (_ ("%s Go ahead? [y/N] "), question);
  return cli_input_agrees () || apsis_fail (error, G_IO_ERROR_CANCELLED, _ ("Nothing was changed."));
}
