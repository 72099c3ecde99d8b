/* export: a project to its folder, or to a GTT's card. */
#include "project.h"

#include "deploy/deploy.h"
#include "export/export.h"

static char *base;
static gboolean card_image, to_card;

static const GOptionEntry options[] = {
  { "base", 0, 0, G_OPTION_ARG_FILENAME, &base, N_ ("Keep the files of this .bin or .ebin in filesystem.bin"),
    N_ ("IMAGE") },
  { "card-image", 0, 0, G_OPTION_ARG_NONE, &card_image, N_ ("Also make card.img, for a GTT"), NULL },
  { "to-card", 0, 0, G_OPTION_ARG_NONE, &to_card,
    N_ ("The folder is a GTT’s mounted card: write only the card’s files"), NULL },
  G_OPTION_ENTRY_NULL,
};

static gboolean
copy_to_card (const ApsisBundle *bundle, const char *folder, GError **error)
{
  g_autofree char *saved = NULL;
  gboolean copied = apsis_card_export (folder, bundle, cli_interrupt (), &saved, error);

  if (saved != NULL)
    g_print (_ ("%sThe files that were replaced are saved in %s\n"), "", saved);
  return copied;
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_autoptr (ApsisBundle) bundle = NULL;

  if (to_card && (card_image || base != NULL))
    return cli_wrong_call (error, _ ("--to-card goes with neither --card-image nor --base."));
  bundle = cli_build (call, NULL, call->args[0], error);
  if (bundle == NULL)
    return FALSE;
  if (to_card)
    return copy_to_card (bundle, call->output, error);
  return apsis_export (bundle, call->output, &(ApsisExportOptions){ .base = base, .card_image = card_image },
                       cli_interrupt (), error);
}

const CliCommand cli_export = {
  .name = "export",
  .usage = N_ ("PROJECT -o FOLDER"),
  .summary = N_ ("Write a project’s scripts, files, host code and report"),
  .details = N_ ("A failed export leaves the last one intact. A new one removes only files that Apsis wrote."),
  .flags = CLI_TARGET | CLI_NEEDS_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .options = options,
  .shared_options = cli_retarget_options,
  .run = run,
};
