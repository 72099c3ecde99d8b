/* Comparing a connected display's files with a project's. */
#pragma once

#include "deploy/deploy-plan.h"

/* Writes nothing. Fails for a project with errors, another kind of display, or too little room. */
ApsisPlan *apsis_link_plan (ApsisLink *link, const ApsisBundle *bundle, GError **error);
