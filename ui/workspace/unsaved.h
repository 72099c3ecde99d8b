/* The store of unsaved work, in the user's state folder. An entry is a file or a folder. The program that uses one
 * holds a lock on a file beside it, which the system lets go however the program ends: an entry with no lock is
 * abandoned. */
#pragma once

#include <glib.h>

typedef enum
{
  APSIS_UNSAVED_PROJECT, /* a key file with the changes to a project */
  APSIS_UNSAVED_SCRIPT,  /* a key file with the changes to a script file */
  APSIS_UNSAVED_FOLDER,  /* the fonts and pictures of a project that has no file yet */
} ApsisUnsavedKind;

/* The one group of those key files. */
#define APSIS_UNSAVED_GROUP "Draft"

/* The path of a new entry, which is not made yet. */
char *apsis_unsaved_new_path (ApsisUnsavedKind kind);
/* The paths of all entries, whether they are in use or not. */
GStrv apsis_unsaved_list (ApsisUnsavedKind kind);
gboolean apsis_unsaved_is_in_use (const char *path);

/* An entry that this program is using. One thread at a time may use it. */
typedef struct ApsisUnsaved ApsisUnsaved;

/* Fails if @path is in use, or is not an entry of that kind. A folder is made if it is missing. */
ApsisUnsaved *apsis_unsaved_claim (ApsisUnsavedKind kind, const char *path, GError **error);
/* Leaves the entry for a later run to find. */
void apsis_unsaved_release (ApsisUnsaved *entry);
/* Deletes the entry, and releases it. */
void apsis_unsaved_remove (ApsisUnsaved *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisUnsaved, apsis_unsaved_release)

/* Replaces the key file at *@entry, after claiming a new entry if that is NULL. */
gboolean apsis_unsaved_write (ApsisUnsaved **entry, ApsisUnsavedKind kind, GKeyFile *keys, GError **error);
/* NULL if it cannot be read. */
GKeyFile *apsis_unsaved_read (const char *path);

/* A path as the value of a key. NULL stands for a missing key. */
void apsis_unsaved_set_path (GKeyFile *keys, const char *key, const char *path);
char *apsis_unsaved_dup_path (GKeyFile *keys, const char *key);
