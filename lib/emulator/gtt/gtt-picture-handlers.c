/* A virtual GTT's bitmaps, 9-slices and animations, and clearing its buffers. */
#include "emulator/gtt/gtt-picture-handlers.h"

#include "base/error.h"
#include "emulator/emulator-files.h"
#include "formats/bitmap.h"
#include "formats/gtt-files.h"
#include "graphics/picture.h"

#define MIN_FRAME_MILLISECONDS 10

static gpointer
decode_picture (GBytes *file, GError **error)
{
  g_autoptr (ApsisPicture) picture =
      apsis_picture_is_common (file)
          ? apsis_picture_decode (file, error)
          : apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This is not a PNG, BMP, GIF or JPEG picture."));

  if (picture != NULL && sizeof (ApsisPixel) * picture->width * picture->height > APSIS_GTT_BUFFER_BYTES)
    return apsis_fail_null (error, G_IO_ERROR_NO_SPACE,
                            _ ("The picture needs more than the display’s 32 MB of buffer memory."));
  return picture != NULL ? apsis_picture_to_rgb565 (picture) : NULL;
}

static gpointer
decode_nine_slice (GBytes *file, GError **error)
{
  return apsis_gtt_nine_slice_decode (file, error);
}

static gpointer
decode_animation (GBytes *file, GError **error)
{
  return apsis_gtt_animation_decode (file, error);
}

static int
failure (Gtt *self, const char *path, int damaged)
{
  return apsis_storage_get (self->base.files, path) != NULL ? damaged : APSIS_GTT_FILE_NOT_FOUND;
}

int
apsis_gtt_load_picture (Gtt *self, const char *path, ApsisSurface **slot)
{
  static const ApsisFileReader reader = { decode_picture, (GDestroyNotify) apsis_surface_unref };
  ApsisSurface *surface = apsis_emulator_read (&self->base, path, &reader);

  return surface == NULL                        ? failure (self, path, APSIS_GTT_BAD_BITMAP_FILE)
         : apsis_gtt_hold (self, slot, surface) ? APSIS_GTT_SUCCESS
                                                : APSIS_GTT_OUT_OF_MEMORY;
}

static int
load_bitmap (Gtt *self, const ApsisCall *call)
{
  SLOT (bitmaps)->transparent = APSIS_OPAQUE;
  return apsis_gtt_load_picture (self, gtt_string (call, 1), &SLOT (bitmaps)->surface);
}

gboolean
apsis_gtt_paint_bitmap (Gtt *self, int id, int x, int y)
{
  const GttPicture *bitmap = &self->bitmaps[id & 0xFF];

  if (id < 0 || bitmap->surface == NULL)
    return FALSE;
  apsis_surface_paste (self->base.canvas, x, y, bitmap->surface, NULL, bitmap->transparent);
  return TRUE;
}

static int
display_bitmap (Gtt *self, const ApsisCall *call)
{
  return apsis_gtt_paint_bitmap (self, ARG (0), ARG (1), ARG (2)) ? APSIS_GTT_SUCCESS : APSIS_GTT_NO_BITMAP;
}

static int
set_transparency (Gtt *self, const ApsisCall *call)
{
  SLOT (bitmaps)->transparent = gtt_colour (call, 1);
  return SLOT (bitmaps)->surface != NULL ? APSIS_GTT_SUCCESS : APSIS_GTT_NO_BITMAP;
}

static int
copy_screen (Gtt *self, const ApsisCall *call)
{
  SLOT (bitmaps)->transparent = APSIS_OPAQUE;
  apsis_gtt_save_beneath (self, &SLOT (bitmaps)->surface, gtt_box (call, 1));
  return GTT_DONE;
}

int
apsis_gtt_read_nine_slice (Gtt *self, const char *path, GttPicture *nine)
{
  static const ApsisFileReader reader = { decode_nine_slice, (GDestroyNotify) apsis_gtt_nine_slice_free };
  const ApsisGttNineSlice *file = apsis_emulator_read (&self->base, path, &reader);
  int status = file != NULL ? apsis_gtt_load_picture (self, file->bitmap, &nine->surface)
                            : failure (self, path, APSIS_GTT_BAD_FILE);

  if (file == NULL || status != APSIS_GTT_SUCCESS)
    return status;
  nine->slices = file->slices;
  nine->transparent = file->has_transparent ? apsis_pixel_from_rgb (file->transparent) : APSIS_OPAQUE;
  if (file->slices.left + file->slices.right < nine->surface->width
      && file->slices.top + file->slices.bottom < nine->surface->height)
    return APSIS_GTT_SUCCESS;
  apsis_gtt_hold (self, &nine->surface, NULL);
  return APSIS_GTT_BAD_NINE_SLICE_METRICS;
}

static int
load_nine_slice (Gtt *self, const ApsisCall *call)
{
  return apsis_gtt_read_nine_slice (self, gtt_string (call, 1), SLOT (nine_slices));
}

gboolean
apsis_gtt_paint_nine_slice (Gtt *self, int id, ApsisRect box)
{
  const GttPicture *nine = &self->nine_slices[id & 0xFF];

  if (id < 0 || nine->surface == NULL)
    return FALSE;
  apsis_draw_nine_slice (self->base.canvas, box, nine->surface, &nine->slices, nine->transparent);
  return TRUE;
}

static int
draw_nine_slice (Gtt *self, const ApsisCall *call)
{
  return apsis_gtt_paint_nine_slice (self, ARG (0), gtt_box (call, 1)) ? APSIS_GTT_SUCCESS : APSIS_GTT_NO_NINE_SLICE;
}

void
apsis_gtt_clear_buffer (Gtt *self, int type, int id)
{
  switch (type)
    {
    case GTT_ANIMATIONS:
      for (guint i = 0; self->frames[id] != NULL && i < self->frames[id]->len; i++)
        apsis_gtt_hold (self, &g_array_index (self->frames[id], ApsisFrame, i).surface, NULL);
      g_clear_pointer (&self->frames[id], g_array_unref);
      break;
    case GTT_BITMAPS:
      apsis_gtt_hold (self, &self->bitmaps[id].surface, NULL);
      break;
    case GTT_NINE_SLICES:
      apsis_gtt_hold (self, &self->nine_slices[id].surface, NULL);
      break;
    case GTT_FONTS:
      g_clear_pointer (&self->fonts[id].face, apsis_typeface_unref);
      break;
    case GTT_LABELS:
      apsis_gtt_hold (self, &self->labels[id].beneath, NULL);
      g_clear_pointer (&self->labels[id].text, g_free);
      break;
    case GTT_TRACES:
      apsis_gtt_hold (self, &self->traces[id].beneath, NULL);
      g_clear_pointer (&self->traces[id].values, g_array_unref);
      break;
    default:
      break;
    }
}

static int
clear_buffer (Gtt *self, const ApsisCall *call)
{
  apsis_gtt_clear_buffer (self, ARG (0), ARG (1) & 0xFF);
  return GTT_DONE;
}

static int
clear_buffers (Gtt *self, const ApsisCall *call)
{
  for (int i = 0; i < GTT_N_BUFFERS * GTT_SLOTS; i++)
    apsis_gtt_clear_buffer (self, i / GTT_SLOTS, i % GTT_SLOTS);
  return GTT_DONE;
}

static int
load_animation (Gtt *self, const ApsisCall *call)
{
  static const ApsisFileReader reader = { decode_animation, (GDestroyNotify) g_array_unref };
  const GArray *lines = apsis_emulator_read (&self->base, gtt_string (call, 1), &reader);
  int status = APSIS_GTT_SUCCESS;

  if (lines == NULL)
    return failure (self, gtt_string (call, 1), APSIS_GTT_BAD_ANIMATION_FILE);
  apsis_gtt_clear_buffer (self, GTT_ANIMATIONS, ARG (0) & 0xFF);
  *SLOT (frames) = apsis_frames_new ();
  for (guint i = 0; i < lines->len && status == APSIS_GTT_SUCCESS; i++)
    {
      const ApsisGttFrame *line = &g_array_index (lines, ApsisGttFrame, i);
      ApsisFrame frame = { .milliseconds = line->milliseconds };

      status = apsis_gtt_load_picture (self, line->bitmap, &frame.surface);
      g_array_append_val (*SLOT (frames), frame);
    }
  if (status != APSIS_GTT_SUCCESS)
    apsis_gtt_clear_buffer (self, GTT_ANIMATIONS, ARG (0) & 0xFF);
  return status;
}

static int
show_frame (Gtt *self, GttAnimation *animation, int number, gboolean running)
{
  const GArray *frames = self->frames[animation->buffer];
  const ApsisFrame *frame;

  animation->due = 0;
  if (!animation->shown || frames == NULL)
    return APSIS_GTT_NO_ANIMATION;
  animation->frame = number < (int) frames->len ? number : 0;
  frame = &g_array_index (frames, ApsisFrame, animation->frame);
  apsis_surface_paste (self->base.canvas, animation->x, animation->y, frame->surface, NULL, APSIS_OPAQUE);
  if (running)
    animation->due = self->base.now + APSIS_MILLISECONDS (MAX (frame->milliseconds, MIN_FRAME_MILLISECONDS));
  apsis_emulator_is_due (&self->base, animation->due);
  return GTT_DONE;
}

void
apsis_gtt_tick_animations (Gtt *self)
{
  for (GttAnimation *animation = self->animations; animation < self->animations + GTT_SLOTS; animation++)
    if (apsis_emulator_is_due (&self->base, animation->due))
      show_frame (self, animation, animation->frame + 1, TRUE);
}

static int
set_up_animation (Gtt *self, const ApsisCall *call)
{
  self->animations[ARG (1) & 0xFF] =
      (GttAnimation){ .shown = TRUE, .buffer = ARG (0) & 0xFF, .x = ARG (2), .y = ARG (3) };
  return GTT_DONE;
}

static int
start_stop_animation (Gtt *self, const ApsisCall *call)
{
  SLOT (animations)->due = 0;
  return ARG (1) != 0 ? show_frame (self, SLOT (animations), SLOT (animations)->frame, TRUE) : GTT_DONE;
}

static int
set_frame (Gtt *self, const ApsisCall *call)
{
  return show_frame (self, SLOT (animations), ARG (1), SLOT (animations)->due != 0);
}

static int
get_frame (Gtt *self, const ApsisCall *call)
{
  return REPLY (SLOT (animations)->frame);
}

static int
stop_animations (Gtt *self, const ApsisCall *call)
{
  for (int id = 0; id < GTT_SLOTS; id++)
    self->animations[id].due = 0;
  return GTT_DONE;
}

static int
resume_animations (Gtt *self, const ApsisCall *call)
{
  for (int id = 0; id < GTT_SLOTS; id++)
    show_frame (self, &self->animations[id], self->animations[id].frame, TRUE);
  return GTT_DONE;
}

static int
clear_animation (Gtt *self, const ApsisCall *call)
{
  *SLOT (animations) = (GttAnimation){ 0 };
  return GTT_DONE;
}

static int
clear_animations (Gtt *self, const ApsisCall *call)
{
  memset (self->animations, 0, sizeof self->animations);
  return GTT_DONE;
}

const GttHandler apsis_gtt_picture_handlers[] = {
  { APSIS_CMD_LOAD_BITMAP, .run = load_bitmap },
  { APSIS_CMD_DISPLAY_BITMAP, .run = display_bitmap },
  { APSIS_CMD_SET_BITMAP_TRANSPARENCY, .run = set_transparency },
  { APSIS_CMD_COPY_SCREEN_RECTANGLE, .run = copy_screen },
  { APSIS_CMD_LOAD_NINE_SLICE, .run = load_nine_slice },
  { APSIS_CMD_DRAW_NINE_SLICE, .run = draw_nine_slice },
  { APSIS_CMD_CLEAR_A_BUFFER, .run = clear_buffer },
  { APSIS_CMD_CLEAR_ALL_BUFFERS, .run = clear_buffers },
  { APSIS_CMD_LOAD_ANIMATION, .run = load_animation },
  { APSIS_CMD_SET_UP_ANIMATION, .run = set_up_animation },
  { APSIS_CMD_START_STOP_ANIMATION, .run = start_stop_animation },
  { APSIS_CMD_SET_ANIMATION_STATE, .run = set_frame },
  { APSIS_CMD_GET_ANIMATION_STATE, .run = get_frame },
  { APSIS_CMD_STOP_ALL_ANIMATIONS, .run = stop_animations },
  { APSIS_CMD_RESUME_ALL_ANIMATIONS, .run = resume_animations },
  { APSIS_CMD_CLEAR_ANIMATION, .run = clear_animation },
  { APSIS_CMD_CLEAR_ALL_ANIMATIONS, .run = clear_animations },
  { 0 },
};
