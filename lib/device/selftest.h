/* Tries the drawing primitives and the disputed commands on a connected unit, and compares it with the emulator. */
#pragma once

#include "link/link.h"

typedef struct
{
  guint n_agreed, n_differed;
  guint n_unchecked;  /* on firmware that cannot report the result */
  char *report;       /* for the owner to send, and so in English; it lists every quirk that the unit could have */
  ApsisQuirks quirks; /* those that it has */
} ApsisSelftest;

/* Finds every quirk afresh. It draws on the screen and stores a few files, which it deletes again; a GLK then restarts.
 */
ApsisSelftest *apsis_link_selftest (ApsisLink *link, GError **error);
void apsis_selftest_free (ApsisSelftest *selftest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisSelftest, apsis_selftest_free)
