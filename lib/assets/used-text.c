/* Gathering the text that a project shows in each font. */
#include "assets/used-text.h"

#include "base/files.h"
#include "base/text.h"
#include "base/writing.h"
#include "program/formats.h"
#include "project/tree.h"

#define PHRASE_START "\2"
#define PHRASE_END "\3"

void
apsis_used_text_add_phrase (GString *used, const char *phrase)
{
  g_autofree char *framed = g_strconcat (PHRASE_START, phrase, PHRASE_END, NULL);

  if (strstr (used->str, framed) == NULL)
    g_string_append (used, framed);
}

static gboolean
needs_shaping (const ApsisNode *node)
{
  gboolean found = FALSE;

  for (const ApsisProperty *property = apsis_node_kind (node)->properties; !found && property->name != NULL; property++)
    {
      g_auto (GStrv) texts =
          property->type == APSIS_PROPERTY_TEXTS ? apsis_node_dup_texts (node, property->name) : NULL;

      found =
          property->type == APSIS_PROPERTY_TEXT && apsis_text_needs_shaping (apsis_node_text (node, property->name));
      for (char **text = texts; text != NULL && *text != NULL; text++)
        found |= apsis_text_needs_shaping (*text);
    }
  return found;
}

gboolean
apsis_used_text_may_have_phrases (const ApsisNode *node)
{
  return apsis_node_holds_any (node, APSIS_QUESTION_SHAPING, needs_shaping);
}

gboolean
apsis_used_text_changes (const char *used)
{
  return strstr (used, PHRASE_START) != NULL;
}

GStrv
apsis_used_text_list_phrases (const char *used)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_auto (GStrv) parts = g_strsplit_set (used != NULL ? used : "", PHRASE_START PHRASE_END, -1);
  g_autoptr (GStrvBuilder) phrases = g_strv_builder_new ();

  for (guint i = 0; parts[i] != NULL; i++)
    if (i % 2 == 1 && *parts[i] != '\0' && g_hash_table_add (seen, parts[i]))
      g_strv_builder_add (phrases, parts[i]);
  return g_strv_builder_end (phrases);
}

/* Artwork is shaped as it is painted. A font that draws anything else has a phrase, if only an empty one. */
static void
add_used (GHashTable *table, const ApsisNode *project, const ApsisNode *widget, const char *text)
{
  const ApsisNode *font = apsis_node_child_named (project, "fonts", apsis_node_text (widget, "font"));
  GString *used = g_hash_table_lookup (table, font);
  gboolean is_artwork = apsis_node_has (widget, "bake") || apsis_node_has (widget, "on-text");
  g_autofree char *composed = apsis_text_compose (text);
  g_autoptr (GString) line = g_string_new (NULL);

  if (used == NULL)
    g_hash_table_insert (table, (gpointer) font, used = g_string_new (NULL));
  for (const char *at = composed;; at = g_utf8_next_char (at))
    {
      if (!g_unichar_iscntrl (g_utf8_get_char (at)))
        {
          apsis_text_add_once (used, g_utf8_get_char (at));
          g_string_append_unichar (line, g_utf8_get_char (at));
        }
      if (*at != '\n' && *at != '\0')
        continue;
      if (!is_artwork || apsis_node_has (widget, "if")) /* another look may be of either sort */
        apsis_used_text_add_phrase (used, apsis_text_needs_shaping (line->str) ? line->str : "");
      g_string_truncate (line, 0);
      if (*at == '\0')
        return;
    }
}

static void
add_texts (GHashTable *table, const ApsisNode *project, const ApsisNode *writer, const ApsisNode *holder,
           const char *key)
{
  g_auto (GStrv) texts = apsis_node_has (holder, key) ? apsis_node_dup_texts (holder, key) : NULL;

  for (char **text = texts; text != NULL && *text != NULL; text++)
    add_used (table, project, writer, *text);
}

/* The variable that a widget shows, or that it has the name of; or NULL. */
static const ApsisNode *
find_variable (const ApsisNode *project, const ApsisNode *widget)
{
  const char *reference = apsis_node_has (widget, "variable") ? apsis_node_text (widget, "variable") : NULL;
  g_autofree char *name = reference != NULL ? g_strstrip (g_strndup (reference, strcspn (reference, "["))) : NULL;

  return name != NULL ? apsis_node_child_named (project, "variables", *name != '\0' ? name : apsis_node_name (widget))
                      : NULL;
}

static void
add_keys (GHashTable *table, const ApsisNode *project, const ApsisNode *widget, const ApsisNode *holder,
          gboolean only_numbers)
{
  static const char *const keys[] = { "unit", "second-unit", "text", "on-text", "sample", "title", "caption" };

  for (guint i = 0; i < (only_numbers ? 2 : G_N_ELEMENTS (keys)); i++)
    if (apsis_node_has (holder, keys[i]))
      add_used (table, project, widget, apsis_node_text (holder, keys[i]));
}

static void
add_variable_text (GHashTable *table, const ApsisNode *project, const ApsisNode *widget, const ApsisNode *variable)
{
  g_auto (GStrv) choices = apsis_node_dup_texts (variable, "choices");
  g_auto (GStrv) captions = apsis_node_dup_texts (variable, "captions");
  guint n_captions = g_strv_length (captions);

  add_keys (table, project, widget, variable, FALSE);
  add_used (table, project, widget, apsis_node_text (variable, "value"));
  add_texts (table, project, widget, variable, "phrases");
  add_used (table, project, widget,
            *choices == NULL && g_str_equal (apsis_node_text (variable, "type"), "boolean") ? "OffOn" : "");
  for (guint i = 0; i < MAX (n_captions, g_strv_length (choices)); i++)
    add_used (table, project, widget, i < n_captions ? captions[i] : choices[i]);
}

/* A legend may name a trace by its variable, and a time axis has units of its own. */
static void
add_chart_text (GHashTable *table, const ApsisNode *project, const ApsisNode *chart, const ApsisNode *writer,
                gboolean only_numbers)
{
  if (apsis_node_is_set (chart, "interval"))
    add_used (table, project, writer, " sminhd");
  for (guint i = 0; i <= apsis_node_count (chart, "traces"); i++)
    {
      const ApsisNode *trace = i > 0 ? apsis_node_child (chart, "traces", i - 1) : chart;
      const ApsisNode *variable = find_variable (project, trace);

      if (variable != NULL)
        add_used (table, project, writer, apsis_node_text (variable, "unit"));
      if (apsis_node_bool (chart, "legend") && !only_numbers)
        add_used (table, project, writer,
                  apsis_node_text (trace, apsis_node_is_set (trace, "caption") ? "caption" : "variable"));
    }
}

/* What a menu's items, a list's rows and a widget's own choices say. */
static void
add_rows_text (GHashTable *table, const ApsisNode *project, const ApsisNode *holder, const ApsisNode *writer)
{
  g_auto (GStrv) choices =
      apsis_node_has (holder, "captions")
          ? apsis_node_dup_texts (holder, apsis_node_is_set (holder, "captions") ? "captions" : "choices")
          : NULL;
  const ApsisNode *rows = apsis_node_has (holder, "rows")
                              ? apsis_node_child_named (project, "variables", apsis_node_text (holder, "rows"))
                              : NULL;

  for (char **choice = choices; choice != NULL && *choice != NULL; choice++)
    add_used (table, project, writer, *choice);
  if (rows != NULL)
    add_variable_text (table, project, writer, rows);
  for (guint i = 0; apsis_node_has (holder, "items") && i < apsis_node_count (holder, "items"); i++)
    {
      const ApsisNode *item = apsis_node_child (holder, "items", i), *variable = find_variable (project, item);

      add_keys (table, project, writer, item, FALSE);
      add_used (table, project, writer, apsis_node_is_set (item, "variable") ? APSIS_NUMBER_CHARACTERS : ".");
      if (variable != NULL)
        add_variable_text (table, project, writer, variable);
      add_rows_text (table, project, item, writer);
    }
}

/* A scale's numbers never change, so they need no marks. Each glyph more might make a trimmed font higher. */
static void
add_scale_text (GHashTable *table, const ApsisNode *project, const ApsisNode *widget, const ApsisNode *writer)
{
  static const char *const keys[] = { "numbers", "interval", "count-samples", "variable", "second-min", "second-max" };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (apsis_node_has_set (widget, keys[i]))
      add_used (table, project, writer, "0123456789.-");
  for (guint i = 0; apsis_node_has (widget, "axis-labels") && apsis_node_bool (widget, "axis-labels") && i < 2; i++)
    {
      g_autofree char *end = apsis_number_format (apsis_node_number (widget, i == 0 ? "min" : "max"));

      add_used (table, project, writer, end);
    }
}

/* @writer names the font: the widget itself, or one of its other looks. */
static void
add_widget_text (GHashTable *table, const ApsisNode *project, const ApsisNode *widget, const ApsisNode *writer,
                 gboolean only_numbers)
{
  const ApsisNode *variable = find_variable (project, widget);

  add_keys (table, project, writer, widget, only_numbers);
  for (guint i = 0; apsis_node_has (widget, "when") && i < apsis_node_count (widget, "when"); i++)
    add_keys (table, project, writer, apsis_node_child (widget, "when", i), only_numbers);
  add_rows_text (table, project, widget, writer);
  add_texts (table, project, writer, widget, "phrases");
  if (apsis_node_has (widget, "traces"))
    add_chart_text (table, project, widget, writer, only_numbers);
  if (variable != NULL)
    add_variable_text (table, project, writer, variable);
  if (only_numbers && apsis_node_has (widget, "numbers")
      && !(apsis_node_has (widget, "readout") && apsis_node_bool (widget, "readout")))
    add_scale_text (table, project, widget, writer);
  else if (variable != NULL || apsis_node_has (widget, "max") || apsis_node_has_set (widget, "format"))
    add_used (table, project, writer, APSIS_NUMBER_CHARACTERS);
  else if (apsis_node_has (widget, "choices")
           || (apsis_node_has (widget, "variable") && apsis_node_has (widget, "text")
               && !apsis_node_has (widget, "on-text")))
    add_used (table, project, writer, ".-");
}

static void
add_readout_text (GHashTable *table, const ApsisNode *project, const ApsisNode *gauge)
{
  g_autoptr (ApsisNode) writer = apsis_node_ref (gauge);

  apsis_node_set_text (&writer, "font", apsis_node_text (gauge, "readout-font"));
  add_widget_text (table, project, gauge, writer, TRUE);
}

static void
add_if_shaped (GHashTable *table, const ApsisNode *project, const ApsisNode *writer, const ApsisNode *node,
               const ApsisProperty *property)
{
  g_auto (GStrv) texts = property->type == APSIS_PROPERTY_TEXTS ? apsis_node_dup_texts (node, property->name) : NULL;

  if (property->type == APSIS_PROPERTY_TEXT)
    texts = g_strsplit (apsis_node_text (node, property->name), "\n", -1);
  for (char **text = texts; text != NULL && *text != NULL; text++)
    if (apsis_text_needs_shaping (*text))
      add_used (table, project, writer, *text);
}

/* Editors have fonts of their own, with the characters that they need, but take their phrases from here. */
static void
add_editors_text (GHashTable *table, const ApsisNode *project, const GPtrArray *nodes)
{
  const ApsisNode *entry = apsis_node_child (project, "entry", 0);
  gboolean edits = FALSE;

  for (guint i = 0; i < nodes->len; i++)
    edits |= apsis_node_has (nodes->pdata[i], "edit") || apsis_node_has (nodes->pdata[i], "items");
  for (guint i = 0; edits && i <= nodes->len; i++)
    {
      const ApsisNode *node = i < nodes->len ? nodes->pdata[i] : entry;

      if (node != entry && !apsis_node_has (node, "edit") && !apsis_node_has_role (node, "variable")
          && (!apsis_node_has (node, "items") || apsis_node_has_role (node, "widget")))
        continue;
      for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
        add_if_shaped (table, project, entry, node, property);
    }
}

/* What @actions set the variable of @widget to. */
static void
add_action_text (GHashTable *table, const ApsisNode *project, const ApsisNode *widget, const GPtrArray *actions)
{
  const ApsisNode *variable = find_variable (project, widget);

  for (guint i = 0; variable != NULL && g_str_equal (apsis_node_text (variable, "type"), "text") && i < actions->len;
       i++)
    {
      const char *target = apsis_node_text (actions->pdata[i], "set");
      g_autofree char *name = g_strstrip (g_strndup (target, strcspn (target, "[")));
      g_auto (GStrv) parts = g_strsplit_set (apsis_node_text (actions->pdata[i], "to"), "'\"", -1);

      if (!apsis_names_match (name, apsis_node_name (variable)))
        continue;
      add_used (table, project, widget, apsis_node_text (actions->pdata[i], "value"));
      for (guint j = 1; j < g_strv_length (parts); j += 2)
        add_used (table, project, widget, parts[j]);
    }
}

static void
string_free (gpointer string)
{
  g_string_free (string, TRUE);
}

GHashTable *
apsis_used_text_gather (const ApsisNode *project, gboolean only_numbers)
{
  GHashTable *table = g_hash_table_new_full (NULL, NULL, NULL, string_free);
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (project, NULL);
  g_autoptr (GPtrArray) writers = g_ptr_array_new ();
  g_autoptr (GPtrArray) actions = g_ptr_array_new ();

  for (guint i = 0; !only_numbers && i < nodes->len; i++)
    if (apsis_node_has (nodes->pdata[i], "set"))
      g_ptr_array_add (actions, nodes->pdata[i]);
  if (!only_numbers)
    add_editors_text (table, project, nodes);
  for (guint i = 0; i < nodes->len; i++)
    if (apsis_node_has (nodes->pdata[i], "font") && apsis_node_has_role (nodes->pdata[i], "widget"))
      {
        add_widget_text (table, project, nodes->pdata[i], nodes->pdata[i], only_numbers);
        for (guint j = 0; j < apsis_node_count (nodes->pdata[i], "when"); j++)
          if (apsis_node_is_set (apsis_node_child (nodes->pdata[i], "when", j), "font"))
            add_widget_text (table, project, nodes->pdata[i], apsis_node_child (nodes->pdata[i], "when", j),
                             only_numbers);
        add_action_text (table, project, nodes->pdata[i], actions);
        if (apsis_node_has (nodes->pdata[i], "readout-font"))
          add_readout_text (table, project, nodes->pdata[i]);
        if (*apsis_node_name (nodes->pdata[i]) != '\0')
          g_ptr_array_add (writers, nodes->pdata[i]);
      }
  for (guint i = 0; i < actions->len; i++)
    for (guint j = 0; j < writers->len; j++)
      if (apsis_names_match (apsis_node_name (writers->pdata[j]), apsis_node_text (actions->pdata[i], "set")))
        add_used (table, project, writers->pdata[j], apsis_node_text (actions->pdata[i], "value"));
  return table;
}

const char *
apsis_used_text_get (GHashTable *used, const ApsisNode *font)
{
  const GString *text = g_hash_table_lookup (used, font);

  return text != NULL ? text->str : "";
}
