/* Sparing a redeploy the reading of every file on a GLK.
 *
 * A deploy that succeeds records what the unit holds. The next believes that record only if the directory is still as
 * it says, and the files that carry the design's fingerprint read back as it says. Whatever else Apsis does to the
 * unit's files drops the record. A deploy with nothing to change is a check, and so reads everything. */
#pragma once

#include "deploy/deploy-plan.h"

/* After the directory has been read, which drops a record that is out of date. */
gboolean apsis_record_check (ApsisLink *link, const ApsisBundle *bundle, gboolean *believed, GError **error);
/* Given .size, sets .same and .crc; FALSE if the record lacks that file's checksum. @contents may be NULL. */
gboolean apsis_record_compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state);
/* After @plan has been carried out, with no fault. */
void apsis_record_write (ApsisLink *link, const ApsisPlan *plan, const ApsisBundle *bundle);
