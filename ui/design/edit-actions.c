/* The actions that change widgets and screens, as a table. */
#include "design/edit-actions.h"

#include "base/i18n.h"
#include "compiler/compiler.h"
#include "design/desktop-clipboard.h"
#include "editing/arrange.h"
#include "editing/clipboard.h"
#include "editing/links.h"
#include "editing/popups.h"
#include "editing/stacking.h"
#include "workspace/named-actions.h"

/* What an action works on, and what it leaves. */
typedef struct
{
  ApsisEditor *editor;
  ApsisSheet *sheet; /* NULL in a project without screens */
  GPtrArray *selected, *movable;
  GVariant *parameter;
  ApsisNode *project;
  const char *label, *merge_key;
  GArray *selection; /* NULL keeps it */
  guint screen;      /* the one to show, or 0 */
  char *toast;       /* what to say, beside an Undo button; or NULL */
} Change;

/* The place of the action's parameter among @names, or else 0. */
static guint
choice (const Change *change, const char *const *names)
{
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal (names[i], g_variant_get_string (change->parameter, NULL)))
      return i;
  return 0;
}

static ApsisAxis
axis_of (const Change *change)
{
  return choice (change, (const char *const[]){ "x", "y", NULL });
}

static void
nudge (Change *change)
{
  int dx, dy;

  g_variant_get (change->parameter, "(ii)", &dx, &dy);
  apsis_edit_move (&change->project, change->movable, dx, dy);
  change->merge_key = "nudge";
}

static void
stretch (Change *change)
{
  ApsisRect box = apsis_sheet_items_box (change->movable);
  int dx, dy;

  g_variant_get (change->parameter, "(ii)", &dx, &dy);
  apsis_edit_reshape (&change->project, change->movable, box,
                      apsis_rect (box.x, box.y, MAX (1, box.width + dx), MAX (1, box.height + dy)));
  change->merge_key = "stretch";
}

static void
align (Change *change)
{
  guint side = choice (change, (const char *const[]){ "left", "centre", "right", "top", "middle", "bottom", NULL });

  apsis_edit_align (&change->project, change->movable, apsis_sheet_frame (change->sheet), side / 3, side % 3);
}

static void
distribute (Change *change)
{
  apsis_edit_distribute (&change->project, change->movable, axis_of (change));
}

static void
same_size (Change *change)
{
  apsis_edit_same_size (&change->project, change->movable, axis_of (change));
}

static void
order (Change *change)
{
  apsis_edit_order (&change->project, change->selected,
                    choice (change, (const char *const[]){ "front", "forward", "backward", "back", NULL }));
}

static void
group (Change *change)
{
  guint uid = apsis_edit_group (&change->project, change->selected);

  if (uid != 0)
    change->selection = g_array_append_vals (apsis_selection_new (), &uid, 1);
  else
    apsis_workspace_toast (change->editor->workspace, "%s", _ ("Groups cannot lie deeper inside each other."));
}

static void
ungroup (Change *change)
{
  change->selection = apsis_edit_ungroup (&change->project, change->selected);
}

static void
toggle_flag (Change *change, const char *flag, const char *undoing)
{
  gboolean had = apsis_items_have_flag (change->selected, flag);

  apsis_edit_set_flag (&change->project, change->selected, flag, !had);
  if (had)
    change->label = undoing;
}

static void
lock (Change *change)
{
  toggle_flag (change, "locked", _ ("Unlock"));
}

static void
hide (Change *change)
{
  toggle_flag (change, "hidden", _ ("Show"));
}

static void
delete_widgets (Change *change)
{
  guint count = change->selected->len;

  for (guint i = count; i-- > 0;)
    if (((ApsisSheetItem *) change->selected->pdata[i])->locked)
      g_ptr_array_remove_index (change->selected, i);
  apsis_edit_delete (&change->project, change->selected);
  if (change->selected->len < count)
    apsis_workspace_toast (change->editor->workspace, "%s", _ ("Locked widgets stay. Unlock them to remove them."));
}

static void
copy (Change *change)
{
  apsis_editor_copy (change->editor, change->selected);
}

static void
cut (Change *change)
{
  copy (change);
  delete_widgets (change);
}

static void
paste (Change *change)
{
  apsis_editor_paste (change->editor);
}

static void
add (Change *change)
{
  const ApsisKind *kind = apsis_family_find (&apsis_widget_family, g_variant_get_string (change->parameter, NULL));

  if (kind != NULL)
    apsis_editor_add (change->editor, kind, NULL);
}

static void
select_all (Change *change)
{
  change->selection = apsis_sheet_all (change->sheet);
}

static void
select_next (Change *change)
{
  const GPtrArray *items = change->sheet->items;
  gboolean back = g_variant_get_int32 (change->parameter) < 0;
  guint index = back ? 0 : items->len - 1;

  if (items->len == 0)
    return;
  if (change->selected->len > 0)
    g_ptr_array_find ((GPtrArray *) items, change->selected->pdata[0], &index);
  index = (index + (back ? items->len - 1 : 1)) % items->len;
  change->selection = g_array_append_vals (apsis_selection_new (), &((ApsisSheetItem *) items->pdata[index])->uid, 1);
}

static void
link_screen (Change *change)
{
  apsis_edit_link (&change->project, change->selected, g_variant_get_string (change->parameter, NULL));
}

static void
link_new_screen (Change *change)
{
  change->screen = apsis_edit_add_screen (&change->project, NULL, 0);
  apsis_edit_link (&change->project, change->selected,
                   apsis_node_name (apsis_tree_find (change->project, change->screen, NULL)));
}

static guint
current_screen (const Change *change)
{
  return apsis_workspace_get_screen (change->editor->workspace);
}

/* The sheet's may be a component. */
static const ApsisNode *
find_screen (const Change *change)
{
  return apsis_tree_find (change->sheet->project, current_screen (change), NULL);
}

static void
add_screen (Change *change)
{
  change->screen = apsis_edit_add_screen (&change->project, NULL, current_screen (change));
}

static void
add_popup (Change *change)
{
  change->screen = apsis_edit_add_popup (&change->project, apsis_workspace_get_target (change->editor->workspace),
                                         choice (change, (const char *const[]){ "empty", "message", "confirm", NULL }),
                                         current_screen (change));
}

static void
duplicate_screen (Change *change)
{
  change->screen = apsis_edit_add_screen (&change->project, find_screen (change), current_screen (change));
}

/* The index of the screen that is so many @steps from the current one, or else of the first or last. */
static guint
screen_index (const Change *change, int steps)
{
  ApsisPlace place;
  int last = (int) apsis_node_count (change->project, "screens") - 1;

  apsis_tree_find (change->project, current_screen (change), &place);
  return CLAMP ((int) place.index + steps, 0, last);
}

static guint
screen_at (const Change *change, int steps)
{
  return apsis_node_uid (apsis_node_child (change->project, "screens", screen_index (change, steps)));
}

static void
next_screen (Change *change)
{
  change->screen = screen_at (change, g_variant_get_int32 (change->parameter));
}

static void
put_screen (Change *change, guint index)
{
  apsis_tree_replace (&change->project, current_screen (change), NULL);
  apsis_node_insert (&change->project, "screens", (int) index, find_screen (change));
}

static void
move_screen (Change *change)
{
  put_screen (change, screen_index (change, g_variant_get_int32 (change->parameter)));
}

static void
start_screen (Change *change)
{
  put_screen (change, 0);
}

static void
delete_screen (Change *change)
{
  change->toast = g_strdup_printf (_ ("Screen “%s” was deleted."), apsis_node_name (find_screen (change)));

  change->screen = screen_at (change, screen_at (change, 1) != current_screen (change) ? 1 : -1);
  apsis_tree_replace (&change->project, current_screen (change), NULL);
}

typedef struct
{
  const char *name, *parameter;

  void (*func) (Change *change);
  const char *label;      /* of the undo step */
  guint widgets, screens; /* how many it needs selected, and in the project */
} Edit;

#define ON_WIDGETS(action, type, function, text, count)                                                                \
  {                                                                                                                    \
    .name = (action), .parameter = (type), .func = (function), .label = (text), .widgets = (count), .screens = 1       \
  }
#define ON_SCREENS(action, type, function, text, count)                                                                \
  {                                                                                                                    \
    .name = (action), .parameter = (type), .func = (function), .label = (text), .screens = (count)                     \
  }

static const Edit edits[] = {
  ON_WIDGETS ("nudge", "(ii)", nudge, N_ ("Move"), 1),
  ON_WIDGETS ("stretch", "(ii)", stretch, N_ ("Resize"), 1),
  ON_WIDGETS ("align", "s", align, N_ ("Align"), 1),
  ON_WIDGETS ("distribute", "s", distribute, N_ ("Distribute"), 3),
  ON_WIDGETS ("same-size", "s", same_size, N_ ("Same Size"), 2),
  ON_WIDGETS ("order", "s", order, N_ ("Reorder"), 1),
  ON_WIDGETS ("group", NULL, group, N_ ("Group"), 1),
  ON_WIDGETS ("ungroup", NULL, ungroup, N_ ("Ungroup"), 1),
  ON_WIDGETS ("lock", NULL, lock, N_ ("Lock"), 1),
  ON_WIDGETS ("hide", NULL, hide, N_ ("Hide"), 1),
  ON_WIDGETS ("delete", NULL, delete_widgets, N_ ("Delete"), 1),
  ON_WIDGETS ("cut", NULL, cut, N_ ("Cut"), 1),
  ON_WIDGETS ("copy", NULL, copy, NULL, 1),
  ON_WIDGETS ("paste", NULL, paste, NULL, 0),
  ON_WIDGETS ("add", "s", add, NULL, 0),
  ON_WIDGETS ("select-all", NULL, select_all, NULL, 0),
  ON_WIDGETS ("select-next", "i", select_next, NULL, 0),
  ON_WIDGETS ("link", "s", link_screen, N_ ("Go to Screen"), 1),
  ON_WIDGETS ("link-new", NULL, link_new_screen, N_ ("Add Screen"), 1),
  ON_SCREENS ("add-screen", NULL, add_screen, N_ ("Add Screen"), 0),
  ON_SCREENS ("add-popup", "s", add_popup, N_ ("Add Pop-up"), 1),
  ON_SCREENS ("duplicate-screen", NULL, duplicate_screen, N_ ("Duplicate Screen"), 1),
  ON_SCREENS ("next-screen", "i", next_screen, NULL, 2),
  ON_SCREENS ("move-screen", "i", move_screen, N_ ("Move Screen"), 2),
  ON_SCREENS ("start-screen", NULL, start_screen, N_ ("Move Screen"), 2),
  ON_SCREENS ("delete-screen", NULL, delete_screen, N_ ("Delete Screen"), 2),
};

static void
run (ApsisEditor *editor, const Edit *edit, GVariant *parameter)
{
  g_autoptr (ApsisSheet) sheet = apsis_editor_get_sheet (editor) != NULL ? apsis_sheet_ref (editor->sheet) : NULL;
  g_autoptr (GArray) selection = apsis_editor_dup_selection (editor);
  g_autoptr (GPtrArray) selected = sheet != NULL ? apsis_sheet_selected (sheet, selection) : NULL;
  g_autoptr (GPtrArray) movable = sheet != NULL ? apsis_sheet_movable (sheet, selection) : NULL;
  Change change = {
    .editor = editor,
    .sheet = sheet,
    .selected = selected,
    .movable = movable,
    .parameter = parameter,
    .project = apsis_node_ref (apsis_workspace_get_root (editor->workspace)),
    .label = edit->label != NULL ? _ (edit->label) : NULL,
  };

  if (sheet != NULL || edit->screens == 0)
    edit->func (&change);
  if (change.label != NULL)
    apsis_editor_apply (editor, change.label, change.merge_key, change.project, NULL);
  if (change.screen != 0)
    apsis_workspace_set_screen (editor->workspace, change.screen);
  if (change.selection != NULL)
    apsis_editor_select (editor, change.selection);
  if (change.toast != NULL)
    apsis_workspace_toast_action (editor->workspace, change.toast, _ ("_Undo"), "win.undo");
  g_free (change.toast);
  g_clear_pointer (&change.selection, g_array_unref);
  apsis_node_unref (change.project);
}

static void
on_activate (GAction *action, GVariant *parameter, ApsisEditor *editor)
{
  for (gsize i = 0; i < G_N_ELEMENTS (edits) && !apsis_workspace_in_gesture (editor->workspace); i++)
    if (g_str_equal (edits[i].name, g_action_get_name (action)))
      run (editor, &edits[i], parameter);
}

static void
update_enabled (ApsisWorkspace *workspace, GActionMap *actions)
{
  guint count, screens = apsis_node_count (apsis_workspace_get_root (workspace), "screens");
  const guint *uids = apsis_workspace_get_selection (workspace, &count);
  gboolean has_group = FALSE;
  const char *link = NULL;

  for (guint i = 0; i < count; i++)
    {
      const ApsisNode *node = apsis_workspace_find (workspace, uids[i]);

      has_group |= node != NULL && apsis_widget_is (node, APSIS_WIDGET_GROUP);
      if (node != NULL && apsis_widget_can_link (node))
        link = apsis_widget_get_link (node);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      gboolean suits = edits[i].func == ungroup ? has_group : link != NULL || !g_str_has_prefix (edits[i].name, "link");

      apsis_action_set_enabled (actions, edits[i].name,
                                suits && count >= edits[i].widgets && screens >= edits[i].screens);
    }
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (actions, "link")),
                             g_variant_new_string (link != NULL ? link : ""));
}

static void
on_changed (ApsisWorkspace *workspace, GActionMap *actions)
{
  if (!apsis_workspace_in_gesture (workspace))
    update_enabled (workspace, actions);
}

void
apsis_edit_actions_add (ApsisEditor *editor, GActionMap *actions)
{
  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_autoptr (GSimpleAction) action =
          edits[i].func == link_screen
              ? g_simple_action_new_stateful (edits[i].name, G_VARIANT_TYPE_STRING, g_variant_new_string (""))
              : g_simple_action_new (edits[i].name, (const GVariantType *) edits[i].parameter);

      g_signal_connect_object (action, "activate", G_CALLBACK (on_activate), editor, 0);
      g_action_map_add_action (actions, G_ACTION (action));
    }
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (update_enabled), actions, 0);
  g_signal_connect_object (editor->workspace, "changed", G_CALLBACK (on_changed), actions, 0);
  update_enabled (editor->workspace, actions);
}
