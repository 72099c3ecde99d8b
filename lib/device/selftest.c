/* The self-test's report, and its trials of the drawing primitives. */
#include "device/selftest.h"

#include "config.h"
#include "device/file-store.h"
#include "device/screenshot.h"
#include "device/selftest-drawings.h"
#include "emulator/emulator.h"
#include "link/draft.h"
#include "link/line.h"
#include "protocol/script/script.h"

/* Every drawing lies within this corner, which the smallest display has. */
#define WIDTH 48
#define HEIGHT 32

typedef enum
{
  AGREES,
  DIFFERS,
  UNCHECKED
} Verdict;

typedef struct
{
  ApsisLink *link;
  const ApsisSelftestMethods *methods;
  ApsisSelftest *result;
  GString *report;
} Run;

static void
record (Run *run, Verdict verdict, const char *subject, const char *detail)
{
  static const char *const words[] = { "agrees", "DIFFERS", "unchecked" };
  guint *counts[] = { &run->result->n_agreed, &run->result->n_differed, &run->result->n_unchecked };

  ++*counts[verdict];
  g_string_append_printf (run->report, "%-10s %s%s%s\n", words[verdict], subject, detail != NULL ? ": " : "",
                          detail != NULL ? detail : "");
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
try_drawing (Run *run, const ApsisDrawing *trial, GError **error)
{
  ApsisLink *link = run->link;
  g_autofree char *text = g_strconcat (run->methods->opening, trial->script, NULL);
  g_autoptr (GBytes) commands = apsis_script_assemble (link->commands, text, NULL, NULL);
  g_autoptr (ApsisEmulator) emulator = NULL;
  g_autoptr (ApsisSurface) expected = NULL;
  g_autoptr (ApsisSurface) actual = NULL;

  /* The firmware lacks one of its commands. */
  if (commands == NULL)
    return TRUE;
  if (!apsis_trial_send (link, error, "%s", text))
    return FALSE;
  if (!apsis_target_can_read_screen (&link->target))
    {
      record (run, UNCHECKED, trial->name, "accepted, but this firmware cannot report its screen");
      return TRUE;
    }
  actual = apsis_trial_read_area (link, apsis_rect (0, 0, WIDTH, HEIGHT), error);
  if (actual == NULL)
    return FALSE;
  emulator = apsis_emulator_new (&link->target);
  apsis_emulator_feed_bytes (emulator, commands);
  expected = apsis_surface_crop (apsis_emulator_get_screen (emulator), apsis_surface_bounds (actual));
  if (apsis_surface_equal (actual, expected))
    record (run, AGREES, trial->name, NULL);
  else
    {
      record (run, DIFFERS, trial->name, trial->script);
      print_side_by_side (run->report, actual, expected);
    }
  return TRUE;
}

static gboolean
try_drawings (Run *run, GError **error)
{
  const ApsisSelftestMethods *methods = run->methods;
  double count = methods->n_drawings + 1;

  g_string_append (run->report, "\nDrawing\n");
  for (guint i = 0; i < methods->n_drawings; i++)
    {
      apsis_line_stage (run->link, g_strdup (_ ("Testing the display")), i / count, (i + 1) / count, 0);
      if (!try_drawing (run, &methods->drawings[i], error))
        return FALSE;
    }
  return TRUE;
}

/* The trials' files go again even after a cancel. */
static gboolean
try_quirks (Run *run, GError **error)
{
  ApsisLink *link = run->link;
  gboolean tried =
      apsis_link_find_quirks (link, G_MAXUINT32, error) && apsis_trial_send (link, error, "%s", run->methods->opening);
  GCancellable *cancellable = g_steal_pointer (&link->cancellable);

  tried = apsis_link_tidy (link, tried ? error : NULL) && tried;
  link->cancellable = cancellable;
  return tried;
}

static void
report_quirks (Run *run)
{
  ApsisLink *link = run->link;

  g_string_append (run->report, "\nQuirks\n");
  for (ApsisQuirk quirk = 0; quirk < APSIS_N_QUIRKS; quirk++)
    {
      const ApsisQuirkRow *row = apsis_quirk_row (quirk);

      if (!(apsis_target_possible_quirks (&link->target) & APSIS_QUIRK_BIT (quirk)))
        continue;
      if (!apsis_link_knows_quirk (link, quirk))
        record (run, UNCHECKED, row->name, row->remedy);
      else if (apsis_link_has_quirk (link, quirk))
        record (run, DIFFERS, row->name, row->other);
      else
        record (run, AGREES, row->name, row->usual);
    }
  run->result->quirks = link->quirks;
}

static void
report_end (Run *run)
{
  const ApsisSelftest *result = run->result;
  g_auto (GStrv) names = apsis_quirks_names (result->quirks & apsis_compiled_quirks ());
  g_autofree char *list = g_strjoinv ("\", \"", names);

  g_string_append_printf (run->report, "\n%u agree, %u differ, %u unchecked\n", result->n_agreed, result->n_differed,
                          result->n_unchecked);
  if (names[0] != NULL)
    g_string_append_printf (
        run->report,
        "\nLive and Deploy follow these quirks by themselves. For an export to do so, add to the project's \"display\":\n\"quirks\": [ \"%s\" ]\n",
        list);
}

ApsisSelftest *
apsis_link_selftest (ApsisLink *link, GError **error)
{
  g_autoptr (ApsisSelftest) result = g_new0 (ApsisSelftest, 1);
  g_autoptr (GString) report = g_string_new (NULL);
  g_autofree char *display = apsis_target_describe (&link->target);
  Run run = {
    .link = link, .methods = apsis_device_dialect (&link->target)->selftest, .result = result, .report = report
  };
  gboolean finished;

  g_string_printf (report, "Apsis %s self-test\nDisplay: %s at %u baud\n", APSIS_VERSION, display, link->baud);
  /* An answer that took someone's help is kept while there is nobody to ask again. */
  apsis_link_forget_quirks (link, link->attended ? G_MAXUINT32 : ~QUIRK (KEYS_FROM_ONE));
  finished = apsis_link_turn_remember_off (link, error) && try_drawings (&run, error) && try_quirks (&run, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  if (!finished)
    return NULL;
  report_quirks (&run);
  report_end (&run);
  result->report = g_strdup (report->str);
  return g_steal_pointer (&result);
}

void
apsis_selftest_free (ApsisSelftest *selftest)
{
  g_free (selftest->report);
  g_free (selftest);
}
