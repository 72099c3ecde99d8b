/* Live sync: knowing what the display shows, and what an edit has changed. */
#include "deploy/sync-state.h"

/* With more than this on its way, a later edit would wait in a queue rather than replace this one. */
#define BACKLOG_BYTES 64

ApsisSync *
apsis_sync_new (ApsisLink *link)
{
  ApsisSync *sync = g_new (ApsisSync, 1);

  *sync = (ApsisSync){ .link = link,
                       .preview = apsis_preview_new (),
                       .emulator = apsis_emulator_new (&link->target),
                       .fonts = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref),
                       .held = apsis_storage_new (),
                       .added = apsis_storage_new () };
  return sync;
}

void
apsis_sync_free (ApsisSync *sync)
{
  apsis_preview_free (sync->preview);
  apsis_emulator_free (sync->emulator);
  g_clear_pointer (&sync->bundle, apsis_bundle_unref);
  g_clear_pointer (&sync->shown, apsis_surface_unref);
  g_clear_pointer (&sync->directory, g_ptr_array_unref);
  g_hash_table_unref (sync->fonts);
  apsis_storage_unref (sync->held);
  apsis_storage_unref (sync->added);
  g_free (sync->note);
  g_free (sync);
}

const char *
apsis_sync_get_note (ApsisSync *sync)
{
  return sync->note;
}

gboolean
apsis_sync_is_in_step (ApsisSync *sync)
{
  return sync->in_step && sync->epoch == sync->link->epoch && !sync->link->lost;
}

gboolean
apsis_span_equal (const ApsisBundleScreen *a, const ApsisSpan *in_a, const ApsisBundleScreen *b, const ApsisSpan *in_b)
{
  return in_a->size == in_b->size
         && (in_a->size == 0 || memcmp (apsis_span_data (a, in_a), apsis_span_data (b, in_b), in_a->size) == 0);
}

GArray *
apsis_screen_changes (const ApsisBundleScreen *old, const ApsisBundleScreen *new)
{
  g_autoptr (GHashTable) before = g_hash_table_new (NULL, NULL);
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (ApsisChange));
  const ApsisSpan *topmost = NULL;

  for (guint i = 1; old != NULL && i + 1 < old->spans->len; i++)
    g_hash_table_insert (before, GUINT_TO_POINTER (apsis_screen_span (old, i)->node),
                         (gpointer) apsis_screen_span (old, i));
  for (guint i = 1; i + 1 < new->spans->len; i++)
    {
      ApsisChange change = { .new = apsis_screen_span (new, i) };

      g_hash_table_steal_extended (before, GUINT_TO_POINTER (change.new->node), NULL, (gpointer *) &change.old);
      if (change.old == NULL || (topmost != NULL && change.old < topmost)
          || !apsis_span_equal (old, change.old, new, change.new))
        g_array_append_val (changes, change);
      else
        topmost = change.old;
    }
  for (guint i = 1; old != NULL && i + 1 < old->spans->len; i++)
    if (g_hash_table_contains (before, GUINT_TO_POINTER (apsis_screen_span (old, i)->node)))
      g_array_append_vals (changes, &(ApsisChange){ .old = apsis_screen_span (old, i) }, 1);
  return changes;
}

static void
remember (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen)
{
  g_autoptr (ApsisBundle) old = sync->bundle;

  sync->bundle = bundle != NULL ? apsis_bundle_ref (bundle) : NULL;
  sync->screen = screen;
}

static gboolean
update_once (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
             const ApsisSurface *wanted, GError **error)
{
  ApsisLink *link = sync->link;
  guint faults;

  if (!apsis_link_listen (link, 0, error))
    return FALSE;
  faults = link->faults;
  sync->in_step = apsis_sync_is_in_step (sync);
  if (!sync->in_step)
    remember (sync, NULL, NULL);
  sync->in_step = (apsis_link_is_gtt (link) ? apsis_sync_gtt (sync, bundle, screen, sample_data, wanted, error)
                                            : apsis_sync_glk (sync, bundle, screen, wanted, error))
                  && (link->unconfirmed <= BACKLOG_BYTES || apsis_link_drain (link, error))
                  && (link->faults == faults || apsis_line_fail_garbled (link, error));
  sync->epoch = link->epoch;
  remember (sync, bundle, screen);
  return sync->in_step;
}

static gboolean
update (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
        const ApsisSurface *wanted, GError **error)
{
  g_autoptr (GError) failure = NULL;

  for (guint tries = 1; apsis_flow_ready (sync->link, &failure); tries++)
    {
      if (update_once (sync, bundle, screen, sample_data, wanted, &failure))
        return TRUE;
      if (!apsis_line_may_retry (tries, &failure))
        break;
    }
  return apsis_line_pass_on (error, &failure);
}

/* A GLK gets only pixels, so its size is all that matters. */
static gboolean
check_target (ApsisSync *sync, const ApsisTarget *project, GError **error)
{
  const ApsisTarget *display = &sync->link->target;

  return (!apsis_link_is_gtt (sync->link) && project->model->dialect == APSIS_DIALECT_GLK
          && apsis_rect_equal (apsis_target_bounds (display), apsis_target_bounds (project)))
         || apsis_link_check_target (display, project, error);
}

gboolean
apsis_sync_show (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                 GError **error)
{
  return check_target (sync, &bundle->target, error)
         && update (sync, bundle, screen, sample_data,
                    apsis_preview_update (sync->preview, bundle, screen, sample_data), error);
}

gboolean
apsis_sync_show_pixels (ApsisSync *sync, const ApsisSurface *pixels, GError **error)
{
  if (apsis_link_is_gtt (sync->link) || pixels->format != APSIS_FORMAT_MONO
      || !apsis_rect_equal (apsis_surface_bounds (pixels), apsis_target_bounds (&sync->link->target)))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("The display is of another kind or size than the project’s."));
  return update (sync, NULL, NULL, FALSE, pixels, error);
}

gboolean
apsis_sync_run (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, GError **error)
{
  gboolean running;

  g_return_val_if_fail (apsis_link_is_gtt (sync->link), FALSE);
  running = check_target (sync, &bundle->target, error) && update (sync, bundle, screen, FALSE, NULL, error);
  sync->in_step = FALSE;
  return running;
}
