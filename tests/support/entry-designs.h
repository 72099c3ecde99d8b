/* A design that edits a variable of each type, and scenarios that are played on designs. */
#pragma once

#include "support/designs.h"
#include "support/panels.h"

/* Entering one of the screens “volts”, “amps”, “count”, “mode”, “gas”, “owner” and “output” edits that variable. */
extern const char entry_design[];

/* As design_build(), with ` for an expression's quotes and with what a scenario needs to read text. Fails for an error.
 */
ApsisBundle *entry_build (const char *display, const char *members);
/* Plays the steps, which are parted by semicolons and have ' for ". Fails if one does, or if the glass is then not the
 * picture of the state. */
void entry_play (ApsisBundle *bundle, const char *steps);

/* These two settle. The first taps the lowest place where @text shows. */
void entry_tap_text (TestPanel *panel, const char *text);
void entry_press (TestPanel *panel, const char *key);
