/* apsis-cli texts and editions, and keeping only some themes and languages. */
#include "support/designs.h"

#define HEADER(more) "msgid \"\"\nmsgstr \"" more "Content-Type: text/plain; charset=UTF-8\\n\"\n\n"

static const char *
make_folder (void)
{
  const char *folder = test_folder ();
  g_autofree char *json = design_json (
      "{'apsis':2,'name':'p','display':{'model':'GLT240128'},'variables':[{'name':'mode','type':'choice','choices':['Heat']}],"
      "'components':[{'name':'c','parameters':[{'name':'n'},{'name':'title'}],'widgets':[{'type':'text','text':'${title} no. ${n}'}]}],"
      "'screens':[{'name':'home','widgets':[{'type':'instance','component':'c','name':'i','with':{'n':1,'title':'Pump'}},"
      "{'type':'button','name':'b','text':'Stop','y':30,'width':34,'height':12},{'type':'text','text':'Say \\'%%s\\'\\nnow','y':60},"
      "{'type':'text','text':'12:30','y':90}]}]}");

  test_write (folder, "p.apsis", json, -1);
  return folder;
}

static char *
read_text (const char *folder, const char *name)
{
  g_autoptr (GBytes) file = test_read (folder, name);

  return g_strndup (g_bytes_get_data (file, NULL), g_bytes_get_size (file));
}

static void
texts_go_out_and_come_back (void **state)
{
  const char *folder = make_folder ();
  g_autoptr (TestRun) exported = test_cli (folder, "texts", "export", "p.apsis", "-l", "de", "-o", "x.po");
  g_autofree char *po = read_text (folder, "x.po");
  g_autoptr (GString) filled = g_string_new (po);
  g_autoptr (TestRun) imported = NULL;
  g_autoptr (TestRun) listed = NULL;
  g_autoptr (TestRun) again = NULL;
  g_autofree char *project = NULL;

  assert_status (exported, 0);
  assert_contains (po, "#. Button “b” on screen “home”\nmsgid \"Stop\"\nmsgstr \"\"");
  assert_contains (po, "msgid \"${title} no. ${n}\"");
  assert_null (strstr (po, "12:30"));
  g_string_replace (filled, "\"Stop\"\nmsgstr \"\"", "\"Stop\"\nmsgstr \"Anhalten\"", 0);
  g_string_replace (filled, "\"Pump\"\nmsgstr \"\"", "\"Pump\"\nmsgstr \"Pumpe\"", 0);
  g_string_replace (filled, "now\"\nmsgstr \"\"", "now\"\nmsgstr \"Sag \\\"%s\\\"\\njetzt\"", 0);
  g_string_replace (filled, "msgid \"Heat\"\nmsgstr \"\"", "#, fuzzy\nmsgid \"Heat\"\nmsgstr \"Hitze\"", 0);
  g_string_append (filled, "\nmsgid \"Gone\"\nmsgstr \"Weg\"\n");
  test_write (folder, "x.po", filled->str, -1);
  imported = test_cli (folder, "texts", "import", "p.apsis", "x.po");
  assert_status (imported, 0);
  assert_string_equal (imported->out, "x.po: Took 3 translations into “de”. Left out, as marked fuzzy: 1. "
                                      "Left out, as the project has no such text: 1. Still missing: 2.\n");
  project = read_text (folder, "p.apsis");
  assert_contains (project, "{ \"name\": \"de\", \"caption\": \"Deutsch\", \"decimal\": \",\", \"texts\": {");
  assert_contains (project, "\"Say \\\"%s\\\"\\nnow\": \"Sag \\\"%s\\\"\\njetzt\"");
  listed = test_cli (folder, "texts", "list", "p.apsis");
  assert_true (g_regex_match_simple ("^Stop +Anhalten \\[does not fit\\]$", listed->out, G_REGEX_MULTILINE, 0));
  assert_true (g_regex_match_simple ("^Heat +\\[missing\\]$", listed->out, G_REGEX_MULTILINE, 0));
  again = test_cli (folder, "texts", "export", "p.apsis", "-l", "de", "-o", "-");
  assert_contains (again->out, "msgstr \"Pumpe\"");
}

static void
a_file_is_read_as_it_was_saved (void **state)
{
  static const struct
  {
    const char *name, *contents, *gives;
  } cases[] = {
    { "fr.po", "msgid \"Stop\"\r\nmsgstr \"Arrêt\"\r\n", "\"name\": \"fr\"" },
    { "a.po", "\xEF\xBB\xBF" HEADER ("Language: fr\\n") "msgid \"Stop\"\nmsgstr \"Arrêt\"", "Arrêt" },
    { "fr.po", HEADER ("") "msgid \"Stop\"\nmsgstr \"Arr\xEAt\"\n", "Arrêt" },
    { "pl.po",
      "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=ISO-8859-2\\n\"\n\nmsgid \"Stop\"\nmsgstr \"Wy\xB3\xB1"
      "cz\"\n",
      "Wyłącz" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *folder = make_folder ();
      g_autoptr (TestRun) run =
          test_cli (folder, "texts", "import", "p.apsis", test_write (folder, cases[i].name, cases[i].contents, -1));
      g_autofree char *project = read_text (folder, "p.apsis");

      assert_status (run, 0);
      assert_contains (project, cases[i].gives);
    }
}

static void
a_bad_file_changes_nothing (void **state)
{
  static const struct
  {
    const char *contents, *says;
  } cases[] = {
    { HEADER ("") "msgid \"Stop\"\nmsgstr \"Halt\n", "de.po: line 6: " },
    { HEADER ("") "msgid \"Stop\"\nmsgstr \"A\"\n\nmsgid \"Stop\"\nmsgstr \"B\"\n", "de.po: line 7: " },
    { HEADER ("") "msgid \"${title} no. ${n}\"\nmsgstr \"${Titel} Nr. ${n}\"\n", "must stay as it is" },
    { HEADER ("") "msgid \"Stop\"\nmsgstr \"\\377\"\n", "no character" },
    { "", "no entry" },
    { "Stop;Halt\n", "de.po: line 1: " },
  };

  const char *folder = make_folder ();
  g_autofree char *before = read_text (folder, "p.apsis");

  test_write (folder, "fr.po", "msgid \"Stop\"\nmsgstr \"Arrêt\"\n", -1);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run =
          test_cli (folder, "texts", "import", "p.apsis", "fr.po", test_write (folder, "de.po", cases[i].contents, -1));
      g_autofree char *after = read_text (folder, "p.apsis");

      assert_status (run, 1);
      assert_contains (run->err, cases[i].says);
      assert_string_equal (after, before);
    }
}

static void
a_new_colour_project_has_two_themes (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestRun) made = test_cli (folder, "new", "--model", "GTT43A", "p.apsis");
  g_autoptr (TestRun) costs = test_cli (folder, "editions", "p.apsis");
  g_autoptr (TestRun) dark = test_cli (folder, "render", "p.apsis", "-o", "dark.png");
  g_autoptr (TestRun) set = test_cli (folder, "render", "p.apsis", "--set", "theme=light", "-o", "set.png");
  g_autoptr (TestRun) kept = test_cli (folder, "render", "p.apsis", "--themes", "light", "-o", "kept.png");
  g_autoptr (TestRun) wrong = test_cli (folder, "export", "p.apsis", "--languages", "de", "-o", "out");
  g_autoptr (TestRun) passing = test_cli (folder, "set", "p.apsis", "--port", "virtual:GTT43A", "theme=light");
  g_autoptr (GBytes) dark_png = test_read (folder, "dark.png");
  g_autoptr (GBytes) set_png = test_read (folder, "set.png");
  g_autoptr (GBytes) kept_png = test_read (folder, "kept.png");

  assert_true (g_regex_match_simple ("^Theme +light +[1-9][0-9]* +[1-9][0-9]*$", costs->out, G_REGEX_MULTILINE, 0));
  assert_true (g_bytes_equal (set_png, kept_png));
  assert_false (g_bytes_equal (set_png, dark_png));
  assert_contains (passing->err, "only while a host is running");
  assert_status (wrong, 1);
  assert_contains (wrong->err, "p.apsis: The project has no languages.");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (texts_go_out_and_come_back),
    cmocka_unit_test (a_file_is_read_as_it_was_saved),
    cmocka_unit_test (a_bad_file_changes_nothing),
    cmocka_unit_test (a_new_colour_project_has_two_themes),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
