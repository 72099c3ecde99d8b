/* Surfaces, shapes and outline text. */
#include "base/files.h"
#include "graphics/shapes.h"
#include "graphics/typeface.h"
#include "support/support.h"

/* A surface whose pixels count up from 1, row after row. */
static ApsisSurface *
numbered (int width, int height)
{
  ApsisSurface *surface = apsis_surface_new (APSIS_FORMAT_RGB565, width, height);

  for (int i = 0; i < width * height; i++)
    surface->pixels[i] = i + 1;
  return surface;
}

#define assert_values(surface, ...)                                                                                    \
  assert_memory_equal ((surface)->pixels, ((ApsisPixel[]){ __VA_ARGS__ }), sizeof ((ApsisPixel[]){ __VA_ARGS__ }))

static void
drawing_keeps_to_the_clip_and_records_damage (void **state)
{
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_MONO, 5, 3);

  apsis_surface_set_clip (surface, apsis_rect (1, 1, 30, 1));
  apsis_surface_fill (surface, apsis_rect (-9, -9, 12, 40), 1);
  apsis_surface_set (surface, 4, 1, 1);
  apsis_surface_set (surface, 4, 2, 1);
  assert_pixels (surface, 0, 0, ".....", ".##.#", ".....");
  assert_true (apsis_rect_equal (apsis_surface_take_damage (surface), apsis_rect (1, 1, 4, 1)));
  assert_true (apsis_rect_is_empty (surface->damage));
}

static void
scrolling_copies_without_smearing (void **state)
{
  g_autoptr (ApsisSurface) down = numbered (3, 3);
  g_autoptr (ApsisSurface) up = numbered (3, 3);

  apsis_surface_scroll (down, apsis_surface_bounds (down), 1, 1, 99);
  assert_values (down, 99, 99, 99, 99, 1, 2, 99, 4, 5);
  apsis_surface_scroll (up, apsis_rect (1, 0, 50, 50), 0, -1, 99);
  assert_values (up, 1, 5, 6, 4, 8, 9, 7, 99, 99);
  apsis_surface_scroll (up, apsis_rect (0, 0, 3, 1), -1000, 0, 0);
  assert_values (up, 0, 0, 0, 4);
}

static void
crops_pastes_and_compares (void **state)
{
  g_autoptr (ApsisSurface) source = numbered (2, 2);
  g_autoptr (ApsisSurface) part = apsis_surface_crop (source, apsis_rect (1, -1, 2, 2));
  g_autoptr (ApsisSurface) copy = apsis_surface_copy (source);

  assert_values (part, 0, 0, 2, 0);
  assert_true (apsis_surface_equal (source, copy));
  apsis_surface_paste (copy, 0, 0, part, NULL, 0);
  assert_values (copy, 1, 2, 2, 4);
  assert_true (apsis_rect_equal (apsis_surface_difference (source, copy), apsis_rect (0, 1, 1, 1)));
  apsis_surface_paste (copy, 1, -1, source, part, APSIS_OPAQUE);
  assert_values (copy, 1, 3, 2, 4);
  apsis_surface_stamp (copy, 1, 0, part, 9);
  assert_values (copy, 1, 3, 2, 9);
}

static void
colours_keep_their_high_bits (void **state)
{
  assert_int_equal (apsis_rgb565 (7, 3, 7), 0);
  assert_int_equal (apsis_pixel_from_rgb (0xFF8008), 0xFC01);
  assert_int_equal (apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, 0xFFFF), 0xFFFFFF);
  assert_int_equal (apsis_rgb_mix (0x0000FF, 0xFF0000, 51), 0x3300CC);
}

static void
a_line_is_the_same_from_either_end (void **state)
{
  g_autoptr (ApsisSurface) one = apsis_surface_new (APSIS_FORMAT_MONO, 7, 3);
  g_autoptr (ApsisSurface) other = apsis_surface_new (APSIS_FORMAT_MONO, 7, 3);

  apsis_draw_line (one, 0, 0, 6, 2, 1);
  apsis_draw_line (other, 6, 2, 0, 0, 1);
  assert_pixels (one, 0, 0, "##.....", "..###..", ".....##");
  assert_same_surface (one, other);
}

static void
figures_fill_their_boxes (void **state)
{
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_MONO, 30, 5);

  apsis_draw_rectangle (surface, apsis_rect (0, 0, 4, 5), 0, FALSE, 1);
  apsis_draw_rectangle (surface, apsis_rect (5, 0, 6, 5), 2, FALSE, 1);
  apsis_draw_ellipse (surface, apsis_rect (12, 0, 5, 5), TRUE, 1);
  apsis_draw_ellipse (surface, apsis_rect (18, 0, 1, 5), FALSE, 1);
  apsis_draw_rectangle (surface, apsis_rect (20, 0, 0, 5), 1, FALSE, 1);
  apsis_draw_triangle (surface, (int[]){ 21, 4, 25, 0, 29, 4 }, FALSE, 1);
  assert_pixels (surface, 0, 0, "####..####...###..#......#....", "#..#.#....#.#####.#.....#.#...",
                 "#..#.#....#.#####.#....#...#..", "#..#.#....#.#####.#...#.....#.", "####..####...###..#..#########");
}

static void
draw_figure (ApsisSurface *surface, int figure, const int *at, gboolean filled)
{
  ApsisRect box = apsis_rect_from_corners (at[0], at[1], at[2], at[3]);

  if (figure == 0)
    apsis_draw_rectangle (surface, box, ABS (at[4]), filled, 1);
  else if (figure == 1)
    apsis_draw_ellipse (surface, box, filled, 1);
  else
    apsis_draw_triangle (surface, at, filled, 1);
}

static void
outlines_lie_in_their_fills_whatever_the_clip (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  ApsisRect window = apsis_rect (7, 5, 13, 11);

  for (int round = 0; round < 600; round++)
    {
      g_autoptr (ApsisSurface) whole = apsis_surface_new (APSIS_FORMAT_MONO, 32, 24);
      g_autoptr (ApsisSurface) clipped = apsis_surface_copy (whole);
      g_autoptr (ApsisSurface) outline = apsis_surface_copy (whole);
      int reach = round % 10 == 0 ? 100000 : 40, at[6];

      for (int i = 0; i < 6; i++)
        at[i] = g_rand_int_range (random, -reach, reach);
      apsis_surface_set_clip (clipped, window);
      draw_figure (whole, round % 3, at, TRUE);
      draw_figure (clipped, round % 3, at, TRUE);
      draw_figure (outline, round % 3, at, FALSE);
      for (int i = 0; i < 32 * 24; i++)
        {
          assert_true (outline->pixels[i] <= whole->pixels[i]);
          assert_int_equal (clipped->pixels[i], whole->pixels[i] && apsis_rect_contains (window, i % 32, i / 32));
        }
    }
}

static void
nine_slices_repeat_stretch_and_shrink (void **state)
{
  g_autoptr (ApsisSurface) source = numbered (4, 1);
  g_autoptr (ApsisSurface) repeated = apsis_nine_slice_resize (source, &(ApsisSlices){ .left = 1, .right = 1 }, 6, 1);
  g_autoptr (ApsisSurface) stretched =
      apsis_nine_slice_resize (source, &(ApsisSlices){ .left = 1, .right = 1, .stretch_x = TRUE }, 6, 1);
  g_autoptr (ApsisSurface) shrunk = apsis_nine_slice_resize (source, &(ApsisSlices){ .left = 2, .right = 2 }, 2, 1);

  assert_values (repeated, 1, 2, 3, 2, 3, 4);
  assert_values (stretched, 1, 2, 2, 3, 3, 4);
  assert_values (shrunk, 1, 4);
}

static ApsisRect
ink_of (ApsisTypeface *face, ApsisTextStyle style, guint *shades)
{
  g_autoptr (ApsisSurface) blank = apsis_surface_new (APSIS_FORMAT_RGB565, 200, 200);
  g_autoptr (ApsisSurface) surface = apsis_surface_copy (blank);

  apsis_typeface_draw (face, &style, surface, 100, 100, "HH", -1, 0xFFFF);
  *shades = 0;
  for (int i = 0; i < 200 * 200; i++)
    *shades += surface->pixels[i] != 0 && surface->pixels[i] != 0xFFFF;
  return apsis_surface_difference (blank, surface);
}

/* In DejaVu Sans an em is 2048 units; "H" is 1540 wide and 1493 high, and a line reaches 1901 up and 483 down. */
static void
text_follows_the_fonts_own_measures (void **state)
{
  g_autoptr (GBytes) file = apsis_resource ("fonts/DejaVuSans.ttf");
  g_autoptr (ApsisTypeface) face = apsis_typeface_new (file, NULL);
  ApsisTextStyle style = { .size = 40 };
  guint shades;
  ApsisRect ink = ink_of (face, style, &shades);

  assert_int_equal (apsis_typeface_measure (face, &style, "HH", -1), 60);
  assert_int_equal (apsis_typeface_metrics (face, &style).ascent, 38);
  assert_int_equal (apsis_typeface_metrics (face, &style).descent, 10);
  assert_int_equal (apsis_rect_bottom (ink), 99);
  assert_in_range (ink.height, 29, 30);
  assert_true (shades > 0);
  ink = ink_of (face, (ApsisTextStyle){ .size = 40, .rotation = 90, .monochrome = TRUE }, &shades);
  assert_int_equal (ink.x, 100);
  assert_in_range (ink.y, 103, 105);
  assert_in_range (ink.height, 51, 54);
  assert_int_equal (shades, 0);
  assert_int_equal (apsis_typeface_measure (face, &style, "\xFF", -1), apsis_typeface_advance (face, &style, 0xFFFD));
}

static void
a_damaged_font_is_refused (void **state)
{
  g_autoptr (GBytes) file = test_bytes ("00 01 00 00 ff*40");
  g_autoptr (GError) error = NULL;

  assert_null (apsis_typeface_new (file, &error));
  assert_error_says (error, "not a font");
}

static void
no_character_is_wider_than_the_widest_of_its_block (void **state)
{
  g_autoptr (GBytes) file = apsis_resource ("fonts/DejaVuSans.ttf");
  g_autoptr (ApsisTypeface) face = apsis_typeface_new (file, NULL);

  for (ApsisTextStyle style = { .size = 7.3 }; style.size < 40; style.size *= 2.2)
    for (gunichar first = 0x100; first < 0x2800; first += 128)
      {
        int widest = 0;

        for (gunichar character = first; character < first + 128; character++)
          if (apsis_typeface_has_glyph (face, character))
            widest = MAX (widest, apsis_typeface_advance (face, &style, character));
        assert_int_equal (apsis_typeface_widest (face, &style, first, first + 128), widest);
      }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (drawing_keeps_to_the_clip_and_records_damage),
    cmocka_unit_test (scrolling_copies_without_smearing),
    cmocka_unit_test (crops_pastes_and_compares),
    cmocka_unit_test (colours_keep_their_high_bits),
    cmocka_unit_test (a_line_is_the_same_from_either_end),
    cmocka_unit_test (figures_fill_their_boxes),
    cmocka_unit_test (outlines_lie_in_their_fills_whatever_the_clip),
    cmocka_unit_test (nine_slices_repeat_stretch_and_shrink),
    cmocka_unit_test (no_character_is_wider_than_the_widest_of_its_block),
    cmocka_unit_test (text_follows_the_fonts_own_measures),
    cmocka_unit_test (a_damaged_font_is_refused),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
