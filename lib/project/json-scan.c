/* A pass over JSON text for what json-glib does not do. */
#include "project/json-scan.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "base/text.h"

/* More digits than these overflow json-glib's integers. */
#define MAX_DIGITS 18

typedef struct
{
  const char *at;
  guint line, depth, values;
  GString *path;
  const char *wanted; /* a path at which to stop, or NULL */
  GError **error;
} Scan;

static gboolean scan_value (Scan *scan);

static gboolean
refuse (Scan *scan, const char *cause)
{
  return apsis_fail (scan->error, G_IO_ERROR_INVALID_DATA, _ ("line %u: %s"), scan->line, cause);
}

static gboolean
unexpected (Scan *scan, const char *cause)
{
  if (*scan->at == '\0')
    return refuse (scan, _ ("The file ends too early; it may have been cut off."));
  if (*scan->at == '/' || *scan->at == '#')
    return refuse (scan, _ ("JSON has no comments."));
  if (g_str_has_prefix (scan->at, "<<<<<<<"))
    return refuse (scan, _ ("A merge conflict has been left in the file."));
  return refuse (scan, cause);
}

static char
peek (Scan *scan)
{
  for (; *scan->at != '\0' && strchr (" \t\r\n", *scan->at) != NULL; scan->at++)
    scan->line += *scan->at == '\n';
  return *scan->at;
}

/* The unit of a \uXXXX at @text, or 0. */
static guint
escaped_unit (const char *text)
{
  guint unit = 0;

  if (!g_str_has_prefix (text, "\\u"))
    return 0;
  for (guint i = 2; i < 6; i++)
    {
      if (!g_ascii_isxdigit (text[i]))
        return 0;
      unit = unit << 4 | g_ascii_xdigit_value (text[i]);
    }
  return unit;
}

static gboolean
scan_escape (Scan *scan)
{
  guint unit = escaped_unit (scan->at);

  if (scan->at[1] != '\0' && strchr ("\"\\/bfnrt", scan->at[1]) != NULL)
    scan->at += 2;
  else if (unit != 0 && (unit & 0xF800) != 0xD800)
    scan->at += 6;
  else if ((unit & 0xFC00) == 0xD800 && (escaped_unit (scan->at + 6) & 0xFC00) == 0xDC00)
    scan->at += 12;
  else if (g_str_has_prefix (scan->at, "\\u0000"))
    return refuse (scan, _ ("A text cannot hold the character U+0000."));
  else
    return refuse (scan, _ ("A backslash in quotes stands for no character. In a path, write “/” or “\\\\”."));
  return TRUE;
}

static gboolean
scan_string (Scan *scan)
{
  for (scan->at++; *scan->at != '"';)
    if (*scan->at == '\0' || *scan->at == '\n')
      return unexpected (scan, _ ("A closing quote is missing."));
    else if (*scan->at != '\\')
      scan->at++;
    else if (!scan_escape (scan))
      return FALSE;
  scan->at++;
  return TRUE;
}

static gboolean
scan_word (Scan *scan)
{
  static const char *const words[] = { "true", "false", "null" };
  const char *digits = scan->at + (*scan->at == '-');
  char *end;

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (strncmp (scan->at, words[i], strlen (words[i])) == 0)
      {
        scan->at += strlen (words[i]);
        return TRUE;
      }
  if (!g_ascii_isdigit (*digits))
    return unexpected (scan, _ ("A value is missing here. Text goes in double quotes."));
  if (*digits == '0' && g_ascii_isalnum (digits[1]) && g_ascii_tolower (digits[1]) != 'e')
    return refuse (scan, _ ("A number must be decimal, with no 0 in front."));
  if (strspn (digits, "0123456789") > MAX_DIGITS || g_ascii_strtod (digits, &end) > G_MAXDOUBLE)
    return refuse (scan, _ ("This number is too large."));
  /* Read as a number, 2.10 would be 2.1. */
  if (g_ascii_strcasecmp (scan->path->str, "display.firmware") == 0 && end[-1] == '0' && end - digits > 3)
    return refuse (scan, _ ("This firmware version needs double quotes, or its last 0 is lost."));
  scan->at = end;
  return TRUE;
}

/* Adds it to the path. */
static gboolean
scan_key (Scan *scan, GHashTable *keys)
{
  const char *start = scan->at + 1;
  g_autofree char *key = NULL;

  if (*scan->at != '"')
    return unexpected (scan, _ ("A key in double quotes is missing here."));
  if (!scan_string (scan))
    return FALSE;
  key = g_strndup (start, scan->at - 1 - start);
  if (!g_hash_table_add (keys, g_ascii_strdown (key, -1)))
    {
      g_autofree char *cause = g_strdup_printf (_ ("The key “%s” is given twice."), key);

      return refuse (scan, cause);
    }
  g_string_append_printf (scan->path, "%s%s", scan->path->len > 0 ? "." : "", key);
  if (peek (scan) != ':')
    return unexpected (scan, _ ("A colon is missing after the key."));
  scan->at++;
  return TRUE;
}

static gboolean
scan_members (Scan *scan, char closer)
{
  g_autoptr (GHashTable) keys = closer == '}' ? apsis_string_set_new () : NULL;
  gsize length = scan->path->len;

  scan->at++;
  for (guint index = 0; peek (scan) != closer; index++)
    {
      if (index > 0 && *scan->at != ',')
        return unexpected (scan, _ ("A comma or a closing bracket is missing."));
      scan->at += index > 0;
      if (peek (scan) == closer)
        return refuse (scan, _ ("JSON allows no comma before a closing bracket."));
      if (keys == NULL && scan->wanted != NULL)
        g_string_append_printf (scan->path, "[%u]", index);
      if ((keys != NULL && !scan_key (scan, keys)) || !scan_value (scan))
        return FALSE;
      g_string_truncate (scan->path, length);
    }
  scan->at++;
  return TRUE;
}

static gboolean
scan_value (Scan *scan)
{
  char first = peek (scan);
  gboolean done;

  if (scan->wanted != NULL && g_str_equal (scan->path->str, scan->wanted))
    return FALSE;
  if (++scan->values > APSIS_MAX_PROJECT_VALUES || scan->depth >= APSIS_MAX_NESTING)
    {
      g_autofree char *cause = scan->depth >= APSIS_MAX_NESTING
                                   ? g_strdup_printf (_ ("Brackets are nested more than %d deep."), APSIS_MAX_NESTING)
                                   : g_strdup_printf (_ ("There are more than %d values."), APSIS_MAX_PROJECT_VALUES);

      return refuse (scan, cause);
    }
  if (first != '{' && first != '[')
    return first == '"' ? scan_string (scan) : scan_word (scan);
  scan->depth++;
  done = scan_members (scan, first == '{' ? '}' : ']');
  scan->depth--;
  return done;
}

gboolean
apsis_json_vet (const char *text, GError **error)
{
  g_autoptr (GString) path = g_string_new (NULL);
  Scan scan = { .at = text, .line = 1, .path = path, .error = error };

  if (peek (&scan) == '\0')
    return refuse (&scan, _ ("The file is empty."));
  if (*scan.at != '{')
    return unexpected (&scan, _ ("This is not an Apsis project, which begins with “{”."));
  return scan_value (&scan)
         && (peek (&scan) == '\0' || unexpected (&scan, _ ("There is more text after the last closing brace.")));
}

guint
apsis_json_locate (const char *text, const char *path)
{
  g_autoptr (GString) walked = g_string_new (NULL);
  Scan scan = { .at = text, .line = 1, .path = walked, .wanted = path };

  return scan_value (&scan) ? 1 : scan.line;
}
