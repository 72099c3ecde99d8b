/* Comparing a connected display's files with a project's. */
#pragma once

#include "deploy/deploy-plan.h"

/* Writes nothing. Fails for a project with errors, another kind of display, or too little room. It
 * follows the unit's quirks as far as they are known. */
ApsisPlan *apsis_link_plan (ApsisLink *link, const ApsisBundle *bundle, GError **error);
/* The same for a bundle that has been adapted already. */
ApsisPlan *apsis_link_plan_exactly (ApsisLink *link, const ApsisBundle *bundle, GError **error);
