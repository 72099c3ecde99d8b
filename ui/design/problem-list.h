/* The project's problems, the worst first. Clicking one shows what it is about. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_PROBLEM_LIST (apsis_problem_list_get_type ())
G_DECLARE_FINAL_TYPE (ApsisProblemList, apsis_problem_list, APSIS, PROBLEM_LIST, AdwBin)

GtkWidget *apsis_problem_list_new (ApsisWorkspace *workspace);

/* Gives @image the icon, the colour and the accessible name of @severity. */
void apsis_severity_show (GtkImage *image, ApsisSeverity severity);
/* For a row whose screen or widget a display cannot run alone. It starts hidden. */
GtkWidget *apsis_host_mark_new (void);
