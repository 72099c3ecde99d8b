/* Nodes to JSON, laid out so that one edit is a small difference. No library's generator has such a layout. */
#include "base/json-tree.h"
#include "base/text.h"
#include "project/json.h"

static void write_node (GString *out, const ApsisFamily *family, const ApsisNode *node, int indent);

/* Starts an item of an array, or with @closing ends the array. A negative @indent keeps to one line. */
static void
write_break (GString *out, guint index, int indent, gboolean closing)
{
  g_string_append (out, index == 0 ? "[" : closing ? "" : ",");
  if (index > 0 || !closing)
    g_string_append_printf (out, "%s%*s", indent < 0 ? " " : "\n", indent < 0 ? 0 : indent + (closing ? 0 : 2), "");
  if (closing)
    g_string_append_c (out, ']');
}

static void
write_value (GString *out, GVariant *value, int indent)
{
  g_autofree char *number = NULL;

  switch (g_variant_classify (value))
    {
    case G_VARIANT_CLASS_BOOLEAN:
      g_string_append (out, g_variant_get_boolean (value) ? "true" : "false");
      break;
    case G_VARIANT_CLASS_INT32:
      g_string_append_printf (out, "%d", g_variant_get_int32 (value));
      break;
    case G_VARIANT_CLASS_DOUBLE:
      number = apsis_number_format (g_variant_get_double (value));
      g_string_append (out, number);
      break;
    case G_VARIANT_CLASS_STRING:
      apsis_json_append_string (out, g_variant_get_string (value, NULL));
      break;
    default:
      for (guint i = 0; i < g_variant_n_children (value); i++)
        {
          g_autoptr (GVariant) item = g_variant_get_child_value (value, i);

          write_break (out, i, indent, FALSE);
          write_value (out, item, -1);
        }
      write_break (out, g_variant_n_children (value), indent, TRUE);
    }
}

static void
write_literal (GString *out, const char *text)
{
  double number;
  g_autofree char *plain = apsis_number_parse (text, &number) ? apsis_number_format (number) : NULL;

  if (g_strcmp0 (text, plain) == 0 || g_str_equal (text, "true") || g_str_equal (text, "false"))
    g_string_append (out, text);
  else
    apsis_json_append_string (out, text);
}

static void
write_literals (GString *out, const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  guint count = g_strv_length (lines);

  for (guint i = 0; count > 1 && i < count; i++)
    {
      write_break (out, i, -1, FALSE);
      write_literal (out, lines[i]);
    }
  if (count > 1)
    write_break (out, count, -1, TRUE);
  else
    write_literal (out, text);
}

static void write_pairs (GString *out, const ApsisNode *const *pairs, guint count, int indent);

static void
write_property (GString *out, const ApsisNode *node, const ApsisProperty *property, int indent)
{
  guint count;
  const ApsisNode *const *children = apsis_node_children (node, property, &count);
  g_autoptr (GVariant) value = NULL;

  if (apsis_node_get_template (node, property->name) != NULL)
    apsis_json_append_string (out, apsis_node_get_template (node, property->name));
  else if (property->family != NULL && property->family->style == APSIS_FAMILY_PAIRS)
    write_pairs (out, children, count, indent);
  else if (property->type == APSIS_PROPERTY_NODE)
    write_node (out, property->family, children[0], indent);
  else if (property->type == APSIS_PROPERTY_LIST)
    {
      int inner = property->family->style == APSIS_FAMILY_BY_KEY ? -1 : indent;

      for (guint i = 0; i < count; i++)
        {
          write_break (out, i, inner, FALSE);
          write_node (out, property->family, children[i], indent + 2);
        }
      write_break (out, count, inner, TRUE);
    }
  else if (property->flags & APSIS_PROPERTY_LITERAL)
    write_literals (out, apsis_node_text (node, property->name));
  else if (property->flags & APSIS_PROPERTY_SCRIPT && property->flags & APSIS_PROPERTY_MULTILINE
           && strchr (apsis_node_text (node, property->name), '\n') != NULL)
    {
      g_auto (GStrv) lines = g_strsplit (apsis_node_text (node, property->name), "\n", -1);

      value = g_variant_ref_sink (g_variant_new_strv ((const char *const *) lines, -1));
      write_value (out, value, indent);
    }
  else
    {
      value = apsis_node_dup_value (node, property->name);
      write_value (out, value, -1);
    }
}

static void
write_key (GString *out, const char *key, const char *separator)
{
  g_string_append (out, out->str[out->len - 1] == '{' ? separator + 1 : separator);
  apsis_json_append_string (out, key);
  g_string_append (out, ": ");
}

/* An instance's parameters stay on its line. Of two pairs with one key only the first has any effect, and a file cannot
 * hold both. */
static void
write_pairs (GString *out, const ApsisNode *const *pairs, guint count, int indent)
{
  const ApsisProperty *properties = apsis_node_kind (pairs[0])->properties;
  gboolean in_line = (properties[1].flags & APSIS_PROPERTY_LITERAL) != 0;
  g_autofree char *separator = in_line ? g_strdup (", ") : g_strdup_printf (",\n%*s", indent + 2, "");
  g_autoptr (GHashTable) keys = apsis_string_set_new ();

  g_string_append_c (out, '{');
  for (guint i = 0; i < count; i++)
    {
      const char *key = apsis_node_text (pairs[i], properties[0].name);

      if (!g_hash_table_add (keys, properties[0].flags & APSIS_PROPERTY_MULTILINE ? g_strdup (key)
                                                                                  : g_ascii_strdown (key, -1)))
        continue;
      write_key (out, key, separator);
      write_property (out, pairs[i], &properties[1], -1);
    }
  g_string_append_printf (out, "%s%*s}", in_line ? " " : "\n", in_line ? 0 : indent, "");
}

static void
write_members (GString *out, const ApsisNode *node, gboolean first_always, const char *separator, int indent)
{
  const ApsisProperty *properties = apsis_node_kind (node)->properties;
  GVariant *unknown = apsis_node_get_unknown (node);

  for (const ApsisProperty *property = properties; property->name != NULL; property++)
    if (apsis_node_is_set (node, property->name) || property->flags & APSIS_PROPERTY_REQUIRED
        || (first_always && property == properties) || apsis_node_get_template (node, property->name) != NULL)
      {
        write_key (out, property->name, separator);
        write_property (out, node, property, indent);
      }
  for (gsize i = 0; unknown != NULL && i < g_variant_n_children (unknown); i++)
    {
      const char *key, *json;

      g_variant_get_child (unknown, i, "(&s&s)", &key, &json);
      write_key (out, key, separator);
      g_string_append (out, json);
    }
}

static void
write_node (GString *out, const ApsisFamily *family, const ApsisNode *node, int indent)
{
  g_string_append_c (out, '{');
  if (family->style == APSIS_FAMILY_BY_TYPE)
    g_string_append_printf (out, " \"type\": \"%s\"", apsis_node_kind (node)->name);
  write_members (out, node, family->style == APSIS_FAMILY_BY_KEY, ", ", indent);
  g_string_append (out, " }");
}

static guint
oldest_format (const ApsisNode *node)
{
  const ApsisKind *kind = apsis_node_kind (node);
  guint format = apsis_node_has_templates (node) ? 2 : MAX (kind->format, 1);

  for (const ApsisProperty *property = kind->properties; property->name != NULL; property++)
    {
      guint count;
      const ApsisNode *const *children = apsis_node_children (node, property, &count);

      if (property->format > format && apsis_node_is_set (node, property->name))
        format = property->format;
      if (property->type == APSIS_PROPERTY_COLOUR && *apsis_node_text (node, property->name) == '@')
        format = MAX (format, 2);
      for (guint i = 0; i < count && format < APSIS_FORMAT_VERSION; i++)
        {
          guint own = oldest_format (children[i]);

          format = MAX (format, own);
        }
    }
  return format;
}

char *
apsis_project_print (const ApsisNode *root)
{
  GString *out = g_string_new (NULL);

  g_string_append_printf (out, "{\n  \"apsis\": %u", oldest_format (root));
  write_members (out, root, FALSE, ",\n  ", 2);
  return g_string_free (g_string_append (out, "\n}\n"), FALSE);
}

char *
apsis_node_print (const ApsisFamily *family, const ApsisNode *node)
{
  GString *out = g_string_new (NULL);

  write_node (out, family, node, 0);
  return g_string_free (out, FALSE);
}
