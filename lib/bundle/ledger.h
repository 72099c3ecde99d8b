/* The sizes and checksums of all the files that Apsis has made from a project and deployed or exported on this
 * computer. It tells them from someone else's. */
#pragma once

#include "formats/storage.h"

gboolean apsis_ledger_has (gsize size, guint32 crc);
/* These report no failure, since one only makes a later deploy more cautious. */
void apsis_ledger_add (GBytes *contents);
void apsis_ledger_add_all (const ApsisStorage *files);
