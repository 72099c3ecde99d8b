/* What the colours of a widget that is written flat become on a monochrome display. */
#pragma once

#include "compiler/paint/colour.h"
#include "project/node.h"

/* “on”, “off” or “none”, for @colour on a screen whose background was @ground. */
const char *apsis_mono_colour (ApsisColour colour, ApsisColour ground);
/* Whether @property is a colour that a monochrome display heeds. The others can stay, for the way back. */
gboolean apsis_mono_heeds (const ApsisProperty *property);
/* @node has no look and no named colours. Its children stay as they are. */
ApsisNode *apsis_mono_dup (const ApsisNode *node, ApsisColour ground);
/* What the other look @when becomes, so that it makes of @widget what a widget with its keys would become. With
 * @every_key it has also those that need not change. */
ApsisNode *apsis_mono_dup_when (const ApsisNode *when, const ApsisNode *widget, ApsisColour ground, gboolean every_key);
/* Whether @when changes how @widget looks only in ways that a monochrome display does not show. */
gboolean apsis_mono_loses_when (const ApsisNode *when, const ApsisNode *widget, ApsisColour ground);

gboolean apsis_nodes_agree (const ApsisNode *one, const ApsisNode *other, const char *key);
/* The value of @key, as a parameter would give it. */
char *apsis_node_dup_as_argument (const ApsisNode *node, const char *key);
/* Gives @to, a node of any kind that has @key, the value that @from has; or none, if that does not suit it. */
void apsis_node_copy_key (ApsisNode **to, const ApsisNode *from, const char *key);
