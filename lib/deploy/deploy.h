/* Storing a project on a connected display. */
#pragma once

#include "deploy/survey.h"

/* Finds out the unit's quirks that matter, and follows them. Sends what differs, reads it back, and shows the start
 * screen. Returns the plan that it carried out. An error, also that of a cancel, ends by saying what the display now
 * holds. */
ApsisPlan *apsis_link_deploy (ApsisLink *link, const ApsisBundle *bundle, ApsisTransferFlags flags, GError **error);

/* The same, and calls @on_plan before anything is written. */
ApsisPlan *apsis_link_deploy_full (ApsisLink *link, const ApsisBundle *bundle, ApsisTransferFlags flags,
                                   void (*on_plan) (const ApsisPlan *plan, gpointer data), gpointer data,
                                   GError **error);
