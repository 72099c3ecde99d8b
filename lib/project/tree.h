/* Finding and changing nodes anywhere below a root. */
#pragma once

#include "project/node.h"

typedef struct
{
  const ApsisNode *parent; /* NULL for the root */
  const char *list;        /* the parent's property */
  guint index;
} ApsisPlace;

/* Borrowed, or NULL. @place may be NULL. */
const ApsisNode *apsis_tree_find (const ApsisNode *root, guint uid, ApsisPlace *place);
/* The same. @trail gets a new array with the ApsisPlace of each node on the way to @uid, the innermost first. */
const ApsisNode *apsis_tree_trace (const ApsisNode *root, guint uid, GArray **trail);
/* The nearest node with @role that is @uid or holds it; or NULL. */
const ApsisNode *apsis_tree_ancestor (const ApsisNode *root, guint uid, const char *role);
/* The nodes with @role (all, for NULL), parents first, in file order. The array borrows them. */
GPtrArray *apsis_tree_collect (const ApsisNode *root, const char *role);
/* The first node with @role that is called @name, exactly or else in another letter case; or NULL. */
const ApsisNode *apsis_tree_find_named (const ApsisNode *root, const char *role, const char *name);
/* The nodes with a reference to the @role called @name. The array borrows them. */
GPtrArray *apsis_tree_find_uses (const ApsisNode *root, const char *role, const char *name);
/* @wanted, or that with a number at the end, so that no node with @role has it. */
char *apsis_tree_unique_name (const ApsisNode *root, const char *role, const char *wanted);
/* The same for many names: gather them once into an apsis_string_set_new(), and claim each new one from that. */
void apsis_tree_gather_names (const ApsisNode *root, const char *role, GHashTable *taken);
char *apsis_tree_claim_name (GHashTable *taken, const char *wanted);

/* Puts @node in the place of @uid; NULL removes it. FALSE when there is no such node. */
gboolean apsis_tree_replace (ApsisNode **root, guint uid, const ApsisNode *node);
/* The same for many, none of them inside another, in one pass. Those that are done leave @changes. */
void apsis_tree_replace_many (ApsisNode **root, GHashTable *changes);
GHashTable *apsis_tree_changes_new (void);
void apsis_tree_changes_add (GHashTable *changes, guint uid, const ApsisNode *node);

/* Calls @func on every node, children first. It may change the node with the functions that take `ApsisNode **`. */
typedef void (*ApsisMapFunc) (ApsisNode **node, gpointer data);
void apsis_tree_map (ApsisNode **root, ApsisMapFunc func, gpointer data);

/* Makes every reference to the @role called @from refer to @to. */
void apsis_tree_redirect (ApsisNode **root, const char *role, const char *from, const char *to);
