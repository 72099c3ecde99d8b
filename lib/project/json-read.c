/* JSON to nodes. */
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/json-tree.h"
#include "base/limits.h"
#include "base/text.h"
#include "project/json.h"

#include <math.h>

typedef struct
{
  GString *path; /* such as "screens[0].name" */
  guint line;
} Place;

/* Each reader leaves @place at the value that it failed on. */
static ApsisNode *read_node (const ApsisFamily *family, const ApsisJson *json, Place *place, GError **error);

static gboolean
read_number (const ApsisJson *json, double *number)
{
  return (json->type == APSIS_JSON_STRING || json->type == APSIS_JSON_NUMBER)
         && apsis_number_parse (json->text, number);
}

static GVariant *
read_int (const ApsisJson *json)
{
  double number;

  return read_number (json, &number) && number == floor (number) && fabs (number) <= G_MAXINT32
             ? g_variant_new_int32 ((gint32) number)
             : NULL;
}

static GVariant *
read_text (const ApsisJson *json)
{
  double number;

  if (json->type == APSIS_JSON_STRING)
    return g_variant_new_string (json->text);
  return read_number (json, &number) ? g_variant_new_take_string (apsis_number_format (number)) : NULL;
}

static GVariant *
read_array (const ApsisJson *json, const char *type, GVariant *(*read_item) (const ApsisJson *) )
{
  g_auto (GVariantBuilder) builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE (type));

  if (json->type != APSIS_JSON_ARRAY)
    return NULL;
  for (guint i = 0; i < json->children->len; i++)
    {
      GVariant *item = read_item (json->children->pdata[i]);

      if (item == NULL)
        return NULL;
      g_variant_builder_add_value (&builder, item);
    }
  return g_variant_builder_end (&builder);
}

static GVariant *
read_literal (const ApsisJson *json)
{
  return json->type == APSIS_JSON_BOOLEAN ? g_variant_new_string (json->text) : read_text (json);
}

static GVariant *
read_lines (const ApsisJson *json, GVariant *(*read_line) (const ApsisJson *) )
{
  g_autoptr (GVariant) array = read_array (json, "as", read_line);
  g_autofree const char **lines = array != NULL ? g_variant_get_strv (array, NULL) : NULL;

  return lines != NULL ? g_variant_new_take_string (g_strjoinv ("\n", (char **) lines)) : read_line (json);
}

static GVariant *
read_value (const ApsisProperty *property, const ApsisJson *json)
{
  double number;

  switch (property->type)
    {
    case APSIS_PROPERTY_BOOL:
      return json->type == APSIS_JSON_BOOLEAN ? g_variant_new_boolean (g_str_equal (json->text, "true")) : NULL;
    case APSIS_PROPERTY_INT:
      return read_int (json);
    case APSIS_PROPERTY_NUMBER:
      return read_number (json, &number) ? g_variant_new_double (number) : NULL;
    case APSIS_PROPERTY_INTS:
      return read_array (json, "ai", read_int);
    case APSIS_PROPERTY_TEXTS:
      return read_array (json, "as", read_text);
    default:
      if (property->flags & APSIS_PROPERTY_LITERAL)
        return read_lines (json, read_literal);
      if (property->flags & APSIS_PROPERTY_EXPRESSION)
        return read_literal (json);
      return property->flags & APSIS_PROPERTY_MULTILINE ? read_lines (json, read_text) : read_text (json);
    }
}

static gboolean read_property (ApsisNode **node, const ApsisProperty *property, const ApsisJson *json, Place *place,
                               GError **error);

static ApsisNode *
read_pair (const ApsisKind *kind, const ApsisJson *member, Place *place, GError **error)
{
  g_autoptr (ApsisNode) node = apsis_node_new (kind);
  ApsisProperty named = kind->properties[1];
  g_autoptr (GError) cause = NULL;

  place->line = member->line;
  apsis_node_set_text (&node, kind->properties[0].name, member->key);
  if (read_property (&node, &kind->properties[1], member, place, &cause))
    return g_steal_pointer (&node);
  named.name = member->key;
  apsis_property_refuse (&named, error);
  return NULL;
}

static gboolean
read_list (ApsisNode **node, const ApsisProperty *property, const ApsisJson *json, Place *place, GError **error)
{
  gboolean pairs = property->family->style == APSIS_FAMILY_PAIRS;
  const GPtrArray *array = json->type == (pairs ? APSIS_JSON_OBJECT : APSIS_JSON_ARRAY) ? json->children : NULL;
  gsize length = place->path->len;

  if (array == NULL)
    return apsis_property_refuse (property, error);
  if (apsis_node_is_set (*node, property->name))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The key “%s” is given twice."), property->name);
  if (property->maximum > 0 && array->len > property->maximum)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” has %u entries; the limit is %u."), property->name,
                       array->len, (guint) property->maximum);
  for (guint i = 0; i < array->len; i++)
    {
      g_autoptr (ApsisNode) child = NULL;

      if (!pairs)
        g_string_append_printf (place->path, "[%u]", i);
      child = pairs ? read_pair (property->family->kinds[0], array->pdata[i], place, error)
                    : read_node (property->family, array->pdata[i], place, error);
      if (child == NULL)
        return FALSE;
      apsis_node_insert (node, property->name, -1, child);
      g_string_truncate (place->path, length);
    }
  return TRUE;
}

static gboolean
takes_template (const ApsisProperty *property)
{
  return (property->type <= APSIS_PROPERTY_NUMBER || property->type == APSIS_PROPERTY_CHOICE
          || property->type == APSIS_PROPERTY_COLOUR)
         && (property->flags & APSIS_PROPERTY_IDENTITY) == 0;
}

static gboolean
read_property (ApsisNode **node, const ApsisProperty *property, const ApsisJson *json, Place *place, GError **error)
{
  g_autoptr (ApsisNode) child = NULL;
  g_autoptr (GVariant) plain = NULL;
  GVariant *value;

  if (json->type == APSIS_JSON_NULL)
    return TRUE;
  if (property->type == APSIS_PROPERTY_LIST)
    return read_list (node, property, json, place, error);
  if (property->type == APSIS_PROPERTY_NODE)
    {
      child = read_node (property->family, json, place, error);
      if (child != NULL)
        apsis_node_set_child (node, property->name, 0, child);
      return child != NULL;
    }
  if (json->type == APSIS_JSON_STRING && takes_template (property) && strstr (json->text, "${") != NULL)
    {
      apsis_node_set_template (node, property->name, json->text);
      return TRUE;
    }
  value = read_value (property, json);
  if (value == NULL)
    return apsis_property_refuse (property, error);
  plain = apsis_property_check (property, value, error);
  if (plain != NULL)
    apsis_node_set (node, property->name, plain);
  return plain != NULL;
}

static const ApsisKind *
read_kind (const ApsisFamily *family, const ApsisJson *object, GError **error)
{
  const ApsisJson *type = family->style == APSIS_FAMILY_BY_TYPE ? apsis_json_member (object, "type") : NULL;
  const char *name = type != NULL && type->type == APSIS_JSON_STRING ? type->text : NULL;
  g_autoptr (GString) names = NULL;

  for (const ApsisKind *const *kind = family->kinds; *kind != NULL; kind++)
    if (family->style == APSIS_FAMILY_SINGLE
        || (family->style == APSIS_FAMILY_BY_KEY && apsis_json_member (object, (*kind)->name) != NULL)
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

static const ApsisProperty *
find_property (const ApsisKind *kind, const char *key)
{
  return apsis_kind_find (kind, g_ascii_strcasecmp (key, "color") == 0    ? "colour"
                                : g_ascii_strcasecmp (key, "colors") == 0 ? "colours"
                                                                          : key);
}

/* Whether a key that equals its default is kept depends on the look, wherever that stands in the file. */
static void
read_look_first (ApsisNode **node, const ApsisJson *object)
{
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      const ApsisJson *member =
          property->flags & APSIS_PROPERTY_INHERITS ? apsis_json_member (object, property->name) : NULL;

      if (member != NULL && member->text != NULL)
        apsis_node_set_text (node, property->name, member->text);
    }
}

/* @marker is a key that the caller has dealt with, or "". */
static ApsisNode *
read_object (const ApsisKind *kind, const ApsisJson *object, const char *marker, Place *place, GError **error)
{
  g_autoptr (ApsisNode) node = apsis_node_new (kind);
  g_auto (GVariantBuilder) unknown = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(ss)"));
  gboolean any_unknown = FALSE;
  gsize length = place->path->len;

  read_look_first (&node, object);
  for (guint i = 0; i < object->children->len; i++)
    {
      const ApsisJson *member = object->children->pdata[i];
      const char *key = member->key;
      const ApsisProperty *property = find_property (kind, key);

      g_string_append (g_string_append (place->path, length > 0 ? "." : ""), key);
      place->line = member->line;
      if (property != NULL && !read_property (&node, property, member, place, error))
        return NULL;
      if (property == NULL && (*marker == '\0' || g_ascii_strcasecmp (key, marker) != 0))
        {
          g_autoptr (GString) text = g_string_new (NULL);

          apsis_json_append (text, member);
          g_variant_builder_add (&unknown, "(ss)", key, text->str);
          any_unknown = TRUE;
        }
      g_string_truncate (place->path, length);
    }
  place->line = object->line;
  for (const ApsisProperty *property = kind->properties; property->name != NULL; property++)
    if (property->flags & APSIS_PROPERTY_REQUIRED && apsis_json_member (object, property->name) == NULL)
      return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is missing."), property->name);
  if (any_unknown)
    apsis_node_set_unknown (&node, g_variant_builder_end (&unknown));
  return g_steal_pointer (&node);
}

static ApsisNode *
read_node (const ApsisFamily *family, const ApsisJson *json, Place *place, GError **error)
{
  const ApsisKind *kind;

  place->line = json->line;
  if (json->type != APSIS_JSON_OBJECT)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This must be an object in braces."));
  kind = read_kind (family, json, error);
  return kind != NULL ? read_object (kind, json, family->style == APSIS_FAMILY_BY_TYPE ? "type" : "", place, error)
                      : NULL;
}

static ApsisNode *
read_project (const ApsisKind *kind, const ApsisJson *object, Place *place, GError **error)
{
  const ApsisJson *member = apsis_json_member (object, "apsis");
  const ApsisJson *firmware = apsis_json_member (apsis_json_member (object, "display"), "firmware");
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
  /* To any other program that reads the file, 2.10 is 2.1. */
  if (firmware != NULL && firmware->type == APSIS_JSON_NUMBER && strlen (firmware->text) > 3
      && g_str_has_suffix (firmware->text, "0"))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("line %u: %s"), firmware->line,
                            _ ("This firmware version needs double quotes, or its last 0 is lost."));
  return read_object (kind, object, "apsis", place, error);
}

/* A project of @kind, or else a node of @family. */
static ApsisNode *
parse (const ApsisKind *kind, const ApsisFamily *family, const char *text, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (ApsisJson) json = apsis_json_parse (text, &cause);
  g_autoptr (GString) path = g_string_new (NULL);
  Place place = { .path = path };
  const char *start = text + strspn (text, " \t\r\n");
  ApsisNode *node;

  /* A comment or a merge conflict at the top has a message of its own. */
  if (*start != '\0' && strchr ("{/#", *start) == NULL && !g_str_has_prefix (start, "<<<<<<<"))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("line %u: %s"), apsis_text_line_at (text, start),
                            _ ("This is not an Apsis project, which begins with “{”."));
  if (json == NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, "%s", cause->message);
  node = kind != NULL ? read_project (kind, json, &place, error) : read_node (family, json, &place, error);
  if (node == NULL && path->len > 0)
    g_prefix_error (error, _ ("line %u, at %s: "), place.line, path->str);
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
