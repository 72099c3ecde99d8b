/* The process's standard streams and signals. */
#include "process.h"

#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

static int output_failed;

static gboolean
fail_output (GError **error)
{
  int code = errno;

  g_atomic_int_set (&output_failed, TRUE);
  return apsis_fail (error, g_io_error_from_errno (code), _ ("Could not write to standard output: %s"),
                     g_strerror (code));
}

gboolean
cli_output_has_failed (void)
{
  return g_atomic_int_get (&output_failed);
}

gboolean
cli_output_write (const void *data, gsize size, GError **error)
{
  return size == 0 || (fwrite (data, 1, size, stdout) == size && fflush (stdout) == 0) || fail_output (error);
}

/* A reader that has had enough, such as head, needs no message. */
static void
write_or_warn (const char *text)
{
  g_autoptr (GError) error = NULL;

  if (!cli_output_has_failed () && !cli_output_write (text, strlen (text), &error)
      && error->code != G_IO_ERROR_BROKEN_PIPE)
    cli_warn ("%s", error->message);
}

void
cli_output_line (const char *text)
{
  g_autofree char *line = g_strconcat (text, "\n", NULL);

  write_or_warn (line);
}

/* GLib's own handler drops its errors. */
static void
print_text (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *charset = g_get_codeset ();
  g_autofree char *local = g_convert_with_fallback (valid, -1, charset, "UTF-8", "?", NULL, NULL, NULL);

  write_or_warn (local != NULL ? local : text);
}

/* At exit, since --help ends the program from inside GLib. Some filesystems tell of a full disk only on closing. */
static void
close_output (void)
{
  g_autoptr (GError) error = NULL;

  if (!cli_output_has_failed () && fclose (stdout) != 0 && !fail_output (&error))
    cli_warn ("%s", error->message);
  if (cli_output_has_failed ())
    _exit (EXIT_FAILURE);
}

/* A port would otherwise take the number of a stream that is closed, and be sent our output. What stands in for the
 * stream is open the wrong way round, so that using it still fails. */
static void
reserve_streams (void)
{
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
    if (fcntl (fd, F_GETFD) < 0 && open ("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd)
      _exit (EXIT_FAILURE);
}

void
cli_process_init (void)
{
  reserve_streams ();
  /* A file size limit is then an ordinary failure to write. */
  signal (SIGXFSZ, SIG_IGN);
  g_set_print_handler (print_text);
  atexit (close_output);
}

gboolean
cli_input_is_ready (void)
{
  return poll (&(struct pollfd){ .fd = STDIN_FILENO, .events = POLLIN }, 1, 0) > 0;
}

gboolean
cli_input_is_ours (void)
{
  pid_t foreground = tcgetpgrp (STDIN_FILENO);

  return foreground < 0 || foreground == getpgrp ();
}

gboolean
cli_input_read (GString *text, gboolean *ended, GError **error)
{
  char chunk[4096];
  gssize count = read (STDIN_FILENO, chunk, sizeof chunk);

  if (count < 0 && errno != EINTR && errno != EAGAIN)
    return apsis_fail (error, g_io_error_from_errno (errno), _ ("Could not read “%s”: %s"), "-", g_strerror (errno));
  g_string_append_len (text, chunk, MAX (count, 0));
  *ended = count == 0;
  return TRUE;
}

gboolean
cli_is_terminal (FILE *stream)
{
  return isatty (fileno (stream));
}

gboolean
cli_input_agrees (void)
{
  char answer[16];

  return fgets (answer, sizeof answer, stdin) != NULL && rpmatch (answer) == 1;
}

static gboolean
on_signal (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_CONTINUE;
}

static gpointer
watch_signals (gpointer context)
{
  for (;;)
    g_main_context_iteration (context, TRUE);
  return NULL;
}

GCancellable *
cli_interrupt (void)
{
  static const int signals[] = { SIGINT, SIGTERM };
  static GCancellable *cancellable;
  GMainContext *context;

  if (cancellable != NULL)
    return cancellable;

  signal (SIGPIPE, SIG_IGN);
  /* The signals get a thread of their own, since the main one may be waiting on a port. */
  cancellable = g_cancellable_new ();
  context = g_main_context_new ();
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    {
      g_autoptr (GSource) source = g_unix_signal_source_new (signals[i]);

      g_source_set_callback (source, on_signal, cancellable, NULL);
      g_source_attach (source, context);
    }
  g_thread_unref (g_thread_new ("signals", watch_signals, context));
  return cancellable;
}
