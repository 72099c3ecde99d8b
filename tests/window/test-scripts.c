/* The Scripts page. */
#include "harness.h"

#include "formats/storage-folder.h"
#include "live/live.h"
#include "virtual/virtual-display.h"
#include "widgets/lcd.h"
#include "workspace/settings.h"

#include <gtksourceview/gtksource.h>

static ApsisWorkspace *
open_with (const char *source)
{
  g_autofree char *json = g_strdup_printf (
      "{ \"apsis\": 1, \"name\": \"test\", \"display\": { \"model\": \"GLT240128\" },"
      "  \"screens\": [ { \"name\": \"home\", \"widgets\": ["
      "    { \"type\": \"label\", \"name\": \"temp\", \"x\": 0, \"y\": 20, \"width\": 40, \"height\": 7 } ] } ],"
      "  \"scripts\": [ %s%s%s ] }",
      source != NULL ? "{ \"name\": \"demo\", \"source\": \"" : "", source != NULL ? source : "",
      source != NULL ? "\" }" : "");
  ApsisWorkspace *workspace = window_open_text (json);

  window_key ("alt+3");
  return workspace;
}

static const ApsisNode *
script (ApsisWorkspace *workspace, guint index)
{
  assert_true (index < apsis_node_count (apsis_workspace_get_root (workspace), "scripts"));
  return apsis_node_child (apsis_workspace_get_root (workspace), "scripts", index);
}

#define assert_source(workspace, text) assert_string_equal (apsis_node_text (script (workspace, 0), "source"), text)

static const ApsisSurface *
preview (void)
{
  return apsis_lcd_get_surface (
      APSIS_LCD (gtk_picture_get_paintable (GTK_PICTURE (window_find ("ApsisScriptPlayer/picture")))));
}

static GtkTextBuffer *
buffer (void)
{
  return gtk_text_view_get_buffer (GTK_TEXT_VIEW (window_find ("GtkSourceView")));
}

static gboolean
line_is_marked (int line, const char *category)
{
  g_autoptr (GSList) marks =
      gtk_source_buffer_get_source_marks_at_line (GTK_SOURCE_BUFFER (buffer ()), line - 1, category);

  return marks != NULL;
}

static void
a_new_script_is_typed_drawn_undone_and_saved (void **state)
{
  ApsisWorkspace *workspace = open_with (NULL);
  ApsisDocument *document = apsis_workspace_get_document (workspace);
  g_autofree char *saved = NULL;
  g_autoptr (GSList) tags = NULL;
  GtkTextIter start;

  window_screenshot ("scripts-empty");
  window_click ("New Script");
  window_type ("DrawLine(0, 0, ");
  wait_for_text ("x2: 0 to 255");
  window_type ("3, 0);");
  window_key ("Return");
  wait_for_text ("No errors · 6 bytes");
  assert_pixels (preview (), 0, 0, "####.");
  gtk_text_buffer_get_start_iter (buffer (), &start);
  tags = gtk_text_iter_get_tags (&start);
  assert_non_null (tags);

  window_type ("// more");
  window_key ("ctrl+z");
  assert_source (workspace, "DrawLine(0, 0, 3, 0);\n");
  assert_false (window_shows ("// more"));
  window_key ("ctrl+s");
  wait_until (!apsis_document_is_modified (document));
  assert_true (g_file_get_contents (apsis_document_get_path (document), &saved, NULL, NULL));
  assert_contains (saved, "DrawLine(0, 0, 3, 0);");
}

static void
errors_show_as_they_are_typed (void **state)
{
  open_with ("GoHome();\\nDrawPixel(1, 300);\\nGoHome();");

  wait_for_text ("Line 2: “y”");
  assert_true (line_is_marked (2, "error"));
  window_screenshot ("scripts-error");
  window_key ("F8");
  wait_for_text ("cannot run until its error is corrected");
  window_click ("error_button");
  window_key ("Delete");
  wait_for_text ("No errors");
  assert_false (line_is_marked (2, "error"));
  assert_pixels (preview (), 0, 0, ".#.");
}

static void
commands_values_and_names_are_completed (void **state)
{
  ApsisWorkspace *workspace = open_with ("");

  window_click ("GtkSourceView");
  window_type ("touchmo");
  wait_for_text ("SetTouchMode");
  window_key ("Return");
  assert_source (workspace, "SetTouchMode(");
  window_type ("coo");
  window_find ("GtkSourceCompletionList/Coordinate");
  window_key ("Return");
  window_type ("); UpdateLabel(");
  window_find ("GtkSourceCompletionList/temp");
  window_screenshot ("scripts-completion");
  window_key ("Return");
  assert_source (workspace, "SetTouchMode(Coordinate); UpdateLabel(temp");
}

static void
a_script_is_stepped_and_run (void **state)
{
  open_with (
      "DrawPixel(0, 0);\\nGetVersion();\\nDrawPixel(1, 0);\\nDelay(100);\\nDrawBitmap(99, 0, 0);\\nDrawPixel(2, 0);");

  wait_for_text ("6 of 6");
  window_key ("F8");
  assert_pixels (preview (), 0, 0, "#..");
  assert_true (line_is_marked (2, "next"));
  assert_false (window_shows ("Line 2 replies"));
  window_click ("Step");
  wait_for_text ("Line 2 replies: 86");
  window_key ("F8");
  assert_pixels (preview (), 0, 0, "##.");
  window_screenshot ("scripts-stepping");
  window_key ("shift+F8");
  assert_pixels (preview (), 0, 0, "#..");
  window_click ("Back to the Start");
  assert_pixels (preview (), 0, 0, "...");
  window_click ("Run the Script");
  wait_for_text ("6 of 6");
  assert_pixels (preview (), 0, 0, "###");

  window_click ("Line 5: The file “bitmap-99.bin” is missing.");
  window_key ("ctrl+F8");
  wait_for_text ("4 of 6");
}

static void
a_script_can_start_from_a_screen (void **state)
{
  open_with ("UpdateLabel(temp, \\\"-\\\");");

  wait_for_text ("nothing has been set up");
  window_choose ("ApsisScriptPlayer/start", "home");
  wait_until (!window_shows ("nothing has been set up"));
  assert_pixels (preview (), 0, 23, "#####.");
}

static void
a_command_is_inserted_through_its_form (void **state)
{
  ApsisWorkspace *workspace = open_with ("GoHome();");

  window_key ("ctrl+i");
  window_type ("filled rect");
  window_key ("Return");
  window_choose ("ApsisCommandForm/colour", "On");
  window_click ("ApsisCommandForm/x2/GtkText");
  window_key ("ctrl+a");
  window_type ("300");
  wait_until (!gtk_widget_is_sensitive (window_find ("insert_button")));
  window_key ("BackSpace BackSpace");
  wait_for_text ("FE 78 01 00 00 03 00");
  window_screenshot ("scripts-form");
  window_key ("Return");
  wait_until (window_lookup ("ApsisCommandForm") == NULL);
  assert_source (workspace, "DrawFilledRectangle(On, 0, 0, 3, 0);\nGoHome();");

  window_key ("ctrl+i");
  window_type ("fe 2e");
  window_click ("ApsisCommandList/UpdateLabel");
  window_click ("ApsisCommandForm/text");
  window_type ("5\" <b>");
  window_click ("Insert");
  wait_until (window_lookup ("ApsisCommandForm") == NULL);
  assert_contains (apsis_node_text (script (workspace, 0), "source"), "\nUpdateLabel(temp, \"5\"\" <b>\");\n");
}

static void
an_autoexec_is_edited_as_text_and_saved_as_bytes (void **state)
{
  const char *card = test_folder (), *path = test_write (card, "AUTOEXEC",
                                                         "\xFE\x5D"
                                                         "a.bin\0",
                                                         8);
  ApsisWorkspace *workspace = open_with (NULL);
  g_autoptr (GBytes) refused = NULL;
  g_autoptr (GBytes) saved = NULL;

  test_write (card, "A.BIN", "\xFE\x70\0\x01\0\0", 6);
  window_key ("ctrl+shift+o");
  window_answer_file (path);
  wait_for_text ("RunScript(\"a.bin\");");
  wait_until (apsis_surface_get (preview (), 1, 0) != 0);
  window_type ("Wait(2");
  window_key ("ctrl+s");
  wait_for_text ("Could Not Save the Script");
  window_key ("Return");
  refused = test_read (NULL, path);
  assert_bytes (refused, "fe 5d \"a.bin\" 00");

  window_click ("error_button");
  window_key ("Home Right Right Right Right Right Right");
  window_type ("58); ");
  window_screenshot ("scripts-file");
  window_click ("Save File");
  saved = test_read (NULL, path);
  assert_bytes (saved, "fe 02 01 02  fe 5d \"a.bin\" 00");
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
}

static void
undo_works_on_the_file_that_shows (void **state)
{
  ApsisWorkspace *workspace = open_with ("GoHome();");

  window_click ("GtkSourceView");
  window_type ("x");
  window_key ("ctrl+shift+o");
  window_answer_file (test_write (test_folder (), "a.bin", "\xFE\x58", 2));
  wait_for_text ("ClearScreen();");
  window_type ("7");
  wait_for_text ("7Clear");
  wait_until (gtk_widget_get_sensitive (window_find ("undo_button")));
  window_click ("undo_button");
  wait_until (!window_shows ("7Clear"));
  wait_until (!gtk_widget_get_sensitive (window_find ("undo_button")));
  assert_source (workspace, "GoHome();x");

  window_key ("alt+1 ctrl+z");
  assert_source (workspace, "GoHome();");
  wait_for_text ("GoHome();");
}

static gboolean
some_draft_holds (const char *folder, const char *part)
{
  g_autoptr (ApsisStorage) drafts = apsis_storage_read_folder (folder, NULL);
  g_auto (GStrv) names = drafts != NULL ? apsis_storage_list (drafts) : NULL;
  GBytes *draft = names != NULL && names[0] != NULL ? apsis_storage_get (drafts, names[0]) : NULL;

  return draft != NULL
         && memmem (g_bytes_get_data (draft, NULL), g_bytes_get_size (draft), part, strlen (part)) != NULL;
}

static void
an_edited_file_outlasts_a_crash (void **state)
{
  const char *path = test_write (test_folder (), "a.bin", "\xFE\x58", 2);
  g_autofree char *folder = apsis_state_path ("script-drafts");
  g_autofree char *draft = g_strdup_printf ("[Draft]\nPath=file://%s\nText=GoHome();\n", path);
  g_autoptr (GBytes) saved = NULL;

  test_write (folder, "2000000000-1.draft", draft, -1);
  open_with (NULL);
  wait_for_text ("Your changes to “a.bin” were recovered");
  window_click ("GtkSourceView");
  window_type ("ClearScreen();");
  wait_until (some_draft_holds (folder, "GoHome();ClearScreen();"));
  window_click ("Save File");
  saved = test_read (NULL, path);
  assert_bytes (saved, "fe 48 fe 58");
  assert_false (some_draft_holds (folder, "GoHome"));
}

static void
closing_asks_about_an_edited_file (void **state)
{
  const char *path = test_write (test_folder (), "a.bin", "\xFE\x58", 2);
  g_autoptr (ApsisWorkspace) workspace = g_object_ref (open_with (NULL));
  g_autoptr (GBytes) saved = NULL;

  window_click ("Open a File…");
  window_answer_file (path);
  wait_for_text ("ClearScreen();");
  window_type ("GoHome();");
  window_key ("alt+1 ctrl+w");
  wait_for_text ("Save the Script?");
  window_click ("AdwMessageDialog/Save");
  wait_until (apsis_workspace_get_window (workspace) == NULL);
  saved = test_read (NULL, path);
  assert_bytes (saved, "fe 48 fe 58");
}

static void
scripts_are_copied_renamed_and_deleted (void **state)
{
  ApsisWorkspace *workspace = open_with ("GoHome();");

  window_click ("sidebar/home");
  wait_for_text ("InitLabel(");
  window_click ("GtkSourceView");
  window_type ("zz");
  assert_false (window_shows ("zz"));
  window_click ("Script Menu");
  window_click ("Copy into the Project");
  assert_contains (apsis_node_text (script (workspace, 1), "source"), "InitLabel(");

  window_key ("F2");
  window_fill ("script_name", "Demo");
  wait_for_text ("There is already a script “Demo”");
  window_key ("F2");
  window_fill ("script_name", "mine");
  wait_until (g_str_equal (apsis_node_name (script (workspace, 1)), "mine"));
  window_set_dark (TRUE);
  window_screenshot ("scripts-dark");
  window_set_dark (FALSE);

  window_click ("Script Menu");
  window_click ("Delete");
  wait_for_text ("GoHome();");
  assert_null (window_lookup ("sidebar/mine"));
  window_key ("ctrl+z");
  window_find ("sidebar/mine");
}

static gboolean
display_shows (ApsisVirtualDisplay *display, int x)
{
  g_autoptr (ApsisSurface) screen = apsis_virtual_display_dup_screen (display);

  return apsis_surface_get (screen, x, 0) != 0;
}

static void
the_connected_display_gets_only_what_is_run (void **state)
{
  ApsisWorkspace *workspace = open_with ("DrawPixel(0, 0);\\nDrawPixel(1, 0);");
  g_autoptr (ApsisVirtualDisplay) display =
      apsis_virtual_display_new (apsis_workspace_get_target (workspace), NULL, APSIS_VIRTUAL_IDEAL, NULL);
  ApsisConnection *connection = apsis_workspace_get_connection (workspace);

  assert_false (gtk_widget_is_sensitive (window_find ("ApsisScriptPlayer/connected")));
  apsis_connection_open (connection, &(ApsisLinkOptions){ .port = apsis_virtual_display_get_port (display) });
  window_click ("ApsisScriptPlayer/connected");
  window_click ("GtkSourceView");
  window_type (" DrawPixel(2, 0);");
  wait_for_text ("3 of 3");
  window_key ("F8");
  wait_until (display_shows (display, 0));
  assert_false (display_shows (display, 1) || display_shows (display, 2));
  window_key ("F9");
  wait_until (display_shows (display, 1) && display_shows (display, 2));
  apsis_connection_close (connection);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (a_new_script_is_typed_drawn_undone_and_saved),
    window_test (errors_show_as_they_are_typed),
    window_test (commands_values_and_names_are_completed),
    window_test (a_script_is_stepped_and_run),
    window_test (a_script_can_start_from_a_screen),
    window_test (a_command_is_inserted_through_its_form),
    window_test (an_autoexec_is_edited_as_text_and_saved_as_bytes),
    window_test (closing_asks_about_an_edited_file),
    window_test (undo_works_on_the_file_that_shows),
    window_test (an_edited_file_outlasts_a_crash),
    window_test (scripts_are_copied_renamed_and_deleted),
    window_test (the_connected_display_gets_only_what_is_run),
  };

  return window_run_tests (tests);
}
