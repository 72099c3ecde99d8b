/* A screen's thumbnail. */
#include "design/thumbnail.h"

#include "bundle/preview.h"
#include "widgets/lcd.h"

struct _ApsisThumbnail
{
  GtkWidget parent_instance;

  ApsisEditor *editor;
  guint screen;
  ApsisLcd *lcd;
  ApsisBundle *drawn; /* what the picture of another screen than the current one was made from, or NULL */
  guint source;
};

G_DEFINE_FINAL_TYPE (ApsisThumbnail, apsis_thumbnail, GTK_TYPE_WIDGET)

#define WIDTH 80
/* All thumbnails are due in one turn of the main loop. Those that are left after so long wait for a later one. */
#define TURN_MILLISECONDS 20

static gboolean
is_current (ApsisThumbnail *self)
{
  return self->screen == apsis_workspace_get_screen (self->editor->workspace);
}

static gboolean
same_files (const ApsisStorage *a, const ApsisStorage *b)
{
  g_auto (GStrv) paths = apsis_storage_list (a);

  for (char **path = paths; *path != NULL; path++)
    {
      GBytes *first = apsis_storage_get (a, *path), *second = apsis_storage_get (b, *path);

      if (first != second && (second == NULL || !g_bytes_equal (first, second)))
        return FALSE;
    }
  return apsis_storage_count (a) == apsis_storage_count (b);
}

static gboolean
looks_the_same (const ApsisBundle *a, const ApsisBundle *b, guint uid)
{
  const ApsisBundleScreen *first = apsis_bundle_get_screen (a, uid), *second = apsis_bundle_get_screen (b, uid);

  return first != NULL && second != NULL && apsis_target_equal (&a->target, &b->target)
         && g_bytes_equal (first->script, second->script) && same_files (a->files, b->files);
}

static gboolean
render_pending (gpointer data)
{
  ApsisThumbnail *self = data;
  ApsisBundle *bundle = apsis_workspace_get_last_bundle (self->editor->workspace);
  const ApsisBundleScreen *screen = apsis_bundle_get_screen (bundle, self->screen);
  g_autoptr (ApsisBundle) drawn = NULL;

  if (g_get_monotonic_time () - g_source_get_time (g_main_current_source ())
      > TURN_MILLISECONDS * G_TIME_SPAN_MILLISECOND)
    {
      self->source = g_timeout_add_full (G_PRIORITY_LOW, TURN_MILLISECONDS, render_pending, self, NULL);
      return G_SOURCE_REMOVE;
    }
  drawn = g_steal_pointer (&self->drawn);
  self->source = 0;
  if (screen == NULL || is_current (self))
    return G_SOURCE_REMOVE;
  if (drawn == NULL || !looks_the_same (drawn, bundle, self->screen))
    {
      g_autoptr (ApsisSurface) surface = apsis_bundle_render (bundle, screen, TRUE);

      apsis_lcd_set_surface (self->lcd, surface);
      gtk_widget_queue_draw (GTK_WIDGET (self));
    }
  self->drawn = apsis_bundle_ref (bundle);
  return G_SOURCE_REMOVE;
}

static void
on_compiled (ApsisThumbnail *self)
{
  if (self->source == 0 && gtk_widget_get_mapped (GTK_WIDGET (self)))
    self->source = g_timeout_add_full (G_PRIORITY_LOW, TURN_MILLISECONDS, render_pending, self, NULL);
}

static void
on_preview_changed (ApsisThumbnail *self)
{
  if (is_current (self))
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
apsis_thumbnail_set_screen (ApsisThumbnail *self, guint uid)
{
  if (uid == self->screen)
    return;
  self->screen = uid;
  g_clear_pointer (&self->drawn, apsis_bundle_unref);
  apsis_lcd_set_surface (self->lcd, NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  on_compiled (self);
}

static void
apsis_thumbnail_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  ApsisThumbnail *self = APSIS_THUMBNAIL (widget);
  graphene_rect_t area = GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget));

  if (is_current (self))
    {
      g_clear_pointer (&self->drawn, apsis_bundle_unref);
      apsis_lcd_set_surface (self->lcd, apsis_editor_get_pixels (self->editor));
    }
  apsis_lcd_set_tint (self->lcd, apsis_workspace_get_tint (self->editor->workspace));
  apsis_lcd_snapshot (self->lcd, snapshot, &area, gtk_widget_get_scale_factor (widget));
}

static void
apsis_thumbnail_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                         int *minimum_baseline, int *natural_baseline)
{
  ApsisRect bounds = apsis_target_bounds (apsis_workspace_get_target (APSIS_THUMBNAIL (widget)->editor->workspace));

  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? WIDTH : WIDTH * bounds.height / bounds.width;
}

static void
stop (ApsisThumbnail *self)
{
  g_clear_handle_id (&self->source, g_source_remove);
}

GtkWidget *
apsis_thumbnail_new (ApsisEditor *editor)
{
  ApsisThumbnail *self = g_object_new (APSIS_TYPE_THUMBNAIL, "valign", GTK_ALIGN_CENTER, NULL);
  ApsisWorkspace *workspace = editor->workspace;

  self->editor = g_object_ref (editor);
  g_signal_connect (self, "map", G_CALLBACK (on_compiled), NULL);
  g_signal_connect (self, "unmap", G_CALLBACK (stop), NULL);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (on_compiled), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::screen", G_CALLBACK (on_compiled), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (on_preview_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "target-changed", G_CALLBACK (gtk_widget_queue_resize), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::tint", G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_thumbnail_finalize (GObject *object)
{
  ApsisThumbnail *self = APSIS_THUMBNAIL (object);

  g_clear_pointer (&self->drawn, apsis_bundle_unref);
  g_object_unref (self->lcd);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (apsis_thumbnail_parent_class)->finalize (object);
}

static void
apsis_thumbnail_class_init (ApsisThumbnailClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_thumbnail_finalize;
  widget_class->snapshot = apsis_thumbnail_snapshot;
  widget_class->measure = apsis_thumbnail_measure;
  gtk_widget_class_set_css_name (widget_class, "thumbnail");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
apsis_thumbnail_init (ApsisThumbnail *self)
{
  self->lcd = apsis_lcd_new (NULL, APSIS_TINT_YELLOW_GREEN);
}
