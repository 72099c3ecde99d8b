/* Editing without a window: hit testing, snapping, drags and arranging. */
#include "desk.h"

#include "editing/picking.h"
#include "editing/stacking.h"

static const char *
hit (Desk *desk, double x, double y)
{
  const ApsisSheetItem *item = apsis_sheet_hit (desk->sheet, x, y, 1, NULL);

  return item != NULL ? apsis_node_name (item->node) : "nothing";
}

static void
drag_by (Desk *desk, const char *names, double dx, double dy, const ApsisSnap *snap, ApsisDragFlags flags)
{
  g_autoptr (ApsisDrag) drag = NULL;

  choose (desk, names);
  drag = apsis_drag_new_move (desk->sheet, desk->selection, 0, 0);
  take (desk, apsis_drag_update (drag, dx, dy, snap, flags));
}

/* Takes the handle that lies at (@x, @y). */
static void
pull (Desk *desk, const char *names, double x, double y, double dx, double dy, ApsisDragFlags flags)
{
  g_autoptr (GArray) handles = NULL;
  g_autoptr (ApsisDrag) drag = NULL;
  const ApsisHandle *handle;

  choose (desk, names);
  handles = apsis_handles_new (desk->sheet, desk->selection, 1);
  handle = apsis_handles_find (handles, x, y, 1);
  assert_non_null (handle);
  drag = apsis_drag_new_handle (desk->sheet, desk->selection, handle, x, y);
  take (desk, apsis_drag_update (drag, x + dx, y + dy, &free_hand, flags));
}

static void
hits_what_the_eye_sees (void **state)
{
  g_autoptr (Desk) desk = desk_new (
      BOX ("under", 10, 10, 30, 30) "," BOX ("over", 20, 20, 30, 30) "," LINE "," FRAME ("frame", 0, 0, 80, 80) "," FRAME (
          "empty", 160, 10,
          40,
          40) ",{'type':'rectangle','name':'locked','locked':true,'filled':true,'x':10,'y':10,'width':5,'height':5},{'type':'rectangle','name':'hidden','hidden':true,'filled':true,'x':30,'y':30,'width':5,'height':5},"
              "{'type':'ellipse','name':'disc','filled':true,'x':100,'y':80,'width':40,'height':40}");
  gboolean frame;

  assert_string_equal (hit (desk, 12, 12), "under");
  assert_string_equal (hit (desk, 32, 32), "over");
  assert_string_equal (hit (desk, 120.5, 41), "line");
  assert_string_equal (hit (desk, 135, 25), "nothing");
  assert_string_equal (hit (desk, 120, 100), "disc");
  assert_string_equal (hit (desk, 101, 81), "nothing");
  assert_string_equal (hit (desk, 70, 70), "frame");
  apsis_sheet_hit (desk->sheet, 70, 70, 1, &frame);
  assert_true (frame);
  apsis_sheet_hit (desk->sheet, 79.5, 70, 1, &frame);
  assert_false (frame);
  assert_string_equal (apsis_node_name (apsis_sheet_hit (desk->sheet, 180, 30, 1, &frame)->node), "empty");
  assert_false (frame);
}

static void
picks_groups_whole_until_they_are_entered (void **state)
{
  g_autoptr (Desk) desk = desk_new (FRAME ("frame", 0, 0, 240, 128) "," GROUP (
      "g", BOX ("a", 10, 10, 10, 10) "," BOX ("b", 30, 10, 10, 10)) "," BOX ("c", 60, 10, 10, 10));
  g_autoptr (GArray) banded = apsis_sheet_band (desk->sheet, apsis_rect (35, 5, 30, 10));

  assert_int_equal (banded->len, 2);
  assert_true (apsis_selection_has (banded, uid (desk, "g")) && apsis_selection_has (banded, uid (desk, "c")));
  assert_int_equal (
      apsis_sheet_pick (desk->sheet, apsis_sheet_find (desk->sheet, uid (desk, "a")), desk->selection)->uid,
      uid (desk, "g"));
  choose (desk, "b");
  assert_int_equal (
      apsis_sheet_pick (desk->sheet, apsis_sheet_find (desk->sheet, uid (desk, "a")), desk->selection)->uid,
      uid (desk, "a"));
  assert_int_equal (choose (desk, "g a")->len, 1);
}

static void
snaps_to_edges_centres_gaps_and_the_grid (void **state)
{
  g_autoptr (Desk) desk = desk_new (THREE);
  g_autoptr (Desk) row =
      desk_new (BOX ("a", 10, 10, 10, 10) "," BOX ("b", 27, 10, 10, 10) "," BOX ("c", 60, 10, 10, 10));

  drag_by (desk, "a", 39, 55, &free_hand, 0);
  assert_string_equal (box (desk, "a"), "49,65 20x10");
  drag_by (desk, "a", 0, 31, &snapping, 0);
  assert_string_equal (box (desk, "a"), "50,96 20x10");
  drag_by (desk, "a", 61, -95, &snapping, 0);
  assert_string_equal (box (desk, "a"), "110,0 20x10");
  drag_by (desk, "a", 91, 13, &(ApsisSnap){ .reach = 2, .grid = 8 }, 0);
  assert_string_equal (box (desk, "a"), "200,16 20x10");
  drag_by (desk, "a", -20, 7, &free_hand, APSIS_DRAG_CONSTRAIN);
  assert_string_equal (box (desk, "a"), "180,16 20x10");
  drag_by (row, "c", -15, 0, &snapping, 0);
  assert_string_equal (box (row, "c"), "44,10 10x10");
}

static gboolean
has_mark (const GArray *marks, double x1, double y1, double x2, double y2, int distance)
{
  for (guint i = 0; i < marks->len; i++)
    {
      const ApsisMark *mark = &g_array_index (marks, ApsisMark, i);

      if (mark->x1 == x1 && mark->y1 == y1 && mark->x2 == x2 && mark->y2 == y2 && mark->distance == distance)
        return TRUE;
    }
  return FALSE;
}

static void
shows_guides_and_distances (void **state)
{
  g_autoptr (Desk) desk = desk_new (THREE);
  g_autoptr (ApsisDrag) drag = NULL;
  const GArray *marks;

  choose (desk, "a");
  drag = apsis_drag_new_move (desk->sheet, desk->selection, 0, 0);
  take (desk, apsis_drag_update (drag, 3, 21, &snapping, 0));
  marks = apsis_drag_get_marks (drag);
  assert_true (has_mark (marks, 13, 30, 80, 30, 0));
  assert_true (has_mark (marks, 0, 35, 13, 35, 13));
  assert_true (has_mark (marks, 33, 35, 50, 35, 17));
  assert_true (has_mark (marks, 23, 0, 23, 30, 30));
  assert_true (has_mark (marks, 23, 40, 23, 128, 88));
  assert_int_equal (marks->len, 5);
}

static void
resizes_by_each_handle (void **state)
{
  static const struct
  {
    double x, y;
    const char *box;
  } cases[] = {
    { 50, 30, "54,32 26x18" }, { 65, 30, "50,32 30x18" }, { 80, 30, "50,32 34x18" }, { 50, 40, "54,30 26x20" },
    { 80, 40, "50,30 34x20" }, { 50, 50, "54,30 26x22" }, { 65, 50, "50,30 30x22" }, { 80, 50, "50,30 34x22" },
  };

  g_autoptr (Desk) desk = desk_new (THREE);
  g_autoptr (ApsisNode) start = apsis_node_ref (desk->project);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      pull (desk, "b", cases[i].x, cases[i].y, 4, 2, 0);
      assert_string_equal (box (desk, "b"), cases[i].box);
      take (desk, apsis_node_ref (start));
    }
  pull (desk, "b", 80, 50, 30, 1, APSIS_DRAG_CONSTRAIN);
  assert_string_equal (box (desk, "b"), "50,30 60x40");
  pull (desk, "b", 110, 50, 5, 0, APSIS_DRAG_CENTRED);
  assert_string_equal (box (desk, "b"), "45,30 70x40");
  pull (desk, "b", 45, 30, 500, 500, 0);
  assert_string_equal (box (desk, "b"), "114,69 1x1");
  take (desk, apsis_node_ref (start));
  pull (desk, "a b", 80, 50, 70, 0, 0);
  assert_string_equal (box (desk, "a"), "10,10 40x10");
  assert_string_equal (box (desk, "b"), "90,30 60x20");
}

static void
draws_and_bends_lines (void **state)
{
  g_autoptr (Desk) desk =
      desk_new (LINE "," BOX ("a", 0, 0, 5, 5) ",{'type':'polyline','name':'path','points':[10,100,50,100]}");
  g_autoptr (ApsisDrag) line = apsis_drag_new_draw (desk->sheet, uid (desk, "line"), 30.5, 40.5);
  g_autoptr (ApsisDrag) rectangle = apsis_drag_new_draw (desk->sheet, uid (desk, "a"), 60, 50);
  gsize count;

  take (desk, apsis_drag_update (rectangle, 40, 45, &free_hand, 0));
  assert_string_equal (box (desk, "a"), "40,45 20x5");
  take (desk, apsis_drag_update (rectangle, 70, 55, &free_hand, APSIS_DRAG_CONSTRAIN));
  assert_string_equal (box (desk, "a"), "60,50 10x10");
  take (desk, apsis_drag_update (line, 70.5, 41.5, &snapping, 0));
  assert_string_equal (box (desk, "line"), "30,40 41x1");
  pull (desk, "line", 70.5, 40.5, -20, 17, APSIS_DRAG_CONSTRAIN);
  assert_string_equal (box (desk, "line"), "30,40 21x21");
  assert_true (apsis_edit_toggle_point (&desk->project, choose (desk, "path")->pdata[0], 30, 90, 2));
  assert_memory_equal (apsis_node_ints (widget (desk, "path"), "points", &count),
                       ((gint32[]){ 10, 100, 30, 90, 50, 100 }), 6 * sizeof (gint32));
  assert_true (apsis_edit_toggle_point (&desk->project, choose (desk, "path")->pdata[0], 11, 101, 2));
  assert_string_equal (box (desk, "path"), "30,90 21x11");
  assert_false (apsis_edit_toggle_point (&desk->project, choose (desk, "line")->pdata[0], 40, 50, 2));
}

static void
aligns_distributes_and_matches (void **state)
{
  g_autoptr (Desk) desk = desk_new (THREE);
  ApsisRect bounds = desk->sheet->bounds;

  apsis_edit_distribute (&desk->project, choose (desk, "c a b"), APSIS_AXIS_X);
  assert_string_equal (box (desk, "b"), "75,30 30x20");
  apsis_edit_align (&desk->project, choose (desk, "a b"), bounds, APSIS_AXIS_Y, APSIS_LINE_UP_END);
  assert_string_equal (box (desk, "a"), "10,40 20x10");
  apsis_edit_align (&desk->project, choose (desk, "a c"), bounds, APSIS_AXIS_X, APSIS_LINE_UP_START);
  assert_string_equal (box (desk, "c"), "10,70 10x40");
  apsis_edit_align (&desk->project, choose (desk, "b"), bounds, APSIS_AXIS_X, APSIS_LINE_UP_MIDDLE);
  assert_string_equal (box (desk, "b"), "105,30 30x20");
  apsis_edit_same_size (&desk->project, choose (desk, "a b c"), APSIS_AXIS_Y);
  assert_string_equal (box (desk, "a"), "10,40 20x40");
  assert_string_equal (box (desk, "b"), "105,30 30x40");
  apsis_edit_set_flag (&desk->project, choose (desk, "a"), "locked", TRUE);
  drag_by (desk, "a b", 5, 0, &free_hand, 0);
  assert_string_equal (box (desk, "a"), "10,40 20x40");
  assert_string_equal (box (desk, "b"), "110,30 30x40");
}

static void
orders_and_groups (void **state)
{
  g_autoptr (Desk) desk = desk_new (THREE "," BOX ("d", 0, 0, 5, 5) "," GROUP ("g", BOX ("e", 0, 0, 5, 5)));
  guint group;

  apsis_edit_order (&desk->project, choose (desk, "a b"), APSIS_ORDER_FORWARD);
  assert_string_equal (outline (desk), "c a b d g(e)");
  apsis_edit_order (&desk->project, choose (desk, "c b"), APSIS_ORDER_FRONT);
  assert_string_equal (outline (desk), "a d g(e) c b");
  apsis_edit_order (&desk->project, choose (desk, "a d c"), APSIS_ORDER_BACKWARD);
  assert_string_equal (outline (desk), "a d c g(e) b");
  apsis_edit_order (&desk->project, choose (desk, "b e"), APSIS_ORDER_BACK);
  assert_string_equal (outline (desk), "b a d c g(e)");
  apsis_edit_restack (&desk->project, choose (desk, "b d"), uid (desk, "g"), uid (desk, "e"));
  assert_string_equal (outline (desk), "a c g(b d e)");
  apsis_edit_restack (&desk->project, choose (desk, "g"), uid (desk, "g"), 0);
  assert_string_equal (outline (desk), "a c g(b d e)");
  group = apsis_edit_group (&desk->project, choose (desk, "a d"));
  assert_string_equal (outline (desk), "c g(b (a d) e)");
  apsis_edit_delete (&desk->project, choose (desk, "a d"));
  assert_null (apsis_tree_find (desk->project, group, NULL));
  apsis_edit_set_flag (&desk->project, choose (desk, "g"), "hidden", TRUE);
  assert_string_equal (box (desk, "b"), "0,0 0x0");
  g_array_unref (apsis_edit_ungroup (&desk->project, choose (desk, "g")));
  assert_string_equal (outline (desk), "c b e");
  assert_true (apsis_items_have_flag (choose (desk, "b e"), "hidden"));
}

static void
stops_nesting_while_the_file_still_reads (void **state)
{
  g_autoptr (Desk) desk = desk_new ("{'type':'button','name':'a','on-release':[{'goto':'other'}]}");
  g_autofree char *text = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (ApsisNode) again = NULL;
  int depth = 0;

  while (depth < 100 && apsis_edit_group (&desk->project, choose (desk, "a")) != 0)
    depth++;
  assert_in_range (depth, 8, 99);
  text = apsis_project_print (desk->project);
  bytes = g_bytes_new (text, strlen (text));
  again = apsis_project_parse (apsis_project_kind (), bytes, NULL);
  assert_non_null (again);
}

static void
links_buttons_to_screens (void **state)
{
  g_autoptr (Desk) desk = desk_new (BOX ("a", 0, 0, 5, 5) ",{'type':'button','name':'go'}");

  apsis_edit_link (&desk->project, choose (desk, "a go"), "other");
  apsis_edit_link (&desk->project, choose (desk, "go"), "home");
  assert_int_equal (apsis_node_count (widget (desk, "go"), "on-release"), 1);
  assert_string_equal (apsis_widget_get_link (widget (desk, "go")), "home");
  apsis_edit_link (&desk->project, choose (desk, "go"), "");
  assert_int_equal (apsis_node_count (widget (desk, "go"), "on-release"), 0);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (hits_what_the_eye_sees),
    cmocka_unit_test (picks_groups_whole_until_they_are_entered),
    cmocka_unit_test (snaps_to_edges_centres_gaps_and_the_grid),
    cmocka_unit_test (shows_guides_and_distances),
    cmocka_unit_test (resizes_by_each_handle),
    cmocka_unit_test (draws_and_bends_lines),
    cmocka_unit_test (aligns_distributes_and_matches),
    cmocka_unit_test (orders_and_groups),
    cmocka_unit_test (stops_nesting_while_the_file_still_reads),
    cmocka_unit_test (links_buttons_to_screens),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
