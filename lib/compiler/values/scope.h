/* The names that a project's expressions may use: its variables, and its named widgets that have none. */
#pragma once

#include "program/program.h"
#include "project/node.h"

typedef enum
{
  APSIS_MOMENT_START,  /* as a display shows it before anything is set */
  APSIS_MOMENT_SAMPLE, /* as the canvas shows it */
} ApsisMoment;

typedef struct ApsisDeclaration ApsisDeclaration;

struct ApsisDeclaration
{
  ApsisVariable *variable; /* without routines */
  const ApsisNode *node;
  GStrv starts; /* as a person writes them: one for each place of an array, or one for all; NULL for unknown */
  gboolean holds_number, holds_text; /* a label with a number format takes both */
};

ApsisDeclaration *apsis_declare_variable (const ApsisNode *variable);
/* The variable that a widget is to itself. Its type is APSIS_VARIABLE_NONE if it has no value. */
ApsisDeclaration *apsis_declare_widget (const ApsisNode *widget, const char *name);
void apsis_declaration_free (ApsisDeclaration *declaration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisDeclaration, apsis_declaration_free)

/* For a widget's class: its start value, which is copied. NULL is unknown. */
void apsis_declaration_set_start (ApsisDeclaration *declaration, const char *start);
/* What it is at @moment, or NULL for unknown. */
const char *apsis_declaration_value (const ApsisDeclaration *declaration, ApsisMoment moment, guint index);

/* It borrows the project, and looks at no more of it than it is asked for. */
typedef struct ApsisScope ApsisScope;

ApsisScope *apsis_scope_new (const ApsisNode *project);
void apsis_scope_free (ApsisScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisScope, apsis_scope_free)

const ApsisNode *apsis_scope_project (const ApsisScope *scope);
/* By a name in any letter case, or by the identifier that host code makes of it. Borrowed, or NULL. The second passes
 * over widgets. */
const ApsisDeclaration *apsis_scope_find (ApsisScope *scope, const char *name);
const ApsisDeclaration *apsis_scope_find_variable (ApsisScope *scope, const char *name);
/* The same for “amps” or “amps[i]”. */
const ApsisDeclaration *apsis_scope_follow (ApsisScope *scope, const char *reference);
/* What a widget shows: its "variable", or its own name if one of the project's variables has that; or NULL. */
const char *apsis_scope_reference_of (ApsisScope *scope, const ApsisNode *widget);
/* The "set" actions for one of its declarations, on all screens. Borrowed, or NULL. */
const GPtrArray *apsis_scope_list_setters (ApsisScope *scope, const ApsisDeclaration *declaration);
/* Every ApsisDeclaration, the project's variables first. The array borrows them. */
GPtrArray *apsis_scope_list (ApsisScope *scope);
