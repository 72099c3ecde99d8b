/* A screen's table of widgets in report.html. */
#pragma once

#include "export/code/code-names.h"

void apsis_html_add_widgets (GString *html, const ApsisHostPlan *plan, const ApsisHostPlanScreen *entry);
