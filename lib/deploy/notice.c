/* The words "UPDATE UNFINISHED", as lines. */
#include "deploy/notice.h"

#include "formats/bitmap.h"

#define PITCH 6
#define ROW_PITCH 9
#define WIDTH 59
#define HEIGHT 16
#define MARGIN 6
/* A GLK's coordinates are bytes. */
#define GLK_REACH 256

/* They are the same in every language, so that any Apsis knows the file for its own. */
static const char *const rows[] = { "  UPDATE", "UNFINISHED" };

/* The corners of each stroke on a grid of 5 × 7, as a digit for x and one for y. */
static const char *const strokes[] = {
  ['A'] = "06004046 0343",  ['D'] = "0006444200", ['E'] = "40000646 0333", ['F'] = "400006 0333",
  ['H'] = "0006 4046 0343", ['I'] = "2026",       ['N'] = "06004640",      ['P'] = "0600404303",
  ['S'] = "400003434606",   ['T'] = "0040 2026",  ['U'] = "00064640",      [' '] = "",
};

/* @continues is set for a line that starts where the last one ended. */
typedef void (*LineFunc) (int x1, int y1, int x2, int y2, gboolean continues, gpointer data);

static void
trace_letter (char letter, int x, int y, LineFunc line, gpointer data)
{
  g_auto (GStrv) parts = g_strsplit (strokes[(int) letter], " ", -1);

  for (char **part = parts; *part != NULL; part++)
    for (const char *at = *part; at[2] != '\0'; at += 2)
      line (x + at[0] - '0', y + at[1] - '0', x + at[2] - '0', y + at[3] - '0', at != *part, data);
}

static void
trace (LineFunc line, gpointer data)
{
  for (int row = 0; row < (int) G_N_ELEMENTS (rows); row++)
    for (int i = 0; rows[row][i] != '\0'; i++)
      trace_letter (rows[row][i], i * PITCH, row * ROW_PITCH, line, data);
}

typedef struct
{
  ApsisWriter out;
  int x, y, scale;
} Pen;

static void
write_line (int x1, int y1, int x2, int y2, gboolean continues, gpointer data)
{
  const Pen *pen = data;

  if (continues)
    apsis_cmd_continue_line (pen->out, pen->x + x2 * pen->scale, pen->y + y2 * pen->scale);
  else
    apsis_cmd_draw_line (pen->out, pen->x + x1 * pen->scale, pen->y + y1 * pen->scale, pen->x + x2 * pen->scale,
                         pen->y + y2 * pen->scale);
}

void
apsis_notice_draw (ApsisWriter out)
{
  const ApsisTarget *target = apsis_command_set_target (out.set);
  ApsisRect screen = apsis_target_bounds (target);
  int width = target->model->dialect == APSIS_DIALECT_GLK ? MIN (screen.width, GLK_REACH) : screen.width;
  int scale = MAX (MIN (width / (WIDTH + MARGIN), screen.height / (HEIGHT + MARGIN)), 1);

  trace (write_line, &(Pen){ .out = out,
                             .x = MAX (width - WIDTH * scale, 0) / 2,
                             .y = MAX (screen.height - HEIGHT * scale, 0) / 2,
                             .scale = scale });
}

static void
paint_line (int x1, int y1, int x2, int y2, gboolean continues, gpointer surface)
{
  apsis_draw_line (surface, x1, y1, x2, y2, 1);
}

GBytes *
apsis_notice_bitmap (guint8 tag)
{
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_MONO, WIDTH, HEIGHT);
  GByteArray *file;

  trace (paint_line, surface);
  file = g_bytes_unref_to_array (apsis_bitmap_encode (surface, NULL));
  return g_byte_array_free_to_bytes (g_byte_array_append (file, &tag, 1));
}
