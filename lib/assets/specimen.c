/* Samples and summaries of fonts and pictures. */
#include "assets/specimen.h"

#include "assets/touch-ups.h"

#include "assets/asset-files.h"
#include "assets/cache.h"
#include "assets/coded-font.h"
#include "assets/font-file.h"
#include "assets/image-asset.h"
#include "base/i18n.h"
#include "base/text.h"
#include "graphics/typeface.h"

#include <math.h>

#define MAX_SIDE 2048

/* Writes in either sort of font. */
typedef struct
{
  ApsisCodedFont *coded;
  ApsisTypeface *face;
  ApsisTextStyle style;
  ApsisLineMetrics metrics;
} Pen;

static void
pen_clear (Pen *pen)
{
  apsis_coded_font_unref (pen->coded);
  g_clear_pointer (&pen->face, apsis_typeface_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Pen, pen_clear)

gboolean
apsis_font_stays_outline (ApsisAssets *assets, const ApsisNode *font, const ApsisTarget *target)
{
  g_autoptr (ApsisFontFile) file =
      apsis_target_can (target, APSIS_CAN_CARD) ? apsis_assets_get_font_file (assets, font, NULL, NULL) : NULL;

  return file != NULL && file->bytes != NULL;
}

static gboolean
pen_init (Pen *pen, ApsisAssets *assets, const ApsisNode *font, const ApsisTarget *target, const char *used,
          GError **error)
{
  g_autoptr (ApsisFontFile) file = NULL;

  if (!apsis_font_stays_outline (assets, font, target))
    {
      pen->coded = apsis_assets_get_font (assets, font, used, error);
      pen->metrics.line_height = pen->coded != NULL ? pen->coded->font->height + 1 : 0;
      return pen->coded != NULL;
    }
  file = apsis_assets_get_font_file (assets, font, used != NULL ? used : "", error);
  if (file == NULL || (pen->face = apsis_typeface_new (file->bytes, error)) == NULL)
    return FALSE;
  pen->style.size = apsis_points_to_pixels (
      CLAMP (round (apsis_node_int (font, "size") * 72 / target->model->dpi), 1, 255), target->model->dpi);
  pen->metrics = apsis_typeface_metrics (pen->face, &pen->style);
  return TRUE;
}

/* Gives the width; with no @surface it only measures. */
static int
pen_write (const Pen *pen, ApsisSurface *surface, int x, int y, const char *text, GString *missing)
{
  ApsisPixel ink = surface != NULL && surface->format == APSIS_FORMAT_MONO ? 1 : 0xFFFF;
  g_autofree char *codes = pen->coded != NULL ? apsis_coded_font_translate (pen->coded, text, missing) : NULL;

  if (codes != NULL)
    {
      if (surface != NULL)
        apsis_font_draw (pen->coded->font, surface, x, y, codes, 0, ink);
      return apsis_font_measure (pen->coded->font, (const guint8 *) codes, strlen (codes));
    }
  for (const char *at = text; missing != NULL && *at != '\0'; at = g_utf8_next_char (at))
    if (!apsis_typeface_has_glyph (pen->face, g_utf8_get_char (at)))
      apsis_text_add_once (missing, g_utf8_get_char (at));
  if (surface != NULL)
    apsis_typeface_draw (pen->face, &pen->style, surface, x, y + pen->metrics.ascent, text, -1, ink);
  return apsis_typeface_measure (pen->face, &pen->style, text, -1);
}

/* Gives what the words cover. */
static ApsisRect
set_words (const Pen *pen, ApsisSurface *surface, const char *text, int width, GString *missing)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  int space = pen_write (pen, NULL, 0, 0, " ", NULL), x = 0, y = 0, widest = 1;

  for (char **word = words; *word != NULL && x < MAX_SIDE && y < MAX_SIDE; word++)
    {
      int length = pen_write (pen, NULL, 0, 0, *word, missing);

      if (width > 0 && x > 0 && x + length > width)
        {
          x = 0;
          y += pen->metrics.line_height;
        }
      pen_write (pen, surface, x, y, *word, NULL);
      widest = MAX (widest, x + length);
      x += length + space;
    }
  return apsis_rect (0, 0, MIN (widest, MAX_SIDE), y + pen->metrics.line_height - (pen->coded != NULL));
}

static ApsisSurface *
draw_specimen (const Pen *pen, const ApsisTarget *target, const char *text, int width, GString *missing)
{
  ApsisRect size = set_words (pen, NULL, text, width, missing);
  ApsisSurface *surface = apsis_surface_new (apsis_target_format (target), size.width, size.height);

  set_words (pen, surface, text, width, NULL);
  return surface;
}

ApsisSurface *
apsis_font_specimen (ApsisAssets *assets, const ApsisNode *font, const ApsisTarget *target, const char *used,
                     const char *text, int width, GString *missing, GError **error)
{
  g_autofree char *all = g_strconcat (text, used, NULL);
  g_auto (Pen) pen = { 0 };

  return pen_init (&pen, assets, font, target, all, error) ? draw_specimen (&pen, target, text, width, missing) : NULL;
}

typedef struct
{
  ApsisAssetSummary public;
  ApsisCodedFont *coded; /* kept, since its address is in the key */
} Summary;

typedef struct
{
  const ApsisNode *asset;
  const ApsisTarget *target;
  const char *used;
  ApsisCodedFont *coded;
} Request;

static void
summary_free (gpointer data)
{
  Summary *summary = data;

  apsis_image_unref (summary->public.image);
  apsis_surface_unref (summary->public.sample);
  apsis_coded_font_unref (summary->coded);
  g_free (summary->public.description);
  g_free (summary->public.complaint);
  g_free (summary);
}

static gboolean
describe_font (ApsisAssetSummary *summary, ApsisAssets *assets, const Request *request, GError **error)
{
  g_autoptr (GString) sample = g_string_new (NULL);
  g_auto (Pen) pen = { 0 };
  guint count = 0;

  if (!pen_init (&pen, assets, request->asset, request->target, request->used, error))
    return FALSE;
  for (guint code = 1; pen.coded != NULL && code < 256; code++)
    if (pen.coded->characters[code] != 0 && ++count <= 3 && code != ' ')
      g_string_append_unichar (sample, pen.coded->characters[code]);
  if (pen.coded == NULL || apsis_coded_font_code (pen.coded, 'g') != 0)
    g_string_assign (sample, "Ag");
  else if (apsis_coded_font_code (pen.coded, '4') != 0)
    g_string_assign (sample, "42");
  summary->sample = draw_specimen (&pen, request->target, sample->str, 0, NULL);
  if (pen.coded == NULL)
    summary->description = g_strdup_printf (_ ("%d px high"), summary->sample->height);
  else
    summary->description = g_strdup_printf (apsis_ngettext ("%d px high, %u glyph", "%d px high, %u glyphs", count),
                                            summary->sample->height, count);
  return TRUE;
}

static gboolean
describe_image (ApsisAssetSummary *summary, ApsisAssets *assets, const Request *request, GError **error)
{
  ApsisImage *image = summary->image =
      apsis_assets_get_image (assets, request->asset, apsis_target_format (request->target), 0, 0, error);

  if (image == NULL)
    return FALSE;
  if (image->n_frames > 1)
    summary->description = g_strdup_printf (apsis_ngettext ("%d × %d, %u frame", "%d × %d, %u frames", image->n_frames),
                                            image->width, image->height, image->n_frames);
  else
    summary->description =
        g_strdup_printf (image->has_slices ? _ ("%d × %d, 9-slice") : _ ("%d × %d"), image->width, image->height);
  return TRUE;
}

static gpointer
make_summary (ApsisAssets *assets, gconstpointer data, gsize *cost, GError **error)
{
  const Request *request = data;
  Summary *summary = g_new0 (Summary, 1);
  g_autoptr (ApsisStorage) files = NULL;
  g_autoptr (GError) complaint = NULL;

  if (!(apsis_node_has_role (request->asset, "font") ? describe_font : describe_image) (&summary->public, assets,
                                                                                        request, error))
    {
      summary_free (summary);
      return NULL;
    }
  summary->coded = request->coded != NULL ? apsis_coded_font_ref (request->coded) : NULL;
  files = apsis_asset_make_files (assets, request->asset, request->target, request->used, 1, &complaint);
  summary->public.bytes = files != NULL ? apsis_storage_size (files) : 0;
  summary->public.complaint = complaint != NULL        ? g_strdup (complaint->message)
                              : request->coded != NULL ? apsis_font_check_touch_ups (request->asset)
                                                       : NULL;
  *cost = 4 * summary->public.bytes;
  return summary;
}

const ApsisAssetSummary *
apsis_asset_summarise (ApsisAssets *assets, const ApsisNode *asset, const ApsisTarget *target, const char *used,
                       GError **error)
{
  static const ApsisRecipe recipe = { .make = make_summary, .free = summary_free };
  gboolean has_glyphs = apsis_node_has_role (asset, "font") && !apsis_font_stays_outline (assets, asset, target);
  g_autoptr (ApsisCodedFont) coded = has_glyphs ? apsis_assets_get_font (assets, asset, used, error) : NULL;
  g_autofree char *key = g_strdup_printf ("summary %p %p %s %u %s", (void *) asset, (void *) coded, target->model->name,
                                          target->firmware, !has_glyphs && used != NULL ? used : "");

  if (has_glyphs && coded == NULL)
    return NULL;
  return apsis_assets_obtain (assets, &recipe, key, (const ApsisNode *[]){ asset, NULL },
                              &(Request){ .asset = asset, .target = target, .used = used, .coded = coded }, error);
}

static void
enlarge (ApsisNode **widget, const char *side, int least)
{
  if (apsis_node_int (*widget, side) > 0 && apsis_node_int (*widget, side) < least)
    apsis_node_set_clamped (widget, side, least);
}

void
apsis_font_make_room (ApsisAssets *assets, const ApsisNode *font, const ApsisTarget *target, ApsisNode **widget)
{
  g_auto (Pen) pen = { 0 };
  const char *text;
  ApsisRect size;
  gboolean wraps;

  if (!apsis_node_has (*widget, "text") || !apsis_node_has (*widget, "height"))
    return;
  text = apsis_node_text (*widget, "text");
  if (!pen_init (&pen, assets, font, target, text, NULL))
    return;
  wraps = apsis_node_has (*widget, "wrap") && apsis_node_bool (*widget, "wrap");
  size = set_words (&pen, NULL, text, wraps ? apsis_node_int (*widget, "width") : 0, NULL);
  enlarge (widget, "width", size.width);
  enlarge (widget, "height", size.height);
}
