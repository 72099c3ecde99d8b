/* What the widgets share that let the operator step through values. */
#pragma once

#include "compiler/entry/key-roles.h"
#include "compiler/widgets/menus/pen-code.h"

/* Makes the present piece draw and answer, and reports a display on which nobody could work it. */
void apsis_take_operator (ApsisBuild *build);
void apsis_report_too_small (ApsisBuild *build);
/* Widgets of one name are one variable, and the present one has not got the choices that it asked for. */
void apsis_report_namesake (ApsisBuild *build);

/* Binds the present widget, and gives its variable: the one that it names, or else @own's. If it cannot show what it
 * names, which is reported later, this paints its frame and gives NULL. */
const ApsisVariable *apsis_bind_variable (ApsisBuild *build, ApsisDeclaration **own);
/* For a kind with OWN_CHOICE_PROPERTIES: its class's .declare. */
void apsis_declare_choices (const ApsisNode *node, ApsisDeclaration *declaration);
/* A kind's .offers, which leaves out what only a widget with no variable needs. */
gboolean apsis_offers_own (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target);

/* clang-format off */
#define OWN_CHOICE_PROPERTIES \
  PROPERTY (TEXTS, "choices", N_ ("Choices"), N_ ("What it can be, if it has no variable."), IN_VALUE), \
  PROPERTY (TEXTS, "captions", N_ ("Shown as"), N_ ("What the operator reads for each choice, if not its name."), \
            IN_VALUE), \
  PROPERTY (TEXT, "value", N_ ("Start value"), N_ ("Without one, it starts on the first."), IN_VALUE, GIVEN_VALUE)
/* clang-format on */

/* For a class's .answer and .steer. */
ApsisTerm apsis_is_press_or_repeat (void);
ApsisTerm apsis_role_is (int role);
/* 1 for the key @onward, -1 for @back, and else 0. */
ApsisTerm apsis_role_step (int onward, int back);
void apsis_code_repeat_while_held (ApsisCode *code);
/* Tells the host that a widget or an item of this name, a number of the program's, was pressed and let go. */
void apsis_code_tell_chosen (ApsisCode *code, int name);

/* A routine of a value and a number of steps, which gives where those lead. A number stays in its range, and choices go
 * round. An unknown value becomes the one that is nearest to 0. */
ApsisCode *apsis_lower_stepping (ApsisLowering *lowering, const ApsisVariable *variable);

/* Appends the characters that its values need. */
void apsis_variable_append_text (const ApsisVariable *variable, GString *text);
/* The pixels that its widest value takes, as far as that is known. @exact gets whether no value takes more. */
int apsis_variable_width (const ApsisVariable *variable, const ApsisMeasures *measures, gboolean *exact);
/* Reports a number or a choice that has a value with no room in @room pixels. */
void apsis_check_room (ApsisBuild *build, const ApsisVariable *variable, const ApsisMeasures *measures, int room);
