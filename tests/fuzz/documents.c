/* Fuzz targets for the files that people bring: fonts, pictures and projects. */
#include "assets/assets.h"
#include "base/bytes.h"
#include "base/csv.h"
#include "base/files.h"
#include "base/text.h"
#include "bundle/preview.h"
#include "compiler/compiler.h"
#include "editing/layout.h"
#include "fuzz.h"
#include "host/scenario.h"
#include "import/import.h"
#include "project/json.h"

/* One folder for the whole run, as some readers take a path. */
static const char *
scratch (void)
{
  static const char *folder;

  if (folder == NULL)
    {
      g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_RGB565, 4, 2);
      g_autoptr (GBytes) picture = apsis_surface_encode_png (surface);

      folder = test_folder ();
      test_write (folder, "Assets/Images/Two Colours.png", g_bytes_get_data (picture, NULL),
                  (gssize) g_bytes_get_size (picture));
      test_write (folder, "Assets/Scripts/hello.txt", "Echo(1);", -1);
      test_write (folder, "Assets/Scripts/broken.txt", "Fly(", -1);
    }
  return folder;
}

static char *
write_scratch (const char *name, GBytes *contents)
{
  char *path = g_build_filename (scratch (), name, NULL);
  gsize size;
  const char *data = g_bytes_get_data (contents, &size);

  g_assert_true (
      g_file_set_contents_full (path, size > 0 ? data : "", (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return path;
}

/* A header of 25 bytes; then the width and height of the pictures for two codes. */
static void
fuzz_mgf (GBytes *input)
{
  ApsisReader reader = apsis_reader_for_bytes (input);
  g_autoptr (GBytes) header = g_bytes_new_from_bytes (input, 0, MIN (reader.size, 25));
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) node = apsis_node_new (&apsis_font_kind);
  g_autofree char *folder = g_build_filename (scratch (), "glyphs", NULL);
  g_autoptr (ApsisCodedFont) font = NULL;
  g_autoptr (GError) error = NULL;

  apsis_folder_make (folder, NULL);
  g_free (write_scratch ("font.mgf", header));
  apsis_reader_seek (&reader, g_bytes_get_size (header));
  for (int i = 0; i < 2; i++)
    {
      int width = 2 * apsis_reader_u8 (&reader), height = apsis_reader_u8 (&reader);
      g_autoptr (ApsisSurface) glyph = apsis_surface_new (APSIS_FORMAT_RGB565, width, height);
      g_autoptr (GBytes) file = apsis_surface_encode_bmp (glyph);

      g_free (write_scratch (i == 0 ? "glyphs/65.bmp" : "glyphs/254.BMP", file));
    }
  apsis_node_set_text (&node, "file", "font.mgf");
  apsis_assets_begin (assets, NULL, scratch ());
  font = apsis_assets_get_font (assets, node, "Aþ", &error);
  fuzz_check_outcome (font, &error);
}

static void
seed_mgf (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, test_bytes ("06 \"glyphs\" 00*14 07 05 20 ff 03 07 02 09"));
}

static void
fuzz_picture (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) frames = apsis_picture_decode_frames (input, 0, 0, times, &error);

  fuzz_check_outcome (frames, &error);
  g_assert_true (frames == NULL || (frames->len > 0 && frames->len == times->len));
}

static void
seed_picture (GPtrArray *seeds)
{
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_RGB565, 3, 2);

  g_ptr_array_add (seeds, apsis_surface_encode_png (surface));
  g_ptr_array_add (seeds, apsis_surface_encode_bmp (surface));
  g_ptr_array_add (
      seeds,
      test_bytes (
          "\"GIF89a\" 01 00 01 00 80 00 00 00 00 ff 00 00 00 21 f9 04 00 0a 00 00 00 2c 00 00 00 00 01 00 01 00 00 02 02 44 01 00 3b"));
  g_ptr_array_add (seeds, test_bytes ("\"GIF89a\" 02 00 01 00 80 00 00 00 00 ff 00 00 00 "
                                      "21 f9 04 0c 0a 00 00 00 2c 00 00 00 00 01 00 01 00 00 02 02 44 01 00 "
                                      "21 f9 04 09 0a 00 01 00 2c 01 00 00 00 01 00 01 00 00 02 02 44 01 00 3b"));
}

static void
check_saving (const ApsisNode *project)
{
  g_autofree char *text = apsis_project_print (project);
  g_autoptr (GBytes) file = apsis_bytes_from_text (text);
  g_autoptr (ApsisNode) again = apsis_project_parse (apsis_project_kind (), file, NULL);

  g_assert_true (again != NULL && apsis_node_equal (project, again));
}

static void
fuzz_project (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) project = apsis_project_parse (apsis_project_kind (), input, &error);

  fuzz_check_outcome (project, &error);
  if (project != NULL)
    check_saving (project);
}

/* One for each kind of widget on each kind of display. */
static void
seed_project (GPtrArray *seeds)
{
  static const char *const models[] = { "GLT240128", "GLK12232-25-SM", "GTT38A" };

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    for (const ApsisKind *const *kind = apsis_widget_family.kinds; *kind != NULL; kind++)
      {
        ApsisTarget target = test_target (models[i], NULL);
        g_autoptr (ApsisNode) project = apsis_project_new ("p", &target);
        g_autoptr (ApsisNode) widget = apsis_widget_new (*kind, project, &target, 3, 2);
        g_autofree char *json = apsis_node_print (&apsis_widget_family, widget);
        g_autofree char *text = g_strdup_printf (
            "{\"apsis\":1,\"display\":{\"model\":\"%s\"},\"fonts\":[{\"name\":\"f\",\"characters\":\"48-57\"}],"
            "\"images\":[{\"name\":\"i\",\"file\":\"a\",\"width\":9}],\"scripts\":[{\"name\":\"s\",\"source\":\"ClearScreen();\"}],"
            "\"screens\":[{\"name\":\"a\",\"on-enter\":[{\"run\":\"s\"}],\"widgets\":[%s]},"
            "{\"name\":\"b\",\"background-screen\":\"a\",\"widgets\":[{\"type\":\"button\",\"image\":\"i\",\"font\":\"f\",\"text\":\"\\u00e9\",\"on-press\":[{\"goto\":\"a\"}]}]}]}",
            models[i], json);

        g_ptr_array_add (seeds, apsis_bytes_from_text (text));
      }
}

/* The fuzzer makes up paths and font families, which must not lead to this machine's files. */
static void
keep_to_scratch (ApsisNode **node, gpointer data)
{
  if (apsis_node_has (*node, "file") && apsis_node_is_set (*node, "file"))
    apsis_node_set_text (node, "file", "Assets/Images/Two Colours.png");
  if (apsis_node_has (*node, "family"))
    apsis_node_set (node, "family", NULL);
}

static void
fuzz_compiler (GBytes *input)
{
  g_autoptr (ApsisNode) project = apsis_project_parse (apsis_project_kind (), input, NULL);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autoptr (GError) error = NULL;

  if (project == NULL)
    return;
  apsis_tree_map (&project, keep_to_scratch, NULL);
  bundle = apsis_compiler_run (compiler, project, scratch (), &error);
  fuzz_check_outcome (bundle, &error);
  for (guint i = 0; bundle != NULL && i < bundle->screens->len; i++)
    apsis_surface_unref (apsis_bundle_render (bundle, bundle->screens->pdata[i], TRUE));
}

static void
import_as (const char *name, GBytes *input)
{
  g_autofree char *path = write_scratch (name, input);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisImport) import = apsis_import_read (path, NULL, &error);

  fuzz_check_outcome (import, &error);
  if (import == NULL)
    return;
  check_saving (import->project);
  for (guint i = 0; i < import->notes->len; i++)
    g_assert_true (g_utf8_validate (import->notes->pdata[i], -1, NULL));
}

static void
fuzz_mts (GBytes *input)
{
  import_as ("script.mts", input);
}

static void
seed_mts (GPtrArray *seeds)
{
  g_ptr_array_add (seeds,
                   apsis_bytes_from_text ("SendNumeric 254 108 0 0\r\nSendNumeric 9,9 72\nReadByteCompare 1\nDelay 5"));
}

static void
fuzz_designer (GBytes *input)
{
  import_as ("project.xml", input);
}

/* The whole file, and a small one for each of its elements. */
static void
seed_designer (GPtrArray *seeds)
{
  g_autofree char *text = apsis_text_read (test_source ("tests/import/every-element.xml"), NULL);
  g_autoptr (GRegex) element = g_regex_new ("<(Gui\\w+) ElementName([^>]*/>|.*?</\\1>)", G_REGEX_DOTALL, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  g_ptr_array_add (seeds, apsis_bytes_from_text (text));
  for (g_regex_match (element, text, 0, &match); g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *part = g_match_info_fetch (match, 0);
      g_autofree char *small = g_strconcat ("<GTTProject><a.Screens><b><c.Children>", part,
                                            "</c.Children></b></a.Screens></GTTProject>", NULL);

      g_ptr_array_add (seeds, apsis_bytes_from_text (small));
    }
}

static void
fuzz_csv (GBytes *input)
{
  g_autofree char *text = apsis_text_decode (input, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisCsv) csv = apsis_csv_parse (text != NULL ? text : "", (const char *[]){ "temp", NULL }, &error);

  fuzz_check_outcome (csv, &error);
  for (guint i = 0; csv != NULL && i < csv->rows->len; i++)
    g_assert_true (g_strv_length (csv->rows->pdata[i]) == g_strv_length (csv->names));
  if (csv != NULL)
    g_assert_true (csv->lines->len == csv->rows->len
                   && apsis_csv_find (csv, "Temp") < (int) g_strv_length (csv->names));
}

static void
seed_csv (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_bytes_from_text ("time,temp (°C)\r\n0,\"1,234.5\"\r\n1,\"a \"\"b\"\"\nc\"\r\n"));
  g_ptr_array_add (seeds, apsis_bytes_from_text ("sep=;\nA title;;\n\ntime;temp;level\n0;1.234,5;-3e2\n1;2,5;40 %\n"));
}

/* Whatever text a step holds can be written so that it reads back the same. */
static void
fuzz_scenario (GBytes *input)
{
  g_autofree char *text = apsis_text_decode (input, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) cues = apsis_scenario_parse (text != NULL ? text : "", "a.scenario", &error);

  fuzz_check_outcome (cues, &error);
  for (guint i = 0; cues != NULL && i < cues->len; i++)
    {
      const ApsisCue *cue = cues->pdata[i];
      g_autofree char *quoted = apsis_scenario_quote (cue->text != NULL ? cue->text : "", i % 2);
      g_autofree char *line = g_strconcat ("expect a=", quoted, NULL);
      g_autoptr (ApsisCue) again = apsis_cue_parse (line, NULL);

      g_assert_true (strlen (line) > APSIS_MAX_SCENARIO_LINE
                     || g_str_equal (again->text, cue->text != NULL ? cue->text : ""));
    }
}

static void
seed_scenario (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_bytes_from_text ("set amps[1] = 2 # two\r\nset a=\"b \\\" #\"\ntap “Go”\ntap 1, 2\n"
                                                 "press key up\nrelease\nmove a\nwait 0,5\npower-cycle\nshow a\n"));
  g_ptr_array_add (seeds, apsis_bytes_from_text ("expect screen a\nexpect no text \"a\"\nexpect output=true\n"
                                                 "expect led 1 red\nexpect picture a.png\nscreenshot b.png\n"));
}

const FuzzTarget fuzz_document_targets[] = {
  { .name = "project", .run = fuzz_project, .seed = seed_project },
  { .name = "compiler", .run = fuzz_compiler, .seed = seed_project },
  { .name = "mts", .run = fuzz_mts, .seed = seed_mts },
  { .name = "designer", .run = fuzz_designer, .seed = seed_designer },
  { .name = "csv", .run = fuzz_csv, .seed = seed_csv },
  { .name = "scenario", .run = fuzz_scenario, .seed = seed_scenario },
  { .name = "mgf", .run = fuzz_mgf, .seed = seed_mgf },
  { .name = "picture", .run = fuzz_picture, .seed = seed_picture },
  { 0 },
};
