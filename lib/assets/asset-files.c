/* Writing one font or picture in a display's formats. */
#include "assets/asset-files.h"

#include "assets/coded-font.h"
#include "assets/font-file.h"
#include "assets/image-asset.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/bitmap.h"
#include "formats/gtt-files.h"

ApsisFileType
apsis_image_file_type (const ApsisImage *image)
{
  if (image->n_frames > 1)
    return APSIS_FILE_ANIMATION;
  return image->has_slices ? APSIS_FILE_NINE_SLICE : APSIS_FILE_BITMAP;
}

GBytes *
apsis_image_to_file (const ApsisImage *image, ApsisFileType type, gboolean mask, GError **error)
{
  const ApsisSurface *surface = mask ? image->frames[0].mask : image->frames[0].surface;
  g_autoptr (GArray) frames = apsis_frames_new ();

  if (type != APSIS_FILE_ANIMATION)
    return type == APSIS_FILE_NINE_SLICE ? apsis_nine_slice_encode (surface, &image->slices, error)
                                         : apsis_bitmap_encode (surface, error);
  for (guint i = 0; i < image->n_frames; i++)
    {
      ApsisFrame frame = { .surface = apsis_surface_ref (image->frames[i].surface),
                           .milliseconds = image->frames[i].milliseconds };

      g_array_append_val (frames, frame);
    }
  return apsis_animation_encode (frames, error);
}

/* Takes @contents, which is NULL after a failure. */
static gboolean
put_flash_file (ApsisStorage *files, ApsisFileType type, guint id, GBytes *contents)
{
  g_autoptr (GBytes) owned = contents;
  g_autofree char *name = apsis_file_name (type, id);

  return owned != NULL && apsis_storage_put (files, name, owned);
}

static gboolean
put_flash_image (ApsisStorage *files, const ApsisImage *image, const ApsisTarget *target, guint id, GError **error)
{
  ApsisFileType type = apsis_image_file_type (image), parsed;
  g_autofree char *name = apsis_file_name (type, 1);
  guint number;
  /* Older firmware keeps nothing but bitmaps. */
  if (!apsis_flash_parse_name (target, name, &parsed, &number, NULL))
    type = APSIS_FILE_BITMAP;
  if (!put_flash_file (files, type, id, apsis_image_to_file (image, type, FALSE, error)))
    return FALSE;
  if (image->frames[0].mask == NULL || type == APSIS_FILE_ANIMATION || !apsis_target_can (target, APSIS_CAN_MASKS))
    return TRUE;
  return put_flash_file (files, type == APSIS_FILE_BITMAP ? APSIS_FILE_BITMAP_MASK : APSIS_FILE_NINE_SLICE_MASK, id,
                         apsis_image_to_file (image, type, TRUE, error));
}

static char *
put_card_frame (ApsisStorage *files, const ApsisImage *image, guint index, const char *stem)
{
  const ApsisImageFrame *frame = &image->frames[index];
  const char *extension = frame->mask != NULL ? "png" : "bmp";
  g_autoptr (GBytes) contents =
      frame->mask != NULL ? apsis_picture_encode_png (frame->picture) : apsis_surface_encode_bmp (frame->surface);
  char *name = image->n_frames > 1 ? g_strdup_printf ("%s-%u.%s", stem, index + 1, extension)
                                   : g_strdup_printf ("%s.%s", stem, extension);

  apsis_storage_put (files, name, contents);
  return name;
}

static void
put_card_image (ApsisStorage *files, const ApsisImage *image, const char *stem)
{
  g_autoptr (GArray) frames = apsis_gtt_frames_new ();
  g_autofree char *name = g_strconcat (stem, ".txt", NULL);
  g_autoptr (GBytes) description = NULL;

  for (guint i = 0; i < image->n_frames; i++)
    {
      ApsisGttFrame frame = { .milliseconds = image->frames[i].milliseconds,
                              .bitmap = put_card_frame (files, image, i, stem) };

      g_array_append_val (frames, frame);
    }
  if (image->n_frames > 1)
    description = apsis_gtt_animation_encode (frames);
  else if (image->has_slices)
    description = apsis_gtt_nine_slice_encode (
        &(ApsisGttNineSlice){ .bitmap = g_array_index (frames, ApsisGttFrame, 0).bitmap, .slices = image->slices });
  if (description != NULL)
    apsis_storage_put (files, name, description);
}

static gboolean
put_card_font (ApsisStorage *files, ApsisAssets *assets, const ApsisNode *font, const char *used, const char *stem,
               GError **error)
{
  g_autoptr (ApsisFontFile) file = apsis_assets_get_font_file (assets, font, used != NULL ? used : "", error);
  g_autofree char *name = NULL;

  if (file == NULL)
    return FALSE;
  if (file->bytes == NULL)
    return apsis_fail (
        error, G_IO_ERROR_NOT_SUPPORTED,
        _ ("This display loads only TrueType and OpenType fonts. Fixed text in this font is drawn as a picture."));
  name = g_strconcat (stem, ".", file->extension, NULL);
  return apsis_storage_put (files, name, file->bytes);
}

ApsisStorage *
apsis_asset_make_files (ApsisAssets *assets, const ApsisNode *asset, const ApsisTarget *target, const char *used,
                        guint id, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autofree char *stem = apsis_text_identifier (apsis_node_name (asset));
  g_autoptr (ApsisCodedFont) font = NULL;
  g_autoptr (ApsisImage) image = NULL;
  gboolean card = apsis_target_can (target, APSIS_CAN_CARD), done = FALSE;

  if (apsis_node_has_role (asset, "font"))
    {
      if (card)
        done = put_card_font (files, assets, asset, used, stem, error);
      else if ((font = apsis_assets_get_font (assets, asset, used, error)) != NULL)
        done = put_flash_file (files, APSIS_FILE_FONT, id, g_bytes_ref (font->file));
    }
  else if ((image = apsis_assets_get_image (assets, asset, apsis_target_format (target), 0, 0, error)) != NULL)
    {
      if (card)
        put_card_image (files, image, stem);
      done = card || put_flash_image (files, image, target, id, error);
    }
  return done ? g_steal_pointer (&files) : NULL;
}
