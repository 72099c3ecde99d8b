/* JSON to nodes. */
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "base/text.h"
#include "project/json-scan.h"
#include "project/json.h"

#include <json-glib/json-glib.h>
#include <math.h>

/* Each reader leaves @path at the value that it failed on. */
static ApsisNode *read_node (const ApsisFamily *family, JsonNode *json, GString *path, GError **error);

static gboolean
holds (JsonNode *json, GType type)
{
  return JSON_NODE_HOLDS_VALUE (json) && json_node_get_value_type (json) == type;
}

static gboolean
read_number (JsonNode *json, double *number)
{
  if (holds (json, G_TYPE_STRING))
    return apsis_number_parse (json_node_get_string (json), number);
  if (!holds (json, G_TYPE_INT64) && !holds (json, G_TYPE_DOUBLE))
    return FALSE;
  *number = json_node_get_double (json);
  return TRUE;
}

static GVariant *
read_int (JsonNode *json)
{
  double number;

  return read_number (json, &number) && number == floor (number) && fabs (number) <= G_MAXINT32
             ? g_variant_new_int32 ((gint32) number)
             : NULL;
}

static GVariant *
read_text (JsonNode *json)
{
  double number;

  if (holds (json, G_TYPE_STRING))
    return g_variant_new_take_string (g_utf8_make_valid (json_node_get_string (json), -1));
  return read_number (json, &number) ? g_variant_new_take_string (apsis_number_format (number)) : NULL;
}

static GVariant *
read_array (JsonNode *json, const char *type, GVariant *(*read_item) (JsonNode *) )
{
  g_auto (GVariantBuilder) builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE (type));

  if (!JSON_NODE_HOLDS_ARRAY (json))
    return NULL;
  for (guint i = 0; i < json_array_get_length (json_node_get_array (json)); i++)
    {
      GVariant *item = read_item (json_array_get_element (json_node_get_array (json), i));

      if (item == NULL)
        return NULL;
      g_variant_builder_add_value (&builder, item);
    }
  return g_variant_builder_end (&builder);
}

static GVariant *
read_lines (JsonNode *json)
{
  g_autoptr (GVariant) array = read_array (json, "as", read_text);
  g_autofree const char **lines = array != NULL ? g_variant_get_strv (array, NULL) : NULL;

  return lines != NULL ? g_variant_new_take_string (g_strjoinv ("\n", (char **) lines)) : read_text (json);
}

static GVariant *
read_value (const ApsisProperty *property, JsonNode *json)
{
  double number;

  switch (property->type)
    {
    case APSIS_PROPERTY_BOOL:
      return holds (json, G_TYPE_BOOLEAN) ? g_variant_new_boolean (json_node_get_boolean (json)) : NULL;
    case APSIS_PROPERTY_INT:
      return read_int (json);
    case APSIS_PROPERTY_NUMBER:
      return read_number (json, &number) ? g_variant_new_double (number) : NULL;
    case APSIS_PROPERTY_INTS:
      return read_array (json, "ai", read_int);
    case APSIS_PROPERTY_TEXTS:
      return read_array (json, "as", read_text);
    default:
      return property->flags & APSIS_PROPERTY_MULTILINE ? read_lines (json) : read_text (json);
    }
}

static gboolean
read_list (ApsisNode **node, const ApsisProperty *property, JsonNode *json, GString *path, GError **error)
{
  JsonArray *array = JSON_NODE_HOLDS_ARRAY (json) ? json_node_get_array (json) : NULL;
  gsize length = path->len;

  if (array == NULL)
    return apsis_property_refuse (property, error);
  if (property->maximum > 0 && json_array_get_length (array) > property->maximum)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” has %u entries; the limit is %u."), property->name,
                       json_array_get_length (array), (guint) property->maximum);
  for (guint i = 0; i < json_array_get_length (array); i++)
    {
      g_autoptr (ApsisNode) child = NULL;

      g_string_append_printf (path, "[%u]", i);
      child = read_node (property->family, json_array_get_element (array, i), path, error);
      if (child == NULL)
        return FALSE;
      apsis_node_insert (node, property->name, -1, child);
      g_string_truncate (path, length);
    }
  return TRUE;
}

static gboolean
read_property (ApsisNode **node, const ApsisProperty *property, JsonNode *json, GString *path, GError **error)
{
  g_autoptr (ApsisNode) child = NULL;
  g_autoptr (GVariant) plain = NULL;
  GVariant *value;

  if (JSON_NODE_HOLDS_NULL (json))
    return TRUE;
  if (property->type == APSIS_PROPERTY_LIST)
    return read_list (node, property, json, path, error);
  if (property->type == APSIS_PROPERTY_NODE)
    {
      child = read_node (property->family, json, path, error);
      if (child != NULL)
        apsis_node_set_child (node, property->name, 0, child);
      return child != NULL;
    }
  value = read_value (property, json);
  if (value == NULL)
    return apsis_property_refuse (property, error);
  plain = apsis_property_check (property, value, error);
  if (plain != NULL)
    apsis_node_set (node, property->name, plain);
  return plain != NULL;
}

/* In any letter case. */
static JsonNode *
find_member (JsonObject *object, const char *name)
{
  JsonObjectIter iter;
  const char *key;
  JsonNode *member;

  json_object_iter_init_ordered (&iter, object);
  while (json_object_iter_next_ordered (&iter, &key, &member))
    if (g_ascii_strcasecmp (key, name) == 0)
      return JSON_NODE_HOLDS_NULL (member) ? NULL : member;
  return NULL;
}

static const ApsisKind *
read_kind (const ApsisFamily *family, JsonObject *object, GError **error)
{
  JsonNode *type = family->style == APSIS_FAMILY_BY_TYPE ? find_member (object, "type") : NULL;
  const char *name = type != NULL && holds (type, G_TYPE_STRING) ? json_node_get_string (type) : NULL;
  g_autoptr (GString) names = NULL;

  for (const ApsisKind *const *kind = family->kinds; *kind != NULL; kind++)
    if (family->style == APSIS_FAMILY_SINGLE
        || (family->style == APSIS_FAMILY_BY_KEY && find_member (object, (*kind)->name) != NULL)
        || (name != NULL && g_ascii_strcasecmp (name, (*kind)->name) == 0))
      return *kind;
  names = g_string_new (NULL);
  for (const ApsisKind *const *kind = family->kinds; *kind != NULL; kind++)
    g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", (*kind)->name);
  if (family->style == APSIS_FAMILY_BY_KEY)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This needs one of these keys: %s."), names->str);
  if (name == NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“type” is missing. The types are: %s."), names->str);
  return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("There is no type “%s”. The types are: %s."), name,
                          names->str);
}

/* @marker is a key that the caller has dealt with, or "". */
static ApsisNode *
read_object (const ApsisKind *kind, JsonObject *object, const char *marker, GString *path, GError **error)
{
  g_autoptr (ApsisNode) node = apsis_node_new (kind);
  g_auto (GVariantBuilder) unknown = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(ss)"));
  gboolean any_unknown = FALSE;
  gsize length = path->len;
  JsonObjectIter iter;
  const char *key;
  JsonNode *member;

  json_object_iter_init_ordered (&iter, object);
  while (json_object_iter_next_ordered (&iter, &key, &member))
    {
      const ApsisProperty *property = apsis_kind_find (kind, g_ascii_strcasecmp (key, "color") == 0 ? "colour" : key);

      g_string_append (g_string_append (path, length > 0 ? "." : ""), key);
      if (property != NULL && !read_property (&node, property, member, path, error))
        return NULL;
      if (property == NULL && (*marker == '\0' || g_ascii_strcasecmp (key, marker) != 0))
        {
          g_variant_builder_add (&unknown, "(@s@s)", g_variant_new_take_string (g_utf8_make_valid (key, -1)),
                                 g_variant_new_take_string (json_to_string (member, FALSE)));
          any_unknown = TRUE;
        }
      g_string_truncate (path, length);
    }
  for (const ApsisProperty *property = kind->properties; property->name != NULL; property++)
    if (property->flags & APSIS_PROPERTY_REQUIRED && find_member (object, property->name) == NULL)
      return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is missing."), property->name);
  if (any_unknown)
    apsis_node_set_unknown (&node, g_variant_builder_end (&unknown));
  return g_steal_pointer (&node);
}

static ApsisNode *
read_node (const ApsisFamily *family, JsonNode *json, GString *path, GError **error)
{
  const ApsisKind *kind;

  if (!JSON_NODE_HOLDS_OBJECT (json))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This must be an object in braces."));
  kind = read_kind (family, json_node_get_object (json), error);
  return kind != NULL ? read_object (kind, json_node_get_object (json),
                                     family->style == APSIS_FAMILY_BY_TYPE ? "type" : "", path, error)
                      : NULL;
}

static ApsisNode *
read_project (const ApsisKind *kind, JsonObject *object, GString *path, GError **error)
{
  JsonNode *member = find_member (object, "apsis");
  double version;

  if (member == NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("This is not an Apsis project: the key “apsis” is missing."));
  if (!read_number (member, &version) || version < 1)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“apsis” must be the format’s version, %d."),
                            APSIS_FORMAT_VERSION);
  if (version > APSIS_FORMAT_VERSION)
    return apsis_fail_null (
        error, G_IO_ERROR_NOT_SUPPORTED,
        _ ("A newer Apsis saved this project, in format %g. This one reads up to format %d: update it to open the project."),
        version, APSIS_FORMAT_VERSION);
  return read_object (kind, object, "apsis", path, error);
}

/* A project of @kind, or else a node of @family. */
static ApsisNode *
parse (const ApsisKind *kind, const ApsisFamily *family, const char *text, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GString) path = g_string_new (NULL);
  g_autoptr (GError) failure = NULL;
  ApsisNode *node;

  if (!apsis_json_vet (text, error))
    return NULL;
  if (!json_parser_load_from_data (parser, text, -1, &failure))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, "%s", failure->message);
  node = kind != NULL ? read_project (kind, json_node_get_object (json_parser_get_root (parser)), path, error)
                      : read_node (family, json_parser_get_root (parser), path, error);
  if (node == NULL && path->len > 0)
    g_prefix_error (error, _ ("line %u, at %s: "), apsis_json_locate (text, path->str), path->str);
  return node;
}

ApsisNode *
apsis_project_parse (const ApsisKind *kind, GBytes *file, GError **error)
{
  g_autofree char *text = apsis_text_decode (file, error);

  return text != NULL ? parse (kind, NULL, text, error) : NULL;
}

ApsisNode *
apsis_project_read (const ApsisKind *kind, const char *path, GError **error)
{
  g_autoptr (GBytes) file = apsis_file_read (path, APSIS_MAX_PROJECT_BYTES, error);
  ApsisNode *root = file != NULL ? apsis_project_parse (kind, file, error) : NULL;

  if (file != NULL && root == NULL)
    g_prefix_error (error, "%s: ", path);
  return root;
}

ApsisNode *
apsis_node_parse (const ApsisFamily *family, const char *text, GError **error)
{
  return parse (NULL, family, text, error);
}
