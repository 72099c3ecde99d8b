/* Making, placing and detaching components. Like the edits of arrange.h, each changes *@project, and one that fails
 * leaves it as it was. A component is renamed, and so is a parameter, with apsis_document_set(). */
#pragma once

#include "editing/sheet.h"

/* Makes @items (ApsisSheetItem) a component called @name, or that with a number, and puts an instance where the topmost
 * of them was. Their ids stay, and what names them follows their new names. Returns the instance's uid; 0 for no items.
 */
guint apsis_edit_make_component (ApsisNode **project, const GPtrArray *items, const char *name);
/* With a name that is new in @project. */
ApsisNode *apsis_instance_new (const ApsisNode *project, const ApsisNode *component, int x, int y);
/* Adds such a one on top of @holder: a screen, a group or a component. Returns its uid. */
guint apsis_edit_place_component (ApsisNode **project, const ApsisNode *component, guint holder, int x, int y,
                                  GError **error);
/* Fails if a component of @project contains itself or is too large, or its instances come to too much. */
gboolean apsis_project_check_components (const ApsisNode *project, GError **error);

/* Makes the instance @uid a group with the same uid, which shows the same in every theme and language. FALSE for any
 * other widget, and for an instance whose component is missing. */
gboolean apsis_edit_detach (ApsisNode **project, guint uid);
/* Detaches its instances first. */
void apsis_edit_remove_component (ApsisNode **project, guint uid);

/* Whether a component's node may have a parameter for that property. */
gboolean apsis_property_takes_parameter (const ApsisProperty *property);
/* Makes @key of the node @uid, which lies in a component, the parameter @name. If that is new, the key's present value
 * becomes its default. */
void apsis_edit_make_parameter (ApsisNode **project, guint uid, const char *key, const char *name);
/* A NULL @value goes back to the default. */
void apsis_edit_set_argument (ApsisNode **project, guint instance, const char *name, const char *value);
