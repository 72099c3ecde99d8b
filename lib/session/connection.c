/* A link's face in the main context. */
#include "session/connection.h"

#include "base/error.h"
#include "base/i18n.h"
#include "session/follow.h"
#include "session/worker.h"

#define MAX_TRAFFIC 5000
#define NEWS_AT_ONCE 2000

struct _ApsisConnection
{
  GObject parent_instance;
  GAsyncQueue *news;
  GSource *source;
  ApsisWorker *worker; /* the latest, even if it has been stopped */
  guint number;        /* news from workers with another is out of date */
  guint n_jobs;

  ApsisConnectionState state;
  char *port, *message, *activity;
  ApsisTarget target;
  guint baud;
  GError *error;
  double progress;
  GListStore *traffic;

  ApsisScene scene;
  ApsisVirtualDisplay *running;
  guint running_screen;
};

G_DEFINE_FINAL_TYPE (ApsisConnection, apsis_connection, G_TYPE_OBJECT)

enum
{
  PROP_STATE = 1,
  PROP_BAUD,
  PROP_MESSAGE,
  PROP_BUSY,
  PROP_ACTIVITY,
  PROP_PROGRESS,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];

static void
notify (ApsisConnection *self, guint property)
{
  g_object_notify_by_pspec (G_OBJECT (self), properties[property]);
}

static void
set_text (ApsisConnection *self, guint property, char **field, const char *text)
{
  if (g_strcmp0 (*field, text) == 0)
    return;
  g_free (*field);
  *field = g_strdup (text);
  notify (self, property);
}

static void
set_progress (ApsisConnection *self, const char *activity, double fraction)
{
  set_text (self, PROP_ACTIVITY, &self->activity, activity);
  if (self->progress == fraction)
    return;
  self->progress = fraction;
  notify (self, PROP_PROGRESS);
}

static void
set_state (ApsisConnection *self, const ApsisNews *news)
{
  g_object_freeze_notify (G_OBJECT (self));
  if (self->state != news->state || !apsis_target_equal (&self->target, &news->target))
    notify (self, PROP_STATE);
  if (self->baud != news->baud)
    notify (self, PROP_BAUD);
  self->state = news->state;
  self->target = news->target;
  self->baud = news->baud;
  g_clear_error (&self->error);
  self->error = news->error != NULL ? g_error_copy (news->error) : NULL;
  set_text (self, PROP_MESSAGE, &self->message, news->text);
  set_progress (self, NULL, 0);
  g_object_thaw_notify (G_OBJECT (self));
}

static void
end_job (ApsisConnection *self, ApsisJob *job, GError *error)
{
  g_cancellable_disconnect (g_task_get_cancellable (job->task), job->handler);
  if (--self->n_jobs == 0)
    notify (self, PROP_BUSY);
  if (error != NULL)
    g_task_return_error (job->task, error);
  else
    g_task_return_boolean (job->task, TRUE);
  g_object_unref (job->task);
  g_object_unref (job->cancellable);
  g_free (job);
}

static void
take_news (ApsisConnection *self, ApsisNews *news, GPtrArray *traffic)
{
  if (news->type == APSIS_NEWS_JOB)
    end_job (self, news->job, g_steal_pointer (&news->error));
  else if (news->type == APSIS_NEWS_TRAFFIC)
    g_ptr_array_add (traffic, g_steal_pointer (&news->traffic));
  else if (news->worker != self->number)
    return;
  else if (news->type == APSIS_NEWS_STATE)
    set_state (self, news);
  else if (news->type == APSIS_NEWS_PROGRESS)
    set_progress (self, news->text, news->fraction);
  else if (news->type == APSIS_NEWS_SYNCED)
    {
      set_progress (self, NULL, 0);
      g_signal_emit_by_name (self, "synced");
    }
  else if (news->type == APSIS_NEWS_CONFIRMED)
    g_signal_emit_by_name (self, "confirmed");
  else
    {
      if (self->scene.running && self->scene.bundle != NULL)
        apsis_follow (self->running, self->scene.bundle, &self->running_screen, &news->message);
      g_signal_emit_by_name (self, "event", &news->message);
    }
}

static gboolean
on_news (gpointer data)
{
  g_autoptr (ApsisConnection) self = g_object_ref (data);
  g_autoptr (GPtrArray) traffic = g_ptr_array_new_with_free_func (g_object_unref);
  guint n_old;

  g_source_set_ready_time (self->source, -1);
  for (guint i = 0; i < NEWS_AT_ONCE && g_async_queue_length (self->news) > 0; i++)
    {
      g_autoptr (ApsisNews) news = g_async_queue_pop (self->news);

      take_news (self, news, traffic);
    }
  if (g_async_queue_length (self->news) > 0)
    g_source_set_ready_time (self->source, 0);
  if (traffic->len == 0)
    return G_SOURCE_CONTINUE;
  n_old = g_list_model_get_n_items (G_LIST_MODEL (self->traffic));
  if (n_old + traffic->len > MAX_TRAFFIC)
    g_list_store_splice (self->traffic, 0, n_old + traffic->len - MAX_TRAFFIC, NULL, 0);
  g_list_store_splice (self->traffic, g_list_model_get_n_items (G_LIST_MODEL (self->traffic)), 0, traffic->pdata,
                       traffic->len);
  return G_SOURCE_CONTINUE;
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer data)
{
  return callback (data);
}

static void
pass_scene (ApsisConnection *self)
{
  gboolean was_running = self->scene.running;

  self->scene.running =
      self->running != NULL && g_strcmp0 (apsis_virtual_display_get_port (self->running), self->port) != 0;
  g_clear_pointer (&self->scene.pixels, apsis_surface_unref);
  if (self->scene.running && self->scene.bundle != NULL)
    self->scene.pixels = apsis_virtual_display_dup_screen (self->running);
  if (!was_running)
    self->running_screen = self->scene.screen;
  if (self->state != APSIS_CONNECTION_CLOSED)
    apsis_worker_set_scene (self->worker, &self->scene);
}

static void
on_running_changed (ApsisConnection *self)
{
  if (self->scene.running && self->scene.bundle != NULL
      && self->scene.bundle->target.model->dialect == APSIS_DIALECT_GLK)
    pass_scene (self);
}

static void
apsis_connection_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  ApsisConnection *self = APSIS_CONNECTION (object);

  if (id == PROP_STATE || id == PROP_BAUD)
    g_value_set_uint (value, id == PROP_STATE ? self->state : self->baud);
  else if (id == PROP_MESSAGE || id == PROP_ACTIVITY)
    g_value_set_string (value, id == PROP_MESSAGE ? self->message : self->activity);
  else if (id == PROP_BUSY)
    g_value_set_boolean (value, self->n_jobs > 0);
  else
    g_value_set_double (value, self->progress);
}

static void
apsis_connection_finalize (GObject *object)
{
  ApsisConnection *self = APSIS_CONNECTION (object);

  if (self->worker != NULL)
    {
      apsis_worker_stop (self->worker);
      apsis_worker_free (self->worker);
    }
  g_source_destroy (self->source);
  g_source_unref (self->source);
  g_async_queue_unref (self->news);
  apsis_scene_clear (&self->scene);
  g_clear_object (&self->running);
  g_object_unref (self->traffic);
  g_clear_error (&self->error);
  g_free (self->port);
  g_free (self->message);
  g_free (self->activity);
  G_OBJECT_CLASS (apsis_connection_parent_class)->finalize (object);
}

static void
apsis_connection_class_init (ApsisConnectionClass *class)
{
  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  G_OBJECT_CLASS (class)->get_property = apsis_connection_get_property;
  G_OBJECT_CLASS (class)->finalize = apsis_connection_finalize;
  properties[PROP_STATE] = g_param_spec_uint ("state", NULL, NULL, 0, APSIS_CONNECTION_FAILED, 0, flags);
  properties[PROP_BAUD] = g_param_spec_uint ("baud", NULL, NULL, 0, G_MAXUINT, 0, flags);
  properties[PROP_MESSAGE] = g_param_spec_string ("message", NULL, NULL, NULL, flags);
  properties[PROP_BUSY] = g_param_spec_boolean ("busy", NULL, NULL, FALSE, flags);
  properties[PROP_ACTIVITY] = g_param_spec_string ("activity", NULL, NULL, NULL, flags);
  properties[PROP_PROGRESS] = g_param_spec_double ("progress", NULL, NULL, 0, 1, 0, flags);
  g_object_class_install_properties (G_OBJECT_CLASS (class), N_PROPS, properties);
  g_signal_new ("event", APSIS_TYPE_CONNECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("confirmed", APSIS_TYPE_CONNECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("synced", APSIS_TYPE_CONNECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
apsis_connection_init (ApsisConnection *self)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };

  self->news = g_async_queue_new_full ((GDestroyNotify) apsis_news_free);
  self->traffic = g_list_store_new (APSIS_TYPE_TRAFFIC);
  self->source = g_source_new (&funcs, sizeof (GSource));
  /* A stream of traffic must not keep the window from being painted. */
  g_source_set_priority (self->source, G_PRIORITY_DEFAULT_IDLE);
  g_source_set_callback (self->source, on_news, self, NULL);
  g_source_attach (self->source, g_main_context_get_thread_default ());
}

ApsisConnection *
apsis_connection_new (void)
{
  return g_object_new (APSIS_TYPE_CONNECTION, NULL);
}

static void
restart (ApsisConnection *self, const ApsisLinkOptions *options)
{
  g_autofree char *old_port = self->port;

  if (self->worker != NULL)
    apsis_worker_stop (self->worker);
  self->number++;
  self->port = options != NULL ? g_strdup (options->port) : NULL;
  if (options != NULL)
    self->worker = apsis_worker_new (options, self->number, self->news, self->source, self->worker);
  set_state (self, &(ApsisNews){ .state = options != NULL ? APSIS_CONNECTION_OPENING : APSIS_CONNECTION_CLOSED });
}

void
apsis_connection_open (ApsisConnection *self, const ApsisLinkOptions *options)
{
  restart (self, options);
  pass_scene (self);
}

void
apsis_connection_close (ApsisConnection *self)
{
  apsis_scene_clear (&self->scene);
  restart (self, NULL);
}

ApsisConnectionState
apsis_connection_get_state (ApsisConnection *self)
{
  return self->state;
}

const char *
apsis_connection_get_port (ApsisConnection *self)
{
  return self->port;
}

const ApsisTarget *
apsis_connection_get_target (ApsisConnection *self)
{
  return self->target.model != NULL ? &self->target : NULL;
}

guint
apsis_connection_get_baud (ApsisConnection *self)
{
  return self->baud;
}

const char *
apsis_connection_get_message (ApsisConnection *self)
{
  return self->message;
}

const GError *
apsis_connection_get_error (ApsisConnection *self)
{
  return self->error;
}

GListStore *
apsis_connection_get_traffic (ApsisConnection *self)
{
  return self->traffic;
}

void
apsis_connection_show (ApsisConnection *self, ApsisBundle *bundle, guint screen, gboolean sample_data)
{
  g_autoptr (ApsisBundle) old = self->scene.bundle;

  self->scene.bundle = bundle != NULL ? apsis_bundle_ref (bundle) : NULL;
  self->scene.screen = screen;
  self->scene.sample_data = sample_data;
  pass_scene (self);
}

void
apsis_connection_follow (ApsisConnection *self, ApsisVirtualDisplay *running)
{
  if (self->running != NULL)
    g_signal_handlers_disconnect_by_data (self->running, self);
  g_set_object (&self->running, running);
  if (running != NULL)
    g_signal_connect_object (running, "changed", G_CALLBACK (on_running_changed), self, G_CONNECT_SWAPPED);
  pass_scene (self);
}

static void
pass_cancel (GCancellable *theirs, gpointer ours)
{
  g_cancellable_cancel (ours);
}

static void
start_job (ApsisConnection *self, ApsisJob wanted, GDestroyNotify free_data)
{
  ApsisJob *job = g_memdup2 (&wanted, sizeof wanted);
  GCancellable *cancellable = g_task_get_cancellable (job->task);

  job->cancellable = g_cancellable_new ();
  g_task_set_task_data (job->task, job->data, free_data);
  /* A job that was cancelled too late has done its work, and one that was not may have more to say. */
  g_task_set_check_cancellable (job->task, FALSE);
  if (cancellable != NULL)
    job->handler = g_cancellable_connect (cancellable, G_CALLBACK (pass_cancel), job->cancellable, NULL);
  if (self->n_jobs++ == 0)
    notify (self, PROP_BUSY);
  if (self->state == APSIS_CONNECTION_CLOSED)
    end_job (self, job, g_error_new_literal (G_IO_ERROR, G_IO_ERROR_NOT_CONNECTED, _ ("No display is connected.")));
  else
    apsis_worker_add_job (self->worker, job);
}

void
apsis_connection_run (ApsisConnection *self, ApsisJobFunc func, gpointer data, GDestroyNotify free_data,
                      GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  start_job (self,
             (ApsisJob){ .task = g_task_new (self, cancellable, callback, user_data), .func = func, .data = data },
             free_data);
}

static gboolean
run_sending (ApsisLink *link, gpointer commands, GError **error)
{
  return apsis_link_send (link, commands, error) && apsis_link_drain (link, error);
}

void
apsis_connection_send (ApsisConnection *self, GBytes *commands, GCancellable *cancellable, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  start_job (self,
             (ApsisJob){ .task = g_task_new (self, cancellable, callback, user_data),
                         .func = run_sending,
                         .data = g_bytes_ref (commands),
                         .stays = TRUE },
             (GDestroyNotify) g_bytes_unref);
}

guint
apsis_connection_count_jobs (ApsisConnection *self)
{
  return self->n_jobs;
}

gboolean
apsis_connection_run_finish (ApsisConnection *self, GAsyncResult *result, gpointer *data, GError **error)
{
  if (data != NULL)
    *data = g_task_get_task_data (G_TASK (result));
  return g_task_propagate_boolean (G_TASK (result), error);
}
