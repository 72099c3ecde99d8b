/* Making and shaping widgets, whatever their kind.
 *
 * A project has "name", "display" ("model", "firmware"), "startup", and the lists "fonts", "images", "scripts" ("name",
 * "source") and "screens". A screen and a group have the list "widgets"; all positions are the screen's, also inside a
 * group. Every widget has "name", "hidden" and "locked"; a hidden one is not compiled. */
#pragma once

#include "assets/assets.h"

#include "project/node.h"

/* Their roles are "widget", "action", "screen" and "script". Widget kinds are in the palette's order. */
extern const ApsisFamily apsis_widget_family, apsis_action_family;
extern const ApsisKind apsis_screen_kind, apsis_script_kind, apsis_group_kind;

/* The text and then the bytes of a "send" action. */
GString *apsis_action_dup_sent (const ApsisNode *action);

/* Whether @target can have such a widget or action at all. */
gboolean apsis_kind_suits (const ApsisKind *kind, const ApsisTarget *target);

/* At (@x, @y), with a size and colours that look good on @target, and a name that is new in @project if it needs one.
 */
ApsisNode *apsis_widget_new (const ApsisKind *kind, const ApsisNode *project, const ApsisTarget *target, int x, int y);
/* FALSE for one that draws nothing and covers nothing, such as a key binding. */
gboolean apsis_widget_has_place (const ApsisNode *widget);
void apsis_widget_move (ApsisNode **widget, int dx, int dy);
/* Moves and stretches it as @from becomes @to. For one widget, @from is its apsis_bundle_screen_box(). */
void apsis_widget_reshape (ApsisNode **widget, ApsisRect from, ApsisRect to);
/* The ends of a line, or the corners of a polyline or triangle: x, y pairs of int. NULL for other kinds. */
GArray *apsis_widget_dup_points (const ApsisNode *widget);
void apsis_widget_set_points (ApsisNode **widget, const GArray *points);

/* Changes the display, maps the colours, and with @scale fits the layout and the font sizes to the new screen. What
 * does not carry over is among the problems of the next compilation. Pictures that have their own size are scaled only
 * if there are @assets, begun for @project, to tell it. */
void apsis_project_retarget (ApsisNode **project, const ApsisTarget *target, gboolean scale, ApsisAssets *assets);

/* The JSON Schema of project files, and the Markdown page that lists every kind and property. */
char *apsis_project_schema (void);
char *apsis_project_reference (void);
