/* Saving or uploading one font or picture in the display's format. */
#include "assets/sending.h"

#include "assets/asset-files.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "device/loose-files.h"
#include "formats/storage-folder.h"
#include "live/live.h"
#include "live/port-list.h"
#include "widgets/dialogs.h"

/* Reference counted, atomically. */
typedef struct
{
  GtkWidget *page;
  ApsisSubject *subject;
  GtkAdjustment *id;
  ApsisTarget target;
  ApsisStorage *files;
  gboolean may_replace;
} Transfer;

static void
transfer_clear (gpointer data)
{
  Transfer *transfer = data;

  g_clear_weak_pointer (&transfer->page);
  g_object_unref (transfer->subject);
  g_object_unref (transfer->id);
  g_clear_pointer (&transfer->files, apsis_storage_unref);
}

static void
transfer_unref (gpointer transfer)
{
  g_atomic_rc_box_release_full (transfer, transfer_clear);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Transfer, transfer_unref)

static gboolean
prepare_files (Transfer *transfer)
{
  const ApsisNode *asset = apsis_subject_get_node (transfer->subject);
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&transfer->files, apsis_storage_unref);
  if (asset == NULL)
    return FALSE;
  transfer->files = apsis_asset_make_files (apsis_subject_get_assets (transfer->subject), asset, &transfer->target,
                                            apsis_subject_get_used (transfer->subject, asset),
                                            (guint) gtk_adjustment_get_value (transfer->id), &error);
  if (transfer->files == NULL)
    apsis_show_error (transfer->page, _ ("The Display Cannot Keep This"), error);
  return transfer->files != NULL;
}

static Transfer *
transfer_new (GtkWidget *page, ApsisSubject *subject)
{
  Transfer *transfer = g_atomic_rc_box_new0 (Transfer);
  int id = apsis_node_int (apsis_subject_get_node (subject), "id");

  g_set_weak_pointer (&transfer->page, page);
  transfer->subject = g_object_ref (subject);
  transfer->target = *apsis_subject_get_target (subject);
  transfer->id = g_object_ref_sink (
      gtk_adjustment_new (id >= 0 ? id : APSIS_FIRST_FREE_ID, 0,
                          apsis_target_limit (&transfer->target, APSIS_LIMIT_FILE_IDS) - 1, 1, 10, 0));
  return transfer;
}

static void
on_place_chosen (gpointer page, const char *path, gpointer data)
{
  Transfer *transfer = data;
  g_auto (GStrv) names = apsis_storage_list (transfer->files);
  g_autofree char *shown = g_filename_display_basename (path);
  g_autoptr (GError) error = NULL;
  gboolean saved = names[1] == NULL ? apsis_file_write (path, apsis_storage_get (transfer->files, names[0]), &error)
                                    : apsis_storage_write_folder (transfer->files, path, &error);

  if (saved)
    apsis_workspace_toast (apsis_subject_get_workspace (transfer->subject), _ ("Saved as “%s”"), shown);
  else
    apsis_show_error (page, _ ("Could Not Save"), error);
}

/* Several files, such as a bitmap and its mask, go into a new folder. */
void
apsis_assets_save (GtkWidget *page, ApsisSubject *subject)
{
  g_autoptr (Transfer) transfer = transfer_new (page, subject);
  g_auto (GStrv) names = prepare_files (transfer) ? apsis_storage_list (transfer->files) : NULL;
  g_autofree char *stem = apsis_text_identifier (apsis_node_name (apsis_subject_get_node (subject)));
  g_autofree char *name = NULL;

  if (names == NULL)
    return;
  name = g_strconcat (stem, names[1] == NULL ? strrchr (names[0], '.') : NULL, NULL);
  apsis_choose_file (page,
                     &(ApsisFileRequest){ .title = names[1] == NULL ? _ ("Save in the Display’s Format")
                                                                    : _ ("Name a Folder for the Files"),
                                          .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                          .name = name },
                     on_place_chosen, g_steal_pointer (&transfer), transfer_unref);
}

/* Runs on the link's thread. */
static gboolean
upload_files (ApsisLink *link, gpointer data, GError **error)
{
  const Transfer *transfer = data;
  g_auto (GStrv) names = apsis_storage_list (transfer->files);
  g_autoptr (GPtrArray) present = NULL;

  if (apsis_target_format (apsis_link_get_target (link)) != apsis_target_format (&transfer->target))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("The project is for a %s, and a %s is connected."),
                       transfer->target.model->name, apsis_link_get_target (link)->model->name);
  if ((present = apsis_link_list_files (link, error)) == NULL)
    return FALSE;
  for (guint i = 0; i < present->len; i++)
    {
      const ApsisFileInfo *file = present->pdata[i];

      if (!transfer->may_replace && apsis_storage_get (transfer->files, file->name) != NULL)
        return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("The display already has “%s”, which would be lost."),
                           file->name);
    }
  for (char **name = names; *name != NULL; name++)
    if (!apsis_link_put_file (link, *name, apsis_storage_get (transfer->files, *name), APSIS_TRANSFER_DEFAULT, NULL,
                              error))
      return FALSE;
  for (guint i = 0; i < present->len; i++)
    {
      const ApsisFileInfo *file = present->pdata[i];

      if (apsis_is_stale_mask (transfer->files, file->name) && !apsis_link_delete_file (link, file->name, error))
        return FALSE;
    }
  return TRUE;
}

static void start_upload (Transfer *transfer);

static void
on_replace (gpointer page, const char *answer, gpointer transfer)
{
  ((Transfer *) transfer)->may_replace = TRUE;
  start_upload (transfer);
}

static void
on_uploaded (GObject *connection, GAsyncResult *result, gpointer data)
{
  Transfer *transfer = data;
  g_auto (GStrv) names = apsis_storage_list (transfer->files);
  g_autoptr (GError) error = NULL;
  gboolean done = apsis_connection_run_finish (APSIS_CONNECTION (connection), result, NULL, &error);

  g_application_release (g_application_get_default ());
  if (transfer->page == NULL || gtk_widget_get_root (transfer->page) == NULL)
    return;
  if (done)
    apsis_workspace_toast (apsis_subject_get_workspace (transfer->subject), _ ("Uploaded as “%s”, and read back"),
                           names[0]);
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_EXISTS) && !transfer->may_replace)
    apsis_ask (transfer->page,
               &(ApsisQuestion){ .heading = _ ("Replace the File on the Display?"),
                                 .body = error->message,
                                 .accept = _ ("_Replace"),
                                 .destructive = TRUE },
               on_replace, g_atomic_rc_box_acquire (transfer), transfer_unref);
  else
    apsis_show_error (transfer->page, _ ("Could Not Upload"), error);
}

static void
start_upload (Transfer *transfer)
{
  ApsisWorkspace *workspace = apsis_subject_get_workspace (transfer->subject);
  /* Quitting waits until the display is left in order. */
  g_application_hold (g_application_get_default ());
  apsis_workspace_toast (workspace, "%s", _ ("Uploading…"));
  apsis_connection_run (apsis_workspace_get_connection (workspace), upload_files, g_atomic_rc_box_acquire (transfer),
                        transfer_unref, NULL, on_uploaded, transfer);
}

static void
on_upload (gpointer page, const char *answer, gpointer transfer)
{
  if (prepare_files (transfer))
    start_upload (transfer);
}

static void
show_connection (AdwMessageDialog *dialog, GParamSpec *spec, ApsisConnection *connection)
{
  g_autofree char *text = apsis_live_describe (g_object_get_data (G_OBJECT (dialog), "live"));
  gboolean open = apsis_connection_get_state (connection) == APSIS_CONNECTION_OPEN;
  const GError *error = apsis_connection_get_error (connection);

  adw_message_dialog_set_body (dialog, error != NULL ? error->message : text);
  adw_message_dialog_set_response_enabled (dialog, "accept", open);
  gtk_widget_set_visible (g_object_get_data (G_OBJECT (dialog), "ports"), !open);
  /* The port that was chosen had the focus, which would pass to Cancel. */
  if (open && spec != NULL)
    gtk_widget_grab_focus (gtk_window_get_default_widget (GTK_WINDOW (dialog)));
}

void
apsis_assets_upload (GtkWidget *page, ApsisSubject *subject)
{
  ApsisWorkspace *workspace = apsis_subject_get_workspace (subject);
  g_autoptr (Transfer) transfer = transfer_new (page, subject);
  g_autofree char *heading = g_strdup_printf (_ ("Upload “%s”"), apsis_node_name (apsis_subject_get_node (subject)));
  g_autoptr (GtkBuilder) builder = NULL;
  GObject *dialog, *ports;

  if (!prepare_files (transfer))
    return;
  g_type_ensure (APSIS_TYPE_PORT_LIST);
  builder = gtk_builder_new_from_resource ("/app/apsis/ui/assets/upload.ui");
  ports = gtk_builder_get_object (builder, "upload_ports");
  g_object_set (gtk_builder_get_object (builder, "upload_id"), "adjustment", transfer->id, NULL);
  g_object_set (gtk_builder_get_object (builder, "id_row"), "visible",
                !apsis_target_can (&transfer->target, APSIS_CAN_CARD), NULL);
  dialog = G_OBJECT (apsis_ask (page,
                                &(ApsisQuestion){ .heading = heading,
                                                  .body = "",
                                                  .accept = _ ("_Upload"),
                                                  .extra = GTK_WIDGET (gtk_builder_get_object (builder, "upload")) },
                                on_upload, g_steal_pointer (&transfer), transfer_unref));
  g_object_set_data (dialog, "live", apsis_workspace_get_live (workspace));
  g_object_set_data (dialog, "ports", ports);
  g_signal_connect_object (ports, "chosen", G_CALLBACK (apsis_live_connect), apsis_workspace_get_live (workspace),
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (apsis_workspace_get_connection (workspace), "notify::state", G_CALLBACK (show_connection),
                           dialog, G_CONNECT_SWAPPED);
  show_connection (ADW_MESSAGE_DIALOG (dialog), NULL, apsis_workspace_get_connection (workspace));
}
