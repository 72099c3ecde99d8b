/* Gathering the text that a project shows in each font. */
#include "assets/used-text.h"

#include "base/files.h"
#include "base/text.h"
#include "program/formats.h"
#include "project/tree.h"

static void
add_used (GHashTable *table, const ApsisNode *project, const ApsisNode *widget, const char *text)
{
  const ApsisNode *font = apsis_node_child_named (project, "fonts", apsis_node_text (widget, "font"));
  GString *used = g_hash_table_lookup (table, font);

  if (used == NULL)
    g_hash_table_insert (table, (gpointer) font, used = g_string_new (NULL));
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_iscntrl (g_utf8_get_char (at)))
      apsis_text_add_once (used, g_utf8_get_char (at));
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
  if (apsis_node_has (widget, "traces"))
    add_chart_text (table, project, widget, writer, only_numbers);
  if (variable != NULL)
    add_variable_text (table, project, writer, variable);
  if (variable != NULL || apsis_node_has (widget, "max")
      || (apsis_node_has (widget, "format") && apsis_node_is_set (widget, "format")))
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

  for (guint i = 0; i < nodes->len; i++)
    if (apsis_node_has (nodes->pdata[i], "font") && apsis_node_has_role (nodes->pdata[i], "widget"))
      {
        add_widget_text (table, project, nodes->pdata[i], nodes->pdata[i], only_numbers);
        for (guint j = 0; j < apsis_node_count (nodes->pdata[i], "when"); j++)
          if (apsis_node_is_set (apsis_node_child (nodes->pdata[i], "when", j), "font"))
            add_widget_text (table, project, nodes->pdata[i], apsis_node_child (nodes->pdata[i], "when", j),
                             only_numbers);
        if (apsis_node_has (nodes->pdata[i], "readout-font"))
          add_readout_text (table, project, nodes->pdata[i]);
        if (*apsis_node_name (nodes->pdata[i]) != '\0')
          g_ptr_array_add (writers, nodes->pdata[i]);
      }
  for (guint i = 0; !only_numbers && i < nodes->len; i++)
    for (guint j = 0; apsis_node_has (nodes->pdata[i], "set") && j < writers->len; j++)
      if (apsis_names_match (apsis_node_name (writers->pdata[j]), apsis_node_text (nodes->pdata[i], "set")))
        add_used (table, project, writers->pdata[j], apsis_node_text (nodes->pdata[i], "value"));
  return table;
}

const char *
apsis_used_text_get (GHashTable *used, const ApsisNode *font)
{
  const GString *text = g_hash_table_lookup (used, font);

  return text != NULL ? text->str : "";
}
