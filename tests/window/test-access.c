/* Every control that shows has a name for assistive technology. */
#include "harness.h"

static gboolean
is_control (GtkWidget *widget)
{
  return GTK_IS_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget)
         || GTK_IS_DROP_DOWN (widget) || GTK_IS_SWITCH (widget) || GTK_IS_SCALE (widget) || GTK_IS_TEXT_VIEW (widget)
         || GTK_IS_ENTRY (widget) || GTK_IS_SEARCH_ENTRY (widget) || GTK_IS_SPIN_BUTTON (widget);
}

static gboolean
shows_words (GtkWidget *widget)
{
  gboolean found = GTK_IS_LABEL (widget) && *gtk_label_get_text (GTK_LABEL (widget)) != '\0';

  for (GtkWidget *child = gtk_widget_get_first_child (widget); !found && child != NULL;
       child = gtk_widget_get_next_sibling (child))
    found = gtk_widget_get_mapped (child) && shows_words (child);
  return found;
}

/* GTK has a button labelled by its icon, which tells nobody anything. */
static gboolean
is_named (GtkWidget *widget)
{
  if (gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL))
    return TRUE;
  if (GTK_IS_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget))
    return shows_words (widget);
  return gtk_test_accessible_has_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static void
print_place (GtkWidget *widget)
{
  for (; widget != NULL; widget = gtk_widget_get_parent (widget))
    if (is_control (widget) || g_str_has_prefix (G_OBJECT_TYPE_NAME (widget), "Apsis"))
      print_error ("%s (%s) in ", gtk_widget_get_name (widget),
                   gtk_widget_get_tooltip_text (widget) != NULL ? gtk_widget_get_tooltip_text (widget) : "");
  print_error ("the window has no name.\n");
}

/* Counts the controls in @widget, and among them the nameless. The parts of a control are GTK's own. */
static void
survey (GtkWidget *widget, guint *controls, guint *nameless)
{
  if (!gtk_widget_get_mapped (widget))
    return;
  if (is_control (widget))
    {
      ++*controls;
      *nameless += !is_named (widget);
      if (!is_named (widget))
        print_place (widget);
      return;
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    survey (child, controls, nameless);
}

static guint
count_nameless (const char *window)
{
  guint controls = 0, nameless = 0;

  window_settle ();
  survey (window_find (window), &controls, &nameless);
  assert_true (controls > 0);
  return nameless;
}

static void
every_page_names_its_controls (void **state)
{
  static const char *const examples[] = { "server", "thermostat" };
  static const char *const sections[] = { "Files", "Settings", "Traffic", "Check" };
  guint nameless = 0;

  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      ApsisWorkspace *workspace = window_open_example (examples[i]);
      g_autoptr (GPtrArray) widgets = apsis_tree_collect (apsis_workspace_get_root (workspace), "widget");
      g_autoptr (GHashTable) kinds = g_hash_table_new (NULL, NULL);

      nameless += count_nameless ("ApsisWindow");
      for (guint k = 0; k < widgets->len; k++)
        if (g_hash_table_add (kinds, (gpointer) apsis_node_kind (widgets->pdata[k])))
          {
            apsis_workspace_reveal (workspace, apsis_node_uid (widgets->pdata[k]));
            nameless += count_nameless ("ApsisWindow");
          }
      window_activate ("win.page::scripts");
      window_click ("ApsisScriptsPage/frame");
      nameless += count_nameless ("ApsisWindow");
      window_activate ("win.page::assets");
      nameless += count_nameless ("ApsisWindow");
      apsis_workspace_reveal (workspace,
                              apsis_node_uid (apsis_node_child (apsis_workspace_get_root (workspace), "images", 0)));
      nameless += count_nameless ("ApsisWindow");
      window_activate ("win.page::display");
      window_click ("Built-in virtual display");
      for (guint k = 0; k < G_N_ELEMENTS (sections); k++)
        {
          g_autofree char *tab = g_strconcat ("section_switcher/", sections[k], NULL);

          window_click (tab);
          nameless += count_nameless ("ApsisWindow");
        }
      window_click ("Run");
      nameless += count_nameless ("ApsisWindow");
    }
  assert_int_equal (nameless, 0);
}

static void
tab_goes_round_the_design_page (void **state)
{
  GtkWindow *window = apsis_workspace_get_window (window_open_example ("thermostat"));
  GtkWidget *canvas = window_find ("ApsisCanvas");
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);

  for (guint presses = 0; presses == 0 || gtk_window_get_focus (window) != canvas; presses++)
    {
      assert_true (presses < 200);
      window_key ("Tab");
      g_hash_table_add (reached, gtk_window_get_focus (window));
    }
  assert_true (g_hash_table_contains (reached, window_find ("ApsisKeyPanel/expander")));
  assert_true (g_hash_table_contains (reached, window_find ("Export")));
}

static void
every_dialog_names_its_controls (void **state)
{
  static const char *const dialogs[][2] = { { "win.new", "ApsisNewDialog" },
                                            { "win.export", "ApsisExportDialog" },
                                            { "win.deploy", "ApsisDeployDialog" },
                                            { "win.retarget", "ApsisRetargetDialog" },
                                            { "win.virtual-display", "ApsisVirtualWindow" } };
  guint nameless;

  window_open_welcome ();
  nameless = count_nameless ("ApsisWindow");
  window_open_example ("server");
  for (guint i = 0; i < G_N_ELEMENTS (dialogs); i++)
    {
      window_activate (dialogs[i][0]);
      nameless += count_nameless (dialogs[i][1]);
      gtk_window_destroy (GTK_WINDOW (window_find (dialogs[i][1])));
    }
  assert_int_equal (nameless, 0);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { window_test (every_page_names_its_controls),
                                      window_test (tab_goes_round_the_design_page),
                                      window_test (every_dialog_names_its_controls) };

  return window_run_tests (tests);
}
