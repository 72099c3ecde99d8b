/* Reading and writing the rows of glyphs and touch-ups. */
#include "compiler/assets/touch-ups.h"

#include "project/tree.h"

#define MAX_SIDE 4096

/* By ApsisInk. */
static const char signs[] = ".#- ";

ApsisSurface *
apsis_drawing_read (const ApsisNode *node)
{
  g_auto (GStrv) rows = apsis_node_dup_texts (node, "rows");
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

static void
write_rows (ApsisNode **node, const ApsisSurface *drawing)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (g_free);

  for (int y = 0; y < drawing->height; y++)
    {
      char *row = g_malloc0 (drawing->width + 1);

      for (int x = 0; x < drawing->width; x++)
        row[x] = signs[MIN (apsis_surface_get (drawing, x, y), APSIS_INK_UNCHANGED)];
      g_ptr_array_add (rows, g_strchomp (row));
    }
  while (rows->len > 0 && *(char *) rows->pdata[rows->len - 1] == '\0')
    g_ptr_array_set_size (rows, (int) rows->len - 1);
  apsis_node_set (node, "rows", g_variant_new_strv ((const char *const *) rows->pdata, rows->len));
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
      write_rows (&glyph, pixels);
    }
  swap_child (font, "glyphs", old, glyph);
}

const ApsisNode *
apsis_image_find_touch_up (const ApsisNode *image, guint frame)
{
  for (guint i = 0; i < apsis_node_count (image, "touch-ups"); i++)
    if (apsis_node_int (apsis_node_child (image, "touch-ups", i), "frame") == (int) frame)
      return apsis_node_child (image, "touch-ups", i);
  return NULL;
}

void
apsis_image_touch_up (ApsisNode **image, guint frame, const ApsisSurface *before, const ApsisSurface *after)
{
  const ApsisNode *old = apsis_image_find_touch_up (*image, frame);
  g_autoptr (ApsisNode) touch_up = after != NULL ? edit_child (*image, "touch-ups", old) : NULL;

  if (touch_up != NULL)
    {
      g_autoptr (ApsisSurface) earlier = apsis_drawing_read (touch_up);
      g_autoptr (ApsisSurface) drawing = apsis_surface_copy (after);

      for (int i = 0; i < after->width * after->height; i++)
        {
          int x = i % after->width, y = i / after->width;

          if (after->pixels[i] == apsis_surface_get (before, x, y))
            drawing->pixels[i] =
                x < earlier->width && y < earlier->height ? apsis_surface_get (earlier, x, y) : APSIS_INK_UNCHANGED;
        }
      apsis_node_set_int (&touch_up, "frame", (int) frame);
      write_rows (&touch_up, drawing);
    }
  swap_child (image, "touch-ups", old, touch_up);
}
