/* Live sync on a GLK. */
#pragma once

#include "deploy/sync.h"

/* As ApsisDeployDialect's .sync. */
gboolean apsis_sync_glk (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                         const ApsisSurface *wanted, GError **error);
