/* Offers to keep a unit's quirks in the project. */
#include "live/quirks-offer.h"

#include "base/i18n.h"
#include "project/project-target.h"
#include "target/quirks.h"
#include "widgets/dialogs.h"

typedef struct
{
  ApsisWorkspace *workspace; /* the window's, which outlives its question */
  ApsisQuirks added, dropped;
} Offer;

static void
keep (gpointer owner, const char *answer, gpointer data)
{
  const Offer *offer = data;
  ApsisDocument *document = apsis_workspace_get_document (offer->workspace);
  g_autoptr (ApsisNode) root = apsis_node_ref (apsis_document_get_root (document));
  ApsisTarget target;

  if (!apsis_project_get_target (root, &target, NULL))
    return;
  target.quirks = (target.quirks | offer->added) & ~offer->dropped;
  apsis_project_set_target (&root, &target);
  apsis_document_begin (document, _ ("Keep the Display’s Quirks"));
  apsis_document_set_root (document, root);
  apsis_document_commit (document);
}

void
apsis_offer_to_keep_quirks (ApsisWorkspace *workspace, ApsisQuirks quirks, ApsisQuirks lacking)
{
  const ApsisTarget *target = &apsis_workspace_get_bundle (workspace)->target;
  const Offer offer = { workspace,
                        quirks & apsis_compiled_quirks () & apsis_target_possible_quirks (target) & ~target->quirks,
                        lacking & target->quirks };
  GtkWindow *window = apsis_workspace_get_window (workspace);
  g_autofree char *names = apsis_quirks_describe (offer.added | offer.dropped);
  g_autofree char *body = g_strdup_printf (
      _ ("This display reads some commands in another way: %s. Deploying allows for that. Keep it in the project, and "
         "so do Run, the export and its host code."),
      names);

  if ((offer.added | offer.dropped) != 0 && window != NULL)
    apsis_ask (window,
               &(ApsisQuestion){ .heading = _ ("Keep the Display’s Quirks?"), .body = body, .accept = _ ("_Keep") },
               keep, g_memdup2 (&offer, sizeof offer), g_free);
}
