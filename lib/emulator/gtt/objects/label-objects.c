/* Fonts, labels, and writing in a box. */
#include "emulator/gtt/objects/label-objects.h"

#include "emulator/gtt/gtt-text-handlers.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/gtt/objects/picture-objects.h"
#include "emulator/interpreter.h"

/* In points, as for plain text. */
#define LARGEST_SIZE 255

typedef struct
{
  GttObject object;
  ApsisTypeface *face;
} Font;

static void
clear_font (Gtt *self, GttObject *object)
{
  g_clear_pointer (&((Font *) object)->face, apsis_typeface_unref);
}

static int
load_font (Gtt *self, GttObject *object, const ApsisCall *call)
{
  g_autofree char *path = apsis_gtt_dup_text (call, 1);

  return apsis_gtt_load_face (self, path, &((Font *) object)->face);
}

static int
align (int start, int room, int size, GttAlignment how)
{
  return start + (how == GTT_ALIGN_START ? 0 : how == GTT_ALIGN_END ? room - size : (room - size) / 2);
}

void
apsis_gtt_write (Gtt *self, const GttObject *object, const GttPen *pen, ApsisRect box, const char *text)
{
  const Font *font = (const Font *) apsis_gtt_referent (self, object, pen->font, GTT_FONT);
  ApsisTypeface *face = font != NULL && font->face != NULL ? font->face : apsis_gtt_get_face (self, 0);
  ApsisTextStyle style = { .size = apsis_points_to_pixels (CLAMP (apsis_gtt_int (object, pen->size), 1, LARGEST_SIZE),
                                                           self->base.target.model->dpi),
                           .monochrome = pen->jagged };
  ApsisLineMetrics metrics = apsis_typeface_metrics (face, &style);
  g_auto (GStrv) lines = g_regex_split_simple ("\r\n|\r|\n", text, 0, 0);
  ApsisSurface *canvas = self->base.canvas;
  int top = align (box.y, box.height, (int) g_strv_length (lines) * metrics.line_height, pen->down);

  apsis_emulator_add_cost (&self->base, strlen (text));
  for (char **line = lines; *line != NULL; line++, top += metrics.line_height)
    {
      int left;

      if (top >= canvas->clip.y + canvas->clip.height || top + metrics.line_height <= canvas->clip.y)
        continue;
      left = align (box.x, box.width, apsis_typeface_measure (face, &style, *line, -1), pen->across);
      apsis_typeface_draw (face, &style, canvas, left, top + metrics.ascent, *line, -1,
                           apsis_gtt_colour_of (object, pen->colour));
      apsis_lettering_add_text (self->base.lettering, face, &style, left, top + metrics.ascent, *line, canvas->clip);
    }
}

static gboolean
put_value (const GMatchInfo *match, GString *result, gpointer value)
{
  g_autofree char *whole = g_match_info_fetch (match, 0), *decimals = g_match_info_fetch (match, 1);

  if (g_str_equal (whole, "%%"))
    g_string_append_c (result, '%');
  else
    g_string_append_printf (result, "%d", *(const int *) value);
  for (int i = 0; decimals != NULL && i < *decimals - '0'; i++)
    g_string_append (result, i == 0 ? ".0" : "0");
  return FALSE;
}

void
apsis_gtt_write_value (Gtt *self, const GttObject *object, const GttPen *pen, ApsisRect box, guint property, int value)
{
  const char *pattern = apsis_gtt_text_of (object, property);
  g_autoptr (GRegex) conversion = *pattern != '\0' ? g_regex_new ("%%|%[0-9]?(?:\\.([0-9]))?[difu]", 0, 0, NULL) : NULL;
  g_autofree char *text =
      conversion != NULL ? g_regex_replace_eval (conversion, pattern, -1, 0, 0, put_value, &value, NULL) : NULL;

  if (text != NULL)
    apsis_gtt_write (self, object, pen, box, text);
}

static void
draw_label (Gtt *self, GttObject *object, ApsisRect box)
{
  const GttPen pen = { .font = GTT_LABEL_FONT,
                       .size = GTT_LABEL_FONT_SIZE,
                       .colour = GTT_LABEL_FOREGROUND,
                       .across = apsis_gtt_int (object, GTT_LABEL_ACROSS),
                       .down = apsis_gtt_int (object, GTT_LABEL_DOWN),
                       .jagged = apsis_gtt_int (object, GTT_LABEL_SMOOTH) == 0 };

  apsis_surface_fill (self->base.canvas, box, apsis_gtt_colour_of (object, GTT_LABEL_BACKGROUND));
  apsis_gtt_paint_behind (self, object, GTT_LABEL_BEHIND, box);
  apsis_gtt_write (self, object, &pen, box, apsis_gtt_text_of (object, GTT_LABEL_TEXT));
}

const GttObjectClass apsis_gtt_font_class = { .type = GTT_FONT, .size = sizeof (Font), .clear = clear_font };
const GttObjectClass apsis_gtt_label_class = { .type = GTT_LABEL, .parent = GTT_VISUAL, .draw = draw_label };

/* The emulator caches every glyph anyway. */
const GttHandler apsis_gtt_font_object_handlers[] = {
  { APSIS_CMD_FONT_LOAD, .of = GTT_FONT, .method = load_font },
  { APSIS_CMD_FONT_CACHE, .of = GTT_FONT },
  { APSIS_CMD_FONT_CLEAR_CACHE, .of = GTT_FONT },
  { .id = APSIS_CMD_FONT_CLEAR_CACHE_ALL },
  { .id = APSIS_CMD_FONT_SET_AUTO_CACHE_SIZE_LIMIT },
  { 0 },
};
