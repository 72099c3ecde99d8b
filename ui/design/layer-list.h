/* The current screen's widgets, the topmost first, with their groups, locks and eyes. */
#pragma once

#include "design/node-list.h"

#define APSIS_TYPE_LAYER_LIST (apsis_layer_list_get_type ())
G_DECLARE_FINAL_TYPE (ApsisLayerList, apsis_layer_list, APSIS, LAYER_LIST, ApsisNodeList)

GtkWidget *apsis_layer_list_new (ApsisEditor *editor, GMenuModel *menu);
