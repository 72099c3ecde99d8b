/* Short messages over a window, of which only the newest shows. */
#include "widgets/toasts.h"

/* The key under which an overlay holds the toast that shows. */
#define SHOWING "showing-toast"

static void
on_dismissed (AdwToast *toast, GObject *overlay)
{
  if (g_object_get_data (overlay, SHOWING) == toast)
    g_object_set_data (overlay, SHOWING, NULL);
}

void
apsis_toast_show (AdwToastOverlay *overlay, const char *message, const char *button, const char *action)
{
  g_autofree char *markup = g_markup_escape_text (message, -1);
  AdwToast *old = g_object_get_data (G_OBJECT (overlay), SHOWING), *toast = adw_toast_new (markup);

  /* Toasts would queue for five seconds each, and the newest is the one that matters. */
  if (old != NULL)
    adw_toast_dismiss (old);
  if (action != NULL)
    {
      adw_toast_set_button_label (toast, button);
      adw_toast_set_detailed_action_name (toast, action);
    }
  g_object_set_data (G_OBJECT (overlay), SHOWING, toast);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_dismissed), overlay, 0);
  adw_toast_overlay_add_toast (overlay, toast);
}

void
apsis_toast_dismiss_for_action (AdwToastOverlay *overlay, const char *action)
{
  AdwToast *toast = g_object_get_data (G_OBJECT (overlay), SHOWING);

  if (toast != NULL && g_strcmp0 (adw_toast_get_action_name (toast), action) == 0)
    adw_toast_dismiss (toast);
}
