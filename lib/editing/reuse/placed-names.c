/* The names and uids that widgets have once an instance holds them. */
#include "editing/reuse/placed-names.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/compiler.h"
#include "compiler/expand/components.h"
#include "compiler/expand/design-kinds.h"
#include "compiler/expand/expand.h"
#include "project/expression-names.h"
#include "project/tree.h"

/* The name of the instance through which a component is looked at. */
#define PROBE "probe"

/* A screen or a component, and what its widgets and those of its instances are called there, in their order. */
typedef struct
{
  const ApsisNode *node;
  GPtrArray *was, *is;
  GHashTable *known; /* those of @is, folded */
} Holder;

static void
holder_clear (gpointer data)
{
  Holder *holder = data;

  g_ptr_array_unref (holder->was);
  g_ptr_array_unref (holder->is);
  g_hash_table_unref (holder->known);
}

static ApsisNode *
expand (const ApsisNode *project)
{
  g_autoptr (ApsisExpander) expander = apsis_expander_new ();

  return apsis_expand (expander, project, 0, NULL);
}

/* A name without the @prefix is made from parameters, and is not the holder's to give. */
static GPtrArray *
list_names (const ApsisNode *screen, const char *prefix)
{
  g_autoptr (GPtrArray) widgets = apsis_tree_collect (screen, "widget");
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < widgets->len; i++)
    {
      const char *name = apsis_node_name (widgets->pdata[i]);

      g_ptr_array_add (names, g_strdup (g_str_has_prefix (name, prefix) ? name + strlen (prefix) : ""));
    }
  return names;
}

static GPtrArray *
list_names_within (const ApsisNode *project, const ApsisNode *component)
{
  g_autoptr (ApsisNode) trial = apsis_node_ref (project);
  g_autoptr (ApsisNode) screen = apsis_node_new (&apsis_screen_kind);
  g_autoptr (ApsisNode) instance = apsis_node_new (&apsis_instance_kind);
  g_autoptr (ApsisNode) plain = NULL;

  apsis_node_set_text (&instance, "component", apsis_node_name (component));
  apsis_node_set_text (&instance, "name", PROBE);
  apsis_node_insert (&screen, "widgets", -1, instance);
  for (guint i = apsis_node_count (trial, "screens"); i-- > 0;)
    apsis_node_remove (&trial, "screens", i);
  apsis_node_insert (&trial, "screens", -1, screen);
  plain = expand (trial);
  return list_names (apsis_node_child (plain, "screens", 0), PROBE "_");
}

static void
add_holder (GArray *holders, const ApsisNode *node, GPtrArray *was, GPtrArray *is)
{
  Holder holder = { .node = node, .was = was, .is = is, .known = apsis_string_set_new () };

  for (guint i = 0; i < is->len; i++)
    g_hash_table_add (holder.known, apsis_name_fold (is->pdata[i]));
  g_array_append_val (holders, holder);
}

static GArray *
list_holders (const ApsisNode *before, const ApsisNode *after)
{
  g_autoptr (ApsisNode) was = expand (before);
  g_autoptr (ApsisNode) is = expand (after);
  GArray *holders = g_array_new (FALSE, FALSE, sizeof (Holder));

  g_array_set_clear_func (holders, holder_clear);
  for (guint i = 0; i < apsis_node_count (after, "screens"); i++)
    add_holder (holders, apsis_node_child (after, "screens", i), list_names (apsis_node_child (was, "screens", i), ""),
                list_names (apsis_node_child (is, "screens", i), ""));
  for (guint i = 0; i < apsis_node_count (after, "components"); i++)
    {
      const ApsisNode *component = apsis_node_child (after, "components", i);

      add_holder (holders, component, list_names_within (before, component), list_names_within (after, component));
    }
  return holders;
}

static gboolean
knows (const Holder *holder, const char *name)
{
  g_autofree char *folded = apsis_name_fold (name);

  return g_hash_table_contains (holder->known, folded);
}

static gboolean
is_on_a_screen (const GArray *holders, const char *name)
{
  for (guint i = 0; i < holders->len; i++)
    if (apsis_node_has_role (g_array_index (holders, Holder, i).node, "screen")
        && knows (&g_array_index (holders, Holder, i), name))
      return TRUE;
  return FALSE;
}

static void
redirect_within (ApsisNode **project, const Holder *holder, const char *from, const char *to)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (apsis_tree_find (*project, apsis_node_uid (holder->node), NULL));

  apsis_tree_redirect (&node, "widget", from, to);
  apsis_tree_replace (project, apsis_node_uid (node), node);
}

/* A component that has a widget of that name means its own. */
static void
redirect_everywhere (ApsisNode **project, const GArray *holders, const char *from, const char *to)
{
  g_autoptr (GHashTable) kept = apsis_tree_changes_new ();

  for (guint i = 0; i < holders->len; i++)
    {
      guint uid = apsis_node_uid (g_array_index (holders, Holder, i).node);

      if (knows (&g_array_index (holders, Holder, i), from))
        apsis_tree_changes_add (kept, uid, apsis_tree_find (*project, uid, NULL));
    }
  apsis_tree_redirect (project, "widget", from, to);
  apsis_tree_replace_many (project, kept);
}

/* A component's names are known within it, and in the components that it holds. A screen's are known everywhere, unless
 * another screen still has the name. */
static void
follow (ApsisNode **project, const GArray *holders, const Holder *holder, const char *from, const char *to)
{
  gboolean shared = is_on_a_screen (holders, from), screen = apsis_node_has_role (holder->node, "screen");

  if (screen && !shared)
    redirect_everywhere (project, holders, from, to);
  else
    redirect_within (project, holder, from, to);
  for (guint i = 0; !screen && !shared && i < holders->len; i++)
    {
      const Holder *inner = &g_array_index (holders, Holder, i);

      if (inner != holder && apsis_node_has_role (inner->node, "component") && !knows (inner, from)
          && apsis_component_contains (*project, holder->node, inner->node))
        redirect_within (project, inner, from, to);
    }
}

void
apsis_edit_follow_placed_names (ApsisNode **project, const ApsisNode *before)
{
  g_autoptr (ApsisNode) after = apsis_node_ref (*project);
  g_autoptr (GArray) holders = list_holders (before, after);

  for (guint i = 0; i < holders->len; i++)
    {
      const Holder *holder = &g_array_index (holders, Holder, i);

      /* They differ in length only where an instance is too large or too deep to be written out. */
      for (guint j = 0; holder->was->len == holder->is->len && j < holder->was->len; j++)
        {
          const char *from = holder->was->pdata[j], *to = holder->is->pdata[j];

          if (*from != '\0' && *to != '\0' && !knows (holder, from)
              && apsis_node_child_named (after, "variables", from) == NULL)
            follow (project, holders, holder, from, to);
        }
    }
}

/* The project's variables come first, then the widgets of the innermost instance. */
static char *
dup_placed_name (const ApsisSheet *sheet, ApsisScope *scope, const char *name)
{
  ApsisPlace place = { .parent = sheet->placed };

  while (place.parent != NULL && apsis_node_has_role (place.parent, "widget")
         && apsis_node_child_named (sheet->project, "variables", name) == NULL)
    {
      g_autofree char *full = g_strdelimit (g_strconcat (apsis_node_name (place.parent), "_", name, NULL), " -", '_');

      if (apsis_scope_find (scope, full) != NULL)
        return g_steal_pointer (&full);
      apsis_tree_find (sheet->bundle->project, apsis_node_uid (place.parent), &place);
    }
  return g_strdup (name);
}

char *
apsis_sheet_place_expression (const ApsisSheet *sheet, ApsisScope *scope, const char *expression)
{
  GString *out = g_string_new (NULL);
  const char *done = expression, *at = expression;

  for (const char *start = apsis_expression_next_name (&at); start != NULL; start = apsis_expression_next_name (&at))
    {
      g_autofree char *name = g_strndup (start, at - start);
      g_autofree char *placed = dup_placed_name (sheet, scope, name);

      g_string_append (g_string_append_len (out, done, start - done), placed);
      done = at;
    }
  return g_string_free (g_string_append (out, done), FALSE);
}

static void
map_placed (const ApsisSheet *sheet, const ApsisNode *holder, const ApsisNode *placed, GHashTable *items)
{
  for (guint i = 0; i < MIN (apsis_node_count (holder, "widgets"), apsis_node_count (placed, "widgets")); i++)
    {
      const ApsisSheetItem *item = apsis_sheet_find (sheet, apsis_node_uid (apsis_node_child (holder, "widgets", i)));
      g_autoptr (GPtrArray) parts = apsis_tree_collect (apsis_node_child (placed, "widgets", i), "widget");

      for (guint j = 0; j < parts->len; j++)
        g_hash_table_insert (items, GUINT_TO_POINTER (apsis_node_uid (parts->pdata[j])), (gpointer) item);
      if (apsis_node_has (item->node, "widgets"))
        map_placed (sheet, item->node, parts->pdata[0], items);
    }
}

GHashTable *
apsis_sheet_map_placed (const ApsisSheet *sheet)
{
  GHashTable *items = g_hash_table_new (NULL, NULL);

  map_placed (sheet, sheet->screen,
              sheet->placed != NULL ? sheet->placed
                                    : apsis_tree_find (sheet->bundle->project, sheet->compiled->node, NULL),
              items);
  return items;
}

static GPtrArray *
suggest_after (ApsisScope *scope, const ApsisNode *node, const ApsisProperty *property, const char *before,
               const char *begun)
{
  g_autofree char *typed = g_strconcat (before, begun, NULL);
  gsize start;

  return apsis_expression_suggest (scope, node, property, typed, &start);
}

/* Whether @text, written within the component, means what @placed does on the screen. */
static gboolean
stands_for (const ApsisSheet *sheet, ApsisScope *scope, const char *text, const char *placed)
{
  g_autofree char *meant = apsis_sheet_place_expression (sheet, scope, text);

  return apsis_names_match (meant, placed);
}

/* What the component calls the widget @placed; NULL if it is not one of its own, nor of a component around it. */
static const char *
find_own_name (const ApsisSheet *sheet, ApsisScope *scope, const char *placed)
{
  ApsisPlace place = { .parent = sheet->placed };

  while (place.parent != NULL && apsis_node_has_role (place.parent, "widget"))
    {
      g_autofree char *prefix = g_strdelimit (g_strconcat (apsis_node_name (place.parent), "_", NULL), " -", '_');

      if (g_str_has_prefix (placed, prefix) && stands_for (sheet, scope, placed + strlen (prefix), placed))
        return placed + strlen (prefix);
      apsis_tree_find (sheet->bundle->project, apsis_node_uid (place.parent), &place);
    }
  return NULL;
}

/* Moves to @found the widgets whose own names start with @begun, under those names. */
static void
suggest_own (const ApsisSheet *sheet, ApsisScope *scope, GPtrArray *all, const char *begun, GPtrArray *found)
{
  g_autofree char *wanted = apsis_name_fold (begun);

  for (guint i = 0; i < all->len; i++)
    {
      ApsisSuggestion *suggestion = all->pdata[i];
      g_autofree char *own = g_strdup (find_own_name (sheet, scope, suggestion->text));
      g_autofree char *folded = own != NULL ? apsis_name_fold (own) : NULL;

      if (own == NULL || !g_str_has_prefix (folded, wanted))
        continue;
      g_free (suggestion->text);
      suggestion->text = g_steal_pointer (&own);
      g_ptr_array_add (found, g_ptr_array_steal_index (all, i--));
    }
}

GPtrArray *
apsis_sheet_suggest (const ApsisSheet *sheet, ApsisScope *scope, const ApsisNode *node, const ApsisProperty *property,
                     const char *typed, gsize *start)
{
  GPtrArray *found = apsis_expression_suggest (scope, node, property, typed, start);
  g_autofree char *written = g_strndup (typed, *start), *before = apsis_sheet_place_expression (sheet, scope, written);
  g_autoptr (ApsisNode) user = apsis_node_ref (node);
  g_autoptr (GPtrArray) all = NULL, others = NULL;
  int n_choices = 0;

  g_ptr_array_set_size (found, 0);
  if (apsis_node_has (node, "set"))
    {
      g_autofree char *target = apsis_sheet_place_expression (sheet, scope, apsis_node_text (node, "set"));

      apsis_node_set_text (&user, "set", target);
    }
  all = suggest_after (scope, user, property, "", "");
  suggest_own (sheet, scope, all, typed + *start, found);
  others = suggest_after (scope, user, property, before, typed + *start);
  for (guint i = 0; i < others->len; i++)
    {
      const char *text = ((ApsisSuggestion *) others->pdata[i])->text;

      if (find_own_name (sheet, scope, text) == NULL && stands_for (sheet, scope, text, text))
        g_ptr_array_insert (found, *text == '\'' ? n_choices++ : -1, g_ptr_array_steal_index (others, i--));
    }
  return found;
}
