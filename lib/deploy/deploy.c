/* Carrying out a plan. */
#include "deploy/deploy.h"

#include "base/files.h"
#include "base/limits.h"
#include "compiler/compiler.h"
#include "device/filesystem.h"
#include "export/folder.h"

#define MAX_ROUNDS 4

typedef struct
{
  const ApsisBundle *bundle;
  gboolean xmodem;

  void (*tell) (const ApsisPlan *plan, gpointer data);
  gpointer data;
  ApsisPlan *first;
} Deployment;

/* From the display, or else from the card at @folder. */
static gboolean
rescue (ApsisPlan *plan, ApsisLink *link, const char *folder, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);
      g_autofree char *path = NULL;
      g_autoptr (GBytes) contents = NULL;

      if (!step->foreign)
        continue;
      path = link == NULL ? apsis_storage_locate (folder, step->name, NULL) : NULL;
      contents = link != NULL ? apsis_link_get_file (link, step->name, error)
                              : apsis_file_read (path, APSIS_MAX_FILE_BYTES, error);
      if (contents == NULL)
        return FALSE;
      apsis_storage_put (files, step->name, contents);
    }
  return apsis_backup_replaced (&plan->target, files, &plan->saved, error);
}

static gboolean
carry_out (ApsisLink *link, const Deployment *deployment, const ApsisPlan *plan, GError **error)
{
  double done = 0;

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);
      double from = done;

      if (step->action == APSIS_STEP_REMOVE && !apsis_link_delete_file (link, step->name, error))
        return FALSE;
      if (step->action == APSIS_STEP_REMOVE || step->action == APSIS_STEP_KEEP)
        continue;
      done += (double) step->size / (double) MAX (plan->bytes, 1);
      apsis_ledger_add (apsis_storage_get (deployment->bundle->files, step->name));
      if (!apsis_link_store (link, step->name, apsis_storage_get (deployment->bundle->files, step->name),
                             deployment->xmodem, from, MIN (done, 1), error))
        return FALSE;
    }
  return TRUE;
}

/* The start script itself could change the port under the link's feet. */
static gboolean
show_start_screen (ApsisLink *link, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (GBytes) script = NULL;
  g_autoptr (GBytes) tame = NULL;

  /* A screen's script stops only what its own project starts. */
  apsis_link_draft_stillness (link);
  apsis_append_bytes (link->draft, bundle->startup);
  if (bundle->screens->len > 0)
    apsis_append_bytes (link->draft, ((ApsisBundleScreen *) bundle->screens->pdata[0])->script);
  script = apsis_bytes_take (link->draft);
  tame = apsis_link_tame (link, script);
  return apsis_link_send (link, tame, error) && apsis_link_drain (link, error);
}

static gboolean
run_round (ApsisLink *link, Deployment *deployment, GError **error)
{
  g_autoptr (ApsisPlan) later = NULL;
  ApsisPlan *plan = apsis_link_plan (link, deployment->bundle, error);

  if (plan == NULL)
    return FALSE;
  if (deployment->first != NULL)
    later = plan;
  else
    deployment->first = plan;
  if (later == NULL && deployment->tell != NULL)
    deployment->tell (plan, deployment->data);
  return (later != NULL || rescue (plan, link, NULL, error)) && carry_out (link, deployment, plan, error)
         && show_start_screen (link, deployment->bundle, error);
}

/* Noise in a command can harm a file that has already been checked, so only a round with no fault at all counts. */
static gboolean
run_rounds (ApsisLink *link, gpointer data, GError **error)
{
  for (guint round = 0; round < MAX_ROUNDS; round++)
    {
      g_autoptr (GError) failure = NULL;
      guint faults;

      if (!apsis_flow_ready (link, error))
        return FALSE;
      faults = link->faults;
      if (run_round (link, data, &failure) && link->faults == faults)
        return TRUE;
      if (failure != NULL && !apsis_line_may_retry (round + 2, &failure))
        return apsis_line_pass_on (error, &failure);
    }
  return apsis_line_fail_garbled (link, error);
}

static gboolean
would_change_port (const ApsisLink *link, const ApsisBundle *bundle)
{
  const ApsisNode *startup = apsis_node_child (bundle->project, "startup", 0);
  guint baud = apsis_project_get_baud (bundle->project);

  return apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS)
         && ((baud != 0 && baud != link->baud) || apsis_node_is_set (startup, "flow-control"));
}

ApsisPlan *
apsis_link_deploy (ApsisLink *link, const ApsisBundle *bundle, ApsisTransferFlags flags, GError **error)
{
  return apsis_link_deploy_telling (link, bundle, flags, NULL, NULL, error);
}

ApsisPlan *
apsis_link_deploy_telling (ApsisLink *link, const ApsisBundle *bundle, ApsisTransferFlags flags,
                           void (*tell) (const ApsisPlan *plan, gpointer data), gpointer data, GError **error)
{
  Deployment deployment = { .bundle = bundle, .xmodem = flags & APSIS_TRANSFER_XMODEM, .tell = tell, .data = data };

  if (!apsis_link_check_target (&link->target, &bundle->target, error)
      || !apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, run_rounds, &deployment, error))
    g_clear_pointer (&deployment.first, apsis_plan_free);
  else if (would_change_port (link, bundle))
    deployment.first->note = _ ("Restart the display for the project’s baud rate and flow control to take effect.");
  return deployment.first;
}

gboolean
apsis_link_enter_mass_storage (ApsisLink *link, GError **error)
{
  gboolean sent;

  if (!apsis_link_has (link, "EnterMassStorageMode"))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("A %s has no card."), link->target.model->name);
  if (!apsis_link_drain (link, error))
    return FALSE;
  apsis_link_draft (link, "EnterMassStorageMode");
  sent = apsis_link_send_draft (link, error) && apsis_line_pause (link, link->wire_free, error);
  /* No barrier will be answered. */
  link->unconfirmed = 0;
  return sent;
}

static void
note_stored (const ApsisBundle *bundle, const ApsisPlan *plan)
{
  for (guint i = 0; i < plan->steps->len; i++)
    apsis_ledger_add (apsis_storage_get (bundle->files, g_array_index (plan->steps, ApsisStep, i).name));
}

static gboolean
was_stored (GBytes *contents)
{
  return apsis_ledger_has (&(ApsisFileState){ .size = g_bytes_get_size (contents), .crc = apsis_crc32 (contents) });
}

gboolean
apsis_card_export (const char *folder, const ApsisBundle *bundle, const ApsisInputs *inputs, gboolean force,
                   GCancellable *cancellable, char **saved, GError **error)
{
  const ApsisExportOptions options = { .inputs = inputs, .force = force, .is_own = was_stored };
  g_autoptr (ApsisPlan) plan = apsis_bundle_check (bundle, error) ? apsis_card_plan (folder, bundle, error) : NULL;

  if (plan == NULL || !apsis_export_check_folder (bundle->files, folder, &options, error)
      || !rescue (plan, NULL, folder, error))
    return FALSE;
  *saved = g_steal_pointer (&plan->saved);
  note_stored (bundle, plan);
  return apsis_export_to_card (bundle, folder, &options, cancellable, error);
}

ApsisPlan *
apsis_card_deploy (const char *folder, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (ApsisPlan) plan = apsis_card_plan (folder, bundle, error);
  g_autoptr (ApsisPlan) check = NULL;

  if (plan == NULL || !rescue (plan, NULL, folder, error) || !apsis_storage_write_folder (bundle->files, folder, error))
    return NULL;
  note_stored (bundle, plan);
  check = apsis_card_plan (folder, bundle, error);
  if (check != NULL && check->n_changes > 0)
    return apsis_fail_null (error, G_IO_ERROR_FAILED,
                            _ ("What was read back from “%s” differs from what was written. The card may be damaged."),
                            folder);
  return check != NULL ? g_steal_pointer (&plan) : NULL;
}
