/* A link that runs on a thread of its own, for a window. No call here waits for the display. Use it from the main
 * context in which it was made, where its notifications, signals and callbacks also come.
 *
 * Properties, all read-only:
 *   "state"     guint: an ApsisConnectionState. Port, target and baud rate are up to date when it is notified.
 *   "baud"      guint
 *   "message"   what is wrong, or worth knowing, in plain words; or NULL
 *   "busy"      a job is running or waiting
 *   "activity"  what it is doing, or NULL
 *   "progress"  double, from 0 to 1
 * Signals:
 *   "event" (const ApsisMessage *)  a key, a touch, a screen or a restart; see apsis_message_describe()
 *   "synced" ()                     the display has been sent the last apsis_connection_show()
 *   "confirmed" ()                  it has carried that out; after a small change this is asked once the changes pause
 */
#pragma once

#include "deploy/deploy.h"
#include "link/traffic.h"
#include "virtual/virtual-display.h"

#define APSIS_TYPE_CONNECTION (apsis_connection_get_type ())
G_DECLARE_FINAL_TYPE (ApsisConnection, apsis_connection, APSIS, CONNECTION, GObject)

typedef enum
{
  APSIS_CONNECTION_CLOSED,
  APSIS_CONNECTION_OPENING,
  APSIS_CONNECTION_OPEN,
  APSIS_CONNECTION_WAITING, /* the display has gone; it reconnects and catches up by itself */
  APSIS_CONNECTION_FAILED,
} ApsisConnectionState;

ApsisConnection *apsis_connection_new (void);

/* Closes what was open. The options are copied, and of their observer only .traffic is used. */
void apsis_connection_open (ApsisConnection *self, const ApsisLinkOptions *options);
/* Cancels the jobs, and forgets what was to be shown. */
void apsis_connection_close (ApsisConnection *self);

ApsisConnectionState apsis_connection_get_state (ApsisConnection *self);
/* NULL while closed. */
const char *apsis_connection_get_port (ApsisConnection *self);
/* NULL unless open or waiting. */
const ApsisTarget *apsis_connection_get_target (ApsisConnection *self);
guint apsis_connection_get_baud (ApsisConnection *self);
const char *apsis_connection_get_message (ApsisConnection *self);
/* Why it has failed, or NULL. */
const GError *apsis_connection_get_error (ApsisConnection *self);
/* The newest 5,000 ApsisTraffic, oldest first. The caller may empty it. */
GListStore *apsis_connection_get_traffic (ApsisConnection *self);

/* Live sync: the display is to show the screen with the uid @screen. Call it after every edit, connected or not: only
 * the newest is sent. A NULL @bundle ends it. What goes wrong appears in "message". */
void apsis_connection_show (ApsisConnection *self, ApsisBundle *bundle, guint screen, gboolean sample_data);
/* Run mode, while there is something to show: the display's touches and keys go to @running, which runs the design, and
 * the display follows it. NULL ends it. Has no effect if @running is itself what is connected. */
void apsis_connection_follow (ApsisConnection *self, ApsisVirtualDisplay *running);

/* Runs on the link's thread, where it may call any function that takes the link. It leaves its results in @data. */
typedef gboolean (*ApsisJobFunc) (ApsisLink *link, gpointer data, GError **error);

/* Jobs run in order, and wait for a connection that is being opened. @free_data (or NULL) is called in the main
 * context, after @callback (or NULL). Live sync draws again after a job that may have changed the screen. */
void apsis_connection_run (ApsisConnection *self, ApsisJobFunc job, gpointer data, GDestroyNotify free_data,
                           GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
/* @data (or NULL) gets the job's, borrowed, whether or not it failed. */
gboolean apsis_connection_run_finish (ApsisConnection *self, GAsyncResult *result, gpointer *data, GError **error);
/* Those that are running or waiting. */
guint apsis_connection_count_jobs (ApsisConnection *self);

/* Ready-made jobs. The first two end with apsis_connection_plan_finish(), and the third with …run_finish(). */
void apsis_connection_plan (ApsisConnection *self, ApsisBundle *bundle, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);
void apsis_connection_deploy (ApsisConnection *self, ApsisBundle *bundle, ApsisTransferFlags flags,
                              GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
ApsisPlan *apsis_connection_plan_finish (ApsisConnection *self, GAsyncResult *result, GError **error);
/* Live sync leaves what @commands draw until the next edit. */
void apsis_connection_send (ApsisConnection *self, GBytes *commands, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);
