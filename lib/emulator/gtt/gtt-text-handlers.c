/* A virtual GTT's fonts, text and labels. */
#include "emulator/gtt/gtt-text-handlers.h"

#include "emulator/emulator-files.h"
#include "emulator/gtt/gtt-drawing-handlers.h"
#include "emulator/gtt/gtt-picture-handlers.h"
#include "formats/font.h"

#include <math.h>

#define DEFAULT_SIZE 24
#define FONT_FIELD(name) G_STRUCT_OFFSET (GttFont, name), .of_font = TRUE

static gpointer
decode_font (GBytes *file, GError **error)
{
  return apsis_typeface_new (file, error);
}

/* The built-in 5×7 stands in for the display's own fixed font. */
void
apsis_gtt_restore_font (Gtt *self)
{
  apsis_typeface_unref (self->fonts[0].face);
  self->fonts[0].face = apsis_typeface_new_fixed (apsis_font_builtin_glyph, 7, 9);
  self->fonts[0].size = DEFAULT_SIZE;
}

ApsisTypeface *
apsis_gtt_get_face (Gtt *self, int id)
{
  if (self->fonts[id].face == NULL && self->fonts[0].face == NULL)
    apsis_gtt_restore_font (self);
  return self->fonts[self->fonts[id].face != NULL ? id : 0].face;
}

static ApsisTextStyle
style_of (Gtt *self, int id, int size)
{
  return (ApsisTextStyle){ .size = apsis_points_to_pixels (size, self->base.target.model->dpi),
                           .monochrome = self->fonts[id].monochrome != 0 };
}

static void
print_character (Gtt *self, gunichar character)
{
  const GttFont *font = &self->fonts[self->font];
  ApsisTypeface *face = apsis_gtt_get_face (self, self->font);
  ApsisTextStyle style = style_of (self, self->font, font->size);
  ApsisLineMetrics metrics = apsis_typeface_metrics (face, &style);
  ApsisRect window = apsis_rect (self->window[0], self->window[1], self->window[2], self->window[3]), old;
  int advance = character < ' ' ? 0 : apsis_typeface_advance (face, &style, character);
  gboolean wraps = advance > 0 && self->cursor[0] > window.x && self->cursor[0] + advance > window.x + window.width;
  char text[7] = "";
  int baseline;

  if (character == '\a')
    apsis_emulator_beep (&self->base, self->bell[0], self->bell[1]);
  if (wraps || character == '\r' || (character == '\n' && !self->windows_lines))
    self->cursor[0] = window.x;
  if (wraps || character == '\n' || (character == '\r' && !self->windows_lines))
    self->cursor[1] = MIN (self->cursor[1] + metrics.line_height, G_MAXINT16);
  if (character < ' ')
    return;
  old = apsis_surface_narrow_clip (self->base.canvas, window);
  baseline = self->cursor[1] + (font->baseline ? 0 : metrics.ascent);
  g_unichar_to_utf8 (character, text);
  apsis_typeface_draw (face, &style, self->base.canvas, self->cursor[0], baseline, text, -1, gtt_pixel (font->colour));
  apsis_lettering_add_text (self->base.lettering, face, &style, self->cursor[0], baseline, text,
                            self->base.canvas->clip);
  apsis_surface_set_clip (self->base.canvas, old);
  self->cursor[0] = MIN (self->cursor[0] + advance, G_MAXINT16);
}

void
apsis_gtt_text (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  for (gsize i = 0; i < size; i++)
    print_character ((Gtt *) emulator, data[i]);
  apsis_gtt_show ((Gtt *) emulator);
}

static int
print (Gtt *self, const ApsisCall *call)
{
  g_autofree char *text = apsis_gtt_dup_text (call, 0);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    print_character (self, g_utf8_get_char (at));
  return GTT_DONE;
}

static int
confine_cursor (Gtt *self, const ApsisCall *call)
{
  for (int i = 0; i < 2; i++)
    self->cursor[i] = CLAMP (self->cursor[i], self->window[i], MIN (self->window[i] + self->window[2 + i], G_MAXINT16));
  return GTT_DONE;
}

static int
go_home (Gtt *self, const ApsisCall *call)
{
  self->cursor[0] = self->window[0];
  self->cursor[1] = self->window[1];
  return GTT_DONE;
}

static int
get_extents (Gtt *self, const ApsisCall *call)
{
  g_autofree char *text = apsis_gtt_dup_text (call, 0);
  ApsisTextStyle style = style_of (self, self->font, self->fonts[self->font].size);
  ApsisTypeface *face = apsis_gtt_get_face (self, self->font);

  return REPLY (apsis_typeface_measure (face, &style, text, -1), apsis_typeface_metrics (face, &style).line_height);
}

int
apsis_gtt_load_face (Gtt *self, const char *path, ApsisTypeface **slot)
{
  static const ApsisFileReader reader = { decode_font, (GDestroyNotify) apsis_typeface_unref };
  ApsisTypeface *face = apsis_emulator_read (&self->base, path, &reader);

  if (face == NULL)
    return apsis_storage_get (self->base.files, path) != NULL ? APSIS_GTT_BAD_FILE : APSIS_GTT_FILE_NOT_FOUND;
  apsis_typeface_unref (*slot);
  *slot = apsis_typeface_ref (face);
  return APSIS_GTT_SUCCESS;
}

static int
load_font (Gtt *self, const ApsisCall *call)
{
  GttFont *font = SLOT (fonts);
  int status = apsis_gtt_load_face (self, gtt_string (call, 1), &font->face);

  if (status == APSIS_GTT_SUCCESS)
    *font = (GttFont){ .face = font->face, .size = DEFAULT_SIZE, .colour = { 255, 255, 255 } };
  return status;
}

/* The emulator caches every glyph anyway, so the cache commands only check their font. */
static int
check_font (Gtt *self, const ApsisCall *call)
{
  return call->command->params[0].type == APSIS_PARAM_END || ARG (0) == 0 || SLOT (fonts)->face != NULL
             ? APSIS_GTT_SUCCESS
             : APSIS_GTT_NO_FONT;
}

static int
set_font (Gtt *self, const ApsisCall *call)
{
  if (check_font (self, call) == APSIS_GTT_SUCCESS)
    self->font = ARG (0) & 0xFF;
  return check_font (self, call);
}

static int
reset_font (Gtt *self, const ApsisCall *call)
{
  apsis_gtt_restore_font (self);
  return GTT_DONE;
}

static int
create_label (Gtt *self, const ApsisCall *call)
{
  GttLabel *label = SLOT (labels);

  apsis_gtt_clear_buffer (self, GTT_LABELS, ARG (0) & 0xFF);
  *label = (GttLabel){ .box = gtt_box (call, 1),
                       .rotation = ARG (5),
                       .vertical = ARG (6),
                       .horizontal = ARG (7),
                       .font = ARG (8) & 0xFF,
                       .size = self->fonts[self->font].size,
                       .colour = { ARG (9), ARG (10), ARG (11) },
                       .active = 1,
                       .text = g_strdup ("") };
  apsis_gtt_save_beneath (self, &label->beneath, label->box);
  return GTT_DONE;
}

static double
justify (int start, int room, double size, int how)
{
  return start + (how == 0 ? 0 : how == 1 ? room - size : floor ((room - size) / 2)) + size / 2;
}

static void
draw_label (Gtt *self, const GttLabel *label)
{
  ApsisTypeface *face = apsis_gtt_get_face (self, label->font);
  ApsisTextStyle style = style_of (self, label->font, label->size);
  ApsisLineMetrics metrics = apsis_typeface_metrics (face, &style);
  double width = apsis_typeface_measure (face, &style, label->text, -1), height = metrics.line_height,
         across = cos (label->rotation * G_PI / 180), down = sin (label->rotation * G_PI / 180);

  int inset = QUIRK (INSET_LABEL) ? APSIS_LABEL_INSET : 0;
  /* The middle of the turned text, and from there the start of its baseline. */
  double x = justify (label->box.x + inset, label->box.width - inset, fabs (width * across) + fabs (height * down),
                      label->horizontal),
         y = justify (label->box.y + inset, label->box.height - inset, fabs (width * down) + fabs (height * across),
                      label->vertical),
         drop = metrics.ascent - height / 2;
  int left = (int) lround (x - width / 2 * across - drop * down),
      baseline = (int) lround (y - width / 2 * down + drop * across);
  ApsisRect old = apsis_surface_narrow_clip (self->base.canvas, label->box);

  style.rotation = label->rotation;
  if (label->has_background)
    apsis_surface_fill (self->base.canvas, label->box, gtt_pixel (label->background));
  else
    apsis_gtt_restore_beneath (self, label->beneath, label->box);
  apsis_surface_narrow_clip (self->base.canvas, apsis_rect (label->box.x + inset, label->box.y + inset,
                                                            label->box.width - inset, label->box.height - inset));
  apsis_typeface_draw (face, &style, self->base.canvas, left, baseline, label->text, -1, gtt_pixel (label->colour));
  apsis_lettering_add_text (self->base.lettering, face, &style, left, baseline, label->text, self->base.canvas->clip);
  apsis_surface_set_clip (self->base.canvas, old);
}

static int
redraw_label (Gtt *self, const GttLabel *label)
{
  if (label->text != NULL && label->active)
    draw_label (self, label);
  return label->text != NULL ? APSIS_GTT_SUCCESS : APSIS_GTT_NO_LABEL;
}

static int
update_label (Gtt *self, const ApsisCall *call)
{
  GttLabel *label = SLOT (labels);

  if (label->text != NULL)
    {
      g_free (label->text);
      label->text = apsis_gtt_dup_text (call, 2);
    }
  return redraw_label (self, label);
}

static int *
label_field (GttLabel *label, ApsisCommandId command)
{
  switch (command)
    {
    case APSIS_CMD_SET_LABEL_ACTIVATION:
    case APSIS_CMD_GET_LABEL_ACTIVATION:
      return &label->active;
    case APSIS_CMD_SET_LABEL_COLOUR:
    case APSIS_CMD_GET_LABEL_COLOUR:
      return label->colour;
    case APSIS_CMD_SET_LABEL_SIZE:
    case APSIS_CMD_GET_LABEL_SIZE:
      return &label->size;
    default:
      return label->background;
    }
}

static int
style_label (Gtt *self, const ApsisCall *call)
{
  GttLabel *label = SLOT (labels);
  int *fields = label_field (label, self->base.command);

  for (int i = 1; call->command->params[i].type != APSIS_PARAM_END; i++)
    fields[i - 1] = ARG (i);
  label->has_background |= fields == label->background;
  return redraw_label (self, label);
}

static int
describe_label (Gtt *self, const ApsisCall *call)
{
  const int *fields = label_field (SLOT (labels), self->base.command);
  gboolean colour = apsis_params_count (call->command->reply) == 4;

  return SLOT (labels)->text == NULL
             ? APSIS_GTT_NO_LABEL
             : REPLY (APSIS_GTT_SUCCESS, fields[0], colour ? fields[1] : 0, colour ? fields[2] : 0);
}

const GttHandler apsis_gtt_text_handlers[] = {
  { APSIS_CMD_PRINT_UTF8, .run = print },
  { APSIS_CMD_PRINT_UNICODE, .run = print },
  { APSIS_CMD_SET_CURSOR, .store = FIELD (cursor), .run = confine_cursor },
  { APSIS_CMD_GET_CURSOR, .fetch = FIELD (cursor) },
  { APSIS_CMD_MOVE_HOME, .run = go_home },
  { APSIS_CMD_SET_FONT_WINDOW, .store = FIELD (window), .run = go_home },
  { APSIS_CMD_GET_FONT_WINDOW, .fetch = FIELD (window) },
  { APSIS_CMD_SET_CONTROL_CHARACTER_MODE, .store = FIELD (windows_lines) },
  { APSIS_CMD_GET_CONTROL_CHARACTER_MODE, .fetch = FIELD (windows_lines) },
  { APSIS_CMD_GET_STRING_EXTENTS, .run = get_extents },
  { APSIS_CMD_LOAD_FONT, .run = load_font },
  { APSIS_CMD_SET_CURRENT_FONT, .run = set_font },
  { APSIS_CMD_GET_CURRENT_FONT, .fetch = FIELD (font) },
  { APSIS_CMD_SET_FONT_SIZE, .store = FONT_FIELD (size) },
  { APSIS_CMD_GET_FONT_SIZE, .fetch = FONT_FIELD (size) },
  { APSIS_CMD_SET_FONT_COLOR, .store = FONT_FIELD (colour) },
  { APSIS_CMD_GET_FONT_COLOR, .fetch = FONT_FIELD (colour) },
  { APSIS_CMD_SET_FONT_RENDER_STYLE, .store = FONT_FIELD (monochrome) },
  { APSIS_CMD_SET_FONT_ANCHOR, .store = FONT_FIELD (baseline) },
  { APSIS_CMD_RESET_FONT, .run = reset_font },
  { APSIS_CMD_CACHE_FONT_CHARACTERS, .run = check_font },
  { APSIS_CMD_CACHE_FONT_CHARACTERS_UNICODE, .run = check_font },
  { APSIS_CMD_CACHE_FONT_CHARACTERS_UTF8, .run = check_font },
  { APSIS_CMD_CLEAR_CACHED_CHARACTERS, .run = check_font },
  { APSIS_CMD_CLEAR_ALL_CACHED_CHARACTERS, .run = check_font },
  { APSIS_CMD_CREATE_LABEL, .run = create_label },
  { APSIS_CMD_UPDATE_LABEL, .run = update_label },
  { APSIS_CMD_UPDATE_LABEL_UNICODE, .run = update_label },
  { APSIS_CMD_UPDATE_LABEL_UTF8, .run = update_label },
  { APSIS_CMD_SET_LABEL_ACTIVATION, .run = style_label },
  { APSIS_CMD_SET_LABEL_COLOUR, .run = style_label },
  { APSIS_CMD_SET_LABEL_SIZE, .run = style_label },
  { APSIS_CMD_SET_LABEL_BACKGROUND_COLOUR, .run = style_label },
  { APSIS_CMD_GET_LABEL_ACTIVATION, .run = describe_label },
  { APSIS_CMD_GET_LABEL_COLOUR, .run = describe_label },
  { APSIS_CMD_GET_LABEL_SIZE, .run = describe_label },
  { APSIS_CMD_GET_LABEL_BACKGROUND_COLOUR, .run = describe_label },
  { 0 },
};
