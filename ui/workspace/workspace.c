/* The state that the pages of one window share, and the signals that tell of its changes. */
#include "workspace/workspace.h"

#include "widgets/toasts.h"
#include "workspace/compilation.h"
#include "workspace/instance-path.h"
#include "workspace/node-index.h"

/* Between two turns at a preview, once all else has been done. */
#define PAUSE_MILLISECONDS 4

struct _ApsisWorkspace
{
  GObject parent_instance;

  ApsisDocument *document;
  AdwToastOverlay *toasts; /* NULL once closed */
  GtkTextBuffer *text;     /* weak */
  ApsisTarget target;
  ApsisCompilation *compilation;
  ApsisAssets *assets;
  ApsisNodeIndex index, full_index; /* of the current screen, and of the project */

  guint preview_source, compile_source, resume_source;
  gboolean in_gesture;

  guint screen;
  GArray *path, *selection;
  char *theme;
  guint tint;
  const char *page; /* interned */
};

G_DEFINE_FINAL_TYPE (ApsisWorkspace, apsis_workspace, G_TYPE_OBJECT)

enum
{
  PROP_SCREEN = 1,
  PROP_TINT,
  PROP_PAGE,
  N_PROPERTIES
};

enum
{
  CHANGED,
  COMPILING,
  COMPILED,
  PREVIEW_CHANGED,
  TARGET_CHANGED,
  SELECTION_CHANGED,
  CLOSED,
  TEXT_CHANGED,
  REVEAL,
  N_SIGNALS
};

static GParamSpec *properties[N_PROPERTIES];
static guint signals[N_SIGNALS];

ApsisDocument *
apsis_workspace_get_document (ApsisWorkspace *self)
{
  return self->document;
}

const ApsisNode *
apsis_workspace_get_root (ApsisWorkspace *self)
{
  return apsis_document_get_root (self->document);
}

const ApsisNode *
apsis_workspace_find (ApsisWorkspace *self, guint uid)
{
  const ApsisNode *root = apsis_workspace_get_root (self), *current = NULL, *found;
  guint count;
  const ApsisNode *const *screens =
      apsis_node_children (root, apsis_kind_find (apsis_node_kind (root), "screens"), &count);

  for (guint i = 0; i < count; i++)
    if (apsis_node_uid (screens[i]) == uid)
      return screens[i];
    else if (apsis_node_uid (screens[i]) == self->screen)
      current = screens[i];
  found = current != NULL ? apsis_node_index_find (&self->index, current, uid) : NULL;
  return found != NULL ? found : apsis_node_index_find (&self->full_index, root, uid);
}

const ApsisTarget *
apsis_workspace_get_target (ApsisWorkspace *self)
{
  return &self->target;
}

GtkWindow *
apsis_workspace_get_window (ApsisWorkspace *self)
{
  return self->toasts != NULL ? GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self->toasts))) : NULL;
}

gboolean
apsis_workspace_is_opening (ApsisWorkspace *self)
{
  return apsis_compilation_is_starting (self->compilation);
}

ApsisBundle *
apsis_workspace_get_bundle (ApsisWorkspace *self)
{
  return self->in_gesture ? apsis_compilation_get_last (self->compilation)
                          : apsis_compilation_get_current (self->compilation);
}

gboolean
apsis_workspace_is_compiling (ApsisWorkspace *self)
{
  return apsis_compilation_is_behind (self->compilation);
}

ApsisBundle *
apsis_workspace_get_last_bundle (ApsisWorkspace *self)
{
  return apsis_workspace_is_compiling (self) ? apsis_compilation_get_last (self->compilation)
                                             : apsis_workspace_get_bundle (self);
}

ApsisBundle *
apsis_workspace_get_preview_bundle (ApsisWorkspace *self)
{
  ApsisBundle *bundle = self->screen != 0 && (self->in_gesture || apsis_workspace_is_compiling (self))
                            ? apsis_compilation_get_screen (self->compilation, self->screen)
                            : apsis_workspace_get_bundle (self);

  if (bundle->unfinished)
    apsis_workspace_resume_preview (self);
  return bundle;
}

ApsisAssets *
apsis_workspace_get_assets (ApsisWorkspace *self)
{
  apsis_assets_begin (self->assets, apsis_workspace_get_root (self), apsis_document_get_folder (self->document));
  return self->assets;
}

static void
announce_preview (gpointer data)
{
  ApsisWorkspace *self = data;

  self->preview_source = 0;
  g_signal_emit (self, signals[PREVIEW_CHANGED], 0);
}

static void
announce_bundle (gpointer data)
{
  ApsisWorkspace *self = data;

  self->compile_source = 0;
  if (self->in_gesture)
    return;
  if (apsis_workspace_is_compiling (self))
    {
      apsis_compilation_catch_up (self->compilation);
      g_signal_emit (self, signals[COMPILING], 0);
      return;
    }
  apsis_workspace_get_bundle (self);
  g_signal_emit (self, signals[COMPILED], 0);
}

static void
queue_bundle (gpointer data)
{
  ApsisWorkspace *self = data;

  if (self->compile_source == 0 && !self->in_gesture && self->toasts != NULL)
    self->compile_source = g_idle_add_once (announce_bundle, self);
}

static void
queue_preview (ApsisWorkspace *self)
{
  if (self->preview_source != 0 || self->toasts == NULL)
    return;
  self->preview_source = g_idle_add_once (announce_preview, self);
  g_source_set_priority (g_main_context_find_source_by_id (NULL, self->preview_source), G_PRIORITY_HIGH_IDLE);
}

static gboolean
resume_preview (gpointer data)
{
  ApsisWorkspace *self = data;

  self->resume_source = 0;
  apsis_compilation_resume (self->compilation);
  queue_preview (self);
  return G_SOURCE_REMOVE;
}

static gboolean
pause_before_resuming (gpointer data)
{
  ApsisWorkspace *self = data;

  self->resume_source = g_timeout_add_full (G_PRIORITY_LOW, PAUSE_MILLISECONDS, resume_preview, self, NULL);
  return G_SOURCE_REMOVE;
}

void
apsis_workspace_resume_preview (ApsisWorkspace *self)
{
  if (self->resume_source == 0 && self->toasts != NULL)
    self->resume_source = g_idle_add_full (G_PRIORITY_LOW, pause_before_resuming, self, NULL);
}

/* The canvas hears before the next frame; the panels, which take longer, hear after it. */
static void
queue_signals (ApsisWorkspace *self)
{
  queue_preview (self);
  queue_bundle (self);
}

void
apsis_workspace_refresh (ApsisWorkspace *self)
{
  apsis_compilation_invalidate (self->compilation);
  queue_signals (self);
}

/* A new bundle restarts whatever is running the old one, so none is made without cause. */
void
apsis_workspace_check_files (ApsisWorkspace *self)
{
  if (apsis_compilation_files_changed (self->compilation))
    apsis_workspace_refresh (self);
  else if (apsis_assets_files_changed (self->assets))
    queue_preview (self);
}

void
apsis_workspace_begin_gesture (ApsisWorkspace *self, const char *label)
{
  g_return_if_fail (!self->in_gesture);
  self->in_gesture = TRUE;
  apsis_document_begin (self->document, label);
}

void
apsis_workspace_end_gesture (ApsisWorkspace *self, gboolean keep)
{
  g_return_if_fail (self->in_gesture);
  self->in_gesture = FALSE;
  if (keep)
    apsis_document_commit (self->document);
  else
    apsis_document_cancel (self->document);
  apsis_workspace_refresh (self);
}

gboolean
apsis_workspace_in_gesture (ApsisWorkspace *self)
{
  return self->in_gesture;
}

guint
apsis_workspace_get_screen (ApsisWorkspace *self)
{
  return self->screen;
}

static void
announce_move (ApsisWorkspace *self)
{
  queue_preview (self);
  apsis_workspace_select (self, 0);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SCREEN]);
}

void
apsis_workspace_set_screen (ApsisWorkspace *self, guint uid)
{
  if (uid == self->screen)
    return;
  self->screen = uid;
  g_array_set_size (self->path, 0);
  announce_move (self);
}

const GArray *
apsis_workspace_get_path (ApsisWorkspace *self)
{
  return self->path;
}

void
apsis_workspace_set_path (ApsisWorkspace *self, const GArray *path)
{
  if (path->len == 0 && self->path->len == 0)
    return;
  g_array_append_vals (g_array_set_size (self->path, 0), path->data, path->len);
  announce_move (self);
}

const ApsisNode *
apsis_workspace_get_holder (ApsisWorkspace *self)
{
  return apsis_instance_path_follow (self->path, apsis_workspace_get_root (self),
                                     apsis_workspace_find (self, self->screen));
}

const ApsisNode *
apsis_workspace_get_theme (ApsisWorkspace *self)
{
  const ApsisNode *root = apsis_workspace_get_root (self);
  const ApsisNode *theme = self->theme != NULL ? apsis_node_child_named (root, "themes", self->theme) : NULL;

  return theme == NULL && apsis_node_is_set (root, "themes") ? apsis_node_child (root, "themes", 0) : theme;
}

void
apsis_workspace_set_theme (ApsisWorkspace *self, const char *name)
{
  if (g_strcmp0 (name, self->theme) == 0)
    return;
  g_free (self->theme);
  self->theme = g_strdup (name);
  queue_preview (self);
}

const guint *
apsis_workspace_get_selection (ApsisWorkspace *self, guint *count)
{
  *count = self->selection->len;
  return (const guint *) (gpointer) self->selection->data;
}

void
apsis_workspace_set_selection (ApsisWorkspace *self, const guint *uids, guint count)
{
  /* @uids may point into the old selection. */
  g_autoptr (GArray) old = NULL;

  if (count == self->selection->len && (count == 0 || memcmp (uids, self->selection->data, count * sizeof *uids) == 0))
    return;
  old = self->selection;
  self->selection = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *uids), uids, count);
  apsis_document_end_merging (self->document);
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

void
apsis_workspace_select (ApsisWorkspace *self, guint uid)
{
  apsis_workspace_set_selection (self, &uid, uid != 0 ? 1 : 0);
}

gboolean
apsis_workspace_is_selected (ApsisWorkspace *self, guint uid)
{
  for (guint i = 0; i < self->selection->len; i++)
    if (g_array_index (self->selection, guint, i) == uid)
      return TRUE;
  return FALSE;
}

guint
apsis_workspace_get_tint (ApsisWorkspace *self)
{
  return self->tint;
}

void
apsis_workspace_set_tint (ApsisWorkspace *self, guint tint)
{
  if (tint == self->tint)
    return;
  self->tint = tint;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_TINT]);
}

const char *
apsis_workspace_get_page (ApsisWorkspace *self)
{
  return self->page;
}

void
apsis_workspace_show_page (ApsisWorkspace *self, const char *name)
{
  if (name == NULL || g_str_equal (name, self->page))
    return;
  self->page = g_intern_string (name);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_PAGE]);
}

/* Its button would now undo something else than the toast says. */
static void
dismiss_undo_toast (ApsisWorkspace *self)
{
  if (self->toasts != NULL)
    apsis_toast_dismiss_for_action (self->toasts, "win.undo");
}

GtkTextBuffer *
apsis_workspace_get_text (ApsisWorkspace *self)
{
  return self->text;
}

void
apsis_workspace_set_text (ApsisWorkspace *self, GtkTextBuffer *text)
{
  if (!g_set_weak_pointer (&self->text, text))
    return;
  if (text != NULL)
    dismiss_undo_toast (self);
  g_signal_emit (self, signals[TEXT_CHANGED], 0);
}

void
apsis_workspace_toast_action (ApsisWorkspace *self, const char *message, const char *button, const char *action)
{
  if (self->toasts != NULL)
    apsis_toast_show (self->toasts, message, button, action);
}

void
apsis_workspace_toast (ApsisWorkspace *self, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list args;

  va_start (args, format);
  message = g_strdup_vprintf (format, args);
  va_end (args);
  apsis_workspace_toast_action (self, message, NULL, NULL);
}

static guint
first_screen (const ApsisNode *root)
{
  return apsis_node_count (root, "screens") > 0 ? apsis_node_uid (apsis_node_child (root, "screens", 0)) : 0;
}

static void
drop_what_has_gone (ApsisWorkspace *self)
{
  const guint depth = self->path->len;
  const ApsisNode *screen = apsis_workspace_get_holder (self);
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (guint));

  if (screen == NULL)
    {
      apsis_workspace_set_screen (self, first_screen (apsis_workspace_get_root (self)));
      return;
    }
  if (self->path->len != depth)
    announce_move (self);
  for (guint i = 0; i < self->selection->len; i++)
    {
      guint uid = g_array_index (self->selection, guint, i);

      if (apsis_node_index_find (&self->index, screen, uid) != NULL)
        g_array_append_val (kept, uid);
    }
  apsis_workspace_set_selection (self, (const guint *) (gpointer) kept->data, kept->len);
}

static void
on_document_changed (ApsisWorkspace *self)
{
  ApsisTarget target;
  gboolean retargeted = apsis_project_get_target (apsis_workspace_get_root (self), &target, NULL)
                        && !apsis_target_equal (&target, &self->target);

  dismiss_undo_toast (self);
  if (retargeted)
    self->target = target;
  apsis_workspace_refresh (self);
  drop_what_has_gone (self);
  if (retargeted)
    g_signal_emit (self, signals[TARGET_CHANGED], 0);
  g_signal_emit (self, signals[CHANGED], 0);
}

ApsisWorkspace *
apsis_workspace_new (ApsisDocument *document, AdwToastOverlay *toasts, GError **error)
{
  g_autoptr (ApsisWorkspace) self = g_object_new (APSIS_TYPE_WORKSPACE, NULL);

  self->document = g_object_ref (document);
  if (!apsis_project_get_target (apsis_document_get_root (document), &self->target, error))
    return NULL;
  self->toasts = toasts;
  self->screen = first_screen (apsis_document_get_root (document));
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_document_changed), self);
  g_signal_connect_swapped (document, "notify::path", G_CALLBACK (apsis_workspace_refresh), self);
  self->compilation = apsis_compilation_new (document, queue_bundle, self);
  queue_signals (self);
  return g_steal_pointer (&self);
}

void
apsis_workspace_close (ApsisWorkspace *self)
{
  self->toasts = NULL;
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_handle_id (&self->preview_source, g_source_remove);
  g_clear_handle_id (&self->compile_source, g_source_remove);
  g_clear_handle_id (&self->resume_source, g_source_remove);
  g_signal_emit (self, signals[CLOSED], 0);
}

static void
apsis_workspace_finalize (GObject *object)
{
  ApsisWorkspace *self = APSIS_WORKSPACE (object);

  g_clear_pointer (&self->compilation, apsis_compilation_free);
  apsis_assets_free (self->assets);
  apsis_node_index_clear (&self->index);
  apsis_node_index_clear (&self->full_index);
  g_clear_weak_pointer (&self->text);
  g_array_unref (self->selection);
  g_array_unref (self->path);
  g_free (self->theme);
  g_object_unref (self->document);
  G_OBJECT_CLASS (apsis_workspace_parent_class)->finalize (object);
}

static void
apsis_workspace_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  ApsisWorkspace *self = APSIS_WORKSPACE (object);

  if (id == PROP_PAGE)
    g_value_set_string (value, self->page);
  else
    g_value_set_uint (value, id == PROP_SCREEN ? self->screen : self->tint);
}

static void
apsis_workspace_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  ApsisWorkspace *self = APSIS_WORKSPACE (object);

  if (id == PROP_PAGE)
    apsis_workspace_show_page (self, g_value_get_string (value));
  else if (id == PROP_SCREEN)
    apsis_workspace_set_screen (self, g_value_get_uint (value));
  else
    apsis_workspace_set_tint (self, g_value_get_uint (value));
}

static void
apsis_workspace_class_init (ApsisWorkspaceClass *class)
{
  static const char *const plain_signals[] = {
    [CHANGED] = "changed",
    [COMPILING] = "compiling",
    [COMPILED] = "compiled",
    [PREVIEW_CHANGED] = "preview-changed",
    [TARGET_CHANGED] = "target-changed",
    [SELECTION_CHANGED] = "selection-changed",
    [CLOSED] = "closed",
    [TEXT_CHANGED] = "text-changed",
  };
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->finalize = apsis_workspace_finalize;
  object_class->get_property = apsis_workspace_get_property;
  object_class->set_property = apsis_workspace_set_property;

  properties[PROP_SCREEN] = g_param_spec_uint ("screen", NULL, NULL, 0, G_MAXUINT, 0, flags);
  properties[PROP_TINT] = g_param_spec_uint ("tint", NULL, NULL, 0, G_MAXUINT, 0, flags);
  properties[PROP_PAGE] = g_param_spec_string ("page", NULL, NULL, "design", flags);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);

  for (guint i = 0; i < G_N_ELEMENTS (plain_signals); i++)
    signals[i] =
        g_signal_new (plain_signals[i], APSIS_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[REVEAL] = g_signal_new ("reveal", APSIS_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                                  1, G_TYPE_UINT);
}

static void
apsis_workspace_init (ApsisWorkspace *self)
{
  self->assets = apsis_assets_new ();
  self->selection = g_array_new (FALSE, FALSE, sizeof (guint));
  self->path = g_array_new (FALSE, FALSE, sizeof (guint));
  self->page = g_intern_static_string ("design");
}
