/* Looking at one file on a display, and storing one. */
#include "device/file-store.h"

#include "device/device-dialect.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/restart.h"
#include "link/unit-memory.h"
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

gboolean
apsis_link_erase (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState state;

  return apsis_link_remove (link, name, error) && apsis_link_find (link, name, &state, error)
         && (!state.exists || methods (link)->fail_unchanged (name, error));
}

void
apsis_link_scrap (ApsisLink *link, const char *name)
{
  g_hash_table_add (link->scrap, g_strdup (name));
}

gboolean
apsis_link_erase_scrap (ApsisLink *link, GError **error)
{
  gboolean card = apsis_target_can (&link->target, APSIS_CAN_CARD);
  g_autoptr (GPtrArray) files = NULL;
  GHashTableIter iter;
  gpointer name;

  if (g_hash_table_size (link->scrap) == 0)
    return TRUE;
  /* A delete costs a GLK a restart even if the file is not there. */
  if (!card && (files = methods (link)->list (link, error)) == NULL)
    return FALSE;
  for (g_hash_table_iter_init (&iter, link->scrap); g_hash_table_iter_next (&iter, &name, NULL);
       g_hash_table_iter_remove (&iter))
    if ((card || apsis_file_list_find (files, name) != NULL) && !apsis_link_remove (link, name, error))
      return FALSE;
  return TRUE;
}

gboolean
apsis_link_tidy (ApsisLink *link, GError **error)
{
  return apsis_link_erase_scrap (link, error) && apsis_link_restart_after_deletes (link, error);
}

gboolean
apsis_link_choose_transfer (ApsisLink *link, ApsisTransferFlags flags)
{
  if (flags & APSIS_TRANSFER_XMODEM)
    {
      apsis_link_forget_quirks (link, APSIS_QUIRK_BIT (APSIS_QUIRK_XMODEM_FROM_128)
                                          | APSIS_QUIRK_BIT (APSIS_QUIRK_XMODEM_PADS));
      link->quick_fails = FALSE;
    }
  return !(flags & APSIS_TRANSFER_ECHO);
}

static gboolean
store_once (ApsisLink *link, const char *name, GBytes *contents, gboolean quick, double from, double to, GError **error)
{
  gsize size = g_bytes_get_size (contents);
  double middle = from + (to - from) * WRITING_SHARE;

  apsis_line_stage (link, g_strdup_printf (_ ("Sending %s"), name), from, middle, size);
  if (!methods (link)->write (link, name, contents, quick, error))
    return FALSE;
  apsis_line_stage (link, g_strdup_printf (_ ("Checking %s"), name), middle, to, size);
  return methods (link)->check_written (link, name, contents, error);
}

gboolean
apsis_link_store (ApsisLink *link, const char *name, GBytes *contents, gboolean quick, double from, double to,
                  GError **error)
{
  g_autoptr (GError) failure = NULL;

  g_hash_table_remove (link->scrap, name);
  for (guint tries = 1; apsis_flow_ready (link, &failure); tries++, link->faults++)
    {
      gboolean last = tries == APSIS_LINE_TRIES;

      /* A failure may have restarted the display. */
      if ((tries == 1 || apsis_link_unseal (link, &failure))
          && store_once (link, name, contents, quick && !last && !link->quick_fails, from, to, &failure))
        {
          link->quick_fails |= quick && last;
          return TRUE;
        }
      if (!apsis_line_may_retry (tries, &failure))
        break;
    }
  if (failure->code != G_IO_ERROR_CANCELLED && failure->code != APSIS_LINK_NEEDS_RESTART)
    g_prefix_error (&failure, _ ("Could not store %s: "), name);
  return apsis_line_pass_on (error, &failure);
}
