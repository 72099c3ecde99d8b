/* Comparing two versions of a screen, span by span. */
#include "deploy/screen-changes.h"

gboolean
apsis_span_equal (const ApsisBundleScreen *a, const ApsisSpan *in_a, const ApsisBundleScreen *b, const ApsisSpan *in_b)
{
  return in_a->size == in_b->size
         && (in_a->size == 0 || memcmp (apsis_span_data (a, in_a), apsis_span_data (b, in_b), in_a->size) == 0);
}

GArray *
apsis_screen_changes (const ApsisBundleScreen *old, const ApsisBundleScreen *new)
{
  g_autoptr (GHashTable) before = g_hash_table_new (NULL, NULL);
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (ApsisChange));
  const ApsisSpan *topmost = NULL;

  for (guint i = 1; old != NULL && i + 1 < old->spans->len; i++)
    g_hash_table_insert (before, GUINT_TO_POINTER (apsis_screen_span (old, i)->node),
                         (gpointer) apsis_screen_span (old, i));
  for (guint i = 1; i + 1 < new->spans->len; i++)
    {
      ApsisChange change = { .new = apsis_screen_span (new, i) };

      g_hash_table_steal_extended (before, GUINT_TO_POINTER (change.new->node), NULL, (gpointer *) &change.old);
      if (change.old == NULL || (topmost != NULL && change.old < topmost)
          || !apsis_span_equal (old, change.old, new, change.new))
        g_array_append_val (changes, change);
      else
        topmost = change.old;
    }
  for (guint i = 1; old != NULL && i + 1 < old->spans->len; i++)
    if (g_hash_table_contains (before, GUINT_TO_POINTER (apsis_screen_span (old, i)->node)))
      g_array_append_vals (changes, &(ApsisChange){ .old = apsis_screen_span (old, i) }, 1);
  return changes;
}
