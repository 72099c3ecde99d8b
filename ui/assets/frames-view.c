/* An animation's frames: their order and times, and playback. */
#include "assets/frames-view.h"

#include "assets/tile.h"
#include "assets/touch-ups.h"
#include "base/i18n.h"

#define MAX_FRAMES 255

#define APSIS_TYPE_FRAMES_VIEW (apsis_frames_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisFramesView, apsis_frames_view, APSIS, FRAMES_VIEW, AdwBin)

struct _ApsisFramesView
{
  AdwBin parent_instance;

  ApsisSubject *subject;
  ApsisPixelView *stage;
  GtkButton *play;
  GtkFlowBox *frames;
  GtkAdjustment *time;
  GtkLabel *total;

  ApsisImage *image;
  guint chosen, playing, timer;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (ApsisFramesView, apsis_frames_view, ADW_TYPE_BIN)

static void
show_frame (ApsisFramesView *self, ApsisPixelView *view, guint frame)
{
  apsis_pixel_view_set_frame (view, &self->image->frames[frame],
                              apsis_workspace_get_tint (apsis_subject_get_workspace (self->subject)));
}

static void
play_next (gpointer data)
{
  ApsisFramesView *self = data;

  self->playing = (self->playing + 1) % self->image->n_frames;
  show_frame (self, self->stage, self->playing);
  self->timer = g_timeout_add_once (MAX (self->image->frames[self->playing].milliseconds, 10), play_next, self);
}

static void
show_playing (ApsisFramesView *self, gboolean playing)
{
  gtk_button_set_icon_name (self->play, playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->play), playing ? _ ("Pause") : _ ("Play"));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->play), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  playing ? _ ("Pause") : _ ("Play"), -1);
}

static void
stop (ApsisFramesView *self)
{
  if (self->timer == 0)
    return;
  g_clear_handle_id (&self->timer, g_source_remove);
  show_playing (self, FALSE);
}

static void
on_play (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisFramesView *self = APSIS_FRAMES_VIEW (widget);

  if (self->timer != 0)
    {
      stop (self);
      show_frame (self, self->stage, self->chosen);
    }
  else if (self->image != NULL)
    {
      show_playing (self, TRUE);
      play_next (self);
    }
}

static void
show_tiles (ApsisFramesView *self)
{
  g_autofree char *total = NULL;
  guint sum = 0, count = self->image->n_frames;

  apsis_tiles_resize (self->frames, count, 64, 48);
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *caption = g_strdup_printf (_ ("%u ms"), self->image->frames[i].milliseconds);

      show_frame (self, apsis_tile_get_view (apsis_tiles_get (self->frames, i)), i);
      apsis_tile_set_caption (apsis_tiles_get (self->frames, i), caption);
      sum += self->image->frames[i].milliseconds;
    }
  gtk_flow_box_select_child (self->frames, gtk_flow_box_get_child_at_index (self->frames, (int) self->chosen));
  total = g_strdup_printf (apsis_ngettext ("%u frame, %.1f s", "%u frames, %.1f s", count), count, sum / 1000.0);
  gtk_label_set_text (self->total, total);
}

static void
update (gpointer view, const ApsisNode *node)
{
  ApsisFramesView *self = view;
  ApsisImage *image = apsis_subject_dup_image (self->subject);
  gboolean loose;

  if (image == NULL)
    return;
  apsis_image_unref (self->image);
  self->image = image;
  self->chosen = MIN (apsis_subject_get_frame (self->subject), image->n_frames - 1);
  if (image->n_frames == 1)
    stop (self);
  if (self->timer == 0)
    show_frame (self, self->stage, self->playing = self->chosen);
  self->updating = TRUE;
  show_tiles (self);
  gtk_adjustment_set_value (self->time, image->frames[self->chosen].milliseconds);
  self->updating = FALSE;
  loose = apsis_image_can_arrange (node, image->n_frames);
  gtk_widget_action_set_enabled (view, "frames.play", image->n_frames > 1);
  gtk_widget_action_set_enabled (view, "frames.duplicate", loose && image->n_frames < MAX_FRAMES);
  gtk_widget_action_set_enabled (view, "frames.remove", loose && image->n_frames > 1);
  gtk_widget_action_set_enabled (view, "frames.earlier", loose && self->chosen > 0);
  gtk_widget_action_set_enabled (view, "frames.later", loose && self->chosen + 1 < image->n_frames);
}

static void
on_selected (ApsisFramesView *self)
{
  int index =
      self->updating || !gtk_widget_get_mapped (GTK_WIDGET (self)) ? -1 : apsis_tiles_get_selected (self->frames);

  if (index < 0)
    return;
  stop (self);
  apsis_subject_set_frame (self->subject, index);
}

static void
on_time_changed (ApsisFramesView *self)
{
  g_autoptr (ApsisNode) node = NULL;

  if (self->updating || self->image == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  node = apsis_node_ref (apsis_subject_get_node (self->subject));
  apsis_image_set_frame_time (&node, self->chosen, (int) gtk_adjustment_get_value (self->time));
  apsis_subject_edit (self->subject, _ ("Frame Time"), node, TRUE);
}

static void
on_arrange (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisFramesView *self = APSIS_FRAMES_VIEW (widget);
  g_autoptr (ApsisNode) node = apsis_node_ref (apsis_subject_get_node (self->subject));
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));
  guint place = g_str_equal (action, "frames.earlier") ? self->chosen - 1 : self->chosen + 1;

  for (guint i = 0; i < self->image->n_frames; i++)
    if (i != self->chosen || g_str_equal (action, "frames.duplicate"))
      g_array_append_val (order, i);
  if (g_str_equal (action, "frames.remove"))
    place = self->chosen;
  else
    g_array_insert_val (order, place, self->chosen);
  apsis_image_arrange (&node, (const guint *) (gpointer) order->data, order->len);
  apsis_subject_edit (self->subject, _ ("Arrange Frames"), node, FALSE);
  apsis_subject_set_frame (self->subject, place);
}

GtkWidget *
apsis_frames_view_new (ApsisSubject *subject)
{
  ApsisFramesView *self = g_object_new (APSIS_TYPE_FRAMES_VIEW, NULL);

  self->subject = subject;
  show_playing (self, FALSE);
  apsis_subject_follow (subject, "image", self, update);
  return GTK_WIDGET (self);
}

static void
apsis_frames_view_finalize (GObject *object)
{
  apsis_image_unref (APSIS_FRAMES_VIEW (object)->image);
  G_OBJECT_CLASS (apsis_frames_view_parent_class)->finalize (object);
}

static void
apsis_frames_view_class_init (ApsisFramesViewClass *class)
{
  static const char *const actions[] = { "frames.duplicate", "frames.remove", "frames.earlier", "frames.later" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_frames_view_finalize;
  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  gtk_widget_class_install_action (widget_class, "frames.play", NULL, on_play);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, on_arrange);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/frames-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisFramesView, stage);
  gtk_widget_class_bind_template_child (widget_class, ApsisFramesView, play);
  gtk_widget_class_bind_template_child (widget_class, ApsisFramesView, frames);
  gtk_widget_class_bind_template_child (widget_class, ApsisFramesView, time);
  gtk_widget_class_bind_template_child (widget_class, ApsisFramesView, total);
  gtk_widget_class_bind_template_callback (widget_class, stop);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_time_changed);
}

static void
apsis_frames_view_init (ApsisFramesView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
