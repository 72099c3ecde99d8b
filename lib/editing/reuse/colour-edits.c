/* Naming colours, and themes. */
#include "editing/reuse/colour-edits.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "compiler/expand/components.h"
#include "compiler/expand/design-kinds.h"
#include "compiler/expand/editions.h"
#include "compiler/widget-class.h"
#include "editing/stacking.h"
#include "project/tree.h"

typedef struct
{
  const ApsisNode *project; /* as it was */
  char *from;
  const char *to;    /* NULL only counts */
  gboolean in_names; /* the values of named colours too */
  guint count;
} Replacement;

static const ApsisProperty *
any_colour (void)
{
  return apsis_kind_find (&apsis_colour_kind, "value");
}

/* "#FFF" is "#ffffff". NULL for what is no colour. */
static char *
dup_plain (const char *text)
{
  g_autoptr (GVariant) value = apsis_property_parse (any_colour (), text, NULL);

  return value != NULL ? g_variant_dup_string (value, NULL) : NULL;
}

static void
replace_in_pairs (Replacement *replacement, ApsisNode **node, const char *list, const ApsisNode *component)
{
  for (guint i = 0; i < apsis_node_count (*node, list); i++)
    {
      g_autoptr (ApsisNode) pair = apsis_node_ref (apsis_node_child (*node, list, i));
      g_autofree char *colour = dup_plain (apsis_node_text (pair, "value"));
      const ApsisProperty *property =
          colour != NULL && apsis_names_match (colour, replacement->from)
              ? apsis_parameter_find_property (replacement->project, component, apsis_node_name (pair))
              : NULL;

      if (property == NULL || property->type != APSIS_PROPERTY_COLOUR)
        continue;
      replacement->count++;
      if (replacement->to != NULL)
        apsis_node_set_text (&pair, "value", replacement->to);
      apsis_node_set_child (node, list, i, pair);
    }
}

static void
replace_in_node (ApsisNode **node, gpointer data)
{
  Replacement *replacement = data;

  if (!replacement->in_names && (apsis_node_has_role (*node, "colour") || apsis_node_has_role (*node, "theme-colour")))
    return;
  if (apsis_widget_is (*node, APSIS_WIDGET_INSTANCE))
    replace_in_pairs (
        replacement, node, "with",
        apsis_node_child_named (replacement->project, "components", apsis_node_text (*node, "component")));
  else if (apsis_node_has_role (*node, "component"))
    replace_in_pairs (replacement, node, "parameters",
                      apsis_tree_find (replacement->project, apsis_node_uid (*node), NULL));
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      g_autoptr (GVariant) value = NULL;

      if (property->type != APSIS_PROPERTY_COLOUR || !apsis_node_is_set (*node, property->name)
          || !apsis_names_match (apsis_node_text (*node, property->name), replacement->from))
        continue;
      replacement->count++;
      value = replacement->to != NULL ? apsis_property_parse (property, replacement->to, NULL) : NULL;
      if (replacement->to != NULL)
        apsis_node_set (node, property->name, value);
    }
}

static guint
replace (ApsisNode **project, const char *from, const char *to)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  g_autofree char *plain = dup_plain (from);
  Replacement replacement = { .project = before, .from = plain, .to = to, .in_names = *from == '@' };

  if (plain != NULL)
    apsis_tree_map (project, replace_in_node, &replacement);
  return replacement.count;
}

guint
apsis_project_count_colour (const ApsisNode *project, const char *colour)
{
  g_autoptr (ApsisNode) same = apsis_node_ref (project);

  return replace (&same, colour, NULL);
}

static void
set_pair (ApsisNode **project, guint holder, const ApsisKind *kind, const char *name, const char *colour)
{
  const ApsisNode *old = apsis_node_child_named (apsis_tree_find (*project, holder, NULL), "colours", name);
  g_autoptr (ApsisNode) pair = old != NULL ? apsis_node_ref (old) : apsis_node_new (kind);

  if (old == NULL)
    apsis_node_set_text (&pair, "name", name);
  if (colour != NULL)
    apsis_node_set_text (&pair, "value", colour);
  if (old != NULL)
    apsis_tree_replace (project, apsis_node_uid (pair), colour != NULL ? pair : NULL);
  else if (colour != NULL)
    apsis_edit_insert (project, holder, "colours", -1, pair);
}

gboolean
apsis_edit_name_colour (ApsisNode **project, const char *colour, const char *name, gboolean everywhere, GError **error)
{
  g_autofree char *plain = dup_plain (colour);
  g_autofree char *own = g_strstrip (g_strdup (name + (*name == '@')));
  g_autofree char *reference = g_strconcat ("@", own, NULL);

  if (plain == NULL)
    return apsis_property_refuse (any_colour (), error);
  if (*own == '\0')
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("It has no name. Give it one."));
  if (apsis_node_child_named (*project, "colours", own) != NULL)
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("There is a colour “%s” already. Choose another name."), own);
  if (everywhere)
    replace (project, plain, reference);
  set_pair (project, apsis_node_uid (*project), &apsis_colour_kind, own, plain);
  return TRUE;
}

void
apsis_edit_set_colour (ApsisNode **project, guint theme, const char *name, const char *colour)
{
  const ApsisNode *first = apsis_edition_theme (*project, 0);

  if (theme != 0 && (theme != apsis_node_uid (first) || apsis_node_child_named (first, "colours", name) != NULL))
    set_pair (project, theme, &apsis_theme_colour_kind, name, colour);
  else if (colour != NULL)
    set_pair (project, apsis_node_uid (*project), &apsis_colour_kind, name, colour);
}

void
apsis_edit_remove_colour (ApsisNode **project, const char *name)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  g_autofree char *reference = g_strconcat ("@", name, NULL);
  const char *value = apsis_colour_resolve (before, apsis_edition_theme (before, 0), reference, NULL);

  replace (project, reference, value != NULL ? value : "#000000");
  set_pair (project, apsis_node_uid (before), &apsis_colour_kind, name, NULL);
  for (guint i = 0; i < apsis_node_count (before, "themes"); i++)
    set_pair (project, apsis_node_uid (apsis_node_child (before, "themes", i)), &apsis_theme_colour_kind, name, NULL);
}

static guint
append_theme (ApsisNode **project, const char *name, const ApsisNode *like)
{
  g_autoptr (ApsisNode) theme = like != NULL ? apsis_node_duplicate (like) : apsis_node_new (&apsis_theme_kind);
  g_autofree char *unique = apsis_tree_unique_name (*project, "theme", *name != '\0' ? name : "theme");

  apsis_node_set_text (&theme, "name", unique);
  apsis_node_insert (project, "themes", -1, theme);
  return apsis_node_uid (theme);
}

guint
apsis_edit_add_theme (ApsisNode **project, const char *name, guint like)
{
  if (apsis_node_count (*project, "themes") >= APSIS_MAX_THEMES)
    return 0;
  if (!apsis_node_is_set (*project, "themes"))
    append_theme (project, apsis_names_match (name, "standard") ? "first" : "standard", NULL);
  return append_theme (project, name, like != 0 ? apsis_tree_find (*project, like, NULL) : NULL);
}
