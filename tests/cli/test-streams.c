/* apsis-cli models, play, assemble, disassemble and image. */
#include "support/support.h"

#include "graphics/picture.h"

#include <json-glib/json-glib.h>

static void
assert_file (const char *folder, const char *name, const char *expected)
{
  g_autoptr (GBytes) contents = test_read (folder, name);

  assert_bytes (contents, expected);
}

static void
models_are_listed (void **state)
{
  g_autoptr (TestRun) table = test_cli (NULL, "models");
  g_autoptr (TestRun) json = test_cli (NULL, "models", "--json");
  g_autoptr (JsonNode) root = json_from_string (json->out, NULL);

  assert_status (table, 0);
  assert_true (g_regex_match_simple ("\nGLT240128 +glk +240x128 +5.0-8.6 +touch\n", table->out, 0, 0));
  assert_int_equal (json_array_get_length (json_node_get_array (root)), apsis_models ()->len);
  assert_contains (json->out, "\"name\" : \"GTT43A\"");
}

static void
a_users_model_can_change_a_command (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestRun) good = NULL;
  g_autoptr (TestRun) bad = NULL;

  test_write (folder, "mine.model",
              "\xEF\xBB\xBF[Display]\r\nName=Mine\r\nSize=128x64\r\nModuleTypes=0x99\r\nFirmware=8.6\r\n"
              "[Command DrawPixel]\r\nBytes=71\r\nParameters=y x:u16\r\n",
              -1);
  test_write (folder, "other.model", "[Display]\nName=Other\nSize=big\n", -1);
  test_write (folder, "a.txt", "DrawPixel(1, 2);", -1);
  g_setenv ("APSIS_MODEL_PATH", folder, TRUE);
  good = test_cli (folder, "assemble", "--model", "mine", "a.txt", "-o", "a.bin");
  bad = test_cli (folder, "assemble", "--model", "Other", "a.txt", "-o", "a.bin");
  g_unsetenv ("APSIS_MODEL_PATH");
  assert_status (good, 0);
  assert_file (folder, "a.bin", "fe 71 02 01 00");
  assert_status (bad, 1);
  assert_contains (bad->err, "other.model: In [Display], “big” is not a value for Size");
}

static void
text_becomes_bytes_and_text_again (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestRun) there = NULL;
  g_autoptr (TestRun) back = NULL;
  g_autoptr (TestRun) wrong = NULL;

  test_write (folder, "a.txt", "SetFont(3);\r\nText(\"61 \xB0\");\r\n", -1);
  test_write (folder, "b.txt", "GoHome();\r\nSetFont(300);\r\n", -1);
  there = test_cli (folder, "assemble", "-m", "GLT240128", "-f", "8.4", "a.txt", "-o", "a.bin");
  wrong = test_cli (folder, "assemble", "-m", "GLT240128", "-f", "8.4", "b.txt", "-o", "a.bin");
  back = test_cli (folder, "disassemble", "-m", "GLT240128", "-f", "8.4", "a.bin");
  assert_status (there, 0);
  assert_status (wrong, 1);
  assert_contains (wrong->err, "b.txt:2:9: ");
  assert_file (folder, "a.bin", "fe 31 03 \"61 \" b0");
  assert_string_equal (back->out, "SetFont(3);\nText(\"61 \" 0xB0);\n");
}

static void
play_saves_the_screen_and_the_replies (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestRun) run = NULL;
  g_autoptr (TestRun) strict = NULL;
  g_autoptr (GBytes) png = NULL;
  g_autoptr (ApsisPicture) picture = NULL;

  test_write (folder, "files/script-0.bin", "\xFE\x70\x01\x02", 4);
  test_write (folder, "in.bin", "\xFE\x37\xFE\x21\x59\x21\xFE\x01", 8);
  run = test_cli (folder, "play", "-m", "GLT240128", "--storage", "files", "--replies", "out.bin", "in.bin", "-o",
                  "a.png");
  strict = test_cli (folder, "play", "-m", "GLT240128", "--strict", "in.bin", "-o", "b.png");
  assert_status (run, 0);
  assert_contains (run->err, "FE 01 is not a command");
  assert_status (strict, 1);
  assert_file (folder, "out.bin", "7a");
  assert_file (folder, "files/script-0.bin", "fe 70 01 02");
  png = test_read (folder, "a.png");
  picture = apsis_picture_decode (png, NULL);
  assert_int_equal (picture->width, 240);
  assert_int_equal (apsis_picture_rgb (apsis_picture_at (picture, 1, 2)), 0x000000);
  assert_int_equal (apsis_picture_rgb (apsis_picture_at (picture, 2, 2)), 0xFFFFFF);
}

static void
the_sample_image_is_listed_and_extracted (void **state)
{
  const char *image = test_sample ("glk/GLK19264-7T-1U.ebin"), *folder = test_folder ();
  g_autoptr (TestRun) list = test_cli (folder, "image", "list", image);
  g_autoptr (TestRun) extract = test_cli (folder, "image", "extract", image, "-o", "out");
  g_autoptr (TestRun) first = test_cli (folder, "play", "-m", "GLK19264-7T-1U", "--storage", image, "-o", "a.png");
  g_autoptr (TestRun) second = test_cli (folder, "play", "-m", "GLK19264-7T-1U", "--storage", "out", "-o", "b.png");
  g_autoptr (GBytes) a = test_read (folder, "a.png");
  g_autoptr (GBytes) b = test_read (folder, "b.png");

  assert_contains (list->out, "bitmap-1.bin  1538   192x64 pixels\nfont-1.bin    904 ");
  assert_contains (list->out, "font-2.bin    1695");
  assert_status (extract, 0);
  assert_status (first, 0);
  assert_status (second, 0);
  assert_true (g_bytes_equal (a, b));
}

static void
what_is_no_image_is_refused (void **state)
{
  const char *folder = test_folder (), *path = test_write (folder, "font.bin", "abc", -1);
  g_autoptr (TestRun) run = test_cli (folder, "image", "extract", path, "-o", "out");
  g_autoptr (TestRun) wrong = test_cli (folder, "play", path, "-o", "a.png");

  assert_status (run, 1);
  assert_contains (run->err, "font.bin: This is not a filesystem image");
  assert_false (g_file_test (test_path (folder, "out"), G_FILE_TEST_EXISTS));
  assert_status (wrong, 2);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (models_are_listed),
    cmocka_unit_test (a_users_model_can_change_a_command),
    cmocka_unit_test (text_becomes_bytes_and_text_again),
    cmocka_unit_test (play_saves_the_screen_and_the_replies),
    cmocka_unit_test (the_sample_image_is_listed_and_extracted),
    cmocka_unit_test (what_is_no_image_is_refused),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
