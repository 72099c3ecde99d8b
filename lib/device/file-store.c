/* Looking at one file on a display, and storing one. */
#include "device/file-store.h"

#include "device/device-dialect.h"
#include "link/flow.h"
#include "link/line.h"
#include "protocol/writer.h"
#include "runtime/image-layout.h"

/* Of the time that storing a file takes; the rest is reading it back. */
#define WRITING_SHARE 0.85

static const ApsisFileMethods *
methods (ApsisLink *link)
{
  return apsis_device_dialect (&link->target)->files;
}

gboolean
apsis_link_fail_locked (GError **error)
{
  return apsis_fail (error, APSIS_LINK_LOCKED,
                     _ ("The display’s filesystem is locked. Lift the data lock in its settings."));
}

gboolean
apsis_link_fail_differs (GError **error)
{
  return apsis_fail (error, APSIS_LINK_GARBLED,
                     _ ("What was read back differs from what was sent. Check the cable, or use a lower baud rate."));
}

gboolean
apsis_link_unseal (ApsisLink *link, GError **error)
{
  g_autoptr (GBytes) note =
      g_bytes_new ((guint8[]){ [APSIS_RT_NOTE_CLAIM] = APSIS_RT_UNCLAIMED }, APSIS_RT_NOTE_CLAIM + 1);
  g_autoptr (GByteArray) out = g_byte_array_new ();

  if (!apsis_target_can (&link->target, APSIS_CAN_SCRIPTS))
    return TRUE;
  apsis_cmd_write_scratchpad (apsis_writer (link->commands, out), APSIS_NOTE_PLACE, note);
  return apsis_flow_ready (link, error) && apsis_flow_write (link, out->data, out->len, error);
}

gboolean
apsis_link_find (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  return methods (link)->find (link, name, state, error);
}

gboolean
apsis_link_compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error)
{
  return methods (link)->compare (link, name, contents, state, error);
}

gboolean
apsis_link_inspect (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error)
{
  return apsis_link_find (link, name, state, error)
         && (!state->exists || apsis_link_compare (link, name, contents, state, error));
}

gboolean
apsis_link_remove (ApsisLink *link, const char *name, GError **error)
{
  return methods (link)->remove (link, name, error);
}

static gboolean
store_once (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, double from, double to,
            GError **error)
{
  gsize size = g_bytes_get_size (contents);
  double middle = from + (to - from) * WRITING_SHARE;

  apsis_line_stage (link, g_strdup_printf (_ ("Sending %s"), name), from, middle, size);
  if (!methods (link)->write (link, name, contents, xmodem, error))
    return FALSE;
  apsis_line_stage (link, g_strdup_printf (_ ("Checking %s"), name), middle, to, size);
  return methods (link)->check_written (link, name, contents, error);
}

gboolean
apsis_link_store (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, double from, double to,
                  GError **error)
{
  g_autoptr (GError) failure = NULL;

  for (guint tries = 1; apsis_flow_ready (link, &failure); tries++, link->faults++)
    {
      /* A failure may have restarted the display. */
      if ((tries == 1 || apsis_link_unseal (link, &failure))
          && store_once (link, name, contents, xmodem && tries == 1, from, to, &failure))
        return TRUE;
      if (!apsis_line_may_retry (tries, &failure))
        break;
    }
  if (failure->code != G_IO_ERROR_CANCELLED)
    g_prefix_error (&failure, _ ("Could not store %s: "), name);
  return apsis_line_pass_on (error, &failure);
}
