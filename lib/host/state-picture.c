/* The pixels of a state, from the runtime on an emulator. */
#include "host/state-picture.h"

#include "base/error.h"
#include "base/i18n.h"
#include "runtime/parts.h"

static void
on_write (void *emulator, const uint8_t *data, size_t size)
{
  apsis_emulator_feed (emulator, data, size);
  apsis_emulator_settle (emulator);
}

/* With no files at power-up there is no start script. */
static ApsisEmulator *
new_emulator (const ApsisBundle *bundle)
{
  ApsisEmulator *emulator = apsis_emulator_new (&bundle->target);

  apsis_emulator_share (emulator, bundle->files);
  return emulator;
}

/* A runtime that has no clock and has heard nothing writes straight through. */
static void
take_over (ApsisRt *rt)
{
  rt->blind = true;
  apsis_rt_take_over (rt);
}

ApsisSurface *
apsis_render_state (const ApsisBundle *bundle, const ApsisRt *state)
{
  const ApsisProgram *program = bundle->program;
  g_autoptr (ApsisEmulator) emulator = new_emulator (bundle);
  g_autoptr (ApsisRt) rt = apsis_runtime_new (program, on_write, NULL, emulator);

  memcpy (rt->numbers, state->numbers, program->n_numbers * sizeof *rt->numbers);
  memcpy (rt->bytes, state->bytes, program->n_bytes);
  memcpy (rt->layers, state->layers, sizeof rt->layers);
  rt->n_layers = state->n_layers;
  rt->edition = state->edition;
  rt->pressed = state->pressed;
  take_over (rt);
  apsis_rt_draw (rt);
  return apsis_surface_copy (apsis_emulator_get_screen (emulator));
}

static gboolean
set_values (ApsisRt *rt, const ApsisProgram *program, const char *const *values, GError **error)
{
  for (const char *const *pair = values; pair != NULL && *pair != NULL; pair++)
    {
      const char *text;
      g_autofree char *name = apsis_split_assignment (*pair, &text);
      ApsisElement element;
      ApsisValue value;

      if (name == NULL)
        return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is not NAME=VALUE."), *pair);
      if (!apsis_element_find (program, name, &element, error) || !apsis_value_parse (element, text, &value, error))
        return FALSE;
      apsis_element_set (rt, element, &value);
    }
  return TRUE;
}

static void
set_samples (ApsisRt *rt, const ApsisVariable *variable)
{
  guint count = variable->samples != NULL ? g_strv_length (variable->samples) : 0;

  for (guint i = 0; count > 0 && i < (variable->appends ? count : MAX (variable->count, 1)); i++)
    {
      ApsisElement element = { .variable = variable, .index = variable->appends ? 0 : i };
      ApsisValue value;

      if (apsis_value_parse (element, variable->samples[MIN (i, count - 1)], &value, NULL))
        apsis_element_set (rt, element, &value);
    }
}

ApsisSurface *
apsis_render_values (const ApsisBundle *bundle, const ApsisBundleScreen *screen, const char *const *values,
                     gboolean samples, GError **error)
{
  const ApsisProgram *program = bundle->program;
  g_autoptr (ApsisEmulator) emulator = new_emulator (bundle);
  g_autoptr (ApsisRt) rt = apsis_runtime_new (program, on_write, NULL, emulator);
  guint index = 0;

  g_ptr_array_find (bundle->screens, screen, &index);
  take_over (rt);
  /* While nothing is open, nothing is drawn. Its actions leave their values, and the jobs that they queue. */
  for (guint i = 0; samples && i < program->variables->len; i++)
    set_samples (rt, program->variables->pdata[i]);
  apsis_rt_go (rt, (int) index);
  apsis_rt_act (rt, apsis_rt_of_screen (rt, (int) index, APSIS_RT_SCREEN_ENTER));
  rt->n_layers = 0;
  if (!set_values (rt, program, values, error))
    return NULL;
  /* This chooses the theme and the language. */
  rt->muted = true;
  APSIS_RT_HOOK (rt, WATCH, 0);
  rt->muted = false;
  apsis_rt_go (rt, (int) index);
  rt->jobs_before_redraw = 0;
  apsis_rt_draw (rt);
  return apsis_surface_copy (apsis_emulator_get_screen (emulator));
}
