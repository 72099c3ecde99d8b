/* The fonts, pictures and scripts that a GTT Designer project names. Only files below its own folder are read. */
#include "import/designer-assets.h"

#include "assets/assets.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "compiler/compiler.h"
#include "formats/storage-folder.h"
#include "graphics/adjust.h"
#include "graphics/face.h"
#include "import/designer.h"
#include "project/json.h"
#include "protocol/script/assembler.h"

#include <math.h>

#define MAX_SIDE 4096

/* A file that has been looked for. */
typedef struct
{
  int width, height; /* of a picture */
  char path[];       /* among the import's files; empty if it cannot be used */
} Source;

/* A path starts from Assets. One from another computer is cut to what follows that. */
static GBytes *
read_file (ApsisDesigner *self, const char *typed, gsize limit, char **name, GError **error)
{
  g_autofree char *lower = g_strdelimit (g_ascii_strdown (typed, -1), "\\", '/');
  const char *assets = g_strrstr (lower, "assets/");
  const char *tails[] = { typed, assets != NULL ? typed + (assets - lower) + strlen ("assets/") : typed };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (tails); i++)
    {
      g_autofree char *clean = apsis_storage_clean_path (tails[i / 2]);
      g_autofree char *inside = clean != NULL ? g_strconcat (i % 2 == 0 ? "Assets/" : "", clean, NULL) : NULL;
      g_autofree char *path = inside != NULL ? apsis_storage_locate (self->folder, inside, NULL) : NULL;

      if (path == NULL || !g_file_test (path, G_FILE_TEST_IS_REGULAR))
        continue;
      *name = g_strconcat ("assets/", clean, NULL);
      return apsis_file_read (path, limit, error);
    }
  return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("It is not in the project’s Assets folder."));
}

static gboolean
check_file (GBytes *file, gboolean is_font, ApsisRect *size, GError **error)
{
  g_autoptr (ApsisFace) face = is_font ? apsis_face_new (file, 0, error) : NULL;
  g_autoptr (ApsisPicture) picture = !is_font ? apsis_picture_decode (file, error) : NULL;

  if (picture != NULL)
    *size = apsis_rect (0, 0, picture->width, picture->height);
  return face != NULL || picture != NULL;
}

/* NULL, after a note the first time, for one that cannot be used. */
static const Source *
find_source (ApsisDesigner *self, const char *typed, gboolean is_font)
{
  ApsisStorage *files = self->importer->result->files;
  g_autofree char *key = g_strconcat (is_font ? "font " : "picture ", typed, NULL);
  Source *source = g_hash_table_lookup (self->sources, key);

  if (source == NULL)
    {
      gsize room = APSIS_MAX_CARD_BYTES - MIN (apsis_storage_size (files), APSIS_MAX_CARD_BYTES);
      g_autoptr (GError) error = NULL;
      g_autofree char *name = NULL;
      g_autoptr (GBytes) file = read_file (self, typed, MIN (room, APSIS_MAX_FILE_BYTES), &name, &error);
      ApsisRect size = { 0 };
      const char *path =
          file != NULL && check_file (file, is_font, &size, &error) && apsis_storage_put (files, name, file) ? name
                                                                                                             : "";

      if (*path == '\0')
        apsis_designer_note (self, _ ("“%s” is left out: %s"), typed,
                             error != NULL ? error->message : _ ("Its path is too long."));
      source = g_malloc (sizeof (Source) + strlen (path) + 1);
      source->width = size.width;
      source->height = size.height;
      memcpy (source->path, path, strlen (path) + 1);
      g_hash_table_insert (self->sources, g_steal_pointer (&key), source);
    }
  return source->path[0] != '\0' ? source : NULL;
}

/* Names @node after @path and adds it to the project, unless the same is there. Consumes it. */
static const char *
add_asset (ApsisDesigner *self, const char *list, const char *path, ApsisNode *node)
{
  g_autoptr (ApsisNode) owned = node;
  g_autofree char *stem = apsis_file_stem (path);
  g_autofree char *wanted = apsis_text_identifier (stem);
  g_autofree char *key = apsis_node_print (apsis_kind_find (apsis_node_kind (*self->project), list)->family, node);
  gpointer name;

  if (g_hash_table_lookup_extended (self->assets, key, NULL, &name))
    return name;
  name = apsis_text_claim (self->asset_names, wanted);
  apsis_node_set_text (&owned, "name", name);
  if (!apsis_import_append (self->importer, self->project, list, g_steal_pointer (&owned)))
    g_clear_pointer (&name, g_free);
  g_hash_table_insert (self->assets, g_steal_pointer (&key), name);
  return name;
}

/* Without its file a font keeps its size, in the built-in face. */
const char *
apsis_designer_font (ApsisDesigner *self, const char *path, double points)
{
  const Source *source = path != NULL && *path != '\0' ? find_source (self, path, TRUE) : NULL;
  g_autofree char *stem = apsis_file_stem (source != NULL ? source->path : "sans");
  g_autofree char *name = NULL;
  ApsisNode *font = apsis_node_new (&apsis_font_kind);

  points = CLAMP (points, 1, 255);
  name = g_strdup_printf ("%s_%.0fpt.font", stem, points);
  apsis_import_set_text (&font, "file", source != NULL ? source->path : NULL);
  apsis_import_set_number (&font, "size", points * self->target.model->dpi / 72);
  return add_asset (self, "fonts", name, font);
}

/* Stores a picture that was made here, named after its contents. */
static ApsisNode *
store_picture (ApsisDesigner *self, const char *stem, const ApsisPicture *picture)
{
  g_autoptr (GBytes) file = apsis_picture_encode_png (picture);
  g_autofree char *sum = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, file);
  g_autofree char *path = g_strdup_printf ("assets/Images/%s-%.8s.png", stem, sum);
  ApsisNode *node = apsis_node_new (&apsis_image_kind);

  apsis_storage_put (self->importer->result->files, path, file);
  apsis_node_set_text (&node, "file", path);
  return node;
}

/* Without this bound, a small file could ask for hours of drawing. */
static gboolean
may_draw (ApsisDesigner *self, ApsisRect box)
{
  self->drawn += (gint64) box.width * box.height + 10000;
  if (self->drawn > APSIS_MAX_PICTURE_PIXELS)
    apsis_designer_note (self, _ ("Its picture is left out, because the project has too many that must be drawn."));
  return self->drawn <= APSIS_MAX_PICTURE_PIXELS;
}

static ApsisNode *
fade (ApsisDesigner *self, const Source *source, ApsisRect crop, ApsisRect place, double opacity)
{
  g_autoptr (ApsisPicture) whole =
      apsis_picture_decode (apsis_storage_get (self->importer->result->files, source->path), NULL);
  g_autoptr (ApsisPicture) picture = apsis_picture_scale (whole, crop, place.width, place.height, APSIS_SCALING_SMOOTH);

  for (gsize i = 0; i < (gsize) place.width * place.height; i++)
    picture->rgba[4 * i + 3] = (guint8) lround (picture->rgba[4 * i + 3] * MAX (opacity, 0));
  return store_picture (self, "faded", picture);
}

static gboolean
asks_for (const ApsisDesignerPicture *wanted, const char *suffix, const char *value)
{
  g_autofree char *name = g_strconcat (wanted->prefix, suffix, NULL);

  return apsis_xml_says (wanted->element, name, value);
}

/* Along one axis: the part of a picture of @size that shows at @scale, and where it lies in its @room. */
static void
fit (int size, double scale, double alignment, int *start, int *room, int *crop_start, int *crop_size)
{
  int length = (int) CLAMP (lround (size * scale), 1, MIN (*room, MAX_SIDE));

  *crop_size = size * scale > length + 0.5 ? (int) CLAMP (lround (length / scale), 1, size) : size;
  *crop_start = (int) ((size - *crop_size) * alignment);
  *start += (int) ((*room - length) * alignment);
  *room = length;
}

static ApsisRect
place_picture (const ApsisDesignerPicture *wanted, const Source *source, ApsisRect *box)
{
  double across = (double) box->width / source->width, down = (double) box->height / source->height;
  ApsisRect crop;

  if (!asks_for (wanted, "Stretch", "Fill"))
    across = down = asks_for (wanted, "Stretch", "None")            ? 1
                    : asks_for (wanted, "Stretch", "UniformToFill") ? MAX (across, down)
                                                                    : MIN (across, down);
  fit (source->width, across,
       asks_for (wanted, "HorizontalAlignment", "Left")    ? 0
       : asks_for (wanted, "HorizontalAlignment", "Right") ? 1
                                                           : 0.5,
       &box->x, &box->width, &crop.x, &crop.width);
  fit (source->height, down,
       asks_for (wanted, "VerticalAlignment", "Top")      ? 0
       : asks_for (wanted, "VerticalAlignment", "Bottom") ? 1
                                                          : 0.5,
       &box->y, &box->height, &crop.y, &crop.height);
  return crop;
}

const char *
apsis_designer_picture (ApsisDesigner *self, const ApsisDesignerPicture *wanted, ApsisRect *box)
{
  const Source *source = wanted->path != NULL && *wanted->path != '\0' ? find_source (self, wanted->path, FALSE) : NULL;
  g_autoptr (GVariant) cut = NULL;
  ApsisRect crop;
  ApsisNode *node;

  if (source == NULL)
    return NULL;
  crop = place_picture (wanted, source, box);
  if (wanted->opacity < 1)
    return may_draw (self, apsis_rect (0, 0, MAX (source->width, box->width), MAX (source->height, box->height)))
               ? add_asset (self, "images", source->path, fade (self, source, crop, *box, wanted->opacity))
               : NULL;
  node = apsis_node_new (&apsis_image_kind);
  apsis_import_set_text (&node, "file", source->path);
  apsis_node_set_int (&node, "width", box->width);
  apsis_node_set_int (&node, "height", box->height);
  if (crop.width < source->width || crop.height < source->height)
    cut =
        apsis_property_check (apsis_kind_find (&apsis_image_kind, "crop"),
                              g_variant_new_parsed ("[%i, %i, %i, %i]", crop.x, crop.y, crop.width, crop.height), NULL);
  apsis_node_set (&node, "crop", cut);
  return add_asset (self, "images", source->path, node);
}

const char *
apsis_designer_triangle (ApsisDesigner *self, ApsisRect box, ApsisToward toward, guint32 colour)
{
  g_autoptr (ApsisPicture) picture = NULL;
  int length, breadth;

  box = apsis_rect (0, 0, MIN (box.width, MAX_SIDE), MIN (box.height, MAX_SIDE));
  if (!may_draw (self, box))
    return NULL;
  picture = apsis_picture_new (box.width, box.height);
  length = apsis_rect_length (box, toward);
  breadth = box.width + box.height - length;
  for (int y = 0; y < box.height; y++)
    for (int x = 0; x < box.width; x++)
      {
        int along = ((int[]){ x, box.height - 1 - y, box.width - 1 - x, y })[toward], aside = toward % 2 == 0 ? y : x;
        /* How far the middle of the pixel lies inside the nearer slanting edge. */
        double slope = breadth / 2.0 / length,
               inside = ((length - along - 0.5) * slope - fabs (aside + 0.5 - breadth / 2.0)) / hypot (1, slope);

        apsis_picture_put (apsis_picture_at (picture, x, y), colour,
                           (guint8) (CLAMP (inside + 0.5, 0, 1) * (colour >> 24)));
      }
  return add_asset (self, "images", "triangle", store_picture (self, "triangle", picture));
}

const char *
apsis_designer_add_script (ApsisDesigner *self, const char *name, const char *source)
{
  ApsisNode *node = apsis_node_new (&apsis_script_kind);

  apsis_import_set_text (&node, "source", source);
  return add_asset (self, "scripts", name, node);
}

static char *
replace (const char *text, const char *pattern, const char *replacement)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE, 0, NULL);
  char *changed = g_regex_replace (regex, text, -1, 0, replacement, 0, NULL);

  return changed != NULL ? changed : g_strdup (text);
}

static const char *
convert_script (ApsisDesigner *self, const char *path, const char *name, const char *text)
{
  /* Designer takes a bare number for the text of an echo, where Apsis would take it for a byte. */
  g_autofree char *source = replace (text, "\\bEcho\\( *(\\d+) *\\)", "Echo(\"\\1\")");
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = apsis_script_assemble (apsis_command_set (&self->target), source, NULL, &error);
  g_autofree char *comment = bytes == NULL ? replace (text, "^", "// ") : NULL;

  if (bytes == NULL)
    apsis_designer_note (self, _ ("The script “%s” is now a comment: %s"), path, error->message);
  else if (strstr (source, "GTT25") != NULL || strchr (source, '\\') != NULL)
    apsis_designer_note (
        self, _ ("Check the script “%s”: the objects and card files that Designer made are not there any more."), path);
  return apsis_designer_add_script (self, name, bytes != NULL ? source : comment);
}

const char *
apsis_designer_script (ApsisDesigner *self, const char *path)
{
  g_autofree char *key = g_strconcat ("script ", path, NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *name = NULL;
  g_autoptr (GBytes) file = NULL;
  g_autofree char *text = NULL;
  gpointer known;

  if (path == NULL || *path == '\0')
    return NULL;
  if (g_hash_table_lookup_extended (self->assets, key, NULL, &known))
    return known;
  file = read_file (self, path, APSIS_MAX_TEXT_BYTES, &name, &error);
  text = file != NULL ? apsis_text_decode (file, &error) : NULL;
  if (text == NULL)
    apsis_designer_note (self, _ ("“%s” is left out: %s"), path, error->message);
  known = text != NULL ? g_strdup (convert_script (self, path, name, text)) : NULL;
  g_hash_table_insert (self->assets, g_steal_pointer (&key), known);
  return known;
}
