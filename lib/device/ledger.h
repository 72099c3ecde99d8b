/* The sizes and checksums of all that Apsis has made from a project and stored on any display from this computer. */
#pragma once

#include "device/file-list.h"

gboolean apsis_ledger_has (const ApsisFileState *state);
void apsis_ledger_add (GBytes *contents);
