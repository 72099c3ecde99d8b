/* The thread behind a connection: it opens the link, keeps it open, runs jobs and follows edits. */
#pragma once

#include "session/connection.h"

typedef struct ApsisWorker ApsisWorker;

/* What the display is to show. With no bundle, nothing. */
typedef struct
{
  ApsisBundle *bundle;
  guint screen;
  gboolean sample_data;
  gboolean running; /* Run mode: a GLK shows @pixels, and a GTT runs the design */
  ApsisSurface *pixels;
} ApsisScene;

void apsis_scene_clear (ApsisScene *scene);

/* It is made, and freed, in the main context. */
typedef struct
{
  GTask *task;
  ApsisJobFunc func;
  gpointer data;
  GCancellable *cancellable; /* its own, which the task's cancels */
  gulong handler;
  gboolean stays; /* what it draws is meant to be seen, so live sync leaves it until the next edit */
} ApsisJob;

typedef enum
{
  APSIS_NEWS_STATE,    /* .state, .target, .baud, .text, .error */
  APSIS_NEWS_EVENT,    /* .message */
  APSIS_NEWS_TRAFFIC,  /* .traffic */
  APSIS_NEWS_PROGRESS, /* .text, .fraction */
  APSIS_NEWS_SYNCED,
  APSIS_NEWS_CONFIRMED,
  APSIS_NEWS_JOB, /* .job has ended, with .error or not */
} ApsisNewsType;

/* It owns all that it points to, but for the job. */
typedef struct
{
  ApsisNewsType type;
  guint worker; /* the number of the one that it is from */
  ApsisConnectionState state;
  ApsisTarget target;
  guint baud;
  char *text;
  GError *error;
  ApsisMessage message;
  ApsisTraffic *traffic;
  double fraction;
  ApsisJob *job;
} ApsisNews;

void apsis_news_free (ApsisNews *news);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisNews, apsis_news_free)

/* It pushes ApsisNews on @queue, and makes @source ready. It takes @previous (or NULL), which must have been stopped,
 * and starts once that has let go of its port. */
ApsisWorker *apsis_worker_new (const ApsisLinkOptions *options, guint number, GAsyncQueue *queue, GSource *source,
                               ApsisWorker *previous);
/* Does not wait. Every job still comes back as news. */
void apsis_worker_stop (ApsisWorker *worker);
/* Waits for one that was stopped. */
void apsis_worker_free (ApsisWorker *worker);

void apsis_worker_add_job (ApsisWorker *worker, ApsisJob *job);
void apsis_worker_set_scene (ApsisWorker *worker, const ApsisScene *scene);
