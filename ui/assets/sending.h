/* Saving or uploading one font or picture in the display's format. */
#pragma once

#include "assets/subject.h"

/* Dialogs belong to @page. */
void apsis_assets_save (GtkWidget *page, ApsisSubject *subject);
void apsis_assets_upload (GtkWidget *page, ApsisSubject *subject);
