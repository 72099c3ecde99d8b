/* The cache that converts a project's fonts and pictures for a display. */
#pragma once

#include "project/node.h"

/* The cache. One thread at a time may use it. */
typedef struct ApsisAssets ApsisAssets;

ApsisAssets *apsis_assets_new (void);
void apsis_assets_free (ApsisAssets *assets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisAssets, apsis_assets_free)

/* Starts a round of requests, such as one compilation. It looks once at each file that was read, and forgets what has
 * changed on disk or has not been asked for lately. @project is where fallback fonts are found, and @folder where paths
 * start from; either may be NULL. Returns a number that differs from the last round's whenever a file has changed. */
guint apsis_assets_begin (ApsisAssets *assets, const ApsisNode *project, const char *folder);
/* Whether a file that it has read, or tried to read, is now different. */
gboolean apsis_assets_files_changed (ApsisAssets *assets);

/* Each apsis_assets_get_…() for a font or picture gives a new reference, and costs a hash lookup when it was asked the
 * same before, failures included. An error names the file; the caller adds the asset's name. Results are reference
 * counted, atomically, and never change. While a reference is held, getting the same pointer again means getting the
 * same contents. */
