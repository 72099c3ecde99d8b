/* Writes and finds drafts. A draft is a key file; its program holds a lock on a file beside it for as long as it runs.
 */
#include "workspace/recovery.h"

#include "base/files.h"
#include "base/i18n.h"
#include "compiler/compiler.h"
#include "project/json.h"
#include "workspace/scratch.h"
#include "workspace/settings.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define GROUP "Draft"
#define DELAY_MILLISECONDS 1000
/* The key under which a document holds the draft that it was recovered from. */
#define RECOVERED "recovered-draft"

struct _ApsisRecovery
{
  GObject parent_instance;

  ApsisDocument *document;
  ApsisScratch *scratch; /* or NULL */
  char *file;
  guint source;
  GThreadPool *writer; /* one thread, so that jobs keep their order */

  /* The writer's own. */
  int lock;
  gboolean complained;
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
} Complaint;

static char *
lock_path (const char *file)
{
  return g_strconcat (file, ".lock", NULL);
}

/* A descriptor that holds the draft's lock, or -1. */
static int
take_lock (const char *file)
{
  g_autofree char *path = lock_path (file);
  int descriptor = g_open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

  if (descriptor >= 0 && flock (descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    {
      g_close (descriptor, NULL);
      return -1;
    }
  return descriptor;
}

static void
remove_draft (const char *file)
{
  g_autofree char *lock = lock_path (file);

  g_unlink (file);
  g_unlink (lock);
}

static void
put_path (GKeyFile *keys, const char *key, const char *path)
{
  g_autofree char *uri = path != NULL ? g_filename_to_uri (path, NULL, NULL) : NULL;

  if (uri != NULL)
    g_key_file_set_string (keys, GROUP, key, uri);
}

static char *
dup_path (GKeyFile *keys, const char *key)
{
  g_autofree char *uri = g_key_file_get_string (keys, GROUP, key, NULL);

  return uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
}

static gboolean
write_draft (ApsisRecovery *self, const Job *job, GError **error)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *folder = g_path_get_dirname (self->file);
  g_autofree char *project = apsis_project_print (job->root);
  g_autofree char *text = NULL;

  g_key_file_set_string (keys, GROUP, "Name", apsis_node_name (job->root));
  g_key_file_set_int64 (keys, GROUP, "Time", g_get_real_time () / G_USEC_PER_SEC);
  put_path (keys, "Path", job->path);
  put_path (keys, "Folder", job->folder);
  g_key_file_set_string (keys, GROUP, "Project", project);
  text = g_key_file_to_data (keys, NULL, NULL);
  if (!apsis_folder_make (folder, error))
    return FALSE;
  if (self->lock < 0)
    self->lock = take_lock (self->file);
  return apsis_file_write_text (self->file, text, error);
}

static void
complain (gpointer data)
{
  Complaint *complaint = data;

  g_signal_emit (complaint->self, failed_signal, 0, complaint->message);
  g_object_unref (complaint->self);
  g_free (complaint->message);
  g_free (complaint);
}

static void
run_job (gpointer data, gpointer recovery)
{
  ApsisRecovery *self = recovery;
  g_autofree Job *job = data;
  g_autoptr (GError) error = NULL;

  if (job->root == NULL)
    {
      remove_draft (self->file);
      if (self->lock >= 0)
        g_close (self->lock, NULL);
      self->lock = -1;
    }
  else if (!write_draft (self, job, &error) && !self->complained)
    {
      Complaint *complaint = g_new (Complaint, 1);

      *complaint = (Complaint){ .self = g_object_ref (self), .message = g_strdup (error->message) };
      self->complained = TRUE;
      g_idle_add_once (complain, complaint);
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
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *name = g_strconcat ("drafts/", id, ".draft", NULL);

  self->document = g_object_ref (document);
  self->file = apsis_state_path (name);
  if (apsis_document_get_path (document) == NULL)
    self->scratch = apsis_scratch_hold (apsis_document_get_folder (document));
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
  g_clear_pointer (&self->scratch, apsis_scratch_free);
  g_clear_object (&self->document);
  g_clear_pointer (&self->file, g_free);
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
  self->lock = -1;
}

static void
draft_clear (gpointer data)
{
  ApsisDraft *draft = data;

  g_free (draft->file);
  g_free (draft->name);
  g_free (draft->path);
  g_free (draft->folder);
  g_free (draft->text);
  g_clear_pointer (&draft->time, g_date_time_unref);
}

ApsisDraft *
apsis_draft_ref (ApsisDraft *draft)
{
  return g_atomic_rc_box_acquire (draft);
}

void
apsis_draft_unref (ApsisDraft *draft)
{
  g_atomic_rc_box_release_full (draft, draft_clear);
}

void
apsis_draft_discard (const ApsisDraft *draft)
{
  remove_draft (draft->file);
}

gboolean
apsis_draft_is_outdated (const ApsisDraft *draft)
{
  GStatBuf status;

  return draft->path != NULL && g_stat (draft->path, &status) == 0
         && status.st_mtime > g_date_time_to_unix (draft->time);
}

ApsisDraft *
apsis_draft_read (const char *file)
{
  g_autoptr (ApsisDraft) draft = g_atomic_rc_box_new0 (ApsisDraft);
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  const int lock = take_lock (file);

  if (lock < 0)
    return NULL;
  g_close (lock, NULL);
  if (!g_key_file_load_from_file (keys, file, G_KEY_FILE_NONE, NULL))
    return NULL;
  draft->file = g_strdup (file);
  draft->name = g_key_file_get_string (keys, GROUP, "Name", NULL);
  draft->path = dup_path (keys, "Path");
  draft->folder = dup_path (keys, "Folder");
  draft->text = g_key_file_get_string (keys, GROUP, "Project", NULL);
  draft->time = g_date_time_new_from_unix_local (g_key_file_get_int64 (keys, GROUP, "Time", NULL));
  return draft->name != NULL && draft->text != NULL && draft->time != NULL ? g_steal_pointer (&draft) : NULL;
}

static int
newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare ((*(ApsisDraft *const *) b)->time, (*(ApsisDraft *const *) a)->time);
}

GPtrArray *
apsis_drafts_list (void)
{
  GPtrArray *drafts = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_draft_unref);
  g_autofree char *folder = apsis_state_path ("drafts");
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  const char *name;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *file = g_build_filename (folder, name, NULL);
      ApsisDraft *draft = g_str_has_suffix (name, ".draft") ? apsis_draft_read (file) : NULL;

      if (draft != NULL)
        g_ptr_array_add (drafts, draft);
    }
  g_ptr_array_sort (drafts, newest_first);
  return drafts;
}

void
apsis_drafts_tidy (void)
{
  g_autoptr (GPtrArray) drafts = apsis_drafts_list ();
  g_autoptr (GPtrArray) wanted = g_ptr_array_new ();

  for (guint i = 0; i < drafts->len; i++)
    {
      const ApsisDraft *draft = drafts->pdata[i];

      if (draft->folder != NULL)
        g_ptr_array_add (wanted, draft->folder);
    }
  apsis_scratch_sweep (wanted);
}

ApsisDraft *
apsis_draft_find (const char *path)
{
  g_autoptr (GPtrArray) drafts = apsis_drafts_list ();

  for (guint i = 0; path != NULL && i < drafts->len; i++)
    if (g_strcmp0 (((ApsisDraft *) drafts->pdata[i])->path, path) == 0)
      return apsis_draft_ref (drafts->pdata[i]);
  return NULL;
}

static ApsisNode *
parse_draft (const ApsisDraft *draft, ApsisTarget *target, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (draft->text, strlen (draft->text));
  g_autoptr (ApsisNode) root = apsis_project_parse (apsis_project_kind (), bytes, error);

  if (root != NULL && apsis_project_get_target (root, target, error))
    return g_steal_pointer (&root);
  g_prefix_error (error, "%s: ", draft->file);
  return NULL;
}

ApsisDocument *
apsis_draft_open_base (const ApsisDraft *draft, GError **error)
{
  ApsisTarget target;
  g_autoptr (ApsisNode) root = parse_draft (draft, &target, error);
  g_autoptr (ApsisNode) empty = NULL;
  ApsisDocument *document = NULL;

  if (root == NULL)
    return NULL;
  if (draft->path != NULL)
    document = apsis_document_open (apsis_project_kind (), draft->path, NULL);
  if (document != NULL)
    return document;
  empty = apsis_project_new (draft->name, &target);
  return apsis_document_new (empty, draft->folder);
}

gboolean
apsis_draft_apply (ApsisDraft *draft, ApsisDocument *document, GError **error)
{
  ApsisTarget target;
  g_autoptr (ApsisNode) root = parse_draft (draft, &target, error);

  if (root == NULL)
    return FALSE;
  g_object_set_data_full (G_OBJECT (document), RECOVERED, apsis_draft_ref (draft), (GDestroyNotify) apsis_draft_unref);
  apsis_document_begin (document, _ ("Recover Changes"));
  apsis_document_set_root (document, root);
  apsis_document_commit (document);
  return TRUE;
}
