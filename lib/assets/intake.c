/* Bringing font and picture files into a project. */
#include "assets/intake.h"

#include "assets/asset-cache.h"
#include "assets/font-source.h"
#include "assets/image-source.h"
#include "assets/kinds.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "project/carry.h"
#include "project/tree.h"

#define MAX_NAME 24

static ApsisNode *
new_named (const ApsisKind *kind, const ApsisNode *project, const char *wanted)
{
  ApsisNode *node = apsis_node_new (kind);
  g_autofree char *valid = g_utf8_make_valid (wanted, -1);
  g_autofree char *plain = apsis_text_identifier (valid);
  g_autofree char *cut = g_strndup (g_str_is_ascii (valid) ? plain : kind->name, MAX_NAME);
  g_autofree char *name = apsis_tree_unique_name (project, kind->role, cut);

  apsis_node_set_text (&node, "name", name);
  return node;
}

static void
choose_font_size (ApsisNode **font, const ApsisTarget *target)
{
  if (apsis_target_can (target, APSIS_CAN_COLOUR))
    apsis_node_set_int (font, "size", 20);
}

ApsisNode *
apsis_font_for_family (const ApsisNode *project, const ApsisTarget *target, const char *family)
{
  ApsisNode *font = new_named (&apsis_font_kind, project, family != NULL ? family : "font");

  apsis_node_set_text (&font, "family", family != NULL ? family : "");
  choose_font_size (&font, target);
  return font;
}

ApsisNode *
apsis_image_new_blank (const ApsisNode *project)
{
  ApsisNode *image = new_named (&apsis_image_kind, project, "drawing");

  apsis_node_set_int (&image, "width", 16);
  apsis_node_set_int (&image, "height", 16);
  return image;
}

/* Reads the file as what @kind says. @size gets that of a picture, and stays empty for a font that has any size. */
static gboolean
try_file (const ApsisKind *kind, const char *path, ApsisRect *size, GError **error)
{
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) font = apsis_node_new (&apsis_font_kind);
  const ApsisImageSource *source;
  const ApsisPicture *first;

  if (!g_utf8_validate (path, -1, NULL))
    return apsis_fail (error, G_IO_ERROR_INVALID_FILENAME, _ ("The file’s name is not in UTF-8. Rename it."));
  apsis_node_set_text (&font, "file", path);
  if (kind == &apsis_font_kind)
    {
      const ApsisFontSource *glyphs = apsis_assets_get_font_source (assets, font, error);

      if (glyphs != NULL && !apsis_font_source_scales (glyphs))
        *size = apsis_rect (0, 0, 1, 1);
      return glyphs != NULL;
    }
  if ((source = apsis_assets_get_image_source (assets, path, 0, 0, error)) == NULL)
    return FALSE;
  first = source->pictures->pdata[0];
  *size = apsis_rect (0, 0, first->width, first->height);
  return TRUE;
}

static gboolean
take_file (ApsisNode **node, const char *folder, const char *path, GError **error)
{
  g_autoptr (GFile) parent = folder != NULL ? g_file_new_for_path (folder) : NULL;
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *name = parent != NULL ? g_file_get_relative_path (parent, file) : g_file_get_path (file);

  if (name == NULL && (name = apsis_project_take_file (path, folder, error)) == NULL)
    return FALSE;
  apsis_node_set_text (node, "file", name);
  return TRUE;
}

/* 1 for a font's name, -1 for a picture's, and 0 for one that tells nothing. */
static int
judge_name (const char *path)
{
  static const char *const fonts[] = { "ttf", "otf", "ttc",  "otc",   "otb", "bdf",  "pcf", "gz",  "fon",
                                       "fnt", "pfb", "woff", "woff2", "mgf", "ebin", "psf", "psfu" };
  static const char *const pictures[] = { "png",  "bmp", "gif", "jpg", "jpeg", "svg", "webp", "tif",
                                          "tiff", "ico", "pbm", "pgm", "ppm",  "pnm", "xbm" };

  for (guint i = 0; i < G_N_ELEMENTS (fonts); i++)
    if (apsis_file_has_extension (path, fonts[i]))
      return 1;
  for (guint i = 0; i < G_N_ELEMENTS (pictures); i++)
    if (apsis_file_has_extension (path, pictures[i]))
      return -1;
  return 0;
}

/* The contents decide; the name only says what to try first, and so which complaint to give. */
static const ApsisKind *
recognise (const char *path, ApsisRect *size, GError **error)
{
  int hint = judge_name (path);
  const ApsisKind *first = hint > 0 ? &apsis_font_kind : &apsis_image_kind,
                  *second = hint > 0 ? &apsis_image_kind : &apsis_font_kind;
  g_autoptr (GError) cause = NULL;

  if (try_file (first, path, size, &cause))
    return first;
  if (try_file (second, path, size, NULL))
    return second;
  if (hint == 0 && cause->code == G_IO_ERROR_INVALID_DATA)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("“%s” is neither a font nor a picture that Apsis can read, or it is cut short."), path);
  g_propagate_error (error, g_steal_pointer (&cause));
  return NULL;
}

static void
fit_to_display (ApsisNode **image, ApsisRect size, const ApsisTarget *target)
{
  ApsisRect screen = apsis_target_bounds (target);

  if (apsis_rect_covers (screen, size))
    return;
  if ((gint64) size.width * screen.height > (gint64) size.height * screen.width)
    apsis_node_set_int (image, "width", screen.width);
  else
    apsis_node_set_int (image, "height", screen.height);
}

ApsisNode *
apsis_asset_import (const ApsisNode *project, const char *folder, const ApsisTarget *target, const char *path,
                    GError **error)
{
  ApsisRect size = { 0 };
  const ApsisKind *kind = recognise (path, &size, error);
  g_autofree char *stem = apsis_file_stem (path);
  g_autoptr (ApsisNode) asset = kind != NULL ? new_named (kind, project, stem) : NULL;

  if (asset == NULL || !take_file (&asset, folder, path, error))
    return NULL;
  if (kind == &apsis_image_kind)
    fit_to_display (&asset, size, target);
  else if (apsis_rect_is_empty (size))
    choose_font_size (&asset, target);
  return g_steal_pointer (&asset);
}

gboolean
apsis_asset_replace_file (ApsisNode **asset, const char *folder, const char *path, GError **error)
{
  ApsisRect size = { 0 };

  if (!try_file (apsis_node_kind (*asset), path, &size, error) || !take_file (asset, folder, path, error))
    return FALSE;
  if (apsis_node_has (*asset, "face"))
    {
      apsis_node_set (asset, "face", NULL);
      apsis_node_set (asset, "family", NULL);
      apsis_node_set (asset, "style", NULL);
    }
  else if (apsis_rect_is_empty (apsis_image_get_crop (*asset, size.width, size.height)))
    apsis_node_set (asset, "crop", NULL);
  return TRUE;
}

gboolean
apsis_image_add_frame (ApsisNode **image, const char *folder, const char *path, GError **error)
{
  const ApsisProperty *frames = apsis_kind_find (&apsis_image_kind, "frames");
  g_autoptr (ApsisNode) frame = apsis_node_new (frames->family->kinds[0]);
  ApsisRect size;

  if (apsis_node_count (*image, "frames") >= frames->maximum)
    return apsis_fail (error, G_IO_ERROR_NO_SPACE, _ ("An animation can have at most 255 frames."));
  if (!try_file (&apsis_image_kind, path, &size, error) || !take_file (&frame, folder, path, error))
    return FALSE;
  apsis_node_insert (image, "frames", -1, frame);
  return TRUE;
}
