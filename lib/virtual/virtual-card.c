/* Finding a GTT's card in a folder, and the model that it was made for. */
#include "virtual/virtual-card.h"

#include "formats/storage-folder.h"
#include "graphics/picture.h"

/* A background is among the largest files. */
#define MOST_PICTURES 32

static gboolean
has_start_script (const char *folder)
{
  g_autofree char *path = apsis_storage_locate (folder, "AUTOEXEC", NULL);

  return path != NULL && g_file_test (path, G_FILE_TEST_IS_REGULAR);
}

char *
apsis_virtual_card_find (const char *folder)
{
  static const char *const places[] = { NULL, "Output", "card" };

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *path = g_build_filename (folder, places[i], NULL);

      if (has_start_script (path))
        return g_steal_pointer (&path);
    }
  return g_strdup (folder);
}

static gboolean
fills (const ApsisPicture *picture, const ApsisModel *model)
{
  return (picture->width == model->width && picture->height == model->height)
         || (picture->width == model->height && picture->height == model->width);
}

/* With no @picture, the largest. */
static const ApsisModel *
find_model (const ApsisPicture *picture, const char *usual)
{
  const ApsisModel *best = NULL;

  for (guint i = 0; i < apsis_models ()->len; i++)
    {
      const ApsisModel *model = apsis_models ()->pdata[i];
      int gain = best != NULL ? model->width * model->height - best->width * best->height : 1;

      if (model->dialect == APSIS_DIALECT_GTT && (picture == NULL || fills (picture, model))
          && (gain > 0 || (gain == 0 && g_strcmp0 (model->name, usual) == 0)))
        best = model;
    }
  return best;
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  gsize first = g_bytes_get_size (*(GBytes *const *) a), second = g_bytes_get_size (*(GBytes *const *) b);

  return (first < second) - (first > second);
}

gboolean
apsis_virtual_card_guess_target (const ApsisStorage *card, const char *usual, ApsisTarget *target)
{
  g_auto (GStrv) paths = apsis_storage_list (card);
  g_autoptr (GPtrArray) files = g_ptr_array_new ();
  const ApsisModel *model = NULL;

  for (char **path = paths; *path != NULL; path++)
    if (apsis_picture_is_common (apsis_storage_get (card, *path)))
      g_ptr_array_add (files, apsis_storage_get (card, *path));
  g_ptr_array_sort (files, compare_sizes);
  for (guint i = 0; model == NULL && i < MIN (files->len, MOST_PICTURES); i++)
    {
      g_autoptr (ApsisPicture) picture = apsis_picture_decode (files->pdata[i], NULL);

      model = picture != NULL ? find_model (picture, usual) : NULL;
    }
  apsis_target_init (target, (model != NULL ? model : find_model (NULL, usual))->name, NULL, NULL);
  return model != NULL;
}
