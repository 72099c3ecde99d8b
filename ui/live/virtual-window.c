/* The "Virtual Display" window. */
#include "live/virtual-window.h"

#include "base/i18n.h"
#include "live/virtual-view.h"
#include "virtual/virtual-card.h"
#include "virtual/virtual-store.h"
#include "widgets/target-chooser.h"

#include "formats/storage-folder.h"
#include "live/live.h"
#include "widgets/dialogs.h"
#include "workspace/settings.h"

#define FIRST_MODEL "GLT240128"

struct _ApsisVirtualWindow
{
  AdwApplicationWindow parent_instance;
  ApsisVirtualStore *store; /* or NULL */
  char *card;               /* the folder that a GTT was given and does not change, which another GTT gets too */
  ApsisTargetChooser *chooser;
  ApsisVirtualView *view;
  AdwWindowTitle *window_title;
  GtkWidget *virtual_menu;
};

G_DEFINE_FINAL_TYPE (ApsisVirtualWindow, apsis_virtual_window, ADW_TYPE_APPLICATION_WINDOW)

static void
keep_changes (ApsisVirtualWindow *self)
{
  g_autoptr (GError) error = NULL;

  if (self->store != NULL && !apsis_virtual_store_save (self->store, &error))
    apsis_virtual_view_warn (self->view, error->message);
}

/* Takes @store. */
static void
use_store (ApsisVirtualWindow *self, ApsisVirtualStore *store, const char *path)
{
  g_autofree char *name = path != NULL ? g_filename_display_basename (path) : NULL;

  g_clear_pointer (&self->store, apsis_virtual_store_free);
  g_clear_pointer (&self->card, g_free);
  self->store = store;
  adw_window_title_set_subtitle (self->window_title, name != NULL ? name : "");
}

static void
load (ApsisVirtualWindow *self, const char *path, gboolean keep)
{
  ApsisVirtualDisplay *display = apsis_virtual_view_get_display (self->view);
  g_autoptr (GError) error = NULL;
  ApsisVirtualStore *store;

  if (display == NULL)
    return;
  keep_changes (self);
  store = apsis_virtual_store_open (display, path, keep, &error);
  if (store == NULL)
    {
      apsis_show_error (self, _ ("Could Not Load the Files"), error);
      return;
    }
  use_store (self, store, path);
  if (!keep && apsis_target_can (apsis_virtual_display_get_target (display), APSIS_CAN_CARD))
    self->card = g_strdup (path);
}

static void
start (ApsisVirtualWindow *self)
{
  const ApsisTarget *target = apsis_target_chooser_get (self->chooser);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisVirtualDisplay) display = NULL;
  g_autofree char *card = g_steal_pointer (&self->card);
  gboolean wire;

  keep_changes (self);
  use_store (self, NULL, NULL);
  g_object_get (self->view, "wire", &wire, NULL);
  apsis_virtual_view_set_display (self->view, NULL);
  display = apsis_virtual_display_new (target, NULL, wire ? APSIS_VIRTUAL_WIRE : APSIS_VIRTUAL_IDEAL, &error);
  if (display == NULL)
    {
      apsis_show_error (self, _ ("Could Not Start the Virtual Display"), error);
      return;
    }
  apsis_virtual_view_set_display (self->view, display);
  g_signal_connect_object (display, "changed", G_CALLBACK (keep_changes), self, G_CONNECT_SWAPPED);
  apsis_settings_set ("virtual-model", target->model->name);
  if (card != NULL && apsis_target_can (target, APSIS_CAN_CARD))
    load (self, card, FALSE);
}

static void
on_storage_chosen (gpointer owner, const char *path, gpointer keep)
{
  load (owner, path, GPOINTER_TO_INT (keep));
}

static void
on_load_folder (GtkWidget *self, const char *action, GVariant *keep)
{
  const ApsisFileRequest request = { .title = _ ("Choose a Files or Card Folder"),
                                     .action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER };

  apsis_choose_file (self, &request, on_storage_chosen, GINT_TO_POINTER (g_str_has_suffix (action, "keep")), NULL);
}

static void
on_load_image (GtkWidget *self, const char *action, GVariant *parameter)
{
  const ApsisFileRequest request = { .title = _ ("Choose a Filesystem Image"),
                                     .action = GTK_FILE_CHOOSER_ACTION_OPEN,
                                     .filter = _ ("Filesystem Images"),
                                     .extensions = "bin ebin" };

  apsis_choose_file (self, &request, on_storage_chosen, GINT_TO_POINTER (FALSE), NULL);
}

static void
on_link_chosen (gpointer owner, const char *path, gpointer unused)
{
  ApsisVirtualDisplay *display = apsis_virtual_view_get_display (APSIS_VIRTUAL_WINDOW (owner)->view);
  g_autoptr (GError) error = NULL;

  if (display != NULL && !apsis_virtual_display_set_link (display, path, &error))
    apsis_show_error (owner, _ ("Could Not Name the Port"), error);
}

static void
on_link (GtkWidget *self, const char *action, GVariant *parameter)
{
  const ApsisFileRequest request = { .title = _ ("Choose a Path for the Port"),
                                     .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                     .name = "display" };

  apsis_choose_file (self, &request, on_link_chosen, NULL, NULL);
}

static void
apsis_virtual_window_dispose (GObject *object)
{
  ApsisVirtualWindow *self = APSIS_VIRTUAL_WINDOW (object);

  keep_changes (self);
  g_clear_pointer (&self->store, apsis_virtual_store_free);
  g_clear_pointer (&self->card, g_free);
  G_OBJECT_CLASS (apsis_virtual_window_parent_class)->dispose (object);
}

static void
apsis_virtual_window_class_init (ApsisVirtualWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_virtual_window_dispose;
  gtk_widget_class_install_action (widget_class, "virtual.load-folder", NULL, on_load_folder);
  gtk_widget_class_install_action (widget_class, "virtual.keep", NULL, on_load_folder);
  gtk_widget_class_install_action (widget_class, "virtual.load-image", NULL, on_load_image);
  gtk_widget_class_install_action (widget_class, "virtual.link", NULL, on_link);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
  g_type_ensure (APSIS_TYPE_TARGET_CHOOSER);
  g_type_ensure (APSIS_TYPE_VIRTUAL_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/live/virtual-window.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualWindow, chooser);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualWindow, view);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualWindow, virtual_menu);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualWindow, window_title);
}

static void
apsis_virtual_window_init (ApsisVirtualWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWindow *
apsis_virtual_window_open (GtkApplication *application, const ApsisTarget *target)
{
  ApsisVirtualWindow *self = g_object_new (APSIS_TYPE_VIRTUAL_WINDOW, "application", application, NULL);
  g_autofree char *last = apsis_settings_dup ("virtual-model");
  ApsisTarget usual;

  if (last == NULL || !apsis_target_init (&usual, last, NULL, NULL))
    apsis_target_init (&usual, FIRST_MODEL, NULL, NULL);
  apsis_target_chooser_set (self->chooser, target != NULL ? target : &usual);
  apsis_settings_bind ("tint", self->view, "tint");
  g_signal_connect_swapped (self->chooser, "changed", G_CALLBACK (start), self);
  gtk_window_set_focus (GTK_WINDOW (self),
                        GTK_WIDGET (apsis_unit_get_glass (apsis_virtual_view_get_unit (self->view))));
  start (self);
  gtk_window_present (GTK_WINDOW (self));
  return GTK_WINDOW (self);
}

void
apsis_virtual_window_run_card (gpointer owner, const char *folder, gpointer unused)
{
  g_autofree char *path = apsis_virtual_card_find (folder), *usual = apsis_settings_dup ("virtual-model");
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisStorage) card = apsis_storage_read_folder (path, &error);
  ApsisVirtualWindow *self;
  ApsisTarget target;
  gboolean known;

  if (card == NULL)
    {
      apsis_show_error (owner, _ ("Could Not Load the Files"), error);
      return;
    }
  known = apsis_virtual_card_guess_target (card, usual, &target);
  self = APSIS_VIRTUAL_WINDOW (
      apsis_virtual_window_open (gtk_window_get_application (GTK_WINDOW (gtk_widget_get_root (owner))), &target));
  load (self, path, FALSE);
  if (!known)
    apsis_virtual_view_warn (self->view,
                             _ ("Nothing on the card shows which model it is for. Choose the model above."));
  if (apsis_storage_get (card, "AUTOEXEC") == NULL)
    apsis_virtual_view_warn (self->view,
                             _ ("The folder has no AUTOEXEC, so the screen is blank until a program draws on it."));
}

static void
follow_live (ApsisVirtualWindow *self, GParamSpec *spec, ApsisLive *live)
{
  apsis_virtual_view_set_display (self->view, apsis_live_get_display (live));
  if (apsis_live_get_display (live) == NULL)
    gtk_window_destroy (GTK_WINDOW (self));
}

void
apsis_virtual_window_show_built_in (ApsisWorkspace *workspace)
{
  ApsisLive *live = apsis_workspace_get_live (workspace);
  GtkWindow *parent = apsis_workspace_get_window (workspace);
  ApsisVirtualWindow *self;

  if (apsis_live_get_display (live) == NULL)
    return;
  for (const GList *link = gtk_application_get_windows (gtk_window_get_application (parent)); link != NULL;
       link = link->next)
    if (APSIS_IS_VIRTUAL_WINDOW (link->data) && gtk_window_get_transient_for (link->data) == parent)
      {
        gtk_window_present (link->data);
        return;
      }
  self = g_object_new (APSIS_TYPE_VIRTUAL_WINDOW, "application", gtk_window_get_application (parent), "transient-for",
                       parent, "destroy-with-parent", TRUE, "default-width", 720, "default-height", 440, NULL);
  gtk_widget_hide (GTK_WIDGET (self->chooser));
  gtk_widget_hide (self->virtual_menu);
  g_object_bind_property (workspace, "tint", self->view, "tint", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (live, "notify::display", G_CALLBACK (follow_live), self, G_CONNECT_SWAPPED);
  follow_live (self, NULL, live);
  gtk_window_present (GTK_WINDOW (self));
}
