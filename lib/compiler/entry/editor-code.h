/* The code that all sorts of editor share: their records, their title and hint, and things that are drawn in a row. */
#pragma once

#include "compiler/entry/editor.h"

#define APSIS_ARGUMENT(index) apsis_load (apsis_argument (index))

#define APSIS_ANY_NUMBER G_MAXUINT

static inline void
apsis_code_set (ApsisCode *code, ApsisCell cell, double value)
{
  apsis_code_store (code, cell, apsis_constant (value));
}

static inline void
apsis_code_add (ApsisCode *code, ApsisCell cell, double amount)
{
  apsis_code_store (code, cell, apsis_plus (apsis_load (cell), amount));
}

/* Begins a subject's record with the words before APSIS_SUBJECT_OWN. The caller writes the routine that is returned,
 * which must give what @value refers to. */
ApsisCode *apsis_editor_begin_record (ApsisLowering *lowering, ApsisEditor *editor, guint subject,
                                      ApsisReference *value);
/* A word of the record of what is being edited. */
ApsisTerm apsis_editor_word (const ApsisEditor *editor, guint word);
/* The present value of what is being edited. */
ApsisTerm apsis_editor_load (const ApsisEditor *editor);
/* Closes the editor, changes the variable, and ends the routine. @value may use no local. */
void apsis_editor_accept (const ApsisEditor *editor, ApsisCode *code, ApsisTerm value);
/* If @condition holds: shows a refusal, and ends the routine. */
void apsis_editor_refuse_if (const ApsisEditor *editor, ApsisCode *code, ApsisTerm condition);

/* Writes the editor's code, unless that has been done. */
void apsis_editor_lower (ApsisLowering *lowering, ApsisEditor *editor);
void apsis_editor_draw_title (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code);
void apsis_editor_draw_hint (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code);

/* Where the top of a line of @font lies in the middle of @box. */
int apsis_editor_text_top (const ApsisEditorFont *font, ApsisRect box);
ApsisCode *apsis_editor_writer (ApsisLowering *lowering, const ApsisEditorFont *font, ApsisColour colour,
                                const ApsisTerm *more);

/* Things of one sort, of which only those are drawn whose look has changed. */
typedef struct
{
  guint count, most_look;
  const ApsisCode *look;  /* (index) gives a whole number that stands for all that .paint shows */
  const ApsisCode *paint; /* (index, look) */
  const ApsisTerm *state; /* all that the looks depend on */
  guint n_state;
} ApsisRepeated;

void apsis_editor_draw_repeated (ApsisLowering *lowering, const ApsisEditor *editor, ApsisCode *code,
                                 const ApsisRepeated *things);
