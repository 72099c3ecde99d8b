/* Finds the nodes of a screen or a project at once, however many it has. */
#pragma once

#include "project/node.h"

/* Starts as zeroes. */
typedef struct
{
  ApsisNode *holder;
  GHashTable *nodes;
} ApsisNodeIndex;

/* The node @uid in @holder, or NULL. The index is made anew when @holder is not the last call's. */
const ApsisNode *apsis_node_index_find (ApsisNodeIndex *index, const ApsisNode *holder, guint uid);
void apsis_node_index_clear (ApsisNodeIndex *index);
