/* How long each kind of edit holds up the real window, with 2,000 widgets on one of 50 screens. */
#include "bench.h"
#include "window/harness.h"
#include "workload.h"

#include "editing/layout.h"
#include "inspector/field.h"
#include "project/json.h"

#include <time.h>

#define N_SCREENS 50
#define CROWD 2000
#define USUAL 100
#define MARK 0.33

static ApsisWorkspace *workspace;
static GPollFunc real_poll;
static double woke, longest;

static double
thread_time (void)
{
  struct timespec time;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &time);
  return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

/* A stall lasts from the edit until the main loop has nothing left to do, and so may wait. What the whole project's
 * bundle causes, when that arrives, is a stall of its own. */
static gint
timed_poll (GPollFD *fds, guint count, gint timeout)
{
  gint ready;

  if (timeout == 0)
    return real_poll (fds, count, timeout);
  longest = MAX (longest, thread_time () - woke);
  ready = real_poll (fds, count, timeout);
  woke = thread_time ();
  return ready;
}

static void
ring (gpointer rung)
{
  *(gboolean *) rung = TRUE;
}

static void
come_to_rest (void)
{
  do
    {
      gboolean rung = FALSE;

      longest = MAX (longest, thread_time () - woke);
      g_timeout_add_once (250, ring, &rung);
      while (!rung)
        g_main_context_iteration (NULL, TRUE);
    }
  while (g_main_context_pending (NULL));
}

static void
begin (void)
{
  come_to_rest ();
  longest = 0;
  woke = thread_time ();
}

static void
end (const char *what)
{
  come_to_rest ();
  bench_at_most (what, longest, MARK, "s");
}

static void
await_bundle (void)
{
  begin ();
  while (apsis_workspace_is_compiling (workspace))
    come_to_rest ();
  end ("The whole project's bundle arrives");
}

static void
activate (const char *what, const char *detailed)
{
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;

  assert_true (g_action_parse_detailed_name (detailed, &name, &target, NULL));
  begin ();
  assert_true (gtk_widget_activate_action_variant (GTK_WIDGET (apsis_workspace_get_window (workspace)), name, target));
  end (what);
}

static void
edit (const char *what, const char *detailed)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (apsis_workspace_get_root (workspace));

  activate (what, detailed);
  assert_ptr_not_equal (apsis_workspace_get_root (workspace), before);
}

static void
type (const char *what, const char *name, GVariant *value)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (apsis_workspace_get_root (workspace));
  ApsisField *field = APSIS_FIELD (window_find (name));

  begin ();
  apsis_field_set (field, value, FALSE);
  end (what);
  assert_ptr_not_equal (apsis_workspace_get_root (workspace), before);
}

static void
open_crowded_project (void)
{
  g_autoptr (ApsisNode) project = workload_project (N_SCREENS, USUAL);
  g_autoptr (ApsisNode) crowded = workload_project (1, CROWD);
  g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (crowded, "screens", 0));
  g_autofree char *text = NULL;

  /* The workload's rows run on below the display; here they lie on it, in layers. */
  for (guint i = 0; i < CROWD; i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_node_child (screen, "widgets", i));

      apsis_node_set_int (&widget, "y", apsis_node_int (widget, "y") % 480);
      apsis_node_set_child (&screen, "widgets", i, widget);
    }
  apsis_node_set_child (&project, "screens", 0, screen);
  text = apsis_project_print (project);
  workspace = window_open_text (text);
}

static void
edit_one_widget (void)
{
  begin ();
  apsis_workspace_select (workspace, apsis_node_uid (apsis_tree_find_named (apsis_workspace_get_root (workspace),
                                                                            "widget", "button-0-1994")));
  end ("One widget: select");
  edit ("One widget: nudge", "design.nudge((1,0))");
  type ("One widget: text", "field-text", g_variant_new_string ("Stop"));
  type ("One widget: rename", "field-name", g_variant_new_string ("stop"));
  edit ("One widget: duplicate", "design.duplicate");
  edit ("One widget: send to back", "design.order::back");
  edit ("One widget: delete", "design.delete");
  edit ("One widget: undo", "win.undo");
  edit ("One widget: add", "design.add::label");
}

static void
edit_all_widgets (void)
{
  activate ("All widgets: select", "design.select-all");
  edit ("All widgets: nudge", "design.nudge((1,0))");
  type ("All widgets: width", "field-width", g_variant_new_int32 (50));
  edit ("All widgets: undo", "win.undo");
  edit ("All widgets: group", "design.group");
  edit ("All widgets: ungroup", "design.ungroup");
  edit ("All widgets: delete", "design.delete");
  edit ("All widgets: undo deleting", "win.undo");
}

static void
edit_screens (void)
{
  type ("Screen: rename", "field-name", g_variant_new_string ("crowd"));
  type ("Screen: background", "field-background", g_variant_new_string ("#203040"));
  edit ("Screen: add", "design.add-screen");
  edit ("Screen: undo adding", "win.undo");
  edit ("Screen: duplicate", "design.duplicate-screen");
  edit ("Screen: delete", "design.delete-screen");
}

static void
measures_stalls (void **state)
{
  open_crowded_project ();
  real_poll = g_main_context_get_poll_func (NULL);
  g_main_context_set_poll_func (NULL, timed_poll);
  edit_one_widget ();
  await_bundle ();
  edit_all_widgets ();
  edit_screens ();
  await_bundle ();
  g_main_context_set_poll_func (NULL, real_poll);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { window_test (measures_stalls) };

  return window_run_tests (tests) != 0 ? EXIT_FAILURE : bench_status ();
}
