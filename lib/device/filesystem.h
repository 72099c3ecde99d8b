/* What the two dialects' filesystems have in common, for the files of this folder. */
#pragma once

#include "device/device-files.h"
#include "formats/storage.h"
#include "link/internal.h"

/* What is known of a file on a display. */
typedef struct
{
  gboolean exists;
  gsize size;
  gboolean same; /* as the contents that it was compared with */
  guint32 crc;   /* of what is there */
} ApsisFileState;

/* Names have been through .check_name. Only .write and .read add to the progress. */
typedef struct
{
  /* The name's plain form. */
  char *(*check_name) (ApsisLink *link, const char *name, GError **error);
  GPtrArray *(*list) (ApsisLink *link, GError **error);
  gboolean (*get_free_space) (ApsisLink *link, gsize *bytes, GError **error);
  /* Sets .exists and .size. */
  gboolean (*find) (ApsisLink *link, const char *name, ApsisFileState *state, GError **error);
  /* Given .size, sets .same and .crc. @contents may be NULL. */
  gboolean (*compare) (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error);
  GBytes *(*read) (ApsisLink *link, const char *name, gsize size, GError **error);
  gboolean (*write) (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, GError **error);
  gboolean (*move) (ApsisLink *link, const char *from, const char *to, GError **error);
  gboolean (*remove) (ApsisLink *link, const char *name, GError **error);
} ApsisFilesystem;

extern const ApsisFilesystem apsis_glk_filesystem, apsis_gtt_filesystem;

/* Fails where files cannot be reached over the link. */
const ApsisFilesystem *apsis_link_filesystem (ApsisLink *link, GError **error);
/* An empty array of ApsisFileInfo, and a way to fill it that takes @name. */
GPtrArray *apsis_file_list_new (void);
void apsis_file_list_add (GPtrArray *list, char *name, gsize size);
const ApsisFileInfo *apsis_file_list_find (const GPtrArray *list, const char *name);
guint32 apsis_crc32 (GBytes *bytes);

gboolean apsis_link_inspect (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state,
                             GError **error);
/* Writes a file and reads it back, with further tries if it differs. It takes the progress from @from to @to. */
gboolean apsis_link_store (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, double from, double to,
                           GError **error);
gboolean apsis_link_fail_locked (GError **error);

/* transfer.c: a GLK's uploads, after the command in the draft. A refusal is G_IO_ERROR_CONNECTION_REFUSED. */
#define APSIS_TRANSFER_REFUSED G_IO_ERROR_CONNECTION_REFUSED
gboolean apsis_transfer_echo (ApsisLink *link, GBytes *contents, GError **error);
gboolean apsis_transfer_xmodem (ApsisLink *link, GBytes *contents, GError **error);
/* The answer to the draft's plain download, without its size. @size is the file's if it is known, or -1. If that fails,
 * and the display has the command @xmodem (with its arguments), it is used instead. */
GBytes *apsis_transfer_download (ApsisLink *link, gssize size, gboolean twice, GBytes *xmodem, GError **error);

/* backup.c: writes @files, unless there are none, to a new folder under apsis_backup_folder(), and sets @saved to it.
 */
gboolean apsis_backup_replaced (const ApsisTarget *target, const ApsisStorage *files, char **saved, GError **error);

/* ledger.c: the sizes and checksums of all that Apsis has made from a project and stored on any display from this
 * computer. */
gboolean apsis_ledger_has (const ApsisFileState *state);
void apsis_ledger_add (GBytes *contents);
