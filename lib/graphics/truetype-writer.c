/* Writing a TrueType font. */
#include "graphics/truetype-writer.h"

#include "base/bytes.h"

#include <hb.h>
#include <math.h>

#include FT_OUTLINE_H
#include FT_TRUETYPE_TABLES_H

#define MOST_POINTS 0x7FFF
#define FARTHEST 0x3FFF

typedef struct
{
  int x, y;
  gboolean on_curve;
} Point;

typedef struct
{
  gunichar character;
  guint glyph;
} Mapping;

struct ApsisTrueTypeWriter
{
  FT_Face model;
  GArray *points, *ends; /* of the glyph being written */
  GArray *mappings;
  GByteArray *outlines, *places, *metrics;
  guint n_glyphs, most_points, most_contours;
};

static void
put (GByteArray *out, int value, guint width)
{
  apsis_append_uint (out, width == 2 ? (guint16) value : (guint) value, width, APSIS_BIG_ENDIAN);
}

ApsisTrueTypeWriter *
apsis_truetype_writer_new (FT_Face model)
{
  ApsisTrueTypeWriter *self = g_new (ApsisTrueTypeWriter, 1);

  *self = (ApsisTrueTypeWriter){ .model = model,
                                 .points = g_array_new (FALSE, FALSE, sizeof (Point)),
                                 .ends = g_array_new (FALSE, FALSE, sizeof (int)),
                                 .mappings = g_array_new (FALSE, FALSE, sizeof (Mapping)),
                                 .outlines = g_byte_array_new (),
                                 .places = g_byte_array_new (),
                                 .metrics = g_byte_array_new () };
  put (self->places, 0, 4);
  apsis_truetype_writer_add (self, 0, apsis_truetype_writer_draw (self, model, 0, 0, 0));
  return self;
}

void
apsis_truetype_writer_free (ApsisTrueTypeWriter *self)
{
  g_array_unref (self->points);
  g_array_unref (self->ends);
  g_array_unref (self->mappings);
  g_byte_array_unref (self->outlines);
  g_byte_array_unref (self->places);
  g_byte_array_unref (self->metrics);
  g_free (self);
}

/* A cubic curve becomes two quadratic ones, whose controls lie three quarters of the way to its own. */
static void
add_contour (ApsisTrueTypeWriter *self, const FT_Outline *outline, int first, int last, double scale, Point shift)
{
  for (int i = first; i <= last; i++)
    {
      int before = i > first ? i - 1 : last, after = i < last ? i + 1 : first;
      int end = FT_CURVE_TAG (outline->tags[before]) == FT_CURVE_TAG_ON ? before : after;
      const FT_Vector *own = &outline->points[i];
      const FT_Vector *anchor = FT_CURVE_TAG (outline->tags[i]) == FT_CURVE_TAG_CUBIC ? &outline->points[end] : own;
      double x = (double) (3 * own->x + anchor->x) / 4 * scale + shift.x;
      double y = (double) (3 * own->y + anchor->y) / 4 * scale + shift.y;

      g_array_append_vals (self->points,
                           &(Point){ .x = (int) lround (CLAMP (x, -FARTHEST, FARTHEST)),
                                     .y = (int) lround (CLAMP (y, -FARTHEST, FARTHEST)),
                                     .on_curve = FT_CURVE_TAG (outline->tags[i]) == FT_CURVE_TAG_ON },
                           1);
    }
  g_array_append_vals (self->ends, &(int){ (int) self->points->len - 1 }, 1);
}

int
apsis_truetype_writer_draw (ApsisTrueTypeWriter *self, FT_Face face, guint glyph, int x, int y)
{
  FT_Outline *outline = &face->glyph->outline;
  double scale = (double) self->model->units_per_EM / MAX (face->units_per_EM, 1);

  if (FT_Load_Glyph (face, glyph, FT_LOAD_NO_SCALE) != 0 || face->glyph->format != FT_GLYPH_FORMAT_OUTLINE
      || self->points->len + outline->n_points > MOST_POINTS)
    return -1;
  if ((outline->flags & FT_OUTLINE_REVERSE_FILL) != 0)
    FT_Outline_Reverse (outline);
  for (int i = 0; i < outline->n_contours; i++)
    add_contour (self, outline, i > 0 ? outline->contours[i - 1] + 1 : 0, outline->contours[i], scale,
                 (Point){ .x = x, .y = y });
  return (int) lround (CLAMP ((double) face->glyph->metrics.horiAdvance * scale, 0, G_MAXINT16));
}

/* Returns the bits of a point's flag that say how it is written, for the x axis. */
static guint8
put_step (GByteArray *out, int step)
{
  if (step == 0)
    return 0x10;
  put (out, ABS (step) < 256 ? ABS (step) : step, ABS (step) < 256 ? 1 : 2);
  return ABS (step) >= 256 ? 0 : step > 0 ? 0x12 : 0x02;
}

/* Returns its left edge. */
static int
put_outline (ApsisTrueTypeWriter *self)
{
  g_autoptr (GByteArray) flags = g_byte_array_new ();
  g_autoptr (GByteArray) across = g_byte_array_new ();
  g_autoptr (GByteArray) up = g_byte_array_new ();
  Point last = { 0 }, low = g_array_index (self->points, Point, 0), high = low;

  for (guint i = 0; i < self->points->len; i++)
    {
      Point point = g_array_index (self->points, Point, i);

      put (flags, point.on_curve | put_step (across, point.x - last.x) | put_step (up, point.y - last.y) << 1, 1);
      low = (Point){ .x = MIN (low.x, point.x), .y = MIN (low.y, point.y) };
      high = (Point){ .x = MAX (high.x, point.x), .y = MAX (high.y, point.y) };
      last = point;
    }
  put (self->outlines, (int) self->ends->len, 2);
  put (self->outlines, low.x, 2);
  put (self->outlines, low.y, 2);
  put (self->outlines, high.x, 2);
  put (self->outlines, high.y, 2);
  for (guint i = 0; i < self->ends->len; i++)
    put (self->outlines, g_array_index (self->ends, int, i), 2);
  put (self->outlines, 0, 2); /* no instructions */
  g_byte_array_append (self->outlines, flags->data, flags->len);
  g_byte_array_append (self->outlines, across->data, across->len);
  g_byte_array_append (self->outlines, up->data, up->len);
  apsis_append_repeated (self->outlines, 0, self->outlines->len % 2);
  return low.x;
}

gboolean
apsis_truetype_writer_add (ApsisTrueTypeWriter *self, gunichar character, int advance)
{
  gboolean has_room = self->n_glyphs < G_MAXUINT16;

  if (has_room)
    {
      put (self->metrics, CLAMP (advance, 0, G_MAXINT16), 2);
      put (self->metrics, self->points->len > 0 ? put_outline (self) : 0, 2);
      put (self->places, (int) self->outlines->len, 4);
      if (character != 0)
        g_array_append_vals (self->mappings, &(Mapping){ .character = character, .glyph = self->n_glyphs }, 1);
      self->n_glyphs++;
    }
  self->most_points = MAX (self->most_points, self->points->len);
  self->most_contours = MAX (self->most_contours, self->ends->len);
  g_array_set_size (self->points, 0);
  g_array_set_size (self->ends, 0);
  return has_room;
}

static int
compare_mappings (gconstpointer a, gconstpointer b)
{
  return (int) ((const Mapping *) a)->character - (int) ((const Mapping *) b)->character;
}

/* A run of characters whose glyphs follow each other. */
typedef struct
{
  int first, last, glyph;
} Range;

static GArray *
find_ranges (GArray *mappings)
{
  GArray *ranges = g_array_new (FALSE, FALSE, sizeof (Range));

  g_array_sort (mappings, compare_mappings);
  for (guint i = 0; i < mappings->len; i++)
    {
      const Mapping *own = &g_array_index (mappings, Mapping, i);
      int character = (int) own->character;

      if (i > 0 && own->character == own[-1].character + 1 && own->glyph == own[-1].glyph + 1)
        g_array_index (ranges, Range, ranges->len - 1).last++;
      else
        g_array_append_vals (ranges, &(Range){ .first = character, .last = character, .glyph = (int) own->glyph }, 1);
    }
  return ranges;
}

/* Format 4, which every reader knows. It has room for some 8000 ranges of the first plane, and ends with one more. */
static void
put_short_map (GByteArray *out, const GArray *array)
{
  const Range *ranges = (const Range *) array->data;
  int count = 0, level;

  while (count < (int) MIN (array->len, 8000) && ranges[count].last < 0xFFFF)
    count++;
  level = (int) g_bit_storage (count + 1) - 1;
  put (out, 4, 2);
  put (out, 24 + 8 * count, 2);
  put (out, 0, 2);
  put (out, 2 * (count + 1), 2);
  put (out, 2 << level, 2);
  put (out, level, 2);
  put (out, 2 * (count + 1) - (2 << level), 2);
  for (int i = 0; i <= count; i++)
    put (out, i < count ? ranges[i].last : 0xFFFF, 2);
  put (out, 0, 2);
  for (int i = 0; i <= count; i++)
    put (out, i < count ? ranges[i].first : 0xFFFF, 2);
  for (int i = 0; i <= count; i++)
    put (out, i < count ? ranges[i].glyph - ranges[i].first : 1, 2);
  apsis_append_repeated (out, 0, 2 * (gsize) (count + 1));
}

static GByteArray *
write_maps (GArray *mappings)
{
  g_autoptr (GArray) ranges = find_ranges (mappings);
  g_autoptr (GByteArray) first = g_byte_array_new ();
  GByteArray *out = g_byte_array_new ();

  put_short_map (first, ranges);
  put (out, 2, 4);
  put (out, 3 << 16 | 1, 4);
  put (out, 20, 4);
  put (out, 3 << 16 | 10, 4);
  put (out, 20 + (int) first->len, 4);
  g_byte_array_append (out, first->data, first->len);
  put (out, 12 << 16, 4);
  put (out, 16 + 12 * (int) ranges->len, 4);
  put (out, 0, 4);
  put (out, (int) ranges->len, 4);
  for (guint i = 0; i < ranges->len; i++)
    {
      put (out, g_array_index (ranges, Range, i).first, 4);
      put (out, g_array_index (ranges, Range, i).last, 4);
      put (out, g_array_index (ranges, Range, i).glyph, 4);
    }
  return out;
}

/* The model's table, padded or cut to @size unless that is 0. */
static GByteArray *
copy_table (const ApsisTrueTypeWriter *self, const char *name, FT_ULong size)
{
  GByteArray *table = g_byte_array_new ();
  FT_ULong tag = hb_tag_from_string (name, -1), length = 0;

  FT_Load_Sfnt_Table (self->model, tag, 0, NULL, &length);
  apsis_append_repeated (table, 0, MAX (length, size));
  if (length > 0)
    FT_Load_Sfnt_Table (self->model, tag, 0, table->data, &length);
  return size > 0 ? g_byte_array_set_size (table, size) : table;
}

static GByteArray *
patch (GByteArray *table, guint offset, guint value)
{
  table->data[offset] = value >> 8;
  table->data[offset + 1] = value & 0xFF;
  return table;
}

/* Takes @table. */
static void
add_table (hb_face_t *font, const char *name, GByteArray *table)
{
  hb_blob_t *blob = hb_blob_create ((const char *) table->data, table->len, HB_MEMORY_MODE_DUPLICATE, NULL, NULL);

  if (table->len > 0)
    hb_face_builder_add_table (font, hb_tag_from_string (name, -1), blob);
  hb_blob_destroy (blob);
  g_byte_array_unref (table);
}

static GByteArray *
write_limits (const ApsisTrueTypeWriter *self)
{
  GByteArray *table = g_byte_array_new ();

  put (table, 0x10000, 4);
  put (table, (int) self->n_glyphs, 2);
  put (table, (int) self->most_points, 2);
  put (table, (int) self->most_contours, 2);
  apsis_append_repeated (table, 0, 22);
  return patch (table, 14, 2); /* zones */
}

GBytes *
apsis_truetype_writer_finish (ApsisTrueTypeWriter *self)
{
  hb_face_t *font = hb_face_builder_create ();
  hb_blob_t *blob;
  GBytes *bytes;

  add_table (font, "head", patch (copy_table (self, "head", 54), 50, 1)); /* places are four bytes long */
  add_table (font, "hhea", patch (copy_table (self, "hhea", 36), 34, self->n_glyphs));
  add_table (font, "maxp", write_limits (self));
  add_table (font, "OS/2", copy_table (self, "OS/2", 0));
  add_table (font, "hmtx", g_byte_array_ref (self->metrics));
  add_table (font, "cmap", write_maps (self->mappings));
  add_table (font, "loca", g_byte_array_ref (self->places));
  add_table (font, "glyf", g_byte_array_ref (self->outlines));
  add_table (font, "name", copy_table (self, "name", 0));
  add_table (font, "post", patch (patch (copy_table (self, "post", 32), 0, 3), 2, 0)); /* glyphs have no names */
  blob = hb_face_reference_blob (font);
  bytes = g_bytes_new (hb_blob_get_data (blob, NULL), hb_blob_get_length (blob));
  hb_blob_destroy (blob);
  hb_face_destroy (font);
  return bytes;
}
