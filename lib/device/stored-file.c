/* Showing a file that came from a display. */
#include "device/stored-file.h"

#include "base/files.h"
#include "base/text.h"
#include "formats/bitmap.h"
#include "formats/flash.h"
#include "formats/font.h"
#include "graphics/picture.h"
#include "protocol/script/script.h"
#include "target/quirks.h"

#define SHEET_COLUMNS 16

static ApsisSurface *
draw_glyphs (GBytes *contents)
{
  g_autoptr (ApsisFont) font = apsis_font_decode (contents, NULL);
  ApsisSurface *sheet;
  int width = 1, count = 0;

  if (font == NULL)
    return NULL;
  for (guint code = font->first; code <= font->last; code++, count++)
    if (font->glyphs[code] != NULL)
      width = MAX (width, font->glyphs[code]->width + 1);
  sheet = apsis_surface_new (APSIS_FORMAT_MONO, SHEET_COLUMNS * width,
                             (count + SHEET_COLUMNS - 1) / SHEET_COLUMNS * (font->height + 1));
  for (int i = 0; i < count; i++)
    if (font->glyphs[font->first + i] != NULL)
      apsis_surface_stamp (sheet, i % SHEET_COLUMNS * width, i / SHEET_COLUMNS * (font->height + 1),
                           font->glyphs[font->first + i], 1);
  return sheet;
}

ApsisSurface *
apsis_stored_file_preview (const ApsisTarget *target, const char *name, GBytes *contents)
{
  g_autoptr (ApsisPicture) picture = NULL;
  g_autoptr (GArray) frames = NULL;
  g_autoptr (GBytes) usual = NULL;
  ApsisFileType type;
  ApsisSlices slices;
  guint id;

  if (apsis_target_can (target, APSIS_CAN_CARD))
    {
      picture = apsis_picture_recognise (contents) ? apsis_picture_decode (contents, NULL) : NULL;
      return picture != NULL ? apsis_picture_to_rgb565 (picture) : NULL;
    }
  if (!apsis_file_name_parse (name, &type, &id) || type == APSIS_FILE_SCRIPT)
    return NULL;
  if (type == APSIS_FILE_FONT)
    return draw_glyphs (contents);
  if (type == APSIS_FILE_NINE_SLICE || type == APSIS_FILE_NINE_SLICE_MASK)
    return apsis_nine_slice_decode (contents, &slices, NULL);
  if (type != APSIS_FILE_ANIMATION)
    return apsis_bitmap_decode (contents, NULL);
  usual = apsis_target_has_quirk (target, APSIS_QUIRK_INTERLEAVED_ANIMATION) ? apsis_animation_reorder (contents, FALSE)
                                                                             : g_bytes_ref (contents);
  frames = apsis_animation_decode (usual, NULL);
  return frames != NULL && frames->len > 0 ? apsis_surface_ref (g_array_index (frames, ApsisFrame, 0).surface) : NULL;
}

char *
apsis_stored_file_text (const ApsisTarget *target, const char *name, GBytes *contents)
{
  gboolean card = apsis_target_can (target, APSIS_CAN_CARD);
  ApsisFileType type;
  guint id;

  if (card ? apsis_file_has_extension (name, "bin") || g_ascii_strcasecmp (name, "AUTOEXEC") == 0
           : apsis_file_name_parse (name, &type, &id) && type == APSIS_FILE_SCRIPT)
    return apsis_script_disassemble (apsis_command_set (target), contents);
  return card && apsis_file_has_extension (name, "txt") ? apsis_text_decode (contents, NULL) : NULL;
}
