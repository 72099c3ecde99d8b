/* The files on a GTT's card, over the link. The vendor leaves the listing's format and the checksum open, so nothing
 * here depends on them more than it must. */
#include "base/limits.h"
#include "device/filesystem.h"
#include "formats/storage.h"
#include "protocol/gtt/gtt.h"

#define CHUNK 1024
/* A file gets its name only when it is whole. */
#define UNFINISHED "APSIS.TMP"
#define MAX_DEPTH 16

enum
{
  STATUS = 1,
  VALUE
};

static char *
check_name (ApsisLink *link, const char *name, GError **error)
{
  g_autofree char *clean = g_utf8_validate (name, -1, NULL) ? apsis_storage_clean_path (name) : NULL;

  if (clean == NULL || *clean == '\0')
    return apsis_fail_null (error, G_IO_ERROR_INVALID_FILENAME, _ ("“%s” cannot be the path of a file on the card."),
                            name);
  return g_steal_pointer (&clean);
}

static char *
card_path (const char *name)
{
  return g_strdelimit (g_strdup (name), "/", '\\');
}

static gboolean
ask_about (ApsisLink *link, const char *command, const char *name, ApsisArg *fields, GError **error)
{
  g_autofree char *path = card_path (name);

  apsis_link_draft (link, command, path);
  return apsis_link_ask_draft (link, fields, error);
}

static gboolean
succeeded (const ApsisArg *fields)
{
  return fields[STATUS].number == APSIS_GTT_SUCCESS;
}

static gboolean
find_once (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  if (!ask_about (link, "FileSystem_GetFileSize", name, fields, error))
    return FALSE;
  *state = (ApsisFileState){ .exists = succeeded (fields), .size = succeeded (fields) ? fields[VALUE].number : 0 };
  return TRUE;
}

/* Replies have no checksum, so two must agree. */
static gboolean
find (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  ApsisFileState earlier = { 0 };

  for (guint tries = 0; tries <= APSIS_LINE_TRIES; tries++, earlier = *state)
    {
      if (!find_once (link, name, state, error))
        return FALSE;
      if (tries > 0 && earlier.exists == state->exists && earlier.size == state->size)
        return TRUE;
    }
  return apsis_line_fail_garbled (link, error);
}

static gboolean
list_below (ApsisLink *link, const char *folder, guint depth, GPtrArray *files, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  g_autofree char *text = NULL;
  g_auto (GStrv) names = NULL;

  if (!ask_about (link, "FileSystem_GetFiles", *folder != '\0' ? folder : "/", fields, error))
    return FALSE;
  text = g_malloc0 (fields[VALUE].size + 1);
  for (gsize i = 0; i < fields[VALUE].size; i++)
    text[i] = (char) (fields[VALUE].data[i] != 0 ? fields[VALUE].data[i] : '\n');
  names = g_strsplit_set (text, "\r\n", -1);
  for (char **name = names; *name != NULL && files->len < APSIS_MAX_CARD_FILES; name++)
    {
      g_autofree char *joined = g_strconcat (folder, "/", *name, NULL);
      g_autofree char *path =
          **name != '.' || strspn (*name, ".\\/") < strlen (*name) ? check_name (link, joined, NULL) : NULL;
      ApsisFileState state = { 0 };

      if (path == NULL || strlen (path) <= strlen (folder))
        continue;
      if (!g_str_has_suffix (*name, "\\") && !find (link, path, &state, error))
        return FALSE;
      if (state.exists)
        apsis_file_list_add (files, g_steal_pointer (&path), state.size);
      else if (depth < MAX_DEPTH && !list_below (link, path, depth + 1, files, error))
        return FALSE;
    }
  return TRUE;
}

static GPtrArray *
list (ApsisLink *link, GError **error)
{
  g_autoptr (GPtrArray) files = apsis_file_list_new ();

  return list_below (link, "", 0, files, error) ? g_steal_pointer (&files) : NULL;
}

static gboolean
get_free_space (ApsisLink *link, gsize *bytes, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  for (guint tries = 0; tries < APSIS_LINE_TRIES; tries++)
    {
      apsis_link_draft (link, "FileSystem_GetFreeSpace");
      if (!apsis_link_ask_draft (link, fields, error))
        return FALSE;
      *bytes = fields[VALUE].number;
      if (succeeded (fields))
        return TRUE;
    }
  return apsis_fail (error, G_IO_ERROR_NOT_MOUNTED,
                     _ ("The display cannot read its card. Check that one is inserted."));
}

static GBytes *
read_once (ApsisLink *link, const char *name, gsize size, GError **error)
{
  g_autoptr (GByteArray) file = g_byte_array_new ();
  g_autofree char *path = card_path (name);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  if (size > APSIS_MAX_FILE_BYTES)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is too large to be read over the link."), name);
  while (file->len < size)
    {
      apsis_link_draft (link, "FileSystem_FileRead", path, file->len, (int) MIN (size - file->len, CHUNK));
      if (!apsis_link_ask_draft (link, fields, error))
        return NULL;
      if (!succeeded (fields) || fields[VALUE].size == 0)
        break;
      g_byte_array_append (file, fields[VALUE].data, fields[VALUE].size);
      apsis_line_advance (link, fields[VALUE].size);
    }
  return apsis_bytes_take (file);
}

static GBytes *
read_file (ApsisLink *link, const char *name, gsize size, GError **error)
{
  g_autoptr (GBytes) earlier = NULL;
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  for (guint tries = 0; tries <= APSIS_LINE_TRIES; tries++)
    {
      g_autoptr (GBytes) contents = read_once (link, name, size, error);

      if (contents == NULL || !ask_about (link, "FileSystem_GetCRC", name, fields, error))
        return NULL;
      if (g_bytes_get_size (contents) == size
          && (fields[VALUE].number == apsis_crc32 (contents) || (earlier != NULL && g_bytes_equal (earlier, contents))))
        return g_steal_pointer (&contents);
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
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  g_autoptr (GBytes) stored = NULL;

  if (!ask_about (link, "FileSystem_GetCRC", name, fields, error))
    return FALSE;
  state->crc = fields[VALUE].number;
  state->same = may_be_same && succeeded (fields) && state->crc == apsis_crc32 (contents);
  link->crc_trusted |= state->same && state->size > 0;
  if (state->same || !may_be_same || link->crc_trusted)
    return TRUE;
  stored = read_once (link, name, state->size, error);
  if (stored == NULL)
    return FALSE;
  state->same = g_bytes_equal (stored, contents);
  state->crc = apsis_crc32 (stored);
  return TRUE;
}

static gboolean
remove_file (ApsisLink *link, const char *name, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  return ask_about (link, "FileSystem_FileDelete", name, fields, error);
}

/* The caller looks at what has come of it, so no status matters here. */
static gboolean
move (ApsisLink *link, const char *from, const char *to, GError **error)
{
  g_autofree char *old = card_path (from);
  g_autofree char *new = card_path (to);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  for (const char *slash = strchr (to, '/'); slash != NULL; slash = strchr (slash + 1, '/'))
    {
      g_autofree char *folder = g_strndup (to, slash - to);

      if (!ask_about (link, "FileSystem_CreateFolder", folder, fields, error))
        return FALSE;
    }
  apsis_link_draft (link, "FileSystem_Move", old, new);
  return apsis_link_ask_draft (link, fields, error);
}

static gboolean
write_chunk (ApsisLink *link, GBytes *contents, gsize at, GError **error)
{
  gsize left = g_bytes_get_size (contents) - at, room;
  g_autoptr (GBytes) chunk = g_bytes_new_from_bytes (contents, at, MIN (left, CHUNK));
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  for (guint tries = 0; tries < APSIS_LINE_TRIES; tries++, link->faults++)
    {
      apsis_link_draft (link, "FileSystem_FileWrite", UNFINISHED, (int) at, chunk);
      if (!apsis_link_ask_draft (link, fields, error))
        return FALSE;
      if (succeeded (fields))
        return TRUE;
    }
  if (!get_free_space (link, &room, error))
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
      if (!remove_file (link, name, error) || !move (link, UNFINISHED, name, error)
          || !find (link, UNFINISHED, &left, error))
        return FALSE;
      if (!left.exists)
        return TRUE;
    }
  return remove_file (link, UNFINISHED, error)
         && apsis_fail (error, G_IO_ERROR_INVALID_FILENAME,
                        _ ("The card does not take that name. It may be a folder’s, or lead through a file."));
}

static gboolean
write_file (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, GError **error)
{
  if (!remove_file (link, UNFINISHED, error))
    return FALSE;
  for (gsize at = 0; at == 0 || at < g_bytes_get_size (contents); at += CHUNK)
    {
      if (!write_chunk (link, contents, at, error))
        return FALSE;
      apsis_line_advance (link, CHUNK);
    }
  return give_name (link, name, error);
}

const ApsisFilesystem apsis_gtt_filesystem = {
  .check_name = check_name,
  .list = list,
  .get_free_space = get_free_space,
  .find = find,
  .compare = compare,
  .read = read_file,
  .write = write_file,
  .move = move,
  .remove = remove_file,
};
