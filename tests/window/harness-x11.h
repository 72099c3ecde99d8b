/* What the harness asks of the X server and the window manager. None of it runs the application. */
#pragma once

#include <gtk/gtk.h>

void harness_x11_start (void);
void harness_x11_stop (void);

/* Returns when the window manager has dealt with all that has happened so far, and the events that came of it are in
 * the application's queue. It holds each click back until it has had a look. */
void harness_x11_sync (void);
/* Whether that queue holds any. */
gboolean harness_x11_has_events (void);

/* Asks the window manager to raise and focus an X window, as a task bar does. */
void harness_x11_activate (gulong xid);
gboolean harness_x11_is_active (gulong xid);

void harness_x11_move (int x, int y);
void harness_x11_button (int button, gboolean down);
/* With Shift, if the symbol needs it. */
void harness_x11_key (gulong symbol, gboolean down);
/* @name is a key symbol's, or "ctrl", "shift" or "alt". */
gulong harness_x11_find_key (const char *name);
