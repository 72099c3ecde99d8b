/* Making and using looks. */
#include "editing/reuse/look-edits.h"

#include "compiler/expand/design-kinds.h"
#include "compiler/expand/expand-nodes.h"
#include "compiler/expand/placeholders.h"
#include "compiler/expand/wording.h"
#include "project/tree.h"

static const ApsisNode *
look_of (const ApsisNode *project, const ApsisNode *widget)
{
  return apsis_node_has (widget, "look") ? apsis_node_child_named (project, "looks", apsis_node_text (widget, "look"))
                                         : NULL;
}

ApsisNode *
apsis_widget_dup_with_look (const ApsisNode *project, const ApsisNode *widget)
{
  ApsisNode *shown = apsis_node_ref (widget);

  if (look_of (project, widget) != NULL)
    apsis_widget_take_look (&shown, look_of (project, widget), NULL);
  return shown;
}

/* Not its size, its words or its values. */
static gboolean
says_how_it_looks (const ApsisProperty *property)
{
  return apsis_property_is_inherited (property) && !apsis_property_is_words (property)
         && (g_strcmp0 (property->section, "Look") == 0 || g_strcmp0 (property->section, "Text") == 0
             || g_str_equal (property->name, "bake"));
}

static void
move_keys (ApsisNode **widget, ApsisNode **look)
{
  for (const ApsisProperty *property = apsis_node_kind (*widget)->properties; property->name != NULL; property++)
    {
      const ApsisProperty *shared =
          apsis_property_is_inherited (property) ? apsis_kind_find (&apsis_look_kind, property->name) : NULL;
      g_autoptr (GVariant) value = NULL;

      if (shared == NULL || !apsis_node_is_set (*widget, property->name)
          || !(says_how_it_looks (property) || apsis_node_is_set (*look, property->name)))
        continue;
      value = apsis_node_dup_value (*widget, property->name);
      if (!g_variant_is_of_type (value, G_VARIANT_TYPE_STRING))
        apsis_node_set (look, property->name,
                        shared->type == property->type ? value
                                                       : g_variant_new_take_string (g_variant_print (value, FALSE)));
      else if (apsis_has_placeholders (g_variant_get_string (value, NULL)))
        continue;
      else
        apsis_node_set (look, property->name, value);
      apsis_node_set (widget, property->name, NULL);
    }
}

guint
apsis_edit_make_look (ApsisNode **project, guint uid, const char *name)
{
  g_autoptr (ApsisNode) widget = apsis_widget_dup_with_look (*project, apsis_tree_find (*project, uid, NULL));
  g_autoptr (ApsisNode) look = apsis_node_new (&apsis_look_kind);
  g_autofree char *unique = apsis_tree_unique_name (*project, "look", *name != '\0' ? name : "look");

  g_return_val_if_fail (apsis_node_has (widget, "look"), 0);
  apsis_node_set_text (&look, "name", unique);
  move_keys (&widget, &look);
  apsis_node_set_text (&widget, "look", unique);
  apsis_tree_replace (project, uid, widget);
  apsis_node_insert (project, "looks", -1, look);
  return apsis_node_uid (look);
}

void
apsis_edit_apply_look (ApsisNode **project, guint uid, const char *name)
{
  const ApsisNode *old = apsis_tree_find (*project, uid, NULL),
                  *look = apsis_node_child_named (*project, "looks", name);
  g_autoptr (ApsisNode) widget = look != NULL ? apsis_node_ref (old) : apsis_widget_dup_with_look (*project, old);

  if (!apsis_node_has (widget, "look"))
    return;
  for (const ApsisProperty *property = apsis_node_kind (widget)->properties; look != NULL && property->name != NULL;
       property++)
    if (apsis_property_is_inherited (property) && apsis_node_is_set (look, property->name))
      apsis_node_set (&widget, property->name, NULL);
  apsis_node_set_text (&widget, "look", name);
  apsis_tree_replace (project, uid, widget);
}

void
apsis_edit_update_look (ApsisNode **project, guint uid)
{
  g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_tree_find (*project, uid, NULL));
  g_autoptr (ApsisNode) look = look_of (*project, widget) != NULL ? apsis_node_ref (look_of (*project, widget)) : NULL;

  if (look == NULL)
    return;
  move_keys (&widget, &look);
  apsis_tree_replace (project, uid, widget);
  apsis_tree_replace (project, apsis_node_uid (look), look);
}

void
apsis_edit_remove_look (ApsisNode **project, guint look)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  g_autoptr (GPtrArray) uses =
      apsis_tree_find_uses (before, "look", apsis_node_name (apsis_tree_find (before, look, NULL)));

  for (guint i = 0; i < uses->len; i++)
    apsis_edit_apply_look (project, apsis_node_uid (uses->pdata[i]), "");
  apsis_tree_replace (project, look, NULL);
}
