/* The inside of a virtual display, for the files of this folder. */
#pragma once

#include "virtual/virtual-client.h"
#include "virtual/virtual-terminal.h"

/* Past this a host's writes block, as they do on a real port. */
#define APSIS_VIRTUAL_MAX_BACKLOG 16384

struct _ApsisVirtualDisplay
{
  GObject parent_instance;
  ApsisTarget target;
  gboolean simulated;
  char *name;      /* of its in-process port, or NULL */
  GThread *thread; /* NULL on simulated time */
  GSource *announcer;
  ApsisOperationFunc watcher;
  gpointer watcher_data;

  GMutex mutex; /* guards all that follows */
  GCond stirred;
  ApsisEmulator *emulator;
  ApsisWire *wire;
  gint64 simulated_time;          /* in nanoseconds */
  ApsisVirtualTerminal *terminal; /* NULL if its port is in-process */
  ApsisVirtualClient *client;     /* who has the in-process port open, or NULL */
  GByteArray *answers;            /* that the client has yet to read */
  GByteArray *own_answers;        /* that its maker has yet to take; NULL unless that acts as a host */
  gboolean plugged, quitting, idle, changed, announcing;
  gint64 announced, answered;
  ApsisVirtualState seen;
  GPtrArray *warnings;
};

/* These need the mutex. */
void apsis_virtual_display_notice_changes (ApsisVirtualDisplay *self);
gboolean apsis_virtual_display_has_client (ApsisVirtualDisplay *self);
void apsis_virtual_display_unplug (ApsisVirtualDisplay *self);
