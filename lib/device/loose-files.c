/* Storing a picture, a font or a script on a display, with no project. */
#include "device/loose-files.h"

#include "assets/asset-files.h"
#include "assets/intake.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "compiler/project-kinds.h"
#include "device/backup-folder.h"
#include "device/file-store.h"

gboolean
apsis_loose_file_is_asset (const char *path)
{
  static const char *const extensions[] = { "png", "jpg", "jpeg", "gif", "bmp", "svg", "webp",
                                            "ttf", "otf", "ttc",  "bdf", "pcf", "mgf" };

  for (guint i = 0; i < G_N_ELEMENTS (extensions); i++)
    if (apsis_file_has_extension (path, extensions[i]))
      return TRUE;
  return FALSE;
}

ApsisStorage *
apsis_loose_file_convert (const ApsisTarget *target, const char *path, guint id, guint size, GError **error)
{
  g_autofree char *whole = g_canonicalize_filename (path, NULL);
  g_autoptr (ApsisNode) project = apsis_project_new ("panel", target);
  g_autoptr (ApsisNode) asset = apsis_asset_import (project, NULL, target, whole, error);
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();

  if (asset == NULL)
    return NULL;
  if (size > 0 && apsis_node_has_role (asset, "font"))
    {
      g_autoptr (GVariant) checked = apsis_property_check (apsis_kind_find (apsis_node_kind (asset), "size"),
                                                           g_variant_new_int32 ((gint32) size), error);

      if (checked == NULL)
        return NULL;
      apsis_node_set (&asset, "size", checked);
    }
  apsis_assets_begin (assets, project, NULL);
  return apsis_asset_make_files (assets, asset, target, NULL, id, error);
}

const char *
apsis_start_script_name (const ApsisTarget *target)
{
  return apsis_target_can (target, APSIS_CAN_CARD) ? "AUTOEXEC" : "script-0.bin";
}

gboolean
apsis_is_stale_mask (const ApsisStorage *files, const char *name)
{
  g_autofree char *picture = NULL;
  ApsisFileType type;
  guint id;

  if (!apsis_file_name_parse (name, &type, &id) || type < APSIS_FILE_BITMAP_MASK
      || apsis_storage_get (files, name) != NULL)
    return FALSE;
  picture = apsis_file_name (type == APSIS_FILE_BITMAP_MASK ? APSIS_FILE_BITMAP : APSIS_FILE_NINE_SLICE, id);
  return apsis_storage_get (files, picture) != NULL;
}

static gboolean
save_replaced (ApsisLink *link, const ApsisStorage *files, const GPtrArray *present, char **saved, GError **error)
{
  g_autoptr (ApsisStorage) old = apsis_storage_new ();

  for (guint i = 0; i < present->len; i++)
    {
      const ApsisFileInfo *file = present->pdata[i];
      GBytes *wanted = apsis_storage_get (files, file->name);
      g_autoptr (GBytes) nothing = g_bytes_new (NULL, 0);
      g_autoptr (GBytes) contents = NULL;
      ApsisFileState state;

      if (wanted == NULL && !apsis_is_stale_mask (files, file->name))
        continue;
      if (!apsis_link_inspect (link, file->name, wanted != NULL ? wanted : nothing, &state, error))
        return FALSE;
      if (state.same || state.unreadable)
        continue;
      contents = apsis_link_get_file (link, file->name, error);
      if (contents == NULL)
        return FALSE;
      apsis_storage_put (old, file->name, contents);
    }
  return apsis_storage_count (old) == 0 || apsis_backup_replaced (apsis_link_get_target (link), old, saved, error);
}

gboolean
apsis_link_put_files (ApsisLink *link, const ApsisStorage *files, ApsisTransferFlags flags, char **saved,
                      GError **error)
{
  g_auto (GStrv) names = apsis_storage_list (files);
  g_autoptr (GPtrArray) present = apsis_link_list_files (link, error);

  if (present == NULL || !save_replaced (link, files, present, saved, error))
    return FALSE;
  for (char **name = names; *name != NULL; name++)
    if (!apsis_link_put_file (link, *name, apsis_storage_get (files, *name), flags, NULL, error))
      return FALSE;
  for (guint i = 0; i < present->len; i++)
    {
      const ApsisFileInfo *file = present->pdata[i];

      if (apsis_is_stale_mask (files, file->name) && !apsis_link_delete_file (link, file->name, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
apsis_link_put_script (ApsisLink *link, const char *name, GBytes *script, ApsisTransferFlags flags, char **saved,
                       GError **error)
{
  if (!apsis_target_can (apsis_link_get_target (link), APSIS_CAN_SCRIPTS))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("This display’s firmware stores no scripts."));
  return apsis_link_put_file (link, name, script, flags, saved, error);
}
