/* The fields of a program's image. */
#include "compiler/lowering/line-code.h"

#include "compiler/dialect-table.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/lowering/seal.h"
#include "compiler/problems.h"
#include "compiler/start-settings.h"
#include "program/table.h"
#include "project/tree.h"

/* More than any command takes that a host sends, besides its text. */
#define PADDING 16
/* Milliseconds. Without scripts a restart shows only as an answer that is missing, so the questions come more often. */
#define PERIOD 500
#define PERIOD_WITHOUT_SCRIPTS 200
/* Bytes a second: half of what the slowest display is believed to take. */
#define SAFE_PACE 4800

static ApsisCode *
begin_routine (ApsisLowering *lowering)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 1);

  apsis_lower_into (lowering, code);
  return code;
}

static ApsisCode *
write_asking (ApsisLowering *lowering, const ApsisCode *seal)
{
  ApsisCode *code = begin_routine (lowering);

  apsis_code_if (code, apsis_load (apsis_argument (0)));
  apsis_append_repeated (code->out, 0, PADDING);
  apsis_code_end (code);
  if (apsis_build_can (lowering->build, APSIS_CAN_SCRIPTS))
    lowering->build->dialect->line->ask (lowering->build);
  else
    apsis_ask_for_seal_file (lowering->build, code, seal);
  return code;
}

static ApsisCode *
write_marking (ApsisLowering *lowering)
{
  ApsisCode *code = begin_routine (lowering);

  if (apsis_build_can (lowering->build, APSIS_CAN_SCRIPTS))
    apsis_cmd_read_scratchpad (apsis_out (lowering->build), APSIS_NOTE_PLACE + APSIS_RT_NOTE_CLAIM, 1);
  else
    for (guint i = 0; i < 2; i++)
      apsis_cmd_get_module_type (apsis_out (lowering->build));
  return code;
}

static ApsisCode *
write_claiming (ApsisLowering *lowering)
{
  g_autoptr (GBytes) claim = g_bytes_new ((guint8[]){ 0, APSIS_RT_CLAIMED }, 2);
  ApsisCode *code = begin_routine (lowering);

  apsis_cmd_write_scratchpad (apsis_out (lowering->build), APSIS_NOTE_PLACE + APSIS_RT_NOTE_OWNER, claim);
  apsis_code_fill (code, code->out->len - 2, 1, apsis_load (apsis_argument (0)));
  return code;
}

static ApsisCode *
write_routine (ApsisLowering *lowering, guint field, const ApsisCode *seal)
{
  ApsisBuild *build = lowering->build;
  gboolean scripts = apsis_build_can (build, APSIS_CAN_SCRIPTS);
  ApsisCode *code = begin_routine (lowering);

  if (field == APSIS_RT_ASK || field == APSIS_RT_MARK)
    return field == APSIS_RT_ASK ? write_asking (lowering, seal) : write_marking (lowering);
  if (field == APSIS_RT_CLAIM)
    return scripts ? write_claiming (lowering) : NULL;
  if (field == APSIS_RT_TAKE_OVER && !scripts)
    apsis_code_put (code, build->bundle->startup);
  if (field == APSIS_RT_TAKE_OVER)
    build->dialect->line->take_over (build);
  else if (field == APSIS_RT_FINISH && build->dialect->line->show_held != NULL)
    build->dialect->line->show_held (build);
  else if (field == APSIS_RT_CLEAR)
    apsis_cmd_clear_screen (apsis_out (build));
  else if (field == APSIS_RT_DELAY && scripts)
    build->dialect->line->delay (build, code, apsis_load (apsis_argument (0)));
  return code;
}

/* A project is often built for the plain model, and runs on its USB or RS422 version. */
static ApsisCode *
list_answers (ApsisLowering *lowering)
{
  const ApsisModel *own = lowering->build->target.model;
  const GPtrArray *models = apsis_models ();
  ApsisCode *table = apsis_table_new (lowering->codes);

  for (guint i = 0; !apsis_build_can (lowering->build, APSIS_CAN_SCRIPTS) && i < models->len; i++)
    {
      const ApsisModel *model = models->pdata[i];

      if ((model->variant_of != NULL ? model->variant_of : model) == (own->variant_of != NULL ? own->variant_of : own))
        for (guint j = 0; j < model->module_types->len; j++)
          apsis_table_add_byte (table, g_array_index (model->module_types, guint, j));
    }
  apsis_table_add_byte (table, 0);
  return table;
}

static ApsisCode *
list_keys (ApsisLowering *lowering)
{
  const ApsisKeypad *keypad = lowering->build->target.model->keypad;
  ApsisCode *table = apsis_table_new (lowering->codes);

  for (guint i = 0; apsis_build_hears_keys (lowering->build) && i < keypad->n_keys; i++)
    apsis_table_add_byte (table, keypad->keys[i].index + 1);
  apsis_table_add_byte (table, 0);
  return table;
}

/* A script that has the display report the places of touches shows that the host program wants them. */
static gboolean
wants_touches (const ApsisBuild *build)
{
  return apsis_build_can (build, APSIS_CAN_TOUCH) && build->scripts_report_touches;
}

gboolean
apsis_popups_crowd (const ApsisBuild *build)
{
  guint count = 0;

  for (guint i = 0; i < build->scenes->len; i++)
    count += ((const ApsisScene *) build->scenes->pdata[i])->result->popup != FALSE;
  return count >= APSIS_RT_LAYERS;
}

static guint
traits_of (const ApsisLowering *lowering)
{
  const ApsisBuild *build = lowering->build;

  return build->dialect->line->traits | (apsis_build_can (build, APSIS_CAN_SCRIPTS) ? APSIS_RT_HAS_SCRIPTS : 0)
         | (apsis_build_can (build, APSIS_CAN_TOUCH) ? APSIS_RT_HAS_TOUCH : 0)
         | (lowering->needs_host ? APSIS_RT_NEEDS_HOST : 0)
         | (apsis_key_reporting (build) >> APSIS_PHASE_RELEASE & 1 ? APSIS_RT_KEYS_RELEASE : 0)
         | (wants_touches (build) ? APSIS_RT_TELLS_TOUCHES : 0) | (apsis_popups_crowd (build) ? APSIS_RT_CROWDS : 0);
}

ApsisCode *
apsis_lower_fields (ApsisLowering *lowering, ApsisCode *const *parts)
{
  ApsisBuild *build = lowering->build;
  ApsisCode *table = apsis_table_new (lowering->codes);

  apsis_table_add_word (table, traits_of (lowering));
  apsis_table_add_word (table, build->scenes->len);
  apsis_table_add_address (table, parts[APSIS_RT_SCREENS]);
  apsis_table_add_address (table, parts[APSIS_RT_OUTPUTS]);
  apsis_table_add_word (table, apsis_build_window (build));
  apsis_table_add_word (table, apsis_build_can (build, APSIS_CAN_SCRIPTS) ? PERIOD : PERIOD_WITHOUT_SCRIPTS);
  apsis_table_add_word (table, MIN (apsis_bundle_baud (build->bundle) / 10, SAFE_PACE));
  apsis_table_add_address (table, parts[APSIS_RT_SEAL]);
  apsis_table_add_address (table, list_answers (lowering));
  apsis_table_add_address (table, list_keys (lowering));
  apsis_table_add_address (table, lowering->init);
  apsis_table_add_address (table, parts[APSIS_RT_WATCH]);
  for (guint field = APSIS_RT_ASK; field < APSIS_RT_N_FIELDS; field++)
    apsis_table_add_address (table, write_routine (lowering, field, parts[APSIS_RT_SEAL]));
  build->out = NULL;
  return table;
}
