/* Finding out what is on a port. */
#pragma once

#include "link/link-state.h"

gboolean apsis_probe_identify (ApsisLink *link, const ApsisLinkOptions *options, GError **error);
/* Looks for the same display again, at any rate. */
gboolean apsis_probe_again (ApsisLink *link, GError **error);
