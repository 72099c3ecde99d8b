/* From a project to a plain one: the order of the work, and what is kept from one expansion to the next. */
#include "compiler/expand/expand.h"

#include "base/text.h"
#include "compiler/expand/definitions.h"
#include "compiler/expand/editions.h"
#include "compiler/expand/expand-nodes.h"
#include "compiler/expand/instance-names.h"
#include "compiler/expand/language-fonts.h"
#include "compiler/expand/wording.h"
#include "compiler/widget-class.h"
#include "project/tree.h"

/* Results for nodes that have gone stay until there are so many. */
#define MOST_REMEMBERED (2 * APSIS_MAX_PLACED_PARTS)

struct ApsisExpander
{
  ApsisNode *project; /* the first that had the present definitions */
  ApsisComponents *components;
  GPtrArray *memos; /* by edition, or NULL */
  GHashTable *uids;
  guint serial;
  gboolean too_many;
  guint focus;
};

static const char *const definitions[] = { "colours", "themes", "looks", "languages", "components" };

static void
memo_free (gpointer data)
{
  ApsisMemo *memo = data;

  if (memo == NULL)
    return;
  g_hash_table_unref (memo->results);
  g_hash_table_unref (memo->texts);
  g_hash_table_unref (memo->translated);
  g_free (memo);
}

static guint
hash_pair (gconstpointer key)
{
  guint64 pair = *(const guint64 *) key;

  return (guint) (pair >> 32) * 2654435761U + (guint) pair;
}

ApsisExpander *
apsis_expander_new (void)
{
  ApsisExpander *expander = g_new (ApsisExpander, 1);

  *expander = (ApsisExpander){ .memos = g_ptr_array_new_with_free_func (memo_free),
                               .uids = g_hash_table_new_full (hash_pair, g_int64_equal, g_free, NULL) };
  return expander;
}

void
apsis_expander_free (ApsisExpander *expander)
{
  g_ptr_array_unref (expander->memos);
  g_hash_table_unref (expander->uids);
  g_clear_pointer (&expander->components, apsis_components_free);
  g_clear_pointer (&expander->project, apsis_node_unref);
  g_free (expander);
}

void
apsis_expander_focus (ApsisExpander *expander, guint screen)
{
  expander->focus = screen;
}

static gboolean
same_children (const ApsisNode *a, const ApsisNode *b, const char *list)
{
  const ApsisProperty *property = apsis_kind_find (apsis_node_kind (a), list);
  guint count, other_count;
  const ApsisNode *const *children = apsis_node_children (a, property, &count);
  const ApsisNode *const *others = apsis_node_children (b, property, &other_count);

  return count == other_count && (count == 0 || memcmp (children, others, count * sizeof (gpointer)) == 0);
}

static void
refresh (ApsisExpander *expander, const ApsisNode *project)
{
  gboolean same = expander->project != NULL && same_children (expander->project, project, "fonts")
                  && same_children (expander->project, project, "variables");

  for (guint i = 0; same && i < G_N_ELEMENTS (definitions); i++)
    same = same_children (expander->project, project, definitions[i]);
  if (same)
    return;
  g_clear_pointer (&expander->components, apsis_components_free);
  g_clear_pointer (&expander->project, apsis_node_unref);
  expander->project = apsis_node_ref (project);
  expander->components = apsis_components_new (project);
  expander->serial++;
}

static ApsisMemo *
get_memo (ApsisExpander *expander, guint edition, const ApsisNode *language)
{
  ApsisMemo *memo;

  if (edition >= expander->memos->len)
    g_ptr_array_set_size (expander->memos, (int) edition + 1);
  memo = expander->memos->pdata[edition];
  if (memo == NULL)
    {
      expander->memos->pdata[edition] = memo = g_new (ApsisMemo, 1);
      *memo = (ApsisMemo){ .results = apsis_results_new (),
                           .texts = g_hash_table_new (g_str_hash, g_str_equal),
                           .translated = apsis_string_set_new () };
    }
  if (g_hash_table_size (memo->results) > MOST_REMEMBERED)
    g_hash_table_remove_all (memo->results);
  if (memo->serial == expander->serial)
    return memo;
  memo->serial = expander->serial;
  g_hash_table_remove_all (memo->texts);
  g_hash_table_remove_all (memo->translated);
  for (guint i = language != NULL ? apsis_node_count (language, "texts") : 0; i-- > 0;)
    {
      const ApsisNode *pair = apsis_node_child (language, "texts", i);

      if (apsis_node_is_set (pair, "original") && apsis_node_is_set (pair, "translation"))
        g_hash_table_insert (memo->texts, (gpointer) apsis_node_text (pair, "original"),
                             (gpointer) apsis_node_text (pair, "translation"));
    }
  return memo;
}

static void
begin (ApsisExpansion *expansion, ApsisExpander *expander, const ApsisNode *project, guint edition)
{
  refresh (expander, project);
  expansion->project = expansion->subject = project;
  expansion->components = expander->components;
  expansion->uids = expander->uids;
  expansion->too_many = apsis_check_placed_too_many (expansion);
  expander->serial += expansion->too_many != expander->too_many;
  expander->too_many = expansion->too_many;
  expansion->memo = get_memo (expander, edition, expansion->language);
}

/* The screens whose widgets show with the one that has the uid @focus; NULL if there is none. */
static GPtrArray *
find_shown (const ApsisNode *project, guint focus)
{
  for (guint i = 0; focus != 0 && i < apsis_node_count (project, "screens"); i++)
    {
      const ApsisNode *screen = apsis_node_child (project, "screens", i);

      if (apsis_node_uid (screen) == focus && !apsis_node_bool (screen, "popup"))
        return apsis_screen_layers (project, screen);
    }
  return NULL;
}

static ApsisNode *
expand_project (ApsisExpansion *expansion, guint focus)
{
  const ApsisNode *project = expansion->project;
  g_autoptr (GPtrArray) shown = find_shown (project, focus);
  ApsisNode *plain = apsis_node_ref (project);

  for (guint i = 0; i < G_N_ELEMENTS (definitions); i++)
    for (guint j = apsis_node_count (project, definitions[i]); j-- > 0;)
      apsis_node_remove (&plain, definitions[i], j);
  if (expansion->language != NULL && apsis_node_is_set (expansion->language, "decimal"))
    apsis_node_set_text (&plain, "decimal", apsis_node_text (expansion->language, "decimal"));
  apsis_expand_fonts (expansion, &plain);
  apsis_expand_variables (expansion, &plain);
  for (const ApsisProperty *property = apsis_node_kind (project)->properties; property->name != NULL; property++)
    if (property->type == APSIS_PROPERTY_NODE)
      {
        g_autoptr (ApsisNode) settings = NULL;

        expansion->subject = apsis_node_child (project, property->name, 0);
        settings = apsis_expand_node (expansion, expansion->subject);
        apsis_node_set_child (&plain, property->name, 0, settings);
      }
  for (guint i = 0; i < apsis_node_count (project, "screens"); i++)
    {
      g_autoptr (ApsisNode) screen = NULL;

      expansion->screen = apsis_node_child (project, "screens", i);
      if (shown != NULL && !g_ptr_array_find (shown, expansion->screen, NULL))
        screen = apsis_recall_node (expansion, expansion->screen);
      if (screen == NULL)
        screen = apsis_expand_node (expansion, expansion->screen);
      apsis_node_set_child (&plain, "screens", i, screen);
    }
  return plain;
}

ApsisNode *
apsis_expand (ApsisExpander *expander, const ApsisNode *project, guint edition, GPtrArray *problems)
{
  ApsisExpansion expansion = { .theme = apsis_edition_theme (project, edition),
                               .language = apsis_edition_language (project, edition),
                               .problems = problems };
  g_autoptr (ApsisNode) named = apsis_node_ref (project);

  apsis_project_name_instances (&named);
  begin (&expansion, expander, named, edition % apsis_editions_count (project));
  if (problems != NULL)
    apsis_check_definitions (&expansion, edition);
  return expand_project (&expansion, expander->focus);
}

void
apsis_project_visit_texts (const ApsisNode *project, ApsisTextFunc func, gpointer data)
{
  g_autoptr (ApsisExpander) expander = apsis_expander_new ();
  ApsisExpansion expansion = { .theme = apsis_edition_theme (project, 0), .visit = func, .visit_data = data };

  begin (&expansion, expander, project, 0);
  apsis_node_unref (expand_project (&expansion, 0));
}

ApsisNode *
apsis_instance_detach (const ApsisNode *project, const ApsisNode *instance, const ApsisNode *language)
{
  g_autoptr (ApsisExpander) expander = apsis_expander_new ();
  ApsisExpansion expansion = { .detaching = TRUE, .language = language };
  const ApsisNode *component;

  begin (&expansion, expander, project, 0);
  expansion.too_many = FALSE;
  component = apsis_components_find (expansion.components, instance);
  if (component == NULL || apsis_components_measure (expansion.components, component).state != APSIS_COMPONENT_SOUND)
    return NULL;
  return apsis_expand_node (&expansion, instance);
}
