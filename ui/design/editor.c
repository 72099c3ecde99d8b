/* The state that the parts of the Design page share. */
#include "design/editor.h"

#include "base/i18n.h"
#include "bundle/preview.h"
#include "compiler/expand/editions.h"
#include "editing/layout.h"
#include "editing/links.h"
#include "editing/reuse/starter-themes.h"
#include "workspace/caption-names.h"
#include "workspace/compilation.h"
#include "workspace/settings.h"
#include "workspace/sheets.h"

#include <math.h>

G_DEFINE_FINAL_TYPE (ApsisEditor, apsis_editor, G_TYPE_OBJECT)

enum
{
  PROP_TOOL = 1,
  PROP_SNAP,
  PROP_GRID,
  PROP_PIXEL_GRID,
  PROP_SAMPLE_DATA,
  N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];
static guint added_signal;

static void
drop_sheet (ApsisEditor *self)
{
  g_clear_pointer (&self->sheet, apsis_sheet_unref);
  self->pixels = NULL;
}

static void
drop_unfinished_pixels (ApsisEditor *self)
{
  if (self->unfinished)
    self->pixels = NULL;
}

ApsisSheet *
apsis_editor_get_sheet (ApsisEditor *self)
{
  ApsisBundle *bundle = apsis_workspace_get_preview_bundle (self->workspace);
  guint screen = apsis_workspace_get_screen (self->workspace);

  if (self->sheet == NULL || self->sheet->bundle != bundle || self->sheet->compiled->node != screen)
    {
      drop_sheet (self);
      self->sheet = apsis_workspace_dup_sheet (self->workspace);
    }
  return self->sheet;
}

void
apsis_editor_set_state (ApsisEditor *self, const char *name, const char *value)
{
  if (name == NULL)
    g_hash_table_remove_all (self->state);
  else if (value == NULL)
    g_hash_table_remove (self->state, name);
  else
    g_hash_table_insert (self->state, g_strdup (name), g_strdup (value));
  self->pixels = NULL;
  apsis_workspace_set_theme (self->workspace, apsis_editor_get_state (self, "theme"));
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SAMPLE_DATA]);
}

const char *
apsis_editor_get_state (ApsisEditor *self, const char *name)
{
  return g_hash_table_lookup (self->state, name);
}

/* The place in @list, such as "themes", of the one that the state names. */
static guint
find_chosen (ApsisEditor *self, const ApsisNode *project, const char *list, const char *variable)
{
  for (guint i = 0; i < apsis_node_count (project, list); i++)
    if (g_strcmp0 (apsis_node_name (apsis_node_child (project, list, i)), apsis_editor_get_state (self, variable)) == 0)
      return i;
  return 0;
}

ApsisBundle *
apsis_editor_compile_shown (ApsisEditor *self, const ApsisNode *project, guint screen)
{
  if (self->state_compiler == NULL)
    {
      self->state_compiler = apsis_compiler_new ();
      apsis_compiler_set_patience (self->state_compiler, APSIS_PREVIEW_PATIENCE);
    }
  return apsis_compiler_run_edition (self->state_compiler, project,
                                     apsis_document_get_folder (apsis_workspace_get_document (self->workspace)),
                                     apsis_edition_of (project, find_chosen (self, project, "themes", "theme"),
                                                       find_chosen (self, project, "languages", "language")),
                                     screen, NULL);
}

/* The current screen of a project whose samples are the state. */
static ApsisBundle *
compile_state (ApsisEditor *self)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (self->workspace));

  for (guint i = 0; i < apsis_node_count (project, "variables"); i++)
    {
      g_autoptr (ApsisNode) variable = apsis_node_ref (apsis_node_child (project, "variables", i));
      const char *value = apsis_editor_get_state (self, apsis_node_name (variable));

      if (value != NULL)
        apsis_node_set_text (&variable, "sample", value);
      apsis_node_set_child (&project, "variables", i, variable);
    }
  return apsis_editor_compile_shown (self, project, apsis_workspace_get_screen (self->workspace));
}

ApsisSurface *
apsis_editor_get_pixels (ApsisEditor *self)
{
  ApsisSheet *sheet = apsis_editor_get_sheet (self);
  g_autoptr (ApsisBundle) stated = NULL;

  if (sheet == NULL || self->pixels != NULL)
    return self->pixels;
  stated = g_hash_table_size (self->state) > 0 ? compile_state (self) : NULL;
  self->unfinished = (stated != NULL ? stated : sheet->bundle)->unfinished;
  if (self->unfinished)
    apsis_workspace_resume_preview (self->workspace);
  /* Until a crowded screen has been compiled, it stays as it was; one that has just been opened fills in. */
  if (self->unfinished && self->finished_screen == sheet->compiled->node)
    return self->pixels = apsis_preview_get_surface (self->preview);
  self->finished_screen = self->unfinished ? 0 : sheet->compiled->node;
  self->pixels = stated != NULL
                     ? apsis_preview_update (self->preview, stated, stated->screens->pdata[0], TRUE)
                     : apsis_preview_update (self->preview, sheet->bundle, sheet->compiled, self->sample_data);
  return self->pixels;
}

GArray *
apsis_editor_dup_selection (ApsisEditor *self)
{
  guint count;
  const guint *uids = apsis_workspace_get_selection (self->workspace, &count);

  return g_array_append_vals (apsis_selection_new (), uids, count);
}

void
apsis_editor_select (ApsisEditor *self, const GArray *selection)
{
  apsis_workspace_set_selection (self->workspace, (const guint *) (gpointer) selection->data, selection->len);
}

const ApsisSheetItem *
apsis_editor_get_sole (ApsisEditor *self)
{
  guint count;
  const guint *uids = apsis_workspace_get_selection (self->workspace, &count);
  ApsisSheet *sheet = count == 1 ? apsis_editor_get_sheet (self) : NULL;

  return sheet != NULL ? apsis_sheet_find (sheet, uids[0]) : NULL;
}

void
apsis_editor_set_tool (ApsisEditor *self, const ApsisKind *tool)
{
  if (tool == self->tool)
    return;
  self->tool = tool;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_TOOL]);
}

void
apsis_editor_apply (ApsisEditor *self, const char *label, const char *merge_key, const ApsisNode *project,
                    const GArray *selection)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);

  if (apsis_workspace_in_gesture (self->workspace))
    return;
  apsis_document_begin (document, label);
  apsis_document_set_root (document, project);
  apsis_document_commit_merging (document, merge_key);
  if (selection != NULL)
    apsis_editor_select (self, selection);
}

ApsisNode *
apsis_editor_new_widget (ApsisEditor *self, const ApsisKind *kind, int x, int y)
{
  const ApsisTarget *target = apsis_workspace_get_target (self->workspace);
  const ApsisKeypad *keypad = target->model->keypad;
  ApsisNode *widget = apsis_widget_new (kind, apsis_workspace_get_root (self->workspace), target, x, y);

  apsis_widget_follow_theme (&widget, apsis_workspace_get_root (self->workspace),
                             apsis_workspace_find (self->workspace, apsis_workspace_get_screen (self->workspace)));
  /* A new binding is for the first key that is still free. */
  for (guint i = keypad != NULL && apsis_node_has (widget, "key") && apsis_editor_get_sheet (self) != NULL
                     ? keypad->n_keys
                     : 0;
       i-- > 0;)
    if (apsis_sheet_find_key (self->sheet, keypad->keys[i].name) == NULL)
      apsis_node_set_text (&widget, "key", keypad->keys[i].name);
  return widget;
}

static void
begin_inserting (ApsisEditor *self, const ApsisNode *widget)
{
  ApsisWorkspace *workspace = self->workspace;
  /* Translators: the name of an undo step, with a kind of widget such as “Label”. */
  g_autofree char *label = g_strdup_printf (_ ("Add %s"), _ (apsis_node_kind (widget)->label));

  apsis_caption_names_adopt (apsis_workspace_get_document (workspace), widget);
  apsis_workspace_begin_gesture (workspace, label);
  apsis_document_insert (apsis_workspace_get_document (workspace),
                         apsis_node_uid (apsis_editor_get_sheet (self)->screen), "widgets", -1, widget);
  apsis_workspace_select (workspace, apsis_node_uid (widget));
}

guint
apsis_editor_begin_adding (ApsisEditor *self, const ApsisKind *kind, int x, int y)
{
  g_autoptr (ApsisNode) widget = apsis_editor_new_widget (self, kind, x, y);

  begin_inserting (self, widget);
  return apsis_node_uid (widget);
}

static void
announce (ApsisEditor *self, guint uid)
{
  apsis_editor_set_tool (self, NULL);
  g_signal_emit (self, added_signal, 0, uid);
}

void
apsis_editor_finish_adding (ApsisEditor *self, guint uid)
{
  apsis_workspace_end_gesture (self->workspace, TRUE);
  announce (self, uid);
}

static ApsisRect
place_at (ApsisRect box, ApsisRect bounds, const graphene_point_t *at)
{
  box.x = (int) floorf (at->x);
  box.y = (int) floorf (at->y);
  if (apsis_rect_contains (bounds, box.x, box.y))
    {
      box.x = MAX (bounds.x, MIN (box.x, bounds.x + bounds.width - box.width));
      box.y = MAX (bounds.y, MIN (box.y, bounds.y + bounds.height - box.height));
    }
  return box;
}

static void
move_widget (ApsisEditor *self, guint uid, ApsisRect from, ApsisRect to)
{
  g_autoptr (ApsisNode) moved = apsis_node_ref (apsis_workspace_find (self->workspace, uid));

  apsis_widget_move (&moved, to.x - from.x, to.y - from.y);
  apsis_document_replace (apsis_workspace_get_document (self->workspace), uid, moved);
}

void
apsis_editor_pull_inside (ApsisEditor *self)
{
  const ApsisSheetItem *item = apsis_editor_get_sole (self);

  if (item != NULL)
    move_widget (self, item->uid, item->box,
                 place_at (item->box, self->sheet->bounds,
                           &GRAPHENE_POINT_INIT (MAX (item->box.x, self->sheet->bounds.x),
                                                 MAX (item->box.y, self->sheet->bounds.y))));
}

gboolean
apsis_editor_place (ApsisEditor *self, const ApsisNode *widget, const graphene_point_t *at)
{
  g_autoptr (ApsisSheet) before = NULL;
  const graphene_point_t corner = { 0 };
  ApsisRect box, place;

  if (apsis_editor_get_sheet (self) == NULL || apsis_workspace_in_gesture (self->workspace))
    return FALSE;
  before = apsis_sheet_ref (self->sheet);
  /* How large a text or a picture is shows only once it is compiled. */
  begin_inserting (self, widget);
  box = apsis_editor_get_sole (self)->box;
  if (at == NULL && before->placed != NULL)
    at = &corner;
  place = at != NULL ? place_at (box, before->bounds, at) : apsis_sheet_free_place (before, box);
  move_widget (self, apsis_node_uid (widget), box, place);
  apsis_workspace_end_gesture (self->workspace, TRUE);
  return TRUE;
}

void
apsis_editor_add (ApsisEditor *self, const ApsisKind *kind, const graphene_point_t *at)
{
  g_autoptr (ApsisNode) widget = apsis_editor_new_widget (self, kind, 0, 0);

  if (apsis_editor_place (self, widget, at))
    announce (self, apsis_node_uid (widget));
}

static void
drop_tool (ApsisEditor *self)
{
  apsis_editor_set_tool (self, NULL);
}

ApsisEditor *
apsis_editor_new (ApsisWorkspace *workspace)
{
  ApsisEditor *self = g_object_new (APSIS_TYPE_EDITOR, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (workspace, "target-changed", G_CALLBACK (drop_tool), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::screen", G_CALLBACK (drop_sheet), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (drop_unfinished_pixels), self, G_CONNECT_SWAPPED);
  apsis_settings_bind ("design-snap", self, "snap");
  apsis_settings_bind ("design-grid", self, "grid");
  apsis_settings_bind ("design-pixel-grid", self, "pixel-grid");
  apsis_settings_bind ("design-sample-data", self, "sample-data");
  return self;
}

static gboolean *
flag_for (ApsisEditor *self, guint id)
{
  return id == PROP_SNAP ? &self->snap : id == PROP_PIXEL_GRID ? &self->pixel_grid : &self->sample_data;
}

static void
apsis_editor_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  ApsisEditor *self = APSIS_EDITOR (object);

  if (id == PROP_TOOL)
    g_value_set_string (value, self->tool != NULL ? self->tool->name : "select");
  else if (id == PROP_GRID)
    g_value_set_int (value, self->grid);
  else
    g_value_set_boolean (value, *flag_for (self, id));
}

static void
apsis_editor_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  ApsisEditor *self = APSIS_EDITOR (object);

  if (id == PROP_TOOL)
    {
      const ApsisKind *kind = apsis_family_find (&apsis_widget_family, g_value_get_string (value));

      self->tool = kind != NULL && apsis_kind_suits (kind, apsis_workspace_get_target (self->workspace)) ? kind : NULL;
    }
  else if (id == PROP_GRID)
    self->grid = g_value_get_int (value);
  else
    *flag_for (self, id) = g_value_get_boolean (value);
  if (id == PROP_SAMPLE_DATA)
    self->pixels = NULL;
}

static void
apsis_editor_finalize (GObject *object)
{
  ApsisEditor *self = APSIS_EDITOR (object);

  g_clear_pointer (&self->sheet, apsis_sheet_unref);
  apsis_preview_free (self->preview);
  g_hash_table_unref (self->state);
  g_clear_pointer (&self->state_compiler, apsis_compiler_free);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (apsis_editor_parent_class)->finalize (object);
}

static void
apsis_editor_class_init (ApsisEditorClass *class)
{
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->get_property = apsis_editor_get_property;
  object_class->set_property = apsis_editor_set_property;
  object_class->finalize = apsis_editor_finalize;

  properties[PROP_TOOL] = g_param_spec_string ("tool", NULL, NULL, "select", flags);
  properties[PROP_SNAP] = g_param_spec_boolean ("snap", NULL, NULL, TRUE, flags);
  properties[PROP_GRID] = g_param_spec_int ("grid", NULL, NULL, 0, 64, 0, flags);
  properties[PROP_PIXEL_GRID] = g_param_spec_boolean ("pixel-grid", NULL, NULL, FALSE, flags);
  properties[PROP_SAMPLE_DATA] = g_param_spec_boolean ("sample-data", NULL, NULL, TRUE, flags);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);
  g_signal_new ("edition-switched", APSIS_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  added_signal =
      g_signal_new ("added", APSIS_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
apsis_editor_init (ApsisEditor *self)
{
  self->snap = self->sample_data = TRUE;
  self->preview = apsis_preview_new ();
  self->state = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}
