/* Script text: `DrawLine(0, 0, 10, 10);` to bytes and back. */
#pragma once

#include "protocol/command-set.h"

/* The names that a project gives to ids and card paths. */
typedef struct ApsisSymbols ApsisSymbols;

ApsisSymbols *apsis_symbols_new (void);
ApsisSymbols *apsis_symbols_ref (ApsisSymbols *symbols);
void apsis_symbols_unref (ApsisSymbols *symbols);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisSymbols, apsis_symbols_unref)

/* @name stands for @id in a number parameter that refers to @refers, and for @path (or NULL) in a string parameter.
 * A screen is a script. */
void apsis_symbols_add (ApsisSymbols *symbols, ApsisRefers refers, const char *name, guint id, const char *path);

/* @text is UTF-8 and @symbols may be NULL. An error begins "LINE:COLUMN: ", both from 1. */
GBytes *apsis_script_assemble (const ApsisCommandSet *set, const char *text, const ApsisSymbols *symbols,
                               GError **error);

/* One statement a line. Whatever the bytes, assembling the result gives them back. */
char *apsis_script_disassemble (const ApsisCommandSet *set, GBytes *bytes);
