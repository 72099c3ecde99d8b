/* Shaping and drawing lines of text in one of a project's fonts and its fallbacks. */
#include "assets/shaping/typesetter.h"

#include "assets/cache.h"
#include "assets/font-formats/colour-glyphs.h"
#include "assets/touch-ups.h"
#include "base/text.h"

#include <unicode/uchar.h>

#define MAX_SIDE 2048
#define WIDEST (1 << 20)

typedef struct
{
  ApsisRect box; /* from the start of the baseline */
  int advance;   /* of one that is known by its character */
  guint8 coverage[];
} Picture;

typedef struct
{
  const ApsisNode *node;
  const ApsisGlyphMaker *maker;
  ApsisFace *face; /* NULL if it has only a glyph for each character */
  FT_Int32 flags;
  GHashTable *pictures; /* by glyph; NULL for one that it lacks */
} Member;

struct ApsisTypesetter
{
  ApsisAssets *assets;
  gboolean smooth, opened;
  double size;
  const ApsisNode *chain[APSIS_MAX_FONT_CHAIN + 1];
  ApsisGlyphMaker makers[APSIS_MAX_FONT_CHAIN];
  Member members[APSIS_MAX_FONT_CHAIN];
  ApsisShaper *shapers[APSIS_MAX_FONT_CHAIN];
  guint count;
  char *text;
  ApsisSetLine line;
};

static gpointer
make_builtin (gpointer unused)
{
  return apsis_node_new (&apsis_font_kind);
}

void
apsis_font_chain (ApsisAssets *assets, const ApsisNode *font, const ApsisNode *chain[APSIS_MAX_FONT_CHAIN + 1])
{
  static GOnce builtin = G_ONCE_INIT;
  guint count = 0;

  for (font = font != NULL ? font : g_once (&builtin, make_builtin, NULL); count < APSIS_MAX_FONT_CHAIN && font != NULL;
       font = apsis_assets_find_font (assets, apsis_node_text (font, "fallback")))
    chain[count++] = font;
  chain[count] = NULL;
}

static gboolean
has_outlines (const ApsisFontSource *source)
{
  return source->face != NULL && FT_IS_SCALABLE (source->face->face);
}

gboolean
apsis_font_chain_open (ApsisAssets *assets, const ApsisNode *const *chain, ApsisGlyphMaker *makers, GError **error)
{
  for (guint i = 0; chain[i] != NULL; i++)
    {
      const ApsisFontSource *source = apsis_assets_get_font_source (assets, chain[i], error);

      if (source == NULL)
        return FALSE;
      apsis_glyph_maker_init (&makers[i], source, chain[i]);
      if (apsis_font_source_scales (source) && apsis_font_source_scales (makers[0].source))
        makers[i].size = makers[0].size;
    }
  return TRUE;
}

ApsisGlyph
apsis_font_draw_glyph (const ApsisNode *font, const ApsisGlyphMaker *maker, gunichar character)
{
  const ApsisNode *touch_up = apsis_font_find_touch_up (font, character);
  ApsisSurface *pixels = touch_up != NULL ? apsis_drawing_read (touch_up) : NULL;
  int baseline = touch_up != NULL ? apsis_node_int (touch_up, "baseline") : 0;

  if (touch_up == NULL)
    return apsis_glyph_maker_draw (maker, character);
  for (int i = 0; i < pixels->width * pixels->height; i++)
    pixels->pixels[i] = pixels->pixels[i] == APSIS_INK_SET;
  return (ApsisGlyph){ .pixels = pixels, .above = baseline >= 0 ? baseline : maker->ascent };
}

ApsisTypesetter *
apsis_typesetter_new (ApsisAssets *assets, const ApsisNode *font, gboolean smooth)
{
  ApsisTypesetter *self = g_new0 (ApsisTypesetter, 1);

  self->assets = assets;
  self->smooth = smooth;
  apsis_font_chain (assets, font, self->chain);
  return self;
}

gboolean
apsis_typesetter_has_colours (ApsisTypesetter *self)
{
  const ApsisFontSource *source = apsis_assets_get_font_source (self->assets, self->chain[0], NULL);

  return source != NULL && apsis_face_is_pictures (source->face);
}

static void
forget_line (ApsisTypesetter *self)
{
  g_clear_pointer (&self->line.glyphs, g_array_unref);
  g_clear_pointer (&self->line.missing, g_free);
  g_clear_pointer (&self->text, g_free);
}

static void
close_members (ApsisTypesetter *self)
{
  forget_line (self);
  for (; self->count > 0; self->count--)
    {
      apsis_shaper_free (self->shapers[self->count - 1]);
      apsis_face_free (self->members[self->count - 1].face);
      g_hash_table_unref (self->members[self->count - 1].pictures);
    }
}

void
apsis_typesetter_free (ApsisTypesetter *self)
{
  close_members (self);
  g_free (self);
}

static Picture *
picture_new (ApsisRect box)
{
  Picture *picture = g_malloc0 (sizeof (Picture) + (gsize) box.width * box.height);

  picture->box = box;
  return picture;
}

static Picture *
draw_character (const Member *member, gunichar character)
{
  ApsisGlyph glyph = apsis_font_draw_glyph (member->node, member->maker, character);
  g_autoptr (ApsisSurface) pixels = glyph.pixels;
  Picture *picture = pixels != NULL ? picture_new (apsis_rect (0, -glyph.above, pixels->width, pixels->height)) : NULL;

  if (picture == NULL)
    return NULL;
  picture->advance = pixels->width;
  for (int i = 0; i < pixels->width * pixels->height; i++)
    picture->coverage[i] = pixels->pixels[i] != 0 ? 255 : 0;
  return picture;
}

/* 0 if @glyph is not that of a character which has been touched up. */
static gunichar
find_touched_up (const Member *member, guint glyph)
{
  for (guint i = 0; i < apsis_node_count (member->node, "glyphs"); i++)
    {
      gunichar character =
          g_utf8_get_char (apsis_node_text (apsis_node_child (member->node, "glyphs", i), "character"));

      if (FT_Get_Char_Index (member->face->face, character) == glyph)
        return character;
    }
  return 0;
}

static Picture *
draw_outline (const Member *member, guint glyph, gboolean smooth)
{
  FT_GlyphSlot slot = member->face->face->glyph;
  guint threshold = member->maker->threshold;
  gboolean mono = !smooth && (member->flags & FT_LOAD_TARGET_MONO) != 0 && threshold == 128;
  Picture *picture;

  if (!smooth && find_touched_up (member, glyph) != 0)
    return draw_character (member, find_touched_up (member, glyph));
  if (FT_Load_Glyph (member->face->face, glyph, member->flags) != 0
      || MAX (slot->metrics.width, slot->metrics.height) > 64L * MAX_SIDE
      || FT_Render_Glyph (slot, mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) != 0)
    return NULL;
  picture = picture_new (apsis_rect (CLAMP (slot->bitmap_left, -MAX_SIDE, MAX_SIDE),
                                     CLAMP (-slot->bitmap_top, -MAX_SIDE, MAX_SIDE), (int) slot->bitmap.width,
                                     (int) slot->bitmap.rows));
  for (int i = 0; i < picture->box.width * picture->box.height; i++)
    {
      guint coverage = apsis_face_coverage (&slot->bitmap, i % picture->box.width, i / picture->box.width);

      picture->coverage[i] = smooth ? coverage : coverage >= threshold ? 255 : 0;
    }
  return picture;
}

static const Picture *
get_picture (const Member *member, guint glyph, gboolean smooth)
{
  Picture *picture = NULL;

  if (glyph == 0 || g_hash_table_lookup_extended (member->pictures, GUINT_TO_POINTER (glyph), NULL, (void **) &picture))
    return picture;
  picture = member->face != NULL ? draw_outline (member, glyph, smooth) : draw_character (member, glyph);
  g_hash_table_insert (member->pictures, GUINT_TO_POINTER (glyph), picture);
  return picture;
}

static ApsisRect
find_ink (const Picture *picture)
{
  ApsisRect ink = { 0 }, box = picture->box;

  for (int i = 0; i < box.width * box.height; i++)
    if (picture->coverage[i] != 0)
      ink = apsis_rect_union (ink, apsis_rect (box.x + i % box.width, box.y + i / box.width, 1, 1));
  return ink;
}

static gboolean
measure_character (gpointer member, gunichar character, int *advance, ApsisRect *ink)
{
  const Picture *picture = get_picture (member, character, FALSE);

  if (picture == NULL)
    return FALSE;
  *advance = picture->advance;
  *ink = find_ink (picture);
  return TRUE;
}

/* A face of its own, since fonts of several sizes share their source's. NULL for one with no tables to shape by. */
static ApsisFace *
open_face (const ApsisTypesetter *self, const Member *member)
{
  const ApsisFontSource *source = member->maker->source;
  g_autoptr (ApsisFontFile) file = NULL;

  if (source->path == NULL && self->smooth)
    file = apsis_assets_get_font_file (self->assets, NULL, NULL, NULL);
  if (file != NULL)
    return apsis_face_new (file->bytes, 0, NULL);
  if (!has_outlines (source) || !FT_IS_SFNT (source->face->face) || source->encoding != NULL)
    return NULL;
  return apsis_face_new (source->face->file, (int) source->face->face->face_index, NULL);
}

static void
open_members (ApsisTypesetter *self)
{
  if (!apsis_font_chain_open (self->assets, self->chain, self->makers, NULL))
    return;
  for (; self->chain[self->count] != NULL; self->count++)
    {
      Member *member = &self->members[self->count];
      const ApsisGlyphMaker *maker = &self->makers[self->count];
      double size = self->smooth ? self->size : maker->size;

      *member = (Member){ .node = self->chain[self->count],
                          .maker = maker,
                          .flags = self->smooth ? FT_LOAD_TARGET_LIGHT | FT_LOAD_NO_BITMAP
                                                : apsis_glyph_maker_load_flags (maker),
                          .pictures = g_hash_table_new_full (NULL, NULL, NULL, g_free) };
      member->face = open_face (self, member);
      if (member->face != NULL)
        apsis_face_set_size (member->face, size);
      self->shapers[self->count] = member->face != NULL
                                       ? apsis_shaper_new (member->face->face, size, member->flags)
                                       : apsis_shaper_new_simple (measure_character, member, maker->ascent);
    }
}

/* Letters that are joined to each other stay so. */
static int
spacing_after (const ApsisTypesetter *self, guint index)
{
  const ApsisShapedGlyph *glyph = &g_array_index (self->line.glyphs, ApsisShapedGlyph, index);
  gunichar character = g_utf8_get_char (self->text + glyph->cluster);
  GUnicodeScript script = g_unichar_get_script (character);

  if (self->smooth || (index + 1 < self->line.glyphs->len && glyph[1].cluster == glyph->cluster)
      || u_getIntPropertyValue ((int) character, UCHAR_JOINING_TYPE) != U_JT_NON_JOINING
      || script == G_UNICODE_SCRIPT_DEVANAGARI || script == G_UNICODE_SCRIPT_BENGALI
      || script == G_UNICODE_SCRIPT_GURMUKHI)
    return 0;
  return apsis_node_int (self->chain[0], "spacing");
}

/* Of the cluster that begins at @text: what no font has, or else its first character. */
static void
note_missing (const ApsisTypesetter *self, const ApsisShapedGlyph *glyph, GString *missing)
{
  const Member *member = &self->members[glyph->font];
  const char *start = self->text + glyph->cluster, *at = start;

  while (*at != '\0' && (at == start || g_unichar_ismark (g_utf8_get_char (at)))
         && (member->face != NULL ? FT_Get_Char_Index (member->face->face, g_utf8_get_char (at)) != 0
                                  : get_picture (member, g_utf8_get_char (at), FALSE) != NULL))
    at = g_utf8_next_char (at);
  apsis_text_add_once (missing, g_utf8_get_char (g_unichar_ismark (g_utf8_get_char (at)) ? at : start));
}

static void
measure_line (ApsisTypesetter *self)
{
  GString *missing = g_string_new (NULL);
  ApsisRect ink = { 0 };
  int pen = 0;

  for (guint i = 0; i < self->line.glyphs->len; i++)
    {
      ApsisShapedGlyph *glyph = &g_array_index (self->line.glyphs, ApsisShapedGlyph, i);
      const Picture *picture = get_picture (&self->members[glyph->font], glyph->glyph, self->smooth);

      if (picture == NULL)
        {
          note_missing (self, glyph, missing);
          continue;
        }
      if (picture->advance > 0 && glyph->advance > 0)
        glyph->advance = picture->advance;
      glyph->advance = CLAMP (glyph->advance + spacing_after (self, i), -pen, WIDEST - pen);
      ink = apsis_rect_union (ink, apsis_rect_move (find_ink (picture), pen + glyph->x, glyph->y));
      pen += glyph->advance;
    }
  self->line.lead = apsis_rect_is_empty (ink) ? 0 : MAX (-ink.x, 0);
  self->line.ink = apsis_rect_move (ink, self->line.lead, 0);
  self->line.width = MAX (self->line.lead + pen, self->line.ink.x + ink.width);
  self->line.missing = g_string_free (missing, FALSE);
}

const ApsisSetLine *
apsis_typesetter_set (ApsisTypesetter *self, double size, const char *text)
{
  if (!self->opened || (self->smooth && size != self->size))
    {
      close_members (self);
      self->opened = TRUE;
      self->size = size;
      open_members (self);
    }
  if (g_strcmp0 (self->text, text) == 0)
    return &self->line;
  forget_line (self);
  self->text = g_strdup (text);
  self->line.glyphs = self->count > 0 ? apsis_shape_line (self->shapers, self->count, text)
                                      : g_array_new (FALSE, FALSE, sizeof (ApsisShapedGlyph));
  measure_line (self);
  return &self->line;
}

static void
stamp (ApsisSurface *surface, const Picture *picture, int x, int y, ApsisPixel colour)
{
  ApsisRect box = apsis_rect_move (picture->box, x, y), area = apsis_rect_intersect (box, surface->clip);

  for (int row = area.y; row < area.y + area.height; row++)
    for (int column = area.x; column < area.x + area.width; column++)
      {
        guint alpha = picture->coverage[(row - box.y) * box.width + column - box.x];
        ApsisPixel *pixel = surface->pixels + (gsize) row * surface->width + column;

        if (alpha == 255 || (alpha >= 128 && surface->format == APSIS_FORMAT_MONO))
          *pixel = colour;
        else if (alpha > 0 && surface->format != APSIS_FORMAT_MONO)
          *pixel = apsis_pixel_from_rgb (apsis_rgb_mix (apsis_pixel_to_rgb (surface->format, *pixel),
                                                        apsis_pixel_to_rgb (surface->format, colour), alpha));
      }
  apsis_surface_add_damage (surface, area);
}

/* FALSE if the glyph is not a colour picture, or @surface cannot show one. */
static gboolean
stamp_colours (ApsisSurface *surface, const Member *member, gunichar character, int x, int baseline)
{
  const ApsisGlyphMaker *maker = member->maker;
  g_autoptr (ApsisPicture) picture = NULL;

  if (surface->format == APSIS_FORMAT_MONO || !apsis_face_is_pictures (maker->source->face)
      || apsis_font_find_touch_up (member->node, character) != NULL
      || (picture = apsis_colour_glyph_new (maker->source->face, character, maker->size)) == NULL)
    return FALSE;
  apsis_colour_glyph_draw (picture, surface, x, baseline - apsis_colour_glyph_ascent (maker->size));
  return TRUE;
}

void
apsis_typesetter_draw (ApsisTypesetter *self, ApsisSurface *surface, int x, int baseline, ApsisPixel colour)
{
  x += self->line.lead;
  for (guint i = 0; i < self->line.glyphs->len; i++)
    {
      const ApsisShapedGlyph *glyph = &g_array_index (self->line.glyphs, ApsisShapedGlyph, i);
      const Picture *picture = get_picture (&self->members[glyph->font], glyph->glyph, self->smooth);

      if (picture != NULL
          && !stamp_colours (surface, &self->members[glyph->font], glyph->glyph, x + glyph->x, baseline + glyph->y))
        stamp (surface, picture, x + glyph->x, baseline + glyph->y, colour);
      x += glyph->advance;
    }
}
