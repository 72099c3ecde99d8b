/* Naming what a display sends to a host that is another program. */
#pragma once

#include "bundle/bundle.h"

typedef struct
{
  GByteArray *heard;               /* the start of a message, or NULL */
  const ApsisBundleScreen *screen; /* the one that the display has announced; NULL if it is not known */
} ApsisOverhearing;

/* Forgets all. */
void apsis_overhearing_clear (ApsisOverhearing *self);

typedef void (*ApsisOverheardFunc) (gpointer data, const char *line, const guint8 *bytes, gsize size);

/* Calls @func for each message but a reply. */
void apsis_overhear (ApsisOverhearing *self, const ApsisBundle *bundle, GBytes *bytes, ApsisOverheardFunc func,
                     gpointer data);
