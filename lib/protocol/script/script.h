/* Script text: `DrawLine(0, 0, 10, 10);` to bytes and back. */
#pragma once

#include "protocol/decoder.h"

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

/* Where a statement stands in the text, and which bytes it gave. */
typedef struct
{
  guint line;
  gsize offset, size;
} ApsisStatement;

/* Also appends an ApsisStatement to @statements for each. */
GBytes *apsis_script_assemble_listed (const ApsisCommandSet *set, const char *text, const ApsisSymbols *symbols,
                                      GArray *statements, GError **error);
/* Appends the statement for one item, with no line end. */
void apsis_script_print_item (const ApsisCommandSet *set, const ApsisItem *item, GString *out);
/* Appends one value as script text has it. */
void apsis_script_print_value (const ApsisParam *param, const ApsisArg *arg, ApsisByteOrder order, GString *out);
/* Appends UTF-8 with no line end in it as a string. */
void apsis_script_print_string (const char *text, gsize size, GString *out);
/* The place of an error of apsis_script_assemble(), and the rest of its message, borrowed. */
const char *apsis_script_error_place (const GError *error, guint *line, guint *column);

/* The names for one kind of thing, sorted. @symbols may be NULL. */
GStrv apsis_symbols_list (const ApsisSymbols *symbols, ApsisRefers refers);
/* FALSE when there is no such name. @path may get NULL. */
gboolean apsis_symbols_find (const ApsisSymbols *symbols, ApsisRefers refers, const char *name, guint *id,
                             const char **path);
/* "DrawPixel(x: u8, y: u8)" */
char *apsis_command_signature (const ApsisCommand *command);
/* The Markdown page that lists a dialect's commands. */
char *apsis_command_reference (ApsisDialect dialect);
