/* Bytes to script text. */
#pragma once

#include "protocol/decoder.h"

/* One statement a line. Whatever the bytes, assembling the result gives them back. */
char *apsis_script_disassemble (const ApsisCommandSet *set, GBytes *bytes);

/* Appends the statement for one item, with no line end. */
void apsis_script_print_item (const ApsisCommandSet *set, const ApsisItem *item, GString *out);
/* Appends one value as script text has it. */
void apsis_script_print_value (const ApsisParam *param, const ApsisArg *arg, ApsisByteOrder order, GString *out);
/* Appends UTF-8 with no line end in it as a string. */
void apsis_script_print_string (const char *text, gsize size, GString *out);
