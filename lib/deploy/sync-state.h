/* What the two dialects' live sync share. */
#pragma once

#include "bundle/preview.h"
#include "compiler/compiler.h"
#include "deploy/sync.h"
#include "link/draft.h"

struct ApsisSync
{
  ApsisLink *link;
  ApsisPreview *preview;
  ApsisEmulator *emulator; /* a GLK's is for trying things out; a GTT's gets all that the display gets */
  gboolean in_step;        /* what follows describes the display, as long as the link's epoch is @epoch */
  guint epoch;
  ApsisBundle *bundle;
  const ApsisBundleScreen *screen;
  char *note;

  /* GLK */
  ApsisSurface *shown;
  GPtrArray *directory; /* or NULL, until it is needed */
  GHashTable *fonts;    /* by id: the GBytes that the display is known to hold, or not to */
  int font;             /* the selected one, or -1 */

  /* GTT */
  ApsisCompiler *compiler; /* for a unit whose quirks the project lacks */
  ApsisStorage *held;      /* files that the card is known to hold */
  ApsisStorage *added;     /* those that were not there before, and that no deploy has made its own since */
  guint deploys;           /* the link's count, when that was last so */
  ApsisStorage *diverted;  /* see live-paths.h */
};
