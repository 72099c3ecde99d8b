/* Making sure that a display has taken the changes of live sync. A question after a small change would nearly double
 * its cost, so that is put off until the changes pause. */
#pragma once

#include "link/link.h"

/* Zeros for a new link. */
typedef struct
{
  gsize bytes; /* the link's count, and its time, after the last change */
  gint64 time;
  gboolean alone; /* nothing else was sent before this change */
  gboolean owed;  /* the display has yet to be asked */
} ApsisSettling;

/* Before and after a change is sent. */
void apsis_settling_begin (ApsisSettling *self, ApsisLink *link);
gboolean apsis_settling_end (ApsisSettling *self, ApsisLink *link, GError **error);
/* Milliseconds until apsis_settling_confirm() is due, or -1 if nothing is owed. */
int apsis_settling_get_wait (const ApsisSettling *self, ApsisLink *link);
gboolean apsis_settling_confirm (ApsisSettling *self, ApsisLink *link, GError **error);
