/* Storing a project on a display. */
#pragma once

#include "bundle/bundle.h"
#include "device/device-files.h"

typedef enum
{
  APSIS_STEP_KEEP, /* it is there already */
  APSIS_STEP_ADD,
  APSIS_STEP_REPLACE,
  APSIS_STEP_REMOVE, /* a mask that would spoil a picture, or a leftover of an earlier deploy whose room is needed */
} ApsisStepAction;

typedef struct
{
  ApsisStepAction action;
  char *name;
  char *origin; /* the font, picture, script or screen behind it; or NULL */
  gsize size;
  gboolean foreign; /* what it replaces or removes was not put there by Apsis on this computer; a copy is saved first */
} ApsisStep;

typedef struct
{
  GArray *steps;   /* ApsisStep, in the order of doing: the start script is last */
  guint n_changes; /* the steps that are not KEEP */
  guint n_foreign;
  gsize bytes; /* to send */
  gsize free_after;
  ApsisTarget target;
  guint baud;
  const char *note; /* after a deploy: what the user has still to do, translated; or NULL */
  char *saved;      /* after a deploy: the folder that holds what was someone else's, or NULL */
} ApsisPlan;

void apsis_plan_free (ApsisPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisPlan, apsis_plan_free)

/* An estimate. */
double apsis_plan_seconds (const ApsisPlan *plan, ApsisTransferFlags flags);
/* "3 files to send, 1204 bytes, about 4 s." */
char *apsis_plan_describe (const ApsisPlan *plan, ApsisTransferFlags flags);
/* How it could be made much quicker, translated; or NULL. */
const char *apsis_plan_advise (const ApsisPlan *plan);
/* "add", "replace": translated. */
const char *apsis_step_action_describe (ApsisStepAction action);

/* Compares the display's files with the project's, and writes nothing. Fails for a project with errors, another kind of
 * display, or too little room. */
ApsisPlan *apsis_link_plan (ApsisLink *link, const ApsisBundle *bundle, GError **error);
/* Sends what differs, reads it back, and shows the start screen. Returns the plan that it carried out. */
ApsisPlan *apsis_link_deploy (ApsisLink *link, const ApsisBundle *bundle, ApsisTransferFlags flags, GError **error);

/* The same, and calls @tell with the plan before anything is written. */
ApsisPlan *apsis_link_deploy_telling (ApsisLink *link, const ApsisBundle *bundle, ApsisTransferFlags flags,
                                      void (*tell) (const ApsisPlan *plan, gpointer data), gpointer data,
                                      GError **error);

/* For a GTT: makes it offer its card as a USB drive. It answers nothing more until it is restarted. */
gboolean apsis_link_enter_mass_storage (ApsisLink *link, GError **error);
/* The same plan and deploy, for a GTT's card that is mounted at @folder. */
ApsisPlan *apsis_card_plan (const char *folder, const ApsisBundle *bundle, GError **error);
ApsisPlan *apsis_card_deploy (const char *folder, const ApsisBundle *bundle, GError **error);
/* apsis_export_to_card(), after copying what it would replace of someone else's to a new folder. @saved gets its path,
 * also on failure. */
gboolean apsis_card_export (const char *folder, const ApsisBundle *bundle, const ApsisInputs *inputs, gboolean force,
                            GCancellable *cancellable, char **saved, GError **error);
