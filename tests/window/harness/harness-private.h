/* What the parts of the window-test harness share. */
#pragma once

#include "harness.h"

/* The windows that are showing, newest first. The array borrows them. */
GPtrArray *harness_windows (void);
/* Runs the application until the server and the window manager have nothing more for it. */
void harness_handle_events (void);
/* Runs the application for so long, and so past any of its timers that is due by then. */
void harness_pause (guint milliseconds);
/* Makes keys go to @window; NULL also lets go of whatever is held down. */
void harness_aim_keys (GtkWindow *window);
/* The X window that @widget is drawn on, and where one of its points lies in that. */
gulong harness_xid (GtkWidget *widget);
graphene_point_t harness_surface_point (GtkWidget *widget, double x, double y);

/* These do nothing without the address sanitizer. */
void harness_watch_leaks (void);
gboolean harness_has_leaked (void);
