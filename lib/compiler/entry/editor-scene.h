/* An editor as one of the compiler's scenes. */
#pragma once

#include "compiler/entry/editor.h"

/* Appends the characters that it may write. */
void apsis_editor_list_characters (const ApsisBuild *build, const ApsisEditor *editor, GString *characters);
/* Lays it out, with a small font that has @characters, and adds its pop-up to the build's scenes. */
void apsis_editor_add_scene (ApsisBuild *build, ApsisEditor *editor, const char *characters);
