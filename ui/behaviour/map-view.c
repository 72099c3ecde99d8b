/* The map of the screens: a button for each, over a drawing of the routes. */
#include "behaviour/map-view.h"

#include "base/i18n.h"
#include "bundle/preview.h"
#include "editing/screen-map.h"
#include "widgets/lcd.h"
#include "widgets/widgets.h"
#include "workspace/title.h"

#define PICTURE_WIDTH 192
#define CAPTION_HEIGHT 44
#define PADDING 6
#define MARGIN 24
#define COLUMN_GAP 130
#define ROW_GAP 36
#define ARROW 8

#define APSIS_TYPE_MAP_VIEW (apsis_map_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisMapView, apsis_map_view, APSIS, MAP_VIEW, AdwBin)

struct _ApsisMapView
{
  AdwBin parent_instance;

  ApsisWorkspace *workspace;
  ApsisNode *project; /* what @map borrows */
  ApsisScreenMap *map;
  int picture_height;
  GtkFixed *board;
  GtkWidget *lines;
};

G_DEFINE_FINAL_TYPE (ApsisMapView, apsis_map_view, ADW_TYPE_BIN)

static ApsisRect
card_box (const ApsisMapView *self, guint index)
{
  const ApsisMapPlace *place = &g_array_index (self->map->places, ApsisMapPlace, index);
  int width = PICTURE_WIDTH + 2 * PADDING, height = self->picture_height + CAPTION_HEIGHT + 2 * PADDING;

  return apsis_rect (MARGIN + (int) place->column * (width + COLUMN_GAP),
                     MARGIN + (int) place->row * (height + ROW_GAP), width, height);
}

static char *
describe_route (const ApsisMapRoute *route)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < route->triggers->len; i++)
    {
      g_autofree char *title = apsis_node_has_role (route->triggers->pdata[i], "screen")
                                   ? g_strdup (_ ("On entering"))
                                   : apsis_widget_title (route->triggers->pdata[i]);

      g_string_append (g_string_append (text, i > 0 ? ", " : ""), title);
    }
  return g_string_free (text, FALSE);
}

/* A way forward runs high between two cards, and a way back low. One within a column bulges out to the right. */
static void
draw_route (ApsisMapView *self, cairo_t *cr, const ApsisMapRoute *route, const GdkRGBA *ink)
{
  ApsisRect from = card_box (self, route->from), to = card_box (self, route->to);
  gboolean forward = to.x > from.x;
  double x1 = from.x + (to.x < from.x ? 0 : from.width), x2 = to.x + (forward ? 0 : to.width);
  double y1 = from.y + from.height * (forward ? 0.3 : to.x == from.x ? 0.5 : 0.75);
  double y2 = to.y + to.height * (forward ? 0.3 : to.x == from.x ? 0.6 : 0.75);
  double out = (to.x < from.x ? -0.45 : 0.45) * COLUMN_GAP, side = forward ? -1 : 1;
  g_autofree char *caption = forward ? describe_route (route) : NULL;
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (self->lines, caption);
  int width, height;

  cairo_set_source_rgba (cr, ink->red, ink->green, ink->blue, forward ? 0.75 : 0.3);
  cairo_move_to (cr, x1, y1);
  cairo_curve_to (cr, x1 + out, y1, x2 + side * 0.45 * COLUMN_GAP, y2, x2 + side * ARROW, y2);
  cairo_stroke (cr);
  cairo_move_to (cr, x2, y2);
  cairo_rel_line_to (cr, side * ARROW, -ARROW / 2.0);
  cairo_rel_line_to (cr, 0, ARROW);
  cairo_fill (cr);
  pango_layout_set_width (layout, (COLUMN_GAP - 3 * ARROW) * PANGO_SCALE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_get_pixel_size (layout, &width, &height);
  cairo_move_to (cr, x2 - ARROW - width, y2 > y1 ? y2 + 4 : y2 - height - 4);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

static void
draw_routes (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  ApsisMapView *self = data;
  GdkRGBA ink;

  gtk_style_context_get_color (gtk_widget_get_style_context (GTK_WIDGET (area)), &ink);
  cairo_set_line_width (cr, 1.5);
  for (guint i = 0; self->map != NULL && i < self->map->routes->len; i++)
    draw_route (self, cr, &g_array_index (self->map->routes, ApsisMapRoute, i), &ink);
}

static char *
describe_screen (const ApsisNode *node, const ApsisBundleScreen *screen, gboolean first)
{
  if (first)
    return g_strdup (_ ("Start screen"));
  if (apsis_node_is_set (node, "open-if"))
    return g_strdup_printf (_ ("Opens if %s"), apsis_node_text (node, "open-if"));
  return g_strdup (apsis_node_bool (node, "popup") ? _ ("Pop-up") : screen->needs_host ? _ ("Needs a host") : "");
}

static char *
list_routes (const ApsisMapView *self, guint from)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->map->routes->len; i++)
    {
      const ApsisMapRoute *route = &g_array_index (self->map->routes, ApsisMapRoute, i);
      g_autofree char *triggers = route->from == from ? describe_route (route) : NULL;

      if (triggers != NULL)
        g_string_append_printf (text, "%s%s → %s", text->len > 0 ? "\n" : "", triggers,
                                apsis_node_name (g_array_index (self->map->places, ApsisMapPlace, route->to).screen));
    }
  return g_string_free (text, text->len == 0);
}

static GtkWidget *
caption_new (const char *text, const char *style)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                       "css-classes", (const char *[]){ style, NULL }, NULL);
}

static void
add_card (ApsisMapView *self, const ApsisBundle *bundle, guint index)
{
  const ApsisNode *node = g_array_index (self->map->places, ApsisMapPlace, index).screen;
  const ApsisBundleScreen *screen = apsis_bundle_get_screen (bundle, apsis_node_uid (node));
  g_autoptr (ApsisSurface) pixels = apsis_bundle_render (bundle, screen, TRUE);
  g_autoptr (ApsisLcd) lcd = apsis_lcd_new (pixels, apsis_workspace_get_tint (self->workspace));
  g_autofree char *note = describe_screen (node, screen, index == 0), *routes = list_routes (self, index);
  g_autofree char *name = g_strconcat ("map-", apsis_node_name (node), NULL);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2), *frame = gtk_overlay_new ();
  ApsisRect place = card_box (self, index);

  /* An overlay's child asks for no size of its own. */
  gtk_overlay_add_overlay (GTK_OVERLAY (frame), gtk_picture_new_for_paintable (GDK_PAINTABLE (lcd)));
  gtk_widget_set_size_request (frame, PICTURE_WIDTH, self->picture_height);
  gtk_box_append (GTK_BOX (box), frame);
  gtk_box_append (GTK_BOX (box), caption_new (apsis_node_name (node), "heading"));
  gtk_box_append (GTK_BOX (box), caption_new (note, "caption"));
  gtk_fixed_put (self->board,
                 g_object_new (GTK_TYPE_BUTTON, "name", name, "child", box, "tooltip-text", routes, "css-classes",
                               (const char *[]){ "card", "map-card", NULL }, "height-request", place.height,
                               "action-target", g_variant_new_uint32 (apsis_node_uid (node)), "action-name", "map.open",
                               NULL),
                 place.x, place.y);
}

static void
update (ApsisMapView *self)
{
  ApsisRect display = apsis_target_bounds (apsis_workspace_get_target (self->workspace)), all = { 0 };
  GtkWidget *card;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  while ((card = gtk_widget_get_next_sibling (self->lines)) != NULL)
    gtk_fixed_remove (self->board, card);
  g_clear_pointer (&self->map, apsis_screen_map_free);
  g_clear_pointer (&self->project, apsis_node_unref);
  self->project = apsis_node_ref (apsis_workspace_get_root (self->workspace));
  self->map = apsis_screen_map_new (self->project);
  self->picture_height = PICTURE_WIDTH * display.height / display.width;
  for (guint i = 0; i < self->map->places->len; i++)
    {
      add_card (self, apsis_workspace_get_bundle (self->workspace), i);
      all = apsis_rect_union (all, card_box (self, i));
    }
  gtk_widget_set_size_request (self->lines, all.x + all.width + COLUMN_GAP / 2, all.y + all.height + MARGIN);
  gtk_widget_queue_draw (self->lines);
}

static void
on_open (GtkWidget *widget, const char *action, GVariant *uid)
{
  apsis_workspace_reveal (APSIS_MAP_VIEW (widget)->workspace, g_variant_get_uint32 (uid));
}

GtkWidget *
apsis_map_view_new (ApsisWorkspace *workspace)
{
  ApsisMapView *self = g_object_new (APSIS_TYPE_MAP_VIEW, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_map_view_finalize (GObject *object)
{
  ApsisMapView *self = APSIS_MAP_VIEW (object);

  g_clear_pointer (&self->map, apsis_screen_map_free);
  g_clear_pointer (&self->project, apsis_node_unref);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_map_view_parent_class)->finalize (object);
}

static void
apsis_map_view_class_init (ApsisMapViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_map_view_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "map.open", "u", on_open);
}

static void
apsis_map_view_init (ApsisMapView *self)
{
  self->board = g_object_new (GTK_TYPE_FIXED, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
  self->lines = g_object_new (GTK_TYPE_DRAWING_AREA, "css-classes", (const char *[]){ "caption", NULL }, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->lines), draw_routes, self, NULL);
  gtk_fixed_put (self->board, self->lines, 0, 0);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->board, NULL));
}
