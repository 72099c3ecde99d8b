/* The thread behind a connection. */
#include "session/worker.h"

#include "base/error.h"
#include "base/i18n.h"
#include "deploy/sync.h"
#include "link/link-state.h"
#include "session/settling.h"

#define REPLUG_MILLISECONDS 1000

struct ApsisWorker
{
  GThread *thread;
  ApsisWorker *previous;
  guint number;
  GAsyncQueue *queue;
  GSource *source;
  GCancellable *stop;

  GMutex mutex; /* guards this paragraph */
  GQueue jobs;
  GCancellable *current; /* of the latest job */
  ApsisScene scene;
  gboolean dirty, ended;
  GCancellable *wake;    /* ends the wait of an idle thread */
  GCancellable *showing; /* ends a live sync that is no longer wanted */

  ApsisLinkOptions options;
  ApsisLinkObserver caller;
  ApsisLink *link;
  ApsisSync *sync;
  ApsisSettling settling;
  char *trouble; /* with live sync */
};

void
apsis_scene_clear (ApsisScene *scene)
{
  g_clear_pointer (&scene->bundle, apsis_bundle_unref);
  g_clear_pointer (&scene->pixels, apsis_surface_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ApsisScene, apsis_scene_clear)

static void
copy_scene (ApsisScene *to, const ApsisScene *from)
{
  apsis_scene_clear (to);
  *to = *from;
  if (to->bundle != NULL)
    apsis_bundle_ref (to->bundle);
  if (to->pixels != NULL)
    apsis_surface_ref (to->pixels);
}

void
apsis_news_free (ApsisNews *news)
{
  g_free (news->text);
  g_clear_error (&news->error);
  g_free ((guint8 *) news->message.data);
  g_clear_object (&news->traffic);
  g_free (news);
}

static void
tell (ApsisWorker *self, ApsisNews news)
{
  news.worker = self->number;
  g_async_queue_push (self->queue, g_memdup2 (&news, sizeof news));
  g_source_set_ready_time (self->source, 0);
}

static void
on_event (const ApsisMessage *message, gpointer data)
{
  ApsisNews news = { .type = APSIS_NEWS_EVENT, .message = *message };

  if (message->type == APSIS_MESSAGE_REPLY || message->type == APSIS_MESSAGE_OTHER)
    return;
  news.message.data = g_memdup2 (message->data, message->size);
  tell (data, news);
}

static void
on_traffic (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text, gpointer data)
{
  const ApsisLinkObserver *caller = &((ApsisWorker *) data)->caller;

  if (caller->traffic != NULL)
    caller->traffic (direction, bytes, size, text, caller->data);
  tell (data, (ApsisNews){ .type = APSIS_NEWS_TRAFFIC, .traffic = apsis_traffic_new (direction, bytes, size, text) });
}

static void
on_progress (const char *activity, double fraction, gpointer data)
{
  tell (data, (ApsisNews){ .type = APSIS_NEWS_PROGRESS, .text = g_strdup (activity), .fraction = fraction });
}

static void
tell_open (ApsisWorker *self)
{
  self->options.expected = *apsis_link_get_target (self->link);
  tell (self,
        (ApsisNews){ .type = APSIS_NEWS_STATE,
                     .state = APSIS_CONNECTION_OPEN,
                     .target = self->options.expected,
                     .baud = apsis_link_get_baud (self->link),
                     .text = g_strdup (self->trouble != NULL ? self->trouble : apsis_link_get_note (self->link)) });
}

static void
mark_dirty (ApsisWorker *self)
{
  g_mutex_lock (&self->mutex);
  self->dirty = TRUE;
  g_mutex_unlock (&self->mutex);
}

static gboolean
open_link (ApsisWorker *self, GError **error)
{
  self->link = apsis_link_open (&self->options, self->stop, error);
  if (self->link == NULL)
    return FALSE;
  self->sync = apsis_sync_new (self->link);
  self->settling = (ApsisSettling){ 0 };
  self->options.unlock = FALSE;
  g_clear_pointer (&self->trouble, g_free);
  mark_dirty (self);
  tell_open (self);
  return TRUE;
}

static void
close_link (ApsisWorker *self)
{
  g_clear_pointer (&self->sync, apsis_sync_free);
  g_clear_pointer (&self->link, apsis_link_free);
}

static gboolean
is_gone (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, APSIS_LINK_UNPLUGGED)
         || g_error_matches (error, G_IO_ERROR, APSIS_LINK_NO_ANSWER);
}

static void
lose_link (ApsisWorker *self, const GError *error)
{
  close_link (self);
  tell (self, (ApsisNews){ .type = APSIS_NEWS_STATE,
                           .state = APSIS_CONNECTION_WAITING,
                           .target = self->options.expected,
                           .text = g_strdup (error->message) });
}

static void
refuse (ApsisWorker *self, ApsisJob *job)
{
  tell (self, (ApsisNews){ .type = APSIS_NEWS_JOB,
                           .job = job,
                           .error = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_NOT_CONNECTED,
                                                         _ ("No display is connected.")) });
}

static void
run_job (ApsisWorker *self, ApsisJob *job)
{
  GError *error = NULL;
  guint epoch;

  if (self->link == NULL)
    {
      refuse (self, job);
      return;
    }
  epoch = self->link->epoch;
  apsis_link_set_cancellable (self->link, job->cancellable);
  if (!g_cancellable_set_error_if_cancelled (job->cancellable, &error) && !job->func (self->link, job->data, &error)
      && error == NULL)
    error = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_FAILED, _ ("The display could not do that."));
  if (!job->stays && (self->link->epoch != epoch || self->link->lost))
    mark_dirty (self);
  if (g_error_matches (error, G_IO_ERROR, APSIS_LINK_UNPLUGGED))
    lose_link (self, error);
  else
    tell_open (self);
  tell (self, (ApsisNews){ .type = APSIS_NEWS_JOB, .job = job, .error = error });
}

static gboolean
show_scene (ApsisWorker *self, const ApsisScene *scene, GError **error)
{
  const ApsisBundleScreen *screen = apsis_bundle_get_screen (scene->bundle, scene->screen);

  if (screen == NULL)
    return TRUE;
  if (!scene->running)
    return apsis_sync_show (self->sync, scene->bundle, screen, scene->sample_data, error);
  if (apsis_link_get_target (self->link)->model->dialect == APSIS_DIALECT_GTT)
    return apsis_sync_run (self->sync, scene->bundle, screen, error);
  return scene->pixels == NULL || apsis_sync_show_pixels (self->sync, scene->pixels, error);
}

static gboolean
show_and_settle (ApsisWorker *self, const ApsisScene *scene, GError **error)
{
  apsis_settling_begin (&self->settling, self->link);
  return show_scene (self, scene, error) && apsis_settling_end (&self->settling, self->link, error);
}

static void
show (ApsisWorker *self, const ApsisScene *scene)
{
  g_autoptr (GError) error = NULL;
  const char *trouble = NULL;

  apsis_link_set_cancellable (self->link, self->showing);
  if (scene->bundle != NULL)
    trouble = show_and_settle (self, scene, &error) ? apsis_sync_get_note (self->sync) : error->message;
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (is_gone (error))
    {
      lose_link (self, error);
      return;
    }
  if (g_strcmp0 (trouble, self->trouble) != 0)
    {
      g_free (self->trouble);
      self->trouble = g_strdup (trouble);
      tell_open (self);
    }
  if (scene->bundle != NULL && error == NULL)
    tell (self, (ApsisNews){ .type = APSIS_NEWS_SYNCED });
  if (scene->bundle != NULL && error == NULL && !self->settling.owed)
    tell (self, (ApsisNews){ .type = APSIS_NEWS_CONFIRMED });
}

static void
idle (ApsisWorker *self)
{
  gboolean in_step = apsis_sync_is_in_step (self->sync);
  int wait = apsis_settling_get_wait (&self->settling, self->link);
  g_autoptr (GError) error = NULL;

  /* A question that is cancelled half way is slow to recover from, so new work waits for its answer. */
  apsis_link_set_cancellable (self->link, wait == 0 ? self->stop : self->wake);
  if (wait != 0)
    apsis_link_listen (self->link, wait, &error);
  else if (apsis_settling_confirm (&self->settling, self->link, &error))
    tell (self, (ApsisNews){ .type = APSIS_NEWS_CONFIRMED });
  if (is_gone (error))
    lose_link (self, error);
  /* It has restarted, or a stored script has shown another screen. */
  else if (in_step && !apsis_sync_is_in_step (self->sync))
    mark_dirty (self);
}

static void
await_replug (ApsisWorker *self)
{
  GPollFD wake;
  gboolean woken;

  g_cancellable_make_pollfd (self->wake, &wake);
  woken = g_poll (&wake, 1, REPLUG_MILLISECONDS) != 0;
  g_cancellable_release_fd (self->wake);
  if (!woken)
    open_link (self, NULL);
  on_progress (NULL, 0, self);
}

static void
step (ApsisWorker *self)
{
  g_auto (ApsisScene) scene = { 0 };
  gboolean dirty, stopped;
  ApsisJob *job;

  g_mutex_lock (&self->mutex);
  stopped = g_cancellable_is_cancelled (self->stop);
  g_cancellable_reset (self->wake);
  g_cancellable_reset (self->showing);
  job = stopped ? NULL : g_queue_pop_head (&self->jobs);
  if (job != NULL)
    g_set_object (&self->current, job->cancellable);
  dirty = self->dirty && job == NULL && self->link != NULL;
  if (dirty)
    {
      copy_scene (&scene, &self->scene);
      self->dirty = FALSE;
    }
  g_mutex_unlock (&self->mutex);

  if (stopped)
    return;
  if (job != NULL)
    run_job (self, job);
  else if (self->link == NULL)
    await_replug (self);
  else if (dirty)
    show (self, &scene);
  else
    idle (self);
}

static gpointer
work (gpointer data)
{
  ApsisWorker *self = data;
  GError *error = NULL;
  ApsisJob *job;

  g_clear_pointer (&self->previous, apsis_worker_free);
  if (!open_link (self, &error))
    tell (self, (ApsisNews){ .type = APSIS_NEWS_STATE,
                             .state = APSIS_CONNECTION_FAILED,
                             .text = g_strdup (error->message),
                             .error = error });
  else
    while (!g_cancellable_is_cancelled (self->stop))
      step (self);
  close_link (self);

  g_mutex_lock (&self->mutex);
  self->ended = TRUE;
  while ((job = g_queue_pop_head (&self->jobs)) != NULL)
    refuse (self, job);
  g_mutex_unlock (&self->mutex);
  return NULL;
}

ApsisWorker *
apsis_worker_new (const ApsisLinkOptions *options, guint number, GAsyncQueue *queue, GSource *source,
                  ApsisWorker *previous)
{
  ApsisWorker *self = g_new (ApsisWorker, 1);

  *self = (ApsisWorker){ .previous = previous,
                         .number = number,
                         .queue = queue,
                         .source = source,
                         .options = *options,
                         .caller = options->observer,
                         .stop = g_cancellable_new (),
                         .wake = g_cancellable_new (),
                         .showing = g_cancellable_new () };
  self->options.port = g_strdup (options->port);
  self->options.observer =
      (ApsisLinkObserver){ .event = on_event, .traffic = on_traffic, .progress = on_progress, .data = self };
  g_mutex_init (&self->mutex);
  self->thread = g_thread_new ("link", work, self);
  return self;
}

void
apsis_worker_stop (ApsisWorker *worker)
{
  g_mutex_lock (&worker->mutex);
  g_cancellable_cancel (worker->stop);
  g_cancellable_cancel (worker->wake);
  g_cancellable_cancel (worker->showing);
  g_cancellable_cancel (worker->current);
  g_mutex_unlock (&worker->mutex);
}

void
apsis_worker_free (ApsisWorker *worker)
{
  g_thread_join (worker->thread);
  apsis_scene_clear (&worker->scene);
  g_clear_object (&worker->current);
  g_object_unref (worker->stop);
  g_object_unref (worker->wake);
  g_object_unref (worker->showing);
  g_mutex_clear (&worker->mutex);
  g_free ((char *) worker->options.port);
  g_free (worker->trouble);
  g_free (worker);
}

void
apsis_worker_add_job (ApsisWorker *worker, ApsisJob *job)
{
  g_mutex_lock (&worker->mutex);
  if (worker->ended)
    refuse (worker, job);
  else
    g_queue_push_tail (&worker->jobs, job);
  g_cancellable_cancel (worker->wake);
  g_mutex_unlock (&worker->mutex);
}

void
apsis_worker_set_scene (ApsisWorker *worker, const ApsisScene *scene)
{
  g_mutex_lock (&worker->mutex);
  copy_scene (&worker->scene, scene);
  worker->dirty = TRUE;
  g_cancellable_cancel (worker->wake);
  if (scene->bundle == NULL)
    g_cancellable_cancel (worker->showing);
  g_mutex_unlock (&worker->mutex);
}
