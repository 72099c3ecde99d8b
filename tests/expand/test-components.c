/* Components and looks: the file, names, ids, limits and where problems point. */
#include "support/bench-rig.h"

#include "compiler/expand/expand.h"
#include "compiler/expand/origins.h"
#include "project/document.h"
#include "project/json.h"

#define GLT "GLT240128 8.6"
#define METER                                                                                                          \
  "{'name':'meter','width':60,'height':30,'parameters':[{'name':'title','value':'V'}],'widgets':["                     \
  "{'type':'label','name':'volts','text':'${title}'},{'type':'bargraph','name':'bar','y':12,'width':60,'height':8}]}"
#define RACK                                                                                                           \
  "{'name':'rack','widgets':[{'type':'instance','component':'meter','name':'top'},"                                    \
  "{'type':'instance','component':'meter','name':'low','y':30}]}"

static const ApsisNode *
placed (const ApsisBundle *bundle, const char *name)
{
  const ApsisNode *widget = apsis_tree_find_named (bundle->project, "widget", name);

  if (widget == NULL)
    fail_msg ("there is no widget called %s", name);
  return widget;
}

static char *
problems_of (const char *members)
{
  g_autoptr (ApsisBundle) bundle = design_build (GLT, members);

  return design_problems (bundle);
}

#define assert_problem(members, part)                                                                                  \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autofree char *problems = problems_of (members);                                                                 \
                                                                                                                       \
    assert_contains (problems, part);                                                                                  \
  }                                                                                                                    \
  G_STMT_END

static void
the_file_keeps_all_of_it (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      GLT, "'colors':{'Ink':'#FFF'},'looks':[{'name':'round','radius':8,'border':false}],"
           "'languages':[{'name':'de','texts':{'Off':'Aus','OFF':'AUS','a\\nb':'c\\nd'}}],"
           "'components':[{'name':'c','widgets':[{'type':'rectangle','width':'${w}','colour':'${tint}'}]}],"
           "'screens':[{'widgets':[{'type':'rectangle','radius':0,'x':0,'look':'round'},"
           "{'type':'rectangle','radius':0},{'type':'instance','component':'c','with':{'w':5,'tint':'@Ink'}}]}]");
  g_autofree char *text = apsis_project_print (project);
  g_autoptr (ApsisNode) again = design_parse (text);

  assert_contains (text, "\"apsis\": 2");
  assert_contains (text, "\"colours\": {\n    \"Ink\": \"#ffffff\"\n  }");
  assert_contains (text, "\"Off\": \"Aus\",\n      \"OFF\": \"AUS\",\n      \"a\\nb\": \"c\\nd\"");
  assert_contains (
      text, "{ \"type\": \"rectangle\", \"radius\": 0, \"look\": \"round\" },\n      { \"type\": \"rectangle\" },");
  assert_contains (text, "\"width\": \"${w}\", \"colour\": \"${tint}\"");
  assert_contains (text, "\"with\": { \"w\": 5, \"tint\": \"@Ink\" }");
  assert_true (apsis_node_equal (project, again));
}

static void
an_own_key_wins_until_it_is_reset (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      GLT,
      "'looks':[{'name':'round','radius':8}],'screens':[{'widgets':[{'type':'rectangle','name':'r','look':'round'}]}]");
  g_autoptr (ApsisDocument) document = apsis_document_new (project, NULL);
  guint uid = apsis_node_uid (apsis_tree_find_named (project, "widget", "r"));
  static const int radii[] = { 8, 0, 8 };

  for (guint i = 0; i < G_N_ELEMENTS (radii); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_compile (apsis_document_get_root (document));

      assert_int_equal (apsis_node_int (placed (bundle, "r"), "radius"), radii[i]);
      apsis_document_set (document, uid, "radius", i == 1 ? NULL : g_variant_new_int32 (0));
    }
  apsis_document_set (document, uid, "look", NULL);
  assert_false (apsis_node_is_set (apsis_tree_find (apsis_document_get_root (document), uid, NULL), "radius"));
}

static void
what_is_left_alone_stays_the_same_node (void **state)
{
  g_autoptr (ApsisExpander) expander = apsis_expander_new ();
  g_autoptr (ApsisNode) plain = design_project (GLT, "'screens':[{'widgets':[{'type':'text','text':'${a} @b'}]}]");
  g_autoptr (ApsisNode) same = apsis_expand (expander, plain, 0, NULL);
  g_autoptr (ApsisNode) project = design_project (
      GLT, "'components':[" METER "],'screens':[{'widgets':[{'type':'instance','component':'meter','name':'a'},"
           "{'type':'instance','component':'meter','name':'b'}]}]");
  g_autoptr (ApsisDocument) document = apsis_document_new (project, NULL);
  g_autoptr (ApsisNode) before = apsis_expand (expander, apsis_document_get_root (document), 0, NULL);
  g_autoptr (ApsisNode) after = NULL;

  assert_ptr_equal (same, plain);
  apsis_document_set (document, apsis_node_uid (apsis_tree_find_named (project, "widget", "a")), "x",
                      g_variant_new_int32 (9));
  apsis_document_set (document, apsis_node_uid (apsis_tree_find_named (project, "widget", "bar")), "y",
                      g_variant_new_int32 (14));
  after = apsis_expand (expander, apsis_document_get_root (document), 0, NULL);
  assert_ptr_equal (apsis_tree_find_named (before, "widget", "b_volts"),
                    apsis_tree_find_named (after, "widget", "b_volts"));
  assert_int_equal (apsis_node_int (apsis_tree_find_named (after, "widget", "b_bar"), "y"), 14);
  assert_int_equal (apsis_node_int (apsis_tree_find_named (after, "widget", "a_volts"), "x"), 9);
  assert_int_equal (apsis_node_uid (apsis_tree_find_named (before, "widget", "a_bar")),
                    apsis_node_uid (apsis_tree_find_named (after, "widget", "a_bar")));
}

static char *
list_ids (const ApsisNode *project)
{
  static const char *const names[] = { "r_top_volts", "r_low_volts", "m_volts", "own", "r_low_bar", "m_bar" };
  g_autofree char *text = apsis_project_print (project);
  g_autoptr (ApsisNode) reopened = design_parse (text);
  g_autoptr (ApsisBundle) bundle = design_compile (reopened);
  GString *ids = g_string_new (NULL);

  assert_false (apsis_bundle_has_errors (bundle));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    g_string_append_printf (ids, "%d ", apsis_node_int (placed (bundle, names[i]), "id"));
  return g_string_free (ids, FALSE);
}

static void
ids_outlast_editing_the_component (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      GLT, "'components':[" RACK "," METER "],'screens':[{'widgets':[{'type':'instance','component':'rack','name':'r'},"
           "{'type':'instance','component':'meter','name':'m','x':70},{'type':'label','name':'own','y':100}]}]");
  g_autoptr (ApsisDocument) document = apsis_document_new (project, NULL);
  g_autofree char *before = list_ids (apsis_document_get_root (document));
  g_autofree char *after = NULL;
  g_autoptr (ApsisNode) label = apsis_node_new (&apsis_label_kind);
  guint meter = apsis_node_uid (apsis_tree_find_named (project, "component", "meter"));
  guint rack = apsis_node_uid (apsis_tree_find_named (project, "component", "rack"));

  assert_string_equal (before, "0 1 2 3 1 2 ");
  apsis_document_insert (document, meter, "widgets", 0, label);
  apsis_document_move (document, apsis_node_uid (apsis_tree_find_named (project, "widget", "low")), rack, "widgets", 0);
  apsis_document_move (document, apsis_node_uid (apsis_tree_find_named (project, "widget", "bar")), meter, "widgets",
                       0);
  after = list_ids (apsis_document_get_root (document));
  assert_string_equal (after, before);
}

static void
an_instance_that_changes_its_component_takes_no_id_twice (void **state)
{
  g_autoptr (ApsisNode) project =
      design_project (GLT, "'components':[" METER
                           ",{'name':'bars','widgets':[{'type':'bargraph','name':'bar'}]}],'screens':[{'widgets':["
                           "{'type':'instance','component':'meter','name':'m'},{'type':'bargraph','y':90,'id':0}]}]");
  g_autoptr (ApsisDocument) document = apsis_document_new (project, NULL);
  g_autoptr (ApsisBundle) bundle = NULL;

  apsis_document_set (document, apsis_node_uid (apsis_tree_find_named (project, "widget", "m")), "component",
                      g_variant_new_string ("bars"));
  bundle = design_compile (apsis_document_get_root (document));
  assert_int_equal (apsis_node_int (placed (bundle, "m_bar"), "id"), 1);
}

static void
each_instance_acts_on_its_own_widgets (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      GLT, "'components':[{'name':'c','widgets':[{'type':'label','name':'n','format':'0','text':'0','y':30},"
           "{'type':'button','name':'up','text':'+','on-release':[{'set':'n','to':'n + 1'}]}]}],'screens':[{'widgets':["
           "{'type':'instance','component':'c','name':'a'},{'type':'instance','component':'c','x':100}]}]");

  bench_tap (bench, 105, 5);
  bench_tap (bench, 105, 5);
  bench_tap (bench, 5, 5);
  assert_contains (bench->events->str, "button c1_up 1");
  assert_int_equal (bench_get (bench, "a_n", 0), 1);
  assert_int_equal (bench_get (bench, "c1_n", 0), 2);
}

static void
a_size_stretches_the_layout (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build (
      GLT,
      "'components':[" METER
      "],'screens':[{'widgets':[{'type':'instance','component':'meter','name':'m','x':10,'width':120,'height':60}]}]");
  ApsisRect box = apsis_bundle_screen_box (bundle->screens->pdata[0], apsis_node_uid (placed (bundle, "m_bar")));

  assert_true (apsis_rect_equal (box, apsis_rect (10, 24, 120, 16)));
}

static void
problems_point_to_what_was_written (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build (
      GLT, "'components':[" RACK "," METER
           "],'screens':[{'name':'home','widgets':[{'type':'instance','component':'rack','name':'r','y':80}]}]");
  const ApsisProblem *problem = bundle->problems->pdata[0];
  guint origin;

  assert_int_equal (bundle->problems->len, 1);
  assert_contains (problem->message,
                   "Bar graph “bar” of component “meter” in Instance “r” on screen “home”: It reaches past");
  assert_int_equal (problem->node, apsis_node_uid (apsis_tree_find_named (bundle->source, "widget", "r")));
  assert_int_equal (problem->origin, apsis_node_uid (apsis_tree_find_named (bundle->source, "widget", "bar")));
  assert_int_equal (
      apsis_expanded_find_source (bundle->project, apsis_node_uid (placed (bundle, "r_top_bar")), &origin),
      problem->node);
  assert_int_equal (origin, problem->origin);
}

#define PLACING(widget, with)                                                                                          \
  "'components':[{'name':'c','parameters':[{'name':'p'}],'widgets':[" widget "]}],"                                    \
  "'screens':[{'widgets':[{'type':'instance','component':'c','with':{" with "}}]}]"
#define SHOWING(members, widget) members "'screens':[{'widgets':[" widget "]}]"

static void
what_cannot_be_written_out_is_a_problem (void **state)
{
  assert_problem (PLACING ("{'type':'text','text':'${q}'}", ""), "There is no parameter “q”");
  assert_problem (PLACING ("{'type':'text','text':'${p'}", ""), "A “${” has no “}”");
  assert_problem (PLACING ("{'type':'rectangle','width':'${p}'}", "'p':'wide'"), "“${p}” comes out as “wide”");
  assert_problem (PLACING ("{'type':'rectangle'}", "'z':1"), "warning parameter");
  assert_problem (SHOWING ("", "{'type':'instance','component':'gone'}"), "There is no component “gone”");
  assert_problem (SHOWING ("", "{'type':'rectangle','look':'gone'}"), "There is no look “gone”");
  assert_problem (SHOWING ("", "{'type':'rectangle','colour':'@gone'}"), "There is no colour “gone”");
  assert_problem (SHOWING ("", "{'type':'rectangle','width':'${p}'}"), "only a component has");
  assert_problem (SHOWING ("'colours':{'a':'@b','b':'@a'},", ""), "refer to each other");
  assert_problem (SHOWING ("'colours':{'a':'none'},", "{'type':'text','text':'x','colour':'@a'}"), "is transparent");
  assert_problem (SHOWING ("'themes':[{'name':'a'}],'variables':[{'name':'Theme'}],", ""), "error name-taken");
  assert_problem (SHOWING ("'components':[{'name':'a','widgets':[{'type':'instance','component':'b'}]},"
                           "{'name':'b','widgets':[{'type':'instance','component':'A'}]}],",
                           "{'type':'instance','component':'a'}"),
                  "It contains itself");
}

static void
a_parameter_never_becomes_a_command (void **state)
{
  g_autoptr (ApsisBundle) bundle =
      design_build (GLT, PLACING ("{'type':'script','name':'s','source':'${p}'}", "'p':'ClearScreen();'"));

  assert_string_equal (apsis_node_text (placed (bundle, "c1_s"), "source"), "${p}");
}

/* Each component holds @width instances of the one before, and hands @argument on. */
static ApsisBundle *
build_tower (int depth, int width, int on_screen, const char *argument)
{
  g_autoptr (GString) json = g_string_new (
      "'components':[{'name':'c0','parameters':[{'name':'p'}],'widgets':[{'type':'text','text':'${p}'}]}");

  for (int i = 1; i <= depth + 1; i++)
    {
      if (i <= depth)
        g_string_append_printf (json, ",{'name':'c%d','parameters':[{'name':'p','value':'xx'}],'widgets':[", i);
      else
        g_string_append (json, "],'screens':[{'widgets':[");
      for (int j = 0; j < (i <= depth ? width : on_screen); j++)
        g_string_append_printf (json, "%s{'type':'instance','component':'c%d','with':{%s}}", j > 0 ? "," : "", i - 1,
                                i <= depth ? argument : "");
      g_string_append (json, i <= depth ? "]}" : "]}]");
    }
  return design_build (GLT, json->str);
}

static void
what_is_too_large_is_not_written_out (void **state)
{
  static const struct
  {
    int depth, width, on_screen;
    const char *argument, *says;
  } cases[] = {
    { .depth = 12, .width = 100, .on_screen = 1, .argument = "", .says = "more than 5000 widgets" },
    { .depth = 900, .width = 1, .on_screen = 1, .argument = "", .says = "more than 16 deep" },
    { .depth = 2, .width = 30, .on_screen = 50, .argument = "", .says = "more than 5000 widgets" },
    { .depth = 14,
      .width = 1,
      .on_screen = 1,
      .argument = "'p':'${p}${p}${p}${p}${p}${p}${p}${p}'",
      .says = "longer than 4096 bytes" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisBundle) bundle =
          build_tower (cases[i].depth, cases[i].width, cases[i].on_screen, cases[i].argument);
      g_autoptr (GPtrArray) widgets = apsis_tree_collect (bundle->project, "widget");
      g_autoptr (GError) error = NULL;

      apsis_bundle_check (bundle, &error);
      assert_error_says (error, cases[i].says);
      assert_in_range (widgets->len, 1, 50);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_file_keeps_all_of_it),
    cmocka_unit_test (an_own_key_wins_until_it_is_reset),
    cmocka_unit_test (what_is_left_alone_stays_the_same_node),
    cmocka_unit_test (ids_outlast_editing_the_component),
    cmocka_unit_test (an_instance_that_changes_its_component_takes_no_id_twice),
    cmocka_unit_test (each_instance_acts_on_its_own_widgets),
    cmocka_unit_test (a_size_stretches_the_layout),
    cmocka_unit_test (problems_point_to_what_was_written),
    cmocka_unit_test (what_cannot_be_written_out_is_a_problem),
    cmocka_unit_test (a_parameter_never_becomes_a_command),
    cmocka_unit_test (what_is_too_large_is_not_written_out),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
