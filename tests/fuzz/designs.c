/* Fuzz targets for what is designed once: placeholders, components and translations. */
#include "base/bytes.h"

#include "compiler/compiler.h"
#include "compiler/expand/editions.h"
#include "compiler/expand/expand.h"
#include "compiler/expand/placeholders.h"
#include "editing/reuse/po-files.h"
#include "editing/reuse/texts.h"
#include "fuzz.h"
#include "project/json.h"
#include "project/tree.h"

static const char design[] =
    "{\"apsis\":2,\"display\":{\"model\":\"GTT35A\"},\"colours\":{\"a\":\"#fff\",\"b\":\"@a\"},"
    "\"themes\":[{\"name\":\"t\"},{\"name\":\"u\",\"colours\":{\"a\":\"#000\"}}],\"looks\":[{\"name\":\"l\",\"radius\":3,\"border\":1}],"
    "\"fonts\":[{\"name\":\"f\"},{\"name\":\"g\",\"size\":20}],"
    "\"languages\":[{\"name\":\"en\"},{\"name\":\"de\",\"font\":\"f\",\"texts\":{\"Stop\":\"Halt\",\"No. ${n}\":\"Nr. ${n}\"}}],"
    "\"components\":[{\"name\":\"c\",\"width\":9,\"parameters\":[{\"name\":\"n\",\"value\":1}],\"widgets\":["
    "{\"type\":\"label\",\"name\":\"v\",\"text\":\"No. ${n}\",\"width\":\"${n}0\",\"font\":\"g\",\"id\":3},"
    "{\"type\":\"button\",\"text\":\"Stop\",\"look\":\"l\",\"colour\":\"@b\",\"on-press\":[{\"set\":\"v\",\"value\":\"${n}\"}]}]},"
    "{\"name\":\"d\",\"parameters\":[{\"name\":\"m\"}],\"widgets\":[{\"type\":\"instance\",\"component\":\"c\",\"with\":{\"n\":\"${m}\"},\"ids\":[1]}]}],"
    "\"screens\":[{\"widgets\":[{\"type\":\"instance\",\"component\":\"d\",\"width\":20,\"with\":{\"m\":2},\"ids\":[0,5]}]}]}";

static const char *
look_up (const char *name, gpointer value)
{
  return g_str_equal (name, "p") ? value : NULL;
}

/* Escaped text comes back whatever it holds, and a value is never looked through. */
static void
fuzz_placeholders (GBytes *input)
{
  gsize size;
  const char *data = g_bytes_get_data (input, &size);
  g_autofree char *text = g_utf8_make_valid (size > 0 ? data : "", (gssize) MIN (size, APSIS_MAX_FILLED_BYTES));
  g_autofree char *escaped = apsis_placeholders_escape (text);
  g_autofree char *back = apsis_placeholders_fill (escaped, look_up, NULL, NULL);
  g_autofree char *handed = apsis_placeholders_fill ("${p}", look_up, text, NULL);
  g_autofree char *renamed = apsis_placeholders_rename (text, "p", "q");
  g_autofree char *stripped = apsis_placeholders_strip (text);
  g_autoptr (GError) error = NULL;
  g_autofree char *emptied = apsis_placeholders_fill (text, look_up, (gpointer) "", &error);

  fuzz_check_outcome (emptied, &error);
  g_assert_cmpstr (back, ==, text);
  g_assert_true (strlen (text) > APSIS_MAX_FILLED_BYTES || g_strcmp0 (handed, text) == 0);
  g_assert_false (apsis_placeholders_mention (renamed, "p", NULL));
  g_assert_true (emptied == NULL || g_str_equal (emptied, stripped));
}

static void
seed_placeholders (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_bytes_from_text ("a ${p} $${p} ${ p }$$${ é"));
  g_ptr_array_add (seeds, apsis_bytes_from_text ("${q} ${"));
}

static void
check_plain (const ApsisNode *plain)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (plain, "widget");
  g_autoptr (GHashTable) uids = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < nodes->len; i++)
    {
      const ApsisNode *node = nodes->pdata[i];

      g_assert_true (g_hash_table_add (uids, GUINT_TO_POINTER (apsis_node_uid (node))));
      g_assert_false (apsis_widget_is (node, APSIS_WIDGET_INSTANCE) || apsis_node_has_templates (node));
      g_assert_false (apsis_node_has (node, "look") && apsis_node_is_set (node, "look"));
      for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
        g_assert_false (property->type == APSIS_PROPERTY_COLOUR && *apsis_node_text (node, property->name) == '@');
    }
}

static void
fuzz_expansion (GBytes *input)
{
  g_autoptr (ApsisNode) project = apsis_project_parse (apsis_project_kind (), input, NULL);
  g_autoptr (ApsisExpander) expander = apsis_expander_new ();
  g_autoptr (GPtrArray) problems = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_problem_free);

  if (project == NULL)
    return;
  apsis_project_kind ()->complete (&project);
  g_ptr_array_unref (apsis_project_list_texts (project));
  for (guint i = 0; i < MIN (apsis_editions_count (project), 4); i++)
    {
      g_autoptr (ApsisNode) plain = apsis_expand (expander, project, i, problems);

      check_plain (plain);
    }
}

static void
seed_expansion (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_bytes_from_text (design));
}

static void
fuzz_po (GBytes *input)
{
  static const char *path;
  g_autoptr (GBytes) file = apsis_bytes_from_text (design);
  g_autoptr (ApsisNode) project = apsis_project_parse (apsis_project_kind (), file, NULL);
  g_autoptr (GBytes) written = NULL;
  g_autoptr (GError) error = NULL;
  ApsisPoResult result;
  gboolean taken;
  gsize size;
  const char *data = g_bytes_get_data (input, &size);

  path = path != NULL ? path : test_path (test_folder (), "fr.po");
  g_assert_true (
      g_file_set_contents_full (path, size > 0 ? data : "", (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  taken = apsis_po_import (&project, path, NULL, &result, &error);
  fuzz_check_outcome (taken ? project : NULL, &error);
  if (taken)
    {
      written = apsis_po_export (project, apsis_node_name (apsis_tree_find (project, result.language, NULL)), &error);
      fuzz_check_outcome (written, &error);
    }
}

static void
seed_po (GPtrArray *seeds)
{
  g_ptr_array_add (seeds,
                   apsis_bytes_from_text (
                       "msgid \"\"\nmsgstr \"Language: de_DE\\nContent-Type: text/plain; charset=UTF-8\\n\"\n\n"
                       "#, fuzzy\nmsgid \"Stop\"\nmsgstr \"Anhalten\"\n\nmsgid \"No. ${n}\"\nmsgstr \"№ ${n}\"\n"));
}

const FuzzTarget fuzz_design_targets[] = {
  { .name = "placeholders", .run = fuzz_placeholders, .seed = seed_placeholders },
  { .name = "expansion", .run = fuzz_expansion, .seed = seed_expansion },
  { .name = "po", .run = fuzz_po, .seed = seed_po },
  { .name = NULL },
};
