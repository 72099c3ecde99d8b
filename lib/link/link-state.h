/* The inside of a link, for the layers that speak through it. */
#pragma once

#include "base/error.h"
#include "base/i18n.h"
#include "link/link-dialect.h"
#include "transport/transport.h"

struct ApsisLink
{
  char *port, *note;
  ApsisTransport *transport;
  ApsisTarget target;
  const ApsisCommandSet *commands;
  const ApsisLinkDialect *dialect; /* set, like the two before it, once the display is known */
  guint module_type, version;      /* as it reports them */
  guint baud;
  ApsisLinkObserver observer;
  GCancellable *cancellable;

  GByteArray *inbox;                 /* received, and not yet understood */
  gsize sent, unconfirmed;           /* the second counts from the last barrier */
  gint64 wire_free;                  /* when the last byte that was written will have left */
  gint64 proven;                     /* when the display last answered a barrier */
  gint64 delays;                     /* what the commands since the last barrier were told to wait */
  guint token;                       /* a GTT's answer to the last barrier */
  gboolean stopped;                  /* by software flow control */
  gboolean flow_ours, flow_theirs;   /* who has set a GLK's flow control */
  gboolean remember, knows_remember; /* a GLK's Remember, and whether it has been set since the display started */
  gboolean deleted;                  /* a GLK has deleted a file since it started */
  gboolean attended;
  gint64 round_trip; /* beyond the bytes' own time */
  GKeyFile *unit;    /* see unit.h */
  ApsisQuirks known, quirks, assumed;
  gboolean quick_fails;          /* only the plain transfer has got a file through */
  gboolean first_block_refused;  /* by XModem */
  gboolean plain_download_fails; /* in a way that is none of the quirks */
  GHashTable *scrap;             /* the names of files that are to be deleted when the work is done */
  guint n_unread;                /* counts the files that were stored, but could not be read back */
  gboolean lost;                 /* nobody knows where in a command either side is */
  gboolean crc_trusted;          /* a GTT's checksum has turned out to be the usual one */
  guint faults;                  /* counts all that went wrong, even if it was mended */
  guint epoch;                   /* changes whenever the screen may have */
  guint deploys;                 /* counts those that were begun */

  GByteArray *draft;
  GBytes *reply;

  char *activity;
  double from, to;
  gsize done, total;
  gint64 reported;
  gint64 timed_since; /* or 0: the progress also tells the time that is left */
};
