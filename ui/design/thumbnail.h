/* A small picture of a screen. The current screen's follows every edit; the others catch up when there is time. */
#pragma once

#include "design/editor.h"

#define APSIS_TYPE_THUMBNAIL (apsis_thumbnail_get_type ())
G_DECLARE_FINAL_TYPE (ApsisThumbnail, apsis_thumbnail, APSIS, THUMBNAIL, GtkWidget)

GtkWidget *apsis_thumbnail_new (ApsisEditor *editor);
void apsis_thumbnail_set_screen (ApsisThumbnail *self, guint uid);
