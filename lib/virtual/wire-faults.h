/* What goes wrong with the bytes on a simulated wire: planned faults, and a filter. */
#pragma once

#include <glib.h>

typedef enum
{
  APSIS_FAULT_DROP,
  APSIS_FAULT_CHANGE, /* the byte is XORed with @value */
  APSIS_FAULT_ADD,    /* @value comes before the byte */
  APSIS_FAULT_RESET,  /* a power cycle, which swallows the byte */
  APSIS_FAULT_UNPLUG,
} ApsisFaultType;

typedef struct
{
  ApsisFaultType type;
  gboolean to_host; /* hits what the display sends, not what it receives */
  guint64 after;    /* how many more bytes pass unharmed in that direction */
  guint8 value;
} ApsisFault;

/* Is given each byte that crosses, alone in @bytes, and leaves there what is to arrive: that, another, none or several.
 * @index counts that direction's bytes from 0, since the filter was set. FALSE unplugs the display before the byte. */
typedef gboolean (*ApsisWireFilter) (gboolean to_host, guint64 index, GByteArray *bytes, gpointer data);

typedef struct ApsisWireFaults ApsisWireFaults;

/* What becomes of one byte. */
typedef struct
{
  const guint8 *bytes; /* those that arrive; good until the next byte in that direction */
  guint size;
  guint n_faults; /* planned ones that hit it */
  gboolean resets, unplugs;
} ApsisWireFate;

ApsisWireFaults *apsis_wire_faults_new (void);
void apsis_wire_faults_free (ApsisWireFaults *self);
/* NULL forgets the faults that are still to come. */
void apsis_wire_faults_plan (ApsisWireFaults *self, const ApsisFault *fault);
void apsis_wire_faults_set_filter (ApsisWireFaults *self, ApsisWireFilter filter, gpointer data);
/* For every byte in turn, even one that is @lost already. */
ApsisWireFate apsis_wire_faults_apply (ApsisWireFaults *self, gboolean to_host, guint8 value, gboolean lost);
