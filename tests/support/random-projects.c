/* Random projects. Their JSON is written with ' for " and ` for '. */
#include "support/random-projects.h"

#include "graphics/rect.h"

#define N_SCREENS 3
#define N_POPUPS 2

#define VARIABLES                                                                                                      \
  "'variables': ["                                                                                                     \
  "{'name': 'volts', 'type': 'number', 'min': 0, 'max': 30, 'decimals': 1, 'unit': ' V'},"                             \
  "{'name': 'limit', 'type': 'number', 'min': 0, 'max': 30, 'decimals': 1, 'step': 0.5, 'value': 24},"                 \
  "{'name': 'amps', 'type': 'number', 'count': 3, 'min': -5, 'max': 5, 'decimals': 2},"                                \
  "{'name': 'output', 'type': 'boolean', 'value': false},"                                                             \
  "{'name': 'mode', 'type': 'choice', 'choices': ['CV', 'CC', 'Off'], 'value': 'CV'},"                                 \
  "{'name': 'names', 'type': 'text', 'count': 6, 'length': 8, 'value': 'Row'},"                                        \
  "{'name': 'owner', 'type': 'text', 'length': 12, 'value': 'Ann'}],"

typedef struct
{
  GRand *rand;
  const ApsisTarget *target;
  gboolean behaves;
  GString *out;
  ApsisRect area; /* of the screen or pop-up that is being filled */
  int n_names;
} Maker;

typedef enum
{
  ANY = 0,
  NEEDS_TOUCH = 1 << 0, /* or keys, and a host to move the focus */
  NEEDS_KEYS = 1 << 1,
  NEEDS_HOST = 1 << 2,
} Needs;

typedef struct
{
  void (*write) (Maker *maker);
  Needs needs;
} Recipe;

#define put(maker, ...) g_string_append_printf ((maker)->out, __VA_ARGS__)
#define one_of(maker, ...)                                                                                             \
  ((const char *[]){ __VA_ARGS__ })[below (maker, G_N_ELEMENTS (((const char *[]){ __VA_ARGS__ })))]

static int
below (Maker *maker, int limit)
{
  return g_rand_int_range (maker->rand, 0, MAX (limit, 1));
}

static gboolean
one_in (Maker *maker, int count)
{
  return below (maker, count) == 0;
}

static void
follow_recipe (Maker *maker, const Recipe *recipes, int count)
{
  const ApsisModel *model = maker->target->model;
  Needs met = (model->touch || (model->keypad != NULL && maker->behaves) ? NEEDS_TOUCH : 0)
              | (model->keypad != NULL && !model->touch ? NEEDS_KEYS : 0) | (maker->behaves ? NEEDS_HOST : 0);
  const Recipe *recipe;

  do
    recipe = &recipes[below (maker, count)];
  while (recipe->needs & ~met);
  recipe->write (maker);
}

static const char *
any_condition (Maker *maker)
{
  return one_of (maker, "output", "not output", "volts > 15", "volts > limit", "mode == `CV`",
                 "mode != `CC` and amps[1] < 2", "amps[0] > 0 or output");
}

static const char *
any_number (Maker *maker)
{
  return one_of (maker, "volts", "limit", "amps[0]", "amps[1]", "amps[mode]");
}

static void
put_colour (Maker *maker, const char *key)
{
  if (apsis_target_can (maker->target, APSIS_CAN_COLOUR) && one_in (maker, 2))
    put (maker, ", '%s': '#%06x'", key, below (maker, 1 << 24));
}

static ApsisRect
any_box (Maker *maker, int least_width, int least_height)
{
  int scale = apsis_target_can (maker->target, APSIS_CAN_COLOUR) ? 2 : 1;
  int width = scale * (least_width + below (maker, 30)), height = scale * (least_height + below (maker, 10));

  width = MIN (width, maker->area.width);
  height = MIN (height, maker->area.height);
  return apsis_rect (maker->area.x + below (maker, maker->area.width - width),
                     maker->area.y + below (maker, maker->area.height - height), width, height);
}

/* Opens a widget's object. */
static void
begin (Maker *maker, const char *type, int least_width, int least_height)
{
  ApsisRect box = any_box (maker, least_width, least_height);

  put (maker, "{'type': '%s', 'x': %d, 'y': %d, 'width': %d, 'height': %d", type, box.x, box.y, box.width, box.height);
  put_colour (maker, "colour");
}

/* The widget shows @variable, or has a name and a value of its own. */
static void
put_value (Maker *maker, const char *variable)
{
  if (maker->behaves && !one_in (maker, 4))
    put (maker, ", 'variable': '%s'", variable);
  else
    put (maker, ", 'name': 'w%d'", maker->n_names++);
}

/* Actions. */

static void
go_to_screen (Maker *maker)
{
  put (maker, "{'goto': 's%d'}", below (maker, N_SCREENS));
}

static void
open_popup (Maker *maker)
{
  put (maker, "{'goto': 's%d'}", N_SCREENS + below (maker, N_POPUPS));
}

static void
go_back (Maker *maker)
{
  put (maker, "{'back': true}");
}

static void
set_variable (Maker *maker)
{
  put (maker, "%s",
       one_of (maker, "{'set': 'output', 'to': 'not output'}", "{'set': 'limit', 'to': 'limit - 7'}",
               "{'set': 'volts', 'to': 'limit + 1'}", "{'set': 'mode', 'to': '`CC`'}",
               "{'set': 'amps[1]', 'to': 'volts / 10'}"));
}

static void
edit_variable (Maker *maker)
{
  put (maker, "{'edit': '%s'}", one_of (maker, "limit", "volts", "amps[mode]", "mode", "owner", "output"));
}

static void put_actions (Maker *maker, const char *key);

static void
branch (Maker *maker)
{
  put (maker, "{'if': '%s'", any_condition (maker));
  put_actions (maker, "then");
  put (maker, "}");
}

static void
pause_briefly (Maker *maker)
{
  put (maker, "{'wait': %d}", 10 + below (maker, 200));
}

static const Recipe actions[] = {
  { go_to_screen, ANY },         { go_to_screen, ANY },         { open_popup, NEEDS_HOST },
  { go_back, NEEDS_HOST },       { set_variable, NEEDS_HOST },  { set_variable, NEEDS_HOST },
  { branch, NEEDS_HOST },        { pause_briefly, NEEDS_HOST }, { edit_variable, NEEDS_HOST },
  { edit_variable, NEEDS_HOST },
};

static void
put_actions (Maker *maker, const char *key)
{
  put (maker, ", '%s': [", key);
  follow_recipe (maker, actions, G_N_ELEMENTS (actions));
  if (maker->behaves && one_in (maker, 3))
    {
      put (maker, ", ");
      follow_recipe (maker, actions, G_N_ELEMENTS (actions));
    }
  put (maker, "]");
}

/* Widgets. Each leaves its object open. */

static void
put_other_look (Maker *maker, const char *keys)
{
  if (maker->behaves && one_in (maker, 3))
    put (maker, ", 'when': [{'if': '%s', %s}]", any_condition (maker), keys);
}

static void
put_enabling (Maker *maker)
{
  if (maker->behaves && one_in (maker, 4))
    put (maker, ", 'enabled-if': '%s'", any_condition (maker));
}

static void
shape (Maker *maker)
{
  begin (maker, one_of (maker, "rectangle", "ellipse"), 10, 10);
  put (maker, ", 'filled': %s", one_of (maker, "true", "false", "false"));
  put_other_look (maker, "'filled': true");
}

static void
line (Maker *maker)
{
  ApsisRect box = any_box (maker, 60, 20);

  put (maker, "{'type': 'line', 'x1': %d, 'y1': %d, 'x2': %d, 'y2': %d", box.x, box.y, apsis_rect_right (box),
       apsis_rect_bottom (box));
}

static void
text (Maker *maker)
{
  begin (maker, "text", 40, 12);
  put (maker, ", 'text': '%s'", one_of (maker, "Pump", "LIVE", "Set"));
  put_other_look (maker, one_of (maker, "'text': 'Hot'", "'inverse': true"));
}

static void
label (Maker *maker)
{
  gboolean of_number = !one_in (maker, 3);

  begin (maker, "label", 24, 12);
  put (maker, ", 'align': '%s'%s", one_of (maker, "left", "centre", "right"), of_number ? ", 'format': '0.0'" : "");
  put (maker, ", 'wrap': %s", maker->out->len % 3 == 0 ? "true" : "false");
  put_value (maker, of_number ? any_number (maker) : one_of (maker, "owner", "mode"));
  put_other_look (maker, "'inverse': true");
}

static void
bar (Maker *maker)
{
  begin (maker, "bargraph", 20, 6);
  put (maker, ", 'direction': '%s'", one_of (maker, "right", "up", "left"));
  put_value (maker, any_number (maker));
}

static void
gauge (Maker *maker)
{
  begin (maker, "gauge", 24, 22);
  put (maker, ", 'steps': 6");
  put_value (maker, any_number (maker));
}

static void
indicator (Maker *maker)
{
  begin (maker, "indicator", 8, 8);
  put_value (maker, "output");
}

static void
chart (Maker *maker)
{
  begin (maker, "strip-chart", 30, 16);
  put (maker, ", 'style': '%s', 'step': %d", one_of (maker, "line", "bar"), 3 + below (maker, 4));
  put_value (maker, one_of (maker, "volts", "amps[1]"));
}

static void
text_window (Maker *maker)
{
  begin (maker, "text-window", 40, 20);
  put (maker, ", 'name': 'w%d'", maker->n_names++);
}

static void
button (Maker *maker)
{
  begin (maker, "button", 30, 16);
  put (maker, ", 'text': 'Go', 'name': 'w%d'", maker->n_names++);
  put_actions (maker, one_of (maker, "on-press", "on-release", "on-release"));
  put_enabling (maker);
}

static void
toggle (Maker *maker)
{
  begin (maker, "toggle", 34, 14);
  put_value (maker, "output");
  put_enabling (maker);
}

static void
slider (Maker *maker)
{
  begin (maker, "slider", 40, 12);
  put_value (maker, "limit");
  put_enabling (maker);
}

static void
put_items (Maker *maker, int depth)
{
  put (maker, ", 'items': [");
  for (int i = 0, count = 1 + below (maker, 6); i < count; i++)
    {
      put (maker, "%s{'text': '%s'", i > 0 ? ", " : "", one_of (maker, "Set", "Go", "Limit", "Far too long for a row"));
      if (depth < 2 && one_in (maker, 5))
        put_items (maker, depth + 1);
      else if (one_in (maker, 5))
        put_actions (maker, "on-select");
      else
        put (maker, ", 'variable': '%s', 'read-only': %s",
             one_in (maker, 2) ? any_number (maker) : one_of (maker, "output", "mode", "owner"),
             one_of (maker, "true", "false", "false"));
      if (one_in (maker, 4))
        put (maker, ", '%s': '%s'", one_of (maker, "visible-if", "enabled-if"), any_condition (maker));
      put (maker, "}");
    }
  put (maker, "]");
}

static void
put_pen_looks (Maker *maker)
{
  put (maker, ", 'border': %d, 'radius': %d", below (maker, 2), below (maker, 5));
  put_other_look (maker, "'background': 'on', 'colour': 'off'");
  put_enabling (maker);
}

static void
menu (Maker *maker)
{
  begin (maker, "menu", 70, 36);
  put (maker, "%s", one_of (maker, ", 'title': 'Menu'", ", 'wrap': true", ""));
  put_items (maker, 0);
  put_pen_looks (maker);
}

static void
list (Maker *maker)
{
  begin (maker, "list", 60, 30);
  put (maker, "%s", one_of (maker, ", 'variable': 'mode'", ", 'rows': 'names'", ", 'rows': 'names', 'count': 'volts'"));
  put_pen_looks (maker);
}

static void
choice (Maker *maker)
{
  begin (maker, "choice", 50, 15);
  put (maker, ", 'variable': '%s'", one_of (maker, "mode", "output"));
  put_pen_looks (maker);
}

static void
stepper (Maker *maker)
{
  begin (maker, "stepper", 60, 15);
  put_value (maker, any_number (maker));
  put_pen_looks (maker);
}

static void put_widgets (Maker *maker, int count);

static void
group (Maker *maker)
{
  put (maker, "{'type': 'group', 'widgets': [");
  put_widgets (maker, 2);
  put (maker, "]");
}

static const Recipe widgets[] = {
  { shape, ANY },          { shape, ANY },          { line, ANY },           { text, ANY },
  { label, ANY },          { label, ANY },          { label, ANY },          { bar, ANY },
  { gauge, ANY },          { indicator, ANY },      { chart, ANY },          { text_window, ANY },
  { button, NEEDS_TOUCH }, { button, NEEDS_TOUCH }, { toggle, NEEDS_TOUCH }, { slider, NEEDS_TOUCH },
  { group, NEEDS_HOST },   { menu, NEEDS_HOST },    { list, NEEDS_HOST },    { choice, NEEDS_HOST },
  { stepper, NEEDS_HOST },
};

static void
put_widgets (Maker *maker, int count)
{
  for (int i = 0; i < count; i++)
    {
      put (maker, "%s\n  ", i > 0 ? "," : "");
      follow_recipe (maker, widgets, G_N_ELEMENTS (widgets));
      if (maker->behaves && one_in (maker, 4))
        put (maker, ", 'visible-if': '%s'", any_condition (maker));
      put (maker, "}");
    }
}

/* Every screen has a way out. */
static void
put_exits (Maker *maker)
{
  const ApsisModel *model = maker->target->model;

  if (model->touch)
    {
      put (maker, ",\n  ");
      button (maker);
      put (maker, "}");
    }
  for (guint i = 0; !model->touch && model->keypad != NULL && i < MIN (model->keypad->n_keys, 4); i++)
    {
      put (maker, ",\n  {'type': 'key', 'key': '%s'", model->keypad->keys[i].name);
      put_actions (maker, one_of (maker, "on-press", "on-press", "on-release"));
      put (maker, "}");
    }
}

static void
put_screen (Maker *maker, int index)
{
  put (maker, "%s\n {'name': 's%d'", index > 0 ? "," : "", index);
  put_colour (maker, "background");
  maker->area = apsis_target_bounds (maker->target);
  /* Widgets are to meet, even on a large screen. */
  maker->area.width = MIN (maker->area.width, 260);
  maker->area.height = MIN (maker->area.height, 160);
  if (index >= N_SCREENS)
    {
      maker->area = any_box (maker, 70, 36);
      put (maker, ", 'popup': true, 'x': %d, 'y': %d, 'width': %d, 'height': %d", maker->area.x, maker->area.y,
           maker->area.width, maker->area.height);
    }
  if (index == N_SCREENS)
    put (maker, ", 'open-if': 'volts > limit'");
  if (index > 0 && maker->behaves && one_in (maker, 4))
    put (maker, ", 'timeout': %d", 1 + below (maker, 8));
  put (maker, ", 'widgets': [");
  put_widgets (maker, index >= N_SCREENS ? 1 + below (maker, 2) : 3 + below (maker, 6));
  put_exits (maker);
  put (maker, "]}");
}

char *
test_random_project (GRand *rand, const ApsisTarget *target, gboolean with_behaviour)
{
  Maker maker = { .rand = rand, .target = target, .behaves = with_behaviour, .out = g_string_new (NULL) };
  g_autofree char *firmware = apsis_firmware_format (target->firmware);

  put (&maker, "{'apsis': 2, 'name': 'random', 'display': {'model': '%s', 'firmware': '%s'},\n %s\n 'screens': [",
       target->model->name, firmware, with_behaviour ? VARIABLES : "");
  for (int i = 0; i < N_SCREENS + (with_behaviour ? N_POPUPS : 0); i++)
    put_screen (&maker, i);
  put (&maker, "]}\n");
  return g_strdelimit (g_strdelimit (g_string_free (maker.out, FALSE), "'", '"'), "`", '\'');
}
