/* The points on which the sources disagree, or are silent. A quirk is the other reading of one: not the one that the
 * emulator takes by default. */
#pragma once

#include "target/target.h"

typedef enum
{
  APSIS_QUIRK_WIDE_BUTTON,
  APSIS_QUIRK_NARROW_SLIDER,
  APSIS_QUIRK_LONG_SCROLLING_LABEL,
  APSIS_QUIRK_KEYS_FROM_ONE,
  APSIS_QUIRK_FEW_KEY_IDS,
  APSIS_QUIRK_PLAIN_LABEL,
  APSIS_QUIRK_ABSOLUTE_CURSOR,
  APSIS_QUIRK_INTERLEAVED_ANIMATION,
  APSIS_QUIRK_ECHOED_DOWNLOAD,
  APSIS_QUIRK_WRONG_DOWNLOAD_SIZE,
  APSIS_QUIRK_NO_MASK_DOWNLOAD,
  APSIS_QUIRK_NO_OVERWRITE,
  APSIS_QUIRK_XMODEM_FROM_128,
  APSIS_QUIRK_XMODEM_PADS,
  APSIS_QUIRK_BARE_SCREEN,
  APSIS_QUIRK_SLOW_RESET,
  APSIS_QUIRK_SLOW_SCRIPTS,
  APSIS_QUIRK_SLOW_READING,
  APSIS_QUIRK_UTF16_LISTING,
  APSIS_QUIRK_LENIENT_LISTING,
  APSIS_QUIRK_OTHER_CHECKSUM,
  APSIS_QUIRK_NO_EMPTY_WRITE,
  APSIS_QUIRK_INSET_LABEL,
  APSIS_QUIRK_LENGTH_IN_BYTES,
  APSIS_QUIRK_BUFFER_FIRST,
  APSIS_QUIRK_SWAPPED_PIXELS,
  APSIS_N_QUIRKS,
} ApsisQuirk;

/* Pixels, with APSIS_QUIRK_INSET_LABEL. */
#define APSIS_LABEL_INSET 2

/* As a member of ApsisQuirks. */
#define APSIS_QUIRK_BIT(quirk) ((ApsisQuirks) 1 << (quirk))

/* The sentences are English, like the self-test's report and the manual, which quote them. */
typedef struct
{
  const char *name;
  const char *usual, *other; /* the two readings */
  const char *remedy;        /* what Apsis does about it */
  gboolean compiled;         /* it changes what a project compiles to, so a project can keep it */

  /* Which targets can have it. */
  ApsisDialect dialect;
  ApsisFirmware since;
  ApsisCapabilities needs;

  /* The commands whose layout it changes, and their parameters as a model file would give them; or NULL. */
  const char *commands[2];
  const char *parameters;
} ApsisQuirkRow;

const ApsisQuirkRow *apsis_quirk_row (ApsisQuirk quirk);

static inline gboolean
apsis_target_has_quirk (const ApsisTarget *target, ApsisQuirk quirk)
{
  return (target->quirks & APSIS_QUIRK_BIT (quirk)) != 0;
}

/* Those that its model and firmware could have. */
ApsisQuirks apsis_target_possible_quirks (const ApsisTarget *target);
/* Those that are .compiled. */
ApsisQuirks apsis_compiled_quirks (void);

/* Ignores letter case. The error for an unknown name lists those that @target could have. */
gboolean apsis_quirks_parse (const ApsisTarget *target, const char *const *names, ApsisQuirks *quirks, GError **error);
/* The same, adding them to @target; it also fails for one that @target cannot have. */
gboolean apsis_target_add_quirks (ApsisTarget *target, const char *const *names, GError **error);
GStrv apsis_quirks_names (ApsisQuirks quirks);
/* "wide-button, plain-label" */
char *apsis_quirks_describe (ApsisQuirks quirks);

/* A Markdown table of them all. */
char *apsis_quirks_reference (void);
