/* Imports a file into a window, and tells the user what changed. */
#include "dialogs/import-dialog.h"

#include "base/i18n.h"
#include "import/import.h"
#include "workspace/scratch.h"

static void
show_notes (ApsisWindow *window, const char *path, const GPtrArray *notes)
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
  gtk_window_set_transient_for (GTK_WINDOW (dialog), GTK_WINDOW (window));
  gtk_window_present (GTK_WINDOW (dialog));
}

ApsisWindow *
apsis_application_import (ApsisApplication *self, const char *path, GError **error)
{
  g_autoptr (ApsisImport) import = apsis_import_read (path, NULL, error);
  g_autofree char *folder = apsis_scratch_new ();
  g_autoptr (ApsisDocument) document = import != NULL ? apsis_import_to_document (import, folder, error) : NULL;
  ApsisWindow *window = document != NULL ? apsis_application_show_document (self, document, error) : NULL;

  if (window != NULL && import->notes->len > 0)
    show_notes (window, path, import->notes);
  return window;
}
