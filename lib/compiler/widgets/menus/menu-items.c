/* A menu's tree of items, laid out flat. */
#include "compiler/widgets/menus/menu-items.h"

#include "compiler/values/expression.h"

const ApsisVariable *
apsis_menu_item_variable (ApsisScope *scope, const ApsisNode *item)
{
  const char *reference = apsis_node_text (item, "variable");
  const ApsisDeclaration *found = *reference != '\0' && apsis_check_reference (scope, reference, FALSE, NULL)
                                      ? apsis_scope_follow (scope, reference)
                                      : NULL;

  return found != NULL && !found->variable->appends ? found->variable : NULL;
}

static ApsisMenuItemType
type_of (const ApsisNode *item, ApsisScope *scope, const ApsisTarget *target)
{
  const ApsisVariable *variable = apsis_menu_item_variable (scope, item);

  if (apsis_node_count (item, "items") > 0)
    return APSIS_MENU_SUBMENU;
  if (variable == NULL)
    return APSIS_MENU_ACTION;
  if (apsis_node_bool (item, "read-only"))
    return APSIS_MENU_READ_OUT;
  if (variable->type == APSIS_VARIABLE_BOOLEAN)
    return APSIS_MENU_FLIPPED;
  return variable->type == APSIS_VARIABLE_TEXT || apsis_node_bool (item, "editor")
                 || !apsis_target_can (target, APSIS_CAN_KEYPAD)
             ? APSIS_MENU_ENTERED
             : APSIS_MENU_STEPPED;
}

gboolean
apsis_menu_item_opens_editor (const ApsisMenuItem *item, const ApsisTarget *target)
{
  return item->type == APSIS_MENU_ENTERED
         || (item->type == APSIS_MENU_STEPPED && apsis_target_can (target, APSIS_CAN_TOUCH));
}

static void
item_clear (gpointer data)
{
  g_free (((ApsisMenuItem *) data)->label);
}

ApsisMenu *
apsis_menu_new (const ApsisNode *node, ApsisScope *scope, const ApsisTarget *target)
{
  ApsisMenu *menu = g_new0 (ApsisMenu, 1);

  menu->titled = apsis_node_is_set (node, "title");
  menu->items = g_array_new (FALSE, FALSE, sizeof (ApsisMenuItem));
  g_array_set_clear_func (menu->items, item_clear);
  g_array_append_vals (menu->items, &(ApsisMenuItem){ .node = node }, 1);
  for (guint i = 0; i < menu->items->len; i++)
    {
      const ApsisNode *parent = apsis_menu_item (menu, i)->node;

      apsis_menu_item (menu, i)->first_child = menu->items->len;
      apsis_menu_item (menu, i)->n_children = apsis_node_count (parent, "items");
      for (guint j = 0; j < apsis_node_count (parent, "items"); j++)
        {
          const ApsisNode *child = apsis_node_child (parent, "items", j);
          ApsisMenuItem item = { .node = child, .type = type_of (child, scope, target), .parent = i };

          menu->types |= 1U << item.type;
          menu->conditional |= apsis_node_is_set (child, "visible-if") || apsis_node_is_set (child, "enabled-if");
          g_array_append_val (menu->items, item);
        }
    }
  return menu;
}

void
apsis_menu_free (ApsisMenu *menu)
{
  apsis_pens_clear (&menu->rows.pens);
  g_array_unref (menu->items);
  g_free (menu);
}
