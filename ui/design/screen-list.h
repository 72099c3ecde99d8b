/* The project's screens, each with its thumbnail and what it costs on the wire. */
#pragma once

#include "design/node-list.h"

#define APSIS_TYPE_SCREEN_LIST (apsis_screen_list_get_type ())
G_DECLARE_FINAL_TYPE (ApsisScreenList, apsis_screen_list, APSIS, SCREEN_LIST, ApsisNodeList)

GtkWidget *apsis_screen_list_new (ApsisEditor *editor, GMenuModel *menu);
