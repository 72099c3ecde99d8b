/* A component that is edited in place has no screen above its widgets. All that works on a screen must work there. */
#include "design.h"

#define DESIGN                                                                                                         \
  "{'apsis':2,'name':'test','display':{'model':'GTT43A'},'variables':[{'name':'volts'}],'components':["                \
  "{'name':'lamp','widgets':[{'type':'rectangle','name':'glass','width':9,'height':9,'visible-if':'volts > 1'}]},"     \
  "{'name':'card','width':200,'height':120,'widgets':[{'type':'label','name':'count','width':60,'height':30,"          \
  "'text':'1'},{'type':'button','name':'more','text':'+','x':70,'y':7,'width':40,'height':34},"                        \
  "{'type':'group','name':'pair','widgets':[" BOX (                                                                    \
      "dot", 5, 60, 20,                                                                                                \
      20) "]},"                                                                                                        \
          "{'type':'instance','component':'lamp','name':'sign','x':150,'y':90}]}],"                                    \
          "'screens':[{'name':'home','widgets':[{'type':'instance','component':'card','name':'left','x':20,'y':20},"   \
          "{'type':'button','name':'go','text':'Go','x':300,'y':10,'width':90,'height':40,"                            \
          "'on-release':[{'set':'left_count','value':'5'}]}]},{'name':'other'}]}"

static void
choose (const char *names)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);
  g_autoptr (GArray) uids = apsis_selection_new ();

  for (char **name = list; *name != NULL; name++)
    apsis_selection_toggle (uids, apsis_node_uid (named (*name)));
  apsis_workspace_set_selection (workspace, (const guint *) (gpointer) uids->data, uids->len);
}

static void
open_design (void)
{
  g_autofree char *json = g_strdup (DESIGN);

  window_open_text (g_strdelimit (json, "'", '"'));
  use_newest_window ();
}

static void
enter_card (void)
{
  apsis_workspace_reveal (workspace, apsis_node_uid (named ("count")));
  assert_string_equal (apsis_node_name (apsis_workspace_get_holder (workspace)), "card");
}

static const char *
card_layers (void)
{
  return names_in (apsis_node_child_named (apsis_workspace_get_root (workspace), "components", "card"), "widgets",
                   FALSE);
}

static void
groups_restacks_and_renames (void **state)
{
  GtkWidget *row;

  open_design ();
  window_double_click_at (AT (50, 35));
  window_key ("ctrl+a ctrl+g");
  assert_string_equal (card_layers (), "group(count more pair(dot) sign)");
  window_key ("ctrl+z");
  window_click ("ApsisLayerList/sign");
  row = gtk_widget_get_parent (window_find ("ApsisLayerList/more"));
  window_drag (window_find ("ApsisLayerList/sign"), 8, 8, row, 100, gtk_widget_get_height (row) * 0.9);
  assert_string_equal (card_layers (), "count sign more pair(dot)");
  window_click ("ApsisLayerList/count");
  window_key ("F2");
  window_type ("more");
  window_key ("Return");
  wait_for_text ("The name “more” is taken.");
  window_key ("F2");
  window_type ("go");
  window_key ("Return");
  assert_string_equal (card_layers (), "go sign more pair(dot)");
  assert_contains (window_save (workspace), "\"set\": \"left_go\"");
}

/* The actions that take a parameter, and what finishes those that ask for something. */
static const struct
{
  const char *action, *parameter, *keys, *button;
  gboolean edits; /* whether it changes the project for the selection of everything */
} uses[] = {
  { .action = "design.nudge", .parameter = "(1, 2)", .edits = TRUE },
  { .action = "design.stretch", .parameter = "(9, 9)", .edits = TRUE },
  { .action = "design.align", .parameter = "'right'", .edits = TRUE },
  { .action = "design.distribute", .parameter = "'x'", .edits = TRUE },
  { .action = "design.same-size", .parameter = "'y'", .edits = TRUE },
  { .action = "design.order", .parameter = "'back'" },
  { .action = "design.group", .edits = TRUE },
  { .action = "design.ungroup", .edits = TRUE },
  { .action = "design.lock", .edits = TRUE },
  { .action = "design.hide", .edits = TRUE },
  { .action = "design.delete", .edits = TRUE },
  { .action = "design.cut", .edits = TRUE },
  { .action = "design.paste", .edits = TRUE },
  { .action = "design.duplicate", .edits = TRUE },
  { .action = "design.repeat", .parameter = "(2, 2, 1, 1)", .edits = TRUE },
  { .action = "design.ask-repeat", .button = "GtkWindowHandle/Repeat", .edits = TRUE },
  { .action = "design.add", .parameter = "'text'", .keys = "x Return", .edits = TRUE },
  { .action = "design.edit", .keys = "x Return" },
  { .action = "design.rename", .keys = "x Return" },
  { .action = "design.rename-screen", .keys = "x Return", .edits = TRUE },
  { .action = "design.select-next", .parameter = "1" },
  { .action = "design.link", .parameter = "'other'", .edits = TRUE },
  { .action = "design.link-new", .edits = TRUE },
  { .action = "design.add-popup", .parameter = "'confirm'", .edits = TRUE },
  { .action = "design.next-screen", .parameter = "1" },
  { .action = "design.move-screen", .parameter = "1", .edits = TRUE },
  { .action = "design.panel", .parameter = "'script'" },
  { .action = "component.make", .button = "Create", .edits = TRUE },
  { .action = "component.detach", .edits = TRUE },
  { .action = "component.place", .parameter = "'lamp'", .edits = TRUE },
  { .action = "component.show", .parameter = "'lamp'" },
  { .action = "component.delete", .parameter = "'card'", .edits = TRUE },
  { .action = NULL },
};

static void
answer (const char *button)
{
  window_click (button);
  wait_until (window_lookup ("AdwMessageDialog") == NULL);
  window_focus (apsis_workspace_get_window (workspace));
}

static void
try_action (GActionGroup *group, const char *prefix, const char *name, const char *selection, gboolean everything)
{
  ApsisDocument *document = apsis_workspace_get_document (workspace);
  g_autoptr (ApsisNode) before = apsis_node_ref (apsis_workspace_get_root (workspace));
  g_autofree char *action = g_strconcat (prefix, ".", name, NULL);
  gsize i = 0;

  while (uses[i].action != NULL && !g_str_equal (uses[i].action, action))
    i++;
  if ((g_action_group_get_action_parameter_type (group, name) != NULL) != (uses[i].parameter != NULL))
    fail_msg ("the table lacks a parameter for %s", action);
  enter_card ();
  choose (selection);
  gtk_widget_grab_focus (canvas);
  if (!g_action_group_get_action_enabled (group, name))
    {
      assert_false (everything && uses[i].edits);
      return;
    }
  g_action_group_activate_action (group, name,
                                  uses[i].parameter != NULL ? g_variant_new_parsed (uses[i].parameter) : NULL);
  window_settle ();
  if (uses[i].keys != NULL)
    window_key (uses[i].keys);
  if (uses[i].button != NULL)
    answer (uses[i].button);
  if (g_str_equal (name, "paste") || (everything && uses[i].edits))
    wait_until (!apsis_node_equal (before, apsis_workspace_get_root (workspace)));
  while (apsis_document_undo_label (document) != NULL)
    window_activate ("win.undo");
  assert_true (apsis_node_equal (before, apsis_workspace_get_root (workspace)));
}

static void
try_actions (const char *owner, const char *prefix)
{
  static const char *const selections[] = { "count more pair sign", "more", "sign", "count dot" };
  GActionGroup *group = g_object_get_data (G_OBJECT (window_find (owner)), prefix);
  g_auto (GStrv) names = g_action_group_list_actions (group);

  assert_non_null (names[0]);
  for (gsize i = 0; i < G_N_ELEMENTS (selections); i++)
    for (char **name = names; *name != NULL; name++)
      try_action (group, prefix, *name, selections[i], i == 0);
}

static void
every_action_runs_and_is_undone (void **state)
{
  open_design ();
  choose ("go");
  window_activate ("design.copy");
  try_actions ("ApsisDesignPage", "design");
  try_actions ("ApsisStage", "component");
}

static gboolean
is_marked (const char *row)
{
  for (GtkWidget *part = window_find (row); part != NULL; part = gtk_widget_get_next_sibling (part))
    if (g_str_equal (gtk_widget_get_name (part), "needs-host"))
      return gtk_widget_get_visible (part);
  return FALSE;
}

static void
an_instance_is_marked_if_its_widgets_need_a_host (void **state)
{
  open_design ();
  wait_until (is_marked ("ApsisLayerList/left"));
  enter_card ();
  wait_until (is_marked ("ApsisLayerList/sign"));
  assert_false (is_marked ("ApsisLayerList/count"));
}

static void
an_expression_knows_the_widgets_beside_it (void **state)
{
  open_design ();
  enter_card ();
  choose ("more");
  window_fill ("field-visible-if", "counter == '1'");
  wait_for_text ("There is no variable “counter”.");
  window_fill ("field-visible-if", "count == '1'");
  assert_false (apsis_bundle_has_errors (apsis_workspace_get_bundle (workspace)));
  wait_until (!window_shows ("There is no variable"));
}

static void
the_script_panel_selects_its_widgets (void **state)
{
  GtkTextBuffer *buffer;
  GtkTextIter start, found;

  open_design ();
  window_activate ("design.panel::script");
  buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (window_find ("ApsisScriptPanel/GtkSourceView")));
  for (int inside = 0; inside < 2; inside++)
    {
      if (inside)
        enter_card ();
      window_settle ();
      gtk_text_buffer_get_start_iter (buffer, &start);
      assert_true (gtk_text_iter_forward_search (&start, "// left_more", 0, &found, NULL, NULL));
      gtk_text_buffer_place_cursor (buffer, &found);
      assert_string_equal (apsis_node_name (sole ()), inside ? "more" : "left");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (groups_restacks_and_renames),
    window_test (an_instance_is_marked_if_its_widgets_need_a_host),
    window_test (an_expression_knows_the_widgets_beside_it),
    window_test (the_script_panel_selects_its_widgets),
    window_test (every_action_runs_and_is_undone),
  };

  return window_run_tests (tests);
}
