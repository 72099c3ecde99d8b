/* Keeping a script's text, the project and the assembled bytes in step. */
#include "scripts/source.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "formats/script-file.h"
#include "formats/storage-folder.h"
#include "protocol/script/assembler.h"
#include "protocol/script/disassembler.h"

#define CHECK_MILLISECONDS 150

G_DEFINE_FINAL_TYPE (ApsisScriptSource, apsis_script_source, G_TYPE_OBJECT)

static guint checked_signal;

char *
apsis_script_source_dup_text (ApsisScriptSource *self)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  return gtk_text_buffer_get_text (self->buffer, &start, &end, TRUE);
}

static void
check (ApsisScriptSource *self)
{
  g_autofree char *text = apsis_script_source_dup_text (self);

  g_clear_handle_id (&self->check_source, g_source_remove);
  g_clear_error (&self->error);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->statements, g_array_unref);
  self->statements = g_array_new (FALSE, FALSE, sizeof (ApsisStatement));
  self->bytes = apsis_script_assemble_listed (apsis_command_set (&self->target), text, self->symbols, self->statements,
                                              &self->error);
  g_signal_emit (self, checked_signal, 0);
}

static gboolean
check_later (gpointer data)
{
  ApsisScriptSource *self = data;

  self->check_source = 0;
  check (self);
  return G_SOURCE_REMOVE;
}

void
apsis_script_source_flush (ApsisScriptSource *self)
{
  if (self->check_source != 0)
    check (self);
}

static void
store_in_project (ApsisScriptSource *self)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autofree char *key = g_strdup_printf ("script %u", self->uid);
  g_autofree char *text = apsis_script_source_dup_text (self);
  const ApsisNode *node = apsis_workspace_find (self->workspace, self->uid);
  GtkTextIter cursor;

  if (node == NULL || g_str_equal (text, apsis_node_text (node, "source")))
    return;
  apsis_document_begin (document, _ ("Edit Script"));
  apsis_document_set (document, self->uid, "source", g_variant_new_string (text));
  apsis_document_commit_merging (document, key);
  /* Undo takes back a line at a time. */
  gtk_text_buffer_get_iter_at_mark (self->buffer, &cursor, gtk_text_buffer_get_insert (self->buffer));
  if (gtk_text_iter_starts_line (&cursor))
    apsis_document_end_merging (document);
}

static void
on_text_changed (ApsisScriptSource *self)
{
  if (self->syncing)
    return;
  g_clear_handle_id (&self->check_source, g_source_remove);
  self->check_source = g_timeout_add (CHECK_MILLISECONDS, check_later, self);
  if (self->kind != APSIS_SOURCE_PROJECT)
    return;
  self->syncing = TRUE;
  store_in_project (self);
  self->syncing = FALSE;
}

static gboolean
starts_character (char byte)
{
  return (byte & 0xC0) != 0x80;
}

/* Replaces only the part that differs, and leaves the cursor there. */
static void
show_text (ApsisScriptSource *self, const char *text)
{
  g_autofree char *old = apsis_script_source_dup_text (self);
  gsize head = 0, old_end = strlen (old), end = strlen (text);
  GtkTextIter from, to;

  if (g_str_equal (old, text))
    return;
  while (old[head] == text[head])
    head++;
  while (!starts_character (text[head]))
    head--;
  for (; MIN (old_end, end) > head && old[old_end - 1] == text[end - 1]; end--)
    old_end--;
  for (; !starts_character (text[end]); end++)
    old_end++;

  self->syncing = TRUE;
  gtk_text_buffer_begin_irreversible_action (self->buffer);
  gtk_text_buffer_get_iter_at_offset (self->buffer, &from, (int) g_utf8_strlen (old, (gssize) head));
  gtk_text_buffer_get_iter_at_offset (self->buffer, &to, (int) g_utf8_strlen (old, (gssize) old_end));
  gtk_text_buffer_delete (self->buffer, &from, &to);
  gtk_text_buffer_insert (self->buffer, &from, text + head, (int) (end - head));
  if (old[0] == '\0')
    gtk_text_buffer_get_start_iter (self->buffer, &from);
  gtk_text_buffer_place_cursor (self->buffer, &from);
  gtk_text_buffer_end_irreversible_action (self->buffer);
  gtk_text_buffer_set_modified (self->buffer, FALSE);
  self->syncing = FALSE;
}

static void
on_project_changed (ApsisScriptSource *self)
{
  const ApsisNode *node = apsis_workspace_find (self->workspace, self->uid);

  if (node != NULL && !self->syncing)
    show_text (self, apsis_node_text (node, "source"));
}

void
apsis_script_source_sync (ApsisScriptSource *self)
{
  ApsisBundle *bundle;
  const ApsisBundleScreen *screen;

  if (self->kind == APSIS_SOURCE_FILE)
    return;
  bundle = apsis_workspace_get_bundle (self->workspace);
  screen = apsis_bundle_get_screen (bundle, self->uid);
  self->target = bundle->target;
  g_clear_pointer (&self->files, apsis_storage_unref);
  g_clear_pointer (&self->symbols, apsis_symbols_unref);
  self->files = apsis_storage_ref (bundle->files);
  self->symbols = apsis_symbols_ref (bundle->symbols);
  if (screen != NULL)
    {
      g_autofree char *text = apsis_script_disassemble (apsis_command_set (&self->target), screen->script);

      show_text (self, text);
    }
  check (self);
}

static ApsisScriptSource *
source_new (ApsisWorkspace *workspace, ApsisSourceKind kind)
{
  ApsisScriptSource *self = g_object_new (APSIS_TYPE_SCRIPT_SOURCE, NULL);

  self->workspace = g_object_ref (workspace);
  self->kind = kind;
  /* The project's scripts are undone with the rest of the project. */
  gtk_text_buffer_set_enable_undo (self->buffer, kind == APSIS_SOURCE_FILE);
  return self;
}

ApsisScriptSource *
apsis_script_source_new (ApsisWorkspace *workspace, guint uid)
{
  gboolean is_script = apsis_node_has_role (apsis_workspace_find (workspace, uid), "script");
  ApsisScriptSource *self = source_new (workspace, is_script ? APSIS_SOURCE_PROJECT : APSIS_SOURCE_SCREEN);

  self->uid = uid;
  if (is_script)
    {
      g_signal_connect_object (workspace, "changed", G_CALLBACK (on_project_changed), self, G_CONNECT_SWAPPED);
      on_project_changed (self);
    }
  apsis_script_source_sync (self);
  return self;
}

static void
read_storage (GTask *task, gpointer unused, gpointer folder, GCancellable *cancellable)
{
  g_task_return_pointer (task, apsis_storage_read_folder (folder, NULL), (GDestroyNotify) apsis_storage_unref);
}

static void
on_storage_read (GObject *object, GAsyncResult *result, gpointer unused)
{
  ApsisScriptSource *self = APSIS_SCRIPT_SOURCE (object);

  g_clear_pointer (&self->files, apsis_storage_unref);
  self->files = g_task_propagate_pointer (G_TASK (result), NULL);
  check (self);
}

/* Until they are read, or if they cannot be, the preview says which files it misses. */
static void
find_files (ApsisScriptSource *self)
{
  char *folder = apsis_script_file_find_storage (self->path, &self->target);
  g_autoptr (GTask) task = NULL;

  g_clear_pointer (&self->files, apsis_storage_unref);
  if (folder == NULL)
    return;
  task = g_task_new (self, NULL, on_storage_read, NULL);
  g_task_set_task_data (task, folder, g_free);
  g_task_run_in_thread (task, read_storage);
}

ApsisScriptSource *
apsis_script_source_open (ApsisWorkspace *workspace, const char *path, GError **error)
{
  ApsisTarget target = *apsis_workspace_get_target (workspace);
  g_autofree char *text = apsis_script_file_read (path, &target, error);
  ApsisScriptSource *self;

  if (text == NULL)
    return NULL;
  self = source_new (workspace, APSIS_SOURCE_FILE);
  self->path = g_strdup (path);
  self->target = target;
  show_text (self, text);
  find_files (self);
  check (self);
  return self;
}

static void
change_target (ApsisScriptSource *self, const ApsisTarget *target)
{
  apsis_script_source_flush (self);
  if (self->bytes != NULL && !apsis_script_file_is_text (self->path) && !apsis_script_source_is_modified (self))
    {
      g_autofree char *text = apsis_script_disassemble (apsis_command_set (target), self->bytes);

      show_text (self, text);
    }
  self->target = *target;
  find_files (self);
  check (self);
}

void
apsis_script_source_set_target (ApsisScriptSource *self, const ApsisTarget *target)
{
  self->target_chosen = TRUE;
  change_target (self, target);
}

void
apsis_script_source_follow_target (ApsisScriptSource *self)
{
  ApsisTarget target = *apsis_workspace_get_target (self->workspace);
  g_autofree char *text = self->target_chosen ? NULL : apsis_script_file_read (self->path, &target, NULL);

  if (text != NULL && !apsis_target_equal (&target, &self->target))
    change_target (self, &target);
}

char *
apsis_script_source_dup_title (ApsisScriptSource *self)
{
  const ApsisNode *node = apsis_workspace_find (self->workspace, self->uid);

  return self->path != NULL ? g_filename_display_basename (self->path)
                            : g_strdup (node != NULL ? apsis_node_name (node) : "");
}

gboolean
apsis_script_source_is_modified (ApsisScriptSource *self)
{
  return self->kind == APSIS_SOURCE_FILE && gtk_text_buffer_get_modified (self->buffer);
}

static gboolean
write_file (ApsisScriptSource *self, const char *path, GError **error)
{
  g_autofree char *text = apsis_script_source_dup_text (self);
  const char *cause;
  guint line, column;

  if (apsis_script_file_is_text (path))
    return apsis_file_write_text (path, text, error);
  if (self->bytes != NULL)
    return apsis_file_write (path, self->bytes, error);
  cause = apsis_script_error_place (self->error, &line, &column);
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                     _ ("Line %u: %s Correct it, or save the text under a name that ends in .txt."), line, cause);
}

gboolean
apsis_script_source_save (ApsisScriptSource *self, const char *path, GError **error)
{
  g_autofree char *new_path = g_strdup (path);

  apsis_script_source_flush (self);
  if (!write_file (self, path, error))
    return FALSE;
  if (self->kind == APSIS_SOURCE_FILE)
    {
      g_free (self->path);
      self->path = g_steal_pointer (&new_path);
      gtk_text_buffer_set_modified (self->buffer, FALSE);
      g_signal_emit (self, checked_signal, 0);
    }
  return TRUE;
}

static void
apply_scheme (ApsisScriptSource *self)
{
  const char *name = adw_style_manager_get_dark (adw_style_manager_get_default ()) ? "Adwaita-dark" : "Adwaita";

  gtk_source_buffer_set_style_scheme (
      GTK_SOURCE_BUFFER (self->buffer),
      gtk_source_style_scheme_manager_get_scheme (gtk_source_style_scheme_manager_get_default (), name));
}

static GtkSourceLanguage *
get_language (void)
{
  static GtkSourceLanguageManager *manager;

  if (manager == NULL)
    {
      manager = gtk_source_language_manager_new ();
      gtk_source_language_manager_append_search_path (manager, "resource:///app/apsis/ui/scripts/");
    }
  return gtk_source_language_manager_get_language (manager, "apsis");
}

static void
apsis_script_source_finalize (GObject *object)
{
  ApsisScriptSource *self = APSIS_SCRIPT_SOURCE (object);

  g_clear_handle_id (&self->check_source, g_source_remove);
  g_clear_object (&self->buffer);
  g_clear_object (&self->workspace);
  g_free (self->path);
  g_clear_pointer (&self->files, apsis_storage_unref);
  g_clear_pointer (&self->symbols, apsis_symbols_unref);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->statements, g_array_unref);
  g_clear_error (&self->error);
  G_OBJECT_CLASS (apsis_script_source_parent_class)->finalize (object);
}

static void
apsis_script_source_class_init (ApsisScriptSourceClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_script_source_finalize;
  checked_signal =
      g_signal_new ("checked", APSIS_TYPE_SCRIPT_SOURCE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
apsis_script_source_init (ApsisScriptSource *self)
{
  self->buffer = GTK_TEXT_BUFFER (gtk_source_buffer_new_with_language (get_language ()));
  gtk_text_buffer_create_tag (self->buffer, "error", "underline", PANGO_UNDERLINE_ERROR, "underline-rgba",
                              &(GdkRGBA){ .red = 0.88F, .green = 0.11F, .blue = 0.14F, .alpha = 1 }, NULL);
  g_signal_connect_object (self->buffer, "changed", G_CALLBACK (on_text_changed), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark", G_CALLBACK (apply_scheme), self,
                           G_CONNECT_SWAPPED);
  apply_scheme (self);
}
