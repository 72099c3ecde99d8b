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

  GByteArray *inbox;               /* received, and not yet understood */
  gsize sent, unconfirmed;         /* the second counts from the last barrier */
  gint64 wire_free;                /* when the last byte that was written will have left */
  gint64 proven;                   /* when the display last answered a barrier */
  gint64 delays;                   /* what the commands since the last barrier were told to wait */
  guint token;                     /* a GTT's answer to the last barrier */
  gboolean stopped;                /* by software flow control */
  gboolean flow_ours, flow_theirs; /* who has set a GLK's flow control */
  gboolean remember;
  gboolean lost;        /* nobody knows where in a command either side is */
  gboolean crc_trusted; /* a GTT's checksum has turned out to be the usual one */
  guint faults;         /* counts all that went wrong, even if it was mended */
  guint epoch;          /* changes whenever the screen may have */
  guint deploys;        /* counts those that were begun */

  GByteArray *draft;
  GBytes *reply;

  char *activity;
  double from, to;
  gsize done, total;
  gint64 reported;
};
