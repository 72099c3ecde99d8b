/* Tries the drawing primitives and the disputed commands on a connected unit, and compares it with the emulator. */
#pragma once

#include "link/link.h"

typedef struct
{
  guint n_agreed, n_differed;
  guint n_unchecked; /* on firmware that cannot report the result */
  char *report;      /* for the owner to send, and so in English; it ends with any overrides for a model file */
} ApsisSelftest;

/* Draws on the screen, and leaves the stored files as they were. */
ApsisSelftest *apsis_link_selftest (ApsisLink *link, GError **error);
void apsis_selftest_free (ApsisSelftest *selftest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisSelftest, apsis_selftest_free)
