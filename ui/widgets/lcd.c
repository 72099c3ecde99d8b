/* Shows a surface as the lit LCD, in tiles that are drawn again only when their pixels change. */
#include "widgets/lcd.h"

#include "base/i18n.h"
#include "widgets/lcd-tile.h"

#include <math.h>

static const struct
{
  const char *title;
  guint32 glass, ink;
} tints[APSIS_N_TINTS] = {
  { .title = N_ ("Yellow-Green"), .glass = 0xB9D646, .ink = 0x1B2A12 },
  { .title = N_ ("Grey-White"), .glass = 0xE6EDF1, .ink = 0x1F262E },
  { .title = N_ ("White-Blue"), .glass = 0x1A40D4, .ink = 0xEEF5FF },
};

struct _ApsisLcd
{
  GObject parent_instance;
  ApsisLcdLook look; /* owns its surface */
  ApsisTint tint;
  guint8 contrast;
  GskRenderNode **tiles; /* row after row; NULL for one that must be drawn */
  int tile_size, columns, rows;
};

static void paintable_init (GdkPaintableInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (ApsisLcd, apsis_lcd, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GDK_TYPE_PAINTABLE, paintable_init))

const char *
apsis_tint_title (ApsisTint tint)
{
  return _ (tints[tint].title);
}

static void
drop_tiles (ApsisLcd *self)
{
  for (int i = 0; i < self->columns * self->rows; i++)
    g_clear_pointer (&self->tiles[i], gsk_render_node_unref);
  g_clear_pointer (&self->tiles, g_free);
  self->columns = self->rows = 0;
}

static ApsisRect
tile_area (ApsisLcd *self, int index)
{
  int size = self->tile_size;

  return apsis_rect_intersect (apsis_rect (index % self->columns * size, index / self->columns * size, size, size),
                               apsis_surface_bounds (self->look.surface));
}

static gboolean
same_shape (const ApsisSurface *a, const ApsisSurface *b)
{
  return a != NULL && b != NULL && a->format == b->format && a->width == b->width && a->height == b->height;
}

void
apsis_lcd_update (ApsisLcd *self, const ApsisSurface *surface, ApsisRect damage)
{
  ApsisSurface *own = self->look.surface;

  if (!same_shape (own, surface))
    {
      drop_tiles (self);
      g_clear_pointer (&self->look.surface, apsis_surface_unref);
      if (surface != NULL)
        self->look.surface = apsis_surface_crop (surface, apsis_surface_bounds (surface));
      gdk_paintable_invalidate_size (GDK_PAINTABLE (self));
    }
  else
    {
      damage = apsis_rect_intersect (damage, apsis_surface_bounds (own));
      if (apsis_rect_is_empty (damage))
        return;
      apsis_surface_blit (own, damage.x, damage.y, surface, damage);
      /* A device pixel at a tile's edge may show some of the neighbouring tile. */
      damage = apsis_rect_inset (damage, -1 - own->width / MAX (self->look.width, 1));
      for (int i = 0; i < self->columns * self->rows; i++)
        if (apsis_rect_overlaps (tile_area (self, i), damage))
          g_clear_pointer (&self->tiles[i], gsk_render_node_unref);
    }
  gdk_paintable_invalidate_contents (GDK_PAINTABLE (self));
}

void
apsis_lcd_set_surface (ApsisLcd *self, const ApsisSurface *surface)
{
  apsis_lcd_update (self, surface,
                    same_shape (self->look.surface, surface) ? apsis_surface_difference (self->look.surface, surface)
                                                             : (ApsisRect){ 0 });
}

const ApsisSurface *
apsis_lcd_get_surface (ApsisLcd *self)
{
  return self->look.surface;
}

static void
mix_colours (ApsisLcd *self)
{
  /* Without its backlight a monochrome panel can still be read by the light of the room. */
  guint light = 90 + self->look.brightness * 165 / 255;
  guint32 glass = apsis_rgb_mix (0x101210, tints[self->tint].glass, light);
  guint32 ink = apsis_rgb_mix (0x101210, tints[self->tint].ink, light);

  self->look.gap = glass;
  self->look.clear = apsis_rgb_mix (glass, ink, 10 + MAX (self->contrast - 160, 0) * 2);
  self->look.set = apsis_rgb_mix (self->look.clear, ink, MIN (self->contrast * 255 / 110, 255));
  drop_tiles (self);
  gdk_paintable_invalidate_contents (GDK_PAINTABLE (self));
}

void
apsis_lcd_set_tint (ApsisLcd *self, ApsisTint tint)
{
  g_return_if_fail (tint < APSIS_N_TINTS);
  if (tint == self->tint)
    return;
  self->tint = tint;
  mix_colours (self);
}

void
apsis_lcd_set_light (ApsisLcd *self, guint8 brightness, guint8 contrast)
{
  if (brightness == self->look.brightness && contrast == self->contrast)
    return;
  self->look.brightness = brightness;
  self->contrast = contrast;
  mix_colours (self);
}

GdkRGBA
apsis_lcd_get_colour (ApsisLcd *self, ApsisPixel pixel)
{
  return apsis_lcd_rgba (apsis_lcd_look_colour (&self->look, pixel));
}

static void
lay_out (ApsisLcd *self, int width, int height, int scale)
{
  const ApsisSurface *surface = self->look.surface;

  if (self->tiles != NULL && width == self->look.width && height == self->look.height && scale == self->look.scale)
    return;
  drop_tiles (self);
  self->look.width = width;
  self->look.height = height;
  self->look.scale = scale;
  self->tile_size = width < 4 * surface->width ? 64 : 32;
  self->columns = (surface->width + self->tile_size - 1) / self->tile_size;
  self->rows = (surface->height + self->tile_size - 1) / self->tile_size;
  self->tiles = g_new0 (GskRenderNode *, (gsize) self->columns * self->rows);
}

void
apsis_lcd_snapshot (ApsisLcd *self, GtkSnapshot *snapshot, const graphene_rect_t *bounds, int scale)
{
  float factor = (float) scale;
  int width = (int) roundf (bounds->size.width * factor), height = (int) roundf (bounds->size.height * factor);
  GskRenderNode *all;

  if (self->look.surface == NULL || apsis_rect_is_empty (apsis_surface_bounds (self->look.surface)) || width < 1
      || height < 1)
    return;
  lay_out (self, width, height, scale);
  for (int i = 0; i < self->columns * self->rows; i++)
    if (self->tiles[i] == NULL)
      self->tiles[i] = apsis_lcd_tile_new (&self->look, tile_area (self, i));
  all = gsk_container_node_new (self->tiles, self->columns * self->rows);
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (roundf (bounds->origin.x * factor) / factor,
                                                          roundf (bounds->origin.y * factor) / factor));
  gtk_snapshot_append_node (snapshot, all);
  gtk_snapshot_restore (snapshot);
  gsk_render_node_unref (all);
}

/* A paintable is not told where it is shown, so it draws for the sharpest monitor. */
static int
largest_scale (void)
{
  GdkDisplay *display = gdk_display_get_default ();
  GListModel *monitors = display != NULL ? gdk_display_get_monitors (display) : NULL;
  int largest = 1;

  for (guint i = 0; monitors != NULL && i < g_list_model_get_n_items (monitors); i++)
    {
      g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, i);

      largest = MAX (largest, gdk_monitor_get_scale_factor (monitor));
    }
  return largest;
}

static void
paintable_snapshot (GdkPaintable *paintable, GdkSnapshot *snapshot, double width, double height)
{
  apsis_lcd_snapshot (APSIS_LCD (paintable), snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height), largest_scale ());
}

static int
paintable_width (GdkPaintable *paintable)
{
  const ApsisSurface *surface = APSIS_LCD (paintable)->look.surface;

  return surface != NULL ? surface->width : 0;
}

static int
paintable_height (GdkPaintable *paintable)
{
  const ApsisSurface *surface = APSIS_LCD (paintable)->look.surface;

  return surface != NULL ? surface->height : 0;
}

static void
paintable_init (GdkPaintableInterface *iface)
{
  iface->snapshot = paintable_snapshot;
  iface->get_intrinsic_width = paintable_width;
  iface->get_intrinsic_height = paintable_height;
}

static void
apsis_lcd_finalize (GObject *object)
{
  ApsisLcd *self = APSIS_LCD (object);

  drop_tiles (self);
  g_clear_pointer (&self->look.surface, apsis_surface_unref);
  G_OBJECT_CLASS (apsis_lcd_parent_class)->finalize (object);
}

static void
apsis_lcd_class_init (ApsisLcdClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_lcd_finalize;
}

static void
apsis_lcd_init (ApsisLcd *self)
{
  apsis_lcd_set_light (self, 255, 128);
}

ApsisLcd *
apsis_lcd_new (const ApsisSurface *surface, ApsisTint tint)
{
  ApsisLcd *self = g_object_new (APSIS_TYPE_LCD, NULL);

  apsis_lcd_set_tint (self, tint);
  apsis_lcd_set_surface (self, surface);
  return self;
}
