/* Reading PNG files. Their gamma is ignored, so that every way to save one picture gives the same pixels. */
#include "graphics/picture-png.h"

#include "graphics/picture-files.h"

#include <png.h>

typedef struct
{
  ApsisReader reader;
  ApsisPicture *picture;
  GError *error;
} Decoding;

static void
on_error (png_structp png, png_const_charp message)
{
  Decoding *decoding = png_get_error_ptr (png);

  if (decoding->reader.overrun)
    apsis_picture_fail_cut ("PNG", &decoding->error);
  else
    apsis_picture_fail_damaged ("PNG", message, &decoding->error);
  png_longjmp (png, 1);
}

static void
on_warning (png_structp png, png_const_charp message)
{ /* What libpng can read past is no concern of the user's. */
}

static void
on_read (png_structp png, png_bytep out, png_size_t size)
{
  const guint8 *data = apsis_reader_take (&((Decoding *) png_get_io_ptr (png))->reader, size);

  if (data == NULL)
    png_error (png, "");
  memcpy (out, data, size);
}

static void
decode (png_structp png, png_infop info, Decoding *decoding)
{
  int passes;

  if (setjmp (png_jmpbuf (png)))
    return;
  png_set_read_fn (png, decoding, on_read);
  png_set_user_limits (png, G_MAXINT32, G_MAXINT32);
  png_read_info (png, info);
  if (!apsis_picture_check_size (png_get_image_width (png, info), png_get_image_height (png, info), &decoding->error))
    return;
  png_set_expand (png);
  png_set_scale_16 (png);
  png_set_gray_to_rgb (png);
  png_set_add_alpha (png, 255, PNG_FILLER_AFTER);
  passes = png_set_interlace_handling (png);
  png_read_update_info (png, info);
  decoding->picture = apsis_picture_new ((int) png_get_image_width (png, info), (int) png_get_image_height (png, info));
  while (passes-- > 0)
    for (int y = 0; y < decoding->picture->height; y++)
      png_read_row (png, apsis_picture_at (decoding->picture, 0, y), NULL);
}

ApsisPicture *
apsis_picture_decode_png (GBytes *file, GError **error)
{
  Decoding decoding = { .reader = apsis_reader_for_bytes (file) };
  png_structp png = png_create_read_struct (PNG_LIBPNG_VER_STRING, &decoding, on_error, on_warning);
  png_infop info = png_create_info_struct (png);

  decode (png, info, &decoding);
  png_destroy_read_struct (&png, &info, NULL);
  if (decoding.error == NULL)
    return decoding.picture;
  apsis_picture_unref (decoding.picture);
  g_propagate_error (error, decoding.error);
  return NULL;
}
