/* A picture of a display unit: bezel, screen, LEDs and keys, as large as there is room for. */
#pragma once

#include "widgets/glass.h"
#include "widgets/keypad.h"

#define APSIS_TYPE_UNIT (apsis_unit_get_type ())
G_DECLARE_FINAL_TYPE (ApsisUnit, apsis_unit, APSIS, UNIT, GtkWidget)

/* Its screen is then blank. NULL shows nothing. */
void apsis_unit_set_target (ApsisUnit *self, const ApsisTarget *target);
/* Backlight, contrast and LEDs; NULL for a unit that is switched off. */
void apsis_unit_set_status (ApsisUnit *self, const ApsisEmulatorStatus *status);
/* Borrowed. */
ApsisGlass *apsis_unit_get_glass (ApsisUnit *self);
ApsisKeys *apsis_unit_get_keys (ApsisUnit *self);
ApsisLcd *apsis_unit_get_lcd (ApsisUnit *self);
/* What it shows, and so which way it stands. */
void apsis_unit_set_screen (ApsisUnit *self, const ApsisSurface *screen);
