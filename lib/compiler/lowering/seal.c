/* The design's fingerprint. */
#include "compiler/lowering/seal.h"

#include "compiler/problems.h"
#include "compiler/store.h"

#define FIRST_ID 127
/* A GLK's replies have no framing, so the file holds only bytes that no key or touch sends. */
#define LOWEST_BYTE 0xC0
#define N_BYTES 0x30
#define ROWS 6

static GBytes *
seal_file (const guint8 *seal)
{
  guint8 file[2 + ROWS] = { 8, ROWS };

  memcpy (file + 2, seal, APSIS_RT_SEAL_SIZE);
  return g_bytes_new (file, sizeof file);
}

static void
store_seal (ApsisBuild *build)
{
  g_autofree char *name = apsis_file_name (APSIS_FILE_BITMAP, build->seal_id);
  g_autoptr (GBytes) file = seal_file (build->seal);

  apsis_store_at (build, name, file, build->bundle->name);
}

void
apsis_reserve_seal (ApsisBuild *build)
{
  g_autofree char *name = NULL;
  g_autoptr (GBytes) blank = seal_file (build->seal);

  if (apsis_build_can (build, APSIS_CAN_SCRIPTS))
    return;
  for (build->seal_id = FIRST_ID; apsis_id_is_claimed (build, APSIS_FILE_BITMAP, build->seal_id);)
    build->seal_id--;
  name = apsis_file_name (APSIS_FILE_BITMAP, build->seal_id);
  apsis_storage_put (build->bundle->seals, name, blank);
  store_seal (build);
}

static void
add_bytes (GChecksum *sum, const char *name, GBytes *bytes)
{
  g_checksum_update (sum, (const guchar *) name, (gssize) strlen (name) + 1);
  if (bytes != NULL)
    g_checksum_update (sum, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

void
apsis_make_seal (ApsisBuild *build, ApsisProgram *program, ApsisRtAddress address)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);
  gboolean scripts = apsis_build_can (build, APSIS_CAN_SCRIPTS);
  g_auto (GStrv) paths = scripts ? NULL : apsis_storage_list (build->bundle->files);
  guint8 digest[32], *image;
  gsize size;

  add_bytes (
      sum, build->target.model->variant_of != NULL ? build->target.model->variant_of->name : build->target.model->name,
      scripts ? program->image : NULL);
  for (guint i = 0; scripts && i < program->variables->len; i++)
    add_bytes (sum, ((const ApsisVariable *) program->variables->pdata[i])->name, NULL);
  for (char **path = paths; path != NULL && *path != NULL; path++)
    add_bytes (sum, *path, apsis_storage_get (build->bundle->files, *path));
  g_checksum_get_digest (sum, digest, &(gsize){ sizeof digest });
  for (guint i = 0; i < APSIS_RT_SEAL_SIZE; i++)
    build->seal[i] = scripts ? digest[i] | (i == 0) : LOWEST_BYTE + digest[i] % N_BYTES;
  image = g_bytes_unref_to_data (program->image, &size);
  memcpy (image + address, build->seal, APSIS_RT_SEAL_SIZE);
  program->image = g_bytes_new_take (image, size);
  if (!scripts)
    store_seal (build);
}

void
apsis_emit_seal (ApsisBuild *build)
{
  guint8 note[APSIS_RT_NOTE_CLAIM + 1] = {
    [APSIS_RT_NOTE_OWNER] = APSIS_RT_NO_OWNER, [APSIS_RT_NOTE_CLAIM] = APSIS_RT_UNCLAIMED
  };
  g_autoptr (GBytes) bytes = NULL;

  memcpy (note, build->seal, APSIS_RT_SEAL_SIZE);
  bytes = g_bytes_new (note, sizeof note);
  apsis_cmd_write_scratchpad (apsis_out (build), APSIS_NOTE_PLACE, bytes);
}
