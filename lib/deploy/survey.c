/* Comparing a connected display's files with a project's, and finding room for them. */
#include "deploy/survey.h"

#include "bundle/ledger.h"
#include "deploy/adapt.h"
#include "deploy/deploy-dialect.h"
#include "deploy/record.h"
#include "device/file-store.h"
#include "export/folder.h"
#include "formats/flash.h"
#include "link/line.h"

/* In bytes, and in places in the directory. */
typedef struct
{
  gint64 bytes, entries;
} Room;

typedef struct
{
  ApsisLink *link;
  const ApsisBundle *bundle;
  ApsisPlan *plan;
  const char *start;
  GBytes *notice;
  GPtrArray *directory; /* NULL for a card, which has no limit to it */
  gboolean believed;    /* the unit's record is */
  Room before, after;   /* what is free */
  Room added;           /* what the new files take */
} Survey;

static Room
room_of (const Survey *survey, gboolean exists, gsize size)
{
  if (!exists || survey->directory == NULL)
    return (Room){ .bytes = exists ? (gint64) size : 0 };
  return (Room){ .bytes = (gint64) apsis_flash_cost (&survey->link->target, size), .entries = 1 };
}

static Room
room_of_file (const Survey *survey, GBytes *contents)
{
  return room_of (survey, contents != NULL, contents != NULL ? g_bytes_get_size (contents) : 0);
}

static Room
plus (Room a, Room b)
{
  return (Room){ .bytes = a.bytes + b.bytes, .entries = a.entries + b.entries };
}

static Room
minus (Room a, Room b)
{
  return (Room){ .bytes = a.bytes - b.bytes, .entries = a.entries - b.entries };
}

static gboolean
is_enough (Room room)
{
  return room.bytes >= 0 && room.entries >= 0;
}

static gboolean
check_room (Room room, GError **error)
{
  if (room.entries < 0)
    return apsis_fail (
        error, APSIS_LINK_FULL,
        _ ("The filesystem is too full for this project: its directory lacks room for %d of the files. Delete some files from the display."),
        (int) -room.entries);
  return room.bytes >= 0 || apsis_plan_fail_full (-room.bytes, error);
}

/* What the notice takes beyond a start file that takes @start. */
static Room
room_of_notice (const Survey *survey, Room start)
{
  const ApsisPlan *plan = survey->plan;
  Room more = minus (room_of_file (survey, survey->notice), plan->swaps ? (Room){ 0 } : start);

  if (!plan->needs_notice || (plan->swaps && (plan->swap.stored || plan->swap.showing)))
    return (Room){ 0 };
  return (Room){ .bytes = MAX (more.bytes, 0), .entries = more.entries };
}

/* What is free when all but the start file is written. */
static Room
room_at_end (const Survey *survey)
{
  return minus (survey->after, room_of_notice (survey, room_of_file (survey, apsis_storage_get (survey->bundle->files,
                                                                                                survey->start))));
}

static gboolean
inspect (Survey *survey, const char *name, GBytes *contents, ApsisFileState *state, GError **error)
{
  const ApsisFileInfo *file;

  if (survey->directory == NULL)
    return apsis_link_inspect (survey->link, name, contents, state, error);
  file = apsis_file_list_find (survey->directory, name);
  *state = (ApsisFileState){ .exists = file != NULL, .size = file != NULL ? file->size : 0 };
  if (file == NULL)
    return TRUE;
  /* The record only spares reading what stays. What is to go may have been changed from another computer. */
  if (survey->believed && apsis_record_compare (survey->link, name, contents, state) && state->same)
    {
      survey->plan->n_believed++;
      return TRUE;
    }
  if (!apsis_link_compare (survey->link, name, contents, state, error))
    return FALSE;
  /* There is nothing better to go by. */
  if (state->unreadable && apsis_record_compare (survey->link, name, contents, state))
    survey->plan->n_believed += state->same;
  return TRUE;
}

static void
account (Survey *survey, const char *name, const ApsisFileState *state, gboolean ours)
{
  Room new = room_of_file (survey, apsis_storage_get (survey->bundle->files, name));

  survey->after = plus (survey->after, minus (room_of (survey, state->exists, state->size), new));
  if (!state->exists)
    survey->added = plus (survey->added, new);
  apsis_plan_add (survey->plan, survey->bundle, name, state, ours);
}

/* A mask belongs to the picture that has its id, whoever stored it. Gives that picture's name, or NULL. */
static char *
picture_of_mask (const char *name)
{
  ApsisFileType type;
  guint id;

  if (!apsis_file_name_parse (name, &type, &id)
      || (type != APSIS_FILE_BITMAP_MASK && type != APSIS_FILE_NINE_SLICE_MASK))
    return NULL;
  return apsis_file_name (type == APSIS_FILE_BITMAP_MASK ? APSIS_FILE_BITMAP : APSIS_FILE_NINE_SLICE, id);
}

/* Notes the step just added, if it gives a mask to a picture of the old design. */
static void
note_new_mask (Survey *survey)
{
  ApsisStep *step = &g_array_index (survey->plan->steps, ApsisStep, survey->plan->steps->len - 1);
  g_autofree char *picture = survey->directory != NULL ? picture_of_mask (step->name) : NULL;

  if (step->action == APSIS_STEP_ADD && picture != NULL && apsis_file_list_find (survey->directory, picture) != NULL)
    {
      step->stage = APSIS_STAGE_OVER;
      survey->plan->needs_notice = TRUE;
    }
}

/* A mask that cannot be read is taken for ours if its picture, whose name sorts earlier, is. */
static gboolean
has_own_picture (const Survey *survey, const char *mask)
{
  g_autofree char *picture = picture_of_mask (mask);

  for (guint i = 0; i < survey->plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (survey->plan->steps, ApsisStep, i);

      if (g_strcmp0 (step->name, picture) == 0)
        return !step->foreign && step->action != APSIS_STEP_ADD;
    }
  return FALSE;
}

/* Sets @ours if the file is what an unfinished deploy has put in its place, maybe from another computer. */
static gboolean
find_stand_in (Survey *survey, const char *name, const ApsisFileState *state, gboolean *ours, GError **error)
{
  gboolean is_start = g_str_equal (name, survey->start);
  GBytes *stand_in = is_start ? survey->notice : apsis_storage_get (survey->bundle->seals, name);
  ApsisFileState other = *state;

  *ours = (is_start && survey->plan->swap.showing) || (state->unreadable && has_own_picture (survey, name));
  if (!*ours && stand_in != NULL && state->exists && !state->same && state->size == g_bytes_get_size (stand_in))
    {
      if (!apsis_link_compare (survey->link, name, stand_in, &other, error))
        return FALSE;
      *ours = other.same;
    }
  survey->plan->has_notice |= is_start && *ours;
  return TRUE;
}

static gboolean
survey_files (Survey *survey, Room *old_start, GError **error)
{
  g_auto (GStrv) names = apsis_storage_list (survey->bundle->files);

  for (char **name = names; *name != NULL; name++)
    {
      ApsisFileState state;
      gboolean ours;

      if (!inspect (survey, *name, apsis_storage_get (survey->bundle->files, *name), &state, error)
          || !find_stand_in (survey, *name, &state, &ours, error))
        return FALSE;
      if (g_str_equal (*name, survey->start))
        *old_start = room_of (survey, state.exists, state.size);
      account (survey, *name, &state, ours);
      note_new_mask (survey);
    }
  return TRUE;
}

static gboolean
survey_start_picture (Survey *survey, GError **error)
{
  ApsisPlan *plan = survey->plan;

  if (apsis_target_can (&survey->link->target, APSIS_CAN_SCRIPTS))
    return TRUE;
  if (!apsis_picture_swap_find (survey->link, survey->directory, survey->bundle->files, &plan->swap, error))
    return FALSE;
  plan->swaps = apsis_storage_get (survey->bundle->files, survey->start) == NULL;
  plan->has_notice = plan->swap.showing;
  /* Even if all else is there, the notice has still to go and the picture to come back. */
  if (plan->swaps && (plan->swap.showing || plan->swap.aside))
    apsis_plan_add (plan, survey->bundle, survey->start,
                    &(ApsisFileState){ .exists = TRUE, .size = g_bytes_get_size (survey->notice) }, TRUE);
  return TRUE;
}

/* A project may have been imported from another unit's factory files, which makes them look like our own. */
static gboolean
is_factory_slot (const char *name)
{
  return g_strv_contains ((const char *[]){ "font-1.bin", "font-2.bin", APSIS_START_PICTURE, NULL }, name);
}

static gboolean
survey_leftovers (Survey *survey, GError **error)
{
  for (guint i = 0; survey->directory != NULL && i < survey->directory->len; i++)
    {
      const char *name = ((ApsisFileInfo *) survey->directory->pdata[i])->name;
      g_autofree char *picture = picture_of_mask (name);
      gboolean harmful = picture != NULL && apsis_storage_get (survey->bundle->files, picture) != NULL;
      ApsisFileState state;

      if (apsis_storage_get (survey->bundle->files, name) != NULL || is_factory_slot (name)
          || (survey->plan->swaps && apsis_picture_swap_uses (&survey->plan->swap, name))
          || (!harmful && is_enough (room_at_end (survey))))
        continue;
      if (!inspect (survey, name, NULL, &state, error))
        return FALSE;
      if (harmful || apsis_ledger_has (state.size, state.crc))
        account (survey, name, &state, state.unreadable && has_own_picture (survey, name));
    }
  return TRUE;
}

/* A card may have been written on another computer. */
static gboolean
read_export_list (Survey *survey, GError **error)
{
  g_autoptr (GBytes) list = NULL;
  ApsisFileState state;

  if (survey->directory != NULL || survey->plan->n_foreign == 0)
    return TRUE;
  if (!apsis_link_inspect (survey->link, APSIS_EXPORT_LIST, NULL, &state, error))
    return FALSE;
  list = state.exists ? apsis_link_get_file (survey->link, APSIS_EXPORT_LIST, error) : NULL;
  if (list != NULL)
    apsis_plan_trust_list (survey->plan, list);
  return !state.exists || list != NULL;
}

static gboolean
survey_all (Survey *survey, GError **error)
{
  ApsisPlan *plan = survey->plan;
  Room old_start = { 0 }, with_notice;

  apsis_line_stage (survey->link, g_strdup (_ ("Comparing the display’s files")), 0, 0, 0);
  if ((survey->directory != NULL && !apsis_record_check (survey->link, survey->bundle, &survey->believed, error))
      || !survey_start_picture (survey, error) || !survey_files (survey, &old_start, error)
      || !survey_leftovers (survey, error) || !read_export_list (survey, error))
    return FALSE;
  with_notice = minus (survey->before, room_of_notice (survey, old_start));
  if (!check_room (room_at_end (survey), error) || !check_room (with_notice, error))
    return FALSE;
  if (plan->needs_notice && plan->swaps && !plan->has_notice && plan->swap.id == 0)
    return apsis_fail (
        error, APSIS_LINK_FULL,
        _ ("Deploying needs two free bitmap ids from 64 to 127: an even one, and the next. Delete some pictures from the display."));
  if (plan->needs_notice && !plan->has_notice && !(plan->swaps && plan->swap.stored))
    plan->notice_bytes = g_bytes_get_size (survey->notice);
  plan->free_after = (plan->swaps ? room_at_end (survey) : survey->after).bytes;
  apsis_plan_finish (plan, is_enough (minus (with_notice, survey->added)));
  return TRUE;
}

ApsisPlan *
apsis_link_plan_exactly (ApsisLink *link, const ApsisBundle *bundle, GError **error)
{
  const ApsisDeployDialect *dialect = apsis_deploy_dialect (&link->target);
  guint max_files = apsis_target_limit (&link->target, APSIS_LIMIT_FILES);
  g_autoptr (ApsisPlan) plan = apsis_plan_new (bundle, error);
  g_autoptr (GBytes) notice = dialect->make_notice (&link->target);
  g_autoptr (GPtrArray) directory = NULL;
  Survey survey = {
    .link = link, .bundle = bundle, .plan = plan, .start = dialect->start_file (&link->target), .notice = notice
  };
  gboolean planned;
  gsize room;

  if (plan == NULL || !apsis_link_check_target (&link->target, &bundle->target, error)
      || !apsis_link_get_free_space (link, &room, error))
    return NULL;
  if (max_files > 0)
    {
      survey.directory = directory = apsis_link_list_files (link, error);
      if (directory == NULL)
        return NULL;
      survey.before.entries = (gint64) max_files - directory->len;
      plan->directory = g_ptr_array_ref (directory);
    }
  survey.before.bytes = (gint64) room;
  survey.after = survey.before;
  plan->baud = link->baud;
  planned = survey_all (&survey, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  return planned ? g_steal_pointer (&plan) : NULL;
}

ApsisPlan *
apsis_link_plan (ApsisLink *link, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (ApsisBundle) adapted = apsis_link_adapt (link, bundle, NULL, error);
  ApsisPlan *plan = adapted != NULL ? apsis_link_plan_exactly (link, adapted, error) : NULL;

  if (plan != NULL)
    apsis_plan_note_quirks (plan, bundle, adapted);
  return plan;
}
