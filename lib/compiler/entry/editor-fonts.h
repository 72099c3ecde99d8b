/* The fonts that editors write in, and the signs on their keys. */
#pragma once

#include "compiler/entry/editor.h"

typedef struct
{
  const char *characters;
  int height;         /* the most that its line may have */
  const char *sample; /* must fit .room, if it is not NULL */
  int room;
} ApsisFontWish;

/* The project's font for editors at the largest size that grants the wish, or else at its smallest. A GLK's is stored,
 * with no more characters than that; where it would be no larger than the editor's .small, it is that. */
void apsis_editor_font_choose (ApsisBuild *build, ApsisEditor *editor, ApsisEditorFont *font, ApsisFontWish wish);
/* Keeps the widths of only the characters of @text, where its table is the font's alone. */
void apsis_editor_font_narrow (ApsisEditorFont *font, const char *text);
void apsis_editor_font_clear (ApsisEditorFont *font);
int apsis_editor_font_width (const ApsisEditorFont *font, const char *text);
/* @text, or as much of it as fits @room together with a mark that it is cut. */
char *apsis_editor_font_cut (const ApsisEditorFont *font, const char *written, int room);
/* For apsis_fit_text(), or for whole numbers. It has no limit. */
ApsisCode *apsis_editor_font_format (ApsisLowering *lowering, const ApsisEditorFont *font);

/* What stands on a key: the project's word, or the first sign that @font has. With a NULL @font, all that might. For
 * APSIS_ROLE_NONE it is what precedes the range after a refusal. */
char *apsis_role_caption (const ApsisBuild *build, const ApsisEditorFont *font, guint8 role);
