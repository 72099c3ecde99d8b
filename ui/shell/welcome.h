/* The page of a window with no project: unsaved work, the examples and recent projects. */
#pragma once

#include <adwaita.h>

#define APSIS_TYPE_WELCOME (apsis_welcome_get_type ())
G_DECLARE_FINAL_TYPE (ApsisWelcome, apsis_welcome, APSIS, WELCOME, AdwBin)

GtkWidget *apsis_welcome_new (void);
