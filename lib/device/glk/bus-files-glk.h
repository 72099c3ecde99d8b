/* A GLK's files on an I²C bus, where neither they nor the directory can be read. */
#pragma once

#include "device/file-store.h"

/* Fails for a mask, since some units deny having any. */
gboolean apsis_bus_find_file (ApsisLink *link, const char *name, ApsisFileState *state, GError **error);
/* For a file whose bytes were all echoed. Leaves a remark on how it was checked. */
gboolean apsis_bus_check_written (ApsisLink *link, const char *name, GError **error);
