/* The actions on components. */
#include "design/reuse/component-actions.h"

#include "base/i18n.h"
#include "compiler/expand/components.h"
#include "editing/reuse/component-edits.h"
#include "workspace/named-actions.h"
#include "workspace/steps.h"

gboolean
apsis_editor_enter (ApsisEditor *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self);
  g_autoptr (ApsisSheet) inner = NULL;
  g_autoptr (GArray) path = NULL;

  if (sole == NULL || !apsis_widget_is (sole->node, APSIS_WIDGET_INSTANCE)
      || apsis_workspace_in_gesture (self->workspace))
    return FALSE;
  inner = apsis_sheet_new_within (self->sheet->bundle, self->sheet->compiled->node,
                                  apsis_sheet_placed_uid (self->sheet, sole->uid));
  if (inner == NULL)
    return FALSE;
  path = g_array_copy ((GArray *) apsis_workspace_get_path (self->workspace));
  apsis_workspace_set_path (self->workspace, g_array_append_val (path, sole->uid));
  return TRUE;
}

gboolean
apsis_editor_leave (ApsisEditor *self)
{
  g_autoptr (GArray) path = g_array_copy ((GArray *) apsis_workspace_get_path (self->workspace));
  guint instance = path->len > 0 ? g_array_index (path, guint, path->len - 1) : 0;

  if (instance == 0)
    return FALSE;
  apsis_workspace_set_path (self->workspace, g_array_set_size (path, path->len - 1));
  apsis_workspace_select (self->workspace, instance);
  return TRUE;
}

gboolean
apsis_editor_place_component (ApsisEditor *self, const ApsisNode *component, const graphene_point_t *at)
{
  g_autoptr (ApsisNode) trial = apsis_node_ref (apsis_workspace_get_root (self->workspace));
  g_autoptr (GError) error = NULL;
  guint uid;

  if (apsis_editor_get_sheet (self) == NULL)
    return FALSE;
  if (self->sheet->placed != NULL && apsis_component_contains (self->sheet->project, component, self->sheet->screen))
    {
      apsis_workspace_toast (self->workspace, "%s", _ ("A component cannot go inside itself."));
      return FALSE;
    }
  uid = apsis_edit_place_component (&trial, component, apsis_node_uid (self->sheet->screen), 0, 0, &error);
  if (uid == 0)
    apsis_workspace_toast (self->workspace, "%s", error->message);
  return uid != 0 && apsis_editor_place (self, apsis_tree_find (trial, uid, NULL), at);
}

static ApsisEditor *
editor_of (gpointer owner)
{
  return g_object_get_data (owner, "component-editor");
}

static GPtrArray *
dup_selected (ApsisEditor *editor)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (editor);

  return apsis_editor_get_sheet (editor) != NULL ? apsis_sheet_selected (editor->sheet, selection) : g_ptr_array_new ();
}

static void
on_named (gpointer owner, const char *name, gpointer data)
{
  ApsisEditor *editor = editor_of (owner);
  g_autoptr (GPtrArray) items = dup_selected (editor);
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (editor->workspace));
  g_autoptr (GError) error = NULL;
  guint instance = apsis_edit_make_component (&project, items, name);

  if (instance == 0)
    return;
  if (!apsis_project_check_components (project, &error))
    {
      apsis_workspace_toast (editor->workspace, "%s", error->message);
      return;
    }
  apsis_workspace_apply (editor->workspace, _ ("Make Component"), project);
  apsis_workspace_select (editor->workspace, instance);
}

static void
make (GSimpleAction *action, GVariant *parameter, gpointer owner)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (editor_of (owner));
  g_autofree char *name = apsis_tree_unique_name (
      apsis_workspace_get_root (editor_of (owner)->workspace), "component",
      sole != NULL && *apsis_node_name (sole->node) != '\0' ? apsis_node_name (sole->node) : "component");
  const ApsisQuestion question = {
    .heading = _ ("New Component"),
    .body = _ ("Place it as often as you like. Edit it once, and every instance follows."),
    .accept = _ ("C_reate"),
  };

  if (!apsis_workspace_in_gesture (editor_of (owner)->workspace))
    apsis_ask_for_name (owner, &question, name, on_named, NULL);
}

static void
detach (GSimpleAction *action, GVariant *parameter, gpointer owner)
{
  ApsisEditor *editor = editor_of (owner);
  g_autoptr (GPtrArray) items = dup_selected (editor);
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (editor->workspace));

  for (guint i = 0; i < items->len; i++)
    apsis_edit_detach (&project, ((const ApsisSheetItem *) items->pdata[i])->uid);
  apsis_workspace_apply (editor->workspace, _ ("Detach"), project);
}

static void
enter (GSimpleAction *action, GVariant *parameter, gpointer owner)
{
  apsis_editor_enter (editor_of (owner));
}

static void
leave (GSimpleAction *action, GVariant *parameter, gpointer owner)
{
  apsis_editor_leave (editor_of (owner));
}

static const ApsisNode *
find_named (gpointer owner, GVariant *name)
{
  return apsis_node_child_named (apsis_workspace_get_root (editor_of (owner)->workspace), "components",
                                 g_variant_get_string (name, NULL));
}

static void
place (GSimpleAction *action, GVariant *name, gpointer owner)
{
  if (find_named (owner, name) != NULL)
    apsis_editor_place_component (editor_of (owner), find_named (owner, name), NULL);
}

static void
show (GSimpleAction *action, GVariant *name, gpointer owner)
{
  if (find_named (owner, name) != NULL)
    apsis_workspace_reveal (editor_of (owner)->workspace, apsis_node_uid (find_named (owner, name)));
}

static void
delete_component (GSimpleAction *action, GVariant *name, gpointer owner)
{
  ApsisWorkspace *workspace = editor_of (owner)->workspace;
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (workspace));
  g_autofree char *message = g_strdup_printf (_ ("Component “%s” was deleted. Its instances are groups now."),
                                              g_variant_get_string (name, NULL));

  if (find_named (owner, name) == NULL)
    return;
  apsis_edit_remove_component (&project, apsis_node_uid (find_named (owner, name)));
  apsis_workspace_apply_telling (workspace, _ ("Delete Component"), project, message);
}

static void
update_enabled (ApsisWorkspace *workspace, GActionMap *actions)
{
  guint count;
  const guint *uids = apsis_workspace_get_selection (workspace, &count);
  gboolean instance = FALSE;

  for (guint i = 0; !instance && i < count && apsis_node_is_set (apsis_workspace_get_root (workspace), "components");
       i++)
    {
      const ApsisNode *node = apsis_tree_find (apsis_workspace_get_holder (workspace), uids[i], NULL);

      instance = node != NULL && apsis_widget_is (node, APSIS_WIDGET_INSTANCE);
    }
  apsis_action_set_enabled (actions, "make", count > 0);
  apsis_action_set_enabled (actions, "enter", instance && count == 1);
  apsis_action_set_enabled (actions, "detach", instance);
}

void
apsis_component_actions_add (ApsisEditor *editor, GtkWidget *owner)
{
  static const GActionEntry entries[] = {
    { .name = "make", .activate = make },
    { .name = "enter", .activate = enter },
    { .name = "leave", .activate = leave },
    { .name = "detach", .activate = detach },
    { .name = "place", .activate = place, .parameter_type = "s" },
    { .name = "show", .activate = show, .parameter_type = "s" },
    { .name = "delete", .activate = delete_component, .parameter_type = "s" },
  };
  GActionMap *actions =
      apsis_workspace_add_actions (editor->workspace, "component", entries, G_N_ELEMENTS (entries), owner);

  g_object_set_data (G_OBJECT (owner), "component-editor", editor);
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (update_enabled), actions, 0);
  g_signal_connect_object (editor->workspace, "compiled", G_CALLBACK (update_enabled), actions, 0);
  update_enabled (editor->workspace, actions);
}
