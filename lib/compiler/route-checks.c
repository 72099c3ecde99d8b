/* The problems of the ways from screen to screen. */
#include "compiler/route-checks.h"

#include "compiler/problems.h"
#include "project/script-names.h"
#include "project/tree.h"

static const ApsisNode *
destination (const ApsisBuild *build, const ApsisNode *action)
{
  return apsis_node_has (action, "goto")
             ? apsis_node_child_named (build->project, "screens", apsis_node_text (action, "goto"))
             : NULL;
}

/* Marks the screens that @node's actions and scripts lead to, and goes on from those. */
static void
follow_links (ApsisBuild *build, const ApsisNode *node, GHashTable *reached, GPtrArray *queue)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (node, NULL);

  for (guint i = 0; i < nodes->len; i++)
    {
      const ApsisNode *next = destination (build, nodes->pdata[i]);

      if (apsis_node_has (nodes->pdata[i], "background-screen"))
        next =
            apsis_node_child_named (build->project, "screens", apsis_node_text (nodes->pdata[i], "background-screen"));
      if (next != NULL && g_hash_table_add (reached, (gpointer) next))
        g_ptr_array_add (queue, (gpointer) next);
    }
}

static void
check_reach (ApsisBuild *build)
{
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) queue = g_ptr_array_new ();
  gboolean has_input = apsis_build_can (build, APSIS_CAN_TOUCH) || apsis_build_can (build, APSIS_CAN_KEYPAD);

  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    {
      const ApsisNode *screen = apsis_node_child (build->project, "screens", i);

      if (i == 0 || apsis_node_is_set (screen, "open-if"))
        {
          g_ptr_array_add (queue, (gpointer) screen);
          g_hash_table_add (reached, (gpointer) screen);
        }
    }
  for (guint i = 0; i < queue->len; i++)
    follow_links (build, queue->pdata[i], reached, queue);
  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    {
      gboolean named = FALSE;

      build->node = apsis_node_child (build->project, "screens", i);
      for (guint j = 0;
           !g_hash_table_contains (reached, build->node) && j < apsis_node_count (build->project, "scripts"); j++)
        named |= apsis_script_mentions (apsis_node_text (apsis_node_child (build->project, "scripts", j), "source"),
                                        "screen", apsis_node_name (build->node));
      if (!named && !g_hash_table_contains (reached, build->node))
        apsis_report (build, has_input ? APSIS_SEVERITY_WARNING : APSIS_SEVERITY_NOTE, "unreachable",
                      _ ("No action leads to it from the start screen, so only a host can show it."));
    }
}

static const ApsisNode *
goes_on_to (const ApsisBuild *build, const ApsisNode *screen)
{
  for (guint i = 0; i < apsis_node_count (screen, "on-enter"); i++)
    if (apsis_node_has (apsis_node_child (screen, "on-enter", i), "goto"))
      return destination (build, apsis_node_child (screen, "on-enter", i));
  return NULL;
}

/* Each such step is a script within the last, on top of the one that a touch or the power-up began. */
static gboolean
is_endless (const ApsisBuild *build, const ApsisNode *screen)
{
  guint depth = 1;

  for (; screen != NULL && depth <= APSIS_MAX_SCRIPT_DEPTH; screen = goes_on_to (build, screen))
    depth++;
  return depth > APSIS_MAX_SCRIPT_DEPTH;
}

static void
check_chains (ApsisBuild *build)
{
  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    {
      build->node = apsis_node_child (build->project, "screens", i);
      if (is_endless (build, build->node))
        apsis_report_error (
            build, "loop",
            _ ("Entering it goes on from screen to screen without end, and scripts nest only %d deep. Take out a “goto”."),
            APSIS_MAX_SCRIPT_DEPTH);
    }
}

/* Whether entering @screen can lead to @start, whichever way its conditions fall. Going back leads to @previous. */
static gboolean
can_return (const ApsisBuild *build, const ApsisNode *screen, const ApsisNode *previous, const ApsisNode *start,
            GHashTable *seen)
{
  for (guint i = 0; i < apsis_node_count (screen, "on-enter"); i++)
    {
      g_autoptr (GPtrArray) actions = apsis_tree_collect (apsis_node_child (screen, "on-enter", i), NULL);

      for (guint j = 0; j < actions->len; j++)
        {
          gboolean returns = apsis_node_has (actions->pdata[j], "back") && !apsis_node_bool (screen, "popup");
          const ApsisNode *next = returns ? previous : destination (build, actions->pdata[j]);

          if (next == start
              || (next != NULL && g_hash_table_add (seen, (gpointer) next)
                  && can_return (build, next, screen, start, seen)))
            return TRUE;
        }
    }
  return FALSE;
}

static void
check_circles (ApsisBuild *build)
{
  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    {
      g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

      build->node = apsis_node_child (build->project, "screens", i);
      if (!is_endless (build, build->node) && can_return (build, build->node, NULL, build->node, seen))
        apsis_report_warning (
            build, "loop",
            _ ("Its actions on entering can lead back to it. See that a condition ends the circle, or take out a step."));
    }
}

void
apsis_check_routes (ApsisBuild *build)
{
  check_chains (build);
  check_circles (build);
  if (build->scenes->len > 0)
    check_reach (build);
}
