/* Components, named colours, looks, themes and languages, in the window. */
#include "design.h"

#include "compiler/expand/editions.h"
#include "dialogs/model-list.h"

#define BLUE "#3584e4"
#define CARD                                                                                                           \
  "{'type':'rectangle','name':'back','x':10,'y':10,'width':100,'height':60,'filled':true,'colour':'" BLUE "'},"        \
  "{'type':'text','name':'title','x':14,'y':14,'text':'Volts'}"
#define STRIPE "{'type':'rectangle','name':'stripe','y':250,'width':480,'height':22,'filled':true,'colour':'" BLUE "'}"
#define PLAIN "'screens':[{'name':'home','widgets':[" CARD "," STRIPE "]}]"
#define PLACED                                                                                                         \
  "'components':[{'name':'card','width':100,'height':60,'widgets':[{'type':'rectangle','name':'back','width':100,"     \
  "'height':60,'filled':true,'colour':'" BLUE "'},{'type':'text','name':'title','x':4,'y':4,'text':'Volts'}]}],"       \
  "'screens':[{'name':'home','widgets':[{'type':'instance','component':'card','name':'one','x':20,'y':100},"           \
  "{'type':'instance','component':'card','name':'two','x':200,'y':100}]}]"
#define EDITIONS                                                                                                       \
  "'colours':{'paper':'#101820'},'themes':[{'name':'night'},{'name':'day','colours':{'paper':'#c0c0c0'}}],"            \
  "'languages':[{'name':'en'},{'name':'de','texts':{'Start':'Los'}}],"                                                 \
  "'screens':[{'name':'home','background':'@paper','widgets':[{'type':'button','name':'go','text':'Start','x':10,"     \
  "'y':10,'width':100,'height':40},{'type':'text','text':'Limit','x':10,'y':100,'width':80,'height':24}]},"            \
  "{'name':'over','background-screen':'home'}]"

static void
open_design (const char *body)
{
  g_autofree char *json = g_strdup_printf ("{'apsis':2,'name':'test','display':{'model':'GTT43A'},%s}", body);

  window_open_text (g_strdelimit (json, "'", '"'));
  use_newest_window ();
}

static const ApsisNode *
root (void)
{
  return apsis_workspace_get_root (workspace);
}

static void
choose (const char *name)
{
  apsis_workspace_select (workspace, apsis_node_uid (named (name)));
  window_settle ();
}

static void
give_name (const char *name)
{
  window_fill ("new-name", name);
  wait_until (window_lookup ("new-name") == NULL);
  window_focus (apsis_workspace_get_window (workspace));
}

static void
show_view (const char *title)
{
  g_autofree char *path = g_strconcat ("asset-switcher/", title, NULL);

  window_activate ("win.page::assets");
  window_click (path);
}

static guint32
pixel (int x, int y)
{
  return colour_at (AT (x + 0.5, y + 0.5));
}

/* The display has 5, 6 and 5 bits. */
#define assert_pixel(x, y, colour) assert_int_equal (pixel (x, y) & 0xF8FCF8, (colour) &0xF8FCF8)

static char *
beside_project (const char *name)
{
  return g_build_filename (apsis_document_get_folder (apsis_workspace_get_document (workspace)), name, NULL);
}

static void
a_whole_design_is_undone_to_the_same_file (void **state)
{
  static const int places[][2] = { { 130, 10 }, { 250, 10 }, { 130, 120 } };
  g_autofree char *before = NULL, *po = NULL;

  open_design (PLAIN);
  before = g_strdup (window_save (workspace));
  drag (3, 3, 120, 80);
  window_key ("ctrl+k");
  give_name ("card");
  assert_string_equal (layers (), "card stripe");
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *x = g_strdup_printf ("%d", places[i][0]), *y = g_strdup_printf ("%d", places[i][1]);

      window_click ("components");
      window_screenshot ("reuse-shelf");
      window_click ("component-shelf/card");
      window_fill ("field-x", x);
      window_fill ("field-y", y);
    }
  assert_int_equal (apsis_node_count (screen_at (0), "widgets"), 5);

  window_click ("Edit Component");
  wait_for_text ("which has 4 instances");
  window_click_at (AT (60, 45), 1);
  assert_string_equal (apsis_node_name (sole ()), "back");
  window_fill ("field-height", "30");
  window_screenshot ("reuse-in-place");
  window_click ("field-colour");
  window_click ("Name This Colour…");
  wait_for_text ("Replace all its 2 uses");
  window_fill ("colour-name", "brand");
  assert_string_equal (apsis_node_text (named ("stripe"), "colour"), "@brand");
  window_click ("Done");
  apsis_workspace_select (workspace, 0);

  show_view ("Colours and Themes");
  window_click ("value-0-0");
  window_fill ("colour-entry", "#f80000");
  window_click ("asset-switcher/Languages");
  window_screenshot ("reuse-no-languages");
  po = beside_project ("de.po");
  assert_true (
      g_file_set_contents (po,
                           "msgid \"\"\nmsgstr \"Language: de\\nContent-Type: text/plain; charset=UTF-8\\n\"\n\n"
                           "msgid \"Volts\"\nmsgstr \"Spannung\"\n",
                           -1, NULL));
  window_click ("Import a PO File…");
  window_answer_file (po);
  assert_string_equal (gtk_editable_get_text (GTK_EDITABLE (window_find ("de:Volts"))), "Spannung");
  assert_contains (window_save (workspace), "\"Volts\": \"Spannung\"");

  window_activate ("win.page::design");
  assert_pixel (100, 36, 0xF80000);
  assert_pixel (240, 260, 0xF80000);
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      assert_pixel (places[i][0] + 90, places[i][1] + 26, 0xF80000);
      assert_pixel (places[i][0] + 90, places[i][1] + 45, 0);
    }
  while (apsis_document_undo_label (apsis_workspace_get_document (workspace)) != NULL)
    window_key ("ctrl+z");
  assert_string_equal (window_save (workspace), before);
  assert_pixel (100, 60, 0x3584E4);
}

static void
a_component_is_edited_in_place_and_has_parameters (void **state)
{
  open_design (PLACED);
  choose ("two");
  window_double_click_at (AT (270, 140));
  wait_for_text ("Editing component “card”");
  /* The canvas now counts from the instance's corner. */
  drag_with ("Control_L", 10, 10, 30, 30);
  assert_int_equal (apsis_node_int (named ("title"), "x"), 24);
  window_choose ("make-parameter", "text");
  give_name ("caption");
  assert_string_equal (apsis_node_text (named ("title"), "text"), "${caption}");
  choose ("back");
  window_choose ("make-parameter", "colour");
  give_name ("tint");
  window_find ("mark-colour/${tint}");
  window_screenshot ("reuse-parameter");
  window_activate ("component.place::card");
  wait_for_text ("itself");
  window_click_at (AT (90, 50), 1);
  window_key ("Escape");
  window_screenshot ("reuse-component-form");
  window_key ("Escape");
  assert_string_equal (selected (), "two");

  window_click ("value-tint");
  window_fill ("colour-entry", "#00fc00");
  window_screenshot ("reuse-instance");
  assert_pixel (290, 110, 0x00FC00);
  assert_pixel (110, 110, 0x3584E4);
  window_click ("ApsisInspector/Detach");
  assert_string_equal (layers (), "one two(two_back two_title)");
  assert_pixel (290, 110, 0x00FC00);
  window_key ("ctrl+z");
  window_click ("Back to the Default");
  assert_pixel (290, 110, 0x3584E4);
}

static void
screens_stay_screens_while_a_component_is_open (void **state)
{
  open_design (PLACED);
  choose ("one");
  window_activate ("component.enter");
  window_activate ("design.add::ellipse");
  assert_int_equal (apsis_node_count (apsis_node_child (root (), "components", 0), "widgets"), 3);
  window_activate ("design.duplicate-screen");
  assert_true (apsis_node_has_role (screen_at (1), "screen"));
  assert_null (window_lookup ("component-bar"));
  window_activate ("component.show::card");
  window_find ("component-bar");
  window_activate ("component.delete::card");
  assert_null (window_lookup ("component-bar"));
  assert_pixel (290, 110, 0x3584E4);
}

static void
an_own_key_is_marked_and_goes_back_to_the_look (void **state)
{
  open_design (PLAIN);
  choose ("back");
  window_choose ("field-look", "New Look from This…");
  give_name ("panel");
  assert_false (apsis_node_is_set (named ("back"), "colour"));
  window_find ("field-colour/" BLUE);
  choose ("stripe");
  window_choose ("field-look", "panel");
  assert_null (window_lookup ("mark-filled"));
  window_click ("field-filled");
  assert_contains (window_save (workspace), "\"filled\": false");
  window_screenshot ("reuse-own-key");
  window_click ("mark-filled");
  assert_false (apsis_node_is_set (named ("stripe"), "filled"));
  window_choose ("field-look", "Go to It");
  wait_for_text ("2 uses");
  window_click ("ApsisLookView/field-colour");
  window_fill ("colour-entry", "#f80000");
  window_choose ("add-key", "radius");
  window_fill ("ApsisLookView/field-radius", "8");
  window_click ("Add Look");
  window_screenshot ("reuse-looks");
  window_activate ("win.page::design");
  assert_pixel (240, 260, 0xF80000);
  assert_pixel (100, 60, 0xF80000);
  assert_pixel (10, 10, 0);
}

static void
the_canvas_switches_theme_and_language (void **state)
{
  g_autoptr (ApsisPicture) english = NULL, german = NULL;

  open_design (EDITIONS);
  assert_pixel (300, 200, 0x101820);
  window_click ("edition-switch");
  choose_from_menu ("day");
  wait_until (window_lookup ("GtkPopoverMenu") == NULL);
  assert_pixel (300, 200, 0xC0C0C0);
  english = window_capture (canvas);
  window_activate ("edition.language::de");
  window_find ("edition-switch/day · de");
  german = window_capture (canvas);
  assert_memory_not_equal (apsis_picture_at (english, 0, 0), apsis_picture_at (german, 0, 0),
                           (gsize) english->width * english->height * 4);
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
  window_click ("field-background");
  window_screenshot ("reuse-colour-editor");
  assert_null (window_lookup ("GtkPopover/On"));
  window_key ("Escape");
  apsis_workspace_set_screen (workspace, apsis_node_uid (screen_at (1)));
  window_find ("field-background/Inherited");
  assert_int_equal (colour_at (window_find ("field-background/GtkImage"), 9, 9), 0xC0C0C0);
  window_click ("cost-button");
  wait_for_text ("The whole project");
  window_screenshot ("reuse-costs");
  window_key ("Escape");

  show_view ("Colours and Themes");
  window_click ("Add Theme");
  window_type ("dusk");
  window_key ("Return");
  window_click ("value-0-2");
  window_fill ("colour-entry", "#402000");
  window_screenshot ("reuse-themes");
  assert_string_equal (
      apsis_colour_resolve (root (), apsis_node_child_named (root (), "themes", "dusk"), "@paper", NULL), "#402000");
  assert_string_equal (apsis_colour_resolve (root (), NULL, "@paper", NULL), "#101820");
}

static void
the_table_marks_what_is_missing_or_does_not_fit (void **state)
{
  g_autofree char *po = NULL, *written = NULL;

  open_design (EDITIONS);
  show_view ("Languages");
  wait_for_text ("1 is missing");
  assert_true (gtk_widget_has_css_class (window_find ("de:Limit"), "warning"));
  window_screenshot ("reuse-missing");
  window_fill ("de:Limit", "Geschwindigkeitsbegrenzung");
  wait_for_text ("1 does not fit");
  assert_true (gtk_widget_has_css_class (window_find ("de:Limit"), "error"));
  window_screenshot ("reuse-texts");
  window_click ("Only what needs work");
  assert_null (window_lookup ("de:Start"));
  window_fill ("de:Limit", "Max");
  wait_until (!window_shows ("does not fit") && !window_shows ("Checking…"));
  po = beside_project ("de.po");
  window_click ("Export a PO File…");
  window_answer_file (po);
  wait_until (g_file_get_contents (po, &written, NULL, NULL));
  assert_contains (written, "msgid \"Limit\"\nmsgstr \"Max\"");
  window_click ("Add Language");
  give_name ("fr");
  wait_for_text ("2 are missing");
  assert_string_equal (apsis_node_text (apsis_node_child (root (), "languages", 2), "decimal"), ",");
}

static void
an_export_keeps_only_what_is_ticked (void **state)
{
  g_autofree char *path = NULL, *header = NULL;

  open_design (EDITIONS);
  window_activate ("win.export");
  window_click ("ApsisEditionChooser/night");
  assert_false (gtk_widget_is_sensitive (window_find ("ApsisEditionChooser/day")));
  window_screenshot ("reuse-export");
  window_click ("ApsisExportDialog/export");
  wait_for_text ("Exported to");
  path = beside_project ("test-export/host/test.h");
  assert_true (g_file_get_contents (path, &header, NULL, NULL));
  assert_contains (header, "LANGUAGE_DE");
  assert_null (strstr (header, "NIGHT"));
  assert_int_equal (apsis_node_count (root (), "themes"), 2);
}

static void
a_deploy_is_planned_again_for_what_is_ticked (void **state)
{
  g_autofree char *card = NULL;
  g_autofree char *whole = NULL;

  open_design (EDITIONS);
  card = beside_project ("card");
  assert_int_equal (g_mkdir_with_parents (card, 0700), 0);
  window_key ("F7");
  window_click ("Copy to a Mounted Card…");
  window_answer_file (card);
  whole = g_strdup (gtk_label_get_text (GTK_LABEL (window_find ("plan_page/summary"))));
  window_click ("ApsisEditionChooser/de");
  assert_string_not_equal (gtk_label_get_text (GTK_LABEL (window_find ("plan_page/summary"))), whole);
  window_screenshot ("reuse-deploy");
  window_click ("deploy");
  wait_for_text ("Deployed");
}

static void
a_display_is_turned_and_its_layout_follows (void **state)
{
  open_design (PLAIN);
  window_activate ("win.retarget");
  window_choose ("orientation", "Portrait");
  wait_until (!window_shows ("Checking…"));
  window_screenshot ("reuse-turn");
  window_click ("ApsisRetargetDialog/change");
  wait_until (window_lookup ("ApsisRetargetDialog") == NULL);
  window_focus (apsis_workspace_get_window (workspace));
  assert_contains (window_save (workspace), "\"orientation\": \"portrait\"");
  assert_box ("stripe", "0,441 272x39");
  assert_pixel (130, 470, 0x3584E4);
}

static void
changing_the_display_lists_a_lost_theme (void **state)
{
  open_design (EDITIONS);
  window_activate ("win.retarget");
  wait_for_text ("Everything carries over");
  apsis_model_list_set_target (APSIS_MODEL_LIST (window_find ("ApsisModelList")),
                               (ApsisTarget[]){ test_target ("GLT240128", NULL) });
  wait_for_text ("Theme “day” loses its colours");
  window_screenshot ("reuse-mono");
}

static void
enter_goes_on_to_the_next_translation (void **state)
{
  open_design (EDITIONS);
  show_view ("Languages");
  window_fill ("de:Start", "Anfang");
  window_type ("Rand");
  window_key ("Return");
  assert_contains (window_save (workspace), "\"Start\": \"Anfang\"");
  assert_contains (window_save (workspace), "\"Limit\": \"Rand\"");
  window_type ("Ende");
  window_key ("Return");
  assert_contains (window_save (workspace), "\"Limit\": \"Ende\"");
}

static void
a_language_s_settings_come_back_with_it (void **state)
{
  open_design (EDITIONS);
  show_view ("Languages");
  window_click ("Add Language");
  give_name ("fr");
  window_find ("ApsisLanguageView/field-decimal");
  window_activate ("win.page::design");
  window_activate ("win.undo");
  window_activate ("win.redo");
  show_view ("Languages");
  assert_string_equal (gtk_editable_get_text (GTK_EDITABLE (window_find ("ApsisLanguageView/field-name/GtkEntry"))),
                       "fr");
}

static void
files_are_named_after_a_deploy_of_one_language (void **state)
{
  g_autofree char *json = g_strdup (
      "{'apsis':2,'name':'test','display':{'model':'GLT240128'},'languages':[{'name':'en'},{'name':'de','texts':"
      "{'Start':'Anfangen'}}],'screens':[{'name':'home','widgets':[{'type':'text','text':'Start'}]}]}");

  window_open_text (g_strdelimit (json, "'", '"'));
  window_key ("F7");
  window_click ("Built-in virtual display");
  window_find ("steps/script-1.bin");
  window_click ("ApsisEditionChooser/en");
  window_click ("ApsisDeployDialog/deploy");
  wait_for_text ("Deployed, and read back");
  window_activate ("win.page::display");
  window_find ("ApsisFilesView/script-1.bin");
  assert_non_null (window_lookup ("ApsisFilesView/home"));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (a_whole_design_is_undone_to_the_same_file),
    window_test (a_component_is_edited_in_place_and_has_parameters),
    window_test (screens_stay_screens_while_a_component_is_open),
    window_test (an_own_key_is_marked_and_goes_back_to_the_look),
    window_test (the_canvas_switches_theme_and_language),
    window_test (the_table_marks_what_is_missing_or_does_not_fit),
    window_test (an_export_keeps_only_what_is_ticked),
    window_test (a_deploy_is_planned_again_for_what_is_ticked),
    window_test (a_display_is_turned_and_its_layout_follows),
    window_test (changing_the_display_lists_a_lost_theme),
    window_test (enter_goes_on_to_the_next_translation),
    window_test (a_language_s_settings_come_back_with_it),
    window_test (files_are_named_after_a_deploy_of_one_language),
  };

  return window_run_tests (tests);
}
