/* Fuzz targets for the font and picture files that Apsis reads, or looks into, by itself. */
#include "assets/font-formats/bdf-reader.h"
#include "assets/font-formats/font-unpacking.h"
#include "assets/font-formats/psf-reader.h"
#include "base/bytes.h"
#include "fuzz.h"
#include "graphics/face.h"
#include "graphics/picture-formats.h"

/* What is written is strict, so FreeType opens it. */
static void
check_strict (GBytes *bdf)
{
  g_autoptr (ApsisFace) face = bdf != NULL ? apsis_face_new (bdf, 0, NULL) : NULL;

  g_assert_true ((bdf == NULL) == (face == NULL));
}

static void
fuzz_bdf (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) mended = apsis_bdf_mend (input, &error);

  fuzz_check_outcome (mended, &error);
  check_strict (mended);
}

static void
seed_bdf (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_bytes_from_text (
                              "STARTFONT 2.1\nFONT -a-b-c-d-e--6-60-75-75-p-40-iso10646-1\nSIZE 6 75 75 2\n"
                              "FONTBOUNDINGBOX 5 6 0 -2\nPIXEL_SIZE 6\nFONT_ASCENT 4\nCHARSET_REGISTRY \"x\"\nCHARS 1\n"
                              "STARTCHAR A\nENCODING 65\nDWIDTH 5 0\nBBX 3 2 1 0\nBITMAP\n40\nA0\nENDCHAR\nENDFONT\n"));
}

static void
fuzz_psf (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bdf = apsis_psf_to_bdf (input, &error);

  fuzz_check_outcome (bdf, &error);
  check_strict (bdf);
  apsis_font_check_native (input, NULL);
}

static void
seed_psf (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, test_bytes ("36 04 02 01 f0*256 48 00 fe ff 41 00 ff*512"));
  g_ptr_array_add (seeds, test_bytes ("72 b5 4a 86 00*4 20 00*3 01 00*3 02 00*3 02 00*3 02 00*3 03 00*3 a0 e0 40 40 "
                                      "48 ff d0 96 fe 41 cc 81 ff"));
}

static void
fuzz_picture_outline (GBytes *input)
{
  const ApsisPictureFormat *format = apsis_picture_find_format (input);
  g_autoptr (GBytes) prepared = format != NULL && format->prepare != NULL ? format->prepare (input) : NULL;
  ApsisReader reader = apsis_reader_for_bytes (input);
  gint64 width = 1, height = 1;

  g_assert_true (prepared == NULL || apsis_picture_find_format (prepared) != NULL);
  if (format != NULL && format->outline != NULL)
    format->outline (&reader, &width, &height);
}

static void
seed_picture_outline (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_bytes_from_text ("#define a_width 3\n#define a_height 1\nchar a_bits[] = { 0x05 };"));
  g_ptr_array_add (seeds, apsis_bytes_from_text ("P2 # a\n2 1 9\n0 9\n"));
  g_ptr_array_add (seeds, test_bytes ("00 00 01 00 01 00 10 10 00*6 08 00*3 16 00*3 89 \"PNG\" 00*4"));
  g_ptr_array_add (seeds, test_bytes ("\"BM\" 00*8 3a 00*3 28 00*3 01 00*3 01 00*3 01 00 18 00 00*32"));
}

const FuzzTarget fuzz_asset_targets[] = {
  { .name = "bdf", .run = fuzz_bdf, .seed = seed_bdf },
  { .name = "psf", .run = fuzz_psf, .seed = seed_psf },
  { .name = "picture-outline", .run = fuzz_picture_outline, .seed = seed_picture_outline },
  { 0 },
};
