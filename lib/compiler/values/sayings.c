/* Translating the texts that actions set, where they show. */
#include "compiler/values/sayings.h"

#include "base/writing.h"
#include "compiler/build.h"
#include "compiler/values/store-code.h"
#include "program/table.h"
#include "project/expression-names.h"

/* Among a node's unknown keys, where no check speaks of one that begins so. */
#define ORIGINAL_KEY "$untranslated"

void
apsis_node_keep_original (ApsisNode **node, const char *original)
{
  GVariant *unknown = apsis_node_get_unknown (*node);
  GVariantBuilder keys = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(ss)"));

  g_variant_builder_add (&keys, "(ss)", ORIGINAL_KEY, original);
  for (gsize i = 0; unknown != NULL && i < g_variant_n_children (unknown); i++)
    {
      g_autoptr (GVariant) key = g_variant_get_child_value (unknown, i);

      g_variant_builder_add_value (&keys, key);
    }
  apsis_node_set_unknown (node, g_variant_builder_end (&keys));
}

static const char *
kept_original (const ApsisNode *node)
{
  GVariant *unknown = apsis_node_get_unknown (node);
  const char *key = "", *original = NULL;

  if (unknown != NULL && g_variant_n_children (unknown) > 0)
    g_variant_get_child (unknown, 0, "(&s&s)", &key, &original);
  return g_str_equal (key, ORIGINAL_KEY) ? original : NULL;
}

const char *
apsis_action_original (const ApsisNode *action)
{
  const char *original = kept_original (action);

  return original != NULL ? original : apsis_node_text (action, "value");
}

ApsisTerm
apsis_lower_as_written (ApsisLowering *lowering, const ApsisDeclaration *label, ApsisTerm text)
{
  const char *original = kept_original (label->node);

  if (original == NULL)
    return text;
  return apsis_choose (
      apsis_same_text (text, apsis_text_constant (lowering->codes, apsis_node_text (label->node, "text"))),
      apsis_text_constant (lowering->codes, original), text);
}

/* Adds the variables that a "set" copies from. */
static void
add_sources (ApsisScope *scope, const ApsisNode *action, GPtrArray *variables)
{
  const char *at = apsis_node_text (action, "to");

  for (const char *start = apsis_expression_next_name (&at); start != NULL; start = apsis_expression_next_name (&at))
    {
      g_autofree char *name = g_strndup (start, at - start);
      const ApsisDeclaration *source = apsis_scope_find (scope, name);

      if (source != NULL && source->holds_text && !g_ptr_array_find (variables, source, NULL))
        g_ptr_array_add (variables, (gpointer) source);
    }
}

/* The actions with a translation, whose text the variable @name can come to hold. The array borrows them. */
static GPtrArray *
list_sayings (const ApsisBuild *build, const char *name)
{
  g_autoptr (GPtrArray) variables = g_ptr_array_new ();
  GPtrArray *sayings = g_ptr_array_new ();

  if (apsis_node_is_set (build->source, "languages") && apsis_scope_find (build->scope, name) != NULL)
    g_ptr_array_add (variables, (gpointer) apsis_scope_find (build->scope, name));
  for (guint i = 0; i < variables->len; i++)
    {
      const GPtrArray *actions = apsis_scope_list_setters (build->scope, variables->pdata[i]);

      for (guint j = 0; actions != NULL && j < actions->len; j++)
        if (apsis_node_is_set (actions->pdata[j], "to"))
          add_sources (build->scope, actions->pdata[j], variables);
        else if (kept_original (actions->pdata[j]) != NULL)
          g_ptr_array_add (sayings, actions->pdata[j]);
    }
  return sayings;
}

gsize
apsis_longest_saying (ApsisLowering *lowering, const char *name)
{
  g_autoptr (GPtrArray) sayings = list_sayings (lowering->build, name);
  gsize longest = 0;

  for (guint i = 0; i < sayings->len; i++)
    longest = MAX (longest, strlen (kept_original (sayings->pdata[i])));
  return longest;
}

/* As @variable holds it, which may be cut. */
static ApsisTerm
text_as_held (ApsisCodes *codes, const ApsisVariable *variable, const char *text)
{
  g_autofree char *composed = apsis_text_compose (text);
  ApsisCode *table;

  if (variable->length == 0 || g_utf8_strlen (composed, -1) <= variable->length)
    return apsis_text_constant (codes, text);
  table = apsis_table_new (codes);
  *g_utf8_offset_to_pointer (composed, variable->length) = '\0';
  apsis_table_add_byte (table, APSIS_RT_TEXT_CUT);
  for (gsize i = 0; i <= strlen (composed); i++)
    apsis_table_add_byte (table, composed[i]);
  return apsis_text_from (apsis_address (table));
}

/* A routine that takes a text and gives its translation; NULL where there is nothing to translate. */
static ApsisCode *
write_translator (ApsisCodes *codes, const ApsisBuild *build, const ApsisVariable *variable)
{
  g_autoptr (GPtrArray) sayings = list_sayings (build, variable->name);
  g_autoptr (GHashTable) done = g_hash_table_new (g_str_hash, g_str_equal);
  ApsisCode *code = sayings->len > 0 ? apsis_code_new (codes, 1) : NULL;
  ApsisTerm text = apsis_load (apsis_argument (0));

  for (guint i = 0; i < sayings->len; i++)
    {
      const char *original = kept_original (sayings->pdata[i]);

      if (!g_hash_table_add (done, (gpointer) original))
        continue;
      apsis_code_if (code, apsis_same_text (text, text_as_held (codes, variable, original)));
      apsis_code_result (code, apsis_text_constant (codes, apsis_node_text (sayings->pdata[i], "value")));
      apsis_code_end (code);
    }
  if (code != NULL)
    apsis_code_result (code, text);
  return code;
}

/* A trial is given a widget's own text translated already. A variable's start value depends on other widgets' actions.
 */
ApsisTerm
apsis_lower_saying (ApsisLowering *lowering, const ApsisVariable *variable, ApsisTerm text)
{
  ApsisBuild *build = lowering->build;
  const ApsisCode *translator;

  if (build == NULL || !apsis_node_is_set (build->source, "languages") || (!lowering->whole && variable->kind != NULL))
    return text;
  if (build->piece != NULL)
    build->piece->reusable = FALSE;
  translator = write_translator (lowering->codes, build, variable);
  return translator != NULL ? apsis_call (translator, text) : text;
}

/* The first editions are the first theme's, in each language. */
ApsisTerm
apsis_lower_saying_as_chosen (ApsisLowering *lowering, const ApsisVariable *variable, ApsisTerm text)
{
  const GPtrArray *editions = lowering->build->editions;
  guint count = MIN (apsis_node_count (lowering->build->source, "languages"), editions->len);
  ApsisCode *code = NULL;

  for (guint i = 0; i < count; i++)
    {
      const ApsisCode *translator = write_translator (lowering->codes, editions->pdata[i], variable);
      ApsisReference language;

      if (translator == NULL)
        continue;
      code = code != NULL ? code : apsis_code_new (lowering->codes, 1);
      language = apsis_refer (lowering, apsis_lower_name (lowering, "language"));
      apsis_code_if (code, apsis_is (apsis_spread (apsis_read_number (lowering, &language), 0, count, 0, count), i));
      apsis_code_result (code, apsis_call (translator, apsis_load (apsis_argument (0))));
      apsis_code_end (code);
    }
  if (code == NULL)
    return text;
  apsis_code_result (code, apsis_load (apsis_argument (0)));
  return apsis_call (code, text);
}
