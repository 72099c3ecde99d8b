/* Bursts of noise during each job: no crash, no false success, no file lost. */
#include "noisy-jobs.h"

#define SEED 12
#define N_BURSTS 3
#define LONGEST_BURST 40

typedef enum
{
  BURST_REPLACES,
  BURST_ADDS,
  BURST_DROPS,
  N_BURST_TYPES
} BurstType;

typedef struct
{
  BurstType type;
  gboolean to_host;
  guint64 start, length;
} Burst;

typedef struct
{
  GRand *random;
  Burst bursts[N_BURSTS];
  guint64 counts[2]; /* of the bytes that have crossed, by direction */
  guint n_hits;
} Noise;

static gboolean
add_noise (gboolean to_host, guint64 index, GByteArray *bytes, gpointer data)
{
  Noise *noise = data;

  noise->counts[to_host] = index + 1;
  for (const Burst *burst = noise->bursts; burst < noise->bursts + N_BURSTS; burst++)
    {
      guint8 junk = g_rand_int (noise->random);

      if (burst->to_host != to_host || index < burst->start || index >= burst->start + burst->length)
        continue;
      if (burst->type != BURST_ADDS)
        g_byte_array_set_size (bytes, 0);
      if (burst->type != BURST_DROPS)
        g_byte_array_append (bytes, &junk, 1);
      noise->n_hits++;
    }
  return TRUE;
}

typedef struct
{
  JobKind kind;
  guint n_runs;
} Series;

/* Every other run has noise in the commands too. */
static void
test_series (void **state)
{
  const Series *series = *state;
  g_autoptr (Job) job = job_new (series->kind);
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  Noise clean = { .random = random };

  job_run (job, add_noise, &clean, "A clean line");
  assert_int_equal (job->n_successes, 1);
  for (guint run = 0; run < series->n_runs; run++)
    {
      g_autofree char *label = g_strdup_printf ("Run %u", run);
      Noise noise = { .random = random };

      g_rand_set_seed (random, SEED + run);
      for (guint i = 0; i <= run % N_BURSTS; i++)
        {
          Burst *burst = &noise.bursts[i];

          burst->type = g_rand_int_range (random, 0, N_BURST_TYPES);
          burst->to_host = run % 2 == 0 || g_rand_boolean (random);
          burst->start = g_rand_int_range (random, 0, (gint32) clean.counts[burst->to_host]);
          burst->length = g_rand_int_range (random, 2, LONGEST_BURST);
        }
      job_run (job, add_noise, &noise, label);
      assert_true (noise.n_hits > 0);
    }
  job_assert_sound (job, 60);
}

#define SERIES(runs, ...)                                                                                              \
  {                                                                                                                    \
    .name = #__VA_ARGS__, .test_func = test_series, .initial_state = &(Series)                                         \
    {                                                                                                                  \
      .kind = { __VA_ARGS__ }, .n_runs = (runs)                                                                        \
    }                                                                                                                  \
  }

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    SERIES (150, "GTT35A", "2.7", .type = JOB_BACKUP),
    SERIES (150, "GTT35A", "2.7", .type = JOB_WIPE),
    SERIES (150, "GTT35A", "2.7", .type = JOB_RESTORE_FOLDER),
    SERIES (150, "GTT35A", "2.7", .type = JOB_PUT),
    SERIES (150, "GTT35A", "2.7", .type = JOB_DEPLOY),
    SERIES (30, "GLK12232-25-SM", "8.0", .type = JOB_BACKUP),
    SERIES (30, "GLK12232-25-SM", "8.0", .type = JOB_WIPE),
    SERIES (30, "GLK12232-25-SM", "8.0", .type = JOB_RESTORE_FOLDER),
    SERIES (20, "GLK12232-25-SM", "8.0", .type = JOB_RESTORE_IMAGE),
    SERIES (150, "GLK12232-25-SM", "8.0", .type = JOB_PUT),
    SERIES (4, "GLT240128", "8.6", .type = JOB_WIPE),
    SERIES (4, "GLT240128", "8.6", .type = JOB_RESTORE_IMAGE, .flags = APSIS_TRANSFER_XMODEM),
    SERIES (150, "GLT240128", "8.6", .type = JOB_PUT, .flags = APSIS_TRANSFER_XMODEM),
    SERIES (150, "GLT240128", "8.6", .type = JOB_DEPLOY),
  };

  test_use_own_data_folder ();
  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
