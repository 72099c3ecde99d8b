/* What the project's dialogs share. */
#include "dialogs/project-dialogs.h"

#include "base/i18n.h"
#include "shell/window.h"
#include "widgets/dialogs.h"

static void
on_show_error (gpointer owner, const char *answer, gpointer data)
{
  apsis_workspace_reveal (apsis_window_get_workspace (owner), GPOINTER_TO_UINT (data));
}

gboolean
apsis_require_no_errors (ApsisWorkspace *workspace, const char *heading)
{
  const GPtrArray *problems;
  const ApsisProblem *first = NULL;
  g_autoptr (GString) body = NULL;
  guint more = 0;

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
  apsis_ask (apsis_workspace_get_window (workspace),
             &(ApsisQuestion){ .heading = heading, .body = body->str, .accept = _ ("_Show"), .cancel = _ ("_Close") },
             on_show_error, GUINT_TO_POINTER (first->node != 0 ? first->node : first->screen), NULL);
  return FALSE;
}

void
apsis_label_show_error (GtkLabel *label, const GError *error)
{
  g_autofree char *text = g_utf8_make_valid (error != NULL ? error->message : "", -1);

  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), error != NULL);
}

void
apsis_grid_put (GtkGrid *grid, int column, int row, const char *text, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                    column > 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "hexpand", column == 1, NULL);

  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  gtk_grid_attach (grid, label, column, row, 1, 1);
}
