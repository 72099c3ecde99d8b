/* Writing out one screen or widget, with all that it holds. */
#include "compiler/expand/expand-nodes.h"

#include "compiler/expand/editions.h"
#include "compiler/expand/frames.h"
#include "compiler/expand/language-fonts.h"
#include "compiler/expand/placeholders.h"
#include "compiler/expand/wording.h"
#include "compiler/values/sayings.h"
#include "compiler/widget-class.h"
#include "compiler/widgets/widget-list.h"

typedef struct
{
  ApsisNode *source; /* NULL where the result depends on more than that */
  ApsisNode *result;
  guint serial;
} Result;

static void
result_free (gpointer data)
{
  Result *result = data;

  g_clear_pointer (&result->source, apsis_node_unref);
  apsis_node_unref (result->result);
  g_free (result);
}

GHashTable *
apsis_results_new (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, result_free);
}

gboolean
apsis_widget_take_look (ApsisNode **widget, const ApsisNode *look, GError **error)
{
  gboolean sound = TRUE;

  for (const ApsisProperty *property = apsis_node_kind (*widget)->properties; property->name != NULL; property++)
    {
      const ApsisProperty *given =
          apsis_property_is_inherited (property) ? apsis_kind_find (apsis_node_kind (look), property->name) : NULL;
      g_autoptr (GVariant) value = NULL;

      if (given == NULL || !apsis_node_is_set (look, given->name) || apsis_node_is_set (*widget, given->name)
          || apsis_node_get_template (*widget, given->name) != NULL)
        continue;
      if (given->type == property->type)
        {
          g_autoptr (GVariant) own = apsis_node_dup_value (look, given->name);

          value = apsis_property_check (property, own, sound ? error : NULL);
        }
      else
        value = apsis_property_parse (property, apsis_node_text (look, given->name), sound ? error : NULL);
      if (value != NULL)
        apsis_node_set (widget, property->name, value);
      sound &= value != NULL;
    }
  return sound;
}

static void
apply_look (ApsisExpansion *expansion, ApsisNode **widget)
{
  const char *name = apsis_node_text (*widget, "look");
  g_autofree char *filled = *name != '\0' ? apsis_expand_text (expansion, name) : NULL;
  const ApsisNode *look = filled != NULL ? apsis_node_child_named (expansion->project, "looks", filled) : NULL;
  g_autoptr (GError) error = NULL;

  if (look != NULL && !apsis_widget_take_look (widget, look, &error))
    apsis_expansion_report (expansion, APSIS_SEVERITY_WARNING, "look", _ ("It cannot take all of the look “%s”: %s"),
                            filled, error->message);
  else if (look == NULL && filled != NULL && *filled != '\0')
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "broken-reference",
                            _ ("There is no look “%s”. Choose another, or add it."), filled);
  if (apsis_node_is_set (*widget, "look"))
    apsis_node_set (widget, "look", NULL);
}

/* A parameter that is empty leaves the key as if it were not given. */
static void
fill_template (ApsisExpansion *expansion, ApsisNode **node, const ApsisProperty *property)
{
  const char *template = apsis_node_get_template (*node, property->name);
  g_autofree char *text = template != NULL && expansion->frame != NULL ? apsis_expand_text (expansion, template) : NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) value = text != NULL && *text != '\0' ? apsis_property_parse (property, text, &error) : NULL;

  if (template == NULL)
    return;
  /* What is detached within a component may still use that one's parameters. */
  if (expansion->detaching && text != NULL && apsis_has_placeholders (text))
    {
      apsis_node_set_template (node, property->name, text);
      return;
    }
  if (expansion->frame == NULL)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "parameter",
                            _ ("“%s” names a parameter, which only a component has. Give it a value."), property->name);
  else if (error != NULL)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "parameter", _ ("“%s” comes out as “%s”, but %s"),
                            template, text, error->message);
  apsis_node_set (node, property->name, value);
}

static void
resolve_colour (ApsisExpansion *expansion, ApsisNode **node, const ApsisProperty *property)
{
  const char *text = apsis_node_text (*node, property->name), *colour;
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) value = NULL;

  if (*text != '@' || expansion->detaching)
    return;
  colour = apsis_colour_resolve (expansion->project, expansion->theme, text, &error);
  value = colour != NULL ? apsis_property_parse (property, colour, NULL) : NULL;
  if (colour == NULL)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "broken-reference", "%s", error->message);
  else if (value == NULL)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "value",
                            _ ("The colour “%s” is transparent, which “%s” cannot be. Choose another."), text + 1,
                            property->name);
  apsis_node_set (node, property->name, value);
}

/* Scripts take no parameters: a text must never become a command. */
static char *
expand_string (ApsisExpansion *expansion, const ApsisProperty *property, const char *text, gboolean words)
{
  g_autofree char *filled = NULL;

  if (words)
    return apsis_expand_words (expansion, text);
  filled = property->flags & APSIS_PROPERTY_SCRIPT ? g_strdup (text) : apsis_expand_text (expansion, text);
  return filled != NULL ? apsis_frame_rename (expansion, property, filled) : NULL;
}

static void
expand_strings (ApsisExpansion *expansion, ApsisNode **node, const ApsisProperty *property, gboolean words)
{
  g_autoptr (GVariant) value = apsis_node_dup_value (*node, property->name);
  gboolean several = property->type == APSIS_PROPERTY_TEXTS;
  g_autofree const char **texts = several ? g_variant_get_strv (value, NULL) : NULL;
  g_autoptr (GPtrArray) results = g_ptr_array_new_with_free_func (g_free);

  for (gsize i = 0; i < (several ? g_variant_n_children (value) : 1); i++)
    {
      char *text = expand_string (expansion, property, several ? texts[i] : g_variant_get_string (value, NULL), words);

      g_ptr_array_add (results, text != NULL ? text : g_strdup (""));
    }
  apsis_node_set (node, property->name,
                  several ? g_variant_new_strv ((const char *const *) results->pdata, results->len)
                          : g_variant_new_string (results->pdata[0]));
}

/* Conditions go on seeing a text that a variable comes to hold as it is written. */
static void
expand_held_text (ApsisExpansion *expansion, ApsisNode **node, const ApsisProperty *property)
{
  g_autofree char *written = g_strdup (apsis_node_text (*node, property->name));
  g_autofree char *original = NULL;
  guint translated = expansion->n_translated;

  expand_strings (expansion, node, property, TRUE);
  if (expansion->n_translated != translated && !expansion->detaching)
    original = apsis_expand_text (expansion, written);
  if (original != NULL)
    apsis_node_keep_original (node, original);
}

static void
expand_value (ApsisExpansion *expansion, ApsisNode **node, const ApsisNode *source, const ApsisProperty *property)
{
  gboolean sets_words, words;

  if (property->type == APSIS_PROPERTY_COLOUR)
    resolve_colour (expansion, node, property);
  if ((property->type != APSIS_PROPERTY_TEXT && property->type != APSIS_PROPERTY_TEXTS
       && property->type != APSIS_PROPERTY_REFERENCE)
      || (expansion->frame == NULL && expansion->language == NULL && expansion->visit == NULL)
      || !apsis_node_is_set (*node, property->name))
    return;
  sets_words =
      g_str_equal (property->name, "value") && apsis_node_has (source, "set") && apsis_sets_words (expansion, source);
  words = apsis_property_is_words (property);
  if (sets_words || (g_str_equal (property->name, "text") && apsis_node_has (source, "format")))
    expand_held_text (expansion, node, property);
  else if (words || expansion->frame != NULL)
    expand_strings (expansion, node, property, words);
  if (g_str_equal (property->name, "variable") || g_str_equal (property->name, "name"))
    expansion->n_translated += apsis_variable_is_translated (expansion, apsis_node_text (*node, property->name));
}

static void
expand_children (ApsisExpansion *expansion, ApsisNode **node, const ApsisNode *source, const ApsisProperty *property)
{
  guint count;
  const ApsisNode *const *children = apsis_node_children (source, property, &count);

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (ApsisNode) child = apsis_expand_node (expansion, children[i]);

      if (child != children[i])
        apsis_node_set_child (node, property->name, i, child);
    }
}

/* A group in place of @placed, with the keys that both kinds have. */
static ApsisNode *
expand_instance (ApsisExpansion *expansion, const ApsisNode *instance, const ApsisNode *placed)
{
  g_autoptr (ApsisNode) empty = apsis_node_new (&apsis_group_kind);
  ApsisNode *group = apsis_node_derive (empty, apsis_node_uid (placed), apsis_node_origin (placed));
  ApsisFrame frame;

  for (const ApsisProperty *property = apsis_group_kind.properties; property->name != NULL; property++)
    if (!apsis_property_holds_nodes (property))
      {
        g_autoptr (GVariant) value = apsis_node_dup_value (placed, property->name);

        apsis_node_set (&group, property->name, value);
      }
  for (guint i = 0; i < apsis_node_count (placed, "when"); i++)
    apsis_node_insert (&group, "when", -1, apsis_node_child (placed, "when", i));
  apsis_node_set_unknown (&group, apsis_node_get_unknown (placed));
  if (!apsis_frame_enter (expansion, &frame, instance, placed))
    return group;
  for (guint i = 0; i < apsis_node_count (frame.component, "widgets"); i++)
    {
      g_autoptr (ApsisNode) member = apsis_expand_node (expansion, apsis_node_child (frame.component, "widgets", i));

      apsis_node_insert (&group, "widgets", -1, member);
    }
  apsis_frame_leave (expansion, &frame);
  return group;
}

static ApsisNode *
write_out (ApsisExpansion *expansion, const ApsisNode *source, gboolean is_widget)
{
  g_autoptr (ApsisNode) node =
      expansion->frame != NULL ? apsis_frame_derive (expansion, source) : apsis_node_ref (source);
  const ApsisProperty *properties = apsis_node_kind (source)->properties;
  gboolean opens = is_widget && apsis_widget_is (source, APSIS_WIDGET_INSTANCE)
                   && (!expansion->detaching || expansion->frame == NULL);
  guint translated = expansion->n_translated;

  for (const ApsisProperty *property = properties; apsis_node_has_templates (node) && property->name != NULL;
       property++)
    fill_template (expansion, &node, property);
  if (is_widget && !expansion->detaching && apsis_node_has (node, "look"))
    apply_look (expansion, &node);
  for (const ApsisProperty *property = properties; property->name != NULL; property++)
    if (!apsis_property_holds_nodes (property))
      expand_value (expansion, &node, source, property);
    else if (!opens || !g_str_equal (property->name, "with"))
      expand_children (expansion, &node, source, property);
  if ((expansion->language != NULL || expansion->visit != NULL) && apsis_node_has (node, "captions")
      && apsis_node_has (node, "choices"))
    apsis_expand_captions (expansion, &node, source);
  if (expansion->language != NULL && apsis_node_has (node, "font") && !apsis_node_has_role (node, "when"))
    apsis_use_language_fonts (expansion, &node, expansion->n_translated != translated);
  if (is_widget && expansion->frame != NULL)
    apsis_frame_place (expansion, &node, source);
  return opens ? expand_instance (expansion, source, node) : g_steal_pointer (&node);
}

/* The compiler keeps its work for a widget while that stays the same node, so one that is equal to the last is that. */
static ApsisNode *
remember (ApsisExpansion *expansion, const ApsisNode *source, ApsisNode *node)
{
  gpointer key = GUINT_TO_POINTER (apsis_node_uid (node));
  const Result *last = g_hash_table_lookup (expansion->memo->results, key);
  gboolean same = last != NULL && !apsis_node_has (node, "widgets") && apsis_node_equal (last->result, node);
  Result *result = g_new (Result, 1);

  *result = (Result){ .source = source != NULL ? apsis_node_ref (source) : NULL,
                      .result = apsis_node_ref (same ? last->result : node),
                      .serial = expansion->memo->serial };
  g_hash_table_insert (expansion->memo->results, key, result);
  apsis_node_unref (node);
  return apsis_node_ref (result->result);
}

ApsisNode *
apsis_expand_node (ApsisExpansion *expansion, const ApsisNode *source)
{
  const Result *known = expansion->frame == NULL
                            ? g_hash_table_lookup (expansion->memo->results, GUINT_TO_POINTER (apsis_node_uid (source)))
                            : NULL;
  const ApsisNode *subject = expansion->subject;
  guint unsettled = expansion->n_unsettled;
  gboolean is_widget;
  ApsisNode *node;

  if (known != NULL && known->source == source && known->serial == expansion->memo->serial)
    return apsis_node_ref (known->result);
  is_widget = apsis_node_has_role (source, "widget");
  if (!is_widget && source != expansion->screen)
    return write_out (expansion, source, FALSE);
  expansion->subject = source;
  node = write_out (expansion, source, is_widget);
  expansion->subject = subject;
  return remember (expansion, expansion->frame == NULL && expansion->n_unsettled == unsettled ? source : NULL, node);
}

ApsisNode *
apsis_recall_node (const ApsisExpansion *expansion, const ApsisNode *source)
{
  const Result *known = g_hash_table_lookup (expansion->memo->results, GUINT_TO_POINTER (apsis_node_uid (source)));

  return known != NULL && known->source == source ? apsis_node_ref (known->result) : NULL;
}
