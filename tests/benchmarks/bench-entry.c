/* What the editors cost: bytes on the line for a digit and for opening one, and bytes of the image. */
#include "bench.h"

#include "support/entry-designs.h"

#define MOST_FOR_A_DIGIT 190
#define MOST_FOR_NUMBERS 1843

static const char *const displays[] = { "GLK19264A-7T-1U", "GLK240128-25", "GLT240128 8.0",
                                        "GLT240128 8.6",   "GTT35A",       "GTT70A" };

static ApsisBundle *
build_editing (const char *display, const char *action)
{
  g_autofree char *members = g_strdup_printf (
      "'variables': [{'name': 'number', 'min': 0, 'max': 3000, 'decimals': 1, 'unit': ' V', 'value': 24},"
      "{'name': 'choice', 'type': 'choice', 'choices': ['CV', 'CC', 'Off'], 'value': 'CC'},"
      "{'name': 'text', 'type': 'text', 'value': 'Ann'}],"
      "'screens': [{'name': 'a'}, {'name': 'b', 'on-enter': [%s]}]",
      action);

  return entry_build (display, members);
}

static double
growth (const ApsisBundle *bundle, const ApsisBundle *bare)
{
  return (double) g_bytes_get_size (bundle->program->image) - (double) g_bytes_get_size (bare->program->image);
}

/* From the press to the end of what its release causes, with the questions that pace the line. */
static double
dearest_digit (TestPanel *panel)
{
  static const char *const digits[] = { "2", "9", "8", "7" }, *const on_a_matrix[] = { "b", "m", "l", "k" };
  const ApsisModel *model = panel->bundle->target.model;
  guint most = 0;

  for (guint i = 0; i < G_N_ELEMENTS (digits); i++)
    {
      g_byte_array_set_size (panel->sent, 0);
      if (model->touch)
        entry_tap_text (panel, digits[i]);
      else
        entry_press (panel, apsis_model_find_key (model, "up") == NULL ? on_a_matrix[i] : i == 1 ? "right" : "up");
      most = MAX (most, panel->sent->len);
    }
  return most;
}

static void
measure (const char *display)
{
  g_autoptr (ApsisBundle) bare = build_editing (display, "{'back': true}");
  g_autoptr (ApsisBundle) choice = build_editing (display, "{'edit': 'choice'}"),
                          text = build_editing (display, "{'edit': 'text'}");
  g_autoptr (TestPanel) panel = test_panel_new (build_editing (display, "{'edit': 'number'}"));

  g_print ("%s\n", display);
  apsis_host_show (panel->host, panel->bundle->screens->pdata[1]);
  test_panel_settle (panel);
  bench_figure ("an empty screen and the editor for a number over it", panel->sent->len, "bytes");
  bench_at_most ("a digit", dearest_digit (panel), MOST_FOR_A_DIGIT, "bytes");
  bench_at_most ("the editor for a number, in the image", growth (panel->bundle, bare), MOST_FOR_NUMBERS, "bytes");
  bench_figure ("the editor for a choice", growth (choice, bare), "bytes");
  bench_figure ("the editor for a text", growth (text, bare), "bytes");
}

int
main (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    measure (displays[i]);
  return bench_status ();
}
