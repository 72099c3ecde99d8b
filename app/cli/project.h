/* What the commands that take a project share. */
#pragma once

#include "cli.h"
#include "compiler/compiler.h"

/* Reads and compiles the project at @path, for the call's --model and --firmware if it has them. @compiler may be NULL.
 * The bundle may have errors among its problems. */
ApsisBundle *cli_compile (const CliCall *call, ApsisCompiler *compiler, const char *path, GError **error);
/* The same, but prints the warnings and errors, and fails if there is an error. */
ApsisBundle *cli_build (const CliCall *call, ApsisCompiler *compiler, const char *path, GError **error);
/* For scenarios: the same, with the bundle's lettering. */
ApsisBundle *cli_build_lettered (const CliCall *call, const char *path, GError **error);
/* The start screen for a NULL @name. */
const ApsisBundleScreen *cli_find_screen (const ApsisBundle *bundle, const char *name, GError **error);
/* --scale */
extern const GOptionEntry cli_retarget_options[];
