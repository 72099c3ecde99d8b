/* apsis-cli deploy: stores a project on one display, on several at once, or on a card. */
#include "deploy/deploy.h"

#include "base/files.h"
#include "deploy/card-deploy.h"
#include "device/backup.h"
#include "formats/storage-folder.h"
#include "port.h"
#include "project.h"
#include "project/json.h"
#include "project/project-target.h"
#include "target/quirks.h"

static gboolean dry_run, mass_storage, keep_quirks;
static char *card, *image;

static const GOptionEntry options[] = {
  { "dry-run", 'n', 0, G_OPTION_ARG_NONE, &dry_run, N_ ("Only show the plan"), NULL },
  CLI_OPTION_FAST,
  CLI_OPTION_XMODEM,
  { "keep-quirks", 0, 0, G_OPTION_ARG_NONE, &keep_quirks, N_ ("Write the display’s quirks into the project"), NULL },
  { "card", 0, 0, G_OPTION_ARG_FILENAME, &card, N_ ("GTT: copy to the card that is mounted here, with no --port"),
    N_ ("FOLDER") },
  { "image", 0, 0, G_OPTION_ARG_FILENAME, &image, N_ ("Then save the whole filesystem as a production image"),
    N_ ("FILE") },
  { "mass-storage", 0, 0, G_OPTION_ARG_NONE, &mass_storage, N_ ("GTT: only make it offer its card as a USB drive"),
    NULL },
  G_OPTION_ENTRY_NULL,
};

typedef struct
{
  const ApsisBundle *bundle;
  ApsisLinkOptions options;
  GCancellable *cancellable;
  char *prefix; /* for its lines */
  GThread *thread;
  ApsisQuirks differing; /* those that either it or the project has, but not both */
  GError *error;
} Unit;

/* In one piece, so that the lines of several units do not mix. */
static void
print_plan (const char *prefix, const ApsisPlan *plan)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *foreign = apsis_plan_describe_foreign (plan);
  g_autofree char *summary = apsis_plan_describe (plan, cli_transfer_flags ());

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);

      if (step->action == APSIS_STEP_KEEP)
        continue;
      g_string_append_printf (text, "%s%-8s %8u  %s", prefix, apsis_step_action_describe (step->action),
                              (guint) step->size, step->name);
      if (step->origin != NULL)
        g_string_append_printf (text, " (%s)", step->origin);
      g_string_append_printf (text, "%s%s\n", step->foreign ? " — " : "",
                              step->foreign ? _ ("what is there now is someone else’s, and is saved first") : "");
    }
  if (foreign != NULL)
    g_string_append_printf (text, "%s%s\n", prefix, foreign);
  cli_end_progress ();
  g_print ("%s%s%s\n", text->str, prefix, summary);
  if (apsis_plan_advise (plan) != NULL)
    g_print ("%s%s\n", prefix, apsis_plan_advise (plan));
  if (!cli_fast
      && apsis_plan_seconds (plan, cli_transfer_flags ())
             > 1.5 * apsis_plan_seconds (plan, cli_transfer_flags () | APSIS_TRANSFER_FAST) + 2)
    g_print (_ ("%sWith --fast it would take about %.0f s.\n"), prefix,
             apsis_plan_seconds (plan, cli_transfer_flags () | APSIS_TRANSFER_FAST));
}

static void
print_result (const char *prefix, const ApsisPlan *plan)
{
  g_autofree char *result = apsis_plan_describe_result (plan);
  g_auto (GStrv) lines = g_strsplit (result, "\n", -1);

  cli_end_progress ();
  if (plan->saved != NULL)
    g_print (_ ("%sThe files that were replaced are saved in %s\n"), prefix, plan->saved);
  /* That nothing had to change has been said with the plan. */
  for (char **line = lines + (plan->n_changes == 0); *line != NULL; line++)
    g_print ("%s%s\n", prefix, *line);
  if ((plan->unkept | plan->surplus) != 0 && !keep_quirks)
    g_print (
        _ ("%sKeep its quirks in the project with --keep-quirks, or its export and host code will not fit this display.\n"),
        prefix);
  if (plan->n_changes > 0 && plan->note != NULL)
    g_print ("%s%s\n", prefix, plan->note);
}

static void
on_plan (const ApsisPlan *plan, gpointer unit)
{
  print_plan (((Unit *) unit)->prefix, plan);
}

static gboolean
deploy_unit (Unit *unit, GError **error)
{
  g_autoptr (ApsisLink) link = apsis_link_open (&unit->options, unit->cancellable, error);
  ApsisTransferFlags flags = cli_transfer_flags () | (image != NULL ? APSIS_TRANSFER_READ_ALL : 0);
  g_autoptr (ApsisPlan) plan = NULL;

  if (link == NULL)
    return FALSE;
  if (apsis_link_get_note (link) != NULL)
    cli_warn ("%s%s", unit->prefix, apsis_link_get_note (link));
  if (mass_storage)
    {
      if (!apsis_link_enter_mass_storage (link, error))
        return FALSE;
      g_print (_ ("%sWhen the card has been mounted, deploy with --card. Then eject it, and restart the display.\n"),
               unit->prefix);
      return TRUE;
    }
  plan = dry_run ? apsis_link_plan (link, unit->bundle, error)
                 : apsis_link_deploy_full (link, unit->bundle, flags, on_plan, unit, error);
  if (plan == NULL)
    return FALSE;
  (dry_run ? print_plan : print_result) (unit->prefix, plan);
  unit->differing = plan->unkept | plan->surplus;
  if (image == NULL)
    return TRUE;
  if (!apsis_link_backup (link, image, cli_transfer_flags (), error))
    return FALSE;
  cli_end_progress ();
  g_print (_ ("The production image is saved in %s\n"), image);
  return TRUE;
}

static gpointer
run_unit (gpointer unit)
{
  deploy_unit (unit, &((Unit *) unit)->error);
  return NULL;
}

static gboolean
flip_quirks (const char *path, ApsisQuirks quirks, GError **error)
{
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), path, error);
  g_autofree char *text = NULL;
  ApsisTarget target;

  if (project == NULL || !apsis_project_get_target (project, &target, error))
    return FALSE;
  target.quirks ^= quirks & apsis_target_possible_quirks (&target);
  apsis_project_set_target (&project, &target);
  text = apsis_project_print (project);
  if (!apsis_file_write_text (path, text, error))
    return FALSE;
  g_print (_ ("The quirks are now kept in “%s”.\n"), path);
  return TRUE;
}

static gboolean
deploy_units (const CliCall *call, const ApsisBundle *bundle, const char *const *ports, GError **error)
{
  guint count = g_strv_length ((char **) ports), failures = 0;
  g_autofree Unit *units = g_new0 (Unit, count);

  for (guint i = 0; i < count; i++)
    {
      units[i] = (Unit){ .bundle = bundle, .options.expected = bundle->target, .cancellable = cli_interrupt () };
      if (!cli_port_prepare (call, ports[i], &units[i].options, error))
        return FALSE;
    }
  for (guint i = 0; i < count; i++)
    {
      units[i].prefix = count > 1 ? g_strconcat (ports[i], ": ", NULL) : g_strdup ("");
      units[i].thread = g_thread_new ("deploy", run_unit, &units[i]);
    }
  for (guint i = 0; i < count; i++)
    {
      g_thread_join (units[i].thread);
      cli_end_progress ();
      if (units[i].error != NULL)
        cli_warn ("%s%s", units[i].prefix, units[i].error->message);
      failures += units[i].error != NULL;
      g_clear_error (&units[i].error);
      g_free (units[i].prefix);
    }
  if (keep_quirks && units[0].differing != 0)
    return flip_quirks (call->args[0], units[0].differing, error);
  return failures == 0
         || (count > 1 && apsis_fail (error, G_IO_ERROR_FAILED, _ ("%u of the %u displays failed."), failures, count));
}

static gboolean
deploy_card (const ApsisBundle *bundle, GError **error)
{
  g_autoptr (ApsisPlan) plan = apsis_card_plan (card, bundle, error);
  g_autoptr (ApsisPlan) done = NULL;

  if (plan != NULL)
    print_plan ("", plan);
  if (plan == NULL || dry_run)
    return plan != NULL;
  if (apsis_storage_check_inputs (bundle->files, card, cli_inputs (), error))
    done = apsis_card_deploy (card, bundle, error);
  if (done != NULL)
    print_result ("", done);
  return done != NULL;
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_autoptr (ApsisBundle) bundle = NULL;

  if (card != NULL && cli_ports (NULL) != NULL)
    return cli_wrong_call (error, _ ("Give either --card or --port."));
  if (card == NULL && cli_ports (error) == NULL)
    return FALSE;
  if (keep_quirks && (card != NULL || dry_run || cli_ports (NULL)[1] != NULL))
    return cli_wrong_call (error, _ ("--keep-quirks needs one --port, and no --dry-run."));
  if (image != NULL && (card != NULL || dry_run || mass_storage || cli_ports (NULL)[1] != NULL))
    return cli_wrong_call (error, _ ("--image needs one --port, and neither --dry-run nor --mass-storage."));
  bundle = cli_build (call, NULL, call->args[0], error);
  return bundle != NULL && apsis_inputs_check (cli_inputs (), image, error)
         && (card != NULL ? deploy_card (bundle, error) : deploy_units (call, bundle, cli_ports (NULL), error));
}

const CliCommand cli_deploy = {
  .name = "deploy",
  .usage = N_ ("PROJECT --port PORT…"),
  .summary = N_ ("Store a project on a display"),
  .details = N_ (
      "Only the files that differ are sent, and each is read back. Repeat --port to program several displays at once."),
  .flags = CLI_TARGET | CLI_EDITIONS,
  .min_args = 1,
  .max_args = 1,
  .options = options,
  .shared_options = cli_port_options,
  .run = run,
};
