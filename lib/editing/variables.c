/* The editor's rules for variables. */
#include "editing/variables.h"

#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "compiler/actions.h"
#include "compiler/compiler.h"
#include "compiler/values/expression.h"
#include "compiler/values/value-kinds.h"
#include "project/tree.h"

static void
inherit (ApsisNode **variable, const ApsisNode *widget, const char *key)
{
  const ApsisProperty *property = apsis_kind_find (apsis_node_kind (*variable), key);
  g_autoptr (GVariant) value = apsis_node_has (widget, key) ? apsis_node_dup_value (widget, key) : NULL;
  g_autoptr (GVariant) plain = value != NULL ? apsis_property_check (property, value, NULL) : NULL;

  if (plain != NULL && (property->type == APSIS_PROPERTY_NUMBER || apsis_node_is_set (widget, key)))
    apsis_node_set (variable, key, plain);
}

/* As it would be with no variable: the new one's name may have been given to it already. */
static ApsisDeclaration *
declare_alone (const ApsisNode *widget, const char *name)
{
  g_autoptr (ApsisNode) alone = apsis_node_ref (widget);
  ApsisDeclaration *declaration;

  if (apsis_node_has (alone, "variable"))
    apsis_node_set (&alone, "variable", NULL);
  declaration = apsis_declare_widget (alone, name);
  declaration->node = widget;
  return declaration;
}

ApsisNode *
apsis_variable_node_new (const ApsisNode *project, const char *wanted, const ApsisNode *user)
{
  static const char *const types[] = { "number", "boolean", "choice", "text" };
  ApsisNode *variable = apsis_node_new (&apsis_variable_kind);
  g_autofree char *name = apsis_tree_unique_name (project, "variable", wanted);
  g_autoptr (ApsisDeclaration) own =
      user != NULL && apsis_node_has_role (user, "widget") ? declare_alone (user, name) : NULL;
  /* A label is text to itself, but most show a number. */
  gboolean typed = own != NULL && own->variable->type < G_N_ELEMENTS (types) && !apsis_node_has (user, "format");

  apsis_node_set_text (&variable, "name", name);
  apsis_node_set_text (&variable, "type", types[typed ? own->variable->type : APSIS_VARIABLE_NUMBER]);
  if (own == NULL)
    return variable;
  for (const char *const *key = (const char *[]){ "min", "max", "unit", "sample", NULL }; *key != NULL; key++)
    inherit (&variable, user, *key);
  if (own->variable->type == APSIS_VARIABLE_NUMBER)
    apsis_node_set_clamped (&variable, "decimals", own->variable->decimals);
  if (typed && own->variable->type == APSIS_VARIABLE_CHOICE && own->variable->choices != NULL)
    apsis_node_set (&variable, "choices", g_variant_new_strv ((const char *const *) own->variable->choices, -1));
  if (apsis_widget_is (user, APSIS_WIDGET_CONTROL) && own->starts != NULL)
    apsis_node_set_text (&variable, "value", own->starts[0]);
  return variable;
}

void
apsis_widget_hand_over (ApsisNode **widget, const ApsisNode *variable)
{
  static const char *const keys[] = { "min", "max", "unit", NULL };

  if (!apsis_node_has_role (*widget, "widget") || apsis_node_choice (variable, "type") != APSIS_VARIABLE_NUMBER)
    return;
  for (const char *const *key = keys; *key != NULL; key++)
    {
      /* A chart without numbers writes only a unit that is its own. */
      gboolean needed =
          g_str_equal (*key, "unit") && apsis_node_has (*widget, "numbers") && !apsis_node_bool (*widget, "numbers");

      if (apsis_node_has (*widget, *key) && apsis_node_is_set (variable, *key) && !needed)
        apsis_node_set (widget, *key, NULL);
    }
  if (apsis_node_has (*widget, "format") && apsis_node_is_set (variable, "decimals"))
    apsis_node_set (widget, "format", NULL);
}

gboolean
apsis_property_names_variable (const ApsisProperty *property)
{
  return g_strv_contains ((const char *[]){ "variable", "set", "edit", NULL }, property->name);
}

static gboolean
is_condition (const ApsisProperty *property)
{
  return g_str_equal (property->name, "if") || g_str_has_suffix (property->name, "-if");
}

gboolean
apsis_expression_suits (ApsisScope *scope, const ApsisNode *node, const ApsisProperty *property, const char *text,
                        GError **error)
{
  /* What a component's parameter stands for is known only in each instance. */
  if (*text == '\0' || strstr (text, "${") != NULL)
    return TRUE;
  if (apsis_property_names_variable (property))
    return apsis_check_reference (scope, text, apsis_node_has_role (node, "widget"), error);
  if (is_condition (property))
    return apsis_check_expression (scope, text, NULL, error);
  return !apsis_node_has (node, "set") || !apsis_check_reference (scope, apsis_node_text (node, "set"), FALSE, NULL)
         || apsis_check_expression (scope, text, apsis_node_text (node, "set"), error);
}

static void
suggestion_free (gpointer data)
{
  ApsisSuggestion *suggestion = data;

  g_free (suggestion->text);
  g_free (suggestion->detail);
  g_free (suggestion);
}

/* Takes @text. */
static void
suggest (GPtrArray *found, const char *begun, char *text, const char *detail)
{
  g_autofree char *folded = apsis_name_fold (text), *wanted = apsis_name_fold (begun);
  ApsisSuggestion *suggestion = g_new (ApsisSuggestion, 1);

  *suggestion = (ApsisSuggestion){ .text = text, .detail = g_strdup (detail) };
  if (g_str_has_prefix (folded, wanted))
    g_ptr_array_add (found, suggestion);
  else
    suggestion_free (suggestion);
}

/* Where the quote that is still open begins, or else the last word. */
static gsize
find_last_word (const char *typed)
{
  const char *start = typed;

  for (const char *at = typed; *at != '\0';)
    {
      const char *closing = *at == '\'' ? strchr (at + 1, '\'') : NULL;
      gsize length = apsis_expression_word_length (at);

      if (*at == '\'' && closing == NULL)
        return at - typed;
      at = closing != NULL ? closing + 1 : length > 0 ? at + length : g_utf8_next_char (at);
      start = length > 0 ? start : at;
    }
  return start - typed;
}

/* The variable that a choice would be compared with, or given to. */
static const ApsisDeclaration *
find_chooser (ApsisScope *scope, const ApsisNode *node, const char *before)
{
  const ApsisDeclaration *last = NULL;
  g_autofree char *trimmed = g_strchomp (g_strdup (before));

  if (*trimmed == '\0')
    return apsis_node_has (node, "set") ? apsis_scope_follow (scope, apsis_node_text (node, "set")) : NULL;
  for (const char *start = apsis_expression_next_name (&before); start != NULL && g_str_has_suffix (trimmed, "=");
       start = apsis_expression_next_name (&before))
    {
      g_autofree char *name = g_strndup (start, before - start);
      const ApsisDeclaration *found = apsis_scope_find (scope, name);

      last = found != NULL && found->variable->type == APSIS_VARIABLE_CHOICE ? found : last;
    }
  return last;
}

static void
suggest_name (GPtrArray *found, const char *begun, const ApsisDeclaration *declaration)
{
  const ApsisChoice *types = apsis_kind_find (&apsis_variable_kind, "type")->choices;
  const ApsisVariable *variable = declaration->variable;

  suggest (found, begun, g_strconcat (variable->name, variable->count > 0 ? "[0]" : "", NULL),
           _ (variable->kind != NULL ? apsis_node_kind (declaration->node)->label : types[variable->type].label));
}

/* The widgets of other screens than @node's come last. */
static void
suggest_names (ApsisScope *scope, const ApsisNode *node, GPtrArray *found, const char *begun)
{
  g_autoptr (GPtrArray) declarations = apsis_scope_list (scope);
  g_autoptr (GPtrArray) far = g_ptr_array_new ();
  g_autoptr (GHashTable) near = apsis_string_set_new ();
  const ApsisNode *screen = apsis_tree_ancestor (apsis_scope_project (scope), apsis_node_uid (node), "screen");

  if (screen != NULL)
    apsis_tree_gather_names (screen, "widget", near);
  for (guint i = 0; i < declarations->len; i++)
    {
      const ApsisDeclaration *declaration = declarations->pdata[i];
      const ApsisVariable *variable = declaration->variable;
      g_autofree char *folded = apsis_name_fold (variable->name);

      if (variable->type == APSIS_VARIABLE_NONE || apsis_scope_find (scope, variable->name) != declaration)
        continue;
      if (variable->kind == NULL || g_hash_table_contains (near, folded))
        suggest_name (found, begun, declaration);
      else
        g_ptr_array_add (far, (gpointer) declaration);
    }
  for (guint i = 0; i < far->len; i++)
    suggest_name (found, begun, far->pdata[i]);
}

GPtrArray *
apsis_expression_suggest (ApsisScope *scope, const ApsisNode *node, const ApsisProperty *property, const char *typed,
                          gsize *start)
{
  static const char *const keywords[] = { "and", "or", "not", "true", "false" };
  GPtrArray *found = g_ptr_array_new_with_free_func (suggestion_free);
  gboolean computes = !apsis_property_names_variable (property);
  g_autofree char *before = NULL;
  const ApsisDeclaration *chooser;

  *start = find_last_word (typed);
  before = g_strndup (typed, *start);
  chooser = computes ? find_chooser (scope, node, before) : NULL;
  if (chooser != NULL && chooser->variable->type == APSIS_VARIABLE_CHOICE)
    for (char **choice = chooser->variable->choices; *choice != NULL; choice++)
      suggest (found, typed + *start, g_strconcat ("'", *choice, "'", NULL), chooser->variable->name);
  suggest_names (scope, node, found, typed + *start);
  for (guint i = 0; computes && typed[*start] != '\0' && i < G_N_ELEMENTS (keywords); i++)
    suggest (found, typed + *start, g_strdup (keywords[i]), NULL);
  return found;
}

gboolean
apsis_widget_needs_host (ApsisScope *scope, const ApsisNode *widget)
{
  g_autoptr (GPtrArray) actions =
      apsis_widget_is (widget, APSIS_WIDGET_GROUP) ? g_ptr_array_new () : apsis_tree_collect (widget, "action");
  gboolean operated = apsis_widget_is (widget, APSIS_WIDGET_CONTROL);
  gboolean needs =
      apsis_node_is_set (widget, "visible-if") || apsis_node_is_set (widget, "enabled-if")
      || apsis_node_is_set (widget, "when") || apsis_widget_repeats (scope, widget)
      || (operated && (apsis_node_kind (widget)->format > 1 || apsis_scope_reference_of (scope, widget) != NULL));

  for (guint i = 0; !needs && i < actions->len; i++)
    needs = apsis_action_needs_host (scope, actions->pdata[i]);
  return needs;
}

static gboolean
is_reading (const ApsisNode *widget)
{
  return apsis_node_has (widget, "format") && apsis_node_is_set (widget, "sample")
         && !apsis_node_is_set (widget, "text");
}

const char *
apsis_widget_typed_key (const ApsisNode *widget)
{
  return is_reading (widget) ? "sample" : "text";
}

static gboolean
is_new_label (const ApsisNode *widget)
{
  const char *brief = apsis_widget_class (widget)->brief;

  return apsis_node_has (widget, "format") && brief != NULL
         && g_str_equal (apsis_node_text (widget, "text"), g_dpgettext2 (GETTEXT_PACKAGE, "brief", brief));
}

static void
set_sample (ApsisNode **label, const GMatchInfo *match)
{
  g_autofree char *number = g_match_info_fetch (match, 1), *fraction = g_match_info_fetch (match, 2);
  g_autofree char *unit = g_match_info_fetch (match, 3);
  const ApsisChoice *formats = apsis_kind_find (apsis_node_kind (*label), "format")->choices;

  apsis_node_set_text (label, "sample", g_strdelimit (number, ",", '.'));
  if (!apsis_node_is_set (*label, "format") || *fraction != '\0')
    apsis_node_set_text (label, "format", formats[1 + strlen (fraction)].name);
  if (*unit != '\0')
    apsis_node_set_text (label, "unit", unit);
}

void
apsis_widget_set_typed (ApsisNode **widget, const char *text)
{
  g_autoptr (GRegex) reading = g_regex_new ("^(-?[0-9]+(?:[.,]([0-9]{1,4}))?)( ?[^0-9 .,:]{1,6}|)$", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  if ((is_reading (*widget) || is_new_label (*widget)) && g_regex_match (reading, text, 0, &match))
    {
      apsis_node_set (widget, "text", NULL);
      set_sample (widget, match);
    }
  else
    apsis_node_set_text (widget, apsis_widget_typed_key (*widget), text);
}
