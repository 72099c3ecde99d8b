/* A picture before and after its conversion, with its crop and the ways to dither it. */
#include "assets/adjust-view.h"

#include "assets/edges.h"
#include "assets/image-source.h"
#include "assets/variants.h"
#include "base/i18n.h"
#include "graphics/adjust.h"

/* The original is shown no larger than this. */
#define PREVIEW_SIDE 640

#define APSIS_TYPE_ADJUST_VIEW (apsis_adjust_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisAdjustView, apsis_adjust_view, APSIS, ADJUST_VIEW, AdwBin)

struct _ApsisAdjustView
{
  AdwBin parent_instance;

  ApsisSubject *subject;
  ApsisPixelView *before, *after;
  GtkLabel *before_size, *after_size;
  GtkWidget *dithers_box;
  ApsisVariants *dithers;
  ApsisEdges *crop;
  ApsisPicture *shown; /* the original that .before has */
};

G_DEFINE_FINAL_TYPE (ApsisAdjustView, apsis_adjust_view, ADW_TYPE_BIN)

static void
show_frame (ApsisSubject *subject, const ApsisNode *node, ApsisPixelView *view)
{
  g_autoptr (ApsisImage) image = apsis_assets_get_image (
      apsis_subject_get_assets (subject), node, apsis_target_format (apsis_subject_get_target (subject)), 0, 0, NULL);

  if (image != NULL)
    apsis_pixel_view_set_frame (view, &image->frames[0],
                                apsis_workspace_get_tint (apsis_subject_get_workspace (subject)));
}

static void
draw_variant (ApsisSubject *subject, const ApsisNode *variant, ApsisTile *tile)
{
  show_frame (subject, variant, apsis_tile_get_view (tile));
}

static void
show_original (ApsisAdjustView *self, ApsisPicture *picture)
{
  double scale = MIN (1, (double) PREVIEW_SIDE / MAX (picture->width, picture->height));
  g_autoptr (ApsisPicture) small = NULL;

  if (picture == self->shown)
    return;
  apsis_picture_unref (self->shown);
  self->shown = apsis_picture_ref (picture);
  small = apsis_picture_scale (picture, apsis_rect (0, 0, picture->width, picture->height),
                               MAX (1, (int) (picture->width * scale)), MAX (1, (int) (picture->height * scale)),
                               APSIS_SCALING_SMOOTH);
  apsis_pixel_view_set_picture (self->before, small);
}

static void
show_size (GtkLabel *label, int width, int height)
{
  g_autofree char *text = g_strdup_printf (_ ("%d × %d"), width, height);

  gtk_label_set_text (label, text);
}

static void
update (gpointer view, const ApsisNode *node)
{
  ApsisAdjustView *self = view;
  g_autoptr (ApsisImage) image = apsis_subject_dup_image (self->subject);
  const ApsisImageSource *source = apsis_assets_get_image_source (apsis_subject_get_assets (self->subject),
                                                                  apsis_node_text (node, "file"), 0, 0, NULL);
  gboolean mono = !apsis_target_can (apsis_subject_get_target (self->subject), APSIS_CAN_COLOUR);
  ApsisRect crop;

  if (image == NULL)
    return;
  show_original (self, source != NULL ? source->pictures->pdata[0] : image->frames[0].picture);
  show_frame (self->subject, node, self->after);
  crop = apsis_image_get_crop (node, image->source_width, image->source_height);
  apsis_edges_set (self->crop, crop, apsis_rect (0, 0, source != NULL ? image->source_width : 0, image->source_height));
  show_size (self->before_size, crop.width, crop.height);
  show_size (self->after_size, image->width, image->height);
  gtk_widget_set_visible (self->dithers_box, mono);
  if (mono)
    apsis_variants_show (self->dithers, self->subject, "dither", draw_variant);
  gtk_widget_action_set_enabled (view, "picture.uncrop", apsis_node_is_set (node, "crop"));
  gtk_widget_action_set_enabled (view, "picture.original-size",
                                 apsis_node_is_set (node, "width") || apsis_node_is_set (node, "height"));
}

static void
set_crop (ApsisNode **node, ApsisRect inside, ApsisRect whole)
{
  const gint32 numbers[] = { inside.x, inside.y, inside.width, inside.height };

  apsis_node_set (node, "crop",
                  apsis_rect_equal (inside, whole)
                      ? NULL
                      : g_variant_new_fixed_array (G_VARIANT_TYPE_INT32, numbers, 4, sizeof *numbers));
}

/* Takes the middle of the crop, in the display's proportions. */
static void
fill_display (ApsisNode **node, ApsisRect crop, ApsisRect whole, ApsisRect screen)
{
  double scale = MIN ((double) crop.width / screen.width, (double) crop.height / screen.height);
  int width = MAX (1, (int) (screen.width * scale + 0.5)), height = MAX (1, (int) (screen.height * scale + 0.5));

  set_crop (node, apsis_rect (crop.x + (crop.width - width) / 2, crop.y + (crop.height - height) / 2, width, height),
            whole);
  apsis_node_set_int (node, "width", screen.width);
  apsis_node_set_int (node, "height", screen.height);
}

static void
on_resize (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisSubject *subject = APSIS_ADJUST_VIEW (widget)->subject;
  g_autoptr (ApsisImage) image = apsis_subject_dup_image (subject);
  g_autoptr (ApsisNode) node = image != NULL ? apsis_node_ref (apsis_subject_get_node (subject)) : NULL;
  ApsisRect screen = apsis_target_bounds (apsis_subject_get_target (subject)), crop;

  if (image == NULL)
    return;
  crop = apsis_image_get_crop (node, image->source_width, image->source_height);
  if (g_str_equal (action, "picture.uncrop"))
    apsis_node_set (&node, "crop", NULL);
  else if (g_str_equal (action, "picture.fill"))
    fill_display (&node, crop, apsis_rect (0, 0, image->source_width, image->source_height), screen);
  else
    {
      gboolean fit = g_str_equal (action, "picture.fit"),
               wide = (gint64) crop.width * screen.height > (gint64) crop.height * screen.width;

      apsis_node_set_int (&node, "width", fit && wide ? screen.width : 0);
      apsis_node_set_int (&node, "height", fit && !wide ? screen.height : 0);
    }
  apsis_subject_edit (subject, _ ("Resize Picture"), node, FALSE);
}

GtkWidget *
apsis_adjust_view_new (ApsisSubject *subject)
{
  ApsisAdjustView *self = g_object_new (APSIS_TYPE_ADJUST_VIEW, NULL);

  self->subject = subject;
  self->crop = apsis_edges_attach (self->before, subject, FALSE, N_ ("Crop"), set_crop);
  apsis_subject_follow (subject, "image", self, update);
  return GTK_WIDGET (self);
}

static void
apsis_adjust_view_finalize (GObject *object)
{
  apsis_picture_unref (APSIS_ADJUST_VIEW (object)->shown);
  G_OBJECT_CLASS (apsis_adjust_view_parent_class)->finalize (object);
}

static void
apsis_adjust_view_class_init (ApsisAdjustViewClass *class)
{
  static const char *const actions[] = { "picture.uncrop", "picture.fit", "picture.fill", "picture.original-size" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_adjust_view_finalize;
  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  g_type_ensure (APSIS_TYPE_VARIANTS);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, on_resize);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/adjust-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisAdjustView, before);
  gtk_widget_class_bind_template_child (widget_class, ApsisAdjustView, after);
  gtk_widget_class_bind_template_child (widget_class, ApsisAdjustView, before_size);
  gtk_widget_class_bind_template_child (widget_class, ApsisAdjustView, after_size);
  gtk_widget_class_bind_template_child (widget_class, ApsisAdjustView, dithers_box);
  gtk_widget_class_bind_template_child (widget_class, ApsisAdjustView, dithers);
}

static void
apsis_adjust_view_init (ApsisAdjustView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
