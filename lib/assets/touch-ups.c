/* Reading and writing the rows of glyphs and touch-ups. */
#include "assets/touch-ups.h"

#include "assets/image-asset.h"
#include "assets/image-source.h"
#include "base/i18n.h"
#include "project/tree.h"

#define MAX_SIDE 4096

/* By ApsisInk. */
static const char signs[] = ".#- ";

static ApsisSurface *
from_rows (GStrv rows)
{
  int width = 0, height = (int) MIN (g_strv_length (rows), MAX_SIDE);
  ApsisSurface *drawing;

  for (int y = 0; y < height; y++)
    width = MAX (width, (int) MIN (g_utf8_strlen (rows[y], -1), MAX_SIDE));
  drawing = apsis_surface_new (APSIS_FORMAT_MONO, width, height);
  for (int y = 0; y < height; y++)
    {
      const char *at = rows[y];

      for (int x = 0; x < width; x++)
        {
          const char *sign = strchr (signs, *at == '\0' ? ' ' : *at == '0' || *at == '_' ? '.' : *at);

          drawing->pixels[y * width + x] = sign != NULL ? sign - signs : APSIS_INK_SET;
          at = *at != '\0' ? g_utf8_next_char (at) : at;
        }
    }
  return drawing;
}

ApsisSurface *
apsis_drawing_read (const ApsisNode *node)
{
  g_auto (GStrv) rows = apsis_node_dup_texts (node, "rows");

  return from_rows (rows);
}

ApsisSurface *
apsis_drawing_parse (const char *text)
{
  g_autofree char *trimmed = g_strstrip (g_strdelimit (g_strdup (text), "\r", ' '));
  g_auto (GStrv) rows = g_strsplit (trimmed, "\n", -1);

  for (char **row = rows; *row != NULL; row++)
    g_strstrip (*row);
  return *trimmed != '\0' && trimmed[strspn (trimmed, ".#- \n")] == '\0' ? from_rows (rows) : NULL;
}

static GStrv
to_rows (const ApsisSurface *drawing)
{
  GPtrArray *rows = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (int y = 0; y < drawing->height; y++)
    {
      char *row = g_malloc0 (drawing->width + 1);

      for (int x = 0; x < drawing->width; x++)
        row[x] = signs[MIN (apsis_surface_get (drawing, x, y), APSIS_INK_UNCHANGED)];
      g_ptr_array_add (rows, g_strchomp (row));
    }
  while (rows->len > 0 && *(char *) rows->pdata[rows->len - 1] == '\0')
    g_ptr_array_set_size (rows, (int) rows->len - 1);
  return (GStrv) g_ptr_array_free (rows, FALSE);
}

char *
apsis_drawing_print (const ApsisSurface *drawing)
{
  g_auto (GStrv) rows = to_rows (drawing);

  return g_strjoinv ("\n", rows);
}

static void
write_rows (ApsisNode **node, const ApsisSurface *drawing)
{
  g_auto (GStrv) rows = to_rows (drawing);

  apsis_node_set (node, "rows", g_variant_new_strv ((const char *const *) rows, -1));
}

ApsisSurface *
apsis_drawing_of_frame (const ApsisImageFrame *frame)
{
  ApsisSurface *drawing = apsis_surface_copy (frame->surface);

  for (int i = 0; frame->mask != NULL && i < drawing->width * drawing->height; i++)
    if (frame->mask->pixels[i] == 0)
      drawing->pixels[i] = APSIS_INK_TRANSPARENT;
  return drawing;
}

static ApsisNode *
edit_child (const ApsisNode *parent, const char *list, const ApsisNode *old)
{
  return old != NULL ? apsis_node_ref (old)
                     : apsis_node_new (apsis_kind_find (apsis_node_kind (parent), list)->family->kinds[0]);
}

/* Either child may be NULL. */
static void
swap_child (ApsisNode **parent, const char *list, const ApsisNode *old, const ApsisNode *child)
{
  if (old != NULL)
    apsis_tree_replace (parent, apsis_node_uid (old), child);
  else if (child != NULL
           && apsis_node_count (*parent, list) < apsis_kind_find (apsis_node_kind (*parent), list)->maximum)
    apsis_node_insert (parent, list, -1, child);
}

const ApsisNode *
apsis_font_find_touch_up (const ApsisNode *font, gunichar character)
{
  for (guint i = 0; i < apsis_node_count (font, "glyphs"); i++)
    if (g_utf8_get_char (apsis_node_text (apsis_node_child (font, "glyphs", i), "character")) == character)
      return apsis_node_child (font, "glyphs", i);
  return NULL;
}

void
apsis_font_touch_up (ApsisNode **font, gunichar character, const ApsisSurface *pixels, int baseline)
{
  const ApsisNode *old = apsis_font_find_touch_up (*font, character);
  g_autoptr (ApsisNode) glyph = pixels != NULL ? edit_child (*font, "glyphs", old) : NULL;
  char text[8] = "";

  if (glyph != NULL)
    {
      g_unichar_to_utf8 (character, text);
      apsis_node_set_text (&glyph, "character", text);
      apsis_node_set_int (&glyph, "baseline", CLAMP (baseline, 0, 255));
      apsis_node_set_int (&glyph, "size", apsis_node_int (*font, "size"));
      write_rows (&glyph, pixels);
    }
  swap_child (font, "glyphs", old, glyph);
}

char *
apsis_font_check_touch_ups (const ApsisNode *font)
{
  g_autoptr (GString) stale = g_string_new (NULL);

  for (guint i = 0; i < apsis_node_count (font, "glyphs") && stale->len < 60; i++)
    {
      const ApsisNode *glyph = apsis_node_child (font, "glyphs", i);

      if (apsis_node_is_set (glyph, "size") && apsis_node_int (glyph, "size") != apsis_node_int (font, "size"))
        g_string_append_printf (stale, "%s%s", stale->len > 0 ? " " : "", apsis_node_text (glyph, "character"));
    }
  return stale->len > 0 ? g_strdup_printf (
             _ ("These glyphs were drawn for another size: %s. Draw them again, or revert them."), stale->str)
                        : NULL;
}

const ApsisNode *
apsis_image_find_touch_up (const ApsisNode *image, guint frame)
{
  for (guint i = 0; i < apsis_node_count (image, "touch-ups"); i++)
    if (apsis_node_int (apsis_node_child (image, "touch-ups", i), "frame") == (int) frame)
      return apsis_node_child (image, "touch-ups", i);
  return NULL;
}

/* The numbers of "place" come in pairs, across and down. */
enum
{
  PLACE_SOURCE = 0,
  PLACE_CROP_START = 2,
  PLACE_CROP_SIZE = 4,
  PLACE_SIZE = 6,
  N_PLACE = 8
};

static void
find_place (const ApsisNode *image, const ApsisImage *converted, int width, int height, gint32 *place)
{
  ApsisRect crop = apsis_image_get_crop (image, converted->source_width, converted->source_height);

  memcpy (place,
          (gint32[]){ converted->source_width, converted->source_height, crop.x, crop.y, crop.width, crop.height, width,
                      height },
          N_PLACE * sizeof *place);
}

/* Where the middle of pixel @at lay then. Both places start at the axis's own numbers. */
static int
trace_back (int at, const gint32 *now, const gint32 *then)
{
  double in_source = now[PLACE_CROP_START] + (at + 0.5) * now[PLACE_CROP_SIZE] / now[PLACE_SIZE];
  double was = (in_source - then[PLACE_CROP_START]) * then[PLACE_SIZE] / MAX (then[PLACE_CROP_SIZE], 1);

  return was < 0 ? -1 : (int) MIN (was, MAX_SIDE);
}

ApsisSurface *
apsis_touch_up_read (const ApsisNode *touch_up, const ApsisNode *image, const ApsisImage *converted, int width,
                     int height)
{
  g_autoptr (ApsisSurface) drawn = apsis_drawing_read (touch_up);
  gsize count;
  const gint32 *then = apsis_node_ints (touch_up, "place", &count);
  gint32 now[N_PLACE];
  ApsisSurface *moved;

  find_place (image, converted, width, height, now);
  /* Nothing says where the old source lies in one of another size. */
  if (count != N_PLACE || then[PLACE_SOURCE] != now[PLACE_SOURCE] || then[PLACE_SOURCE + 1] != now[PLACE_SOURCE + 1])
    return g_steal_pointer (&drawn);
  moved = apsis_surface_new (APSIS_FORMAT_MONO, width, height);
  for (int i = 0; i < width * height; i++)
    {
      int x = trace_back (i % width, now, then), y = trace_back (i / width, now + 1, then + 1);

      moved->pixels[i] = apsis_rect_contains (apsis_surface_bounds (drawn), x, y) ? apsis_surface_get (drawn, x, y)
                                                                                  : APSIS_INK_UNCHANGED;
    }
  return moved;
}

void
apsis_image_touch_up (ApsisNode **image, guint frame, const ApsisImage *converted, const ApsisSurface *after)
{
  const ApsisNode *old = apsis_image_find_touch_up (*image, frame);
  g_autoptr (ApsisNode) touch_up = after != NULL ? edit_child (*image, "touch-ups", old) : NULL;

  if (touch_up != NULL)
    {
      g_autoptr (ApsisSurface) earlier =
          apsis_touch_up_read (touch_up, *image, converted, converted->width, converted->height);
      g_autoptr (ApsisSurface) before = apsis_drawing_of_frame (&converted->frames[frame]);
      g_autoptr (ApsisSurface) drawing = apsis_surface_copy (after);
      gint32 place[N_PLACE];

      for (int i = 0; i < after->width * after->height; i++)
        {
          int x = i % after->width, y = i / after->width;

          if (after->pixels[i] == apsis_surface_get (before, x, y))
            drawing->pixels[i] =
                x < earlier->width && y < earlier->height ? apsis_surface_get (earlier, x, y) : APSIS_INK_UNCHANGED;
        }
      find_place (*image, converted, converted->width, converted->height, place);
      if (apsis_node_is_set (*image, "file"))
        apsis_node_set_ints (&touch_up, "place", place, N_PLACE);
      apsis_node_set_int (&touch_up, "frame", (int) frame);
      write_rows (&touch_up, drawing);
    }
  swap_child (image, "touch-ups", old, touch_up);
}

gboolean
apsis_image_can_arrange (const ApsisNode *image, guint count)
{
  return apsis_node_count (image, "frames") == (apsis_node_is_set (image, "file") ? count - 1 : 0);
}

static int
own_time (const ApsisNode *image, guint frame)
{
  gsize count;
  const gint32 *times = apsis_node_ints (image, "frame-times", &count);

  return frame < count ? times[frame] : 0;
}

void
apsis_image_set_frame_time (ApsisNode **image, guint frame, int milliseconds)
{
  gint32 times[256];
  gsize count = 0;

  for (guint i = 0; i < G_N_ELEMENTS (times); i++)
    if ((times[i] = i == frame ? milliseconds : own_time (*image, i)) != 0)
      count = i + 1;
  apsis_node_set (image, "frame-times", g_variant_new_fixed_array (G_VARIANT_TYPE_INT32, times, count, sizeof *times));
}

static void
copy_frame (ApsisNode **image, guint to, const ApsisNode *old, guint from)
{
  const ApsisNode *touch_up = apsis_image_find_touch_up (old, from);
  const char *file = apsis_node_text (
      from > 0 && apsis_node_is_set (old, "file") ? apsis_node_child (old, "frames", from - 1) : old, "file");
  g_autoptr (ApsisNode) frame = edit_child (old, "frames", NULL);
  g_autoptr (ApsisNode) drawing =
      touch_up != NULL ? apsis_node_duplicate (touch_up) : edit_child (old, "touch-ups", NULL);

  apsis_node_set_text (to == 0 ? image : &frame, "file", file);
  if (to > 0 && *file != '\0')
    apsis_node_insert (image, "frames", -1, frame);
  apsis_node_set_int (&drawing, "frame", (int) to);
  /* With no file, it is the touch-up that makes a frame. */
  if (touch_up != NULL || *file == '\0')
    apsis_node_insert (image, "touch-ups", -1, drawing);
  apsis_image_set_frame_time (image, to, own_time (old, from));
}

void
apsis_image_arrange (ApsisNode **image, const guint *order, guint count)
{
  g_autoptr (ApsisNode) old = apsis_node_ref (*image);

  while (apsis_node_count (*image, "frames") > 0)
    apsis_node_remove (image, "frames", 0);
  while (apsis_node_count (*image, "touch-ups") > 0)
    apsis_node_remove (image, "touch-ups", 0);
  apsis_node_set (image, "frame-times", NULL);
  for (guint i = 0; i < MIN (count, 255); i++)
    copy_frame (image, i, old, order[i]);
}
