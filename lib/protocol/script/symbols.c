/* The names that script text may use for ids and paths. */
#include "protocol/script/symbols.h"

#include "base/files.h"
#include "base/text.h"

struct ApsisSymbols
{
  GHashTable *table;
};

typedef struct
{
  ApsisRefers refers;
  guint id;
  char *name, *path;
} Symbol;

static void
symbol_free (gpointer data)
{
  g_free (((Symbol *) data)->name);
  g_free (((Symbol *) data)->path);
  g_free (data);
}

static char *
make_key (ApsisRefers refers, const char *name)
{
  g_autofree char *folded = apsis_name_fold (name);

  return g_strdup_printf ("%d %s", refers, folded);
}

ApsisSymbols *
apsis_symbols_new (void)
{
  ApsisSymbols *symbols = g_atomic_rc_box_new0 (ApsisSymbols);

  symbols->table = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, symbol_free);
  return symbols;
}

ApsisSymbols *
apsis_symbols_ref (ApsisSymbols *symbols)
{
  return g_atomic_rc_box_acquire (symbols);
}

static void
symbols_clear (gpointer symbols)
{
  g_hash_table_unref (((ApsisSymbols *) symbols)->table);
}

void
apsis_symbols_unref (ApsisSymbols *symbols)
{
  g_atomic_rc_box_release_full (symbols, symbols_clear);
}

void
apsis_symbols_add (ApsisSymbols *symbols, ApsisRefers refers, const char *name, guint id, const char *path)
{
  Symbol *symbol = g_new (Symbol, 1);

  *symbol = (Symbol){ .refers = refers, .id = id, .name = g_strdup (name), .path = g_strdup (path) };
  g_hash_table_replace (symbols->table, make_key (refers, name), symbol);
}

gboolean
apsis_symbols_find (const ApsisSymbols *symbols, ApsisRefers refers, const char *name, guint *id, const char **path)
{
  g_autofree char *key = make_key (refers, name);
  const Symbol *symbol = symbols != NULL ? g_hash_table_lookup (symbols->table, key) : NULL;

  if (symbol == NULL)
    return FALSE;
  *id = symbol->id;
  *path = symbol->path;
  return TRUE;
}

GStrv
apsis_symbols_list (const ApsisSymbols *symbols, ApsisRefers refers)
{
  g_autoptr (GList) all = symbols != NULL ? g_hash_table_get_values (symbols->table) : NULL;
  GPtrArray *names = g_ptr_array_new ();

  for (GList *link = all; link != NULL; link = link->next)
    if (((Symbol *) link->data)->refers == refers)
      g_ptr_array_add (names, g_strdup (((Symbol *) link->data)->name));
  g_ptr_array_sort (names, apsis_compare_strings);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}
