/* A project that is running on a connected display: an ApsisHost at one end of an ApsisLink. */
#pragma once

#include "host/host.h"
#include "link/link.h"

typedef struct ApsisDriver ApsisDriver;

ApsisDriver *apsis_driver_new (ApsisBundle *bundle);
void apsis_driver_free (ApsisDriver *driver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisDriver, apsis_driver_free)

/* Borrowed. After a call of the host's, flush. */
ApsisHost *apsis_driver_get_host (ApsisDriver *driver);
/* What the link must be opened with. */
ApsisLinkObserver apsis_driver_get_observer (ApsisDriver *driver);
/* Takes @link, also on failure. Checks that the project suits the display, and asks one that has scripts which screen
 * is showing. Draws nothing. */
gboolean apsis_driver_attach (ApsisDriver *driver, ApsisLink *link, GError **error);

/* Flushes, and fails unless the screen that is then showing is the project's as it stands. A display that has no
 * scripts cannot tell, and passes. */
gboolean apsis_driver_check_project (ApsisDriver *driver, GError **error);

/* Sends all that the host has to send. With @wait, also waits until the display has carried it out. */
gboolean apsis_driver_flush (ApsisDriver *driver, gboolean wait, GError **error);
/* Flushes, listens as apsis_link_supervise() does, and answers what came. The events are then the host's to give. */
gboolean apsis_driver_listen (ApsisDriver *driver, int milliseconds, GError **error);
