/* Copying and pasting, and that any run of edits can be undone. */
#include "desk.h"

#include "editing/stacking.h"

static char *
copy (Desk *desk, const char *names)
{
  const GPtrArray *items = choose (desk, names);

  return apsis_clipboard_copy (desk->sheet, items, desk->folder);
}

static void
paste (Desk *desk, guint screen, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) selection =
      apsis_clipboard_paste (&desk->project, compile_screen (desk, screen), text, desk->folder, &error);

  assert_no_error (error);
  assert_true (selection->len > 0);
}

static void
copies_within_a_project (void **state)
{
  g_autoptr (Desk) desk =
      desk_new ("{'type':'label','name':'temp','id':3,'x':10,'y':10,'width':40,'height':10}," BOX ("top", 0, 0, 5, 5));
  g_autofree char *text = copy (desk, "temp");

  paste (desk, 0, text);
  paste (desk, 0, text);
  assert_string_equal (outline (desk), "temp top temp_2 temp_3");
  assert_string_equal (box (desk, "temp_3"), "20,20 40x10");
  assert_false (apsis_node_is_set (widget (desk, "temp_2"), "id"));
  paste (desk, 1, text);
  assert_int_equal (
      apsis_node_int (apsis_node_child_named (apsis_node_child (desk->project, "screens", 1), "widgets", "temp"), "x"),
      10);
  g_array_unref (apsis_edit_duplicate (&desk->project, choose (desk, "temp"), 3));
  assert_string_equal (outline (desk), "temp temp_4 top temp_2 temp_3");
  assert_string_equal (box (desk, "temp_4"), "13,13 40x10");
}

static void
write_picture (Desk *desk, int width)
{
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_MONO, width, 4);
  g_autoptr (GBytes) png = NULL;

  apsis_surface_fill (surface, apsis_rect (0, 0, 2, 3), 1);
  png = apsis_surface_encode_png (surface);
  test_write (desk->folder, "assets/logo.png", g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png));
}

static void
copies_between_projects_with_fonts_and_pictures (void **state)
{
  g_autoptr (Desk) from = desk_new_with (
      "GLT240128",
      "'fonts':[{'name':'unused','size':9},{'name':'big','family':'DejaVu Sans','size':20,'fallback':'spare'},{'name':'spare','family':'DejaVu Serif'}],'images':[{'name':'logo','file':'assets/logo.png'}],",
      "{'type':'text','name':'title','font':'big','text':'Hi','x':30,'y':30},{'type':'image','name':'mark','image':'logo','x':5,'y':5}");
  g_autoptr (Desk) to = desk_new_with (
      "GLK24064-25",
      "'fonts':[{'name':'big','family':'DejaVu Sans','size':12}],'images':[{'name':'logo','file':'assets/logo.png'}],",
      "{'type':'image','name':'mark','image':'logo','x':100,'y':5}");
  g_autofree char *text = NULL;

  write_picture (from, 7);
  write_picture (to, 9);
  text = copy (from, "title mark");
  paste (to, 0, text);
  paste (to, 1, text);
  assert_true (apsis_folder_remove (from->folder, NULL));
  assert_string_equal (outline (to), "mark title mark_2");
  assert_int_equal (apsis_node_count (to->project, "fonts"), 3);
  assert_int_equal (apsis_node_count (to->project, "images"), 2);
  assert_string_equal (apsis_node_text (widget (to, "title"), "font"), "big_2");
  assert_string_equal (box (to, "title"), box (from, "title"));
  assert_string_equal (box (to, "mark"), "100,5 9x4");
  assert_string_equal (box (to, "mark_2"), "5,5 7x4");
  assert_false (apsis_bundle_has_errors (to->sheet->bundle));
}

static void
pastes_json_and_refuses_the_rest (void **state)
{
  static const char *const refused[][2] = { { "{\"type\":\"teapot\"}", "teapot" },
                                            { "{\"apsis\":1,\"display\":{\"model\":\"GTT43A\"},\"screens\":[]}",
                                              "no widgets" },
                                            { "{\"apsis\":1,\"screens\":[", "Could not paste" },
                                            { "{\"apsis\":99}", "newer" } };
  g_autoptr (Desk) desk = desk_new ("");
  const ApsisNode *before = desk->project;

  assert_false (apsis_clipboard_holds_widgets ("{ just words }"));
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_true (apsis_clipboard_holds_widgets (refused[i][0]));
      assert_null (apsis_clipboard_paste (&desk->project, desk->sheet, refused[i][0], desk->folder, &error));
      assert_error_says (error, refused[i][1]);
      assert_ptr_equal (desk->project, before);
    }
  paste (desk, 0, "\r\n { \"type\": \"text\", \"name\": \"hello\", \"text\": \"Hello\" }\r\n");
  assert_string_equal (outline (desk), "hello");
}

static void
finds_a_free_place (void **state)
{
  g_autoptr (Desk) desk =
      desk_new (FRAME ("frame", 0, 0, 240, 128) "," BOX ("a", 0, 0, 230, 20) "," BOX ("b", 0, 20, 50, 50));

  assert_true (
      apsis_rect_equal (apsis_sheet_free_place (desk->sheet, apsis_rect (0, 0, 30, 10)), apsis_rect (54, 24, 30, 10)));
}

static int
pick (GRand *random, int count)
{
  return g_rand_int_range (random, 0, count);
}

static void
add_at_random (Desk *desk, GRand *random)
{
  const ApsisTarget *target = &desk->sheet->bundle->target;
  g_autoptr (ApsisNode) node = NULL;
  int count = 0;

  while (apsis_widget_family.kinds[count] != NULL)
    count++;
  node = apsis_widget_new (apsis_widget_family.kinds[pick (random, MAX (count, 1))], desk->project, target,
                           pick (random, 150) - 20, pick (random, 100) - 20);
  apsis_edit_insert (&desk->project, apsis_node_uid (desk->sheet->screen), "widgets", -1, node);
}

static void
drag_at_random (Desk *desk, GRand *random)
{
  g_autoptr (GArray) handles = apsis_handles_new (desk->sheet, desk->selection, 2);
  g_autoptr (ApsisDrag) drag =
      handles->len > 0 && g_rand_boolean (random) ? apsis_drag_new_handle (
          desk->sheet, desk->selection, &g_array_index (handles, ApsisHandle, pick (random, (int) handles->len)), 0, 0)
                                                  : apsis_drag_new_move (desk->sheet, desk->selection, 0, 0);
  int dx = pick (random, 120) - 60, dy = pick (random, 80) - 40;

  take (desk, apsis_drag_update (drag, dx, dy, &snapping, pick (random, 4)));
}

static void
edit_at_random (Desk *desk, GRand *random)
{
  ApsisNode **project = &desk->project;
  const GPtrArray *items = desk->items;
  ApsisAxis axis = pick (random, 2);
  g_autofree char *text = NULL;

  switch (pick (random, 17))
    {
    case 0:
      apsis_edit_align (project, items, desk->sheet->bounds, axis, pick (random, 3));
      break;
    case 1:
      apsis_edit_distribute (project, items, axis);
      break;
    case 2:
      apsis_edit_same_size (project, items, axis);
      break;
    case 3:
      apsis_edit_order (project, items, pick (random, 4));
      break;
    case 4:
      apsis_edit_group (project, items);
      break;
    case 5:
      g_array_unref (apsis_edit_ungroup (project, items));
      break;
    case 6:
      apsis_edit_set_flag (project, items, axis == APSIS_AXIS_X ? "locked" : "hidden", g_rand_boolean (random));
      break;
    case 7:
      apsis_edit_delete (project, items);
      break;
    case 8:
      g_array_unref (apsis_edit_duplicate (project, items, 4));
      break;
    case 9:
      text = apsis_clipboard_copy (desk->sheet, items, desk->folder);
      if (items->len > 0)
        paste (desk, pick (random, 2), text);
      break;
    case 10:
      apsis_edit_restack (project, items, apsis_node_uid (desk->sheet->screen), 0);
      break;
    case 11:
      apsis_edit_link (project, items, "other");
      break;
    case 12:
      if (apsis_node_count (*project, "screens") < 4)
        apsis_edit_add_screen (project, desk->sheet->screen, 0);
      break;
    case 13:
    case 14:
      drag_at_random (desk, random);
      break;
    default:
      add_at_random (desk, random);
    }
}

static void
undo_random_edits (const char *model, guint32 seed)
{
  g_autoptr (Desk) desk =
      desk_new_with (model, "'remark':{'from':'the future'},",
                     THREE "," LINE ",{'type':'label','name':'temp','text':'61 °C','width':50,'height':12}");
  g_autoptr (ApsisDocument) document = apsis_document_new (desk->project, desk->folder);
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (ApsisNode) edited = NULL;
  g_autoptr (GBytes) before = NULL;
  g_autoptr (GBytes) after = NULL;
  int steps = 0;

  assert_true (apsis_document_save (document, test_path (desk->folder, "before.apsis"), NULL));
  for (int i = 0; i < 120; i++)
    {
      take (desk, apsis_node_ref (apsis_document_get_root (document)));
      compile_screen (desk, pick (random, 4) == 0);
      g_array_set_size (desk->selection, 0);
      for (int n = pick (random, 4); n >= 0 && desk->sheet->items->len > 0; n--)
        apsis_selection_toggle (
            desk->selection,
            ((ApsisSheetItem *) desk->sheet->items->pdata[pick (random, (int) desk->sheet->items->len)])->uid);
      find_items (desk);
      edit_at_random (desk, random);
      apsis_document_set_root (document, desk->project);
      if (pick (random, 10) == 0)
        apsis_document_undo (document);
    }
  assert_true (apsis_document_save (document, test_path (desk->folder, "edited.apsis"), NULL));
  edited = apsis_project_read (apsis_project_kind (), test_path (desk->folder, "edited.apsis"), NULL);
  assert_true (edited != NULL && apsis_node_equal (edited, apsis_document_get_root (document)));
  while (apsis_document_undo (document))
    steps++;
  assert_true (steps > 40);
  assert_true (apsis_document_save (document, test_path (desk->folder, "after.apsis"), NULL));
  before = test_read (desk->folder, "before.apsis");
  after = test_read (desk->folder, "after.apsis");
  assert_true (g_bytes_equal (before, after));
  while (steps-- > 0)
    apsis_document_redo (document);
  assert_true (apsis_node_equal (edited, apsis_document_get_root (document)));
}

static void
random_edits_all_undone_give_the_same_file (void **state)
{
  static const char *const models[] = { "GLT240128", "GLK12232-25-SM", "GTT35A" };

  for (guint32 seed = 0; seed < 6; seed++)
    undo_random_edits (models[seed % G_N_ELEMENTS (models)], seed);
}

static void
a_copy_counts_on_from_its_number (void **state)
{
  g_autoptr (Desk) desk =
      desk_new (BOX ("key_1", 0, 0, 5, 5) "," BOX ("key_3", 0, 0, 5, 5) "," BOX ("ch_09", 0, 0, 5, 5));

  g_array_unref (apsis_edit_duplicate (&desk->project, choose (desk, "key_1"), 3));
  assert_string_equal (outline (desk), "key_1 key_2 key_3 ch_09");
  g_array_unref (apsis_edit_duplicate (&desk->project, choose (desk, "key_2"), 3));
  assert_string_equal (outline (desk), "key_1 key_2 key_4 key_3 ch_09");
  g_array_unref (apsis_edit_duplicate (&desk->project, choose (desk, "ch_09"), 3));
  assert_string_equal (outline (desk), "key_1 key_2 key_4 key_3 ch_09 ch_10");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (copies_within_a_project),
    cmocka_unit_test (copies_between_projects_with_fonts_and_pictures),
    cmocka_unit_test (pastes_json_and_refuses_the_rest),
    cmocka_unit_test (finds_a_free_place),
    cmocka_unit_test (random_edits_all_undone_give_the_same_file),
    cmocka_unit_test (a_copy_counts_on_from_its_number),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
