/* A virtual display's files and settings on disk, so that it is the same unit at its next run. */
#pragma once

#include "virtual/virtual-display.h"

typedef struct ApsisVirtualStore ApsisVirtualStore;

/* Loads @path, a files or card folder or a filesystem image, into @display and powers it up. With @keep, @path need
 * not exist yet, and the settings are in the file @path.settings. */
ApsisVirtualStore *apsis_virtual_store_open (ApsisVirtualDisplay *display, const char *path, gboolean keep,
                                             GError **error);
void apsis_virtual_store_free (ApsisVirtualStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisVirtualStore, apsis_virtual_store_free)

/* Writes what the display has changed since the last call, if the store is to keep it. */
gboolean apsis_virtual_store_save (ApsisVirtualStore *store, GError **error);
