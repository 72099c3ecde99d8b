/* Reading, writing and finding files. Errors name the file. */
#pragma once

#include <gio/gio.h>

/* Refuses a file of more than @limit bytes without reading it. */
GBytes *apsis_file_read (const char *path, gsize limit, GError **error);

/* Replaces @path atomically: after a failure the old contents are still there. A link is followed and kept. */
gboolean apsis_file_write (const char *path, GBytes *contents, GError **error);

/* The file that a path typed on any system means: relative to @folder (NULL for the working one), with either slash,
 * in any letter case. Where nothing matches, the path as it was typed. */
char *apsis_file_resolve (const char *folder, const char *path);

gboolean apsis_folder_make (const char *path, GError **error);

/* Removes a folder and all in it, without following links. */
gboolean apsis_folder_remove (const char *path, GError **error);

gboolean apsis_file_write_text (const char *path, const char *text, GError **error);
/* A form in which names that differ only in letter case, or in how accents are composed, are equal. */
char *apsis_name_fold (const char *name);
/* Whether they fold to the same. All names that users give are compared in this way. */
gboolean apsis_names_match (const char *a, const char *b);
/* The path of @name in @folder, in the spelling that it has there if it exists. */
char *apsis_folder_find (const char *folder, const char *name);
/* The last part of @path, without its extension. */
char *apsis_file_stem (const char *path);
/* @extension has no dot. Ignores letter case. */
gboolean apsis_file_has_extension (const char *path, const char *extension);
/* A file of data/ that the library carries inside it, followed by a NUL; or NULL. */
GBytes *apsis_resource (const char *name);
