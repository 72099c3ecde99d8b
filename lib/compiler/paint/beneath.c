/* What a screen shows so far, from a scratch emulator. */
#include "compiler/paint/beneath.h"

#include "bundle/preview.h"
#include "compiler/dialect-table.h"
#include "compiler/problems.h"

/* @area, which holds @box, is what may be drawn on. */
static ApsisSurface *
play (ApsisBuild *build, const GByteArray *drawing, ApsisRect box, ApsisRect area)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  GByteArray *out = apsis_build_redirect (build, bytes);
  g_autofree char *unreadable = NULL;
  ApsisSurface *beneath;

  if (build->dialect->screens->hold != NULL)
    build->dialect->screens->hold (build);
  build->dialect->screens->clear (build);
  apsis_build_redirect (build, out);
  g_byte_array_append (bytes, drawing->data, drawing->len);

  apsis_emulator_share (build->scratch, build->bundle->files);
  apsis_surface_set_clip (apsis_emulator_get_canvas (build->scratch), area);
  apsis_emulator_feed (build->scratch, bytes->data, bytes->len);
  apsis_emulator_settle (build->scratch);
  beneath = apsis_surface_crop (apsis_emulator_get_canvas (build->scratch), box);
  unreadable = apsis_emulator_take_read_failure (build->scratch);
  if (unreadable != NULL)
    apsis_report_error (build, "asset", "%s", unreadable);
  apsis_preview_discard_replies (build->scratch);
  /* A user's script, which covers the screen, may leave the emulator in any state. */
  if (apsis_rect_covers (area, build->screen) && (build->piece == NULL || !apsis_rect_equal (area, box)))
    {
      g_autoptr (ApsisStorage) nothing = apsis_storage_new ();

      apsis_emulator_share (build->scratch, nothing);
      apsis_emulator_power_cycle (build->scratch);
    }
  return beneath;
}

ApsisSurface *
apsis_scene_play (ApsisBuild *build, const GByteArray *bytes, ApsisRect box, guint32 background)
{
  guint32 own = build->scene->background;
  ApsisSurface *surface;

  build->scene->background = background;
  surface = play (build, bytes, box, box);
  build->scene->background = own;
  return surface;
}

ApsisSurface *
apsis_scene_beneath (ApsisBuild *build, ApsisRect box)
{
  const ApsisScene *scene = build->scene;
  ApsisRect area = apsis_spans_close ((ApsisSpan *) scene->spans->data, scene->spans->len, box);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  for (guint i = 0; i < scene->parts->len; i++)
    if (apsis_rect_overlaps (g_array_index (scene->spans, ApsisSpan, i).bounds, area))
      {
        const ApsisPart *part = scene->parts->pdata[i];
        const ApsisPiece *piece = part->pieces->pdata[0];

        if (apsis_part_is_there (part, build->conditions))
          g_byte_array_append (bytes, piece->bytes->data, piece->loads->len + piece->setup->len);
      }
  build->piece->beneath = apsis_rect_union (build->piece->beneath, box);
  return play (build, bytes, box, area);
}

ApsisSurface *
apsis_scene_unsteady (ApsisBuild *build, ApsisRect box)
{
  const ApsisScene *scene = build->scene;
  ApsisSurface *unsteady = NULL;

  for (guint i = 0; i < scene->parts->len; i++)
    {
      const ApsisPart *part = scene->parts->pdata[i];

      if (!apsis_rect_overlaps (g_array_index (scene->spans, ApsisSpan, i).bounds, box)
          || apsis_widget_is (part->node, APSIS_WIDGET_INVISIBLE) || apsis_part_is_steady (part, build->conditions))
        continue;
      for (guint look = 0; look < part->pieces->len; look++)
        {
          ApsisRect common = apsis_rect_intersect (((const ApsisPiece *) part->pieces->pdata[look])->box, box);

          if (unsteady == NULL && !apsis_rect_is_empty (common))
            unsteady = apsis_surface_new (APSIS_FORMAT_MONO, box.width, box.height);
          if (unsteady != NULL)
            apsis_surface_fill (unsteady, apsis_rect_move (common, -box.x, -box.y), 1);
        }
    }
  return unsteady;
}
