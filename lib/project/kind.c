/* Looking things up in property tables, and checking values against them. */
#include "project/kind.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

#include <math.h>

#define N_HINTS 1024

const ApsisKind *
apsis_family_find (const ApsisFamily *family, const char *name)
{
  for (const ApsisKind *const *kind = family->kinds; *kind != NULL; kind++)
    if (g_ascii_strcasecmp ((*kind)->name, name) == 0)
      return *kind;
  return NULL;
}

static const ApsisProperty *
search (const ApsisKind *kind, const char *name)
{
  for (const ApsisProperty *property = kind->properties; property->name != NULL; property++)
    if (property->name[0] == (name[0] | 0x20) && g_ascii_strcasecmp (property->name, name) == 0)
      return property;
  return NULL;
}

/* Every read of a property comes through here, nearly always with a literal, whose address is a good hint. That a kind
 * lacks one is asked as often, and is remembered too. */
const ApsisProperty *
apsis_kind_find (const ApsisKind *kind, const char *name)
{
  static _Thread_local struct Hint
  {
    const ApsisKind *kind;
    const ApsisProperty *property;
    char name[24];
  } hints[N_HINTS];

  struct Hint *hint = &hints[((guintptr) kind / sizeof (gpointer) * 31 + (guintptr) name) % N_HINTS];

  if (hint->kind == kind && strcmp (hint->name, name) == 0)
    return hint->property;
  hint->kind = g_strlcpy (hint->name, name, sizeof hint->name) < sizeof hint->name ? kind : NULL;
  return hint->property = search (kind, name);
}

gboolean
apsis_property_is_inherited (const ApsisProperty *property)
{
  static const char *const own[] = { "name", "x", "y", "x1", "y1", "x2", "y2", "points", "key", "script", NULL };

  return !apsis_property_holds_nodes (property)
         && (property->flags
             & (APSIS_PROPERTY_IDENTITY | APSIS_PROPERTY_HIDDEN | APSIS_PROPERTY_EXPRESSION | APSIS_PROPERTY_SCRIPT
                | APSIS_PROPERTY_INHERITS))
                == 0
         && !g_strv_contains (own, property->name);
}

const char *
apsis_property_default_text (const ApsisProperty *property)
{
  if (property->default_text != NULL)
    return property->default_text;
  return property->type == APSIS_PROPERTY_CHOICE ? property->choices[0].name : "";
}

static GVariant *
floating_default (const ApsisProperty *property)
{
  switch (property->type)
    {
    case APSIS_PROPERTY_BOOL:
      return g_variant_new_boolean (property->default_number != 0);
    case APSIS_PROPERTY_INT:
      return g_variant_new_int32 ((gint32) property->default_number);
    case APSIS_PROPERTY_NUMBER:
      return g_variant_new_double (property->default_number);
    case APSIS_PROPERTY_INTS:
      return g_variant_new_array (G_VARIANT_TYPE_INT32, NULL, 0);
    case APSIS_PROPERTY_TEXTS:
      return g_variant_new_strv (NULL, 0);
    default:
      return g_variant_new_string (apsis_property_default_text (property));
    }
}

GVariant *
apsis_property_default (const ApsisProperty *property)
{
  return g_variant_ref_sink (floating_default (property));
}

const char *
apsis_property_variant_type (const ApsisProperty *property)
{
  switch (property->type)
    {
    case APSIS_PROPERTY_BOOL:
      return "b";
    case APSIS_PROPERTY_INT:
      return "i";
    case APSIS_PROPERTY_NUMBER:
      return "d";
    case APSIS_PROPERTY_INTS:
      return "ai";
    case APSIS_PROPERTY_TEXTS:
      return "as";
    default:
      return "s";
    }
}

static char *
describe_number (const ApsisProperty *property)
{
  g_autofree char *low = apsis_number_format (property->minimum);
  g_autofree char *high = apsis_number_format (property->maximum);
  gboolean limited = property->minimum != 0 || property->maximum != 0;

  if (property->type == APSIS_PROPERTY_INTS)
    return limited ? g_strdup_printf (_ ("a list of whole numbers from %s to %s"), low, high)
                   : g_strdup (_ ("a list of whole numbers"));
  if (property->type == APSIS_PROPERTY_INT)
    return limited ? g_strdup_printf (_ ("a whole number from %s to %s"), low, high) : g_strdup (_ ("a whole number"));
  return limited ? g_strdup_printf (_ ("a number from %s to %s"), low, high) : g_strdup (_ ("a number"));
}

static char *
describe_choices (const ApsisProperty *property)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (const ApsisChoice *choice = property->choices; choice->name != NULL; choice++)
    g_string_append_printf (names, "%s\"%s\"", names->len > 0 ? ", " : "", choice->name);
  return g_strdup_printf (_ ("one of %s"), names->str);
}

char *
apsis_property_describe (const ApsisProperty *property)
{
  switch (property->type)
    {
    case APSIS_PROPERTY_BOOL:
      return g_strdup (_ ("true or false"));
    case APSIS_PROPERTY_INT:
    case APSIS_PROPERTY_NUMBER:
    case APSIS_PROPERTY_INTS:
      return describe_number (property);
    case APSIS_PROPERTY_CHOICE:
      return describe_choices (property);
    case APSIS_PROPERTY_COLOUR:
      return g_strdup (property->flags & APSIS_PROPERTY_CLEAR
                           ? _ ("a colour: \"on\", \"off\", \"none\", \"#rrggbb\", \"#rrggbbaa\" or \"@name\"")
                           : _ ("a colour: \"on\", \"off\", \"#rrggbb\" or \"@name\""));
    case APSIS_PROPERTY_PATH:
      return g_strdup (_ ("a file’s path"));
    case APSIS_PROPERTY_REFERENCE:
      return g_strdup (_ ("a name"));
    case APSIS_PROPERTY_TEXTS:
      return g_strdup (_ ("a list of texts"));
    case APSIS_PROPERTY_NODE:
      return g_strdup (_ ("an object in braces"));
    case APSIS_PROPERTY_LIST:
      return g_strdup (property->family->style == APSIS_FAMILY_PAIRS ? _ ("an object in braces")
                                                                     : _ ("a list in square brackets"));
    default:
      return g_strdup (_ ("text"));
    }
}

gboolean
apsis_property_refuse (const ApsisProperty *property, GError **error)
{
  g_autofree char *wanted = apsis_property_describe (property);
  /* Translators: the second %s is a phrase such as “a whole number from 0 to 255”. */
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” must be %s."), property->name, wanted);
}

static gboolean
in_range (const ApsisProperty *property, double number)
{
  if (property->minimum == 0 && property->maximum == 0)
    return isfinite (number);
  return number >= property->minimum && number <= property->maximum;
}

static GVariant *
plain_colour (const ApsisProperty *property, const char *text)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  gboolean clear = (property->flags & APSIS_PROPERTY_CLEAR) != 0;
  gsize digits = lower[0] == '#' ? strspn (lower + 1, "0123456789abcdef") : 0;

  if (text[0] == '@' && text[1] != '\0')
    return g_variant_new_string (text);
  if (g_str_equal (lower, "on") || g_str_equal (lower, "off") || (clear && g_str_equal (lower, "none")))
    return g_variant_new_string (lower);
  if (strlen (lower) != digits + 1)
    return NULL;
  if (digits == 3)
    return g_variant_new_printf ("#%c%c%c%c%c%c", lower[1], lower[1], lower[2], lower[2], lower[3], lower[3]);
  if (digits == 6 || (digits == 8 && g_str_has_suffix (lower, "ff")))
    return g_variant_new_printf ("%.7s", lower);
  return digits == 8 && clear ? g_variant_new_string (lower) : NULL;
}

static GVariant *
plain_choice (const ApsisProperty *property, const char *text)
{
  const char *name = g_ascii_strcasecmp (text, "center") == 0 ? "centre" : text;

  for (const ApsisChoice *choice = property->choices; choice->name != NULL; choice++)
    if (g_ascii_strcasecmp (choice->name, name) == 0)
      return g_variant_new_string (choice->name);
  return NULL;
}

/* Most of a project's values are small numbers, and a GVariant takes over 100 bytes, so nodes share one for each. */
static GVariant *
shared_int (GVariant *value)
{
  static GVariant *shared[1024];
  guint number = (guint) g_variant_get_int32 (value);

  if (number >= G_N_ELEMENTS (shared))
    return value;
  if (g_once_init_enter (&shared[number]))
    g_once_init_leave (&shared[number], g_variant_ref (value));
  return shared[number];
}

/* @value itself, a replacement that is floating or borrowed, or NULL. */
static GVariant *
plain_value (const ApsisProperty *property, GVariant *value)
{
  gsize count;
  const gint32 *numbers;

  if (property->type == APSIS_PROPERTY_NUMBER && g_variant_is_of_type (value, G_VARIANT_TYPE_INT32))
    return in_range (property, g_variant_get_int32 (value)) ? g_variant_new_double (g_variant_get_int32 (value)) : NULL;
  if (apsis_property_holds_nodes (property)
      || !g_str_equal (g_variant_get_type_string (value), apsis_property_variant_type (property)))
    return NULL;
  switch (property->type)
    {
    case APSIS_PROPERTY_INT:
      return in_range (property, g_variant_get_int32 (value)) ? shared_int (value) : NULL;
    case APSIS_PROPERTY_NUMBER:
      return in_range (property, g_variant_get_double (value)) ? value : NULL;
    case APSIS_PROPERTY_COLOUR:
      return plain_colour (property, g_variant_get_string (value, NULL));
    case APSIS_PROPERTY_CHOICE:
      return plain_choice (property, g_variant_get_string (value, NULL));
    case APSIS_PROPERTY_INTS:
      numbers = g_variant_get_fixed_array (value, &count, sizeof *numbers);
      for (gsize i = 0; i < count; i++)
        if (!in_range (property, numbers[i]))
          return NULL;
      return value;
    default:
      return value;
    }
}

GVariant *
apsis_property_check (const ApsisProperty *property, GVariant *value, GError **error)
{
  g_autoptr (GVariant) held = g_variant_ref_sink (value);
  GVariant *plain = plain_value (property, held);

  if (plain == NULL)
    {
      apsis_property_refuse (property, error);
      return NULL;
    }
  return g_variant_ref_sink (plain);
}

GVariant *
apsis_property_parse (const ApsisProperty *property, const char *text, GError **error)
{
  double number;
  gboolean is_number = apsis_number_parse (text, &number);
  GVariant *value;

  if (property->type == APSIS_PROPERTY_BOOL && (g_str_equal (text, "true") || g_str_equal (text, "false")))
    value = g_variant_new_boolean (*text == 't');
  else if (property->type == APSIS_PROPERTY_INT && is_number && number == floor (number) && fabs (number) <= G_MAXINT32)
    value = g_variant_new_int32 ((gint32) number);
  else if (property->type == APSIS_PROPERTY_NUMBER && is_number)
    value = g_variant_new_double (number);
  else
    value = g_variant_new_string (text);
  return apsis_property_check (property, value, error);
}
