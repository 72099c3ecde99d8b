/* The list of a display's files, and the preview of one. */
#include "display/files-private.h"

#include "base/bytes.h"
#include "base/i18n.h"
#include "device/file-origin.h"
#include "device/stored-file.h"
#include "display/files-actions.h"
#include "display/files-backup.h"
#include "widgets/lcd.h"
#include "widgets/list-rows.h"

/* A larger file takes too long to read just for a look. */
#define MAX_PREVIEW_BYTES (32 << 10)
#define HEX_LINES 64

G_DEFINE_FINAL_TYPE (ApsisFilesView, apsis_files_view, ADW_TYPE_BIN)

static char *
format_hex (GBytes *contents)
{
  ApsisReader reader = apsis_reader_for_bytes (contents);
  GString *text = g_string_new (NULL);

  for (guint line = 0; line < HEX_LINES && apsis_reader_left (&reader) > 0; line++)
    {
      gsize size = MIN (apsis_reader_left (&reader), 16);
      g_autofree char *hex = apsis_hex_format (apsis_reader_take (&reader, size), size);

      g_string_append_printf (text, "%04X  %s\n", line * 16, hex);
    }
  return g_string_free (g_string_append (text, apsis_reader_left (&reader) > 0 ? "…" : ""), FALSE);
}

static gboolean
read_file (ApsisLink *link, ApsisJob *job, GError **error)
{
  job->bytes = apsis_link_get_file (link, job->name, error);
  return job->bytes != NULL;
}

static void
on_read (gpointer owner, ApsisJob *job)
{
  ApsisFilesView *self = owner;
  const ApsisTarget *target = apsis_connected_target (self->workspace);
  g_autoptr (ApsisSurface) surface = NULL;
  g_autoptr (ApsisLcd) lcd = NULL;
  g_autofree char *text = NULL;

  if (target == NULL || g_strcmp0 (job->name, self->name) != 0)
    return;
  g_bytes_unref (self->contents);
  self->contents = g_bytes_ref (job->bytes);
  surface = apsis_stored_file_preview (target, job->name, job->bytes);
  text = apsis_stored_file_text (target, job->name, job->bytes);
  if (text == NULL)
    text = format_hex (job->bytes);
  lcd = apsis_lcd_new (surface, apsis_workspace_get_tint (self->workspace));
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (lcd));
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->text), text, -1);
  gtk_stack_set_visible_child_name (self->preview, surface != NULL ? "picture" : "text");
}

static void
on_unread (gpointer owner, ApsisJob *job, const GError *error)
{
  ApsisFilesView *self = owner;

  if (g_strcmp0 (job->name, self->name) == 0)
    gtk_stack_set_visible_child_name (self->preview, "unread");
}

static void
on_preview (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisFilesView *self = APSIS_FILES_VIEW (widget);

  gtk_stack_set_visible_child_name (self->preview, "reading");
  apsis_job_start (self, self->workspace,
                   &(ApsisJob){ .work = read_file,
                                .done = on_read,
                                .failed = on_unread,
                                .heading = action != NULL ? _ ("Could Not Read the File") : NULL,
                                .name = self->name });
}

static void
on_selected (ApsisFilesView *self, GtkListBoxRow *row)
{
  static const char *const actions[] = { "files.get", "files.pull", "files.move", "files.delete" };
  const ApsisFileInfo *file =
      row != NULL && self->files != NULL ? self->files->pdata[gtk_list_box_row_get_index (row)] : NULL;

  g_free (self->name);
  self->name = g_strdup (file != NULL ? file->name : NULL);
  g_clear_pointer (&self->contents, g_bytes_unref);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), actions[i], file != NULL);
  gtk_label_set_text (self->file_name, file != NULL ? file->name : "");
  gtk_stack_set_visible_child_name (self->preview, file != NULL ? "unread" : "none");
  if (file != NULL && file->size <= MAX_PREVIEW_BYTES)
    on_preview (GTK_WIDGET (self), NULL, NULL);
}

static void
clear_list (ApsisFilesView *self, const char *why)
{
  g_clear_pointer (&self->files, g_ptr_array_unref);
  apsis_list_box_clear (self->list);
  on_selected (self, NULL);
  gtk_label_set_text (self->empty, why);
  gtk_label_set_text (self->usage, "");
  gtk_level_bar_set_value (self->usage_bar, 0);
}

static gboolean
list_files (ApsisLink *link, ApsisJob *job, GError **error)
{
  job->result = apsis_link_list_files (link, error);
  return job->result != NULL && apsis_link_get_free_space (link, &job->size, error);
}

static const char *
find_origin (ApsisFilesView *self, const ApsisFileInfo *file)
{
  const ApsisBundle *deployed = apsis_live_get_deployed (apsis_workspace_get_live (self->workspace));
  const char *origin = deployed != NULL ? apsis_file_origin (deployed, file) : NULL;

  return origin != NULL ? origin : apsis_file_origin (apsis_workspace_get_last_bundle (self->workspace), file);
}

static void
on_listed (gpointer owner, ApsisJob *job)
{
  ApsisFilesView *self = owner;
  g_autofree char *selected = g_strdup (self->name);
  g_autofree char *room = g_format_size (job->size);
  g_autofree char *usage = NULL;
  double used = 0;

  clear_list (self, _ ("No files are stored."));
  self->files = g_steal_pointer (&job->result);
  for (guint i = 0; i < self->files->len; i++)
    {
      const ApsisFileInfo *file = self->files->pdata[i];
      g_autofree char *size = g_format_size (file->size);
      const char *origin = find_origin (self, file);
      GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);

      gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", file->name, "xalign", 0.0, "hexpand", TRUE,
                                                   "ellipsize", PANGO_ELLIPSIZE_START, NULL));
      if (origin != NULL)
        gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", origin, "ellipsize", PANGO_ELLIPSIZE_END,
                                                     "css-classes", (const char *[]){ "accent", NULL }, NULL));
      gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", size, "css-classes",
                                                   (const char *[]){ "dim-label", "caption", NULL }, NULL));
      gtk_list_box_append (self->list, box);
      if (g_strcmp0 (selected, file->name) == 0)
        gtk_list_box_select_row (self->list, GTK_LIST_BOX_ROW (gtk_widget_get_parent (box)));
      used += (double) file->size;
    }
  usage = g_strdup_printf (apsis_ngettext ("%u file, %s free", "%u files, %s free", self->files->len), self->files->len,
                           room);
  gtk_label_set_text (self->usage, usage);
  gtk_level_bar_set_value (self->usage_bar, used / MAX (used + (double) job->size, 1));
}

static void
on_unlisted (gpointer owner, ApsisJob *job, const GError *error)
{
  clear_list (owner, error->message);
}

void
apsis_files_view_refresh (ApsisFilesView *self)
{
  if (apsis_connected_target (self->workspace) == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  apsis_job_start (self, self->workspace,
                   &(ApsisJob){ .work = list_files,
                                .done = on_listed,
                                .failed = on_unlisted,
                                .free_result = (GDestroyNotify) g_ptr_array_unref });
}

void
apsis_files_view_change (ApsisFilesView *self, const ApsisJob *job)
{
  apsis_job_start (self, self->workspace, job);
  apsis_files_view_refresh (self);
}

static void
on_refresh (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_files_view_refresh (APSIS_FILES_VIEW (self));
}

static void
on_connection (ApsisFilesView *self)
{
  static const char *const actions[] = { "files.put",           "files.backup", "files.restore", "files.restore-folder",
                                         "files.restore-saved", "files.wipe" };
  const ApsisTarget *target = apsis_connected_target (self->workspace);

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), actions[i],
                                   target != NULL && apsis_target_can (target, APSIS_CAN_SERIAL_FILES));
  if (target != NULL && apsis_target_can (target, APSIS_CAN_CARD))
    gtk_widget_action_set_enabled (GTK_WIDGET (self), "files.restore", FALSE);
  clear_list (self, _ ("Reading the directory…"));
  apsis_files_view_refresh (self);
}

static void
apsis_files_view_dispose (GObject *object)
{
  ApsisFilesView *self = APSIS_FILES_VIEW (object);

  if (self->workspace != NULL)
    g_signal_handlers_disconnect_by_data (self->list, self);
  G_OBJECT_CLASS (apsis_files_view_parent_class)->dispose (object);
  g_clear_pointer (&self->files, g_ptr_array_unref);
  g_clear_pointer (&self->contents, g_bytes_unref);
  g_clear_pointer (&self->name, g_free);
  g_clear_object (&self->workspace);
}

static void
apsis_files_view_class_init (ApsisFilesViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_files_view_dispose;
  gtk_widget_class_install_action (widget_class, "files.refresh", NULL, on_refresh);
  gtk_widget_class_install_action (widget_class, "files.preview", NULL, on_preview);
  apsis_files_view_install_file_actions (widget_class);
  apsis_files_view_install_backup_actions (widget_class);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/display/files-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisFilesView, list);
  gtk_widget_class_bind_template_child (widget_class, ApsisFilesView, empty);
  gtk_widget_class_bind_template_child (widget_class, ApsisFilesView, usage);
  gtk_widget_class_bind_template_child (widget_class, ApsisFilesView, file_name);
  gtk_widget_class_bind_template_child (widget_class, ApsisFilesView, usage_bar);
  gtk_widget_class_bind_template_child (widget_class, ApsisFilesView, preview);
  gtk_widget_class_bind_template_child (widget_class, ApsisFilesView, picture);
  gtk_widget_class_bind_template_child (widget_class, ApsisFilesView, text);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
}

static void
apsis_files_view_init (ApsisFilesView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  apsis_files_view_accept_drops (self);
  g_signal_connect_after (self, "map", G_CALLBACK (apsis_files_view_refresh), NULL);
}

GtkWidget *
apsis_files_view_new (ApsisWorkspace *workspace)
{
  ApsisFilesView *self = g_object_new (APSIS_TYPE_FILES_VIEW, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (apsis_workspace_get_live (workspace), "deployed", G_CALLBACK (apsis_files_view_refresh),
                           self, G_CONNECT_SWAPPED);
  apsis_watch_connection (workspace, self, G_CALLBACK (on_connection));
  return GTK_WIDGET (self);
}
