/* Themes and languages: switching while running, their fonts, their costs, and the checks that cover them. */
#include "support/bench-rig.h"
#include "support/panels.h"

#include "bundle/preview.h"
#include "editing/reuse/edition-costs.h"
#include "editing/reuse/kept-editions.h"
#include "project/tree.h"

#define GTT "GTT35A 2.7"
#define CHINESE_FONT "/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf"
#define THEMES                                                                                                         \
  "'colours':{'ink':'#ffffff','paper':'#000000'},"                                                                     \
  "'themes':[{'name':'night'},{'name':'day','colours':{'ink':'#000000','paper':'#ffffff'}}],"
#define LANGUAGES                                                                                                      \
  "'languages':[{'name':'en'},{'name':'de','caption':'Deutsch','decimal':',','texts':"                                 \
  "{'Limit':'Grenze','Ready':'Bereit','Done':'Fertig','Heat':'Heizen','On':'Ein',' rpm':' U/min'}}],"
#define PANEL                                                                                                                 \
  THEMES LANGUAGES                                                                                                            \
      "'variables':[{'name':'speed','decimals':1,'unit':' rpm','value':1.5},{'name':'fan','type':'boolean','value':true},"    \
      "{'name':'mode','type':'choice','choices':['Cool','Heat'],'value':'Heat'}],"                                            \
      "'looks':[{'name':'l','colour':'@ink','width':100}],'screens':[{'name':'home','background':'@paper','widgets':["        \
      "{'type':'text','text':'Limit','look':'l'},{'type':'label','variable':'speed','y':20,'look':'l'},"                      \
      "{'type':'label','variable':'mode','y':40,'look':'l','visible-if':'mode != \\\"Cool\\\"'},"                             \
      "{'type':'label','variable':'fan','y':60,'look':'l'},{'type':'label','name':'state','text':'Ready','y':80,'look':'l'}," \
      "{'type':'label','variable':'language','y':100,'look':'l'},"                                                            \
      "{'type':'touch-region','x':150,'on-release':[{'set':'language','value':'de'}]},"                                       \
      "{'type':'touch-region','x':150,'y':50,'on-release':[{'set':'state','value':'Done'}]}]},"                               \
      "{'name':'alarm','popup':true,'open-if':'speed > 9','x':130,'y':90,'background':'@paper','widgets':["                   \
      "{'type':'text','text':'Done','x':140,'y':95,'colour':'@ink'}]}]"

static void
assert_reads (TestPanel *panel, const char *words)
{
  g_auto (GStrv) parts = g_strsplit (words, "|", -1);

  assert_glass_is_true (panel);
  for (char **part = parts; *part != NULL; part++)
    assert_contains (test_panel_read (panel), *part);
}

static void
they_switch_while_running (void **state)
{
  for (const char *const *display = bench_touch_displays; *display != NULL; display++)
    {
      g_autoptr (ApsisNode) project = design_project (*display, PANEL);
      g_autoptr (ApsisCompiler) compiler = apsis_compiler_new_lettering ();
      g_autoptr (TestPanel) panel = test_panel_new (apsis_compiler_run (compiler, project, design_folder (), NULL));
      g_autoptr (ApsisSurface) glass = NULL;

      assert_reads (panel, "Limit|1.5 rpm|Heat|On|Ready");
      test_panel_tap (panel, 155, 5);
      assert_reads (panel, "Grenze|1,5 U/min|Heizen|Ein|Bereit|Deutsch");
      test_panel_tap (panel, 155, 55);
      test_panel_set (panel, "speed", "12.5");
      test_panel_set (panel, "theme", "day");
      test_panel_cycle_power (panel);
      test_panel_wait (panel, 4000);
      assert_glass_is_true (panel);
      glass = apsis_virtual_display_dup_screen (panel->display);
      assert_int_not_equal (apsis_surface_get (glass, 125, 5), 0);
      test_panel_set (panel, "theme", "night");
      test_panel_set (panel, "language", "en");
      assert_reads (panel, "Limit|12.5 rpm|Done");
      assert_null (strstr (test_panel_read (panel), "Fertig"));
    }
}

static void
a_host_that_has_joined_takes_over_to_switch (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build (
      GTT,
      THEMES "'screens':[{'background':'@paper','widgets':[{'type':'touch-region','on-release':[{'goto':'next'}]}]},"
             "{'name':'next','background':'@ink'}]");
  g_autoptr (TestPanel) panel = test_panel_new_holding (bundle, bundle);
  g_autoptr (ApsisSurface) glass = NULL;

  apsis_host_join (panel->host);
  test_panel_settle (panel);
  test_panel_set (panel, "theme", "day");
  test_panel_tap (panel, 5, 5);
  glass = apsis_virtual_display_dup_screen (panel->display);
  assert_contains (panel->events->str, "next");
  assert_int_equal (apsis_surface_get (glass, 100, 100), 0);
}

static GArray *
measure (const char *display, const char *members, ApsisEditionCost *total)
{
  g_autoptr (ApsisNode) project = design_project (display, members);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();

  return apsis_project_measure_editions (compiler, project, design_folder (), total, NULL);
}

static void
editions_share_what_they_have_in_common (void **state)
{
  ApsisEditionCost total;
  g_autoptr (GArray) costs =
      measure (GTT,
               "'colours':{'c':'#f00'},'themes':[{'name':'a'},{'name':'same'},{'name':'other','colours':{'c':'#0f0'}}],"
               "'screens':[{'widgets':[{'type':'label','name':'l'},"
               "{'type':'ellipse','filled':true,'y':40,'width':50,'height':50,'colour':'@c','bake':'picture'}]}]",
               &total);

  assert_int_equal (costs->len, 3);
  assert_int_equal (g_array_index (costs, ApsisEditionCost, 1).stored, 0);
  assert_in_range (g_array_index (costs, ApsisEditionCost, 1).program, 1, 80);
  assert_in_range (g_array_index (costs, ApsisEditionCost, 2).stored, 50 * 50 * 2, 50 * 50 * 4 + 500);
  assert_true (total.stored > g_array_index (costs, ApsisEditionCost, 2).stored);
}

static void
chinese_brings_only_its_own_letters (void **state)
{
  static const char *const displays[] = { GTT, "GLT240128 8.6" };
  static const char members[] =
      "'fonts':[{'name':'title','size':20,'characters':'ascii'},{'name':'huge','size':60,'characters':'48-57'},"
      "{'name':'cjk','file':'" CHINESE_FONT "','size':16}],"
      "'languages':[{'name':'en'},{'name':'zh','font':'cjk','texts':{'Limit':'上限','Heat':'加热'}}],"
      "'variables':[{'name':'mode','type':'choice','choices':['Heat'],'value':'Heat'}],"
      "'screens':[{'widgets':[{'type':'text','text':'Limit','font':'title'},{'type':'label','variable':'mode','y':30},"
      "{'type':'text','name':'digits','text':'12','font':'huge','y':55}]}]";

  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (ApsisNode) project = design_project (displays[i], members);
      g_autoptr (ApsisCompiler) compiler = apsis_compiler_new_lettering ();
      g_autoptr (TestPanel) panel = test_panel_new (apsis_compiler_run (compiler, project, design_folder (), NULL));
      g_autoptr (ApsisBundle) chinese = apsis_compiler_run_edition (compiler, project, design_folder (), 1, 0, NULL);
      g_autofree char *problems = design_problems (panel->bundle);
      g_autoptr (GArray) costs = measure (displays[i], members, NULL);

      assert_string_equal (problems, "");
      assert_in_range (g_array_index (costs, ApsisEditionCost, 1).stored, 100, 20000);
      assert_string_equal (apsis_node_text (apsis_tree_find_named (chinese->project, "widget", "digits"), "font"),
                           "huge");
      assert_int_equal (apsis_node_count (panel->bundle->project, "fonts"), 4);
      test_panel_set (panel, "language", "zh");
      assert_reads (panel, "上限|加热");
    }
}

static void
only_some_are_kept (void **state)
{
  g_autoptr (ApsisNode) project = design_project (GTT, PANEL);
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autoptr (ApsisSurface) picture = NULL;
  g_autoptr (GError) error = NULL;

  assert_false (apsis_project_keep_only (&project, "themes", "day,dusk", &error));
  assert_error_says (error, "There is no theme “dusk”. The themes are: night, day.");
  assert_true (apsis_project_keep_only (&project, "themes", " Day", NULL));
  assert_true (apsis_project_keep_only (&project, "languages", "en", NULL));
  bundle = design_compile (project);
  assert_false (apsis_bundle_has_errors (bundle));
  picture = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
  assert_int_equal (apsis_surface_get (picture, 125, 5), 0xFFFF);
  assert_int_equal (apsis_node_count (project, "themes"), 1);
  /* An action still names it. */

  assert_false (apsis_node_is_set (apsis_node_child_named (project, "languages", "de"), "texts"));
}

static void
checks_cover_every_theme_and_language (void **state)
{
  static const struct
  {
    const char *widgets, *says;
  } cases[] = {
    { "{'type':'text','text':'Limit','colour':'#f4f4f4'}", "low-contrast: In theme “day”: Text “Limit”" },
    { "{'type':'label','name':'l','colour':'#101010'}", "low-contrast: Label “l”" },
    { "{'type':'button','text':'Go','width':60,'height':30,'colour':'#ff0','background':'#fff'}", "low-contrast" },
    { "{'type':'rectangle','filled':true,'width':99,'height':40,'colour':'#888'},{'type':'text','text':'x','colour':'#8a8a8a'}",
      "low-contrast" },
    { "{'type':'rectangle','filled':true,'width':99,'height':40,'colour':'#008'},{'type':'text','text':'x'}", NULL },
    { "{'type':'text','text':'Limit','colour':'@ink','width':45,'height':20,'wrap':false}",
      "clipped-text: In language “de”" },
    { "{'type':'rectangle','name':'card','width':50,'height':30,'colour':'@ink'},{'type':'text','text':'Limit','x':4,'y':4,'colour':'@ink'}",
      "out-of-card: In language “de”: Text “Grenze” on screen “home”: Its text runs out of Rectangle “card”" },
    { "{'type':'text','text':'Limit','colour':'@ink'},{'type':'bargraph','name':'b','x':45,'height':20}",
      "covered-text: In language “de”: Text “Grenze” on screen “home”: Its text runs into Bar graph “b”" },
    { "{'type':'text','text':'Limit','colour':'@ink'},{'type':'bargraph','name':'b','x':65,'height':20}", NULL },
    { "{'type':'label','variable':'mode','width':42,'colour':'@ink'}", "clipped-text: In language “de”" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *members =
          g_strdup_printf (THEMES LANGUAGES "'variables':[{'name':'mode','type':'choice','choices':['Heat']}],"
                                            "'screens':[{'name':'home','background':'@paper','widgets':[%s]}]",
                           cases[i].widgets);
      g_autoptr (ApsisBundle) bundle = design_build (GTT, members);
      g_autofree char *problems = design_problems (bundle);

      if (cases[i].says != NULL)
        assert_contains (problems, cases[i].says);
      if (bundle->problems->len != (cases[i].says != NULL))
        fail_msg ("%s: %s", cases[i].widgets, problems);
    }
}

static void
a_text_that_is_set_is_the_same_in_every_language (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      "GLT240128 8.6", LANGUAGES
      "'variables':[{'name':'st','type':'text','value':'Idle'},{'name':'copy','type':'text'},"
      "{'name':'short','type':'text','length':3},{'name':'rows','type':'text','count':2}],'screens':[{'widgets':["
      "{'type':'label','variable':'st'},{'type':'label','name':'own','y':10},{'type':'label','variable':'copy','y':20},"
      "{'type':'text','text':'HOT','y':30,'visible-if':'st == \\\"Heat\\\" and own == \\\"Done\\\"'},"
      "{'type':'menu','y':40,'width':140,'height':16,'items':[{'text':'S','variable':'short','read-only':true}]},"
      "{'type':'list','rows':'rows','y':60,'width':140,'height':16},{'type':'text-window','name':'log','y':90,'height':20},"
      "{'type':'touch-region','x':150,'on-release':[{'set':'st','value':'Heat'},{'set':'own','value':'Done'},"
      "{'set':'copy','to':'st'},{'set':'short','value':'Limit'},{'set':'rows[0]','value':'Ready'},{'set':'log','value':'On'}]}]}]");
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new_lettering ();
  g_autoptr (TestPanel) panel = test_panel_new (apsis_compiler_run (compiler, project, design_folder (), NULL));

  test_panel_set (panel, "language", "de");
  test_panel_tap (panel, 155, 5);
  assert_reads (panel, "Heizen|Fertig|HOT|Gr|Bereit|Ein");
  assert_null (strstr (test_panel_read (panel), "Heat"));
  assert_contains (panel->events->str, "changed st Heat; ");
  test_panel_set (panel, "language", "en");
  assert_reads (panel, "Heat|Done|HOT|Li|Ready");
  assert_null (strstr (test_panel_read (panel), "Heizen"));
}

static void
a_condition_sees_a_start_text_as_it_is_written (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      GTT,
      "'languages':[{'name':'de','texts':{'Ready':'Bereit'}},{'name':'en'}],'screens':[{'widgets':["
      "{'type':'label','name':'own','text':'Ready'},{'type':'text','text':'GO','y':40,'visible-if':'own == \\\"Ready\\\"'}]}]");
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new_lettering ();
  g_autoptr (TestPanel) panel = test_panel_new (apsis_compiler_run (compiler, project, design_folder (), NULL));

  assert_reads (panel, "Bereit|GO");
  test_panel_set (panel, "language", "en");
  assert_reads (panel, "Ready|GO");
}

static void
a_misspelt_colour_of_a_theme_is_reported (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build (
      GTT, "'colours':{'paper':'#000000'},'themes':[{'name':'a','colours':{'base':'#102030','Paper':'@base'}},"
           "{'name':'b','colours':{'papre':'#ffffff'}}],'screens':[{'background':'@paper'}]");
  g_autofree char *problems = design_problems (bundle);

  assert_contains (problems, "Theme “b”: The project has no colour “papre”");
  assert_int_equal (bundle->problems->len, 1);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (they_switch_while_running),
    cmocka_unit_test (a_text_that_is_set_is_the_same_in_every_language),
    cmocka_unit_test (a_condition_sees_a_start_text_as_it_is_written),
    cmocka_unit_test (a_misspelt_colour_of_a_theme_is_reported),
    cmocka_unit_test (a_host_that_has_joined_takes_over_to_switch),
    cmocka_unit_test (editions_share_what_they_have_in_common),
    cmocka_unit_test (chinese_brings_only_its_own_letters),
    cmocka_unit_test (only_some_are_kept),
    cmocka_unit_test (checks_cover_every_theme_and_language),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
