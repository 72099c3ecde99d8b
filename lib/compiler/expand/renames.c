/* Following a new name into the places that are no references: parameters' values, placeholders and expressions. */
#include "compiler/expand/renames.h"

#include "base/files.h"
#include "compiler/expand/components.h"
#include "compiler/expand/expand.h"
#include "compiler/expand/placeholders.h"
#include "compiler/widget-class.h"
#include "project/expression-names.h"
#include "project/tree.h"

typedef struct
{
  const char *from, *to;
  const char *subject; /* the variable of a choice, or the component of a parameter */
} Rename;

static void
set_text_of (ApsisNode **project, const ApsisNode *node, const char *key, const char *text)
{
  g_autoptr (ApsisNode) changed = apsis_node_ref (node);

  apsis_node_set_text (&changed, key, text);
  apsis_tree_replace (project, apsis_node_uid (node), changed);
}

static gboolean
takes (const ApsisProperty *property, const char *role)
{
  if (property == NULL)
    return FALSE;
  if (g_str_equal (role, "variable"))
    return (property->flags & APSIS_PROPERTY_EXPRESSION) != 0;
  return g_str_equal (role, "colour") ? property->type == APSIS_PROPERTY_COLOUR
                                      : g_strcmp0 (property->refers, role) == 0;
}

GPtrArray *
apsis_find_arguments_naming (const ApsisNode *project, const ApsisNode *resource)
{
  const char *role = apsis_node_kind (resource)->role;
  g_autofree char *written = g_strconcat (g_str_equal (role, "colour") ? "@" : "", apsis_node_name (resource), NULL);
  g_autoptr (GPtrArray) nodes = apsis_node_is_set (project, "components") ? apsis_tree_collect (project, NULL) : NULL;
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; nodes != NULL && i < nodes->len; i++)
    {
      const ApsisNode *node = nodes->pdata[i];
      gboolean instance = apsis_widget_is (node, APSIS_WIDGET_INSTANCE);
      const char *list = instance ? "with" : apsis_node_has_role (node, "component") ? "parameters" : NULL;

      for (guint j = 0; list != NULL && j < apsis_node_count (node, list); j++)
        {
          const ApsisNode *pair = apsis_node_child (node, list, j);
          const char *value = apsis_node_text (pair, "value");
          g_autofree char *head =
              g_strndup (value, g_str_equal (role, "variable") ? strcspn (value, "[") : strlen (value));
          const ApsisNode *component =
              instance ? apsis_node_child_named (project, "components", apsis_node_text (node, "component")) : node;

          if (apsis_names_match (head, written)
              && takes (apsis_parameter_find_property (project, component, apsis_node_name (pair)), role))
            g_ptr_array_add (found, (gpointer) pair);
        }
    }
  return found;
}

static void
rename_in_arguments (ApsisNode **project, const ApsisNode *old, const char *name)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  g_autoptr (GPtrArray) pairs = apsis_find_arguments_naming (before, old);

  for (guint i = 0; i < pairs->len; i++)
    {
      const char *index =
          apsis_node_has_role (old, "variable") ? strchr (apsis_node_text (pairs->pdata[i], "value"), '[') : NULL;
      g_autofree char *value = g_strconcat (apsis_node_has_role (old, "colour") ? "@" : "", name, index, NULL);

      set_text_of (project, pairs->pdata[i], "value", value);
    }
}

static void
rename_choice (ApsisNode **node, gpointer data)
{
  const Rename *rename = data;
  gboolean sets = apsis_node_has (*node, "set") && apsis_names_match (apsis_node_text (*node, "set"), rename->subject);

  if (sets && apsis_names_match (apsis_node_text (*node, "value"), rename->from))
    apsis_node_set_text (node, "value", rename->to);
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      g_autoptr (GString) text = NULL;

      if (!(property->flags & APSIS_PROPERTY_EXPRESSION)
          || !(sets || apsis_expression_mentions (apsis_node_text (*node, property->name), rename->subject)))
        continue;
      text = g_string_new (apsis_node_text (*node, property->name));
      for (const char *quote = "'\""; *quote != '\0'; quote++)
        {
          g_autofree char *from = g_strdup_printf ("%c%s%c", *quote, rename->from, *quote);
          g_autofree char *to = g_strdup_printf ("%c%s%c", *quote, rename->to, *quote);

          g_string_replace (text, from, to, 0);
        }
      apsis_node_set_text (node, property->name, text->str);
    }
}

static void
rename_placeholders (ApsisNode **node, gpointer data)
{
  const Rename *rename = data;

  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      const char *template = apsis_node_get_template (*node, property->name);
      gboolean is_text = (property->type == APSIS_PROPERTY_TEXT || property->type == APSIS_PROPERTY_REFERENCE)
                         && !(property->flags & APSIS_PROPERTY_SCRIPT);
      const char *text = template != NULL ? template : is_text ? apsis_node_text (*node, property->name) : "";
      g_autofree char *renamed = NULL;

      if (!apsis_placeholders_mention (text, rename->from, NULL))
        continue;
      renamed = apsis_placeholders_rename (text, rename->from, rename->to);
      (template != NULL ? apsis_node_set_template : apsis_node_set_text) (node, property->name, renamed);
    }
}

static void
rename_argument (ApsisNode **node, gpointer data)
{
  const Rename *rename = data;
  const ApsisNode *argument = apsis_widget_is (*node, APSIS_WIDGET_INSTANCE)
                                      && apsis_names_match (apsis_node_text (*node, "component"), rename->subject)
                                  ? apsis_node_child_named (*node, "with", rename->from)
                                  : NULL;

  if (argument != NULL)
    set_text_of (node, argument, "name", rename->to);
}

/* Another component may have the same text, so the old translation stays beside the new. */
static void
copy_translations (ApsisNode **language, gpointer data)
{
  for (guint i = apsis_node_has_role (*language, "language") ? apsis_node_count (*language, "texts") : 0; i-- > 0;)
    {
      g_autoptr (ApsisNode) copy = NULL;

      if (!apsis_placeholders_mention (apsis_node_text (apsis_node_child (*language, "texts", i), "original"),
                                       ((const Rename *) data)->from, NULL))
        continue;
      copy = apsis_node_duplicate (apsis_node_child (*language, "texts", i));
      rename_placeholders (&copy, data);
      apsis_node_insert (language, "texts", -1, copy);
    }
}

static void
rename_parameter (ApsisNode **project, const ApsisNode *old, const char *name)
{
  g_autoptr (ApsisNode) component = apsis_node_ref (apsis_tree_ancestor (*project, apsis_node_uid (old), "component"));
  g_autofree char *subject = g_strdup (apsis_node_name (component));
  Rename rename = { .from = apsis_node_name (old), .to = name, .subject = subject };

  apsis_tree_map (&component, rename_placeholders, &rename);
  apsis_tree_replace (project, apsis_node_uid (component), component);
  apsis_tree_map (project, rename_argument, &rename);
  apsis_tree_map (project, copy_translations, &rename);
}

/* The names of an instance's widgets follow from its own and from theirs in the component. */
static void
rename_placed_widgets (ApsisNode **project, const ApsisNode *old, const char *name)
{
  const ApsisNode *found = apsis_tree_ancestor (*project, apsis_node_uid (old), "component");
  g_autoptr (ApsisNode) component = found != NULL ? apsis_node_ref (found) : NULL;
  g_autoptr (ApsisExpander) expander = apsis_expander_new ();
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  g_autoptr (ApsisNode) was = NULL;
  g_autoptr (ApsisNode) is = apsis_expand (expander, *project, 0, NULL);
  g_autoptr (GPtrArray) old_widgets = NULL;
  g_autoptr (GPtrArray) new_widgets = apsis_tree_collect (is, "widget");

  apsis_tree_replace (&before, apsis_node_uid (old), old);
  was = apsis_expand (expander, before, 0, NULL);
  old_widgets = apsis_tree_collect (was, "widget");
  if (component != NULL && apsis_node_child_named (*project, "variables", apsis_node_name (old)) == NULL)
    {
      apsis_tree_redirect (&component, "widget", apsis_node_name (old), name);
      apsis_tree_replace (project, apsis_node_uid (component), component);
    }
  for (guint i = 0; i < MIN (old_widgets->len, new_widgets->len); i++)
    {
      const char *from = apsis_node_name (old_widgets->pdata[i]), *to = apsis_node_name (new_widgets->pdata[i]);

      if (apsis_node_origin (new_widgets->pdata[i]) != 0 && *from != '\0' && !g_str_equal (from, to)
          && apsis_nodes_find_named (new_widgets, from) == NULL)
        apsis_tree_redirect (project, "widget", from, to);
    }
}

void
apsis_project_follow_rename (ApsisNode **project, const ApsisNode *old, const char *name)
{
  const char *role = apsis_node_kind (old)->role;

  if (g_str_equal (role, "theme") || g_str_equal (role, "language"))
    apsis_tree_map (project, rename_choice, &(Rename){ .from = apsis_node_name (old), .to = name, .subject = role });
  else if (g_str_equal (role, "parameter"))
    rename_parameter (project, old, name);
  else if (!g_str_equal (role, "widget"))
    rename_in_arguments (project, old, name);
  else if (apsis_widget_is (old, APSIS_WIDGET_INSTANCE)
           || apsis_tree_ancestor (*project, apsis_node_uid (old), "component") != NULL)
    rename_placed_widgets (project, old, name);
}
