/* The editors of all the properties that some nodes have in common, under their sections' headings. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_PROPERTY_FORM (apsis_property_form_get_type ())
G_DECLARE_FINAL_TYPE (ApsisPropertyForm, apsis_property_form, APSIS, PROPERTY_FORM, GtkBox)

/* All the nodes must exist. The form follows their values by itself. */
GtkWidget *apsis_property_form_new (ApsisWorkspace *workspace, const guint *uids, guint count);
/* The look that the widgets share, with groups standing for their members; NULL where there is no group among them. */
GtkWidget *apsis_property_form_new_for_members (ApsisWorkspace *workspace, const guint *uids, guint count);
gboolean apsis_property_form_focus (ApsisPropertyForm *self, const char *property);

/* A section's heading. */
GtkWidget *apsis_heading_new (const char *text);
