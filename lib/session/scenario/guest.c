/* The user's own host program, run for a scenario. */
#include "session/scenario/guest.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "host/named-values.h"

#include <gio/gunixinputstream.h>
#include <gio/gunixoutputstream.h>
#include <glib-unix.h>
#include <signal.h>

#define ENDING_TIME (2 * G_TIME_SPAN_SECOND)
#define CHUNK 65536

struct ApsisGuest
{
  GSubprocess *process;
  GPid group;
  ApsisGuestEcho echo;
  GString *output;
  char *asked, *answer;
};

static void
make_group (gpointer unused)
{
  setpgid (0, 0);
  signal (SIGPIPE, SIG_DFL);
}

ApsisGuest *
apsis_guest_new (const char *command, const char *port, ApsisGuestEcho echo, GError **error)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE);
  GSubprocess *process;
  const char *id;
  ApsisGuest *self;

  g_subprocess_launcher_setenv (launcher, "APSIS_PORT", port, TRUE);
  g_subprocess_launcher_setenv (launcher, "PYTHONUNBUFFERED", "1", FALSE);
  g_subprocess_launcher_set_child_setup (launcher, make_group, NULL, NULL);
  process = g_subprocess_launcher_spawn (launcher, error, "/bin/sh", "-c", command, NULL);
  if (process == NULL)
    return NULL;
  id = g_subprocess_get_identifier (process);
  g_unix_set_fd_nonblocking (g_unix_output_stream_get_fd (G_UNIX_OUTPUT_STREAM (g_subprocess_get_stdin_pipe (process))),
                             TRUE, NULL);
  self = g_new (ApsisGuest, 1);
  *self = (ApsisGuest){ .process = process,
                        .group = id != NULL ? (GPid) g_ascii_strtoll (id, NULL, 10) : 0,
                        .echo = echo,
                        .output = g_string_new (NULL) };
  return self;
}

gboolean
apsis_guest_has_ended (ApsisGuest *self)
{
  return g_subprocess_get_identifier (self->process) == NULL;
}

static gboolean
signal_group (ApsisGuest *self, int number)
{
  return self->group > 0 && kill (-self->group, number) == 0;
}

void
apsis_guest_free (ApsisGuest *self)
{
  gint64 deadline = g_get_monotonic_time () + ENDING_TIME;

  signal_group (self, SIGTERM);
  while (signal_group (self, 0) && g_get_monotonic_time () < deadline)
    {
      apsis_guest_poll (self, NULL);
      g_usleep (5 * G_TIME_SPAN_MILLISECOND);
    }
  if (g_get_monotonic_time () >= deadline)
    signal_group (self, SIGKILL);
  g_subprocess_wait (self->process, NULL, NULL);
  g_object_unref (self->process);
  g_string_free (self->output, TRUE);
  g_free (self->asked);
  g_free (self->answer);
  g_free (self);
}

static void
take_line (ApsisGuest *self, const char *bytes, gsize size)
{
  g_autofree char *line = g_utf8_make_valid (bytes, (gssize) (size - (size > 0 && bytes[size - 1] == '\r')));
  const char *value;
  g_autofree char *name = apsis_split_assignment (line, &value);

  if (name != NULL && self->asked != NULL && self->answer == NULL && apsis_names_match (name, self->asked))
    self->answer = g_strdup (value);
  else
    self->echo (line);
}

gboolean
apsis_guest_poll (ApsisGuest *self, GError **error)
{
  gboolean ended = apsis_guest_has_ended (self);
  g_autofree char *chunk = g_malloc (CHUNK);
  gssize size = g_pollable_input_stream_read_nonblocking (
      G_POLLABLE_INPUT_STREAM (g_subprocess_get_stdout_pipe (self->process)), chunk, CHUNK, NULL, NULL);
  gsize used = 0;

  g_string_append_len (self->output, chunk, MAX (size, 0));
  if (self->output->len > 0 && (size == 0 || self->output->len > CHUNK))
    g_string_append_c (self->output, '\n');
  for (const char *end; (end = memchr (self->output->str + used, '\n', self->output->len - used)) != NULL;
       used = end + 1 - self->output->str)
    take_line (self, self->output->str + used, end - self->output->str - used);
  g_string_erase (self->output, 0, (gssize) used);
  if (!ended || g_subprocess_get_successful (self->process))
    return TRUE;
  if (g_subprocess_get_if_exited (self->process))
    return apsis_fail (error, G_IO_ERROR_CLOSED, _ ("The host program ended with status %d."),
                       g_subprocess_get_exit_status (self->process));
  return apsis_fail (error, G_IO_ERROR_CLOSED, _ ("The host program was ended by a signal: %s."),
                     g_strsignal (g_subprocess_get_term_sig (self->process)));
}

gboolean
apsis_guest_tell (ApsisGuest *self, const char *line, GError **error)
{
  g_autofree char *whole = g_strconcat (line, "\n", NULL);
  gssize size = (gssize) strlen (whole);

  g_strdelimit (whole, "\r\n", ' ')[size - 1] = '\n';
  return g_pollable_output_stream_write_nonblocking (
             G_POLLABLE_OUTPUT_STREAM (g_subprocess_get_stdin_pipe (self->process)), whole, size, NULL, NULL)
             == size
         || apsis_fail (error, G_IO_ERROR_CLOSED, _ ("The host program does not read its standard input."));
}

char *
apsis_guest_ask (ApsisGuest *self, const char *name)
{
  g_autofree char *question = g_strconcat ("get ", name, NULL);

  if (g_strcmp0 (self->asked, name) == 0)
    {
      if (self->answer != NULL)
        g_clear_pointer (&self->asked, g_free);
      return g_steal_pointer (&self->answer);
    }
  g_clear_pointer (&self->answer, g_free);
  g_free (self->asked);
  self->asked = g_strdup (name);
  apsis_guest_tell (self, question, NULL);
  return NULL;
}
