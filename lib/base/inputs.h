/* The files that an operation reads, so that what it writes never takes their place. */
#pragma once

#include <gio/gio.h>

/* Files are known by their identity on the disk, so links and other spellings of a path are seen through. */
typedef struct ApsisInputs ApsisInputs;

ApsisInputs *apsis_inputs_new (void);
void apsis_inputs_free (ApsisInputs *inputs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisInputs, apsis_inputs_free)

/* Ignores NULL, and whatever is not an ordinary file. */
void apsis_inputs_add (ApsisInputs *inputs, const char *path);
/* The same, but a folder stands for every file below it. */
void apsis_inputs_add_tree (ApsisInputs *inputs, const char *path);

/* For these two, @inputs and @path may be NULL. The second fails, naming @path, where the first is true. */
gboolean apsis_inputs_has (const ApsisInputs *inputs, const char *path);
gboolean apsis_inputs_check (const ApsisInputs *inputs, const char *path, GError **error);
