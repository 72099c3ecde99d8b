/* Cancelling an edit whose opener is hidden or disabled. The program's watch notes that, whether or not the editor is
 * still open. Only the editor's items run just while it is, so one of them asks the watch to close it. */
#include "compiler/entry/editor-guard.h"

#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-memory.h"
#include "compiler/entry/entry.h"
#include "compiler/values/expression.h"
#include "project/tree.h"

/* An editor's .standing. */
enum
{
  ALLOWED,
  CANCELLED,
  CLOSING
};

static const char *const keys[] = { "visible-if", "enabled-if" };

gboolean
apsis_node_is_guarded (const ApsisNode *node)
{
  return apsis_node_has_set (node, keys[0]) || apsis_node_has_set (node, keys[1]);
}

void
apsis_guard_lower (ApsisLowering *lowering, ApsisEditor *editor)
{
  if (!editor->guarded)
    return;
  editor->opener = apsis_editor_memory (lowering, editor, APSIS_ANY_NUMBER, 1);
  editor->standing = apsis_editor_memory (lowering, editor, CLOSING, 1);
  apsis_code_set (editor->open, editor->opener, 0);
  apsis_code_set (editor->open, editor->standing, ALLOWED);
}

/* A routine that gives whether all the conditions hold; NULL if there are none. */
static ApsisCode *
write_conditions (ApsisLowering *lowering, const ApsisNode *opener)
{
  ApsisCode *code = NULL;
  ApsisPlace place;
  ApsisTerm holds;

  for (const ApsisNode *node = opener; node != NULL; node = place.parent)
    {
      for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
        if (apsis_node_has_set (node, keys[i])
            && apsis_lower_condition (lowering, apsis_node_text (node, keys[i]), &holds, NULL))
          {
            code = code != NULL ? code : apsis_code_new (lowering->codes, 0);
            apsis_code_return_if (code, apsis_not (holds));
          }
      if (apsis_tree_find (lowering->build->project, apsis_node_uid (node), &place) == NULL)
        break;
    }
  if (code != NULL)
    apsis_code_result (code, apsis_constant (TRUE));
  return code;
}

/* From 1, and the same in every theme and language. */
static guint
number_opener (const ApsisBuild *build, const ApsisNode *opener, gboolean *is_new)
{
  GPtrArray *openers = ((const ApsisBuild *) build->editions->pdata[0])->entry->openers;
  gpointer uid = GUINT_TO_POINTER (apsis_node_uid (opener));
  guint index = openers->len;

  *is_new = !g_ptr_array_find (openers, uid, &index);
  if (*is_new)
    g_ptr_array_add (openers, uid);
  return index + 1;
}

/* Actions that hide their own control and then open an editor mean that to stay. */
void
apsis_guard_watch (ApsisLowering *lowering, const ApsisEditor *editor, ApsisCode *code, const ApsisNode *opener)
{
  const ApsisCode *holds = editor->guarded ? write_conditions (lowering, opener) : NULL;
  gboolean is_new;
  guint number;

  if (holds == NULL)
    return;
  number = number_opener (lowering->build, opener, &is_new);
  apsis_code_store (code, editor->opener, apsis_times (apsis_call_plain (holds), number));
  if (!is_new)
    return;
  apsis_code_if (lowering->watch, apsis_is (apsis_load (editor->opener), number));
  apsis_code_if (lowering->watch, apsis_not (apsis_call_plain (holds)));
  apsis_code_set (lowering->watch, editor->opener, 0);
  apsis_code_set (lowering->watch, editor->standing, CANCELLED);
  apsis_code_end (lowering->watch);
  apsis_code_end (lowering->watch);
}

void
apsis_guard_return_if_cancelled (const ApsisEditor *editor, ApsisCode *code)
{
  if (editor->guarded)
    apsis_code_return_if (code, apsis_load (editor->standing));
}

/* It is brought to the top first, since an alarm may have opened after it. */
void
apsis_guard_close_if_cancelled (ApsisLowering *lowering, const ApsisEditor *editor, ApsisCode *code)
{
  if (!editor->guarded)
    return;
  apsis_code_if (code, apsis_load (editor->standing));
  apsis_code_op_with (code, APSIS_RT_OP_NOTE, apsis_constant (CANCELLED));
  apsis_code_set (code, editor->standing, CLOSING);
  apsis_code_return (code);
  apsis_code_end (code);
  if (apsis_build_is_further (lowering->build))
    return;
  apsis_code_if (lowering->watch, apsis_is (apsis_load (editor->standing), CLOSING));
  apsis_code_set (lowering->watch, editor->standing, CANCELLED);
  apsis_code_op_with (lowering->watch, APSIS_RT_OP_GO, apsis_constant (editor->number));
  apsis_code_op (lowering->watch, APSIS_RT_OP_BACK);
  apsis_code_end (lowering->watch);
}
