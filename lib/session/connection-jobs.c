/* A connection's ready-made jobs. */
#include "session/connection.h"

#include "deploy/outcome.h"

typedef struct
{
  ApsisBundle *bundle;
  gboolean deploy, started;
  ApsisTransferFlags flags;
  ApsisPlan *plan;
} Planning;

static void
planning_free (gpointer data)
{
  Planning *planning = data;

  apsis_bundle_unref (planning->bundle);
  g_clear_pointer (&planning->plan, apsis_plan_free);
  g_free (planning);
}

static gboolean
run_planning (ApsisLink *link, gpointer data, GError **error)
{
  Planning *planning = data;

  planning->started = TRUE;
  planning->plan = planning->deploy ? apsis_link_deploy (link, planning->bundle, planning->flags, error)
                                    : apsis_link_plan (link, planning->bundle, error);
  return planning->plan != NULL;
}

void
apsis_connection_plan (ApsisConnection *self, ApsisBundle *bundle, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  Planning planning = { .bundle = apsis_bundle_ref (bundle) };

  apsis_connection_run (self, run_planning, g_memdup2 (&planning, sizeof planning), planning_free, cancellable,
                        callback, user_data);
}

void
apsis_connection_deploy (ApsisConnection *self, ApsisBundle *bundle, ApsisTransferFlags flags,
                         GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  Planning planning = { .bundle = apsis_bundle_ref (bundle), .deploy = TRUE, .flags = flags };

  apsis_connection_run (self, run_planning, g_memdup2 (&planning, sizeof planning), planning_free, cancellable,
                        callback, user_data);
}

ApsisPlan *
apsis_connection_plan_finish (ApsisConnection *self, GAsyncResult *result, GError **error)
{
  Planning *planning;

  if (apsis_connection_run_finish (self, result, (gpointer *) &planning, error))
    return g_steal_pointer (&planning->plan);
  if (planning->deploy && !planning->started)
    apsis_outcome_explain (error, APSIS_OUTCOME_UNTOUCHED, NULL);
  return NULL;
}
