/* Remembering a unit from one connection to the next. */
#include "link/unit-memory.h"

#include "base/files.h"
#include "link/link-state.h"

#include <sys/stat.h>

#define UNIT "Unit"
#define FILES "Files"
#define SAMPLES "Samples"

/* A virtual display in this process is gone with it, and so is what is known of it: by port, a key file's text. */
static GHashTable *in_process;
G_LOCK_DEFINE_STATIC (in_process);

static gboolean
is_in_process (ApsisLink *link)
{
  return g_str_has_prefix (link->port, "virtual:");
}

static char *
dup_path (ApsisLink *link)
{
  g_autofree char *key = g_strdup_printf ("%s %x %x", link->port, link->module_type, link->version);
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_MD5, key, -1);

  return g_build_filename (g_get_user_data_dir (), "apsis", "units", name, NULL);
}

/* Each virtual display has a new pseudo-terminal, though its path may be an old one. */
static char *
dup_instance (ApsisLink *link)
{
  g_autofree char *path = realpath (link->port, NULL);
  struct stat status;

  if (path == NULL || !g_str_has_prefix (path, "/dev/pts/") || stat (path, &status) != 0)
    return g_strdup ("");
  return g_strdup_printf ("%s %ld.%ld", path, (long) status.st_ctim.tv_sec, (long) status.st_ctim.tv_nsec);
}

static char *
read_text (ApsisLink *link)
{
  g_autofree char *path = dup_path (link);
  char *text = NULL;

  if (!is_in_process (link))
    return g_file_get_contents (path, &text, NULL, NULL) ? text : NULL;
  G_LOCK (in_process);
  text = in_process != NULL ? g_strdup (g_hash_table_lookup (in_process, link->port)) : NULL;
  G_UNLOCK (in_process);
  return text;
}

static ApsisQuirks
read_quirks (ApsisLink *link, const char *key)
{
  g_auto (GStrv) names = g_key_file_get_string_list (link->unit, UNIT, key, NULL, NULL);
  ApsisQuirks quirks;

  return apsis_quirks_parse (&link->target, (const char *const *) names, &quirks, NULL) ? quirks : 0;
}

static void
write_quirks (ApsisLink *link, const char *key, ApsisQuirks quirks)
{
  g_auto (GStrv) names = apsis_quirks_names (quirks);

  g_key_file_set_string_list (link->unit, UNIT, key, (const char *const *) names, g_strv_length (names));
}

static void
follow_quirks (ApsisLink *link)
{
  link->target.quirks = (link->quirks | (link->assumed & ~link->known)) & apsis_compiled_quirks ();
  link->commands = apsis_command_set (&link->target);
}

void
apsis_unit_recall (ApsisLink *link)
{
  g_autofree char *text = read_text (link);
  g_autofree char *instance = dup_instance (link);
  g_autofree char *recorded = NULL;

  if (text != NULL && g_key_file_load_from_data (link->unit, text, strlen (text), G_KEY_FILE_NONE, NULL))
    recorded = g_key_file_get_string (link->unit, UNIT, "Instance", NULL);
  if (g_strcmp0 (recorded, instance) != 0)
    {
      g_key_file_unref (link->unit);
      link->unit = g_key_file_new ();
    }
  g_key_file_set_string (link->unit, UNIT, "Port", link->port);
  g_key_file_set_string (link->unit, UNIT, "Instance", instance);
  link->quirks = read_quirks (link, "Has");
  link->known = link->quirks | read_quirks (link, "Lacks");
  follow_quirks (link);
}

void
apsis_unit_save (ApsisLink *link)
{
  g_autofree char *path = dup_path (link);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *text = NULL;

  write_quirks (link, "Has", link->quirks);
  write_quirks (link, "Lacks", link->known & ~link->quirks);
  text = g_key_file_to_data (link->unit, NULL, NULL);
  if (!is_in_process (link) && apsis_folder_make (folder, NULL))
    g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0666, NULL);
  /* Any other name makes a new display each time. */
  if (!is_in_process (link) || strchr (link->port, '#') == NULL)
    return;
  G_LOCK (in_process);
  if (in_process == NULL)
    in_process = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_hash_table_replace (in_process, g_strdup (link->port), g_steal_pointer (&text));
  G_UNLOCK (in_process);
}

gboolean
apsis_link_knows_quirk (ApsisLink *link, ApsisQuirk quirk)
{
  return (link->known & APSIS_QUIRK_BIT (quirk)) != 0;
}

gboolean
apsis_link_has_quirk (ApsisLink *link, ApsisQuirk quirk)
{
  return (link->quirks & APSIS_QUIRK_BIT (quirk)) != 0;
}

void
apsis_link_learn_quirk (ApsisLink *link, ApsisQuirk quirk, gboolean present)
{
  if (apsis_link_knows_quirk (link, quirk) && apsis_link_has_quirk (link, quirk) == (present != FALSE))
    return;
  link->known |= APSIS_QUIRK_BIT (quirk);
  link->quirks = (link->quirks & ~APSIS_QUIRK_BIT (quirk)) | (present ? APSIS_QUIRK_BIT (quirk) : 0);
  follow_quirks (link);
  apsis_unit_save (link);
}

void
apsis_link_forget_quirks (ApsisLink *link, ApsisQuirks quirks)
{
  link->known &= ~quirks;
  link->quirks &= ~quirks;
  follow_quirks (link);
}

void
apsis_link_assume_quirks (ApsisLink *link, ApsisQuirks quirks)
{
  link->assumed = quirks;
  follow_quirks (link);
}

guint
apsis_unit_count_files (ApsisLink *link)
{
  gsize count = 0;

  g_strfreev (g_key_file_get_keys (link->unit, FILES, &count, NULL));
  return count;
}

gboolean
apsis_unit_get_file (ApsisLink *link, const char *name, ApsisRecordedFile *file)
{
  gsize count = 0;
  g_autofree int *numbers = g_key_file_get_integer_list (link->unit, FILES, name, &count, NULL);

  if (count > 0)
    *file = (ApsisRecordedFile){ .size = numbers[0], .has_crc = count > 1, .crc = count > 1 ? numbers[1] : 0 };
  return count > 0;
}

void
apsis_unit_set_file (ApsisLink *link, const char *name, const ApsisRecordedFile *file)
{
  if (file == NULL)
    g_key_file_remove_key (link->unit, FILES, name, NULL);
  else
    g_key_file_set_integer_list (link->unit, FILES, name, (int[]){ (int) file->size, (int) file->crc },
                                 1 + file->has_crc);
}

void
apsis_unit_drop_files (ApsisLink *link)
{
  if (g_key_file_remove_group (link->unit, FILES, NULL))
    apsis_unit_save (link);
}

double *
apsis_unit_dup_samples (ApsisLink *link, const char *name, gsize count)
{
  gsize found = 0;
  g_autofree double *samples = g_key_file_get_double_list (link->unit, SAMPLES, name, &found, NULL);

  return found == count ? g_steal_pointer (&samples) : NULL;
}

void
apsis_unit_set_samples (ApsisLink *link, const char *name, double *samples, gsize count)
{
  g_key_file_set_double_list (link->unit, SAMPLES, name, samples, count);
}

void
apsis_unit_drop_samples (ApsisLink *link)
{
  g_key_file_remove_group (link->unit, SAMPLES, NULL);
}
