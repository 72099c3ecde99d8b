/* Project to bundle. */
#pragma once

#include "bundle/bundle.h"
#include "project/node.h"

/* The kind of a project's root, for apsis_project_read() and apsis_document_open(). */
const ApsisKind *apsis_project_kind (void);
/* A project with one empty screen. */
ApsisNode *apsis_project_new (const char *name, const ApsisTarget *target);
/* Changes nothing else; see apsis_project_retarget(). */
void apsis_project_set_target (ApsisNode **project, const ApsisTarget *target);
/* Fails for an unknown model or firmware. */
gboolean apsis_project_get_target (const ApsisNode *project, ApsisTarget *target, GError **error);
/* The baud rate that its start-up settings ask for, or 0. */
guint apsis_project_get_baud (const ApsisNode *project);

/* Remembers converted assets and compiled screens, so that compiling again after an edit is quick. One thread at a time
 * may use it. */
typedef struct ApsisCompiler ApsisCompiler;

ApsisCompiler *apsis_compiler_new (void);
void apsis_compiler_free (ApsisCompiler *compiler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisCompiler, apsis_compiler_free)

/* The project's paths start from @folder. Fails only for an unknown display: all else that is wrong is among the
 * bundle's problems, and the rest still compiles. */
ApsisBundle *apsis_compiler_run (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, GError **error);
/* For the middle of a drag: compiles only the screen with the uid @screen, and checks nothing else. The bundle has that
 * one screen, and is good for apsis_preview_update() alone. */
ApsisBundle *apsis_compiler_run_screen (ApsisCompiler *compiler, const ApsisNode *project, const char *folder,
                                        guint screen, GError **error);
