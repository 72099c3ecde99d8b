/* Finding the editors that a project needs, and opening them. */
#include "compiler/entry/editors.h"

#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-guard.h"
#include "compiler/entry/editor-scene.h"
#include "compiler/entry/entry.h"
#include "compiler/entry/focus.h"
#include "compiler/problems.h"
#include "compiler/values/expression.h"
#include "compiler/values/store-code.h"

#define NEVER G_MAXINT

static void
subject_free (gpointer data)
{
  ApsisSubject *subject = data;

  g_free (subject->title);
  g_free (subject->hint);
  g_free (subject);
}

static void
editor_free (ApsisEditor *editor)
{
  g_ptr_array_unref (editor->subjects);
  g_array_unref (editor->keys);
  g_clear_pointer (&editor->screen, apsis_node_unref);
  apsis_editor_font_clear (&editor->small);
  apsis_editor_font_clear (&editor->large);
  apsis_editor_font_clear (&editor->captions);
  g_free (editor->state);
  g_free (editor);
}

void
apsis_entry_free (ApsisEntry *entry)
{
  for (guint type = 0; type < APSIS_VARIABLE_NONE; type++)
    g_clear_pointer (&entry->editors[type], editor_free);
  g_ptr_array_unref (entry->fonts);
  g_ptr_array_unref (entry->openers);
  g_free (entry);
}

static ApsisEditor *
editor_new (const ApsisBuild *build, ApsisVariableType type)
{
  ApsisEditor *editor = g_new (ApsisEditor, 1);

  *editor = (ApsisEditor){ .subjects = g_ptr_array_new_with_free_func (subject_free),
                           .keys = g_array_new (FALSE, FALSE, sizeof (ApsisEditorKey)),
                           .by_touch = apsis_build_can (build, APSIS_CAN_TOUCH),
                           .n_pages = 1 };
  apsis_key_roles_read (&editor->roles, build->project, build->target.model, NULL);
  if (type != APSIS_VARIABLE_NUMBER)
    editor->sort = type == APSIS_VARIABLE_TEXT ? &apsis_text_sort : &apsis_choice_sort;
  else
    editor->sort = editor->by_touch || apsis_key_roles_have (&editor->roles, '0') ? &apsis_typed_number_sort
                                                                                  : &apsis_stepped_number_sort;
  return editor;
}

static gboolean
has_input (const ApsisBuild *build)
{
  return apsis_build_can (build, APSIS_CAN_TOUCH) || apsis_build_can (build, APSIS_CAN_KEYPAD);
}

static gboolean
takes_editor (const ApsisVariable *variable)
{
  return variable->type != APSIS_VARIABLE_NONE && variable->type != APSIS_VARIABLE_BOOLEAN && !variable->appends
         && (variable->type != APSIS_VARIABLE_CHOICE || (variable->choices != NULL && *variable->choices != NULL));
}

/* Its title is borrowed. */
static ApsisSubject
describe_subject (const ApsisDeclaration *declaration, const char *title)
{
  gboolean given = title != NULL && *title != '\0';
  const ApsisNode *node = declaration->node;

  if (!given)
    title = declaration->variable->kind == NULL && apsis_node_is_set (node, "title") ? apsis_node_text (node, "title")
                                                                                     : declaration->variable->name;
  return (ApsisSubject){ .declaration = declaration,
                         .title = (char *) title,
                         .numbered = !given && declaration->variable->count > 0 };
}

static int
find_subject (const ApsisEditor *editor, ApsisSubject wanted)
{
  for (guint i = 0; editor != NULL && i < editor->subjects->len; i++)
    {
      const ApsisSubject *subject = apsis_editor_subject (editor, i);

      if (subject->declaration == wanted.declaration && subject->numbered == wanted.numbered
          && g_str_equal (subject->title, wanted.title))
        return (int) i;
    }
  return -1;
}

/* An editor that is left open waits as long as the most patient of the screens that open it. */
static void
want (ApsisBuild *build, const ApsisNode *screen, const char *reference, const char *title, gboolean guarded)
{
  const ApsisDeclaration *declaration = apsis_scope_follow (build->scope, reference);
  int timeout = apsis_node_is_set (screen, "timeout") ? apsis_node_int (screen, "timeout") : NEVER;
  ApsisEditor **editor;
  ApsisSubject subject;

  if (declaration == NULL || !takes_editor (declaration->variable))
    return;
  editor = &build->entry->editors[declaration->variable->type];
  if (*editor == NULL)
    *editor = editor_new (build, declaration->variable->type);
  (*editor)->timeout = MAX ((*editor)->timeout, timeout);
  (*editor)->guarded |= guarded;
  subject = describe_subject (declaration, title);
  /* Two titles may be one in another language, in which each subject must have the same number. */
  if (find_subject (*editor, subject) >= 0 && apsis_scope_find_variable (build->scope, "language") == NULL)
    return;
  subject.title = g_strdup (subject.title);
  g_ptr_array_add ((*editor)->subjects, g_memdup2 (&subject, sizeof subject));
  build->has_popups = TRUE;
  build->key_releases |= !(*editor)->by_touch;
}

static gboolean
has_guarded_item (const ApsisNode *node)
{
  for (guint i = 0; apsis_node_has (node, "items") && i < apsis_node_count (node, "items"); i++)
    if (apsis_node_is_guarded (apsis_node_child (node, "items", i))
        || has_guarded_item (apsis_node_child (node, "items", i)))
      return TRUE;
  return FALSE;
}

static void
survey_widget (ApsisBuild *build, const ApsisNode *screen, const ApsisNode *widget, gboolean guarded)
{
  g_autoptr (GPtrArray) nodes = g_ptr_array_new ();

  apsis_widget_class (widget)->list_edits (widget, build->scope, &build->target, nodes);
  for (guint i = 0; i < nodes->len; i++)
    want (build, screen, apsis_node_text (nodes->pdata[i], "variable"),
          apsis_node_has (nodes->pdata[i], "text") ? apsis_node_text (nodes->pdata[i], "text") : NULL, guarded);
}

static gboolean
edits_or_steers (const ApsisNode *node)
{
  if (apsis_node_has_role (node, "widget"))
    return apsis_widget_class (node)->list_edits != NULL || apsis_widget_class (node)->steer != NULL;
  return apsis_node_has_role (node, "action") && g_str_equal (apsis_node_kind (node)->name, "edit");
}

static void
survey_node (ApsisBuild *build, const ApsisNode *screen, const ApsisNode *node, gboolean guarded)
{
  const ApsisKind *kind = apsis_node_kind (node);

  if (!apsis_node_holds_any (node, APSIS_QUESTION_ENTRY, edits_or_steers)
      && (build->key_releases || !apsis_focus_moves (build)))
    return;
  guarded |= apsis_node_is_guarded (node);
  if (apsis_node_has_role (node, "widget"))
    {
      if (apsis_node_bool (node, "hidden"))
        return;
      build->key_releases |= apsis_widget_takes_focus (build, node);
      if (apsis_widget_class (node)->list_edits != NULL)
        survey_widget (build, screen, node, guarded || has_guarded_item (node));
    }
  else if (apsis_node_has_role (node, "action") && g_str_equal (kind->name, "edit"))
    want (build, screen, apsis_node_text (node, "edit"), apsis_node_text (node, "title"), guarded);
  for (const ApsisProperty *property = kind->properties; property->name != NULL; property++)
    {
      guint count = 0;
      const ApsisNode *const *children =
          apsis_property_holds_nodes (property) ? apsis_node_children (node, property, &count) : NULL;

      for (guint i = 0; i < count; i++)
        survey_node (build, screen, children[i], guarded);
    }
}

void
apsis_entry_survey (ApsisBuild *build)
{
  build->entry = g_new0 (ApsisEntry, 1);
  build->entry->openers = g_ptr_array_new ();
  build->entry->fonts = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_node_unref);
  for (guint i = 0; has_input (build) && i < apsis_node_count (build->project, "screens"); i++)
    survey_node (build, apsis_node_child (build->project, "screens", i),
                 apsis_node_child (build->project, "screens", i), FALSE);
}

/* Where fonts are files, all editors share one small font. Elsewhere each keeps the widths of its own characters. */
void
apsis_entry_add_scenes (ApsisBuild *build)
{
  const ApsisNode *settings = apsis_node_child (build->project, "entry", 0);
  ApsisEntry *entry = build->entry;
  g_autoptr (GString) characters = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  ApsisKeyRoles roles;

  entry->n_scenes = build->scenes->len;
  build->node = settings;
  apsis_build_follow (build, settings, "font", "fonts");
  if (!apsis_key_roles_read (&roles, build->project, build->target.model, &error))
    apsis_report_error (build, "value", "%s", error->message);
  for (guint type = 0; type < APSIS_VARIABLE_NONE; type++)
    if (entry->editors[type] != NULL)
      apsis_editor_list_characters (build, entry->editors[type], characters);
  for (guint type = 0; type < APSIS_VARIABLE_NONE; type++)
    {
      ApsisEditor *editor = entry->editors[type];

      if (editor == NULL || entry->n_scenes == 0)
        continue;
      if (apsis_build_can (build, APSIS_CAN_CARD))
        apsis_editor_list_characters (build, editor, g_string_truncate (characters, 0));
      if (apsis_node_is_set (settings, "timeout") || editor->timeout == NEVER)
        editor->timeout = apsis_node_int (settings, "timeout");
      if (!editor->by_touch
          && !(apsis_key_roles_have (&roles, APSIS_ROLE_ENTER) && apsis_key_roles_have (&roles, APSIS_ROLE_CANCEL)))
        apsis_report_error (build, "value",
                            _ ("An editor needs a key that accepts and one that cancels. Give two keys those roles."));
      apsis_editor_add_scene (build, editor, characters->str);
      build->node = settings;
    }
}

void
apsis_entry_remove_scenes (ApsisBuild *build)
{
  g_ptr_array_set_size (build->scenes, (int) build->entry->n_scenes);
  g_ptr_array_set_size (build->bundle->screens, (int) build->entry->n_scenes);
}

gboolean
apsis_scene_is_editor (const ApsisBuild *build)
{
  for (guint i = build->entry->n_scenes; i < build->scenes->len; i++)
    if (build->scenes->pdata[i] == build->scene)
      return TRUE;
  return FALSE;
}

static void
write_opening (ApsisLowering *lowering, ApsisCode *code, const ApsisNode *opener, ApsisEditor *editor, guint subject,
               const ApsisReference *place, const ApsisCode *then)
{
  guint last = MAX (apsis_editor_variable (editor, subject)->count, 1) - 1;

  apsis_editor_lower (lowering, editor);
  if (place->may_miss)
    apsis_code_if (code, apsis_equal (place->index, apsis_spread (place->index, 0, last, 0, last)));
  apsis_code_do (code, apsis_call (editor->open, apsis_constant (subject * editor->sort->n_words), place->index,
                                   then != NULL ? apsis_address (then) : apsis_constant (0)));
  apsis_guard_watch (lowering, editor, code, opener);
  if (place->may_miss)
    apsis_code_end (code);
}

void
apsis_lower_edit (ApsisLowering *lowering, ApsisCode *code, const ApsisNode *opener, const char *reference,
                  const char *title, const ApsisCode *then)
{
  ApsisBuild *build = lowering->build;
  const ApsisDeclaration *declaration = apsis_scope_follow (lowering->scope, reference);
  g_autoptr (GError) error = NULL;
  ApsisReference place;
  ApsisEditor *editor;
  int subject;

  lowering->needs_host = TRUE;
  if (!lowering->whole)
    return;
  if (!apsis_lower_reference (lowering, reference, FALSE, &place, &error))
    apsis_report_error (build, "expression", "%s", error->message);
  else if (place.store->declaration->variable->type == APSIS_VARIABLE_BOOLEAN)
    {
      apsis_code_change (code, &place, apsis_not (apsis_read_number (lowering, &place)));
      apsis_code_act (code, then);
    }
  else if (!has_input (build))
    apsis_report_error (build, "unsupported", _ ("A %s has neither touch nor keys to edit “%s” with."),
                        build->target.model->name, reference);
  else if (declaration == NULL || !takes_editor (declaration->variable)
           || (subject = find_subject (editor = build->entry->editors[declaration->variable->type],
                                       describe_subject (declaration, title)))
                  < 0)
    apsis_report_error (build, "value", _ ("“%s” holds no value that an operator can edit."), reference);
  else
    write_opening (lowering, code, opener, editor, subject, &place, then);
}
