/* Finding and changing nodes anywhere below a root. */
#include "project/tree.h"

#include "base/files.h"
#include "base/text.h"
#include "project/expression-names.h"
#include "project/script-names.h"

/* Gives @trail the place of each node on the way to @uid, the innermost first. */
static const ApsisNode *
search (const ApsisNode *node, guint uid, GArray *trail)
{
  if (apsis_node_uid (node) == uid)
    return node;
  for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
    {
      guint count;
      const ApsisNode *const *children = apsis_node_children (node, property, &count);

      for (guint i = 0; i < count; i++)
        {
          const ApsisNode *found = search (children[i], uid, trail);

          if (found != NULL)
            {
              g_array_append_vals (trail, &(ApsisPlace){ .parent = node, .list = property->name, .index = i }, 1);
              return found;
            }
        }
    }
  return NULL;
}

const ApsisNode *
apsis_tree_trace (const ApsisNode *root, guint uid, GArray **trail)
{
  *trail = g_array_new (FALSE, FALSE, sizeof (ApsisPlace));
  return search (root, uid, *trail);
}

const ApsisNode *
apsis_tree_find (const ApsisNode *root, guint uid, ApsisPlace *place)
{
  g_autoptr (GArray) trail = NULL;
  const ApsisNode *found = apsis_tree_trace (root, uid, &trail);

  if (place != NULL)
    *place = trail->len > 0 ? g_array_index (trail, ApsisPlace, 0) : (ApsisPlace){ 0 };
  return found;
}

const ApsisNode *
apsis_tree_ancestor (const ApsisNode *root, guint uid, const char *role)
{
  g_autoptr (GArray) trail = NULL;
  const ApsisNode *node = apsis_tree_trace (root, uid, &trail);

  for (guint i = 0; node != NULL && !apsis_node_has_role (node, role); i++)
    node = i < trail->len ? g_array_index (trail, ApsisPlace, i).parent : NULL;
  return node;
}

static void
collect (const ApsisNode *node, const char *role, GPtrArray *found)
{
  if (role == NULL || apsis_node_has_role (node, role))
    g_ptr_array_add (found, (gpointer) node);
  for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
    {
      guint count;
      const ApsisNode *const *children = apsis_node_children (node, property, &count);

      for (guint i = 0; i < count; i++)
        collect (children[i], role, found);
    }
}

GPtrArray *
apsis_tree_collect (const ApsisNode *root, const char *role)
{
  GPtrArray *found = g_ptr_array_new ();

  collect (root, role, found);
  return found;
}

const ApsisNode *
apsis_tree_find_named (const ApsisNode *root, const char *role, const char *name)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (root, role);

  return apsis_nodes_find_named (nodes, name);
}

static gboolean
refers_to (const ApsisNode *node, const ApsisProperty *property, const char *role, const char *name)
{
  g_autofree char *given = NULL;
  g_autofree char *wanted = NULL;
  gboolean colour = property->type == APSIS_PROPERTY_COLOUR && g_str_equal (role, "colour")
                    && *apsis_node_text (node, property->name) == '@';

  if (*name == '\0'
      || !(colour || (property->type == APSIS_PROPERTY_REFERENCE && g_str_equal (property->refers, role))))
    return FALSE;
  given = apsis_name_fold (apsis_node_text (node, property->name) + colour);
  wanted = apsis_name_fold (name);
  return g_str_equal (given, wanted);
}

/* In an expression, a name is a widget's unless a variable has it. */
static gboolean
is_for_expressions (const ApsisNode *root, const char *role, const char *name)
{
  return *name != '\0'
         && (g_str_equal (role, "variable")
             || (g_str_equal (role, "widget")
                 && !(apsis_node_has (root, "variables") && apsis_node_child_named (root, "variables", name) != NULL)));
}

/* A widget that names no variable shows the one that has its own name. */
static const char *
expression_of (const ApsisNode *node, const ApsisProperty *property, const char *role)
{
  gboolean implied = g_str_equal (property->name, "variable") && !apsis_node_is_set (node, "variable")
                     && g_str_equal (role, "variable") && apsis_node_has_role (node, "widget");

  return implied ? apsis_node_name (node) : apsis_node_text (node, property->name);
}

GPtrArray *
apsis_tree_find_uses (const ApsisNode *root, const char *role, const char *name)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (root, NULL);
  GPtrArray *uses = g_ptr_array_new ();
  gboolean in_expressions = is_for_expressions (root, role, name);

  for (guint i = 0; i < nodes->len; i++)
    for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[i])->properties; property->name != NULL;
         property++)
      if (refers_to (nodes->pdata[i], property, role, name)
          || (in_expressions && property->flags & APSIS_PROPERTY_EXPRESSION
              && apsis_expression_mentions (expression_of (nodes->pdata[i], property, role), name))
          || (property->flags & APSIS_PROPERTY_SCRIPT
              && apsis_script_mentions (apsis_node_text (nodes->pdata[i], property->name), role, name)))
        {
          g_ptr_array_add (uses, nodes->pdata[i]);
          break;
        }
  return uses;
}

void
apsis_tree_gather_names (const ApsisNode *root, const char *role, GHashTable *taken)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (root, role);

  for (guint i = 0; i < nodes->len; i++)
    g_hash_table_add (taken, apsis_name_fold (apsis_node_name (nodes->pdata[i])));
}

char *
apsis_tree_claim_name (GHashTable *taken, const char *wanted)
{
  g_autofree char *folded = apsis_name_fold (wanted);
  const char *suffix = strrchr (wanted, '_');
  guint64 number;

  if (!g_hash_table_contains (taken, folded) || suffix == NULL || suffix == wanted
      || !g_ascii_string_to_unsigned (suffix + 1, 10, 0, G_MAXINT, &number, NULL))
    return apsis_text_claim (taken, wanted);
  /* A name that ends in a number counts on from it, with as many digits: after “key_01” comes “key_02”. */
  while (TRUE)
    {
      g_autofree char *name =
          g_strdup_printf ("%.*s_%0*u", (int) (suffix - wanted), wanted, (int) strlen (suffix + 1), (guint) ++number);

      if (g_hash_table_add (taken, apsis_name_fold (name)))
        return g_steal_pointer (&name);
    }
}

char *
apsis_tree_unique_name (const ApsisNode *root, const char *role, const char *wanted)
{
  g_autoptr (GHashTable) taken = apsis_string_set_new ();

  apsis_tree_gather_names (root, role, taken);
  return apsis_tree_claim_name (taken, wanted);
}

gboolean
apsis_tree_replace (ApsisNode **root, guint uid, const ApsisNode *node)
{
  g_autoptr (GArray) trail = NULL;
  ApsisNode *changed;

  if (apsis_tree_trace (*root, uid, &trail) == NULL || (node == NULL && trail->len == 0))
    return FALSE;
  changed = node != NULL ? apsis_node_ref (node) : NULL;
  for (guint i = 0; i < trail->len; i++)
    {
      const ApsisPlace *place = &g_array_index (trail, ApsisPlace, i);
      g_autoptr (ApsisNode) child = changed;

      changed = apsis_node_ref (place->parent);
      if (child == NULL)
        apsis_node_remove (&changed, place->list, place->index);
      else
        apsis_node_set_child (&changed, place->list, place->index, child);
    }
  apsis_node_unref (*root);
  *root = changed;
  return TRUE;
}

void
apsis_tree_replace_many (ApsisNode **root, GHashTable *changes)
{
  g_autoptr (ApsisNode) old = apsis_node_ref (*root);

  for (const ApsisProperty *property = apsis_node_kind (old)->properties; property->name != NULL; property++)
    {
      guint count, removed = 0;
      const ApsisNode *const *children = apsis_node_children (old, property, &count);

      for (guint i = 0; i < count && g_hash_table_size (changes) > 0; i++)
        {
          g_autoptr (ApsisNode) child = NULL;

          if (!g_hash_table_steal_extended (changes, GUINT_TO_POINTER (apsis_node_uid (children[i])), NULL,
                                            (gpointer *) &child))
            {
              child = apsis_node_ref (children[i]);
              apsis_tree_replace_many (&child, changes);
            }
          if (child == NULL)
            apsis_node_remove (root, property->name, i - removed++);
          else if (child != children[i])
            apsis_node_set_child (root, property->name, i - removed, child);
        }
    }
}

static void
drop_change (gpointer node)
{
  if (node != NULL)
    apsis_node_unref (node);
}

GHashTable *
apsis_tree_changes_new (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, drop_change);
}

void
apsis_tree_changes_add (GHashTable *changes, guint uid, const ApsisNode *node)
{
  g_hash_table_insert (changes, GUINT_TO_POINTER (uid), node != NULL ? apsis_node_ref (node) : NULL);
}

void
apsis_tree_map (ApsisNode **root, ApsisMapFunc func, gpointer data)
{
  for (const ApsisProperty *property = apsis_node_kind (*root)->properties; property->name != NULL; property++)
    {
      guint count;
      apsis_node_children (*root, property, &count);

      for (guint i = 0; i < count; i++)
        {
          g_autoptr (ApsisNode) child = apsis_node_ref (apsis_node_children (*root, property, &count)[i]);

          apsis_tree_map (&child, func, data);
          apsis_node_set_child (root, property->name, i, child);
        }
    }
  func (root, data);
}

typedef struct
{
  const char *role, *from, *to;
  gboolean in_expressions;
} Redirection;

static void
redirect (ApsisNode **node, gpointer data)
{
  const Redirection *change = data;

  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    if (refers_to (*node, property, change->role, change->from))
      {
        g_autofree char *to = g_strconcat (property->type == APSIS_PROPERTY_COLOUR ? "@" : "", change->to, NULL);

        apsis_node_set (node, property->name, *change->to != '\0' ? g_variant_new_string (to) : NULL);
      }
    else if (change->in_expressions && property->flags & APSIS_PROPERTY_EXPRESSION
             && apsis_expression_mentions (expression_of (*node, property, change->role), change->from))
      {
        g_autofree char *text =
            apsis_expression_rename (expression_of (*node, property, change->role), change->from, change->to);

        apsis_node_set_text (node, property->name, text);
      }
    else if (property->flags & APSIS_PROPERTY_SCRIPT && *change->from != '\0' && *change->to != '\0')
      {
        g_autofree char *source =
            apsis_script_rename (apsis_node_text (*node, property->name), change->role, change->from, change->to);

        apsis_node_set_text (node, property->name, source);
      }
}

void
apsis_tree_redirect (ApsisNode **root, const char *role, const char *from, const char *to)
{
  g_autofree char *old = g_strdup (from);

  apsis_tree_map (root, redirect,
                  &(Redirection){ .role = role,
                                  .from = old,
                                  .to = to,
                                  .in_expressions = *to != '\0' && !g_str_equal (from, to)
                                                    && is_for_expressions (*root, role, from) });
}
