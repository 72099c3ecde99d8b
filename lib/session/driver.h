/* A project that is running on a connected display: an ApsisHost at one end of an ApsisLink, and on its clock. */
#pragma once

#include "host/host.h"
#include "link/link.h"

/* The G_IO_ERROR of a display that holds another design, or none. */
#define APSIS_DRIVER_MISMATCH G_IO_ERROR_WRONG_ETAG

typedef struct ApsisDriver ApsisDriver;

/* @bundle must have no errors. */
ApsisDriver *apsis_driver_new (ApsisBundle *bundle);
void apsis_driver_free (ApsisDriver *driver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisDriver, apsis_driver_free)

/* Both borrowed. After a call of the host's, listen or flush. */
ApsisHost *apsis_driver_get_host (ApsisDriver *driver);
ApsisLink *apsis_driver_get_link (ApsisDriver *driver);

/* Opens the link, and checks that the project suits the display. A "virtual:MODEL" comes holding the project. */
gboolean apsis_driver_open (ApsisDriver *driver, const ApsisLinkOptions *options, GCancellable *cancellable,
                            GError **error);
/* Joins a display that has scripts, and fails as flushing does. One without cannot say what it shows: it is to show
 * @fallback, or for NULL to start. */
gboolean apsis_driver_begin (ApsisDriver *driver, const ApsisBundleScreen *fallback, GError **error);

/* Runs until the host has an event, or for @milliseconds; -1 is no limit. Some seconds after the event of a lost
 * display, and again after as many more, it fails with APSIS_LINK_NO_ANSWER. The driver can still be used then. */
gboolean apsis_driver_listen (ApsisDriver *driver, int milliseconds, GError **error);
/* Runs until the display has carried out all that there was to send. It fails in the same way, and for a mismatch. */
gboolean apsis_driver_flush (ApsisDriver *driver, GError **error);
/* Flushes, cancelled or not, and hands a display that has scripts its navigation back, with the values on its glass. */
gboolean apsis_driver_leave (ApsisDriver *driver, GError **error);
