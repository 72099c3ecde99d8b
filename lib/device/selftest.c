/* The self-test's report, and its trials of the drawing primitives. */
#include "config.h"
#include "device/screenshot.h"
#include "device/selftest-run.h"
#include "emulator/emulator.h"
#include "protocol/script/script.h"

/* Every trial draws within this corner, which the smallest display has. */
#define WIDTH 48
#define HEIGHT 32

typedef struct
{
  const char *name, *script;
} Trial;

static const char glk_opening[] = "SetRemember(0); ClearScreen(); SetDrawingColour(1);";
static const Trial glk_trials[] = {
  { "pixels", "DrawPixel(0, 0); DrawPixel(47, 31);" },
  { "lines", "DrawLine(0, 0, 40, 7); DrawLine(3, 30, 9, 4); ContinueLine(47, 20); DrawLine(46, 31, 20, 24);" },
  { "rectangles", "DrawRectangle(1, 1, 1, 20, 12); DrawFilledRectangle(1, 24, 4, 44, 28);" },
  { "rounded rectangles", "DrawRoundedRectangle(1, 1, 22, 30, 6); DrawFilledRoundedRectangle(25, 1, 46, 30, 5);" },
  { "circles", "DrawCircle(11, 15, 10); DrawFilledCircle(35, 15, 7);" },
  { "ellipses", "DrawEllipse(23, 7, 20, 6); DrawFilledEllipse(23, 23, 13, 7);" },
  { "scrolling", "DrawFilledRectangle(1, 4, 4, 12, 12); ScrollScreen(0, 0, 30, 20, 5, -2);" },
  { "bar graphs",
    "InitBarGraph(0, Right, 2, 2, 41, 8); DrawBarGraph(0, 10); InitBarGraph(1, Up, 2, 12, 9, 30); DrawBarGraph(1, 255);" },
  { "strip charts",
    "InitStripChart(0, 2, 2, 45, 29, 0, 100, 4, 1, 0); UpdateStripChart(0, 10); UpdateStripChart(0, 100); UpdateStripChart(0, 40);" },
  { 0 },
};

static const char gtt_opening[] =
    "SetManualFlush(0); StopAllAnimations(); SetBackgroundDrawingColor(0, 0, 0); ClearScreen(); SetDrawingColor(255, 255, 255);";
static const Trial gtt_trials[] = {
  { "pixels", "SetPixel(0, 0); SetDrawingColor(200, 100, 50); SetPixel(47, 31);" },
  { "lines", "DrawLine(0, 0, 40, 7); DrawLine(3, 30, 9, 4); ContinueLine(47, 20); DrawLine(46, 31, 20, 24);" },
  { "rectangles", "DrawRectangle(1, 1, 20, 12); FillRectangle(24, 4, 20, 24);" },
  { "rounded rectangles", "DrawRoundedRectangle(1, 1, 22, 30, 6); FillRoundedRectangle(25, 1, 22, 30, 5);" },
  { "circles", "DrawCircle(11, 15, 10); FillCircle(35, 15, 7);" },
  { "ellipses", "DrawEllipse(23, 7, 20, 6); FillEllipse(23, 23, 13, 7);" },
  { "triangles", "DrawTriangle(1, 1, 20, 8, 6, 30); FillTriangle(26, 30, 46, 24, 33, 2);" },
  { "scrolling", "FillRectangle(4, 4, 9, 9); Scroll(0, 0, 30, 20, 5, -2);" },
  { "bar graphs", "DefinePlainBarGraph(0, 0, 100, 2, 2, 40, 8, 255, 255, 255, 0, 0, 255, 1); UpdateValue(0, 30);" },
  { "traces",
    "InitializeTrace(0, 2, 2, 44, 28, 0, 100, 4, 1, 255, 255, 255); UpdateTrace(0, 10); UpdateTrace(0, 100); UpdateTrace(0, 40);" },
  { 0 },
};

void
apsis_selftest_record (ApsisSelftestRun *run, ApsisVerdict verdict, const char *subject, const char *detail)
{
  static const char *const words[] = { "agrees", "DIFFERS", "unchecked" };
  guint *counts[] = { &run->result->n_agreed, &run->result->n_differed, &run->result->n_unchecked };

  ++*counts[verdict];
  g_string_append_printf (run->report, "%-10s %s%s%s\n", words[verdict], subject, detail != NULL ? ": " : "",
                          detail != NULL ? detail : "");
}

gboolean
apsis_selftest_send (ApsisSelftestRun *run, const char *text, GError **error)
{
  g_autoptr (GBytes) commands = apsis_script_assemble (run->link->commands, text, NULL, error);

  return commands != NULL && apsis_link_send (run->link, commands, error) && apsis_link_drain (run->link, error);
}

static void
print_side_by_side (GString *report, const ApsisSurface *actual, const ApsisSurface *expected)
{
  g_string_append_printf (report, "    %-*s  %s\n", WIDTH, "The unit", "The emulator");
  for (int y = 0; y < HEIGHT; y++)
    {
      for (int side = 0; side < 2; side++)
        {
          g_string_append (report, side == 0 ? "    " : "  ");
          for (int x = 0; x < WIDTH; x++)
            g_string_append_c (report, apsis_surface_get (side == 0 ? actual : expected, x, y) != 0 ? '#' : '.');
        }
      g_string_append_c (report, '\n');
    }
}

static gboolean
run_trial (ApsisSelftestRun *run, const Trial *trial, GError **error)
{
  ApsisLink *link = run->link;
  g_autofree char *text = g_strconcat (apsis_link_is_gtt (link) ? gtt_opening : glk_opening, trial->script, NULL);
  g_autoptr (GBytes) commands = apsis_script_assemble (link->commands, text, NULL, NULL);
  g_autoptr (ApsisEmulator) emulator = NULL;
  g_autoptr (ApsisSurface) expected = NULL;
  g_autoptr (ApsisSurface) actual = NULL;

  /* The firmware lacks one of its commands. */
  if (commands == NULL)
    return TRUE;
  if (!apsis_selftest_send (run, text, error))
    return FALSE;
  if (!apsis_target_can_read_screen (&link->target))
    {
      apsis_selftest_record (run, APSIS_UNCHECKED, trial->name, "accepted, but this firmware cannot report its screen");
      return TRUE;
    }
  actual = apsis_link_read_area (link, apsis_rect (0, 0, WIDTH, HEIGHT), error);
  if (actual == NULL)
    return FALSE;
  emulator = apsis_emulator_new (&link->target);
  apsis_emulator_feed_bytes (emulator, commands);
  expected = apsis_surface_crop (apsis_emulator_get_screen (emulator), apsis_surface_bounds (actual));
  if (apsis_surface_equal (actual, expected))
    apsis_selftest_record (run, APSIS_AGREES, trial->name, NULL);
  else
    {
      apsis_selftest_record (run, APSIS_DIFFERS, trial->name, trial->script);
      print_side_by_side (run->report, actual, expected);
    }
  return TRUE;
}

static gboolean
run_all (ApsisSelftestRun *run, GError **error)
{
  gboolean gtt = apsis_link_is_gtt (run->link);
  const Trial *trials = gtt ? gtt_trials : glk_trials;
  double count = gtt ? G_N_ELEMENTS (gtt_trials) : G_N_ELEMENTS (glk_trials);

  g_string_append (run->report, "\nDrawing\n");
  for (guint i = 0; trials[i].name != NULL; i++)
    {
      apsis_line_stage (run->link, g_strdup (_ ("Testing the display")), i / count, (i + 1) / count, 0);
      if (!run_trial (run, &trials[i], error))
        return FALSE;
    }
  g_string_append (run->report, "\nDisputed commands\n");
  return apsis_selftest_disputes (run, error) && apsis_selftest_send (run, gtt ? gtt_opening : glk_opening, error);
}

ApsisSelftest *
apsis_link_selftest (ApsisLink *link, GError **error)
{
  g_autoptr (ApsisSelftest) result = g_new0 (ApsisSelftest, 1);
  g_autoptr (GString) report = g_string_new (NULL);
  g_autoptr (GString) overrides = g_string_new (NULL);
  g_autofree char *display = apsis_target_describe (&link->target);
  gboolean finished;

  g_string_printf (report, "Apsis %s self-test\nDisplay: %s at %u baud\n", APSIS_VERSION, display, link->baud);
  finished =
      run_all (&(ApsisSelftestRun){ .link = link, .result = result, .report = report, .overrides = overrides }, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  if (!finished)
    return NULL;
  g_string_append_printf (report, "\n%u agree, %u differ, %u unchecked\n", result->n_agreed, result->n_differed,
                          result->n_unchecked);
  g_string_append_printf (report, "\nOverrides for the model file of the %s\n%s", link->target.model->name,
                          overrides->len > 0 ? overrides->str : "None are needed.\n");
  result->report = g_strdup (report->str);
  return g_steal_pointer (&result);
}

void
apsis_selftest_free (ApsisSelftest *selftest)
{
  g_free (selftest->report);
  g_free (selftest);
}
