/* One value in Run mode: a control that sets it by hand, and a choice of what else drives it. */
#pragma once

#include "session/run.h"

#include <adwaita.h>

#define APSIS_TYPE_VALUE_ROW (apsis_value_row_get_type ())
G_DECLARE_FINAL_TYPE (ApsisValueRow, apsis_value_row, APSIS, VALUE_ROW, GtkListBoxRow)

/* @element is of the bundle that @run has now. */
GtkWidget *apsis_value_row_new (ApsisRun *run, ApsisElement element);
gboolean apsis_value_row_is_for (ApsisValueRow *self, ApsisElement element);
