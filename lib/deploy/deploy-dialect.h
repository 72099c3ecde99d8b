/* What deploying and live sync do differently for each dialect. */
#pragma once

#include "deploy/sync.h"

typedef struct
{
  /* The file that decides what the display shows at power-up. */
  const char *(*start_file) (const ApsisTarget *target);
  /* What that file holds while an update is under way. */
  GBytes *(*make_notice) (const ApsisTarget *target);
  /* Drafts what takes the scripts off the running design's buttons, and shows the stored notice. */
  void (*draft_notice) (ApsisLink *link, const ApsisBundle *bundle);
  /* Drafts what runs the stored script of @screen, if the firmware can. May be NULL. */
  gboolean (*draft_run) (ApsisLink *link, const ApsisBundleScreen *screen);
  /* Stores the start file so that a cut line leaves either the old one or the new. */
  gboolean (*store_start) (ApsisLink *link, GBytes *contents, gboolean quick, double from, double to, GError **error);

  /* Live sync gives it only pixels, so any project of its dialect and size will do. */
  gboolean takes_pixels;
  /* Makes it show @wanted, and leaves @sync's bundle and screen as they were. If it .takes_pixels, @bundle and @screen
   * may be NULL; otherwise a NULL @wanted makes the design run. */
  gboolean (*sync) (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                    const ApsisSurface *wanted, GError **error);
} ApsisDeployDialect;

const ApsisDeployDialect *apsis_deploy_dialect (const ApsisTarget *target);
