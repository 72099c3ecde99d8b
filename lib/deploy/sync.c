/* Live sync: knowing what the display shows, and bringing it up to date. */
#include "bundle/preview.h"
#include "deploy/adapt.h"
#include "deploy/deploy-dialect.h"
#include "deploy/sync-state.h"
#include "device/file-store.h"
#include "link/flow.h"
#include "link/line.h"

/* With more than this on its way, a later edit would wait in a queue rather than replace this one. */
#define BACKLOG_BYTES 64

ApsisSync *
apsis_sync_new (ApsisLink *link)
{
  ApsisSync *sync = g_new (ApsisSync, 1);

  *sync = (ApsisSync){ .link = link,
                       .preview = apsis_preview_new (),
                       .compiler = apsis_compiler_new (),
                       .emulator = apsis_emulator_new (&link->target),
                       .fonts = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref),
                       .held = apsis_storage_new (),
                       .added = apsis_storage_new (),
                       .diverted = apsis_storage_new () };
  return sync;
}

void
apsis_sync_free (ApsisSync *sync)
{
  apsis_preview_free (sync->preview);
  apsis_compiler_free (sync->compiler);
  apsis_emulator_free (sync->emulator);
  g_clear_pointer (&sync->bundle, apsis_bundle_unref);
  g_clear_pointer (&sync->shown, apsis_surface_unref);
  g_clear_pointer (&sync->directory, g_ptr_array_unref);
  g_hash_table_unref (sync->fonts);
  apsis_storage_unref (sync->held);
  apsis_storage_unref (sync->added);
  apsis_storage_unref (sync->diverted);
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
  if (!sync->in_step && !apsis_link_unseal (link, error))
    return FALSE;
  sync->in_step = apsis_deploy_dialect (&link->target)->sync (sync, bundle, screen, sample_data, wanted, error)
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

static gboolean
takes_pixels (ApsisSync *sync)
{
  return apsis_deploy_dialect (&sync->link->target)->takes_pixels;
}

static gboolean
check_target (ApsisSync *sync, const ApsisTarget *project, GError **error)
{
  const ApsisTarget *display = &sync->link->target;

  return (takes_pixels (sync) && project->model->dialect == display->model->dialect
          && apsis_rect_equal (apsis_target_bounds (display), apsis_target_bounds (project)))
         || apsis_link_check_target (display, project, error);
}

/* @bundle as the unit needs it, and its @screen. Pixels need no quirk to be known. */
static ApsisBundle *
adapt (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen **screen, GError **error)
{
  ApsisLink *link = sync->link;
  ApsisBundle *adapted;

  if (takes_pixels (sync))
    return apsis_bundle_ref (bundle);
  if (!apsis_link_settle_doubts (link, bundle, error)
      || (adapted = apsis_link_adapt (link, bundle, sync->compiler, error)) == NULL)
    return NULL;
  *screen = adapted != bundle ? apsis_bundle_get_screen (adapted, (*screen)->node) : *screen;
  if (!apsis_target_equal (apsis_emulator_get_target (sync->emulator), &link->target))
    {
      apsis_emulator_free (sync->emulator);
      sync->emulator = apsis_emulator_new (&link->target);
      sync->in_step = FALSE;
    }
  return adapted;
}

gboolean
apsis_sync_show (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                 GError **error)
{
  g_autoptr (ApsisBundle) adapted =
      check_target (sync, &bundle->target, error) ? adapt (sync, bundle, &screen, error) : NULL;

  return adapted != NULL
         && update (sync, adapted, screen, sample_data,
                    apsis_preview_update (sync->preview, adapted, screen, sample_data), error);
}

gboolean
apsis_sync_show_pixels (ApsisSync *sync, const ApsisSurface *pixels, GError **error)
{
  if (!takes_pixels (sync) || pixels->format != APSIS_FORMAT_MONO
      || !apsis_rect_equal (apsis_surface_bounds (pixels), apsis_target_bounds (&sync->link->target)))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("The display is of another kind or size than the project’s."));
  return update (sync, NULL, NULL, FALSE, pixels, error);
}

gboolean
apsis_sync_run (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, GError **error)
{
  g_autoptr (ApsisBundle) adapted = NULL;
  gboolean running;

  g_return_val_if_fail (!takes_pixels (sync), FALSE);
  adapted = check_target (sync, &bundle->target, error) ? adapt (sync, bundle, &screen, error) : NULL;
  running = adapted != NULL && update (sync, adapted, screen, FALSE, NULL, error);
  sync->in_step = FALSE;
  return running;
}
