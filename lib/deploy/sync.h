/* Live sync: makes a display show a screen by sending only what has changed. It writes a GLK's flash once, to turn
 * Remember off. On a GTT it sends the fonts and pictures that the screen needs, but changes none that the card had: the
 * stored design stays whole. */
#pragma once

#include "bundle/bundle.h"
#include "link/link.h"

typedef struct ApsisSync ApsisSync;

/* @link must outlive it. */
ApsisSync *apsis_sync_new (ApsisLink *link);
void apsis_sync_free (ApsisSync *sync);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisSync, apsis_sync_free)

/* The pixels become those of apsis_bundle_render(). The last bytes may still be on their way when it returns. Anything
 * else that is sent over the link in between makes the next call start afresh. */
gboolean apsis_sync_show (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                          GError **error);
/* For a GLK: shows any pixels. */
gboolean apsis_sync_show_pixels (ApsisSync *sync, const ApsisSurface *pixels, GError **error);
/* For a GTT: sends every file but AUTOEXEC and the seals, and then the whole screen, so that the design runs on the
 * display. */
gboolean apsis_sync_run (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, GError **error);
/* Whether the display still shows what it was last given, as far as anyone can tell. */
gboolean apsis_sync_is_in_step (ApsisSync *sync);
/* After a call: a sentence that names the files to copy to the card, where they cannot be sent; or NULL. */
const char *apsis_sync_get_note (ApsisSync *sync);
