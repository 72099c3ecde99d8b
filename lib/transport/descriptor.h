/* Reading, writing and waiting, for the transports that have a file descriptor. */
#pragma once

#include "transport/transport.h"

/* The first member of such a transport. */
typedef struct
{
  ApsisTransport transport;
  int fd;             /* never blocks */
  GCancellable *held; /* the last that was waited for */
} ApsisDescriptor;

/* For an ApsisTransportClass. */
gssize apsis_descriptor_read (ApsisTransport *transport, void *data, gsize size, gint64 deadline,
                              GCancellable *cancellable);
gssize apsis_descriptor_write (ApsisTransport *transport, const void *data, gsize size, gint64 deadline,
                               GCancellable *cancellable);
void apsis_descriptor_expect (ApsisTransport *transport, gint64 time, GCancellable *cancellable);
/* Leaves the descriptor open. */
void apsis_descriptor_clear (ApsisDescriptor *self);
/* What errno says of a rate that could not be set. */
int apsis_descriptor_explain_baud (void);
