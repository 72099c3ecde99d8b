/* The names and sizes on a GTT's card. The vendor leaves the listing's format open, so every name in it must turn out
 * to be a file or a folder. */
#include "device/gtt/card-queries.h"

#include "base/limits.h"
#include "formats/storage.h"
#include "link/draft.h"
#include "link/query.h"
#include "link/unit-memory.h"
#include "protocol/gtt/gtt.h"

/* A reply holds less than 64 KB and has no way to go on, so a listing that comes this near may have been cut off. */
#define LONGEST_LISTING 60000
/* No card has a folder of this name. */
#define NO_FOLDER "APSIS~NO.SUB"

char *
apsis_card_spell (const char *name)
{
  return g_strdelimit (g_strdup (name), "/", '\\');
}

gboolean
apsis_card_succeeded (const ApsisArg *fields)
{
  return fields[APSIS_CARD_STATUS].number == APSIS_GTT_SUCCESS;
}

static gboolean
fail_no_card (GError **error)
{
  return apsis_fail (error, G_IO_ERROR_NOT_MOUNTED,
                     _ ("The display cannot read its card. Check that one is inserted."));
}

gboolean
apsis_card_get_free_space (ApsisLink *link, gsize *bytes, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  apsis_gtt_file_system_get_free_space (apsis_link_writer (link));
  if (!apsis_link_ask_draft_twice (link, fields, error))
    return FALSE;
  *bytes = fields[APSIS_CARD_VALUE].number;
  return apsis_card_succeeded (fields) || fail_no_card (error);
}

gboolean
apsis_card_find (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  g_autofree char *path = apsis_card_spell (name);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  apsis_gtt_file_system_get_file_size (apsis_link_writer (link), path);
  if (!apsis_link_ask_draft_twice (link, fields, error))
    return FALSE;
  *state = (ApsisFileState){ .exists = apsis_card_succeeded (fields) };
  state->size = state->exists ? fields[APSIS_CARD_VALUE].number : 0;
  return TRUE;
}

static gboolean
fail_incomplete (const char *folder, const char *cause, GError **error)
{
  return apsis_fail (
      error, G_IO_ERROR_INVALID_DATA,
      _ ("The folder “/%s” on the card cannot be listed in full: %s. Put the display in mass-storage mode or take out its card, and copy the files."),
      folder, cause);
}

/* Every other byte of most names is then a zero. */
static gboolean
is_utf16 (const ApsisArg *listing)
{
  gsize zeros = 0;

  for (gsize i = 1; i < listing->size; i += 2)
    zeros += listing->data[i] == 0;
  return listing->size % 2 == 0 && 4 * zeros > listing->size;
}

static GStrv
split_listing (ApsisLink *link, const ApsisArg *listing)
{
  gsize size = listing->size;
  g_autofree char *text = is_utf16 (listing) ? g_convert ((const char *) listing->data, (gssize) size, "UTF-8",
                                                          "UTF-16LE", NULL, &size, NULL)
                                             : NULL;

  if (listing->size > 0)
    apsis_link_learn_quirk (link, APSIS_QUIRK_UTF16_LISTING, text != NULL);
  if (text == NULL)
    {
      size = listing->size;
      text = memcpy (g_malloc0 (size + 1), listing->data, size);
    }
  for (gsize i = 0; i < size; i++)
    if (text[i] == '\0')
      text[i] = '\n';
  return g_strsplit_set (text, "\r\n", -1);
}

/* Sets @names to NULL if there is no such folder. */
static gboolean
read_folder (ApsisLink *link, const char *folder, GStrv *names, GError **error)
{
  g_autofree char *path = apsis_card_spell (*folder != '\0' ? folder : "/");
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  const ApsisArg *listing = &fields[APSIS_CARD_VALUE];

  *names = NULL;
  apsis_gtt_file_system_get_files (apsis_link_writer (link), path);
  if (!apsis_link_ask_draft_twice (link, fields, error))
    return FALSE;
  if (!apsis_card_succeeded (fields))
    return TRUE;
  if (listing->size >= LONGEST_LISTING)
    return fail_incomplete (folder, _ ("it holds too many files"), error);
  *names = split_listing (link, listing);
  return TRUE;
}

gboolean
apsis_card_try_listing (ApsisLink *link, GError **error)
{
  g_auto (GStrv) names = NULL;

  g_auto (GStrv) root = NULL;

  if (apsis_link_knows_quirk (link, APSIS_QUIRK_LENIENT_LISTING))
    return TRUE;
  if (!read_folder (link, "", &root, error) || !read_folder (link, NO_FOLDER, &names, error))
    return FALSE;
  apsis_link_learn_quirk (link, APSIS_QUIRK_LENIENT_LISTING, names != NULL);
  return TRUE;
}

static gboolean
fail_unknown_entry (const char *folder, const char *name, GError **error)
{
  g_autofree char *readable = g_utf8_make_valid (name, -1);
  g_autofree char *cause = g_strdup_printf (_ ("the display lists “%s”, but cannot open it"), readable);

  return fail_incomplete (folder, cause, error);
}

static gboolean list_entries (ApsisLink *link, const char *folder, GStrv names, guint depth, GPtrArray *files,
                              GError **error);

static gboolean
list_entry (ApsisLink *link, const char *folder, const char *name, guint depth, GPtrArray *files, const char **doubtful,
            GError **error)
{
  g_autofree char *joined = g_strconcat (folder, "/", name, NULL);
  g_autofree char *path = apsis_storage_clean_path (joined);
  g_auto (GStrv) names = NULL;
  ApsisFileState state = { 0 };

  if (path == NULL || strlen (path) <= strlen (folder))
    return fail_unknown_entry (folder, name, error);
  if (!g_str_has_suffix (name, "\\") && !apsis_card_find (link, path, &state, error))
    return FALSE;
  if (state.exists)
    {
      apsis_file_list_add (files, g_steal_pointer (&path), state.size);
      return files->len <= APSIS_MAX_CARD_FILES || fail_incomplete (folder, _ ("it holds too many files"), error);
    }
  if (depth == APSIS_MAX_NESTING)
    return fail_incomplete (folder, _ ("its folders are nested too deeply"), error);
  if (!read_folder (link, path, &names, error))
    return FALSE;
  if (names != NULL && names[0] == NULL && !g_str_has_suffix (name, "\\"))
    {
      if (!apsis_card_try_listing (link, error))
        return FALSE;
      if (apsis_link_has_quirk (link, APSIS_QUIRK_LENIENT_LISTING))
        *doubtful = name;
    }
  return names != NULL ? list_entries (link, path, names, depth + 1, files, error)
                       : fail_unknown_entry (folder, name, error);
}

static gboolean
list_entries (ApsisLink *link, const char *folder, GStrv names, guint depth, GPtrArray *files, GError **error)
{
  static const char *const no_entries[] = { "", ".", "..", ".\\", "..\\", "./", "../", NULL };

  const char *doubtful = NULL; /* neither a file nor a folder with anything in it */
  guint before = files->len;

  for (char **name = names; *name != NULL && (doubtful == NULL || g_str_is_ascii (doubtful)); name++)
    if (!g_strv_contains (no_entries, *name) && !list_entry (link, folder, *name, depth, files, &doubtful, error))
      return FALSE;
  /* A file beside it shows that plain names are read rightly. */
  if (doubtful == NULL || (files->len > before && g_str_is_ascii (doubtful)))
    return TRUE;
  return fail_unknown_entry (folder, doubtful, error);
}

GPtrArray *
apsis_card_list (ApsisLink *link, GError **error)
{
  g_autoptr (GPtrArray) files = apsis_file_list_new ();
  g_auto (GStrv) names = NULL;

  if (!read_folder (link, "", &names, error))
    return NULL;
  if (names == NULL)
    {
      fail_no_card (error);
      return NULL;
    }
  return list_entries (link, "", names, 0, files, error) ? g_steal_pointer (&files) : NULL;
}
