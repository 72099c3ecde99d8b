/* One line of the traffic log. It never changes. */
#pragma once

#include "link/link.h"

#define APSIS_TYPE_TRAFFIC (apsis_traffic_get_type ())
G_DECLARE_FINAL_TYPE (ApsisTraffic, apsis_traffic, APSIS, TRAFFIC, GObject)

/* Stamped with the present time. */
ApsisTraffic *apsis_traffic_new (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text);

ApsisDirection apsis_traffic_get_direction (ApsisTraffic *self);
/* Script text for what was sent; a description of what was received. */
const char *apsis_traffic_get_text (ApsisTraffic *self);
/* "14:03:59.120" */
char *apsis_traffic_dup_time (ApsisTraffic *self);
/* At most @limit bytes, and then an ellipsis. */
char *apsis_traffic_dup_hex (ApsisTraffic *self, gsize limit);
/* Time, arrow, text and all the bytes, with no line end. */
char *apsis_traffic_dup_line (ApsisTraffic *self);
/* Whether its text or its hex holds @filter, in any letter case. */
gboolean apsis_traffic_matches (ApsisTraffic *self, const char *filter);

/* Writes a list of ApsisTraffic as text. */
gboolean apsis_traffic_save (GListModel *log, const char *path, GError **error);
