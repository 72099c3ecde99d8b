/* card.img: dosfstools makes the filesystem, and mtools fills it. */
#include "export/card-image.h"

#include "base/bytes.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "formats/storage-folder.h"

#define SECTOR 512
#define START_SECTOR 2048
#define MEGABYTE ((gsize) 1 << 20)
#define IMAGE "card.img"
#define VOLUME (IMAGE "@@1M")

/* Places in a boot sector. */
enum
{
  RESERVED_SECTORS = 14,
  SMALL_SECTOR_COUNT = 19,
  HIDDEN_SECTORS = 28,
  SECTOR_COUNT = 32,
  PARTITION_TABLE = 446,
};

typedef struct
{
  GSubprocessLauncher *launcher;
  GCancellable *cancellable;
} Tools;

/* A user's PATH often leaves out sbin. */
static char *
find_tool (const char *name)
{
  static const char *const folders[] = { "/usr/sbin", "/sbin", "/usr/local/sbin" };
  char *found = g_find_program_in_path (name);

  for (guint i = 0; found == NULL && i < G_N_ELEMENTS (folders); i++)
    {
      g_autofree char *path = g_build_filename (folders[i], name, NULL);

      found = g_find_program_in_path (path);
    }
  return found;
}

static gboolean
run_tool (const Tools *tools, const char **argv, GError **error)
{
  const char *name = argv[0];
  g_autofree char *program = find_tool (name);
  g_autoptr (GSubprocess) process = NULL;
  g_autofree char *said = NULL;

  if (program == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND,
                       _ ("A card image needs the program “%s”. Install dosfstools and mtools."), name);
  argv[0] = program;
  process = g_subprocess_launcher_spawnv (tools->launcher, argv, error);
  argv[0] = name;
  if (process == NULL)
    return FALSE;
  if (!g_subprocess_communicate_utf8 (process, NULL, tools->cancellable, &said, NULL, error))
    {
      g_subprocess_force_exit (process);
      g_subprocess_wait (process, NULL, NULL);
      return FALSE;
    }
  return g_subprocess_get_successful (process)
         || apsis_fail (error, G_IO_ERROR_FAILED, _ ("“%s” could not make the card image: %s"), name,
                        g_strstrip (said));
}

/* A folder at a time and in sorted order, so that the layout does not follow the order of the disk's own entries. */
static gboolean
copy_files (const Tools *tools, const ApsisStorage *files, GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list (files);
  g_autoptr (GHashTable) made = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (char **path = paths; *path != NULL;)
    {
      g_autoptr (GPtrArray) argv = g_ptr_array_new_null_terminated (0, g_free, TRUE);
      const char *last_slash = strrchr (*path, '/');
      g_autofree char *parent = g_strndup (*path, last_slash != NULL ? last_slash + 1 - *path : 0);

      for (const char *slash = strchr (parent, '/'); slash != NULL; slash = strchr (slash + 1, '/'))
        {
          char *folder = g_strdup_printf ("::/%.*s", (int) (slash - parent), parent);

          if (g_hash_table_add (made, folder)
              && !run_tool (tools, (const char *[]){ "mmd", "-i", VOLUME, folder, NULL }, error))
            return FALSE;
        }
      g_ptr_array_add (argv, g_strdup ("mcopy"));
      g_ptr_array_add (argv, g_strconcat ("-Qi", VOLUME, NULL));
      for (; *path != NULL && argv->len < 500 && g_str_has_prefix (*path, parent)
             && strchr (*path + strlen (parent), '/') == NULL;
           path++)
        g_ptr_array_add (argv, g_strconcat ("card/", *path, NULL));
      g_ptr_array_add (argv, g_strconcat ("::/", parent, NULL));
      if (!run_tool (tools, (const char **) argv->pdata, error))
        return FALSE;
    }
  return TRUE;
}

static void
patch (guint8 *sector, guint offset, guint width, guint32 value)
{
  for (guint i = 0; i < width; i++)
    sector[offset + i] = value >> 8 * i;
}

/* Beside the partition table, the first sector describes the same filesystem as seen from the start of the image. So
 * fsck.fat, mtools and mount take the image as it is, with no offset. */
static void
write_first_sector (guint8 *image, guint32 sectors)
{
  /* Not bootable, FAT16 by block address, and the values that mean “past cylinders, heads and sectors”. */
  static const guint8 partition[] = { 0x00, 0xFE, 0xFF, 0xFF, 0x0E, 0xFE, 0xFF, 0xFF };

  memcpy (image, image + (gsize) START_SECTOR * SECTOR, SECTOR);
  patch (image, RESERVED_SECTORS, 2, START_SECTOR + (image[RESERVED_SECTORS] | image[RESERVED_SECTORS + 1] << 8));
  patch (image, SMALL_SECTOR_COUNT, 2, sectors <= G_MAXUINT16 ? sectors : 0);
  patch (image, SECTOR_COUNT, 4, sectors <= G_MAXUINT16 ? 0 : sectors);
  patch (image, HIDDEN_SECTORS, 4, 0);
  memcpy (image + PARTITION_TABLE, partition, sizeof partition);
  patch (image, PARTITION_TABLE + 8, 4, START_SECTOR);
  patch (image, PARTITION_TABLE + 12, 4, sectors - START_SECTOR);
}

static GBytes *
make_in (const char *folder, const Tools *tools, const ApsisStorage *files, GError **error)
{
  /* Room for each file to waste a large cluster, and for what the display writes itself. */
  gsize megabytes = MAX (16, (apsis_storage_size (files) + (gsize) 16384 * apsis_storage_count (files)) / MEGABYTE + 8);
  g_autofree char *blocks = g_strdup_printf ("%u", (guint) (megabytes - 1) * 1024);
  g_autofree char *card = g_build_filename (folder, "card", NULL);
  g_autofree char *path = g_build_filename (folder, IMAGE, NULL);
  const char *format[] = {
    "mkfs.fat",
    "--invariant",
    "-F16",
    "-nAPSIS",
    "-g64/32",
    "-h",
    G_STRINGIFY (START_SECTOR),
    "--offset",
    G_STRINGIFY (START_SECTOR),
    "-C",
    IMAGE,
    blocks,
    NULL,
  };
  GBytes *made;
  guint8 *image;
  gsize size;

  if (!apsis_storage_write_folder (files, card, error) || !run_tool (tools, format, error)
      || !copy_files (tools, files, error))
    return NULL;
  made = apsis_file_read (path, 4 * APSIS_MAX_CARD_BYTES, error);
  if (made == NULL)
    return NULL;
  image = g_bytes_unref_to_data (made, &size);
  write_first_sector (image, size / SECTOR);
  return g_bytes_new_take (image, size);
}

GBytes *
apsis_card_image_make (const ApsisStorage *files, GCancellable *cancellable, GError **error)
{
  /* No setting, locale or clock of the user's reaches the image: every file is dated 1 January 2000. */
  char *environment[] = { "LC_ALL=C.UTF-8",    "TZ=UTC", "SOURCE_DATE_EPOCH=946684800", "MTOOLS_SKIP_CHECK=1",
                          "HOME=/nonexistent", NULL };
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_autofree char *folder = g_dir_make_tmp ("apsis-card-XXXXXX", error);
  GBytes *image;

  if (folder == NULL)
    return NULL;
  g_subprocess_launcher_set_environ (launcher, environment);
  g_subprocess_launcher_set_cwd (launcher, folder);
  image = make_in (folder, &(Tools){ launcher, cancellable }, files, error);
  apsis_folder_remove (folder, NULL);
  return image;
}
