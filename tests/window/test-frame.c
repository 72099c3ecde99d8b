/* What surrounds the canvas: it keeps its size, takes every click, and leaves the focus in the page. */
#include "design.h"

#include "compiler/compiler.h"

static void
the_focus_follows_to_a_new_page (void **state)
{
  static const char *const pages[] = { "Behaviour", "Assets", "Scripts", "Display" };

  open_widgets (THREE);
  window_click_at (AT (20, 17), 1);
  window_key ("Right");
  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autofree char *tab = g_strconcat ("switcher/", pages[i], NULL);
      GtkWidget *focus;

      window_click (tab);
      window_settle ();
      focus = gtk_window_get_focus (apsis_workspace_get_window (workspace));
      assert_true (focus == NULL || gtk_widget_get_ancestor (focus, ADW_TYPE_HEADER_BAR) == NULL);
      window_click ("switcher/Design");
    }
  window_click ("switcher/Behaviour");
  window_key ("Return");
  assert_int_equal (apsis_node_int (named ("a"), "x"), 11);
}

static void
a_tab_takes_clicks_up_to_its_edge (void **state)
{
  GtkPaned *split;
  int position;

  open_widgets (THREE);
  window_click_at (window_find ("state_tab"), 10, 0, 1);
  assert_true (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (window_find ("state_tab"))));
  window_click_at (window_find ("problems_tab"), -6, 10, 1);
  assert_true (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (window_find ("problems_tab"))));
  split = GTK_PANED (window_find ("panel_split"));
  position = gtk_paned_get_position (split);
  window_drag (GTK_WIDGET (split), 400, position + 2, GTK_WIDGET (split), 400, position - 48);
  assert_in_range (gtk_paned_get_position (split), position - 51, position - 49);
}

static void
no_selection_changes_the_width_of_the_canvas (void **state)
{
  int width;

  open_screens ("GTT43A", "{'name':'home','widgets':[{'type':'group','name':'g','widgets':[" THREE "]}]}");
  window_find ("ApsisInspector/field-name");
  width = gtk_widget_get_width (canvas);
  window_click ("ApsisLayerList/g");
  window_find ("ApsisInspector/Width");
  assert_int_equal (gtk_widget_get_width (canvas), width);
  for (const ApsisKind *const *kind = apsis_widget_family.kinds; *kind != NULL; kind++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_new (*kind);

      apsis_document_insert (apsis_workspace_get_document (workspace), apsis_node_uid (screen_at (0)), "widgets", -1,
                             widget);
      apsis_workspace_select (workspace, apsis_node_uid (widget));
      window_settle ();
      if (gtk_widget_get_width (canvas) != width)
        fail_msg ("a %s takes %d pixels from the canvas", (*kind)->name, width - gtk_widget_get_width (canvas));
    }
}

static void
a_popup_says_what_it_is_shown_over (void **state)
{
  open_widgets (THREE);
  window_activate ("design.add-popup::empty");
  window_find ("field-over/Start screen");
  window_find ("field-background-screen/None");
}

static void
note_passed (gpointer passed)
{
  *(gboolean *) passed = TRUE;
}

/* Holds the button until GTK's own timer for a double click has run out. */
static void
click_slowly (const char *what)
{
  gboolean passed = FALSE;
  int interval;

  g_object_get (gtk_settings_get_default (), "gtk-double-click-time", &interval, NULL);
  window_settle ();
  /* GTK finds the widget under the pointer only once that has moved within the popover. */
  window_move_to (window_find (what), 4, 6);
  window_move_to (window_find (what), 6, 6);
  g_object_set (gtk_settings_get_default (), "gtk-double-click-time", 1, NULL);
  window_press (1);
  g_object_set (gtk_settings_get_default (), "gtk-double-click-time", interval, NULL);
  g_timeout_add_once (2, note_passed, &passed);
  wait_until (passed);
  window_release (1);
}

static void
a_slow_click_chooses_from_a_list (void **state)
{
  open_widgets ("{'type':'label','name':'shown'},{'type':'bargraph','name':'temp','y':40},"
                "{'type':'bargraph','name':'time','y':80}");
  window_click ("ApsisLayerList/shown");
  window_click ("field-variable");
  window_type ("te");
  click_slowly ("field-variable/GtkListBox/temp");
  assert_string_equal (apsis_node_text (named ("shown"), "variable"), "temp");
  window_key ("ctrl+a");
  window_type ("ti");
  window_click ("field-variable/GtkListBox/time");
  assert_string_equal (apsis_node_text (named ("shown"), "variable"), "time");
  window_activate ("design.add-popup::empty");
  window_click ("field-over");
  click_slowly ("field-over/GtkListBox/home");
  assert_string_equal (apsis_node_text (screen_at (1), "over"), "home");
}

static void
assert_whole (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget))
    assert_false (pango_layout_is_ellipsized (gtk_label_get_layout (GTK_LABEL (widget))));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_mapped (child))
      assert_whole (child);
}

static void
tools_give_way_before_their_names_are_cut (void **state)
{
  open_screens ("GTT43A", "{'name':'home'}");
  window_find ("tool-line");
  gtk_paned_set_position (GTK_PANED (window_find ("left_split")), 480);
  window_settle ();
  assert_whole (window_find ("ApsisPalette"));
  assert_null (window_lookup ("tool-line"));
  window_key ("l");
  window_find ("tool-line");
  assert_whole (window_find ("ApsisPalette"));
}

static void
every_drawn_symbol_takes_the_colour_of_the_text (void **state)
{
  static const char folder[] = "/app/apsis/icons/16x16/actions/";
  g_auto (GStrv) names = g_resources_enumerate_children (folder, 0, NULL);

  assert_non_null (names);
  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *path = g_strconcat (folder, *name, NULL);
      g_autoptr (GdkTexture) texture = gdk_texture_new_from_resource (path);
      guint32 pixels[16 * 16], all = 0;

      assert_true (gdk_texture_get_width (texture) == 16 && gdk_texture_get_height (texture) == 16);
      gdk_texture_download (texture, (guchar *) pixels, 16 * sizeof *pixels);
      for (guint i = 0; i < G_N_ELEMENTS (pixels); i++)
        all |= pixels[i];
      assert_int_equal (all, 0xFF000000);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (the_focus_follows_to_a_new_page),
    window_test (a_tab_takes_clicks_up_to_its_edge),
    window_test (no_selection_changes_the_width_of_the_canvas),
    window_test (a_popup_says_what_it_is_shown_over),
    window_test (a_slow_click_chooses_from_a_list),
    window_test (tools_give_way_before_their_names_are_cut),
    window_test (every_drawn_symbol_takes_the_colour_of_the_text),
  };

  return window_run_tests (tests);
}
