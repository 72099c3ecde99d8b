/* What a host sets besides the glass. */
#include "compiler/lowering/outputs.h"

#include "compiler/actions.h"
#include "compiler/dialect-table.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/scripts.h"
#include "program/table.h"

static guint
count_outputs (const ApsisLowering *lowering)
{
  return lowering->build->target.model->outputs;
}

static ApsisCell
backlight (const ApsisLowering *lowering)
{
  return lowering->outputs->backlight;
}

/* All the outputs are one item, as they are few and short. */
GPtrArray *
apsis_lower_outputs (ApsisLowering *lowering)
{
  ApsisCode *outputs = apsis_code_new (lowering->codes, 0), *light = apsis_code_new (lowering->codes, 0);
  ApsisCell number = apsis_code_let (outputs, apsis_constant (count_outputs (lowering)));
  GPtrArray *items = g_ptr_array_new ();
  ApsisTerm state;

  lowering->outputs->backlight = apsis_codes_allocate (lowering->codes, APSIS_CELL_NUMBER, 1);
  lowering->outputs->states = apsis_codes_allocate (lowering->codes, APSIS_CELL_BYTE, count_outputs (lowering) + 1);
  state = apsis_load_at (lowering->outputs->states, apsis_load (number));
  apsis_code_while (outputs, apsis_load (number));
  apsis_code_if (outputs, state);
  apsis_lower_into (lowering, outputs);
  if (count_outputs (lowering) > 0)
    lowering->build->dialect->line->set_output (lowering->build, outputs, apsis_load (number), apsis_plus (state, -1));
  apsis_code_end (outputs);
  apsis_code_store (outputs, number, apsis_plus (apsis_load (number), -1));
  apsis_code_end (outputs);

  apsis_code_return_if (light, apsis_not (apsis_load (backlight (lowering))));
  apsis_lower_into (lowering, light);
  lowering->build->dialect->line->set_backlight (lowering->build, light,
                                                 apsis_plus (apsis_load (backlight (lowering)), -1));
  lowering->build->out = NULL;
  g_ptr_array_add (items, light);
  if (count_outputs (lowering) > 0)
    g_ptr_array_add (items, outputs);
  return items;
}

static void
remember_output (ApsisLowering *lowering, ApsisCode *code, guint number, gboolean on)
{
  if (number <= count_outputs (lowering))
    apsis_code_store (code, apsis_cell_after (lowering->outputs->states, number), apsis_constant (1 + (on != 0)));
}

void
apsis_lower_remembering (ApsisLowering *lowering, ApsisCode *code, const ApsisNode *action)
{
  if (apsis_node_has (action, "backlight"))
    apsis_code_store (code, backlight (lowering), apsis_constant (1 + apsis_node_int (action, "backlight")));
  else if (apsis_node_has (action, "output"))
    remember_output (lowering, code, apsis_node_int (action, "output"), apsis_node_bool (action, "on"));
  for (guint i = 0; apsis_node_has (action, "led") && i < 2; i++)
    remember_output (lowering, code, 2 * apsis_node_int (action, "led") - 1 + i,
                     apsis_led_action_outputs (action) >> i & 1);
}

static ApsisTerm
argument (guint index)
{
  return apsis_load (apsis_argument (index));
}

static ApsisCode *
routine_for_one_of (ApsisLowering *lowering, guint first, guint count)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 2);

  if (count == 0)
    return NULL;
  apsis_code_return_if (
      code, apsis_not (apsis_equal (argument (0),
                                    apsis_spread (argument (0), first, first + count - 1, first, first + count - 1))));
  return code;
}

/* A colour lights while its output is low: green is the second output, and red the first. */
static ApsisCode *
write_led_setter (ApsisLowering *lowering, const ApsisCode *set_output)
{
  ApsisCode *code = routine_for_one_of (lowering, 1, set_output != NULL ? lowering->build->target.model->leds : 0);
  ApsisTerm second = apsis_times (argument (0), 2);

  if (code == NULL)
    return NULL;
  apsis_code_do (code, apsis_call (set_output, apsis_plus (second, -1),
                                   apsis_less (argument (1), apsis_constant (APSIS_LED_RED))));
  apsis_code_do (code, apsis_call (set_output, second, apsis_not (apsis_modulo (argument (1), apsis_constant (2)))));
  return code;
}

static ApsisCode *
write_beeper (ApsisLowering *lowering)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 2), *job = apsis_code_new (lowering->codes, 0);
  ApsisCell sound;

  if (!apsis_build_can (lowering->build, APSIS_CAN_BUZZER))
    return NULL;
  sound = apsis_codes_allocate (lowering->codes, APSIS_CELL_NUMBER, 2);
  apsis_lower_into (lowering, job);
  lowering->build->dialect->line->beep (lowering->build, job, apsis_load (sound),
                                        apsis_load (apsis_cell_after (sound, 1)));
  for (guint i = 0; i < 2; i++)
    apsis_code_store (code, apsis_cell_after (sound, i), apsis_clamp (argument (i), 0, G_MAXUINT16));
  apsis_code_op_with (code, APSIS_RT_OP_QUEUE, apsis_address (job));
  return code;
}

static ApsisCode *
write_runner (ApsisLowering *lowering)
{
  ApsisBuild *build = lowering->build;
  guint count = apsis_node_count (build->project, "scripts");
  ApsisCode *code = routine_for_one_of (lowering, 0, count), *jobs = apsis_table_new (lowering->codes);

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GByteArray) bytes = g_byte_array_new ();
      ApsisCode *job = apsis_code_new (lowering->codes, 0);

      build->out = bytes;
      apsis_emit_run (build, apsis_node_child (build->project, "scripts", i));
      build->dialect->screens->set_defaults (build);
      apsis_lower_steps (lowering, job, bytes->data, bytes->len);
      apsis_table_add_address (jobs, job);
    }
  if (code != NULL)
    apsis_code_op_with (code, APSIS_RT_OP_QUEUE, apsis_table_word (jobs, argument (0)));
  return code;
}

void
apsis_lower_output_routines (ApsisLowering *lowering, ApsisCode **routines)
{
  ApsisCode *set_output = routine_for_one_of (lowering, 1, count_outputs (lowering));
  ApsisCode *set_backlight = apsis_code_new (lowering->codes, 1);

  if (set_output != NULL)
    apsis_code_store_at (set_output, lowering->outputs->states, argument (0),
                         apsis_subtract (apsis_constant (2), apsis_not (argument (1))));
  apsis_code_store (set_backlight, backlight (lowering), apsis_spread (argument (0), 0, 255, 1, 256));
  routines[APSIS_ROUTINE_SET_OUTPUT] = set_output;
  routines[APSIS_ROUTINE_SET_BACKLIGHT] = set_backlight;
  routines[APSIS_ROUTINE_SET_LED] = write_led_setter (lowering, set_output);
  routines[APSIS_ROUTINE_BEEP] = write_beeper (lowering);
  routines[APSIS_ROUTINE_RUN] = write_runner (lowering);
  lowering->build->out = NULL;
}
