/* Managing a display's files, and checking what has come of each change. */
#include "device/filesystem.h"
#include "formats/bitmap.h"
#include "formats/flash.h"
#include "formats/font.h"

#include <zlib.h>

/* Of the time that storing a file takes; the rest is reading it back. */
#define WRITING_SHARE 0.85

static void
file_info_free (gpointer data)
{
  g_free (((ApsisFileInfo *) data)->name);
  g_free (data);
}

GPtrArray *
apsis_file_list_new (void)
{
  return g_ptr_array_new_with_free_func (file_info_free);
}

void
apsis_file_list_add (GPtrArray *list, char *name, gsize size)
{
  ApsisFileInfo *file = g_new (ApsisFileInfo, 1);

  file->name = name;
  file->size = size;
  g_ptr_array_add (list, file);
}

const ApsisFileInfo *
apsis_file_list_find (const GPtrArray *list, const char *name)
{
  for (guint i = 0; i < list->len; i++)
    if (g_str_equal (((ApsisFileInfo *) list->pdata[i])->name, name))
      return list->pdata[i];
  return NULL;
}

guint32
apsis_crc32 (GBytes *bytes)
{
  return crc32 (0, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

const ApsisFilesystem *
apsis_link_filesystem (ApsisLink *link, GError **error)
{
  if (!apsis_target_can (&link->target, APSIS_CAN_SERIAL_FILES))
    return apsis_fail_null (
        error, G_IO_ERROR_NOT_SUPPORTED,
        _ ("Before firmware 2.7 a GTT’s files cannot be reached over the link. Put it in mass-storage mode or take out its card, and copy to the card."));
  return apsis_link_is_gtt (link) ? &apsis_gtt_filesystem : &apsis_glk_filesystem;
}

gboolean
apsis_link_fail_locked (GError **error)
{
  return apsis_fail (error, APSIS_LINK_LOCKED,
                     _ ("The display’s filesystem is locked. Lift the data lock in its settings."));
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strverscmp ((*(ApsisFileInfo *const *) a)->name, (*(ApsisFileInfo *const *) b)->name);
}

GPtrArray *
apsis_link_list_files (ApsisLink *link, GError **error)
{
  const ApsisFilesystem *filesystem = apsis_link_filesystem (link, error);
  GPtrArray *files = filesystem != NULL ? filesystem->list (link, error) : NULL;

  if (files != NULL)
    g_ptr_array_sort (files, compare_names);
  return files;
}

gboolean
apsis_link_get_free_space (ApsisLink *link, gsize *bytes, GError **error)
{
  const ApsisFilesystem *filesystem = apsis_link_filesystem (link, error);

  return filesystem != NULL && filesystem->get_free_space (link, bytes, error);
}

static char *
check_name (ApsisLink *link, const char *name, GError **error)
{
  const ApsisFilesystem *filesystem = apsis_link_filesystem (link, error);

  return filesystem != NULL ? filesystem->check_name (link, name, error) : NULL;
}

static gboolean
find (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  return apsis_link_filesystem (link, NULL)->find (link, name, state, error);
}

/* The plain name of a file that is there. */
static char *
find_existing (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  g_autofree char *plain = check_name (link, name, error);

  if (plain == NULL || !find (link, plain, state, error))
    return NULL;
  return state->exists ? g_steal_pointer (&plain)
                       : apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("The display has no file “%s”."), plain);
}

gboolean
apsis_link_inspect (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error)
{
  return find (link, name, state, error)
         && (!state->exists || apsis_link_filesystem (link, NULL)->compare (link, name, contents, state, error));
}

GBytes *
apsis_link_get_file (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState state;
  g_autofree char *plain = find_existing (link, name, &state, error);
  GBytes *contents;

  if (plain == NULL)
    return NULL;
  apsis_line_stage (link, g_strdup_printf (_ ("Reading %s"), plain), 0, 1,
                    state.size * (apsis_link_is_gtt (link) ? 1 : 2));
  contents = apsis_link_filesystem (link, NULL)->read (link, plain, state.size, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  return contents;
}

static gboolean
store_once (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, double from, double to,
            GError **error)
{
  const ApsisFilesystem *filesystem = apsis_link_filesystem (link, NULL);
  ApsisFileState state = { .exists = TRUE, .size = g_bytes_get_size (contents) };
  double middle = from + (to - from) * WRITING_SHARE;

  apsis_line_stage (link, g_strdup_printf (_ ("Sending %s"), name), from, middle, state.size);
  if (!filesystem->write (link, name, contents, xmodem, error))
    return FALSE;
  apsis_line_stage (link, g_strdup_printf (_ ("Checking %s"), name), middle, to, state.size);
  /* A GLK's download shows by itself if the size is wrong, and its directory is slow to read. */
  if (!(apsis_link_is_gtt (link) ? apsis_link_inspect : filesystem->compare) (link, name, contents, &state, error))
    return FALSE;
  return state.same
         || apsis_fail (
             error, APSIS_LINK_GARBLED,
             _ ("What was read back differs from what was sent. Check the cable, or use a lower baud rate."));
}

gboolean
apsis_link_store (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, double from, double to,
                  GError **error)
{
  g_autoptr (GError) failure = NULL;

  for (guint tries = 1; apsis_flow_ready (link, &failure); tries++, link->faults++)
    {
      if (store_once (link, name, contents, xmodem && tries == 1, from, to, &failure))
        return TRUE;
      if (!apsis_line_may_retry (tries, &failure))
        break;
    }
  if (failure->code != G_IO_ERROR_CANCELLED)
    g_prefix_error (&failure, _ ("Could not store %s: "), name);
  return apsis_line_pass_on (error, &failure);
}

/* A GLK draws whatever it is given, and a damaged file can hang it. */
static gboolean
check_contents (const char *name, GBytes *contents, GError **error)
{
  g_autoptr (ApsisSurface) picture = NULL;
  g_autoptr (ApsisFont) font = NULL;
  g_autoptr (GArray) frames = NULL;
  ApsisFileType type = 0;
  ApsisSlices slices;
  guint id;

  apsis_file_name_parse (name, &type, &id);
  if (g_bytes_get_size (contents) == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("A GLK cannot keep an empty file."));
  if (type == APSIS_FILE_FONT)
    font = apsis_font_decode (contents, error);
  else if (type == APSIS_FILE_ANIMATION)
    frames = apsis_animation_decode (contents, error);
  else if (type == APSIS_FILE_NINE_SLICE || type == APSIS_FILE_NINE_SLICE_MASK)
    picture = apsis_nine_slice_decode (contents, &slices, error);
  else if (type != APSIS_FILE_SCRIPT)
    picture = apsis_bitmap_decode (contents, error);
  /* Any bytes begin like a bitmap. One that came by XModem may have padding. */
  if (picture != NULL
      && g_bytes_get_size (contents) > (gsize) picture->width * picture->height / 8 + 2 * APSIS_XMODEM_BLOCK)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("It is far longer than the picture of %d × %d pixels that it would be."), picture->width,
                       picture->height);
  return type == APSIS_FILE_SCRIPT || font != NULL || frames != NULL || picture != NULL;
}

typedef struct
{
  const char *name;
  GBytes *contents;
  gboolean xmodem;
  char **saved;
} Putting;

static gboolean
save_if_foreign (ApsisLink *link, const Putting *putting, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (GBytes) old = NULL;
  ApsisFileState state;

  if (!apsis_link_inspect (link, putting->name, putting->contents, &state, error))
    return FALSE;
  if (!state.exists || state.same || apsis_ledger_has (&state))
    return TRUE;
  old = apsis_link_get_file (link, putting->name, error);
  return old != NULL && apsis_storage_put (files, putting->name, old)
         && apsis_backup_replaced (&link->target, files, putting->saved, error);
}

static gboolean
put (ApsisLink *link, gpointer data, GError **error)
{
  const Putting *putting = data;

  return (putting->saved == NULL || save_if_foreign (link, putting, error))
         && apsis_link_store (link, putting->name, putting->contents, putting->xmodem, 0, 1, error);
}

gboolean
apsis_link_put_file (ApsisLink *link, const char *name, GBytes *contents, ApsisTransferFlags flags, char **saved,
                     GError **error)
{
  g_autofree char *plain = check_name (link, name, error);
  Putting putting = { .name = plain, .contents = contents, .xmodem = flags & APSIS_TRANSFER_XMODEM, .saved = saved };

  if (plain == NULL)
    return FALSE;
  if (!apsis_link_is_gtt (link) && g_bytes_get_size (contents) > apsis_flash_capacity (&link->target))
    return apsis_fail (error, APSIS_LINK_FULL, _ ("“%s” is larger than the display’s whole filesystem."), plain);
  if (!apsis_link_is_gtt (link) && !check_contents (plain, contents, error))
    {
      g_prefix_error (error, _ ("This cannot be stored as %s: "), plain);
      return FALSE;
    }
  link->epoch++;
  return apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, put, &putting, error);
}

static gboolean
check_gone (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState state;

  if (!find (link, name, &state, error))
    return FALSE;
  if (state.exists && apsis_link_is_gtt (link))
    return apsis_fail (error, APSIS_LINK_LOCKED, _ ("The display could not change “%s”. Its card may be locked."),
                       name);
  return !state.exists || apsis_link_fail_locked (error);
}

gboolean
apsis_link_move_file (ApsisLink *link, const char *from, const char *to, GError **error)
{
  ApsisFileState state;
  g_autofree char *old = find_existing (link, from, &state, error);
  g_autofree char *new = old != NULL ? check_name (link, to, error) : NULL;

  if (new == NULL || !find (link, new, &state, error))
    return FALSE;
  if (g_ascii_strcasecmp (old, new) == 0)
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("“%s” and “%s” are one file to the display."), from, to);
  if (state.exists)
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("The display already has a file “%s”. Delete that first."), new);
  link->epoch++;
  return apsis_link_filesystem (link, NULL)->move (link, old, new, error) && check_gone (link, old, error);
}

gboolean
apsis_link_delete_file (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState state;
  g_autofree char *plain = find_existing (link, name, &state, error);

  link->epoch++;
  return plain != NULL && apsis_link_filesystem (link, NULL)->remove (link, plain, error)
         && check_gone (link, plain, error);
}
