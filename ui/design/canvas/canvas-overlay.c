/* What the canvas draws over the display: outlines, handles, guides and distances. */
#include "design/canvas/canvas-overlay.h"

#include "compiler/widget-class.h"
#include "design/canvas/canvas-gesture.h"
#include "design/canvas/canvas-private.h"
#include "design/canvas/canvas-view.h"
#include "editing/links.h"
#include "workspace/title.h"

#include <math.h>

/* They are the same in light and dark, because they lie on the display, and must stand out from each of its tints. */
static const GdkRGBA accent = { .red = 0.11f, .green = 0.52f, .blue = 1, .alpha = 1 };
static const GdkRGBA guide = { .red = 0.93f, .green = 0.13f, .blue = 0.42f, .alpha = 1 };
static const GdkRGBA warning = { .red = 0.78f, .green = 0.38f, .blue = 0, .alpha = 1 };
static const GdkRGBA grey = { .red = 0.45f, .green = 0.45f, .blue = 0.5f, .alpha = 1 };
static const GdkRGBA white = { .red = 1, .green = 1, .blue = 1, .alpha = 1 };

/* The least distance, in the view, at which a grid's lines are drawn. */
#define MIN_GRID_PITCH 3

typedef struct
{
  ApsisCanvas *canvas;
  GtkSnapshot *snapshot;
  const ApsisSheet *sheet;
} Painter;

static GdkRGBA
faded (GdkRGBA colour, float alpha)
{
  colour.alpha = alpha;
  return colour;
}

static graphene_rect_t
whole (graphene_rect_t area)
{
  float x = roundf (area.origin.x), y = roundf (area.origin.y);

  return GRAPHENE_RECT_INIT (x, y, roundf (area.origin.x + area.size.width) - x,
                             roundf (area.origin.y + area.size.height) - y);
}

static graphene_rect_t
to_view (const Painter *painter, ApsisRect box)
{
  return whole (apsis_canvas_box_to_view (painter->canvas, box));
}

static graphene_point_t
point_to_view (const Painter *painter, double x, double y)
{
  const ApsisCanvas *canvas = painter->canvas;

  return GRAPHENE_POINT_INIT (round (canvas->origin.x + (x + painter->sheet->x) * canvas->zoom),
                              round (canvas->origin.y + (y + painter->sheet->y) * canvas->zoom));
}

static void
fill (const Painter *painter, graphene_rect_t area, GdkRGBA colour)
{
  gtk_snapshot_append_color (painter->snapshot, &colour, &area);
}

/* Just outside @area, so that it hides none of a widget's pixels. */
static void
outline (const Painter *painter, graphene_rect_t area, float width, GdkRGBA colour)
{
  float x = area.origin.x, y = area.origin.y, w = area.size.width, h = area.size.height;

  fill (painter, GRAPHENE_RECT_INIT (x - width, y - width, w + 2 * width, width), colour);
  fill (painter, GRAPHENE_RECT_INIT (x - width, y + h, w + 2 * width, width), colour);
  fill (painter, GRAPHENE_RECT_INIT (x - width, y, width, h), colour);
  fill (painter, GRAPHENE_RECT_INIT (x + w, y, width, h), colour);
}

static void
fill_rounded (const Painter *painter, graphene_rect_t area, float radius, GdkRGBA colour)
{
  GskRoundedRect shape;

  gsk_rounded_rect_init_from_rect (&shape, &area, radius);
  gtk_snapshot_push_rounded_clip (painter->snapshot, &shape);
  fill (painter, area, colour);
  gtk_snapshot_pop (painter->snapshot);
}

/* A small label with its middle at (@x, @y). */
static void
badge (const Painter *painter, float x, float y, const char *text, GdkRGBA colour)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (painter->canvas), text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  int width, height;

  pango_attr_list_insert (attributes, pango_attr_scale_new (0.75));
  pango_attr_list_insert (attributes, pango_attr_weight_new (PANGO_WEIGHT_BOLD));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_width (layout, 200 * PANGO_SCALE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_get_pixel_size (layout, &width, &height);
  gtk_snapshot_save (painter->snapshot);
  gtk_snapshot_translate (painter->snapshot, &GRAPHENE_POINT_INIT (round (x - width / 2.0), round (y - height / 2.0)));
  fill_rounded (painter, GRAPHENE_RECT_INIT (-4, -1, width + 8, height + 2), 4, colour);
  gtk_snapshot_append_layout (painter->snapshot, layout, &white);
  gtk_snapshot_restore (painter->snapshot);
}

static void
draw_grid (const Painter *painter, int pitch, float alpha)
{
  GtkWidget *widget = GTK_WIDGET (painter->canvas);
  ApsisRect bounds = painter->sheet->bounds;
  graphene_rect_t area = to_view (painter, bounds);
  float hair = 1.0f / (float) gtk_widget_get_scale_factor (widget);

  if (pitch * painter->canvas->zoom < MIN_GRID_PITCH)
    return;
  for (int x = bounds.x - bounds.x % pitch + (bounds.x % pitch == 0 ? pitch : 0); x < bounds.x + bounds.width;
       x += pitch)
    {
      float at = point_to_view (painter, x, 0).x - hair;

      if (at >= 0 && at < (float) gtk_widget_get_width (widget))
        fill (painter, GRAPHENE_RECT_INIT (at, area.origin.y, hair, area.size.height), faded (grey, alpha));
    }
  for (int y = bounds.y - bounds.y % pitch + (bounds.y % pitch == 0 ? pitch : 0); y < bounds.y + bounds.height;
       y += pitch)
    {
      float at = point_to_view (painter, 0, y).y - hair;

      if (at >= 0 && at < (float) gtk_widget_get_height (widget))
        fill (painter, GRAPHENE_RECT_INIT (area.origin.x, at, area.size.width, hair), faded (grey, alpha));
    }
}

/* Whether nothing but the screen's background shows there. */
static gboolean
is_blank (const Painter *painter, ApsisRect box)
{
  for (int y = box.y; y < box.y + box.height; y++)
    for (int x = box.x; x < box.x + box.width; x++)
      if (apsis_surface_get (painter->canvas->editor->pixels, x + painter->sheet->x, y + painter->sheet->y)
          != painter->sheet->compiled->background)
        return FALSE;
  return TRUE;
}

/* The display shows nothing of a widget beyond its edge, nor of a touch region; their outlines keep them within reach.
 */
static void
draw_unseen (const Painter *painter, const ApsisSheetItem *item)
{
  ApsisRect shown = apsis_rect_intersect (item->box, painter->sheet->bounds);
  graphene_rect_t area = to_view (painter, item->box);
  gboolean outside = !apsis_rect_equal (shown, item->box);

  if (!outside && !apsis_widget_is (item->node, APSIS_WIDGET_INVISIBLE) && !is_blank (painter, shown))
    return;
  fill (painter, area, faded (outside ? warning : grey, 0.15f));
  outline (painter, area, 1, faded (outside ? warning : grey, 0.8f));
  if (apsis_rect_is_empty (shown))
    {
      g_autofree char *title = apsis_widget_title (item->node);

      badge (painter, area.origin.x + area.size.width / 2, area.origin.y + area.size.height / 2, title, warning);
    }
}

/* Around the component that is being edited, the screen is dimmed. */
static void
draw_veil (const Painter *painter)
{
  ApsisRect all = painter->sheet->bounds, frame = apsis_sheet_frame (painter->sheet);
  ApsisRect clear = apsis_rect_intersect (apsis_rect_union (frame, apsis_sheet_items_box (painter->sheet->items)), all);
  int right = clear.x + clear.width, bottom = clear.y + clear.height;
  const ApsisRect parts[] = {
    apsis_rect (all.x, all.y, all.width, clear.y - all.y),
    apsis_rect (all.x, bottom, all.width, all.y + all.height - bottom),
    apsis_rect (all.x, clear.y, clear.x - all.x, clear.height),
    apsis_rect (right, clear.y, all.x + all.width - right, clear.height),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    fill (painter, to_view (painter, parts[i]), faded (grey, 0.6f));
  outline (painter, to_view (painter, frame), 1, faded (accent, 0.8f));
}

static void
draw_handles (const Painter *painter)
{
  g_autoptr (GArray) handles = apsis_canvas_dup_handles (painter->canvas);

  for (guint i = 0; i < handles->len; i++)
    {
      const ApsisHandle *handle = &g_array_index (handles, ApsisHandle, i);
      graphene_point_t at = point_to_view (painter, handle->x, handle->y);
      float size = handle->point >= 0 ? HANDLE_SIZE + 2 : HANDLE_SIZE, radius = handle->point >= 0 ? size / 2 : 1.5f;

      fill_rounded (painter, GRAPHENE_RECT_INIT (at.x - size / 2, at.y - size / 2, size, size), radius, accent);
      fill_rounded (painter, GRAPHENE_RECT_INIT (at.x - size / 2 + 1, at.y - size / 2 + 1, size - 2, size - 2),
                    radius - 1, white);
    }
}

/* Its size while it is being changed, and otherwise where a button leads. */
static char *
describe_selection (const Painter *painter, const GPtrArray *items, ApsisRect box)
{
  const char *link = items->len == 1 ? apsis_widget_get_link (((const ApsisSheetItem *) items->pdata[0])->node) : "";

  if (painter->canvas->gesture == GESTURE_EDIT && (painter->canvas->on_handle || painter->canvas->added != 0))
    return g_strdup_printf ("%d × %d", box.width, box.height);
  return painter->canvas->gesture == GESTURE_NONE && *link != '\0' ? g_strdup_printf ("→ %s", link) : NULL;
}

static void
draw_selection (const Painter *painter)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (painter->canvas->editor);
  g_autoptr (GPtrArray) items = apsis_sheet_selected (painter->sheet, selection);
  ApsisRect box = apsis_sheet_items_box (items);
  graphene_rect_t area = to_view (painter, box);
  g_autofree char *note = describe_selection (painter, items, box);
  float below;

  if (apsis_rect_is_empty (box))
    return;
  for (guint i = 0; i < items->len; i++)
    {
      const ApsisSheetItem *item = items->pdata[i];

      if (item->group != NULL)
        outline (painter, to_view (painter, item->group->box), 1, faded (accent, 0.35f));
      if (apsis_rect_is_empty (item->box))
        continue;
      outline (painter, to_view (painter, item->box), 2, faded (white, 0.6f));
      outline (painter, to_view (painter, item->box), 1, item->locked ? grey : accent);
    }
  if (items->len > 1)
    outline (painter, area, 1, accent);
  if (painter->canvas->gesture == GESTURE_NONE || painter->canvas->gesture == GESTURE_PRESSED)
    draw_handles (painter);
  /* The bar of buttons lies at the foot of the view. */
  below = area.origin.y + area.size.height + 20;
  if (note != NULL)
    badge (painter, area.origin.x + area.size.width / 2,
           below < (float) gtk_widget_get_height (GTK_WIDGET (painter->canvas)) - 60 ? below : area.origin.y - 20, note,
           accent);
}

static void
draw_mark (const Painter *painter, const ApsisMark *mark)
{
  graphene_point_t from = point_to_view (painter, mark->x1, mark->y1), to = point_to_view (painter, mark->x2, mark->y2);
  gboolean level = mark->y1 == mark->y2;
  g_autofree char *text = g_strdup_printf ("%d", mark->distance);

  fill (painter, GRAPHENE_RECT_INIT (from.x, from.y, MAX (to.x - from.x, 1), MAX (to.y - from.y, 1)),
        mark->distance > 0 ? faded (guide, 0.6f) : guide);
  /* Beside a short line, where the number would hide it. */
  if (mark->distance > 0)
    {
      float aside = mark->distance * painter->canvas->zoom < 28 ? 14 : 0;

      badge (painter, (from.x + to.x) / 2 + (level ? 0 : aside), (from.y + to.y) / 2 - (level ? aside : 0), text,
             guide);
    }
}

void
apsis_canvas_draw_overlay (ApsisCanvas *self, GtkSnapshot *snapshot, const ApsisSheet *sheet)
{
  const Painter painter = { .canvas = self, .snapshot = snapshot, .sheet = sheet };
  const ApsisSheetItem *hovered = apsis_sheet_find (sheet, self->hovered);
  const GArray *marks = self->drag != NULL ? apsis_drag_get_marks (self->drag) : NULL;

  if (sheet->placed != NULL)
    draw_veil (&painter);
  draw_grid (&painter, self->editor->pixel_grid ? 1 : 0, 0.3f);
  draw_grid (&painter, self->editor->grid, 0.45f);
  for (guint i = 0; i < sheet->items->len; i++)
    {
      const ApsisSheetItem *item = sheet->items->pdata[i];

      if (!apsis_rect_is_empty (item->box) && !apsis_node_has (item->node, "widgets"))
        draw_unseen (&painter, item);
    }
  if (hovered != NULL && !apsis_rect_is_empty (hovered->box)
      && !apsis_workspace_is_selected (self->editor->workspace, hovered->uid))
    outline (&painter, to_view (&painter, hovered->box), 2, faded (accent, 0.8f));
  draw_selection (&painter);
  for (guint i = 0; marks != NULL && i < marks->len; i++)
    draw_mark (&painter, &g_array_index (marks, ApsisMark, i));
  if (self->gesture == GESTURE_BAND)
    {
      graphene_rect_t band = to_view (&painter, apsis_canvas_get_band (self));

      fill (&painter, band, faded (accent, 0.15f));
      outline (&painter, band, 1, accent);
    }
}
