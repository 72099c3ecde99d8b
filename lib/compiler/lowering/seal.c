/* The design's fingerprint. */
#include "compiler/lowering/seal.h"

#include "compiler/problems.h"
#include "compiler/store.h"
#include "program/table.h"
#include "target/quirks.h"

#define FIRST_ID 127
/* A GLK's replies have no framing, so the file holds only bytes that no key or touch sends. */
#define LOWEST_BYTE 0xC0
#define N_BYTES 0x30
#define HEADER 2
#define ROWS 6

/* Where a download may wait for echoes, the host always sends them; so these are bytes that do not print either. */
static const guint8 silent_bytes[] = { 3, 5, 6, 14, 15, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31 };

static gboolean
may_want_echoes (const ApsisBuild *build)
{
  return (apsis_target_possible_quirks (&build->target) & APSIS_QUIRK_BIT (APSIS_QUIRK_ECHOED_DOWNLOAD)) != 0;
}

static GBytes *
seal_file (const guint8 *seal)
{
  guint8 file[HEADER + ROWS] = { 8, ROWS };

  memcpy (file + HEADER, seal, APSIS_RT_SEAL_SIZE);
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

void
apsis_ask_for_seal_file (const ApsisBuild *build, ApsisCode *code, const ApsisCode *seal)
{
  g_autoptr (GBytes) file = seal_file ((guint8[APSIS_RT_SEAL_SIZE]){ 0 });
  ApsisWriter out = apsis_writer (build->commands, code->out);

  apsis_glk_download_file (out, APSIS_FILE_BITMAP, build->seal_id);
  if (may_want_echoes (build))
    {
      for (guint i = 0; i < APSIS_RT_SEAL_SIZE; i++)
        apsis_code_fill (code, code->out->len + HEADER + i, 1, apsis_table_byte (seal, apsis_constant (i)));
      apsis_code_put (code, file);
    }
  apsis_glk_get_module_type (out);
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
    build->seal[i] = scripts                   ? digest[i] | (i == 0)
                     : may_want_echoes (build) ? silent_bytes[digest[i] % sizeof silent_bytes]
                                               : LOWEST_BYTE + digest[i] % N_BYTES;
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
