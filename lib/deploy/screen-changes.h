/* Which widgets an edit has changed in a screen's script. */
#pragma once

#include "bundle/bundle.h"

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
