/* Live sync on a GTT: drawing again the widgets that an edit has touched. */
#include "deploy/sync-gtt.h"

#include "deploy/live-files.h"
#include "deploy/live-paths.h"
#include "deploy/screen-changes.h"
#include "deploy/sync-state.h"

static gboolean
touches (const GArray *damage, ApsisRect box)
{
  for (guint i = 0; i < damage->len; i++)
    if (apsis_rect_overlaps (g_array_index (damage, ApsisRect, i), box))
      return TRUE;
  return FALSE;
}

/* Drawing cannot be clipped, so whatever is drawn again damages its whole box, and that in turn its neighbours. */
static void
spread (const ApsisBundleScreen *screen, GArray *damage, gboolean *redrawn)
{
  for (gboolean grown = TRUE; grown;)
    {
      grown = FALSE;
      for (guint i = 1; i + 1 < screen->spans->len; i++)
        if (!redrawn[i] && touches (damage, apsis_screen_span (screen, i)->bounds))
          {
            g_array_append_val (damage, apsis_screen_span (screen, i)->bounds);
            grown = redrawn[i] = TRUE;
          }
    }
}

static void
draft_clearing (ApsisWriter out, const GArray *damage, ApsisPixel background)
{
  guint32 rgb = apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, background);

  apsis_gtt_set_drawing_color (out, rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
  for (guint i = 0; i < damage->len; i++)
    {
      ApsisRect box = g_array_index (damage, ApsisRect, i);
      gboolean covered = apsis_rect_is_empty (box);

      for (guint k = 0; k < i && !covered; k++)
        covered = apsis_rect_covers (g_array_index (damage, ApsisRect, k), box);
      if (!covered)
        apsis_gtt_fill_rectangle (out, box.x, box.y, box.width, box.height);
    }
}

/* FALSE, with nothing drafted, where the edit needs the whole script. */
static gboolean
draft_edit (ApsisSync *sync, const ApsisBundleScreen *old, const ApsisBundleScreen *screen)
{
  ApsisWriter out = apsis_link_writer (sync->link);
  g_autoptr (GArray) changes = apsis_screen_changes (old, screen);
  g_autoptr (GArray) damage = g_array_new (FALSE, FALSE, sizeof (ApsisRect));
  g_autofree gboolean *redrawn = g_new0 (gboolean, screen->spans->len);

  if (!apsis_span_equal (old, apsis_screen_span (old, 0), screen, apsis_screen_span (screen, 0)))
    return FALSE;
  for (guint i = 0; i < changes->len; i++)
    {
      const ApsisChange *change = &g_array_index (changes, ApsisChange, i);

      /* Only the first span removes objects. */
      if (change->old != NULL && change->old->live && (change->new == NULL || !change->new->live))
        return FALSE;
      if (change->old != NULL)
        g_array_append_val (damage, change->old->bounds);
      if (change->new == NULL)
        continue;
      g_array_append_val (damage, change->new->bounds);
      redrawn[change->new - apsis_screen_span (screen, 0)] = TRUE;
    }
  if (changes->len == 0)
    return TRUE;
  spread (screen, damage, redrawn);
  apsis_gtt_set_manual_flush (out, 1);
  draft_clearing (out, damage, screen->background);
  for (guint i = 0; i < screen->spans->len; i++)
    if (redrawn[i])
      g_byte_array_append (sync->link->draft, apsis_span_data (screen, apsis_screen_span (screen, i)),
                           apsis_screen_span (screen, i)->size);
  apsis_gtt_manual_flush (out);
  apsis_gtt_set_manual_flush (out, 0);
  return TRUE;
}

/* Takes the draft, and runs it on the emulator. */
static GBytes *
rehearse (ApsisSync *sync)
{
  g_autoptr (GBytes) draft = apsis_bytes_take (sync->link->draft);
  GBytes *commands = apsis_link_drop_lasting (sync->link, draft);

  apsis_emulator_feed_bytes (sync->emulator, commands);
  apsis_emulator_settle (sync->emulator);
  g_bytes_unref (apsis_emulator_take_output (sync->emulator));
  return commands;
}

static const ApsisBundleScreen *
as_shown (const ApsisBundleScreen *screen, gboolean sample_data)
{
  return sample_data && screen->sampled != NULL ? screen->sampled : screen;
}

gboolean
apsis_sync_gtt (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                const ApsisSurface *wanted, GError **error)
{
  g_autoptr (GBytes) commands = NULL;
  g_autoptr (GBytes) rewritten = NULL;
  gboolean fresh = !sync->in_step;

  screen = as_shown (screen, sample_data);
  if (!apsis_live_provide_files (sync, bundle, screen, wanted == NULL, &fresh, error))
    return FALSE;
  apsis_emulator_share (sync->emulator, bundle->files);
  if (!fresh && wanted != NULL && draft_edit (sync, as_shown (sync->screen, sample_data), screen))
    {
      commands = rehearse (sync);
      if (!apsis_surface_equal (apsis_emulator_get_canvas (sync->emulator), wanted)
          || g_bytes_get_size (commands) > g_bytes_get_size (screen->script))
        g_clear_pointer (&commands, g_bytes_unref);
    }
  if (commands == NULL)
    {
      if (fresh || sync->bundle->target.orientation != bundle->target.orientation)
        apsis_link_draft_turn (sync->link, bundle->target.orientation);
      apsis_append_bytes (sync->link->draft, fresh || wanted == NULL ? bundle->startup : NULL);
      g_byte_array_append (sync->link->draft, g_bytes_get_data (screen->script, NULL),
                           wanted != NULL ? screen->shown_size : g_bytes_get_size (screen->script));
      commands = rehearse (sync);
    }
  rewritten = apsis_live_rewrite_commands (sync->diverted, sync->link->commands, commands, error);
  /* The screen announces itself, which must not be taken for a change by someone else. */
  return rewritten != NULL && apsis_link_send (sync->link, rewritten, error) && apsis_link_drain (sync->link, error);
}
