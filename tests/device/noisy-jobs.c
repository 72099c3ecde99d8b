/* Setting up each job, and finding out what it has really done. */
#include "noisy-jobs.h"

#include "base/files.h"
#include "device/backup.h"
#include "formats/image.h"
#include "formats/storage-folder.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define CALIBRATION "SYSTEM/touchcal.dat"
/* Noise in the commands may spell the one that writes this. */
#define CUSTOMER_DATA "SYSTEM/userdata.dat"
#define GLK_DESIGN "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'gradient', 'width': 16, 'height': 8 } ] } ]"
#define GTT_DESIGN "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'rectangle', 'width': 16, 'height': 8 } ] } ]"

/* Takes the C library's place: waiting for the disk after each of thousands of backups would take minutes. */
int
fsync (int fd)
{
  return 0;
}

static void
put (ApsisStorage *files, const char *name, const char *bytes)
{
  g_autoptr (GBytes) contents = test_bytes (bytes);

  assert_true (apsis_storage_put (files, name, contents));
}

/* Of the files with one name, the old differs from the new in its last bit, which noise can turn. */
static void
add_files (Job *job)
{
  gboolean card = apsis_target_can (&job->target, APSIS_CAN_CARD);

  put (job->before, card ? "a/b/c" : "bitmap-90.bin", "08 02 a5 01");
  put (job->wanted, card ? "a/b/c" : "bitmap-90.bin", "08 02 a5 00");
  put (job->before, card ? "d" : "bitmap-91.bin", "08 03 fe fc 00");
  if (card)
    {
      put (job->before, "a/empty", "");
      put (job->before, CALIBRATION, "01 02");
    }
  if (job->kind.type != JOB_PUT)
    put (job->wanted, card ? "e/f" : "bitmap-92.bin", "08 01 3c");
}

static void
add_design (Job *job)
{
  g_auto (GStrv) names = NULL;

  job->bundle = test_bundle_compile (&job->target,
                                     apsis_target_can (&job->target, APSIS_CAN_CARD) ? GTT_DESIGN : GLK_DESIGN, NULL);
  apsis_storage_unref (job->wanted);
  job->wanted = apsis_storage_ref (job->bundle->files);
  names = apsis_storage_list (job->wanted);
  assert_non_null (names[0]);
  for (char **name = names; *name != NULL; name++)
    {
      GByteArray *near = g_bytes_unref_to_array (g_bytes_ref (apsis_storage_get (job->wanted, *name)));
      g_autoptr (GBytes) theirs = NULL;

      if (near->len > 0)
        near->data[near->len - 1] ^= 1;
      theirs = g_byte_array_free_to_bytes (near);
      if (g_str_equal (*name, "script-0.bin") || g_str_equal (*name, "AUTOEXEC"))
        put (job->before, *name, "fe 58");
      else
        apsis_storage_put (job->before, *name, theirs);
    }
}

static void
write_source (Job *job)
{
  gsize size = apsis_target_limit (&job->target, APSIS_LIMIT_STORAGE_BYTES);
  g_autoptr (GBytes) image = NULL;

  if (job->kind.type == JOB_RESTORE_FOLDER)
    assert_true (apsis_storage_write_folder (job->wanted, job->path, NULL));
  if (job->kind.type != JOB_RESTORE_IMAGE)
    return;
  image = size == APSIS_IMAGE_SIZE ? apsis_image_encode (job->wanted, NULL, NULL)
                                   : apsis_image_encode_virtual (job->wanted, size);
  assert_true (apsis_file_write (job->path, image, NULL));
}

Job *
job_new (JobKind kind)
{
  Job *job = g_new (Job, 1);

  *job = (Job){ .kind = kind,
                .target = test_target (kind.model, kind.firmware),
                .before = apsis_storage_new (),
                .wanted = apsis_storage_new (),
                .path = test_path (test_folder (), "unit") };
  job->moves_image =
      !apsis_target_can (&job->target, APSIS_CAN_CARD) && kind.type != JOB_PUT && kind.type != JOB_DEPLOY;
  add_files (job);
  if (kind.type == JOB_DEPLOY)
    add_design (job);
  write_source (job);
  return job;
}

void
job_free (Job *job)
{
  apsis_storage_unref (job->before);
  apsis_storage_unref (job->wanted);
  g_clear_pointer (&job->bundle, apsis_bundle_unref);
  g_free (job);
}

static gboolean
carry_out (const Job *job, ApsisLink *link, GError **error)
{
  g_auto (GStrv) names = apsis_storage_list (job->wanted);
  g_autoptr (ApsisPlan) plan = NULL;
  g_autofree char *saved = NULL;

  switch (job->kind.type)
    {
    case JOB_BACKUP:
      return apsis_link_backup (link, job->path, job->kind.flags, error);
    case JOB_WIPE:
      return apsis_link_wipe (link, job->kind.flags, &saved, error);
    case JOB_PUT:
      return apsis_link_put_file (link, names[0], apsis_storage_get (job->wanted, names[0]), job->kind.flags, &saved,
                                  error);
    case JOB_DEPLOY:
      plan = apsis_link_deploy (link, job->bundle, job->kind.flags, error);
      return plan != NULL;
    default:
      return apsis_link_restore (link, job->path, job->kind.flags, &saved, error);
    }
}

/* Takes from @files those that @place holds too. */
static void
strike_off (ApsisStorage *files, const ApsisStorage *place)
{
  g_auto (GStrv) names = apsis_storage_list (files);

  for (char **name = names; place != NULL && *name != NULL; name++)
    if (apsis_storage_get (place, *name) != NULL
        && g_bytes_equal (apsis_storage_get (place, *name), apsis_storage_get (files, *name)))
      apsis_storage_remove (files, *name);
}

static gboolean
holds (const ApsisStorage *place, const ApsisStorage *files)
{
  g_autoptr (ApsisStorage) missing = apsis_storage_copy (files);

  strike_off (missing, place);
  return apsis_storage_count (missing) == 0;
}

static gboolean
equal (const ApsisStorage *actual, const ApsisStorage *expected)
{
  return actual != NULL && holds (actual, expected) && holds (expected, actual);
}

static void
remove_tree (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *below = g_build_filename (path, name, NULL);

      remove_tree (below);
    }
  g_remove (path);
}

/* An image must be right in its unused bytes too. */
static gboolean
backup_is_true (const Job *job)
{
  gsize size = apsis_target_limit (&job->target, APSIS_LIMIT_STORAGE_BYTES);
  g_autoptr (ApsisStorage) files = apsis_storage_read (job->path, NULL);
  g_autoptr (GBytes) actual = NULL;
  g_autoptr (GBytes) expected = NULL;

  if (!equal (files, job->before) || size == 0)
    return equal (files, job->before);
  actual = apsis_file_read (job->path, G_MAXSIZE, NULL);
  expected = size == APSIS_IMAGE_SIZE ? apsis_image_encode (job->before, NULL, NULL)
                                      : apsis_image_encode_virtual (job->before, size);
  return g_bytes_equal (actual, expected);
}

static gboolean
success_is_true (const Job *job, const ApsisStorage *after)
{
  g_autoptr (ApsisStorage) expected = NULL;

  if (job->kind.type == JOB_BACKUP)
    return backup_is_true (job);
  if (job->kind.type == JOB_PUT || job->kind.type == JOB_DEPLOY)
    return holds (after, job->wanted);
  expected = job->kind.type == JOB_WIPE ? apsis_storage_new () : apsis_storage_copy (job->wanted);
  /* The SYSTEM folder is the display's own. That it keeps its calibration is part of the claim. */
  if (apsis_storage_get (job->before, CALIBRATION) != NULL)
    apsis_storage_put (expected, CALIBRATION, apsis_storage_get (job->before, CALIBRATION));
  if (apsis_storage_get (after, CUSTOMER_DATA) != NULL)
    apsis_storage_put (expected, CUSTOMER_DATA, apsis_storage_get (after, CUSTOMER_DATA));
  return equal (after, expected);
}

/* Empties the folder of automatic backups, for the next run. */
static gboolean
nothing_is_lost (const Job *job, const ApsisStorage *after)
{
  g_autoptr (ApsisStorage) missing = apsis_storage_copy (job->before);
  g_autofree char *backups = apsis_backup_folder ();
  g_autoptr (GDir) folder = g_dir_open (backups, 0, NULL);
  const char *name;

  strike_off (missing, after);
  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *path = g_build_filename (backups, name, NULL);
      g_autoptr (ApsisStorage) saved = apsis_storage_read (path, NULL);

      strike_off (missing, saved);
      remove_tree (path);
    }
  return apsis_storage_count (missing) == 0;
}

void
job_run (Job *job, ApsisWireFilter filter, gpointer data, const char *label)
{
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&job->target, job->before);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (ApsisStorage) after = NULL;
  g_autoptr (GError) error = NULL;
  const char *wrong = NULL;
  gboolean succeeded;

  /* Timing each byte of an image would take most of the run. */
  if (job->moves_image)
    apsis_virtual_display_set_options (display, &(ApsisWireOptions){ .realistic = FALSE });
  apsis_virtual_display_set_filter (display, filter, data);
  succeeded = carry_out (job, link, &error);
  apsis_virtual_display_set_filter (display, NULL, NULL);
  g_clear_pointer (&link, apsis_link_free);
  after = test_display_dup_files (display);
  if (succeeded != (error == NULL))
    wrong = "the result and the error disagree";
  if (succeeded && !success_is_true (job, after))
    wrong = "a false success";
  if (!nothing_is_lost (job, after))
    wrong = "a file is lost";
  if (wrong != NULL && job->n_wrong++ < 10)
    g_printerr ("%s: %s (%s)\n", label, wrong, error != NULL ? error->message : "no error");
  job->n_runs++;
  job->n_successes += succeeded;
  if (job->kind.type == JOB_BACKUP)
    remove_tree (job->path);
  /* The display's signals are waiting there. */
  while (g_main_context_iteration (NULL, FALSE))
    continue;
}

static gboolean
record (gboolean to_host, guint64 index, GByteArray *bytes, gpointer replies)
{
  if (to_host)
    g_byte_array_append (replies, bytes->data, bytes->len);
  return TRUE;
}

GByteArray *
job_record_replies (Job *job)
{
  GByteArray *replies = g_byte_array_new ();

  job_run (job, record, replies, "A clean line");
  assert_int_equal (job->n_successes, 1);
  assert_int_equal (job->n_wrong, 0);
  job->n_runs = job->n_successes = 0;
  return replies;
}

void
job_assert_sound (const Job *job, guint percent)
{
  static const char *const names[] = {
    "backup", "wipe", "restore of a folder", "restore of an image", "put", "deploy"
  };

  g_printerr ("%s %s, %s: %u runs, %u got through, %u went wrong\n", job->kind.model, job->kind.firmware,
              names[job->kind.type], job->n_runs, job->n_successes, job->n_wrong);
  assert_int_equal (job->n_wrong, 0);
  assert_true (job->n_runs > 0 && 100 * job->n_successes >= percent * job->n_runs);
}
