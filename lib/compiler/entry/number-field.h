/* What the two editors for numbers share: the range, the unit, and the field that shows the number. */
#pragma once

#include "compiler/entry/editor.h"

/* The words of a number's record. */
enum
{
  APSIS_NUMBER_UNIT = APSIS_SUBJECT_OWN,
  APSIS_NUMBER_SPELL, /* (value) fits it, and gives its width */
  APSIS_NUMBER_DECIMALS,
  APSIS_NUMBER_OWN,
};

typedef struct
{
  ApsisCell minimum, maximum; /* unknown where there is none; loading the value sets them */
} ApsisNumberLimits;

/* How many digits the largest of its values has before the point. */
int apsis_number_whole_digits (const ApsisVariable *variable);
/* How many decimals a step has, where the variable keeps them all. */
int apsis_number_step_decimals (const ApsisVariable *variable);
/* Its range, in its longest form that fits @room. */
char *apsis_number_describe_range (const ApsisBuild *build, const ApsisEditorFont *font, const ApsisVariable *variable,
                                   int room);
/* Chooses the editor's .large font. It gets the characters of @more too. */
void apsis_number_choose_font (ApsisBuild *build, ApsisEditor *editor, const char *more);
/* The room that a number has in the field, beside its unit. */
int apsis_number_room (const ApsisEditor *editor, guint subject);

ApsisNumberLimits apsis_number_limits_new (ApsisLowering *lowering, ApsisEditor *editor);
/* Adds the words before APSIS_NUMBER_OWN. Returns the routine that loads it, which the caller ends with @value. While
 * @by_digit (or NULL) holds, it is spelt with all of @decimals. */
ApsisCode *apsis_number_begin_record (ApsisLowering *lowering, ApsisEditor *editor, guint subject,
                                      const ApsisNumberLimits *limits, int decimals, const ApsisTerm *by_digit,
                                      ApsisTerm *value);
ApsisTerm apsis_number_spell (const ApsisEditor *editor, ApsisTerm value);
/* Clears the field, and gives where the number ends. */
ApsisTerm apsis_number_begin_field (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code);
/* Writes what was fitted last from @left on, and the unit. A number that is @selected is replaced or changed whole. */
void apsis_number_write (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code, ApsisTerm left,
                         gboolean selected);
