/* What goes wrong with the bytes on a simulated wire: planned faults, and a filter. */
#include "virtual/wire-faults.h"

typedef struct
{
  guint64 passed, filtered;
  GArray *planned; /* ApsisFault, with @after counted from the start */
  GByteArray *arriving;
} Direction;

struct ApsisWireFaults
{
  Direction directions[2]; /* to the display, and to the host */
  ApsisWireFilter filter;
  gpointer filter_data;
};

ApsisWireFaults *
apsis_wire_faults_new (void)
{
  ApsisWireFaults *self = g_new0 (ApsisWireFaults, 1);

  for (guint i = 0; i < G_N_ELEMENTS (self->directions); i++)
    self->directions[i] =
        (Direction){ .planned = g_array_new (FALSE, FALSE, sizeof (ApsisFault)), .arriving = g_byte_array_new () };
  return self;
}

void
apsis_wire_faults_free (ApsisWireFaults *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->directions); i++)
    {
      g_array_unref (self->directions[i].planned);
      g_byte_array_unref (self->directions[i].arriving);
    }
  g_free (self);
}

void
apsis_wire_faults_plan (ApsisWireFaults *self, const ApsisFault *fault)
{
  Direction *direction;
  ApsisFault planned;

  if (fault == NULL)
    {
      for (guint i = 0; i < G_N_ELEMENTS (self->directions); i++)
        g_array_set_size (self->directions[i].planned, 0);
      return;
    }
  direction = &self->directions[fault->to_host != FALSE];
  planned = *fault;
  planned.after += direction->passed;
  g_array_append_val (direction->planned, planned);
}

void
apsis_wire_faults_set_filter (ApsisWireFaults *self, ApsisWireFilter filter, gpointer data)
{
  self->filter = filter;
  self->filter_data = data;
  for (guint i = 0; i < G_N_ELEMENTS (self->directions); i++)
    self->directions[i].filtered = 0;
}

/* Adds what the filter makes of @value to the bytes that arrive. FALSE if it unplugs the display. */
static gboolean
run_filter (ApsisWireFaults *self, gboolean to_host, guint8 value)
{
  Direction *direction = &self->directions[to_host];
  g_autoptr (GByteArray) bytes = g_byte_array_append (g_byte_array_new (), &value, 1);

  if (!self->filter (to_host, direction->filtered++, bytes, self->filter_data))
    return FALSE;
  g_byte_array_append (direction->arriving, bytes->data, bytes->len);
  return TRUE;
}

ApsisWireFate
apsis_wire_faults_apply (ApsisWireFaults *self, gboolean to_host, guint8 value, gboolean lost)
{
  Direction *direction = &self->directions[to_host];
  guint64 index = direction->passed++;
  ApsisWireFate fate = { 0 };

  g_byte_array_set_size (direction->arriving, 0);
  for (guint i = 0; i < direction->planned->len; i++)
    {
      const ApsisFault *fault = &g_array_index (direction->planned, ApsisFault, i);

      if (fault->after != index)
        continue;
      fate.n_faults++;
      if (fault->type == APSIS_FAULT_CHANGE)
        value ^= fault->value;
      else if (fault->type == APSIS_FAULT_ADD)
        g_byte_array_append (direction->arriving, &fault->value, 1);
      else
        lost = TRUE;
      fate.resets |= fault->type == APSIS_FAULT_RESET;
      fate.unplugs |= fault->type == APSIS_FAULT_UNPLUG;
    }
  if (!lost && self->filter != NULL)
    fate.unplugs = !run_filter (self, to_host, value);
  else if (!lost)
    g_byte_array_append (direction->arriving, &value, 1);
  fate.bytes = direction->arriving->data;
  fate.size = direction->arriving->len;
  return fate;
}
