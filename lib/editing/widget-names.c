/* The names that copies and new buttons get. */
#include "editing/widget-names.h"

#include "base/files.h"
#include "base/text.h"
#include "project/expression-names.h"
#include "project/tree.h"

/* All the text in @clip that could name a widget, folded. */
static char *
gather_mentions (const ApsisNode *clip)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (clip, NULL);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < nodes->len; i++)
    for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[i])->properties; property->name != NULL;
         property++)
      if ((g_strcmp0 (property->refers, "widget") == 0
           || property->flags & (APSIS_PROPERTY_EXPRESSION | APSIS_PROPERTY_SCRIPT))
          && apsis_node_is_set (nodes->pdata[i], property->name))
        g_string_append_printf (text, "%s\n", apsis_node_text (nodes->pdata[i], property->name));
  return apsis_name_fold (text->str);
}

void
apsis_copies_rename (ApsisNode **clip, const ApsisNode *screen, GHashTable *rivals, GHashTable *taken)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*clip);
  g_autoptr (GPtrArray) widgets = apsis_tree_collect (screen, "widget");
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();
  g_autoptr (GPtrArray) mentioned = g_ptr_array_new ();
  g_autofree char *mentions = gather_mentions (before);

  apsis_tree_gather_names (before, "widget", taken);
  for (guint i = 0; i < widgets->len; i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_ref (widgets->pdata[i]);
      const char *old = apsis_node_name (widgets->pdata[i]);
      g_autofree char *folded = apsis_name_fold (old);
      g_autofree char *name = NULL;

      if (*old == '\0' || !g_hash_table_contains (rivals, folded))
        continue;
      name = apsis_tree_claim_name (taken, old);
      apsis_node_set_text (&widget, "name", name);
      /* A group goes in before its members, which come later in the list. */
      if (apsis_node_has (widget, "widgets"))
        apsis_tree_replace (clip, apsis_node_uid (widget), widget);
      else
        apsis_tree_changes_add (changes, apsis_node_uid (widget), widget);
      if (strstr (mentions, folded) != NULL)
        g_ptr_array_add (mentioned, widgets->pdata[i]);
    }
  apsis_tree_replace_many (clip, changes);
  for (guint i = 0; i < mentioned->len; i++)
    {
      const ApsisNode *old = mentioned->pdata[i];
      g_autofree char *name = g_strdup (apsis_node_name (apsis_tree_find (*clip, apsis_node_uid (old), NULL)));

      apsis_tree_redirect (clip, "widget", apsis_node_name (old), name);
      if (apsis_node_kind (*clip)->follow_rename != NULL)
        apsis_node_kind (*clip)->follow_rename (clip, old, name);
    }
}

static char *
dup_stem (const ApsisNode *button)
{
  static const char *const signs[][2] = { { "+", "plus" }, { "-", "minus" }, { "−", "minus" } };
  const char *kind = apsis_node_kind (button)->name;
  g_autofree char *caption = g_strstrip (g_strdup (apsis_node_text (button, "text")));
  g_autoptr (GString) words = g_string_new (kind);
  g_autofree char *long_name = NULL;
  const char *stem, *end;

  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_str_has_prefix (caption, signs[i][0]))
      g_string_append_printf (words, " %s", signs[i][1]);
  g_string_append_c (words, ' ');
  /* Letters of other scripts would only come out as their codes. */
  for (const char *at = caption; *at != '\0'; at = g_utf8_next_char (at))
    if (g_utf8_get_char (at) == 0xDF)
      g_string_append (words, "ss");
    else
      g_string_append_unichar (words, g_unichar_get_script (g_utf8_get_char (at)) == G_UNICODE_SCRIPT_LATIN
                                              || g_ascii_isdigit (*at)
                                          ? g_utf8_get_char (at)
                                          : ' ');
  long_name = apsis_text_identifier (words->str);
  stem = end = long_name + MIN (strlen (kind) + 1, strlen (long_name));
  /* “7” and “Not” would not do in an expression. */
  return g_strdup (*stem != '\0' && apsis_expression_next_name (&end) == stem && *end == '\0' ? stem : long_name);
}

char *
apsis_button_name_for_caption (const ApsisNode *project, const ApsisNode *button)
{
  g_autoptr (ApsisNode) others = apsis_node_ref (project);
  g_autoptr (GHashTable) taken = apsis_string_set_new ();
  g_autofree char *stem = dup_stem (button);

  apsis_tree_replace (&others, apsis_node_uid (button), NULL);
  apsis_tree_gather_names (others, "widget", taken);
  apsis_tree_gather_names (others, "variable", taken);
  g_hash_table_add (taken, g_strdup ("theme"));
  g_hash_table_add (taken, g_strdup ("language"));
  return apsis_text_claim (taken, stem);
}
