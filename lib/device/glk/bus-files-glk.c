/* Finding a GLK's file by the size with which its download begins, which is all of it that a bus is sure to carry. */
#include "device/glk/bus-files-glk.h"

#include "device/glk/upload-glk.h"
#include "link/bus.h"
#include "link/draft.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/link-glk.h"
#include "link/query.h"

gboolean
apsis_bus_find_file (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  ApsisFlashSlot slot = apsis_flash_slot (name);
  guint8 start[APSIS_BUS_REPLY_BYTES];
  ApsisReader reader = apsis_reader (start, sizeof start);
  g_autoptr (GBytes) command = NULL;
  g_autoptr (GBytes) again = NULL;
  gsize size;

  if (slot.type >= APSIS_FILE_BITMAP_MASK)
    {
      apsis_bus_fail_long_reply (error);
      return FALSE;
    }
  apsis_glk_download_file (apsis_link_writer (link), slot.type, slot.id);
  command = apsis_bytes_take (link->draft);
  if (!apsis_flow_ready (link, error)
      || !apsis_link_begin_exchange (link, g_bytes_get_data (command, NULL), g_bytes_get_size (command), FALSE, error)
      || !apsis_line_read (link, start, sizeof start, APSIS_LINE_PATIENCE, error))
    return FALSE;
  size = apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN);
  *state = (ApsisFileState){ .exists = size > 0, .size = size };
  /* More of the file may follow. */
  link->lost |= state->exists;
  if (state->exists)
    return TRUE;
  /* An answer that is late reads as zeros too, and would then come in the place of the signature. */
  again = apsis_link_ask_sized (link, command, 0, error);
  if (again == NULL)
    return FALSE;
  reader = apsis_reader_for_bytes (again);
  return apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN) == 0 || apsis_line_fail_garbled (link, error);
}

gboolean
apsis_bus_check_written (ApsisLink *link, const char *name, GError **error)
{
  ApsisFileState state;

  if (!apsis_bus_find_file (link, name, &state, error))
    return FALSE;
  if (!state.exists)
    return apsis_link_fail_differs (error);
  link->n_unread++;
  apsis_link_remark (link, _ ("Over I²C a file cannot be read back. It was checked by the echo of each byte."));
  return TRUE;
}
