/* Making a compiled project fit the quirks of the unit that it goes to. */
#pragma once

#include "compiler/compiler.h"
#include "link/link.h"

/* The quirks that would change what @bundle's commands and files mean. */
ApsisQuirks apsis_bundle_find_doubts (const ApsisBundle *bundle);

/* Runs the trials of those, as far as the unit's answers are not known. See device/quirks/trials.h. */
gboolean apsis_link_settle_doubts (ApsisLink *link, const ApsisBundle *bundle, GError **error);

/* @bundle, compiled again if the unit is known to need that. It sends nothing. @compiler may be NULL. */
ApsisBundle *apsis_link_adapt (ApsisLink *link, const ApsisBundle *bundle, ApsisCompiler *compiler, GError **error);
