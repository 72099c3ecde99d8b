/* The folders of unsaved projects. One that is in use is locked. */
#include "workspace/scratch.h"

#include "base/files.h"
#include "workspace/settings.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

/* Another process may be filling a new folder that it has not locked yet. */
#define GRACE_SECONDS 600

struct ApsisScratch
{
  char *folder;
  int lock;
};

char *
apsis_scratch_new (void)
{
  g_autofree char *parent = apsis_state_path ("unsaved");
  g_autofree char *id = g_uuid_string_random ();

  return g_build_filename (parent, id, NULL);
}

ApsisScratch *
apsis_scratch_hold (const char *folder)
{
  g_autofree char *parent = apsis_state_path ("unsaved/");
  ApsisScratch *scratch;
  int lock;

  if (folder == NULL || !g_str_has_prefix (folder, parent) || !g_uuid_string_is_valid (folder + strlen (parent))
      || !apsis_folder_make (folder, NULL))
    return NULL;
  lock = g_open (folder, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC, 0);
  if (lock < 0)
    return NULL;
  if (flock (lock, LOCK_EX | LOCK_NB) != 0)
    {
      g_close (lock, NULL);
      return NULL;
    }
  scratch = g_new (ApsisScratch, 1);
  *scratch = (ApsisScratch){ .folder = g_strdup (folder), .lock = lock };
  return scratch;
}

void
apsis_scratch_free (ApsisScratch *scratch)
{
  apsis_folder_remove (scratch->folder, NULL);
  g_close (scratch->lock, NULL);
  g_free (scratch->folder);
  g_free (scratch);
}

void
apsis_scratch_sweep (GPtrArray *wanted)
{
  g_autofree char *parent = apsis_state_path ("unsaved");
  g_autoptr (GDir) listing = g_dir_open (parent, 0, NULL);
  const char *name;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *folder = g_build_filename (parent, name, NULL);
      ApsisScratch *scratch = NULL;
      GStatBuf status;

      if (g_stat (folder, &status) == 0 && time (NULL) - status.st_mtime > GRACE_SECONDS
          && !g_ptr_array_find_with_equal_func (wanted, folder, g_str_equal, NULL))
        scratch = apsis_scratch_hold (folder);
      g_clear_pointer (&scratch, apsis_scratch_free);
    }
}
