/* The JSON Schema and the reference page, from the property tables. Neither is translated. */
#include "compiler/describe.h"

#include "base/text.h"
#include "compiler/actions.h"
#include "compiler/project-kinds.h"
#include "compiler/widgets/widget-list.h"
#include "project/json.h"

#include <json-glib/json-glib.h>

/* Every family below @kind, each once. */
static void
gather_families (const ApsisKind *kind, GPtrArray *families)
{
  for (const ApsisProperty *property = kind->properties; property->name != NULL; property++)
    if (property->family != NULL && !g_ptr_array_find (families, property->family, NULL))
      {
        g_ptr_array_add (families, (gpointer) property->family);
        for (const ApsisKind *const *child = property->family->kinds; *child != NULL; child++)
          gather_families (*child, families);
      }
}

static JsonObject *
add_object (JsonObject *parent, const char *name)
{
  JsonObject *object = json_object_new ();

  json_object_set_object_member (parent, name, object);
  return object;
}

static JsonArray *
add_array (JsonObject *parent, const char *name)
{
  JsonArray *array = json_array_new ();

  json_object_set_array_member (parent, name, array);
  return array;
}

static void
set_reference (JsonObject *schema, const ApsisFamily *family)
{
  g_autofree char *path = g_strconcat ("#/$defs/", family->name, NULL);

  json_object_set_string_member (schema, "$ref", path);
}

static void
set_number (JsonObject *schema, const ApsisProperty *property)
{
  json_object_set_string_member (schema, "type", property->type == APSIS_PROPERTY_NUMBER ? "number" : "integer");
  if (property->minimum == 0 && property->maximum == 0)
    return;
  json_object_set_int_member (schema, "minimum", (gint64) property->minimum);
  json_object_set_int_member (schema, "maximum", (gint64) property->maximum);
}

static JsonObject *
set_array (JsonObject *schema)
{
  json_object_set_string_member (schema, "type", "array");
  return add_object (schema, "items");
}

static void
set_type (JsonObject *schema, const ApsisProperty *property)
{
  JsonArray *array;

  switch (property->type)
    {
    case APSIS_PROPERTY_BOOL:
      json_object_set_string_member (schema, "type", "boolean");
      break;
    case APSIS_PROPERTY_INT:
    case APSIS_PROPERTY_NUMBER:
      set_number (schema, property);
      break;
    case APSIS_PROPERTY_INTS:
      set_number (set_array (schema), property);
      break;
    case APSIS_PROPERTY_TEXTS:
      json_object_set_string_member (set_array (schema), "type", "string");
      break;
    case APSIS_PROPERTY_NODE:
      set_reference (schema, property->family);
      break;
    case APSIS_PROPERTY_LIST:
      set_reference (property->family->style == APSIS_FAMILY_PAIRS ? schema : set_array (schema), property->family);
      break;
    case APSIS_PROPERTY_CHOICE:
      array = add_array (schema, "enum");
      for (const ApsisChoice *choice = property->choices; choice->name != NULL; choice++)
        json_array_add_string_element (array, choice->name);
      break;
    case APSIS_PROPERTY_COLOUR:
      json_object_set_string_member (schema, "type", "string");
      json_object_set_string_member (
          schema, "pattern",
          property->flags & APSIS_PROPERTY_CLEAR
              ? "^(on|off|none|@.+|.*\\$\\{.+|#([0-9a-fA-F]{3}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8}))$"
              : "^(on|off|@.+|.*\\$\\{.+|#([0-9a-fA-F]{3}){1,2})$");
      break;
    default:
      array = add_array (schema, "type");
      json_array_add_string_element (array, "string");
      json_array_add_string_element (array, "number");
      if (property->flags & (APSIS_PROPERTY_LITERAL | APSIS_PROPERTY_EXPRESSION))
        json_array_add_string_element (array, "boolean");
      if (property->flags & (APSIS_PROPERTY_MULTILINE | APSIS_PROPERTY_LITERAL))
        json_array_add_string_element (array, "array");
    }
}

/* In a component, a parameter may stand for it. */
static void
set_type_or_template (JsonObject *schema, const ApsisProperty *property)
{
  JsonArray *either = add_array (schema, "anyOf");
  JsonObject *plain = json_object_new (), *template = json_object_new ();

  set_type (plain, property);
  json_object_set_string_member (template, "$ref", "#/$defs/template");
  json_array_add_object_element (either, plain);
  json_array_add_object_element (either, template);
}

/* To leave out a variable's limit, or a key of another look, is to have none. */
static gboolean
has_default (const ApsisKind *kind, const ApsisProperty *property)
{
  return (property->flags & APSIS_PROPERTY_OPTIONAL) == 0
         || !(g_str_equal (kind->role, "when")
              || (g_str_equal (kind->role, "variable") && property->type == APSIS_PROPERTY_NUMBER));
}

static JsonObject *
describe_kind (JsonObject *schema, const ApsisKind *kind, ApsisFamilyStyle style)
{
  JsonArray *required;
  JsonObject *properties;

  json_object_set_string_member (schema, "description", kind->help);
  json_object_set_string_member (schema, "type", "object");
  if (style == APSIS_FAMILY_PAIRS)
    {
      set_type (add_object (schema, "additionalProperties"), &kind->properties[1]);
      return NULL;
    }
  required = add_array (schema, "required");
  properties = add_object (schema, "properties");
  if (style == APSIS_FAMILY_BY_TYPE)
    json_object_set_string_member (add_object (properties, "type"), "const", kind->name);
  if (style != APSIS_FAMILY_SINGLE)
    json_array_add_string_element (required, style == APSIS_FAMILY_BY_TYPE ? "type" : kind->name);
  for (const ApsisProperty *property = kind->properties; property->name != NULL; property++)
    {
      JsonObject *member = add_object (properties, property->name);
      g_autoptr (GVariant) usual = apsis_property_holds_nodes (property) ? NULL : apsis_property_default (property);

      json_object_set_string_member (member, "description", property->help);
      if (g_str_equal (kind->role, "widget")
          && (property->type <= APSIS_PROPERTY_NUMBER || property->type == APSIS_PROPERTY_CHOICE))
        set_type_or_template (member, property);
      else
        set_type (member, property);
      if (property->flags & APSIS_PROPERTY_REQUIRED)
        json_array_add_string_element (required, property->name);
      else if (usual != NULL && has_default (kind, property))
        json_object_set_member (member, "default", json_gvariant_serialize (usual));
    }
  return properties;
}

char *
apsis_project_schema (void)
{
  g_autoptr (JsonObject) schema = json_object_new ();
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), schema);
  g_autoptr (GPtrArray) families = g_ptr_array_new ();
  g_autofree char *text = NULL;
  JsonObject *definitions, *template;

  json_object_set_string_member (schema, "$schema", "https://json-schema.org/draft/2020-12/schema");
  json_object_set_string_member (schema, "title", "Apsis project");
  json_object_set_int_member (add_object (describe_kind (schema, apsis_project_kind (), APSIS_FAMILY_SINGLE), "apsis"),
                              "maximum", APSIS_FORMAT_VERSION);
  json_array_add_string_element (json_object_get_array_member (schema, "required"), "apsis");
  definitions = add_object (schema, "$defs");
  template = add_object (definitions, "template");
  json_object_set_string_member (template, "type", "string");
  json_object_set_string_member (template, "pattern", "\\$\\{.+\\}");
  gather_families (apsis_project_kind (), families);
  for (guint i = 0; i < families->len; i++)
    {
      const ApsisFamily *family = families->pdata[i];
      JsonObject *definition = add_object (definitions, family->name);
      JsonArray *choices = family->kinds[1] != NULL ? add_array (definition, "anyOf") : NULL;

      for (const ApsisKind *const *kind = family->kinds; *kind != NULL; kind++)
        {
          JsonObject *one = choices != NULL ? json_object_new () : definition;

          describe_kind (one, *kind, family->style);
          if (choices != NULL)
            json_array_add_object_element (choices, one);
        }
    }
  text = json_to_string (root, TRUE);
  return g_strconcat (text, "\n", NULL);
}

static void
append_takes (GString *page, const ApsisProperty *property)
{
  static const char *const names[] = {
    [APSIS_PROPERTY_BOOL] = "true, false",   [APSIS_PROPERTY_INT] = "whole number", [APSIS_PROPERTY_NUMBER] = "number",
    [APSIS_PROPERTY_TEXT] = "text",          [APSIS_PROPERTY_COLOUR] = "colour",    [APSIS_PROPERTY_PATH] = "path",
    [APSIS_PROPERTY_INTS] = "whole numbers", [APSIS_PROPERTY_TEXTS] = "texts"
  };

  if (property->type == APSIS_PROPERTY_CHOICE)
    for (const ApsisChoice *choice = property->choices; choice->name != NULL; choice++)
      g_string_append_printf (page, "%s`%s`", choice != property->choices ? ", " : "", choice->name);
  else if (property->type == APSIS_PROPERTY_REFERENCE)
    g_string_append_printf (page, "%s name", property->refers);
  else if (property->family != NULL && property->family->style == APSIS_FAMILY_PAIRS)
    g_string_append_printf (page, "object: each %s to its %s", property->family->kinds[0]->properties[0].name,
                            property->family->kinds[0]->properties[1].name);
  else if (property->family != NULL)
    g_string_append_printf (page, "%s%s", property->type == APSIS_PROPERTY_LIST ? "list of " : "",
                            property->family->name);
  else if (property->type == APSIS_PROPERTY_INT && property->maximum != 0)
    g_string_append_printf (page, "%d to %d", (int) property->minimum, (int) property->maximum);
  else
    g_string_append_printf (page, "%s%s", names[property->type],
                            property->flags & APSIS_PROPERTY_CLEAR ? " or `none`" : "");
}

static void
append_kind (GString *page, const ApsisKind *kind, const char *level)
{
  g_string_append_printf (page, "\n%s %s\n\n%s\n\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n", level,
                          kind->name, kind->help);
  for (const ApsisProperty *property = kind->properties; property->name != NULL; property++)
    {
      g_autofree char *number = apsis_number_format (property->default_number);
      const char *usual = property->type == APSIS_PROPERTY_BOOL ? (property->default_number != 0 ? "true" : "false")
                          : property->type == APSIS_PROPERTY_INT || property->type == APSIS_PROPERTY_NUMBER
                              ? number
                              : apsis_property_default_text (property);

      if (g_str_equal (kind->role, "look") && property != kind->properties)
        continue;
      if (g_str_equal (kind->role, "widget")
          && g_strv_contains ((const char *[]){ "name", "x", "y", "hidden", "locked", NULL }, property->name))
        continue;
      g_string_append_printf (page, "| `%s` | ", property->name);
      append_takes (page, property);
      g_string_append_printf (page, " | %s | %s%s |\n",
                              property->flags & APSIS_PROPERTY_REQUIRED ? "required"
                              : has_default (kind, property)            ? usual
                                                                        : "",
                              property->help, property->needs & APSIS_CAN_COLOUR ? " Colour displays only." : "");
    }
}

char *
apsis_project_reference (void)
{
  g_autoptr (GPtrArray) families = g_ptr_array_new ();
  GString *page = g_string_new (
      "# Widgets, actions and the other parts of a project\n\n"
      "`apsis-cli reference widgets` writes this page. [The project format](project-format.md) tells how the parts fit\n"
      "together, and what each kind of display makes of them.\n\n"
      "Every widget also has `name`, `hidden` and `locked`, and one with a `width` has `x` and `y`.\n");

  g_ptr_array_add (families, (gpointer) &apsis_widget_family);
  g_ptr_array_add (families, (gpointer) &apsis_action_family);
  for (const ApsisKind *const *kind = apsis_widget_family.kinds; *kind != NULL; kind++)
    gather_families (*kind, families);
  gather_families (apsis_project_kind (), families);
  for (guint i = 0; i < families->len; i++)
    {
      const ApsisFamily *family = families->pdata[i];

      if (i <= 2)
        g_string_append (page, i == 0 ? "\n## Widgets\n" : i == 1 ? "\n## Actions\n" : "\n## Other parts\n");
      if (i == 2)
        append_kind (page, apsis_project_kind (), "###");
      for (const ApsisKind *const *kind = family->kinds; *kind != NULL && family->style != APSIS_FAMILY_PAIRS; kind++)
        append_kind (page, *kind, "###");
    }
  return g_string_free (page, FALSE);
}
