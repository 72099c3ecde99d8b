/* Asks for a PO file, and reads or writes it. */
#include "reuse/po-dialogs.h"

#include "base/files.h"
#include "base/i18n.h"
#include "editing/reuse/po-files.h"
#include "workspace/steps.h"

static void
import (gpointer owner, const char *path, gpointer workspace)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (workspace));
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;
  ApsisPoResult result;

  if (!apsis_po_import (&project, path, NULL, &result, &error))
    {
      apsis_show_error (owner, _ ("Could Not Import the Translations"), error);
      return;
    }
  message = apsis_po_result_describe (project, &result);
  apsis_workspace_apply (workspace, _ ("Import Translations"), project);
  apsis_workspace_reveal (workspace, result.language);
  apsis_workspace_toast (workspace, "%s", message);
}

void
apsis_ask_to_import_po (GtkWidget *owner, ApsisWorkspace *workspace)
{
  const ApsisFileRequest request = {
    .title = _ ("Import Translations"),
    .action = GTK_FILE_CHOOSER_ACTION_OPEN,
    .several = TRUE,
    .folder = apsis_document_get_folder (apsis_workspace_get_document (workspace)),
    .filter = _ ("PO Files"),
    .extensions = "po",
  };

  apsis_choose_file (owner, &request, import, g_object_ref (workspace), g_object_unref);
}

typedef struct
{
  ApsisWorkspace *workspace;
  char *language;
} Export;

static void
export_free (gpointer data)
{
  Export *export = data;

  g_object_unref (export->workspace);
  g_free (export->language);
  g_free (export);
}

static void
write_file (gpointer owner, const char *path, gpointer data)
{
  const Export *export = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = apsis_po_export (apsis_workspace_get_root (export->workspace), export->language, &error);
  g_autofree char *name = g_filename_display_basename (path);

  if (bytes != NULL
      && g_file_set_contents (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes), &error))
    apsis_workspace_toast (export->workspace, _ ("Exported to “%s”"), name);
  else
    apsis_show_error (owner, _ ("Could Not Export the Texts"), error);
}

void
apsis_ask_to_export_po (GtkWidget *owner, ApsisWorkspace *workspace, const char *language)
{
  g_autofree char *name = language != NULL ? g_strconcat (language, ".po", NULL) : g_strdup ("texts.pot");
  const ApsisFileRequest request = {
    .title = _ ("Export for a Translator"),
    .action = GTK_FILE_CHOOSER_ACTION_SAVE,
    .name = g_strdelimit (name, "/", '_'),
    .folder = apsis_document_get_folder (apsis_workspace_get_document (workspace)),
    .filter = _ ("PO Files"),
    .extensions = "po pot",
  };
  Export export = { .workspace = g_object_ref (workspace), .language = g_strdup (language) };

  apsis_choose_file (owner, &request, write_file, g_memdup2 (&export, sizeof export), export_free);
}
