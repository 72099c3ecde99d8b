/* Run mode: a project's export, powered up on a virtual display, with the runtime as its host. While another program
 * has the port open, that is the host, and this one only listens. It belongs to the main context in which it was made.
 *
 * Signals: "event" (a line of text, the bytes in hexadecimal), "screen" (others are open), "values" (some may have
 * changed) and "warning" (a sentence). */
#pragma once

#include "host/host.h"
#include "session/feeder.h"
#include "virtual/virtual-display.h"

#define APSIS_TYPE_RUN (apsis_run_get_type ())
G_DECLARE_FINAL_TYPE (ApsisRun, apsis_run, APSIS, RUN, GObject)

ApsisRun *apsis_run_new (void);
/* Powers up with @bundle's files. The sources stay, and for the same target so do the display and its port. A bundle
 * without a program runs with no host. */
gboolean apsis_run_start (ApsisRun *self, ApsisBundle *bundle, GError **error);
/* Switches the power off. */
void apsis_run_stop (ApsisRun *self);

/* Borrowed; NULL before the first start. */
ApsisVirtualDisplay *apsis_run_get_display (ApsisRun *self);
ApsisBundle *apsis_run_get_bundle (ApsisRun *self);
/* Borrowed. */
ApsisFeeder *apsis_run_get_feeder (ApsisRun *self);
/* Signals and tables move on this many times a second; 10 at first. */
void apsis_run_set_rate (ApsisRun *self, double steps);

/* The topmost; NULL before the first start. */
const ApsisBundleScreen *apsis_run_get_screen (ApsisRun *self);
/* Whether an open screen shows @variable. */
gboolean apsis_run_shows (ApsisRun *self, const ApsisVariable *variable);
void apsis_run_show (ApsisRun *self, const ApsisBundleScreen *screen);
void apsis_run_back (ApsisRun *self);

/* As apsis_host_set(). The second gives NULL while it is unknown. */
gboolean apsis_run_set (ApsisRun *self, const char *name, const char *value, GError **error);
char *apsis_run_dup_value (ApsisRun *self, ApsisElement element);

/* Call the first right after a start: it records until the second gives the scenario, or NULL if none was recorded. */
void apsis_run_record (ApsisRun *self);
char *apsis_run_end_recording (ApsisRun *self);
