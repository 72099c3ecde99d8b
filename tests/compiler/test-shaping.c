/* Text that needs shaping, held to Pango's layout of the same font: its glyphs, and the pixels that a display shows. */
#include "graphics/shaping.h"
#include "support/bench-rig.h"

#include <math.h>
#include <pango/pangofc-font.h>
#include <pango/pangoft2.h>

#define SIZE 24

typedef struct
{
  const char *family, *text;
  gboolean is_plain; /* once it is composed, so that a display writes it by itself */
} Sample;

static const Sample samples[] = {
  { .family = "DejaVu Sans", .text = "שלום 12" },
  { .family = "DejaVu Sans", .text = "לחץ (P1) 3.5 בר" },
  { .family = "DejaVu Sans", .text = "שָׁלוֹם" },
  { .family = "DejaVu Sans", .text = "درجة الحرارة" },
  { .family = "DejaVu Sans", .text = "لا يَعْمَل 25" },
  { .family = "Loma", .text = "ตั้งค่า อุณหภูมิ" },
  { .family = "Loma", .text = "น้ำ ปั๊ม" },
  { .family = "Lohit Devanagari", .text = "तापमान स्थिति" },
  { .family = "Lohit Devanagari", .text = "शुरू करें कार्य" },
  { .family = "DejaVu Sans", .text = "Nhie\u0323\u0302t đo\u0323\u0302", .is_plain = TRUE },
};

#define EACH_SAMPLE for (const Sample *sample = samples; sample < samples + G_N_ELEMENTS (samples); sample++)

/* An ApsisShapedGlyph for each of Pango's, and the file of the one font that it must have used. */
static GArray *
lay_out (const Sample *sample, double size, char **file)
{
  g_autoptr (PangoFontMap) map = pango_ft2_font_map_new ();
  PangoContext *context = pango_font_map_create_context (map);
  g_autoptr (PangoLayout) layout = pango_layout_new (context);
  PangoFontDescription *font = pango_font_description_new ();
  GArray *glyphs = g_array_new (FALSE, FALSE, sizeof (ApsisShapedGlyph));

  g_object_unref (context);
  pango_font_description_set_family (font, sample->family);
  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);
  pango_layout_set_text (layout, sample->text, -1);
  for (const GSList *link = pango_layout_get_line_readonly (layout, 0)->runs; link != NULL; link = link->next)
    {
      const PangoGlyphItem *run = link->data;
      FcPattern *pattern = pango_fc_font_get_pattern (PANGO_FC_FONT (run->item->analysis.font));
      FcChar8 *name;

      FcPatternGetString (pattern, FC_FAMILY, 0, &name);
      assert_string_equal ((const char *) name, sample->family);
      FcPatternGetString (pattern, FC_FILE, 0, &name);
      g_free (*file);
      *file = g_strdup ((const char *) name);
      for (const PangoGlyphInfo *glyph = run->glyphs->glyphs; glyph < run->glyphs->glyphs + run->glyphs->num_glyphs;
           glyph++)
        g_array_append_vals (glyphs,
                             &(ApsisShapedGlyph){ .glyph = glyph->glyph,
                                                  .advance = PANGO_PIXELS (glyph->geometry.width),
                                                  .x = PANGO_PIXELS (glyph->geometry.x_offset),
                                                  .y = PANGO_PIXELS (glyph->geometry.y_offset) },
                             1);
    }
  return glyphs;
}

static ApsisFace *
open_face (const char *file, double size)
{
  g_autoptr (GMappedFile) mapped = g_mapped_file_new (file, FALSE, NULL);
  g_autoptr (GBytes) bytes = g_mapped_file_get_bytes (mapped);
  ApsisFace *face = apsis_face_new (bytes, 0, NULL);

  apsis_face_set_size (face, size);
  return face;
}

static void
glyphs_and_places_are_those_of_pango (void **state)
{
  EACH_SAMPLE
  for (int size = 14; size <= 40; size += 13)
    {
      g_autofree char *file = NULL;
      g_autoptr (GArray) expected = lay_out (sample, size, &file);
      g_autoptr (ApsisFace) face = open_face (file, size);
      ApsisShaper *shaper = apsis_shaper_new (face->face, size, FT_LOAD_NO_HINTING);
      g_autoptr (GArray) shaped = apsis_shape_line (&shaper, 1, sample->text);

      apsis_shaper_free (shaper);
      assert_int_equal (shaped->len, expected->len);
      for (guint i = 0; i < shaped->len; i++)
        {
          const ApsisShapedGlyph *ours = &g_array_index (shaped, ApsisShapedGlyph, i);
          const ApsisShapedGlyph *theirs = &g_array_index (expected, ApsisShapedGlyph, i);

          if (ours->glyph != theirs->glyph || ours->advance != theirs->advance || ours->x != theirs->x
              || ours->y != theirs->y)
            fail_msg ("“%s” at %d, glyph %u: %u (%d, %d, %d), and Pango has %u (%d, %d, %d)", sample->text, size, i,
                      ours->glyph, ours->advance, ours->x, ours->y, theirs->glyph, theirs->advance, theirs->x,
                      theirs->y);
        }
    }
}

static ApsisSurface *
crop_to_ink (const ApsisSurface *surface)
{
  g_autoptr (ApsisSurface) blank = apsis_surface_new (surface->format, surface->width, surface->height);

  return apsis_surface_crop (surface, apsis_surface_difference (surface, blank));
}

/* The pixels that Pango's glyphs cover by half or more. */
static ApsisSurface *
draw_pango (const Sample *sample, double size, FT_Int32 flags)
{
  g_autofree char *file = NULL;
  g_autoptr (GArray) glyphs = lay_out (sample, size, &file);
  g_autoptr (ApsisFace) face = open_face (file, size);
  g_autoptr (ApsisSurface) ink = apsis_surface_new (APSIS_FORMAT_MONO, 400, 100);
  g_autoptr (ApsisSurface) cover = apsis_surface_new (APSIS_FORMAT_RGB565, 400, 100);
  gboolean blends = flags == FT_LOAD_TARGET_LIGHT;
  FT_GlyphSlot slot = face->face->glyph;

  for (int i = 0, pen = 20; i < (int) glyphs->len; pen += g_array_index (glyphs, ApsisShapedGlyph, i++).advance)
    {
      const ApsisShapedGlyph *glyph = &g_array_index (glyphs, ApsisShapedGlyph, i);

      assert_int_equal (FT_Load_Glyph (face->face, glyph->glyph, flags | FT_LOAD_RENDER), 0);
      for (int y = 0; y < (int) slot->bitmap.rows; y++)
        for (int x = 0; x < (int) slot->bitmap.width; x++)
          {
            int left = pen + glyph->x + slot->bitmap_left + x, top = 60 + glyph->y - slot->bitmap_top + y;
            guint old = apsis_surface_get (cover, left, top), own = apsis_face_coverage (&slot->bitmap, x, y);

            apsis_surface_set (cover, left, top, blends ? old + own - old * own / 255 : MAX (old, own));
            apsis_surface_set (ink, left, top, apsis_surface_get (cover, left, top) >= 128);
          }
    }
  return crop_to_ink (ink);
}

static ApsisSurface *
read_glass (const Bench *bench)
{
  const ApsisSurface *glass = apsis_emulator_get_screen (bench->emulator);
  g_autoptr (ApsisSurface) ink = apsis_surface_new (APSIS_FORMAT_MONO, glass->width, glass->height);

  for (int i = 0; i < glass->width * glass->height; i++)
    ink->pixels[i] = glass->format == APSIS_FORMAT_MONO ? glass->pixels[i] : (glass->pixels[i] >> 5 & 0x3F) >= 32;
  return crop_to_ink (ink);
}

/* The part of the ink of @a that has none of @b within @reach rows and twice as many columns. */
static double
strays (const ApsisSurface *a, const ApsisSurface *b, int reach)
{
  int all = 0, lost = 0;

  for (int i = 0; i < a->width * a->height; i++)
    {
      gboolean near = FALSE;

      for (int dy = -reach; dy <= reach; dy++)
        for (int dx = -2 * reach; dx <= 2 * reach; dx++)
          near |= apsis_surface_get (b, i % a->width + dx, i / a->width + dy) != 0;
      all += a->pixels[i];
      lost += a->pixels[i] != 0 && !near;
    }
  assert_true (all > 0);
  return (double) lost / all;
}

static double
difference (const char *display, const Sample *sample, const char *widget, const char *sent, int reach)
{
  gboolean mono = g_str_has_prefix (display, "GL");
  g_autofree char *members = g_strdup_printf (
      "'fonts': [{'name': 'f', 'family': '%s', 'size': %d, %s'characters': 'used'}], 'screens': [{'name': 'home', "
      "'widgets': [{'name': 'w', 'font': 'f', 'x': 8, 'y': 8, 'width': 220, 'height': 60, %s}]}]",
      sample->family, SIZE, mono ? "'hinting': 'none', " : "", widget);
  g_autoptr (Bench) bench = bench_new (display, members);
  double dpi = bench->bundle->target.model->dpi;
  g_autoptr (ApsisSurface) expected =
      mono ? draw_pango (sample, SIZE, FT_LOAD_NO_HINTING)
           : draw_pango (sample, round (SIZE * 72 / dpi) * dpi / 72, FT_LOAD_TARGET_LIGHT);
  g_autoptr (ApsisSurface) seen = NULL;
  g_autofree char *problems = design_problems (bench->bundle);

  assert_string_equal (problems, "");
  if (sent != NULL)
    bench_set_text (bench, "w", 0, sent);
  design_assert_calm (bench->emulator);
  seen = read_glass (bench);
  return MAX (strays (seen, expected, reach), strays (expected, seen, reach));
}

static void
assert_near (const char *display, const Sample *sample, const char *type, int reach)
{
  g_autofree char *widget = g_strdup_printf ("'type': '%s', 'text': '%s'", type, sample->text);
  double part = difference (display, sample, widget, NULL, reach);

  if (part > 0.01)
    fail_msg ("The %s “%s” on a %s: %.1f %% of its ink is not where Pango has it", type, sample->text, display,
              100 * part);
}

static void
a_glk_shows_what_pango_lays_out (void **state)
{
  EACH_SAMPLE
  {
    assert_near ("GLT240128 8.6", sample, "text", 0);
    assert_near ("GLT240128 8.6", sample, "label", 0);
    assert_near ("GLT240128 5.0", sample, "label", 0);
  }
}

/* In a label the display itself fits whole clusters to its pixels. */
static void
a_gtt_shows_what_pango_lays_out (void **state)
{
  EACH_SAMPLE
  {
    assert_near ("GTT43A", sample, "text", sample->is_plain ? 1 : 0);
    assert_near ("GTT43A", sample, "label", 1);
    assert_near ("GTT35A 2.0", sample, "label", 1);
  }
}

static void
the_comparison_tells_a_wrong_order (void **state)
{
  assert_true (difference ("GTT43A", &samples[0], "'type': 'label', 'text': 'םולש 12'", NULL, 1) > 0.05);
  assert_true (difference ("GTT43A", &samples[0], "'type': 'label', 'text': 'שלום 21'", NULL, 1) > 0.01);
}

static void
a_host_can_send_a_phrase (void **state)
{
  static const char widget[] = "'type': 'label', 'phrases': ['שלום 12', 'درجة الحرارة']";

  assert_true (difference ("GLT240128", &samples[3], widget, samples[3].text, 0) <= 0.01);
  assert_true (difference ("GTT43A", &samples[3], widget, samples[3].text, 1) <= 0.01);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (glyphs_and_places_are_those_of_pango),
    cmocka_unit_test (a_glk_shows_what_pango_lays_out),
    cmocka_unit_test (a_gtt_shows_what_pango_lays_out),
    cmocka_unit_test (the_comparison_tells_a_wrong_order),
    cmocka_unit_test (a_host_can_send_a_phrase),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
