/* The host's side of a running project: values in and bytes out; bytes in and named events out. It knows which screen
 * is showing, keeps values until their screen appears, and carries out the actions of a display that has no scripts.
 * Generated host code behaves in the same way.
 *
 * It does no I/O: after any call, send what apsis_host_take_output() gives. One thread at a time may use it. */
#pragma once

#include "bundle/bundle.h"
#include "protocol/replies.h"

typedef enum
{
  APSIS_EVENT_SCREEN, /* .screen has appeared */
  APSIS_EVENT_BUTTON, /* .down; a touch region too */
  APSIS_EVENT_KEY,    /* .key and .down */
  APSIS_EVENT_TOGGLE, /* .down is whether it is on */
  APSIS_EVENT_SLIDER, /* .value, in the widget's own range */
  APSIS_EVENT_TOUCH,  /* .x, .y and .down */
  APSIS_EVENT_DATA,   /* .data: bytes that an action sent to the host */
} ApsisEventType;

/* Its strings live as long as the bundle. */
typedef struct
{
  ApsisEventType type;
  const char *screen; /* where it happened; NULL if that is not known */
  const char *widget; /* NULL if the project has none for it */
  const char *key;    /* an ApsisKey's name */
  guint id;           /* the display's own number for the screen, region or key */
  gboolean down;
  double value;
  int x, y;
  guint8 data[APSIS_MAX_SENT];
  gsize size;
} ApsisEvent;

/* "screen", "button" … */
const char *apsis_event_type_name (ApsisEventType type);
/* For a message that is read without a project: an event with no names but a key's. FALSE if it is no event. */
gboolean apsis_event_from_message (const ApsisTarget *target, const ApsisMessage *message, ApsisEvent *event);
/* One line, the same in every locale: "button setup down", or a JSON object. */
char *apsis_event_format (const ApsisEvent *event);
char *apsis_event_format_json (const ApsisEvent *event);

typedef struct ApsisHost ApsisHost;

/* Takes a reference. No screen is known to show until one is shown, assumed or reported by the display. */
ApsisHost *apsis_host_new (ApsisBundle *bundle);
void apsis_host_free (ApsisHost *host);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisHost, apsis_host_free)

/* After the display has powered up with the project's files: sends the start-up settings if it has no script for them,
 * and shows the start screen. Values that were set are kept. */
void apsis_host_start (ApsisHost *host);
void apsis_host_show (ApsisHost *host, const ApsisBundleScreen *screen);
/* Takes it that @screen is showing already, and does not draw it. */
void apsis_host_assume (ApsisHost *host, const ApsisBundleScreen *screen);
/* NULL while it is not known. */
const ApsisBundleScreen *apsis_host_get_screen (ApsisHost *host);

/* Sets every widget of that name, in any letter case, to a value as apsis_binding_put() takes it. */
gboolean apsis_host_set (ApsisHost *host, const char *name, const char *value, GError **error);
/* A screen with a widget of that name, the showing one if it has one; or NULL. */
const ApsisBundleScreen *apsis_host_find_home (ApsisHost *host, const char *name);
/* What it was last set to, by the host or by a touch; or NULL. Borrowed until the next change. */
const char *apsis_host_get (ApsisHost *host, const char *name);

/* What the display sent, in pieces of any size; or one message that is decoded already. */
void apsis_host_feed (ApsisHost *host, const void *data, gsize size);
void apsis_host_feed_message (ApsisHost *host, const ApsisMessage *message);
/* Takes the oldest event. FALSE when there is none. */
gboolean apsis_host_next_event (ApsisHost *host, ApsisEvent *event);
/* What is to be sent to the display; never NULL. */
GBytes *apsis_host_take_output (ApsisHost *host);

/* The shortest bytes that show @screen once the files are stored: a call of its script, or the script itself. */
GBytes *apsis_host_screen_bytes (const ApsisBundle *bundle, const ApsisBundleScreen *screen);
