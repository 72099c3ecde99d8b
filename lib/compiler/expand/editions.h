/* A project's editions: each of its themes in each of its languages. They are numbered from 0, the languages of the
 * first theme first. */
#pragma once

#include "project/node.h"

#define APSIS_MAX_EDITIONS 128

/* 1 for a project with neither. */
guint apsis_editions_count (const ApsisNode *project);
/* From places in "themes" and "languages". One that the project lacks counts as the first. */
guint apsis_edition_of (const ApsisNode *project, guint theme, guint language);
/* Borrowed; NULL where the project has none. */
const ApsisNode *apsis_edition_theme (const ApsisNode *project, guint edition);
const ApsisNode *apsis_edition_language (const ApsisNode *project, guint edition);
/* How it differs from the first, to stand before a message: “In language “de”: ”. Empty for the first. */
char *apsis_edition_describe (const ApsisNode *project, guint edition);

/* What the colour @text, such as “@accent”, stands for in @theme, which may be NULL. Borrowed; any other colour is
 * given back. Fails on a name that is unknown, and on names that lead in a circle. */
const char *apsis_colour_resolve (const ApsisNode *project, const ApsisNode *theme, const char *text, GError **error);
