/* What a project compiles to. A bundle never changes, and any thread may read it. */
#pragma once

#include "formats/storage.h"
#include "protocol/script.h"

typedef enum
{
  APSIS_SEVERITY_NOTE,
  APSIS_SEVERITY_WARNING,
  APSIS_SEVERITY_ERROR,
} ApsisSeverity;

typedef struct
{
  ApsisSeverity severity;
  const char *code; /* for programs: "off-screen" */
  guint screen;     /* uids; 0 where there is none */
  guint node;
  char *message; /* says what, where and what to do */
} ApsisProblem;

/* The part of a screen's script that one widget caused. */
typedef struct
{
  guint node;
  gsize offset, size;
  ApsisRect bounds; /* all that those bytes may draw on */
} ApsisSpan;

typedef struct
{
  guint node;
  char *name;
  guint id;       /* what it tells the host when it shows */
  GBytes *script; /* shows the screen from any state, once the files are stored */
  GArray *spans;  /* ApsisSpan, in order */
} ApsisBundleScreen;

/* Reference counted, atomically. */
typedef struct
{
  char *name;
  ApsisTarget target;
  ApsisStorage *files;   /* a GLK's `files/` or a GTT's `card/`, with script 0 or AUTOEXEC */
  GBytes *startup;       /* the start-up settings alone: part of the start script, or sent by the host */
  GPtrArray *screens;    /* ApsisBundleScreen; the first is the start screen */
  GPtrArray *problems;   /* ApsisProblem */
  ApsisSymbols *symbols; /* the project's names, for script text */
} ApsisBundle;

ApsisBundle *apsis_bundle_ref (ApsisBundle *bundle);
void apsis_bundle_unref (ApsisBundle *bundle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisBundle, apsis_bundle_unref)

gboolean apsis_bundle_has_errors (const ApsisBundle *bundle);
/* By uid, or by name; NULL when there is none. */
const ApsisBundleScreen *apsis_bundle_get_screen (const ApsisBundle *bundle, guint node);
const ApsisBundleScreen *apsis_bundle_find_screen (const ApsisBundle *bundle, const char *name);

/* What an emulator that holds the files shows after the screen's script; with @sample_data, also after made-up values
 * for the charts. */
ApsisSurface *apsis_bundle_render (const ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data);
