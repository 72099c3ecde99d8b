/* Where a scenario is played: a virtual display, and whoever is its host. */
#pragma once

#include "base/inputs.h"
#include "graphics/glass-text.h"
#include "host/screen-match.h"
#include "session/driver.h"
#include "session/scenario/guest.h"
#include "virtual/virtual-display.h"

/* The G_IO_ERROR of a step for which the display is not as it should be. With another host, it may yet come to be. */
#define APSIS_STAGE_UNMET G_IO_ERROR_PENDING

typedef struct
{
  ApsisVirtualDisplay *display;
  ApsisBundle *bundle; /* or NULL */
  ApsisDriver *driver; /* if Apsis is the host */
  ApsisGuest *guest;   /* if a program that it has started is */
  ApsisScreenMatcher *matcher;
  gboolean touching;
  int x, y;
  const ApsisKey *held_key;

  /* The caller's to set; each may be NULL, and is borrowed. */
  const char *folder; /* of the steps' paths */
  const ApsisInputs *inputs;
  GCancellable *cancellable;
} ApsisStage;

/* A display that holds @bundle, which has no errors, and for baked text was compiled with its lettering. The first runs
 * on simulated time. */
ApsisStage *apsis_stage_new_alone (ApsisBundle *bundle, gboolean wire, GError **error);
ApsisStage *apsis_stage_new_with_guest (ApsisBundle *bundle, gboolean wire, const char *command, ApsisGuestEcho echo,
                                        GError **error);
/* For a display that programs come to by themselves. Text that it has drawn already is not seen. */
ApsisStage *apsis_stage_new_for (ApsisVirtualDisplay *display, ApsisBundle *bundle);
void apsis_stage_free (ApsisStage *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisStage, apsis_stage_free)

/* Before the first step: waits until the host has shown its first screen. */
gboolean apsis_stage_begin (ApsisStage *self, GError **error);
gboolean apsis_stage_wait (ApsisStage *self, gint64 microseconds, GError **error);
/* Waits until the host has nothing more to draw; for another program, until the glass has been still for a moment. */
gboolean apsis_stage_settle (ApsisStage *self, GError **error);

/* The topmost screen, or NULL if that cannot be told. */
const ApsisBundleScreen *apsis_stage_get_screen (ApsisStage *self);
ApsisGlassText *apsis_stage_read (ApsisStage *self);
gboolean apsis_stage_save_glass (ApsisStage *self, const char *path, GError **error);
/* Fails, saying that the step needs the project, unless it has one. */
gboolean apsis_stage_needs_project (ApsisStage *self, GError **error);
