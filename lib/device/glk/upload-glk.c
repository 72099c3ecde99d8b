/* Choosing how a file goes to a GLK, and what to do when the display refuses it. */
#include "device/glk/upload-glk.h"

#include "device/file-store.h"
#include "device/glk/transfer-glk.h"
#include "link/bus.h"
#include "link/draft.h"
#include "link/line.h"
#include "link/restart.h"
#include "link/unit-memory.h"

/* Up to this size, a byte and its confirmation take less time than XModem's padded block. */
#define SMALL_FILE 72

typedef struct
{
  ApsisLink *link;
  GBytes *contents;
  gsize size;
  gboolean quick;
} Upload;

ApsisFlashSlot
apsis_flash_slot (const char *name)
{
  ApsisFlashSlot slot = { 0 };

  apsis_file_name_parse (name, &slot.type, &slot.id);
  return slot;
}

char *
apsis_flash_spare_name (const GPtrArray *directory, ApsisFileType type, guint end, const char *taken)
{
  /* The lowest ids are the factory's. */
  for (guint id = end - 1; id > 2; id--)
    {
      g_autofree char *name = apsis_file_name (type, id);

      if (apsis_file_list_find (directory, name) == NULL && g_strcmp0 (name, taken) != 0)
        return g_steal_pointer (&name);
    }
  return NULL;
}

guint
apsis_flash_spare_end (const ApsisTarget *target)
{
  return apsis_target_limit (target, APSIS_LIMIT_FILE_IDS) / 2;
}

static gboolean
send_echoed (const Upload *upload, const char *name, GError **error)
{
  static const ApsisCommand *(*const commands[APSIS_N_FILE_TYPES]) (ApsisWriter, gint64, gint64) = {
    [APSIS_FILE_FONT] = apsis_glk_upload_font,
    [APSIS_FILE_BITMAP] = apsis_glk_upload_bitmap,
    [APSIS_FILE_SCRIPT] = apsis_glk_upload_script,
    [APSIS_FILE_NINE_SLICE] = apsis_glk_upload_nine_slice,
    [APSIS_FILE_ANIMATION] = apsis_glk_upload_animation,
    [APSIS_FILE_BITMAP_MASK] = apsis_glk_upload_bitmap_mask,
    [APSIS_FILE_NINE_SLICE_MASK] = apsis_glk_upload_nine_slice_mask,
  };
  ApsisFlashSlot slot = apsis_flash_slot (name);

  commands[slot.type](apsis_link_writer (upload->link), slot.id, (gint64) upload->size);
  return (upload->quick ? apsis_transfer_stream : apsis_transfer_echo) (upload->link, upload->contents, error);
}

/* The manual lists no masks among the types that XModem takes. */
static gboolean
suits_xmodem (const Upload *upload, const char *name)
{
  return upload->quick && upload->size > SMALL_FILE && apsis_flash_slot (name).type < APSIS_FILE_BITMAP_MASK
         && apsis_link_has_command (upload->link, APSIS_CMD_XMODEM_UPLOAD_FILE)
         && !apsis_link_has_quirk (upload->link, APSIS_QUIRK_XMODEM_FROM_128)
         && !apsis_link_has_quirk (upload->link, APSIS_QUIRK_XMODEM_PADS);
}

static gboolean
send_blocks (const Upload *upload, const char *name, GError **error)
{
  ApsisFlashSlot slot = apsis_flash_slot (name);

  upload->link->first_block_refused = FALSE;
  apsis_glk_xmodem_upload_file (apsis_link_writer (upload->link), slot.id, slot.type, (gint64) upload->size);
  return apsis_transfer_xmodem (upload->link, upload->contents, error);
}

/* A padded file fails as a garbled one does, and is then sent again. */
static gboolean
check_padding (const Upload *upload, const char *name, GError **error)
{
  gsize padding = -upload->size % APSIS_XMODEM_BLOCK;
  ApsisFileState state;

  if (padding == 0 || apsis_link_knows_quirk (upload->link, APSIS_QUIRK_XMODEM_PADS))
    return TRUE;
  if (!apsis_link_find (upload->link, name, &state, error))
    return FALSE;
  if (state.size == upload->size || state.size == upload->size + padding)
    apsis_link_learn_quirk (upload->link, APSIS_QUIRK_XMODEM_PADS, state.size != upload->size);
  return state.size == upload->size || apsis_link_fail_differs (error);
}

/* Noise can spoil a first block too, so the display must refuse two. */
static gboolean
send_once (const Upload *upload, const char *name, GError **error)
{
  ApsisLink *link = upload->link;

  if (!apsis_link_restart_before_upload (link, error))
    return FALSE;
  for (guint refusals = 1; suits_xmodem (upload, name); refusals++)
    {
      g_autoptr (GError) failure = NULL;

      if (send_blocks (upload, name, &failure))
        {
          apsis_link_learn_quirk (link, APSIS_QUIRK_XMODEM_FROM_128, FALSE);
          return check_padding (upload, name, error);
        }
      if (!link->first_block_refused || apsis_link_knows_quirk (link, APSIS_QUIRK_XMODEM_FROM_128))
        return apsis_line_pass_on (error, &failure);
      if (refusals == 2)
        apsis_link_learn_quirk (link, APSIS_QUIRK_XMODEM_FROM_128, TRUE);
    }
  return send_echoed (upload, name, error);
}

/* Noise can make a refusal, so the display must give two. Sets @refused instead of an error. */
static gboolean
send_firmly (const Upload *upload, const char *name, gboolean *refused, GError **error)
{
  for (guint tries = 0; tries < 2; tries++)
    {
      g_autoptr (GError) failure = NULL;

      *refused = !send_once (upload, name, &failure);
      if (!*refused)
        return TRUE;
      if (failure->code != APSIS_TRANSFER_REFUSED)
        return apsis_line_pass_on (error, &failure);
    }
  return TRUE;
}

static gboolean
send_or_fail (const Upload *upload, const char *name, GError **error)
{
  gboolean refused;

  return send_firmly (upload, name, &refused, error) && (!refused || apsis_link_fail_locked (error));
}

static void
draft_move (ApsisLink *link, const char *from, const char *to)
{
  apsis_glk_move_file (apsis_link_writer (link), apsis_flash_slot (from).type, apsis_flash_slot (from).id,
                       apsis_flash_slot (to).type, apsis_flash_slot (to).id);
}

/* The new file goes to @coming, and then both move at once: the old one to @leaving. */
static gboolean
swap_in (const Upload *upload, const char *name, const char *coming, const char *leaving, GError **error)
{
  apsis_link_scrap (upload->link, coming);
  if (!send_or_fail (upload, coming, error))
    return FALSE;
  apsis_link_learn_quirk (upload->link, APSIS_QUIRK_NO_OVERWRITE, TRUE);
  apsis_link_scrap (upload->link, leaving);
  draft_move (upload->link, name, leaving);
  draft_move (upload->link, coming, name);
  return apsis_link_send_draft (upload->link, error);
}

static gboolean
check_room (const Upload *upload, const GPtrArray *files, const ApsisFileInfo *old, gsize room, GError **error)
{
  const ApsisTarget *target = &upload->link->target;
  gsize cost = apsis_flash_cost (target, upload->size);

  if (old == NULL && files->len >= apsis_target_limit (target, APSIS_LIMIT_FILES))
    return apsis_fail (
        error, APSIS_LINK_FULL,
        _ ("The display’s filesystem is full: it holds %u files, and has room for no more. Delete some."), files->len);
  if (cost > room + (old != NULL ? apsis_flash_cost (target, old->size) : 0))
    return apsis_fail (error, APSIS_LINK_FULL,
                       _ ("The display’s filesystem is full: %u bytes are needed, and %u are free. Delete some files."),
                       (guint) cost, (guint) room);
  return TRUE;
}

/* The display does not say why it refuses. It may lack room, want room for the new file before it gives up the old,
 * replace no file at all, or be locked. */
static gboolean
send_with_care (const Upload *upload, const char *name, GError **error)
{
  ApsisLink *link = upload->link;
  g_autoptr (GPtrArray) files = apsis_link_list_files (link, error);
  const ApsisFileInfo *old = files != NULL ? apsis_file_list_find (files, name) : NULL;
  g_autofree char *coming = NULL;
  g_autofree char *leaving = NULL;
  gboolean fits;
  gsize room;

  if (files == NULL || !apsis_link_get_free_space (link, &room, error))
    return FALSE;
  fits = apsis_flash_cost (&link->target, upload->size) <= room
         && files->len < apsis_target_limit (&link->target, APSIS_LIMIT_FILES);
  if (!fits && g_hash_table_size (link->scrap) > 0)
    return apsis_link_erase_scrap (link, error) && send_with_care (upload, name, error);
  if (!check_room (upload, files, old, room, error))
    return FALSE;
  if (old == NULL)
    return send_or_fail (upload, name, error);
  coming = apsis_flash_spare_name (files, apsis_flash_slot (name).type, apsis_flash_spare_end (&link->target), NULL);
  leaving = apsis_flash_spare_name (files, apsis_flash_slot (name).type, apsis_flash_spare_end (&link->target), coming);
  if (fits && leaving != NULL)
    return swap_in (upload, name, coming, leaving, error);
  return apsis_link_erase (link, name, error) && send_or_fail (upload, name, error);
}

gboolean
apsis_glk_write_file (ApsisLink *link, const char *name, GBytes *contents, gboolean quick, GError **error)
{
  /* On a bus only the echo of each byte can show that it has arrived. */
  const Upload upload = { .link = link,
                          .contents = contents,
                          .size = g_bytes_get_size (contents),
                          .quick = quick && !apsis_link_is_on_bus (link) };
  gboolean refused = TRUE;

  if (!apsis_link_has_quirk (link, APSIS_QUIRK_NO_OVERWRITE) && !send_firmly (&upload, name, &refused, error))
    return FALSE;
  return !refused || send_with_care (&upload, name, error);
}
