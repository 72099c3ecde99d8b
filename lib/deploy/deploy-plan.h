/* What a deploy has to do, and in which order.
 *
 * Files that the old design does not know go first. Before any that it may use is touched, the start file is replaced
 * by a notice that the update is unfinished, and the seals by their stand-ins. The real seals and then the real start
 * file go last. So the display always holds the old design, the notice or the new design. */
#pragma once

#include "bundle/bundle.h"
#include "deploy/start-picture.h"
#include "device/device-files.h"
#include "device/file-list.h"

typedef enum
{
  APSIS_STEP_KEEP, /* it is there already */
  APSIS_STEP_ADD,
  APSIS_STEP_REPLACE,
  APSIS_STEP_REMOVE, /* a mask that would spoil a picture, or a leftover of an earlier deploy whose room is needed */
} ApsisStepAction;

typedef enum
{
  APSIS_STAGE_BESIDE, /* leaves the old design whole */
  APSIS_STAGE_OVER,   /* needs the notice */
  APSIS_STAGE_SEAL,
  APSIS_STAGE_START,
} ApsisStage;

typedef struct
{
  ApsisStepAction action;
  ApsisStage stage;
  char *name;
  char *origin; /* the font, picture, script or screen behind it; or NULL */
  gsize size, old_size;
  guint32 old_crc;
  gboolean foreign; /* what it replaces or removes is not known to be Apsis's; a copy is saved first */
} ApsisStep;

typedef struct
{
  GArray *steps;   /* ApsisStep, in the order of doing */
  guint n_changes; /* the steps that are not KEEP */
  guint n_foreign;
  gsize bytes;           /* to send for those */
  gboolean needs_notice; /* then the seals and the start file are written even if they are to be kept */
  gboolean has_notice;   /* an earlier deploy has left it there */
  gsize notice_bytes;    /* to send on account of it */
  gboolean swaps;        /* the start file is a picture that is not the project's: see .swap */
  ApsisPictureSwap swap;
  gsize free_after;
  ApsisTarget target;
  guint baud;
  gboolean keeps_flow;  /* a GTT's project that leaves flow control as it is */
  GPtrArray *directory; /* a GLK's, before; or NULL */
  guint n_believed;     /* files that were not read, since the unit's record vouches for them */
  guint n_unread;       /* after a deploy: files that the display has echoed, but does not hand out */
  ApsisQuirks unkept;   /* the unit's quirks that it follows, and that the project lacks */
  ApsisQuirks surplus;  /* the project's that it leaves out, since the unit lacks them */
  ApsisQuirks unknown;  /* after a deploy: those that matter, and that could not be found out */
  const char *note;     /* after a deploy: what the user has still to do, translated; or NULL */
  char *saved;          /* after a deploy: the folder that holds what was someone else's, or NULL */
} ApsisPlan;

void apsis_plan_free (ApsisPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisPlan, apsis_plan_free)

/* An estimate. */
double apsis_plan_seconds (const ApsisPlan *plan, ApsisTransferFlags flags);
/* "3 files to send, 1204 bytes, about 4 s." */
char *apsis_plan_describe (const ApsisPlan *plan, ApsisTransferFlags flags);
/* After a deploy: how it was verified, and what the user should know of quirks. A line for each sentence. */
char *apsis_plan_describe_result (const ApsisPlan *plan);
/* A warning that names the files of someone else's that it replaces or removes; or NULL. */
char *apsis_plan_describe_foreign (const ApsisPlan *plan);
/* How it could be made much quicker, translated; or NULL. */
const char *apsis_plan_advise (const ApsisPlan *plan);
/* "add", "replace": translated. */
const char *apsis_step_action_describe (ApsisStepAction action);

/* Making one. It fails for a bundle with errors. */
ApsisPlan *apsis_plan_new (const ApsisBundle *bundle, GError **error);
/* @state is what is there now; @ours says that it is Apsis's, whatever the ledger knows. A file that @bundle lacks is
 * to be removed. */
void apsis_plan_add (ApsisPlan *plan, const ApsisBundle *bundle, const char *name, const ApsisFileState *state,
                     gboolean ours);
/* Takes the files in a list that an export has left on a card for Apsis's own. */
void apsis_plan_trust_list (ApsisPlan *plan, GBytes *list);
/* Puts the steps in order. Unless there is @room_beside the old files for all that are added, those wait their turn. */
void apsis_plan_finish (ApsisPlan *plan, gboolean room_beside);
/* Whether carrying out @step stores its file. */
gboolean apsis_plan_writes (const ApsisPlan *plan, const ApsisStep *step);
gboolean apsis_plan_fail_full (gint64 missing, GError **error);

/* Sets .unkept and .surplus, for a plan that stores @adapted in place of @given. */
void apsis_plan_note_quirks (ApsisPlan *plan, const ApsisBundle *given, const ApsisBundle *adapted);
