/* The connected display's settings, beside a live view of its keys and touches. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_SETTINGS_VIEW (apsis_settings_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisSettingsView, apsis_settings_view, APSIS, SETTINGS_VIEW, AdwBin)

GtkWidget *apsis_settings_view_new (ApsisWorkspace *workspace);
