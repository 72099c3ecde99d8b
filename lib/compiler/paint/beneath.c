/* What a screen shows so far, from a scratch emulator. */
#include "compiler/paint/beneath.h"

#include "compiler/dialect-table.h"
#include "compiler/problems.h"

ApsisSurface *
apsis_scene_beneath (ApsisBuild *build, ApsisRect box)
{
  const ApsisScene *scene = build->scene;
  ApsisRect area = apsis_spans_close ((ApsisSpan *) scene->spans->data, scene->spans->len, box);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  GByteArray *out = apsis_build_redirect (build, bytes);
  g_autofree char *unreadable = NULL;
  ApsisSurface *beneath;

  if (build->dialect->screens->hold != NULL)
    build->dialect->screens->hold (build);
  build->dialect->screens->clear (build);
  apsis_build_redirect (build, out);
  for (guint i = 0; i < scene->pieces->len; i++)
    {
      const ApsisPiece *piece = scene->pieces->pdata[i];

      if (apsis_rect_overlaps (piece->bounds, area))
        g_byte_array_append (bytes, piece->bytes->data, piece->bytes->len);
    }
  build->piece->beneath = apsis_rect_union (build->piece->beneath, box);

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
  if (!apsis_rect_equal (area, box) && apsis_rect_covers (area, build->screen))
    {
      g_autoptr (ApsisStorage) nothing = apsis_storage_new ();

      apsis_emulator_share (build->scratch, nothing);
      apsis_emulator_power_cycle (build->scratch);
    }
  return beneath;
}
