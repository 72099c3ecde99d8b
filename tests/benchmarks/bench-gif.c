/* Reading an animated GIF that fills a GTT43A. The time is to grow in step with the frames. */
#include "bench.h"

#include "graphics/picture.h"

#include <gif_lib.h>

#define WIDTH 480
#define HEIGHT 272
#define RUNS 5

static int
on_write (GifFileType *gif, const GifByteType *data, int size)
{
  g_byte_array_append (gif->UserData, data, size);
  return size;
}

static GBytes *
make_gif (guint frames)
{
  GByteArray *out = g_byte_array_new ();
  GifColorType colours[256];
  ColorMapObject palette = { .ColorCount = 256, .BitsPerPixel = 8, .Colors = colours };
  GifFileType *gif = EGifOpen (out, on_write, NULL);
  GifPixelType row[WIDTH];

  for (guint i = 0; i < 256; i++)
    colours[i] = (GifColorType){ .Red = i, .Green = 255 - i, .Blue = i / 2 };
  EGifPutScreenDesc (gif, WIDTH, HEIGHT, 8, 0, &palette);
  for (guint frame = 0; frame < frames; frame++)
    {
      EGifPutImageDesc (gif, 0, 0, WIDTH, HEIGHT, FALSE, NULL);
      for (guint y = 0; y < HEIGHT; y++)
        {
          for (guint x = 0; x < WIDTH; x++)
            row[x] = x / 4 + y / 4 + frame;
          EGifPutLine (gif, row, WIDTH);
        }
    }
  EGifCloseFile (gif, NULL);
  return g_byte_array_free_to_bytes (out);
}

static double
measure (guint count)
{
  g_autoptr (GBytes) file = make_gif (count);
  g_autofree char *what = g_strdup_printf ("CPU time to read %u frames of %d × %d", count, WIDTH, HEIGHT);
  double samples[RUNS], median;

  for (guint i = 0; i < RUNS; i++)
    {
      g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (guint));
      g_autoptr (GError) error = NULL;
      double start = bench_cpu_time ();
      g_autoptr (GPtrArray) frames = apsis_picture_decode_frames (file, 0, 0, times, &error);

      samples[i] = 1000 * (bench_cpu_time () - start);
      bench_check (error);
      g_assert_cmpuint (frames->len, ==, count);
    }
  median = bench_percentile (samples, RUNS, 0.5);
  bench_figure (what, median, "ms");
  return median;
}

int
main (void)
{
  double few = measure (30);

  measure (60);
  bench_at_most ("120 frames against 30", measure (120) / few, 6, "times");
  return bench_status ();
}
