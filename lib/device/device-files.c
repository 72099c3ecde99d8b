/* Managing a display's files, and checking what has come of each change. */
#include "device/device-files.h"

#include "base/files.h"
#include "bundle/ledger.h"
#include "device/backup-folder.h"
#include "device/device-dialect.h"
#include "device/file-store.h"
#include "link/baud.h"
#include "link/line.h"

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strverscmp ((*(ApsisFileInfo *const *) a)->name, (*(ApsisFileInfo *const *) b)->name);
}

GPtrArray *
apsis_link_list_files (ApsisLink *link, GError **error)
{
  const ApsisFileMethods *methods = apsis_link_file_methods (link, error);
  GPtrArray *files = methods != NULL ? methods->list (link, error) : NULL;

  if (files != NULL)
    g_ptr_array_sort (files, compare_names);
  return files;
}

gboolean
apsis_link_get_free_space (ApsisLink *link, gsize *bytes, GError **error)
{
  const ApsisFileMethods *methods = apsis_link_file_methods (link, error);

  return methods != NULL && methods->get_free_space (link, bytes, error);
}

static char *
check_name (ApsisLink *link, const char *name, GError **error)
{
  const ApsisFileMethods *methods = apsis_link_file_methods (link, error);

  return methods != NULL ? methods->check_name (link, name, error) : NULL;
}

/* The plain name of a file that is there. */
static char *
find_existing (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  g_autofree char *plain = check_name (link, name, error);

  if (plain == NULL || !apsis_link_find (link, plain, state, error))
    return NULL;
  return state->exists ? g_steal_pointer (&plain)
                       : apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("The display has no file “%s”."), plain);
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
                    state.size * apsis_link_file_methods (link, NULL)->readings);
  contents = apsis_link_file_methods (link, NULL)->read (link, plain, state.size, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  return contents;
}

typedef struct
{
  const char *name;
  GBytes *contents;
  gboolean quick;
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
  if (!state.exists || state.same || apsis_ledger_has (state.size, state.crc))
    return TRUE;
  old = apsis_link_get_file (link, putting->name, error);
  if (old == NULL)
    return FALSE;
  apsis_storage_put (files, putting->name, old);
  return apsis_backup_replaced (&link->target, files, putting->saved, error);
}

static gboolean
put (ApsisLink *link, gpointer data, GError **error)
{
  const Putting *putting = data;

  return (putting->saved == NULL || save_if_foreign (link, putting, error)) && apsis_link_unseal (link, error)
         && apsis_link_store (link, putting->name, putting->contents, putting->quick, 0, 1, error)
         && apsis_link_tidy (link, error);
}

gboolean
apsis_link_put_file (ApsisLink *link, const char *name, GBytes *contents, ApsisTransferFlags flags, char **saved,
                     GError **error)
{
  g_autofree char *plain = check_name (link, name, error);
  Putting putting = {
    .name = plain, .contents = contents, .quick = apsis_link_choose_transfer (link, flags), .saved = saved
  };

  if (plain == NULL || !apsis_link_file_methods (link, NULL)->check_contents (link, plain, contents, error))
    return FALSE;
  link->epoch++;
  return apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, put, &putting, error);
}

static gboolean
check_gone (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState state;

  return apsis_link_find (link, name, &state, error)
         && (!state.exists || apsis_link_file_methods (link, NULL)->fail_unchanged (name, error));
}

/* Noise in the command may have given it another name. */
static gboolean
check_arrived (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState state;

  return apsis_link_find (link, name, &state, error) && (state.exists || apsis_line_fail_garbled (link, error));
}

gboolean
apsis_link_move_file (ApsisLink *link, const char *from, const char *to, GError **error)
{
  ApsisFileState state;
  g_autofree char *old = find_existing (link, from, &state, error);
  g_autofree char *new = old != NULL ? check_name (link, to, error) : NULL;

  if (new == NULL || !apsis_link_file_methods (link, NULL)->check_contents (link, new, NULL, error)
      || !apsis_link_find (link, new, &state, error))
    return FALSE;
  if (apsis_names_match (old, new))
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("“%s” and “%s” are one file to the display."), from, to);
  if (state.exists)
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("The display already has a file “%s”. Delete that first."), new);
  link->epoch++;
  return apsis_link_unseal (link, error) && apsis_link_file_methods (link, NULL)->move (link, old, new, error)
         && check_gone (link, old, error) && check_arrived (link, new, error);
}

gboolean
apsis_link_delete_file (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState state;
  g_autofree char *plain = find_existing (link, name, &state, error);

  link->epoch++;
  return plain != NULL && apsis_link_unseal (link, error) && apsis_link_erase (link, plain, error)
         && apsis_link_tidy (link, error);
}
