/* Made-up signals and tables as the sources of values. */
#include "session/feeder.h"

#include "base/i18n.h"

struct ApsisFeeder
{
  GArray *elements;
  GPtrArray *names;    /* one for each element */
  GHashTable *sources; /* a name to its ApsisSource */
  ApsisCsv *table;
  guint step;
};

ApsisFeeder *
apsis_feeder_new (void)
{
  ApsisFeeder *self = g_new0 (ApsisFeeder, 1);

  self->elements = g_array_new (FALSE, FALSE, sizeof (ApsisElement));
  self->names = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  self->sources = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return self;
}

void
apsis_feeder_free (ApsisFeeder *self)
{
  g_array_unref (self->elements);
  g_ptr_array_unref (self->names);
  g_hash_table_unref (self->sources);
  g_clear_pointer (&self->table, apsis_csv_free);
  g_free (self);
}

static gboolean
has_gone (gpointer name, gpointer source, gpointer names)
{
  return !g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL);
}

void
apsis_feeder_restart (ApsisFeeder *self, const ApsisProgram *program)
{
  g_array_set_size (self->elements, 0);
  g_ptr_array_set_size (self->names, 0);
  for (guint i = 0, count = program != NULL ? program->variables->len : 0; i < 2 * count; i++)
    {
      const ApsisVariable *variable = program->variables->pdata[i % count];

      if ((variable->kind == NULL) != (i < count) || (variable->set == 0 && variable->set_text == 0))
        continue;
      for (ApsisElement element = { .variable = variable }; element.index < MAX (variable->count, 1); element.index++)
        {
          g_array_append_val (self->elements, element);
          g_ptr_array_add (self->names, apsis_element_dup_name (element));
        }
    }
  g_hash_table_foreach_remove (self->sources, has_gone, self->names);
  self->step = 0;
}

const GArray *
apsis_feeder_get_elements (ApsisFeeder *self)
{
  return self->elements;
}

GStrv
apsis_feeder_dup_names (ApsisFeeder *self)
{
  return g_strdupv ((GStrv) self->names->pdata);
}

void
apsis_feeder_set_source (ApsisFeeder *self, const char *name, ApsisSource source)
{
  g_return_if_fail (source < APSIS_SOURCE_COLUMN + (self->table != NULL ? g_strv_length (self->table->names) : 0));
  if (source == APSIS_SOURCE_HAND)
    g_hash_table_remove (self->sources, name);
  else
    g_hash_table_insert (self->sources, g_strdup (name), GUINT_TO_POINTER (source));
}

ApsisSource
apsis_feeder_get_source (ApsisFeeder *self, const char *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->sources, name));
}

gboolean
apsis_feeder_is_idle (ApsisFeeder *self)
{
  return g_hash_table_size (self->sources) == 0;
}

static gboolean
is_column (gpointer name, gpointer source, gpointer unused)
{
  return GPOINTER_TO_UINT (source) >= APSIS_SOURCE_COLUMN;
}

/* What stands in brackets is otherwise a unit, so the place of an array needs its exact name. */
static int
find_column (const ApsisCsv *table, const char *name, ApsisElement element)
{
  if (element.variable->count == 0)
    return apsis_csv_find (table, name);
  for (int i = 0; table->names[i] != NULL; i++)
    if (g_ascii_strncasecmp (table->names[i], name, strlen (name)) == 0)
      return i;
  return -1;
}

guint
apsis_feeder_set_table (ApsisFeeder *self, ApsisCsv *table)
{
  guint matched = 0;

  g_hash_table_foreach_remove (self->sources, is_column, NULL);
  g_clear_pointer (&self->table, apsis_csv_free);
  self->table = table;
  self->step = 0;
  for (guint i = 0; table != NULL && i < self->names->len; i++)
    {
      int column = find_column (table, self->names->pdata[i], g_array_index (self->elements, ApsisElement, i));

      if (column >= 0)
        apsis_feeder_set_source (self, self->names->pdata[i], APSIS_SOURCE_COLUMN + column);
      matched += column >= 0;
    }
  return matched;
}

const ApsisCsv *
apsis_feeder_get_table (ApsisFeeder *self)
{
  return self->table;
}

static char *
feed_cell (ApsisFeeder *self, const char *name, guint column, ApsisFeedFunc set, gpointer data)
{
  guint row = self->step % self->table->rows->len;
  const char *cell = ((GStrv) self->table->rows->pdata[row])[column];
  g_autoptr (GError) error = NULL;

  if (*cell == '\0' || set (data, name, cell, &error))
    return NULL;
  return g_strdup_printf (_ ("Line %u, column “%s”: %s"), g_array_index (self->table->lines, guint, row),
                          self->table->names[column], error->message);
}

char *
apsis_feeder_step (ApsisFeeder *self, ApsisFeedFunc set, gpointer data)
{
  char *first = NULL;

  for (guint i = 0; i < self->names->len; i++)
    {
      const char *name = self->names->pdata[i];
      ApsisElement element = g_array_index (self->elements, ApsisElement, i);
      ApsisSource source = apsis_feeder_get_source (self, name);
      g_autofree char *value = NULL, *warning = NULL;

      if (source >= APSIS_SOURCE_COLUMN)
        warning = feed_cell (self, name, source - APSIS_SOURCE_COLUMN, set, data);
      else if (source != APSIS_SOURCE_HAND)
        {
          value = apsis_signal_value (element.variable, element.index, source, self->step);
          set (data, name, value, NULL);
        }
      first = first != NULL ? first : g_steal_pointer (&warning);
    }
  self->step++;
  return first;
}
