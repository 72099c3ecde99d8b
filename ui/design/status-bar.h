/* The bar below the Design page: what the screen costs on the wire, the storage that is used, the selection's box and
 * the pointer's pixel. */
#pragma once

#include "design/canvas/canvas.h"

#define APSIS_TYPE_STATUS_BAR (apsis_status_bar_get_type ())
G_DECLARE_FINAL_TYPE (ApsisStatusBar, apsis_status_bar, APSIS, STATUS_BAR, GtkBox)

GtkWidget *apsis_status_bar_new (ApsisEditor *editor, ApsisCanvas *canvas);

/* "212 bytes · 0.11 s at 19200 baud" */
char *apsis_screen_cost_describe (const ApsisBundle *bundle, const ApsisBundleScreen *screen);
