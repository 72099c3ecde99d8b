/* Taking a file from a display into a project. */
#include "deploy/pull.h"

#include "assets/intake.h"
#include "base/files.h"
#include "base/i18n.h"
#include "compiler/compiler.h"
#include "device/stored-file.h"

static ApsisNode *
make_script (ApsisDocument *document, const char *name, const char *source)
{
  g_autofree char *stem = apsis_file_stem (name);
  g_autofree char *unique = apsis_tree_unique_name (apsis_document_get_root (document), "script", stem);
  ApsisNode *script = apsis_node_new (&apsis_script_kind);

  apsis_node_set_text (&script, "name", unique);
  apsis_node_set_text (&script, "source", source);
  return script;
}

static ApsisNode *
make_asset (ApsisDocument *document, const ApsisTarget *target, const char *name, GBytes *contents, GError **error)
{
  g_autofree char *folder = g_dir_make_tmp ("apsis-XXXXXX", error);
  g_autofree char *base = g_path_get_basename (name);
  g_autofree char *path = folder != NULL ? g_build_filename (folder, base, NULL) : NULL;
  ApsisNode *asset = NULL;

  if (folder == NULL)
    return NULL;
  if (apsis_file_write (path, contents, error))
    asset = apsis_asset_import (apsis_document_get_root (document), apsis_document_get_folder (document), target, path,
                                error);
  apsis_folder_remove (folder, NULL);
  return asset;
}

guint
apsis_document_pull (ApsisDocument *document, const ApsisTarget *target, const char *name, GBytes *contents,
                     GError **error)
{
  g_autofree char *source = apsis_stored_file_text (target, name, contents);
  g_autoptr (ApsisNode) node =
      source != NULL ? make_script (document, name, source) : make_asset (document, target, name, contents, error);

  if (node == NULL)
    return 0;
  apsis_document_begin (document, _ ("Pull from Display"));
  apsis_document_insert (document, apsis_node_uid (apsis_document_get_root (document)),
                         source != NULL                       ? "scripts"
                         : apsis_node_has_role (node, "font") ? "fonts"
                                                              : "images",
                         -1, node);
  apsis_document_commit (document);
  return apsis_node_uid (node);
}
