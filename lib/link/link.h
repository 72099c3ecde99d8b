/* A conversation with one display. Every call waits, within a time limit, so a window uses it through an
 * ApsisConnection. One thread at a time may use it. */
#pragma once

#include "protocol/encoder.h"
#include "protocol/replies.h"

#include <gio/gio.h>

/* The G_IO_ERROR codes that a caller may want to act on. Each message says what to do. */
#define APSIS_LINK_UNKNOWN_MODEL G_IO_ERROR_NOT_INITIALIZED /* open it again, with a .target */
#define APSIS_LINK_UNPLUGGED G_IO_ERROR_BROKEN_PIPE
#define APSIS_LINK_NO_ANSWER G_IO_ERROR_TIMED_OUT
#define APSIS_LINK_GARBLED G_IO_ERROR_PARTIAL_INPUT
#define APSIS_LINK_FULL G_IO_ERROR_NO_SPACE
#define APSIS_LINK_LOCKED G_IO_ERROR_READ_ONLY
#define APSIS_LINK_NEEDS_RESTART G_IO_ERROR_PENDING

/* The rate to which a transfer is raised on request. */
#define APSIS_FAST_BAUD 115200

typedef struct ApsisLink ApsisLink;

typedef enum
{
  APSIS_TO_DISPLAY,
  APSIS_FROM_DISPLAY,
} ApsisDirection;

/* Each may be NULL. They are called on the link's thread, and must not use the link. */
typedef struct
{
  /* A key, a touch, a screen or a restart; also the reply to a query among what was sent. */
  void (*event) (const ApsisMessage *message, gpointer data);
  void (*traffic) (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text, gpointer data);
  /* @fraction runs from 0 to 1. */
  void (*progress) (const char *activity, double fraction, gpointer data);
  /* The link's note has changed. */
  void (*remark) (const char *text, gpointer data);
  /* Has the user switch the display off and on, and tells whether that was done. */
  gboolean (*ask_restart) (gpointer data);
  gpointer data;
} ApsisLinkObserver;

typedef struct
{
  const char *port;   /* a device, a pseudo-terminal, "tcp://HOST:PORT", "virtual:MODEL" or "virtual:MODEL:FIRMWARE" */
  guint baud;         /* the only rate to try, or 0 to find it */
  ApsisTarget target; /* if .model is set, the display is taken to be one, whatever it says; its firmware is asked */
  ApsisTarget expected;      /* if .model is set, it is preferred among the models that answer alike */
  const ApsisModel *unknown; /* or NULL: what to take the display for if it is not recognised */
  gboolean unlock;           /* first lifts a GLK's data lock, which can keep it from answering */
  gboolean attended;         /* someone reads the progress, and can be asked there to press a key */
  ApsisLinkObserver observer;
} ApsisLinkOptions;

/* Opens the port, and finds the rate, the model and the firmware. @cancellable stays in force. */
ApsisLink *apsis_link_open (const ApsisLinkOptions *options, GCancellable *cancellable, GError **error);
void apsis_link_free (ApsisLink *link);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisLink, apsis_link_free)

/* What cancels the calls that follow; or NULL. A cancelled call leaves the display ready for the next. */
void apsis_link_set_cancellable (ApsisLink *link, GCancellable *cancellable);

const char *apsis_link_get_port (ApsisLink *link);
const ApsisTarget *apsis_link_get_target (ApsisLink *link);
const ApsisCommandSet *apsis_link_get_commands (ApsisLink *link);
guint apsis_link_get_baud (ApsisLink *link);
/* Something that the user should know about this connection, such as missing handshake wires; or NULL. */
const char *apsis_link_get_note (ApsisLink *link);
/* Makes @text the note, and tells the observer. */
void apsis_link_remark (ApsisLink *link, const char *text);
/* In microseconds, by its port's clock, which may be simulated. */
gint64 apsis_link_get_time (ApsisLink *link);
/* All that has been written since it was opened. */
gsize apsis_link_get_bytes_sent (ApsisLink *link);

/* Fails, saying how they differ, unless what was compiled for @project is right for @display. */
gboolean apsis_link_check_target (const ApsisTarget *display, const ApsisTarget *project, GError **error);

/* Sends whole commands and text, never faster than the display takes them, and follows a change of baud rate. The last
 * bytes may still be on their way when it returns. Uploads are refused: see device-files.h. */
gboolean apsis_link_send (ApsisLink *link, GBytes *commands, GError **error);
/* Waits until the display has carried out all that was sent. */
gboolean apsis_link_drain (ApsisLink *link, GError **error);
/* Waits only until it has crossed the wire, which costs no bytes. */
gboolean apsis_link_await_wire (ApsisLink *link, GError **error);
/* Takes it that the display's buffer is empty by now. apsis_link_drain() still asks. */
void apsis_link_assume_taken (ApsisLink *link);
/* Hands events to the observer, and returns after the first that come, or after @milliseconds; -1 is no limit. */
gboolean apsis_link_listen (ApsisLink *link, int milliseconds, GError **error);
/* The same, but it also returns once a second, having asked the display whether it is still there. A serial line gives
 * no other sign of a display without power. */
gboolean apsis_link_supervise (ApsisLink *link, int milliseconds, GError **error);
/* Sends one command, and returns the fields of its reply, for apsis_reply_decode(). */
GBytes *apsis_link_ask (ApsisLink *link, GBytes *command, GError **error);

/* Changes the rate at both ends and checks it. After a failure both are back at the old rate, or the error says where
 * the display is. A GLK saves its rate. */
gboolean apsis_link_change_baud (ApsisLink *link, guint baud, GError **error);
