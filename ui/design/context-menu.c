/* Popping up a context menu. */
#include "design/context-menu.h"

void
apsis_context_menu_show (GtkWidget *box, GMenuModel *model, double x, double y)
{
  GtkWidget *menu = gtk_widget_get_first_child (box);

  while (menu != NULL
         && !(GTK_IS_POPOVER_MENU (menu) && gtk_popover_menu_get_menu_model (GTK_POPOVER_MENU (menu)) == model))
    menu = gtk_widget_get_next_sibling (menu);
  if (menu == NULL)
    {
      menu = gtk_popover_menu_new_from_model (model);
      gtk_popover_set_has_arrow (GTK_POPOVER (menu), FALSE);
      gtk_widget_set_halign (menu, GTK_ALIGN_START);
      gtk_widget_set_parent (menu, box);
    }
  /* The Menu key points at the selection, which may be scrolled out of sight. */
  x = CLAMP (x, 0, gtk_widget_get_width (box) - 1);
  y = CLAMP (y, 0, gtk_widget_get_height (box) - 1);
  gtk_popover_set_pointing_to (GTK_POPOVER (menu),
                               &(GdkRectangle){ .x = (int) x, .y = (int) y, .width = 1, .height = 1 });
  gtk_popover_popup (GTK_POPOVER (menu));
}
