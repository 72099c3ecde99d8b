/* Short messages over a window, of which only the newest shows. */
#pragma once

#include <adwaita.h>

/* @message is plain text. @button activates the detailed @action; both may be NULL. */
void apsis_toast_show (AdwToastOverlay *overlay, const char *message, const char *button, const char *action);
/* Dismisses the one that shows, if its button activates @action. */
void apsis_toast_dismiss_for_action (AdwToastOverlay *overlay, const char *action);
