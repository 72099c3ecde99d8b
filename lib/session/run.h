/* Run mode: a project's export, powered up on a virtual display, with a host that feeds it values and carries out what
 * the display cannot do by itself. While another program has the port open, that is the host, and this one only
 * listens. It belongs to the main context in which it was made.
 *
 * Signals: "event" (a line of text, the bytes in hexadecimal), "screen" (another one shows), "values" (some have
 * changed) and "warning" (a sentence). */
#pragma once

#include "base/csv.h"
#include "host/host.h"
#include "session/signal.h"
#include "virtual/virtual-display.h"

#define APSIS_TYPE_RUN (apsis_run_get_type ())
G_DECLARE_FINAL_TYPE (ApsisRun, apsis_run, APSIS, RUN, GObject)

ApsisRun *apsis_run_new (void);
/* Powers up with @bundle's files. The sources stay, and for the same target so do the display and its port. */
gboolean apsis_run_start (ApsisRun *self, ApsisBundle *bundle, GError **error);
/* Switches the power off. */
void apsis_run_stop (ApsisRun *self);

/* Borrowed; NULL before the first start. */
ApsisVirtualDisplay *apsis_run_get_display (ApsisRun *self);
ApsisBundle *apsis_run_get_bundle (ApsisRun *self);
/* NULL while it is not known. */
const ApsisBundleScreen *apsis_run_get_screen (ApsisRun *self);
void apsis_run_show (ApsisRun *self, const ApsisBundleScreen *screen);

/* As apsis_host_set() and apsis_host_get(). */
gboolean apsis_run_set (ApsisRun *self, const char *name, const char *value, GError **error);
const char *apsis_run_get (ApsisRun *self, const char *name);

void apsis_run_set_source (ApsisRun *self, const char *name, ApsisSource source);
ApsisSource apsis_run_get_source (ApsisRun *self, const char *name);
/* Signals and tables move on this many times a second; 10 at first. A table starts again at its end. */
void apsis_run_set_rate (ApsisRun *self, double steps);

/* The names of the widgets that take a value, each once. */
GStrv apsis_run_dup_names (ApsisRun *self);
/* Takes @table, which may be NULL, and gives each widget the column of its name. Returns how many have one. */
guint apsis_run_set_table (ApsisRun *self, ApsisCsv *table);
const ApsisCsv *apsis_run_get_table (ApsisRun *self);
