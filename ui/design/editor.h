/* What the parts of the Design page share: the workspace, its current screen as a sheet, the tool and the view's
 * options.
 *
 * Properties: "tool" (a widget kind's name, or "select"), "snap", "grid" (a pitch, or 0), "pixel-grid", "sample-data".
 * The last is also notified when the state changes.
 * Signal "added" (uid): the user has just put this widget on the screen.
 * Signal "edition-switched": the switch over the canvas has chosen another theme or language. */
#pragma once

#include "bundle/preview.h"
#include "editing/sheet.h"
#include "widgets/widgets.h"
#include "workspace/workspace.h"

#define APSIS_TYPE_EDITOR (apsis_editor_get_type ())
G_DECLARE_FINAL_TYPE (ApsisEditor, apsis_editor, APSIS, EDITOR, GObject)

/* The fields are for reading. */
struct _ApsisEditor
{
  GObject parent_instance;

  ApsisWorkspace *workspace;
  const ApsisKind *tool; /* NULL for selecting */
  gboolean snap, pixel_grid, sample_data;
  int grid;
  ApsisSheet *sheet; /* see apsis_editor_get_sheet() */
  ApsisPreview *preview;
  ApsisSurface *pixels;  /* the preview's; NULL when they are out of date */
  gboolean unfinished;   /* they are waiting for the rest of the screen to be compiled */
  guint finished_screen; /* the uid of the screen that the preview shows whole, or 0 */
  GHashTable *state;     /* a variable's name to what the canvas shows in place of its sample */
  ApsisCompiler *state_compiler;
};

ApsisEditor *apsis_editor_new (ApsisWorkspace *workspace);

/* Up to date, and borrowed until the next edit. NULL in a project without screens. While a component is edited in
 * place, it is that one's. */
ApsisSheet *apsis_editor_get_sheet (ApsisEditor *self);
/* What the display shows of that sheet, borrowed likewise; or NULL. The damage is the canvas's to take. */
ApsisSurface *apsis_editor_get_pixels (ApsisEditor *self);
/* @value is as a person writes it, with a line for each place of an array; NULL gives the sample back, and for a @name
 * of NULL all of them. */
void apsis_editor_set_state (ApsisEditor *self, const char *name, const char *value);
const char *apsis_editor_get_state (ApsisEditor *self, const char *name);
/* One screen of @project, in the theme and the language that the canvas shows. */
ApsisBundle *apsis_editor_compile_shown (ApsisEditor *self, const ApsisNode *project, guint screen);
GArray *apsis_editor_dup_selection (ApsisEditor *self);
void apsis_editor_select (ApsisEditor *self, const GArray *selection);
/* The widget that alone is selected, or NULL. Borrowed like the sheet. */
const ApsisSheetItem *apsis_editor_get_sole (ApsisEditor *self);
void apsis_editor_set_tool (ApsisEditor *self, const ApsisKind *tool);

/* Makes @project the document's, as one undo step called @label, and selects @selection unless that is NULL. Steps with
 * the same @merge_key, which may be NULL, join. Does nothing in the middle of a drag. */
void apsis_editor_apply (ApsisEditor *self, const char *label, const char *merge_key, const ApsisNode *project,
                         const GArray *selection);

/* A widget that suits the project, and is not yet part of it. */
ApsisNode *apsis_editor_new_widget (ApsisEditor *self, const ApsisKind *kind, int x, int y);
/* Opens a gesture that puts a new widget at (@x, @y) and selects it. Returns its uid. */
guint apsis_editor_begin_adding (ApsisEditor *self, const ApsisKind *kind, int x, int y);
/* Moves the one selected widget onto the screen, if it reaches past an edge. */
void apsis_editor_pull_inside (ApsisEditor *self);
/* Closes that gesture, and goes back to selecting. */
void apsis_editor_finish_adding (ApsisEditor *self, guint uid);
/* Adds and selects @widget in one go, with its corner at the point @at as far as the screen allows, or for NULL in a
 * free place. FALSE in the middle of a drag, or without a screen. */
gboolean apsis_editor_place (ApsisEditor *self, const ApsisNode *widget, const graphene_point_t *at);
/* The same for a new widget, and then as apsis_editor_finish_adding(). */
void apsis_editor_add (ApsisEditor *self, const ApsisKind *kind, const graphene_point_t *at);
