/* A virtual display at work: its unit, which can be touched, with a power button, its port, outputs and warnings.
 * Properties: "tint" (a guint, as the workspace has it), "powered" and "wire", all writable. */
#pragma once

#include "virtual/virtual-display.h"
#include "widgets/unit.h"

#include <adwaita.h>

#define APSIS_TYPE_VIRTUAL_VIEW (apsis_virtual_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisVirtualView, apsis_virtual_view, APSIS, VIRTUAL_VIEW, AdwBin)

/* Takes a reference to @display, which may be NULL. */
void apsis_virtual_view_set_display (ApsisVirtualView *self, ApsisVirtualDisplay *display);
/* Borrowed. */
ApsisVirtualDisplay *apsis_virtual_view_get_display (ApsisVirtualView *self);
ApsisUnit *apsis_virtual_view_get_unit (ApsisVirtualView *self);
/* Adds a line of plain text to the display's own warnings. */
void apsis_virtual_view_warn (ApsisVirtualView *self, const char *warning);
/* The same for an error of the project that it runs, which is counted apart. */
void apsis_virtual_view_add_error (ApsisVirtualView *self, const char *message);

/* Asks where, and saves @screen as a PNG. */
void apsis_save_screenshot (gpointer owner, ApsisSurface *screen);
