/* One editor: a pop-up that serves all the variables of one type. This is what the files of this folder share. */
#pragma once

#include "compiler/entry/editor-palette.h"
#include "compiler/entry/key-roles.h"
#include "compiler/paint/fonts.h"
#include "program/formats.h"

#define APSIS_EDITOR_PAGES 4

typedef struct ApsisEditor ApsisEditor;

/* A variable that is edited, under one title. */
typedef struct
{
  const ApsisDeclaration *declaration;
  char *title;
  gboolean numbered; /* the place in the array, from 1, follows the title */
  char *hint;        /* its range, or what follows a count */
} ApsisSubject;

/* The words of a subject's record. */
typedef enum
{
  APSIS_SUBJECT_TITLE,
  APSIS_SUBJECT_NUMBERED,
  APSIS_SUBJECT_HINT,
  APSIS_SUBJECT_LOAD, /* (index) gives its value */
  APSIS_SUBJECT_OWN,  /* the sort's own, from here on */
} ApsisSubjectWord;

/* A font at one size, with the characters that an editor writes in it. */
typedef struct
{
  ApsisTextFont font; /* a shallow copy */
  ApsisMeasures *measures;
} ApsisEditorFont;

/* A key on the screen. */
typedef struct
{
  ApsisRect box;
  guint8 roles[APSIS_EDITOR_PAGES];
} ApsisEditorKey;

#define APSIS_CAPTION_ROOM(key) ((key)->box.width - 2)

/* How a value is entered. */
typedef struct
{
  guint n_words; /* of a subject's record */
  /* Lays the editor out, chooses its fonts, and adapts the roles of the keypad's keys. */
  void (*arrange) (ApsisBuild *build, ApsisEditor *editor);
  /* Takes its memory, adds the subjects' records, and writes .begin and .obey. */
  void (*lower) (ApsisLowering *lowering, ApsisEditor *editor);
  /* Appends the item that draws the editor's .body. */
  void (*draw) (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code);
  /* Appends what a press in the body does; NULL for nothing. */
  void (*touch) (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code);
} ApsisEditorSort;

extern const ApsisEditorSort apsis_typed_number_sort, apsis_stepped_number_sort, apsis_choice_sort, apsis_text_sort;

struct ApsisEditor
{
  const ApsisEditorSort *sort;
  GPtrArray *subjects;
  int timeout;
  ApsisNode *screen;
  guint number; /* among the runtime's screens */
  ApsisPalette palette;
  ApsisKeyRoles roles;
  gboolean by_touch;
  gboolean guarded; /* something that opens it has conditions */

  /* Its layout. */
  int line, gap, radius; /* the height of a line of small text, the room between keys, and their corners */
  ApsisRect box, title, hint, field, body, legend; /* the body is the inside of the field, or the rows of a list */
  gboolean framed;
  GArray *keys; /* ApsisEditorKey; without touch, a picture of the keypad */
  guint n_pages, n_rows;
  ApsisEditorFont small, large, captions;

  /* Its code, once it is lowered. */
  ApsisCode *records;
  ApsisCode *changers;                     /* for each subject a routine of an index and a value */
  ApsisCode *open;                         /* (where the subject's record begins, index, actions or 0) */
  ApsisCode *begin, *obey;                 /* the second takes a role other than APSIS_ROLE_CANCEL */
  ApsisCode *press;                        /* (phase, role) */
  ApsisCode *filter;                       /* (role) gives none for one that the subject does not allow; or NULL */
  ApsisCell subject, index, refused, page; /* .page is 0 unless there are several */
  ApsisCell then;                          /* the actions that follow when it accepts */
  ApsisCell opener, standing;              /* if it is .guarded: see editor-guard.c */
  gboolean counts;                         /* the hint begins with .count */
  ApsisTerm count;
  guint n_states; /* how often it has been given memory */
  gpointer state; /* the sort's own; g_free() releases it */
};

static inline ApsisSubject *
apsis_editor_subject (const ApsisEditor *editor, guint index)
{
  return editor->subjects->pdata[index];
}

static inline const ApsisVariable *
apsis_editor_variable (const ApsisEditor *editor, guint index)
{
  return apsis_editor_subject (editor, index)->declaration->variable;
}
