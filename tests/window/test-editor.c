/* The Design page's aids for larger projects: copies, groups' fields, names, finding, and compiling in the background.
 */
#include "design.h"

#include "base/files.h"
#include "editing/variables.h"

#define GROUP "{'type':'group','name':'pair','widgets':[" BOX ("a", 10, 10, 20, 10) "," BOX ("b", 40, 30, 10, 20) "]}"
#define BUTTON "{'type':'button','name':'start','text':'Start','x':4,'y':100}"

static void
choose (const char *name)
{
  apsis_workspace_select (workspace, apsis_node_uid (named (name)));
  window_settle ();
}

static const char *
shown (const char *entry)
{
  return gtk_editable_get_text (GTK_EDITABLE (window_find (entry)));
}

static void
places_a_group_by_its_fields (void **state)
{
  open_widgets (GROUP);
  choose ("pair");
  assert_string_equal (shown ("value-width/GtkText"), "40");
  window_screenshot ("group");
  window_fill ("value-x", "100");
  assert_box ("a", "100,10 20x10");
  assert_box ("b", "130,30 10x20");
  window_fill ("value-height", "80");
  assert_box ("a", "100,10 20x20");
  assert_box ("b", "130,50 10x40");
  window_key ("ctrl+z ctrl+z");
  assert_string_equal (shown ("value-x/GtkText"), "10");
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
}

static void
shows_what_mixed_widgets_share (void **state)
{
  open_widgets (GROUP ",{'type':'text','name':'t','text':'Hi','x':90,'y':5},"
                      "{'type':'line','name':'l','x1':60,'y1':70,'x2':80,'y2':70}");
  window_key ("ctrl+a");
  window_find ("ApsisInspector/3 widgets");
  assert_null (window_lookup ("field-text"));
  window_screenshot ("mixed");
  window_click ("field-colour/Off");
  assert_string_equal (apsis_node_text (named ("b"), "colour"), "off");
  assert_string_equal (apsis_node_text (named ("t"), "colour"), "off");
  assert_string_equal (apsis_node_text (named ("l"), "colour"), "off");
  window_fill ("value-x", "15");
  assert_box ("a", "15,10 20x10");
  assert_int_equal (apsis_node_int (named ("l"), "x1"), 65);
}

static void
repeats_the_last_offset (void **state)
{
  open_widgets (BOX ("a", 10, 10, 20, 14));
  choose ("a");
  window_key ("ctrl+d shift+Right shift+Right ctrl+d ctrl+d");
  assert_box ("a_2", "35,15 20x14");
  assert_box ("a_3", "60,20 20x14");
  assert_box ("a_4", "85,25 20x14");
  choose ("a_2");
  window_key ("ctrl+d");
  assert_box ("a_5", "40,20 20x14");
}

static void
lays_out_a_grid (void **state)
{
  open_widgets (BOX ("key_1", 10, 10, 20, 14));
  choose ("key_1");
  window_key ("ctrl+r");
  window_click ("rows/GtkText");
  window_key ("Up");
  window_screenshot ("repeat");
  window_key ("Return");
  wait_until (apsis_node_count (screen_at (0), "widgets") > 1);
  assert_string_equal (layers (), "key_1 key_2 key_3 key_4 key_5 key_6");
  assert_box ("key_3", "60,10 20x14");
  assert_box ("key_5", "35,29 20x14");
  window_activate ("design.repeat((100,100,0,0))");
  wait_for_text ("more than 5000 widgets");
  window_activate ("win.undo");
  assert_string_equal (layers (), "key_1");
}

static void
names_new_buttons_after_their_captions (void **state)
{
  open_widgets (BUTTON);
  choose ("start");
  window_fill ("field-text", "Go");
  assert_string_equal (layers (), "start");
  window_activate ("design.add::button");
  window_key ("Return");
  window_type ("Start pump");
  window_key ("Return");
  assert_string_equal (layers (), "start start_pump");
  window_fill ("field-text", "Start");
  assert_string_equal (layers (), "start start_2");
  window_fill ("field-text", "7");
  assert_string_equal (layers (), "start button_7");
  window_fill ("field-text", "+");
  assert_string_equal (layers (), "start plus");
  window_fill ("field-name", "more");
  window_fill ("field-text", "Up");
  assert_string_equal (layers (), "start more");
}

#define TWO_SCREENS                                                                                                    \
  "{'name':'home','widgets':[{'type':'label','name':'far','text':'Oil Pressure'}]},"                                   \
  "{'name':'setup','widgets':[{'type':'label','name':'near','text':'1'},"                                              \
  "{'type':'button','name':'go','text':'Go','y':50,'on-release':[{'set':'near','to':'1'}]}]}"

static void
offers_the_screens_own_widgets_first (void **state)
{
  g_autoptr (ApsisScope) scope = NULL;
  g_autoptr (GPtrArray) offered = NULL;
  const ApsisNode *action;
  gsize start;

  open_screens ("GLT240128", TWO_SCREENS);
  scope = apsis_scope_new (apsis_workspace_get_last_bundle (workspace)->project);
  action = apsis_node_child (named ("go"), "on-release", 0);
  offered = apsis_expression_suggest (scope, action, apsis_node_kind (action)->properties, "", &start);
  assert_string_equal (((ApsisSuggestion *) offered->pdata[0])->text, "near");
  assert_string_equal (((ApsisSuggestion *) offered->pdata[offered->len - 1])->text, "far");
}

static void
finds_by_name_or_text (void **state)
{
  open_screens ("GLT240128", TWO_SCREENS);
  window_key ("ctrl+f");
  window_find ("ApsisFindDialog");
  window_type ("AR");
  wait_for_text ("2 matches");
  window_screenshot ("find");
  window_fill ("ApsisFindDialog/entry", "nea");
  wait_until (window_lookup ("ApsisFindDialog") == NULL);
  assert_string_equal (selected (), "near");
  window_activate ("win.find");
  window_fill ("ApsisFindDialog/entry", "pressure");
  wait_until (window_lookup ("ApsisFindDialog") == NULL);
  assert_string_equal (selected (), "far");
}

static void
keeps_disputed_commands_for_the_display_page (void **state)
{
  open_screens ("GLT240128", "{'name':'home','widgets':[{'type':'button','text':'Go','on-release':[{'goto':'b'}]}]},"
                             "{'name':'b'}");
  window_activate ("design.panel::problems");
  assert_false (window_shows ("Sources disagree"));
  window_activate ("win.page::display");
  window_click ("Disputed commands in this project (1)");
  wait_for_text ("Sources disagree about the bytes of SetScriptedButton");
  window_screenshot ("disputed");
}

static void
opens_the_manual (void **state)
{
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "doc", "apsis", NULL);
  const char *copy = test_path (test_folder (), "opened");
  g_autofree char *command = g_strdup_printf ("ln -s -T %%f %s", copy);
  g_autoptr (GAppInfo) viewer = g_app_info_create_from_commandline (command, "viewer", G_APP_INFO_CREATE_NONE, NULL);
  g_autofree char *opened = NULL;

  assert_true (apsis_folder_make (folder, NULL));
  test_write (folder, "README.md", "# Apsis\n", -1);
  assert_true (g_app_info_set_as_default_for_type (viewer, "text/markdown", NULL));
  assert_true (g_app_info_set_as_default_for_type (viewer, "text/plain", NULL));
  open_widgets (BUTTON);
  window_key ("F1");
  wait_until (g_file_test (copy, G_FILE_TEST_EXISTS));
  opened = g_file_read_link (copy, NULL);
  assert_string_equal (opened, test_path (folder, "README.md"));
}

static void
count_signal (guint *count)
{
  (*count)++;
}

static void
compiles_a_large_project_in_the_background (void **state)
{
  static guint compiled;
  ApsisDocument *document;
  guint uid;

  open_widgets (BOX ("a", 0, 0, 4, 4));
  document = apsis_workspace_get_document (workspace);
  uid = apsis_node_uid (named ("a"));
  choose ("a");
  window_activate ("design.repeat((20,20,1,1))");
  wait_until (!apsis_workspace_is_compiling (workspace));
  g_signal_connect_swapped (workspace, "compiled", G_CALLBACK (count_signal), &compiled);
  for (int x = 150; x < 153; x++)
    {
      apsis_document_set (document, uid, "x", g_variant_new_int32 (x));
      assert_int_equal (
          apsis_bundle_screen_box (apsis_workspace_get_preview_bundle (workspace)->screens->pdata[0], uid).x, x);
      assert_true (apsis_workspace_is_compiling (workspace));
      assert_ptr_not_equal (apsis_workspace_get_last_bundle (workspace)->source, apsis_workspace_get_root (workspace));
      window_settle ();
    }
  wait_until (compiled > 0 && !apsis_workspace_is_compiling (workspace));
  assert_ptr_equal (apsis_workspace_get_last_bundle (workspace)->source, apsis_workspace_get_root (workspace));
  assert_true (is_dark (153, 1));

  /* What Run, export and deploy ask for is current, even with an older run under way. */
  apsis_document_set (document, uid, "x", g_variant_new_int32 (180));
  window_settle ();
  apsis_document_set (document, uid, "x", g_variant_new_int32 (200));
  compiled = 0;
  assert_int_equal (apsis_bundle_screen_box (apsis_workspace_get_bundle (workspace)->screens->pdata[0], uid).x, 200);
  wait_until (compiled > 0);
  assert_box ("a", "200,0 4x4");
}

static void
a_crowded_screen_catches_up (void **state)
{
  g_autoptr (GString) screens = g_string_new ("{'name':'home','widgets':[");

  for (int i = 0; i < 1200; i++)
    g_string_append_printf (screens,
                            "%s{'type':'ellipse','name':'dot_%d','filled':true,'x':%d,'y':%d,'width':20,'height':20}",
                            i > 0 ? "," : "", i, i % 40 * 5, i / 40 * 5);
  open_screens ("GTT43A", g_string_append (screens, "]}")->str);
  wait_for_text ("dot_1199");
  assert_true (is_dark (310, 10));
  window_activate ("design.select-all");
  for (int i = 0; i < 3; i++)
    window_activate ("design.nudge((100,0))");
  assert_box ("dot_0", "300,0 20x20");
  wait_until (!is_dark (310, 10) && is_dark (10, 10));

  /* Nearly every row of the list now stands for another widget. */
  choose ("dot_1199");
  window_activate ("design.order::back");
  wait_until (!apsis_workspace_is_compiling (workspace));
  choose ("dot_1198");
  wait_for_text ("dot_1197");
  window_click ("ApsisLayerList/dot_1197");
  assert_string_equal (selected (), "dot_1197");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (places_a_group_by_its_fields),
    window_test (shows_what_mixed_widgets_share),
    window_test (repeats_the_last_offset),
    window_test (lays_out_a_grid),
    window_test (names_new_buttons_after_their_captions),
    window_test (offers_the_screens_own_widgets_first),
    window_test (finds_by_name_or_text),
    window_test (keeps_disputed_commands_for_the_display_page),
    window_test (opens_the_manual),
    window_test (a_crowded_screen_catches_up),
    window_test (compiles_a_large_project_in_the_background),
  };

  return window_run_tests (tests);
}
