/* Fuzz targets for the files that people bring: fonts, pictures and projects. */
#include "base/bytes.h"
#include "base/files.h"
#include "compiler/assets/assets.h"
#include "fuzz.h"

/* One folder for the whole run, as some readers take a path. */
static const char *
scratch (void)
{
  static const char *folder;

  if (folder == NULL)
    folder = test_folder ();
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
  g_autoptr (GPtrArray) frames = apsis_picture_decode_frames (input, 0, 0, NULL, &error);

  fuzz_check_outcome (frames, &error);
  g_assert_true (frames == NULL || frames->len > 0);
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
}

const FuzzTarget fuzz_document_targets[] = {
  { .name = "mgf", .run = fuzz_mgf, .seed = seed_mgf },
  { .name = "picture", .run = fuzz_picture, .seed = seed_picture },
  { 0 },
};
