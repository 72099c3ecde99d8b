/* Variables, expressions, other looks, pop-ups and the map, in the window. */
#include "harness.h"

#include "support/designs.h"

#define PANEL                                                                                                               \
  "{'apsis': 2, 'display': {'model': 'GLT240128'}, 'variables': [{'name': 'volts', 'decimals': 1, 'sample': 12.5},"         \
  " {'name': 'mode', 'type': 'choice', 'choices': ['CV', 'CC'], 'value': 'CV'}], 'screens': [{'name': 'home',"              \
  " 'widgets': [{'type': 'label', 'name': 'shown', 'variable': 'volts'}, {'type': 'bargraph', 'name': 'bar', 'y': 30,"      \
  " 'max': 30, 'sample': 20}, {'type': 'rectangle', 'name': 'lamp', 'x': 200, 'filled': true, 'visible-if': 'volts > 24'}," \
  " {'type': 'button', 'name': 'go', 'y': 90, 'on-release': [{'goto': 'setup'}]}]}, {'name': 'setup'}]}"

static const ApsisNode *
named (ApsisWorkspace *workspace, const char *role, const char *name)
{
  const ApsisNode *node = apsis_tree_find_named (apsis_workspace_get_root (workspace), role, name);

  assert_non_null (node);
  return node;
}

static ApsisWorkspace *
open_panel (const char *selected)
{
  g_autofree char *json = design_json (PANEL);
  ApsisWorkspace *workspace = window_open_text (json);

  if (selected != NULL)
    apsis_workspace_select (workspace, apsis_node_uid (named (workspace, "widget", selected)));
  window_settle ();
  return workspace;
}

static void
renaming_a_variable_updates_every_use (void **state)
{
  ApsisWorkspace *workspace = open_panel (NULL);

  window_activate ("win.page::behaviour");
  wait_for_text ("2 uses");
  window_fill ("table/field-name", "not valid");
  wait_for_text ("Its name must be letters");
  window_fill ("table/field-name", "supply");
  assert_string_equal (apsis_node_text (named (workspace, "widget", "shown"), "variable"), "supply");
  assert_string_equal (apsis_node_text (named (workspace, "widget", "lamp"), "visible-if"), "supply > 24");
  window_key ("ctrl+z");
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
}

static void
a_variable_s_form_follows_its_type (void **state)
{
  ApsisWorkspace *workspace = open_panel (NULL);

  window_activate ("win.page::behaviour");
  window_click ("tools/Add Variable");
  window_type ("owner");
  window_key ("Return");
  window_fill ("ApsisInspector/field-min", "0");
  assert_true (apsis_node_is_set (named (workspace, "variable", "owner"), "min"));
  window_click ("ApsisInspector/field-min");
  window_key ("ctrl+a BackSpace Return");
  assert_false (apsis_node_is_set (named (workspace, "variable", "owner"), "min"));
  window_choose ("ApsisInspector/field-type", "Text");
  window_fill ("ApsisInspector/field-length", "9");
  assert_null (window_lookup ("ApsisInspector/field-min"));
  assert_contains (window_save (workspace), "{ \"name\": \"owner\", \"type\": \"text\", \"length\": 9 }");
}

static void
expressions_are_completed_and_checked_as_they_are_typed (void **state)
{
  ApsisWorkspace *workspace = open_panel ("go");

  window_click ("field-enabled-if");
  window_type ("mo");
  wait_for_text ("There is no variable “mo”.");
  window_key ("Tab");
  window_type (" == '");
  window_key ("Down Down Return Return");
  assert_string_equal (apsis_node_text (named (workspace, "widget", "go"), "enabled-if"), "mode == 'CC'");
  assert_false (window_shows ("at character"));
  wait_until (window_lookup ("layers/needs-host") != NULL);
}

static void
a_widget_makes_its_variable (void **state)
{
  ApsisWorkspace *workspace = open_panel ("bar");

  window_click ("field-variable");
  window_type ("level");
  wait_for_text ("New variable “level”");
  window_key ("Tab");
  assert_string_equal (apsis_node_text (named (workspace, "widget", "bar"), "variable"), "level");
  assert_true (apsis_node_number (named (workspace, "variable", "level"), "max") == 30);
  assert_false (apsis_node_is_set (named (workspace, "widget", "bar"), "max"));
  assert_string_equal (apsis_node_text (named (workspace, "variable", "level"), "sample"), "20");
}

static void
another_look_lists_only_what_it_changes (void **state)
{
  ApsisWorkspace *workspace = open_panel ("shown");

  window_click ("field-when/add");
  window_fill ("field-when/field-if", "volts > 20");
  assert_null (window_lookup ("field-when/field-inverse"));
  window_choose ("override", "Inverse");
  assert_contains (window_save (workspace), "{ \"if\": \"volts > 20\", \"inverse\": true }");
  window_click ("Leave It as It Is");
  assert_contains (window_save (workspace), "{ \"if\": \"volts > 20\" }");
}

static GBytes *
capture_canvas (void)
{
  g_autoptr (ApsisPicture) picture = window_capture (window_find ("ApsisCanvas"));

  return apsis_picture_encode_png (picture);
}

static void
the_canvas_previews_a_state_that_is_not_saved (void **state)
{
  ApsisWorkspace *workspace = open_panel (NULL);
  g_autoptr (GBytes) usual = NULL, tried = NULL, sampled = NULL, again = NULL;

  window_click ("state_tab");
  usual = capture_canvas ();
  window_fill ("state-volts", "28");
  tried = capture_canvas ();
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
  window_click ("Show the Samples Again");
  again = capture_canvas ();
  apsis_document_set (apsis_workspace_get_document (workspace), apsis_node_uid (named (workspace, "variable", "volts")),
                      "sample", g_variant_new_string ("28"));
  window_settle ();
  sampled = capture_canvas ();
  assert_false (g_bytes_equal (tried, usual));
  assert_true (g_bytes_equal (tried, sampled));
  assert_true (g_bytes_equal (again, usual));
}

static void
the_map_shows_what_leads_where (void **state)
{
  ApsisWorkspace *workspace = open_panel (NULL);

  window_activate ("design.add-popup::confirm");
  assert_true (apsis_node_bool (named (workspace, "screen", "confirm"), "popup"));
  window_activate ("win.page::behaviour");
  window_click ("Map of the Screens");
  assert_string_equal (gtk_widget_get_tooltip_text (window_find ("map-home")), "go → setup");
  window_click ("map-setup");
  assert_string_equal (apsis_workspace_get_page (workspace), "design");
  assert_int_equal (apsis_workspace_get_screen (workspace), apsis_node_uid (named (workspace, "screen", "setup")));
}

static void
a_number_typed_into_a_new_label_is_its_sample (void **state)
{
  ApsisWorkspace *workspace = open_panel (NULL);
  const ApsisNode *label;

  window_activate ("design.add::label");
  window_activate ("design.edit");
  window_type ("21.5 V");
  window_key ("Return");
  label = named (workspace, "widget", "label");
  assert_false (apsis_node_is_set (label, "text"));
  assert_string_equal (apsis_node_text (label, "sample"), "21.5");
  assert_string_equal (apsis_node_text (label, "format"), "0.0");
  assert_string_equal (apsis_node_text (label, "unit"), " V");
}

static void
an_action_takes_a_variable (void **state)
{
  ApsisWorkspace *workspace = open_panel ("go");

  window_choose ("field-on-press/add", "Set a value");
  window_fill ("field-set", "volts");
  window_fill ("field-to", "volts + 1");
  assert_contains (window_save (workspace), "{ \"set\": \"volts\", \"to\": \"volts + 1\" }");
}

static void
add_menu_item (const char *text)
{
  window_click ("field-items/Add an Item");
  window_type (text);
  window_key ("Return");
}

static char *
dup_outline (const ApsisNode *holder)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < apsis_node_count (holder, "items"); i++)
    {
      const ApsisNode *item = apsis_node_child (holder, "items", i);
      g_autofree char *inner = dup_outline (item);

      g_string_append_printf (out, "%s(%s)", apsis_node_text (item, "text"), inner);
    }
  return g_string_free (out, FALSE);
}

static void
assert_outline (ApsisWorkspace *workspace, const char *expected)
{
  g_autofree char *outline = dup_outline (named (workspace, "widget", "menu"));

  assert_string_equal (outline, expected);
}

static void
a_menu_is_edited_as_a_tree (void **state)
{
  ApsisWorkspace *workspace = open_panel (NULL);

  window_activate ("design.add::menu");
  window_click ("field-items/Item 1");
  add_menu_item ("Mode");
  window_fill ("field-items/field-variable", "mode");
  window_click ("Put It Into the Item Above");
  add_menu_item ("Reset");
  assert_outline (workspace, "Item 1(Mode()Reset())Item 2()Item 3()");
  assert_contains (window_save (workspace), "{ \"text\": \"Mode\", \"variable\": \"mode\" }");
  window_click ("field-items/Move Up");
  assert_outline (workspace, "Item 1(Reset()Mode())Item 2()Item 3()");
  window_click ("Take It Out of Its Submenu");
  window_click ("field-items/Move Down");
  assert_outline (workspace, "Item 1(Mode())Item 2()Reset()Item 3()");
  window_click ("field-items/Item 1");
  window_click ("field-items/Remove");
  assert_outline (workspace, "Item 2()Reset()Item 3()");
  window_key ("ctrl+z");
  assert_outline (workspace, "Item 1(Mode())Item 2()Reset()Item 3()");
}

static void
the_first_click_in_a_cell_edits_it (void **state)
{
  ApsisWorkspace *workspace = open_panel (NULL);

  window_activate ("win.page::behaviour");
  window_click ("tools/Add Variable");
  window_fill ("table/field-max", "77");
  assert_true (apsis_node_number (named (workspace, "variable", "volts"), "max") == 77);
}

static void
a_label_hands_its_unit_and_decimals_over (void **state)
{
  g_autofree char *json = design_json (
      "{'apsis': 2, 'display': {'model': 'GLT240128'}, 'screens': [{'widgets': [{'type': 'label', 'name': 'shown',"
      " 'format': '0', 'unit': ' C', 'sample': 182, 'variable': 'temp'}]}]}");
  ApsisWorkspace *workspace = window_open_text (json);

  apsis_workspace_select (workspace, apsis_node_uid (named (workspace, "widget", "shown")));
  window_click ("field-variable/GtkEntry");
  window_key ("Down");
  wait_for_text ("New variable “temp”");
  window_key ("End");
  window_key ("BackSpace");
  wait_for_text ("New variable “tem”");
  window_type ("p");
  wait_for_text ("New variable “temp”");
  window_key ("Tab");
  assert_int_equal (apsis_node_int (named (workspace, "variable", "temp"), "decimals"), 0);
  assert_string_equal (apsis_node_text (named (workspace, "variable", "temp"), "unit"), " C");
  assert_false (apsis_node_is_set (named (workspace, "widget", "shown"), "unit"));
  assert_false (apsis_node_is_set (named (workspace, "widget", "shown"), "format"));
}

static void
a_choice_is_renamed_key_by_key (void **state)
{
  ApsisWorkspace *workspace = open_panel ("go");

  window_fill ("field-enabled-if", "mode == 'CV'");
  window_activate ("win.page::behaviour");
  apsis_workspace_reveal (workspace, apsis_node_uid (named (workspace, "variable", "mode")));
  window_click ("ApsisVariableTable/field-choices");
  window_key ("ctrl+Home Delete Delete");
  window_type ("CCx");
  assert_string_equal (apsis_node_text (named (workspace, "variable", "mode"), "value"), "CCx");
  assert_string_equal (apsis_node_text (named (workspace, "widget", "go"), "enabled-if"), "mode == 'CCx'");
  window_key ("ctrl+z");
  assert_string_equal (apsis_node_text (named (workspace, "widget", "go"), "enabled-if"), "mode == 'CV'");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (renaming_a_variable_updates_every_use),
    window_test (a_variable_s_form_follows_its_type),
    window_test (expressions_are_completed_and_checked_as_they_are_typed),
    window_test (a_widget_makes_its_variable),
    window_test (another_look_lists_only_what_it_changes),
    window_test (the_canvas_previews_a_state_that_is_not_saved),
    window_test (the_map_shows_what_leads_where),
    window_test (an_action_takes_a_variable),
    window_test (a_menu_is_edited_as_a_tree),
    window_test (a_number_typed_into_a_new_label_is_its_sample),
    window_test (the_first_click_in_a_cell_edits_it),
    window_test (a_label_hands_its_unit_and_decimals_over),
    window_test (a_choice_is_renamed_key_by_key),
  };

  return window_run_tests (tests);
}
