/* The cache of converted fonts and pictures, and its watch on their files. */
#include "assets/cache.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"

#include <sys/stat.h>

#define BUDGET ((gsize) 96 << 20)
/* What an entry counts for at least, so that small ones cannot pile up either. */
#define ENTRY_COST ((gsize) 128 << 10)

typedef struct
{
  char *key;
  gpointer value;
  GDestroyNotify free;
  GError *error;
  GPtrArray *nodes;
  gsize cost;
  gboolean bulky;
  guint round;
  GList link; /* in the queue, whose head was asked for longest ago */
} Entry;

struct ApsisAssets
{
  GHashTable *entries;
  GQueue queue;
  gsize cost;
  GHashTable *stamps; /* a path to how its file looked when it was read */
  ApsisNode *project;
  char *folder;
  guint round, generation;
};

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_clear_pointer (&entry->value, entry->free);
  g_clear_error (&entry->error);
  g_ptr_array_unref (entry->nodes);
  g_free (entry->key);
  g_free (entry);
}

ApsisAssets *
apsis_assets_new (void)
{
  ApsisAssets *assets = g_new0 (ApsisAssets, 1);

  assets->entries = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, entry_free);
  assets->stamps = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return assets;
}

void
apsis_assets_free (ApsisAssets *assets)
{
  if (assets == NULL)
    return;
  g_hash_table_unref (assets->entries);
  g_hash_table_unref (assets->stamps);
  g_clear_pointer (&assets->project, apsis_node_unref);
  g_free (assets->folder);
  g_free (assets);
}

static char *
stamp_of (const char *path)
{
  struct stat status;

  if (stat (path, &status) != 0)
    return g_strdup ("");
  return g_strdup_printf ("%llu %lld %lld.%ld", (unsigned long long) status.st_ino, (long long) status.st_size,
                          (long long) status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

static gboolean
has_changed (gpointer path, gpointer stamp, gpointer unused)
{
  g_autofree char *now = stamp_of (path);

  return !g_str_equal (now, stamp);
}

gboolean
apsis_assets_files_changed (ApsisAssets *assets)
{
  return g_hash_table_find (assets->stamps, has_changed, NULL) != NULL;
}

static void
forget (ApsisAssets *assets, Entry *entry)
{
  g_queue_unlink (&assets->queue, &entry->link);
  assets->cost -= entry->cost;
  g_hash_table_remove (assets->entries, entry->key);
}

static void
forget_oldest (ApsisAssets *assets)
{
  forget (assets, assets->queue.head->data);
}

/* A few dozen photographs, decoded, would fill the memory within one round. */
static void
make_room_for_bulk (ApsisAssets *assets)
{
  gsize kept = 0;

  for (GList *link = assets->queue.tail; link != NULL;)
    {
      Entry *entry = link->data;

      link = link->prev;
      kept += entry->bulky ? entry->cost : 0;
      if (entry->bulky && kept > BUDGET)
        forget (assets, entry);
    }
}

guint
apsis_assets_begin (ApsisAssets *assets, const ApsisNode *project, const char *folder)
{
  ApsisNode *previous = assets->project;

  assets->project = project != NULL ? apsis_node_ref (project) : NULL;
  g_clear_pointer (&previous, apsis_node_unref);
  if (g_strcmp0 (folder, assets->folder) != 0 || apsis_assets_files_changed (assets))
    {
      while (assets->queue.length > 0)
        forget_oldest (assets);
      g_hash_table_remove_all (assets->stamps);
      g_free (assets->folder);
      assets->folder = g_strdup (folder);
      assets->generation++;
    }
  while (assets->cost > BUDGET && assets->round - ((Entry *) assets->queue.head->data)->round > 2)
    forget_oldest (assets);
  assets->round++;
  return assets->generation;
}

static Entry *
entry_new (ApsisAssets *assets, const ApsisRecipe *recipe, const char *key, const ApsisNode *const *nodes,
           gconstpointer request)
{
  Entry *entry = g_new0 (Entry, 1);

  entry->key = g_strdup (key);
  entry->free = recipe->free;
  entry->bulky = recipe->bulky;
  entry->link.data = entry;
  entry->nodes = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_node_unref);
  for (; nodes != NULL && *nodes != NULL; nodes++)
    g_ptr_array_add (entry->nodes, apsis_node_ref (*nodes));
  entry->value = recipe->make (assets, request, &entry->cost, &entry->error);
  entry->cost += ENTRY_COST;
  return entry;
}

gpointer
apsis_assets_obtain (ApsisAssets *assets, const ApsisRecipe *recipe, const char *key, const ApsisNode *const *nodes,
                     gconstpointer request, GError **error)
{
  Entry *entry = g_hash_table_lookup (assets->entries, key);

  if (entry != NULL)
    g_queue_unlink (&assets->queue, &entry->link);
  else
    {
      if (recipe->bulky)
        make_room_for_bulk (assets);
      entry = entry_new (assets, recipe, key, nodes, request);
      g_hash_table_insert (assets->entries, entry->key, entry);
      assets->cost += entry->cost;
    }
  entry->round = assets->round;
  g_queue_push_tail_link (&assets->queue, &entry->link);
  if (entry->value == NULL)
    g_propagate_error (error, g_error_copy (entry->error));
  return entry->value;
}

char *
apsis_assets_resolve (ApsisAssets *assets, const char *path)
{
  return apsis_file_resolve (assets->folder, path);
}

void
apsis_assets_watch (ApsisAssets *assets, const char *path)
{
  if (!g_hash_table_contains (assets->stamps, path))
    g_hash_table_insert (assets->stamps, g_strdup (path), stamp_of (path));
}

GBytes *
apsis_assets_read (ApsisAssets *assets, const char *path, GError **error)
{
  struct stat status;

  apsis_assets_watch (assets, path);
  /* Reading a pipe or a device might never end. */
  if (stat (path, &status) == 0 && !S_ISREG (status.st_mode))
    return apsis_fail_null (error, G_IO_ERROR_NOT_REGULAR_FILE, _ ("“%s” is not an ordinary file."), path);
  return apsis_file_read (path, APSIS_MAX_FILE_BYTES, error);
}

const ApsisNode *
apsis_assets_find_font (ApsisAssets *assets, const char *name)
{
  return assets->project != NULL && *name != '\0' ? apsis_node_child_named (assets->project, "fonts", name) : NULL;
}
