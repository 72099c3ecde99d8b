/* JSON text as a tree, through YAJL. It does not recurse, can be stopped at a limit, and tells where each value is. */
#include "base/json-tree.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "base/text.h"

#include <yajl/yajl_parse.h>

#define MAX_DIGITS 18
#define SPACES " \t\n\v\f\r"

typedef struct
{
  yajl_handle yajl;
  const char *text;
  const char *at; /* the end of the last token that was accepted */
  guint line, depth, values;
  ApsisJson *root, *open[APSIS_MAX_NESTING];
  GHashTable *keys[APSIS_MAX_NESTING];
  char *key;   /* one that waits for its value */
  char *cause; /* why a callback stopped the parser */
} Parser;

void
apsis_json_free (ApsisJson *json)
{
  g_clear_pointer (&json->children, g_ptr_array_unref);
  g_free (json->key);
  g_free (json->text);
  g_free (json);
}

static void
move_to (Parser *parser, const char *place)
{
  for (; parser->at < place; parser->at++)
    parser->line += *parser->at == '\n';
}

static void
accept_token (Parser *parser)
{
  move_to (parser, parser->text + yajl_get_bytes_consumed (parser->yajl));
}

static int
stop (Parser *parser, char *cause)
{
  parser->cause = cause;
  return FALSE;
}

static const char *
bad_escape (void)
{
  return _ ("A backslash in quotes stands for no character. In a path, write “/” or “\\\\”.");
}

static int
add_value (Parser *parser, ApsisJsonType type, const char *text, gsize length)
{
  ApsisJson *json;

  accept_token (parser);
  if (parser->depth == APSIS_MAX_NESTING)
    return stop (parser, g_strdup_printf (_ ("Brackets are nested more than %d deep."), APSIS_MAX_NESTING));
  if (++parser->values > APSIS_MAX_PROJECT_VALUES)
    return stop (parser, g_strdup_printf (_ ("There are more than %d values."), APSIS_MAX_PROJECT_VALUES));
  json = g_new (ApsisJson, 1);
  *json = (ApsisJson){
    .type = type, .line = parser->line, .key = g_steal_pointer (&parser->key), .text = g_strndup (text, length)
  };
  if (parser->depth == 0)
    parser->root = json;
  else
    g_ptr_array_add (parser->open[parser->depth - 1]->children, json);
  if (text == NULL)
    {
      json->children = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_json_free);
      parser->keys[parser->depth] = type == APSIS_JSON_OBJECT ? apsis_string_set_new () : NULL;
      parser->open[parser->depth++] = json;
    }
  return TRUE;
}

static int
on_null (void *parser)
{
  return add_value (parser, APSIS_JSON_NULL, "null", 4);
}

static int
on_boolean (void *parser, int value)
{
  return add_value (parser, APSIS_JSON_BOOLEAN, value ? "true" : "false", value ? 4 : 5);
}

/* @text lies in the parser's own. */
static int
on_number (void *parser, const char *text, size_t length)
{
  const char *digits = text + (*text == '-');

  accept_token (parser);
  if (*digits == '0' && g_ascii_isalnum (text[length]))
    return stop (parser, g_strdup (_ ("A number must be decimal, with no 0 in front.")));
  if (strspn (digits, "0123456789") > MAX_DIGITS || g_ascii_strtod (digits, NULL) > G_MAXDOUBLE)
    return stop (parser, g_strdup (_ ("This number is too large.")));
  return add_value (parser, APSIS_JSON_NUMBER, text, length);
}

static gboolean
is_surrogate (const char *escape, const char *third_digits)
{
  return g_str_has_prefix (escape, "\\u") && g_ascii_tolower (escape[2]) == 'd' && strchr (third_digits, escape[3]);
}

/* YAJL would put another character in the place of half a surrogate pair. */
static int
accept_string (Parser *parser, const guchar *text, size_t length)
{
  const char *at = parser->at;

  accept_token (parser);
  if (memchr (text, '\0', length) != NULL)
    return stop (parser, g_strdup (_ ("A text cannot hold the character U+0000.")));
  for (; at < parser->at && (at = memchr (at, '\\', parser->at - at)) != NULL; at += 2)
    if (is_surrogate (at, "89abAB") && is_surrogate (at + 6, "cdefCDEF"))
      at += 6;
    else if (is_surrogate (at, "89abcdefABCDEF"))
      return stop (parser, g_strdup (bad_escape ()));
  return TRUE;
}

static int
on_string (void *parser, const guchar *text, size_t length)
{
  return accept_string (parser, text, length) && add_value (parser, APSIS_JSON_STRING, (const char *) text, length);
}

static int
on_key (void *data, const guchar *text, size_t length)
{
  Parser *parser = data;
  const char *holder = parser->open[parser->depth - 1]->key;
  gboolean exact = holder != NULL && g_ascii_strcasecmp (holder, "texts") == 0;

  parser->key = g_strndup ((const char *) text, length);
  return accept_string (parser, text, length)
         && (g_hash_table_add (parser->keys[parser->depth - 1],
                               exact ? g_strdup (parser->key) : g_ascii_strdown (parser->key, -1))
             || stop (parser, g_strdup_printf (_ ("The key “%s” is given twice."), parser->key)));
}

static int
on_object (void *parser)
{
  return add_value (parser, APSIS_JSON_OBJECT, NULL, 0);
}

static int
on_array (void *parser)
{
  return add_value (parser, APSIS_JSON_ARRAY, NULL, 0);
}

static int
on_end (void *data)
{
  Parser *parser = data;

  accept_token (parser);
  parser->depth--;
  g_clear_pointer (&parser->keys[parser->depth], g_hash_table_unref);
  return TRUE;
}

/* YAJL's messages are in English only, and for programmers. This words one from what follows the last good token. */
static const char *
explain (Parser *parser, gboolean ran_out)
{
  const ApsisJson *open = parser->depth > 0 ? parser->open[parser->depth - 1] : NULL;
  const char *sign = open == NULL ? "" : parser->key != NULL ? ":" : open->children->len > 0 ? "," : "";
  gboolean has_sign;

  move_to (parser, parser->at + strspn (parser->at, SPACES));
  has_sign = g_str_has_prefix (parser->at, sign);
  if (has_sign)
    move_to (parser, parser->at + strlen (sign) + strspn (parser->at + strlen (sign), SPACES));
  if (*parser->at == '/' || *parser->at == '#')
    return _ ("JSON has no comments.");
  if (g_str_has_prefix (parser->at, "<<<<<<<"))
    return _ ("A merge conflict has been left in the file.");
  if (open == NULL && parser->root != NULL)
    return _ ("There is more text after the last closing brace.");
  if (ran_out)
    return open == NULL && *parser->at == '\0' ? _ ("The file is empty.")
                                               : _ ("The file ends too early; it may have been cut off.");
  if (!has_sign)
    return *sign == ':' ? _ ("A colon is missing after the key.") : _ ("A comma or a closing bracket is missing.");
  if (*sign == ',' && (*parser->at == '}' || *parser->at == ']'))
    return _ ("JSON allows no comma before a closing bracket.");
  if (*parser->at == '"')
    return parser->text[yajl_get_bytes_consumed (parser->yajl)] == '\n' ? _ ("A closing quote is missing.")
                                                                        : bad_escape ();
  if (open != NULL && open->type == APSIS_JSON_OBJECT && parser->key == NULL)
    return _ ("A key in double quotes is missing here.");
  return _ ("A value is missing here. Text goes in double quotes.");
}

/* A project written by hand may hold two things that JSON lacks: a tab or the like in quotes, and "1." for 1.0. The
 * space at the end closes a last number. */
static GString *
make_standard (const char *text)
{
  GString *out = g_string_sized_new (strlen (text) + 1);
  gboolean quoted = FALSE, escaped = FALSE;

  for (const char *at = text; *at != '\0'; at++)
    {
      if (quoted && !escaped && (guchar) *at < ' ' && *at != '\n')
        g_string_append_printf (out, "\\u%04x", *at);
      else
        g_string_append_c (out, *at);
      if (!quoted && *at == '.' && !g_ascii_isdigit (at[1]))
        g_string_append_c (out, '0');
      quoted ^= *at == '"' && !escaped;
      escaped = *at == '\\' && !escaped;
    }
  return g_string_append_c (out, ' ');
}

ApsisJson *
apsis_json_parse (const char *text, GError **error)
{
  static const yajl_callbacks callbacks = { .yajl_null = on_null,
                                            .yajl_boolean = on_boolean,
                                            .yajl_number = on_number,
                                            .yajl_string = on_string,
                                            .yajl_map_key = on_key,
                                            .yajl_start_map = on_object,
                                            .yajl_end_map = on_end,
                                            .yajl_start_array = on_array,
                                            .yajl_end_array = on_end };
  g_autoptr (GString) standard = make_standard (text);
  Parser parser = { .text = standard->str, .at = standard->str, .line = 1 };
  gboolean ran_out;

  parser.yajl = yajl_alloc (&callbacks, NULL, &parser);
  ran_out = yajl_parse (parser.yajl, (const guchar *) standard->str, standard->len) == yajl_status_ok;
  if (!ran_out || parser.root == NULL || parser.depth > 0 || parser.at[strspn (parser.at, SPACES)] != '\0')
    {
      const char *cause = parser.cause != NULL ? parser.cause : explain (&parser, ran_out);

      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _ ("line %u: %s"), parser.line, cause);
      g_clear_pointer (&parser.root, apsis_json_free);
    }
  for (guint i = 0; i < parser.depth; i++)
    g_clear_pointer (&parser.keys[i], g_hash_table_unref);
  yajl_free (parser.yajl);
  g_free (parser.key);
  g_free (parser.cause);
  return parser.root;
}

const ApsisJson *
apsis_json_member (const ApsisJson *json, const char *key)
{
  for (guint i = 0; json != NULL && json->type == APSIS_JSON_OBJECT && i < json->children->len; i++)
    {
      const ApsisJson *member = json->children->pdata[i];

      if (g_ascii_strcasecmp (member->key, key) == 0)
        return member->type != APSIS_JSON_NULL ? member : NULL;
    }
  return NULL;
}

void
apsis_json_append_string (GString *out, const char *text)
{
  g_string_append_c (out, '"');
  for (const char *c = text; *c != '\0'; c++)
    if (*c == '"' || *c == '\\')
      g_string_append_c (g_string_append_c (out, '\\'), *c);
    else if (*c == '\n')
      g_string_append (out, "\\n");
    else if ((guchar) *c < 0x20 || *c == 0x7F)
      g_string_append_printf (out, "\\u%04x", *c);
    else
      g_string_append_c (out, *c);
  g_string_append_c (out, '"');
}

static void
append_children (GString *out, const ApsisJson *json, const char *brackets)
{
  g_string_append_c (out, brackets[0]);
  for (guint i = 0; i < json->children->len; i++)
    {
      const ApsisJson *child = json->children->pdata[i];

      g_string_append (out, i > 0 ? "," : "");
      if (child->key != NULL)
        {
          apsis_json_append_string (out, child->key);
          g_string_append_c (out, ':');
        }
      apsis_json_append (out, child);
    }
  g_string_append_c (out, brackets[1]);
}

void
apsis_json_append (GString *out, const ApsisJson *json)
{
  if (json->children != NULL)
    append_children (out, json, json->type == APSIS_JSON_OBJECT ? "{}" : "[]");
  else if (json->type == APSIS_JSON_STRING)
    apsis_json_append_string (out, json->text);
  else
    g_string_append (out, json->text);
}
