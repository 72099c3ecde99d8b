/* Keeps an open project’s unsaved changes in the store of unsaved work. */
#include "workspace/recovery.h"

#include "base/i18n.h"
#include "project/json.h"
#include "workspace/project-draft.h"
#include "workspace/unsaved.h"

#define GROUP APSIS_UNSAVED_GROUP
#define DELAY_MILLISECONDS 1000
/* The key under which a document holds the draft that it was recovered from. */
#define RECOVERED "recovered-draft"

struct _ApsisRecovery
{
  GObject parent_instance;

  ApsisDocument *document;
  ApsisUnsaved *folder; /* NULL for a project that had a file from the start */
  guint source;
  GThreadPool *writer; /* one thread, so that jobs keep their order */

  /* The writer's own. */
  ApsisUnsaved *draft; /* or NULL */
  gboolean failed;
};

G_DEFINE_FINAL_TYPE (ApsisRecovery, apsis_recovery, G_TYPE_OBJECT)

static guint failed_signal;

typedef struct
{
  ApsisNode *root; /* NULL to remove the draft */
  char *path, *folder;
  ApsisDraft *replaces;
} Job;

typedef struct
{
  ApsisRecovery *self;
  char *message;
} Failure;

static gboolean
write_draft (ApsisRecovery *self, const Job *job, GError **error)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *project = apsis_project_print (job->root);

  g_key_file_set_string (keys, GROUP, "Name", apsis_node_name (job->root));
  g_key_file_set_int64 (keys, GROUP, "Time", g_get_real_time () / G_USEC_PER_SEC);
  apsis_unsaved_set_path (keys, "Path", job->path);
  apsis_unsaved_set_path (keys, "Folder", job->folder);
  g_key_file_set_string (keys, GROUP, "Project", project);
  return apsis_unsaved_write (&self->draft, APSIS_UNSAVED_PROJECT, keys, error);
}

static void
report_failure (gpointer data)
{
  Failure *failure = data;

  g_signal_emit (failure->self, failed_signal, 0, failure->message);
  g_object_unref (failure->self);
  g_free (failure->message);
  g_free (failure);
}

static void
run_job (gpointer data, gpointer recovery)
{
  ApsisRecovery *self = recovery;
  g_autofree Job *job = data;
  g_autoptr (GError) error = NULL;

  if (job->root == NULL)
    g_clear_pointer (&self->draft, apsis_unsaved_remove);
  else if (!write_draft (self, job, &error) && !self->failed)
    {
      Failure *failure = g_new (Failure, 1);

      *failure = (Failure){ .self = g_object_ref (self), .message = g_strdup (error->message) };
      self->failed = TRUE;
      g_idle_add_once (report_failure, failure);
    }
  if (job->replaces != NULL && error == NULL)
    apsis_draft_discard (job->replaces);
  g_clear_pointer (&job->replaces, apsis_draft_unref);
  g_clear_pointer (&job->root, apsis_node_unref);
  g_free (job->path);
  g_free (job->folder);
}

static void
push_job (ApsisRecovery *self, gboolean keep)
{
  Job *job = g_new0 (Job, 1);

  g_clear_handle_id (&self->source, g_source_remove);
  job->root = keep ? apsis_node_ref (apsis_document_get_root (self->document)) : NULL;
  job->path = g_strdup (apsis_document_get_path (self->document));
  job->folder = g_strdup (apsis_document_get_folder (self->document));
  job->replaces = g_object_steal_data (G_OBJECT (self->document), RECOVERED);
  g_thread_pool_push (self->writer, job, NULL);
}

static gboolean
on_draft_due (gpointer data)
{
  ApsisRecovery *self = data;

  push_job (self, apsis_document_is_modified (self->document));
  return G_SOURCE_REMOVE;
}

/* The delay runs from the first edit, so that steady editing cannot put the draft off. */
static void
on_edit (ApsisRecovery *self)
{
  if (self->source == 0)
    self->source = g_timeout_add_full (G_PRIORITY_HIGH, DELAY_MILLISECONDS, on_draft_due, self, NULL);
}

static void
on_step (ApsisRecovery *self)
{
  if (!apsis_document_is_modified (self->document))
    push_job (self, FALSE);
  else if (g_object_get_data (G_OBJECT (self->document), RECOVERED) != NULL)
    push_job (self, TRUE);
}

ApsisRecovery *
apsis_recovery_new (ApsisDocument *document)
{
  ApsisRecovery *self = g_object_new (APSIS_TYPE_RECOVERY, NULL);
  const char *folder = apsis_document_get_folder (document);

  self->document = g_object_ref (document);
  if (apsis_document_get_path (document) == NULL && folder != NULL)
    self->folder = apsis_unsaved_claim (APSIS_UNSAVED_FOLDER, folder, NULL);
  self->writer = g_thread_pool_new (run_job, self, 1, FALSE, NULL);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_edit), self);
  g_signal_connect_swapped (document, "notify::modified", G_CALLBACK (on_step), self);
  if (apsis_document_is_modified (document))
    on_edit (self);
  return self;
}

void
apsis_recovery_end (ApsisRecovery *self)
{
  g_signal_handlers_disconnect_by_data (self->document, self);
  push_job (self, FALSE);
  g_thread_pool_free (g_steal_pointer (&self->writer), FALSE, TRUE);
  g_clear_pointer (&self->folder, apsis_unsaved_remove);
  g_clear_object (&self->document);
}

gboolean
apsis_draft_apply (ApsisDraft *draft, ApsisDocument *document, GError **error)
{
  ApsisTarget target;
  g_autoptr (ApsisNode) root = apsis_draft_parse (draft, &target, error);

  if (root == NULL)
    return FALSE;
  g_object_set_data_full (G_OBJECT (document), RECOVERED, apsis_draft_ref (draft), (GDestroyNotify) apsis_draft_unref);
  apsis_document_begin (document, _ ("Recover Changes"));
  apsis_document_set_root (document, root);
  apsis_document_commit (document);
  return TRUE;
}

static void
apsis_recovery_class_init (ApsisRecoveryClass *class)
{
  failed_signal = g_signal_new ("failed", APSIS_TYPE_RECOVERY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                                G_TYPE_STRING);
}

static void
apsis_recovery_init (ApsisRecovery *self)
{
}
