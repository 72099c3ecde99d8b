/* Starts and stops the application, and opens windows. */
#include "harness-private.h"

#include "base/files.h"
#include "base/i18n.h"
#include "desktop.h"
#include "harness-x11.h"
#include "shell/application.h"
#include "widgets/dialogs.h"
#include "workspace/settings.h"

#include <gdk/x11/gdkx.h>

static ApsisApplication *application;
static ApsisFileChoice *file_choice;
static gboolean timed_out;
static GTimeSpan wait_limit = 60 * G_TIME_SPAN_SECOND;

static void
hold_file_choice (const ApsisFileRequest *request, ApsisFileChoice *choice)
{
  if (file_choice != NULL)
    apsis_file_choice_finish (file_choice, NULL);
  file_choice = choice;
}

void
window_answer_file (const char *path)
{
  wait_until (file_choice != NULL);
  apsis_file_choice_finish (g_steal_pointer (&file_choice), (const char *const[]){ path, NULL });
  window_settle ();
}

static void (*construct_toast) (GObject *toast);

static void
construct_lasting_toast (GObject *toast)
{
  construct_toast (toast);
  adw_toast_set_timeout (ADW_TOAST (toast), 0);
}

/* GTK ends a click, and libadwaita a toast, by timers that run on while a busy machine holds the test up. Here neither
 * runs out: harness-input.c says which clicks are double, and a toast stays until something dismisses it. */
static void
disable_timers (void)
{
  const int an_hour = 3600 * 1000;
  GObjectClass *toast_class = g_type_class_ref (ADW_TYPE_TOAST);

  g_object_set (gtk_settings_get_default (), "gtk-double-click-time", an_hour, "gtk-long-press-time", an_hour, NULL);
  construct_toast = toast_class->constructed;
  toast_class->constructed = construct_lasting_toast;
}

/* With some fonts, libadwaita measures a message dialog's large heading for the height of its small one, and newer GTK
 * warns of that. Every other warning ends the test. */
static gboolean
is_about_a_heading (const char *message)
{
  gpointer label = NULL;

  return sscanf (message, "Trying to measure GtkLabel %p for height", &label) == 1
         && ADW_IS_MESSAGE_DIALOG (gtk_widget_get_root (label));
}

static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize count, gpointer data)
{
  for (gsize i = 0; i < count; i++)
    if (g_str_equal (fields[i].key, "MESSAGE") && fields[i].length < 0 && is_about_a_heading (fields[i].value))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default (level, fields, count, data);
}

void
window_start (void)
{
  g_autoptr (GError) error = NULL;

  g_log_set_writer_func (write_log, NULL, NULL);
  harness_watch_leaks ();
  desktop_start ();
  apsis_i18n_init ();
  g_set_prgname ("apsis");
  if (g_getenv ("APSIS_TEST_FILTER") != NULL)
    cmocka_set_test_filter (g_getenv ("APSIS_TEST_FILTER"));
  if (g_getenv ("APSIS_TEST_PATIENCE") != NULL)
    wait_limit = g_ascii_strtoll (g_getenv ("APSIS_TEST_PATIENCE"), NULL, 10) * G_TIME_SPAN_SECOND;
  application = apsis_application_new (G_APPLICATION_NON_UNIQUE);
  if (!g_application_register (G_APPLICATION (application), NULL, &error))
    g_error ("%s", error->message);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink", FALSE, "gtk-font-name",
                "DejaVu Sans 10", NULL);
  disable_timers ();
  harness_x11_start ();
  apsis_set_file_chooser (hold_file_choice);
}

int
window_stop (int failures)
{
  g_clear_object (&application);
  gdk_display_sync (gdk_display_get_default ());
  harness_x11_stop ();
  desktop_stop ();
  return failures + harness_has_leaked ();
}

GtkApplication *
window_application (void)
{
  return GTK_APPLICATION (application);
}

GPtrArray *
harness_windows (void)
{
  GListModel *toplevels = gtk_window_get_toplevels ();
  GPtrArray *windows = g_ptr_array_new ();

  for (guint i = g_list_model_get_n_items (toplevels); i-- > 0;)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (toplevels, i);

      if (gtk_widget_get_mapped (window))
        g_ptr_array_add (windows, window);
    }
  return windows;
}

int
window_teardown (void **state)
{
  g_autofree char *remembered = apsis_state_path (NULL);

  if (timed_out)
    window_screenshot ("timed-out");
  timed_out = FALSE;
  harness_aim_keys (NULL);
  hold_file_choice (NULL, NULL);
  for (;;)
    {
      g_autoptr (GPtrArray) windows = harness_windows ();

      if (windows->len == 0)
        break;
      gtk_window_destroy (windows->pdata[0]);
    }
  window_set_dark (FALSE);
  apsis_settings_flush ();
  apsis_folder_remove (remembered, NULL);
  apsis_set_file_chooser (hold_file_choice);
  return 0;
}

static void
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

void
harness_pause (guint milliseconds)
{
  gboolean over = FALSE;

  g_timeout_add_once (milliseconds, raise_flag, &over);
  while (!over)
    g_main_context_iteration (NULL, TRUE);
}

/* Events cause requests, which cause events: a drop takes several such rounds. The counts end it where an animation
 * keeps the loop busy. */
void
harness_handle_events (void)
{
  for (int round = 0; round < 10; round++)
    {
      harness_x11_sync ();
      if (round > 0 && !harness_x11_has_events ())
        return;
      for (int i = 0; (i < 200 || harness_x11_has_events ()) && g_main_context_iteration (NULL, FALSE); i++)
        continue;
    }
}

static void
check_patience (gint64 start, const char *condition, const char *file, int line)
{
  if (!desktop_has_manager ())
    g_error ("openbox has ended");
  if (g_get_monotonic_time () - start <= wait_limit)
    return;
  print_error ("waited in vain for: %s\n", condition);
  timed_out = TRUE;
  _fail (file, line);
}

void
window_wait_step (gint64 start, const char *condition, const char *file, int line)
{
  check_patience (start, condition, file, line);
  harness_pause (20);
  harness_handle_events ();
}

static void
await_frame (GtkWidget *window)
{
  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (window));
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);
  gint64 start = g_get_monotonic_time ();

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (gtk_widget_get_mapped (window) && gdk_frame_clock_get_frame_counter (clock) == frame)
    {
      check_patience (start, "a frame", __FILE__, __LINE__);
      harness_pause (4);
    }
}

void
window_settle (void)
{
  g_autoptr (GPtrArray) windows = NULL;

  harness_handle_events ();
  windows = harness_windows ();
  g_ptr_array_set_free_func (windows, g_object_unref);
  for (guint i = 0; i < windows->len; i++)
    g_object_ref (windows->pdata[i]);
  for (guint i = 0; i < windows->len; i++)
    if (gtk_widget_get_mapped (windows->pdata[i]))
      await_frame (windows->pdata[i]);
  harness_handle_events ();
}

static GtkWindow *
await_window (ApsisWindow *window)
{
  wait_until (gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  window_settle ();
  harness_aim_keys (GTK_WINDOW (window));
  return GTK_WINDOW (window);
}

GtkWindow *
window_open_welcome (void)
{
  return await_window (apsis_application_new_window (application));
}

static ApsisWorkspace *
await_project (ApsisWindow *window, GError *error)
{
  assert_no_error (error);
  await_window (window);
  return apsis_window_get_workspace (window);
}

ApsisWorkspace *
window_open (const char *path)
{
  g_autoptr (GError) error = NULL;
  ApsisWindow *window = apsis_application_open (application, path, &error);

  return await_project (window, error);
}

ApsisWorkspace *
window_open_text (const char *json)
{
  return window_open (test_write (test_folder (), "test.apsis", json, -1));
}

ApsisWorkspace *
window_open_example (const char *name)
{
  g_autoptr (GError) error = NULL;
  ApsisWindow *window = apsis_application_open_example (application, name, &error);

  return await_project (window, error);
}

static ApsisWindow *
newest_project_window (void)
{
  g_autoptr (GPtrArray) windows = harness_windows ();

  for (guint i = 0; i < windows->len; i++)
    if (APSIS_IS_WINDOW (windows->pdata[i]) && apsis_window_get_workspace (windows->pdata[i]) != NULL)
      return windows->pdata[i];
  return NULL;
}

ApsisWorkspace *
window_workspace (void)
{
  wait_until (newest_project_window () != NULL);
  return await_project (newest_project_window (), NULL);
}

const char *
window_save (ApsisWorkspace *workspace)
{
  static char *text;
  ApsisDocument *document = apsis_workspace_get_document (workspace);

  window_key ("ctrl+s");
  wait_until (!apsis_document_is_modified (document));
  g_clear_pointer (&text, g_free);
  assert_true (g_file_get_contents (apsis_document_get_path (document), &text, NULL, NULL));
  return text;
}

void
window_set_dark (gboolean dark)
{
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      dark ? ADW_COLOR_SCHEME_FORCE_DARK : ADW_COLOR_SCHEME_DEFAULT);
  window_settle ();
}

/* Reads a part of the screen back from the X server, where 24-bit pixels are 0xRRGGBB. */
static ApsisPicture *
grab (Window window, ApsisRect area)
{
  Display *display = gdk_x11_display_get_xdisplay (gdk_display_get_default ());
  ApsisPicture *picture = apsis_picture_new (area.width, area.height);
  Window root = DefaultRootWindow (display), child;
  XImage *image;

  XTranslateCoordinates (display, window, root, area.x, area.y, &area.x, &area.y, &child);
  image = XGetImage (display, root, 0, 0, DisplayWidth (display, 0), DisplayHeight (display, 0), AllPlanes, ZPixmap);
  for (int y = MAX (0, area.y); y < MIN (image->height, area.y + area.height); y++)
    for (int x = MAX (0, area.x); x < MIN (image->width, area.x + area.width); x++)
      apsis_picture_put (apsis_picture_at (picture, x - area.x, y - area.y), XGetPixel (image, x, y), 255);
  XDestroyImage (image);
  return picture;
}

ApsisPicture *
window_capture (GtkWidget *widget)
{
  graphene_point_t corner;

  window_settle ();
  window_settle ();
  corner = harness_surface_point (widget, 0, 0);
  return grab (harness_xid (widget), (ApsisRect){ .x = (int) corner.x,
                                                  .y = (int) corner.y,
                                                  .width = gtk_widget_get_width (widget),
                                                  .height = gtk_widget_get_height (widget) });
}

void
window_screenshot (const char *name)
{
  const char *folder = g_getenv ("APSIS_SCREENSHOTS");
  Display *display = gdk_x11_display_get_xdisplay (gdk_display_get_default ());
  g_autofree char *file = g_strconcat (name, ".png", NULL);
  g_autoptr (ApsisPicture) picture = NULL;
  g_autoptr (GBytes) png = NULL;

  if (folder == NULL)
    return;
  window_settle ();
  window_settle ();
  picture = grab (DefaultRootWindow (display),
                  (ApsisRect){ .width = DisplayWidth (display, 0), .height = DisplayHeight (display, 0) });
  png = apsis_picture_encode_png (picture);
  test_write (folder, file, g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png));
}
