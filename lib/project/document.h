/* A project that is being edited: its present root, its file and its undo history. It belongs to one thread; give other
 * threads a reference to the root.
 *
 * Signal "changed" (no arguments) follows every change of the root, also in the middle of a step.
 * Properties, all read-only: "path", "modified", "can-undo", "can-redo". */
#pragma once

#include "project/tree.h"

#include <glib-object.h>

#define APSIS_TYPE_DOCUMENT (apsis_document_get_type ())
G_DECLARE_FINAL_TYPE (ApsisDocument, apsis_document, APSIS, DOCUMENT, GObject)

/* @folder is where the project's paths start from until it has a file; it may be NULL. */
ApsisDocument *apsis_document_new (const ApsisNode *root, const char *folder);
ApsisDocument *apsis_document_open (const ApsisKind *kind, const char *path, GError **error);
/* Atomic. Saving into another folder copies the project's files along, and never over different ones. */
gboolean apsis_document_save (ApsisDocument *self, const char *path, GError **error);

/* The file now holds @root: makes that the saved state, and the present one by a step called @label. */
void apsis_document_revert (ApsisDocument *self, const ApsisNode *root, const char *label);

const ApsisNode *apsis_document_get_root (ApsisDocument *self);
/* NULL until it is saved. */
const char *apsis_document_get_path (ApsisDocument *self);
const char *apsis_document_get_saved_folder (ApsisDocument *self);
/* Where its files are; NULL while it has none. */
const char *apsis_document_get_folder (ApsisDocument *self);
/* The same for copying files into: a document that has no folder gets a new one in the user's cache. */
const char *apsis_document_ensure_folder (ApsisDocument *self, GError **error);
gboolean apsis_document_is_modified (ApsisDocument *self);

/* The edits between begin and commit are one undo step, called @label. Steps nest, and the outermost counts. Cancel
 * takes back all since its begin. An edit outside any step is a step of its own. */
void apsis_document_begin (ApsisDocument *self, const char *label);
void apsis_document_commit (ApsisDocument *self);
void apsis_document_cancel (ApsisDocument *self);
/* Commits, joining the step to the one before if that had the same @key: for typing and nudging. */
void apsis_document_commit_merging (ApsisDocument *self, const char *key);
/* Keeps the next step apart from the last, whatever its key. */
void apsis_document_end_merging (ApsisDocument *self);

void apsis_document_set_root (ApsisDocument *self, const ApsisNode *root);
/* A floating @value is consumed; NULL restores the default. Setting "name" renames every reference too. */
void apsis_document_set (ApsisDocument *self, guint uid, const char *name, GVariant *value);
void apsis_document_replace (ApsisDocument *self, guint uid, const ApsisNode *node);
/* An @index of -1 is the end. */
void apsis_document_insert (ApsisDocument *self, guint parent, const char *list, int index, const ApsisNode *node);
void apsis_document_remove (ApsisDocument *self, guint uid);
/* @index counts as it would be once the node is taken out. */
void apsis_document_move (ApsisDocument *self, guint uid, guint parent, const char *list, int index);

/* FALSE when there is nothing to do, or a step is open. */
gboolean apsis_document_undo (ApsisDocument *self);
gboolean apsis_document_redo (ApsisDocument *self);
/* NULL when there is no such step. */
const char *apsis_document_undo_label (ApsisDocument *self);
const char *apsis_document_redo_label (ApsisDocument *self);
