/* A virtual GLK's text, text windows and labels. */
#include "emulator/glk/glk-text-handlers.h"

#include "emulator/emulator-files.h"

static gpointer
decode_font (GBytes *file, GError **error)
{
  return apsis_font_decode (file, error);
}

/* The factory's font 2 is 16 rows high: the built-in glyphs at twice their size stand in for it. */
static gpointer
make_large_font (gpointer unused)
{
  ApsisFont *font = apsis_font_new (16);

  for (guint code = 32; code < 127; code++)
    {
      g_autoptr (ApsisSurface) glyph = apsis_surface_new (APSIS_FORMAT_MONO, 12, 16);

      for (int i = 0; i < 12 * 14; i++)
        apsis_surface_set (glyph, i % 12, 1 + i / 12,
                           apsis_surface_get (apsis_font_builtin_glyph (code), i % 12 / 2, i / 24));
      apsis_font_set_glyph (font, code, glyph);
    }
  return font;
}

static const ApsisFont *
get_font (Glk *self, int id)
{
  static const ApsisFileReader reader = { decode_font, (GDestroyNotify) apsis_font_unref };
  static GOnce once = G_ONCE_INIT;

  if ((id == 1 || id == 2) && !apsis_glk_has_file (self, APSIS_FILE_FONT, id))
    return id == 1 ? apsis_font_builtin () : g_once (&once, make_large_font, NULL);
  return apsis_glk_read (self, APSIS_FILE_FONT, id, &reader);
}

static GlkWindow *
current (Glk *self)
{
  return &self->windows[self->window];
}

static void
home (GlkWindow *window)
{
  window->x = window->box.x + window->left;
  window->y = window->box.y + window->top;
}

static void
new_line (Glk *self, GlkWindow *window, const ApsisFont *font)
{
  int pitch = font->height + window->line_spacing;
  ApsisRect area = window->box;

  /* The factory's value is 1, which cannot mean what the manuals say of the others. */
  if (window->last_top > 1)
    area.height = MIN (area.height, window->last_top + font->height);
  if (window->rows >= font->height)
    area.height = MIN (area.height, window->rows);
  window->x = area.x + window->left;
  if (window->y + pitch + font->height <= area.y + area.height)
    window->y += pitch;
  else if (self->auto_scroll)
    {
      area = apsis_rect_band (area, APSIS_TOWARD_DOWN, window->top, area.height - window->top);
      apsis_surface_scroll (self->base.canvas, area, 0, -pitch, 0);
      apsis_lettering_scroll (self->base.lettering, area, -pitch);
    }
  else
    home (window);
}

void
apsis_glk_text (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  Glk *self = (Glk *) emulator;
  GlkWindow *window = current (self);
  const ApsisFont *font = emulator->status.locks & GLK_LOCK_DISPLAY ? NULL : get_font (self, window->font);
  ApsisRect old = apsis_surface_narrow_clip (emulator->canvas, window->box);

  for (gsize i = 0; font != NULL && i < size; i++)
    {
      const ApsisSurface *glyph = font->glyphs[data[i]];

      if (glyph == NULL && data[i] == '\n')
        new_line (self, window, font);
      else if (glyph == NULL && data[i] == '\a')
        apsis_emulator_beep (emulator, self->bell[0], self->bell[1]);
      if (glyph == NULL)
        continue;
      if (window->x + glyph->width > window->box.x + window->box.width)
        new_line (self, window, font);
      if (self->box_space)
        apsis_surface_fill (emulator->canvas,
                            apsis_rect (window->x, window->y, glyph->width + window->char_spacing, glyph->height), 0);
      apsis_surface_stamp (emulator->canvas, window->x, window->y, glyph, 1);
      apsis_lettering_add_glyph (emulator->lettering, window->font, data[i], glyph, window->x, window->y, window->box);
      window->x += glyph->width + window->char_spacing;
    }
  apsis_surface_set_clip (emulator->canvas, old);
}

static void
go_home (Glk *self, const ApsisCall *call)
{
  home (current (self));
}

static void
clear_screen (Glk *self, const ApsisCall *call)
{
  apsis_surface_fill (self->base.canvas, self->base.canvas->clip, 0);
  home (current (self));
}

static void
set_cursor_position (Glk *self, const ApsisCall *call)
{
  GlkWindow *window = current (self);
  const ApsisFont *font = get_font (self, window->font);

  if (font == NULL)
    return;
  home (window);
  window->x += MAX (ARG (0) - 1, 0) * (font->width + window->char_spacing);
  window->y += MAX (ARG (1) - 1, 0) * (font->height + window->line_spacing);
}

static void
set_cursor_coordinate (Glk *self, const ApsisCall *call)
{
  GlkWindow *window = current (self);

  window->x = (QUIRK (ABSOLUTE_CURSOR) ? 0 : window->box.x) + ARG (0);
  window->y = (QUIRK (ABSOLUTE_CURSOR) ? 0 : window->box.y) + ARG (1);
}

/* A program for a real unit selects a font that the unit lacks, and its text shows. */
static void
set_font (Glk *self, const ApsisCall *call)
{
  if (get_font (self, ARG (0)) != NULL)
    current (self)->font = ARG (0);
}

static void
set_metrics (Glk *self, const ApsisCall *call)
{
  GlkWindow *window = current (self);

  window->left = ARG (0);
  window->top = ARG (1);
  window->char_spacing = ARG (2);
  window->line_spacing = ARG (3);
  window->last_top = ARG (4);
  window->rows = 0;
}

static int
measure (const ApsisFont *font, const guint8 *text, gsize length, int spacing)
{
  int gaps = -1;

  for (gsize i = 0; i < length; i++)
    gaps += font->glyphs[text[i]] != NULL;
  return apsis_font_measure (font, text, length) + spacing * MAX (gaps, 0);
}

static void
get_extents (Glk *self, const ApsisCall *call)
{
  const ApsisFont *font = get_font (self, current (self)->font);
  int width = font != NULL ? measure (font, call->args[0].data, call->args[0].size, current (self)->char_spacing) : 0;

  glk_send (self, width > self->base.screen->width ? 0 : width, 1);
  glk_send (self, font != NULL ? font->height : 0, 1);
}

static void
init_window (Glk *self, const ApsisCall *call)
{
  if (!apsis_glk_check_id (self, call, ARG (0), GLK_SLOTS))
    return;
  self->windows[ARG (0)] = (GlkWindow){
    .box = glk_corners (call, 1), .font = ARG (5), .char_spacing = ARG (6), .line_spacing = ARG (7), .rows = ARG (8)
  };
  home (&self->windows[ARG (0)]);
}

static gboolean
check_window (Glk *self, const ApsisCall *call)
{
  return apsis_glk_check_id (self, call, ARG (0), GLK_SLOTS)
         && apsis_glk_check_defined (self, call, self->windows[ARG (0)].box);
}

static void
set_window (Glk *self, const ApsisCall *call)
{
  if (check_window (self, call))
    self->window = ARG (0);
}

static void
clear_window (Glk *self, const ApsisCall *call)
{
  if (!check_window (self, call))
    return;
  apsis_surface_fill (self->base.canvas, self->windows[ARG (0)].box, 0);
  home (&self->windows[ARG (0)]);
}

static void
init_label (Glk *self, const ApsisCall *call)
{
  gboolean scrolling = call->command->params[10].type != APSIS_PARAM_END;

  if (apsis_glk_check_id (self, call, ARG (0), GLK_SLOTS))
    self->labels[ARG (0)] = (GlkLabel){ .box = glk_corners (call, 1),
                                        .vertical = MIN (ARG (5), 2),
                                        .horizontal = MIN (ARG (6), 2),
                                        .font = ARG (7),
                                        .background = ARG (8) != 0,
                                        .char_spacing = ARG (9),
                                        .delay = scrolling ? MAX (ARG (10), 10) : 0 };
}

/* Where the text starts, after the label has moved by some characters. */
static int
scrolled (const GlkLabel *label, int width, int character)
{
  int moved = label->steps * MAX (character, 1), spare = ABS (label->box.width - width),
      round = MAX (label->box.width + width, 1);

  if (label->horizontal == 0)
    return label->box.width - (moved + label->box.width) % round;
  if (label->horizontal == 1)
    return (moved + width) % round - width;
  moved = spare > 0 ? spare - ABS (moved % (2 * spare) - spare) : 0;
  return width > label->box.width ? -moved : moved;
}

static void
note_label (Glk *self, const GlkLabel *label, const ApsisFont *font, int x, int y)
{
  for (const guint8 *code = (const guint8 *) label->text; self->base.lettering != NULL && *code != 0; code++)
    if (font->glyphs[*code] != NULL)
      {
        apsis_lettering_add_glyph (self->base.lettering, label->font, *code, font->glyphs[*code], x, y, label->box);
        x += font->glyphs[*code]->width + label->char_spacing;
      }
}

static void
draw_label (Glk *self, GlkLabel *label)
{
  const ApsisFont *font = get_font (self, label->font);
  ApsisSurface *canvas = self->base.canvas;
  ApsisRect box = label->box, old = apsis_surface_narrow_clip (canvas, box);

  apsis_surface_fill (canvas, box, label->background);
  if (font != NULL)
    {
      int width = measure (font, (const guint8 *) label->text, strlen (label->text), label->char_spacing);
      int x =
          label->delay > 0 ? scrolled (label, width, font->width) : MAX (box.width - width, 0) * label->horizontal / 2;
      int y = box.y + MAX (box.height - font->height, 0) * label->vertical / 2;

      if (label->background && QUIRK (PLAIN_LABEL))
        apsis_surface_fill (canvas, apsis_rect (box.x + x, y, width, font->height), 0);
      apsis_font_draw (font, canvas, box.x + x, y, label->text, label->char_spacing,
                       !label->background || QUIRK (PLAIN_LABEL));
      note_label (self, label, font, box.x + x, y);
    }
  apsis_surface_set_clip (canvas, old);
  label->due = label->delay > 0 && label->text[0] != '\0' ? self->base.now + APSIS_MILLISECONDS (label->delay) : 0;
  apsis_emulator_is_due (&self->base, label->due);
}

static void
update_label (Glk *self, const ApsisCall *call)
{
  GlkLabel *label = &self->labels[ARG (0) % GLK_SLOTS];

  if (!apsis_glk_check_id (self, call, ARG (0), GLK_SLOTS) || !apsis_glk_check_defined (self, call, label->box))
    return;
  g_strlcpy (label->text, (const char *) call->args[1].data, sizeof label->text);
  label->steps = 0;
  draw_label (self, label);
}

void
apsis_glk_tick_labels (Glk *self)
{
  for (GlkLabel *label = self->labels; label < self->labels + GLK_SLOTS; label++)
    if (apsis_emulator_is_due (&self->base, label->due))
      {
        label->steps = (label->steps + 1) % 1000000;
        draw_label (self, label);
      }
}

const GlkHandler apsis_glk_text_handlers[] = {
  { APSIS_CMD_CLEAR_SCREEN, .run = clear_screen },
  { APSIS_CMD_GO_HOME, .run = go_home },
  { APSIS_CMD_SET_CURSOR_POSITION, .run = set_cursor_position },
  { APSIS_CMD_SET_CURSOR_COORDINATE, .run = set_cursor_coordinate },
  { APSIS_CMD_SET_FONT, .run = set_font },
  { APSIS_CMD_SET_FONT_METRICS, .run = set_metrics },
  { APSIS_CMD_SET_BOX_SPACE_MODE, .store = FIELD (box_space) },
  { APSIS_CMD_AUTO_SCROLL_ON, .store = FIELD (auto_scroll), .value = 1 },
  { APSIS_CMD_AUTO_SCROLL_OFF, .store = FIELD (auto_scroll) },
  { APSIS_CMD_GET_STRING_EXTENTS, .run = get_extents },
  { APSIS_CMD_INIT_TEXT_WINDOW, .run = init_window },
  { APSIS_CMD_SET_TEXT_WINDOW, .run = set_window },
  { APSIS_CMD_CLEAR_TEXT_WINDOW, .run = clear_window },
  { APSIS_CMD_INIT_LABEL, .run = init_label },
  { APSIS_CMD_INIT_SCROLLING_LABEL, .run = init_label },
  { APSIS_CMD_UPDATE_LABEL, .run = update_label },
  { 0 },
};
