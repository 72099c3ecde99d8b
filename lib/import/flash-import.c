/* The fonts and bitmaps of a filesystem image. They keep their ids, so that a host program goes on finding them. */
#include "import/flash-import.h"

#include "assets/kinds.h"
#include "base/files.h"
#include "compiler/compiler.h"
#include "formats/bitmap.h"
#include "formats/image.h"
#include "import/importer.h"

#define START_BITMAP "bitmap-1.bin"

/* An image does not name its display. The best clue is the start screen, which usually fills it. */
static ApsisTarget
guess_target (const ApsisStorage *files, gboolean is_16k)
{
  GBytes *file = apsis_storage_get (files, START_BITMAP);
  g_autoptr (ApsisSurface) start = file != NULL ? apsis_bitmap_decode (file, NULL) : NULL;
  ApsisTarget best = { 0 };
  int best_score = G_MININT;

  for (guint i = 0; i < apsis_models ()->len; i++)
    {
      const ApsisModel *model = apsis_models ()->pdata[i];
      ApsisTarget target = { .model = model };
      gboolean holds = start != NULL && start->width <= model->width && start->height <= model->height;
      int area = model->width * model->height;
      /* The smallest that holds it, or else the largest; of two alike, one that has no doubts against it. */
      int score = 2 * (holds ? G_MAXUINT16 * 16 - area : area) + (model->note == NULL);

      for (guint k = 0; k < model->firmwares->len && model->variant_of == NULL && model->dialect == APSIS_DIALECT_GLK;
           k++)
        {
          target.firmware = g_array_index (model->firmwares, ApsisFirmware, k);
          if (apsis_target_can (&target, APSIS_CAN_IMAGE_16K) == is_16k && (score > best_score || best.model == model))
            {
              best = target;
              best_score = score;
            }
        }
    }
  return best;
}

static void
add_file (ApsisImporter *importer, const char *name, GBytes *file)
{
  g_autoptr (GError) error = NULL;
  ApsisFileType type = APSIS_N_FILE_TYPES;
  guint id = 0;
  gboolean is_font = apsis_file_name_parse (name, &type, &id) && type == APSIS_FILE_FONT;
  g_autoptr (ApsisFont) font = is_font ? apsis_font_decode (file, &error) : NULL;
  g_autoptr (ApsisSurface) bitmap = type == APSIS_FILE_BITMAP ? apsis_bitmap_decode (file, &error) : NULL;
  g_autofree char *stem = g_strdup_printf ("%s_%u", is_font ? "font" : "bitmap", id);
  g_autofree char *path = g_strdup_printf ("assets/%s.%s", stem, is_font ? "bin" : "png");
  g_autoptr (GBytes) contents = NULL;
  ApsisNode *node;

  if (font == NULL && (bitmap == NULL || apsis_rect_is_empty (apsis_surface_bounds (bitmap))))
    {
      apsis_import_note (importer, _ ("“%s” is left out: %s"), name,
                         error != NULL ? error->message : _ ("It is not a font or a bitmap with pixels."));
      return;
    }
  contents = is_font ? g_bytes_ref (file) : apsis_surface_encode_png (bitmap);
  node = apsis_node_new (is_font ? &apsis_font_kind : &apsis_image_kind);
  apsis_node_set_text (&node, "name", stem);
  apsis_node_set_text (&node, "file", path);
  apsis_import_set_number (&node, "id", id);
  if (apsis_import_append (importer, &importer->result->project, is_font ? "fonts" : "images", node))
    apsis_storage_put (importer->result->files, path, contents);
}

static void
show_start_bitmap (ApsisNode **project)
{
  g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (*project, "screens", 0));
  g_autoptr (ApsisNode) widget = apsis_node_new (apsis_family_find (&apsis_widget_family, "image"));

  apsis_node_set_text (&widget, "image", "bitmap_1");
  apsis_node_insert (&screen, "widgets", -1, widget);
  apsis_node_set_child (project, "screens", 0, screen);
}

gboolean
apsis_import_flash (ApsisImporter *importer, GError **error)
{
  g_autoptr (GBytes) settings = NULL;
  g_autoptr (ApsisStorage) files = apsis_image_decode (importer->file, &settings, error);
  g_auto (GStrv) names = files != NULL ? apsis_storage_list (files) : NULL;
  ApsisTarget target;

  if (files == NULL)
    return FALSE;
  target =
      importer->target != NULL ? *importer->target : guess_target (files, !apsis_image_is_virtual (importer->file));
  if (importer->target == NULL)
    apsis_import_note (importer, _ ("The image does not name its display, so a %s was chosen."), target.model->name);
  apsis_import_begin (importer, &target);
  for (char **name = names; *name != NULL; name++)
    add_file (importer, *name, apsis_storage_get (files, *name));
  if (apsis_node_child_named (importer->result->project, "images", "bitmap_1") != NULL)
    show_start_bitmap (&importer->result->project);
  if (settings != NULL)
    apsis_import_note (importer, _ ("The unit’s settings are left out, because their layout is not known."));
  return TRUE;
}
