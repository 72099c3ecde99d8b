/* Working at a higher rate for a while. */
#pragma once

#include "link/link-state.h"

/* Runs @job at APSIS_FAST_BAUD if it is @wanted, and puts the rate back whatever happens. */
gboolean apsis_link_run_fast (ApsisLink *link, gboolean wanted, gboolean (*job) (ApsisLink *, gpointer, GError **),
                              gpointer data, GError **error);
