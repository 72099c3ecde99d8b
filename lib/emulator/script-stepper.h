/* Runs an assembled script on an emulator of its own, one statement at a time, and notes what each one causes. */
#pragma once

#include "emulator/emulator.h"

typedef struct ApsisStepper ApsisStepper;

typedef struct
{
  guint line;       /* of the statement that ran last */
  gboolean warning; /* otherwise it is a reply */
  char *text;
} ApsisStepNote;

/* The display starts blank, holding @files (or NULL), and is sent @prelude (or NULL) first. @statements are those that
 * apsis_script_assemble_listed() gave with @script. It takes its own references. */
ApsisStepper *apsis_stepper_new (const ApsisTarget *target, ApsisStorage *files, GBytes *prelude, GBytes *script,
                                 GArray *statements);
void apsis_stepper_free (ApsisStepper *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisStepper, apsis_stepper_free)

/* How many statements there are, and how many have run. */
guint apsis_stepper_get_count (const ApsisStepper *self);
guint apsis_stepper_get_position (const ApsisStepper *self);
/* The line of the next statement; 0 at the end. */
guint apsis_stepper_get_line (const ApsisStepper *self);
/* How many statements start before @line. */
guint apsis_stepper_count_before (const ApsisStepper *self, guint line);
/* The bytes that take a display from one position to a later one; from 0, with the prelude. */
GBytes *apsis_stepper_dup_bytes (const ApsisStepper *self, guint from, guint to);

/* Goes forward or back, to at most the end. Time passes only for the delays before the last statement, so the emulator
 * may be left busy. */
void apsis_stepper_seek (ApsisStepper *self, guint position);
void apsis_stepper_advance (ApsisStepper *self, gint64 time);
/* Lets the last statement's delays pass. */
void apsis_stepper_settle (ApsisStepper *self);

/* Both are borrowed until the next seek. There is a limit to the number of ApsisStepNote. */
ApsisEmulator *apsis_stepper_get_emulator (const ApsisStepper *self);
const GArray *apsis_stepper_get_notes (const ApsisStepper *self);
