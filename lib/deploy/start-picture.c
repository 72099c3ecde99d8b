/* Making the notice and a GLK's start picture change places. */
#include "deploy/start-picture.h"

#include "bundle/ledger.h"
#include "deploy/notice.h"
#include "device/device-dialect.h"
#include "device/device-files.h"
#include "device/file-store.h"
#include "formats/flash.h"
#include "link/draft.h"

/* Between a project's own ids, which count up, and those that the compiler makes, which count down. */
#define FIRST_ID 64
#define END_ID 128

static const ApsisFileInfo *
find_bitmap (const GPtrArray *directory, guint id)
{
  g_autofree char *name = apsis_file_name (APSIS_FILE_BITMAP, id);

  return apsis_file_list_find (directory, name);
}

static gboolean
is_wanted (const ApsisStorage *files, guint id)
{
  g_autofree char *name = apsis_file_name (APSIS_FILE_BITMAP, id);

  return apsis_storage_get (files, name) != NULL;
}

/* Sets @tag if bitmap @id is a notice, and otherwise makes it -1. */
static gboolean
read_tag (ApsisLink *link, const GPtrArray *directory, guint id, int *tag, GError **error)
{
  const ApsisFileInfo *file = find_bitmap (directory, id);
  g_autoptr (GBytes) untagged = apsis_notice_bitmap (0);
  gsize size = g_bytes_get_size (untagged);
  g_autoptr (GBytes) contents = NULL;
  const guint8 *data;

  *tag = -1;
  if (file == NULL || file->size != size)
    return TRUE;
  contents = apsis_link_file_methods (link, NULL)->read (link, file->name, size, error);
  if (contents == NULL)
    return FALSE;
  data = g_bytes_get_data (contents, NULL);
  if (g_bytes_get_size (contents) == size && memcmp (data, g_bytes_get_data (untagged, NULL), size - 1) == 0)
    *tag = data[size - 1];
  return TRUE;
}

gboolean
apsis_picture_swap_find (ApsisLink *link, const GPtrArray *directory, const ApsisStorage *files, ApsisPictureSwap *swap,
                         GError **error)
{
  gboolean has_picture = find_bitmap (directory, APSIS_START_PICTURE_ID) != NULL;
  int tag;

  if (!read_tag (link, directory, APSIS_START_PICTURE_ID, &tag, error))
    return FALSE;
  *swap = (ApsisPictureSwap){ .showing = tag >= 0 };
  if (tag >= FIRST_ID)
    {
      swap->aside = find_bitmap (directory, tag + 1) != NULL && !is_wanted (files, tag + 1);
      swap->id = tag;
    }
  for (guint id = FIRST_ID; id < END_ID && !swap->showing && !swap->stored; id += 2)
    {
      gboolean next_taken = find_bitmap (directory, id + 1) != NULL;

      if (is_wanted (files, id) || is_wanted (files, id + 1))
        continue;
      if (!read_tag (link, directory, id, &tag, error))
        return FALSE;
      if (tag == (int) id && !(next_taken && has_picture))
        *swap = (ApsisPictureSwap){ .id = id, .stored = TRUE, .aside = next_taken };
      else if (swap->id == 0 && !next_taken && find_bitmap (directory, id) == NULL)
        swap->id = id;
    }
  return TRUE;
}

gboolean
apsis_picture_swap_uses (const ApsisPictureSwap *swap, const char *name)
{
  ApsisFileType type;
  guint id;

  return swap->id != 0 && apsis_file_name_parse (name, &type, &id) && type == APSIS_FILE_BITMAP
         && (id == swap->id || id == swap->id + 1);
}

static void
draft_move (ApsisLink *link, const char *from, guint to)
{
  ApsisFileType type = 0;
  guint id = 0;

  apsis_file_name_parse (from, &type, &id);
  apsis_glk_move_file (apsis_link_writer (link), type, id, APSIS_FILE_BITMAP, to);
}

/* Moves bitmap 1, if there is one, to @out, and bitmap @in, if there is one, into its place. Both commands go together,
 * so that the place is empty for as short a time as can be. */
static gboolean
exchange (ApsisLink *link, const GPtrArray *before, guint out, guint in, GError **error)
{
  const ApsisFileInfo *leaving = find_bitmap (before, APSIS_START_PICTURE_ID), *coming = find_bitmap (before, in);
  g_autoptr (GPtrArray) after = NULL;
  g_autofree char *out_name = apsis_file_name (APSIS_FILE_BITMAP, out);

  if (leaving != NULL)
    draft_move (link, leaving->name, out);
  if (coming != NULL)
    draft_move (link, coming->name, APSIS_START_PICTURE_ID);
  after = apsis_link_send_draft (link, error) ? apsis_link_list_files (link, error) : NULL;
  if (after == NULL)
    return FALSE;
  if ((find_bitmap (after, out) != NULL) == (leaving != NULL) && find_bitmap (after, in) == NULL
      && (find_bitmap (after, APSIS_START_PICTURE_ID) != NULL) == (coming != NULL))
    return TRUE;

  /* Noise in an id sends a picture astray. */
  for (guint i = 0; i < after->len; i++)
    {
      const ApsisFileInfo *file = after->pdata[i];

      if (apsis_file_list_find (before, file->name) != NULL || g_str_equal (file->name, out_name))
        continue;
      if (leaving != NULL && file->size == leaving->size && find_bitmap (after, out) == NULL)
        draft_move (link, file->name, out);
      else if (coming != NULL && file->size == coming->size)
        draft_move (link, file->name, APSIS_START_PICTURE_ID);
    }
  return apsis_link_send_draft (link, error) && apsis_link_drain (link, error)
         && apsis_fail (
             error, APSIS_LINK_GARBLED,
             _ ("The display did not move its start picture. Check the cable, and that its filesystem is not locked."));
}

gboolean
apsis_picture_swap_begin (ApsisLink *link, ApsisPictureSwap *swap, gboolean quick, double progress, GError **error)
{
  g_autofree char *name = apsis_file_name (APSIS_FILE_BITMAP, swap->id);
  g_autoptr (GBytes) notice = apsis_notice_bitmap (swap->id);
  g_autoptr (GPtrArray) directory = NULL;

  apsis_ledger_add (notice);
  if (!swap->stored && !apsis_link_store (link, name, notice, quick, progress, progress, error))
    return FALSE;
  directory = apsis_link_list_files (link, error);
  if (directory == NULL || !exchange (link, directory, swap->id + 1, swap->id, error))
    return FALSE;
  swap->aside |= find_bitmap (directory, APSIS_START_PICTURE_ID) != NULL;
  swap->stored = FALSE;
  swap->showing = TRUE;
  return TRUE;
}

gboolean
apsis_picture_swap_end (ApsisLink *link, const ApsisPictureSwap *swap, GError **error)
{
  g_autoptr (GPtrArray) directory = apsis_link_list_files (link, error);
  g_autofree char *aside = apsis_file_name (APSIS_FILE_BITMAP, swap->id + 1);

  if (directory == NULL)
    return FALSE;
  if (swap->showing && swap->id != 0 && find_bitmap (directory, swap->id) == NULL)
    return exchange (link, directory, swap->id, swap->aside ? swap->id + 1 : G_MAXUINT16, error);
  /* The notice has no place of its own to go back to, or is there already. */
  return (!swap->showing || apsis_link_delete_file (link, APSIS_START_PICTURE, error))
         && (!swap->aside || apsis_link_move_file (link, aside, APSIS_START_PICTURE, error));
}
