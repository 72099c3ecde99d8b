/* Following a choice's new name into its uses. */
#include "editing/choices.h"

#include "base/files.h"
#include "editing/reuse/texts.h"
#include "project/expression-names.h"
#include "project/tree.h"

typedef struct
{
  const char *subject; /* the name of what has the choices */
  GStrv from;
  const char **to; /* one for each: its new name, or NULL */
} Renames;

/* Those that have gone are paired with the new ones that follow the same surviving choice. */
static const char **
pair_up (const char *const *from, const char *const *choices)
{
  const char **to = g_new0 (const char *, g_strv_length ((GStrv) from) + 1);
  const char *const *next = choices;

  for (guint i = 0; from[i] != NULL; i++)
    if (g_strv_contains (choices, from[i]))
      {
        next = choices;
        while (!g_str_equal (*next, from[i]))
          next++;
        next++;
      }
    else
      {
        while (*next != NULL && **next == '\0')
          next++;
        if (*next != NULL && *from[i] != '\0' && !g_strv_contains (from, *next))
          to[i] = *next++;
      }
  return to;
}

/* As the compiler finds a choice: exactly, or else in another letter case. NULL if it has not been renamed. */
static const char *
new_name (const Renames *renames, const char *name)
{
  for (guint i = 0; renames->from[i] != NULL; i++)
    if (g_str_equal (renames->from[i], name))
      return renames->to[i];
  for (guint i = 0; renames->from[i] != NULL; i++)
    if (apsis_names_match (renames->from[i], name))
      return renames->to[i];
  return NULL;
}

/* An array has a line for each value. */
static void
rename_values (ApsisNode **node, const char *key, const Renames *renames)
{
  g_auto (GStrv) lines = NULL;
  g_autofree char *text = NULL;

  if (!apsis_node_has_set (*node, key))
    return;
  lines = g_strsplit (apsis_node_text (*node, key), "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    {
      const char *name = new_name (renames, *line);

      if (name == NULL)
        continue;
      g_free (*line);
      *line = g_strdup (name);
    }
  text = g_strjoinv ("\n", lines);
  apsis_node_set_text (node, key, text);
}

/* Whether the text from @start to @end is the subject, with or without an index. */
static gboolean
is_subject (const Renames *renames, const char *start, const char *end)
{
  g_autofree char *name = g_strndup (start, MIN (strcspn (start, "["), (gsize) (end - start)));

  return apsis_names_match (g_strstrip (name), renames->subject);
}

static const char *
after_index (const char *at)
{
  int depth = 0;

  at += strspn (at, " ");
  for (; *at == '[' || (depth > 0 && *at != '\0'); at++)
    depth += (*at == '[') - (*at == ']');
  return at;
}

/* Whether all from @start to @end is a comparison's sign, and perhaps brackets. */
static gboolean
is_comparison (const char *start, const char *end)
{
  g_autofree char *between = start < end ? g_strndup (start, end - start) : g_strdup ("");

  return g_regex_match_simple ("^[\\s)]*([=!<>]=|[<>])[\\s(]*$", between, 0, 0);
}

/* Another variable may have a choice of the same name, so only what is compared with the subject counts. */
static gboolean
is_compared (const Renames *renames, const char *text, const char *opening, const char *closing)
{
  for (const char *start = apsis_expression_next_name (&text); start != NULL;
       start = apsis_expression_next_name (&text))
    if (is_subject (renames, start, text)
        && (is_comparison (after_index (text), opening) || is_comparison (closing + 1, start)))
      return TRUE;
  return FALSE;
}

static char *
rename_in_expression (const Renames *renames, const char *text, gboolean assigned)
{
  GString *renamed = g_string_new (NULL);
  const char *at = text, *opening, *closing;

  while ((opening = strpbrk (at, "'\"")) != NULL && (closing = strchr (opening + 1, *opening)) != NULL)
    {
      g_autofree char *quoted = g_strndup (opening + 1, closing - opening - 1);
      const char *name = new_name (renames, quoted);
      gboolean whole = text + strspn (text, " (") == opening && closing[1 + strspn (closing + 1, " )")] == '\0';
      char quote = (char) (name == NULL || strchr (name, *opening) == NULL ? *opening : *opening == '"' ? '\'' : '"');

      g_string_append_len (renamed, at, opening - at);
      if (name != NULL && (whole ? assigned : is_compared (renames, text, opening, closing)))
        g_string_append_printf (renamed, "%c%s%c", quote, name, quote);
      else
        g_string_append_len (renamed, opening, closing + 1 - opening);
      at = closing + 1;
    }
  return g_string_free (g_string_append (renamed, at), FALSE);
}

static void
rename_uses (ApsisNode **node, gpointer data)
{
  const Renames *renames = data;
  const char *target = apsis_node_has (*node, "set") ? apsis_node_text (*node, "set") : "";
  gboolean assigned = is_subject (renames, target, target + strlen (target));

  if (assigned)
    rename_values (node, "value", renames);
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    if ((property->flags & APSIS_PROPERTY_EXPRESSION) != 0 && apsis_node_is_set (*node, property->name))
      {
        g_autofree char *text = rename_in_expression (renames, apsis_node_text (*node, property->name), assigned);

        apsis_node_set_text (node, property->name, text);
      }
}

static const ApsisTextRow *
find_row (const GPtrArray *rows, const char *original)
{
  for (guint i = 0; original != NULL && i < rows->len; i++)
    if (g_str_equal (((const ApsisTextRow *) rows->pdata[i])->original, original))
      return rows->pdata[i];
  return NULL;
}

/* The old name keeps its translations while something else says it. */
static void
move_translations (ApsisNode **project, const Renames *renames)
{
  g_autoptr (GPtrArray) rows = apsis_project_list_texts (*project);

  for (guint i = 0; renames->from[i] != NULL; i++)
    {
      const ApsisTextRow *from = find_row (rows, renames->from[i]), *to = find_row (rows, renames->to[i]);

      for (guint j = 0; from != NULL && to != NULL && to->translations[j] != NULL; j++)
        {
          guint language = apsis_node_uid (apsis_node_child (*project, "languages", j));

          if (*to->translations[j] != '\0')
            continue;
          if (from->uses->len == 0)
            apsis_edit_translate (project, language, from->original, "");
          apsis_edit_translate (project, language, to->original, from->translations[j]);
        }
    }
}

void
apsis_edit_set_choices (ApsisNode **project, guint uid, const char *const *choices)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (apsis_tree_find (*project, uid, NULL));
  g_auto (GStrv) from = apsis_node_dup_texts (node, "choices");
  g_autofree const char **to = pair_up ((const char *const *) from, choices);
  g_autofree char *subject = g_strdup (apsis_node_name (node));
  Renames renames = { .subject = subject, .from = from, .to = to };
  /* In an expression, a variable comes before a widget of its name. */
  gboolean named = apsis_node_has_role (node, "variable")
                   || (*subject != '\0' && apsis_node_child_named (*project, "variables", subject) == NULL);

  apsis_node_set (&node, "choices", g_variant_new_strv (choices, -1));
  rename_values (&node, "value", &renames);
  rename_values (&node, "sample", &renames);
  apsis_tree_replace (project, uid, node);
  if (named)
    apsis_tree_map (project, rename_uses, &renames);
  if (apsis_node_is_set (*project, "languages"))
    move_translations (project, &renames);
}
