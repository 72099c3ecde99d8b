/* The names and uids that widgets have once an instance holds them. */
#pragma once

#include "editing/sheet.h"
#include "editing/variables.h"

/* @before is *@project with a group in the place of an instance: the same widgets in the same order. Makes all that
 * names one of them use its new name, on the screens and in the components around the instance. */
void apsis_edit_follow_placed_names (ApsisNode **project, const ApsisNode *before);

/* An expression of the component that @sheet is within, with its widgets under the names that @scope has for them. */
char *apsis_sheet_place_expression (const ApsisSheet *sheet, ApsisScope *scope, const char *expression);
/* apsis_expression_suggest() for such an expression: the component's widgets come first, under their own names. */
GPtrArray *apsis_sheet_suggest (const ApsisSheet *sheet, ApsisScope *scope, const ApsisNode *node,
                                const ApsisProperty *property, const char *typed, gsize *start);
/* From the uid of each widget in the bundle to the ApsisSheetItem that it is, or the instance that it is part of. */
GHashTable *apsis_sheet_map_placed (const ApsisSheet *sheet);
