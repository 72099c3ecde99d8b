/* The GTT's description files. */
#include "formats/gtt-files.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

/* Is given a line that is not blank, cut into its first word and the rest. */
typedef gboolean (*LineFunc) (const char *word, const char *rest, gpointer data);

static gboolean
read_lines (GBytes *file, LineFunc func, gpointer data, const char *wanted, GError **error)
{
  g_autofree char *text = apsis_text_decode (file, error);
  g_auto (GStrv) lines = text != NULL ? g_strsplit (text, "\n", -1) : NULL;

  for (guint i = 0; lines != NULL && lines[i] != NULL; i++)
    {
      char *word = g_strstrip (lines[i]), *rest = word + strcspn (word, " \t");

      if (*rest != '\0')
        *rest++ = '\0';
      if (*word != '\0' && !func (word, g_strchug (rest), data))
        return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("Line %u should hold %s."), i + 1, wanted);
    }
  return text != NULL;
}

static gboolean
parse_int (const char *text, int minimum, int maximum, int *value)
{
  gint64 number = 0;
  gboolean good = g_ascii_string_to_signed (text, 10, minimum, maximum, &number, NULL);

  *value = (int) number;
  return good;
}

static void
append_path (GString *out, const char *path)
{
  g_autofree char *copy = g_strdelimit (g_strdup (path), "/", '\\');

  g_string_append_printf (out, "%s%s\r\n", *copy == '\\' ? "" : "\\", copy);
}

static gboolean
read_nine_slice_line (const char *word, const char *rest, gpointer data)
{
  ApsisGttNineSlice *self = data;
  g_autofree char *key = g_ascii_strup (word, -1);
  const char *edges[] = { "TOP", "BOTTOM", "LEFT", "RIGHT" }, *channels[] = { "TRANS-B", "TRANS-G", "TRANS-R" };
  int *fields[] = { &self->slices.top, &self->slices.bottom, &self->slices.left, &self->slices.right };
  int level;

  self->slices.stretch_x |= g_str_equal (key, "HSCALE");
  self->slices.stretch_y |= g_str_equal (key, "VSCALE");
  if (g_str_equal (key, "BITMAP"))
    {
      g_free (self->bitmap);
      self->bitmap = g_strdup (rest);
    }
  for (guint i = 0; i < 4; i++)
    if (g_str_equal (key, edges[i]))
      return parse_int (rest, 0, G_MAXINT16, fields[i]);
  for (guint i = 0; i < 3; i++)
    if (g_str_equal (key, channels[i]))
      {
        if (!parse_int (rest, 0, 255, &level))
          return FALSE;
        self->has_transparent = TRUE;
        self->transparent |= level << 8 * i;
      }
  return TRUE;
}

ApsisGttNineSlice *
apsis_gtt_nine_slice_decode (GBytes *file, GError **error)
{
  g_autoptr (ApsisGttNineSlice) self = g_new0 (ApsisGttNineSlice, 1);

  if (!read_lines (file, read_nine_slice_line, self, _ ("a keyword and a number"), error))
    return NULL;
  return self->bitmap != NULL ? g_steal_pointer (&self)
                              : apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("There is no BITMAP line."));
}

GBytes *
apsis_gtt_nine_slice_encode (const ApsisGttNineSlice *nine_slice)
{
  const ApsisSlices *slices = &nine_slice->slices;
  GString *out = g_string_new ("BITMAP ");

  append_path (out, nine_slice->bitmap);
  g_string_append_printf (out, "TOP %d\r\nBOTTOM %d\r\nLEFT %d\r\nRIGHT %d\r\n%s%s", slices->top, slices->bottom,
                          slices->left, slices->right, slices->stretch_y ? "VSCALE\r\n" : "",
                          slices->stretch_x ? "HSCALE\r\n" : "");
  if (nine_slice->has_transparent)
    g_string_append_printf (out, "TRANS-R %u\r\nTRANS-G %u\r\nTRANS-B %u\r\n", nine_slice->transparent >> 16,
                            nine_slice->transparent >> 8 & 0xFF, nine_slice->transparent & 0xFF);
  return g_string_free_to_bytes (out);
}

void
apsis_gtt_nine_slice_free (ApsisGttNineSlice *nine_slice)
{
  g_free (nine_slice->bitmap);
  g_free (nine_slice);
}

static void
frame_clear (gpointer frame)
{
  g_free (((ApsisGttFrame *) frame)->bitmap);
}

GArray *
apsis_gtt_frames_new (void)
{
  GArray *frames = g_array_new (FALSE, FALSE, sizeof (ApsisGttFrame));

  g_array_set_clear_func (frames, frame_clear);
  return frames;
}

static gboolean
read_frame_line (const char *word, const char *rest, gpointer frames)
{
  int time;

  if (!parse_int (word, 0, 3600000, &time) || *rest == '\0')
    return FALSE;
  g_array_append_vals (frames, &(ApsisGttFrame){ .milliseconds = time, .bitmap = g_strdup (rest) }, 1);
  return TRUE;
}

GArray *
apsis_gtt_animation_decode (GBytes *file, GError **error)
{
  g_autoptr (GArray) frames = apsis_gtt_frames_new ();

  if (!read_lines (file, read_frame_line, frames, _ ("milliseconds and the path of a picture"), error))
    return NULL;
  return frames->len > 0 && frames->len <= 256
             ? g_steal_pointer (&frames)
             : apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("An animation has 1 to 256 frames."));
}

GBytes *
apsis_gtt_animation_encode (const GArray *frames)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < frames->len; i++)
    {
      g_string_append_printf (out, "%u ", g_array_index (frames, ApsisGttFrame, i).milliseconds);
      append_path (out, g_array_index (frames, ApsisGttFrame, i).bitmap);
    }
  return g_string_free_to_bytes (out);
}

static gboolean
read_region_line (const char *word, const char *rest, gpointer regions)
{
  g_auto (GStrv) words = g_strsplit_set (rest, " \t", -1);
  int numbers[7], count = 1;

  if (!parse_int (word, 0, 255, numbers))
    return FALSE;
  for (char **next = words; *next != NULL; next++)
    if (**next != '\0')
      {
        if (count == 7 || !parse_int (*next, count < 3 ? G_MININT16 : 0, count < 5 ? G_MAXINT16 : 255, &numbers[count]))
          return FALSE;
        count++;
      }
  if (count == 7)
    g_array_append_vals (regions,
                         &(ApsisGttRegion){ .id = numbers[0],
                                            .box = apsis_rect (numbers[1], numbers[2], numbers[3], numbers[4]),
                                            .down_bitmap = numbers[5],
                                            .up_bitmap = numbers[6] },
                         1);
  return count == 7;
}

GArray *
apsis_gtt_regions_decode (GBytes *file, GError **error)
{
  g_autoptr (GArray) regions = g_array_new (FALSE, FALSE, sizeof (ApsisGttRegion));

  return read_lines (file, read_region_line, regions, _ ("an id, x, y, width, height and two bitmap ids"), error)
             ? g_steal_pointer (&regions)
             : NULL;
}
