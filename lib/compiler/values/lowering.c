/* A lowering's names, and the memory and routines that its widgets share. */
#include "compiler/values/lowering.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/piece.h"
#include "program/table.h"

/* The bytes of UTF-8 that hold any letter of a living script. */
#define USUAL_CHARACTER 3

static void
store_free (gpointer data)
{
  ApsisStore *store = data;

  apsis_declaration_free (store->declaration);
  g_ptr_array_unref (store->listeners);
  g_free (store);
}

ApsisLowering *
apsis_lowering_new (ApsisScope *scope, ApsisBuild *build, ApsisMoment moment)
{
  ApsisLowering *lowering = g_new (ApsisLowering, 1);

  *lowering = (ApsisLowering){ .scope = scope,
                               .build = build,
                               .codes = apsis_codes_new (),
                               .moment = moment,
                               .stores = g_ptr_array_new_with_free_func (store_free),
                               .by_name = apsis_string_set_new (),
                               .memory = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
                               .shared = apsis_string_set_new (),
                               .character_size = 4 };
  lowering->init = apsis_code_new (lowering->codes, 1);
  return lowering;
}

void
apsis_lowering_free (ApsisLowering *lowering)
{
  apsis_codes_free (lowering->codes);
  g_ptr_array_unref (lowering->stores);
  g_hash_table_unref (lowering->by_name);
  g_hash_table_unref (lowering->memory);
  g_hash_table_unref (lowering->shared);
  g_free (lowering);
}

/* A name that shows a number anywhere takes numbers; one that only appends goes on doing only that. */
static void
merge (ApsisStore *store, ApsisDeclaration *other)
{
  ApsisDeclaration *known = store->declaration;
  gboolean holds_text = known->holds_text || other->holds_text;
  guint n_inputs = MAX (known->variable->n_inputs, other->variable->n_inputs);

  if (known->variable->kind != NULL && other->variable->type != APSIS_VARIABLE_NONE && !store->allocated)
    {
      gboolean first = known->variable->type == APSIS_VARIABLE_NONE;
      gboolean appends = other->variable->appends && (first || known->variable->appends);

      store->mixed |= !first
                      && g_strcmp0 (apsis_declaration_value (known, APSIS_MOMENT_START, 0),
                                    apsis_declaration_value (other, APSIS_MOMENT_START, 0))
                             != 0;
      if (first || (other->holds_number && !known->holds_number)
          || (other->variable->n_inputs > known->variable->n_inputs))
        {
          store->declaration = other;
          other = known;
        }
      store->declaration->holds_text = holds_text;
      store->declaration->variable->n_inputs = n_inputs;
      store->declaration->variable->appends = appends;
    }
  apsis_declaration_free (other);
}

ApsisStore *
apsis_lower_declaration (ApsisLowering *lowering, ApsisDeclaration *declaration)
{
  g_autofree char *folded = apsis_name_fold (declaration->variable->name);
  ApsisStore *store = g_hash_table_lookup (lowering->by_name, folded);
  guint character_size = lowering->character_size;

  if (store != NULL)
    {
      merge (store, declaration);
      return store;
    }
  store = g_new (ApsisStore, 1);
  if (declaration->variable->kind == NULL)
    character_size = MAX (character_size, USUAL_CHARACTER);
  *store = (ApsisStore){ .declaration = declaration,
                         .number = (int) lowering->stores->len,
                         .text_size = MIN (declaration->variable->length * character_size, 255),
                         .listeners = g_ptr_array_new () };
  for (char **phrase = declaration->variable->phrases; phrase != NULL && *phrase != NULL; phrase++)
    store->text_size = MAX (store->text_size, MIN (strlen (*phrase), 255));
  g_ptr_array_add (lowering->stores, store);
  g_hash_table_insert (lowering->by_name, g_steal_pointer (&folded), store);
  return store;
}

ApsisStore *
apsis_lower_name (ApsisLowering *lowering, const char *name)
{
  const ApsisDeclaration *found = apsis_scope_find (lowering->scope, name);
  g_autofree char *folded = found != NULL ? apsis_name_fold (found->variable->name) : NULL;
  ApsisStore *store = found != NULL ? g_hash_table_lookup (lowering->by_name, folded) : NULL;

  if (found == NULL || (store != NULL && store->declaration->variable->type != APSIS_VARIABLE_NONE))
    return store;
  return apsis_lower_declaration (lowering, found->variable->kind != NULL
                                                ? apsis_declare_widget (found->node, found->variable->name)
                                                : apsis_declare_variable (found->node));
}

ApsisCell
apsis_lower_memory (ApsisLowering *lowering, const ApsisNode *node, const char *purpose, ApsisCellType type,
                    guint count, gboolean *is_new)
{
  g_autofree char *key = g_strdup_printf ("%u %u %s", node != NULL ? apsis_node_uid (node) : 0, count, purpose);
  ApsisCell *cell = g_hash_table_lookup (lowering->memory, key);

  if (is_new != NULL)
    *is_new = cell == NULL;
  if (cell == NULL)
    {
      cell = g_new (ApsisCell, 1);
      *cell = apsis_codes_allocate (lowering->codes, type, count);
      g_hash_table_insert (lowering->memory, g_steal_pointer (&key), cell);
    }
  return *cell;
}

/* With @n_arguments less than 0 it is a table. */
static gboolean
share (ApsisLowering *lowering, const char *purpose, int n_arguments, ApsisCode **code)
{
  g_autofree char *key = g_strdup_printf ("%p %s", (gconstpointer) lowering->piece, purpose);

  *code = g_hash_table_lookup (lowering->shared, key);
  if (*code != NULL)
    return FALSE;
  *code = n_arguments >= 0 ? apsis_code_new (lowering->codes, n_arguments) : apsis_table_new (lowering->codes);
  g_hash_table_insert (lowering->shared, g_steal_pointer (&key), *code);
  return TRUE;
}

gboolean
apsis_lower_routine (ApsisLowering *lowering, const char *purpose, guint n_arguments, ApsisCode **code)
{
  return share (lowering, purpose, (int) n_arguments, code);
}

gboolean
apsis_lower_table (ApsisLowering *lowering, const char *purpose, ApsisCode **table)
{
  return share (lowering, purpose, -1, table);
}

void
apsis_lower_watching (ApsisLowering *lowering, const char *purpose, const ApsisCode *routine)
{
  gboolean is_new;

  apsis_lower_memory (lowering, lowering->piece->source, purpose, APSIS_CELL_BYTE, 0, &is_new);
  if (is_new)
    apsis_code_do (lowering->init, apsis_call_plain (routine));
  if (is_new && lowering->watch != NULL)
    apsis_code_do (lowering->watch, apsis_call_plain (routine));
}
