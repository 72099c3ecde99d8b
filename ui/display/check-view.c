/* Checking a display against Apsis: its screen against the canvas, and the self-test. */
#include "display/check-view.h"

#include "base/files.h"
#include "base/i18n.h"
#include "device/screenshot.h"
#include "device/selftest.h"
#include "live/job.h"
#include "live/quirks-offer.h"
#include "live/virtual-view.h"
#include "widgets/dialogs.h"
#include "widgets/list-rows.h"

struct _ApsisCheckView
{
  AdwBin parent_instance;
  ApsisWorkspace *workspace;
  ApsisSurface *screenshot;
  char *report;
  GtkWidget *pictures, *report_frame;
  GtkPicture *actual, *expected, *difference;
  GtkLabel *comparison, *verdict;
  GtkTextView *report_view;
};

G_DEFINE_FINAL_TYPE (ApsisCheckView, apsis_check_view, ADW_TYPE_BIN)

static void
show_surface (ApsisCheckView *self, GtkPicture *picture, const ApsisSurface *surface)
{
  g_autoptr (ApsisLcd) lcd = apsis_lcd_new (surface, apsis_workspace_get_tint (self->workspace));

  gtk_picture_set_paintable (picture, GDK_PAINTABLE (lcd));
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (picture)), surface != NULL);
}

static gboolean
read_screen (ApsisLink *link, ApsisJob *job, GError **error)
{
  job->result = apsis_link_read_screen (link, error);
  return job->result != NULL;
}

static void
on_screen_read (gpointer owner, ApsisJob *job)
{
  ApsisCheckView *self = owner;
  ApsisBundle *bundle = apsis_workspace_get_bundle (self->workspace);
  const ApsisBundleScreen *screen = apsis_bundle_get_screen (bundle, apsis_workspace_get_screen (self->workspace));
  g_autoptr (ApsisSurface) expected = NULL;
  g_autoptr (ApsisSurface) difference = NULL;
  g_autofree char *text = NULL;
  guint count = 0;

  g_clear_pointer (&self->screenshot, apsis_surface_unref);
  self->screenshot = g_steal_pointer (&job->result);
  if (screen != NULL && apsis_target_format (&bundle->target) == self->screenshot->format
      && apsis_rect_equal (apsis_target_bounds (&bundle->target), apsis_surface_bounds (self->screenshot)))
    {
      /* Live shows the charts with made-up values, and a deployed project without them. */
      expected = apsis_screenshot_expect (bundle, screen, TRUE, self->screenshot);
      if (!apsis_surface_equal (expected, self->screenshot))
        {
          apsis_surface_unref (expected);
          expected = apsis_screenshot_expect (bundle, screen, FALSE, self->screenshot);
        }
      difference = apsis_screenshot_compare (expected, self->screenshot, &count);
    }
  if (expected == NULL)
    text = g_strdup (_ ("The project has no screen of this size to compare it with."));
  else if (count == 0)
    text = g_strdup_printf (_ ("The display shows screen “%s” exactly."), screen->name);
  else
    text = g_strdup_printf (
        apsis_ngettext ("%u pixel differs from screen “%s”.", "%u pixels differ from screen “%s”.", count), count,
        screen->name);
  apsis_label_show (self->comparison, text);
  show_surface (self, self->actual, self->screenshot);
  show_surface (self, self->expected, expected);
  show_surface (self, self->difference, difference);
  gtk_widget_show (self->pictures);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "check.save-screenshot", TRUE);
}

static void
on_screenshot (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_job_start (self, APSIS_CHECK_VIEW (self)->workspace,
                   &(ApsisJob){ .work = read_screen,
                                .done = on_screen_read,
                                .heading = _ ("Could Not Read the Screen"),
                                .free_result = (GDestroyNotify) apsis_surface_unref });
}

static void
on_save_screenshot (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_save_screenshot (self, APSIS_CHECK_VIEW (self)->screenshot);
}

static gboolean
run_selftest (ApsisLink *link, ApsisJob *job, GError **error)
{
  job->result = apsis_link_selftest (link, error);
  return job->result != NULL;
}

static void
on_tested (gpointer owner, ApsisJob *job)
{
  ApsisCheckView *self = owner;
  const ApsisSelftest *test = job->result;
  g_autofree char *verdict = g_strdup_printf (_ ("As expected: %u. Different: %u. Could not be checked: %u."),
                                              test->n_agreed, test->n_differed, test->n_unchecked);

  g_free (self->report);
  self->report = g_strdup (test->report);
  apsis_label_show (self->verdict, verdict);
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->report_view), self->report, -1);
  gtk_widget_show (self->report_frame);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "check.save-report", TRUE);
  apsis_offer_to_keep_quirks (self->workspace, test->quirks, 0);
}

static void
on_selftest (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_job_start (self, APSIS_CHECK_VIEW (self)->workspace,
                   &(ApsisJob){ .work = run_selftest,
                                .done = on_tested,
                                .heading = _ ("The Self-Test Did Not Finish"),
                                .free_result = (GDestroyNotify) apsis_selftest_free });
}

static void
save_report (gpointer owner, const char *path, gpointer unused)
{
  g_autoptr (GError) error = NULL;

  if (!apsis_file_write_text (path, APSIS_CHECK_VIEW (owner)->report, &error))
    apsis_show_error (owner, _ ("Could Not Save the Report"), error);
}

static void
on_save_report (GtkWidget *self, const char *action, GVariant *parameter)
{
  const ApsisFileRequest request = { .title = _ ("Save Report"),
                                     .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                     .name = _ ("selftest.txt") };

  apsis_choose_file (self, &request, save_report, NULL, NULL);
}

static void
on_connection (ApsisCheckView *self)
{
  const ApsisTarget *target = apsis_connected_target (self->workspace);
  gboolean readable = target != NULL && apsis_target_can_read_screen (target);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "check.screenshot", readable);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "check.save-screenshot", FALSE);
  gtk_widget_hide (self->pictures);
  apsis_label_show (self->comparison, readable ? NULL : _ ("This display’s firmware cannot read its screen."));
}

static void
apsis_check_view_finalize (GObject *object)
{
  ApsisCheckView *self = APSIS_CHECK_VIEW (object);

  g_clear_pointer (&self->screenshot, apsis_surface_unref);
  g_free (self->report);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_check_view_parent_class)->finalize (object);
}

static void
apsis_check_view_class_init (ApsisCheckViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_check_view_finalize;
  gtk_widget_class_install_action (widget_class, "check.screenshot", NULL, on_screenshot);
  gtk_widget_class_install_action (widget_class, "check.save-screenshot", NULL, on_save_screenshot);
  gtk_widget_class_install_action (widget_class, "check.selftest", NULL, on_selftest);
  gtk_widget_class_install_action (widget_class, "check.save-report", NULL, on_save_report);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/display/check-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisCheckView, pictures);
  gtk_widget_class_bind_template_child (widget_class, ApsisCheckView, report_frame);
  gtk_widget_class_bind_template_child (widget_class, ApsisCheckView, actual);
  gtk_widget_class_bind_template_child (widget_class, ApsisCheckView, expected);
  gtk_widget_class_bind_template_child (widget_class, ApsisCheckView, difference);
  gtk_widget_class_bind_template_child (widget_class, ApsisCheckView, comparison);
  gtk_widget_class_bind_template_child (widget_class, ApsisCheckView, verdict);
  gtk_widget_class_bind_template_child (widget_class, ApsisCheckView, report_view);
}

static void
apsis_check_view_init (ApsisCheckView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "check.save-report", FALSE);
}

GtkWidget *
apsis_check_view_new (ApsisWorkspace *workspace)
{
  ApsisCheckView *self = g_object_new (APSIS_TYPE_CHECK_VIEW, NULL);

  self->workspace = g_object_ref (workspace);
  apsis_watch_connection (workspace, self, G_CALLBACK (on_connection));
  return GTK_WIDGET (self);
}
