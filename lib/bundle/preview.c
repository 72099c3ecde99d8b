/* A screen's pixels, from an emulator that is fed its script. */
#include "bundle/preview.h"

struct ApsisPreview
{
  ApsisEmulator *emulator;
  ApsisSurface *surface;
  /* What the surface shows. */
  ApsisBundle *bundle;
  const ApsisBundleScreen *screen;
};

static const ApsisBundleScreen *
choose_script (const ApsisBundleScreen *screen, gboolean sample_data)
{
  return sample_data && screen->sampled != NULL ? screen->sampled : screen;
}

void
apsis_preview_discard_replies (ApsisEmulator *emulator)
{
  g_bytes_unref (apsis_emulator_take_output (emulator));
  g_strfreev (apsis_emulator_take_warnings (emulator));
}

static void
play (ApsisEmulator *emulator, const ApsisBundle *bundle, const ApsisBundleScreen *screen)
{
  g_autoptr (ApsisStorage) nothing = apsis_storage_new ();
  /* With no files at power-up there is no start script, which might still be waiting or have made a mark. */
  apsis_emulator_share (emulator, nothing);
  apsis_emulator_power_cycle (emulator);
  apsis_emulator_share (emulator, bundle->files);
  apsis_emulator_feed (emulator, g_bytes_get_data (screen->script, NULL), screen->shown_size);
  apsis_emulator_settle (emulator);
}

ApsisSurface *
apsis_bundle_render (const ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data)
{
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&bundle->target);

  play (emulator, bundle, choose_script (screen, sample_data));
  return apsis_surface_copy (apsis_emulator_get_screen (emulator));
}

ApsisPreview *
apsis_preview_new (void)
{
  return g_new0 (ApsisPreview, 1);
}

static void
preview_clear (ApsisPreview *preview)
{
  g_clear_pointer (&preview->emulator, apsis_emulator_free);
  g_clear_pointer (&preview->surface, apsis_surface_unref);
  g_clear_pointer (&preview->bundle, apsis_bundle_unref);
}

void
apsis_preview_free (ApsisPreview *preview)
{
  preview_clear (preview);
  g_free (preview);
}

static const ApsisSpan *
span_at (const ApsisBundleScreen *screen, guint index)
{
  return &g_array_index (screen->spans, ApsisSpan, index);
}

static const guint8 *
span_bytes (const ApsisBundleScreen *screen, guint index)
{
  return (const guint8 *) g_bytes_get_data (screen->script, NULL) + span_at (screen, index)->offset;
}

static gboolean
same_span (const ApsisBundleScreen *a, guint i, const ApsisBundleScreen *b, guint j)
{
  return span_at (a, i)->size == span_at (b, j)->size
         && memcmp (span_bytes (a, i), span_bytes (b, j), span_at (a, i)->size) == 0;
}

/* The area of the spans that differ. On a card a file's name follows from its contents, so the bytes tell. */
static ApsisRect
changed_area (const ApsisBundleScreen *old, const ApsisBundleScreen *new)
{
  guint first = 0, old_end = old->spans->len, new_end = new->spans->len;
  ApsisRect area = { 0 };

  while (first < MIN (old_end, new_end) && same_span (old, first, new, first))
    first++;
  for (; first < MIN (old_end, new_end) && same_span (old, old_end - 1, new, new_end - 1); new_end--)
    old_end--;
  for (guint i = first; i < MAX (old_end, new_end); i++)
    {
      if (old_end == new_end && same_span (old, i, new, i))
        continue;
      if (i < old_end)
        area = apsis_rect_union (area, span_at (old, i)->bounds);
      if (i < new_end)
        area = apsis_rect_union (area, span_at (new, i)->bounds);
    }
  return area;
}

ApsisRect
apsis_spans_close (const ApsisSpan *spans, guint count, ApsisRect area)
{
  for (guint i = 0; i < count; i++)
    if (spans[i].live && apsis_rect_overlaps (spans[i].bounds, area) && !apsis_rect_covers (area, spans[i].bounds))
      {
        area = apsis_rect_union (area, spans[i].bounds);
        i = G_MAXUINT;
      }
  return area;
}

/* A user's script may draw anything from files with any name. */
static gboolean
runs_scripts (const ApsisBundle *bundle, const ApsisBundleScreen *screen)
{
  for (guint i = 0; i < screen->spans->len; i++)
    if (span_at (screen, i)->live
        && apsis_rect_covers (span_at (screen, i)->bounds, apsis_target_bounds (&bundle->target)))
      return TRUE;
  return FALSE;
}

static ApsisRect
play_changes (ApsisPreview *preview, const ApsisBundle *bundle, const ApsisBundleScreen *screen)
{
  ApsisSurface *canvas = apsis_emulator_get_canvas (preview->emulator);
  ApsisRect area = apsis_spans_close (span_at (screen, 0), screen->spans->len, changed_area (preview->screen, screen));
  ApsisRect old = apsis_surface_narrow_clip (canvas, area);

  apsis_emulator_share (preview->emulator, bundle->files);
  for (guint i = 0; !apsis_rect_is_empty (area) && i < screen->spans->len; i++)
    if (span_at (screen, i)->node == 0 || apsis_rect_overlaps (span_at (screen, i)->bounds, area))
      apsis_emulator_feed (preview->emulator, span_bytes (screen, i), span_at (screen, i)->size);
  apsis_surface_set_clip (canvas, old);
  return area;
}

ApsisSurface *
apsis_preview_get_surface (ApsisPreview *preview)
{
  return preview->surface;
}

ApsisSurface *
apsis_preview_update (ApsisPreview *preview, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data)
{
  ApsisRect area = apsis_target_bounds (&bundle->target);
  g_autoptr (ApsisBundle) held = apsis_bundle_ref (bundle);
  const ApsisSurface *glass;

  screen = choose_script (screen, sample_data);
  if (preview->bundle != NULL && !apsis_target_equal (&preview->bundle->target, &bundle->target))
    preview_clear (preview);
  if (preview->emulator == NULL)
    {
      preview->emulator = apsis_emulator_new (&bundle->target);
      preview->surface = apsis_surface_new (apsis_target_format (&bundle->target), area.width, area.height);
    }

  /* A monochrome screen is small, and its files change under the same ids. */
  if (preview->bundle != NULL && apsis_target_can (&bundle->target, APSIS_CAN_CARD) && !runs_scripts (bundle, screen)
      && !runs_scripts (preview->bundle, preview->screen))
    area = play_changes (preview, bundle, screen);
  else
    play (preview->emulator, bundle, screen);
  apsis_preview_discard_replies (preview->emulator);

  glass = apsis_emulator_get_screen (preview->emulator);
  if (preview->bundle != NULL && apsis_rect_covers (area, apsis_surface_bounds (preview->surface))
      && glass->width == preview->surface->width)
    area = apsis_surface_difference (glass, preview->surface);
  apsis_surface_blit (preview->surface, area.x, area.y, glass, area);
  g_clear_pointer (&preview->bundle, apsis_bundle_unref);
  preview->bundle = g_steal_pointer (&held);
  preview->screen = screen;
  return preview->surface;
}
