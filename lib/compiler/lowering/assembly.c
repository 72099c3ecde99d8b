/* Putting a project's program together. */
#include "compiler/lowering/assembly.h"

#include "compiler/entry/editors.h"
#include "compiler/lowering/action-code.h"
#include "compiler/lowering/control-table.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/lowering/edition-code.h"
#include "compiler/lowering/items.h"
#include "compiler/lowering/line-code.h"
#include "compiler/lowering/outputs.h"
#include "compiler/lowering/seal.h"
#include "compiler/lowering/settings-block.h"
#include "compiler/problems.h"
#include "compiler/values/expression.h"
#include "compiler/values/store-code.h"
#include "compiler/values/value-checks.h"
#include "program/linker.h"
#include "program/table.h"
#include "project/tree.h"

/* No display says that it shows this. */
#define NO_SCREEN_ID 0xFFFF

/* The roots of the image: these two, the program's routines, and then four for each variable. */
enum
{
  ROOT_FIELDS,
  ROOT_SEAL,
  ROOT_ROUTINES,
  ROOT_VARIABLES = ROOT_ROUTINES + APSIS_N_ROUTINES,
};

typedef struct
{
  ApsisLowering *lowering;
  ApsisCode *watch;
  guint screen_items;  /* the most that a screen has */
  GArray *popup_items; /* guint: how many each pop-up has */
} Assembly;

/* Text is kept as UTF-8. A project that has only narrow characters is not given room for wide ones throughout. */
static guint
widest_character (const ApsisNode *project)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (project, NULL);
  guint widest = 2;

  for (guint i = 0; i < nodes->len; i++)
    {
      const char *key = apsis_node_has_role (nodes->pdata[i], "variable") ? "sample" : "text";

      for (const char *at = apsis_node_has (nodes->pdata[i], key) ? apsis_node_text (nodes->pdata[i], key) : "";
           *at != '\0'; at = g_utf8_next_char (at))
        widest = MAX (widest, (guint) (g_utf8_next_char (at) - at));
    }
  return widest;
}

/* All that shares a name must be known before any of it is given memory. */
static void
declare_names (ApsisLowering *lowering)
{
  const ApsisBuild *build = lowering->build;

  if (apsis_node_count (build->project, "variables") > 0)
    lowering->character_size =
        MAX (apsis_build_is_further (build) ? lowering->character_size : 0, widest_character (build->project));
  for (guint i = 0; i < apsis_node_count (build->project, "variables"); i++)
    apsis_lower_declaration (lowering, apsis_declare_variable (apsis_node_child (build->project, "variables", i)));
  for (guint i = 0; i < build->scenes->len; i++)
    {
      const ApsisScene *scene = build->scenes->pdata[i];

      for (guint j = 0; j < scene->parts->len; j++)
        {
          const ApsisPart *part = scene->parts->pdata[j];

          for (guint look = 0; look < part->pieces->len; look++)
            apsis_lower_own_name (lowering, part->pieces->pdata[look]);
        }
    }
}

/* A pop-up opens when its condition comes to hold, not while it does: the operator may close it. */
static guint
watch_popup (Assembly *assembly, const ApsisNode *screen)
{
  ApsisLowering *lowering = assembly->lowering;
  g_autoptr (GError) error = NULL;
  ApsisTerm condition;
  ApsisCell held, holds = apsis_argument (0);
  gboolean is_new;

  if (!apsis_node_is_set (screen, "open-if") || !apsis_node_bool (screen, "popup"))
    return 0;
  if (!apsis_lower_condition (lowering, apsis_node_text (screen, "open-if"), &condition, &error))
    {
      apsis_report_error (lowering->build, "expression", "%s", error->message);
      return 0;
    }
  held = apsis_lower_memory (lowering, screen, "held", APSIS_CELL_BYTE, 1, &is_new);
  if (!is_new)
    return held.place;
  apsis_code_store (assembly->watch, holds, apsis_not (apsis_not (condition)));
  apsis_code_if (assembly->watch, apsis_less (apsis_load (held), apsis_load (holds)));
  apsis_lower_goto (lowering, assembly->watch, screen);
  apsis_code_end (assembly->watch);
  condition = apsis_load (holds);
  if (apsis_popups_crowd (lowering->build))
    condition = apsis_multiply (condition, apsis_maximum (apsis_load (held), apsis_constant (APSIS_RT_HOLDS)));
  apsis_code_store (assembly->watch, held, condition);
  return held.place;
}

static void
add_items (ApsisCode *record, const GPtrArray *items)
{
  apsis_table_add_word (record, items->len);
  for (guint i = 0; i < items->len; i++)
    apsis_table_add_address (record, items->pdata[i]);
}

/* What widgets do when a screen is entered comes before its own actions. Most do nothing. */
static ApsisCode *
finish_entering (ApsisCode *enter, ApsisCode *actions)
{
  if (enter->tokens->len == 1)
    return actions;
  apsis_code_act (enter, actions);
  return enter;
}

static ApsisCode *
write_screen (Assembly *assembly)
{
  ApsisLowering *lowering = assembly->lowering;
  ApsisBuild *build = lowering->build;
  ApsisBundleScreen *result = build->scene->result;
  ApsisCode *record = apsis_table_new (lowering->codes), *box = apsis_table_new (lowering->codes);
  g_autoptr (GHashTable) controls = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) items = NULL;
  ApsisCode *actions, *table;
  gboolean others_need_host = lowering->needs_host, is_editor = apsis_scene_is_editor (build);

  lowering->needs_host = result->popup || apsis_node_is_set (build->scene->node, "timeout");
  apsis_check_values (lowering);
  build->node = build->scene->node;
  apsis_table_add_box (box, result->box);
  apsis_table_add_word (record, is_editor ? NO_SCREEN_ID : result->id);
  apsis_table_add_word (record, is_editor ? APSIS_RT_INTERNAL : 0);
  apsis_table_add_address (record, result->popup ? box : NULL);
  apsis_table_add_word (record, watch_popup (assembly, build->scene->node));
  apsis_table_add_word (record, apsis_node_int (build->scene->node, "timeout"));
  actions = apsis_lower_action_list (lowering, build->scene->node, "on-enter");
  lowering->watch = assembly->watch;
  lowering->enter = apsis_code_new (lowering->codes, 1);
  table = apsis_lower_controls (lowering, controls);
  items = apsis_lower_items (lowering, controls);
  apsis_table_add_address (record, finish_entering (lowering->enter, actions));
  apsis_table_add_address (record, table);
  add_items (record, items);
  if (result->popup)
    g_array_append_val (assembly->popup_items, items->len);
  else
    assembly->screen_items = MAX (assembly->screen_items, items->len);
  result->needs_host = lowering->needs_host;
  lowering->needs_host |= others_need_host;
  return record;
}

static int
compare_downwards (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) b - (int) *(const guint *) a;
}

/* Adds the present edition's screens to @records, and returns how many slots the items of all that can be open at once
 * need. */
static guint
write_edition (ApsisLowering *lowering, GPtrArray *records, ApsisCode *watch)
{
  g_autoptr (GArray) popup_items = g_array_new (FALSE, FALSE, sizeof (guint));
  Assembly assembly = { .lowering = lowering, .watch = watch, .popup_items = popup_items };
  guint slots = 0;

  for (guint i = 0; i < lowering->build->scenes->len; i++)
    {
      lowering->build->scene = lowering->build->scenes->pdata[i];
      g_ptr_array_add (records, write_screen (&assembly));
    }
  lowering->build->scene = NULL;
  lowering->build->node = NULL;
  g_array_sort (popup_items, compare_downwards);
  for (guint i = 0; i < MIN (popup_items->len, APSIS_RT_LAYERS - 1); i++)
    slots += g_array_index (popup_items, guint, i);
  return slots + assembly.screen_items;
}

/* Lists the items that show a variable behind those of their screens. What appends is drawn for each value anyway. */
static void
add_setters (const ApsisStore *store, const GPtrArray *records)
{
  const ApsisVariable *variable = store->declaration->variable;
  const ApsisCode *setters[] = { store->set, store->set_text };

  for (guint i = 0; i < variable->items->len && !variable->appends; i++)
    for (guint j = 0; j < G_N_ELEMENTS (setters); j++)
      {
        ApsisItemPlace place = g_array_index (variable->items, ApsisItemPlace, i);

        if (setters[j] == NULL)
          continue;
        apsis_table_add_address (records->pdata[place.screen], setters[j]);
        apsis_table_add_word (records->pdata[place.screen], place.index + 1);
        apsis_table_add_word (records->pdata[place.screen], place.item);
      }
}

/* Fills in @parts, by field, and returns how many slots are needed. */
static guint
write_screens (ApsisLowering *lowering, ApsisCode **parts)
{
  const GPtrArray *editions = lowering->build->editions;
  g_autoptr (GPtrArray) outputs = apsis_lower_outputs (lowering);
  g_autoptr (GPtrArray) records = g_ptr_array_new ();
  guint slots = 0;

  parts[APSIS_RT_WATCH] = apsis_code_new (lowering->codes, 1);
  parts[APSIS_RT_SCREENS] = apsis_table_new (lowering->codes);
  parts[APSIS_RT_OUTPUTS] = apsis_table_new (lowering->codes);
  for (guint field = 0; field < APSIS_RT_SCREEN_N_ITEMS; field++)
    apsis_table_add_word (parts[APSIS_RT_OUTPUTS], 0);
  add_items (parts[APSIS_RT_OUTPUTS], outputs);
  apsis_lower_edition_choice (lowering, parts[APSIS_RT_WATCH]);
  for (guint i = 0; i < editions->len; i++)
    {
      guint own;

      apsis_lowering_enter_edition (lowering, editions->pdata[i]);
      own = write_edition (lowering, records, parts[APSIS_RT_WATCH]);
      slots = MAX (slots, own);
    }
  apsis_lowering_enter_edition (lowering, editions->pdata[0]);
  for (guint i = 0; i < lowering->stores->len && !lowering->needs_host; i++)
    add_setters (lowering->stores->pdata[i], records);
  for (guint i = 0; i < records->len; i++)
    {
      if (!lowering->needs_host)
        apsis_table_add_word (records->pdata[i], 0);
      apsis_table_add_address (parts[APSIS_RT_SCREENS], records->pdata[i]);
    }
  return outputs->len + slots;
}

static void
add_variable_roots (ApsisLowering *lowering, GPtrArray *roots)
{
  for (guint i = 0; i < lowering->stores->len; i++)
    {
      ApsisStore *store = lowering->stores->pdata[i];
      ApsisCode *get, *get_text;

      apsis_store_finish (lowering, store, &get, &get_text);
      g_ptr_array_add (roots, store->set);
      g_ptr_array_add (roots, get);
      g_ptr_array_add (roots, store->set_text);
      g_ptr_array_add (roots, get_text);
    }
}

static void
take_addresses (ApsisLowering *lowering, ApsisProgram *program, const ApsisRtAddress *addresses)
{
  memcpy (program->routines, addresses + ROOT_ROUTINES, sizeof program->routines);
  addresses += ROOT_VARIABLES;
  for (guint i = 0; i < lowering->stores->len; i++)
    {
      ApsisDeclaration *declaration = ((ApsisStore *) lowering->stores->pdata[i])->declaration;
      ApsisVariable *variable = g_steal_pointer (&declaration->variable);

      variable->set = *addresses++;
      variable->get = *addresses++;
      variable->set_text = *addresses++;
      variable->get_text = *addresses++;
      g_ptr_array_add (program->variables, variable);
    }
  program->n_numbers = lowering->codes->n_numbers;
  program->n_bytes = lowering->codes->n_bytes;
  memcpy (program->uses, lowering->codes->uses, sizeof program->uses);
  program->needs_host = lowering->needs_host;
}

/* Until it is known, it is bytes that no other table has, so that none is stored in its place. */
static ApsisCode *
make_room_for_seal (ApsisCodes *codes)
{
  ApsisCode *table = apsis_table_new (codes);

  for (guint i = 0; i < APSIS_RT_SEAL_SIZE; i++)
    apsis_table_add_byte (table, 0xFF);
  return table;
}

void
apsis_assemble_program (ApsisBuild *build)
{
  g_autoptr (ApsisLowering) lowering = apsis_lowering_new (build->scope, build, APSIS_MOMENT_START);
  g_autoptr (ApsisProgram) program = apsis_program_new ();
  g_autoptr (GPtrArray) roots = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  g_autofree ApsisRtAddress *addresses = NULL;
  ApsisCode *parts[APSIS_RT_N_FIELDS] = { [APSIS_RT_SEAL] = make_room_for_seal (lowering->codes) };
  ApsisCode *routines[APSIS_N_ROUTINES] = { NULL };
  ApsisOutputs outputs;

  lowering->whole = TRUE;
  lowering->outputs = &outputs;
  for (guint i = 0; i < build->editions->len; i++)
    {
      apsis_lowering_enter_edition (lowering, build->editions->pdata[i]);
      declare_names (lowering);
    }
  apsis_lowering_enter_edition (lowering, build);
  apsis_check_variables (build);
  program->n_slots = write_screens (lowering, parts);
  apsis_lower_output_routines (lowering, routines);
  program->settings_size = apsis_lower_settings (lowering, routines);
  g_ptr_array_add (roots, apsis_lower_fields (lowering, parts));
  g_ptr_array_add (roots, parts[APSIS_RT_SEAL]);
  for (guint i = 0; i < APSIS_N_ROUTINES; i++)
    g_ptr_array_add (roots, routines[i]);
  add_variable_roots (lowering, roots);

  addresses = g_new (ApsisRtAddress, roots->len);
  program->image = apsis_codes_link (lowering->codes, roots, addresses, &error);
  if (program->image == NULL)
    {
      apsis_report_error (build, "expression", "%s", error->message);
      return;
    }
  take_addresses (lowering, program, addresses);
  apsis_make_seal (build, program, addresses[ROOT_SEAL]);
  build->bundle->program = g_steal_pointer (&program);
}
