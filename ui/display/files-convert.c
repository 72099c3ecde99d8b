/* Converting a picture or a font for the connected display, and storing it. */
#include "display/files-convert.h"

#include "base/i18n.h"
#include "device/loose-files.h"
#include "device/stored-file.h"
#include "display/files-private.h"
#include "formats/flash.h"
#include "widgets/dialogs.h"
#include "widgets/lcd.h"
#include "workspace/recent.h"

#define USUAL_FONT_SIZE 12

typedef struct
{
  ApsisFilesView *view;
  ApsisTarget target;
  char *path;
  ApsisStorage *files; /* NULL while the settings give none */
  AdwMessageDialog *dialog;
  GtkPicture *picture;
  GtkAdjustment *id, *size;
} Conversion;

static void
conversion_free (gpointer data)
{
  Conversion *self = data;

  g_signal_handlers_disconnect_by_data (self->id, self);
  g_signal_handlers_disconnect_by_data (self->size, self);
  g_object_unref (self->id);
  g_object_unref (self->size);
  g_clear_pointer (&self->files, apsis_storage_unref);
  g_free (self->path);
  g_free (self);
}

static gboolean
is_taken (const Conversion *self, const char *name)
{
  return self->view->files != NULL && apsis_file_list_find (self->view->files, name) != NULL;
}

/* The file that is not a mask. */
static char *
dup_main_name (const ApsisStorage *files)
{
  g_auto (GStrv) names = apsis_storage_list (files);
  ApsisFileType type;
  guint id;

  for (char **name = names; *name != NULL; name++)
    if (apsis_file_name_parse (*name, &type, &id) && type < APSIS_FILE_BITMAP_MASK)
      return g_strdup (*name);
  return g_strdup (names[0]);
}

static void
update (Conversion *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisSurface) surface = NULL;
  g_autoptr (ApsisLcd) lcd = NULL;
  g_autofree char *name = NULL, *size = NULL, *body = NULL;

  g_clear_pointer (&self->files, apsis_storage_unref);
  self->files = apsis_loose_file_convert (&self->target, self->path, (guint) gtk_adjustment_get_value (self->id),
                                          (guint) gtk_adjustment_get_value (self->size), &error);
  if (self->files != NULL)
    {
      name = dup_main_name (self->files);
      size = g_format_size (apsis_storage_size (self->files));
      body = g_strdup_printf (is_taken (self, name) ? _ ("It replaces “%s”, of which a copy is saved, and takes %s.")
                                                    : _ ("It is stored as “%s”, and takes %s."),
                              name, size);
      surface = apsis_stored_file_preview (&self->target, name, apsis_storage_get (self->files, name));
    }
  lcd = apsis_lcd_new (surface, apsis_workspace_get_tint (self->view->workspace));
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (lcd));
  gtk_widget_set_visible (GTK_WIDGET (self->picture), surface != NULL);
  adw_message_dialog_set_body (self->dialog, error != NULL ? error->message : body);
  adw_message_dialog_set_response_enabled (self->dialog, "accept", self->files != NULL);
}

static gboolean
store (ApsisLink *link, ApsisJob *job, GError **error)
{
  return apsis_link_put_files (link, job->result, APSIS_TRANSFER_DEFAULT, &job->text, error);
}

static void
on_stored (gpointer owner, ApsisJob *job)
{
  ApsisWorkspace *workspace = APSIS_FILES_VIEW (owner)->workspace;
  g_autofree char *saved = job->text != NULL ? apsis_describe_path (job->text) : NULL;

  if (saved != NULL)
    apsis_workspace_toast (workspace, _ ("Stored as “%s”. What was replaced is saved in %s"), job->name, saved);
  else
    apsis_workspace_toast (workspace, _ ("Uploaded as “%s”, and read back"), job->name);
}

static void
on_accepted (gpointer owner, const char *answer, gpointer data)
{
  const Conversion *self = data;
  g_autofree char *name = self->files != NULL ? dup_main_name (self->files) : NULL;

  if (name != NULL)
    apsis_files_view_change (owner, &(ApsisJob){ .work = store,
                                                 .done = on_stored,
                                                 .heading = _ ("Could Not Store the File"),
                                                 .name = name,
                                                 .result = apsis_storage_ref (self->files),
                                                 .free_result = (GDestroyNotify) apsis_storage_unref });
}

static void
add_number (GtkWidget *form, const char *title, const char *name, GtkAdjustment *adjustment)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *spin = g_object_new (GTK_TYPE_SPIN_BUTTON, "adjustment", adjustment, "numeric", TRUE, "name", name, NULL);

  gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", title, "use-underline", TRUE, "mnemonic-widget",
                                               spin, "xalign", 0.0, "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (row), spin);
  gtk_box_append (GTK_BOX (form), row);
}

static guint
find_free_id (const Conversion *self, ApsisFileType type)
{
  guint id = APSIS_FIRST_FREE_ID;

  for (; id + 1 < gtk_adjustment_get_upper (self->id); id++)
    {
      g_autofree char *name = apsis_file_name (type, id);

      if (!is_taken (self, name))
        break;
    }
  return id;
}

void
apsis_files_view_convert (ApsisFilesView *view, const char *path)
{
  const ApsisTarget *target = apsis_connected_target (view->workspace);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisStorage) trial = apsis_loose_file_convert (target, path, APSIS_FIRST_FREE_ID, 0, &error);
  g_autofree char *name = trial != NULL ? dup_main_name (trial) : NULL;
  g_autofree char *base = g_filename_display_basename (path);
  g_autofree char *heading = g_strdup_printf (_ ("Upload “%s”"), base);
  Conversion *self;
  GtkWidget *form;
  ApsisFileType type;
  guint id;

  if (trial == NULL)
    {
      apsis_show_error (view, _ ("Could Not Store the File"), error);
      return;
    }
  self = g_new (Conversion, 1);
  *self = (Conversion){
    .view = view,
    .target = *target,
    .path = g_strdup (path),
    .picture = g_object_new (GTK_TYPE_PICTURE, "name", "converted", "height-request", 140, "alternative-text",
                             _ ("Preview"), NULL),
    .id = g_object_ref_sink (
        gtk_adjustment_new (0, 0, MAX (apsis_target_limit (target, APSIS_LIMIT_FILE_IDS), 1) - 1, 1, 10, 0)),
    .size = g_object_ref_sink (gtk_adjustment_new (0, 0, 128, 1, 4, 0)),
  };
  form = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  gtk_box_append (GTK_BOX (form), GTK_WIDGET (self->picture));
  if (!apsis_target_can (target, APSIS_CAN_CARD) && apsis_file_name_parse (name, &type, &id))
    {
      gtk_adjustment_set_value (self->id, find_free_id (self, type));
      add_number (form, _ ("_Id on the display"), "converted-id", self->id);
      if (type == APSIS_FILE_FONT)
        {
          gtk_adjustment_configure (self->size, USUAL_FONT_SIZE, 4, 128, 1, 4, 0);
          add_number (form, _ ("Si_ze in pixels"), "converted-size", self->size);
        }
    }
  self->dialog =
      apsis_ask (view, &(ApsisQuestion){ .heading = heading, .body = "", .accept = _ ("_Store"), .extra = form },
                 on_accepted, self, conversion_free);
  g_signal_connect_swapped (self->id, "value-changed", G_CALLBACK (update), self);
  g_signal_connect_swapped (self->size, "value-changed", G_CALLBACK (update), self);
  update (self);
}
