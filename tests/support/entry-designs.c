/* A design that edits a variable of each type, and scenarios that are played on designs. */
#include "support/entry-designs.h"

#include "host/state-picture.h"
#include "session/scenario/playing.h"

#define EDITS(name, reference) ", {'name': '" name "', 'on-enter': [{'edit': '" reference "'}]}"

const char entry_design[] =
    "'variables': ["
    "{'name': 'volts', 'title': 'Limit', 'min': 0, 'max': 30, 'decimals': 1, 'step': 0.5, 'unit': ' V', 'value': 24},"
    "{'name': 'amps', 'count': 3, 'min': -5, 'max': 5, 'decimals': 2},"
    "{'name': 'count', 'min': 1, 'max': 999, 'decimals': 0, 'value': 1},"
    "{'name': 'mode', 'type': 'choice', 'choices': ['CV', 'CC', 'Off'], 'value': 'CC'},"
    "{'name': 'gas', 'type': 'choice', 'value': 'Air', 'choices': ['Air', 'Argon', 'Helium', 'Hydrogen', 'Krypton',"
    " 'Methane', 'Neon', 'Nitrogen', 'Oxygen', 'Propane', 'Radon', 'Silane', 'Steam', 'Xenon']},"
    "{'name': 'owner', 'type': 'text', 'length': 6, 'value': 'Zoé'},"
    "{'name': 'output', 'type': 'boolean', 'value': false}, {'name': 'fault', 'type': 'boolean', 'value': false}],"
    "'screens': [{'name': 'home'}" EDITS ("volts", "volts") EDITS ("amps", "amps[count]") EDITS ("count", "count")
        EDITS ("mode", "mode") EDITS ("gas", "gas") EDITS ("owner", "owner") EDITS (
            "output",
            "output") ", {'name': 'alarm', 'popup': true, 'open-if': 'fault', 'x': 50, 'y': 5, 'width': 70, 'height': 25,"
                      " 'widgets': [{'type': 'text', 'x': 54, 'y': 7, 'text': 'Hot'}]}]";

ApsisBundle *
entry_build (const char *display, const char *members)
{
  g_auto (GStrv) parts = g_strsplit (members, "`", -1);
  g_autofree char *quoted = g_strjoinv ("\\u0027", parts);
  g_autoptr (ApsisNode) project = design_project (display, quoted);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new_lettering ();
  g_autoptr (GError) error = NULL;
  ApsisBundle *bundle = apsis_compiler_run (compiler, project, design_folder (), &error);

  assert_no_error (error);
  apsis_bundle_check (bundle, &error);
  assert_no_error (error);
  return bundle;
}

void
entry_play (ApsisBundle *bundle, const char *steps)
{
  g_autofree char *text = g_strdelimit (g_strdelimit (g_strdup (steps), ";", '\n'), "'", '"');
  g_autofree char *name = apsis_target_describe (&bundle->target);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) cues = apsis_scenario_parse (text, name, &error);
  g_autoptr (ApsisStage) stage = cues != NULL ? apsis_stage_new_alone (bundle, FALSE, &error) : NULL;
  g_autoptr (ApsisSurface) expected = NULL, glass = NULL;

  assert_no_error (error);
  apsis_stage_play_all (stage, cues, name, &error);
  assert_no_error (error);
  expected = apsis_render_state (bundle, apsis_host_get_runtime (apsis_driver_get_host (stage->driver)));
  glass = apsis_virtual_display_dup_screen (stage->display);
  assert_same_surface (glass, expected);
}

void
entry_tap_text (TestPanel *panel, const char *text)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (panel->display);
  g_autoptr (ApsisGlassText) reading = apsis_glass_text_new (
      apsis_emulator_get_screen (emulator), apsis_emulator_watch_text (emulator), panel->bundle->lettering);
  g_autoptr (GArray) places = apsis_glass_text_find (reading, text);
  ApsisRect lowest = { 0 };

  apsis_virtual_display_unlock (panel->display);
  assert_true (places->len > 0);
  for (guint i = 0; i < places->len; i++)
    lowest = g_array_index (places, ApsisRect, i).y >= lowest.y ? g_array_index (places, ApsisRect, i) : lowest;
  test_panel_tap (panel, lowest.x + lowest.width / 2, lowest.y + lowest.height / 2);
}

void
entry_press (TestPanel *panel, const char *key)
{
  const ApsisKey *found = apsis_model_find_key (panel->bundle->target.model, key);

  assert_non_null (found);
  for (int down = 1; down >= 0; down--)
    {
      apsis_virtual_display_key (panel->display, found->index, down);
      test_panel_wait (panel, 60);
      assert_true (test_panel_settle (panel) >= 0);
    }
}
