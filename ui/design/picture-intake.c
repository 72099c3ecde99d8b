/* Pictures that are dropped, pasted or chosen for a widget. */
#include "design/picture-intake.h"

#include "assets/intake.h"
#include "base/files.h"
#include "base/i18n.h"
#include "compiler/compiler.h"
#include "widgets/dialogs.h"

static ApsisDocument *
get_document (ApsisEditor *self)
{
  return apsis_workspace_get_document (self->workspace);
}

/* Adds the file to the project's pictures, or its fonts. NULL after a toast if it is neither. */
static ApsisNode *
take_in (ApsisEditor *self, const char *path)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  g_autoptr (GError) error = NULL;
  ApsisNode *asset = apsis_asset_import (root, apsis_document_ensure_folder (get_document (self), NULL),
                                         apsis_workspace_get_target (self->workspace), path, &error);

  if (asset == NULL)
    {
      apsis_workspace_toast (self->workspace, "%s", error->message);
      return NULL;
    }
  apsis_document_insert (get_document (self), apsis_node_uid (root),
                         apsis_node_has_role (asset, "font") ? "fonts" : "images", -1, asset);
  if (apsis_node_has_role (asset, "font"))
    apsis_workspace_toast (self->workspace, _ ("Font “%s” was added to the project."), apsis_node_name (asset));
  return asset;
}

static gboolean
add_file (ApsisEditor *self, const char *path, const graphene_point_t *at)
{
  g_autoptr (ApsisNode) asset = take_in (self, path);
  g_autoptr (ApsisNode) widget = apsis_node_new (apsis_family_find (&apsis_widget_family, "image"));

  if (asset != NULL && apsis_node_has_role (asset, "image"))
    {
      apsis_node_set_text (&widget, "image", apsis_node_name (asset));
      apsis_editor_place (self, widget, at);
    }
  return asset != NULL;
}

gboolean
apsis_editor_add_files (ApsisEditor *self, GSList *files, const graphene_point_t *at)
{
  gboolean added = FALSE;

  apsis_document_begin (get_document (self), _ ("Add Picture"));
  for (GSList *file = files; file != NULL; file = file->next)
    {
      const char *path = g_file_peek_path (file->data);

      if (path == NULL)
        apsis_workspace_toast (self->workspace, "%s",
                               _ ("Only files on this computer can be added. Download it first."));
      else
        added |= add_file (self, path, added ? NULL : at);
    }
  apsis_document_commit (get_document (self));
  return added;
}

void
apsis_editor_add_texture (ApsisEditor *self, GdkTexture *texture)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) png = gdk_texture_save_to_png_bytes (texture);
  g_autofree char *folder = g_dir_make_tmp ("apsis-XXXXXX", &error);
  g_autoptr (GFile) file = folder != NULL ? g_file_new_build_filename (folder, "pasted.png", NULL) : NULL;

  if (file != NULL && apsis_file_write (g_file_peek_path (file), png, &error))
    apsis_editor_add_files (self, &(GSList){ .data = file }, NULL);
  else
    apsis_workspace_toast (self->workspace, "%s", error->message);
  if (folder != NULL)
    apsis_folder_remove (folder, NULL);
}

static void
on_picture_chosen (gpointer owner, const char *path, gpointer data)
{
  ApsisEditor *self = data;
  const ApsisSheetItem *sole = apsis_editor_get_sole (self);
  guint uid = sole != NULL && apsis_node_has (sole->node, "image") ? sole->uid : 0;
  g_autoptr (ApsisNode) asset = NULL;

  apsis_document_begin (get_document (self), _ ("Add Picture"));
  asset = take_in (self, path);
  if (uid != 0 && asset != NULL && apsis_node_has_role (asset, "image"))
    apsis_document_set (get_document (self), uid, "image", g_variant_new_string (apsis_node_name (asset)));
  apsis_document_commit (get_document (self));
}

gboolean
apsis_editor_ask_for_picture (ApsisEditor *self, GtkWidget *owner)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self);
  const ApsisFileRequest request = { .title = _ ("Choose a Picture"),
                                     .action = GTK_FILE_CHOOSER_ACTION_OPEN,
                                     .filter = _ ("Pictures"),
                                     .extensions = "png bmp gif jpg jpeg" };

  if (sole == NULL || !apsis_widget_is (sole->node, APSIS_WIDGET_PICTURE) || apsis_node_is_set (sole->node, "image"))
    return FALSE;
  apsis_choose_file (owner, &request, on_picture_chosen, g_object_ref (self), g_object_unref);
  return TRUE;
}
