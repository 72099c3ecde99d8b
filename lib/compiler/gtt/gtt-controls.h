/* A GTT's touch regions and keys. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisControlOps apsis_gtt_control_ops;

/* Empty, which is the manual's word for no script, if it has no actions. */
const char *apsis_gtt_hook_path (const ApsisHook *hook);
/* Runs the present widget's "on-press" and "on-release". Its looks are the slots of two bitmaps. */
void apsis_emit_gtt_region (ApsisBuild *build, int id, int up, int down);
/* Takes from @keys, a bit for each index, what screens bind them to. */
void apsis_gtt_free_keys (ApsisBuild *build, guint64 keys);
