/* Lists what an import could not carry over. */
#include "dialogs/import-dialog.h"

#include "base/i18n.h"
#include "widgets/dialogs.h"

void
apsis_import_dialog_present (GtkWindow *parent, const char *path, const GPtrArray *notes)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource ("/app/apsis/ui/dialogs/import-dialog.ui");
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (gtk_builder_get_object (builder, "import-notes"));
  GtkListBox *list = GTK_LIST_BOX (gtk_builder_get_object (builder, "notes"));
  g_autofree char *name = g_filename_display_basename (path);

  adw_message_dialog_format_body (
      dialog, _ ("“%s” is now a new project, and the file itself is unchanged. Check these points."), name);
  for (guint i = 0; i < notes->len; i++)
    {
      GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title-selectable", TRUE, NULL);

      adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), notes->pdata[i]);
      gtk_list_box_append (list, row);
    }
  gtk_window_set_transient_for (GTK_WINDOW (dialog), parent);
  apsis_dialog_present (dialog);
}
