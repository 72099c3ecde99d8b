/* What the two dialects' live sync share. */
#pragma once

#include "deploy/sync.h"
#include "device/filesystem.h"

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
  ApsisStorage *held;  /* files that the card is known to hold */
  ApsisStorage *added; /* those of them that were not there before */
};

/* One widget's span before and after an edit. Either may be NULL. */
typedef struct
{
  const ApsisSpan *old, *new;
} ApsisChange;

static inline const ApsisSpan *
apsis_screen_span (const ApsisBundleScreen *screen, guint index)
{
  return &g_array_index (screen->spans, ApsisSpan, index);
}

static inline const guint8 *
apsis_span_data (const ApsisBundleScreen *screen, const ApsisSpan *span)
{
  return (const guint8 *) g_bytes_get_data (screen->script, NULL) + span->offset;
}

gboolean apsis_span_equal (const ApsisBundleScreen *a, const ApsisSpan *in_a, const ApsisBundleScreen *b,
                           const ApsisSpan *in_b);
/* An ApsisChange for each widget that is new, gone, different or restacked. @old may be NULL. */
GArray *apsis_screen_changes (const ApsisBundleScreen *old, const ApsisBundleScreen *new);

/* Each leaves @sync's bundle and screen as they were. For a GLK, @bundle and @screen may be NULL. */
gboolean apsis_sync_glk (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen,
                         const ApsisSurface *wanted, GError **error);
/* A NULL @wanted makes the design run. */
gboolean apsis_sync_gtt (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                         const ApsisSurface *wanted, GError **error);
