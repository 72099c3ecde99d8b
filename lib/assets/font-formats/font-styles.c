/* Finding a named style in a font file, and making a plain font of a variable one. */
#include "assets/font-formats/font-styles.h"

#include "base/error.h"
#include "base/i18n.h"

#include <hb-ot.h>
#include <hb-subset.h>

#include FT_MULTIPLE_MASTERS_H

#define MAX_STYLES 512

/* "SemiBold" is "Semi Bold", and a plain face goes by several names. */
static char *
fold (const char *style)
{
  static const char *const plain[] = { "normal", "book", "roman", NULL };
  g_autofree char *lower = g_ascii_strdown (style, -1);
  g_auto (GStrv) words = g_strsplit_set (lower, " -_", -1);

  return g_strv_contains (plain, lower) ? g_strdup ("regular") : g_strjoinv ("", words);
}

gboolean
apsis_font_find_style (GBytes *file, int face, const char *style, int *index, GError **error)
{
  g_autoptr (GPtrArray) known = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autofree char *wanted = fold (style);
  g_autofree char *list = NULL;
  int next = MAX (face, 0), faces = next + 1;

  for (guint tried = 0; (next & 0xFFFF) < faces && tried < MAX_STYLES; tried++)
    {
      g_autoptr (ApsisFace) open = apsis_face_new (file, next, error);
      g_autofree char *name = NULL;
      g_autofree char *folded = NULL;

      if (open == NULL)
        return FALSE;
      name = g_utf8_make_valid (open->face->style_name != NULL ? open->face->style_name : "Regular", -1);
      folded = fold (name);
      *index = next;
      if (g_str_equal (folded, wanted))
        return TRUE;
      if (!g_ptr_array_find_with_equal_func (known, name, g_str_equal, NULL))
        g_ptr_array_add (known, g_steal_pointer (&name));
      faces = face < 0 ? (int) open->face->num_faces : faces;
      next = next >> 16 < open->face->style_flags >> 16 ? next + 0x10000 : (next & 0xFFFF) + 1;
    }
  list = g_strjoinv (", ", (char **) known->pdata);
  return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("The font has no style “%s”. It has: %s."), style, list);
}

static gboolean
pin_axes (hb_subset_input_t *input, hb_face_t *face, FT_Face instance)
{
  guint count = hb_ot_var_get_axis_count (face);
  g_autofree hb_ot_var_axis_info_t *axes = g_new0 (hb_ot_var_axis_info_t, count + 1);
  g_autofree FT_Fixed *places = g_new0 (FT_Fixed, count + 1);
  gboolean pinned = FT_Get_Var_Design_Coordinates (instance, count, places) == 0;

  hb_ot_var_get_axis_infos (face, 0, &count, axes);
  for (guint i = 0; pinned && i < count; i++)
    pinned = hb_subset_input_pin_axis_location (input, face, axes[i].tag, (float) places[i] / 65536);
  return pinned;
}

GBytes *
apsis_font_fix_instance (GBytes *font, FT_Face instance)
{
  hb_blob_t *blob =
      hb_blob_create (g_bytes_get_data (font, NULL), g_bytes_get_size (font), HB_MEMORY_MODE_READONLY, NULL, NULL);
  hb_face_t *face = hb_face_create (blob, 0), *fixed;
  hb_subset_input_t *input = hb_subset_input_create_or_fail ();
  hb_blob_t *result, *outlines;
  const char *data;
  GBytes *bytes;
  guint size;

  hb_face_collect_unicodes (face, hb_subset_input_unicode_set (input));
  hb_set_add_range (hb_subset_input_set (input, HB_SUBSET_SETS_NAME_ID), 0, G_MAXUINT8);
  /* HarfBuzz 6 fixes TrueType outlines only. */
  outlines = hb_face_reference_table (face, HB_TAG ('g', 'l', 'y', 'f'));
  fixed =
      hb_blob_get_length (outlines) > 0 && pin_axes (input, face, instance) ? hb_subset_or_fail (face, input) : NULL;
  result = fixed != NULL ? hb_face_reference_blob (fixed) : hb_blob_get_empty ();
  data = hb_blob_get_data (result, &size);
  bytes = size > 0 ? g_bytes_new (data, size) : NULL;
  hb_blob_destroy (result);
  hb_blob_destroy (outlines);
  hb_face_destroy (fixed);
  hb_subset_input_destroy (input);
  hb_face_destroy (face);
  hb_blob_destroy (blob);
  return bytes;
}
