/* Project files and documents: reading, refusing, writing, undoing and saving. */
#include "support/designs.h"

#include "base/limits.h"
#include "compiler/compiler.h"
#include "project/document.h"
#include "project/json.h"

#include <glib/gstdio.h>

#define HEAD "{'apsis': 1, 'display': {'model': 'GLT240128'},\n"
#define WITH_WIDGET(text) HEAD "'screens': [{'widgets': [\n" text "\n]}]}"

static const char tidy[] = "{\n"
                           "  'apsis': 1,\n"
                           "  'name': 'Kessel é',\n"
                           "  'display': { 'model': 'GLT240128', 'firmware': '8.6' },\n"
                           "  'scripts': [\n"
                           "    { 'name': 'wipe', 'source': [\n"
                           "      'ClearScreen();',\n"
                           "      'GoHome();'\n"
                           "    ] }\n"
                           "  ],\n"
                           "  'screens': [\n"
                           "    { 'name': 'home', 'widgets': [\n"
                           "      { 'type': 'text', 'x': 4, 'text': 'a\\nb\\u0007\\\\', 'future': {'a':[1,2]} },\n"
                           "      { 'type': 'bargraph', 'max': 2.5, 'border': false },\n"
                           "      { 'type': 'button', 'on-release': [ { 'goto': 'home' }, { 'backlight': 255 } ] }\n"
                           "    ] }\n"
                           "  ],\n"
                           "  'later': true\n"
                           "}\n";

static void
assert_prints (const ApsisNode *project, const char *json)
{
  g_autofree char *expected = design_json ("%s", json);
  g_autofree char *text = apsis_project_print (project);

  assert_string_equal (text, expected);
}

static void
a_tidy_file_is_written_as_it_was_read (void **state)
{
  g_autoptr (ApsisNode) project = design_parse (tidy);

  assert_prints (project, tidy);
}

static void
defaults_are_left_out_and_spellings_evened (void **state)
{
  g_autoptr (ApsisNode) project = design_parse (
      "{'Screens': [{'widgets': [{'Y': '7', 'x': 0, 'TYPE': 'Label', 'width': 60.0, 'text': 12, 'color': '#FA0', 'align': 'Center', 'font': null}]}], 'display': {'model': 'x', 'firmware': 8.6}, 'APSIS': 1}");

  assert_prints (
      project,
      "{\n  'apsis': 1,\n  'display': { 'model': 'x', 'firmware': '8.6' },\n  'screens': [\n    { 'widgets': [\n      { 'type': 'label', 'y': 7, 'text': '12', 'align': 'centre', 'colour': '#ffaa00' }\n    ] }\n  ]\n}\n");
}

static void
a_file_written_by_hand_may_stray_from_json (void **state)
{
  g_autoptr (ApsisNode) project = design_parse (
      "{'apsis': 1.,\t'name': 'a\tb. \\\\ud800 \\ud83d\\ude00', 'display': {'model': 'x'}, 'later': [2.e1, 0.10, null]}");

  assert_prints (project, "{\n  'apsis': 1,\n  'name': 'a\\u0009b. \\\\ud800 😀',\n  'display': { 'model': 'x' },\n"
                          "  'later': [2.0e1,0.10,null]\n}\n");
}

static void
files_from_windows_read_like_clean_ones (void **state)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "WINDOWS-1252" };
  g_autofree char *clean = design_json ("%s", tidy);

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      g_autoptr (GString) text = g_string_new (clean);
      g_autoptr (GBytes) file = NULL;
      g_autoptr (ApsisNode) project = NULL;
      gsize size;
      char *bytes;

      g_string_replace (g_string_prepend (text, i < 3 ? "\xEF\xBB\xBF" : ""), "\n", "\r\n", 0);
      bytes = g_convert (text->str, -1, encodings[i], "UTF-8", NULL, &size, NULL);
      file = g_bytes_new_take (bytes, size);
      project = apsis_project_parse (apsis_project_kind (), file, NULL);
      assert_non_null (project);
      assert_prints (project, tidy);
    }
}

static void
assert_refused (const char *json, const char *message)
{
  g_autofree char *text = design_json ("%s", json);
  const char *path = test_write (test_folder (), "bad.apsis", text, -1);
  g_autoptr (GError) error = NULL;

  assert_null (apsis_project_read (apsis_project_kind (), path, &error));
  assert_error_says (error, "bad.apsis: ");
  assert_error_says (error, message);
}

static void
damage_names_the_file_the_place_and_the_cause (void **state)
{
  static const char *const cases[][2] = {
    { "", "line 1: The file is empty" },
    { "<xml/>", "not an Apsis project" },
    { "{'name': 'x'}", "the key “apsis” is missing" },
    { "{'apsis': 3, 'screens': 5}", "A newer Apsis saved this project, in format 3" },
    { "{'apsis': 1}", "“display” is missing" },
    { HEAD "'screens': [", "line 2: The file ends too early" },
    { HEAD "'screens': [],\n}", "line 3: JSON allows no comma" },
    { HEAD "// note\n'screens': []}", "line 2: JSON has no comments" },
    { HEAD "<<<<<<< HEAD\n", "line 2: A merge conflict" },
    { HEAD "'name': 'a'\n'screens': []}", "line 3: A comma or a closing bracket is missing" },
    { HEAD "'name': 'a',\n'Name': 'b'}", "line 3: The key “Name” is given twice" },
    { HEAD "'name': 'c:\\users'}", "line 2: A backslash" },
    { HEAD "'name': '\\ud800x'}", "line 2: A backslash" },
    { HEAD "'name': 'a\\u0000b'}", "line 2: A text cannot hold the character U+0000" },
    { "{'apsis': 1,\n'display': {'model': 'GTT43A', 'firmware': 2.10}}",
      "line 2: This firmware version needs double quotes" },
    { HEAD "'name': '°C',\n'notes': 'caf\xE9'}", "line 3: The byte 0xE9 does not fit" },
    { HEAD "'name': 'a\n'}", "line 2: A closing quote is missing" },
    { HEAD "'name': 'a", "line 2: The file ends too early" },
    { HEAD "'name' 'a'}", "line 2: A colon is missing" },
    { HEAD "name: 'a'}", "line 2: A key in double quotes is missing" },
    { HEAD "'name':\nboiler}", "line 3: A value is missing" },
    { HEAD "'name': '\\udc00'}", "line 2: A backslash" },
    { HEAD "'name': '\\ud800\\u0041'}", "line 2: A backslash" },
    { HEAD "'screens': []} 'x", "line 2: There is more text" },
    { HEAD "'screens': {}}", "line 2, at screens: “screens” must be a list" },
    { HEAD "'screens': []} x", "line 2: There is more text" },
    { WITH_WIDGET ("{'type': 'blob'}"), "line 3, at screens[0].widgets[0]: There is no type “blob”" },
    { WITH_WIDGET ("{'x': 1}"), "“type” is missing" },
    { WITH_WIDGET ("7"), "line 3, at screens[0].widgets[0]: This must be an object" },
    { WITH_WIDGET ("{'type': 'text'},\n{'type': 'label',\n'x': 'left'}"),
      "line 5, at screens[0].widgets[1].x: “x” must be a whole number from -9999 to 9999" },
    { WITH_WIDGET ("{'type': 'label', 'x': 1.5}"), "“x” must be a whole number" },
    { WITH_WIDGET ("{'type': 'label', 'x': 010}"), "line 3: A number must be decimal" },
    { WITH_WIDGET ("{'type': 'label', 'x': 18446744073709551617}"), "line 3: This number is too large" },
    { WITH_WIDGET ("{'type': 'label', 'width': 0}"), "from 1 to 9999" },
    { WITH_WIDGET ("{'type': 'label', 'colour': 'red'}"), "“colour” must be a colour" },
    { WITH_WIDGET ("{'type': 'bargraph', 'direction': 'in'}"), "one of \"right\", \"up\"" },
    { WITH_WIDGET ("{'type': 'button', 'on-press': [{'jump': 'x'}]}"),
      "on-press[0]: This needs one of these keys: goto," },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_refused (cases[i][0], cases[i][1]);
}

static void
limits_are_stated (void **state)
{
  g_autofree char *brackets = g_strnfill (100000, '[');
  g_autofree char *deep = g_strconcat (HEAD "'x': ", brackets, NULL);
  g_autoptr (GString) values = g_string_new (HEAD "'x': [");
  g_autoptr (GString) many = g_string_new (HEAD "'screens': [{}");

  for (guint i = 0; i < APSIS_MAX_SCREENS; i++)
    g_string_append (many, ", {}");
  for (guint i = 0; i < APSIS_MAX_PROJECT_VALUES; i++)
    g_string_append (values, "0,");
  assert_refused (values->str, "line 2: There are more than 1000000 values");
  assert_refused (deep, "nested more than 64 deep");
  assert_refused (g_string_append (many, "]}")->str, "“screens” has 1001 entries; the limit is 1000");
}

static const ApsisNode *
named (ApsisDocument *document, const char *role, const char *name)
{
  return apsis_tree_find_named (apsis_document_get_root (document), role, name);
}

static guint
uid_of (ApsisDocument *document, const char *role, const char *name)
{
  return apsis_node_uid (named (document, role, name));
}

static ApsisDocument *
open_sample (void)
{
  g_autoptr (ApsisNode) project = design_project (
      "GLT240128",
      "'images': [{'name': 'logo', 'file': 'DOT.png'}], 'scripts': [{'name': 's', 'source': 'DrawBitmap(logo, 0, 0); RunScript(two) // logo'}],"
      "'screens': [{'name': 'home', 'widgets': [{'type': 'label', 'name': 'a'}, {'type': 'label', 'name': 'b'}, {'type': 'image', 'name': 'i', 'image': 'Logo'},"
      " {'type': 'button', 'name': 'go', 'on-press': [{'set': 'a'}, {'goto': 'two'}]}]}, {'name': 'two'}]");

  return apsis_document_new (project, design_folder ());
}

static void
a_step_is_undone_whole_and_can_be_cancelled (void **state)
{
  g_autoptr (ApsisDocument) document = open_sample ();
  guint label = uid_of (document, "widget", "a");

  apsis_document_begin (document, "Drag");
  for (int x = 1; x <= 5; x++)
    apsis_document_set (document, label, "x", g_variant_new_int32 (x));
  assert_false (apsis_document_undo (document));
  apsis_document_commit (document);
  apsis_document_begin (document, "Other");
  apsis_document_remove (document, label);
  apsis_document_cancel (document);
  assert_true (apsis_document_is_modified (document));
  assert_string_equal (apsis_document_undo_label (document), "Drag");
  assert_true (apsis_document_undo (document));
  assert_false (apsis_document_is_modified (document));
  assert_false (apsis_document_undo (document));
  assert_true (apsis_document_redo (document));
  assert_int_equal (apsis_node_int (named (document, "widget", "a"), "x"), 5);
}

static void
typing_merges_and_history_has_a_cap (void **state)
{
  g_autoptr (ApsisDocument) document = open_sample ();
  guint label = uid_of (document, "widget", "a"), steps = 0;

  for (int i = 1; i <= 2 * (APSIS_MAX_UNDO_STEPS + 10); i++)
    {
      apsis_document_begin (document, "Nudge");
      apsis_document_set (document, label, "x", g_variant_new_int32 (i));
      apsis_document_commit_merging (document, "nudge");
      if (i % 2 == 0)
        apsis_document_end_merging (document);
    }
  while (apsis_document_undo (document))
    steps++;
  assert_int_equal (steps, APSIS_MAX_UNDO_STEPS);
  assert_int_equal (apsis_node_int (named (document, "widget", "a"), "x"), 20);
}

static void
renaming_follows_references_and_scripts (void **state)
{
  g_autoptr (ApsisDocument) document = open_sample ();

  apsis_document_set (document, uid_of (document, "image", "logo"), "name", g_variant_new_string ("our mark"));
  apsis_document_set (document, uid_of (document, "screen", "two"), "name", g_variant_new_string ("setup"));
  apsis_document_set (document, uid_of (document, "widget", "a"), "name", g_variant_new_string ("temp"));
  assert_string_equal (apsis_node_text (named (document, "widget", "i"), "image"), "our mark");
  assert_string_equal (apsis_node_text (apsis_node_child (named (document, "widget", "go"), "on-press", 0), "set"),
                       "temp");
  assert_string_equal (apsis_node_text (apsis_node_child (named (document, "widget", "go"), "on-press", 1), "goto"),
                       "setup");
  assert_string_equal (apsis_node_text (named (document, "script", "s"), "source"),
                       "DrawBitmap(our_mark, 0, 0); RunScript(setup) // logo");
}

static void
editing_never_renumbers (void **state)
{
  g_autoptr (ApsisDocument) document = open_sample ();
  g_autoptr (ApsisNode) copy = apsis_node_duplicate (named (document, "widget", "b"));

  apsis_node_set_text (&copy, "name", "c");
  apsis_document_insert (document, uid_of (document, "screen", "home"), "widgets", 0, copy);
  apsis_document_remove (document, uid_of (document, "widget", "a"));
  apsis_document_move (document, uid_of (document, "screen", "two"),
                       apsis_node_uid (apsis_document_get_root (document)), "screens", 0);
  assert_int_equal (apsis_node_int (named (document, "widget", "b"), "id"), 1);
  assert_int_equal (apsis_node_int (named (document, "widget", "c"), "id"), 2);
  assert_int_equal (apsis_node_int (named (document, "screen", "home"), "id"), 1);
  assert_int_equal (apsis_node_int (named (document, "image", "logo"), "id"), 2);
}

static void
save_as_takes_files_along_and_replaces_none (void **state)
{
  g_autoptr (ApsisDocument) document = open_sample ();
  const char *folder = test_folder (), *other = test_folder ();
  g_autoptr (GBytes) original = test_read (design_folder (), "dot.png");
  g_autoptr (GBytes) copied = NULL;
  g_autoptr (GBytes) kept = NULL;

  assert_true (apsis_document_save (document, test_path (folder, "p.apsis"), NULL));
  assert_true (g_file_test (test_path (folder, "DOT.png"), G_FILE_TEST_EXISTS));
  test_write (other, "dot.png", "mine", -1);
  apsis_document_set (document, uid_of (document, "widget", "a"), "x", g_variant_new_int32 (9));
  assert_true (apsis_document_save (document, test_path (other, "p.apsis"), NULL));
  assert_false (apsis_document_is_modified (document));
  assert_true (apsis_document_undo (document));
  copied = test_read (other, apsis_node_text (named (document, "image", "logo"), "file"));
  kept = test_read (other, "dot.png");
  assert_true (g_bytes_equal (copied, original));
  assert_bytes (kept, "\"mine\"");
}

static void
save_as_takes_what_undoing_brings_back (void **state)
{
  g_autoptr (ApsisDocument) document = open_sample ();
  const char *folder = test_folder ();

  apsis_document_remove (document, uid_of (document, "image", "logo"));
  assert_true (apsis_document_save (document, test_path (folder, "p.apsis"), NULL));
  assert_true (apsis_document_undo (document));
  assert_true (g_file_test (test_path (folder, apsis_node_text (named (document, "image", "logo"), "file")),
                            G_FILE_TEST_EXISTS));
}

static void
save_as_takes_the_glyphs_of_a_renamed_mgf (void **state)
{
  const char *folder = test_folder (), *other = test_folder ();
  const char *path = test_write (
      folder, "p.apsis",
      "{\"apsis\":1,\"display\":{\"model\":\"GLT240128\"},\"fonts\":[{\"name\":\"f\",\"file\":\"new.mgf\"}]}", -1);
  g_autoptr (ApsisDocument) document = apsis_document_open (apsis_project_kind (), path, NULL);
  g_autoptr (GBytes) glyph = NULL;

  test_write (folder, "new.mgf", "\x03old                 \x07\x05\x20\xFF", 25);
  test_write (folder, "old/65.bmp", "A", -1);
  assert_true (apsis_document_save (document, test_path (other, "p.apsis"), NULL));
  glyph = test_read (other, "new/65.bmp");
  assert_bytes (glyph, "\"A\"");
}

static void
a_failed_save_changes_nothing (void **state)
{
  g_autoptr (ApsisNode) project = design_project ("GLT240128", "'name': 'a'");
  g_autoptr (ApsisDocument) document = apsis_document_new (project, NULL);
  g_autoptr (GError) error = NULL;

  apsis_document_set (document, apsis_node_uid (project), "name", g_variant_new_string ("b"));
  assert_false (apsis_document_save (document, test_path (test_folder (), "nowhere/p.apsis"), &error));
  assert_error_says (error, "nowhere/p.apsis");
  assert_true (apsis_document_is_modified (document));
  assert_null (apsis_document_get_path (document));
}

static guint n_tested;

static gboolean
is_far_right (const ApsisNode *node)
{
  n_tested++;
  return apsis_node_has_role (node, "widget") && apsis_node_int (node, "x") > 50;
}

static void
an_answer_is_kept_until_its_node_changes (void **state)
{
  g_autoptr (ApsisNode) project = design_parse (
      "{'apsis': 1, 'display': {'model': 'x'}, 'screens': [{'widgets': [{'type': 'label'}, {'type': 'label'}]}]}");

  /* The project is not shared, so it changes in place. */
  for (int x = 40; x <= 60; x += 10)
    {
      g_autoptr (ApsisNode) widget =
          apsis_node_ref (apsis_node_child (apsis_node_child (project, "screens", 0), "widgets", 1));

      assert_false (apsis_node_holds_any (project, APSIS_QUESTION_ENTRY, is_far_right));
      apsis_node_set_int (&widget, "x", x);
      apsis_tree_replace (&project, apsis_node_uid (widget), widget);
      n_tested = 0;
      assert_int_equal (apsis_node_holds_any (project, APSIS_QUESTION_ENTRY, is_far_right), x == 60);
      assert_int_equal (n_tested, 3);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_tidy_file_is_written_as_it_was_read),
    cmocka_unit_test (an_answer_is_kept_until_its_node_changes),
    cmocka_unit_test (defaults_are_left_out_and_spellings_evened),
    cmocka_unit_test (a_file_written_by_hand_may_stray_from_json),
    cmocka_unit_test (files_from_windows_read_like_clean_ones),
    cmocka_unit_test (damage_names_the_file_the_place_and_the_cause),
    cmocka_unit_test (limits_are_stated),
    cmocka_unit_test (a_step_is_undone_whole_and_can_be_cancelled),
    cmocka_unit_test (typing_merges_and_history_has_a_cap),
    cmocka_unit_test (renaming_follows_references_and_scripts),
    cmocka_unit_test (editing_never_renumbers),
    cmocka_unit_test (save_as_takes_files_along_and_replaces_none),
    cmocka_unit_test (save_as_takes_what_undoing_brings_back),
    cmocka_unit_test (save_as_takes_the_glyphs_of_a_renamed_mgf),
    cmocka_unit_test (a_failed_save_changes_nothing),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
