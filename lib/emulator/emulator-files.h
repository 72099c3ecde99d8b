/* What a virtual display stores: files, the cache of their decoded forms, and settings. */
#pragma once

#include "emulator/machine.h"

/* The file at @path, or NULL after a warning. */
GBytes *apsis_emulator_open (ApsisEmulator *emulator, const char *path);
/* Writes a file, or with NULL deletes it, as the display itself. */
gboolean apsis_emulator_store (ApsisEmulator *emulator, const char *path, GBytes *contents);

typedef struct
{
  gpointer (*decode) (GBytes *file, GError **error);
  GDestroyNotify free;
} ApsisFileReader;

/* The decoded file, from a cache; or NULL after a warning. Borrowed until the next command. */
gpointer apsis_emulator_read (ApsisEmulator *emulator, const char *path, const ApsisFileReader *reader);
GHashTable *apsis_emulator_cache_new (void);
