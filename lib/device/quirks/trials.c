/* Running the trials, and the steps that they are made of. */
#include "device/quirks/trials.h"

#include "bundle/ledger.h"
#include "device/device-dialect.h"
#include "device/file-store.h"
#include "link/draft.h"
#include "link/flow.h"
#include "link/line.h"
#include "protocol/script/script.h"

gboolean
apsis_trial_send (ApsisLink *link, GError **error, const char *format, ...)
{
  g_autofree char *text = NULL;
  g_autoptr (GBytes) commands = NULL;
  va_list values;

  va_start (values, format);
  text = g_strdup_vprintf (format, values);
  va_end (values);
  commands = apsis_script_assemble (link->commands, text, NULL, error);
  return commands != NULL && apsis_link_send (link, commands, error) && apsis_link_drain (link, error);
}

ApsisSurface *
apsis_trial_read_area (ApsisLink *link, ApsisRect area, GError **error)
{
  g_autoptr (ApsisSurface) earlier = NULL;

  for (guint tries = 0; tries <= APSIS_LINE_TRIES; tries++)
    {
      ApsisSurface *pixels = apsis_device_dialect (&link->target)->read_area (link, area, error);

      if (pixels == NULL || (earlier != NULL && apsis_surface_equal (pixels, earlier)))
        return pixels;
      g_clear_pointer (&earlier, apsis_surface_unref);
      earlier = pixels;
    }
  apsis_line_fail_garbled (link, error);
  return NULL;
}

guint
apsis_trial_count_lit (const ApsisSurface *pixels, ApsisRect area)
{
  guint count = 0;

  for (int i = 0; i < area.width * area.height; i++)
    count += apsis_surface_get (pixels, area.x + i % area.width, area.y + i / area.width) != 0;
  return count;
}

gboolean
apsis_trial_store (ApsisLink *link, const char *name, GBytes *contents, gboolean *stored, GError **error)
{
  g_autoptr (GError) failure = NULL;

  /* If the line is cut, a later deploy may clear it away. */
  apsis_ledger_add (contents);
  *stored = apsis_link_store (link, name, contents, TRUE, link->from, link->from, &failure);
  apsis_link_scrap (link, name);
  return *stored || failure->code == APSIS_LINK_FULL || failure->code == APSIS_LINK_LOCKED
         || failure->code == G_IO_ERROR_NOT_SUPPORTED || apsis_line_pass_on (error, &failure);
}

gboolean
apsis_link_find_quirks (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  wanted &= apsis_target_possible_quirks (&link->target);
  for (const ApsisQuirkTrial *trial = apsis_device_dialect (&link->target)->trials; trial->run != NULL; trial++)
    {
      ApsisQuirks open = trial->finds & wanted & ~link->known;
      guint faults;

      if (open == 0)
        continue;
      if (!apsis_flow_ready (link, error) || !apsis_link_turn_remember_off (link, error))
        return FALSE;
      faults = link->faults;
      if (!trial->run (link, open, error))
        return FALSE;
      /* Noise in a command may have spoilt what was drawn. The quirks of transfers show themselves by faults. */
      if (link->faults != faults && open & apsis_compiled_quirks () & ~QUIRK (KEYS_FROM_ONE))
        {
          apsis_link_forget_quirks (link, open);
          if (!trial->run (link, open, error))
            return FALSE;
        }
    }
  return TRUE;
}
