/* What the converters of fonts and pictures use of the cache. */
#pragma once

#include "assets/asset-cache.h"

/* How to make and keep one sort of result. */
typedef struct
{
  /* Sets @cost to about the bytes that the result takes. */
  gpointer (*make) (ApsisAssets *assets, gconstpointer request, gsize *cost, GError **error);
  GDestroyNotify free;
  gboolean bulky; /* such a result is borrowed only until the next of its sort is asked for */
} ApsisRecipe;

/* The result that is known as @key, which is made from @request if it is new. It is borrowed until the next round.
 * A key may hold the addresses of @nodes, an array that ends with NULL; the cache keeps them alive for that. */
gpointer apsis_assets_obtain (ApsisAssets *assets, const ApsisRecipe *recipe, const char *key,
                              const ApsisNode *const *nodes, gconstpointer request, GError **error);

/* The file that a path in the project means. */
char *apsis_assets_resolve (ApsisAssets *assets, const char *path);
/* Reads a file, and looks at it again in every later round. */
GBytes *apsis_assets_read (ApsisAssets *assets, const char *path, GError **error);
/* Only the latter. */
void apsis_assets_watch (ApsisAssets *assets, const char *path);
/* NULL if the project has no such font. */
const ApsisNode *apsis_assets_find_font (ApsisAssets *assets, const char *name);
