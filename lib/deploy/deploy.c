/* Carrying out a plan over a link. */
#include "deploy/deploy.h"

#include "base/text.h"
#include "bundle/ledger.h"
#include "compiler/compiler.h"
#include "compiler/start-settings.h"
#include "deploy/adapt.h"
#include "deploy/deploy-dialect.h"
#include "deploy/outcome.h"
#include "deploy/record.h"
#include "device/backup-folder.h"
#include "device/file-store.h"
#include "link/baud.h"
#include "link/draft.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/unit-memory.h"

#define MAX_ROUNDS 4
/* Bytes. A cancel waits for a start file of up to this size, which takes a second or two. */
#define SHORT_FILE 512

typedef struct
{
  const ApsisBundle *given;
  ApsisBundle *bundle; /* the same, adapted to the unit; NULL before the first round */
  const ApsisDeployDialect *dialect;
  const char *start;
  gboolean quick;
  void (*on_plan) (const ApsisPlan *plan, gpointer data);
  gpointer data;

  ApsisPlan *first, *plan; /* of the first round, and of the latest */
  double progress;
  ApsisOutcome outcome;
  GHashTable *released; /* the names of files that may be overwritten: saved, or holding what we have sent */
  char *saved;
  gboolean stilled; /* the old design's animations and labels have been stopped */
} Deployment;

static const ApsisStep *
step_at (const ApsisPlan *plan, guint index)
{
  return &g_array_index (plan->steps, ApsisStep, index);
}

/* Each round does this, since an earlier one may have failed here. */
static gboolean
save_foreign (ApsisLink *link, Deployment *self, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();

  for (guint i = 0; i < self->plan->steps->len; i++)
    {
      const ApsisStep *step = step_at (self->plan, i);
      g_autoptr (GBytes) contents = NULL;

      if (!step->foreign || g_hash_table_contains (self->released, step->name))
        continue;
      contents = apsis_link_get_file (link, step->name, error);
      if (contents == NULL)
        return FALSE;
      apsis_storage_put (files, step->name, contents);
    }
  if (!apsis_backup_replaced (&self->plan->target, files, &self->saved, error))
    return FALSE;
  for (guint i = 0; i < self->plan->steps->len; i++)
    if (step_at (self->plan, i)->foreign)
      g_hash_table_add (self->released, g_strdup (step_at (self->plan, i)->name));
  return TRUE;
}

/* Runs @job to its end, even if it is cancelled meanwhile. */
static gboolean
run_to_end (ApsisLink *link, Deployment *self, gboolean (*job) (ApsisLink *, Deployment *, GError **), GError **error)
{
  GCancellable *cancellable = g_steal_pointer (&link->cancellable);
  gboolean done = job (link, self, error);

  link->cancellable = cancellable;
  return done;
}

static gboolean
store (ApsisLink *link, Deployment *self, const char *name, GBytes *contents, GError **error)
{
  double from = self->progress, total = (double) MAX (self->plan->bytes + self->plan->notice_bytes, 1);

  self->progress = MIN (from + (double) g_bytes_get_size (contents) / total, 1);
  apsis_ledger_add (contents);
  g_hash_table_add (self->released, g_strdup (name));
  if (g_str_equal (name, self->start))
    return self->dialect->store_start (link, contents, self->quick, from, self->progress, error);
  return apsis_link_store (link, name, contents, self->quick, from, self->progress, error);
}

static gboolean
run_stage (ApsisLink *link, Deployment *self, ApsisStage stage, GError **error)
{
  for (guint i = 0; i < self->plan->steps->len; i++)
    {
      const ApsisStep *step = step_at (self->plan, i);

      if (step->stage != stage)
        continue;
      if (step->action == APSIS_STEP_REMOVE && !apsis_link_erase (link, step->name, error))
        return FALSE;
      if (apsis_plan_writes (self->plan, step)
          && !store (link, self, step->name, apsis_storage_get (self->bundle->files, step->name), error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
put_up_notice (ApsisLink *link, Deployment *self, GError **error)
{
  g_autoptr (GBytes) notice = self->dialect->make_notice (&link->target);

  self->outcome |= APSIS_OUTCOME_NOTICE;
  if (!self->plan->has_notice
      && !(self->plan->swaps ? apsis_picture_swap_begin (link, &self->plan->swap, self->quick, self->progress, error)
                             : store (link, self, self->start, notice, error)))
    return FALSE;
  self->outcome = APSIS_OUTCOME_NOTICE;
  if (!apsis_link_turn_remember_off (link, error))
    return FALSE;
  self->dialect->draft_notice (link, self->bundle);
  self->stilled = TRUE;
  return apsis_link_send_draft (link, error) && apsis_link_drain (link, error);
}

static gboolean
break_seals (ApsisLink *link, Deployment *self, GError **error)
{
  for (guint i = 0; i < self->plan->steps->len; i++)
    {
      const ApsisStep *step = step_at (self->plan, i);

      if (step->stage == APSIS_STAGE_SEAL && step->action != APSIS_STEP_ADD
          && !store (link, self, step->name, apsis_storage_get (self->bundle->seals, step->name), error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
store_start_file (ApsisLink *link, Deployment *self, GError **error)
{
  const ApsisPictureSwap *swap = &self->plan->swap;

  self->outcome |= APSIS_OUTCOME_NEW;
  if (!(self->plan->swaps ? (!swap->showing && !swap->aside) || apsis_picture_swap_end (link, swap, error)
                          : run_stage (link, self, APSIS_STAGE_START, error)))
    return FALSE;
  self->outcome = APSIS_OUTCOME_NEW;
  return TRUE;
}

/* The start script itself could change the port under the link's feet. */
static gboolean
show_start_screen (ApsisLink *link, Deployment *self, GError **error)
{
  const ApsisBundleScreen *screen = apsis_bundle_choose_screen (self->bundle, NULL, NULL);
  GBytes *shown = screen != NULL ? screen->script
                                 : apsis_storage_get (self->bundle->files, self->dialect->start_file (&link->target));
  g_autoptr (GBytes) drawing = apsis_link_drop_lasting (link, shown);
  g_autoptr (GBytes) script = NULL;
  g_autoptr (GBytes) harmless = NULL;

  if (!apsis_link_turn_remember_off (link, error))
    return FALSE;
  /* A screen's script stops only what its own project starts. */
  if (!self->stilled)
    apsis_link_draft_stop_motion (link);
  apsis_link_draft_turn (link, self->bundle->target.orientation);
  /* A start script counts on the blank screen of a power-up, and begins with the settings. */
  if (screen == NULL)
    apsis_cmd_clear_screen (apsis_link_writer (link));
  else
    apsis_append_bytes (link->draft, self->bundle->startup);
  if (self->bundle->sealing != NULL)
    apsis_append_bytes (link->draft, self->bundle->sealing);
  if (screen == NULL || self->dialect->draft_run == NULL || !g_bytes_equal (drawing, shown)
      || !self->dialect->draft_run (link, screen))
    apsis_append_bytes (link->draft, shown);
  script = apsis_bytes_take (link->draft);
  harmless = apsis_link_drop_lasting (link, script);
  return apsis_link_send (link, harmless, error) && apsis_link_drain (link, error);
}

static gboolean
tidy (ApsisLink *link, Deployment *self, GError **error)
{
  g_auto (GStrv) names = apsis_storage_list (self->bundle->files);

  for (char **name = names; *name != NULL; name++)
    g_hash_table_remove (link->scrap, *name);
  /* The record is made from the directory, which has had the scrap in it. */
  for (guint i = self->plan->directory != NULL ? self->plan->directory->len : 0; i-- > 0;)
    if (g_hash_table_contains (link->scrap, ((const ApsisFileInfo *) self->plan->directory->pdata[i])->name))
      g_ptr_array_remove_index (self->plan->directory, i);
  return apsis_link_tidy (link, error);
}

static gboolean
store_rest (ApsisLink *link, Deployment *self, GError **error)
{
  GBytes *start = apsis_storage_get (self->bundle->files, self->start);

  return run_stage (link, self, APSIS_STAGE_SEAL, error)
         && (start != NULL && g_bytes_get_size (start) > SHORT_FILE ? store_start_file (link, self, error)
                                                                    : run_to_end (link, self, store_start_file, error))
         && tidy (link, self, error) && show_start_screen (link, self, error);
}

/* Learns from a fresh @plan what the display holds. */
static void
note_outcome (Deployment *self, const ApsisPlan *plan)
{
  if (plan->has_notice)
    self->outcome = APSIS_OUTCOME_NOTICE;
  else if (plan->n_changes == 0)
    self->outcome = APSIS_OUTCOME_NEW;
  else if (self->outcome == APSIS_OUTCOME_UNTOUCHED || self->outcome & APSIS_OUTCOME_OLD)
    self->outcome = APSIS_OUTCOME_OLD;
}

static gboolean
make_plan (ApsisLink *link, Deployment *self, GError **error)
{
  ApsisPlan *plan = apsis_link_plan_exactly (link, self->bundle, error);

  if (plan == NULL)
    return FALSE;
  if (self->plan != self->first)
    apsis_plan_free (self->plan);
  self->plan = plan;
  self->progress = 0;
  note_outcome (self, plan);
  if (self->first != NULL)
    return TRUE;
  self->first = plan;
  apsis_plan_note_quirks (plan, self->given, self->bundle);
  if (self->on_plan != NULL)
    self->on_plan (plan, self->data);
  return TRUE;
}

static gboolean
run_round (ApsisLink *link, Deployment *self, GError **error)
{
  guint faults = link->faults;

  if (!make_plan (link, self, error) || !save_foreign (link, self, error)
      || (self->plan->n_changes > 0 && !apsis_link_unseal (link, error))
      || !run_stage (link, self, APSIS_STAGE_BESIDE, error))
    return FALSE;
  if (self->plan->needs_notice
      && (g_cancellable_set_error_if_cancelled (link->cancellable, error)
          || !run_to_end (link, self, put_up_notice, error) || !break_seals (link, self, error)
          || !run_stage (link, self, APSIS_STAGE_OVER, error)))
    return FALSE;
  /* Nothing vouches for the files until they have been seen to be right since the last fault. */
  return link->faults != faults || store_rest (link, self, error);
}

/* The trials come first, since their answers may change every file. */
static gboolean
prepare_round (ApsisLink *link, Deployment *self, GError **error)
{
  if (!apsis_flow_ready (link, error))
    return FALSE;
  if (self->bundle != NULL)
    return TRUE;
  if (apsis_bundle_has_errors (self->given) || apsis_link_settle_doubts (link, self->given, error))
    self->bundle = apsis_link_adapt (link, self->given, NULL, error);
  return self->bundle != NULL && apsis_flow_ready (link, error);
}

/* Noise in a command can harm a file that has already been checked, so only a round with no fault at all counts. */
static gboolean
run_rounds (ApsisLink *link, Deployment *self, GError **error)
{
  for (guint round = 0; round < MAX_ROUNDS; round++)
    {
      g_autoptr (GError) failure = NULL;
      gboolean prepared = prepare_round (link, self, &failure);
      guint faults = link->faults;

      link->n_unread = 0;
      if (prepared && run_round (link, self, &failure) && link->faults == faults)
        {
          apsis_record_write (link, self->plan, self->bundle);
          return TRUE;
        }
      if (link->faults != faults)
        apsis_unit_drop_files (link);
      if (failure != NULL && !apsis_line_may_retry (round + 2, &failure))
        return apsis_line_pass_on (error, &failure);
    }
  return apsis_line_fail_garbled (link, error);
}

/* After a failure while the start file was being changed, asks the display which one it has. */
static gboolean
find_outcome (ApsisLink *link, Deployment *self, GError **error)
{
  g_autoptr (ApsisPlan) plan =
      apsis_flow_ready (link, error) ? apsis_link_plan_exactly (link, self->bundle, error) : NULL;

  if (plan == NULL)
    return FALSE;
  note_outcome (self, plan);
  return TRUE;
}

static gboolean
run (ApsisLink *link, gpointer data, GError **error)
{
  Deployment *self = data;
  g_autoptr (GError) failure = NULL;

  if (run_rounds (link, self, &failure))
    return TRUE;
  /* If this fails too, the message names both possibilities. */
  if ((self->outcome & (self->outcome - 1)) != 0 && failure->code != APSIS_LINK_UNPLUGGED
      && failure->code != APSIS_LINK_NO_ANSWER)
    run_to_end (link, self, find_outcome, NULL);
  return apsis_line_pass_on (error, &failure);
}

static gboolean
would_change_port (const ApsisLink *link, const ApsisBundle *bundle)
{
  const ApsisNode *startup = apsis_node_child (bundle->project, "startup", 0);
  guint baud = apsis_project_get_baud (bundle->project);

  return apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS)
         && ((baud != 0 && baud != link->baud) || apsis_node_choice (startup, "flow-control") > APSIS_START_FLOW_NONE);
}

ApsisPlan *
apsis_link_deploy (ApsisLink *link, const ApsisBundle *bundle, ApsisTransferFlags flags, GError **error)
{
  return apsis_link_deploy_full (link, bundle, flags, NULL, NULL, error);
}

ApsisPlan *
apsis_link_deploy_full (ApsisLink *link, const ApsisBundle *bundle, ApsisTransferFlags flags,
                        void (*on_plan) (const ApsisPlan *plan, gpointer data), gpointer data, GError **error)
{
  const ApsisDeployDialect *dialect = apsis_deploy_dialect (&link->target);
  g_autoptr (GHashTable) released = apsis_string_set_new ();
  Deployment self = { .given = bundle,
                      .dialect = dialect,
                      .start = dialect->start_file (&link->target),
                      .quick = apsis_link_choose_transfer (link, flags),
                      .on_plan = on_plan,
                      .data = data,
                      .released = released };
  gboolean done;

  if (!apsis_link_check_target (&link->target, &bundle->target, error))
    return NULL;
  link->deploys++;
  if (flags & APSIS_TRANSFER_READ_ALL)
    apsis_unit_drop_files (link);
  done = apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, run, &self, error);
  if (done)
    {
      self.first->n_believed = self.plan->n_believed;
      self.first->n_unread = link->n_unread;
      self.first->unknown = apsis_bundle_find_doubts (bundle) & ~link->known & ~bundle->target.quirks;
    }
  if (self.plan != self.first)
    apsis_plan_free (self.plan);
  g_clear_pointer (&self.bundle, apsis_bundle_unref);
  if (!done)
    {
      apsis_outcome_explain (error, self.outcome, self.saved);
      g_clear_pointer (&self.first, apsis_plan_free);
      g_free (self.saved);
      return NULL;
    }
  self.first->saved = self.saved;
  if (would_change_port (link, bundle))
    self.first->note = _ ("Restart the display for the project’s baud rate and flow control to take effect.");
  return self.first;
}
