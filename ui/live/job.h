/* Work that a part of the Display page has done on the connection's thread. */
#pragma once

#include "live/live.h"
#include "widgets/dialogs.h"

typedef struct ApsisJob ApsisJob;

/* Strings and bytes are copied when it starts, and all is freed when it has ended. */
struct ApsisJob
{
  gboolean (*work) (ApsisLink *link, ApsisJob *job, GError **error);
  /* These are called in the main context, unless the owner has left its window. Either may be NULL. */
  void (*done) (gpointer owner, ApsisJob *job);
  void (*failed) (gpointer owner, ApsisJob *job, const GError *error);
  const char *heading; /* translated, of the dialog that reports a failure; NULL for none */

  char *name, *text;
  GBytes *bytes;
  guint flags;
  gsize size;
  gpointer result;
  GDestroyNotify free_result;
};

void apsis_job_start (gpointer owner, ApsisWorkspace *workspace, const ApsisJob *job);
/* Cancels all that were started for this workspace. */
void apsis_jobs_cancel (ApsisWorkspace *workspace);
/* Whether the connection has work that the user would miss: any but jobs without a heading, which only fill a view. */
gboolean apsis_jobs_are_under_way (ApsisWorkspace *workspace);
/* Before something that would cut such work off: calls @func with a copy of @text (or NULL) if the user agrees, and at
 * once if there is none. Gives the question, borrowed, or NULL. That is withdrawn when the work ends. */
GtkWindow *apsis_jobs_ask_to_stop (gpointer owner, ApsisWorkspace *workspace, ApsisAnswerFunc func, const char *text);
/* For work that is started on the connection directly, and is to be cancelled with the rest. Borrowed. */
GCancellable *apsis_jobs_get_cancellable (ApsisWorkspace *workspace);

/* The connected display's target; NULL unless it is answering. */
const ApsisTarget *apsis_connected_target (ApsisWorkspace *workspace);
/* Calls @func on @owner now, and whenever the connection's state changes. */
void apsis_watch_connection (ApsisWorkspace *workspace, gpointer owner, GCallback func);
