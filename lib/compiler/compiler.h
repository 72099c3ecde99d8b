/* Project to bundle. This is the header for other folders: it brings the kinds of nodes with it. */
#pragma once

#include "bundle/bundle.h"
#include "compiler/actions.h"
#include "compiler/describe.h"
#include "compiler/project-kinds.h"
#include "compiler/widget-class.h"
#include "compiler/widgets/widget-list.h"
#include "project/project-target.h"

/* Remembers converted assets and compiled screens, so that compiling again after an edit is quick. One thread at a time
 * may use it. */
typedef struct ApsisCompiler ApsisCompiler;

ApsisCompiler *apsis_compiler_new (void);
/* Its bundles get their .lettering, and it reuses no compiled screen. */
ApsisCompiler *apsis_compiler_new_lettering (void);
void apsis_compiler_free (ApsisCompiler *compiler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisCompiler, apsis_compiler_free)

/* From now on, compiling one screen spends about so long on widgets that it has not seen, and leaves the bundle
 * .unfinished if there are more. Compiling it again gets further. */
void apsis_compiler_set_patience (ApsisCompiler *compiler, guint milliseconds);

/* Its cache of converted assets; borrowed. */
ApsisAssets *apsis_compiler_get_assets (ApsisCompiler *compiler);

/* The project's paths start from @folder. Fails only for an unknown display: all else that is wrong is among the
 * bundle's problems, and the rest still compiles. */
ApsisBundle *apsis_compiler_run (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, GError **error);
/* For the middle of a drag: compiles only the screen with the uid @screen, and checks nothing else. The bundle has that
 * one screen, and is good for apsis_preview_update() alone. */
ApsisBundle *apsis_compiler_run_screen (ApsisCompiler *compiler, const ApsisNode *project, const char *folder,
                                        guint screen, GError **error);
/* For the canvas: the project in one theme and language (see compiler/expand/editions.h), as if it had no others. With
 * a @screen other than 0 it is as the last. */
ApsisBundle *apsis_compiler_run_edition (ApsisCompiler *compiler, const ApsisNode *project, const char *folder,
                                         guint edition, guint screen, GError **error);
