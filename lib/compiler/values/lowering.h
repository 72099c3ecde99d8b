/* Turning behaviour into bytecode: the code that is being written, and where its variables are kept.
 *
 * A whole lowering makes a project's program. A trial holds only what one widget or one condition asks for, with the
 * values of a moment, and is run at once; that is how scripts and the canvas come to show what a host would. */
#pragma once

#include "compiler/values/scope.h"
#include "program/code.h"

typedef struct ApsisBuild ApsisBuild;
typedef struct ApsisPiece ApsisPiece;
typedef struct ApsisOutputs ApsisOutputs;

/* A name in the program. */
typedef struct
{
  ApsisDeclaration *declaration;
  int number;         /* for events */
  gboolean mixed;     /* its widgets have start values that differ, and each shows its own until it is set */
  guint text_size;    /* in bytes */
  gboolean allocated; /* from then on, none of the above may change */
  ApsisCell numbers, texts, was_set;
  /* Routines that take the index first. The last two tell the host if the value changes. */
  ApsisCode *set, *set_text, *change, *change_text;
  /* ApsisCode, called whenever it is set, with the index, whether the value is text, and its numbers or its text. */
  GPtrArray *listeners;
} ApsisStore;

/* A variable, or one place of an array. */
typedef struct
{
  ApsisStore *store;
  ApsisTerm index;
  gboolean may_miss; /* the index may be outside the array: that reads as unknown, and is not set */
} ApsisReference;

typedef struct ApsisLowering
{
  ApsisScope *scope;
  ApsisBuild *build; /* NULL where expressions are only checked */
  ApsisCodes *codes;
  ApsisCode *init; /* runs once, before anything else; its first local is for counting */
  ApsisMoment moment;
  gboolean whole;
  gboolean needs_host;
  GPtrArray *stores; /* ApsisStore, by .number */
  GHashTable *by_name, *memory;
  guint character_size; /* the bytes of the longest character that text is expected to have */

  /* While a widget is lowered: the piece for one of its looks, and its control's routine if it has one. */
  const ApsisPiece *piece;
  ApsisCode *control;
  guint look, area, item; /* while it is drawn: which of its looks and areas, and in a whole lowering which item */
  /* In a whole lowering: what runs after any cell has changed, and what runs when the present screen is entered, whose
   * argument is whether it was gone back to. */
  ApsisCode *watch, *enter;
  GHashTable *shared;
  gboolean shares_focus; /* keys move a focus among several of the present screen's controls */
  ApsisCode *focused;    /* a routine that gives which of them has it */
  ApsisOutputs *outputs; /* of a whole lowering */
} ApsisLowering;

ApsisLowering *apsis_lowering_new (ApsisScope *scope, ApsisBuild *build, ApsisMoment moment);
void apsis_lowering_free (ApsisLowering *lowering);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisLowering, apsis_lowering_free)

/* Takes @declaration, and merges it with what has its name already. */
ApsisStore *apsis_lower_declaration (ApsisLowering *lowering, ApsisDeclaration *declaration);
/* What the scope has of that name; or NULL. */
ApsisStore *apsis_lower_name (ApsisLowering *lowering, const char *name);
/* Cells of the node's own, the same for the same @purpose on every screen and in every look. @is_new may be NULL. */
ApsisCell apsis_lower_memory (ApsisLowering *lowering, const ApsisNode *node, const char *purpose, ApsisCellType type,
                              guint count, gboolean *is_new);
/* A routine or a table of the present piece's own, the same for the same @purpose. TRUE if it is still to be written.
 */
gboolean apsis_lower_routine (ApsisLowering *lowering, const char *purpose, guint n_arguments, ApsisCode **code);
gboolean apsis_lower_table (ApsisLowering *lowering, const char *purpose, ApsisCode **table);
/* Has @routine run at the start and whenever a cell has changed, unless the present widget has one for @purpose. */
void apsis_lower_watching (ApsisLowering *lowering, const char *purpose, const ApsisCode *routine);
