/* Reading and changing the files on a GTT's card. The vendor leaves the checksum open, so it counts only where it has
 * turned out to be the usual one. */
#include "device/gtt/files-gtt.h"

#include "base/limits.h"
#include "device/file-store.h"
#include "device/gtt/card-queries.h"
#include "link/draft.h"
#include "link/line.h"
#include "link/query.h"
#include "link/unit-memory.h"

#define CHUNK 1024

static char *
check_name (ApsisLink *link, const char *name, GError **error)
{
  g_autofree char *clean = g_utf8_validate (name, -1, NULL) ? apsis_storage_clean_path (name) : NULL;

  if (clean == NULL || *clean == '\0')
    return apsis_fail_null (error, G_IO_ERROR_INVALID_FILENAME, _ ("“%s” cannot be the path of a file on the card."),
                            name);
  return g_steal_pointer (&clean);
}

const char *const apsis_card_working_names[] = { APSIS_CARD_UNFINISHED, APSIS_CARD_NEXT_START, APSIS_CARD_SWITCH_SCRIPT,
                                                 NULL };

static gboolean
check_contents (ApsisLink *link, const char *name, GBytes *contents, GError **error)
{
  for (const char *const *working = apsis_card_working_names; *working != NULL; working++)
    if (g_ascii_strcasecmp (name, *working) == 0)
      return apsis_fail (error, G_IO_ERROR_INVALID_FILENAME,
                         _ ("Apsis uses “%s” for a file that is on its way. Choose another name."), name);
  return TRUE;
}

/* One reading, which counts only if it is the checksum of @contents. */
static gboolean
matches_crc (ApsisLink *link, const char *name, GBytes *contents, gboolean *matches, GError **error)
{
  g_autofree char *path = apsis_card_spell (name);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  apsis_gtt_file_system_get_crc (apsis_link_writer (link), path);
  if (!apsis_link_ask_draft (link, fields, error))
    return FALSE;
  /* That of no bytes is 0, which is also what a failure gives. */
  *matches = g_bytes_get_size (contents) > 0 && apsis_card_succeeded (fields)
             && fields[APSIS_CARD_VALUE].number == apsis_crc32 (contents);
  link->crc_trusted |= *matches;
  if (*matches)
    apsis_link_learn_quirk (link, APSIS_QUIRK_OTHER_CHECKSUM, FALSE);
  return TRUE;
}

static GBytes *
read_once (ApsisLink *link, const char *name, gsize size, GError **error)
{
  g_autoptr (GByteArray) file = g_byte_array_new ();
  g_autofree char *path = apsis_card_spell (name);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  if (size > APSIS_MAX_FILE_BYTES)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is too large to be read over the link."), name);
  while (file->len < size)
    {
      apsis_gtt_file_system_file_read (apsis_link_writer (link), path, file->len,
                                       (gint64) MIN (size - file->len, CHUNK));
      if (!apsis_link_ask_draft (link, fields, error))
        return NULL;
      if (!apsis_card_succeeded (fields) || fields[APSIS_CARD_VALUE].size == 0)
        break;
      g_byte_array_append (file, fields[APSIS_CARD_VALUE].data, fields[APSIS_CARD_VALUE].size);
      apsis_line_advance (link, fields[APSIS_CARD_VALUE].size);
    }
  return apsis_bytes_take (file);
}

static GBytes *
read_file (ApsisLink *link, const char *name, gsize size, GError **error)
{
  g_autoptr (GBytes) earlier = NULL;

  for (guint tries = 0; tries <= APSIS_LINE_TRIES; tries++)
    {
      g_autoptr (GBytes) contents = read_once (link, name, size, error);
      gboolean matches;

      if (contents == NULL || !matches_crc (link, name, contents, &matches, error))
        return NULL;
      /* A line that always changes one byte value gives the same wrong file twice. */
      if (g_bytes_get_size (contents) == size
          && (matches || size == 0 || (!link->crc_trusted && earlier != NULL && g_bytes_equal (earlier, contents))))
        {
          if (!matches && size > 0)
            apsis_link_learn_quirk (link, APSIS_QUIRK_OTHER_CHECKSUM, TRUE);
          return g_steal_pointer (&contents);
        }
      g_bytes_unref (earlier);
      earlier = g_steal_pointer (&contents);
    }
  apsis_line_fail_garbled (link, error);
  return NULL;
}

static gboolean
compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error)
{
  gboolean may_be_same = contents != NULL && g_bytes_get_size (contents) == state->size;
  g_autofree char *path = apsis_card_spell (name);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  g_autoptr (GBytes) stored = NULL;

  state->same = may_be_same && state->size == 0;
  if (may_be_same && !state->same && !matches_crc (link, name, contents, &state->same, error))
    return FALSE;
  if (state->same)
    {
      state->crc = apsis_crc32 (contents);
      return TRUE;
    }
  if (!link->crc_trusted && (may_be_same || apsis_link_has_quirk (link, APSIS_QUIRK_OTHER_CHECKSUM)))
    {
      stored = read_file (link, name, state->size, error);
      if (stored == NULL)
        return FALSE;
      state->same = may_be_same && g_bytes_equal (stored, contents);
      state->crc = apsis_crc32 (stored);
      return TRUE;
    }
  apsis_gtt_file_system_get_crc (apsis_link_writer (link), path);
  if (!apsis_link_ask_draft_twice (link, fields, error))
    return FALSE;
  state->crc = fields[APSIS_CARD_VALUE].number;
  state->same = may_be_same && apsis_card_succeeded (fields) && state->crc == apsis_crc32 (contents);
  return TRUE;
}

static gboolean
check_written (ApsisLink *link, const char *name, GBytes *contents, GError **error)
{
  ApsisFileState state = { 0 };

  if (!matches_crc (link, name, contents, &state.same, error)
      || (!state.same && !apsis_link_inspect (link, name, contents, &state, error)))
    return FALSE;
  return state.same || apsis_link_fail_differs (error);
}

/* The caller looks at what has come of a change, so its status does not matter. */
static gboolean
change (ApsisLink *link, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  return apsis_link_ask_draft (link, fields, error);
}

static gboolean
remove_file (ApsisLink *link, const char *name, GError **error)
{
  g_autofree char *path = apsis_card_spell (name);

  apsis_gtt_file_system_file_delete (apsis_link_writer (link), path);
  return change (link, error);
}

static gboolean
move (ApsisLink *link, const char *from, const char *to, GError **error)
{
  g_autofree char *old = apsis_card_spell (from);
  g_autofree char *new = apsis_card_spell (to);

  for (const char *slash = strchr (new, '\\'); slash != NULL; slash = strchr (slash + 1, '\\'))
    {
      g_autofree char *folder = g_strndup (new, slash - new);

      apsis_gtt_file_system_create_folder (apsis_link_writer (link), folder);
      if (!change (link, error))
        return FALSE;
    }
  apsis_gtt_file_system_move (apsis_link_writer (link), old, new);
  return change (link, error);
}

static gboolean
fail_unchanged (const char *name, GError **error)
{
  return apsis_fail (error, APSIS_LINK_LOCKED, _ ("The display could not change “%s”. Its card may be locked."), name);
}

static gboolean
write_chunk (ApsisLink *link, GBytes *contents, gsize at, GError **error)
{
  gsize left = g_bytes_get_size (contents) - at, room;
  g_autoptr (GBytes) chunk = g_bytes_new_from_bytes (contents, at, MIN (left, CHUNK));
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  for (guint tries = 0; tries < APSIS_LINE_TRIES; tries++, link->faults++)
    {
      apsis_gtt_file_system_file_write (apsis_link_writer (link), APSIS_CARD_UNFINISHED, (gint64) at, chunk);
      if (!apsis_link_ask_draft (link, fields, error))
        return FALSE;
      if (apsis_card_succeeded (fields))
        return TRUE;
    }
  if (!apsis_card_get_free_space (link, &room, error))
    return FALSE;
  if (room < left)
    return apsis_fail (error, APSIS_LINK_FULL,
                       _ ("The card is full: %u more bytes are needed, and %u are free. Delete some files."),
                       (guint) left, (guint) room);
  /* An earlier piece may have gone astray. */
  if (at > 0)
    return apsis_line_fail_garbled (link, error);
  return apsis_fail (error, APSIS_LINK_LOCKED,
                     _ ("The display cannot write to its card, which may be locked or damaged."));
}

static gboolean
give_name (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState left;

  for (guint tries = 0; tries < APSIS_LINE_TRIES; tries++, link->faults++)
    {
      if (!remove_file (link, name, error) || !move (link, APSIS_CARD_UNFINISHED, name, error)
          || !apsis_card_find (link, APSIS_CARD_UNFINISHED, &left, error))
        return FALSE;
      if (!left.exists)
        return TRUE;
    }
  return remove_file (link, APSIS_CARD_UNFINISHED, error)
         && apsis_fail (error, G_IO_ERROR_INVALID_FILENAME,
                        _ ("The card does not take that name. It may be a folder’s, or lead through a file."));
}

/* A unit that refuses no bytes, but takes one, is neither locked nor full. */
static gboolean
write_nothing (ApsisLink *link, GBytes *nothing, GError **error)
{
  g_autoptr (GBytes) byte = apsis_bytes_from_text (" ");
  g_autoptr (GError) failure = NULL;

  if (!apsis_link_has_quirk (link, APSIS_QUIRK_NO_EMPTY_WRITE))
    {
      gboolean written = write_chunk (link, nothing, 0, &failure);

      if (!written && failure->code != APSIS_LINK_LOCKED)
        return apsis_line_pass_on (error, &failure);
      if (!written && !(write_chunk (link, byte, 0, error) && remove_file (link, APSIS_CARD_UNFINISHED, error)))
        return FALSE;
      apsis_link_learn_quirk (link, APSIS_QUIRK_NO_EMPTY_WRITE, !written);
    }
  return !apsis_link_has_quirk (link, APSIS_QUIRK_NO_EMPTY_WRITE)
         || apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("This display cannot make an empty file."));
}

/* The old file goes only when the new one is known to be whole. */
static gboolean
write_file (ApsisLink *link, const char *name, GBytes *contents, gboolean quick, GError **error)
{
  if (!remove_file (link, APSIS_CARD_UNFINISHED, error)
      || (g_bytes_get_size (contents) == 0 && !write_nothing (link, contents, error)))
    return FALSE;
  for (gsize at = 0; at < g_bytes_get_size (contents); at += CHUNK)
    {
      if (!write_chunk (link, contents, at, error))
        return FALSE;
      apsis_line_advance (link, CHUNK);
    }
  return check_written (link, APSIS_CARD_UNFINISHED, contents, error) && give_name (link, name, error);
}

const ApsisFileMethods apsis_gtt_file_methods = {
  .check_name = check_name,
  .check_contents = check_contents,
  .list = apsis_card_list,
  .get_free_space = apsis_card_get_free_space,
  .find = apsis_card_find,
  .compare = compare,
  .read = read_file,
  .readings = 1,
  .write = write_file,
  .check_written = check_written,
  .move = move,
  .remove = remove_file,
  .fail_unchanged = fail_unchanged,
};
