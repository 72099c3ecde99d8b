/* The colours, the font and the frame of a widget that draws with pens. */
#include "compiler/widgets/menus/pens.h"

#include "compiler/paint/measures.h"

/* How much of the text's colour these have, of 255; the rest is the background's, or for a heading the highlight's. */
#define HEADING 96
#define DIM 110
#define DIM_CURSOR 45
#define FAINT 30

static ApsisColour
mix (ApsisColour paper, ApsisColour ink, int share)
{
  return APSIS_OFF | apsis_rgb_mix (paper & 0xFFFFFF, ink & 0xFFFFFF, share);
}

static void
choose_mono (ApsisPens *pens, const ApsisPiece *piece)
{
  gboolean lit = apsis_colour_is_lit (apsis_colour (piece->node, "background"))
                 || !apsis_colour_is_lit (apsis_colour (piece->node, "colour"));

  for (ApsisPen pen = 0; pen < APSIS_N_PENS; pen++)
    {
      gboolean inverse = lit != (pen % 2 == 1 && !piece->disabled);

      pens->inks[pen] = inverse ? APSIS_OFF : APSIS_ON;
      pens->papers[pen] = inverse ? APSIS_ON : APSIS_OFF;
    }
  pens->faint = pens->inks[APSIS_PEN_PLAIN];
}

static void
choose_colours (ApsisPens *pens, const ApsisBuild *build)
{
  const ApsisNode *node = build->piece->node;
  ApsisColour paper = apsis_colour (node, "background"), ink = apsis_colour (node, "colour");
  ApsisColour accent = apsis_colour (node, "on-colour"), on_accent = apsis_colour (node, "on-text-colour");

  if (!apsis_colour_shows (build, on_accent))
    on_accent = apsis_colour_against (build, accent);
  for (ApsisPen pen = 0; pen < APSIS_N_PENS; pen++)
    {
      gboolean dim = build->piece->disabled || pen == APSIS_PEN_DIM || pen == APSIS_PEN_DIM_CURSOR;

      pens->inks[pen] = dim ? mix (paper, ink, DIM + pen % 2 * DIM_CURSOR / 2) : pen % 2 == 1 ? on_accent : ink;
      pens->papers[pen] = pen % 2 == 0 ? paper : dim ? mix (paper, ink, DIM_CURSOR) : accent;
    }
  if (!build->piece->disabled)
    pens->inks[APSIS_PEN_HEADING] = mix (accent, ink, HEADING);
  pens->faint = mix (paper, ink, FAINT);
}

gboolean
apsis_pens_init (ApsisPens *pens, ApsisBuild *build, const char *text)
{
  ApsisTextFont *font = apsis_widget_font (build);

  /* It depends on the project's variables. */
  build->piece->reusable = FALSE;
  build->piece->live = TRUE;
  if (build->in_colour)
    choose_colours (pens, build);
  else
    choose_mono (pens, build->piece);
  if (!apsis_font_takes_values (build, font))
    return FALSE;
  apsis_text_check (build, &(ApsisTextBlock){ .font = font, .text = text, .box = { 0, 0, G_MAXINT16, G_MAXINT16 } });
  apsis_bit_set (build->piece->fonts, font->id);
  pens->font_id = pens->inverse_id = font->id;
  pens->points = font->points;
  pens->font_height = font->height;
  pens->measures = apsis_measures_ref (apsis_font_measures (build, font, text));
  if (!build->in_colour && pens->papers[APSIS_PEN_PLAIN] == APSIS_ON)
    pens->inverse_id = apsis_build_inverse_font (build, font);
  return TRUE;
}

void
apsis_pens_keep_highlights (ApsisPens *pens, ApsisBuild *build, guint count)
{
  int radius = MIN (apsis_node_int (build->piece->node, "radius") * 2 / 3, pens->font_height / 2);

  if (!build->in_colour && !build->piece->disabled)
    pens->inverse_id = apsis_build_inverse_font (build, apsis_widget_font (build));
  for (guint i = 0; build->in_colour && i < G_N_ELEMENTS (pens->pills); i++)
    pens->pills[i] =
        i >= count ? pens->pills[0]
                   : apsis_keep_pill (build, apsis_rect (0, 0, pens->height, pens->height), apsis_rect (0, 0, 0, 0),
                                      radius, pens->papers[i == 0 ? APSIS_PEN_CURSOR : APSIS_PEN_DIM_CURSOR],
                                      pens->papers[APSIS_PEN_PLAIN]);
}

void
apsis_pens_clear (ApsisPens *pens)
{
  g_clear_pointer (&pens->measures, apsis_measures_unref);
}

ApsisRect
apsis_measure_in_looks (ApsisBuild *build, const char *text)
{
  guint count = build->conditions != NULL ? build->conditions->whens->len : 0;
  ApsisRect size = { 0 };

  for (guint i = 0; i <= count; i++)
    {
      const ApsisNode *look = i < count ? build->conditions->whens->pdata[i] : build->piece->source;
      ApsisTextFont *font = NULL;

      if (i < count && !apsis_node_is_set (look, "font"))
        continue;
      font = apsis_build_font (build, apsis_node_child_named (build->project, "fonts", apsis_node_text (look, "font")));
      size.width = MAX (size.width, apsis_measures_width (apsis_font_measures (build, font, text), text));
      size.height = MAX (size.height, font->height);
    }
  return size;
}

/* The corners of what is inside must lie within the rounded ones. */
static int
frame_thickness (const ApsisBuild *build)
{
  ApsisRect box = build->piece->box;
  int border = apsis_node_int (build->piece->source, "border");
  int radius = MIN (apsis_node_int (build->piece->source, "radius"), MIN (box.width, box.height) / 2);

  return border + MAX (build->in_colour ? 3 : border > 0, (radius * 3 + 9) / 10);
}

ApsisRect
apsis_inside_frame (ApsisBuild *build)
{
  return apsis_rect_intersect (apsis_rect_inset (build->piece->box, frame_thickness (build)), build->screen);
}

typedef struct
{
  const ApsisPens *pens;
  const GArray *lines;
  int border, radius;
} Frame;

static void
paint_mono_frame (ApsisBuild *build, gconstpointer data)
{
  const Frame *frame = data;
  ApsisColour paper = frame->pens->papers[APSIS_PEN_PLAIN];

  apsis_paint_box (build, build->piece->box, paper == APSIS_ON ? frame->radius : 0, 0, paper);
  if (frame->border > 0)
    apsis_paint_box (build, build->piece->box, frame->radius, frame->border, APSIS_ON);
  for (guint i = 0; frame->lines != NULL && i < frame->lines->len; i++)
    apsis_paint_box (build, g_array_index (frame->lines, ApsisRect, i), 0, 0, frame->pens->faint);
}

static void
emit_rounded (ApsisBuild *build, ApsisRect box, int radius, ApsisColour colour, ApsisColour beneath)
{
  if (apsis_rect_is_empty (box))
    return;
  if (radius > 0)
    {
      int id = apsis_keep_pill (build, box, apsis_rect (0, 0, 0, 0), radius, colour, beneath);

      apsis_gtt_draw_nine_slice (apsis_out (build), id, APSIS_BOX (box));
      return;
    }
  build->dialect->artwork->use_colour (build, colour);
  build->dialect->artwork->fill (build, box, colour);
}

/* A 9-slice has smooth corners, and is far smaller than a picture of the whole box. */
static void
emit_colour_frame (ApsisBuild *build, const Frame *frame)
{
  ApsisRect box = build->piece->box;
  ApsisColour paper = frame->pens->papers[APSIS_PEN_PLAIN], beneath = apsis_colour_beneath (build, box);
  ApsisColour edge = apsis_colour (build->piece->node, "border-colour");

  edge = build->piece->disabled ? mix (paper, edge, DIM) : edge;
  if (frame->border > 0)
    emit_rounded (build, box, frame->radius, edge, beneath);
  emit_rounded (build, apsis_rect_inset (box, frame->border), frame->radius - frame->border, paper,
                frame->border > 0 ? edge : beneath);
  for (guint i = 0; frame->lines != NULL && i < frame->lines->len; i++)
    {
      if (i == 0)
        build->dialect->artwork->use_colour (build, frame->pens->faint);
      build->dialect->artwork->fill (build, g_array_index (frame->lines, ApsisRect, i), frame->pens->faint);
    }
}

void
apsis_pens_paint_frame (const ApsisPens *pens, ApsisBuild *build, const GArray *lines)
{
  Frame frame = { .pens = pens,
                  .lines = lines,
                  .border = MIN (apsis_node_int (build->piece->node, "border"), frame_thickness (build)),
                  .radius = MIN (apsis_node_int (build->piece->node, "radius"), frame_thickness (build) * 10 / 3) };
  ApsisRect shown = apsis_rect_intersect (build->piece->box, build->screen);

  if (apsis_rect_is_empty (shown))
    return;
  if (build->in_colour)
    emit_colour_frame (build, &frame);
  else if (frame.border == 0 && frame.radius == 0 && (lines == NULL || lines->len == 0))
    build->dialect->artwork->fill (build, shown, pens->papers[APSIS_PEN_PLAIN]);
  else
    apsis_paint (build, build->piece->box, APSIS_BAKE_AUTO, paint_mono_frame, &frame);
}

void
apsis_pens_keep_contrast (ApsisNode **widget, const ApsisNode *old)
{
  static const char *const looks[] = { "colour", "background", "border", "radius" };

  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    apsis_node_set (widget, looks[i], NULL);
}
