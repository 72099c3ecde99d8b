/* Deploying: what is sent, what is left alone, and what becomes of faults. */
#include "base/bytes.h"
#include "base/files.h"
#include "deploy/card-deploy.h"
#include "support/displays.h"

#define N_FAULTS 200
#define SEED 6

#define TWO_SCREENS                                                                                                    \
  "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'text', 'x': 2, 'y': 2, 'text': 'Hi' },"                      \
  "{ 'type': 'rectangle', 'x': 0, 'y': 20, 'width': 50, 'height': 4 } ] }, { 'name': 'other' } ]"
/* Text would bring a whole font file to a GTT. */
#define NO_TEXT                                                                                                        \
  "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'gradient', 'x': 2, 'y': 2, 'width': 40, 'height': 20 } ] }, { 'name': 'other' } ]"
#define OTHER_TEXT "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'text', 'x': 2, 'y': 2, 'text': 'Ho' } ] } ]"

static const char *const kinds[][2] = { { "GLT240128", "8.6" }, { "GLK12232-25-SM", "8.0" }, { "GTT35A", "2.7" } };

typedef struct
{
  ApsisVirtualDisplay *display;
  ApsisLink *link;
  ApsisBundle *bundle;
} Rig;

static void
rig_clear (Rig *rig)
{
  apsis_link_free (rig->link);
  g_object_unref (rig->display);
  apsis_bundle_unref (rig->bundle);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Rig, rig_clear)

static Rig
rig_new (guint kind, const ApsisStorage *files)
{
  ApsisTarget target = test_target (kinds[kind][0], kinds[kind][1]);
  Rig rig = { .display = test_simulated_display_new (&target, files),
              .bundle = test_bundle_compile (&target, kind == 2 ? NO_TEXT : TWO_SCREENS, NULL) };

  rig.link = test_link_open (rig.display);
  return rig;
}

static ApsisPlan *
deploy (Rig *rig, ApsisTransferFlags flags)
{
  g_autoptr (GError) error = NULL;
  ApsisPlan *plan = apsis_link_deploy (rig->link, rig->bundle, flags, &error);

  assert_no_error (error);
  assert_true (test_display_holds (rig->display, rig->bundle->files));
  assert_true (test_display_shows (rig->display, rig->bundle, 0));
  return plan;
}

static void
assert_refused (Rig *rig, int code, const char *words)
{
  g_autoptr (GError) error = NULL;

  assert_null (apsis_link_deploy (rig->link, rig->bundle, 0, &error));
  assert_error_says (error, words);
  assert_int_equal (error->code, code);
}

static void
put (ApsisStorage *files, const char *name, const char *bytes)
{
  g_autoptr (GBytes) contents = test_bytes (bytes);

  apsis_storage_put (files, name, contents);
}

static void
test_unchanged_project_writes_nothing (void **state)
{
  for (guint kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    {
      g_auto (Rig) rig = rig_new (kind, NULL);
      g_autoptr (ApsisPlan) first = deploy (&rig, 0);
      guint writes = test_status (rig.display).flash_writes;
      g_autoptr (ApsisPlan) second = deploy (&rig, 0);

      assert_int_equal (first->n_changes, apsis_storage_count (rig.bundle->files));
      assert_int_equal (first->bytes, apsis_storage_size (rig.bundle->files));
      assert_true (first->n_changes > 0 && writes >= first->n_changes);
      assert_int_equal (second->n_changes, 0);
      assert_int_equal (test_status (rig.display).flash_writes, writes);
      assert_int_equal (test_counters (rig.display).overruns, 0);
      if (kind != 1)
        assert_string_equal (g_array_index (first->steps, ApsisStep, first->steps->len - 1).name,
                             kind == 0 ? "script-0.bin" : "AUTOEXEC");
    }
}

static void
test_only_what_differs_is_sent (void **state)
{
  g_auto (Rig) rig = rig_new (0, NULL);
  g_autoptr (ApsisPlan) first = deploy (&rig, 0);
  g_autoptr (ApsisPlan) second = NULL;
  guint writes = test_status (rig.display).flash_writes;

  apsis_bundle_unref (rig.bundle);
  rig.bundle = test_bundle_compile (apsis_link_get_target (rig.link), OTHER_TEXT, NULL);
  second = deploy (&rig, 0);
  assert_in_range (second->n_changes, 1, second->steps->len - 1);
  assert_int_equal (second->n_foreign, 0);
  /* The start script is among the changes, and is first written as the notice. */
  assert_int_equal (g_array_index (second->steps, ApsisStep, second->steps->len - 1).action, APSIS_STEP_REPLACE);
  assert_int_equal (test_status (rig.display).flash_writes, writes + second->n_changes + 1);
}

static void
test_foreign_file_is_named_and_saved (void **state)
{
  g_autoptr (ApsisStorage) theirs = apsis_storage_new ();

  put (theirs, "script-0.bin", "fe 58 \"theirs\"");
  put (theirs, "bitmap-900.bin", "08 01 aa");
  {
    g_auto (Rig) rig = rig_new (0, theirs);
    g_autoptr (ApsisPlan) plan = apsis_link_plan (rig.link, rig.bundle, NULL);
    g_autoptr (ApsisPlan) done = NULL;
    g_autoptr (GBytes) saved = NULL;

    assert_int_equal (plan->n_foreign, 1);
    assert_int_equal (test_status (rig.display).flash_writes, 0);
    done = deploy (&rig, 0);
    saved = test_read (done->saved, "script-0.bin");
    assert_bytes (saved, "fe 58 \"theirs\"");
    apsis_storage_remove (theirs, "script-0.bin");
    assert_true (test_display_holds (rig.display, theirs));
  }
}

static void
test_stale_mask_is_removed (void **state)
{
  g_autoptr (ApsisStorage) theirs = apsis_storage_new ();
  g_autoptr (ApsisStorage) after = NULL;
  g_auto (Rig) rig = { 0 };

  put (theirs, "bitmap-mask-900.bin", "08 01 0f");
  put (theirs, "bitmap-mask-901.bin", "08 01 0f");
  rig = rig_new (0, theirs);
  put (rig.bundle->files, "bitmap-900.bin", "08 01 ff");
  apsis_plan_free (deploy (&rig, 0));
  after = test_display_dup_files (rig.display);
  assert_null (apsis_storage_get (after, "bitmap-mask-900.bin"));
  assert_non_null (apsis_storage_get (after, "bitmap-mask-901.bin"));
}

static void
test_fast_and_xmodem (void **state)
{
  g_auto (Rig) plain = rig_new (0, NULL);
  g_auto (Rig) rig = rig_new (0, NULL);
  g_autoptr (ApsisPlan) plan = NULL;

  put (plain.bundle->files, "bitmap-900.bin", "50 64 5a*1000");
  put (rig.bundle->files, "bitmap-900.bin", "50 64 5a*1000");
  apsis_plan_free (deploy (&plain, APSIS_TRANSFER_ECHO));
  plan = deploy (&rig, APSIS_TRANSFER_FAST);
  assert_int_equal (plan->baud, 115200);
  assert_int_equal (test_status (rig.display).baud, 19200);
  assert_int_equal (apsis_link_get_baud (rig.link), 19200);
  /* Without echoes, the display sends the files only once. */
  assert_true (test_counters (rig.display).sent + 900 < test_counters (plain.display).sent);
}

static void
test_full_filesystem (void **state)
{
  g_autoptr (ApsisStorage) theirs = apsis_storage_new ();
  g_autoptr (GBytes) file = test_bytes ("50 64 5a*1000");
  g_autoptr (GError) error = NULL;
  g_auto (Rig) rig = { 0 };

  put (theirs, "bitmap-100.bin", "77*15800");
  rig = rig_new (1, theirs);
  assert_refused (&rig, APSIS_LINK_FULL, "too full");
  assert_false (apsis_link_put_file (rig.link, "bitmap-5", file, 0, NULL, &error));
  assert_error_says (error, "filesystem is full");
  assert_int_equal (test_status (rig.display).flash_writes, 0);
}

static void
test_own_leftovers_make_room (void **state)
{
  g_auto (Rig) rig = rig_new (1, NULL);

  put (rig.bundle->files, "bitmap-100.bin", "ff ff 33*8129");
  apsis_plan_free (deploy (&rig, 0));
  apsis_storage_remove (rig.bundle->files, "bitmap-100.bin");
  put (rig.bundle->files, "bitmap-101.bin", "ff ff 44*8129");
  /* This firmware has no reset. */
  assert_refused (&rig, APSIS_LINK_NEEDS_RESTART, "Switch the display off and on");
  apsis_virtual_display_set_powered (rig.display, TRUE);
  apsis_virtual_display_wait (rig.display, G_USEC_PER_SEC);
  apsis_plan_free (deploy (&rig, 0));
}

static void
test_neither_a_put_file_nor_a_factory_slot_makes_room (void **state)
{
  g_autoptr (GBytes) large = test_bytes ("ff ff 55*8129");
  g_auto (Rig) one = rig_new (1, NULL);
  g_auto (Rig) other = rig_new (1, NULL);

  assert_true (apsis_link_put_file (one.link, "bitmap-100", large, 0, NULL, NULL));
  put (one.bundle->files, "bitmap-101.bin", "ff ff 44*8129");
  assert_refused (&one, APSIS_LINK_FULL, "too full");

  put (other.bundle->files, "bitmap-1.bin", "ff ff 66*8129");
  apsis_plan_free (deploy (&other, 0));
  apsis_storage_remove (other.bundle->files, "bitmap-1.bin");
  put (other.bundle->files, "bitmap-101.bin", "ff ff 44*8129");
  assert_refused (&other, APSIS_LINK_FULL, "too full");
}

static void
test_the_last_design_stops_drawing (void **state)
{
  g_auto (Rig) rig = rig_new (0, NULL);

  /* A label that scrolls a step each millisecond. */
  test_display_feed (rig.display, "fe 2f 05 00 40 20 48 00 00 01 00 00 00 01 00 fe 2e 05 \"on and on and on\" 00");
  apsis_plan_free (deploy (&rig, 0));
  apsis_emulator_advance (apsis_virtual_display_lock (rig.display), G_USEC_PER_SEC);
  apsis_virtual_display_unlock (rig.display);
  assert_true (test_display_shows (rig.display, rig.bundle, 0));
}

static void
test_a_new_baud_rate_waits_for_a_restart (void **state)
{
  g_auto (Rig) rig = rig_new (0, NULL);
  g_autoptr (ApsisPlan) plain = deploy (&rig, 0);
  g_autoptr (ApsisPlan) faster = NULL;

  apsis_bundle_unref (rig.bundle);
  rig.bundle =
      test_bundle_compile (apsis_link_get_target (rig.link), "'startup': { 'baud': '115200' }, " OTHER_TEXT, NULL);
  faster = deploy (&rig, APSIS_TRANSFER_FAST);
  assert_null (plain->note);
  assert_contains (faster->note, "Restart the display");
  assert_int_equal (test_status (rig.display).baud, 19200);
}

static void
test_copying_to_a_card_saves_their_autoexec (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, NO_TEXT, NULL);
  g_autoptr (GBytes) theirs = NULL;
  g_autofree char *saved = NULL;
  g_autofree char *saved_again = NULL;
  const char *card = test_folder ();

  test_write (card, "autoexec", "mine", -1);
  assert_true (apsis_card_export (card, bundle, NULL, TRUE, NULL, &saved, NULL));
  theirs = test_read (saved, "AUTOEXEC");
  assert_bytes (theirs, "\"mine\"");
  assert_true (apsis_card_export (card, bundle, NULL, FALSE, NULL, &saved_again, NULL));
  assert_null (saved_again);
}

static void
test_locked_filesystem (void **state)
{
  g_auto (Rig) rig = rig_new (0, NULL);

  test_display_feed (rig.display, "fe ca f5 a0 20");
  assert_refused (&rig, APSIS_LINK_LOCKED, "filesystem is locked");
  test_display_feed (rig.display, "fe ca f5 a0 00");
  apsis_plan_free (deploy (&rig, 0));
}

static void
test_wrong_display (void **state)
{
  g_auto (Rig) rig = rig_new (0, NULL);
  ApsisTarget older = test_target ("GLT240128", "8.4");

  apsis_bundle_unref (rig.bundle);
  rig.bundle = test_bundle_compile (&older, TWO_SCREENS, NULL);
  assert_refused (&rig, G_IO_ERROR_NOT_SUPPORTED, "is a GLT240128 8.6, but the project is for a GLT240128 8.4");
}

static void
test_card (void **state)
{
  ApsisTarget target = test_target ("GTT35A", "2.5");
  g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, TWO_SCREENS, NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, NULL);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (ApsisPlan) first = NULL;
  g_autoptr (ApsisPlan) second = NULL;
  g_autoptr (GBytes) autoexec = NULL;
  g_autoptr (GError) error = NULL;
  const char *card = test_folder ();

  assert_null (apsis_link_deploy (link, bundle, 0, &error));
  assert_error_says (error, "mass-storage mode");
  assert_true (apsis_link_enter_mass_storage (link, NULL)
               && apsis_virtual_display_drain (display, 30 * G_USEC_PER_SEC));
  assert_true (test_status (display).mass_storage);

  test_write (card, "autoexec", "theirs", -1);
  test_write (card, "SYSTEM/touchcal.dat", "kept", -1);
  first = apsis_card_deploy (card, bundle, NULL);
  second = apsis_card_plan (card, bundle, NULL);
  assert_int_equal (first->n_foreign, 1);
  assert_int_equal (second->n_changes, 0);
  autoexec = test_read (card, "autoexec");
  assert_true (g_bytes_equal (autoexec, apsis_storage_get (bundle->files, "AUTOEXEC")));
  assert_true (g_file_test (test_path (card, "SYSTEM/touchcal.dat"), G_FILE_TEST_EXISTS));
}

enum
{
  CANCEL = APSIS_FAULT_UNPLUG + 1,
  N_FAULT_TYPES
};

typedef struct
{
  ApsisBundle *bundles[G_N_ELEMENTS (kinds)];
  ApsisWireCounters lengths[G_N_ELEMENTS (kinds)]; /* of a deploy with no fault */
  int successes, failures;
} Faults;

typedef struct
{
  GCancellable *cancellable;
  gint64 left;
} Fuse;

static void
burn (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text, gpointer data)
{
  Fuse *fuse = data;

  fuse->left -= direction == APSIS_TO_DISPLAY ? (gint64) size : 0;
  if (fuse->left < 0)
    g_cancellable_cancel (fuse->cancellable);
}

static char *
deploy_through_fault (Faults *faults, ApsisVirtualDisplay *display, guint index)
{
  guint kind = index % G_N_ELEMENTS (kinds), type = index / G_N_ELEMENTS (kinds) % N_FAULT_TYPES;
  const ApsisBundle *bundle = faults->bundles[kind];
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED * N_FAULTS + index);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Fuse fuse = { .cancellable = cancellable, .left = G_MAXINT64 };
  ApsisFault fault = { .type = type,
                       .to_host = type < APSIS_FAULT_RESET && g_rand_boolean (random),
                       .value = g_rand_int_range (random, 1, 256) };
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisPlan) plan = NULL;
  g_autoptr (ApsisLink) link = apsis_link_open (&(ApsisLinkOptions){ .port = apsis_virtual_display_get_port (display),
                                                                     .expected = bundle->target,
                                                                     .observer = { .traffic = burn, .data = &fuse } },
                                                cancellable, &error);

  if (link == NULL)
    return g_strdup (error->message);
  fault.after =
      g_rand_int_range (random, 0, (int) (fault.to_host ? faults->lengths[kind].sent : faults->lengths[kind].received));
  /* The log has a file's bytes once, without their confirmations. */
  if (type == CANCEL)
    fuse.left = (gint64) fault.after / 2;
  else
    apsis_virtual_display_plan_fault (display, &fault);
  plan = apsis_link_deploy (link, bundle, index % 5 == 0 ? APSIS_TRANSFER_FAST : 0, &error);
  g_atomic_int_inc (plan != NULL ? &faults->successes : &faults->failures);

  if (type == CANCEL ? !g_cancellable_is_cancelled (cancellable) : test_counters (display).faults != 1)
    return g_strdup ("the fault did not happen");
  if (plan != NULL && !test_display_holds (display, bundle->files))
    return g_strdup ("a false success");
  if (plan == NULL && (error == NULL || strlen (error->message) < 10))
    return g_strdup ("a failure with no explanation");
  if (plan == NULL && type < APSIS_FAULT_UNPLUG)
    return g_strdup_printf ("fault %u after %u was not overcome: %s", type, (guint) fault.after, error->message);
  if (type != APSIS_FAULT_UNPLUG
      && test_status (display).baud != apsis_target_limit (&bundle->target, APSIS_LIMIT_DEFAULT_BAUD))
    return g_strdup ("the rate was not put back");
  return NULL;
}

static char *
run_fault (guint index, gpointer data)
{
  Faults *faults = data;
  const ApsisBundle *bundle = faults->bundles[index % G_N_ELEMENTS (kinds)];
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&bundle->target, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisLink) link = NULL;
  g_autoptr (ApsisPlan) plan = NULL;
  char *failure;

  failure = deploy_through_fault (faults, display, index);
  if (failure != NULL)
    return failure;
  if (!apsis_virtual_display_get_state (display).plugged)
    apsis_virtual_display_set_plugged (display, TRUE, NULL);
  link = test_link_try (display, NULL, &error);
  plan = link != NULL ? apsis_link_deploy (link, bundle, 0, &error) : NULL;
  if (plan == NULL)
    return g_strconcat ("the next deploy failed: ", error->message, NULL);
  return test_display_holds (display, bundle->files) ? NULL : g_strdup ("the next deploy was a false success");
}

static void
test_faults (void **state)
{
  Faults faults = { 0 };

  for (guint kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    {
      g_auto (Rig) rig = rig_new (kind, NULL);
      ApsisWireCounters before = test_counters (rig.display);

      apsis_plan_free (deploy (&rig, 0));
      faults.bundles[kind] = apsis_bundle_ref (rig.bundle);
      faults.lengths[kind] = (ApsisWireCounters){ .sent = test_counters (rig.display).sent - before.sent,
                                                  .received = test_counters (rig.display).received - before.received };
    }
  test_in_parallel (N_FAULTS, 1, run_fault, &faults);
  print_message ("%d verified successes, %d clear failures\n", faults.successes, faults.failures);
  assert_true (faults.successes > N_FAULTS / 2 && faults.failures > N_FAULTS / 5);
  for (guint kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    apsis_bundle_unref (faults.bundles[kind]);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_unchanged_project_writes_nothing),
    cmocka_unit_test (test_only_what_differs_is_sent),
    cmocka_unit_test (test_foreign_file_is_named_and_saved),
    cmocka_unit_test (test_stale_mask_is_removed),
    cmocka_unit_test (test_fast_and_xmodem),
    cmocka_unit_test (test_full_filesystem),
    cmocka_unit_test (test_own_leftovers_make_room),
    cmocka_unit_test (test_neither_a_put_file_nor_a_factory_slot_makes_room),
    cmocka_unit_test (test_the_last_design_stops_drawing),
    cmocka_unit_test (test_a_new_baud_rate_waits_for_a_restart),
    cmocka_unit_test (test_copying_to_a_card_saves_their_autoexec),
    cmocka_unit_test (test_locked_filesystem),
    cmocka_unit_test (test_wrong_display),
    cmocka_unit_test (test_card),
    cmocka_unit_test (test_faults),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
