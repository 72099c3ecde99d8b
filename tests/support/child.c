/* Talking to a running program. */
#include "child.h"

#include "support.h"

#include <gio/gunixinputstream.h>
#include <poll.h>
#include <sys/prctl.h>

#define PATIENCE_MILLISECONDS 60000

struct TestChild
{
  GSubprocess *process;
  GString *line;
};

static void
end_with_the_test (gpointer unused)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

GSubprocess *
test_spawn (const char *folder, GSubprocessFlags flags, const char *const *argv)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (flags);
  g_autoptr (GError) error = NULL;
  GSubprocess *process;

  g_subprocess_launcher_set_cwd (launcher, folder);
  g_subprocess_launcher_set_child_setup (launcher, end_with_the_test, NULL, NULL);
  process = g_subprocess_launcher_spawnv (launcher, argv, &error);
  if (process == NULL)
    g_error ("%s", error->message);
  return process;
}

TestChild *
test_child_start (const char *folder, const char *const *argv)
{
  TestChild *child = g_new (TestChild, 1);

  *child = (TestChild){ test_spawn (folder, G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, argv),
                        g_string_new (NULL) };
  return child;
}

void
test_child_free (TestChild *child)
{
  g_subprocess_force_exit (child->process);
  g_subprocess_wait (child->process, NULL, NULL);
  g_object_unref (child->process);
  g_string_free (child->line, TRUE);
  g_free (child);
}

void
test_child_say (TestChild *child, const char *format, ...)
{
  g_autoptr (GString) line = g_string_new (NULL);
  va_list args;

  va_start (args, format);
  g_string_vprintf (line, format, args);
  va_end (args);
  g_string_append_c (line, '\n');
  assert_true (
      g_output_stream_write_all (g_subprocess_get_stdin_pipe (child->process), line->str, line->len, NULL, NULL, NULL));
}

const char *
test_child_hear (TestChild *child)
{
  int fd = g_unix_input_stream_get_fd (G_UNIX_INPUT_STREAM (g_subprocess_get_stdout_pipe (child->process)));
  char byte;

  for (g_string_truncate (child->line, 0);; g_string_append_c (child->line, byte))
    {
      if (poll (&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, PATIENCE_MILLISECONDS) == 0)
        fail_msg ("The program printed nothing more.");
      if (read (fd, &byte, 1) != 1)
        return NULL;
      if (byte == '\n')
        return child->line->str;
    }
}

int
test_child_finish (TestChild *child, int signal)
{
  if (signal != 0)
    g_subprocess_send_signal (child->process, signal);
  else
    g_output_stream_close (g_subprocess_get_stdin_pipe (child->process), NULL, NULL);
  assert_true (g_subprocess_wait (child->process, NULL, NULL));
  return g_subprocess_get_if_exited (child->process) ? g_subprocess_get_exit_status (child->process) : -1;
}
