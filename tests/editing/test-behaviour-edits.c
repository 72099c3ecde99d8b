/* The editor's rules for variables, pop-ups and the map. */
#include "editing/choices.h"
#include "editing/clipboard.h"
#include "editing/popups.h"
#include "editing/reuse/texts.h"
#include "editing/screen-map.h"
#include "editing/variables.h"
#include "project/document.h"
#include "project/expression-names.h"
#include "project/json.h"
#include "support/designs.h"

static void
renaming_changes_only_the_name (void **state)
{
  static const char *const cases[][2] = {
    { "a + A * ab - a_", "x + x * ab - a_" },
    { "row[a] == 'a'", "row[x] == 'a'" },
    { "row[${a}]", "row[${a}]" },
    { "not a and 1a", "not x and 1a" },
    { "'a", "'x" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *renamed = apsis_expression_rename (cases[i][0], "a", "x");

      assert_string_equal (renamed, cases[i][1]);
    }
}

static const ApsisNode *
widget_at (ApsisDocument *document, guint index)
{
  return apsis_node_child (apsis_node_child (apsis_document_get_root (document), "screens", 0), "widgets", index);
}

static void
a_variable_comes_before_a_widget_of_its_name (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      "GLT240128", "'variables': [{'name': 'v'}], 'screens': [{'widgets': [{'type': 'label', 'name': 'v'},"
                   "{'type': 'bargraph', 'name': 'bar', 'visible-if': 'v > bar'}]}]");
  g_autoptr (ApsisDocument) document = apsis_document_new (project, NULL);

  apsis_document_set (document, apsis_node_uid (widget_at (document, 0)), "name", g_variant_new_string ("w"));
  apsis_document_set (document, apsis_node_uid (widget_at (document, 1)), "name", g_variant_new_string ("level"));
  assert_string_equal (apsis_node_text (widget_at (document, 1), "visible-if"), "v > level");
  apsis_document_set (document, apsis_node_uid (widget_at (document, 0)), "name", g_variant_new_string ("v"));
  apsis_document_set (document, apsis_node_uid (apsis_node_child (project, "variables", 0)), "name",
                      g_variant_new_string ("volts"));
  assert_string_equal (apsis_node_text (widget_at (document, 0), "variable"), "volts");
  assert_string_equal (apsis_node_text (widget_at (document, 1), "visible-if"), "volts > level");
}

static void
a_copy_takes_its_variables_along (void **state)
{
  g_autoptr (ApsisBundle) from =
      design_build ("GLT240128", "'name': 'a', 'variables': [{'name': 'v', 'max': 5}, {'name': 'unused'}],"
                                 "'screens': [{'widgets': [{'type': 'label', 'variable': 'v'}]}]");
  g_autoptr (ApsisBundle) to =
      design_build ("GLT240128", "'name': 'b', 'variables': [{'name': 'v', 'type': 'text'}], 'screens': [{}]");
  g_autoptr (ApsisSheet) source = apsis_sheet_new (from, ((ApsisBundleScreen *) from->screens->pdata[0])->node);
  g_autoptr (ApsisSheet) sheet = apsis_sheet_new (to, ((ApsisBundleScreen *) to->screens->pdata[0])->node);
  g_autofree char *text = apsis_clipboard_copy (source, source->items, NULL);
  g_autoptr (ApsisNode) project = apsis_node_ref (sheet->project);
  g_autoptr (GArray) pasted = apsis_clipboard_paste (&project, sheet, text, NULL, NULL);

  assert_int_equal (apsis_node_count (project, "variables"), 2);
  assert_true (apsis_node_number (apsis_node_child_named (project, "variables", "v_2"), "max") == 5);
  assert_string_equal (apsis_node_text (apsis_tree_find (project, g_array_index (pasted, guint, 0), NULL), "variable"),
                       "v_2");
}

static void
ready_made_popups_suit_every_size (void **state)
{
  static const char *const displays[] = { "GLT240128", "GLT24064", "GTT35A", "GTT70A" };

  for (guint i = 0; i < 3 * G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (ApsisNode) project = design_project (displays[i / 3], "'screens': [{'name': 'home'}]");
      ApsisTarget target = test_target (displays[i / 3], NULL);
      guint uid = apsis_edit_add_popup (&project, &target, i % 3, 0);
      g_autoptr (ApsisBundle) bundle = design_compile (project);

      assert_true (apsis_bundle_get_screen (bundle, uid)->popup);
      for (guint j = 0; j < bundle->problems->len; j++)
        assert_string_equal (((ApsisProblem *) bundle->problems->pdata[j])->code, "unreachable");
    }
}

static void
the_map_counts_steps_from_the_start (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      "GLT240128", "'screens': [{'name': 'a', 'widgets': [{'type': 'button', 'name': 'one', 'on-press': [{'if': 'true',"
                   " 'then': [{'goto': 'c'}], 'else': [{'goto': 'c'}]}]}]}, {'name': 'b'},"
                   " {'name': 'c', 'on-enter': [{'goto': 'b'}]}, {'name': 'lost'}]");
  g_autoptr (ApsisScreenMap) map = apsis_screen_map_new (project);
  const ApsisMapRoute *first = &g_array_index (map->routes, ApsisMapRoute, 0);
  static const guint places[][2] = { { 0, 0 }, { 2, 0 }, { 1, 0 }, { 0, 1 } };

  assert_int_equal (map->routes->len, 2);
  assert_int_equal (first->triggers->len, 1);
  assert_string_equal (apsis_node_name (first->triggers->pdata[0]), "one");
  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      assert_int_equal (g_array_index (map->places, ApsisMapPlace, i).column, places[i][0]);
      assert_int_equal (g_array_index (map->places, ApsisMapPlace, i).row, places[i][1]);
    }
}

/* In its expressions a backtick stands for a quote. */
static ApsisNode *
supply_new (const char *choices, const char *cv)
{
  g_autoptr (GString) json = g_string_new (NULL);
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *text = design_json (
      "{'apsis': 2, 'display': {'model': 'GLT240128'},"
      "'languages': [{'name': 'en'}, {'name': 'de', 'texts': {'@': 'KS'}}], 'variables': ["
      " {'name': 'mode', 'type': 'choice', 'count': 2, 'choices': [%s], 'value': ['@', 'CC'], 'sample': '@'},"
      " {'name': 'other', 'type': 'choice', 'choices': ['CV'], 'captions': ['-'], 'value': 'CV'}],"
      "'screens': [{'widgets': [{'type': 'button', 'visible-if': 'mode[0] == `@` and other == `CV` or (`@`) != MODE[1]',"
      " 'on-release': [{'set': 'mode[1]', 'value': '@'}, {'set': 'mode[0]', 'to': '`@`'},"
      " {'set': 'other', 'value': 'CV'}, {'set': 'other', 'to': '`CV`'}]}]}]}",
      choices);

  g_string_append (json, g_strdelimit (text, "`", '\''));
  g_string_replace (json, "@", cv, 0);
  bytes = g_bytes_new (json->str, json->len);
  return apsis_project_parse (apsis_project_kind (), bytes, NULL);
}

static void
a_renamed_choice_takes_its_uses_along (void **state)
{
  static const struct
  {
    const char *choices[4], *json, *cv;
  } cases[] = {
    { { "CVx", "CC" }, "'CVx', 'CC'", "CVx" }, { { "cv", "CC", "CR" }, "'cv', 'CC', 'CR'", "cv" },
    { { "CC", "CV" }, "'CC', 'CV'", "CV" },    { { "CR", "CV", "CC" }, "'CR', 'CV', 'CC'", "CV" },
    { { "CC", "CR" }, "'CC', 'CR'", "CV" },    { { "", "CC" }, "'', 'CC'", "CV" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisNode) project = supply_new ("'CV', 'CC'", "CV"), wanted = supply_new (cases[i].json, cases[i].cv);
      g_autofree char *expected = apsis_project_print (wanted), *found = NULL;

      apsis_edit_set_choices (&project, apsis_node_uid (apsis_node_child (project, "variables", 0)), cases[i].choices);
      found = apsis_project_print (project);
      assert_string_equal (found, expected);
    }
}

static void
the_original_language_may_reword_a_text (void **state)
{
  /* The languages, and how many texts each of them lacks. */
  static const char *const cases[][2] = {
    { "{'name': 'en', 'texts': {'a': 'A'}}, {'name': 'de', 'texts': {'a': 'x'}}, {'name': 'fr'}", "023" },
    { "{'name': 'de', 'texts': {'a': 'x'}}, {'name': 'en', 'texts': {'a': 'A'}}", "20" },
    { "{'name': 'de'}, {'name': 'en', 'texts': {'a': 'A'}}", "02" },
    { "{'name': 'de', 'texts': {'a': 'x'}}, {'name': 'en', 'texts': {'a': 'A', 'b': 'B'}}", "01" },
    { "{'name': 'de', 'texts': {'a': 'x'}}, {'name': 'fr', 'texts': {'a': 'A', 'b': 'B'}}", "21" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *members = g_strdup_printf (
          "'languages': [%s], 'screens': [{'widgets': [{'type': 'text', 'text': 'a'}, {'type': 'text', 'text': 'b'},"
          " {'type': 'text', 'text': 'c'}]}]",
          cases[i][0]);
      g_autoptr (ApsisNode) project = design_project ("GLT240128", members);
      g_autoptr (GPtrArray) rows = apsis_project_list_texts (project);
      g_autofree char *missing = g_strnfill (apsis_node_count (project, "languages"), '0');

      for (guint j = 0; j < rows->len; j++)
        for (guint k = 0; missing[k] != '\0'; k++)
          if (((const ApsisTextRow *) rows->pdata[j])->states[k] == APSIS_TEXT_MISSING)
            missing[k]++;
      assert_string_equal (missing, cases[i][1]);
    }
}

static void
a_new_variable_takes_a_label_s_unit_and_decimals (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      "GLT240128", "'screens': [{'widgets': [{'type': 'label', 'format': '0', 'unit': ' C', 'variable': 'temp'}]}]");
  g_autoptr (ApsisNode) label =
      apsis_node_ref (apsis_node_child (apsis_node_child (project, "screens", 0), "widgets", 0));
  g_autoptr (ApsisNode) variable = apsis_variable_node_new (project, "temp", label);

  assert_int_equal (apsis_node_int (variable, "decimals"), 0);
  assert_string_equal (apsis_node_text (variable, "unit"), " C");
  apsis_widget_hand_over (&label, variable);
  assert_false (apsis_node_is_set (label, "unit"));
  assert_false (apsis_node_is_set (label, "format"));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (renaming_changes_only_the_name),
    cmocka_unit_test (a_variable_comes_before_a_widget_of_its_name),
    cmocka_unit_test (a_copy_takes_its_variables_along),
    cmocka_unit_test (ready_made_popups_suit_every_size),
    cmocka_unit_test (the_map_counts_steps_from_the_start),
    cmocka_unit_test (a_renamed_choice_takes_its_uses_along),
    cmocka_unit_test (the_original_language_may_reword_a_text),
    cmocka_unit_test (a_new_variable_takes_a_label_s_unit_and_decimals),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
