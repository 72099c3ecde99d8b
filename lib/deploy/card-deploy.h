/* Storing a project on a GTT's card that is mounted on this computer. */
#pragma once

#include "base/inputs.h"
#include "deploy/deploy-plan.h"

/* Makes a GTT offer its card as a USB drive. It answers nothing more until it is restarted. */
gboolean apsis_link_enter_mass_storage (ApsisLink *link, GError **error);

/* As apsis_link_plan() and apsis_link_deploy(), for the card at @folder. */
ApsisPlan *apsis_card_plan (const char *folder, const ApsisBundle *bundle, GError **error);
ApsisPlan *apsis_card_deploy (const char *folder, const ApsisBundle *bundle, GError **error);
/* apsis_export_to_card(), in the order of a deploy, and after copying what it would replace of someone else's to a new
 * folder. @saved gets its path, also on failure. */
gboolean apsis_card_export (const char *folder, const ApsisBundle *bundle, const ApsisInputs *inputs, gboolean force,
                            GCancellable *cancellable, char **saved, GError **error);
