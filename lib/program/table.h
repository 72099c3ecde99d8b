/* The tables and constant texts that a program's routines read. */
#pragma once

#include "program/code.h"

ApsisCode *apsis_table_new (ApsisCodes *codes);
void apsis_table_add_byte (ApsisCode *table, guint8 byte);
void apsis_table_add_count (ApsisCode *table, guint32 count);
void apsis_table_add_box (ApsisCode *table, ApsisRect box);
void apsis_table_add_word (ApsisCode *table, guint32 word);
/* NULL adds a word of 0. */
void apsis_table_add_address (ApsisCode *table, const ApsisCode *code);
ApsisTerm apsis_table_byte (const ApsisCode *table, ApsisTerm index);
ApsisTerm apsis_table_word (const ApsisCode *table, ApsisTerm index);

/* A constant text, composed and without its control characters. NULL is unknown. */
ApsisCode *apsis_table_for_text (ApsisCodes *codes, const char *text);
