/* Checking a display against Apsis: its screen against the canvas, and the self-test. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_CHECK_VIEW (apsis_check_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisCheckView, apsis_check_view, APSIS, CHECK_VIEW, AdwBin)

GtkWidget *apsis_check_view_new (ApsisWorkspace *workspace);
