/* A bundle's screens as pixels. */
#pragma once

#include "bundle/bundle.h"

/* What an emulator that holds the files shows after the screen's script, up to its .shown_size; with @sample_data, as
 * the canvas shows it. */
ApsisSurface *apsis_bundle_render (const ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data);

/* Empties an emulator's replies and warnings, which nobody reads while previewing. */
void apsis_preview_discard_replies (ApsisEmulator *emulator);

/* @area, grown until it cuts no live span: those scroll, or keep what lies beneath them. */
ApsisRect apsis_spans_close (const ApsisSpan *spans, guint count, ApsisRect area);

/* Renders a screen again and again, running only the spans that an edit has touched. The pixels are those of
 * apsis_bundle_render(). One thread at a time may use it. */
typedef struct ApsisPreview ApsisPreview;

ApsisPreview *apsis_preview_new (void);
void apsis_preview_free (ApsisPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisPreview, apsis_preview_free)

/* Borrowed until the next call. Its damage is what changed, and is the caller's to take. */
ApsisSurface *apsis_preview_update (ApsisPreview *preview, ApsisBundle *bundle, const ApsisBundleScreen *screen,
                                    gboolean sample_data);
/* What that last gave. */
ApsisSurface *apsis_preview_get_surface (ApsisPreview *preview);
