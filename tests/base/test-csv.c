/* CSV files as people save them. */
#include "support/support.h"

#include "base/csv.h"

#define CLEAN "temp|level / 61.5|40 / -3|1200"

static const char *const wanted[] = { "temp", "level", NULL };

static void
expect (const char *text, const char *const *hints, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisCsv) csv = apsis_csv_parse (text, hints, &error);
  g_autoptr (GString) got = g_string_new (NULL);

  assert_no_error (error);
  for (guint i = 0; i <= csv->rows->len; i++)
    {
      g_autofree char *row = g_strjoinv ("|", i == 0 ? csv->names : csv->rows->pdata[i - 1]);

      g_string_append_printf (got, "%s%s", i > 0 ? " / " : "", row);
    }
  assert_string_equal (got->str, expected);
}

static void
variants_read_like_a_clean_file (void **state)
{
  static const char *const variants[] = {
    "temp,level\n61.5,40\n-3,1200\n",
    "temp;level\n61,5;40\n-3;1200",
    "temp;level\n61,5;40\n−3;1.200\n",
    "temp\tlevel\n61,5\t40\n-3\t1 200\n",
    "temp,level\n61.5,40\n-3,\"1,200\"\n",
    "\"temp\", \"level\"\n\"61,5\", 40 \n-3,1200\n",
    "sep=;\ntemp;level;\n61.5;40;\n-3;1'200;\n",
    "Boiler log\n\ntemp,level\n\n61.5,40\n,\n-3,1200\n\n",
    "temp,level\n°C,%\n６１．５,40\n(3),1200\n",
    "Boiler log;\n;\ntemp;level\n61,5;40\n-3;1200\n",
    "# made by a logger, v2\ntemp,level\n61.5,40\n-3,1200\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (variants); i++)
    {
      expect (variants[i], wanted, CLEAN);
      expect (variants[i], NULL, CLEAN);
    }
  expect ("Boiler log, week 3\ntemp,level\n61.5,40\n-3,1200\n", wanted, CLEAN);
}

static void
other_shapes (void **state)
{
  expect ("Log\ntemp\n61,5\n62\n", NULL, "temp / 61.5 / 62");
  expect ("1,2\n3\n", NULL, "Column 1|Column 2 / 1|2 / 3|");
  expect ("temp,note\n1,a\tb\n2,c\n", NULL, "temp|note / 1|a\tb / 2|c");
  expect ("time,temp\n10:00,5\n10:01,7\nTotal:,12\nMittelwert,6\n", NULL, "time|temp / 10:00|5 / 10:01|7");
  expect ("fan,temp\nmin,5\nmax,7\n", NULL, "fan|temp / min|5 / max|7");
  expect ("pipe,temp\n5\" steel,1\n6\" steel,2\n", NULL, "pipe|temp / 5\" steel|1 / 6\" steel|2");
  expect ("# a 5\" pipe,\"\ntemp,note\n1e3,\"a\n# b\"\n2-,10²", NULL, "temp|note / 1e3|a\n# b / -2|10²");
  expect (",temp\n0,5\n", NULL, "Column 1|temp / 0|5");
  expect ("state,note\non,\"a \"\"b\"\",\nc\"\n", NULL, "state|note / on|a \"b\",\nc");
  expect ("day;temp\n01.02.2024;1,250\n", NULL, "day|temp / 01.02.2024|1.250");
}

static void
a_file_from_windows (void **state)
{
  static const char utf16[] = "\xFF\xFET\0e\0m\0p\0 \0(\0\xB0\0C\0)\0\r\0\n\0"
                              "7\0,\0"
                              "5\0\r\0\n\0";
  g_autoptr (ApsisCsv) csv =
      apsis_csv_read (test_write (test_folder (), "log.csv", utf16, sizeof utf16 - 1), wanted, NULL);

  assert_int_equal (apsis_csv_find (csv, "temp"), 0);
  assert_int_equal (apsis_csv_find (csv, "level"), -1);
  assert_string_equal (((GStrv) csv->rows->pdata[0])[0], "7.5");
  assert_int_equal (g_array_index (csv->lines, guint, 0), 2);
}

static void
doubt_and_damage_name_the_line (void **state)
{
  static const char *const cases[][2] = {
    { "temp,level\n1,2\n\n3,\"1,234\"\n", "bad.csv: Line 4: the comma in “1,234” could mark decimals or thousands" },
    { "temp,level\n1,\"2\n3,4\n", "Line 2: a quotation mark is never closed" },
    { "\"temp\";\"pipe\"\n1;2\n1;\"5\" steel\n2;\"6\"\n", "Line 3: a quotation mark is never closed, or text follows" },
    { "temp,level\n61,5,40\n", "Line 2 has more values than the header" },
    { "temp,level\n", "no rows of values" },
    { "", "no rows of values" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (apsis_csv_read (test_write (test_folder (), "bad.csv", cases[i][0], -1), wanted, &error));
      assert_error_says (error, cases[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (variants_read_like_a_clean_file),
                                      cmocka_unit_test (other_shapes), cmocka_unit_test (a_file_from_windows),
                                      cmocka_unit_test (doubt_and_damage_name_the_line) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
