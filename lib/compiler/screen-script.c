/* A screen's own script. */
#include "compiler/screen-script.h"

#include "compiler/actions.h"
#include "compiler/dialect-table.h"
#include "compiler/problems.h"
#include "compiler/scene.h"

void
apsis_emit_popup_box (ApsisBuild *build)
{
  const ApsisArtworkOps *artwork = build->dialect->artwork;

  if (apsis_rect_is_empty (build->scene->result->box))
    return;
  if (artwork->use_colour != NULL)
    artwork->use_colour (build, APSIS_OFF | build->scene->background);
  artwork->fill (build, build->scene->result->box, APSIS_OFF | build->scene->background);
}

static void
emit_showing (ApsisBuild *build)
{
  guint id = build->scene->result->id;
  g_autoptr (GBytes) note = g_bytes_new ((guint8[]){ APSIS_RT_UNCLAIMED, id >> 8, id }, 3);

  if (apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_cmd_write_scratchpad (apsis_out (build), APSIS_NOTE_PLACE + APSIS_RT_NOTE_CLAIM, note);
  build->dialect->screens->announce (build, id);
}

/* From @start to the end of the output. */
static void
add_span (ApsisBuild *build, ApsisBundleScreen *result, gsize start, ApsisSpan span)
{
  span.offset = start;
  span.size = build->out->len - start;
  if (span.size > 0 || span.node == 0)
    g_array_append_val (result->spans, span);
}

static void
let_reply (ApsisBuild *build, const ApsisPiece *piece, gboolean heard)
{
  if (piece->replies && build->dialect->screens->let_reply != NULL)
    build->dialect->screens->let_reply (build, heard);
}

/* A value that would be partly hidden by @cover is left out, as a host leaves it out. */
static void
add_parts (ApsisBuild *build, ApsisBundleScreen *result, const ApsisScene *scene, ApsisMoment moment, ApsisRect cover)
{
  for (guint i = 0; i < scene->parts->len; i++)
    {
      const ApsisPiece *piece = apsis_part_piece (scene->parts->pdata[i], moment);
      const GByteArray *bytes;
      gsize start;

      if (piece == NULL)
        continue;
      let_reply (build, piece, TRUE);
      start = build->out->len;
      bytes = moment == APSIS_MOMENT_SAMPLE && piece->sample_bytes != NULL ? piece->sample_bytes : piece->bytes;
      g_byte_array_append (build->out, bytes->data,
                           piece->shows_value && apsis_rect_overlaps (piece->bounds, cover)
                               ? piece->loads->len + piece->setup->len
                               : bytes->len);
      add_span (build, result, start,
                (ApsisSpan){ .node = apsis_node_uid (piece->node), .bounds = piece->bounds, .live = piece->live });
      let_reply (build, piece, FALSE);
    }
}

static void
write_script (ApsisBuild *build, ApsisBundleScreen *result, ApsisMoment moment)
{
  ApsisScene *scene = build->scene,
             *under = apsis_scene_find (build, apsis_popup_shown_over (build->project, scene->node));
  ApsisScene lowest = under != NULL ? *under : *scene;
  g_autoptr (GByteArray) out = g_byte_array_new ();
  gsize start;

  for (guint i = 0; i < sizeof lowest.fonts; i++)
    lowest.fonts[i] |= scene->fonts[i];
  build->out = out;
  build->scene = &lowest;
  build->dialect->screens->reset (build);
  build->dialect->screens->reset_controls (build);
  build->dialect->screens->clear (build);
  build->scene = scene;
  add_span (build, result, 0, (ApsisSpan){ .bounds = build->screen });
  if (under != NULL)
    {
      add_parts (build, result, under, moment, result->box);
      start = out->len;
      apsis_emit_popup_box (build);
      add_span (build, result, start, (ApsisSpan){ .node = result->node, .bounds = result->box });
      result->background = under->result->background;
    }
  add_parts (build, result, scene, moment, apsis_rect (0, 0, 0, 0));
  start = out->len;
  emit_showing (build);
  result->drawn_size = out->len;
  result->shown_size = result->popup ? out->len : apsis_emit_actions (build, scene->node, "on-enter");
  add_span (build, result, start,
            (ApsisSpan){ .bounds = build->screen, .live = apsis_node_is_set (scene->node, "on-enter") });
  result->script = apsis_bytes_take (out);
  build->out = NULL;
}

static gboolean
has_samples (const ApsisScene *scene)
{
  for (guint i = 0; scene != NULL && i < scene->parts->len; i++)
    {
      const ApsisPiece *piece = apsis_part_piece (scene->parts->pdata[i], APSIS_MOMENT_SAMPLE);

      if (piece != apsis_part_piece (scene->parts->pdata[i], APSIS_MOMENT_START)
          || (piece != NULL && piece->sample_bytes != NULL))
        return TRUE;
    }
  return FALSE;
}

void
apsis_write_screen_script (ApsisBuild *build)
{
  ApsisScene *scene = build->scene;

  build->node = scene->node;
  write_script (build, scene->result, APSIS_MOMENT_START);
  if (has_samples (scene)
      || has_samples (apsis_scene_find (build, apsis_popup_shown_over (build->project, scene->node))))
    write_script (build, apsis_bundle_screen_add_sampled (scene->result), APSIS_MOMENT_SAMPLE);
}
