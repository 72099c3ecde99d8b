/* The files that a display keeps for a project: their ids and their paths. */
#include "compiler/store.h"

#include "base/text.h"
#include "compiler/ids.h"
#include "compiler/problems.h"

/* Enough of a digest that no two files of a card share it. */
#define DIGEST_LENGTH 12

void
apsis_store_at (ApsisBuild *build, const char *path, GBytes *contents, const char *origin)
{
  apsis_storage_put (build->bundle->files, path, contents);
  g_hash_table_insert (build->bundle->origins, g_strdelimit (g_strdup (path), "\\", '/'), g_strdup (origin));
}

static const char *
origin_of (const ApsisBuild *build, const ApsisNode *owner)
{
  return owner != NULL ? apsis_node_name (owner) : build->scene != NULL ? build->scene->result->name : "";
}

static gboolean
is_stored (const ApsisBuild *build, ApsisFileType type, int id)
{
  g_autofree char *name = apsis_file_name (type, id);

  return apsis_storage_get (build->bundle->files, name) != NULL;
}

static gboolean
is_listed (const ApsisBuild *build, const char *list, int id)
{
  for (guint i = 0; i < apsis_node_count (build->project, list); i++)
    if (apsis_node_int (apsis_node_child (build->project, list, i), "id") == id)
      return TRUE;
  return FALSE;
}

gboolean
apsis_id_is_claimed (const ApsisBuild *build, ApsisFileType type, int id)
{
  if (type == APSIS_FILE_SCRIPT)
    return is_listed (build, "screens", id) || is_listed (build, "scripts", id);
  return is_listed (build, type == APSIS_FILE_FONT ? "fonts" : "images", id);
}

gboolean
apsis_animations_show_by_file (const ApsisBuild *build)
{
  const ApsisCommand *command = apsis_command_set_get (build->commands, APSIS_CMD_DISPLAY_ANIMATION);

  return command != NULL && apsis_params_count (command->params) == 3;
}

static int
id_limit (const ApsisBuild *build, ApsisFileType type)
{
  if (type == APSIS_FILE_ANIMATION && apsis_animations_show_by_file (build))
    return (int) apsis_target_limit (&build->target, APSIS_LIMIT_ANIMATIONS);
  /* Before 8.5 a font is chosen by one byte, and scripts above 255 do not run. */
  return (int) MIN (apsis_target_limit (&build->target, APSIS_LIMIT_FILE_IDS),
                    type == APSIS_FILE_FONT || type == APSIS_FILE_SCRIPT ? 256 : G_MAXINT);
}

/* A script's id is reserved before its contents are known. */
static gboolean
take_id (ApsisBuild *build, ApsisFileType type, int id)
{
  g_autofree char *name = apsis_file_name (type, id);

  return !is_stored (build, type, id) && !apsis_id_is_claimed (build, type, id)
         && g_hash_table_add (build->stored, g_steal_pointer (&name));
}

/* Files that Apsis makes by itself count down from the top, away from the project's own. */
int
apsis_store_spare_id (ApsisBuild *build, ApsisFileType type, ApsisSeat seat)
{
  int lowest = type == APSIS_FILE_FONT     ? APSIS_BUILTIN_FONT_ID
               : type == APSIS_FILE_BITMAP ? 2
                                           : type == APSIS_FILE_SCRIPT;
  int top = id_limit (build, type) - 1;
  guint count = top + 1 - lowest;

  for (guint i = 0; i <= count; i++)
    {
      int id = top - (int) ((i == 0 ? seat.first : seat.second + i - 1) % count);

      if (take_id (build, type, id))
        return id;
    }
  return -1;
}

int
apsis_store_new_id (ApsisBuild *build, ApsisFileType type, ApsisSeat seat)
{
  int id = apsis_store_spare_id (build, type, seat);

  if (id >= 0)
    return id;
  build->out_of_scripts |= type == APSIS_FILE_SCRIPT;
  apsis_report_error (
      build, "storage-full",
      type == APSIS_FILE_SCRIPT
          ? _ (
              "The display has no script id left for this. Put buttons that several screens share on a background screen.")
          : _ ("The display has no file id left for this. Use fewer pictures, or draw with commands."));
  return -1;
}

static char *
digest (GBytes *contents, GBytes *more)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  g_checksum_update (sum, g_bytes_get_data (contents, NULL), (gssize) g_bytes_get_size (contents));
  if (more != NULL)
    g_checksum_update (sum, g_bytes_get_data (more, NULL), (gssize) g_bytes_get_size (more));
  return g_strndup (g_checksum_get_string (sum), DIGEST_LENGTH);
}

int
apsis_store_file (ApsisBuild *build, ApsisFileType type, GBytes *contents, GBytes *mask, const ApsisNode *owner)
{
  g_autofree char *sum = digest (contents, mask);
  g_autofree char *key = g_strdup_printf ("%d %s", type, sum);
  g_autofree char *name = NULL;
  int id = owner != NULL ? apsis_node_int (owner, "id") : -1;
  gpointer known;

  if (id < 0 || id >= id_limit (build, type) || is_stored (build, type, id))
    {
      if (g_hash_table_lookup_extended (build->stored, key, NULL, &known))
        return GPOINTER_TO_INT (known);
      id = apsis_store_new_id (build, type, apsis_file_seat (build, type, sum));
    }
  if (id < 0)
    return 0;
  if (!g_hash_table_contains (build->stored, key))
    g_hash_table_insert (build->stored, g_steal_pointer (&key), GINT_TO_POINTER (id));
  name = apsis_file_name (type, id);
  apsis_store_at (build, name, contents, origin_of (build, owner));
  if (mask != NULL)
    {
      g_autofree char *mask_name =
          apsis_file_name (type == APSIS_FILE_BITMAP ? APSIS_FILE_BITMAP_MASK : APSIS_FILE_NINE_SLICE_MASK, id);

      apsis_store_at (build, mask_name, mask, origin_of (build, owner));
    }
  return id;
}

const char *
apsis_store_on_card (ApsisBuild *build, GBytes *contents, const char *extension, const ApsisNode *owner)
{
  g_autofree char *sum = digest (contents, NULL);
  ApsisPieceFile *file = g_new (ApsisPieceFile, 1);
  char *path = g_strdup_printf ("%s\\art\\%s.%s", build->card_folder, sum, extension);
  /* Many widgets look alike, and then share one copy. */
  GBytes *known = apsis_storage_get (build->bundle->files, path);

  *file = (ApsisPieceFile){ .path = path,
                            .origin = g_strdup (origin_of (build, owner)),
                            .contents = g_bytes_ref (known != NULL ? known : contents) };
  g_ptr_array_add (build->piece->files, file);
  return file->path;
}

char *
apsis_card_path (const ApsisBuild *build, const char *folder, const ApsisNode *node, const char *extension)
{
  g_autofree char *name = apsis_text_identifier (apsis_node_name (node));
  /* The id keeps apart names that give one identifier, and those that Windows reserves. */
  return g_strdup_printf ("%s\\%s\\%.40s-%d.%s", build->card_folder, folder, name, apsis_node_int (node, "id"),
                          extension);
}

char *
apsis_script_path (const ApsisBuild *build, const ApsisNode *node)
{
  if (!apsis_build_can (build, APSIS_CAN_CARD))
    return apsis_file_name (APSIS_FILE_SCRIPT, MAX (apsis_node_int (node, "id"), 1));
  return apsis_card_path (build, apsis_node_has_role (node, "screen") ? "screens" : "scripts", node, "bin");
}

void
apsis_piece_deliver (ApsisBuild *build, const ApsisPiece *piece)
{
  for (guint i = 0; i < piece->files->len; i++)
    {
      const ApsisPieceFile *file = piece->files->pdata[i];

      /* Many widgets bring the same file. */
      if (g_hash_table_contains (build->stored, file->path))
        continue;
      g_hash_table_add (build->stored, g_strdup (file->path));
      apsis_store_at (build, file->path, file->contents, file->origin);
    }
  for (guint i = 0; i < piece->problems->len; i++)
    {
      const ApsisProblem *problem = piece->problems->pdata[i];

      apsis_report (build, problem->severity, problem->code, "%s", problem->message);
    }
}
