/* Making, placing and detaching components. */
#include "editing/reuse/component-edits.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "compiler/expand/components.h"
#include "compiler/expand/design-kinds.h"
#include "compiler/expand/expand.h"
#include "compiler/expand/placeholders.h"

#include "compiler/expand/wording.h"
#include "compiler/problems.h"
#include "editing/layout.h"
#include "editing/reuse/look-edits.h"
#include "editing/reuse/placed-names.h"
#include "editing/reuse/texts.h"
#include "editing/stacking.h"
#include "project/json.h"
#include "project/tree.h"

ApsisNode *
apsis_instance_new (const ApsisNode *project, const ApsisNode *component, int x, int y)
{
  ApsisNode *instance = apsis_node_new (&apsis_instance_kind);
  g_autofree char *stem = apsis_text_identifier (apsis_node_name (component));
  g_autofree char *name = apsis_tree_unique_name (project, "widget", stem);

  apsis_node_set_text (&instance, "component", apsis_node_name (component));
  apsis_node_set_text (&instance, "name", name);
  apsis_node_set_clamped (&instance, "x", x);
  apsis_node_set_clamped (&instance, "y", y);
  return instance;
}

static gint32
add_to_row (GArray *row, gint32 id)
{
  if (id < 0 || row->len > 1023)
    return -1;
  g_array_append_val (row, id);
  return (gint32) row->len - 1;
}

/* Moves a widget's ids to the row of the instance that is to hold it. */
static void
hand_over_ids (ApsisNode **node, gpointer row)
{
  gsize count = 0;
  const gint32 *ids = apsis_widget_is (*node, APSIS_WIDGET_INSTANCE) ? apsis_node_ints (*node, "ids", &count) : NULL;
  g_autofree gint32 *slots = g_new (gint32, count);

  for (gsize i = 0; i < count; i++)
    slots[i] = add_to_row (row, ids[i]);
  if (count > 0)
    apsis_node_set_ints (node, "ids", slots, count);
  if (apsis_node_has (*node, "id"))
    apsis_node_set_int (node, "id", add_to_row (row, apsis_node_int (*node, "id")));
}

/* On a screen, “${” is only text. */
static void
escape_texts (ApsisNode **node, gpointer data)
{
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    if (property->type == APSIS_PROPERTY_TEXT && !(property->flags & APSIS_PROPERTY_SCRIPT)
        && apsis_has_placeholders (apsis_node_text (*node, property->name)))
      {
        g_autofree char *escaped = apsis_placeholders_escape (apsis_node_text (*node, property->name));

        apsis_node_set_text (node, property->name, escaped);
      }
}

/* The parameters of @outer that @component's widgets use become its own, and @instance hands them on. */
static void
pass_parameters (ApsisNode **component, ApsisNode **instance, const ApsisNode *outer)
{
  g_autofree char *text = apsis_node_print (&apsis_component_family, *component);

  for (guint i = 0; i < apsis_node_count (outer, "parameters"); i++)
    {
      g_autoptr (ApsisNode) parameter = apsis_node_duplicate (apsis_node_child (outer, "parameters", i));
      g_autofree char *value = g_strdup_printf ("${%s}", apsis_node_name (parameter));

      if (!apsis_placeholders_mention (text, apsis_node_name (parameter), NULL))
        continue;
      apsis_node_insert (component, "parameters", -1, parameter);
      apsis_edit_set_argument (instance, apsis_node_uid (*instance), apsis_node_name (parameter), value);
    }
}

/* Outside the component, its widgets are now known through the instance. */
static void
follow_new_names (ApsisNode **project, const GPtrArray *items, guint instance)
{
  g_autoptr (ApsisNode) grouped = apsis_node_ref (*project);
  g_autoptr (ApsisNode) group = apsis_node_new (&apsis_group_kind);

  for (guint i = 0; i < items->len; i++)
    apsis_node_insert (&group, "widgets", -1, ((const ApsisSheetItem *) items->pdata[i])->node);
  apsis_tree_replace (&grouped, instance, group);
  apsis_edit_follow_placed_names (project, grouped);
}

guint
apsis_edit_make_component (ApsisNode **project, const GPtrArray *items, const char *name)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  g_autoptr (ApsisNode) component = apsis_node_new (&apsis_component_kind);
  g_autoptr (ApsisNode) instance = NULL;
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (gint32));
  g_autofree char *unique = apsis_tree_unique_name (*project, "component", *name != '\0' ? name : "component");
  ApsisRect box = apsis_sheet_items_box (items);
  guint topmost = items->len > 0 ? ((const ApsisSheetItem *) items->pdata[items->len - 1])->uid : 0;
  const ApsisNode *outer = apsis_tree_ancestor (before, topmost, "component");
  ApsisPlace place;

  if (apsis_tree_find (before, topmost, &place) == NULL)
    return 0;
  apsis_node_set_text (&component, "name", unique);
  apsis_node_set_clamped (&component, "width", box.width);
  apsis_node_set_clamped (&component, "height", box.height);
  for (guint i = 0; i < items->len; i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_ref (((const ApsisSheetItem *) items->pdata[i])->node);

      apsis_widget_move (&widget, -box.x, -box.y);
      apsis_tree_map (&widget, hand_over_ids, ids);
      if (outer == NULL)
        apsis_tree_map (&widget, escape_texts, NULL);
      apsis_node_insert (&component, "widgets", -1, widget);
    }
  instance = apsis_instance_new (*project, component, box.x, box.y);
  apsis_node_set_ints (&instance, "ids", (const gint32 *) ids->data, ids->len);
  if (outer != NULL)
    pass_parameters (&component, &instance, outer);
  apsis_edit_insert (project, apsis_node_uid (place.parent), "widgets", (int) place.index, instance);
  apsis_edit_delete (project, items);
  apsis_node_insert (project, "components", -1, component);
  follow_new_names (project, items, apsis_node_uid (instance));
  return apsis_node_uid (instance);
}

static gboolean
refuse (const ApsisNode *node, ApsisComponentState state, GError **error)
{
  g_autofree char *subject = apsis_describe_node (node);
  g_autofree char *sentence = apsis_component_state_describe (state);

  return apsis_fail (error, G_IO_ERROR_INVALID_DATA, "%s: %s", subject, sentence);
}

gboolean
apsis_project_check_components (const ApsisNode *project, GError **error)
{
  g_autoptr (ApsisComponents) components = apsis_components_new (project);
  guint parts = 0;

  for (guint i = 0; i < apsis_node_count (project, "components"); i++)
    {
      const ApsisNode *component = apsis_node_child (project, "components", i);
      ApsisComponentState state = apsis_components_measure (components, component).state;

      if (state != APSIS_COMPONENT_SOUND && state != APSIS_COMPONENT_SPOILT)
        return refuse (component, state, error);
    }
  for (guint i = 0; i < apsis_node_count (project, "screens"); i++)
    {
      ApsisExtent extent = apsis_components_measure_screen (components, apsis_node_child (project, "screens", i));

      parts += extent.parts;
      if (extent.widgets > APSIS_MAX_PLACED_WIDGETS || parts > APSIS_MAX_PLACED_PARTS)
        return refuse (apsis_node_child (project, "screens", i), APSIS_COMPONENT_TOO_LARGE, error);
    }
  return TRUE;
}

guint
apsis_edit_place_component (ApsisNode **project, const ApsisNode *component, guint holder, int x, int y, GError **error)
{
  g_autoptr (ApsisNode) instance = apsis_instance_new (*project, component, x, y);
  g_autoptr (ApsisNode) edited = apsis_node_ref (*project);

  apsis_edit_insert (&edited, holder, "widgets", -1, instance);
  if (!apsis_project_check_components (edited, error))
    return 0;
  apsis_node_unref (*project);
  *project = g_steal_pointer (&edited);
  return apsis_node_uid (instance);
}

static void
add_translation (ApsisNode **project, guint language, const char *original, const char *said)
{
  if (!g_str_equal (original, said))
    apsis_edit_translate (project, language, original, said);
}

/* A text that was put together from parameters is now a text of its own, and needs its own translation. */
static void
keep_translations (ApsisNode **project, guint language, const ApsisNode *group, const ApsisNode *translated)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (group, NULL);
  g_autoptr (GPtrArray) others = apsis_tree_collect (translated, NULL);

  for (guint i = 0; i < nodes->len; i++)
    for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[i])->properties; property->name != NULL;
         property++)
      if (apsis_property_is_words (property)
          || (apsis_node_has (nodes->pdata[i], "set") && g_str_equal (property->name, "value")))
        add_translation (project, language, apsis_node_text (nodes->pdata[i], property->name),
                         apsis_node_text (others->pdata[i], property->name));
}

/* Detaching takes one “$” from each “$${”, and a parameter's default is put in as it is. */
static void
escape_again (ApsisNode **node, gpointer data)
{
  if (apsis_node_has_role (*node, "parameter"))
    {
      escape_texts (node, NULL);
      return;
    }
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    if (property->type == APSIS_PROPERTY_TEXT && !(property->flags & APSIS_PROPERTY_SCRIPT)
        && strstr (apsis_node_text (*node, property->name), "$${") != NULL)
      {
        g_autoptr (GString) text = g_string_new (apsis_node_text (*node, property->name));

        g_string_replace (text, "$${", "$$${", 0);
        apsis_node_set_text (node, property->name, text->str);
      }
}

/* What is detached within a component is still in one, where a plain “${” stays escaped. */
static ApsisNode *
dup_for_detaching (const ApsisNode *project, const ApsisNode *instance)
{
  ApsisNode *source = apsis_node_ref (project);
  const ApsisNode *found = apsis_node_child_named (project, "components", apsis_node_text (instance, "component"));

  if (found != NULL && apsis_tree_ancestor (project, apsis_node_uid (instance), "component") != NULL)
    {
      g_autoptr (ApsisNode) component = apsis_node_ref (found);

      apsis_tree_map (&component, escape_again, NULL);
      apsis_tree_replace (&source, apsis_node_uid (component), component);
    }
  return source;
}

gboolean
apsis_edit_detach (ApsisNode **project, guint uid)
{
  const ApsisNode *found = apsis_tree_find (*project, uid, NULL);
  g_autoptr (ApsisNode) instance =
      found != NULL && apsis_widget_is (found, APSIS_WIDGET_INSTANCE) ? apsis_node_ref (found) : NULL;
  g_autoptr (ApsisNode) before = instance != NULL ? dup_for_detaching (*project, instance) : NULL;
  g_autoptr (ApsisNode) group = instance != NULL ? apsis_instance_detach (before, instance, NULL) : NULL;

  if (group == NULL)
    return FALSE;
  for (guint i = 0; i < apsis_node_count (before, "languages"); i++)
    {
      const ApsisNode *language = apsis_node_child (before, "languages", i);
      g_autoptr (ApsisNode) translated = apsis_instance_detach (before, instance, language);

      keep_translations (project, apsis_node_uid (language), group, translated);
    }
  return apsis_tree_replace (project, uid, group);
}

void
apsis_edit_remove_component (ApsisNode **project, guint uid)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  const ApsisNode *component = apsis_tree_find (before, uid, NULL);
  g_autoptr (GPtrArray) uses =
      component != NULL ? apsis_tree_find_uses (before, "component", apsis_node_name (component)) : NULL;

  for (guint i = 0; uses != NULL && i < uses->len; i++)
    apsis_edit_detach (project, apsis_node_uid (uses->pdata[i]));
  apsis_tree_replace (project, uid, NULL);
}

gboolean
apsis_property_takes_parameter (const ApsisProperty *property)
{
  return property->type != APSIS_PROPERTY_PATH && property->type <= APSIS_PROPERTY_REFERENCE
         && (property->flags & (APSIS_PROPERTY_IDENTITY | APSIS_PROPERTY_SCRIPT | APSIS_PROPERTY_HIDDEN)) == 0
         && g_strcmp0 (property->refers, "component") != 0;
}

static char *
format_value (const ApsisNode *node, const ApsisProperty *property)
{
  if (property->type == APSIS_PROPERTY_BOOL)
    return g_strdup (apsis_node_bool (node, property->name) ? "true" : "false");
  return property->type <= APSIS_PROPERTY_NUMBER ? apsis_number_format (apsis_node_number (node, property->name))
                                                 : g_strdup (apsis_node_text (node, property->name));
}

void
apsis_edit_make_parameter (ApsisNode **project, guint uid, const char *key, const char *name)
{
  const ApsisNode *component = apsis_tree_ancestor (*project, uid, "component");
  g_autoptr (ApsisNode) node = NULL;
  g_autoptr (ApsisNode) shown = NULL;
  g_autoptr (ApsisNode) parameter = apsis_node_new (&apsis_parameter_kind);
  g_autofree char *placeholder = g_strdup_printf ("${%s}", name);
  g_autofree char *value = NULL;
  const ApsisProperty *property;

  g_return_if_fail (component != NULL);
  node = apsis_node_ref (apsis_tree_find (component, uid, NULL));
  shown = apsis_widget_dup_with_look (*project, node);
  property = apsis_kind_find (apsis_node_kind (node), key);
  g_return_if_fail (apsis_property_takes_parameter (property));
  value = format_value (shown, property);
  apsis_node_set_text (&parameter, "name", name);
  apsis_node_set_text (&parameter, "value", value);
  if (apsis_node_child_named (component, "parameters", name) == NULL)
    apsis_edit_insert (project, apsis_node_uid (component), "parameters", -1, parameter);
  if (property->type == APSIS_PROPERTY_TEXT || property->type == APSIS_PROPERTY_REFERENCE)
    apsis_node_set_text (&node, key, placeholder);
  else
    apsis_node_set_template (&node, key, placeholder);
  apsis_tree_replace (project, uid, node);
}

void
apsis_edit_set_argument (ApsisNode **project, guint instance, const char *name, const char *value)
{
  const ApsisNode *old = apsis_node_child_named (apsis_tree_find (*project, instance, NULL), "with", name);
  g_autoptr (ApsisNode) argument = old != NULL ? apsis_node_ref (old) : apsis_node_new (&apsis_argument_kind);

  apsis_node_set_text (&argument, "name", name);
  apsis_node_set_text (&argument, "value", value != NULL ? value : "");
  if (old != NULL)
    apsis_tree_replace (project, apsis_node_uid (argument), value != NULL ? argument : NULL);
  else if (value != NULL)
    apsis_edit_insert (project, instance, "with", -1, argument);
}
