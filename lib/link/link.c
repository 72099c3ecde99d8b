/* Opening and closing a link, and what it knows of its display. */
#include "link/link.h"

#include "base/text.h"
#include "link/bus.h"
#include "link/line.h"
#include "link/probe.h"
#include "link/unit-memory.h"
#include "transport/transport-open.h"

ApsisLink *
apsis_link_open (const ApsisLinkOptions *options, GCancellable *cancellable, GError **error)
{
  g_autoptr (ApsisLink) link = g_new (ApsisLink, 1);

  *link = (ApsisLink){ .port = g_strdup (options->port),
                       .observer = options->observer,
                       .attended = options->attended,
                       .unit = g_key_file_new (),
                       .scrap = apsis_string_set_new (),
                       .inbox = g_byte_array_new (),
                       .draft = g_byte_array_new () };
  apsis_link_set_cancellable (link, cancellable);
  link->transport = apsis_transport_open (options->port, cancellable, error);
  if (link->transport == NULL || !apsis_probe_identify (link, options, error))
    return NULL;
  apsis_unit_recall (link);
  if (apsis_link_is_on_bus (link) && link->dialect->join_bus != NULL && !link->dialect->join_bus (link, error))
    return NULL;
  return g_steal_pointer (&link);
}

void
apsis_link_free (ApsisLink *link)
{
  if (link->dialect != NULL && link->dialect->leave != NULL)
    link->dialect->leave (link);
  apsis_link_set_cancellable (link, NULL);
  if (link->commands != NULL && !link->lost)
    apsis_link_drain (link, NULL);
  g_clear_pointer (&link->transport, apsis_transport_free);
  g_byte_array_unref (link->inbox);
  g_byte_array_unref (link->draft);
  g_bytes_unref (link->reply);
  g_key_file_unref (link->unit);
  g_hash_table_unref (link->scrap);
  g_free (link->port);
  g_free (link->note);
  g_free (link->activity);
  g_free (link);
}

void
apsis_link_set_cancellable (ApsisLink *link, GCancellable *cancellable)
{
  g_set_object (&link->cancellable, cancellable);
}

const char *
apsis_link_get_port (ApsisLink *link)
{
  return link->port;
}

const ApsisTarget *
apsis_link_get_target (ApsisLink *link)
{
  return &link->target;
}

const ApsisCommandSet *
apsis_link_get_commands (ApsisLink *link)
{
  return link->commands;
}

/* An I²C bus has none, and gives 0. */
guint
apsis_link_get_baud (ApsisLink *link)
{
  return apsis_link_is_on_bus (link) ? 0 : link->baud;
}

const char *
apsis_link_get_note (ApsisLink *link)
{
  return link->note;
}

void
apsis_link_remark (ApsisLink *link, const char *text)
{
  if (g_strcmp0 (link->note, text) == 0)
    return;
  g_free (link->note);
  link->note = g_strdup (text);
  if (link->observer.remark != NULL)
    link->observer.remark (text, link->observer.data);
}

gint64
apsis_link_get_time (ApsisLink *link)
{
  return apsis_line_now (link);
}

gsize
apsis_link_get_bytes_sent (ApsisLink *link)
{
  return link->sent;
}

static const ApsisModel *
plain_model (const ApsisTarget *target)
{
  return target->model->variant_of != NULL ? target->model->variant_of : target->model;
}

/* Whether every command of @project has the same bytes on @display. */
static gboolean
understands (const ApsisTarget *display, const ApsisTarget *project)
{
  ApsisTarget alike = { .model = project->model, .firmware = project->firmware, .quirks = display->quirks };
  const GPtrArray *rows = apsis_command_set_list (apsis_command_set (&alike));

  for (guint i = 0; i < rows->len; i++)
    {
      const ApsisCommand *ours = rows->pdata[i],
                         *theirs = apsis_command_set_find (apsis_command_set (display), ours->name);

      if (theirs == NULL || memcmp (ours->bytes, theirs->bytes, sizeof ours->bytes) != 0)
        return FALSE;
      for (guint k = 0; k < APSIS_MAX_PARAMS; k++)
        if (ours->params[k].type != theirs->params[k].type)
          return FALSE;
    }
  return TRUE;
}

gboolean
apsis_link_check_target (const ApsisTarget *display, const ApsisTarget *project, GError **error)
{
  g_autofree char *connected = NULL;
  g_autofree char *wanted = NULL;

  if (plain_model (display) == plain_model (project)
      && (display->firmware == project->firmware || understands (display, project)))
    return TRUE;
  connected = apsis_target_describe (display);
  wanted = apsis_target_describe (project);
  return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                     _ ("The display is a %s, but the project is for a %s. Change the project’s display to match."),
                     connected, wanted);
}
