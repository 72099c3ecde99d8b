/* A project that is being edited. */
#include "project/document.h"

#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "project/carry.h"
#include "project/json.h"

/* The root on the other side of a step. */
typedef struct
{
  ApsisNode *root;
  char *label;
} Step;

struct _ApsisDocument
{
  GObject parent_instance;
  ApsisNode *root, *saved;
  char *path, *folder;
  GPtrArray *undo, *redo, *open; /* Step */
  char *merge_key;
};

G_DEFINE_FINAL_TYPE (ApsisDocument, apsis_document, G_TYPE_OBJECT)

enum
{
  PROP_PATH = 1,
  PROP_MODIFIED,
  PROP_CAN_UNDO,
  PROP_CAN_REDO,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];
static guint changed_signal;

static void
step_free (Step *step)
{
  apsis_node_unref (step->root);
  g_free (step->label);
  g_free (step);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Step, step_free)

static void
push_step (GPtrArray *steps, const ApsisNode *root, const char *label)
{
  Step *step = g_new (Step, 1);

  *step = (Step){ .root = apsis_node_ref (root), .label = g_strdup (label) };
  g_ptr_array_add (steps, step);
}

static Step *
pop_step (GPtrArray *steps)
{
  return g_ptr_array_steal_index (steps, steps->len - 1);
}

static void
notify_history (ApsisDocument *self)
{
  for (guint i = PROP_MODIFIED; i < N_PROPS; i++)
    g_object_notify_by_pspec (G_OBJECT (self), properties[i]);
}

static void
show_root (ApsisDocument *self, const ApsisNode *root)
{
  g_autoptr (ApsisNode) old = self->root;

  self->root = apsis_node_ref (root);
  if (old != root)
    g_signal_emit (self, changed_signal, 0);
}

static ApsisNode *
completed (const ApsisNode *root)
{
  ApsisNode *result = apsis_node_ref (root);

  if (apsis_node_kind (root)->complete != NULL)
    apsis_node_kind (root)->complete (&result);
  return result;
}

static void
apsis_document_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  ApsisDocument *self = APSIS_DOCUMENT (object);

  if (id == PROP_PATH)
    g_value_set_string (value, self->path);
  else if (id == PROP_MODIFIED)
    g_value_set_boolean (value, apsis_document_is_modified (self));
  else
    g_value_set_boolean (value, (id == PROP_CAN_UNDO ? self->undo : self->redo)->len > 0);
}

static void
apsis_document_finalize (GObject *object)
{
  ApsisDocument *self = APSIS_DOCUMENT (object);

  g_clear_pointer (&self->root, apsis_node_unref);
  g_clear_pointer (&self->saved, apsis_node_unref);
  g_ptr_array_unref (self->undo);
  g_ptr_array_unref (self->redo);
  g_ptr_array_unref (self->open);
  g_free (self->path);
  g_free (self->folder);
  g_free (self->merge_key);
  G_OBJECT_CLASS (apsis_document_parent_class)->finalize (object);
}

static void
apsis_document_class_init (ApsisDocumentClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = apsis_document_get_property;
  object_class->finalize = apsis_document_finalize;
  properties[PROP_PATH] = g_param_spec_string ("path", NULL, NULL, NULL, flags);
  properties[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_UNDO] = g_param_spec_boolean ("can-undo", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_REDO] = g_param_spec_boolean ("can-redo", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, N_PROPS, properties);
  changed_signal =
      g_signal_new ("changed", APSIS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
apsis_document_init (ApsisDocument *self)
{
  self->undo = g_ptr_array_new_with_free_func ((GDestroyNotify) step_free);
  self->redo = g_ptr_array_new_with_free_func ((GDestroyNotify) step_free);
  self->open = g_ptr_array_new_with_free_func ((GDestroyNotify) step_free);
}

ApsisDocument *
apsis_document_new (const ApsisNode *root, const char *folder)
{
  ApsisDocument *self = g_object_new (APSIS_TYPE_DOCUMENT, NULL);

  self->root = completed (root);
  self->saved = apsis_node_ref (self->root);
  self->folder = g_strdup (folder);
  return self;
}

static void
set_path (ApsisDocument *self, const char *path)
{
  g_autofree char *old = self->path;

  self->path = g_canonicalize_filename (path, NULL);
  g_free (self->folder);
  self->folder = g_path_get_dirname (self->path);
  if (g_strcmp0 (old, self->path) != 0)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_PATH]);
}

ApsisDocument *
apsis_document_open (const ApsisKind *kind, const char *path, GError **error)
{
  g_autoptr (ApsisNode) root = apsis_project_read (kind, path, error);
  ApsisDocument *self = root != NULL ? apsis_document_new (root, NULL) : NULL;

  if (self != NULL)
    set_path (self, path);
  return self;
}

typedef struct
{
  const char *from, *to;
  GHashTable *paths; /* an old one to its new one, or to NULL */
} Move;

static void
follow_move (ApsisNode **node, gpointer data)
{
  Move *move = data;

  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      const char *path = property->type == APSIS_PROPERTY_PATH ? apsis_node_text (*node, property->name) : NULL;

      if (path != NULL && !g_hash_table_contains (move->paths, path))
        g_hash_table_insert (move->paths, g_strdup (path), apsis_project_carry_file (path, move->from, move->to));
      if (path != NULL && g_hash_table_lookup (move->paths, path) != NULL)
        apsis_node_set_text (node, property->name, g_hash_table_lookup (move->paths, path));
    }
}

/* Undoing may bring back a file that the present no longer uses, so those go along as well. */
static void
move_history (ApsisDocument *self, const char *folder)
{
  g_autoptr (GHashTable) paths = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  Move move = { .from = self->folder, .to = folder, .paths = paths };
  GPtrArray *lists[] = { self->undo, self->redo };

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < lists[i]->len; j++)
      apsis_tree_map (&((Step *) lists[i]->pdata[j])->root, follow_move, &move);
}

gboolean
apsis_document_save (ApsisDocument *self, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (ApsisNode) root = apsis_node_ref (self->root);
  g_autofree char *text = NULL;

  if (self->folder != NULL && !apsis_project_carry_files (&root, self->folder, folder, error))
    return FALSE;
  text = apsis_project_print (root);
  if (!apsis_file_write_text (path, text, error))
    return FALSE;
  if (self->folder != NULL && apsis_folders_differ (self->folder, folder))
    move_history (self, folder);
  apsis_node_unref (self->saved);
  self->saved = apsis_node_ref (root);
  apsis_document_end_merging (self);
  set_path (self, path);
  show_root (self, root);
  notify_history (self);
  return TRUE;
}

void
apsis_document_revert (ApsisDocument *self, const ApsisNode *root, const char *label)
{
  apsis_node_unref (self->saved);
  self->saved = completed (root);
  apsis_document_begin (self, label);
  show_root (self, self->saved);
  apsis_document_commit (self);
}

const ApsisNode *
apsis_document_get_root (ApsisDocument *self)
{
  return self->root;
}

const char *
apsis_document_get_path (ApsisDocument *self)
{
  return self->path;
}

const char *
apsis_document_get_saved_folder (ApsisDocument *self)
{
  return self->path != NULL ? self->folder : NULL;
}

const char *
apsis_document_get_folder (ApsisDocument *self)
{
  return self->folder;
}

gboolean
apsis_document_is_modified (ApsisDocument *self)
{
  return !apsis_node_equal (self->root, self->saved);
}

void
apsis_document_begin (ApsisDocument *self, const char *label)
{
  push_step (self->open, self->root, label);
}

void
apsis_document_commit_merging (ApsisDocument *self, const char *key)
{
  g_autoptr (Step) step = NULL;
  g_autoptr (ApsisNode) root = NULL;

  g_return_if_fail (self->open->len > 0);
  step = pop_step (self->open);
  if (self->open->len > 0 || step->root == self->root)
    return;
  root = completed (self->root);
  if (!apsis_node_equal (root, step->root))
    {
      if (key == NULL || g_strcmp0 (key, self->merge_key) != 0)
        push_step (self->undo, step->root, step->label);
      if (self->undo->len > APSIS_MAX_UNDO_STEPS)
        g_ptr_array_remove_index (self->undo, 0);
      g_ptr_array_set_size (self->redo, 0);
      g_free (self->merge_key);
      self->merge_key = g_strdup (key);
    }
  show_root (self, root);
  notify_history (self);
}

void
apsis_document_commit (ApsisDocument *self)
{
  apsis_document_commit_merging (self, NULL);
}

void
apsis_document_cancel (ApsisDocument *self)
{
  g_autoptr (Step) step = NULL;

  g_return_if_fail (self->open->len > 0);
  step = pop_step (self->open);
  show_root (self, step->root);
  notify_history (self);
}

void
apsis_document_end_merging (ApsisDocument *self)
{
  g_clear_pointer (&self->merge_key, g_free);
}

void
apsis_document_set_root (ApsisDocument *self, const ApsisNode *root)
{
  apsis_document_begin (self, _ ("Edit"));
  show_root (self, root);
  apsis_document_commit (self);
}

/* A widget's name is known on its own screen, and on others unless a widget there still has it. */
static void
follow_rename (ApsisNode **root, const ApsisNode *old, const char *name)
{
  const char *role = apsis_node_kind (old)->role;
  const ApsisNode *screen = apsis_tree_ancestor (*root, apsis_node_uid (old), "screen");

  if (*name == '\0')
    return;
  if (apsis_node_kind (*root)->follow_rename != NULL)
    apsis_node_kind (*root)->follow_rename (root, old, name);
  if (apsis_tree_find_named (*root, role, apsis_node_name (old)) == NULL
      || apsis_names_match (name, apsis_node_name (old)))
    apsis_tree_redirect (root, role, apsis_node_name (old), name);
  else if (screen != NULL && apsis_node_has_role (old, "widget")
           && apsis_tree_find_named (screen, role, apsis_node_name (old)) == NULL)
    {
      g_autoptr (ApsisNode) changed = apsis_node_ref (screen);

      apsis_tree_redirect (&changed, role, apsis_node_name (old), name);
      apsis_tree_replace (root, apsis_node_uid (changed), changed);
    }
}

void
apsis_document_set (ApsisDocument *self, guint uid, const char *name, GVariant *value)
{
  g_autoptr (GVariant) held = value != NULL ? g_variant_ref_sink (value) : NULL;
  const ApsisNode *old = apsis_tree_find (self->root, uid, NULL);
  g_autoptr (ApsisNode) root = apsis_node_ref (self->root);
  g_autoptr (ApsisNode) node = NULL;

  g_return_if_fail (old != NULL);
  node = apsis_node_ref (old);
  apsis_node_set (&node, name, held);
  apsis_tree_replace (&root, uid, node);
  if (g_str_equal (name, "name") && node != old)
    {
      /* Completing gives some nodes a name when theirs is taken away. */
      g_autoptr (ApsisNode) named = *apsis_node_name (node) == '\0' ? completed (root) : apsis_node_ref (root);

      follow_rename (&root, old, apsis_node_name (apsis_tree_find (named, uid, NULL)));
    }
  apsis_document_set_root (self, root);
}

void
apsis_document_replace (ApsisDocument *self, guint uid, const ApsisNode *node)
{
  g_autoptr (ApsisNode) root = apsis_node_ref (self->root);

  if (apsis_tree_replace (&root, uid, node))
    apsis_document_set_root (self, root);
}

static gboolean
insert_below (ApsisNode **root, guint parent, const char *list, int index, const ApsisNode *node)
{
  const ApsisNode *found = apsis_tree_find (*root, parent, NULL);
  g_autoptr (ApsisNode) changed = found != NULL ? apsis_node_ref (found) : NULL;

  if (changed == NULL)
    return FALSE;
  apsis_node_insert (&changed, list, index, node);
  return apsis_tree_replace (root, parent, changed);
}

void
apsis_document_insert (ApsisDocument *self, guint parent, const char *list, int index, const ApsisNode *node)
{
  g_autoptr (ApsisNode) root = apsis_node_ref (self->root);

  if (insert_below (&root, parent, list, index, node))
    apsis_document_set_root (self, root);
}

void
apsis_document_remove (ApsisDocument *self, guint uid)
{
  apsis_document_replace (self, uid, NULL);
}

void
apsis_document_move (ApsisDocument *self, guint uid, guint parent, const char *list, int index)
{
  const ApsisNode *node = apsis_tree_find (self->root, uid, NULL);
  g_autoptr (ApsisNode) root = apsis_node_ref (self->root);
  /* A node cannot go inside itself: once it is taken out, that parent is not found. */
  if (apsis_tree_replace (&root, uid, NULL) && insert_below (&root, parent, list, index, node))
    apsis_document_set_root (self, root);
}

static gboolean
travel (ApsisDocument *self, GPtrArray *from, GPtrArray *to)
{
  g_autoptr (Step) step = NULL;

  if (from->len == 0 || self->open->len > 0)
    return FALSE;
  step = pop_step (from);
  push_step (to, self->root, step->label);
  apsis_document_end_merging (self);
  show_root (self, step->root);
  notify_history (self);
  return TRUE;
}

gboolean
apsis_document_undo (ApsisDocument *self)
{
  return travel (self, self->undo, self->redo);
}

gboolean
apsis_document_redo (ApsisDocument *self)
{
  return travel (self, self->redo, self->undo);
}

static const char *
last_label (const GPtrArray *steps)
{
  return steps->len > 0 ? ((Step *) steps->pdata[steps->len - 1])->label : NULL;
}

const char *
apsis_document_undo_label (ApsisDocument *self)
{
  return last_label (self->undo);
}

const char *
apsis_document_redo_label (ApsisDocument *self)
{
  return last_label (self->redo);
}

const char *
apsis_document_ensure_folder (ApsisDocument *self, GError **error)
{
  g_autofree char *name = g_uuid_string_random ();
  g_autofree char *folder = g_build_filename (g_get_user_cache_dir (), "apsis", "unsaved", name, NULL);

  if (self->folder == NULL && apsis_folder_make (folder, error))
    self->folder = g_steal_pointer (&folder);
  return self->folder;
}
