/* Live sync, alone and behind a connection. */
#include "bundle/preview.h"
#include "deploy/sync.h"
#include "session/connection.h"
#include "support/displays.h"

#define N_EDITS 1000
#define MAX_WIDGETS 12
#define PATIENCE (60 * G_USEC_PER_SEC)

#define MIXED                                                                                                          \
  "'screens': [ { 'name': 'home', 'widgets': ["                                                                        \
  "{ 'type': 'text', 'x': 2, 'y': 2, 'text': 'Boiler' },"                                                              \
  "{ 'type': 'label', 'x': 50, 'y': 2, 'width': 40, 'height': 10, 'text': '61' },"                                     \
  "{ 'type': 'bargraph', 'x': 2, 'y': 14, 'width': 50, 'height': 6, 'value': 40 },"                                    \
  "{ 'type': 'rectangle', 'x': 60, 'y': 14, 'width': 20, 'height': 12 },"                                              \
  "{ 'type': 'ellipse', 'x': 90, 'y': 4, 'width': 21, 'height': 21, 'filled': true },"                                 \
  "{ 'type': 'line', 'x1': 0, 'y1': 31, 'x2': 100, 'y2': 22 } ] } ]"
#define BUTTON                                                                                                         \
  "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'button', 'x': 10, 'y': 10, 'width': 60, 'height': 20,"       \
  "'text': 'Go', 'on-release': [ { 'goto': 'next' } ] } ] },"                                                          \
  "{ 'name': 'next', 'widgets': [ { 'type': 'text', 'x': 9, 'y': 50, 'text': 'Next' } ] } ]"

typedef struct
{
  ApsisVirtualDisplay *display;
  ApsisLink *link;
  ApsisSync *sync;
  ApsisCompiler *compiler;
  ApsisNode *project;
  ApsisBundle *bundle;
} Rig;

static void
rig_clear (Rig *rig)
{
  apsis_sync_free (rig->sync);
  apsis_link_free (rig->link);
  g_object_unref (rig->display);
  apsis_compiler_free (rig->compiler);
  apsis_node_unref (rig->project);
  apsis_bundle_unref (rig->bundle);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Rig, rig_clear)

static Rig
rig_new (const char *model, const char *firmware, const char *members, gboolean deployed)
{
  ApsisTarget target = test_target (model, firmware);
  Rig rig = { .project = test_project_parse (&target, members), .compiler = apsis_compiler_new () };

  rig.bundle = apsis_compiler_run (rig.compiler, rig.project, ".", NULL);
  rig.display = test_simulated_display_new (&target, deployed ? rig.bundle->files : NULL);
  rig.link = test_link_open (rig.display);
  /* At this rate a GLK empties its buffer more slowly than the line fills it. */
  assert_true (apsis_link_change_baud (rig.link, 115200, NULL));
  rig.sync = apsis_sync_new (rig.link);
  return rig;
}

/* Gives the bytes that it took. */
static gsize
show (Rig *rig)
{
  gsize before = apsis_link_get_bytes_sent (rig->link);
  g_autoptr (GError) error = NULL;

  apsis_bundle_unref (rig->bundle);
  rig->bundle = apsis_compiler_run (rig->compiler, rig->project, ".", NULL);
  if (apsis_sync_show (rig->sync, rig->bundle, rig->bundle->screens->pdata[0], FALSE, &error))
    apsis_link_drain (rig->link, &error);
  assert_no_error (error);
  return apsis_link_get_bytes_sent (rig->link) - before;
}

static void
change_widget (ApsisNode **widget, GRand *random, ApsisRect screen)
{
  const char *const numbers[] = { "x", "y", "x1", "y2", "width", "height" },
                    *name = numbers[g_rand_int_range (random, 0, G_N_ELEMENTS (numbers))];
  g_autofree char *text = g_strdup_printf ("%u °C", g_rand_int (random) >> g_rand_int_range (random, 12, 32));
  int choice = g_rand_int_range (random, 0, 6),
      limit = strchr (name, 'y') != NULL || *name == 'h' ? screen.height : screen.width;

  if (choice == 0 && apsis_node_has (*widget, "text"))
    apsis_node_set_text (widget, "text", text);
  else if (choice <= 1 && apsis_node_has (*widget, "value"))
    apsis_node_set_number (widget, "value", g_rand_int_range (random, 0, 101));
  else if (choice <= 1 && apsis_node_has (*widget, "filled"))
    apsis_node_set_bool (widget, "filled", !apsis_node_bool (*widget, "filled"));
  else if (choice == 2)
    apsis_node_set_text (widget, "colour",
                         g_str_equal (apsis_node_text (*widget, "colour"), "off") ? "#e08020" : "off");
  else if (!apsis_node_has (*widget, name))
    change_widget (widget, random, screen);
  else if (choice == 3)
    apsis_node_set_clamped (widget, name, apsis_node_int (*widget, name) + g_rand_int_range (random, 1, 5));
  else
    apsis_node_set_clamped (widget, name,
                            g_rand_int_range (random, 1, strlen (name) > 2 ? MIN (limit / 2, 60) : limit));
}

static void
edit_at_random (ApsisNode **project, GRand *random, ApsisRect bounds)
{
  g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (*project, "screens", 0));
  int count = (int) apsis_node_count (screen, "widgets"), index = g_rand_int_range (random, 0, count),
      choice = g_rand_int_range (random, 0, 20);
  g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_node_child (screen, "widgets", index));
  g_autoptr (ApsisNode) copy = apsis_node_duplicate (widget);

  if (choice == 0 && count < MAX_WIDGETS)
    apsis_node_insert (&screen, "widgets", -1, copy);
  /* The last few that are left keep every kind in play. */
  else if (choice == 1 && count > MAX_WIDGETS - 2)
    apsis_node_remove (&screen, "widgets", index);
  else if (choice == 2)
    {
      apsis_node_remove (&screen, "widgets", index);
      apsis_node_insert (&screen, "widgets", g_rand_int_range (random, 0, count), widget);
    }
  else
    {
      change_widget (&widget, random, bounds);
      apsis_node_set_child (&screen, "widgets", index, widget);
    }
  apsis_node_set_child (project, "screens", 0, screen);
}

static void
run_edits (const char *model, const char *firmware, gboolean deployed)
{
  g_auto (Rig) rig = rig_new (model, firmware, MIXED, deployed);
  g_autoptr (GRand) random = g_rand_new_with_seed (6);
  guint writes = test_status (rig.display).flash_writes;

  for (guint edit = 0; edit <= N_EDITS; edit++)
    {
      if (edit > 0)
        edit_at_random (&rig.project, random, apsis_target_bounds (&rig.bundle->target));
      show (&rig);
      if (edit % 10 == 0 && !test_display_shows (rig.display, rig.bundle, 0))
        fail_msg ("The screens differ after edit %u.", edit);
    }
  assert_int_equal (test_counters (rig.display).overruns, 0);
  /* Turning Remember off is itself saved. */
  if (rig.bundle->target.model->dialect == APSIS_DIALECT_GLK)
    assert_int_equal (test_status (rig.display).flash_writes, writes + 1);
}

static void
test_random_edits_on_256k (void **state)
{
  run_edits ("GLT240128", "8.6", FALSE);
}

static void
test_random_edits_on_16k_with_stored_font (void **state)
{
  run_edits ("GLK12232-25-SM", "8.0", TRUE);
}

static void
test_random_edits_on_gtt (void **state)
{
  run_edits ("GTT35A", "2.7", TRUE);
}

static void
test_moving_a_label_is_cheap (void **state)
{
  static const int places[][2] = { { 101, 40 }, { 101, 43 }, { 109, 48 }, { 90, 30 }, { 4, 100 }, { 170, 3 } };
  g_autoptr (GString) members = g_string_new ("'screens': [ { 'name': 'home', 'widgets': [");
  g_auto (Rig) rig = { 0 };

  for (int row = 0; row < 16; row++)
    g_string_append_printf (
        members, "{ 'type': 'text', 'x': 0, 'y': %d, 'text': '%02d Pack my box with five dozen big jugs.' },", 8 * row,
        row);
  g_string_append (members,
                   "{ 'type': 'label', 'x': 100, 'y': 40, 'width': 60, 'height': 10, 'text': 'Flow 61 °C' } ] } ]");
  rig = rig_new ("GLT240128", "8.6", members->str, FALSE);
  assert_true (show (&rig) > 3000);
  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      test_project_edit (&rig.project, 16, "x", g_variant_new_int32 (places[i][0]));
      test_project_edit (&rig.project, 16, "y", g_variant_new_int32 (places[i][1]));
      assert_in_range (show (&rig), 1, 200);
      assert_true (test_display_shows (rig.display, rig.bundle, 0));
    }
  assert_int_equal (show (&rig), 0);
}

static void
test_stored_font_makes_text_cheap (void **state)
{
  g_auto (Rig) rig = rig_new ("GLK12232-25-SM", "8.0", MIXED, TRUE);

  show (&rig);
  test_project_edit (&rig.project, 1, "text", g_variant_new_string ("62"));
  /* The cursor, one character, and the query that confirms them. */
  assert_int_equal (show (&rig), 4 + 1 + 4);
  assert_true (test_display_shows (rig.display, rig.bundle, 0));
}

static void
test_gtt_redraws_only_the_damage (void **state)
{
  g_auto (Rig) rig = rig_new ("GTT35A", "2.7", MIXED, FALSE);
  g_autoptr (ApsisStorage) card = NULL;

  test_project_edit (&rig.project, 2, "y", g_variant_new_int32 (100));
  show (&rig);
  test_project_edit (&rig.project, 2, "value", g_variant_new_double (90));
  assert_in_range (show (&rig), 1,
                   g_bytes_get_size (((ApsisBundleScreen *) rig.bundle->screens->pdata[0])->script) / 2);
  assert_true (test_display_shows (rig.display, rig.bundle, 0));
  card = test_display_dup_files (rig.display);
  assert_null (apsis_storage_get (card, "AUTOEXEC"));
}

static void
test_old_gtt_names_the_files_to_copy (void **state)
{
  g_auto (Rig) bare = rig_new ("GTT35A", "2.5", BUTTON, FALSE);
  g_auto (Rig) copied = rig_new ("GTT35A", "2.5", BUTTON, TRUE);

  show (&bare);
  assert_contains (apsis_sync_get_note (bare.sync), ".bmp");
  show (&copied);
  assert_null (apsis_sync_get_note (copied.sync));
  assert_true (test_display_shows (copied.display, copied.bundle, 0));
}

static gboolean
tick (gpointer data)
{
  return G_SOURCE_CONTINUE;
}

#define await(condition)                                                                                               \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    gint64 deadline = g_get_monotonic_time () + PATIENCE;                                                              \
    guint ticks = g_timeout_add (20, tick, NULL);                                                                      \
    while (!(condition) && g_get_monotonic_time () < deadline)                                                         \
      g_main_context_iteration (NULL, TRUE);                                                                           \
    g_source_remove (ticks);                                                                                           \
    assert_true (condition);                                                                                           \
  }                                                                                                                    \
  G_STMT_END

static ApsisConnection *
connect_to (ApsisVirtualDisplay *display)
{
  ApsisConnection *connection = apsis_connection_new ();

  assert_true (apsis_virtual_display_set_link (display, test_path (test_folder (), "port"), NULL));
  apsis_connection_open (connection, &(ApsisLinkOptions){ .port = apsis_virtual_display_get_port (display),
                                                          .expected = *apsis_virtual_display_get_target (display) });
  return connection;
}

static void
show_first (ApsisConnection *connection, ApsisBundle *bundle)
{
  apsis_connection_show (connection, bundle, ((ApsisBundleScreen *) bundle->screens->pdata[0])->node, FALSE);
}

static void
count (guint *counter)
{
  ++*counter;
}

static void
test_connection_drops_stale_edits_and_catches_up (void **state)
{
  ApsisTarget target = test_target ("GLT240128", "8.6");
  g_autoptr (ApsisVirtualDisplay) display = test_display_new (&target, NULL);
  g_autoptr (ApsisBundle) first = test_bundle_compile (&target, MIXED, NULL);
  g_autoptr (ApsisBundle) second = test_bundle_compile (&target, BUTTON, NULL);
  g_autoptr (ApsisConnection) connection = connect_to (display);
  guint syncs = 0;

  g_signal_connect_swapped (connection, "synced", G_CALLBACK (count), &syncs);
  /* The display cannot answer while its emulator is on loan. */
  apsis_virtual_display_lock (display);
  for (guint i = 0; i <= 100; i++)
    show_first (connection, i % 2 == 0 ? first : second);
  apsis_virtual_display_unlock (display);
  await (syncs > 0);
  assert_true (test_display_shows (display, first, 0));
  assert_int_equal (syncs, 1);
  assert_true (g_list_model_get_n_items (G_LIST_MODEL (apsis_connection_get_traffic (connection))) > 10);

  apsis_virtual_display_set_plugged (display, FALSE, NULL);
  await (apsis_connection_get_state (connection) == APSIS_CONNECTION_WAITING);
  assert_contains (apsis_connection_get_message (connection), "plugged in");
  show_first (connection, second);
  apsis_virtual_display_set_powered (display, TRUE);
  apsis_virtual_display_set_plugged (display, TRUE, NULL);
  await (syncs > 1);
  assert_true (test_display_shows (display, second, 0));

  test_display_feed (display, "fe fd 4d 4f 75 6e");
  await (syncs > 2);
  assert_true (test_display_shows (display, second, 0));
}

static void
keep_result (GObject *source, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

static void
test_connection_runs_and_cancels_jobs (void **state)
{
  ApsisTarget target = test_target ("GLT240128", "8.6");
  g_autoptr (ApsisVirtualDisplay) display = test_display_new (&target, NULL);
  g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, BUTTON, NULL);
  g_autoptr (ApsisConnection) connection = connect_to (display);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GAsyncResult) cancelled = NULL;
  g_autoptr (GAsyncResult) done = NULL;
  g_autoptr (GAsyncResult) late = NULL;
  g_autoptr (ApsisPlan) plan = NULL;
  g_autoptr (GError) error = NULL;
  guint reports = 0;

  g_signal_connect_swapped (connection, "notify::progress", G_CALLBACK (count), &reports);
  apsis_virtual_display_lock (display);
  apsis_connection_deploy (connection, bundle, 0, cancellable, keep_result, &cancelled);
  apsis_connection_deploy (connection, bundle, 0, NULL, keep_result, &done);
  g_cancellable_cancel (cancellable);
  apsis_virtual_display_unlock (display);
  await (done != NULL);
  assert_null (apsis_connection_plan_finish (connection, cancelled, &error));
  assert_true (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
  plan = apsis_connection_plan_finish (connection, done, NULL);
  assert_true (plan->n_changes > 0 && reports > 0 && test_display_holds (display, bundle->files));

  apsis_connection_close (connection);
  apsis_connection_plan (connection, bundle, NULL, keep_result, &late);
  await (late != NULL);
  g_clear_error (&error);
  assert_null (apsis_connection_plan_finish (connection, late, &error));
  assert_error_says (error, "No display is connected");
}

static void
test_run_mode_follows_the_real_display (void **state)
{
  for (guint i = 0; i < 2; i++)
    {
      ApsisTarget target = test_target (i == 0 ? "GLT240128" : "GTT35A", NULL);
      g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, BUTTON, NULL);
      g_autoptr (ApsisVirtualDisplay) real = test_display_new (&target, NULL);
      g_autoptr (ApsisVirtualDisplay) running = test_display_new (&target, bundle->files);
      g_autoptr (ApsisConnection) connection = connect_to (real);
      guint syncs = 0;

      g_signal_connect_swapped (connection, "synced", G_CALLBACK (count), &syncs);
      apsis_connection_follow (connection, running);
      show_first (connection, bundle);
      await (syncs > 0 && test_display_shows (real, bundle, 0));
      apsis_virtual_display_touch (real, APSIS_TOUCH_DOWN, 20, 20);
      apsis_virtual_display_touch (real, APSIS_TOUCH_UP, 20, 20);
      await (test_display_shows (running, bundle, 1) && test_display_shows (real, bundle, 1));
    }
}

static void
test_samples_reach_a_gtt_when_asked_for (void **state)
{
  g_auto (Rig) rig = rig_new ("GTT43A", NULL,
                              "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'strip-chart' },"
                              "{ 'type': 'gauge', 'x': 100, 'smooth': true, 'sample': 70 } ] } ]",
                              FALSE);

  for (guint i = 0; i < 3; i++)
    {
      g_autoptr (ApsisSurface) expected = apsis_bundle_render (rig.bundle, rig.bundle->screens->pdata[0], i != 1);
      g_autoptr (ApsisSurface) shown = NULL;

      assert_true (apsis_sync_show (rig.sync, rig.bundle, rig.bundle->screens->pdata[0], i != 1, NULL));
      assert_true (apsis_link_drain (rig.link, NULL));
      shown = apsis_virtual_display_dup_screen (rig.display);
      assert_same_surface (shown, expected);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_random_edits_on_256k),
    cmocka_unit_test (test_random_edits_on_16k_with_stored_font),
    cmocka_unit_test (test_random_edits_on_gtt),
    cmocka_unit_test (test_moving_a_label_is_cheap),
    cmocka_unit_test (test_stored_font_makes_text_cheap),
    cmocka_unit_test (test_gtt_redraws_only_the_damage),
    cmocka_unit_test (test_samples_reach_a_gtt_when_asked_for),
    cmocka_unit_test (test_old_gtt_names_the_files_to_copy),
    cmocka_unit_test (test_connection_drops_stale_edits_and_catches_up),
    cmocka_unit_test (test_connection_runs_and_cancels_jobs),
    cmocka_unit_test (test_run_mode_follows_the_real_display),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
