/* What the commands that take a project share. */
#pragma once

#include "cli.h"
#include "compiler/compiler.h"

/* Reads and compiles the project at @path, for the call's --model and --firmware if it has them. @compiler may be NULL.
 * The bundle may have errors among its problems. @losses, unless NULL, gets a text for each thing that another
 * display loses. */
ApsisBundle *cli_compile (const CliCall *call, ApsisCompiler *compiler, const char *path, GPtrArray *losses,
                          GError **error);
/* The same, but prints the warnings and errors, and fails if there is an error. */
ApsisBundle *cli_build (const CliCall *call, ApsisCompiler *compiler, const char *path, GError **error);
/* For scenarios: the same, with the bundle's lettering. */
ApsisBundle *cli_build_lettered (const CliCall *call, const char *path, GError **error);

char *cli_describe_problem (const char *path, const ApsisProblem *problem);
/* Prints those of at least that severity, on standard error. */
void cli_warn_of_problems (const ApsisBundle *bundle, const char *path, ApsisSeverity least);
gboolean cli_refuse_errors (const ApsisBundle *bundle, const char *path, GError **error);

/* From --orientation, or else from @display, which may be NULL. */
gboolean cli_choose_orientation (ApsisTarget *target, const ApsisNode *display, GError **error);
/* --orientation; and that with --scale. */
extern const GOptionEntry cli_orientation_options[], cli_retarget_options[];
