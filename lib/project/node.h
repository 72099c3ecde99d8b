/* A project is a tree of nodes, which is never changed once it is shared. A function that takes `ApsisNode **` swaps
 * the caller's reference for one to a changed node, and everything that did not change is shared with the old one. So a
 * reference to the root is a snapshot that any thread may read, undo is a list of roots, and the same pointer means the
 * same contents (while a reference is held).
 *
 * Asking for a property that the node's kind lacks, or setting a value that apsis_property_check() refuses, is the
 * caller's mistake. */
#pragma once

#include "project/kind.h"

ApsisNode *apsis_node_new (const ApsisKind *kind);
ApsisNode *apsis_node_ref (const ApsisNode *node);
void apsis_node_unref (ApsisNode *node);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisNode, apsis_node_unref)

/* A deep copy with new uids and without ids. */
ApsisNode *apsis_node_duplicate (const ApsisNode *node);
/* A copy that shares its children, with @uid (0 for a new one), and that remembers the uid @origin. */
ApsisNode *apsis_node_derive (const ApsisNode *node, guint uid, guint origin);
/* 0 unless it was derived. */
guint apsis_node_origin (const ApsisNode *node);
/* Compares the contents, not the uids. */
gboolean apsis_node_equal (const ApsisNode *a, const ApsisNode *b);

const ApsisKind *apsis_node_kind (const ApsisNode *node);
gboolean apsis_node_has_role (const ApsisNode *node, const char *role);
/* Never 0. It stays the same through edits and undo, and is not saved. */
guint apsis_node_uid (const ApsisNode *node);
/* Its "name"; "" if it has none. */
const char *apsis_node_name (const ApsisNode *node);

gboolean apsis_node_has (const ApsisNode *node, const char *name);
/* Whether the property differs from its default; for one that is APSIS_PROPERTY_OPTIONAL, and for a key of a widget
 * with a look, whether it is given. */
gboolean apsis_node_is_set (const ApsisNode *node, const char *name);
/* The same for a node that may lack the property. */
gboolean apsis_node_has_set (const ApsisNode *node, const char *name);
gboolean apsis_node_bool (const ApsisNode *node, const char *name);
int apsis_node_int (const ApsisNode *node, const char *name);
double apsis_node_number (const ApsisNode *node, const char *name);
/* Borrowed and never NULL: any property that is held as a string. */
const char *apsis_node_text (const ApsisNode *node, const char *name);
/* The place of a CHOICE's value in its table. */
guint apsis_node_choice (const ApsisNode *node, const char *name);
const gint32 *apsis_node_ints (const ApsisNode *node, const char *name, gsize *count);
GStrv apsis_node_dup_texts (const ApsisNode *node, const char *name);
GVariant *apsis_node_dup_value (const ApsisNode *node, const char *name);

/* For a LIST; a NODE is a list of one. Children are borrowed. */
guint apsis_node_count (const ApsisNode *node, const char *name);
const ApsisNode *apsis_node_child (const ApsisNode *node, const char *name, guint index);
/* The child whose "name" is @child_name, exactly or else in another letter case; or NULL. */
const ApsisNode *apsis_node_child_named (const ApsisNode *node, const char *name, const char *child_name);

/* The same among any nodes. No node has the name "". */
const ApsisNode *apsis_nodes_find_named (const GPtrArray *nodes, const char *name);
/* For walking a tree: the children under one of the node's own properties, whatever its type. */
const ApsisNode *const *apsis_node_children (const ApsisNode *node, const ApsisProperty *property, guint *count);

typedef enum
{
  APSIS_QUESTION_SHAPING,
  APSIS_QUESTION_ENTRY,
  APSIS_QUESTION_UNNAMED,
} ApsisNodeQuestion;

/* Whether @test holds for @node or any node below it. Each remembers its answer, so after an edit only the nodes that
 * changed are tested. A @question always comes with the same @test, which looks at nothing but its node. */
gboolean apsis_node_holds_any (const ApsisNode *node, ApsisNodeQuestion question,
                               gboolean (*test) (const ApsisNode *node));

/* A floating @value is consumed; NULL restores the default. */
void apsis_node_set (ApsisNode **node, const char *name, GVariant *value);
void apsis_node_set_bool (ApsisNode **node, const char *name, gboolean value);
void apsis_node_set_int (ApsisNode **node, const char *name, int value);
void apsis_node_set_number (ApsisNode **node, const char *name, double value);
void apsis_node_set_text (ApsisNode **node, const char *name, const char *value);
/* The nearest value that the property takes. */
void apsis_node_set_clamped (ApsisNode **node, const char *name, int value);
void apsis_node_set_ints (ApsisNode **node, const char *name, const gint32 *values, gsize count);
/* These take their own reference to @child. An @index of -1 is the end. */
void apsis_node_insert (ApsisNode **node, const char *name, int index, const ApsisNode *child);
void apsis_node_set_child (ApsisNode **node, const char *name, guint index, const ApsisNode *child);
void apsis_node_remove (ApsisNode **node, const char *name, guint index);

/* The keys of the file that the kind does not know, kept for saving: an "a(ss)" of key and JSON text, or NULL. */
GVariant *apsis_node_get_unknown (const ApsisNode *node);
void apsis_node_set_unknown (ApsisNode **node, GVariant *unknown);

/* In a component, a number, a colour, a choice or true-or-false may be a text with "${name}" in it. The property then
 * reads as its default, and setting it takes the template away. Borrowed, or NULL. */
const char *apsis_node_get_template (const ApsisNode *node, const char *name);
void apsis_node_set_template (ApsisNode **node, const char *name, const char *template);
gboolean apsis_node_has_templates (const ApsisNode *node);
