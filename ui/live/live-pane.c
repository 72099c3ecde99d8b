/* The pane in which the built-in virtual display follows the design. */
#include "live/live-pane.h"

#include "live/live.h"
#include "widgets/lcd.h"

#define PICTURE_WIDTH 244

#define APSIS_TYPE_LIVE_PANE (apsis_live_pane_get_type ())
G_DECLARE_FINAL_TYPE (ApsisLivePane, apsis_live_pane, APSIS, LIVE_PANE, GtkBox)

struct _ApsisLivePane
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  ApsisLcd *lcd;

  GtkWidget *frame;
  GtkPicture *live_picture;
};

G_DEFINE_FINAL_TYPE (ApsisLivePane, apsis_live_pane, GTK_TYPE_BOX)

static void
refresh (ApsisLivePane *self)
{
  ApsisVirtualDisplay *display = apsis_live_get_display (apsis_workspace_get_live (self->workspace));
  g_autoptr (ApsisSurface) screen = display != NULL ? apsis_virtual_display_dup_screen (display) : NULL;

  apsis_lcd_set_surface (self->lcd, screen);
  apsis_lcd_set_tint (self->lcd, apsis_workspace_get_tint (self->workspace));
  gtk_widget_set_visible (GTK_WIDGET (self), screen != NULL);
  if (screen != NULL)
    {
      /* A small display keeps its own pixels. */
      const int width = screen->width <= PICTURE_WIDTH ? PICTURE_WIDTH / screen->width * screen->width : PICTURE_WIDTH;

      gtk_widget_set_size_request (self->frame, width, width * screen->height / screen->width);
    }
}

static void
on_display_changed (ApsisLivePane *self)
{
  ApsisVirtualDisplay *display = apsis_live_get_display (apsis_workspace_get_live (self->workspace));

  if (display != NULL)
    g_signal_connect_object (display, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
}

GtkWidget *
apsis_live_pane_new (ApsisWorkspace *workspace)
{
  ApsisLivePane *self = g_object_new (APSIS_TYPE_LIVE_PANE, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (apsis_workspace_get_live (workspace), "notify::display", G_CALLBACK (on_display_changed),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::tint", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  on_display_changed (self);
  return GTK_WIDGET (self);
}

static void
apsis_live_pane_finalize (GObject *object)
{
  g_object_unref (APSIS_LIVE_PANE (object)->lcd);
  g_object_unref (APSIS_LIVE_PANE (object)->workspace);
  G_OBJECT_CLASS (apsis_live_pane_parent_class)->finalize (object);
}

static void
apsis_live_pane_class_init (ApsisLivePaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_live_pane_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/live/live-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisLivePane, frame);
  gtk_widget_class_bind_template_child (widget_class, ApsisLivePane, live_picture);
}

static void
apsis_live_pane_init (ApsisLivePane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->lcd = apsis_lcd_new (NULL, APSIS_TINT_YELLOW_GREEN);
  gtk_picture_set_paintable (self->live_picture, GDK_PAINTABLE (self->lcd));
}
