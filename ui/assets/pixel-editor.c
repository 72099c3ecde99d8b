/* The editor of glyphs and monochrome pictures. */
#include "assets/pixel-editor.h"

#include "assets/pixel-tools.h"
#include "base/i18n.h"
#include "workspace/named-actions.h"

#include <math.h>

#define MAX_ZOOM 32
/* In the pixels of the computer's screen, all of which are drawn. */
#define MAX_ZOOMED_AREA 8e6

struct _ApsisPixelEditor
{
  AdwBin parent_instance;

  ApsisPixelView *paper;
  GtkWidget *transparent_tool, *width_box, *zoom_box;
  GtkLabel *position;
  GActionMap *actions;

  ApsisSurface *drawing;
  ApsisSurface *before; /* the stroke under way, or NULL */
  int baseline;
  ApsisTint tint;
  int x, y, start_x, start_y;
  ApsisInk ink;
};

G_DEFINE_FINAL_TYPE (ApsisPixelEditor, apsis_pixel_editor, ADW_TYPE_BIN)

static guint edited_signal, revert_signal;

static void
show_position (ApsisPixelEditor *self)
{
  g_autofree char *text =
      g_strdup_printf (_ ("%d, %d of %d × %d"), self->x, self->y, self->drawing->width, self->drawing->height);

  gtk_label_set_text (self->position, text);
  gtk_widget_queue_draw (GTK_WIDGET (self->paper));
}

static void
show_drawing (ApsisPixelEditor *self)
{
  g_autoptr (ApsisSurface) pixels = apsis_surface_copy (self->drawing);
  g_autoptr (ApsisSurface) mask = apsis_surface_copy (self->drawing);

  for (int i = 0; i < pixels->width * pixels->height; i++)
    {
      mask->pixels[i] = pixels->pixels[i] != APSIS_INK_TRANSPARENT;
      pixels->pixels[i] = pixels->pixels[i] == APSIS_INK_SET;
    }
  apsis_pixel_view_set_surface (self->paper, pixels, self->baseline < 0 ? mask : NULL, self->tint);
  show_position (self);
}

static void
take_drawing (ApsisPixelEditor *self, ApsisSurface *drawing)
{
  apsis_surface_unref (self->drawing);
  self->drawing = drawing;
  self->x = CLAMP (self->x, 0, drawing->width - 1);
  self->y = CLAMP (self->y, 0, drawing->height - 1);
}

void
apsis_pixel_editor_set_drawing (ApsisPixelEditor *self, const ApsisSurface *drawing, int baseline, gboolean can_revert,
                                ApsisTint tint)
{
  if (drawing->width != self->drawing->width || drawing->height != self->drawing->height)
    g_object_set (self->paper, "zoom", 0, NULL);
  g_clear_pointer (&self->before, apsis_surface_unref);
  take_drawing (self, apsis_surface_copy (drawing));
  self->baseline = baseline;
  self->tint = tint;
  gtk_widget_set_visible (self->transparent_tool, baseline < 0);
  gtk_widget_set_visible (self->zoom_box, baseline < 0);
  gtk_widget_set_visible (self->width_box, baseline >= 0);
  apsis_action_set_enabled (self->actions, "widen", baseline >= 0);
  apsis_action_set_enabled (self->actions, "revert", can_revert);
  show_drawing (self);
}

const ApsisSurface *
apsis_pixel_editor_get_drawing (ApsisPixelEditor *self)
{
  return self->drawing;
}

static void
finish_edit (ApsisPixelEditor *self)
{
  g_clear_pointer (&self->before, apsis_surface_unref);
  show_drawing (self);
  g_signal_emit (self, edited_signal, 0);
}

static gboolean
has_tool (ApsisPixelEditor *self, const char *tool)
{
  g_autoptr (GVariant) state = g_action_group_get_action_state (G_ACTION_GROUP (self->actions), "tool");

  return g_str_equal (g_variant_get_string (state, NULL), tool);
}

static gboolean
has_shape_tool (ApsisPixelEditor *self)
{
  return has_tool (self, "line") || has_tool (self, "box");
}

static void
move_to (ApsisPixelEditor *self, int x, int y)
{
  if (self->before != NULL && has_shape_tool (self))
    take_drawing (self, apsis_surface_copy (self->before));
  if (self->before != NULL && !has_tool (self, "fill"))
    {
      if (has_tool (self, "box"))
        apsis_draw_rectangle (self->drawing, apsis_rect_from_corners (self->start_x, self->start_y, x, y), 0, FALSE,
                              self->ink);
      else
        apsis_draw_line (self->drawing, self->start_x, self->start_y, x, y, self->ink);
      if (!has_shape_tool (self))
        {
          self->start_x = x;
          self->start_y = y;
        }
    }
  self->x = CLAMP (x, 0, self->drawing->width - 1);
  self->y = CLAMP (y, 0, self->drawing->height - 1);
  (self->before != NULL ? show_drawing : show_position) (self);
}

/* A pencil that starts on a set pixel clears, so one tool does for most touch-ups. */
static void
begin_stroke (ApsisPixelEditor *self, int x, int y, gboolean erase)
{
  gboolean on_ink = apsis_surface_get (self->drawing, x, y) == APSIS_INK_SET;

  self->ink =
      erase || has_tool (self, "eraser") || (on_ink && !has_shape_tool (self)) ? APSIS_INK_CLEAR : APSIS_INK_SET;
  if (has_tool (self, "transparent") && self->baseline < 0 && !erase)
    self->ink = APSIS_INK_TRANSPARENT;
  apsis_surface_unref (self->before);
  self->before = apsis_surface_copy (self->drawing);
  self->start_x = x;
  self->start_y = y;
  if (has_tool (self, "fill"))
    apsis_drawing_flood (self->drawing, x, y, self->ink);
  move_to (self, x, y);
}

static void
end_stroke (ApsisPixelEditor *self)
{
  if (self->before != NULL && !apsis_surface_equal (self->before, self->drawing))
    finish_edit (self);
  g_clear_pointer (&self->before, apsis_surface_unref);
}

static void
on_drag_begin (ApsisPixelEditor *self, double x, double y, GtkGestureSingle *gesture)
{
  graphene_point_t at = apsis_pixel_view_locate (self->paper, x, y);

  gtk_widget_grab_focus (GTK_WIDGET (self->paper));
  begin_stroke (self, (int) floorf (at.x), (int) floorf (at.y),
                gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY);
}

static void
on_motion (ApsisPixelEditor *self, double x, double y)
{
  graphene_point_t at = apsis_pixel_view_locate (self->paper, x, y);

  if (self->before != NULL
      || apsis_rect_contains (apsis_surface_bounds (self->drawing), (int) floorf (at.x), (int) floorf (at.y)))
    move_to (self, (int) floorf (at.x), (int) floorf (at.y));
}

static void
on_drag_update (ApsisPixelEditor *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x, y;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  on_motion (self, x + dx, y + dy);
}

static void
on_hover (ApsisPixelEditor *self, double x, double y)
{
  if (self->before == NULL)
    on_motion (self, x, y);
}

static gboolean
on_key (ApsisPixelEditor *self, guint key, guint code, GdkModifierType modifiers)
{
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  gboolean under_way = self->before != NULL;

  if ((modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SHIFT_MASK)) != 0)
    return FALSE;
  if (dx != 0 || dy != 0)
    move_to (self, self->x + dx, self->y + dy);
  else if (key == GDK_KEY_space || key == GDK_KEY_Return)
    {
      if (!under_way)
        begin_stroke (self, self->x, self->y, FALSE);
      if (under_way || !has_shape_tool (self))
        end_stroke (self);
    }
  else if (key == GDK_KEY_Escape && under_way)
    {
      take_drawing (self, g_steal_pointer (&self->before));
      show_drawing (self);
    }
  else
    return FALSE;
  return TRUE;
}

static void
on_draw (ApsisPixelEditor *self, cairo_t *cr)
{
  graphene_rect_t area = apsis_pixel_view_get_area (self->paper);
  double zoom = apsis_pixel_view_get_zoom (self->paper);

  cairo_translate (cr, area.origin.x + 0.5, area.origin.y + 0.5);
  if (self->baseline >= 0)
    {
      cairo_rectangle (cr, -12.5, self->baseline * zoom - 1.5, area.size.width + 24, 2);
      cairo_set_source_rgba (cr, 0.88, 0.11, 0.14, 0.7);
      cairo_fill (cr);
    }
  if (!gtk_widget_is_focus (GTK_WIDGET (self->paper)))
    return;
  cairo_rectangle (cr, self->x * zoom, self->y * zoom, zoom - 1, zoom - 1);
  apsis_stroke_mark (cr, FALSE);
}

static void
on_transform (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisPixelEditor *self = data;
  const char *how = g_variant_get_string (parameter, NULL);

  if (g_str_equal (how, "invert"))
    apsis_drawing_invert (self->drawing);
  else if (g_str_equal (how, "clear"))
    apsis_surface_fill (self->drawing, apsis_surface_bounds (self->drawing), APSIS_INK_CLEAR);
  else if (g_str_has_prefix (how, "flip"))
    apsis_drawing_flip (self->drawing, g_str_equal (how, "flip-vertical"));
  else
    apsis_drawing_shift (self->drawing, g_str_equal (how, "right") - g_str_equal (how, "left"),
                         g_str_equal (how, "down") - g_str_equal (how, "up"));
  finish_edit (self);
}

static void
set_width (ApsisPixelEditor *self, int width)
{
  take_drawing (self,
                apsis_surface_crop (self->drawing, apsis_rect (0, 0, CLAMP (width, 1, 255), self->drawing->height)));
}

static void
on_widen (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisPixelEditor *self = data;

  set_width (self, self->drawing->width + g_variant_get_int32 (parameter));
  finish_edit (self);
}

static void
on_zoom (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisPixelEditor *self = data;
  int step = g_variant_get_int32 (parameter), zoom = (int) apsis_pixel_view_get_zoom (self->paper);
  int most = (int) CLAMP (sqrt (MAX_ZOOMED_AREA / (self->drawing->width * self->drawing->height)), 1, MAX_ZOOM);

  zoom = step > 0 ? zoom * 3 / 2 + 1 : zoom * 2 / 3;
  g_object_set (self->paper, "zoom", step == 0 ? 0 : CLAMP (zoom, 1, most), NULL);
}

static void
on_copy (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autofree char *text = apsis_drawing_print (APSIS_PIXEL_EDITOR (data)->drawing);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (data), text);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (ApsisPixelEditor) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (ApsisSurface) pasted = text != NULL ? apsis_drawing_parse (text) : NULL;

  if (!gtk_widget_get_mapped (data))
    return;
  if (pasted == NULL)
    {
      gtk_widget_activate_action (data, "assets.paste", NULL);
      return;
    }
  if (self->baseline >= 0)
    set_width (self, pasted->width);
  apsis_surface_paste (self->drawing, 0, 0, pasted, NULL, APSIS_INK_UNCHANGED);
  finish_edit (self);
}

static void
on_paste (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (data), NULL, on_pasted, g_object_ref (data));
}

static void
on_revert (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_signal_emit (data, revert_signal, 0);
}

static const GActionEntry entries[] = {
  { .name = "tool", .parameter_type = "s", .state = "'pencil'" },
  { .name = "transform", .activate = on_transform, .parameter_type = "s" },
  { .name = "widen", .activate = on_widen, .parameter_type = "i" },
  { .name = "zoom", .activate = on_zoom, .parameter_type = "i" },
  { .name = "copy", .activate = on_copy },
  { .name = "paste", .activate = on_paste },
  { .name = "revert", .activate = on_revert },
};

static const ApsisShortcut shortcuts[] = {
  { "Left Right Up Down", NULL, N_ ("Move the cursor") },
  { "space", NULL, N_ ("Draw at the cursor") },
  { "p", "pixels.tool::pencil", N_ ("Pencil") },
  { "e", "pixels.tool::eraser", N_ ("Eraser") },
  { "l", "pixels.tool::line", N_ ("Line") },
  { "r", "pixels.tool::box", N_ ("Rectangle") },
  { "f", "pixels.tool::fill", N_ ("Fill") },
  { "<Shift>Left", "pixels.transform::left", N_ ("Shift left") },
  { "<Shift>Right", "pixels.transform::right", N_ ("Shift right") },
  { "<Shift>Up", "pixels.transform::up", N_ ("Shift up") },
  { "<Shift>Down", "pixels.transform::down", N_ ("Shift down") },
  { "<Control>Right", "pixels.widen(1)", N_ ("Widen the glyph") },
  { "<Control>Left", "pixels.widen(-1)", N_ ("Narrow the glyph") },
  { "plus equal", "pixels.zoom(1)", NULL },
  { "minus", "pixels.zoom(-1)", NULL },
  { "<Control>c", "pixels.copy", NULL },
  { "<Control>v", "pixels.paste", NULL },
  { NULL },
};

static void
apsis_pixel_editor_finalize (GObject *object)
{
  ApsisPixelEditor *self = APSIS_PIXEL_EDITOR (object);

  apsis_surface_unref (self->drawing);
  apsis_surface_unref (self->before);
  g_object_unref (self->actions);
  G_OBJECT_CLASS (apsis_pixel_editor_parent_class)->finalize (object);
}

static void
apsis_pixel_editor_class_init (ApsisPixelEditorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_pixel_editor_finalize;
  edited_signal =
      g_signal_new ("edited", APSIS_TYPE_PIXEL_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  revert_signal =
      g_signal_new ("revert", APSIS_TYPE_PIXEL_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/pixel-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisPixelEditor, paper);
  gtk_widget_class_bind_template_child (widget_class, ApsisPixelEditor, transparent_tool);
  gtk_widget_class_bind_template_child (widget_class, ApsisPixelEditor, width_box);
  gtk_widget_class_bind_template_child (widget_class, ApsisPixelEditor, zoom_box);
  gtk_widget_class_bind_template_child (widget_class, ApsisPixelEditor, position);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback (widget_class, end_stroke);
  gtk_widget_class_bind_template_callback (widget_class, on_hover);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
  gtk_widget_class_bind_template_callback (widget_class, on_draw);
  gtk_widget_class_bind_template_callback (widget_class, show_position);
}

static void
apsis_pixel_editor_init (ApsisPixelEditor *self)
{
  self->drawing = apsis_surface_new (APSIS_FORMAT_MONO, 1, 1);
  self->actions = G_ACTION_MAP (g_simple_action_group_new ());
  g_action_map_add_action_entries (self->actions, entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "pixels", G_ACTION_GROUP (self->actions));
  gtk_widget_init_template (GTK_WIDGET (self));
  apsis_shortcuts_add (GTK_WIDGET (self), APSIS_SHORTCUTS_FOCUSED, N_ ("Pixel and glyph editor"), shortcuts);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->paper), "crosshair");
}
