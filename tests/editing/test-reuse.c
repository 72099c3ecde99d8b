/* Making and changing components, looks and named colours. No edit here may change a pixel unless it says so. */
#include "desk.h"

#include "editing/picking.h"

#include "bundle/preview.h"
#include "compiler/expand/editions.h"
#include "editing/retarget.h"
#include "editing/reuse/colour-edits.h"
#include "editing/reuse/component-edits.h"
#include "editing/reuse/look-edits.h"
#include "editing/reuse/placed-names.h"
#include "editing/reuse/starter-themes.h"
#include "editing/stacking.h"
#include "support/designs.h"

#define GTT "GTT35A"
#define DEFINITIONS                                                                                                                          \
  "'colours':{'ink':'#fff','brand':'#3584e4'},'themes':[{'name':'night'},{'name':'day','colours':{'brand':'#c01c28'}}],"                     \
  "'looks':[{'name':'soft','radius':9,'colour':'@brand','width':70}],"                                                                       \
  "'languages':[{'name':'en'},{'name':'de','texts':{'Channel ${n}':'Kanal ${n}','Limit':'Grenze','Other':'Andere'}}],"                       \
  "'variables':[{'name':'amps','count':2,'value':[1,2]}],"                                                                                   \
  "'components':[{'name':'pair','widgets':[{'type':'instance','component':'card','name':'in','with':{'n':1}}]},"                             \
  "{'name':'card','width':100,'height':60,'parameters':[{'name':'n','value':0},{'name':'tint','value':'@ink'},{'name':'v','value':'amps'}]," \
  "'widgets':[{'type':'rectangle','name':'frame','look':'soft','height':60},"                                                                \
  "{'type':'text','text':'Channel ${n}','colour':'${tint}'},{'type':'label','name':'value','variable':'${v}[${n}]','y':30}]}],"
#define PLACED                                                                                                         \
  "{'type':'instance','component':'card','name':'one','x':10,'y':20,'with':{'tint':'@brand'}},"                        \
  "{'type':'instance','component':'pair','name':'two','x':150,'y':20}"

/* A digest of the first screen in every theme and language. */
static const char *
pixels (Desk *desk)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  for (guint i = 0; i < apsis_editions_count (desk->project); i++)
    {
      g_autoptr (ApsisBundle) bundle =
          apsis_compiler_run_edition (desk->compiler, desk->project, desk->folder, i, 0, NULL);
      g_autoptr (ApsisSurface) surface = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
      g_autoptr (GError) error = NULL;

      apsis_bundle_check (bundle, &error);
      assert_no_error (error);
      g_checksum_update (sum, (const guchar *) surface->pixels,
                         (gssize) (sizeof *surface->pixels * surface->width * surface->height));
    }
  return g_intern_string (g_checksum_get_string (sum));
}

static const char *
saved (Desk *desk)
{
  g_autofree char *text = apsis_project_print (desk->project);

  return g_intern_string (text);
}

static void
rename_to (Desk *desk, const char *role, const char *from, const char *to)
{
  g_autoptr (ApsisDocument) document = apsis_document_new (desk->project, NULL);

  apsis_document_set (document, apsis_node_uid (apsis_tree_find_named (desk->project, role, from)), "name",
                      g_variant_new_string (to));
  take (desk, apsis_node_ref (apsis_document_get_root (document)));
}

static int
placed_id (Desk *desk, const char *name)
{
  return apsis_node_int (apsis_tree_find_named (compile_screen (desk, 0)->bundle->project, "widget", name), "id");
}

static void
a_selection_becomes_a_component (void **state)
{
  g_autoptr (Desk) desk = desk_new (
      BOX ("a", 10, 10, 20, 10) ",{'type':'label','name':'v','text':'${x}','x':40,'y':30,'id':7},"
                                "{'type':'button','name':'b','y':90,'text':'B','on-press':[{'set':'v','value':'1'}]}");
  const char *before = pixels (desk);
  guint instance = apsis_edit_make_component (&desk->project, choose (desk, "a v"), "meter");
  const ApsisNode *component = apsis_node_child_named (desk->project, "components", "meter");
  g_autoptr (GError) error = NULL;

  assert_string_equal (outline (desk), "meter b");
  assert_string_equal (box (desk, "meter"), "10,10 90x29");
  assert_string_equal (pixels (desk), before);
  assert_int_equal (placed_id (desk, "meter_v"), 7);
  assert_contains (saved (desk), "\"set\": \"meter_v\"");
  assert_int_equal (apsis_edit_place_component (&desk->project, component, apsis_node_uid (component), 0, 0, &error),
                    0);
  assert_error_says (error, "contains itself");
  rename_to (desk, "widget", "meter", "left");
  rename_to (desk, "widget", "v", "volts");
  assert_contains (saved (desk), "\"set\": \"left_volts\"");
  assert_true (apsis_edit_detach (&desk->project, instance));
  assert_string_equal (outline (desk), "left(left_a left_volts) b");
  assert_int_equal (placed_id (desk, "left_volts"), 7);
  assert_string_equal (pixels (desk), before);
}

static void
detaching_keeps_every_theme_and_language (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (GTT, DEFINITIONS, PLACED);
  const char *before = pixels (desk);

  apsis_edit_detach (&desk->project, uid (desk, "one"));
  assert_string_equal (pixels (desk), before);
  assert_string_equal (apsis_node_text (widget (desk, "one_frame"), "look"), "soft");
  apsis_edit_remove_component (&desk->project,
                               apsis_node_uid (apsis_tree_find_named (desk->project, "component", "card")));
  assert_int_equal (apsis_node_count (desk->project, "components"), 1);
  assert_string_equal (pixels (desk), before);
}

static void
names_are_followed_everywhere (void **state)
{
  g_autoptr (Desk) desk =
      desk_new_with (GTT, DEFINITIONS, PLACED ",{'type':'rectangle','y':150,'visible-if':'theme == \\'day\\''}");
  const char *before = pixels (desk);

  rename_to (desk, "colour", "brand", "house");
  rename_to (desk, "look", "soft", "round");
  rename_to (desk, "component", "card", "channel");
  rename_to (desk, "parameter", "n", "index");
  rename_to (desk, "parameter", "tint", "shade");
  rename_to (desk, "variable", "amps", "current");
  rename_to (desk, "theme", "day", "noon");
  assert_string_equal (pixels (desk), before);
  assert_null (strstr (saved (desk), "brand"));
}

static void
a_component_is_edited_in_place (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (GTT, DEFINITIONS, PLACED);
  guint screen = desk->sheet->compiled->node;
  g_autoptr (ApsisSheet) outer = apsis_sheet_new_within (desk->sheet->bundle, screen, uid (desk, "two"));
  g_autoptr (ApsisSheet) inner =
      apsis_sheet_new_within (desk->sheet->bundle, screen, apsis_sheet_placed_uid (outer, uid (desk, "in")));
  const ApsisSheetItem *frame = apsis_sheet_hit (inner, 69.5, 30, 1, NULL);
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  const ApsisSheet *after;

  assert_int_equal (inner->x, 150);
  assert_int_equal (frame->uid, uid (desk, "frame"));
  g_ptr_array_add (items, (gpointer) frame);
  apsis_edit_move (&desk->project, items, 2, 0);
  assert_false (apsis_node_is_set (widget (desk, "frame"), "width"));
  apsis_edit_move (&desk->project, items, -2, 0);
  apsis_edit_reshape (&desk->project, items, frame->box, apsis_rect (0, 0, 90, 60));
  after = compile_screen (desk, 0);
  assert_true (apsis_rect_equal (
      apsis_bundle_screen_box (after->compiled,
                               apsis_node_uid (apsis_tree_find_named (after->bundle->project, "widget", "one_frame"))),
      apsis_rect (10, 20, 90, 60)));
}

#define COUNTER                                                                                                        \
  "'components':[{'name':'box','width':200,'height':90,'widgets':[{'type':'label','name':'count','text':'$${1}'},"     \
  "{'type':'button','name':'clear','y':40,'text':'C','on-press':[{'set':'count','value':'0'}]}]}],"
#define COUNTERS                                                                                                       \
  "{'type':'instance','component':'box','name':'left'},{'type':'instance','component':'box','name':'right','y':100},"  \
  "{'type':'button','name':'go','x':220,'text':'Go','on-press':[{'set':'left_count','value':'5'},"                     \
  "{'set':'right_count','to':'left_count'}]}"

static GPtrArray *
choose_within (Desk *desk, const char *instance, const char *names)
{
  ApsisSheet *screen;

  choose (desk, names);
  screen = desk->sheet;
  desk->sheet = apsis_sheet_new_within (screen->bundle, screen->compiled->node, uid (desk, instance));
  apsis_sheet_unref (screen);
  return find_items (desk);
}

static void
a_component_is_made_and_detached_within_another (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (GTT, COUNTER, COUNTERS);
  const char *before = pixels (desk);
  guint keys = apsis_edit_make_component (&desk->project, choose_within (desk, "left", "clear"), "keys");
  guint inner = apsis_edit_make_component (&desk->project, choose_within (desk, "left", "count"), "inner");

  assert_contains (saved (desk), "\"set\": \"left_inner_count\"");
  assert_contains (saved (desk), "\"set\": \"right_inner_count\", \"to\": \"left_inner_count\"");
  assert_contains (saved (desk), "\"set\": \"inner_count\"");
  assert_string_equal (pixels (desk), before);
  assert_true (apsis_edit_detach (&desk->project, inner));
  assert_true (apsis_edit_detach (&desk->project, keys));
  assert_contains (saved (desk), "\"set\": \"left_inner_count\"");
  assert_string_equal (pixels (desk), before);
}

static void
names_are_followed_into_a_component_of_instances (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (
      GTT, COUNTER,
      COUNTERS ",{'type':'group','name':'g','widgets':[{'type':'label','name':'count','x':220,'y':100}]},"
               "{'type':'button','x':220,'y':150,'text':'N','on-press':[{'set':'count','value':'7'}]}");
  const char *before = pixels (desk);

  apsis_edit_make_component (&desk->project, choose (desk, "left"), "outer");
  assert_contains (saved (desk), "\"set\": \"right_count\", \"to\": \"outer_left_count\"");
  apsis_edit_make_component (&desk->project, choose (desk, "g"), "total");
  assert_contains (saved (desk), "\"set\": \"total_count\", \"value\": \"7\"");
  assert_contains (saved (desk), "\"set\": \"count\", \"value\": \"0\"");
  assert_string_equal (pixels (desk), before);
}

static void
widgets_are_grouped_and_restacked_within_a_component (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (GTT, COUNTER, COUNTERS);
  guint component = apsis_node_uid (apsis_node_child (desk->project, "components", 0));
  g_autoptr (GString) out = g_string_new (NULL);
  GPtrArray *items = choose_within (desk, "left", "clear");

  apsis_edit_restack (&desk->project, items, component, uid (desk, "count"));
  assert_int_not_equal (apsis_edit_group (&desk->project, choose_within (desk, "left", "count clear")), 0);
  put_outline (apsis_tree_find (desk->project, component, NULL), out);
  assert_string_equal (out->str, "(clear count)");
}

static void
a_key_becomes_a_parameter (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (GTT, DEFINITIONS, PLACED);
  const char *before = pixels (desk);

  apsis_edit_make_parameter (&desk->project, uid (desk, "frame"), "radius", "corner");
  assert_string_equal (pixels (desk), before);
  apsis_edit_set_argument (&desk->project, uid (desk, "one"), "corner", "0");
  assert_string_not_equal (pixels (desk), before);
  apsis_edit_set_argument (&desk->project, uid (desk, "one"), "corner", NULL);
  assert_string_equal (pixels (desk), before);
}

static void
a_component_goes_to_another_project (void **state)
{
  g_autoptr (Desk) from = desk_new_with (GTT, DEFINITIONS, PLACED);
  g_autoptr (Desk) to =
      desk_new_with (GTT,
                     "'themes':[{'name':'night'},{'name':'day'}],'languages':[{'name':'en'},{'name':'de'}],"
                     "'looks':[{'name':'soft','radius':1}],'components':[{'name':'card'}],",
                     "");
  GPtrArray *items = choose (from, "one two");
  g_autofree char *text = apsis_clipboard_copy (from->sheet, items, from->folder);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisSheet) within = NULL;

  g_array_unref (apsis_clipboard_paste (&to->project, to->sheet, text, to->folder, NULL));
  assert_string_equal (pixels (to), pixels (from));
  assert_null (strstr (saved (to), "Andere"));
  assert_int_equal (apsis_node_count (to->project, "components"), 3);

  within = apsis_sheet_new_within (from->sheet->bundle, from->sheet->compiled->node, uid (from, "one"));
  assert_null (apsis_clipboard_paste (&from->project, within, text, from->folder, &error));
  assert_error_says (error, "contains itself");
}

static void
a_colour_is_named_once (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (
      GTT, DEFINITIONS,
      "{'type':'instance','component':'card','with':{'tint':'#F80'}},{'type':'text','text':'#f80','y':90},"
      "{'type':'ellipse','name':'e','x':200,'colour':'#ff8800','when':[{'if':'amps[0] > 5','colour':'#ff8800'}]}");
  const char *before = pixels (desk);
  g_autoptr (GError) error = NULL;

  assert_int_equal (apsis_project_count_colour (desk->project, "#ff8800"), 3);
  assert_false (apsis_edit_name_colour (&desk->project, "#ff8800", "Brand", TRUE, &error));
  assert_error_says (error, "already");
  assert_true (apsis_edit_name_colour (&desk->project, "#ff8800", "amber", TRUE, NULL));
  assert_int_equal (apsis_project_count_colour (desk->project, "@amber"), 3);
  assert_string_equal (pixels (desk), before);
  apsis_edit_set_colour (&desk->project, apsis_node_uid (apsis_edition_theme (desk->project, 2)), "amber", "#000080");
  assert_string_not_equal (pixels (desk), before);
  apsis_edit_remove_colour (&desk->project, "amber");
  assert_string_equal (pixels (desk), before);
  assert_null (strstr (saved (desk), "amber"));
}

static void
a_look_is_made_shared_and_changed (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (
      GTT, "",
      "{'type':'button','name':'a','text':'A','radius':9,'border':3,'background':'#f00'},{'type':'button','name':'b','text':'B','x':99,'radius':2}");
  const char *before = pixels (desk), *shared;
  guint look = apsis_edit_make_look (&desk->project, uid (desk, "a"), "red");
  g_autoptr (ApsisNode) own = apsis_node_ref (widget (desk, "a"));
  g_autoptr (ApsisNode) shown = NULL;

  assert_string_equal (pixels (desk), before);
  assert_false (apsis_node_is_set (own, "border"));
  apsis_edit_apply_look (&desk->project, uid (desk, "b"), "red");
  apsis_node_set_int (&own, "radius", 4);
  apsis_tree_replace (&desk->project, apsis_node_uid (own), own);
  apsis_edit_update_look (&desk->project, uid (desk, "a"));
  shown = apsis_widget_dup_with_look (desk->project, widget (desk, "b"));
  assert_int_equal (apsis_node_int (shown, "radius"), 4);
  assert_int_equal (apsis_node_int (shown, "border"), 3);
  shared = pixels (desk);
  apsis_edit_remove_look (&desk->project, look);
  assert_string_equal (pixels (desk), shared);
  assert_null (strstr (saved (desk), "look"));
}

static void
check_new_widget (const ApsisKind *kind, gboolean themed)
{
  ApsisTarget target = test_target (GTT, NULL);
  g_autoptr (ApsisNode) project = apsis_project_new ("p", &target);
  g_autoptr (ApsisNode) screen = NULL;
  g_autoptr (ApsisNode) added = apsis_widget_new (kind, project, &target, 10, 10);
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autofree char *problems = NULL;
  g_autofree char *text = NULL;

  if (themed)
    apsis_project_add_starter_themes (&project);
  screen = apsis_node_ref (apsis_node_child (project, "screens", 0));
  if (!themed)
    apsis_node_set_text (&screen, "background", "#ffffff");
  apsis_widget_follow_theme (&added, project, screen);
  apsis_node_insert (&screen, "widgets", -1, added);
  apsis_node_set_child (&project, "screens", 0, screen);
  bundle = design_compile (project);
  problems = design_problems (bundle);
  text = apsis_node_print (&apsis_widget_family, added);
  if (strstr (problems, "low-contrast") != NULL || strstr (problems, "There is no colour") != NULL
      || strchr (text, themed ? '#' : '@') != NULL)
    fail_msg ("%s: %s", text, problems);
}

static void
new_widgets_follow_the_theme (void **state)
{
  for (const ApsisKind *const *kind = apsis_widget_family.kinds; *kind != NULL; kind++)
    {
      check_new_widget (*kind, TRUE);
      check_new_widget (*kind, FALSE);
    }
}

static void
all_of_it_is_retargeted (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (GTT, DEFINITIONS, PLACED);
  ApsisTarget larger = test_target ("GTT70A", NULL), mono = test_target ("GLT240128", NULL);
  const ApsisNode *frame;

  apsis_project_retarget (&desk->project, &larger, TRUE, NULL);
  assert_string_equal (box (desk, "one"), "25,40 250x120");
  frame = apsis_tree_find_named (desk->sheet->bundle->project, "widget", "one_frame");
  assert_int_equal (apsis_node_int (frame, "width"), 175);
  assert_int_equal (apsis_node_int (frame, "radius"), 18);
  apsis_project_retarget (&desk->project, &mono, TRUE, NULL);
  assert_false (apsis_bundle_has_errors (compile_screen (desk, 0)->bundle));
  assert_int_equal (apsis_node_count (desk->project, "themes"), 1);
  assert_contains (saved (desk), "\"tint\": \"on\"");
  assert_string_equal (
      apsis_node_text (apsis_tree_find_named (desk->sheet->bundle->project, "widget", "one_frame"), "colour"), "on");
}

static const char *
offered_within (Desk *desk, const char *instance, const char *typed)
{
  ApsisSheet *whole = compile_screen (desk, 0);
  g_autoptr (ApsisSheet) sheet =
      apsis_sheet_new_within (whole->bundle, apsis_node_uid (whole->screen), uid (desk, instance));
  g_autoptr (ApsisScope) scope = apsis_scope_new (whole->bundle->project);
  const ApsisNode *node = widget (desk, "count");
  gsize start;
  g_autoptr (GPtrArray) found =
      apsis_sheet_suggest (sheet, scope, node, apsis_kind_find (apsis_node_kind (node), "visible-if"), typed, &start);
  g_autoptr (GString) all = g_string_new (typed);

  g_string_truncate (all, start);
  for (guint i = 0; i < found->len; i++)
    g_string_append_printf (all, "|%s", ((ApsisSuggestion *) found->pdata[i])->text);
  return g_intern_string (all->str);
}

static void
a_component_is_offered_its_own_names (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (
      GTT,
      "'variables':[{'name':'cold'}],'components':[{'name':'c','widgets':[{'type':'slider','name':'count'},"
      "{'type':'choice','name':'mode','y':40,'choices':['a','b']}]}],",
      "{'type':'instance','component':'c','name':'left'},{'type':'instance','component':'c','name':'right','x':150}");

  assert_string_equal (offered_within (desk, "left", "1 < Co"), "1 < |count|cold");
  assert_string_equal (offered_within (desk, "left", ""), "|count|mode|cold|right_count|right_mode");
  assert_string_equal (offered_within (desk, "left", "le"), "");
  assert_string_equal (offered_within (desk, "right", "le"), "|left_count|left_mode");
  assert_string_equal (offered_within (desk, "left", "mode == '"), "mode == |'a'|'b'");
}

static const char *
host_names (Desk *desk)
{
  g_autoptr (ApsisBundle) bundle = apsis_compiler_run (desk->compiler, desk->project, desk->folder, NULL);
  const ApsisBundleScreen *screen = bundle->screens->pdata[0];
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      g_string_append_printf (names, "%s@%d ", binding->name, apsis_bundle_screen_box (screen, binding->node).y);
    }
  return g_intern_string (names->str);
}

static void
instances_without_names_keep_what_hosts_call_their_widgets (void **state)
{
  g_autoptr (Desk) desk = desk_new_with (GTT, "'components':[{'name':'row','widgets':[{'type':'label','name':'v'}]}],",
                                         "{'type':'instance','component':'row'},"
                                         "{'type':'instance','component':'row','y':40},"
                                         "{'type':'instance','component':'row','y':80}");
  const ApsisNode *screen = apsis_node_child (desk->project, "screens", 0);
  guint first = apsis_node_uid (apsis_node_child (screen, "widgets", 0));
  guint second = apsis_node_uid (apsis_node_child (screen, "widgets", 1));

  assert_string_equal (host_names (desk), "row1_v@0 row2_v@40 row3_v@80 ");
  apsis_project_kind ()->complete (&desk->project);
  apsis_edit_detach (&desk->project, second);
  assert_string_equal (host_names (desk), "row1_v@0 row2_v@40 row3_v@80 ");
  apsis_tree_replace (&desk->project, first, NULL);
  assert_string_equal (host_names (desk), "row2_v@40 row3_v@80 ");
}

static void
actions_follow_an_instance_that_loses_its_name (void **state)
{
  g_autoptr (Desk) desk =
      desk_new_with (GTT, "'components':[{'name':'row','widgets':[{'type':'label','name':'v'}]}],",
                     "{'type':'instance','component':'row','name':'mid'},"
                     "{'type':'button','name':'b','y':90,'on-press':[{'set':'mid_v','value':'1'}]}");

  rename_to (desk, "widget", "mid", "");
  assert_string_equal (outline (desk), "row1 b");
  assert_string_equal (apsis_node_text (apsis_node_child (widget (desk, "b"), "on-press", 0), "set"), "row1_v");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_selection_becomes_a_component),
    cmocka_unit_test (detaching_keeps_every_theme_and_language),
    cmocka_unit_test (names_are_followed_everywhere),
    cmocka_unit_test (a_component_is_edited_in_place),
    cmocka_unit_test (a_component_is_offered_its_own_names),
    cmocka_unit_test (a_key_becomes_a_parameter),
    cmocka_unit_test (a_component_goes_to_another_project),
    cmocka_unit_test (a_colour_is_named_once),
    cmocka_unit_test (a_look_is_made_shared_and_changed),
    cmocka_unit_test (new_widgets_follow_the_theme),
    cmocka_unit_test (all_of_it_is_retargeted),
    cmocka_unit_test (a_component_is_made_and_detached_within_another),
    cmocka_unit_test (names_are_followed_into_a_component_of_instances),
    cmocka_unit_test (widgets_are_grouped_and_restacked_within_a_component),
    cmocka_unit_test (instances_without_names_keep_what_hosts_call_their_widgets),
    cmocka_unit_test (actions_follow_an_instance_that_loses_its_name),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
