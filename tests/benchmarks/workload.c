/* Writing the made-up projects. */
#include "workload.h"

#include "base/bytes.h"
#include "bench.h"
#include "project/json.h"

#define COLUMNS 13
#define CELL_WIDTH 61
#define CELL_HEIGHT 30
#define N_PANELS 4

static void
add_widget (GString *text, guint screen, guint n_screens, guint index)
{
  static const char *const kinds[] = {
    "'type': 'text', 'text': 'Z #'",
    "'type': 'label', 'name': 'label-@', 'text': '#', 'format': '0.0', 'unit': '°'",
    "'type': 'bargraph', 'name': 'bar-@', 'value': 40, 'colour': '#33d17a'",
    "'type': 'rectangle', 'filled': true, 'radius': 6, 'colour': '#613583'",
    "'type': 'button', 'name': 'button-@', 'text': 'Go #', 'on-release': [ { 'goto': 'screen-$' } ]",
    "'type': 'ellipse', 'colour': '#f6d32d'",
    "'type': 'strip-chart', 'name': 'chart-@', 'values': [ 10, 40, 30, 80, 60 ], 'step': 8",
    "'type': 'gradient'",
    "'type': 'toggle', 'name': 'toggle-@'",
    "'type': 'indicator', 'name': 'lamp-@'",
  };

  g_string_append (text, ",\n{ ");
  for (const char *at = kinds[index % G_N_ELEMENTS (kinds)]; *at != '\0'; at++)
    if (*at == '#' && !g_ascii_isxdigit (at[1]))
      g_string_append_printf (text, "%u", (index + screen) % 100);
    else if (*at == '@')
      g_string_append_printf (text, "%u-%u", screen, index);
    else if (*at == '$')
      g_string_append_printf (text, "%u", (screen + 1) % n_screens);
    else
      g_string_append_c (text, *at);
  g_string_append_printf (text, ", 'x': %u, 'y': %u, 'width': %d, 'height': %d }", 4 + index % COLUMNS * CELL_WIDTH,
                          2 + index / COLUMNS * CELL_HEIGHT, CELL_WIDTH - 4, CELL_HEIGHT - 4);
}

char *
workload_text (guint n_screens, guint n_widgets)
{
  GString *text = g_string_new ("{ 'apsis': 1, 'name': 'plant', 'display': { 'model': 'GTT70A' }, 'screens': [");

  for (guint screen = 0; screen < n_screens; screen++)
    {
      g_string_append_printf (text, "%s\n{ 'name': 'screen-%u', 'widgets': [", screen > 0 ? "," : "", screen);
      for (guint i = 0; i < N_PANELS; i++)
        g_string_append_printf (
            text,
            "%s\n{ 'type': 'rectangle', 'x': 0, 'y': %u, 'width': 800, 'height': 118, 'filled': true, 'colour': '#1c2836' }",
            i > 0 ? "," : "", 120 * i);
      for (guint i = 0; i < n_widgets - N_PANELS; i++)
        add_widget (text, screen, n_screens, i);
      g_string_append (text, " ] }");
    }
  return g_strdelimit (g_string_free (g_string_append (text, " ] }\n"), FALSE), "'", '"');
}

ApsisNode *
workload_project (guint n_screens, guint n_widgets)
{
  g_autofree char *text = workload_text (n_screens, n_widgets);
  g_autoptr (GBytes) file = apsis_bytes_from_text (text);
  g_autoptr (GError) error = NULL;
  ApsisNode *project = apsis_project_parse (apsis_project_kind (), file, &error);

  bench_check (error);
  return project;
}
