/* Compiling a project, and watching it on a virtual display. */
#include "running.h"

#include "base/bytes.h"
#include "base/text.h"
#include "bundle/preview.h"
#include "compiler/compiler.h"
#include "editing/retarget.h"
#include "project/json.h"
#include "support.h"

#define PATIENCE (30 * G_TIME_SPAN_SECOND)

ApsisBundle *
test_bundle_from_file (const char *path, const char *model, const char *firmware, ...)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *original = apsis_text_read (path, &error);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GString) text = g_string_new (original);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisNode) project = NULL;
  g_autoptr (GBytes) file = NULL;
  ApsisBundle *bundle;
  va_list pairs;

  assert_no_error (error);
  va_start (pairs, firmware);
  for (const char *old; (old = va_arg (pairs, const char *)) != NULL;)
    assert_int_equal (g_string_replace (text, old, va_arg (pairs, const char *), 0), 1);
  va_end (pairs);
  file = apsis_bytes_from_text (text->str);
  project = apsis_project_parse (apsis_project_kind (), file, &error);
  assert_no_error (error);
  if (model != NULL)
    apsis_project_retarget (&project, (ApsisTarget[]){ test_target (model, firmware) }, FALSE, NULL);
  bundle = apsis_compiler_run (compiler, project, folder, &error);
  if (bundle != NULL)
    apsis_bundle_check (bundle, &error);
  assert_no_error (error);
  return bundle;
}

const char *
test_example_file (const char *name)
{
  g_autofree char *path = g_strdup_printf ("data/examples/%s/%s.apsis", name, name);

  return test_source (path);
}

ApsisVirtualDisplay *
test_display_holding (const ApsisBundle *bundle)
{
  g_autoptr (GError) error = NULL;
  ApsisVirtualDisplay *display =
      apsis_virtual_display_new (&bundle->target, bundle->files, APSIS_VIRTUAL_IDEAL, &error);

  assert_no_error (error);
  return display;
}

void
test_display_operate (ApsisVirtualDisplay *display, const ApsisBundleScreen *screen, const char *name)
{
  assert_true (apsis_virtual_display_drain (display, PATIENCE));
  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];
      ApsisRect box = apsis_bundle_screen_box (screen, binding->node);

      if (binding->input == APSIS_INPUT_NONE || !g_str_equal (binding->name, name))
        continue;
      for (int down = TRUE; down >= FALSE; down--)
        if (binding->input == APSIS_INPUT_KEY)
          apsis_virtual_display_key (display, binding->input_id, down);
        else
          apsis_virtual_display_touch (display, down ? APSIS_TOUCH_DOWN : APSIS_TOUCH_UP, box.x + box.width / 2,
                                       box.y + box.height / 2);
      return;
    }
  fail_msg ("Screen %s has no input called %s.", screen->name, name);
}

void
test_display_await (ApsisVirtualDisplay *display, const ApsisSurface *expected, ApsisRect area)
{
  g_autoptr (ApsisSurface) wanted = apsis_surface_crop (expected, area);

  for (gint64 end = g_get_monotonic_time () + PATIENCE;; g_usleep (10 * G_TIME_SPAN_MILLISECOND))
    {
      g_autoptr (ApsisSurface) screen = apsis_virtual_display_dup_screen (display);
      g_autoptr (ApsisSurface) shown = apsis_surface_crop (screen, area);

      if (apsis_surface_equal (shown, wanted))
        return;
      if (g_get_monotonic_time () > end)
        assert_same_surface (shown, wanted);
    }
}

void
test_display_await_screen (ApsisVirtualDisplay *display, const ApsisBundle *bundle, const char *screen)
{
  g_autoptr (ApsisSurface) expected = apsis_bundle_render (bundle, apsis_bundle_find_screen (bundle, screen), FALSE);

  test_display_await (display, expected, apsis_surface_bounds (expected));
}

void
test_display_press_until (ApsisVirtualDisplay *display, const ApsisBundleScreen *screen, const char *name,
                          const ApsisBundle *bundle, const char *wanted)
{
  g_autoptr (ApsisSurface) expected = apsis_bundle_render (bundle, apsis_bundle_find_screen (bundle, wanted), FALSE);
  g_autoptr (ApsisSurface) first = apsis_bundle_render (bundle, apsis_bundle_find_screen (bundle, screen->name), FALSE);
  gint64 end = g_get_monotonic_time () + PATIENCE;

  for (guint look = 0; g_get_monotonic_time () < end; look++, g_usleep (10 * G_TIME_SPAN_MILLISECOND))
    {
      g_autoptr (ApsisSurface) shown = apsis_virtual_display_dup_screen (display);

      if (apsis_surface_equal (shown, expected))
        break;
      if (look % 150 == 20 && apsis_surface_equal (shown, first))
        test_display_operate (display, screen, name);
    }
  test_display_await (display, expected, apsis_surface_bounds (expected));
}
