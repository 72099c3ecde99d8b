/* Telling the user what a deploy will do, and what it has done. */
#include "dialogs/deploy-report.h"

#include "base/i18n.h"
#include "live/live.h"
#include "widgets/dialogs.h"
#include "widgets/labels.h"
#include "workspace/recent.h"

void
apsis_deploy_list_steps (GtkGrid *grid, const ApsisPlan *plan)
{
  int changed_row = 0, kept_row = 0;

  /* The changes come first. */
  for (guint at = 0; at < plan->steps->len; at++)
    kept_row += g_array_index (plan->steps, ApsisStep, at).action != APSIS_STEP_KEEP;
  while (gtk_grid_get_child_at (grid, 0, 0) != NULL)
    gtk_grid_remove_row (grid, 0);
  for (guint at = 0; at < plan->steps->len; at++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, at);
      const int i = step->action == APSIS_STEP_KEEP ? kept_row++ : changed_row++;
      const char *style = step->action == APSIS_STEP_KEEP ? "dim-label" : NULL;
      g_autofree char *size = g_format_size (step->size);

      apsis_grid_put (grid, 0, i, apsis_step_action_describe (step->action), step->foreign ? "warning" : style);
      apsis_grid_put (grid, 1, i, step->name, style);
      apsis_grid_put (grid, 2, i, step->origin, "dim-label");
      apsis_grid_put (grid, 3, i, size, "dim-label");
    }
}

/* A toast will do only if the display cannot have been left with the notice. */
void
apsis_deploy_tell_unfinished (ApsisWorkspace *workspace, const ApsisPlan *plan, const GError *error)
{
  GtkWindow *window = apsis_workspace_get_window (workspace);
  const char *cancelled = _ ("Cancelled.");

  if (!plan->needs_notice && plan->n_foreign == 0 && g_str_has_prefix (error->message, cancelled))
    apsis_workspace_toast (workspace, "%s%s", _ ("Deploying was cancelled."), error->message + strlen (cancelled));
  else if (window != NULL)
    apsis_show_error (window, _ ("The Deploy Was Not Finished"), error);
}

/* In one message, the weightiest first, since a toast takes the place of the one before. */
char *
apsis_deploy_describe_outcome (ApsisWorkspace *workspace, const ApsisPlan *plan)
{
  GString *text =
      g_string_new (plan->n_unread > 0 ? _ ("Deployed. Masks were checked by their echo, the rest read back")
                                       : _ ("Deployed, and read back"));
  g_autofree char *saved = plan->saved != NULL ? apsis_describe_path (plan->saved) : NULL;

  if (plan->note != NULL)
    g_string_append_printf (text, " · %s", plan->note);
  if (saved != NULL)
    g_string_append_printf (g_string_append (text, " · "), _ ("What was replaced is saved in %s"), saved);
  /* The built-in display has the project's quirks, and no others. */
  if (plan->unknown != 0 && apsis_live_get_display (apsis_workspace_get_live (workspace)) == NULL)
    g_string_append_printf (text, " · %s", _ ("Some of this display’s quirks are not known. Run the self-test."));
  return g_string_free (text, FALSE);
}
