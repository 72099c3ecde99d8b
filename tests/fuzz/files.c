/* Fuzz targets for the displays' own files, and for model files. What is read must be written and read again alike. */
#include "base/files.h"
#include "base/text.h"
#include "formats/bitmap.h"
#include "formats/font.h"
#include "formats/gtt-files.h"
#include "formats/image.h"
#include "fuzz.h"
#include "protocol/command-set.h"
#include "target/model-file.h"

static void
fuzz_font (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisFont) font = apsis_font_decode (input, &error);
  g_autoptr (GBytes) written = font != NULL ? apsis_font_encode (font, NULL) : NULL;
  g_autoptr (ApsisFont) again = written != NULL ? apsis_font_decode (written, NULL) : NULL;

  fuzz_check_outcome (font, &error);
  g_assert_true ((written == NULL) == (again == NULL));
  for (guint code = 0; again != NULL && code < 256; code++)
    g_assert_true (font->glyphs[code] == NULL
                   || (again->glyphs[code] != NULL && apsis_surface_equal (font->glyphs[code], again->glyphs[code])));
}

static void
seed_font (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, test_bytes ("05 07 48 49 00 0a 05 00 0f 03 8c 63 f8 c6 20 e9 24 b8"));
  g_ptr_array_add (seeds, apsis_font_encode (apsis_font_builtin (), NULL));
}

static void
fuzz_bitmap (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisSurface) bitmap = apsis_bitmap_decode (input, &error);
  g_autoptr (GBytes) written = bitmap != NULL ? apsis_bitmap_encode (bitmap, NULL) : NULL;
  g_autoptr (ApsisSurface) again = written != NULL ? apsis_bitmap_decode (written, NULL) : NULL;

  fuzz_check_outcome (bitmap, &error);
  g_assert_true (written == NULL || (again != NULL && apsis_surface_equal (bitmap, again)));
}

static void
seed_bitmap (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, test_bytes ("05 04 50 22 e0"));
}

static void
fuzz_nine_slice (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  ApsisSlices slices;
  g_autoptr (ApsisSurface) surface = apsis_nine_slice_decode (input, &slices, &error);
  ApsisGttNineSlice *file;

  fuzz_check_outcome (surface, &error);
  if (surface != NULL)
    {
      apsis_surface_unref (apsis_nine_slice_resize (surface, &slices, 3, 40));
      g_bytes_unref (apsis_nine_slice_encode (surface, &slices, NULL));
    }
  file = apsis_gtt_nine_slice_decode (input, &error);
  fuzz_check_outcome (file, &error);
  if (file != NULL)
    {
      g_bytes_unref (apsis_gtt_nine_slice_encode (file));
      apsis_gtt_nine_slice_free (file);
    }
}

static void
seed_nine_slice (GPtrArray *seeds)
{
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_MONO, 8, 8);

  g_ptr_array_add (
      seeds, apsis_nine_slice_encode (surface, &(ApsisSlices){ .top = 2, .bottom = 2, .left = 3, .right = 1 }, NULL));
  g_ptr_array_add (
      seeds, apsis_bytes_from_text ("BITMAP \\a.bmp\r\nTOP 1\nBOTTOM 2\nLEFT 3\nRIGHT 4\nVSCALE\nHSCALE\nTRANS-G 255"));
}

static void
fuzz_animation (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) frames = apsis_animation_decode (input, &error);
  g_autoptr (GArray) lines = NULL;

  fuzz_check_outcome (frames, &error);
  if (frames != NULL)
    g_bytes_unref (apsis_animation_encode (frames, NULL));
  lines = apsis_gtt_animation_decode (input, &error);
  fuzz_check_outcome (lines, &error);
  if (lines != NULL)
    g_bytes_unref (apsis_gtt_animation_encode (lines));
}

static void
seed_animation (GPtrArray *seeds)
{
  g_autoptr (GArray) frames = apsis_frames_new ();

  for (int i = 0; i < 3; i++)
    g_array_append_vals (
        frames, &(ApsisFrame){ .surface = apsis_surface_new (APSIS_FORMAT_MONO, 5, 4), .milliseconds = 200 }, 1);
  g_ptr_array_add (seeds, apsis_animation_encode (frames, NULL));
  g_ptr_array_add (seeds, apsis_bytes_from_text ("20 \\logo\\1.bmp\r\n500 logo/2.jpg"));
}

static void
fuzz_regions (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) regions = apsis_gtt_regions_decode (input, &error);

  fuzz_check_outcome (regions, &error);
}

static void
seed_regions (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_bytes_from_text ("1 24 77 100 41 1 17\r\n2 -3 0 9 9 2 18"));
}

static void
fuzz_image (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) settings = NULL;
  g_autoptr (ApsisStorage) files = apsis_image_decode (input, &settings, &error);
  g_autoptr (GBytes) written = files != NULL ? apsis_image_encode (files, settings, NULL) : NULL;
  g_autoptr (ApsisStorage) again = written != NULL ? apsis_image_decode (written, NULL, NULL) : NULL;

  fuzz_check_outcome (files, &error);
  g_assert_true (written == NULL
                 || (again != NULL && apsis_storage_count (again) == apsis_storage_count (files)
                     && apsis_storage_size (again) == apsis_storage_size (files)));
}

static void
seed_image (GPtrArray *seeds)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (GBytes) font = apsis_font_encode (apsis_font_builtin (), NULL);
  g_autoptr (GBytes) bitmap = test_bytes ("05 04 50 22 e0");

  apsis_storage_put (files, "font-1.bin", font);
  apsis_storage_put (files, "bitmap-2.bin", bitmap);
  g_ptr_array_add (seeds, apsis_image_encode (files, NULL, NULL));
  g_ptr_array_add (seeds, apsis_image_encode_virtual (files, 4096));
}

static void
fuzz_model (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = apsis_text_decode (input, NULL);
  g_autoptr (GPtrArray) models = apsis_model_file_parse (text != NULL ? text : "", "fuzzed.model", &error);

  fuzz_check_outcome (models, &error);
  for (guint i = 0; models != NULL && i < models->len; i++)
    apsis_model_check_overrides (models->pdata[i], NULL);
}

static void
seed_model (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_resource ("models/GLK19264-7T-1U.model"));
  g_ptr_array_add (seeds, apsis_resource ("models/GLT240128.model"));
  g_ptr_array_add (seeds, apsis_resource ("models/GTT43A.model"));
}

const FuzzTarget fuzz_file_targets[] = {
  { .name = "font", .run = fuzz_font, .seed = seed_font },
  { .name = "bitmap", .run = fuzz_bitmap, .seed = seed_bitmap },
  { .name = "nine-slice", .run = fuzz_nine_slice, .seed = seed_nine_slice },
  { .name = "animation", .run = fuzz_animation, .seed = seed_animation },
  { .name = "regions", .run = fuzz_regions, .seed = seed_regions },
  { .name = "image", .run = fuzz_image, .seed = seed_image },
  { .name = "model", .run = fuzz_model, .seed = seed_model },
  { 0 },
};
