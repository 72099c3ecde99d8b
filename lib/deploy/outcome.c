/* Saying what a display holds after a deploy that did not finish. */
#include "deploy/outcome.h"

#include "base/i18n.h"

static const char *
describe (guint outcome)
{
  switch (outcome)
    {
    case APSIS_OUTCOME_UNTOUCHED:
      return _ ("Nothing on the display was changed.");
    case APSIS_OUTCOME_OLD:
      return _ ("The display still has its old design, whole.");
    case APSIS_OUTCOME_NOTICE:
      return _ ("The display will start with “UPDATE UNFINISHED” until you deploy again.");
    case APSIS_OUTCOME_NEW:
      return _ ("The display has the new design, whole, and shows it when it restarts.");
    case APSIS_OUTCOME_OLD | APSIS_OUTCOME_NOTICE:
      return _ ("The display will start with either its old design, whole, or “UPDATE UNFINISHED”. Deploy again.");
    case APSIS_OUTCOME_NOTICE | APSIS_OUTCOME_NEW:
      return _ ("The display will start with either the new design, whole, or “UPDATE UNFINISHED”. Deploy again.");
    case APSIS_OUTCOME_OLD | APSIS_OUTCOME_NEW:
      return _ ("The display has either its old design or the new one, whole. Deploy again.");
    default:
      return _ ("The display will start with a whole design, or with “UPDATE UNFINISHED”. Deploy again.");
    }
}

void
apsis_outcome_explain (GError **error, ApsisOutcome outcome, const char *saved)
{
  g_autofree char *where = NULL;
  g_autofree char *cause = NULL;
  char *message;

  if (error == NULL)
    return;
  if (saved != NULL)
    where = g_strdup_printf (_ ("Copies of the files that were someone else’s are in %s"), saved);
  /* The system's own messages have no full stop. */
  cause = (*error)->code == G_IO_ERROR_CANCELLED
              ? g_strdup (_ ("Cancelled."))
              : g_strconcat ((*error)->message, g_str_has_suffix ((*error)->message, ".") ? "" : ".", NULL);
  message = g_strjoin (" ", cause, describe (outcome), where, NULL);
  g_free ((*error)->message);
  (*error)->message = message;
}
