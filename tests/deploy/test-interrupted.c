/* A redeploy that is cut off or cancelled leaves the old design, the new one or the notice, and says which. */
#include "deploy/deploy-dialect.h"
#include "protocol/writer.h"
#include "support/displays.h"

#define BUTTON(text, width, x, screen)                                                                                 \
  "{ 'type': 'button', 'text': '" text "', 'x': " #x ", 'y': 20, 'width': " #width ", 'height': 11,"                   \
  "'on-release': [ { 'goto': '" screen "' } ] }"
#define SCREEN(name, x)                                                                                                \
  "{ 'name': '" name "', 'widgets': [ { 'type': 'rectangle', 'x': " #x ", 'y': 0, 'width': 9, 'height': 9 } ] }"
#define START_AND_STOP BUTTON ("A", 12, 30, "running") "," BUTTON ("B", 14, 60, "stopped")
#define OLD_DESIGN                                                                                                     \
  "'screens': [ { 'name': 'home', 'widgets': [" START_AND_STOP                                                         \
  "] }," SCREEN ("running", 10) "," SCREEN ("stopped", 20) "]"
#define NEW_DESIGN                                                                                                     \
  "'screens': [ { 'name': 'home', 'widgets': [" BUTTON ("C", 16, 0, "menu") "," START_AND_STOP "] }," SCREEN (         \
      "menu", 40) "," SCREEN ("running", 11) "," SCREEN ("stopped", 21) "]"
#define N_BUTTONS 3
#define LOGO "10 02 f0 0f 0f f0"

typedef struct
{
  const char *model, *firmware;
  const char *seal;
  gboolean start_picture; /* whether the project has its own */
} Kind;

typedef enum
{
  OLD,
  NOTICE,
  NEW,
  N_OUTCOMES
} Outcome;

typedef struct
{
  const Kind *kind;
  ApsisTarget target;
  ApsisBundle *old, *new;
  ApsisStorage *before;
  char *behaviours[N_OUTCOMES];
  gboolean cancels;
  guint found[N_OUTCOMES];
} Trial;

static void
put (ApsisStorage *files, const char *name, const char *bytes)
{
  g_autoptr (GBytes) contents = test_bytes (bytes);

  apsis_storage_put (files, name, contents);
}

static ApsisBundle *
compile (const Trial *trial, const char *screens, const char *fingerprint)
{
  g_autoptr (GString) members = g_string_new (screens);
  ApsisBundle *bundle;

  if (trial->kind->start_picture)
    g_string_append (members, ", 'startup': { 'start-bitmap': true }");
  /* Text would bring a whole font file to a GTT. */
  for (const char *const *text = (const char *[]){ "'A'", "'B'", "'C'", NULL };
       apsis_target_can (&trial->target, APSIS_CAN_CARD) && *text != NULL; text++)
    g_string_replace (members, *text, "''", 0);
  bundle = test_bundle_compile (&trial->target, members->str, NULL);
  if (!apsis_target_can (&trial->target, APSIS_CAN_SCRIPTS))
    {
      put (bundle->files, "bitmap-40.bin", fingerprint);
      put (bundle->files, "bitmap-41.bin", fingerprint);
    }
  put (bundle->files, trial->kind->seal, fingerprint);
  put (bundle->seals, trial->kind->seal, "08 01 00");
  return bundle;
}

static void
record (GChecksum *sum, ApsisEmulator *emulator)
{
  const ApsisSurface *screen;
  g_autoptr (GBytes) output = NULL;

  apsis_emulator_settle (emulator);
  screen = apsis_emulator_get_screen (emulator);
  output = apsis_emulator_take_output (emulator);
  g_checksum_update (sum, (const guint8 *) screen->pixels,
                     (gssize) sizeof *screen->pixels * screen->width * screen->height);
  g_checksum_update (sum, g_bytes_get_data (output, NULL), (gssize) g_bytes_get_size (output));
}

/* Its first screen, and two pictures that differ between the designs. */
static void
draw_as_host (ApsisEmulator *emulator, const ApsisBundle *bundle)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  ApsisWriter out = apsis_writer (apsis_command_set (&bundle->target), bytes);

  apsis_glk_draw_bitmap (out, 40, 0, 60);
  apsis_glk_draw_bitmap (out, 41, 0, 70);
  apsis_emulator_feed_bytes (emulator, ((ApsisBundleScreen *) bundle->screens->pdata[0])->script);
  apsis_emulator_feed (emulator, bytes->data, bytes->len);
}

/* A digest of all that a unit with @files shows and says when it is powered up and each button is touched. Without
 * scripts, the buttons are those that a host draws for @host, which may be NULL. */
static char *
observe (const Trial *trial, const ApsisStorage *files, const ApsisBundle *host)
{
  gboolean scripts = apsis_target_can (&trial->target, APSIS_CAN_SCRIPTS);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&trial->target);
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  assert_true (apsis_emulator_load (emulator, files, NULL));
  for (int button = 0; button < N_BUTTONS; button++)
    {
      apsis_emulator_power_cycle (emulator);
      /* The logo is no part of a design. */
      if (scripts || host == NULL || trial->kind->start_picture)
        record (sum, emulator);
      if (!scripts && host != NULL)
        draw_as_host (emulator, host);
      apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, 30 * button + 10, 25);
      record (sum, emulator);
      apsis_emulator_touch (emulator, APSIS_TOUCH_UP, 30 * button + 10, 25);
      record (sum, emulator);
    }
  return g_strdup (g_checksum_get_string (sum));
}

static gboolean
behaves_as (const Trial *trial, const ApsisStorage *files, Outcome outcome)
{
  g_autofree char *seen = observe (trial, files, outcome == OLD ? trial->old : outcome == NEW ? trial->new : NULL);

  return g_str_equal (seen, trial->behaviours[outcome]);
}

static gboolean
holds (const ApsisStorage *files, const char *name, GBytes *contents)
{
  return apsis_storage_get (files, name) != NULL && g_bytes_equal (apsis_storage_get (files, name), contents);
}

/* A host that finds a design's seal may use every file of that design but the start file and other seals. */
static void
check_seal (const Trial *trial, const ApsisStorage *files, const ApsisBundle *bundle)
{
  const char *start = apsis_deploy_dialect (&trial->target)->start_file (&trial->target);
  g_auto (GStrv) names = apsis_storage_list (bundle->files);

  if (!holds (files, trial->kind->seal, apsis_storage_get (bundle->files, trial->kind->seal)))
    return;
  for (char **name = names; *name != NULL; name++)
    assert_true (g_str_equal (*name, start) || apsis_storage_get (bundle->seals, *name) != NULL
                 || holds (files, *name, apsis_storage_get (bundle->files, *name)));
}

static void
check_message (const Trial *trial, Outcome outcome, const char *message)
{
  static const char *const words[] = { [OLD] = "old design", [NOTICE] = "UPDATE UNFINISHED", [NEW] = "new design" };

  if (outcome != OLD || strstr (message, "Nothing on the display was changed") == NULL)
    assert_contains (message, words[outcome]);
  if (!trial->cancels)
    return;
  assert_true (g_str_has_prefix (message, "Cancelled. "));
  for (Outcome other = 0; other < N_OUTCOMES; other++)
    assert_true (other == outcome || strstr (message, words[other]) == NULL);
}

typedef struct
{
  guint64 at;
  gboolean reached;
  GCancellable *cancellable; /* or NULL, to cut the line */
} Cut;

static gboolean
interrupt (gboolean to_host, guint64 index, GByteArray *bytes, gpointer data)
{
  Cut *cut = data;

  if (to_host || cut->at-- != 0)
    return TRUE;
  cut->reached = TRUE;
  return cut->cancellable != NULL;
}

/* The filter runs under the display's lock, so the cancel comes at the link's next report. */
static void
on_progress (const char *activity, double fraction, gpointer data)
{
  const Cut *cut = data;

  if (cut->reached)
    g_cancellable_cancel (cut->cancellable);
}

static void
on_traffic (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text, gpointer cut)
{
  on_progress (NULL, 0, cut);
}

/* Also before any restart, the old design's buttons must not run the new design's scripts. */
static void
check_running_unit_is_inert (const Trial *trial, ApsisVirtualDisplay *display)
{
  g_autoptr (ApsisSurface) before = apsis_virtual_display_dup_screen (display);
  g_autoptr (ApsisSurface) after = NULL;

  for (int button = 0; button < N_BUTTONS; button++)
    {
      apsis_virtual_display_touch (display, APSIS_TOUCH_DOWN, 30 * button + 10, 25);
      apsis_virtual_display_touch (display, APSIS_TOUCH_UP, 30 * button + 10, 25);
    }
  apsis_virtual_display_wait (display, G_USEC_PER_SEC);
  after = apsis_virtual_display_dup_screen (display);
  assert_true (apsis_surface_equal (before, after));
  assert_false (test_display_shows (display, trial->old, 0));
}

/* Deploying again finishes the work, and takes nothing that the first try left for someone else's. */
static void
finish (const Trial *trial, const ApsisStorage *files)
{
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&trial->target, files);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisPlan) plan = apsis_link_deploy (link, trial->new, 0, &error);
  g_autoptr (ApsisStorage) after = test_display_dup_files (display);
  g_autoptr (GBytes) logo = test_bytes (LOGO);

  assert_no_error (error);
  assert_int_equal (plan->n_foreign, 0);
  assert_true (test_display_holds (display, trial->new->files));
  assert_true (test_display_shows (display, trial->new, 0));
  if (apsis_storage_get (trial->before, "bitmap-1.bin") != NULL && !trial->kind->start_picture)
    assert_true (holds (after, "bitmap-1.bin", logo));
}

typedef struct
{
  guint64 bytes; /* that the display had taken */
  guint writes;
} Point;

static Point
redeploy (Trial *trial, guint64 at, ApsisStorage **left)
{
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&trial->target, trial->before);
  g_autoptr (GCancellable) cancellable = trial->cancels ? g_cancellable_new () : NULL;
  Cut cut = { .at = at, .cancellable = cancellable };
  g_autoptr (ApsisLink) link = apsis_link_open (
      &(ApsisLinkOptions){ .port = apsis_virtual_display_get_port (display),
                           .expected = trial->target,
                           .observer = { .traffic = on_traffic, .progress = on_progress, .data = &cut } },
      cancellable, NULL);
  guint64 opening = test_counters (display).received;
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisPlan) plan = NULL;
  g_autoptr (ApsisStorage) files = NULL;
  Outcome outcome;

  apsis_virtual_display_set_filter (display, interrupt, &cut);
  plan = apsis_link_deploy (link, trial->new, 0, &error);
  apsis_virtual_display_wait (display, G_USEC_PER_SEC);
  files = test_display_dup_files (display);
  outcome = behaves_as (trial, files, NOTICE) ? NOTICE : behaves_as (trial, files, NEW) ? NEW : OLD;
  if (outcome == OLD && !behaves_as (trial, files, OLD))
    fail_msg ("A cut after %u bytes left a mixture", (guint) at);
  trial->found[outcome]++;
  check_seal (trial, files, trial->old);
  check_seal (trial, files, trial->new);
  if (plan != NULL)
    assert_int_equal (outcome, NEW);
  else
    check_message (trial, outcome, error->message);
  if (trial->cancels && outcome == NOTICE)
    check_running_unit_is_inert (trial, display);
  if (left != NULL)
    *left = g_steal_pointer (&files);
  return (Point){ .bytes = MIN (at, test_counters (display).received - opening),
                  .writes = test_status (display).flash_writes };
}

/* Halves the way between two cuts until they are one byte apart or leave the same. That reaches every state of the
 * storage, the bytes on both sides of each write, and many inside files. */
static void
cut_between (Trial *trial, Point low, Point high)
{
  g_autoptr (ApsisStorage) left = NULL;
  Point middle;

  if (low.writes == high.writes)
    return;
  if (high.bytes - low.bytes <= 1)
    {
      redeploy (trial, high.bytes, &left);
      finish (trial, left);
      return;
    }
  middle = redeploy (trial, (low.bytes + high.bytes) / 2, NULL);
  cut_between (trial, low, middle);
  cut_between (trial, middle, high);
}

static void
prepare (Trial *trial)
{
  const ApsisDeployDialect *dialect = apsis_deploy_dialect (&trial->target);
  g_autoptr (ApsisStorage) factory = apsis_storage_new ();
  g_autoptr (ApsisStorage) only_notice = apsis_storage_new ();
  g_autoptr (GBytes) notice = dialect->make_notice (&trial->target);
  g_autoptr (ApsisVirtualDisplay) display = NULL;
  g_autoptr (ApsisLink) link = NULL;

  if (!apsis_target_can (&trial->target, APSIS_CAN_CARD))
    put (factory, "bitmap-1.bin", LOGO);
  display = test_simulated_display_new (&trial->target, factory);
  link = test_link_open (display);
  trial->old = compile (trial, OLD_DESIGN, "08 01 11");
  trial->new = compile (trial, NEW_DESIGN, "08 01 22");
  apsis_plan_free (apsis_link_deploy (link, trial->old, 0, NULL));
  trial->before = test_display_dup_files (display);
  /* One page of a GLK's flash. */
  assert_true (apsis_target_can (&trial->target, APSIS_CAN_CARD) || g_bytes_get_size (notice) <= 256);
  apsis_storage_put (only_notice, dialect->start_file (&trial->target), notice);
  trial->behaviours[OLD] = observe (trial, trial->old->files, trial->old);
  trial->behaviours[NOTICE] = observe (trial, only_notice, NULL);
  trial->behaviours[NEW] = observe (trial, trial->new->files, trial->new);
}

static void
test_cuts (void **state)
{
  Trial trial = { .kind = *state };

  trial.target = test_target (trial.kind->model, trial.kind->firmware);
  prepare (&trial);
  for (trial.cancels = FALSE; trial.cancels <= TRUE; trial.cancels++)
    {
      Point first, last;

      memset (trial.found, 0, sizeof trial.found);
      first = redeploy (&trial, 0, NULL);
      last = redeploy (&trial, G_MAXUINT32, NULL);
      cut_between (&trial, first, last);
      print_message ("%s %s, %s: %u old, %u notice, %u new\n", trial.kind->model, trial.kind->firmware,
                     trial.cancels ? "cancelled" : "cut", trial.found[OLD], trial.found[NOTICE], trial.found[NEW]);
      assert_true (trial.found[OLD] > 1 && trial.found[NOTICE] > 1 && trial.found[NEW] > 1);
    }
  apsis_bundle_unref (trial.old);
  apsis_bundle_unref (trial.new);
  apsis_storage_unref (trial.before);
  for (Outcome outcome = 0; outcome < N_OUTCOMES; outcome++)
    g_free (trial.behaviours[outcome]);
}

#define KIND(name, ...)                                                                                                \
  {                                                                                                                    \
    name, test_cuts, .initial_state = &(Kind) { __VA_ARGS__ }                                                          \
  }

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    KIND ("16 KB", .model = "GLT240128", .firmware = "8.0", .seal = "bitmap-50.bin"),
    KIND ("16 KB, start picture", .model = "GLT240128", .firmware = "8.0", .seal = "bitmap-50.bin",
          .start_picture = TRUE),
    KIND ("8.1", .model = "GLT240128", .firmware = "8.1", .seal = "bitmap-50.bin"),
    KIND ("8.3", .model = "GLT240128", .firmware = "8.3", .seal = "script-100.bin"),
    KIND ("8.6", .model = "GLT240128", .firmware = "8.6", .seal = "script-100.bin"),
    KIND ("GTT", .model = "GTT35A", .firmware = "2.7", .seal = "seal.bin"),
  };

  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
