/* The inside of a link, for the files of this folder.
 *
 * A barrier is a query whose answer proves that all before it has been carried out. No more is sent between two
 * barriers than the display's buffer holds, so it cannot be overrun, however late its stop signal comes. */
#pragma once

#include "base/error.h"
#include "base/i18n.h"
#include "link/link.h"
#include "protocol/decoder.h"
#include "transport/transport.h"

#define APSIS_LINE_TRIES 3
/* For an answer that needs no work. It is below the 2.1 s after which a GLK gives up a transfer and restarts. */
#define APSIS_LINE_PATIENCE (1500 * G_TIME_SPAN_MILLISECOND)

struct ApsisLink
{
  char *port, *note;
  ApsisTransport *transport;
  ApsisTarget target;
  const ApsisCommandSet *commands;
  guint baud;
  ApsisLinkObserver observer;
  GCancellable *cancellable;

  GByteArray *inbox;               /* received, and not yet understood */
  gsize sent, unconfirmed;         /* the second counts from the last barrier */
  gint64 wire_free;                /* when the last byte that was written will have left */
  gint64 proven;                   /* when the display last answered a barrier */
  gint64 delays;                   /* what the commands since the last barrier were told to wait */
  guint8 signature[2];             /* a GLK's version and module type, which are its answer to a barrier */
  guint token;                     /* a GTT's answer to the last one */
  gboolean stopped;                /* by software flow control */
  gboolean flow_ours, flow_theirs; /* who has set a GLK's flow control */
  gboolean remember;
  gboolean lost;        /* nobody knows where in a command either side is */
  gboolean crc_trusted; /* a GTT's checksum has turned out to be the usual one */
  guint faults;         /* counts all that went wrong, even if it was mended */
  guint epoch;          /* changes whenever the screen may have */

  GByteArray *draft;
  GBytes *reply;

  char *activity;
  double from, to;
  gsize done, total;
  gint64 reported;
};

static inline gboolean
apsis_link_is_gtt (ApsisLink *link)
{
  return link->target.model->dialect == APSIS_DIALECT_GTT;
}

static inline gboolean
apsis_link_has (ApsisLink *link, const char *command)
{
  return apsis_command_set_find (link->commands, command) != NULL;
}

/* line.c: bytes. Times are in microseconds, and deadlines by the transport's clock. */
gint64 apsis_line_now (ApsisLink *link);
gint64 apsis_line_time (ApsisLink *link, gsize bytes);
gboolean apsis_line_write (ApsisLink *link, const void *data, gsize size, GError **error);
/* Adds to the inbox. Gives the number of bytes, 0 at the deadline, or -1. */
gssize apsis_line_receive (ApsisLink *link, gint64 deadline, GError **error);
/* Goes on adding to it until the deadline. */
gboolean apsis_line_pause (ApsisLink *link, gint64 deadline, GError **error);
/* Takes exactly @size bytes, waiting at most @patience for each. */
gboolean apsis_line_read (ApsisLink *link, guint8 *data, gsize size, gint64 patience, GError **error);
/* Returns when something has come, or soon after @expected, and keeps the thread awake around that time. */
void apsis_line_expect (ApsisLink *link, gint64 expected);
gboolean apsis_line_set_baud (ApsisLink *link, guint baud, GError **error);
/* These mark the link as lost, and yield FALSE. */
gboolean apsis_line_fail_silent (ApsisLink *link, GError **error);
gboolean apsis_line_fail_garbled (ApsisLink *link, GError **error);
/* For a loop of tries: if another may help, clears @error and yields TRUE. */
gboolean apsis_line_may_retry (guint tries, GError **error);
gboolean apsis_line_pass_on (GError **error, GError **failure);
void apsis_line_log (ApsisLink *link, ApsisDirection direction, const void *data, gsize size, const char *text);
/* What follows takes progress from @from to @to over @total steps. It takes @activity. */
void apsis_line_stage (ApsisLink *link, char *activity, double from, double to, gsize total);
void apsis_line_advance (ApsisLink *link, gsize steps);

/* inbox.c: telling events from answers. */
void apsis_inbox_log (ApsisLink *link, const ApsisMessage *message);
/* Hands on the whole messages in the inbox, and tells whether there were any. */
gboolean apsis_inbox_dispatch (ApsisLink *link);
gboolean apsis_inbox_await_signature (ApsisLink *link, gint64 deadline, GError **error);
/* The fields of the GTT's next reply with this id whose fields begin with @prefix. */
GBytes *apsis_inbox_await_reply (ApsisLink *link, guint id, const void *prefix, gsize prefix_size, gint64 deadline,
                                 GError **error);

/* flow.c: barriers, and finding the place again. */
/* The most that may be sent between two barriers. */
gsize apsis_flow_window (const ApsisTarget *target);
gboolean apsis_flow_barrier (ApsisLink *link, GError **error);
/* Writes whole commands, with a barrier first if they would not fit. */
gboolean apsis_flow_write (ApsisLink *link, const guint8 *data, gsize size, GError **error);
/* For a GLK: sends a command, and returns when the next byte to be read is the first of its answer. If it is @closed,
 * the signature follows that answer. */
gboolean apsis_flow_begin_exchange (ApsisLink *link, const guint8 *command, gsize size, gboolean closed,
                                    GError **error);
/* Every operation starts with this. It mends a lost link. */
gboolean apsis_flow_ready (ApsisLink *link, GError **error);

/* probe.c */
gboolean apsis_probe_identify (ApsisLink *link, const ApsisLinkOptions *options, GError **error);
/* Looks for the same display again, at any rate. */
gboolean apsis_probe_again (ApsisLink *link, GError **error);

/* link.c and query.c: commands are gathered in a draft, which sending or asking empties. */
#define apsis_link_draft(link, ...) apsis_encode ((link)->commands, (link)->draft, __VA_ARGS__)
gboolean apsis_link_send_draft (ApsisLink *link, GError **error);
/* @fields are good until the next query. */
gboolean apsis_link_ask_draft (ApsisLink *link, ApsisArg fields[APSIS_MAX_REPLY_FIELDS], GError **error);
/* @size is that of the file that a download is known to give, or -1. */
GBytes *apsis_link_ask_sized (ApsisLink *link, GBytes *command, gssize size, GError **error);
/* A GLK's answers have no checksum: this asks until two in a row agree. */
GBytes *apsis_link_ask_twice (ApsisLink *link, GBytes *command, gssize size, GError **error);
/* Adds what stops every animation and scrolling label of a GLK. */
void apsis_link_draft_stillness (ApsisLink *link);
/* @commands without those that write to flash or change the port. */
GBytes *apsis_link_tame (ApsisLink *link, GBytes *commands);
/* Appends direct bitmaps that show @area of @pixels at (@x, @y), none too long for the buffer. */
void apsis_encode_bands (const ApsisCommandSet *set, GByteArray *out, const ApsisSurface *pixels, ApsisRect area, int x,
                         int y);

/* baud.c */
/* The rate that @call changes to, or 0. */
guint apsis_baud_of_call (ApsisLink *link, const ApsisCall *call);
/* Runs @job at APSIS_FAST_BAUD if it is @wanted, and puts the rate back whatever happens. */
gboolean apsis_link_run_fast (ApsisLink *link, gboolean wanted, gboolean (*job) (ApsisLink *, gpointer, GError **),
                              gpointer data, GError **error);

/* screenshot.c */
ApsisSurface *apsis_link_read_area (ApsisLink *link, ApsisRect area, GError **error);
