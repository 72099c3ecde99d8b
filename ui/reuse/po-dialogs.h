/* Asks for a PO file, and reads or writes it. */
#pragma once

#include "workspace/workspace.h"

/* The language that it goes into is then revealed. */
void apsis_ask_to_import_po (GtkWidget *owner, ApsisWorkspace *workspace);
/* For a NULL @language, a template. */
void apsis_ask_to_export_po (GtkWidget *owner, ApsisWorkspace *workspace, const char *language);
