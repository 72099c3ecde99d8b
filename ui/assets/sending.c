/* Saving or uploading one font or picture in the display's format. */
#include "assets/commands.h"

#include "assets/asset-files.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "device/device-files.h"
#include "live/live.h"
#include "live/port-list.h"
#include "widgets/dialogs.h"

/* The first id that no factory file has. */
#define FIRST_FREE_ID 3

/* Reference counted, atomically. */
typedef struct
{
  GtkWidget *page;
  ApsisSubject *subject;
  GtkAdjustment *id;
  ApsisTarget target;
  ApsisStorage *files;
  gboolean may_replace;
} Parcel;

static void
parcel_clear (gpointer data)
{
  Parcel *parcel = data;

  g_clear_weak_pointer (&parcel->page);
  g_object_unref (parcel->subject);
  g_object_unref (parcel->id);
  g_clear_pointer (&parcel->files, apsis_storage_unref);
}

static void
parcel_unref (gpointer parcel)
{
  g_atomic_rc_box_release_full (parcel, parcel_clear);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Parcel, parcel_unref)

static gboolean
pack (Parcel *parcel)
{
  const ApsisNode *asset = apsis_subject_get_node (parcel->subject);
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&parcel->files, apsis_storage_unref);
  if (asset == NULL)
    return FALSE;
  parcel->files = apsis_asset_make_files (apsis_subject_get_assets (parcel->subject), asset, &parcel->target,
                                          apsis_subject_get_used (parcel->subject, asset),
                                          (guint) gtk_adjustment_get_value (parcel->id), &error);
  if (parcel->files == NULL)
    apsis_show_error (parcel->page, _ ("The Display Cannot Keep This"), error);
  return parcel->files != NULL;
}

static Parcel *
parcel_new (GtkWidget *page, ApsisSubject *subject)
{
  Parcel *parcel = g_atomic_rc_box_new0 (Parcel);
  int id = apsis_node_int (apsis_subject_get_node (subject), "id");

  g_set_weak_pointer (&parcel->page, page);
  parcel->subject = g_object_ref (subject);
  parcel->target = *apsis_subject_get_target (subject);
  parcel->id = g_object_ref_sink (gtk_adjustment_new (
      id >= 0 ? id : FIRST_FREE_ID, 0, apsis_target_limit (&parcel->target, APSIS_LIMIT_FILE_IDS) - 1, 1, 10, 0));
  return parcel;
}

static void
on_place_chosen (gpointer page, const char *path, gpointer data)
{
  Parcel *parcel = data;
  g_auto (GStrv) names = apsis_storage_list (parcel->files);
  g_autofree char *shown = g_filename_display_basename (path);
  g_autoptr (GError) error = NULL;
  gboolean saved = names[1] == NULL ? apsis_file_write (path, apsis_storage_get (parcel->files, names[0]), &error)
                                    : apsis_storage_write_folder (parcel->files, path, &error);

  if (saved)
    apsis_workspace_toast (apsis_subject_get_workspace (parcel->subject), _ ("Saved as “%s”"), shown);
  else
    apsis_show_error (page, _ ("Could Not Save"), error);
}

/* Several files, such as a bitmap and its mask, go into a new folder. */
void
apsis_assets_save (GtkWidget *page, ApsisSubject *subject)
{
  g_autoptr (Parcel) parcel = parcel_new (page, subject);
  g_auto (GStrv) names = pack (parcel) ? apsis_storage_list (parcel->files) : NULL;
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
                     on_place_chosen, g_steal_pointer (&parcel), parcel_unref);
}

/* A picture that replaces one with a mask must not inherit that. */
static gboolean
is_stale_mask (const Parcel *parcel, const char *name)
{
  g_autofree char *picture = NULL;
  ApsisFileType type;
  guint id;

  if (!apsis_file_name_parse (name, &type, &id) || type < APSIS_FILE_BITMAP_MASK
      || apsis_storage_get (parcel->files, name) != NULL)
    return FALSE;
  picture = apsis_file_name (type == APSIS_FILE_BITMAP_MASK ? APSIS_FILE_BITMAP : APSIS_FILE_NINE_SLICE, id);
  return apsis_storage_get (parcel->files, picture) != NULL;
}

/* Runs on the link's thread. */
static gboolean
deliver (ApsisLink *link, gpointer data, GError **error)
{
  const Parcel *parcel = data;
  g_auto (GStrv) names = apsis_storage_list (parcel->files);
  g_autoptr (GPtrArray) present = NULL;

  if (apsis_target_format (apsis_link_get_target (link)) != apsis_target_format (&parcel->target))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("The project is for a %s, and a %s is connected."),
                       parcel->target.model->name, apsis_link_get_target (link)->model->name);
  if ((present = apsis_link_list_files (link, error)) == NULL)
    return FALSE;
  for (guint i = 0; i < present->len; i++)
    {
      const ApsisFileInfo *file = present->pdata[i];

      if (!parcel->may_replace && apsis_storage_get (parcel->files, file->name) != NULL)
        return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("The display already has “%s”, which would be lost."),
                           file->name);
    }
  for (char **name = names; *name != NULL; name++)
    if (!apsis_link_put_file (link, *name, apsis_storage_get (parcel->files, *name), APSIS_TRANSFER_PLAIN, NULL, error))
      return FALSE;
  for (guint i = 0; i < present->len; i++)
    {
      const ApsisFileInfo *file = present->pdata[i];

      if (is_stale_mask (parcel, file->name) && !apsis_link_delete_file (link, file->name, error))
        return FALSE;
    }
  return TRUE;
}

static void start_upload (Parcel *parcel);

static void
on_replace (gpointer page, const char *answer, gpointer parcel)
{
  ((Parcel *) parcel)->may_replace = TRUE;
  start_upload (parcel);
}

static void
on_uploaded (GObject *connection, GAsyncResult *result, gpointer data)
{
  Parcel *parcel = data;
  g_auto (GStrv) names = apsis_storage_list (parcel->files);
  g_autoptr (GError) error = NULL;
  gboolean done = apsis_connection_run_finish (APSIS_CONNECTION (connection), result, NULL, &error);

  g_application_release (g_application_get_default ());
  if (parcel->page == NULL || gtk_widget_get_root (parcel->page) == NULL)
    return;
  if (done)
    apsis_workspace_toast (apsis_subject_get_workspace (parcel->subject), _ ("Uploaded as “%s”, and read back"),
                           names[0]);
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_EXISTS) && !parcel->may_replace)
    apsis_ask (parcel->page,
               &(ApsisQuestion){ .heading = _ ("Replace the File on the Display?"),
                                 .body = error->message,
                                 .accept = _ ("_Replace"),
                                 .destructive = TRUE },
               on_replace, g_atomic_rc_box_acquire (parcel), parcel_unref);
  else
    apsis_show_error (parcel->page, _ ("Could Not Upload"), error);
}

static void
start_upload (Parcel *parcel)
{
  ApsisWorkspace *workspace = apsis_subject_get_workspace (parcel->subject);
  /* Quitting waits until the display is left in order. */
  g_application_hold (g_application_get_default ());
  apsis_workspace_toast (workspace, "%s", _ ("Uploading…"));
  apsis_connection_run (apsis_workspace_get_connection (workspace), deliver, g_atomic_rc_box_acquire (parcel),
                        parcel_unref, NULL, on_uploaded, parcel);
}

static void
on_upload (gpointer page, const char *answer, gpointer parcel)
{
  if (pack (parcel))
    start_upload (parcel);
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
}

void
apsis_assets_upload (GtkWidget *page, ApsisSubject *subject)
{
  ApsisWorkspace *workspace = apsis_subject_get_workspace (subject);
  g_autoptr (Parcel) parcel = parcel_new (page, subject);
  g_autofree char *heading = g_strdup_printf (_ ("Upload “%s”"), apsis_node_name (apsis_subject_get_node (subject)));
  g_autoptr (GtkBuilder) builder = NULL;
  GObject *dialog, *ports;

  if (!pack (parcel))
    return;
  g_type_ensure (APSIS_TYPE_PORT_LIST);
  builder = gtk_builder_new_from_resource ("/app/apsis/ui/assets/upload.ui");
  ports = gtk_builder_get_object (builder, "upload_ports");
  g_object_set (gtk_builder_get_object (builder, "upload_id"), "adjustment", parcel->id, NULL);
  g_object_set (gtk_builder_get_object (builder, "id_row"), "visible",
                !apsis_target_can (&parcel->target, APSIS_CAN_CARD), NULL);
  dialog = G_OBJECT (apsis_ask (page,
                                &(ApsisQuestion){ .heading = heading,
                                                  .body = "",
                                                  .accept = _ ("_Upload"),
                                                  .extra = GTK_WIDGET (gtk_builder_get_object (builder, "upload")) },
                                on_upload, g_steal_pointer (&parcel), parcel_unref));
  g_object_set_data (dialog, "live", apsis_workspace_get_live (workspace));
  g_object_set_data (dialog, "ports", ports);
  g_signal_connect_object (ports, "chosen", G_CALLBACK (apsis_live_connect), apsis_workspace_get_live (workspace),
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (apsis_workspace_get_connection (workspace), "notify::state", G_CALLBACK (show_connection),
                           dialog, G_CONNECT_SWAPPED);
  show_connection (ADW_MESSAGE_DIALOG (dialog), NULL, apsis_workspace_get_connection (workspace));
}
