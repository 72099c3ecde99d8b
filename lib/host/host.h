/* The runtime as the library uses it: names in and bytes out; bytes in and named events out.
 *
 * It does no I/O and has no clock: after any call, send what apsis_host_take_output() gives, and tell it when time has
 * passed. One thread at a time may use it. */
#pragma once

#include "bundle/bundle.h"
#include "host/events.h"
#include "host/named-values.h"

typedef struct ApsisHost ApsisHost;

/* Takes a reference. @bundle must have a program. Nothing is sent until it starts, shows or joins. */
ApsisHost *apsis_host_new (ApsisBundle *bundle);
void apsis_host_free (ApsisHost *host);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisHost, apsis_host_free)

/* Both borrowed. */
ApsisBundle *apsis_host_get_bundle (ApsisHost *host);
ApsisRt *apsis_host_get_runtime (ApsisHost *host);

/* Shows the start screen, with the values that were set. */
void apsis_host_start (ApsisHost *host);
/* A pop-up opens over what is showing. */
void apsis_host_show (ApsisHost *host, const ApsisBundleScreen *screen);
void apsis_host_back (ApsisHost *host);
/* For a display with scripts, in place of starting: takes whichever screen it shows, and leaves on the glass what an
 * earlier host has put there. The display navigates by itself until a value has been set and it next changes screen. */
void apsis_host_join (ApsisHost *host);
/* Takes it that @screen is showing, and that the display holds the design. Asks nothing, and draws nothing. */
void apsis_host_assume (ApsisHost *host, const ApsisBundleScreen *screen);
/* The topmost screen or pop-up, and the screen beneath all pop-ups; NULL while that is not known. */
const ApsisBundleScreen *apsis_host_get_screen (ApsisHost *host);
const ApsisBundleScreen *apsis_host_get_base (ApsisHost *host);
/* Whether an editor lies over all of them. */
gboolean apsis_host_is_editing (ApsisHost *host);
gboolean apsis_host_is_open (ApsisHost *host, const ApsisBundleScreen *screen);

/* See named-values.h for names and values. */
gboolean apsis_host_set (ApsisHost *host, const char *name, const char *value, GError **error);
void apsis_host_set_element (ApsisHost *host, ApsisElement element, const ApsisValue *value);
/* For a value that is set in another way: from now on its widgets show this host's, and not an earlier one's. */
void apsis_host_claim (ApsisHost *host, ApsisElement element);
/* Sets @value to NULL while it is unknown. */
gboolean apsis_host_get (ApsisHost *host, const char *name, char **value, GError **error);
/* A screen that shows @variable, an open one if possible; or NULL. */
const ApsisBundleScreen *apsis_host_find_home (ApsisHost *host, const ApsisVariable *variable);

/* What the display sent, in pieces of any size. */
void apsis_host_feed (ApsisHost *host, const void *data, gsize size);
void apsis_host_tick (ApsisHost *host, guint milliseconds);
/* Takes the oldest event. FALSE when there is none. */
gboolean apsis_host_next_event (ApsisHost *host, ApsisEvent *event);
guint apsis_host_count_events (ApsisHost *host);
/* What is to be sent to the display; never NULL. */
GBytes *apsis_host_take_output (ApsisHost *host);

/* Whether the display has carried out all that there was to send. Until then, each call sees to it that it is asked. */
gboolean apsis_host_confirm (ApsisHost *host);

/* The shortest bytes that show @screen once the files are stored: a call of its script, or the script itself. */
GBytes *apsis_host_screen_bytes (const ApsisBundle *bundle, const ApsisBundleScreen *screen);

/* Handing a display with scripts its navigation back. The first gives the bytes with which it shows the base screen by
 * itself, or NULL if it is not to be handed back. Once it has carried those out, the second draws the values on
 * @screen. */
GBytes *apsis_host_prepare_to_leave (ApsisHost *host);
void apsis_host_leave (ApsisHost *host, const ApsisBundleScreen *screen);
/* Those bytes for any screen: its script, without the actions on entering. */
GBytes *apsis_host_quiet_screen_bytes (const ApsisBundle *bundle, const ApsisBundleScreen *screen);
