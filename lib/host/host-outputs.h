/* What a host sets besides values: LEDs, outputs, backlight and buzzer; scripts; and the settings as a block.
 * Each fails, and changes nothing, for what the display or the project lacks. */
#pragma once

#include "host/host.h"

/* LEDs and outputs count from 1. @colour is "off", "green", "red" or "yellow". */
gboolean apsis_host_set_led (ApsisHost *host, guint number, const char *colour, GError **error);
gboolean apsis_host_set_output (ApsisHost *host, guint number, gboolean on, GError **error);
gboolean apsis_host_set_backlight (ApsisHost *host, guint level, GError **error);
gboolean apsis_host_beep (ApsisHost *host, guint hertz, guint milliseconds, GError **error);
gboolean apsis_host_run_script (ApsisHost *host, const char *name, GError **error);

GBytes *apsis_host_save (ApsisHost *host, GError **error);
gboolean apsis_host_restore (ApsisHost *host, GBytes *block, GError **error);
