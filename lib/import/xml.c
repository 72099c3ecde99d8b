/* Reading XML into a tree, and XAML's conventions for values and lists. */
#include "import/xml.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "base/text.h"

typedef struct
{
  ApsisXml *open[APSIS_MAX_NESTING + 1]; /* the first stands for the file */
  guint depth;
  gsize values;
} Parser;

static ApsisXml *
element_new (const char *name)
{
  ApsisXml *element = g_new0 (ApsisXml, 1);

  element->name = g_strdup (strchr (name, ':') != NULL ? strchr (name, ':') + 1 : name);
  element->children = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_xml_free);
  return element;
}

void
apsis_xml_free (ApsisXml *element)
{
  g_free (element->name);
  g_strfreev (element->attributes);
  g_strfreev (element->values);
  g_ptr_array_unref (element->children);
  g_free (element);
}

static void
on_start (GMarkupParseContext *context, const char *name, const char **attributes, const char **values, gpointer data,
          GError **error)
{
  Parser *parser = data;
  ApsisXml *element;

  parser->values += 1 + g_strv_length ((char **) attributes);
  if (parser->depth == APSIS_MAX_NESTING || parser->values > APSIS_MAX_PROJECT_VALUES)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _ ("The file is nested more than %d deep, or holds more than %d values."), APSIS_MAX_NESTING,
                   APSIS_MAX_PROJECT_VALUES);
      return;
    }
  element = element_new (name);
  element->attributes = g_strdupv ((char **) attributes);
  element->values = g_strdupv ((char **) values);
  g_ptr_array_add (parser->open[parser->depth]->children, element);
  parser->open[++parser->depth] = element;
}

static void
on_end (GMarkupParseContext *context, const char *name, gpointer data, GError **error)
{
  ((Parser *) data)->depth--;
}

ApsisXml *
apsis_xml_parse (GBytes *file, GError **error)
{
  static const GMarkupParser callbacks = { .start_element = on_start, .end_element = on_end };
  g_autofree char *text = apsis_text_decode (file, error);
  g_autoptr (ApsisXml) top = element_new ("");
  Parser parser = { .open = { top } };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&callbacks, G_MARKUP_PREFIX_ERROR_POSITION, &parser, NULL);
  g_autoptr (GError) cause = NULL;

  if (text == NULL)
    return NULL;
  if (!g_markup_parse_context_parse (context, text, -1, &cause) || !g_markup_parse_context_end_parse (context, &cause))
    {
      g_autofree char *message = g_utf8_make_valid (cause->message, -1);

      return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, "%s", message);
    }
  if (top->children->len == 0)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The file holds no XML element."));
  return g_ptr_array_steal_index (top->children, 0);
}

gboolean
apsis_xml_is (const ApsisXml *element, const char *name)
{
  return g_ascii_strcasecmp (element->name, name) == 0;
}

static gboolean
same_name (const char *a, const char *b)
{
  while (*a != '\0' && g_ascii_tolower (*a) == g_ascii_tolower (*b))
    {
      gboolean after_o = g_ascii_tolower (*a) == 'o';

      a++;
      b++;
      a += after_o && g_ascii_strncasecmp (a, "ur", 2) == 0;
      b += after_o && g_ascii_strncasecmp (b, "ur", 2) == 0;
    }
  return *a == '\0' && *b == '\0';
}

const char *
apsis_xml_text (const ApsisXml *element, const char *name, const char *fallback)
{
  for (guint i = 0; element->attributes[i] != NULL; i++)
    {
      const char *value = element->values[i];

      if (!same_name (element->attributes[i], name))
        continue;
      /* Braces hold an expression such as {x:Null}; text that begins with one has an empty pair in front. */
      if (g_str_has_prefix (value, "{}"))
        return value + 2;
      return *value == '{' && g_str_has_suffix (value, "Null}") ? fallback : value;
    }
  return fallback;
}

double
apsis_xml_number (const ApsisXml *element, const char *name, double fallback)
{
  double number;

  return apsis_number_parse (apsis_xml_text (element, name, ""), &number) ? number : fallback;
}

gboolean
apsis_xml_says (const ApsisXml *element, const char *name, const char *value)
{
  return g_ascii_strcasecmp (apsis_xml_text (element, name, ""), value) == 0;
}

guint32
apsis_xml_colour (const ApsisXml *element, const char *name, guint32 fallback)
{
  const char *text = apsis_xml_text (element, name, "");
  gsize length = strlen (text);
  guint64 colour;

  if (*text != '#' || (length != 7 && length != 9)
      || !g_ascii_string_to_unsigned (text + 1, 16, 0, G_MAXUINT32, &colour, NULL))
    return fallback;
  return (guint32) colour | (length == 7 ? 0xFF000000 : 0);
}

static void
add_items (const ApsisXml *element, GPtrArray *items)
{
  for (guint i = 0; i < element->children->len; i++)
    {
      ApsisXml *child = element->children->pdata[i];
      g_autofree char *name = g_ascii_strdown (child->name, -1);

      if (g_str_has_suffix (name, "collection") || g_str_has_suffix (name, "list"))
        add_items (child, items);
      else
        g_ptr_array_add (items, child);
    }
}

GPtrArray *
apsis_xml_list (const ApsisXml *element, const char *property)
{
  GPtrArray *items = g_ptr_array_new ();

  for (guint i = 0; i < element->children->len; i++)
    {
      const ApsisXml *child = element->children->pdata[i];
      const char *dot = strrchr (child->name, '.');

      if (dot != NULL && g_ascii_strcasecmp (dot + 1, property) == 0)
        add_items (child, items);
    }
  return items;
}
