/* What a project compiles to. A bundle never changes, and any thread may read it. */
#pragma once

#include "bundle/binding.h"
#include "emulator/emulator.h"
#include "program/program.h"
#include "protocol/script/script.h"

typedef enum
{
  APSIS_SEVERITY_NOTE,
  APSIS_SEVERITY_WARNING,
  APSIS_SEVERITY_ERROR,
} ApsisSeverity;

/* For programs: "warning". */
const char *apsis_severity_name (ApsisSeverity severity);

typedef struct
{
  ApsisSeverity severity;
  const char *code; /* for programs: "off-screen" */
  guint screen;     /* uids; 0 where there is none */
  guint node;
  guint origin;  /* where .node is an instance: the uid of the component's widget that it is about; or 0 */
  guint edition; /* the first that has it; see compiler/expand/editions.h */
  char *message; /* says what, where and what to do */
} ApsisProblem;

void apsis_problem_free (ApsisProblem *problem);

/* A part of a screen's script. The first resets the display's objects, loads fonts and clears the screen; the last
 * shows the result, tells the host and carries out the screen's actions. The node of both is 0. Each of those between
 * is one widget's, and needs nothing but the first to have run. */
typedef struct
{
  guint node;
  gsize offset, size;
  ApsisRect bounds; /* all that those bytes may draw on */
  gboolean live;    /* it sets up an object (a label, a region …), which outlasts being painted over */
} ApsisSpan;

typedef struct ApsisBundleScreen ApsisBundleScreen;

struct ApsisBundleScreen
{
  guint node;
  char *name;
  guint id;              /* what it tells the host when it shows */
  GBytes *script;        /* shows the screen from any state, once the files are stored */
  gsize drawn_size;      /* how much of it comes before the actions on entering */
  gsize shown_size;      /* how much of it runs before an action waits or goes on to another screen */
  GArray *spans;         /* ApsisSpan, in order, covering the whole script */
  ApsisPixel background; /* what the first span clears it to */
  GPtrArray *bindings;   /* ApsisBinding, its background screen's too */
  GHashTable *boxes;     /* for apsis_bundle_screen_box() */
  ApsisRect box;
  /* A pop-up is never stored as a script. Its .script draws it over another screen, for the canvas. */
  gboolean popup;
  gboolean needs_host;
  /* Has the .script, .shown_size and .spans that show the samples in place of the start values; NULL if none differs.
   */
  ApsisBundleScreen *sampled;
};

/* Reference counted, atomically. */
typedef struct
{
  ApsisNode *source;  /* what it was compiled from */
  char *folder;       /* where its paths start */
  ApsisNode *project; /* the same, written out as a plain project in the first edition that was compiled */
  char *name;
  ApsisTarget target;
  GHashTable *origins;   /* a path of .files to the name of the font, picture, script or screen behind it */
  ApsisStorage *files;   /* a GLK's `files/` or a GTT's `card/`, with script 0 or AUTOEXEC */
  GBytes *startup;       /* the start-up settings alone: part of the start script, or sent by the host */
  GBytes *sealing;       /* what the start script then does to vouch for the design; may be NULL */
  GPtrArray *screens;    /* ApsisBundleScreen; the first is the start screen */
  GPtrArray *problems;   /* ApsisProblem */
  ApsisSymbols *symbols; /* the project's names, for script text */
  /* Those of .files that vouch for the whole design, each with what it holds while an update is under way. A deploy
   * stores that first, and the real file last. Their paths must not change from one design to the next. */
  ApsisStorage *seals;
  ApsisProgram *program; /* what a host runs; NULL if errors kept it from being made, or only one screen was compiled */
  ApsisLettering *lettering; /* its static text and its fonts' codes; NULL unless the compiler was made to list them */
  gboolean unfinished;       /* the compiler ran out of patience: some widgets have their boxes, but draw nothing */
} ApsisBundle;

/* For the compiler, which fills them in. */
ApsisBundle *apsis_bundle_new (const ApsisNode *project, const ApsisTarget *target);
void apsis_bundle_set_source (ApsisBundle *bundle, const ApsisNode *source);
ApsisBundleScreen *apsis_bundle_add_screen (ApsisBundle *bundle, const ApsisNode *node);

/* For the compiler. */
ApsisBundleScreen *apsis_bundle_screen_add_sampled (ApsisBundleScreen *screen);

ApsisBundle *apsis_bundle_ref (ApsisBundle *bundle);
void apsis_bundle_unref (ApsisBundle *bundle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisBundle, apsis_bundle_unref)

/* The rate that the project asks for, or else the display's from the factory. */
guint apsis_bundle_baud (const ApsisBundle *bundle);
gboolean apsis_bundle_has_errors (const ApsisBundle *bundle);
/* Fails with the first of them. */
gboolean apsis_bundle_check (const ApsisBundle *bundle, GError **error);
/* By uid, or by name; NULL when there is none. */
const ApsisBundleScreen *apsis_bundle_get_screen (const ApsisBundle *bundle, guint node);
const ApsisBundleScreen *apsis_bundle_find_screen (const ApsisBundle *bundle, const char *name);
/* For a name that a user gave: NULL means the start screen, and an error lists the screens. */
const ApsisBundleScreen *apsis_bundle_choose_screen (const ApsisBundle *bundle, const char *name, GError **error);

/* Where a widget lies, a group or a text of no fixed size too. Empty for one that has no place on this screen. */
ApsisRect apsis_bundle_screen_box (const ApsisBundleScreen *screen, guint node);
