/* Cutting a direct bitmap into bands. */
#include "link/bands.h"

#include "formats/bitmap.h"
#include "link/flow.h"
#include "protocol/writer.h"

#define DIRECT_BITMAP_HEADER 6

void
apsis_encode_bands (const ApsisCommandSet *set, GByteArray *out, const ApsisSurface *pixels, ApsisRect area, int x,
                    int y)
{
  int rows =
      (int) (apsis_flow_window (apsis_command_set_target (set)) - DIRECT_BITMAP_HEADER) * 8 / MAX (area.width, 1);

  for (int top = 0; top < area.height && y + top <= G_MAXUINT8; top += rows)
    {
      g_autoptr (ApsisSurface) band =
          apsis_surface_crop (pixels, apsis_rect_band (area, APSIS_TOWARD_DOWN, top, MIN (rows, area.height - top)));
      g_autoptr (GBytes) bitmap = apsis_bitmap_encode (band, NULL);

      apsis_glk_draw_bitmap_direct (apsis_writer (set, out), x, y + top, bitmap);
    }
}
