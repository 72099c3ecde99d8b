/* Reading and setting a lowering's variables. */
#pragma once

#include "compiler/values/lowering.h"

ApsisReference apsis_refer (ApsisLowering *lowering, ApsisStore *store);
/* Unknown if it holds no such value. */
ApsisTerm apsis_read_number (ApsisLowering *lowering, const ApsisReference *reference);
ApsisTerm apsis_read_text (ApsisLowering *lowering, const ApsisReference *reference);
/* As the operator does: within its range, and with an event if that changes it. */
void apsis_code_change (ApsisCode *code, const ApsisReference *reference, ApsisTerm number);
void apsis_code_change_text (ApsisCode *code, const ApsisReference *reference, ApsisTerm text);

/* What a value that a person wrote stands for: a number or NAN; and with @text, itself if it is kept as text. */
double apsis_declaration_read (const ApsisDeclaration *declaration, const char *value, const char **text);
/* Writes the setters, once all listeners are known, and gives new routines that read. */
void apsis_store_finish (ApsisLowering *lowering, ApsisStore *store, ApsisCode **get, ApsisCode **get_text);
