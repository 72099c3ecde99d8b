/* The table of a project's texts and their translations. */
#pragma once

#include "compiler/compiler.h"

typedef enum
{
  APSIS_TEXT_FINE,
  APSIS_TEXT_MISSING,  /* it has no translation, and the language is not the one that the project is written in */
  APSIS_TEXT_TOO_LONG, /* it is cut off, runs out of its card or under a neighbour */
  APSIS_TEXT_NO_GLYPH, /* its font lacks a letter of it */
} ApsisTextState;

/* For programs: "too-long". */
const char *apsis_text_state_name (ApsisTextState state);

/* As a problem has them. */
typedef struct
{
  guint node, origin;
} ApsisTextUse;

typedef struct
{
  char *original;
  GArray *uses; /* ApsisTextUse; empty for a translation that nothing uses any more */
  /* The next three are by language. */
  GStrv translations; /* "" where there is none */
  ApsisTextState *states;
  GStrv problems; /* the message behind a state; or "" */
} ApsisTextRow;

/* ApsisTextRow, in the order of their first use. It compiles nothing, and so marks only what is missing. */
GPtrArray *apsis_project_list_texts (const ApsisNode *project);
/* Marks what does not fit too, by compiling each language. */
gboolean apsis_texts_check (GPtrArray *rows, ApsisCompiler *compiler, const ApsisNode *project, const char *folder,
                            GError **error);
/* Where it is used, for a translator: “Button “start” on screen “home””. */
char *apsis_text_use_describe (const ApsisNode *project, ApsisTextUse use);

/* Like the edits of arrange.h, these change *@project. An empty @translation takes it away. */
void apsis_edit_translate (ApsisNode **project, guint language, const char *original, const char *translation);
/* Adds the language @name, a code such as "de", with the caption and the decimal sign that go with that. A project that
 * had none first gets "en" for the texts as they are. Returns its uid, which it may have had already; or 0 if there is
 * no room for more. */
guint apsis_edit_add_language (ApsisNode **project, const char *name);
