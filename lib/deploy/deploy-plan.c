/* Working out what a deploy has to do. */
#include "base/files.h"
#include "base/limits.h"
#include "deploy/deploy.h"
#include "device/filesystem.h"
#include "formats/flash.h"

#include <math.h>
#include <sys/statvfs.h>

/* Of a USB adapter in low-latency mode. */
#define ROUND_TRIP_SECONDS 0.001
#define LARGE_FONT 200000

static void
step_clear (gpointer data)
{
  g_free (((ApsisStep *) data)->name);
  g_free (((ApsisStep *) data)->origin);
}

static ApsisPlan *
plan_new (const ApsisBundle *bundle, GError **error)
{
  ApsisPlan *plan;

  for (guint i = 0; i < bundle->problems->len; i++)
    {
      const ApsisProblem *problem = bundle->problems->pdata[i];

      if (problem->severity == APSIS_SEVERITY_ERROR)
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                                _ ("The project has errors, so it was not deployed. The first is: %s"),
                                problem->message);
    }
  plan = g_new0 (ApsisPlan, 1);
  plan->steps = g_array_new (FALSE, FALSE, sizeof (ApsisStep));
  g_array_set_clear_func (plan->steps, step_clear);
  plan->target = bundle->target;
  return plan;
}

void
apsis_plan_free (ApsisPlan *plan)
{
  g_array_unref (plan->steps);
  g_free (plan->saved);
  g_free (plan);
}

double
apsis_plan_seconds (const ApsisPlan *plan, ApsisTransferFlags flags)
{
  gboolean blocks = apsis_target_can (&plan->target, APSIS_CAN_CARD)
                    || (flags & APSIS_TRANSFER_XMODEM && apsis_target_can (&plan->target, APSIS_CAN_SCRIPTS));
  double byte = plan->baud == 0 ? 0 : 10.0 / MAX (plan->baud, flags & APSIS_TRANSFER_FAST ? APSIS_FAST_BAUD : 0);

  if (apsis_target_can (&plan->target, APSIS_CAN_CARD))
    return 1.1 * byte * (double) plan->bytes;
  /* A byte is sent, echoed, confirmed and read back. */
  return (double) plan->bytes * (blocks ? 2.2 * byte : 4 * byte + ROUND_TRIP_SECONDS);
}

char *
apsis_plan_describe (const ApsisPlan *plan, ApsisTransferFlags flags)
{
  if (plan->n_changes == 0)
    return g_strdup (_ ("The display already holds this project."));
  return g_strdup_printf (apsis_ngettext ("%u file to change, %u bytes to send, about %.0f s.",
                                          "%u files to change, %u bytes to send, about %.0f s.", plan->n_changes),
                          plan->n_changes, (guint) plan->bytes, MAX (ceil (apsis_plan_seconds (plan, flags)), 1));
}

const char *
apsis_plan_advise (const ApsisPlan *plan)
{
  for (guint i = 0; plan->baud != 0 && i < plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);

      if (step->action != APSIS_STEP_KEEP && step->size > LARGE_FONT
          && (apsis_file_has_extension (step->name, "ttf") || apsis_file_has_extension (step->name, "otf")))
        return _ ("A whole font is slow to send. Choose its characters, and it is cut down to those.");
    }
  return NULL;
}

const char *
apsis_step_action_describe (ApsisStepAction action)
{
  const char *words[] = { [APSIS_STEP_KEEP] = _ ("keep"),
                          [APSIS_STEP_ADD] = _ ("add"),
                          [APSIS_STEP_REPLACE] = _ ("replace"),
                          [APSIS_STEP_REMOVE] = _ ("remove") };

  return words[action];
}

/* A file that @bundle lacks is to be removed. */
static void
add_step (ApsisPlan *plan, const ApsisBundle *bundle, const char *name, const ApsisFileState *state)
{
  GBytes *contents = apsis_storage_get (bundle->files, name);
  ApsisStep step = { .name = g_strdup (name),
                     .origin = g_strdup (g_hash_table_lookup (bundle->origins, name)),
                     .size = contents != NULL ? g_bytes_get_size (contents) : state->size,
                     .foreign = state->exists && !state->same && !apsis_ledger_has (state) };

  step.action = contents == NULL ? APSIS_STEP_REMOVE
                : state->same    ? APSIS_STEP_KEEP
                : state->exists  ? APSIS_STEP_REPLACE
                                 : APSIS_STEP_ADD;
  plan->n_changes += step.action != APSIS_STEP_KEEP;
  plan->n_foreign += step.foreign;
  plan->bytes += contents != NULL && !state->same ? step.size : 0;
  g_array_append_val (plan->steps, step);
}

/* Room is made before it is taken, and the start script finds all that it needs. */
static int
rank (const ApsisStep *step, const GPtrArray *stored)
{
  const ApsisFileInfo *old = stored != NULL ? apsis_file_list_find (stored, step->name) : NULL;

  if (step->action == APSIS_STEP_REMOVE)
    return 0;
  if (g_str_equal (step->name, "script-0.bin") || g_ascii_strcasecmp (step->name, "AUTOEXEC") == 0)
    return 3;
  return old != NULL && old->size > step->size ? 1 : 2;
}

static int
compare_steps (gconstpointer a, gconstpointer b, gpointer stored)
{
  int order = rank (a, stored) - rank (b, stored);

  return order != 0 ? order : strverscmp (((const ApsisStep *) a)->name, ((const ApsisStep *) b)->name);
}

static gboolean
settle_room (ApsisPlan *plan, gint64 room, GPtrArray *stored, GError **error)
{
  if (room < 0)
    return apsis_fail (
        error, APSIS_LINK_FULL,
        _ ("The filesystem is too full for this project: %.0f more bytes are needed. Delete some files from the display."),
        (double) -room);
  plan->free_after = room;
  g_array_sort_with_data (plan->steps, compare_steps, stored);
  return TRUE;
}

/* What is left on a display as a plan grows. */
typedef struct
{
  ApsisLink *link;
  const ApsisBundle *bundle;
  ApsisPlan *plan;
  GPtrArray *stored; /* a GLK's directory, or NULL */
  gint64 room, entries;
} Survey;

static gint64
cost (const Survey *survey, gsize size)
{
  return (gint64) (survey->stored != NULL ? apsis_flash_cost (&survey->link->target, size) : size);
}

static gboolean
inspect (Survey *survey, const char *name, ApsisFileState *state, GError **error)
{
  GBytes *contents = apsis_storage_get (survey->bundle->files, name);
  const ApsisFileInfo *file;

  if (survey->stored == NULL)
    return apsis_link_inspect (survey->link, name, contents, state, error);
  file = apsis_file_list_find (survey->stored, name);
  *state = (ApsisFileState){ .exists = file != NULL, .size = file != NULL ? file->size : 0 };
  return file == NULL || apsis_glk_filesystem.compare (survey->link, name, contents, state, error);
}

static void
account (Survey *survey, const char *name, const ApsisFileState *state)
{
  GBytes *contents = apsis_storage_get (survey->bundle->files, name);

  survey->room += (state->exists ? cost (survey, state->size) : 0)
                  - (contents != NULL ? cost (survey, g_bytes_get_size (contents)) : 0);
  survey->entries += state->exists - (contents != NULL);
  add_step (survey->plan, survey->bundle, name, state);
}

/* A mask belongs to the picture that has its id, whoever stored it. */
static gboolean
masks_ours (const ApsisBundle *bundle, const char *name)
{
  g_autofree char *picture = NULL;
  ApsisFileType type;
  guint id;

  if (!apsis_file_name_parse (name, &type, &id)
      || (type != APSIS_FILE_BITMAP_MASK && type != APSIS_FILE_NINE_SLICE_MASK))
    return FALSE;
  picture = apsis_file_name (type == APSIS_FILE_BITMAP_MASK ? APSIS_FILE_BITMAP : APSIS_FILE_NINE_SLICE, id);
  return apsis_storage_get (bundle->files, picture) != NULL;
}

/* A project may have been imported from another unit's factory files, which makes them look like our own. */
static gboolean
is_factory_slot (const char *name)
{
  return g_strv_contains ((const char *[]){ "font-1.bin", "font-2.bin", "bitmap-1.bin", NULL }, name);
}

static gboolean
survey_leftovers (Survey *survey, GError **error)
{
  for (guint i = 0; survey->stored != NULL && i < survey->stored->len; i++)
    {
      const char *name = ((ApsisFileInfo *) survey->stored->pdata[i])->name;
      gboolean harmful = masks_ours (survey->bundle, name);
      ApsisFileState state;

      if (apsis_storage_get (survey->bundle->files, name) != NULL || is_factory_slot (name)
          || (!harmful && survey->room >= 0 && survey->entries >= 0))
        continue;
      if (!inspect (survey, name, &state, error))
        return FALSE;
      if (harmful || apsis_ledger_has (&state))
        account (survey, name, &state);
    }
  return survey->stored == NULL || survey->entries >= 0
         || apsis_fail (
             error, APSIS_LINK_FULL,
             _ ("The filesystem is too full for this project: its directory lacks room for %d of the files. Delete some files from the display."),
             (int) -survey->entries);
}

static gboolean
survey_files (Survey *survey, GError **error)
{
  g_auto (GStrv) names = apsis_storage_list (survey->bundle->files);

  apsis_line_stage (survey->link, g_strdup (_ ("Comparing the display’s files")), 0, 0, 0);
  for (char **name = names; *name != NULL; name++)
    {
      ApsisFileState state;

      if (!inspect (survey, *name, &state, error))
        return FALSE;
      account (survey, *name, &state);
    }
  return survey_leftovers (survey, error) && settle_room (survey->plan, survey->room, survey->stored, error);
}

ApsisPlan *
apsis_link_plan (ApsisLink *link, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (ApsisPlan) plan = plan_new (bundle, error);
  g_autoptr (GPtrArray) stored = NULL;
  Survey survey = { .link = link, .bundle = bundle, .plan = plan };
  gboolean planned;
  gsize room;

  if (plan == NULL || !apsis_link_check_target (&link->target, &bundle->target, error)
      || !apsis_link_get_free_space (link, &room, error))
    return NULL;
  if (!apsis_link_is_gtt (link))
    {
      survey.stored = stored = apsis_link_list_files (link, error);
      if (stored == NULL)
        return NULL;
      survey.entries = (gint64) apsis_target_limit (&link->target, APSIS_LIMIT_FILES) - stored->len;
    }
  survey.room = (gint64) room;
  plan->baud = link->baud;
  planned = survey_files (&survey, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  return planned ? g_steal_pointer (&plan) : NULL;
}

ApsisPlan *
apsis_card_plan (const char *folder, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (ApsisPlan) plan = plan_new (bundle, error);
  g_auto (GStrv) names = apsis_storage_list (bundle->files);
  struct statvfs volume;
  gint64 room;

  if (plan == NULL)
    return NULL;
  if (!apsis_target_can (&bundle->target, APSIS_CAN_CARD))
    return apsis_fail_null (error, G_IO_ERROR_NOT_SUPPORTED, _ ("A %s has no card."), bundle->target.model->name);
  if (!g_file_test (folder, G_FILE_TEST_IS_DIR) || statvfs (folder, &volume) != 0)
    return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("There is no folder “%s”. Check that the card is mounted."),
                            folder);
  room = (gint64) (volume.f_bavail * volume.f_frsize);
  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *path = apsis_storage_locate (folder, *name, error);
      g_autoptr (GBytes) old = path != NULL ? apsis_file_read (path, APSIS_MAX_FILE_BYTES, NULL) : NULL;
      ApsisFileState state = { 0 };

      if (path == NULL)
        return NULL;
      if (old != NULL)
        state = (ApsisFileState){ .exists = TRUE,
                                  .size = g_bytes_get_size (old),
                                  .crc = apsis_crc32 (old),
                                  .same = g_bytes_equal (old, apsis_storage_get (bundle->files, *name)) };
      add_step (plan, bundle, *name, &state);
    }
  /* No file is replaced until all the new ones are written. */
  return settle_room (plan, room - (gint64) plan->bytes, NULL, error) ? g_steal_pointer (&plan) : NULL;
}
