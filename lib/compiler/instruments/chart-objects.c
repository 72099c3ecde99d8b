/* The display's own objects behind a chart. */
#include "compiler/instruments/chart-objects.h"

#include "compiler/widgets/widget.h"
#include "program/trial.h"

#define FEWEST_STEPS 50

static void
push_first_values (ApsisBuild *build, const ApsisChart *chart)
{
  g_autoptr (ApsisCodes) codes = apsis_codes_new ();
  ApsisCode *code = apsis_code_new (codes, 0);
  gsize count, showing = apsis_rect_length (chart->plot, chart->time) / chart->step + 2;
  const gint32 *given = apsis_node_ints (chart->node, "values", &count);
  ApsisTerm values[APSIS_MAX_INPUTS];

  count /= chart->n_traces;
  for (gsize round = count - MIN (count, showing); round < count; round++)
    {
      for (guint i = 0; i < chart->n_traces; i++)
        values[i] = apsis_constant (given[round * chart->n_traces + i]);
      apsis_code_put_slots (code, build->piece->binding, values);
    }
  if (count > 0)
    apsis_code_try (NULL, code, build->dialect->id, build->out);
}

static void
write_gtt_template (ApsisBuild *build, const ApsisChart *chart, ApsisSlot slot)
{
  ApsisBinding *binding = build->piece->binding;
  g_autoptr (GBytes) zeros = g_bytes_new_take (g_new0 (guint16, chart->n_traces), sizeof (guint16) * chart->n_traces);

  apsis_template_begin (build);
  if (chart->n_traces == 1)
    apsis_template_slot (build, apsis_gtt_update_trace (apsis_out (build), chart->id, 0), "value", slot);
  else
    apsis_gtt_update_multiple_traces (apsis_writer (build->commands, build->out), chart->id, zeros);
  for (slot.width = 2; chart->n_traces > 1 && slot.input < chart->n_traces; slot.input++)
    {
      slot.offset = build->out->len - 2 * (chart->n_traces - slot.input);
      g_array_append_val (binding->slots, slot);
    }
  apsis_template_end (build, &binding->before);
}

static void
define_traces (ApsisBuild *build, ApsisChart *chart)
{
  static const int orientations[] = {
    [APSIS_TOWARD_RIGHT] = 0, [APSIS_TOWARD_UP] = 1, [APSIS_TOWARD_LEFT] = 4, [APSIS_TOWARD_DOWN] = 5
  };
  ApsisSlot slot = apsis_binding_scale (build->piece->binding, G_MININT16, FEWEST_STEPS);

  if (!apsis_build_has (build, APSIS_CMD_INITIALIZE_TRACE) || !build->piece->answers_alone)
    return;
  write_gtt_template (build, chart, slot);
  apsis_template_begin (build);
  apsis_gtt_reset_multiple_trace_values (apsis_out (build), chart->id, chart->n_traces);
  apsis_template_end (build, &chart->restart);
  apsis_alone_begin (build);
  for (guint i = 0; i < chart->n_traces; i++)
    apsis_gtt_initialize_trace (apsis_out (build), chart->id + i, APSIS_BOX (chart->plot), slot.from, slot.to,
                                chart->step, chart->type | orientations[chart->time] << 4,
                                APSIS_RGB (chart->traces[i].colour));
  push_first_values (build, chart);
  apsis_alone_end (build);
}

/* Its range is in pixels: the manual wants a line's to be less than the height. */
static void
define_glk_chart (ApsisBuild *build, ApsisChart *chart)
{
  static const int orientations[] = {
    [APSIS_TOWARD_RIGHT] = 0, [APSIS_TOWARD_DOWN] = 1, [APSIS_TOWARD_LEFT] = 4, [APSIS_TOWARD_UP] = 5
  };
  const ApsisNode *source = chart->type == APSIS_TRACE_NINE_SLICE ? apsis_widget_needs_image (build) : NULL;
  g_autoptr (ApsisImage) image = apsis_build_image (build, source, 0, 0);
  ApsisTraceType type = chart->type == APSIS_TRACE_NINE_SLICE && image == NULL ? APSIS_TRACE_BAR : chart->type;
  int picture = image != NULL ? apsis_keep_nine_slice (build, image, source) : 0;
  g_autoptr (GByteArray) clear = g_bytes_unref_to_array (g_steal_pointer (&chart->clear));

  apsis_template_begin (build);
  apsis_glk_init_strip_chart (apsis_out (build), chart->id, APSIS_CORNERS (chart->plot), 0, apsis_chart_top (chart),
                              chart->step, type | orientations[chart->time] << 5, picture);
  apsis_template_end (build, &chart->restart);
  apsis_append_bytes (build->out, chart->restart);
  apsis_append_bytes (clear, chart->restart);
  chart->clear = apsis_bytes_take (clear);
  apsis_template_begin (build);
  apsis_template_slot (build, apsis_glk_update_strip_chart (apsis_out (build), chart->id, 0), "value",
                       (ApsisSlot){ .to = apsis_chart_top (chart) });
  for (int row = 0; row < chart->ink->height; row++)
    if (apsis_surface_get (chart->ink, chart->step - 1, row) != 0)
      {
        ApsisRect dot = apsis_rect_band (chart->plot, chart->rise, row, 1);

        dot = apsis_rect_beside (dot, chart->time, -1, 1);
        apsis_glk_draw_pixel (apsis_out (build), dot.x, dot.y);
      }
  apsis_template_end (build, &build->piece->binding->before);
}

void
apsis_chart_define (ApsisBuild *build, ApsisChart *chart)
{
  if (build->in_colour)
    define_traces (build, chart);
  else if (chart->way == APSIS_CHART_NATIVE)
    define_glk_chart (build, chart);
  else if (chart->way == APSIS_CHART_SCROLLER)
    apsis_glk_init_scroller (apsis_out (build), chart->id, APSIS_CORNERS (chart->plot));
}
