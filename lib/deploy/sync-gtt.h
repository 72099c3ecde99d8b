/* Live sync on a GTT. */
#pragma once

#include "deploy/sync.h"

/* As ApsisDeployDialect's .sync. */
gboolean apsis_sync_gtt (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                         const ApsisSurface *wanted, GError **error);
