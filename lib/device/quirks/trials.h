/* Asking a unit which reading of a disputed point it follows. What is found is kept by link/unit.h. */
#pragma once

#include "link/unit-memory.h"

/* Runs the trials of those of @wanted that are not known yet. Some may stay unknown. The trials draw in the screen's
 * top left corner, and may leave scrap for apsis_link_tidy(). */
gboolean apsis_link_find_quirks (ApsisLink *link, ApsisQuirks wanted, GError **error);

/* For the dialects. A table of them ends with one that is all zeros. */
typedef struct
{
  ApsisQuirks finds;
  gboolean (*run) (ApsisLink *link, ApsisQuirks wanted, GError **error);
} ApsisQuirkTrial;

#define QUIRK(name) APSIS_QUIRK_BIT (APSIS_QUIRK_##name)

/* Sends script text that is known to be right for the display, and waits until it has been carried out. */
gboolean apsis_trial_send (ApsisLink *link, GError **error, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* Reads a part of a screen that stands still, until two readings agree. */
ApsisSurface *apsis_trial_read_area (ApsisLink *link, ApsisRect area, GError **error);
guint apsis_trial_count_lit (const ApsisSurface *pixels, ApsisRect area);
/* Stores a file as scrap. Where there is no room for it, or the display is locked, @stored is FALSE. */
gboolean apsis_trial_store (ApsisLink *link, const char *name, GBytes *contents, gboolean *stored, GError **error);
