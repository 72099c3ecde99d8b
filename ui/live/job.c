/* Work that a part of the Display page has done on the connection's thread. */
#include "live/job.h"

#include "base/i18n.h"

#define CANCELLABLE_KEY "apsis-jobs"
#define MINOR_KEY "apsis-minor-jobs"

typedef struct
{
  ApsisJob job;
  GWeakRef owner;
} Running;

static void
running_free (gpointer data)
{
  Running *running = data;

  if (running->job.result != NULL)
    running->job.free_result (running->job.result);
  g_free (running->job.name);
  g_free (running->job.text);
  g_bytes_unref (running->job.bytes);
  g_weak_ref_clear (&running->owner);
  g_free (running);
}

/* Of the jobs without a heading. */
static int
count_minor (gpointer connection)
{
  return GPOINTER_TO_INT (g_object_get_data (connection, MINOR_KEY));
}

static void
add_to_count (gpointer connection, const ApsisJob *job, int change)
{
  if (job->heading == NULL)
    g_object_set_data (connection, MINOR_KEY, GINT_TO_POINTER (count_minor (connection) + change));
}

static gboolean
work (ApsisLink *link, gpointer data, GError **error)
{
  Running *running = data;

  return running->job.work (link, &running->job, error);
}

static void
on_ended (GObject *connection, GAsyncResult *result, gpointer data)
{
  Running *running = data;
  ApsisJob *job = &running->job;
  g_autoptr (GtkWidget) owner = g_weak_ref_get (&running->owner);
  g_autoptr (GError) error = NULL;
  gboolean succeeded = apsis_connection_run_finish (APSIS_CONNECTION (connection), result, NULL, &error);

  add_to_count (connection, job, -1);
  g_application_release (g_application_get_default ());
  if (owner == NULL || gtk_widget_get_root (owner) == NULL)
    return;
  if (succeeded && job->done != NULL)
    job->done (owner, job);
  if (!succeeded && job->failed != NULL)
    job->failed (owner, job, error);
  if (!succeeded && job->heading != NULL && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    apsis_show_error (owner, job->heading, error);
}

GCancellable *
apsis_jobs_get_cancellable (ApsisWorkspace *workspace)
{
  if (g_object_get_data (G_OBJECT (workspace), CANCELLABLE_KEY) == NULL)
    g_object_set_data_full (G_OBJECT (workspace), CANCELLABLE_KEY, g_cancellable_new (), g_object_unref);
  return g_object_get_data (G_OBJECT (workspace), CANCELLABLE_KEY);
}

void
apsis_job_start (gpointer owner, ApsisWorkspace *workspace, const ApsisJob *job)
{
  ApsisConnection *connection = apsis_workspace_get_connection (workspace);
  Running *running = g_new0 (Running, 1);

  running->job = *job;
  running->job.name = g_strdup (job->name);
  running->job.text = g_strdup (job->text);
  running->job.bytes = job->bytes != NULL ? g_bytes_ref (job->bytes) : NULL;
  g_weak_ref_init (&running->owner, owner);
  add_to_count (connection, job, 1);
  /* Quitting waits until a job that was stopped has put the baud rate back. */
  g_application_hold (g_application_get_default ());
  apsis_connection_run (connection, work, running, running_free, apsis_jobs_get_cancellable (workspace), on_ended,
                        running);
}

gboolean
apsis_jobs_are_under_way (ApsisWorkspace *workspace)
{
  ApsisConnection *connection = apsis_workspace_get_connection (workspace);

  return (int) apsis_connection_count_jobs (connection) > count_minor (connection);
}

static void
withdraw_when_idle (GtkWindow *question, GParamSpec *spec, ApsisConnection *connection)
{
  if (apsis_connection_count_jobs (connection) == 0 && gtk_widget_get_visible (GTK_WIDGET (question)))
    gtk_window_close (question);
}

GtkWindow *
apsis_jobs_ask_to_stop (gpointer owner, ApsisWorkspace *workspace, ApsisAnswerFunc func, const char *text)
{
  const ApsisQuestion question = {
    .heading = _ ("Stop the Work on the Display?"),
    .body = _ ("The display is still busy. Stopping now may leave its files, or a backup, incomplete."),
    .accept = _ ("_Stop"),
    .destructive = TRUE,
  };
  g_autofree char *copy = g_strdup (text);
  GtkWindow *dialog;

  if (!apsis_jobs_are_under_way (workspace))
    {
      func (owner, "accept", copy);
      return NULL;
    }
  dialog = GTK_WINDOW (apsis_ask (owner, &question, func, g_steal_pointer (&copy), g_free));
  g_signal_connect_object (apsis_workspace_get_connection (workspace), "notify::busy", G_CALLBACK (withdraw_when_idle),
                           dialog, G_CONNECT_SWAPPED);
  return dialog;
}

void
apsis_jobs_cancel (ApsisWorkspace *workspace)
{
  g_autoptr (GCancellable) cancellable = g_object_steal_data (G_OBJECT (workspace), CANCELLABLE_KEY);

  g_cancellable_cancel (cancellable);
}

const ApsisTarget *
apsis_connected_target (ApsisWorkspace *workspace)
{
  ApsisConnection *connection = apsis_workspace_get_connection (workspace);

  return apsis_connection_get_state (connection) == APSIS_CONNECTION_OPEN ? apsis_connection_get_target (connection)
                                                                          : NULL;
}

void
apsis_watch_connection (ApsisWorkspace *workspace, gpointer owner, GCallback func)
{
  g_signal_connect_object (apsis_workspace_get_connection (workspace), "notify::state", func, owner, G_CONNECT_SWAPPED);
  ((void (*) (gpointer)) func) (owner);
}
