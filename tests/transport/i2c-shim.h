/* Stands in for Linux's i2c-dev, with an emulator on the bus, and for the clock. Its device is a plain file. */
#pragma once

#include "emulator/emulator.h"

typedef struct
{
  ApsisEmulator *emulator;
  char *port;
  GByteArray *replies; /* waiting to be read */
  guint refuse_every;  /* so many transactions; or 0 */
  gboolean removed;    /* the adapter is gone */
  guint address;       /* that the host has chosen */
  guint transactions, refused;
  guint lost;  /* bytes for which a GLK's buffer had no room */
  guint hasty; /* transactions that came sooner than a GLK's manual allows */
  gint64 last;
} Shim;

/* There is one at a time. @files may be NULL. */
Shim *shim_new (const ApsisTarget *target, const ApsisStorage *files);
void shim_free (Shim *shim);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Shim, shim_free)

/* Whether a GLK's answers, or a GTT's events, go to the bus. */
gboolean shim_is_summoned (Shim *shim);
