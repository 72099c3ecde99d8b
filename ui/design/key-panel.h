/* The model's keypad, on which the keys that do something on this screen stand out. Clicking a key selects its binding,
 * which is made if there is none. It is hidden for a model without keys. */
#pragma once

#include "design/editor.h"

#define APSIS_TYPE_KEY_PANEL (apsis_key_panel_get_type ())
G_DECLARE_FINAL_TYPE (ApsisKeyPanel, apsis_key_panel, APSIS, KEY_PANEL, GtkBox)

GtkWidget *apsis_key_panel_new (ApsisEditor *editor);
