/* apsis-cli upgrade: puts the maker's firmware upgrade on a GTT's card. */
#include "deploy/card-deploy.h"
#include "device/upgrade.h"
#include "port.h"

static char *card;

static const GOptionEntry options[] = {
  { "card", 0, 0, G_OPTION_ARG_FILENAME, &card, N_ ("GTT: copy to the card that is mounted here, with no --port"),
    N_ ("FOLDER") },
  G_OPTION_ENTRY_NULL,
};

static gboolean
offer_card (const CliCall *call, GError **error)
{
  g_autoptr (GBytes) contents = apsis_upgrade_read (call->args[0], error);
  g_autoptr (ApsisLink) link = contents != NULL ? cli_open_port (call, NULL, NULL, error) : NULL;

  if (link == NULL || !apsis_link_enter_mass_storage (link, error))
    return FALSE;
  g_print ("%s\n", _ ("When the card has been mounted, run this again with --card."));
  return TRUE;
}

static gboolean
run (const CliCall *call, GError **error)
{
  if ((card != NULL) == (cli_ports (NULL) != NULL))
    return cli_wrong_call (error, _ ("Give either --card or --port."));
  if (card == NULL)
    return offer_card (call, error);
  if (!apsis_upgrade_copy_to_card (call->args[0], card, error))
    return FALSE;
  g_print ("%s\n",
           _ ("Eject the card, and switch the display off and on. Leave it powered until it has restarted by itself."));
  return TRUE;
}

const CliCommand cli_upgrade = {
  .name = "upgrade",
  .usage = N_ ("FILE --card FOLDER"),
  .summary = N_ ("Put a firmware upgrade on a GTT’s card"),
  .details = N_ ("FILE is Matrix Orbital’s upgrade.bin. With --port, the display only offers its card as a USB drive."),
  .flags = CLI_TARGET,
  .min_args = 1,
  .max_args = 1,
  .options = options,
  .shared_options = cli_port_options,
  .run = run,
};
