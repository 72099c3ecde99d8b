/* Reading GIF files through giflib, and laying each frame on the one before it. */
#include "graphics/picture-gif.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "graphics/picture-files.h"

#include <gif_lib.h>

#define MAX_FRAMES 255

typedef struct
{
  ApsisReader reader;
  GifFileType *gif;
  int failure;                  /* giflib's code */
  GraphicsControlBlock control; /* for the frame that comes next */
} Decoding;

static void
decoding_clear (Decoding *self)
{
  if (self->gif != NULL)
    DGifCloseFile (self->gif, NULL);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Decoding, decoding_clear)

static int
on_read (GifFileType *gif, GifByteType *buffer, int size)
{
  const guint8 *data = apsis_reader_take (gif->UserData, size);

  if (data != NULL)
    memcpy (buffer, data, size);
  return data != NULL ? size : 0;
}

static gboolean
fail (const Decoding *self, GError **error)
{
  const char *detail = GifErrorString (self->gif != NULL ? self->gif->Error : self->failure);

  return self->reader.overrun ? apsis_picture_fail_cut ("GIF", error)
                              : apsis_picture_fail_damaged (
                                  "GIF", detail != NULL ? detail : GifErrorString (D_GIF_ERR_IMAGE_DEFECT), error);
}

static gboolean
begin (Decoding *self, GBytes *file, GError **error)
{
  self->reader = apsis_reader_for_bytes (file);
  self->gif = DGifOpen (&self->reader, on_read, &self->failure);
  return self->gif != NULL || fail (self, error);
}

static gboolean
read_extension (Decoding *self)
{
  GifByteType *block;
  int code, good = DGifGetExtension (self->gif, &code, &block);

  if (good && code == GRAPHICS_EXT_FUNC_CODE && block != NULL)
    DGifExtensionToGCB (block[0], block + 1, &self->control);
  while (good && block != NULL)
    good = DGifGetExtensionNext (self->gif, &block);
  return good;
}

/* Reads up to the next frame's pixels. Like other programs, it passes over stray bytes between blocks. */
static gboolean
find_frame (Decoding *self, gboolean *found, GError **error)
{
  GifRecordType type = UNDEFINED_RECORD_TYPE;

  self->control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
  while (type != IMAGE_DESC_RECORD_TYPE && type != TERMINATE_RECORD_TYPE)
    if (DGifGetRecordType (self->gif, &type) ? type == EXTENSION_RECORD_TYPE && !read_extension (self)
                                             : self->reader.overrun)
      return fail (self, error);
  self->gif->Error = 0;
  *found = type == IMAGE_DESC_RECORD_TYPE;
  return !*found || DGifGetImageHeader (self->gif) || fail (self, error);
}

static ApsisRect
frame_place (const GifFileType *gif)
{
  return apsis_rect (gif->Image.Left, gif->Image.Top, gif->Image.Width, gif->Image.Height);
}

/* Counts the frames without unpacking them, so that a small file cannot ask for much memory. The canvas grows to hold
 * every frame. */
static gboolean
measure (GBytes *file, guint *count, ApsisRect *canvas, GError **error)
{
  g_auto (Decoding) self = { 0 };
  gboolean found;

  if (!begin (&self, file, error))
    return FALSE;
  *canvas = apsis_rect (0, 0, self.gif->SWidth, self.gif->SHeight);
  while (apsis_picture_check_size (canvas->width, canvas->height, error) && find_frame (&self, &found, error))
    {
      GifByteType *block;

      if (!found)
        return *count > 0 || apsis_picture_fail_cut ("GIF", error);
      if (apsis_rect_is_empty (frame_place (self.gif)))
        return fail (&self, error);
      *canvas = apsis_rect_union (*canvas, frame_place (self.gif));
      ++*count;
      do
        if (!DGifGetCodeNext (self.gif, &block))
          return fail (&self, error);
      while (block != NULL);
    }
  return FALSE;
}

static gboolean
draw_frame (Decoding *self, ApsisPicture *picture, GError **error)
{
  static const int starts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };
  const GifImageDesc *image = &self->gif->Image;
  const ColorMapObject *palette = image->ColorMap != NULL ? image->ColorMap : self->gif->SColorMap;
  g_autofree GifPixelType *row = g_malloc0 (image->Width);

  if (palette == NULL)
    return apsis_picture_fail_damaged ("GIF", GifErrorString (D_GIF_ERR_NO_COLOR_MAP), error);
  for (int pass = 0; pass < (image->Interlace ? 4 : 1); pass++)
    for (int y = starts[pass]; y < image->Height; y += image->Interlace ? steps[pass] : 1)
      {
        if (!DGifGetLine (self->gif, row, image->Width))
          return fail (self, error);
        for (int x = 0; x < image->Width; x++)
          if (row[x] != self->control.TransparentColor && row[x] < palette->ColorCount)
            {
              const GifColorType *colour = &palette->Colors[row[x]];

              apsis_picture_put (apsis_picture_at (picture, image->Left + x, image->Top + y),
                                 colour->Red << 16 | colour->Green << 8 | colour->Blue, 255);
            }
      }
  return TRUE;
}

/* Leaves on @beneath what the frame after @frame is drawn on. */
static void
dispose_frame (const Decoding *self, const ApsisPicture *frame, ApsisPicture *beneath)
{
  ApsisRect place = frame_place (self->gif);

  for (int y = place.y; y < place.y + place.height; y++)
    if (self->control.DisposalMode == DISPOSE_BACKGROUND)
      memset (apsis_picture_at (beneath, place.x, y), 0, (gsize) 4 * place.width);
    else if (self->control.DisposalMode != DISPOSE_PREVIOUS)
      memcpy (apsis_picture_at (beneath, place.x, y), apsis_picture_at (frame, place.x, y), (gsize) 4 * place.width);
}

GPtrArray *
apsis_picture_decode_gif (GBytes *file, GArray *times, GError **error)
{
  g_autoptr (GPtrArray) frames = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_picture_unref);
  g_auto (Decoding) self = { 0 };
  g_autoptr (ApsisPicture) beneath = NULL;
  ApsisRect canvas = { 0 };
  guint count = 0;
  gboolean found;

  if (!measure (file, &count, &canvas, error) || !begin (&self, file, error))
    return NULL;
  count = times != NULL ? count : 1;
  if (count > MAX_FRAMES || (gint64) count * canvas.width * canvas.height > APSIS_MAX_PICTURE_PIXELS)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("The animation has %u frames; the limits are 255 frames and 64 million pixels in all."),
                            count);
  beneath = count > 1 ? apsis_picture_new (canvas.width, canvas.height) : NULL;
  while (frames->len < count)
    {
      ApsisPicture *frame = apsis_picture_new (canvas.width, canvas.height);
      guint time;

      g_ptr_array_add (frames, frame);
      if (beneath != NULL)
        memcpy (frame->rgba, beneath->rgba, (gsize) 4 * canvas.width * canvas.height);
      if (!find_frame (&self, &found, error))
        return NULL;
      /* Damage can make unpacking end a frame at another byte than skipping it did. */
      if (!found || !apsis_rect_covers (canvas, frame_place (self.gif)) || apsis_rect_is_empty (frame_place (self.gif)))
        {
          fail (&self, error);
          return NULL;
        }
      if (!draw_frame (&self, frame, error))
        return NULL;
      if (beneath != NULL)
        dispose_frame (&self, frame, beneath);
      /* As in browsers, no time at all is a tenth of a second. */
      time = count == 1 ? 0 : self.control.DelayTime == 0 ? 100 : MAX (20, 10 * self.control.DelayTime);
      if (times != NULL)
        g_array_append_val (times, time);
    }
  return g_steal_pointer (&frames);
}
