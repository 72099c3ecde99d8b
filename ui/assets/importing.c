/* Bringing files in by dialog, drop and paste. */
#include "assets/importing.h"

#include "assets/intake.h"
#include "base/files.h"
#include "base/i18n.h"
#include "widgets/dialogs.h"

#define FONT_EXTENSIONS                                                                                                \
  "ttf otf ttc otc otb bdf pcf pcf.gz bdf.gz psf psfu psf.gz psfu.gz fon fnt pfb woff woff2 mgf bin ebin data"
#define PICTURE_EXTENSIONS "png bmp gif jpg jpeg svg webp tif tiff ico pbm pgm ppm pnm xbm bin ebin"

/* Files that come together, and make one undo step. */
typedef struct
{
  GtkWidget *page;
  ApsisSubject *subject;
  ApsisImportMode mode;
  GPtrArray *paths;
} Batch;

void
apsis_assets_add (ApsisSubject *subject, const char *label, const ApsisNode *asset)
{
  ApsisDocument *document = apsis_workspace_get_document (apsis_subject_get_workspace (subject));

  apsis_document_begin (document, label);
  apsis_document_insert (document, apsis_node_uid (apsis_document_get_root (document)),
                         apsis_node_has_role (asset, "font") ? "fonts" : "images", -1, asset);
  apsis_document_commit (document);
  apsis_subject_choose (subject, apsis_node_uid (asset));
}

static gboolean
take_path (Batch *batch, const char *path, GError **error)
{
  ApsisDocument *document = apsis_workspace_get_document (apsis_subject_get_workspace (batch->subject));
  const char *folder = apsis_document_ensure_folder (document, error);
  g_autoptr (ApsisNode) asset = NULL;

  if (folder == NULL)
    return FALSE;
  if (batch->mode < APSIS_IMPORT_FRAMES)
    {
      if ((asset = apsis_asset_import (apsis_document_get_root (document), folder,
                                       apsis_subject_get_target (batch->subject), path, error))
          == NULL)
        return FALSE;
      apsis_assets_add (batch->subject, _ ("Import"), asset);
      if (batch->mode == APSIS_IMPORT_ANIMATION && apsis_node_has_role (asset, "image"))
        batch->mode = APSIS_IMPORT_FRAMES;
      return TRUE;
    }
  asset = apsis_node_ref (apsis_subject_get_node (batch->subject));
  if (!(batch->mode == APSIS_IMPORT_FRAMES ? apsis_image_add_frame : apsis_asset_replace_file) (&asset, folder, path,
                                                                                                error))
    return FALSE;
  apsis_subject_edit (batch->subject, _ ("Import"), asset, FALSE);
  return TRUE;
}

/* As a file manager sorts them: frame-2 comes before frame-10. */
static int
compare_paths (gconstpointer a, gconstpointer b)
{
  g_autofree char *one = g_filename_display_name (*(char *const *) a);
  g_autofree char *other = g_filename_display_name (*(char *const *) b);
  g_autofree char *first = g_utf8_collate_key_for_filename (one, -1);
  g_autofree char *second = g_utf8_collate_key_for_filename (other, -1);

  return strcmp (first, second);
}

/* One bad file does not keep the others out. */
static void
take_all (Batch *batch)
{
  ApsisDocument *document = apsis_workspace_get_document (apsis_subject_get_workspace (batch->subject));
  g_autoptr (GString) complaints = g_string_new (NULL);
  g_autoptr (GError) summary = NULL;
  guint failures = 0;

  g_ptr_array_sort (batch->paths, compare_paths);
  apsis_document_begin (document, _ ("Import"));
  for (guint i = 0; i < batch->paths->len; i++)
    {
      g_autoptr (GError) error = NULL;

      if (!take_path (batch, batch->paths->pdata[i], &error) && ++failures <= 5)
        g_string_append_printf (complaints, "%s%s", failures > 1 ? "\n\n" : "", error->message);
    }
  apsis_document_commit (document);
  if (failures == 0)
    return;
  summary = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_FAILED, complaints->str);
  apsis_show_error (batch->page, apsis_ngettext ("Could Not Import the File", "Could Not Import Some Files", failures),
                    summary);
}

static Batch *
batch_new (GtkWidget *page, ApsisSubject *subject, ApsisImportMode mode)
{
  Batch *batch = g_new (Batch, 1);

  *batch = (Batch){ .page = g_object_ref (page),
                    .subject = g_object_ref (subject),
                    .mode = mode,
                    .paths = g_ptr_array_new_with_free_func (g_free) };
  return batch;
}

static gboolean
is_wanted (const Batch *batch)
{
  return apsis_workspace_get_window (apsis_subject_get_workspace (batch->subject)) != NULL;
}

/* Imports what it has gathered, and frees it. */
static void
batch_finish (gpointer data)
{
  Batch *batch = data;

  if (batch->paths->len > 0 && is_wanted (batch))
    take_all (batch);
  g_ptr_array_unref (batch->paths);
  g_object_unref (batch->subject);
  g_object_unref (batch->page);
  g_free (batch);
}

static void
on_file_chosen (gpointer page, const char *path, gpointer batch)
{
  g_ptr_array_add (((Batch *) batch)->paths, g_strdup (path));
}

void
apsis_assets_import (GtkWidget *page, ApsisSubject *subject, ApsisImportMode mode)
{
  static const char *const titles[] = { N_ ("Import Fonts"), N_ ("Import Pictures"), N_ ("Choose the Frames"),
                                        N_ ("Add Frames"), N_ ("Replace the File") };
  gboolean font =
      mode == APSIS_IMPORT_FONTS
      || (mode == APSIS_IMPORT_REPLACEMENT && apsis_node_has_role (apsis_subject_get_node (subject), "font"));
  const ApsisFileRequest request = {
    .title = _ (titles[mode]),
    .action = GTK_FILE_CHOOSER_ACTION_OPEN,
    .several = mode != APSIS_IMPORT_REPLACEMENT,
    .filter = font ? _ ("Fonts") : _ ("Pictures"),
    .extensions = font ? FONT_EXTENSIONS : PICTURE_EXTENSIONS,
  };

  apsis_choose_file (page, &request, on_file_chosen, batch_new (page, subject, mode), batch_finish);
}

/* What has no file gets one for the moment, from which it is copied like any other. Takes @batch. */
static void
finish_with_bytes (Batch *batch, const char *name, GBytes *contents)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_dir_make_tmp ("apsis-XXXXXX", &error);
  g_autofree char *path = folder != NULL ? g_build_filename (folder, name, NULL) : NULL;

  if (path != NULL && apsis_file_write (path, contents, &error))
    g_ptr_array_add (batch->paths, g_strdup (path));
  else
    apsis_show_error (batch->page, _ ("Could Not Import"), error);
  batch_finish (batch);
  if (folder != NULL)
    apsis_folder_remove (folder, NULL);
}

void
apsis_assets_import_bytes (GtkWidget *page, ApsisSubject *subject, const char *name, GBytes *contents)
{
  finish_with_bytes (batch_new (page, subject, APSIS_IMPORT_PICTURES), name, contents);
}

/* Files, a picture, or the text of an SVG. Takes @batch. */
static void
finish_with_value (Batch *batch, const GValue *value)
{
  const char *text = value != NULL && G_VALUE_HOLDS_STRING (value) ? g_value_get_string (value) : NULL;
  gboolean texture = value != NULL && G_VALUE_HOLDS (value, GDK_TYPE_TEXTURE) && g_value_get_object (value) != NULL;
  g_autoptr (GBytes) bytes = texture ? gdk_texture_save_to_png_bytes (g_value_get_object (value))
                                     : g_bytes_new (text, text != NULL ? strlen (text) : 0);

  if (texture || apsis_picture_is_drawing (bytes))
    {
      finish_with_bytes (batch, texture ? "pasted.png" : "pasted.svg", bytes);
      return;
    }
  for (const GSList *item = value != NULL && G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST) ? g_value_get_boxed (value)
                                                                                       : NULL;
       item != NULL; item = item->next)
    if (g_file_peek_path (item->data) != NULL)
      g_ptr_array_add (batch->paths, g_file_get_path (item->data));
  if (batch->paths->len == 0)
    apsis_workspace_toast (apsis_subject_get_workspace (batch->subject), "%s",
                           _ ("That is neither a picture nor a file on this computer"));
  batch_finish (batch);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer batch)
{
  const GValue *value = gdk_clipboard_read_value_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (is_wanted (batch))
    finish_with_value (batch, value);
  else
    batch_finish (batch);
}

void
apsis_assets_paste (GtkWidget *page, ApsisSubject *subject)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (page);
  GdkContentFormats *formats = gdk_clipboard_get_formats (clipboard);
  GType type = gdk_content_formats_contain_gtype (formats, GDK_TYPE_FILE_LIST) ? GDK_TYPE_FILE_LIST : G_TYPE_STRING;

  if (gdk_content_formats_contain_gtype (formats, GDK_TYPE_TEXTURE)
      || gdk_content_formats_contain_mime_type (formats, "image/png"))
    type = GDK_TYPE_TEXTURE;
  gdk_clipboard_read_value_async (clipboard, type, G_PRIORITY_DEFAULT, NULL, on_pasted,
                                  batch_new (page, subject, APSIS_IMPORT_PICTURES));
}

static gboolean
on_drop (GtkEventController *target, const GValue *value, double x, double y, ApsisSubject *subject)
{
  finish_with_value (batch_new (gtk_event_controller_get_widget (target), subject, APSIS_IMPORT_PICTURES), value);
  return TRUE;
}

void
apsis_assets_accept_drops (GtkWidget *page, ApsisSubject *subject)
{
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  gtk_drop_target_set_gtypes (target, (GType[]){ GDK_TYPE_FILE_LIST, GDK_TYPE_TEXTURE }, 2);
  g_signal_connect (target, "drop", G_CALLBACK (on_drop), subject);
  gtk_widget_add_controller (page, GTK_EVENT_CONTROLLER (target));
}
