/* Edits a list of nodes, such as a button's actions or a chart's traces. */
#pragma once

#include "inspector/field.h"

/* The editor of a LIST property: a card with a form for each child. */
GtkWidget *apsis_list_editor_new (ApsisWorkspace *workspace, guint uid, const ApsisProperty *property);
