/* Opening a script file. */
#include "formats/script-file.h"

#include "base/files.h"
#include "base/text.h"
#include "protocol/script/assembler.h"
#include "protocol/script/disassembler.h"

#define MAX_SCRIPT_BYTES ((gsize) 2 << 20)
#define MAX_CARD_DEPTH 4

/* Either is NULL. */
typedef struct
{
  GBytes *bytes;
  char *text;
} Script;

gboolean
apsis_script_file_is_text (const char *path)
{
  return apsis_file_has_extension (path, "txt");
}

/* An id of the wrong width swallows the byte after it. */
static gboolean
has_wild_id (const ApsisCommandSet *set, const ApsisCall *call)
{
  for (guint i = 0; call->command->params[i].type != APSIS_PARAM_END; i++)
    if (call->command->params[i].refers != APSIS_REFERS_NOTHING
        && call->args[i].number >= MAX (apsis_target_limit (apsis_command_set_target (set), APSIS_LIMIT_FILE_IDS), 256))
      return TRUE;
  return FALSE;
}

/* The bytes that are neither a sensible command nor readable text. */
static gsize
count_strays (const ApsisCommandSet *set, GBytes *bytes)
{
  ApsisReader all = apsis_reader_for_bytes (bytes);
  gsize strays = 0, at = 0;
  ApsisItem item;

  for (; apsis_decode (set, all.data + at, all.size - at, &item); at += item.size)
    if (item.type == APSIS_ITEM_TEXT)
      for (gsize i = 0; i < item.size; i++)
        strays += !g_ascii_isprint (item.data[i]) && item.data[i] != '\n';
    else if (item.type != APSIS_ITEM_CALL || has_wild_id (set, &item.call))
      strays += item.size;
  return strays + all.size - at;
}

/* 0 is a perfect fit. A text fits better the later its first error comes. */
static gsize
misfit (const Script *script, const ApsisTarget *target)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;
  guint line, column;

  if (script->bytes != NULL)
    return count_strays (apsis_command_set (target), script->bytes);
  bytes = apsis_script_assemble (apsis_command_set (target), script->text, NULL, &error);
  if (bytes != NULL)
    return 0;
  apsis_script_error_place (error, &line, &column);
  return G_MAXUINT - line;
}

static void
consider (const Script *script, const ApsisModel *model, ApsisTarget *best, gsize *least)
{
  for (guint i = model->firmwares->len; i-- > 0 && *least > 0;)
    {
      ApsisTarget target = { .model = model, .firmware = g_array_index (model->firmwares, ApsisFirmware, i) };
      gsize found = misfit (script, &target);

      if (found < *least)
        {
          *least = found;
          *best = target;
        }
    }
}

/* One with the most commands and room to draw. */
static const ApsisModel *
largest_model (ApsisDialect dialect)
{
  const ApsisModel *largest = NULL;

  for (guint i = 0; i < apsis_models ()->len; i++)
    {
      const ApsisModel *model = apsis_models ()->pdata[i];

      if (model->dialect == dialect && model->touch
          && (largest == NULL || model->width * model->height > largest->width * largest->height))
        largest = model;
    }
  return largest;
}

char *
apsis_script_file_read (const char *path, ApsisTarget *target, GError **error)
{
  gboolean is_text = apsis_script_file_is_text (path);
  g_autoptr (GBytes) bytes = is_text ? NULL : apsis_file_read (path, MAX_SCRIPT_BYTES, error);
  Script script = { .bytes = bytes, .text = is_text ? apsis_text_read (path, error) : NULL };
  const ApsisModel *own = target->model;
  gsize least;

  if (script.bytes == NULL && script.text == NULL)
    return NULL;
  least = misfit (&script, target);
  consider (&script, own, target, &least);
  consider (&script, largest_model (own->dialect == APSIS_DIALECT_GTT ? APSIS_DIALECT_GLK : APSIS_DIALECT_GTT), target,
            &least);
  return is_text ? script.text : apsis_script_disassemble (apsis_command_set (target), bytes);
}

char *
apsis_script_file_find_storage (const char *path, const ApsisTarget *target)
{
  gboolean card = apsis_target_can (target, APSIS_CAN_CARD);
  g_autofree char *folder = g_path_get_dirname (path);

  for (int depth = 0; depth < (card ? MAX_CARD_DEPTH : 2); depth++)
    {
      g_autofree char *start = apsis_folder_find (folder, "AUTOEXEC");
      g_autofree char *exported = g_build_filename (folder, card ? "card" : "files", NULL);
      g_autofree char *screens = g_build_filename (folder, "screens", NULL);
      char *above;

      if (card && g_file_test (start, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&folder);
      if (g_file_test (exported, G_FILE_TEST_IS_DIR) && g_file_test (screens, G_FILE_TEST_IS_DIR))
        return g_steal_pointer (&exported);
      above = g_path_get_dirname (folder);
      g_free (folder);
      folder = above;
    }
  return NULL;
}
