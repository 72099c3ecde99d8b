/* Tells the user that a project’s errors stand in the way. */
#include "dialogs/errors-dialog.h"

#include "base/i18n.h"
#include "widgets/dialogs.h"

typedef struct
{
  ApsisWorkspace *workspace; /* it lasts as long as the window that is asked */
  guint uid;
} Place;

static void
on_show_error (gpointer owner, const char *answer, gpointer data)
{
  const Place *place = data;

  apsis_workspace_reveal (place->workspace, place->uid);
}

gboolean
apsis_require_no_errors (ApsisWorkspace *workspace, const char *heading)
{
  const GPtrArray *problems;
  const ApsisProblem *first = NULL;
  g_autoptr (GString) body = NULL;
  guint more = 0;
  Place place = { .workspace = workspace };

  apsis_workspace_check_files (workspace);
  problems = apsis_workspace_get_bundle (workspace)->problems;
  for (guint i = 0; i < problems->len; i++)
    {
      const ApsisProblem *problem = problems->pdata[i];

      if (problem->severity == APSIS_SEVERITY_ERROR && first == NULL)
        first = problem;
      else if (problem->severity == APSIS_SEVERITY_ERROR)
        more++;
    }
  if (first == NULL)
    return TRUE;
  body = g_string_new (first->message);
  if (more > 0)
    {
      g_string_append (body, "\n\n");
      g_string_append_printf (
          body,
          apsis_ngettext ("%u more error is listed under Problems.", "%u more errors are listed under Problems.", more),
          more);
    }
  place.uid = first->node != 0 ? first->node : first->screen;
  apsis_ask (apsis_workspace_get_window (workspace),
             &(ApsisQuestion){ .heading = heading, .body = body->str, .accept = _ ("_Show"), .cancel = _ ("_Close") },
             on_show_error, g_memdup2 (&place, sizeof place), g_free);
  return FALSE;
}
