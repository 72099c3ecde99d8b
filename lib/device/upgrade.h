/* Putting the maker's firmware upgrade on a GTT's card. */
#pragma once

#include <gio/gio.h>

/* Copies @path, which must be named as an upgrade is, into the upgrade folder of the card that is mounted at @card, and
 * waits until it has been written. The display installs it at its next power-up. */
gboolean apsis_upgrade_copy_to_card (const char *path, const char *card, GError **error);
/* The checks of @path alone, for use before the display is disturbed. */
GBytes *apsis_upgrade_read (const char *path, GError **error);
