/* One of a display's settings, as a row with the control that suits it.
 * Signal: "edited" (the value as text, or NULL for an action). */
#pragma once

#include "device/device-settings.h"

#include <adwaita.h>

#define APSIS_TYPE_SETTING_ROW (apsis_setting_row_get_type ())
G_DECLARE_FINAL_TYPE (ApsisSettingRow, apsis_setting_row, APSIS, SETTING_ROW, AdwActionRow)

/* @setting must outlive it. */
ApsisSettingRow *apsis_setting_row_new (const ApsisSetting *setting);
const ApsisSetting *apsis_setting_row_get_setting (ApsisSettingRow *self);
/* The display has @value. */
void apsis_setting_row_accept (ApsisSettingRow *self, const char *value);
/* Shows the value that was last accepted. */
void apsis_setting_row_revert (ApsisSettingRow *self);
