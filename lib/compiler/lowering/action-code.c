/* Lists of actions, as a host carries them out. What they send goes into jobs, which wait for room on the line. */
#include "compiler/lowering/action-code.h"

#include "compiler/actions.h"
#include "compiler/entry/editors.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/lowering/outputs.h"
#include "compiler/problems.h"
#include "compiler/values/expression.h"
#include "compiler/values/grid.h"
#include "compiler/values/sayings.h"
#include "compiler/values/store-code.h"

#include <math.h>

typedef struct
{
  ApsisLowering *lowering;
  ApsisCode *code;
  GByteArray *bytes; /* of the actions so far that only send something */
} Writer;

static void write_list (Writer *writer, const ApsisNode *node, const char *list);

static void
queue_bytes (Writer *writer)
{
  ApsisCode *job = writer->bytes->len > 0 ? apsis_code_new (writer->lowering->codes, 0) : NULL;

  if (job == NULL)
    return;
  apsis_lower_steps (writer->lowering, job, writer->bytes->data, writer->bytes->len);
  apsis_code_op_with (writer->code, APSIS_RT_OP_QUEUE, apsis_address (job));
  g_byte_array_set_size (writer->bytes, 0);
}

static void
report (const Writer *writer, const GError *error)
{
  apsis_report_error (writer->lowering->build, "expression", "%s", error->message);
}

void
apsis_lower_goto (ApsisLowering *lowering, ApsisCode *code, const ApsisNode *screen)
{
  guint index = 0;

  while (apsis_node_child (lowering->build->project, "screens", index) != screen)
    index++;
  apsis_code_op_with (code, APSIS_RT_OP_GO, apsis_constant (index));
}

static void
write_goto (Writer *writer, const ApsisNode *action)
{
  const ApsisNode *screen = apsis_build_follow (writer->lowering->build, action, "goto", "screens");

  if (screen != NULL)
    apsis_lower_goto (writer->lowering, writer->code, screen);
}

static void
write_back (Writer *writer, const ApsisNode *action)
{
  if (apsis_node_bool (action, "back"))
    apsis_code_op (writer->code, APSIS_RT_OP_BACK);
}

/* A chart takes a number for each trace, of which the change tells the first. */
static gboolean
write_literal (Writer *writer, const ApsisReference *target, const char *value, GError **error)
{
  const ApsisDeclaration *declaration = target->store->declaration;
  ApsisTerm arguments[1 + APSIS_MAX_INPUTS] = { target->index };
  double numbers[APSIS_MAX_INPUTS];
  const char *text;

  apsis_declaration_read (declaration, value, &text);
  if (text != NULL)
    {
      apsis_code_change_text (writer->code, target, apsis_text_constant (writer->lowering->codes, text));
      return TRUE;
    }
  if (!apsis_variable_parse (declaration->variable, value, numbers, error))
    return FALSE;
  for (guint i = 0; i < declaration->variable->n_inputs; i++)
    arguments[1 + i] = apsis_keep_on_grid (declaration->variable, apsis_constant (numbers[i]));
  apsis_code_do (writer->code, apsis_call_with (apsis_address (target->store->change), arguments,
                                                1 + declaration->variable->n_inputs));
  return TRUE;
}

static gboolean
write_setting (Writer *writer, const ApsisNode *action, GError **error)
{
  ApsisReference target;
  ApsisTerm value;
  gboolean is_text;

  if (!apsis_lower_reference (writer->lowering, apsis_node_text (action, "set"), FALSE, &target, error))
    return FALSE;
  if (!apsis_node_is_set (action, "to"))
    return write_literal (writer, &target, apsis_action_original (action), error);
  if (!apsis_lower_value (writer->lowering, apsis_node_text (action, "to"), target.store->declaration, &value, &is_text,
                          error))
    return FALSE;
  if (is_text)
    apsis_code_change_text (writer->code, &target, value);
  else
    apsis_code_change (writer->code, &target, apsis_keep_on_grid (target.store->declaration->variable, value));
  return TRUE;
}

static void
write_set (Writer *writer, const ApsisNode *action)
{
  const ApsisBuild *build = writer->lowering->build;
  g_autoptr (GError) error = NULL;

  /* What is wrong with one that a display carries out has been said already. */
  if (!write_setting (writer, action, &error)
      && (apsis_action_needs_host (build->scope, action) || build->scene->result->popup || writer->code->blocks != NULL
          || !apsis_bundle_has_errors (build->bundle)))
    report (writer, error);
}

static void
write_if (Writer *writer, const ApsisNode *action)
{
  g_autoptr (GError) error = NULL;
  ApsisTerm condition = apsis_constant (0);

  if (!apsis_lower_condition (writer->lowering, apsis_node_text (action, "if"), &condition, &error))
    report (writer, error);
  apsis_code_if (writer->code, condition);
  write_list (writer, action, "then");
  if (apsis_node_is_set (action, "else"))
    {
      apsis_code_else (writer->code);
      write_list (writer, action, "else");
    }
  apsis_code_end (writer->code);
}

static void
write_edit (Writer *writer, const ApsisNode *action)
{
  apsis_lower_edit (writer->lowering, writer->code, action, apsis_node_text (action, "edit"),
                    apsis_node_text (action, "title"), NULL);
}

static void
write_send (Writer *writer, const ApsisNode *action)
{
  g_autoptr (GString) data = apsis_action_dup_sent (action);

  if (data->len > APSIS_MAX_SENT)
    apsis_report_error (writer->lowering->build, "value", _ ("An action can send at most %d bytes."), APSIS_MAX_SENT);
  else if (data->len > 0)
    apsis_code_data (writer->code, (const guint8 *) data->str, data->len);
}

static void
write_wait (Writer *writer, const ApsisNode *action)
{
  apsis_code_wait (writer->code, apsis_node_int (action, "wait"));
}

static void
write_action (Writer *writer, const ApsisNode *action)
{
  static const struct
  {
    const char *name;
    void (*write) (Writer *writer, const ApsisNode *action);
  } ways[] = {
    { .name = "goto", .write = write_goto }, { .name = "back", .write = write_back },
    { .name = "set", .write = write_set },   { .name = "if", .write = write_if },
    { .name = "send", .write = write_send }, { .name = "wait", .write = write_wait },
    { .name = "edit", .write = write_edit },
  };

  GByteArray *out;

  for (guint i = 0; i < G_N_ELEMENTS (ways); i++)
    if (g_str_equal (apsis_node_kind (action)->name, ways[i].name))
      {
        queue_bytes (writer);
        ways[i].write (writer, action);
        return;
      }
  out = apsis_build_redirect (writer->lowering->build, writer->bytes);
  apsis_emit_action (writer->lowering->build, action);
  apsis_build_redirect (writer->lowering->build, out);
  apsis_lower_remembering (writer->lowering, writer->code, action);
}

static void
write_list (Writer *writer, const ApsisNode *node, const char *list)
{
  for (guint i = 0; i < apsis_node_count (node, list); i++)
    {
      const ApsisNode *action = apsis_node_child (node, list, i);

      writer->lowering->needs_host |= apsis_action_needs_host (writer->lowering->scope, action);
      if (apsis_action_is_finished (writer->lowering->build, action))
        write_action (writer, action);
    }
  queue_bytes (writer);
}

ApsisCode *
apsis_lower_action_list (ApsisLowering *lowering, const ApsisNode *node, const char *list)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  Writer writer = { .lowering = lowering, .bytes = bytes };

  if (!apsis_node_is_set (node, list))
    return NULL;
  writer.code = apsis_code_new (lowering->codes, 0);
  write_list (&writer, node, list);
  return writer.code;
}
