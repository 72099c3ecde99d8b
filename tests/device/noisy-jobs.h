/* Jobs that read or replace a display's files, run over a faulty line and then judged. */
#pragma once

#include "support/displays.h"

typedef enum
{
  JOB_BACKUP,
  JOB_WIPE,
  JOB_RESTORE_FOLDER,
  JOB_RESTORE_IMAGE,
  JOB_PUT,
  JOB_DEPLOY,
} JobType;

typedef struct
{
  const char *model, *firmware;
  JobType type;
  ApsisTransferFlags flags;
} JobKind;

typedef struct
{
  JobKind kind;
  ApsisTarget target;
  ApsisStorage *before; /* someone else's files, which the display starts with */
  ApsisStorage *wanted; /* what the job stores */
  ApsisBundle *bundle;
  const char *path; /* what is restored, or where the backup goes */
  gboolean moves_image;
  guint n_runs, n_successes, n_wrong;
} Job;

Job *job_new (JobKind kind);
void job_free (Job *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Job, job_free)

/* Runs it on a fresh display whose line goes through @filter. If it then claims what is not so, or a file is neither on
 * the display nor in a backup, this is counted and printed with @label. */
void job_run (Job *job, ApsisWireFilter filter, gpointer data, const char *label);
/* All that the display sends when nothing goes wrong. */
GByteArray *job_record_replies (Job *job);
/* Prints the counts. Fails if any run went wrong, or if fewer than @percent got through. */
void job_assert_sound (const Job *job, guint percent);
