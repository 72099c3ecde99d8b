/* Points, clicks and types as a user does. */
#include "harness-private.h"

#include "harness-x11.h"

#include <gdk/x11/gdkx.h>
#include <math.h>

static GtkWidget *pointed;    /* weak: the innermost widget where the pointer was sent */
static GtkWindow *key_window; /* weak */
static guint buttons_down;
static GPtrArray *keys_down; /* interned */

/* Events behind a motion are handled in the next frame, and what they put off in the one after that. */
static void
finish_input (void)
{
  window_settle ();
  window_settle ();
}

gulong
harness_xid (GtkWidget *widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

graphene_point_t
harness_surface_point (GtkWidget *widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  graphene_point_t point;
  double dx, dy;

  assert_true (gtk_widget_compute_point (widget, GTK_WIDGET (native), &GRAPHENE_POINT_INIT (x, y), &point));
  gtk_native_get_surface_transform (native, &dx, &dy);
  return GRAPHENE_POINT_INIT (point.x + dx, point.y + dy);
}

static graphene_point_t
screen_point (GtkWidget *widget, double x, double y)
{
  Display *display = gdk_x11_display_get_xdisplay (gdk_display_get_default ());
  graphene_point_t point = harness_surface_point (widget, x, y);
  Window child;
  int screen_x, screen_y;

  XTranslateCoordinates (display, harness_xid (widget), DefaultRootWindow (display), (int) floorf (point.x),
                         (int) floorf (point.y), &screen_x, &screen_y, &child);
  return GRAPHENE_POINT_INIT (screen_x, screen_y);
}

static GtkWindow *
newest_modal_window (void)
{
  g_autoptr (GPtrArray) windows = harness_windows ();

  for (guint i = 0; i < windows->len; i++)
    if (gtk_window_get_modal (windows->pdata[i]))
      return windows->pdata[i];
  return NULL;
}

/* The window manager passes the focus on to a modal dialog, and ignores a window that it has not taken over yet. */
static gboolean
try_to_focus (GtkWindow *window)
{
  GtkWindow *modal = newest_modal_window ();
  gulong xid;

  if (!gtk_widget_get_mapped (GTK_WIDGET (window)) || (modal != NULL && modal != window))
    return TRUE;
  xid = harness_xid (GTK_WIDGET (window));
  if (harness_x11_is_active (xid))
    return gtk_widget_get_width (GTK_WIDGET (window)) > 0;
  harness_x11_activate (xid);
  return FALSE;
}

void
window_focus (GtkWindow *window)
{
  g_autoptr (GtkWindow) held = g_object_ref (window);

  g_set_weak_pointer (&key_window, window);
  if (try_to_focus (window))
    return;
  wait_until (try_to_focus (window));
  window_settle ();
}

static void
aim_keys (void)
{
  g_autoptr (GPtrArray) windows = NULL;

  window_settle ();
  windows = harness_windows ();
  assert_true (windows->len > 0);
  if (newest_modal_window () != NULL)
    window_focus (newest_modal_window ());
  else
    window_focus (g_ptr_array_find (windows, key_window, NULL) ? key_window : windows->pdata[0]);
}

void
harness_aim_keys (GtkWindow *window)
{
  if (window != NULL)
    {
      g_set_weak_pointer (&key_window, window);
      aim_keys ();
      return;
    }
  for (int button = 1; button <= 3; button++)
    if (buttons_down & 1U << button)
      window_release (button);
  while (keys_down != NULL && keys_down->len > 0)
    window_key_up (keys_down->pdata[0]);
  g_clear_weak_pointer (&key_window);
}

/* The point on the screen, with its window in front. */
static graphene_point_t
approach (GtkWidget *widget, double x, double y)
{
  window_settle ();
  if (buttons_down == 0 && GTK_IS_WINDOW (gtk_widget_get_native (widget)))
    window_focus (GTK_WINDOW (gtk_widget_get_root (widget)));
  g_set_weak_pointer (&pointed, gtk_widget_pick (widget, x, y, GTK_PICK_DEFAULT));
  if (pointed == NULL)
    g_set_weak_pointer (&pointed, widget);
  return screen_point (widget, x, y);
}

static void
move (graphene_point_t point)
{
  harness_x11_move ((int) point.x, (int) point.y);
  finish_input ();
}

void
window_move_to (GtkWidget *widget, double x, double y)
{
  move (approach (widget, x, y));
}

/* The time for a double click never runs out, so before a first press the earlier ones are forgotten. */
static void
forget_clicks (void)
{
  for (GtkWidget *widget = pointed; widget != NULL; widget = gtk_widget_get_parent (widget))
    {
      g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

      for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
        {
          g_autoptr (GObject) controller = g_list_model_get_object (controllers, i);

          if (GTK_IS_GESTURE_CLICK (controller))
            gtk_event_controller_reset (GTK_EVENT_CONTROLLER (controller));
        }
    }
}

void
window_press (int button)
{
  if (buttons_down == 0)
    forget_clicks ();
  buttons_down |= 1U << button;
  harness_x11_button (button, TRUE);
  finish_input ();
}

void
window_release (int button)
{
  buttons_down &= ~(1U << button);
  harness_x11_button (button, FALSE);
  finish_input ();
}

static void
click (GtkWidget *widget, double x, double y, int button, int times)
{
  graphene_point_t point = approach (widget, x, y);

  harness_x11_move ((int) point.x, (int) point.y);
  forget_clicks ();
  for (int i = 0; i < times; i++)
    {
      harness_x11_button (button, TRUE);
      harness_x11_button (button, FALSE);
      harness_handle_events ();
    }
  finish_input ();
}

void
window_click_at (GtkWidget *widget, double x, double y, int button)
{
  click (widget, x, y, button, 1);
}

void
window_double_click_at (GtkWidget *widget, double x, double y)
{
  click (widget, x, y, 1, 2);
}

void
window_drag (GtkWidget *from, double from_x, double from_y, GtkWidget *to, double to_x, double to_y)
{
  const graphene_point_t start = approach (from, from_x, from_y), end = screen_point (to, to_x, to_y);

  move (start);
  window_press (1);
  for (int step = 1; step <= 4; step++)
    {
      graphene_point_t point;
      /* A drag source takes a press for a drag only after a timer of 100 ms, which began before this one. */
      if (step == 2)
        harness_pause (110);
      graphene_point_interpolate (&start, &end, step / 4.0, &point);
      move (point);
    }
  /* A drop target hears of the pointer through the X server, one move late. */
  move (end);
  window_release (1);
  window_settle ();
}

static void
scroll_along (GtkAdjustment *adjustment, double start, double size, double room)
{
  if (start < 0 || start + size > room)
    gtk_adjustment_set_value (adjustment, gtk_adjustment_get_value (adjustment) + start + (size - room) / 2);
}

void
window_scroll_to (GtkWidget *widget)
{
  for (GtkWidget *above = widget; !GTK_IS_NATIVE (above); above = gtk_widget_get_parent (above))
    {
      graphene_rect_t box;

      if (above == widget || !GTK_IS_SCROLLED_WINDOW (above))
        continue;
      window_settle ();
      if (!gtk_widget_compute_bounds (widget, above, &box))
        continue;
      scroll_along (gtk_scrolled_window_get_hadjustment (GTK_SCROLLED_WINDOW (above)), box.origin.x, box.size.width,
                    gtk_widget_get_width (above));
      scroll_along (gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (above)), box.origin.y, box.size.height,
                    gtk_widget_get_height (above));
    }
}

void
window_click_widget (GtkWidget *widget)
{
  g_autoptr (GtkWidget) held = g_object_ref (widget);

  wait_until (gtk_widget_is_sensitive (widget) && gtk_widget_get_mapped (widget)
              && gtk_widget_get_allocated_width (widget) > 0);
  window_scroll_to (widget);
  window_click_at (widget, gtk_widget_get_width (widget) / 2.0, gtk_widget_get_height (widget) / 2.0, 1);
}

void
window_click (const char *what)
{
  window_find (what);
  window_settle ();
  window_click_widget (window_find (what));
}

/* "ctrl+shift+z" */
static void
send_chord (const char *chord)
{
  g_auto (GStrv) names = g_strsplit (chord, "+", -1);
  const guint count = g_strv_length (names);

  for (guint i = 0; i < count; i++)
    harness_x11_key (harness_x11_find_key (names[i]), TRUE);
  for (guint i = count; i-- > 0;)
    harness_x11_key (harness_x11_find_key (names[i]), FALSE);
}

void
window_key (const char *keys)
{
  g_auto (GStrv) chords = g_strsplit (keys, " ", -1);

  aim_keys ();
  for (char **chord = chords; *chord != NULL; chord++)
    {
      send_chord (*chord);
      harness_handle_events ();
    }
  finish_input ();
}

void
window_key_down (const char *key)
{
  aim_keys ();
  if (keys_down == NULL)
    keys_down = g_ptr_array_new ();
  g_ptr_array_add (keys_down, (gpointer) g_intern_string (key));
  harness_x11_key (harness_x11_find_key (key), TRUE);
  finish_input ();
}

void
window_key_up (const char *key)
{
  if (keys_down != NULL)
    g_ptr_array_remove (keys_down, (gpointer) g_intern_string (key));
  harness_x11_key (harness_x11_find_key (key), FALSE);
  finish_input ();
}

void
window_type (const char *text)
{
  aim_keys ();
  if (!g_str_is_ascii (text))
    {
      gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (key_window)), text);
      window_key ("ctrl+v");
      return;
    }
  for (const char *letter = text; *letter != '\0'; letter++)
    {
      gulong symbol = *letter == '\n' || *letter == '\r' ? GDK_KEY_Return : gdk_unicode_to_keyval (*letter);

      harness_x11_key (symbol, TRUE);
      harness_x11_key (symbol, FALSE);
    }
  finish_input ();
}

static GtkWidget *
first_text (GtkWidget *widget)
{
  GtkWidget *found = GTK_IS_TEXT (widget) || GTK_IS_TEXT_VIEW (widget) ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); found == NULL && child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_mapped (child))
      found = first_text (child);
  return found;
}

void
window_fill (const char *what, const char *text)
{
  GtkWidget *entry;

  window_find (what);
  window_settle ();
  entry = first_text (window_find (what));
  assert_non_null (entry);
  window_click_widget (entry);
  window_key (*text != '\0' ? "ctrl+a" : "ctrl+a BackSpace");
  if (*text != '\0')
    window_type (text);
  if (GTK_IS_TEXT (entry))
    window_key ("Return");
}

void
window_choose (const char *what, const char *item)
{
  g_autofree char *path = g_strconcat ("GtkPopover/", item, NULL);

  window_click (what);
  window_find ("GtkPopover");
  window_click (path);
  wait_until (window_lookup ("GtkPopover") == NULL);
}

void
window_activate (const char *action)
{
  g_autoptr (GVariant) target = NULL;
  g_autofree char *name = NULL;
  GtkWidget *focus;

  aim_keys ();
  focus = gtk_window_get_focus (key_window);
  assert_true (g_action_parse_detailed_name (action, &name, &target, NULL));
  if (!gtk_widget_activate_action_variant (focus != NULL ? focus : GTK_WIDGET (key_window), name, target))
    fail_msg ("there is no action %s", action);
  window_settle ();
}
