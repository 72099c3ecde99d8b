/* JSON text as a tree of values that know their lines. */
#pragma once

#include <glib.h>

typedef enum
{
  APSIS_JSON_NULL,
  APSIS_JSON_BOOLEAN,
  APSIS_JSON_NUMBER,
  APSIS_JSON_STRING,
  APSIS_JSON_ARRAY,
  APSIS_JSON_OBJECT
} ApsisJsonType;

typedef struct
{
  ApsisJsonType type;
  guint line;          /* where it starts, from 1 */
  char *key;           /* NULL unless it is a member of an object */
  char *text;          /* a string's UTF-8; a number, true, false or null as it was written; otherwise NULL */
  GPtrArray *children; /* ApsisJson, in the file's order, for an array or an object; otherwise NULL */
} ApsisJson;

/* @text is UTF-8 with LF line ends. Refuses what is past the limits on nesting and values, and keys that are given
 * twice in any letter case; in an object called "texts", only in the same. An error begins with the line. */
ApsisJson *apsis_json_parse (const char *text, GError **error);
void apsis_json_free (ApsisJson *json);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisJson, apsis_json_free)

/* The member with that key in any letter case. NULL if there is none, if it is null, or if @json is no object. */
const ApsisJson *apsis_json_member (const ApsisJson *json, const char *key);

/* Appends @json on one line, with no spaces. */
void apsis_json_append (GString *out, const ApsisJson *json);
/* Appends @text in quotes. */
void apsis_json_append_string (GString *out, const char *text);
