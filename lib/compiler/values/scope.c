/* Declaring a project's variables and named widgets, and finding them by name. */
#include "compiler/values/scope.h"

#include "base/files.h"
#include "base/text.h"
#include "base/writing.h"
#include "compiler/widget-class.h"
#include "project/tree.h"

#include <math.h>

struct ApsisScope
{
  const ApsisNode *project;
  GPtrArray *all;
  GHashTable *variables, *widgets; /* by folded name, and by identifier; the second is made when first needed */
  GHashTable *setters;             /* by declaration; made when first needed */
};

static GStrv
split_values (const ApsisNode *node, const char *key, gboolean several)
{
  const char *text = apsis_node_text (node, key);

  if (!apsis_node_is_set (node, key))
    return NULL;
  return several && *text != '\0' ? g_strsplit (text, "\n", -1) : g_strdupv ((char *[]){ (char *) text, NULL });
}

static ApsisDeclaration *
declaration_new (const ApsisNode *node, const char *name, ApsisVariableType type)
{
  ApsisDeclaration *declaration = g_new (ApsisDeclaration, 1);

  *declaration = (ApsisDeclaration){ .variable = apsis_variable_new (name, type), .node = node };
  declaration->variable->node = apsis_node_uid (node);
  return declaration;
}

static void
declare_captions (ApsisVariable *variable, const ApsisNode *node)
{
  g_auto (GStrv) given = apsis_node_has (node, "captions") ? apsis_node_dup_texts (node, "captions") : NULL;

  variable->captions = g_strdupv (variable->choices);
  for (guint i = 0; given != NULL && given[i] != NULL && variable->captions[i] != NULL; i++)
    {
      g_free (variable->captions[i]);
      variable->captions[i] = g_strdup (given[i]);
    }
}

static void
add_phrases (GStrvBuilder *phrases, const char *text)
{
  g_autofree char *composed = apsis_text_compose (text);
  g_auto (GStrv) lines = g_strsplit (composed, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    if (apsis_text_needs_shaping (*line))
      g_strv_builder_add (phrases, *line);
}

static void
declare_phrases (ApsisVariable *variable, const ApsisNode *node)
{
  static const char *const keys[] = { "text", "value", "sample" };
  g_autoptr (GStrvBuilder) phrases = g_strv_builder_new ();
  g_auto (GStrv) listed = apsis_node_dup_texts (node, "phrases");

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (apsis_node_has (node, keys[i]))
      add_phrases (phrases, apsis_node_text (node, keys[i]));
  for (char **text = listed; *text != NULL; text++)
    add_phrases (phrases, *text);
  variable->phrases = g_strv_builder_end (phrases);
}

static void
settle (ApsisDeclaration *declaration)
{
  ApsisVariable *variable = declaration->variable;

  declaration->holds_text |= variable->type == APSIS_VARIABLE_TEXT;
  declaration->holds_number = variable->type < APSIS_VARIABLE_TEXT;
  if (declaration->holds_text && apsis_node_has (declaration->node, "phrases"))
    declare_phrases (variable, declaration->node);
  if (variable->type == APSIS_VARIABLE_BOOLEAN && (variable->choices == NULL || g_strv_length (variable->choices) != 2))
    {
      g_strfreev (variable->choices);
      variable->choices = g_strsplit (variable->kind != NULL ? "off on" : "Off On", " ", -1);
    }
  if (variable->choices != NULL)
    {
      variable->minimum = variable->decimals = 0;
      variable->maximum = MAX (g_strv_length (variable->choices), 1) - 1;
      declare_captions (variable, declaration->node);
    }
}

static void
declare_number (ApsisVariable *variable, const ApsisNode *node)
{
  variable->minimum = apsis_node_is_set (node, "min") ? apsis_node_number (node, "min") : -INFINITY;
  variable->maximum = apsis_node_is_set (node, "max") ? apsis_node_number (node, "max") : INFINITY;
  variable->decimals = apsis_node_int (node, "decimals");
  variable->step =
      apsis_node_is_set (node, "step") ? apsis_node_number (node, "step") : 1 / pow (10, MAX (variable->decimals, 0));
  g_free (variable->unit);
  variable->unit = g_strdup (apsis_node_text (node, "unit"));
}

ApsisDeclaration *
apsis_declare_variable (const ApsisNode *node)
{
  ApsisDeclaration *declaration = declaration_new (node, apsis_node_name (node), apsis_node_choice (node, "type"));
  ApsisVariable *variable = declaration->variable;
  const char *saved = apsis_node_text (node, "saved");

  variable->count = apsis_node_int (node, "count");
  if (variable->type == APSIS_VARIABLE_NUMBER)
    declare_number (variable, node);
  else if (variable->type == APSIS_VARIABLE_TEXT)
    variable->length = apsis_node_int (node, "length");
  else
    variable->choices = apsis_node_dup_texts (node, "choices");
  declaration->starts = split_values (node, "value", variable->count > 0);
  variable->samples = split_values (node, "sample", variable->count > 0);
  variable->saved = g_str_equal (saved, "auto") ? declaration->starts != NULL : g_str_equal (saved, "yes");
  settle (declaration);
  return declaration;
}

void
apsis_declaration_set_start (ApsisDeclaration *declaration, const char *start)
{
  g_strfreev (declaration->starts);
  declaration->starts = start != NULL ? g_strdupv ((char *[]){ (char *) start, NULL }) : NULL;
}

/* One with a sample and no value of its own is a reading, which is unknown at first. */
static void
declare_range (ApsisDeclaration *declaration, const ApsisNode *widget)
{
  declaration->variable->type = APSIS_VARIABLE_NUMBER;
  declaration->variable->minimum = apsis_node_number (widget, "min");
  declaration->variable->maximum = apsis_node_number (widget, "max");
  if (apsis_node_has (widget, "value")
      && (apsis_node_is_set (widget, "value") || !apsis_node_is_set (widget, "sample")))
    {
      g_autofree char *start = apsis_number_format (apsis_node_number (widget, "value"));

      apsis_declaration_set_start (declaration, start);
    }
}

ApsisDeclaration *
apsis_declare_widget (const ApsisNode *widget, const char *name)
{
  ApsisDeclaration *declaration = declaration_new (widget, name, APSIS_VARIABLE_NONE);

  declaration->variable->kind = apsis_node_kind (widget)->name;
  if (apsis_node_has_set (widget, "variable"))
    return declaration;
  if (apsis_node_has (widget, "max") && apsis_node_has (widget, "sample"))
    declare_range (declaration, widget);
  if (apsis_widget_class (widget)->declare != NULL)
    apsis_widget_class (widget)->declare (widget, declaration);
  if (apsis_node_has (widget, "sample"))
    declaration->variable->samples = split_values (widget, "sample", declaration->variable->appends);
  settle (declaration);
  return declaration;
}

void
apsis_declaration_free (ApsisDeclaration *declaration)
{
  g_clear_pointer (&declaration->variable, apsis_variable_free);
  g_strfreev (declaration->starts);
  g_free (declaration);
}

const char *
apsis_declaration_value (const ApsisDeclaration *declaration, ApsisMoment moment, guint index)
{
  GStrv samples = declaration->variable->samples;
  GStrv values = moment == APSIS_MOMENT_SAMPLE && samples != NULL ? samples : declaration->starts;
  guint count = values != NULL ? g_strv_length (values) : 0;

  return count == 1 ? values[0] : index < count ? values[index] : NULL;
}

static void
enter (ApsisScope *scope, GHashTable *table, ApsisDeclaration *declaration)
{
  char *folded = apsis_name_fold (declaration->variable->name);
  char *identifier = apsis_text_identifier (declaration->variable->name);
  const ApsisDeclaration *known = g_hash_table_lookup (table, folded);

  g_ptr_array_add (scope->all, declaration);
  /* A name comes before another's identifier. */
  if (known == NULL || !apsis_names_match (known->variable->name, folded))
    g_hash_table_replace (table, g_steal_pointer (&folded), declaration);
  if (!g_hash_table_contains (table, identifier))
    g_hash_table_insert (table, g_steal_pointer (&identifier), declaration);
  g_free (folded);
  g_free (identifier);
}

ApsisScope *
apsis_scope_new (const ApsisNode *project)
{
  ApsisScope *scope = g_new (ApsisScope, 1);

  *scope = (ApsisScope){ .project = project,
                         .all = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_declaration_free),
                         .variables = apsis_string_set_new () };
  for (guint i = 0; i < apsis_node_count (project, "variables"); i++)
    enter (scope, scope->variables, apsis_declare_variable (apsis_node_child (project, "variables", i)));
  return scope;
}

void
apsis_scope_free (ApsisScope *scope)
{
  g_ptr_array_unref (scope->all);
  g_hash_table_unref (scope->variables);
  g_clear_pointer (&scope->widgets, g_hash_table_unref);
  g_clear_pointer (&scope->setters, g_hash_table_unref);
  g_free (scope);
}

const ApsisNode *
apsis_scope_project (const ApsisScope *scope)
{
  return scope->project;
}

static const ApsisDeclaration *
look_up (GHashTable *table, const char *name)
{
  g_autofree char *folded = g_hash_table_size (table) > 0 ? apsis_name_fold (name) : NULL;

  return folded != NULL ? g_hash_table_lookup (table, folded) : NULL;
}

const ApsisDeclaration *
apsis_scope_find_variable (ApsisScope *scope, const char *name)
{
  return look_up (scope->variables, name);
}

static void
survey_widgets (ApsisScope *scope)
{
  g_autoptr (GPtrArray) widgets = NULL;

  if (scope->widgets != NULL)
    return;
  scope->widgets = apsis_string_set_new ();
  widgets = g_ptr_array_new ();
  for (guint i = 0; i < apsis_node_count (scope->project, "screens"); i++)
    apsis_collect_widgets (apsis_node_child (scope->project, "screens", i), FALSE, widgets);
  for (guint i = 0; i < widgets->len; i++)
    {
      const char *name = apsis_node_name (widgets->pdata[i]);
      const ApsisDeclaration *known = *name != '\0' ? look_up (scope->widgets, name) : NULL;
      g_autoptr (ApsisDeclaration) declaration = NULL;

      if (*name == '\0' || (known != NULL && apsis_names_match (known->variable->name, name))
          || apsis_scope_reference_of (scope, widgets->pdata[i]) != NULL)
        continue;
      declaration = apsis_declare_widget (widgets->pdata[i], name);
      if (declaration->variable->type != APSIS_VARIABLE_NONE)
        enter (scope, scope->widgets, g_steal_pointer (&declaration));
    }
}

const ApsisDeclaration *
apsis_scope_find (ApsisScope *scope, const char *name)
{
  const ApsisDeclaration *variable = apsis_scope_find_variable (scope, name);

  if (variable != NULL)
    return variable;
  survey_widgets (scope);
  return look_up (scope->widgets, name);
}

const ApsisDeclaration *
apsis_scope_follow (ApsisScope *scope, const char *reference)
{
  g_autofree char *name = g_strstrip (g_strndup (reference, strcspn (reference, "[")));
  const ApsisDeclaration *found = apsis_scope_find (scope, name);

  return found != NULL ? found : apsis_scope_find (scope, reference);
}

const char *
apsis_scope_reference_of (ApsisScope *scope, const ApsisNode *widget)
{
  const ApsisDeclaration *namesake;

  if (!apsis_node_has (widget, "variable"))
    return NULL;
  if (apsis_node_is_set (widget, "variable"))
    return apsis_node_text (widget, "variable");
  namesake = apsis_scope_find_variable (scope, apsis_node_name (widget));
  return namesake != NULL && apsis_names_match (namesake->variable->name, apsis_node_name (widget))
             ? apsis_node_name (widget)
             : NULL;
}

static void
survey_setters (ApsisScope *scope)
{
  g_autoptr (GPtrArray) actions = apsis_tree_collect (scope->project, "action");

  scope->setters = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  for (guint i = 0; i < actions->len; i++)
    {
      const ApsisNode *action = actions->pdata[i];
      const ApsisDeclaration *target =
          apsis_node_has (action, "set") ? apsis_scope_follow (scope, apsis_node_text (action, "set")) : NULL;

      if (target == NULL)
        continue;
      if (!g_hash_table_contains (scope->setters, target))
        g_hash_table_insert (scope->setters, (gpointer) target, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (scope->setters, target), (gpointer) action);
    }
}

const GPtrArray *
apsis_scope_list_setters (ApsisScope *scope, const ApsisDeclaration *declaration)
{
  if (scope->setters == NULL)
    survey_setters (scope);
  return g_hash_table_lookup (scope->setters, declaration);
}

GPtrArray *
apsis_scope_list (ApsisScope *scope)
{
  GPtrArray *list = g_ptr_array_new ();

  survey_widgets (scope);
  g_ptr_array_extend (list, scope->all, NULL, NULL);
  return list;
}
