/* Text that was shaped when the project was compiled. */
#include "program/phrases.h"

#include "base/text.h"

static void
phrase_free (gpointer data)
{
  ApsisPhrase *phrase = data;

  g_free (phrase->text);
  g_array_unref (phrase->clusters);
  g_free (phrase);
}

GPtrArray *
apsis_phrases_new (void)
{
  return g_ptr_array_new_with_free_func (phrase_free);
}

ApsisPhrase *
apsis_phrases_add (GPtrArray *phrases, const char *text)
{
  ApsisPhrase *phrase = g_new (ApsisPhrase, 1);

  *phrase = (ApsisPhrase){ .text = g_strdup (text), .clusters = g_array_new (FALSE, FALSE, sizeof (ApsisCluster)) };
  g_ptr_array_add (phrases, phrase);
  return phrase;
}

const ApsisPhrase *
apsis_phrases_find (const GPtrArray *phrases, const char *text)
{
  for (guint i = 0; phrases != NULL && i < phrases->len; i++)
    if (g_str_equal (((const ApsisPhrase *) phrases->pdata[i])->text, text))
      return phrases->pdata[i];
  return NULL;
}

char *
apsis_phrases_list_characters (const GPtrArray *phrases)
{
  GString *characters = g_string_new (NULL);

  for (guint i = 0; phrases != NULL && i < phrases->len; i++)
    {
      const GArray *clusters = ((const ApsisPhrase *) phrases->pdata[i])->clusters;

      for (guint j = 0; j < clusters->len; j++)
        apsis_text_add_once (characters, g_array_index (clusters, ApsisCluster, j).character);
    }
  return g_string_free (characters, FALSE);
}

char *
apsis_phrase_spell (const ApsisPhrase *phrase, gsize start, gsize end)
{
  GString *shown = g_string_new (NULL);

  for (guint i = 0; i < phrase->clusters->len; i++)
    {
      const ApsisCluster *cluster = &g_array_index (phrase->clusters, ApsisCluster, i);

      if (cluster->offset >= start && cluster->offset < end)
        g_string_append_unichar (shown, cluster->character);
    }
  return g_string_free (shown, FALSE);
}

gsize
apsis_phrase_step (const ApsisPhrase *phrase, gsize offset)
{
  gsize next = strlen (phrase->text);

  for (guint i = 0; i < phrase->clusters->len; i++)
    if (g_array_index (phrase->clusters, ApsisCluster, i).offset > offset)
      next = MIN (next, g_array_index (phrase->clusters, ApsisCluster, i).offset);
  return next;
}
