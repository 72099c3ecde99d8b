/* export: a project to its folder, or to a GTT's card. */
#include "project.h"

#include "base/heap.h"
#include "deploy/card-deploy.h"
#include "export/export.h"

static char *base;
static gboolean card_image, to_card, force;

static const GOptionEntry options[] = {
  { "base", 0, 0, G_OPTION_ARG_FILENAME, &base,
    N_ ("Keep the files of this .bin or .ebin, or the touch calibration of this card"), N_ ("IMAGE") },
  { "card-image", 0, 0, G_OPTION_ARG_NONE, &card_image, N_ ("Also make card.img, for a GTT"), NULL },
  { "to-card", 0, 0, G_OPTION_ARG_NONE, &to_card,
    N_ ("The folder is a GTT’s mounted card: write only the card’s files"), NULL },
  { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Also replace files that Apsis did not write, or that were changed"),
    NULL },
  G_OPTION_ENTRY_NULL,
};

static gboolean
copy_to_card (const ApsisBundle *bundle, const char *folder, GError **error)
{
  g_autofree char *saved = NULL;
  gboolean copied = apsis_card_export (folder, bundle, cli_inputs (), force, cli_interrupt (), &saved, error);

  if (saved != NULL)
    g_print (_ ("%sThe files that were replaced are saved in %s\n"), "", saved);
  return copied;
}

static gboolean
run (const CliCall *call, GError **error)
{
  const ApsisExportOptions wanted = { .base = base, .card_image = card_image, .inputs = cli_inputs (), .force = force };
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autoptr (GError) failure = NULL;

  if (to_card && (card_image || base != NULL))
    return cli_wrong_call (error, _ ("--to-card goes with neither --card-image nor --base."));
  bundle = cli_build (call, NULL, call->args[0], error);
  if (bundle == NULL)
    return FALSE;
  apsis_heap_trim ();
  if (to_card ? copy_to_card (bundle, call->output, &failure)
              : apsis_export (bundle, call->output, &wanted, cli_interrupt (), &failure))
    {
      if (card_image && base == NULL)
        g_print ("%s\n", _ ("card.img has no touch calibration. Calibrate the display afterwards, or give its card or "
                            "a backup with --base."));
      return TRUE;
    }
  if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_EXISTS))
    return apsis_fail (error, G_IO_ERROR_EXISTS,
                       _ ("%s\nNothing in “%s” has been changed. Add --force to replace what is in the way."),
                       failure->message, call->output);
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

const CliCommand cli_export = {
  .name = "export",
  .usage = N_ ("PROJECT -o FOLDER"),
  .summary = N_ ("Write a project’s scripts, files, host code and report"),
  .details = N_ (
      "A failed export leaves the last one intact. A new one replaces and removes only files that Apsis wrote, and never one of its inputs."),
  .flags = CLI_TARGET | CLI_EDITIONS | CLI_NEEDS_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .options = options,
  .shared_options = cli_retarget_options,
  .run = run,
};
