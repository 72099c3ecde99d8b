/* Placing an editor's parts on a screen of any size. */
#pragma once

#include "compiler/entry/editor.h"

typedef enum
{
  APSIS_ROOM_TINY, /* under six lines of text high */
  APSIS_ROOM_LOW,  /* under twelve */
  APSIS_ROOM_HIGH,
} ApsisRoom;

/* A drawing of an editor, with a row of equal cells on each line. Cells with the same letter make one part:
 *
 *   T  the title      H  the hint      F  the field      R  the rows of a list
 *   U D L G  the arrows      A V  page up and down      K  accept      X  cancel      B  backspace
 *   S  sign      P  point      Y  shift      Z  symbols      W  space
 *
 * A space is nothing, and any other character is a key that types it. With no T, a header comes above it all. */
typedef struct
{
  const char *cells;
  double width, row_height; /* the most that it takes, in lines; a width of 0 is all of the screen */
  gboolean legend;          /* a line that explains seven keys comes below, if there is room */
} ApsisSketch;

/* Sets the editor's .line, .gap and .radius, for which it needs no font yet. */
void apsis_editor_measure (const ApsisBuild *build, ApsisEditor *editor);
ApsisRoom apsis_editor_room (const ApsisBuild *build, const ApsisEditor *editor);
/* Places its parts and keys. Its .small font and its subjects' hints must be known. */
void apsis_editor_lay_out (const ApsisBuild *build, ApsisEditor *editor, ApsisSketch sketch);
/* The first caption that its key has no room for in @font, or NULL. */
char *apsis_editor_find_cut_caption (const ApsisBuild *build, const ApsisEditor *editor, const ApsisEditorFont *font);
/* Chooses the font for the captions of its keys, once their roles are settled. */
void apsis_editor_choose_captions (ApsisBuild *build, ApsisEditor *editor, int most_height);
/* The width of the widest hint, with what may precede it. */
int apsis_editor_hint_width (const ApsisBuild *build, const ApsisEditor *editor, guint subject);
