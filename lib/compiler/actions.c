/* What a touch, a key or entering a screen can set off. */
#include "compiler/actions.h"

#include "base/files.h"
#include "compiler/build.h"
#include "compiler/dialect-table.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/paint/text-block.h"
#include "compiler/problems.h"
#include "compiler/properties.h"
#include "compiler/scripts.h"
#include "compiler/values/expression.h"
#include "project/expression-names.h"

/* A list of actions, part of the way through. */
typedef struct
{
  ApsisBuild *build;
  const ApsisScene *scene; /* the one that shows by now; NULL if it is not being compiled */
  gsize shown_size;
  int beeping; /* the milliseconds of a beep that no wait has followed yet */
} Sequence;

typedef struct
{
  void (*compile) (Sequence *sequence, const ApsisNode *action); /* NULL for one that only a host carries out */
  ApsisCapabilities needs;
} ActionClass;

static void
compile_goto (Sequence *sequence, const ApsisNode *action)
{
  ApsisBuild *build = sequence->build;
  const ApsisNode *screen = apsis_build_follow (build, action, "goto", "screens");
  guint index = 0;

  if (screen == NULL)
    return;
  while (index < build->scenes->len && ((ApsisScene *) build->scenes->pdata[index])->node != screen)
    index++;
  sequence->scene = index < build->scenes->len ? build->scenes->pdata[index] : NULL;
  sequence->shown_size = MIN (sequence->shown_size, build->out->len);
  if (apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_emit_run (build, screen);
}

static void
compile_run (Sequence *sequence, const ApsisNode *action)
{
  const ApsisNode *script = apsis_build_follow (sequence->build, action, "run", "scripts");

  if (script == NULL)
    return;
  apsis_emit_run (sequence->build, script);
  sequence->build->dialect->screens->set_defaults (sequence->build);
}

static void
set_piece (ApsisBuild *build, const ApsisPiece *piece, const char *value)
{
  const ApsisBinding *binding = piece->binding;
  g_autoptr (ApsisDeclaration) own = apsis_declare_widget (piece->node, binding->name);
  g_autoptr (GError) error = NULL;
  double numbers[APSIS_MAX_INPUTS];

  own->variable->n_inputs = binding->n_inputs;
  if (binding->by_row)
    apsis_report_warning (
        build, "too-new",
        _ ("Before firmware 8.3 an action can only write over the last line of “%s”. Let the host add the line."),
        binding->name);
  if (!own->holds_text && !apsis_variable_parse (own->variable, value, numbers, &error))
    apsis_report_error (build, "value", "%s", error->message);
  else
    apsis_piece_put_value (build, piece, value, build->out);
  if (binding->font != NULL)
    apsis_check_codes (build, binding->font, value);
}

/* A value is drawn over whatever lies on its widget. */
static void
draw_what_lies_on (ApsisBuild *build, const ApsisScene *scene, guint index)
{
  ApsisRect area = ((const ApsisPiece *) scene->pieces->pdata[index])->bounds;

  for (guint i = index + 1; i < scene->parts->len; i++)
    {
      const ApsisPiece *piece = apsis_part_piece (scene->parts->pdata[i], APSIS_MOMENT_START);

      if (piece == NULL || piece->binding != NULL || piece->live || !apsis_rect_overlaps (piece->bounds, area))
        continue;
      g_byte_array_append (build->out, piece->bytes->data, piece->bytes->len);
      area = apsis_rect_union (area, piece->bounds);
    }
}

static void
compile_set (Sequence *sequence, const ApsisNode *action)
{
  ApsisBuild *build = sequence->build;
  gboolean found = FALSE;

  if (sequence->scene == NULL)
    return;
  for (guint i = 0; i < sequence->scene->pieces->len; i++)
    {
      const ApsisPiece *piece = sequence->scene->pieces->pdata[i];

      if (piece->binding == NULL || !apsis_names_match (piece->binding->name, apsis_node_text (action, "set")))
        continue;
      found = TRUE;
      if (apsis_part_piece (sequence->scene->parts->pdata[i], APSIS_MOMENT_START) == NULL)
        continue;
      set_piece (build, piece, apsis_node_text (action, "value"));
      draw_what_lies_on (build, sequence->scene, i);
    }
  if (!found && apsis_scope_find (build->scope, apsis_node_text (action, "set")) == NULL)
    apsis_report_error (build, "broken-reference", _ ("Screen “%s” has no widget “%s” that can be set."),
                        sequence->scene->result->name, apsis_node_text (action, "set"));
}

static gboolean
has_part (ApsisBuild *build, guint number, guint count, gboolean led)
{
  if (number <= count)
    return TRUE;
  apsis_report_error (build, "unsupported", led ? _ ("A %s has no LED %u.") : _ ("A %s has no output %u."),
                      build->target.model->name, number);
  return FALSE;
}

static void
compile_output (Sequence *sequence, const ApsisNode *action)
{
  int number = apsis_node_int (action, "output");

  if (has_part (sequence->build, number, sequence->build->target.model->outputs, FALSE))
    sequence->build->dialect->actions->set_output (sequence->build, number, apsis_node_bool (action, "on"));
}

guint
apsis_led_action_outputs (const ApsisNode *action)
{
  /* For green, red, yellow and off. A colour lights while its output is low. */
  static const guint outputs[] = { 1, 2, 0, 3 };

  return outputs[apsis_node_choice (action, "colour")];
}

static void
compile_led (Sequence *sequence, const ApsisNode *action)
{
  int number = apsis_node_int (action, "led");

  if (!has_part (sequence->build, number, sequence->build->target.model->leds, TRUE))
    return;
  for (int i = 0; i < 2; i++)
    sequence->build->dialect->actions->set_output (sequence->build, 2 * number - 1 + i,
                                                   apsis_led_action_outputs (action) >> i & 1);
}

static void
compile_backlight (Sequence *sequence, const ApsisNode *action)
{
  sequence->build->dialect->actions->set_backlight (sequence->build, apsis_node_int (action, "backlight"));
}

static void
compile_beep (Sequence *sequence, const ApsisNode *action)
{
  sequence->beeping = apsis_node_int (action, "milliseconds");
  sequence->build->dialect->actions->beep (sequence->build, apsis_node_int (action, "beep"), sequence->beeping);
}

GString *
apsis_action_dup_sent (const ApsisNode *action)
{
  GString *text = g_string_new (apsis_node_text (action, "send"));
  gsize count;
  const gint32 *bytes = apsis_node_ints (action, "bytes", &count);

  for (gsize i = 0; i < count; i++)
    g_string_append_c (text, (char) bytes[i]);
  return text;
}

static void
compile_send (Sequence *sequence, const ApsisNode *action)
{
  ApsisBuild *build = sequence->build;
  g_autoptr (GString) text = apsis_action_dup_sent (action);

  if (apsis_build_can (build, APSIS_CAN_SCRIPTS) && text->len <= APSIS_MAX_SENT)
    build->dialect->actions->send (build, text);
}

static void
compile_wait (Sequence *sequence, const ApsisNode *action)
{
  sequence->shown_size = MIN (sequence->shown_size, sequence->build->out->len);
  if (apsis_build_can (sequence->build, APSIS_CAN_SCRIPTS))
    sequence->build->dialect->actions->wait (sequence->build, apsis_node_int (action, "wait"), sequence->beeping);
  sequence->beeping = 0;
}

gboolean
apsis_action_needs_host (ApsisScope *scope, const ApsisNode *action)
{
  const ApsisNode *screen =
      apsis_node_has (action, "goto")
          ? apsis_node_child_named (apsis_scope_project (scope), "screens", apsis_node_text (action, "goto"))
          : NULL;
  const ApsisDeclaration *target = NULL;

  if (!apsis_node_has (action, "set"))
    return ((const ActionClass *) apsis_node_kind (action)->behaviour)->compile == NULL
           || (screen != NULL && apsis_node_bool (screen, "popup"));
  if (apsis_node_count (apsis_scope_project (scope), "variables") > 0)
    target = apsis_scope_follow (scope, apsis_node_text (action, "set"));
  return apsis_node_is_set (action, "to") || (target != NULL && target->variable->kind == NULL);
}

gboolean
apsis_action_is_finished (ApsisBuild *build, const ApsisNode *action)
{
  const ApsisKind *kind = apsis_node_kind (action);

  if ((kind->properties[0].type != APSIS_PROPERTY_REFERENCE && !(kind->properties[0].flags & APSIS_PROPERTY_EXPRESSION))
      || apsis_node_is_set (action, kind->name))
    return TRUE;
  apsis_report_warning (build, "unfinished", _ ("Its action “%s” names nothing yet, and is left out."),
                        _ (kind->label));
  return FALSE;
}

void
apsis_emit_action (ApsisBuild *build, const ApsisNode *action)
{
  ((const ActionClass *) apsis_node_kind (action)->behaviour)->compile (&(Sequence){ .build = build }, action);
}

gsize
apsis_emit_actions (ApsisBuild *build, const ApsisNode *node, const char *list)
{
  Sequence sequence = { .build = build, .scene = build->scene, .shown_size = G_MAXSIZE };

  for (guint i = 0; i < apsis_node_count (node, list); i++)
    {
      const ApsisNode *action = apsis_node_child (node, list, i);

      if (apsis_action_is_finished (build, action) && !apsis_action_needs_host (build->scope, action))
        ((const ActionClass *) apsis_node_kind (action)->behaviour)->compile (&sequence, action);
    }
  return MIN (sequence.shown_size, build->out->len);
}

gboolean
apsis_action_suits (const ApsisKind *kind, const ApsisTarget *target)
{
  const ActionClass *class = kind->behaviour;

  return apsis_target_can (target, class->needs) && (class->compile != compile_led || target->model->leds > 0);
}

/* clang-format off */
#define ACTION(key, title, sentence, capabilities, ...) \
  &(const ApsisKind){ .name = #key, .role = "action", .label = (title), .help = (sentence), \
                      .behaviour = &(const ActionClass){ .compile = compile_##key, .needs = (capabilities) }, \
                      .properties = (const ApsisProperty[]){ __VA_ARGS__, END_PROPERTIES } }

#define HOST_ACTION(key, title, sentence, ...) \
  &(const ApsisKind){ .name = (key), .role = "action", .label = (title), .help = (sentence), .format = 2, \
                      .behaviour = &(const ActionClass){ .compile = NULL }, \
                      .properties = (const ApsisProperty[]){ __VA_ARGS__, END_PROPERTIES } }
#define BRANCH(key, title, sentence) PROPERTY (LIST, key, title, sentence, .family = &apsis_action_family, .maximum = 256)

const ApsisFamily apsis_action_family = {
  .name = "action", .style = APSIS_FAMILY_BY_KEY,
  .kinds = (const ApsisKind *const[]){
    ACTION (goto, N_ ("Go to a screen"), N_ ("Shows another screen."), 0,
            PROPERTY (REFERENCE, "goto", N_ ("Screen"), N_ ("The screen to show."), .refers = "screen")),
    ACTION (run, N_ ("Run a script"), N_ ("Runs one of the project’s scripts."), 0,
            PROPERTY (REFERENCE, "run", N_ ("Script"), N_ ("The script to run."), .refers = "script")),
    ACTION (set, N_ ("Set a value"), N_ ("Changes a variable, or a widget that has none."), 0,
            PROPERTY (REFERENCE, "set", N_ ("Variable"), N_ ("The variable or widget to change."), .refers = "widget",
                      .flags = APSIS_PROPERTY_EXPRESSION),
            PROPERTY (TEXT, "value", N_ ("Value"), N_ ("Text, a number, or the name of a state."), .flags = 0),
            EXPRESSION_PROPERTY ("to", N_ ("To"), N_ ("An expression, in place of the value. This needs a host."), .needs = 0)),
    HOST_ACTION ("if", N_ ("If"), N_ ("Chooses between two lists of actions. This needs a host."),
                 EXPRESSION_PROPERTY ("if", N_ ("If"), N_ ("The condition."), .needs = 0),
                 BRANCH ("then", N_ ("Then"), N_ ("What happens if it holds.")),
                 BRANCH ("else", N_ ("Else"), N_ ("What happens if it does not."))),
    HOST_ACTION ("edit", N_ ("Edit a value"), N_ ("Lets the operator enter a variable’s value. This needs a host."),
                 PROPERTY (REFERENCE, "edit", N_ ("Variable"), N_ ("The variable or widget to change."),
                           .refers = "widget", .flags = APSIS_PROPERTY_EXPRESSION),
                 PROPERTY (TEXT, "title", N_ ("Title"), N_ ("What the editor calls it, in place of the variable’s title."),
                           .flags = 0)),
    HOST_ACTION ("back", N_ ("Go back"), N_ ("Closes the pop-up, or shows the screen before. This needs a host."),
                 PROPERTY (BOOL, "back", N_ ("Go back"), N_ ("Always true."), .default_number = TRUE,
                           .flags = APSIS_PROPERTY_HIDDEN)),
    ACTION (output, N_ ("Set an output"), N_ ("Switches a general-purpose output."), APSIS_CAN_OUTPUTS,
            PROPERTY (INT, "output", N_ ("Output"), N_ ("Its number, from 1."), RANGE (1, 32, 1)),
            PROPERTY (BOOL, "on", N_ ("On"), N_ ("Whether it goes high."), .default_number = TRUE)),
    ACTION (led, N_ ("Light an LED"), N_ ("Gives one of the front panel’s LEDs a colour."), APSIS_CAN_OUTPUTS,
            PROPERTY (INT, "led", N_ ("LED"), N_ ("Its number, from 1."), RANGE (1, APSIS_MAX_LEDS, 1)),
            PROPERTY (CHOICE, "colour", N_ ("Colour"), N_ ("How it is lit."),
                      CHOICES ({ "green", N_ ("Green") }, { "red", N_ ("Red") }, { "yellow", N_ ("Yellow") },
                               { "off", N_ ("Off") }))),
    ACTION (backlight, N_ ("Set the backlight"), N_ ("Changes the brightness, until power-off."), 0,
            PROPERTY (INT, "backlight", N_ ("Brightness"), N_ ("0 is off."), RANGE (0, 255, 255))),
    ACTION (beep, N_ ("Beep"), N_ ("Sounds the buzzer."), APSIS_CAN_BUZZER,
            PROPERTY (INT, "beep", N_ ("Hertz"), N_ ("The pitch."), RANGE (20, 20000, 880)),
            PROPERTY (INT, "milliseconds", N_ ("Milliseconds"), N_ ("How long it lasts."), RANGE (1, 65535, 100))),
    ACTION (send, N_ ("Send to the host"), N_ ("Sends up to 32 bytes, which host code hands on as one event."),
            0,
            PROPERTY (TEXT, "send", N_ ("Text"), N_ ("Sent as UTF-8."), .flags = 0),
            PROPERTY (INTS, "bytes", N_ ("Bytes"), N_ ("Sent after the text."), RANGE (0, 255, 0))),
    ACTION (wait, N_ ("Wait"), N_ ("Holds back the next action, and all else."), 0,
            PROPERTY (INT, "wait", N_ ("Milliseconds"), N_ ("How long it lasts."), RANGE (1, 65535, 1000))),
    NULL,
  },
};

/* clang-format on */

/* Whether it sets a number to something that follows from that number. */
static gboolean
steps_a_number (ApsisScope *scope, const ApsisNode *action)
{
  const ApsisDeclaration *target =
      apsis_node_has (action, "to") ? apsis_scope_follow (scope, apsis_node_text (action, "set")) : NULL;
  const char *at =
      target != NULL && target->variable->type == APSIS_VARIABLE_NUMBER ? apsis_node_text (action, "to") : "";

  for (const char *start = apsis_expression_next_name (&at); start != NULL; start = apsis_expression_next_name (&at))
    {
      g_autofree char *name = g_strndup (start, at - start);

      if (apsis_scope_find (scope, name) == target)
        return TRUE;
    }
  return FALSE;
}

gboolean
apsis_widget_repeats (ApsisScope *scope, const ApsisNode *widget)
{
  if (apsis_widget_is (widget, APSIS_WIDGET_REPEATS))
    return TRUE;
  if (!apsis_node_has (widget, "repeat"))
    return FALSE;
  if (apsis_node_is_set (widget, "repeat"))
    return g_str_equal (apsis_node_text (widget, "repeat"), "yes");
  for (guint i = 0; apsis_widget_is (widget, APSIS_WIDGET_KEY) && i < apsis_node_count (widget, "on-press"); i++)
    if (steps_a_number (scope, apsis_node_child (widget, "on-press", i)))
      return TRUE;
  return FALSE;
}
