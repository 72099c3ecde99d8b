/* The drafts of projects that a program has left behind: finding, reading and opening them. */
#include "workspace/project-draft.h"

#include "compiler/compiler.h"
#include "project/json.h"
#include "workspace/unsaved.h"

#include <glib/gstdio.h>

#define GROUP APSIS_UNSAVED_GROUP
/* Another program may be filling a new folder that it has not claimed yet. */
#define GRACE_SECONDS 600

static void
draft_clear (gpointer data)
{
  ApsisDraft *draft = data;

  g_free (draft->file);
  g_free (draft->name);
  g_free (draft->path);
  g_free (draft->folder);
  g_free (draft->text);
  g_clear_pointer (&draft->time, g_date_time_unref);
}

ApsisDraft *
apsis_draft_ref (ApsisDraft *draft)
{
  return g_atomic_rc_box_acquire (draft);
}

void
apsis_draft_unref (ApsisDraft *draft)
{
  g_atomic_rc_box_release_full (draft, draft_clear);
}

void
apsis_draft_discard (const ApsisDraft *draft)
{
  ApsisUnsaved *entry = apsis_unsaved_claim (APSIS_UNSAVED_PROJECT, draft->file, NULL);

  g_clear_pointer (&entry, apsis_unsaved_remove);
}

gboolean
apsis_draft_is_outdated (const ApsisDraft *draft)
{
  GStatBuf status;

  return draft->path != NULL && g_stat (draft->path, &status) == 0
         && status.st_mtime > g_date_time_to_unix (draft->time);
}

ApsisDraft *
apsis_draft_read (const char *file)
{
  g_autoptr (ApsisDraft) draft = g_atomic_rc_box_new0 (ApsisDraft);
  g_autoptr (GKeyFile) keys = apsis_unsaved_is_in_use (file) ? NULL : apsis_unsaved_read (file);

  if (keys == NULL)
    return NULL;
  draft->file = g_strdup (file);
  draft->name = g_key_file_get_string (keys, GROUP, "Name", NULL);
  draft->path = apsis_unsaved_dup_path (keys, "Path");
  draft->folder = apsis_unsaved_dup_path (keys, "Folder");
  draft->text = g_key_file_get_string (keys, GROUP, "Project", NULL);
  draft->time = g_date_time_new_from_unix_local (g_key_file_get_int64 (keys, GROUP, "Time", NULL));
  return draft->name != NULL && draft->text != NULL && draft->time != NULL ? g_steal_pointer (&draft) : NULL;
}

static int
newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare ((*(ApsisDraft *const *) b)->time, (*(ApsisDraft *const *) a)->time);
}

GPtrArray *
apsis_drafts_list (void)
{
  GPtrArray *drafts = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_draft_unref);
  g_auto (GStrv) files = apsis_unsaved_list (APSIS_UNSAVED_PROJECT);

  for (char **file = files; *file != NULL; file++)
    {
      ApsisDraft *draft = apsis_draft_read (*file);

      if (draft != NULL)
        g_ptr_array_add (drafts, draft);
    }
  g_ptr_array_sort (drafts, newest_first);
  return drafts;
}

static gboolean
is_folder_of_a_draft (const char *folder)
{
  g_auto (GStrv) files = apsis_unsaved_list (APSIS_UNSAVED_PROJECT);

  for (char **file = files; *file != NULL; file++)
    {
      g_autoptr (GKeyFile) keys = apsis_unsaved_read (*file);
      g_autofree char *its_folder = keys != NULL ? apsis_unsaved_dup_path (keys, "Folder") : NULL;

      if (g_strcmp0 (its_folder, folder) == 0)
        return TRUE;
    }
  return FALSE;
}

void
apsis_drafts_tidy (void)
{
  g_auto (GStrv) folders = apsis_unsaved_list (APSIS_UNSAVED_FOLDER);

  for (char **folder = folders; *folder != NULL; folder++)
    {
      ApsisUnsaved *entry = NULL;
      GStatBuf status;

      if (g_stat (*folder, &status) == 0 && time (NULL) - status.st_mtime > GRACE_SECONDS
          && !is_folder_of_a_draft (*folder))
        entry = apsis_unsaved_claim (APSIS_UNSAVED_FOLDER, *folder, NULL);
      g_clear_pointer (&entry, apsis_unsaved_remove);
    }
}

ApsisDraft *
apsis_draft_find (const char *path)
{
  g_autoptr (GPtrArray) drafts = apsis_drafts_list ();

  for (guint i = 0; path != NULL && i < drafts->len; i++)
    if (g_strcmp0 (((ApsisDraft *) drafts->pdata[i])->path, path) == 0)
      return apsis_draft_ref (drafts->pdata[i]);
  return NULL;
}

ApsisNode *
apsis_draft_parse (const ApsisDraft *draft, ApsisTarget *target, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (draft->text, strlen (draft->text));
  g_autoptr (ApsisNode) root = apsis_project_parse (apsis_project_kind (), bytes, error);

  if (root != NULL && apsis_project_get_target (root, target, error))
    return g_steal_pointer (&root);
  g_prefix_error (error, "%s: ", draft->file);
  return NULL;
}

ApsisDocument *
apsis_draft_open_base (const ApsisDraft *draft, GError **error)
{
  ApsisTarget target;
  g_autoptr (ApsisNode) root = apsis_draft_parse (draft, &target, error);
  g_autoptr (ApsisNode) empty = NULL;
  ApsisDocument *document = NULL;

  if (root == NULL)
    return NULL;
  if (draft->path != NULL)
    document = apsis_document_open (apsis_project_kind (), draft->path, NULL);
  if (document != NULL)
    return document;
  empty = apsis_project_new (draft->name, &target);
  return apsis_document_new (empty, draft->folder);
}
