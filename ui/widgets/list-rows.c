/* Small helpers for lists. */
#include "widgets/list-rows.h"

void
apsis_list_box_clear (GtkListBox *list)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (list, 0)) != NULL)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

static GtkListBoxRow *
find_row (GtkGesture *click, double x, double y)
{
  GtkWidget *list = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (click));

  return gtk_widget_contains (list, x, y) ? gtk_list_box_get_row_at_y (GTK_LIST_BOX (list), (int) y) : NULL;
}

static void
on_pressed (GtkGesture *click, int count, double x, double y)
{
  g_object_set_data (G_OBJECT (click), "pressed-row", find_row (click, x, y));
}

static void
on_released (GtkGesture *click, int count, double x, double y)
{
  GtkListBoxRow *row = find_row (click, x, y);

  if (row == NULL || row != g_object_get_data (G_OBJECT (click), "pressed-row"))
    return;
  gtk_gesture_set_state (click, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_activate (GTK_WIDGET (row));
}

/* It takes the quick ones too: the list's own gesture misses the click after one whose release it has not seen. */
void
apsis_list_box_take_slow_clicks (GtkListBox *list)
{
  GtkEventController *click = g_object_new (GTK_TYPE_GESTURE_CLICK, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  g_signal_connect (click, "pressed", G_CALLBACK (on_pressed), NULL);
  g_signal_connect (click, "released", G_CALLBACK (on_released), NULL);
  gtk_widget_add_controller (GTK_WIDGET (list), click);
}

void
apsis_label_show (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}
