/* The kinds of a project's nodes.
 *
 * A project has "name", "display" ("model", "firmware"), "startup", and the lists "fonts", "images", "scripts" ("name",
 * "source") and "screens". A screen and a group have the list "widgets"; all positions are the screen's, also inside a
 * group. Every widget has "name", "hidden" and "locked"; a hidden one is not compiled. */
#pragma once

#include "project/node.h"

/* Their roles are "screen" and "script". */
extern const ApsisKind apsis_screen_kind, apsis_script_kind;

/* The kind of a project's root, for apsis_project_read() and apsis_document_open(). */
const ApsisKind *apsis_project_kind (void);
/* A project with one empty screen. */
ApsisNode *apsis_project_new (const char *name, const ApsisTarget *target);
