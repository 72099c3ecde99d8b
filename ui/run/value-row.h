/* One widget's value in Run mode: a control for setting it by hand, and a choice of what else drives it. */
#pragma once

#include "session/run.h"

#include <adwaita.h>

#define APSIS_TYPE_VALUE_ROW (apsis_value_row_get_type ())
G_DECLARE_FINAL_TYPE (ApsisValueRow, apsis_value_row, APSIS, VALUE_ROW, GtkListBoxRow)

GtkWidget *apsis_value_row_new (ApsisRun *run, ApsisBinding *binding);
