/* Fonts: every kind of source, the choice of characters and codes, touch-ups, the cache, and `apsis-cli font`. */
#include "support/displays.h"
#include "support/support.h"

#include "assets/characters.h"
#include "assets/families.h"
#include "assets/intake.h"
#include "assets/touch-ups.h"
#include "base/bytes.h"
#include "base/files.h"
#include "bundle/preview.h"
#include "emulator/emulator.h"
#include "formats/image.h"
#include "project/json.h"

#include <glib/gstdio.h>

/* "A" has a bearing, "g" a descender, and "Ж" and "þ" have no safe code of their own. */
static const char bdf[] =
    "STARTFONT 2.1\nFONT -test-tiny-medium-r-normal--6-60-75-75-p-40-iso10646-1\nSIZE 6 75 75\n"
    "FONTBOUNDINGBOX 5 6 0 -2\nSTARTPROPERTIES 5\nPIXEL_SIZE 6\nFONT_ASCENT 4\nFONT_DESCENT 2\n"
    "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS 4\n"
    "STARTCHAR A\nENCODING 65\nSWIDTH 833 0\nDWIDTH 5 0\nBBX 3 4 1 0\nBITMAP\n40\nA0\nE0\nA0\nENDCHAR\n"
    "STARTCHAR g\nENCODING 103\nSWIDTH 666 0\nDWIDTH 4 0\nBBX 3 5 0 -2\nBITMAP\n60\nA0\n60\n20\nC0\nENDCHAR\n"
    "STARTCHAR thorn\nENCODING 254\nSWIDTH 500 0\nDWIDTH 3 0\nBBX 2 3 0 0\nBITMAP\n80\nC0\n80\nENDCHAR\n"
    "STARTCHAR zhe\nENCODING 1046\nSWIDTH 1000 0\nDWIDTH 6 0\nBBX 5 3 0 0\nBITMAP\nA8\n70\nA8\nENDCHAR\nENDFONT\n";

static const char *folder;

static ApsisNode *
parse_font (const char *json)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = g_strdelimit (g_strdup (json), "'", '"');
  ApsisNode *node = apsis_node_parse (&apsis_font_family, text, &error);

  assert_no_error (error);
  return node;
}

/* Other fonts, for a fallback, come from @other. */
static ApsisCodedFont *
try_font (const char *json, const char *other, const char *used, GError **error)
{
  static const ApsisProperty properties[] = {
    { .name = "fonts", .type = APSIS_PROPERTY_LIST, .family = &apsis_font_family }, { NULL }
  };
  static const ApsisKind kind = { .name = "project", .role = "project", .properties = properties };
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) project = apsis_node_new (&kind);
  g_autoptr (ApsisNode) font = parse_font (json);
  g_autoptr (ApsisNode) second = parse_font (other != NULL ? other : "{}");

  apsis_node_insert (&project, "fonts", -1, font);
  apsis_node_insert (&project, "fonts", -1, second);
  apsis_assets_begin (assets, project, folder);
  return apsis_assets_get_font (assets, font, used, error);
}

static ApsisCodedFont *
convert (const char *json, const char *used)
{
  g_autoptr (GError) error = NULL;
  ApsisCodedFont *font = try_font (json, NULL, used, &error);

  assert_no_error (error);
  return font;
}

static void
assert_refused (const char *json, const char *cause)
{
  g_autoptr (GError) error = NULL;

  assert_null (try_font (json, NULL, NULL, &error));
  assert_error_says (error, cause);
}

static const ApsisSurface *
glyph (const ApsisCodedFont *font, gunichar character)
{
  assert_int_not_equal (apsis_coded_font_code (font, character), 0);
  return font->font->glyphs[apsis_coded_font_code (font, character)];
}

static void
write_bytes (const char *name, GBytes *bytes)
{
  test_write (folder, name, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

/* Stores the font as number 3, and writes @text at the top left with no spacing. */
static ApsisSurface *
show (const ApsisCodedFont *font, const char *text)
{
  ApsisTarget target = test_target ("GLK12232-25-SM", NULL);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&target);
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (GBytes) start = test_bytes ("fe 31 03 fe 32 00 00 00 00 20 fe 58");
  g_autofree char *codes = apsis_coded_font_translate (font, text, NULL);

  apsis_storage_put (files, "font-3.bin", font->file);
  assert_true (apsis_emulator_load (emulator, files, NULL));
  apsis_emulator_feed_bytes (emulator, start);
  apsis_emulator_feed (emulator, codes, strlen (codes));
  return apsis_surface_copy (apsis_emulator_get_screen (emulator));
}

static void
bdf_reaches_the_screen_pixel_for_pixel (void **state)
{
  g_autoptr (ApsisCodedFont) font = convert ("{'file': 'tiny.bdf'}", "AgЖþ");
  g_autoptr (ApsisSurface) screen = show (font, "AgЖþA");

  assert_int_equal (font->baseline, 4);
  /* clang-format off */
  assert_pixels (screen, 0, 0, "..#.................#...",
                               ".#.#..##.#.#.#.#...#.#..",
                               ".###.#.#..###..##..###..",
                               ".#.#..##.#.#.#.#...#.#..",
                               ".......#................",
                               ".....##.................",
                               "........................");
  /* clang-format on */
}

static void
other_forms_of_a_bitmap_font_give_the_same_bytes (void **state)
{
  g_autoptr (TestRun) compile = test_run (folder, "bdftopcf", "-o", "tiny.pcf", "tiny.bdf", NULL);
  g_autoptr (TestRun) pack = test_run (folder, "gzip", "-k", "tiny.pcf", NULL);
  g_autoptr (GString) windows = g_string_new (bdf);
  g_autoptr (ApsisCodedFont) expected = convert ("{'file': 'tiny.bdf'}", "Ж");
  const char *others[] = { "{'file': 'tiny.pcf'}", "{'file': 'tiny.pcf.gz', 'size': 40}", "{'file': 'WINDOWS.bdf'}" };

  assert_status (compile, 0);
  assert_status (pack, 0);
  g_string_replace (windows, "\n", "\r\n", 0);
  g_string_prepend (g_string_truncate (windows, windows->len - 2), "\xEF\xBB\xBF");
  test_write (folder, "windows.BDF", windows->str, -1);
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    {
      g_autoptr (ApsisCodedFont) font = convert (others[i], "Ж");

      assert_true (g_bytes_equal (font->file, expected->file));
    }
}

/* The font inside a .fon: version 2, Cyrillic, three rows, and the one code 0xC6. */
static void
windows_font_keeps_its_code_page (void **state)
{
  g_autoptr (GBytes) file =
      test_bytes ("00 02 83 00 00 00 00*60 00 00 03 00 48 00 48 00 03 00 00*7 90 01 cc 00 00 03 00 00 06 00 06 00 "
                  "c6 c6 00 00 02 00 00*4 81 00 00 00 00*9 06 00 7e 00 06 00 7e 00 a8 70 a8 54 00*20");
  g_autoptr (ApsisCodedFont) font = NULL;

  write_bytes ("old.fon", file);
  font = convert ("{'file': 'old.fon'}", "Ж");
  assert_int_equal (apsis_coded_font_code (font, 0x416), 0xC6);
  assert_pixels (glyph (font, 0x416), 0, 0, "#.#.#.", ".###..", "#.#.#.");
}

static void
samples_save_again_byte_for_byte (void **state)
{
  const char *unit = test_sample ("glk/GLK19264-7T-1U.ebin"), *single = test_sample ("glk/font-5x7.data");
  g_autoptr (ApsisStorage) files = apsis_storage_read (unit, NULL);
  g_autoptr (GBytes) original = apsis_file_read (single, 1 << 16, NULL);

  const struct
  {
    const char *path, *face;
    GBytes *expected;
  } cases[] = { { unit, "0", apsis_storage_get (files, "font-1.bin") },
                { unit, "1", apsis_storage_get (files, "font-2.bin") },
                { single, "0", original } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run = test_cli (folder, "font", cases[i].path, "--face", cases[i].face, "-o", "again.bin");
      g_autoptr (GBytes) saved = NULL;

      assert_status (run, 0);
      saved = test_read (folder, "again.bin");
      assert_true (g_bytes_equal (saved, cases[i].expected));
    }
}

static void
mgf_sample_shows_russian (void **state)
{
  const char *archive = test_sample ("glk/mgf-font.tar.gz"), *from = test_folder ();
  g_autoptr (TestRun) unpack = test_run (from, "tar", "xzf", archive, NULL);
  g_autoptr (ApsisNode) node = parse_font ("{}");
  g_autoptr (ApsisCodedFont) font = NULL;
  g_autoptr (ApsisSurface) screen = NULL;
  g_autoptr (GError) error = NULL;
  const char *name = "SmallFilled Russian";
  /* Renamed, so that only its header knows the folder. */
  assert_int_equal (g_rename (test_path (from, "SmallFilled Russian.mgf"), test_path (from, "ru.mgf")), 0);
  apsis_asset_replace_file (&node, folder, test_path (from, "ru.mgf"), &error);
  assert_no_error (error);
  font = convert ("{'file': 'assets/ru.mgf'}", "Меню");
  assert_string_equal (font->missing, "");
  screen = show (font, "Меню");
  for (int i = 0; i < 4; i++)
    {
      g_autofree char *path = g_strdup_printf ("%s/%s/%u.bmp", from, name, (guint8) "\xCC\xE5\xED\xFE"[i]);
      g_autofree char *found = apsis_file_resolve (NULL, path);
      g_autoptr (GBytes) file = apsis_file_read (found, 1 << 16, NULL);
      g_autoptr (ApsisPicture) picture = apsis_picture_decode (file, NULL);

      for (int at = 0; at < 6 * 7; at++)
        assert_int_equal (apsis_surface_get (screen, 6 * i + at % 6, at / 6),
                          *apsis_picture_at (picture, at % 6, at / 6) < 128);
    }
}

static void
codes_are_safe_and_run_out_in_order (void **state)
{
  g_autoptr (ApsisCodedFont) font =
      convert ("{'family': 'DejaVu Sans', 'size': 9, 'characters': 'latin1, cyrillic, greek, used'}", "ω");
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autofree char *codes = apsis_coded_font_translate (font, "A\a°\n中中", missing);
  guint count = 0;

  for (guint code = 0; code < 256; code++)
    count += font->characters[code] != 0;
  assert_int_equal (count, 251);
  assert_int_equal (font->characters[0] | font->characters[7] | font->characters[10] | font->characters[13]
                        | font->characters[254],
                    0);
  assert_true (font->out_of_codes);
  assert_int_not_equal (apsis_coded_font_code (font, 0x3C9), 0);
  assert_contains (font->missing, "я");
  assert_string_equal (codes, "A\xB0");
  assert_string_equal (missing->str, "\a\n中");
}

static void
characters_are_chosen (void **state)
{
  static const char *const cases[][2] = { { "65-67,0xB0", "ABC°" }, { " a - c ; U+20ac, ", "abc€" },
                                          { "0-3, 48", "0123" },    { "used, x..z", "xyzЯ" },
                                          { "°µ, -", "-°µ" },       { "DIGITS", " %+,-.0123456789:" } };
  g_autoptr (ApsisCodedFont) plain = convert ("{'family': 'DejaVu Sans'}", "é中");
  g_autoptr (ApsisCodedFont) only = convert ("{'family': 'DejaVu Sans', 'characters': 'used'}", "BA");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray) set = apsis_characters_parse (cases[i][0], "Я\n", NULL, NULL);
      g_autofree char *text = g_ucs4_to_utf8 ((gunichar *) (gpointer) set->data, set->len, NULL, NULL, NULL);

      assert_string_equal (text, cases[i][1]);
    }
  assert_int_equal (plain->font->first, ' ');
  assert_int_equal (plain->font->last, 0xE9);
  assert_string_equal (plain->missing, "中");
  assert_int_equal (only->font->first, 'A');
  assert_int_equal (only->font->last, 'B');
  assert_refused ("{'characters': '32-126, cyrilic'}", "“cyrilic” names no characters");
  assert_refused ("{'characters': '126-32'}", "“126-32”");
}

static int
count_ink (const ApsisSurface *surface)
{
  int count = 0;

  for (int i = 0; i < surface->width * surface->height; i++)
    count += surface->pixels[i];
  return count;
}

static void
look_follows_the_settings (void **state)
{
  g_autoptr (ApsisCodedFont) crisp =
      convert ("{'family': 'DejaVu Sans', 'size': 11, 'characters': 'H', 'trim': true}", NULL);
  g_autoptr (ApsisCodedFont) light = convert ("{'family': 'DejaVu Sans', 'hinting': 'none', 'threshold': 220}", NULL);
  g_autoptr (ApsisCodedFont) heavy = convert ("{'family': 'DejaVu Sans', 'hinting': 'none', 'threshold': 30}", NULL);
  g_autoptr (ApsisCodedFont) wide = convert ("{'file': 'tiny.bdf', 'spacing': 2}", NULL);
  g_autoptr (ApsisCodedFont) tight = convert ("{'file': 'tiny.bdf', 'spacing': -9}", NULL);
  g_autoptr (ApsisCodedFont) digits =
      convert ("{'fixed-digits': true, 'characters': '0-1', 'glyphs': [{'character': '1', 'rows': ['##']}]}", NULL);
  g_autoptr (ApsisCodedFont) doubled = convert ("{'size': 14}", NULL);
  /* Stems of exactly one pixel. */
  assert_int_equal (crisp->font->height, 8);
  assert_pixels (glyph (crisp, 'H'), 0, 1, ".#....#.", ".#....#.", ".######.", ".#....#.");
  assert_true (count_ink (glyph (heavy, 'e')) > 2 * count_ink (glyph (light, 'e')));
  assert_int_equal (glyph (wide, 'A')->width, 7);
  assert_int_equal (glyph (tight, 'A')->width, 3);
  assert_pixels (glyph (tight, 'A'), 0, 2, "###");
  assert_int_equal (glyph (digits, '1')->width, 6);
  assert_pixels (glyph (digits, '1'), 0, 0, "..##..");
  assert_int_equal (count_ink (glyph (doubled, 'R')), 4 * count_ink (apsis_font_builtin_glyph ('R')));
}

static void
fallback_stands_on_the_same_baseline (void **state)
{
  g_autoptr (ApsisCodedFont) font = try_font (
      "{'name': 'a', 'fallback': 'b'}",
      "{'name': 'b', 'file': 'tiny.bdf', 'fallback': 'a', 'glyphs': [{'character': '☃', 'baseline': 1, 'rows': ['#', '#']}]}",
      "☃中", NULL);

  assert_int_equal (font->baseline, 7);
  assert_int_equal (font->font->height, 8);
  assert_pixels (glyph (font, 0x2603), 0, 5, ".", "#", "#");
  assert_string_equal (font->missing, "中");
}

static void
touch_ups_survive_another_source (void **state)
{
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) node = parse_font ("{'file': 'tiny.bdf'}");
  g_autoptr (ApsisSurface) drawn = apsis_surface_new (APSIS_FORMAT_MONO, 2, 3);
  g_autoptr (ApsisCodedFont) font = NULL;
  g_autofree char *printed = NULL;
  int face;
  g_autofree char *other = apsis_font_family_find ("dejavu sans", "", &face, NULL);

  apsis_surface_fill (drawn, apsis_rect (0, 1, 1, 2), 1);
  apsis_font_touch_up (&node, 'A', drawn, 2);
  printed = apsis_node_print (&apsis_font_family, node);
  assert_contains (printed, "\"#.\"");
  assert_true (apsis_asset_replace_file (&node, folder, other, NULL));
  assert_string_equal (apsis_node_text (node, "file"), "assets/DejaVuSans.ttf");
  apsis_assets_begin (assets, NULL, folder);
  font = apsis_assets_get_font (assets, node, NULL, NULL);
  assert_true (font->font->height > 10);
  assert_int_equal (glyph (font, 'A')->width, 2);
  assert_pixels (glyph (font, 'A'), 0, font->baseline - 2, "..", "#.", "#.", "..");
  apsis_font_touch_up (&node, 'A', NULL, 0);
  assert_int_equal (apsis_node_count (node, "glyphs"), 0);
}

static void
failures_name_their_cause (void **state)
{
  g_autoptr (GBytes) whole = apsis_resource ("fonts/DejaVuSans.ttf");

  test_write (folder, "cut.ttf", g_bytes_get_data (whole, NULL), 400000);
  test_write (folder, "cut.bdf", bdf, 200);
  test_write (folder, "cut.bin", "\6\7AB\0\12\6\0\20\6\377", 11);
  test_write (folder, "picture.ttf", "\x89PNG\r\n", -1);
  test_write (folder, "empty.otf", "", 0);
  test_write (folder, "alone.mgf", "\5alone\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\7\5 ~", 25);
  assert_refused ("{'file': 'cut.ttf'}", "cut.ttf: The font file is cut short");
  assert_refused ("{'file': 'cut.bdf'}", "cut short");
  assert_refused ("{'file': 'cut.bin'}", "cut short at character 65");
  assert_refused ("{'file': 'picture.ttf'}", "a picture, not a font");
  assert_refused ("{'file': 'empty.otf'}", "empty");
  assert_refused ("{'file': 'alone.mgf'}", "folder “alone”");
  assert_refused ("{'file': 'gone.ttf'}", "gone.ttf");
  assert_refused ("{'file': '.'}", "not an ordinary file");
  assert_refused ("{'file': 'tiny.bdf', 'face': 2}", "no face 2");
  assert_refused ("{'family': 'No Such Grotesque'}", "not installed");
  assert_refused ("{'family': 'DejaVu Sans', 'style': 'Wobbly'}", "Bold");
  assert_refused ("{'family': 'DejaVu Sans', 'size': 300, 'characters': 'W'}", "ends at 255. Reduce the size");
  assert_refused ("{'family': 'DejaVu Sans', 'size': 120}", "64 KB");
}

/* The same font under a collection's header, with its tables moved along. */
static GBytes *
make_collection (GBytes *font)
{
  g_autoptr (GBytes) header = test_bytes ("\"ttcf\" 00 01 00 00 00 00 00 02 00 00 00 14 00 00 00 14");
  GByteArray *out = g_byte_array_new ();

  apsis_append_bytes (out, header);
  apsis_append_bytes (out, font);
  for (guint i = 0; i < out->data[25]; i++)
    {
      guint32 offset;

      memcpy (&offset, out->data + 40 + 16 * (gsize) i, 4);
      offset = GUINT32_TO_BE (GUINT32_FROM_BE (offset) + 20);
      memcpy (out->data + 40 + 16 * (gsize) i, &offset, 4);
    }
  return g_byte_array_free_to_bytes (out);
}

static ApsisBundle *
compile_colour_label (ApsisCompiler *compiler, const char *characters, const char *text)
{
  ApsisTarget target = test_target ("GTT43A", NULL);
  g_autofree char *members = g_strdup_printf (
      "'fonts': [ { 'name': 'f', 'size': 20, 'characters': '%s' } ], 'screens': [ { 'name': 'home', 'widgets': ["
      "{ 'type': 'label', 'width': 200, 'height': 30, 'font': 'f', 'text': '%s' } ] } ]",
      characters, text);
  g_autoptr (ApsisNode) project = test_project_parse (&target, members);

  return apsis_compiler_run (compiler, project, ".", NULL);
}

static void
a_colour_displays_font_is_cut_down_to_its_characters (void **state)
{
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) whole = compile_colour_label (compiler, "", "é° 42");
  g_autoptr (ApsisBundle) cut = compile_colour_label (compiler, "ascii, used", "é° 42");
  g_autoptr (ApsisBundle) lacking = compile_colour_label (compiler, "ascii", "é° 42");
  g_autoptr (ApsisSurface) expected = apsis_bundle_render (whole, whole->screens->pdata[0], FALSE);
  g_autoptr (ApsisSurface) drawn = apsis_bundle_render (cut, cut->screens->pdata[0], FALSE);

  assert_true (apsis_storage_size (whole->files) > 500000);
  assert_in_range (apsis_storage_size (cut->files), 5000, 50000);
  assert_same_surface (drawn, expected);
  assert_int_equal (cut->problems->len, 0);
  assert_int_equal (lacking->problems->len, 1);
  assert_contains (((ApsisProblem *) lacking->problems->pdata[0])->message, "é°");
}

static void
colour_displays_get_one_outline_face (void **state)
{
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) second = parse_font ("{'file': 'two.ttc', 'face': 1}");
  g_autoptr (ApsisNode) bitmaps = parse_font ("{'file': 'tiny.bdf'}");
  g_autoptr (ApsisFontFile) builtin = apsis_assets_get_font_file (assets, NULL, NULL, NULL);
  g_autoptr (GBytes) collection = make_collection (builtin->bytes);
  g_autoptr (ApsisFontFile) face = NULL;
  g_autoptr (ApsisFontFile) none = NULL;
  g_autoptr (ApsisCodedFont) before = NULL;
  g_autoptr (ApsisCodedFont) after = NULL;

  write_bytes ("two.ttc", collection);
  apsis_assets_begin (assets, NULL, folder);
  face = apsis_assets_get_font_file (assets, second, "", NULL);
  none = apsis_assets_get_font_file (assets, bitmaps, "", NULL);
  assert_null (none->bytes);
  assert_true (apsis_font_file_has (face, 0x416));
  assert_false (apsis_font_file_has (face, 0x4E2D));
  assert_memory_equal (g_bytes_get_data (face->bytes, NULL), "\0\1\0\0", 4);
  write_bytes ("one.ttf", face->bytes);
  before = convert ("{'file': 'two.ttc', 'face': 1}", NULL);
  after = convert ("{'file': 'one.ttf'}", NULL);
  assert_true (g_bytes_equal (before->file, after->file));
}

static void
cache_notices_changed_files (void **state)
{
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) node = parse_font ("{'file': 'late.bdf'}");
  guint generation = apsis_assets_begin (assets, NULL, folder);
  g_autoptr (ApsisCodedFont) first = apsis_assets_get_font (assets, node, "Ag", NULL);
  g_autoptr (ApsisCodedFont) again = NULL;

  assert_null (first);
  assert_int_equal (apsis_assets_begin (assets, NULL, folder), generation);
  test_write (folder, "late.bdf", bdf, -1);
  assert_int_not_equal (apsis_assets_begin (assets, NULL, folder), generation);
  first = apsis_assets_get_font (assets, node, "Ag", NULL);
  apsis_assets_begin (assets, NULL, folder);
  again = apsis_assets_get_font (assets, node, "ggA", NULL);
  assert_non_null (first);
  assert_ptr_equal (first, again);
}

static void
command_line_converts (void **state)
{
  g_autoptr (TestRun) run = test_cli (folder, "font", "tiny.bdf", "--characters", "A", "-o", "a.bin");
  g_autoptr (TestRun) moved =
      test_cli (folder, "font", "tiny.bdf", "--characters", "Ж,é,中", "--fallback", "one.ttf", "-o", "b.bin");
  g_autoptr (TestRun) wrong = test_cli (folder, "font", "tiny.bdf", "--hinting", "strong", "-o", "c.bin");
  g_autoptr (TestRun) failed = test_cli (folder, "font", "gone.ttf", "-o", "c.bin");
  g_autoptr (GBytes) file = test_read (folder, "a.bin");

  assert_status (run, 0);
  /* 00100 01010 01110 01010 00000 00000 */
  assert_bytes (file, "05 06 41 41 00 07 05 22 9c a0 00");
  assert_status (moved, 0);
  assert_contains (moved->out, "0x80  U+0416  Ж");
  assert_contains (moved->err, "characters: 中");
  assert_status (wrong, 2);
  assert_contains (wrong->err, "--hinting");
  assert_status (failed, 1);
  assert_false (g_file_test (test_path (folder, "c.bin"), G_FILE_TEST_EXISTS));
}

static int
set_up (void **state)
{
  g_autoptr (GBytes) outlines = apsis_resource ("fonts/DejaVuSans.ttf");

  folder = test_folder ();
  test_write (folder, "tiny.bdf", bdf, -1);
  write_bytes ("one.ttf", outlines);
  return 0;
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (bdf_reaches_the_screen_pixel_for_pixel),
    cmocka_unit_test (other_forms_of_a_bitmap_font_give_the_same_bytes),
    cmocka_unit_test (windows_font_keeps_its_code_page),
    cmocka_unit_test (samples_save_again_byte_for_byte),
    cmocka_unit_test (mgf_sample_shows_russian),
    cmocka_unit_test (codes_are_safe_and_run_out_in_order),
    cmocka_unit_test (characters_are_chosen),
    cmocka_unit_test (look_follows_the_settings),
    cmocka_unit_test (fallback_stands_on_the_same_baseline),
    cmocka_unit_test (touch_ups_survive_another_source),
    cmocka_unit_test (failures_name_their_cause),
    cmocka_unit_test (colour_displays_get_one_outline_face),
    cmocka_unit_test (a_colour_displays_font_is_cut_down_to_its_characters),
    cmocka_unit_test (cache_notices_changed_files),
    cmocka_unit_test (command_line_converts),
  };

  return cmocka_run_group_tests (tests, set_up, NULL);
}
