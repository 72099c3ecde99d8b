/* A widget's “goto” action. */
#include "editing/links.h"

#include "base/files.h"
#include "editing/layout.h"
#include "project/tree.h"

static const char *const triggers[] = { "on-release", "on-press" };

gboolean
apsis_widget_can_link (const ApsisNode *widget)
{
  return apsis_node_has (widget, triggers[0]) || apsis_node_has (widget, triggers[1]);
}

static const ApsisNode *
find_goto (const ApsisNode *widget)
{
  for (gsize t = 0; t < G_N_ELEMENTS (triggers); t++)
    for (guint i = 0; apsis_node_has (widget, triggers[t]) && i < apsis_node_count (widget, triggers[t]); i++)
      if (apsis_node_has (apsis_node_child (widget, triggers[t], i), "goto"))
        return apsis_node_child (widget, triggers[t], i);
  return NULL;
}

const char *
apsis_widget_get_link (const ApsisNode *widget)
{
  const ApsisNode *action = find_goto (widget);

  return action != NULL ? apsis_node_text (action, "goto") : "";
}

/* A key acts as it goes down. A touch acts as it ends, or the finger would land on the next screen. */
static const char *
usual_trigger (const ApsisNode *widget)
{
  gboolean on_press = !apsis_node_has (widget, "on-release")
                      || (!apsis_widget_has_place (widget) && apsis_node_has (widget, "on-press"));

  return on_press ? "on-press" : "on-release";
}

static void
link_widget (ApsisNode **widget, const char *screen)
{
  const ApsisNode *old = find_goto (*widget);
  g_autoptr (ApsisNode) action =
      old != NULL ? apsis_node_ref (old) : apsis_node_new (apsis_family_find (&apsis_action_family, "goto"));

  apsis_node_set_text (&action, "goto", screen);
  if (old != NULL)
    apsis_tree_replace (widget, apsis_node_uid (action), *screen != '\0' ? action : NULL);
  else if (*screen != '\0')
    apsis_node_insert (widget, usual_trigger (*widget), -1, action);
}

void
apsis_edit_link (ApsisNode **project, const GPtrArray *items, const char *screen)
{
  for (guint i = 0; i < items->len; i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_ref (((const ApsisSheetItem *) items->pdata[i])->node);

      if (!apsis_widget_can_link (widget) || g_str_equal (apsis_widget_get_link (widget), screen))
        continue;
      link_widget (&widget, screen);
      apsis_tree_replace (project, apsis_node_uid (widget), widget);
    }
}

const ApsisSheetItem *
apsis_sheet_find_key (const ApsisSheet *sheet, const char *key)
{
  for (guint i = 0; i < sheet->items->len; i++)
    {
      const ApsisSheetItem *item = sheet->items->pdata[i];

      if (apsis_node_has (item->node, "key") && apsis_names_match (apsis_node_text (item->node, "key"), key))
        return item;
    }
  return NULL;
}
