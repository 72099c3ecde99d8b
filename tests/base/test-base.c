/* Bytes, text and files. */
#include "support/support.h"

#include "base/bytes.h"
#include "base/files.h"
#include "base/text.h"

#include <glib/gstdio.h>

static void
a_reader_stays_overrun (void **state)
{
  ApsisReader reader = apsis_reader ("\x01\x02\x03\x04\x05", 5);

  assert_int_equal (apsis_reader_uint (&reader, 2, APSIS_LITTLE_ENDIAN), 0x0201);
  assert_int_equal (apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN), 0x0304);
  assert_int_equal (apsis_reader_left (&reader), 1);
  assert_false (reader.overrun);
  assert_null (apsis_reader_take (&reader, G_MAXSIZE));
  assert_true (reader.overrun);
  apsis_reader_seek (&reader, 0);
  assert_true (reader.overrun);

  reader = apsis_reader ("\x01", 1);
  apsis_reader_seek (&reader, 2);
  assert_int_equal (apsis_reader_u8 (&reader), 0);
  assert_true (reader.overrun);
}

static void
numbers_are_written_in_either_order (void **state)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autofree char *hex = NULL;

  apsis_append_uint (out, 0x01020304, 4, APSIS_LITTLE_ENDIAN);
  apsis_append_uint (out, 0xABCD, 2, APSIS_BIG_ENDIAN);
  apsis_append_repeated (out, 0xFF, 2);
  hex = apsis_hex_format (out->data, out->len);
  assert_string_equal (hex, "04 03 02 01 AB CD FF FF");
}

static void
the_checksum_is_xmodems (void **state)
{
  assert_int_equal (apsis_crc16 ((const guint8 *) "123456789", 9), 0x31C3);
}

static void
text_is_read_however_it_was_saved (void **state)
{
  const char *files[] = { "c3 a9 0a \"b\"",
                          "ef bb bf c3 a9 0d 0a \"b\"",
                          "e9 0d \"b\" 1a",
                          "ff fe e9 00 0d 00 0a 00 62 00",
                          "fe ff 00 e9 00 0a 00 62",
                          "e9 00 0a 00 62 00",
                          "ff fe 00 00 e9 00 00 00 0a 00 00 00 62 00 00 00" };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autoptr (GBytes) file = test_bytes (files[i]);
      g_autofree char *text = apsis_text_decode (file, NULL);

      assert_non_null (text);
      assert_string_equal (text, "é\nb");
    }
}

static void
a_code_page_is_not_taken_for_damage (void **state)
{
  static const char *const cases[][2] = { { "Caf\xE9", "Café" },
                                          { "\x84Gru\xDF\x93 5 \x80", "„Gruß“ 5 €" },
                                          { "\xAB\xA0"
                                            "arr\xEAt\xE9\xA0\xBB",
                                            "«\u00A0arrêté\u00A0»" },
                                          { "the rest of the heating is at 20 °C",
                                            "the rest of the heating is at 20 °C" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = apsis_text_read (test_write (test_folder (), "a.txt", cases[i][0], -1), NULL);

      assert_non_null (text);
      assert_string_equal (text, cases[i][1]);
    }
}

static void
a_stray_byte_is_refused_with_its_line (void **state)
{
  static const char *const cases[][2] = { { "c2 b0 \"C\" 0d 0a 0a e9 0a", "line 3: The byte 0xE9" },
                                          { "e9 0a c2 b0 \"C\"", "line 1: The byte 0xE9" },
                                          { "ef bb bf \"a\" 0d \"b\" e9", "line 2: The byte 0xE9" },
                                          { "d0 96 0a \"b\" c3", "line 2: The byte 0xC3" },
                                          { "\"a\" 0a e9 \" \" 81", "line 2: The byte 0x81" },
                                          { "ff fe 61 00 0a 00 01 d8 61 00", "line 2: The byte 0x01" },
                                          { "ff fe 61 00 0a 00 62", "line 2: The byte 0x62" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) file = test_bytes (cases[i][0]);
      g_autoptr (GError) error = NULL;

      assert_null (apsis_text_decode (file, &error));
      assert_error_says (error, cases[i][1]);
    }
}

static void
a_binary_file_is_not_text (void **state)
{
  g_autoptr (GError) error = NULL;

  assert_null (apsis_text_read (test_write (test_folder (), "a.bin", "\xFE\x58\xFE\x79\0\0", 6), &error));
  assert_error_says (error, "a.bin: This is not a text file");
}

static void
numbers_are_read_as_people_type_them (void **state)
{
  g_autofree char *tenth = apsis_number_format (0.1);
  g_autofree char *sum = apsis_number_format (0.1 + 0.2);
  double number;

  assert_true (apsis_number_parse (" 1,5 ", &number) && number == 1.5);
  assert_true (apsis_number_parse ("−2.25", &number) && number == -2.25);
  assert_false (apsis_number_parse ("1.234,5", &number));
  assert_false (apsis_number_parse ("inf", &number));
  assert_false (apsis_number_parse ("", &number));
  assert_string_equal (tenth, "0.1");
  assert_string_equal (sum, "0.30000000000000004");
}

static void
any_name_gives_an_identifier (void **state)
{
  const char *pairs[][2] = {
    { "Boiler Temp.", "boiler_temp" }, { "Öl-Druck", "ol_druck" }, { "2nd", "n2nd" }, { "*/", "n" }, { "温", "u6e29" }
  };
  g_autoptr (GHashTable) taken = apsis_string_set_new ();
  g_autofree char *first = apsis_text_claim (taken, "Home");
  g_autofree char *second = apsis_text_claim (taken, "home");

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autofree char *identifier = apsis_text_identifier (pairs[i][0]);

      assert_string_equal (identifier, pairs[i][1]);
    }
  assert_string_equal (first, "Home");
  assert_string_equal (second, "home_2");
}

static void
reading_has_a_limit_and_names_the_file (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (GError) error = NULL;

  assert_null (apsis_file_read (test_write (folder, "big", "12345", 5), 4, &error));
  assert_error_says (error, "big” is larger than the limit");
  g_clear_error (&error);
  assert_null (apsis_file_read (test_path (folder, "none"), 4, &error));
  assert_true (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND));
  g_clear_error (&error);
  assert_null (apsis_file_read (folder, 1 << 20, &error));
  assert_error_says (error, folder);
}

static void
writing_keeps_links_and_permissions (void **state)
{
  const char *folder = test_folder (), *real = test_write (folder, "real", "old", -1),
             *link = test_path (folder, "link");
  g_autoptr (GBytes) contents = NULL;
  g_autoptr (GError) error = NULL;
  struct stat status;

  assert_int_equal (g_chmod (real, 0600), 0);
  assert_int_equal (symlink ("real", link), 0);
  assert_true (apsis_file_write_text (link, "new", NULL));
  contents = test_read (folder, "real");
  assert_bytes (contents, "\"new\"");
  assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  assert_int_equal (stat (real, &status), 0);
  assert_int_equal (status.st_mode & 0777, 0600);
  assert_false (apsis_file_write_text (test_path (folder, "no/file"), "", &error));
  assert_error_says (error, "no/file");
}

static void
a_path_from_windows_is_found (void **state)
{
  const char *folder = test_folder (), *path = test_write (folder, "Assets/Cafe\xCC\x81.PNG", "", 0);
  g_autofree char *found = apsis_file_resolve (folder, "assets\\café.png");
  g_autofree char *missing = apsis_file_resolve (folder, "assets/other.png");
  g_autofree char *stem = apsis_file_stem ("a.b/logo.old.png");

  assert_string_equal (found, path);
  assert_string_equal (missing, test_path (folder, "assets/other.png"));
  assert_string_equal (stem, "logo.old");
  assert_true (apsis_file_has_extension (path, "png"));
}

static void
removing_a_folder_does_not_follow_links (void **state)
{
  const char *folder = test_folder (), *kept = test_write (folder, "outside/kept", "", 0);

  test_write (folder, "inside/a/b", "", 0);
  assert_int_equal (symlink ("../outside", test_path (folder, "inside/link")), 0);
  assert_true (apsis_folder_remove (test_path (folder, "inside"), NULL));
  assert_false (g_file_test (test_path (folder, "inside"), G_FILE_TEST_EXISTS));
  assert_true (g_file_test (kept, G_FILE_TEST_EXISTS));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_reader_stays_overrun),
    cmocka_unit_test (numbers_are_written_in_either_order),
    cmocka_unit_test (the_checksum_is_xmodems),
    cmocka_unit_test (text_is_read_however_it_was_saved),
    cmocka_unit_test (a_code_page_is_not_taken_for_damage),
    cmocka_unit_test (a_stray_byte_is_refused_with_its_line),
    cmocka_unit_test (a_binary_file_is_not_text),
    cmocka_unit_test (numbers_are_read_as_people_type_them),
    cmocka_unit_test (any_name_gives_an_identifier),
    cmocka_unit_test (reading_has_a_limit_and_names_the_file),
    cmocka_unit_test (writing_keeps_links_and_permissions),
    cmocka_unit_test (a_path_from_windows_is_found),
    cmocka_unit_test (removing_a_folder_does_not_follow_links),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
