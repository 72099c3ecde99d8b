/* A GLK's touch regions and keys. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisControlOps apsis_glk_control_ops;

/* Runs the present widget's "on-press" and "on-release". A look is bytes by phase, or NULL. */
void apsis_emit_glk_region (ApsisBuild *build, int id, GBytes *const looks[2]);
/* The display's own regions. A scripted one says nothing unless its scripts do; @release may be NULL. */
void apsis_emit_plain_region (ApsisBuild *build, int id);
void apsis_emit_scripted_region (ApsisBuild *build, int id, const ApsisHook *press, const ApsisHook *release);
void apsis_put_region_report (ApsisBuild *build, GByteArray *out, int id, ApsisPhase phase);
/* Takes from @keys, a bit for each index, what screens bind them to. */
void apsis_glk_free_keys (ApsisBuild *build, guint64 keys);
