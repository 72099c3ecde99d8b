/* A unit's screen, with its touch panel. The pointer touches it; so does the space bar, where the arrow keys aim.
 * Signal: "touch" (ApsisTouchPhase, x, y), in the display's pixels. */
#pragma once

#include "emulator/emulator.h"
#include "widgets/lcd.h"

#define APSIS_TYPE_GLASS (apsis_glass_get_type ())
G_DECLARE_FINAL_TYPE (ApsisGlass, apsis_glass, APSIS, GLASS, GtkWidget)

/* Borrowed. Its pixels fill the widget. */
ApsisLcd *apsis_glass_get_lcd (ApsisGlass *self);
void apsis_glass_set_touchable (ApsisGlass *self, gboolean touchable);
/* Shows where a finger is, or with !@down where it was. */
void apsis_glass_mark (ApsisGlass *self, int x, int y, gboolean down);
