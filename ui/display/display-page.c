/* The Display page: the connection on the left, and what can be done with it on the right. */
#include "display/display-page.h"

#include "display/check-view.h"
#include "display/disputed-notes.h"
#include "display/files-view.h"
#include "display/port-panel.h"
#include "display/settings-view.h"
#include "live/job.h"
#include "live/traffic-view.h"

#include "base/i18n.h"

/* Most jobs are over before they could be read about. */
#define BUSY_DELAY_MILLISECONDS 300

struct _ApsisDisplayPage
{
  AdwBin parent_instance;
  ApsisWorkspace *workspace;
  guint busy_source;
  AdwBin *port_bin, *files_bin, *settings_bin, *traffic_bin, *check_bin;
  AdwViewStack *sections;
  GtkWidget *unconnected, *busy_bar;
  GtkLabel *activity;
  GtkProgressBar *progress;
};

G_DEFINE_FINAL_TYPE (ApsisDisplayPage, apsis_display_page, ADW_TYPE_BIN)

/* The log is worth reading after a failure too. */
static void
show_availability (ApsisDisplayPage *self)
{
  gboolean usable;

  if (self->workspace == NULL)
    return;
  usable = apsis_connected_target (self->workspace) != NULL
           || adw_view_stack_get_visible_child (self->sections) == GTK_WIDGET (self->traffic_bin);
  gtk_widget_set_visible (GTK_WIDGET (self->sections), usable);
  gtk_widget_set_visible (self->unconnected, !usable);
}

static void
reveal_busy_bar (gpointer data)
{
  ApsisDisplayPage *self = data;

  self->busy_source = 0;
  gtk_widget_show (self->busy_bar);
}

static void
show_work (ApsisDisplayPage *self)
{
  g_autofree char *activity = NULL;
  double fraction;
  gboolean busy;

  g_object_get (apsis_workspace_get_connection (self->workspace), "busy", &busy, "activity", &activity, "progress",
                &fraction, NULL);
  gtk_label_set_text (self->activity, activity != NULL ? activity : _ ("Waiting for the display…"));
  gtk_progress_bar_set_fraction (self->progress, fraction);
  if (!busy)
    {
      g_clear_handle_id (&self->busy_source, g_source_remove);
      gtk_widget_hide (self->busy_bar);
    }
  else if (self->busy_source == 0 && !gtk_widget_get_visible (self->busy_bar))
    self->busy_source = g_timeout_add_once (BUSY_DELAY_MILLISECONDS, reveal_busy_bar, self);
}

static void
on_cancel (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_jobs_cancel (APSIS_DISPLAY_PAGE (self)->workspace);
}

static void
apsis_display_page_dispose (GObject *object)
{
  ApsisDisplayPage *self = APSIS_DISPLAY_PAGE (object);

  g_clear_handle_id (&self->busy_source, g_source_remove);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (apsis_display_page_parent_class)->dispose (object);
}

static void
apsis_display_page_class_init (ApsisDisplayPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_display_page_dispose;
  gtk_widget_class_install_action (widget_class, "display.cancel", NULL, on_cancel);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/display/display-page.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, port_bin);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, files_bin);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, settings_bin);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, traffic_bin);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, check_bin);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, sections);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, unconnected);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, busy_bar);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, activity);
  gtk_widget_class_bind_template_child (widget_class, ApsisDisplayPage, progress);
  gtk_widget_class_bind_template_callback (widget_class, show_availability);
}

static void
apsis_display_page_init (ApsisDisplayPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
apsis_display_page_new (ApsisWorkspace *workspace)
{
  static const char *const work_signals[] = { "notify::busy", "notify::activity", "notify::progress" };
  ApsisDisplayPage *self = g_object_new (APSIS_TYPE_DISPLAY_PAGE, NULL);

  self->workspace = g_object_ref (workspace);
  adw_bin_set_child (self->port_bin, apsis_port_panel_new (workspace));
  adw_bin_set_child (self->files_bin, apsis_files_view_new (workspace));
  adw_bin_set_child (self->settings_bin, apsis_settings_view_new (workspace));
  adw_bin_set_child (self->traffic_bin, apsis_traffic_view_new (workspace));
  adw_bin_set_child (self->check_bin, apsis_check_view_new (workspace));
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (self->sections))),
                              apsis_disputed_notes_new (workspace), GTK_WIDGET (self->sections));
  for (guint i = 0; i < G_N_ELEMENTS (work_signals); i++)
    g_signal_connect_object (apsis_workspace_get_connection (workspace), work_signals[i], G_CALLBACK (show_work), self,
                             G_CONNECT_SWAPPED);
  apsis_watch_connection (workspace, self, G_CALLBACK (show_availability));
  return GTK_WIDGET (self);
}
