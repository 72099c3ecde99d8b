/* What a menu costs: bytes and simulated time for a key at 19200 baud, and room in the host's program. */
#include "bench.h"

#include "support/operator.h"
#include "support/running.h"

#define SUPPLY "tests/compiler/menus/supply.apsis"
#define N_ROWS 9
#define BYTES_A_SECOND 1920.0

/* The largest of each. */
typedef struct
{
  guint step, scroll;
} Cost;

/* @down is the key that moves the cursor, and @shown how many rows there is room for. */
static Cost
walk_down (TestPanel *panel, const char *down, int shown)
{
  Cost cost = { 0 };

  apsis_host_show (panel->host, panel->bundle->screens->pdata[1]);
  test_panel_settle (panel);
  for (int row = 1; row < N_ROWS; row++)
    {
      guint *most = row < shown ? &cost.step : &cost.scroll;

      g_byte_array_set_size (panel->sent, 0);
      operator_press (panel, down);
      *most = MAX (*most, panel->sent->len);
    }
  return cost;
}

static void
measure (const char *model, const char *size, const char *down, int shown)
{
  gboolean seven = g_str_equal (down, "down");
  g_autoptr (TestPanel) panel =
      test_panel_new (test_bundle_from_file (test_source (SUPPLY), model, NULL, "\"width\": 192, \"height\": 64", size,
                                             "\"centre\"", seven ? "\"centre\"" : "\"a\"", NULL));
  Cost cost = walk_down (panel, down, shown);

  g_print ("%s, %d rows\n", model, shown);
  bench_at_most ("a step", cost.step, 190, "bytes");
  bench_figure ("  on the line", cost.step / BYTES_A_SECOND, "s");
  bench_at_most ("a scroll", cost.scroll, 400, "bytes");
}

static double
image_size (const char *hidden)
{
  g_autoptr (ApsisBundle) bundle =
      test_bundle_from_file (test_source (SUPPLY), NULL, NULL, "\"name\": \"settings\"", hidden, NULL);

  return (double) g_bytes_get_size (bundle->program->image);
}

int
main (void)
{
  measure ("GLK19264A-7T-1U", "\"width\": 192, \"height\": 64", "down", 6);
  measure ("GLK19264-7T-1U", "\"width\": 192, \"height\": 64", "down", 6);
  measure ("GLK240128-25", "\"width\": 240, \"height\": 128", "i", 8);
  measure ("GTT70A", "\"width\": 280, \"height\": 222", "i", 5);
  measure ("GTT70A", "\"width\": 280, \"height\": 350", "i", 8);
  bench_at_most ("the image, for 15 items", image_size ("\"hidden\": false") - image_size ("\"hidden\": true"), 2600,
                 "bytes");
  return bench_status ();
}
