/* The names that script text may use for ids and paths. */
#pragma once

#include "protocol/command.h"

/* The names that a project gives to ids and card paths. */
typedef struct ApsisSymbols ApsisSymbols;

ApsisSymbols *apsis_symbols_new (void);
ApsisSymbols *apsis_symbols_ref (ApsisSymbols *symbols);
void apsis_symbols_unref (ApsisSymbols *symbols);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisSymbols, apsis_symbols_unref)

/* @name stands for @id in a number parameter that refers to @refers, and for @path (or NULL) in a string parameter.
 * A screen is a script. */
void apsis_symbols_add (ApsisSymbols *symbols, ApsisRefers refers, const char *name, guint id, const char *path);

/* The names for one kind of thing, sorted. @symbols may be NULL. */
GStrv apsis_symbols_list (const ApsisSymbols *symbols, ApsisRefers refers);
/* FALSE when there is no such name. @path may get NULL. */
gboolean apsis_symbols_find (const ApsisSymbols *symbols, ApsisRefers refers, const char *name, guint *id,
                             const char **path);
