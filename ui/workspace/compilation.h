/* What a document compiles to, made when it is asked for and kept until it is out of date. */
#pragma once

#include "compiler/compiler.h"
#include "project/document.h"

/* In milliseconds; see apsis_compiler_set_patience(). */
#define APSIS_PREVIEW_PATIENCE 30

typedef struct ApsisCompilation ApsisCompilation;

/* Starts the first compile on another thread. @document is borrowed for the compilation's life, and its display must be
 * known. @done is called on the main thread when a run that apsis_compilation_catch_up() began has ended. */
ApsisCompilation *apsis_compilation_new (ApsisDocument *document, GSourceOnceFunc done, gpointer data);
void apsis_compilation_free (ApsisCompilation *self);

/* Whether nobody has asked for the first bundle yet, so that asking may wait. */
gboolean apsis_compilation_is_starting (const ApsisCompilation *self);
void apsis_compilation_invalidate (ApsisCompilation *self);
/* Whether a font's or picture's file is no longer as the last compile read it. */
gboolean apsis_compilation_files_changed (ApsisCompilation *self);

/* Whether the last bundle is out of date, and the project too large to compile while the user waits. */
gboolean apsis_compilation_is_behind (ApsisCompilation *self);
/* Compiles the whole project on another thread, unless that is under way. */
void apsis_compilation_catch_up (ApsisCompilation *self);

/* These are borrowed, and never NULL. The whole project: as it is now, or as it was last compiled. */
ApsisBundle *apsis_compilation_get_current (ApsisCompilation *self);
ApsisBundle *apsis_compilation_get_last (ApsisCompilation *self);
/* A current bundle that has the screen with this uid, and perhaps no other. It may be unfinished. */
ApsisBundle *apsis_compilation_get_screen (ApsisCompilation *self, guint screen);
/* Has the next such call go on with one that is. */
void apsis_compilation_resume (ApsisCompilation *self);
