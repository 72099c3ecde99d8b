/* The focus, by which keys work a screen's controls: which controls it stops at, and in what order. */
#pragma once

#include "compiler/build.h"
#include "compiler/entry/key-roles.h"

typedef struct
{
  const ApsisPart *part;
  ApsisRect box;
  guint neighbours[APSIS_ROLE_RIGHT + 1]; /* by role: the stop that its key leads to */
  guint twin;                             /* the first of the stops that take turns in its place; or itself */
} ApsisStop;

static inline ApsisStop *
apsis_stop_at (const GArray *stops, guint index)
{
  return &g_array_index (stops, ApsisStop, index);
}

/* Whether keys reach the widget at all. */
gboolean apsis_widget_takes_focus (const ApsisBuild *build, const ApsisNode *widget);
/* Otherwise only a widget that uses keys itself takes it. */
gboolean apsis_focus_moves (const ApsisBuild *build);
/* The present scene's ApsisStop, row by row. */
GArray *apsis_focus_list_stops (const ApsisBuild *build);
/* A control that is alone on its screen and has uses of its own for keys needs no mark. */
gboolean apsis_focus_is_marked (const GArray *stops);
/* Whether a control has the focus before any key has been pressed. */
gboolean apsis_focus_shows_at_first (const ApsisBuild *build, const GArray *stops);
