/* Icons and photographs: their file formats, their colour and size in widgets, and the icon set. */
#include "art.h"

#include "assets/icons.h"
#include "base/bytes.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <webp/encode.h>

#define SQUARE(colour)                                                                                                 \
  "<svg xmlns='http://www.w3.org/2000/svg' width='12' height='12'><path d='M2 2h8v8H2z' fill='" colour "'/></svg>"

static void
write_plain (const char *name, const char *text)
{
  test_write (folder, name, text, -1);
}

static void
write_hex (const char *name, const char *hex, const char *then)
{
  g_autoptr (GBytes) rest = then != NULL ? test_read (folder, then) : g_bytes_new (NULL, 0);
  GByteArray *out = g_bytes_unref_to_array (test_bytes (hex));

  apsis_append_bytes (out, rest);
  test_write (folder, name, out->data, out->len);
  g_byte_array_unref (out);
}

/* Whole it gives the art, and cut short an error that names it. */
static void
assert_is_art (const char *name)
{
  g_autoptr (ApsisImage) image = convert (APSIS_FORMAT_MONO, "{'file': '%s'}", name);
  g_autoptr (GBytes) file = test_read (folder, name);
  g_autoptr (ApsisNode) cut = parse_image ("{'file': 'cut'}");
  g_autoptr (GError) error = NULL;

  assert_int_equal (image->width, WIDTH);
  assert_pixels (image->frames[0].surface, 0, 0, art[0], art[1], art[2]);
  test_write (folder, "cut", g_bytes_get_data (file, NULL), (gssize) g_bytes_get_size (file) / 2);
  if (try_node (cut, APSIS_FORMAT_MONO, 0, &error) != NULL)
    fail_msg ("Half of %s was read", name);
  assert_error_says (error, "/cut: ");
}

static void
every_format_gives_the_same_pixels (void **state)
{
  g_autoptr (GdkPixbuf) pixbuf = gdk_pixbuf_new_from_file (test_path (folder, "art.png"), NULL);
  g_autoptr (GdkPixbuf) rgba = gdk_pixbuf_add_alpha (pixbuf, FALSE, 0, 0, 0);
  g_autoptr (GBytes) png = test_read (folder, "art.png");
  g_autofree char *icon = g_strdup_printf ("00 00 01 00 01 00 09 03 00*6 %02x %02x 00 00 16 00*3",
                                           (guint) g_bytes_get_size (png) % 256, (guint) g_bytes_get_size (png) / 256);
  guint8 *webp = NULL;
  gsize size = WebPEncodeLosslessRGBA (gdk_pixbuf_read_pixels (rgba), WIDTH, HEIGHT, 4 * WIDTH, &webp);

  test_write (folder, "art.webp", webp, (gssize) size);
  WebPFree (webp);
  assert_is_art ("art.webp");
  assert_true (gdk_pixbuf_save (rgba, test_path (folder, "art.tif"), "tiff", NULL, NULL));
  assert_is_art ("art.tif");
  assert_true (gdk_pixbuf_save (rgba, test_path (folder, "art.ico"), "ico", NULL, NULL));
  assert_is_art ("art.ico");
  write_hex ("png.ico", icon, "art.png");
  assert_is_art ("png.ico");
  write_hex ("art.pbm", "\"P4\" 0a \"9 3\" 0a c8 80 a0 80 0f 00", NULL);
  assert_is_art ("art.pbm");
  write_plain ("plain.pbm", "P1\n# art\n9 3\n1 1 0 0 1 0 0 0 1\n1 0 1 0 0 0 0 0 1\n0 0 0 0 1 1 1 1 0\n");
  assert_is_art ("plain.pbm");
  write_plain ("bare.pbm", "P1\r# art\r9 3\r1 1 0 0 1 0 0 0 1\r1 0 1 0 0 0 0 0 1\r0 0 0 0 1 1 1 1 0");
  assert_is_art ("bare.pbm");
  write_plain ("art.xbm", "#define art_width 9\n#define art_height 3\nstatic unsigned char art_bits[] = {\n"
                          "  0x13, 0x01, 0x05, 0x01, 0xf0, 0x00 };\n");
  assert_is_art ("art.xbm");
}

static void
a_header_cannot_ask_for_any_size (void **state)
{
  g_autoptr (ApsisNode) node = parse_image ("{'file': 'vast.pbm'}");
  g_autoptr (GError) error = NULL;

  write_plain ("vast.pbm", "P4\n90000 90000\nabcdef");
  assert_null (try_node (node, APSIS_FORMAT_MONO, 0, &error));
  assert_error_says (error, "64 million");
}

static void
what_comes_before_the_pixels_is_passed_over (void **state)
{
  g_autofree char *comment = g_strnfill (9000, 'x');
  g_autofree char *svg = g_strconcat ("<!--", comment, "-->", SQUARE ("black"), NULL);
  g_autoptr (ApsisImage) bmp = NULL;
  g_autoptr (ApsisImage) drawing = NULL;

  write_hex ("palette.bmp",
             "\"BM\" 4e 00*7 4a 00*3 28 00*3 02 00*3 01 00*3 01 00 10 00 03 00*3 04 00*11 02 00*7 "
             "00 f8 00 00 e0 07 00 00 1f 00*3 ff*8 00 00 ff ff",
             NULL);
  bmp = convert (APSIS_FORMAT_MONO, "{'file': 'palette.bmp'}");
  assert_pixels (bmp->frames[0].surface, 0, 0, "#.");
  write_plain ("long.svg", svg);
  drawing = convert (APSIS_FORMAT_MONO, "{'file': 'long.svg'}");
  assert_pixels (drawing->frames[0].surface, 0, 2, "..########..");
}

static TestRun *
check (const char *model, const char *image, const char *screen)
{
  g_autofree char *project = g_strdup_printf (
      "{'apsis': 1, 'display': {'model': '%s'}, 'images': [{'name': 'i', %s}], 'screens': [{'name': 'a', %s}]}", model,
      image, screen);

  write_plain ("p.apsis", g_strdelimit (project, "'", '"'));
  return test_cli (folder, "check", "p.apsis");
}

/* Of the pixel at (6, 6). */
static guint32
shown (const char *model, const char *image, const char *screen)
{
  g_autoptr (TestRun) checked = check (model, image, screen);
  g_autoptr (TestRun) run = test_cli (folder, "render", "p.apsis", "-o", "p.png");
  g_autoptr (GBytes) file = test_read (folder, "p.png");
  g_autoptr (ApsisPicture) picture = apsis_picture_decode (file, NULL);

  assert_status (checked, 0);
  assert_status (run, 0);
  return apsis_picture_rgb (apsis_picture_at (picture, 6, 6));
}

#define IMAGE(more) "'widgets': [{'type': 'image', 'image': 'i'" more "}]"
#define BUTTON(more) "'widgets': [{'type': 'button', 'image': 'i', 'width': 14, 'height': 14, 'text': ''" more "}]"

static void
an_icon_takes_its_widgets_colour (void **state)
{
  guint32 clear;

  write_plain ("black.svg", SQUARE ("currentColor"));
  write_plain ("white.svg", SQUARE ("white"));
  write_plain ("red.svg", SQUARE ("red"));
  clear = shown ("GLT240128", "'file': 'white.svg', 'tint': 'never'", IMAGE (""));
  assert_int_not_equal (shown ("GLT240128", "'file': 'white.svg'", IMAGE ("")), clear);
  assert_int_equal (shown ("GLT240128", "'file': 'black.svg'", "'background': 'on', " IMAGE ("")), clear);
  assert_int_equal (shown ("GTT43A", "'file': 'black.svg'", IMAGE ("")), 0xFFFFFF);
  assert_int_equal (shown ("GTT43A", "'file': 'black.svg'", "'background': '#ffffff', " IMAGE ("")), 0);
  assert_int_equal (shown ("GTT43A", "'file': 'black.svg'", IMAGE (", 'colour': '#00ff00'")), 0x00FF00);
  assert_int_equal (shown ("GTT43A", "'file': 'red.svg'", IMAGE ("")), 0xFF0000);
  assert_int_equal (shown ("GTT43A", "'file': 'red.svg'", IMAGE (", 'colour': '#00ff00'")), 0x00FF00);
  assert_int_equal (shown ("GTT43A", "'file': 'white.svg'", BUTTON (", 'colour': '#0000ff'")), 0x0000FF);
  assert_int_equal (shown ("GTT43A", "'file': 'red.svg'", BUTTON (", 'colour': '#0000ff'")), 0xFF0000);
  assert_int_equal (shown ("GTT43A", "'file': 'red.svg', 'tint': 'always'", BUTTON (", 'colour': '#0000ff'")),
                    0x0000FF);
}

static void
text_that_has_no_room_beside_an_icon_is_a_problem (void **state)
{
  g_autoptr (TestRun) run = NULL;

  write_plain ("black.svg", SQUARE ("black"));
  run = check ("GLT240128", "'file': 'black.svg'",
               "'widgets': [{'type': 'button', 'image': 'i', 'width': 54, 'height': 14, 'text': 'Setpoint'}]");
  assert_contains (run->out, "has room for");
}

static void
an_icon_is_scaled_with_the_layout (void **state)
{
  g_autoptr (TestRun) checked = NULL;
  g_autoptr (TestRun) run = NULL;
  g_autoptr (GBytes) file = NULL;
  g_autofree char *text = NULL;

  write_plain ("black.svg", SQUARE ("black"));
  checked = check ("GLT240128", "'file': 'black.svg'", BUTTON (""));
  run = test_cli (folder, "retarget", "p.apsis", "--model", "GTT43A", "--scale", "-o", "large.apsis");
  assert_status (checked, 0);
  assert_status (run, 0);
  file = test_read (folder, "large.apsis");
  text = g_strndup (g_bytes_get_data (file, NULL), g_bytes_get_size (file));
  assert_contains (text, "\"width\": 24");
}

static void
a_large_photograph_is_scaled_to_its_widget (void **state)
{
  write_flat ("wide.png", 5000, 600, 0xFF0000, 255);
  assert_int_equal (shown ("GTT43A", "'file': 'wide.png'", IMAGE (", 'width': 200")), 0xFF0000);
  assert_int_equal (shown ("GTT43A", "'file': 'wide.png'",
                           "'widgets': [{'type': 'button', 'image': 'i', 'width': 100, 'height': 12, 'text': ''}]"),
                    0xFF0000);
  assert_int_not_equal (shown ("GLT240128", "'file': 'wide.png', 'dither': 'none'", IMAGE (", 'width': 200")),
                        shown ("GLT240128", "'file': 'wide.png'", "'widgets': []"));
}

static void
the_icon_set_is_searched_and_crisp (void **state)
{
  g_autoptr (TestRun) found = test_cli (folder, "icon", "Alert battery");
  g_autoptr (TestRun) none = test_cli (folder, "icon", "wobbly", "-o", "none.svg");
  g_autoptr (TestRun) saved = test_cli (folder, "icon", "plus", "-o", "plus.svg");
  g_autoptr (TestRun) small = test_cli (folder, "icon", "plus", "--size", "12", "-o", "small.svg");
  g_autoptr (ApsisImage) plus = convert (APSIS_FORMAT_MONO, "{'file': 'plus.svg'}");
  g_autoptr (ApsisImage) thin = convert (APSIS_FORMAT_MONO, "{'file': 'small.svg'}");
  int set = 0;

  assert_string_equal (found->out, "battery-alert\n");
  assert_status (none, 1);
  assert_status (saved, 0);
  assert_status (small, 0);
  assert_pixels (plus->frames[0].surface, 4, 10, ".......##.......", ".##############.", ".##############.",
                 ".......##.......");
  /* Two strokes of 7 × 1, which unmoved would each lie across two rows. */
  for (int i = 0; i < 12 * 12; i++)
    set += thin->frames[0].surface->pixels[i];
  assert_int_equal (set, 13);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_format_gives_the_same_pixels),
    cmocka_unit_test (a_header_cannot_ask_for_any_size),
    cmocka_unit_test (what_comes_before_the_pixels_is_passed_over),
    cmocka_unit_test (an_icon_takes_its_widgets_colour),
    cmocka_unit_test (text_that_has_no_room_beside_an_icon_is_a_problem),
    cmocka_unit_test (an_icon_is_scaled_with_the_layout),
    cmocka_unit_test (a_large_photograph_is_scaled_to_its_widget),
    cmocka_unit_test (the_icon_set_is_searched_and_crisp),
  };

  return cmocka_run_group_tests (tests, set_up, NULL);
}
