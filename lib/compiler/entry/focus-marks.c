/* Drawing the marks of the focus. */
#include "compiler/entry/focus-marks.h"

#include "compiler/entry/editor-palette.h"
#include "compiler/entry/editor-pen.h"
#include "compiler/entry/focus-code.h"
#include "compiler/entry/focus.h"
#include "compiler/entry/own-parts.h"

static const ApsisKind mark_kind = APSIS_OWN_KIND (.traits = 0);

static guint
first_usable (const GArray *stops, ApsisMoment moment)
{
  guint index = 0;

  for (; index < stops->len; index++)
    {
      const ApsisPiece *piece = apsis_part_piece (apsis_stop_at (stops, index)->part, moment);

      if (piece != NULL && !piece->disabled)
        break;
    }
  return index;
}

/* A frame a little way outside the control. In black and white a line of the other colour sets it off from both. */
static void
add_mark (ApsisBuild *build, ApsisRect control, ApsisColour colour)
{
  int thickness = build->in_colour ? 2 + (build->screen.height >= 400) : 1;
  ApsisRect box = apsis_rect_intersect (apsis_rect_inset (control, -2 * thickness), build->scene->result->box);

  apsis_own_part_begin (build, &mark_kind, box);
  for (int i = 0; i < thickness; i++)
    apsis_editor_pen_frame (build, apsis_rect_inset (box, i), colour);
  if (!build->in_colour)
    apsis_editor_pen_frame (build, apsis_rect_inset (box, 1), apsis_colour_against (build, colour));
  apsis_own_part_end (build);
}

gboolean
apsis_focus_surrounds (const ApsisPart *part, ApsisRect area)
{
  return apsis_node_kind (part->node) == &mark_kind && apsis_rect_covers (apsis_rect_inset (part->bounds, 3), area);
}

void
apsis_focus_add_marks (ApsisBuild *build)
{
  g_autoptr (GArray) stops = apsis_focus_list_stops (build);
  ApsisColour colour;

  if (!apsis_focus_is_marked (stops))
    return;
  colour = apsis_palette_accent (build, APSIS_OFF | build->scene->background);
  for (guint i = 0; i < stops->len; i++)
    {
      ApsisPart *mark;

      add_mark (build, apsis_stop_at (stops, i)->box, colour);
      mark = build->scene->parts->pdata[build->scene->parts->len - 1];
      mark->conditions = apsis_conditions_new_own (apsis_focus_is_at, i);
      for (ApsisMoment moment = APSIS_MOMENT_START; moment <= APSIS_MOMENT_SAMPLE; moment++)
        mark->looks[moment] =
            apsis_focus_shows_at_first (build, stops) && first_usable (stops, moment) == i ? 0 : APSIS_HIDDEN;
    }
}
