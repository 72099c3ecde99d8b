/* Talks to the X server and the window manager: input through XTEST, the focus, and waiting for both. */
#include "harness-x11.h"

#include "support/support.h"

#include <X11/XKBlib.h>
#include <X11/Xatom.h>
#include <X11/extensions/XTest.h>
#include <gdk/x11/gdkx.h>

/* Openbox may leave a request in its queue until another wakes it. */
#define REPEAT_MILLISECONDS 200
#define MAX_REPEATS 600

/* A connection of the harness's own, with a window that is never shown. */
static Display *connection;
static Window probe;

static Display *
application_display (void)
{
  return gdk_x11_display_get_xdisplay (gdk_display_get_default ());
}

void
harness_x11_start (void)
{
  connection = XOpenDisplay (NULL);
  probe = XCreateSimpleWindow (connection, DefaultRootWindow (connection), 0, 0, 1, 1, 0, 0, 0);
  XSelectInput (connection, probe, StructureNotifyMask);
}

void
harness_x11_stop (void)
{
  XCloseDisplay (connection);
}

static gboolean
probe_has_reached (int x)
{
  gboolean reached = FALSE;
  XEvent event;

  while (XPending (connection) > 0)
    {
      XNextEvent (connection, &event);
      reached |= event.type == ConfigureNotify && event.xconfigure.x == x;
    }
  return reached;
}

/* A request to move a window goes to the window manager, behind all that it has yet to read. */
void
harness_x11_sync (void)
{
  static int x;
  GPollFD input = { .fd = ConnectionNumber (connection), .events = G_IO_IN };
  int repeats = 0;

  XSync (application_display (), False);
  x = x % 1000 + 1;
  XMoveWindow (connection, probe, x, 0);
  while (!probe_has_reached (x))
    {
      if (g_poll (&input, 1, REPEAT_MILLISECONDS) != 0)
        continue;
      if (++repeats > MAX_REPEATS)
        g_error ("The window manager does not answer.");
      XMoveWindow (connection, probe, x, 0);
    }
  XSync (application_display (), False);
}

gboolean
harness_x11_has_events (void)
{
  return XEventsQueued (application_display (), QueuedAlready) > 0;
}

void
harness_x11_activate (gulong xid)
{
  const long from_a_pager = 2;
  Display *display = application_display ();
  XEvent event = { .xclient = { .type = ClientMessage,
                                .window = xid,
                                .message_type = XInternAtom (display, "_NET_ACTIVE_WINDOW", False),
                                .format = 32,
                                .data.l = { from_a_pager, CurrentTime } } };

  XSendEvent (display, DefaultRootWindow (display), False, SubstructureRedirectMask | SubstructureNotifyMask, &event);
}

gboolean
harness_x11_is_active (gulong xid)
{
  Atom type;
  int format;
  gulong count = 0, left;
  guchar *data = NULL;
  Window active = None;

  XGetWindowProperty (connection, DefaultRootWindow (connection), XInternAtom (connection, "_NET_ACTIVE_WINDOW", False),
                      0, 1, False, XA_WINDOW, &type, &format, &count, &left, &data);
  if (count == 1)
    memcpy (&active, data, sizeof active);
  XFree (data);
  return active == xid;
}

void
harness_x11_move (int x, int y)
{
  XTestFakeMotionEvent (application_display (), 0, x, y, CurrentTime);
}

void
harness_x11_button (int button, gboolean down)
{
  XTestFakeButtonEvent (application_display (), button, down, CurrentTime);
}

void
harness_x11_key (gulong symbol, gboolean down)
{
  Display *display = application_display ();
  KeyCode code = XKeysymToKeycode (display, symbol), shift = XKeysymToKeycode (display, XK_Shift_L);
  gboolean shifted;

  if (code == 0)
    fail_msg ("the keyboard has no key for the symbol 0x%lx", symbol);
  shifted = XkbKeycodeToKeysym (display, code, 0, 0) != symbol;
  if (shifted && down)
    XTestFakeKeyEvent (display, shift, True, CurrentTime);
  XTestFakeKeyEvent (display, code, down, CurrentTime);
  if (shifted && !down)
    XTestFakeKeyEvent (display, shift, False, CurrentTime);
}

gulong
harness_x11_find_key (const char *name)
{
  KeySym symbol = g_str_equal (name, "ctrl")    ? XK_Control_L
                  : g_str_equal (name, "shift") ? XK_Shift_L
                  : g_str_equal (name, "alt")   ? XK_Alt_L
                                                : XStringToKeysym (name);

  if (symbol == NoSymbol)
    fail_msg ("there is no key called %s", name);
  return symbol;
}
