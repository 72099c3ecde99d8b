/* All that the dialects do differently with a connected display's files, screen and settings, as tables of functions.
 *
 * No reply has a checksum. So what these functions report, two readings have agreed on, or one has matched a checksum.
 * What a display says of a change is never believed: the outcome is looked at. */
#pragma once

#include "device/file-list.h"
#include "device/quirks/trials.h"
#include "device/setting-rows.h"
#include "formats/storage.h"
#include "graphics/surface.h"

/* Names have been through .check_name. Only .write and .read add to the progress. */
typedef struct
{
  /* The name's plain form. */
  char *(*check_name) (ApsisLink *link, const char *name, GError **error);
  /* Refuses what the display cannot keep under that name. @contents is NULL for a file that is only renamed. */
  gboolean (*check_contents) (ApsisLink *link, const char *name, GBytes *contents, GError **error);
  /* Fails rather than leave a file out. */
  GPtrArray *(*list) (ApsisLink *link, GError **error);
  gboolean (*get_free_space) (ApsisLink *link, gsize *bytes, GError **error);
  /* Sets .exists and .size. */
  gboolean (*find) (ApsisLink *link, const char *name, ApsisFileState *state, GError **error);
  /* Given .size, sets .same and .crc. @contents may be NULL. */
  gboolean (*compare) (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error);
  GBytes *(*read) (ApsisLink *link, const char *name, gsize size, GError **error);
  guint readings; /* how often .read takes each byte */
  gboolean (*write) (ApsisLink *link, const char *name, GBytes *contents, gboolean quick, GError **error);
  /* After .write, whose own answers are the other witness: fails with apsis_link_fail_differs() unless it is there. */
  gboolean (*check_written) (ApsisLink *link, const char *name, GBytes *contents, GError **error);
  gboolean (*move) (ApsisLink *link, const char *from, const char *to, GError **error);
  gboolean (*remove) (ApsisLink *link, const char *name, GError **error);
  /* Says why a file was not moved or removed. */
  gboolean (*fail_unchanged) (const char *name, GError **error);
} ApsisFileMethods;

/* A whole filesystem: one of the two. */
typedef struct
{
  GBytes *image;
  ApsisStorage *files;
} ApsisBackup;

typedef struct
{
  /* How the name of an automatic backup ends. */
  const char *(*get_extension) (ApsisLink *link, gboolean before_wipe);
  /* Writes it to @path, and fills @saved. */
  gboolean (*save) (ApsisLink *link, const char *path, ApsisBackup *saved, GError **error);
  /* Refuses what the display cannot take, and cuts @wanted down to what is sent. */
  gboolean (*prepare) (ApsisLink *link, ApsisBackup *wanted, GError **error);
  /* These two destroy nothing but what @saved holds. @path is where @wanted came from. */
  gboolean (*restore) (ApsisLink *link, const char *path, const ApsisBackup *wanted, const ApsisBackup *saved,
                       gboolean quick, GError **error);
  gboolean (*wipe) (ApsisLink *link, const ApsisBackup *saved, GError **error);
} ApsisBackupMethods;

typedef struct ApsisSelftestMethods ApsisSelftestMethods;

typedef struct
{
  const ApsisFileMethods *files;
  const ApsisBackupMethods *backup;
  const ApsisSelftestMethods *selftest;
  const ApsisQuirkTrial *trials;

  const ApsisSettingRow *setting_rows;
  /* Whether the answer to a setting's command or query says that it worked. */
  gboolean (*succeeded) (const ApsisCommand *command, const ApsisArg *fields);

  ApsisCommandId reads_screen;
  guint pixels_per_step; /* of the progress that .read_area makes */
  gboolean (*get_screen_bounds) (ApsisLink *link, ApsisRect *bounds, GError **error);
  /* One reading, since the screen may be changing. */
  ApsisSurface *(*read_area) (ApsisLink *link, ApsisRect area, GError **error);
} ApsisDeviceDialect;

const ApsisDeviceDialect *apsis_device_dialect (const ApsisTarget *target);
/* Fails where files cannot be reached over the link. */
const ApsisFileMethods *apsis_link_file_methods (ApsisLink *link, GError **error);
