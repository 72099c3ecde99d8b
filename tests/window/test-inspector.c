/* The inspector's editors, checked by what is saved. */
#include "harness.h"

#include "graphics/picture.h"

#define SCREENS(widgets)                                                                                               \
  "\"screens\": [ { \"name\": \"home\", \"widgets\": [" widgets "] }, { \"name\": \"settings\" } ] }"
#define MONO(widgets) "{ \"apsis\": 1, \"display\": { \"model\": \"GLT240128\" }, " SCREENS (widgets)
#define COLOUR(widgets) "{ \"apsis\": 1, \"display\": { \"model\": \"GTT43A\" }, " SCREENS (widgets)
#define LABEL "{ \"type\": \"label\", \"name\": \"temp\", \"x\": 4, \"y\": 20, \"width\": 90, \"text\": \"61\" }"
#define BAR "{ \"type\": \"bargraph\", \"name\": \"level\", \"x\": 10, \"y\": 50, \"width\": 90, \"value\": 40 }"
#define BUTTON "{ \"type\": \"button\", \"name\": \"setup\", \"x\": 4, \"y\": 100, \"text\": \"Setup\" }"

static const ApsisNode *
named (ApsisWorkspace *workspace, const char *name)
{
  const ApsisNode *node = apsis_tree_find_named (apsis_workspace_get_root (workspace), "widget", name);

  assert_non_null (node);
  return node;
}

static ApsisWorkspace *
open_and_select (const char *json, const char *name)
{
  ApsisWorkspace *workspace = window_open_text (json);

  apsis_workspace_select (workspace, apsis_node_uid (named (workspace, name)));
  window_settle ();
  return workspace;
}

static void
makes_text_larger_in_one_step (void **state)
{
  ApsisWorkspace *workspace = open_and_select (MONO (LABEL), "temp");

  window_fill ("field-height", "9");
  window_choose ("field-font", "Another Font or Size…");
  window_fill ("ApsisFamilyDialog/GtkSpinButton", "24");
  wait_until (window_lookup ("ApsisFamilyDialog") == NULL);
  assert_contains (window_save (workspace), "\"family\": \"DejaVu Sans\", \"size\": 24");
  assert_string_equal (apsis_node_text (named (workspace, "temp"), "font"), "dejavu_sans");
  assert_in_range (apsis_node_int (named (workspace, "temp"), "height"), 24, 32);
  assert_int_equal (apsis_node_int (named (workspace, "temp"), "width"), 90);
  window_key ("ctrl+z");
  assert_int_equal (apsis_node_count (apsis_workspace_get_root (workspace), "fonts"), 0);
  assert_int_equal (apsis_node_int (named (workspace, "temp"), "height"), 9);
}

static void
edits_text_numbers_and_choices (void **state)
{
  ApsisWorkspace *workspace = open_and_select (MONO (LABEL), "temp");
  const char *saved;

  window_fill ("field-text", "<b>ok");
  window_fill ("field-x", "12");
  window_key ("shift+Up Down");
  window_choose ("field-align", "Right");
  window_click ("field-inverse");
  window_click ("field-background/On");
  window_screenshot ("inspector-label");
  saved = window_save (workspace);
  assert_contains (saved, "\"x\": 21");
  assert_contains (saved, "\"text\": \"<b>ok\"");
  assert_contains (saved, "\"align\": \"right\"");
  assert_contains (saved, "\"inverse\": true");
  assert_contains (saved, "\"background\": \"on\"");

  /* The two steps of the arrow keys are one, and so is all the typing. */
  window_key ("ctrl+z ctrl+z ctrl+z ctrl+z");
  assert_int_equal (apsis_node_int (named (workspace, "temp"), "x"), 12);
  window_key ("ctrl+z ctrl+z");
  assert_string_equal (apsis_node_text (named (workspace, "temp"), "text"), "61");
  assert_null (apsis_document_undo_label (apsis_workspace_get_document (workspace)));
  assert_false (window_shows ("<b>ok"));
}

static void
refuses_what_will_not_do (void **state)
{
  ApsisWorkspace *workspace = open_and_select (MONO (LABEL "," BAR), "level");

  window_fill ("field-width", "0");
  wait_for_text ("9999");
  window_fill ("field-name", "TEMP");
  wait_for_text ("The name “TEMP” is taken.");
  window_fill ("field-y", "abc");
  assert_false (window_shows ("abc"));
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));

  window_fill ("field-value", "12,5");
  assert_true (apsis_node_number (named (workspace, "level"), "value") == 12.5);
  /* Saving takes in a value that is still being typed. */
  window_key ("ctrl+a");
  window_type ("77");
  window_key ("ctrl+s");
  assert_contains (window_save (workspace), "\"value\": 77");
}

static void
edits_several_widgets_at_once (void **state)
{
  ApsisWorkspace *workspace = window_open_text (MONO (LABEL "," BAR));
  const guint both[] = { apsis_node_uid (named (workspace, "temp")), apsis_node_uid (named (workspace, "level")) };

  apsis_workspace_set_selection (workspace, both, 2);
  window_find ("ApsisInspector/2 widgets");
  assert_null (window_lookup ("field-name"));
  assert_null (window_lookup ("field-text"));
  assert_non_null (window_lookup ("field-x/Mixed"));
  assert_null (window_lookup ("field-width/Mixed"));
  window_click ("field-y");
  window_key ("Up");
  window_fill ("field-x", "4");
  assert_int_equal (apsis_node_int (named (workspace, "temp"), "y"), 21);
  assert_int_equal (apsis_node_int (named (workspace, "level"), "y"), 51);
  assert_int_equal (apsis_node_int (named (workspace, "level"), "x"), 4);
  window_key ("ctrl+z ctrl+z");
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
}

static void
edits_actions (void **state)
{
  ApsisWorkspace *workspace = open_and_select (MONO (BUTTON), "setup");

  window_choose ("field-on-release/add", "Go to a screen");
  window_choose ("field-on-release/add", "Set the backlight");
  window_fill ("field-backlight", "100");
  window_screenshot ("inspector-actions");
  window_click ("Move Up");
  assert_contains (window_save (workspace), "[ { \"backlight\": 100 }, { \"goto\": \"settings\" } ]");
  window_click ("field-on-release/Remove");
  window_choose ("field-goto", "home");
  assert_contains (window_save (workspace), "\"on-release\": [ { \"goto\": \"home\" } ]");
}

static void
chooses_colours (void **state)
{
  ApsisWorkspace *workspace = open_and_select (COLOUR (BUTTON), "setup");

  window_click ("field-background");
  window_screenshot ("inspector-colour");
  window_click ("#3584e4");
  window_click ("field-colour");
  window_fill ("colour-entry", "F80");
  window_choose ("field-border-colour", "None");
  assert_string_equal (apsis_node_text (named (workspace, "setup"), "background"), "#3584e4");
  assert_string_equal (apsis_node_text (named (workspace, "setup"), "colour"), "#ff8800");
  assert_string_equal (apsis_node_text (named (workspace, "setup"), "border-colour"), "none");
  window_click ("field-colour");
  window_click ("Custom…");
  window_fill ("GtkColorChooserWidget/GtkEntry", "#102030");
  assert_string_equal (apsis_node_text (named (workspace, "setup"), "colour"), "#102030");
}

static void
chooses_and_adds_fonts_and_pictures (void **state)
{
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_MONO, 9, 7);
  g_autoptr (GBytes) png = apsis_surface_encode_png (surface);
  ApsisWorkspace *workspace = open_and_select (
      "{ \"apsis\": 1, \"display\": { \"model\": \"GLT240128\" }, \"fonts\": [ { \"name\": \"big\", \"size\": 18 } ], " SCREENS (
          BUTTON),
      "setup");

  window_choose ("field-font", "big");
  window_choose ("field-image", "Add a Picture…");
  window_answer_file (
      test_write (test_folder (), "cog.png", g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png)));
  assert_string_equal (apsis_node_text (named (workspace, "setup"), "font"), "big");
  assert_string_equal (apsis_node_text (named (workspace, "setup"), "image"), "cog");
  window_click ("field-pressed-image");
  window_find ("9 × 7");
  window_key ("Escape");
  window_click ("field-font/Go to It");
  assert_string_equal (apsis_workspace_get_page (workspace), "assets");
}

static void
edits_the_screen_and_the_project (void **state)
{
  ApsisWorkspace *workspace =
      window_open_text (MONO ("{ \"type\": \"button\", \"on-release\": [ { \"goto\": \"home\" } ] }"));
  const char *saved;

  window_key ("F4");
  window_type ("main\r");
  window_choose ("field-baud", "115200");
  saved = window_save (workspace);
  assert_contains (saved, "{ \"goto\": \"main\" }");
  assert_contains (saved, "\"baud\": \"115200\"");
  /* A GLT has no keys. */
  assert_null (window_lookup ("field-keys"));
}

static void
shows_what_a_host_sends (void **state)
{
  ApsisWorkspace *workspace = open_and_select (MONO (LABEL "," BUTTON), "temp");
  /* Update a Label: 254 46, the id, the text and a NUL. */
  wait_for_text ("FE 2E 00 36 31 00");
  window_fill ("field-text", "Hi");
  wait_for_text ("FE 2E 00 48 69 00");
  apsis_workspace_select (workspace, apsis_node_uid (named (workspace, "setup")));
  wait_for_text ("Press: 80");
}

static void
text_keys_stay_in_an_empty_field (void **state)
{
  ApsisWorkspace *workspace = open_and_select (MONO (LABEL "," BAR), "temp");
  guint count;

  window_fill ("field-text", "");
  window_key ("ctrl+a");
  apsis_workspace_get_selection (workspace, &count);
  assert_int_equal (count, 1);
  window_key ("ctrl+x Delete shift+Delete BackSpace");
  assert_true (apsis_workspace_is_selected (workspace, apsis_node_uid (named (workspace, "temp"))));
  window_click ("ApsisCanvas");
  window_key ("ctrl+a");
  apsis_workspace_get_selection (workspace, &count);
  assert_int_equal (count, 2);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (edits_text_numbers_and_choices),
    window_test (makes_text_larger_in_one_step),
    window_test (refuses_what_will_not_do),
    window_test (edits_several_widgets_at_once),
    window_test (edits_actions),
    window_test (chooses_colours),
    window_test (chooses_and_adds_fonts_and_pictures),
    window_test (edits_the_screen_and_the_project),
    window_test (shows_what_a_host_sends),
    window_test (text_keys_stay_in_an_empty_field),
  };

  return window_run_tests (tests);
}
