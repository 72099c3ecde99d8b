/* Bytes on the line. Times are in microseconds, and deadlines by the transport's clock. */
#pragma once

#include "link/link-state.h"

#define APSIS_LINE_TRIES 3
/* For an answer that needs no work. It is below the 2.1 s after which a GLK gives up a transfer and restarts. */
#define APSIS_LINE_PATIENCE (1500 * G_TIME_SPAN_MILLISECOND)
/* For a stored script to run. */
#define APSIS_SCRIPT_PATIENCE (5 * G_TIME_SPAN_SECOND)

gint64 apsis_line_now (ApsisLink *link);
gint64 apsis_line_time (ApsisLink *link, gsize bytes);
gboolean apsis_line_write (ApsisLink *link, const void *data, gsize size, GError **error);
/* Adds to the inbox. Gives the number of bytes, 0 at the deadline, or -1. */
gssize apsis_line_receive (ApsisLink *link, gint64 deadline, GError **error);
/* The same. @in_reply says that more of a reply is due, of which the inbox shows nothing: a bus must be told. */
gssize apsis_line_fetch (ApsisLink *link, gint64 deadline, gboolean in_reply, GError **error);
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
