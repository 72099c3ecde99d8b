/* Fonts as they are published: loose BDF, PSF, gzip, national character sets, styles, symbols and emoji. */
#include "support/support.h"

#include "assets/font-settings.h"
#include "assets/font-source.h"
#include "assets/kinds.h"
#include "base/files.h"
#include "graphics/picture.h"
#include "project/json.h"

#define X11 "/usr/share/fonts/X11/misc"
#define CONSOLE "/usr/share/consolefonts"
#define INTER "/usr/share/fonts/truetype/inter-vf"
#define HEAD "STARTFONT 2.1\nFONT t\nSIZE 3 75 75\nFONTBOUNDINGBOX 3 3 0 0\n"
#define GLYPH "STARTCHAR A\nENCODING 65\nSWIDTH 0 0\nDWIDTH 4 0\nBBX 3 3 0 0\nBITMAP\n40\nE0\nA0\nENDCHAR\n"

static const char *folder;

static ApsisNode *
parse_font (const char *json)
{
  g_autofree char *text = g_strdelimit (g_strdup (json), "'", '"');
  ApsisNode *node = apsis_node_parse (&apsis_font_family, text, NULL);

  assert_non_null (node);
  return node;
}

static ApsisCodedFont *
try_font (const char *json, const char *used, GError **error)
{
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) font = parse_font (json);

  apsis_assets_begin (assets, NULL, folder);
  return apsis_assets_get_font (assets, font, used, error);
}

static ApsisSurface *
glyph_of (const char *json, const char *character)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisCodedFont) font = try_font (json, character, &error);

  assert_no_error (error);
  assert_string_equal (font->missing, "");
  return apsis_surface_ref (font->font->glyphs[apsis_coded_font_code (font, g_utf8_get_char (character))]);
}

static void
assert_refused (const char *json, const char *cause)
{
  g_autoptr (GError) error = NULL;

  assert_null (try_font (json, NULL, &error));
  assert_error_says (error, cause);
}

static void
write_hex (const char *name, const char *hex)
{
  g_autoptr (GBytes) bytes = test_bytes (hex);

  test_write (folder, name, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

static void
assert_shows_a (const char *json, const char *character)
{
  g_autoptr (ApsisSurface) glyph = glyph_of (json, character);

  assert_int_equal (glyph->height, 3);
  assert_pixels (glyph, 0, 0, ".#.", "###", "#.#");
}

static void
loose_bdf_reads_like_strict (void **state)
{
  static const char *const forms[] = {
    HEAD GLYPH "ENDFONT\n",
    HEAD "CHARS 7\n" GLYPH "ENDFONT",
    HEAD "CHARS 0\n" GLYPH "STARTCHAR x\nENCODING -1\nBBX 0 0 0 0\nBITMAP\nENDCHAR\n",
    "COMMENT \xA9 first\n\n" HEAD "STARTPROPERTIES 9\nCOPYRIGHT x\nENDPROPERTIES\n" GLYPH "ENDFONT\n",
    "STARTFONT 2.2\r\n startchar A\r\nENCODING\t65\r\nBBX 3 3 0 0\r\nBITMAP \r\n4000\r\ne\r\na0\r\nENDCHAR\r\nENDFONT",
    "STARTFONT 2.3\nSIZE 3 75 75 4\nSTARTCHAR A\nENCODING 65\nBBX 3 3 0 0\nBITMAP\n1F20\nFFF0\nC0F0\nENDCHAR\nENDFONT",
  };
  g_autoptr (TestRun) gzip = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      test_write (folder, "a.bdf", forms[i], -1);
      assert_shows_a ("{'file': 'a.bdf'}", "A");
    }
  gzip = test_run (folder, "gzip", "a.bdf", NULL);
  assert_status (gzip, 0);
  assert_shows_a ("{'file': 'a.bdf.gz'}", "A");
}

static void
damaged_files_are_never_another_format (void **state)
{
  g_autofree char *junk = g_strnfill (70000, 'T');

  test_write (folder, "row.bdf", HEAD "STARTCHAR A\nENCODING 65\nBITMAP\n40\nzz\nA0\nENDCHAR\n", -1);
  assert_refused ("{'file': 'row.bdf'}", "row.bdf: Line 9");
  test_write (folder, "cut.bdf", HEAD "CHARS 2\n" GLYPH, -1);
  assert_refused ("{'file': 'cut.bdf'}", "cut short");
  write_hex ("cut.psf", "36 04 00 08 00*100");
  assert_refused ("{'file': 'cut.psf'}", "PSF font is damaged");
  write_hex ("cut.gz", "1f 8b 08 00 00 00");
  assert_refused ("{'file': 'cut.gz'}", "gzip");
  test_write (folder, "notes.txt", junk, -1);
  assert_refused ("{'file': 'notes.txt'}", "not a font");
  test_write (folder, "notes.bin", junk, -1);
  assert_refused ("{'file': 'notes.bin'}", "does not match");
  write_hex ("whole", "03 03 41 41 00 07 03 5e 80");
  assert_shows_a ("{'file': 'whole'}", "A");
}

static void
psf_keeps_its_table (void **state)
{
  write_hex ("two.psf", "72 b5 4a 86 00*4 20 00*3 01 00*3 02 00*3 03 00*3 03 00*3 03 00*3 e0 e0 e0 40 e0 a0 "
                        "42 fe 41 cc 81 ff 41 d0 90 ff");
  assert_shows_a ("{'file': 'two.psf'}", "A");
  assert_shows_a ("{'file': 'two.psf'}", "\u0410");
  /* With no table, code 0x8E is code page 437's Ä. */
  write_hex ("one.psf", "36 04 00 03 00*426 40 e0 a0 00*339");
  assert_shows_a ("{'file': 'one.psf'}", "Ä");
}

static void
national_sets_are_read_by_their_standards (void **state)
{
  static const struct
  {
    const char *registry, *character;
    guint code;
  } cases[] = {
    { "JISX0208.1983", "温", 0x3239 }, { "GB2312.1980", "温", 0x4E42 }, { "KSC5601.1987", "가", 0x3021 },
    { "BIG5.eten", "一", 0xA440 },     { "JISX0201.1976", "ｱ", 0xB1 },  { "TIS620.2533", "ก", 0xA1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf (HEAD "CHARSET_REGISTRY \"%s\"\nCHARSET_ENCODING \"0\"\nSTARTCHAR x\n"
                                                    "ENCODING %u\nBITMAP\n40\nE0\nA0\nENDCHAR\nENDFONT\n",
                                               cases[i].registry, cases[i].code);

      test_write (folder, "national.bdf", text, -1);
      assert_shows_a ("{'file': 'national.bdf'}", cases[i].character);
    }
}

/* Terminus is published in both formats, and FreeType reads the other. */
static void
console_terminus_equals_that_of_x (void **state)
{
  for (const char *at = "AgЖé€"; *at != '\0'; at = g_utf8_next_char (at))
    {
      g_autofree char *character = g_utf8_substring (at, 0, 1);
      g_autoptr (ApsisSurface) psf = glyph_of ("{'file': '" CONSOLE "/Uni2-Terminus24x12.psf.gz'}", character);
      g_autoptr (ApsisSurface) pcf = glyph_of ("{'file': '" X11 "/ter-u24n_unicode.pcf.gz'}", character);

      assert_same_surface (psf, pcf);
    }
}

/* One file in eight; APSIS_EVERY_FONT=1 takes all. */
static void
sweep (const char *path)
{
  g_autoptr (GDir) files = g_dir_open (path, 0, NULL);
  guint converted = 0, without_ascii = 0;
  const char *name;

  assert_non_null (files);
  while ((name = g_dir_read_name (files)) != NULL)
    {
      g_autofree char *plain = g_strdup_printf ("{'file': '%s/%s'}", path, name);
      g_autofree char *whole = g_strdup_printf ("{'file': '%s/%s', 'characters': 'all'}", path, name);
      g_autoptr (ApsisCodedFont) font = NULL;
      g_autoptr (GError) error = NULL;

      if (!g_str_has_suffix (name, ".gz") || (g_getenv ("APSIS_EVERY_FONT") == NULL && g_str_hash (name) % 8 != 0))
        continue;
      font = try_font (plain, NULL, &error);
      /* At 64 × 118, each glyph takes 944 bytes. */
      if (strstr (name, "118x64") != NULL)
        {
          assert_error_says (error, "larger than the 64 KB");
          continue;
        }
      if (font == NULL)
        {
          assert_error_says (error, "has none of the characters");
          font = try_font (whole, NULL, NULL);
          assert_non_null (font);
          for (gunichar character = ' '; character <= '~'; character++)
            assert_int_equal (apsis_coded_font_code (font, character), 0);
        }
      assert_in_range (font->font->height, 1, 89);
      converted += error == NULL;
      without_ascii += error != NULL;
    }
  print_message ("%s: %u converted, %u have no ASCII\n", path, converted, without_ascii);
  assert_true (converted > 20);
}

static void
debians_bitmap_fonts_convert (void **state)
{
  sweep (X11);
  sweep (CONSOLE);
}

static TestRun *
check (const char *model, const char *font, const char *text)
{
  g_autofree char *project = g_strdup_printf (
      "{'apsis': 1, 'display': {'model': '%s'}, 'fonts': [{'name': 'f', %s}, {'name': 'e', 'family': 'Noto Color Emoji'}],"
      "'screens': [{'name': 'a', 'widgets': [{'type': 'text', 'font': 'f', 'text': '%s'}]}]}",
      model, font, text);

  test_write (folder, "p.apsis", g_strdelimit (project, "'", '"'), -1);
  return test_cli (folder, "check", "p.apsis");
}

typedef struct
{
  guint pixels, coloured;
  ApsisRect box;
} Ink;

static Ink
render (const char *model, const char *font, const char *text)
{
  g_autoptr (TestRun) checked = check (model, font, text);
  g_autoptr (TestRun) run = test_cli (folder, "render", "p.apsis", "-o", "p.png");
  g_autoptr (GBytes) file = test_read (folder, "p.png");
  g_autoptr (ApsisPicture) picture = apsis_picture_decode (file, NULL);
  Ink ink = { 0 };

  assert_status (checked, 0);
  assert_status (run, 0);
  for (int i = 0; i < picture->width * picture->height; i++)
    {
      const guint8 *pixel = picture->rgba + (gsize) 4 * i;

      if (memcmp (pixel, apsis_picture_at (picture, picture->width - 1, picture->height - 1), 3) == 0)
        continue;
      ink.pixels++;
      ink.coloured += pixel[0] > pixel[2] + 100;
      ink.box = apsis_rect_union (ink.box, apsis_rect (i % picture->width, i / picture->width, 1, 1));
    }
  return ink;
}

static const char *const models[] = { "GLT240128", "GTT43A" };

static void
variable_fonts_have_their_styles (void **state)
{
  /* Inter 4 has other names than Inter 3. */
  gboolean old = g_file_test (INTER "/Inter.var.ttf", G_FILE_TEST_EXISTS);
  const char *path = old ? INTER "/Inter.var.ttf" : INTER "/InterVariable.ttf";
  g_autofree char *family = g_strdup_printf ("'size': 32, 'family': '%s'", old ? "Inter" : "Inter Variable");
  g_autofree char *bold_family = g_strdup_printf ("%s, 'style': 'Bold'", family);
  g_autofree char *bold_file = g_strdup_printf ("'size': 32, 'file': '%s', 'style': 'bold'", path);
  g_autofree char *wobbly = g_strdup_printf ("{'file': '%s', 'style': 'Wobbly'}", path);

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      guint regular = render (models[i], family, "Hamburg").pixels;

      assert_true (render (models[i], bold_family, "Hamburg").pixels > regular * 1.2);
      assert_true (render (models[i], bold_file, "Hamburg").pixels > regular * 1.2);
    }
  assert_refused (wobbly, old ? "Extra Bold" : "ExtraBold");
}

static void
symbol_fonts_have_both_ranges (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      const char *font = "'file': '/usr/share/wine/fonts/wingding.ttf', 'size': 24";
      Ink private = render (models[i], font, "\uF0FC"), latin = render (models[i], font, "ü");

      assert_in_range (private.pixels, 20, 200);
      /* FreeType hints a letter otherwise than a private character. */
      assert_in_range (latin.pixels, private.pixels - 4, private.pixels + 4);
      assert_int_equal (latin.box.width, private.box.width);
    }
}

static void
emoji_have_their_size_and_colour (void **state)
{
  const char *font = "'family': 'Noto Color Emoji', 'size': 16";
  Ink mono = render ("GLT240128", font, "🔥"), colour = render ("GTT43A", font, "🔥");
  Ink mixed = render ("GTT43A", "'family': 'DejaVu Sans', 'size': 32, 'fallback': 'e'", "Hot 🔥");

  assert_in_range (mono.box.height, 14, 16);
  assert_in_range (colour.box.height, 14, 16);
  assert_true (colour.coloured > 60);
  assert_true (mixed.coloured > 240);
}

static void
a_glk_cannot_take_all_of_a_large_font (void **state)
{
  const char *font = "'file': '" X11 "/jiskan16.pcf.gz', 'characters': 'all'";
  g_autoptr (TestRun) glk = check ("GLT240128", font, "温度");
  g_autoptr (TestRun) tool = test_cli (folder, "font", X11 "/jiskan16.pcf.gz", "--characters", "all", "-o", "f.bin");

  assert_status (glk, 1);
  assert_contains (glk->err, "251 codes");
  assert_status (tool, 1);
  assert_in_range (render ("GTT43A", font, "温度").box.width, 28, 32);
  assert_in_range (render ("GLT240128", "'file': '" X11 "/jiskan16.pcf.gz'", "温度").box.width, 28, 32);
}

static void
no_setting_is_passed_over (void **state)
{
  static const char *const cases[][3] = {
    { "GLT240128", "'file': '" X11 "/6x13.pcf.gz', 'size': 30", "no size 30" },
    { "GLT240128", "'file': '" X11 "/6x13.pcf.gz', 'hinting': 'light'", "“Hinting” has no effect" },
    { "GLT240128", "'file': '" X11 "/6x13.pcf.gz', 'style': 'Bold'", "no style “Bold”" },
    { "GLT240128", "'file': '" X11 "/6x13.pcf.gz', 'family': 'Inter'", "“Family” has no effect" },
    { "GLT240128", "'style': 'Bold'", "“Style” has no effect" },
    { "GLT240128", "'family': 'DejaVu Sans', 'face': 1", "“Face” has no effect" },
    { "GLT240128", "'family': 'DejaVu Sans', 'characters': '32-0x17F'", "are left out" },
    { "GTT43A", "'family': 'DejaVu Sans', 'threshold': 20", "“Threshold” has no effect" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run = check (cases[i][0], cases[i][1], "A");

      assert_contains (run->status != 0 ? run->err : run->out, cases[i][2]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (loose_bdf_reads_like_strict),
    cmocka_unit_test (damaged_files_are_never_another_format),
    cmocka_unit_test (psf_keeps_its_table),
    cmocka_unit_test (national_sets_are_read_by_their_standards),
    cmocka_unit_test (console_terminus_equals_that_of_x),
    cmocka_unit_test (debians_bitmap_fonts_convert),
    cmocka_unit_test (variable_fonts_have_their_styles),
    cmocka_unit_test (symbol_fonts_have_both_ranges),
    cmocka_unit_test (emoji_have_their_size_and_colour),
    cmocka_unit_test (a_glk_cannot_take_all_of_a_large_font),
    cmocka_unit_test (no_setting_is_passed_over),
  };

  folder = test_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
