/* Changing the display: what is designed once comes out as the same design written flat, and can be read. */
#include "bundle/preview.h"
#include "editing/retarget.h"
#include "project/tree.h"
#include "support/designs.h"

#define COLOURS                                                                                                        \
  "'colours':{'paper':'#101820','card':'#1e2a38','ink':'#f4f6f8','accent':'#2b74d4','alarm':'#ff6c6c'},"               \
  "'variables':[{'name':'hot','type':'boolean','value':true}],"
#define SCREEN(widgets) "'screens':[{'name':'home','background':'@paper','widgets':[" widgets "]}]"
#define BOX "'width':200,'height':60"
#define ACTION "'colour':'@ink','background':'@accent','border':0,'pressed-colour':'@ink','pressed-background':'@alarm'"
#define CARD "'colour':'@card','filled':true,'radius':10,'bake':'picture'"

static ApsisNode *
change (const char *members, GPtrArray *losses)
{
  ApsisNode *project = design_project ("GTT43A", members);
  ApsisTarget target = test_target ("GLT240128", NULL);

  apsis_project_retarget_listing (&project, &target, TRUE, NULL, losses);
  return project;
}

static ApsisSurface *
draw (const char *members)
{
  g_autofree char *all = g_strconcat (COLOURS, members, NULL);
  g_autoptr (ApsisNode) project = change (all, NULL);
  g_autoptr (ApsisBundle) bundle = design_compile (project);
  g_autofree char *problems = design_problems (bundle);

  if (apsis_bundle_has_errors (bundle) || strstr (problems, "low-contrast") != NULL)
    fail_msg ("%s: %s", members, problems);
  return apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
}

static void
it_comes_out_as_if_written_flat (void **state)
{
  static const char *const cases[][2] = {
    { "'looks':[{'name':'a'," ACTION "}]," SCREEN ("{'type':'button','text':'Go','look':'a'," BOX "}"),
      SCREEN ("{'type':'button','text':'Go'," ACTION "," BOX "}") },
    { "'looks':[{'name':'c'," CARD "}]," SCREEN ("{'type':'rectangle','look':'c'," BOX "}"),
      SCREEN ("{'type':'rectangle'," CARD "," BOX "}") },
    /* One look, for kinds that make different things of it. */
    { "'looks':[{'name':'a','colour':'@ink','background':'@accent'}]," SCREEN (
          "{'type':'button','text':'Go','look':'a'," BOX "},{'type':'text','text':'Hi','y':99,'look':'a'}"),
      SCREEN ("{'type':'button','text':'Go','colour':'@ink','background':'@accent'," BOX "},"
              "{'type':'text','text':'Hi','y':99,'colour':'@ink','background':'@accent'}") },
    { "'components':[{'name':'c','parameters':[{'name':'p','value':'@card'},{'name':'r','value':20}],'widgets':["
      "{'type':'rectangle','filled':true,'colour':'${p}','radius':'${r}'," BOX
      "}]}]," SCREEN ("{'type':'instance','component':'c'}"),
      SCREEN ("{'type':'rectangle','filled':true,'colour':'@card','radius':20," BOX "}") },
    /* The text must be clear in one instance and set in another, two components deep. */
    { "'components':[{'name':'in','parameters':[{'name':'p','value':'@card'}],'widgets':["
      "{'type':'text','text':'Hi','colour':'@ink','background':'${p}'}]},"
      "{'name':'out','parameters':[{'name':'q','value':'@card'}],'widgets':["
      "{'type':'instance','component':'in','with':{'p':'${q}'}}]}]," SCREEN (
          "{'type':'instance','component':'out'},{'type':'instance','component':'out','y':68,'with':{'q':'@alarm'}},"
          "{'type':'instance','component':'in','y':136,'with':{'p':'@accent'}}"),
      SCREEN ("{'type':'text','text':'Hi','colour':'@ink','background':'@card'},"
              "{'type':'text','text':'Hi','y':68,'colour':'@ink','background':'@alarm'},"
              "{'type':'text','text':'Hi','y':136,'colour':'@ink','background':'@accent'}") },
    { SCREEN ("{'type':'text','text':'Hi','colour':'@ink','when':[{'if':'hot','background':'@alarm'}]}"),
      SCREEN ("{'type':'text','text':'Hi','colour':'@ink','background':'@alarm'}") },
    { SCREEN ("{'type':'button','text':'Go'," ACTION "," BOX ",'when':[{'if':'hot','background':'@alarm'}]}"),
      SCREEN ("{'type':'button','text':'Go'," ACTION "," BOX "}") },
    { SCREEN ("{'type':'group','when':[{'if':'hot','colour':'@card'}],'widgets':[{'type':'text','text':'Hi'}]}"),
      SCREEN ("{'type':'text','text':'Hi','colour':'@card'}") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisSurface) once = draw (cases[i][0]), flat = draw (cases[i][1]);

      if (!apsis_surface_equal (once, flat))
        fail_msg ("%s", cases[i][0]);
    }
}

static void
a_look_stays_the_one_place (void **state)
{
  g_autoptr (ApsisNode) project = change (
      COLOURS "'entry':{'background':'@card'},'looks':[{'name':'a'," ACTION "},{'name':'spare'," ACTION "}],"
              "'components':[{'name':'unplaced','widgets':[{'type':'text','name':'t','colour':'@card'}]}]," SCREEN (
                  "{'type':'button','name':'b','look':'a'}"),
      NULL);
  const ApsisNode *spare = apsis_node_child_named (project, "looks", "spare");

  assert_false (apsis_node_is_set (apsis_tree_find_named (project, "widget", "b"), "background"));
  assert_false (apsis_node_is_set (apsis_node_child_named (project, "looks", "a"), "background"));
  assert_string_equal (apsis_node_text (spare, "colour"), "off");
  assert_string_equal (apsis_node_text (spare, "background"), "on");
  assert_string_equal (apsis_node_text (apsis_tree_find_named (project, "widget", "t"), "colour"), "on");
  assert_string_equal (apsis_node_text (apsis_node_child (project, "entry", 0), "background"), "off");
}

static void
fonts_stay_legible_and_losses_are_listed (void **state)
{
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (ApsisNode) project =
      change (COLOURS "'themes':[{'name':'dark'},{'name':'light','colours':{'paper':'#fff'}}],"
                      "'fonts':[{'name':'small','family':'DejaVu Sans','size':13},"
                      "{'name':'large','family':'DejaVu Sans','size':34}]," SCREEN (
                          "{'type':'text','name':'t','colour':'@ink','when':[{'if':'hot','colour':'@alarm'},"
                          "{'if':'not hot','background':'@alarm'}]}"),
              losses);

  assert_int_equal (apsis_node_int (apsis_node_child (project, "fonts", 0), "size"), 8);
  assert_int_equal (apsis_node_int (apsis_node_child (project, "fonts", 1), "size"), 16);
  assert_int_equal (losses->len, 3);
  assert_contains (losses->pdata[0], "Font “small” would be too small to read at 6 px, so it has 8 px.");
  assert_contains (losses->pdata[1], "Text “t” no longer looks different while “hot” holds.");
  assert_contains (losses->pdata[2], "Theme “light” loses its colours");
}

static void
text_in_the_colour_of_its_ground_is_reported (void **state)
{
  static const struct
  {
    const char *widget;
    gboolean lost;
  } cases[] = {
    { "{'type':'button','text':'Go','background':'on'}", TRUE },
    { "{'type':'button','text':'Go','colour':'off'}", TRUE },
    { "{'type':'button','text':'Go','pressed-colour':'on'}", TRUE },
    { "{'type':'toggle','text':'Go','width':80,'colour':'off'}", TRUE },
    { "{'type':'button','text':'Go','pressed-colour':'on','feedback':false}", FALSE },
    { "{'type':'button','text':'Go','colour':'off','background':'on'}", FALSE },
    { "{'type':'toggle','text':'Go','width':80}", FALSE },
    { "{'type':'label','name':'l','text':'Go','background':'on'}", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_screen ("GLT240128", cases[i].widget);
      g_autofree char *problems = design_problems (bundle);

      if ((strstr (problems, "low-contrast") != NULL) != cases[i].lost)
        fail_msg ("%s: %s", cases[i].widget, problems);
    }
}

static void
light_artwork_on_a_dark_ground_stays_visible (void **state)
{
  static const char *const grounds[][2] = { { "#101820", "#." }, { "#ffffff", ".#" } };
  const char *folder = test_folder ();

  test_write (folder, "art.svg",
              "<svg xmlns='http://www.w3.org/2000/svg' width='3' height='1'>"
              "<rect width='1' height='1' fill='#fd5'/><rect x='1' width='1' height='1' fill='#123'/></svg>",
              -1);
  for (guint i = 0; i < G_N_ELEMENTS (grounds); i++)
    {
      g_autofree char *members = g_strdup_printf (
          "'images':[{'name':'art','file':'art.svg'}],'screens':[{'background':'%s','widgets':[{'type':'image','image':'art'}]}]",
          grounds[i][0]);
      g_autoptr (ApsisNode) project = design_project ("GTT43A", members);
      g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
      ApsisTarget target = test_target ("GLT240128", NULL);
      g_autoptr (ApsisBundle) bundle = NULL;
      g_autoptr (ApsisSurface) shown = NULL;

      apsis_assets_begin (apsis_compiler_get_assets (compiler), project, folder);
      apsis_project_retarget (&project, &target, FALSE, apsis_compiler_get_assets (compiler));
      bundle = apsis_compiler_run (compiler, project, folder, NULL);
      shown = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
      for (int x = 0; x < 2; x++)
        assert_int_equal (apsis_surface_get (shown, x, 0), grounds[i][1][x] == '#');
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (it_comes_out_as_if_written_flat),
    cmocka_unit_test (a_look_stays_the_one_place),
    cmocka_unit_test (fonts_stay_legible_and_losses_are_listed),
    cmocka_unit_test (text_in_the_colour_of_its_ground_is_reported),
    cmocka_unit_test (light_artwork_on_a_dark_ground_stays_visible),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
