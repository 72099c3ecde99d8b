/* The project's commands on which the sources disagree. */
#include "display/disputed-notes.h"

#include "base/i18n.h"

static void
update (ApsisWorkspace *workspace, GtkWidget *box)
{
  const GPtrArray *problems = apsis_workspace_get_last_bundle (workspace)->problems;
  GtkExpander *expander = GTK_EXPANDER (gtk_widget_get_last_child (box));
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *title = NULL;
  guint count = 0;

  for (guint i = 0; i < problems->len; i++)
    {
      const ApsisProblem *problem = problems->pdata[i];

      if (g_strcmp0 (problem->code, "disputed") == 0)
        g_string_append_printf (text, "%s%s", count++ > 0 ? "\n\n" : "", problem->message);
    }
  title = g_strdup_printf (_ ("Disputed commands in this project (%u)"), count);
  gtk_expander_set_label (expander, title);
  gtk_label_set_text (g_object_get_data (G_OBJECT (box), "notes"), text->str);
  gtk_widget_set_visible (box, count > 0);
}

GtkWidget *
apsis_disputed_notes_new (ApsisWorkspace *workspace)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "name", "disputed", NULL);
  GtkWidget *notes = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0f, "wrap", TRUE, "margin-top", 8, NULL);
  GtkWidget *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", notes, "hscrollbar-policy", GTK_POLICY_NEVER,
                                      "propagate-natural-height", TRUE, "max-content-height", 160, NULL);

  gtk_box_append (GTK_BOX (box), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_EXPANDER, "child", scroller, "margin-start", 12, "margin-end",
                                               12, "margin-top", 8, "margin-bottom", 8, NULL));
  g_object_set_data (G_OBJECT (box), "notes", notes);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update), box, 0);
  update (workspace, box);
  return box;
}
