/* An X server, a window manager and a home of the program’s own. */
#include "desktop.h"

#include "support/support.h"

#include <gtk/gtk.h>

static GSubprocess *server, *manager;

void
desktop_end (GSubprocess *process, int signal_number)
{
  g_subprocess_send_signal (process, signal_number);
  g_subprocess_wait (process, NULL, NULL);
  g_object_unref (process);
}

/* The reader stays with the process, because it may hold the next line already. */
char *
desktop_read_line (GSubprocess *process)
{
  if (g_object_get_data (G_OBJECT (process), "lines") == NULL)
    g_object_set_data_full (G_OBJECT (process), "lines",
                            g_data_input_stream_new (g_subprocess_get_stdout_pipe (process)), g_object_unref);
  return g_data_input_stream_read_line (g_object_get_data (G_OBJECT (process), "lines"), NULL, NULL, NULL);
}

/* A little larger than the window: openbox 3.6 takes one that fills the screen for a full-screen one, and then walks a
 * list that it has freed. */
static void
start_server (void)
{
  static const char *const argv[] = { "Xvfb", "-displayfd", "1",  "-screen",    "0",   "1280x740x24", "-nolisten",
                                      "tcp",  "-noreset",   "-r", "-extension", "GLX", NULL };
  g_autofree char *number = NULL;
  g_autofree char *display = NULL;

  server = test_spawn (NULL, G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, argv);
  number = desktop_read_line (server);
  if (number == NULL)
    g_error ("Xvfb did not start");
  display = g_strconcat (":", number, NULL);
  g_setenv ("DISPLAY", display, TRUE);
}

/* With the settings that it comes with, such as taking Alt+drag for itself. The tests’ own checks are not meant for it.
 */
static void
start_manager (void)
{
  static const char *const argv[] = { "env",          "-u",        "G_SLICE",         "-u",
                                      "G_DEBUG",      "-u",        "MALLOC_PERTURB_", "openbox",
                                      "--sm-disable", "--startup", "echo ready",      NULL };
  g_autofree char *line = NULL;

  manager = test_spawn (NULL, G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, argv);
  do
    {
      g_free (line);
      line = desktop_read_line (manager);
      if (line == NULL)
        g_error ("openbox did not start");
    }
  while (!g_str_equal (line, "ready"));
}

static void
isolate (void)
{
  static const char *const folders[] = { "HOME",          "XDG_CACHE_HOME",  "XDG_CONFIG_HOME",
                                         "XDG_DATA_HOME", "XDG_RUNTIME_DIR", "XDG_STATE_HOME" };
  static const char *const settings[][2] = {
    { "ADW_DISABLE_PORTAL", "1" },
    { "DBUS_SESSION_BUS_ADDRESS", "disabled:" },
    { "GDK_BACKEND", "x11" },
    { "GDK_SCALE", "1" },
    { "GIO_USE_VFS", "local" },
    { "GIO_USE_VOLUME_MONITOR", "unix" },
    { "GSETTINGS_BACKEND", "memory" },
    { "GSK_RENDERER", "cairo" },
    { "GTK_A11Y", "test" },
    { "GTK_IM_MODULE", "gtk-im-context-simple" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    g_setenv (folders[i], test_folder (), TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    g_setenv (settings[i][0], settings[i][1], TRUE);
  if (gtk_check_version (4, 16, 0) == NULL)
    g_setenv ("GDK_DISABLE", "gl", TRUE);
  else
    g_setenv ("GDK_DEBUG", "gl-disable", TRUE);
  g_unsetenv ("GTK_THEME");
}

void
desktop_start (void)
{
  isolate ();
  start_server ();
  start_manager ();
}

gboolean
desktop_has_manager (void)
{
  return g_subprocess_get_identifier (manager) != NULL;
}

void
desktop_stop (void)
{
  desktop_end (g_steal_pointer (&manager), SIGKILL);
  desktop_end (g_steal_pointer (&server), SIGTERM);
}
