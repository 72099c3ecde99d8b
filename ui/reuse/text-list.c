/* The project's texts as a list, and checking them on another thread. */
#include "reuse/text-list.h"

G_DEFINE_FINAL_TYPE (ApsisTextList, apsis_text_list, G_TYPE_OBJECT)

static guint updated_signal;

typedef struct
{
  ApsisNode *project;
  char *folder;
} Check;

static void
check_free (gpointer data)
{
  Check *check = data;

  apsis_node_unref (check->project);
  g_free (check->folder);
  g_free (check);
}

/* Only the items from the first that differs are made again, so that a cell being typed in stays. */
static void
take_rows (ApsisTextList *self, GPtrArray *rows)
{
  g_autoptr (GPtrArray) old = self->rows;
  g_autoptr (GPtrArray) rest = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  guint same = 0;

  self->rows = rows;
  g_hash_table_remove_all (self->by_original);
  for (guint i = 0; i < rows->len; i++)
    {
      ApsisTextRow *row = rows->pdata[i];

      g_hash_table_insert (self->by_original, row->original, row);
      if (same == i && g_strcmp0 (row->original, gtk_string_list_get_string (self->originals, i)) == 0)
        same++;
      else
        g_ptr_array_add (rest, row->original);
    }
  gtk_string_list_splice (self->originals, same, g_list_model_get_n_items (G_LIST_MODEL (self->originals)) - same,
                          (const char *const *) rest->pdata);
  g_signal_emit (self, updated_signal, 0);
}

static void
run_check (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Check *check = data;
  GPtrArray *rows = apsis_project_list_texts (check->project);

  apsis_texts_check (rows, APSIS_TEXT_LIST (source)->compiler, check->project, check->folder, NULL);
  g_task_return_pointer (task, rows, (GDestroyNotify) g_ptr_array_unref);
}

static void start_check (ApsisTextList *self);

static void
on_checked (GObject *source, GAsyncResult *result, gpointer data)
{
  ApsisTextList *self = APSIS_TEXT_LIST (source);
  const Check *check = g_task_get_task_data (G_TASK (result));
  g_autoptr (GPtrArray) rows = g_task_propagate_pointer (G_TASK (result), NULL);

  self->checking = FALSE;
  self->checked = check->project == self->project;
  if (apsis_workspace_get_window (self->workspace) == NULL)
    return;
  if (self->checked)
    take_rows (self, g_steal_pointer (&rows));
  else
    start_check (self);
}

static void
start_check (ApsisTextList *self)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, on_checked, NULL);
  Check *check = g_new (Check, 1);

  *check = (Check){ .project = apsis_node_ref (self->project),
                    .folder = g_strdup (apsis_document_get_folder (apsis_workspace_get_document (self->workspace))) };
  self->checking = TRUE;
  g_task_set_task_data (task, check, check_free);
  g_task_run_in_thread (task, run_check);
}

void
apsis_text_list_update (ApsisTextList *self)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);

  if (root == self->project)
    return;
  g_clear_pointer (&self->project, apsis_node_unref);
  self->project = apsis_node_ref (root);
  self->checked = FALSE;
  take_rows (self, apsis_project_list_texts (root));
  if (!self->checking)
    start_check (self);
}

const ApsisTextRow *
apsis_text_list_find (ApsisTextList *self, const char *original)
{
  return g_hash_table_lookup (self->by_original, original);
}

int
apsis_text_list_column (ApsisTextList *self, guint language)
{
  for (guint i = 0; self->project != NULL && i < apsis_node_count (self->project, "languages"); i++)
    if (apsis_node_uid (apsis_node_child (self->project, "languages", i)) == language)
      return (int) i;
  return -1;
}

gboolean
apsis_text_list_needs_work (ApsisTextList *self, const ApsisTextRow *row)
{
  for (guint i = 0; i < apsis_node_count (self->project, "languages"); i++)
    if (row->states[i] != APSIS_TEXT_FINE)
      return TRUE;
  return FALSE;
}

ApsisTextList *
apsis_text_list_new (ApsisWorkspace *workspace)
{
  ApsisTextList *self = g_object_new (APSIS_TYPE_TEXT_LIST, NULL);

  self->workspace = g_object_ref (workspace);
  return self;
}

static void
apsis_text_list_finalize (GObject *object)
{
  ApsisTextList *self = APSIS_TEXT_LIST (object);

  g_clear_pointer (&self->project, apsis_node_unref);
  g_hash_table_unref (self->by_original);
  g_ptr_array_unref (self->rows);
  g_object_unref (self->originals);
  apsis_compiler_free (self->compiler);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_text_list_parent_class)->finalize (object);
}

static void
apsis_text_list_class_init (ApsisTextListClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_text_list_finalize;
  updated_signal =
      g_signal_new ("updated", APSIS_TYPE_TEXT_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
apsis_text_list_init (ApsisTextList *self)
{
  self->rows = g_ptr_array_new ();
  self->by_original = g_hash_table_new (g_str_hash, g_str_equal);
  self->originals = gtk_string_list_new (NULL);
  self->compiler = apsis_compiler_new ();
}
