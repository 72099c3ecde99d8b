/* What leads from screen to screen, and a place for each screen in a drawing of that. */
#pragma once

#include "project/node.h"

typedef struct
{
  const ApsisNode *screen;
  guint column; /* how many steps it is from the start screen; one that none leads to stands below that */
  guint row;
} ApsisMapPlace;

typedef struct
{
  guint from, to;      /* indices of screens */
  GPtrArray *triggers; /* the nodes that hold its actions: widgets, menu items, or the screen itself */
} ApsisMapRoute;

/* It borrows the project's nodes. */
typedef struct
{
  GArray *places; /* ApsisMapPlace, in the order of the screens */
  GArray *routes; /* ApsisMapRoute */
} ApsisScreenMap;

ApsisScreenMap *apsis_screen_map_new (const ApsisNode *project);
void apsis_screen_map_free (ApsisScreenMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisScreenMap, apsis_screen_map_free)
