/* One of several choices: a row of segments, or where those have no room, a value that goes round. */
#include "compiler/widgets/menus/spinner.h"
#include "compiler/widgets/menus/stepping.h"
#include "compiler/widgets/widget-list.h"

#define MOST_SEGMENTS 12

/* In the order of the property "style". */
typedef enum
{
  STYLE_AUTO,
  STYLE_SEGMENTS,
  STYLE_CYCLE
} Style;

/* The segments are the piece's areas. */
typedef struct
{
  ApsisSpinner spinner;
  gboolean segmented;
} Choice;

static void
choice_free (gpointer data)
{
  apsis_pens_clear (&((Choice *) data)->spinner.pens);
  g_free (data);
}

/* Fills in the width of each segment, equal ones if they have room. FALSE if the words have none. */
static gboolean
share_width (ApsisBuild *build, char **choices, int room, int *widths)
{
  int count = (int) g_strv_length (choices), padding = build->in_colour ? 12 : 2, sum = 0, widest = 0, spare;

  for (int i = 0; i < count; i++)
    {
      widths[i] = apsis_measure_in_looks (build, choices[i]).width + padding;
      widest = MAX (widest, widths[i]);
      sum += widths[i];
    }
  for (int i = 0; (widest * count <= room || sum > room) && i < count; i++)
    widths[i] = 0;
  spare = widest * count <= room || sum > room ? room : room - sum;
  for (int i = 0; i < count; i++)
    widths[i] += spare * (i + 1) / count - spare * i / count;
  return sum <= room;
}

static gboolean
lay_out_segments (Choice *choice, ApsisBuild *build, const ApsisVariable *variable)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (ApsisRect));
  ApsisRect inside = apsis_inside_frame (build);
  Style style = apsis_node_choice (build->piece->node, "style");
  int count = (int) g_strv_length (variable->choices), gap = build->in_colour ? 2 : 3, widths[MOST_SEGMENTS];

  if (style == STYLE_CYCLE)
    return FALSE;
  if (count > MOST_SEGMENTS || inside.height < apsis_measure_in_looks (build, "").height
      || !share_width (build, variable->captions, inside.width - gap * (count - 1), widths))
    {
      if (style == STYLE_SEGMENTS)
        apsis_report_warning (build, "clipped-text",
                              _ ("Its segments have no room, so it shows one choice at a time. Make it wider."));
      return FALSE;
    }
  for (int i = 0, x = inside.x; i < count; x += widths[i++] + gap)
    {
      ApsisRect line = apsis_rect_intersect (apsis_rect (x - 2, inside.y - 1, 1, inside.height + 2), build->piece->box);

      apsis_piece_add_area (build->piece, apsis_rect (x, inside.y, widths[i], inside.height));
      if (i > 0 && !build->in_colour)
        g_array_append_val (lines, line);
    }
  choice->spinner.pens.height = inside.height;
  apsis_pens_keep_highlights (&choice->spinner.pens, build, 1);
  apsis_pens_paint_frame (&choice->spinner.pens, build, lines);
  apsis_take_operator (build);
  return TRUE;
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (ApsisDeclaration) own = NULL;
  const ApsisVariable *variable = apsis_bind_variable (build, &own);
  g_autoptr (GString) text = g_string_new (NULL);
  Choice *choice = g_new0 (Choice, 1);

  build->piece->data = choice;
  build->piece->free_data = choice_free;
  if (variable == NULL)
    return;
  apsis_variable_append_text (variable, text);
  if (!apsis_pens_init (&choice->spinner.pens, build, text->str))
    return;
  if (variable->choices[0] == NULL)
    {
      if (!apsis_node_is_set (node, "variable"))
        apsis_report_warning (build, "unfinished", _ ("It has no choices yet. Add some."));
      apsis_pens_paint_frame (&choice->spinner.pens, build, NULL);
      return;
    }
  choice->segmented = lay_out_segments (choice, build, variable);
  if (!choice->segmented)
    apsis_spinner_init (&choice->spinner, build, variable);
}

static void
draw_segment (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code, const ApsisReading *reading)
{
  ApsisRect box = g_array_index (lowering->piece->areas, ApsisRect, lowering->area);
  const char *word = reading->variable->captions[lowering->area];
  ApsisTerm pen = apsis_is (reading->number, lowering->area), y = apsis_constant (box.y);
  int x = box.x + (box.width - apsis_measures_width (pens->measures, word) + 1) / 2;

  lowering->needs_host = TRUE;
  apsis_code_cell (pens, lowering, code, pen, apsis_constant (box.x), y, apsis_constant (box.width));
  apsis_code_do (code, apsis_fit_text (apsis_pens_format (pens, lowering, lowering->piece->box.width, NULL),
                                       apsis_text_constant (lowering->codes, word)));
  apsis_code_write (pens, lowering, code, pen, apsis_constant (x), y);
}

/* FALSE for one that has nothing to show. */
static gboolean
read_choice (ApsisLowering *lowering, ApsisReading *reading)
{
  const GArray *areas = lowering->piece->areas;

  if (areas == NULL || !apsis_lower_reading (lowering, reading, NULL))
    return FALSE;
  if (reading->variable->choices != NULL
      && (!((const Choice *) lowering->piece->data)->segmented
          || g_strv_length (reading->variable->choices) == areas->len))
    return TRUE;
  apsis_report_namesake (lowering->build);
  return FALSE;
}

static void
draw (ApsisLowering *lowering, ApsisCode *code)
{
  const Choice *choice = lowering->piece->data;
  ApsisReading reading;

  if (!read_choice (lowering, &reading))
    return;
  if (choice->segmented)
    draw_segment (&choice->spinner.pens, lowering, code, &reading);
  else
    apsis_spinner_draw (&choice->spinner, lowering, code, reading.variable);
}

static void
answer (ApsisLowering *lowering, ApsisCode *code)
{
  const Choice *choice = lowering->piece->data;
  const GArray *areas = lowering->piece->areas;
  ApsisTerm segment = apsis_constant (0);
  ApsisReading reading;

  if (!read_choice (lowering, &reading))
    return;
  if (!choice->segmented)
    {
      apsis_spinner_answer (&choice->spinner, lowering, code, reading.variable);
      apsis_code_turn_by (lowering, code, reading.variable, apsis_constant (1));
      return;
    }
  for (guint i = 1; i < areas->len; i++)
    segment = apsis_add (segment,
                         apsis_at_most (apsis_constant (g_array_index (areas, ApsisRect, i).x - 1), APSIS_CONTROL_X));
  apsis_code_if (code, apsis_phase_is (APSIS_RT_PRESS));
  apsis_code_turn_to (lowering, code, segment);
  apsis_code_end (code);
}

static void
steer (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisReading reading;

  if (!read_choice (lowering, &reading))
    return;
  apsis_spinner_steer (lowering, code, reading.variable, !((const Choice *) lowering->piece->data)->segmented);
  apsis_code_turn_by (lowering, code, reading.variable, apsis_constant (1));
}

/* clang-format off */
const ApsisKind apsis_choice_kind = {
  WIDGET_KIND ("choice", N_ ("Choice"), N_ ("One of several choices, as segments or as a value that goes round."),
               .compile = compile, .declare = apsis_declare_choices, .draw = draw, .answer = answer, .steer = steer,
               .shows = SHOWS (CHOICE) | SHOWS (BOOLEAN), .traits = APSIS_WIDGET_CONTROL, .named = TRUE,
               .mono = "{'choices': <['A', 'B', 'C']>}",
               .colour = "{'width': <240>, 'height': <48>, 'choices': <['A', 'B', 'C']>, " NEW_IN_COLOUR "}",
               .keep_contrast = apsis_pens_keep_contrast),
  .format = 2, .offers = apsis_offers_own,
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (90, 17),
    FONT_PROPERTY,
    VARIABLE_PROPERTIES,
    OWN_CHOICE_PROPERTIES,
    CHANGE_PROPERTY,
    PROPERTY (CHOICE, "style", N_ ("Style"), N_ ("By default it has segments if those have room."), IN_LOOK,
              CHOICES ({ "auto", N_ ("Automatic") }, { "segments", N_ ("Segments") }, { "cycle", N_ ("One at a time") })),
    PEN_PROPERTIES (1, 3),
    END_WIDGET,
  },
};
/* clang-format on */
