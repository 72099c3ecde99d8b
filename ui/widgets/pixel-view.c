/* A widget that shows a glyph, a line of text or a picture as the lit display. */
#include "widgets/pixel-view.h"

#include <math.h>

#define CHEQUER 6

struct _ApsisPixelView
{
  GtkWidget parent_instance;

  ApsisLcd *lcd;
  cairo_surface_t *holes; /* how transparent each pixel is, or NULL */
  int width, height;
  int values[5]; /* of the properties */
};

G_DEFINE_FINAL_TYPE (ApsisPixelView, apsis_pixel_view, GTK_TYPE_WIDGET)

enum
{
  PROP_MAX_ZOOM = 1,
  PROP_MIN_ZOOM,
  PROP_ZOOM,
  PROP_GLASS
};

static guint draw_signal;

/* @mask and @picture may be NULL. */
static void
show (ApsisPixelView *self, const ApsisSurface *surface, const ApsisSurface *mask, const ApsisPicture *picture)
{
  int width = surface != NULL ? surface->width : 0, height = surface != NULL ? surface->height : 0;

  if (self->values[PROP_ZOOM] != 0 && (width != self->width || height != self->height))
    gtk_widget_queue_resize (GTK_WIDGET (self));
  self->width = width;
  self->height = height;
  apsis_lcd_set_surface (self->lcd, surface);
  g_clear_pointer (&self->holes, cairo_surface_destroy);
  if (mask != NULL || picture != NULL)
    {
      guint8 *row;

      self->holes = cairo_image_surface_create (CAIRO_FORMAT_A8, width, height);
      row = cairo_image_surface_get_data (self->holes);
      for (int y = 0; row != NULL && y < height; y++, row += cairo_image_surface_get_stride (self->holes))
        for (int x = 0; x < width; x++)
          row[x] = picture != NULL                       ? 255 - apsis_picture_at (picture, x, y)[3]
                   : apsis_surface_get (mask, x, y) != 0 ? 0
                                                         : 255;
      cairo_surface_mark_dirty (self->holes);
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
apsis_pixel_view_set_surface (ApsisPixelView *self, const ApsisSurface *surface, const ApsisSurface *mask,
                              ApsisTint tint)
{
  apsis_lcd_set_tint (self->lcd, tint);
  show (self, surface, mask, NULL);
}

void
apsis_pixel_view_set_frame (ApsisPixelView *self, const ApsisImageFrame *frame, ApsisTint tint)
{
  apsis_lcd_set_tint (self->lcd, tint);
  show (self, frame->surface, frame->mask,
        frame->mask != NULL && frame->surface->format != APSIS_FORMAT_MONO ? frame->picture : NULL);
}

void
apsis_pixel_view_set_picture (ApsisPixelView *self, const ApsisPicture *picture)
{
  g_autoptr (ApsisSurface) surface = apsis_picture_to_rgb565 (picture);

  show (self, surface, NULL, picture);
}

double
apsis_pixel_view_get_zoom (ApsisPixelView *self)
{
  double margin = self->values[PROP_GLASS] ? 6 : 0;
  double across = (gtk_widget_get_width (GTK_WIDGET (self)) - margin) / MAX (self->width, 1);
  double down = (gtk_widget_get_height (GTK_WIDGET (self)) - margin) / MAX (self->height, 1);
  double fit = MAX (MIN (across, down), MAX (self->values[PROP_MIN_ZOOM], 0.001));

  if (self->values[PROP_ZOOM] != 0)
    return self->values[PROP_ZOOM];
  return fit < 1 ? fit : MIN (floor (fit), self->values[PROP_MAX_ZOOM]);
}

graphene_rect_t
apsis_pixel_view_get_area (ApsisPixelView *self)
{
  double zoom = apsis_pixel_view_get_zoom (self), width = round (self->width * zoom),
         height = round (self->height * zoom);

  return GRAPHENE_RECT_INIT (floor ((gtk_widget_get_width (GTK_WIDGET (self)) - width) / 2),
                             floor ((gtk_widget_get_height (GTK_WIDGET (self)) - height) / 2), width, height);
}

graphene_point_t
apsis_pixel_view_locate (ApsisPixelView *self, double x, double y)
{
  graphene_rect_t area = apsis_pixel_view_get_area (self);
  double zoom = apsis_pixel_view_get_zoom (self);

  return GRAPHENE_POINT_INIT ((x - area.origin.x) / zoom, (y - area.origin.y) / zoom);
}

void
apsis_stroke_mark (cairo_t *cr, gboolean strong)
{
  cairo_set_source_rgba (cr, 1, 1, 1, 0.8);
  cairo_set_line_width (cr, strong ? 4 : 3);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, 0.11, 0.44, 0.85);
  cairo_set_line_width (cr, strong ? 2 : 1);
  cairo_stroke (cr);
}

static void
draw_holes (ApsisPixelView *self, cairo_t *cr, const graphene_rect_t *area)
{
  static guint32 greys[] = { 0x9A9996, 0x77767B, 0x77767B, 0x9A9996 };
  cairo_surface_t *tile = cairo_image_surface_create_for_data ((guint8 *) greys, CAIRO_FORMAT_RGB24, 2, 2, 8);
  cairo_pattern_t *mask = cairo_pattern_create_for_surface (self->holes);

  cairo_save (cr);
  cairo_translate (cr, area->origin.x, area->origin.y);
  cairo_scale (cr, CHEQUER, CHEQUER);
  cairo_set_source_surface (cr, tile, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_REPEAT);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_scale (cr, area->size.width / (double) (self->width * CHEQUER),
               area->size.height / (double) (self->height * CHEQUER));
  cairo_pattern_set_filter (mask, area->size.width < (float) self->width ? CAIRO_FILTER_GOOD : CAIRO_FILTER_NEAREST);
  cairo_mask (cr, mask);
  cairo_restore (cr);
  cairo_pattern_destroy (mask);
  cairo_surface_destroy (tile);
}

static void
apsis_pixel_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  ApsisPixelView *self = APSIS_PIXEL_VIEW (widget);
  graphene_rect_t whole = GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget));
  graphene_rect_t area = apsis_pixel_view_get_area (self);
  GdkRGBA glass = apsis_lcd_get_colour (self->lcd, 0);
  cairo_t *cr;

  if (area.size.width < 1 || area.size.height < 1)
    return;
  if (self->values[PROP_GLASS])
    gtk_snapshot_append_color (snapshot, &glass, &whole);
  apsis_lcd_snapshot (self->lcd, snapshot, &area, gtk_widget_get_scale_factor (widget));
  if (self->holes == NULL && !g_signal_has_handler_pending (self, draw_signal, 0, FALSE))
    return;
  cr = gtk_snapshot_append_cairo (snapshot, &whole);
  if (self->holes != NULL)
    draw_holes (self, cr, &area);
  g_signal_emit (self, draw_signal, 0, cr);
  cairo_destroy (cr);
}

static void
apsis_pixel_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                          int *minimum_baseline, int *natural_baseline)
{
  ApsisPixelView *self = APSIS_PIXEL_VIEW (widget);

  *minimum = *natural =
      self->values[PROP_ZOOM] * (orientation == GTK_ORIENTATION_HORIZONTAL ? self->width : self->height);
}

static void
apsis_pixel_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  APSIS_PIXEL_VIEW (object)->values[id] = id == PROP_GLASS ? g_value_get_boolean (value) : g_value_get_int (value);
  gtk_widget_queue_resize (GTK_WIDGET (object));
}

static void
apsis_pixel_view_finalize (GObject *object)
{
  g_object_unref (APSIS_PIXEL_VIEW (object)->lcd);
  g_clear_pointer (&APSIS_PIXEL_VIEW (object)->holes, cairo_surface_destroy);
  G_OBJECT_CLASS (apsis_pixel_view_parent_class)->finalize (object);
}

static void
apsis_pixel_view_class_init (ApsisPixelViewClass *class)
{
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  object_class->set_property = apsis_pixel_view_set_property;
  object_class->finalize = apsis_pixel_view_finalize;
  widget_class->snapshot = apsis_pixel_view_snapshot;
  widget_class->measure = apsis_pixel_view_measure;
  g_object_class_install_property (object_class, PROP_MAX_ZOOM,
                                   g_param_spec_int ("max-zoom", NULL, NULL, 1, 64, 12, flags));
  g_object_class_install_property (object_class, PROP_MIN_ZOOM,
                                   g_param_spec_int ("min-zoom", NULL, NULL, 0, 64, 0, flags));
  g_object_class_install_property (object_class, PROP_ZOOM, g_param_spec_int ("zoom", NULL, NULL, 0, 64, 0, flags));
  g_object_class_install_property (object_class, PROP_GLASS, g_param_spec_boolean ("glass", NULL, NULL, FALSE, flags));
  draw_signal = g_signal_new ("draw", APSIS_TYPE_PIXEL_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                              G_TYPE_POINTER);
  gtk_widget_class_set_css_name (widget_class, "pixelview");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
apsis_pixel_view_init (ApsisPixelView *self)
{
  self->lcd = apsis_lcd_new (NULL, 0);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
