/* Prints a line when a program has painted its first frame. Built with WITH_APSIS that is the designer, whose canvas
 * must be in the frame; built without, it is an empty libadwaita window of the same size. */
#include <adwaita.h>

#ifdef WITH_APSIS
#include "base/i18n.h"
#include "design/canvas/canvas.h"
#include "shell/application.h"

static gboolean
is_ready (GtkWidget *widget)
{
  gboolean ready = APSIS_IS_CANVAS (widget) && gtk_widget_get_mapped (widget) && gtk_widget_get_width (widget) > 0;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); !ready && child != NULL;
       child = gtk_widget_get_next_sibling (child))
    ready = is_ready (child);
  return ready;
}

static GApplication *
application_new (void)
{
  apsis_i18n_init ();
  return G_APPLICATION (apsis_application_new (G_APPLICATION_NON_UNIQUE));
}
#else
static gboolean
is_ready (GtkWidget *widget)
{
  return gtk_widget_get_width (widget) > 0;
}

static void
on_activate (GtkApplication *application)
{
  GtkWindow *window = GTK_WINDOW (adw_application_window_new (application));

  gtk_window_set_default_size (window, 1280, 720);
  gtk_window_present (window);
}

static GApplication *
application_new (void)
{
  AdwApplication *application = adw_application_new (NULL, G_APPLICATION_NON_UNIQUE);

  g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
  return G_APPLICATION (application);
}
#endif

static void
on_painted (GdkFrameClock *clock, GtkWidget *window)
{
  if (!is_ready (window))
    return;
  g_signal_handlers_disconnect_by_func (clock, on_painted, window);
  gdk_display_sync (gtk_widget_get_display (window));
  g_print ("painted\n");
}

static void
on_realized (GtkWidget *window)
{
  g_signal_connect_after (gtk_widget_get_frame_clock (window), "after-paint", G_CALLBACK (on_painted), window);
}

static void
on_window_added (GtkApplication *application, GtkWindow *window)
{
  g_signal_connect_after (window, "realize", G_CALLBACK (on_realized), NULL);
}

int
main (int argc, char **argv)
{
  g_autoptr (GApplication) application = application_new ();

  g_signal_connect (application, "window-added", G_CALLBACK (on_window_added), NULL);
  return g_application_run (application, argc, argv);
}
