/* Decides which nodes the inspector shows, and heads their forms. */
#include "inspector/inspector.h"

#include "base/i18n.h"
#include "inspector/box-form.h"
#include "inspector/form.h"
#include "inspector/host-bytes.h"
#include "inspector/reuse/parameter-picker.h"
#include "workspace/named-actions.h"

#define MINIMUM_WIDTH 270

struct _ApsisInspector
{
  AdwBin parent_instance;

  ApsisWorkspace *workspace;
  gboolean follows_selection;
  guint node;
  guint source;
  GtkViewport *viewport;
  GtkWidget *first_form;
  guint first_uid;
  const ApsisKind *first_kind;
};

G_DEFINE_FINAL_TYPE (ApsisInspector, apsis_inspector, ADW_TYPE_BIN)

static const ApsisShortcut shortcuts[] = {
  { .keys = "F4", .action = "inspector.focus", .title = N_ ("Go to the inspector") },
  { .keys = "Up Down", .title = N_ ("Step a number by 1") },
  { .keys = "<Shift>Up <Shift>Down", .title = N_ ("Step a number by 10") },
  { NULL },
};

static GtkWidget *
title_new (const ApsisKind *kind, const char *text)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                   PANGO_ELLIPSIZE_END, NULL);

  if (kind != NULL && kind->icon != NULL)
    gtk_box_append (GTK_BOX (row), gtk_image_new_from_icon_name (kind->icon));
  if (kind != NULL && kind->help != NULL)
    gtk_widget_set_tooltip_text (row, _ (kind->help));
  gtk_widget_add_css_class (label, "heading");
  gtk_widget_add_css_class (row, "inspector-title");
  gtk_box_append (GTK_BOX (row), label);
  return row;
}

static void
append_if_any (GtkBox *box, GtkWidget *child)
{
  if (child != NULL)
    gtk_box_append (box, child);
}

static void
add_form (ApsisInspector *self, GtkBox *box, const guint *uids, guint count)
{
  const ApsisNode *node = apsis_workspace_find (self->workspace, uids[0]);
  g_autofree char *several = g_strdup_printf (apsis_ngettext ("%u widget", "%u widgets", count), count);
  GtkWidget *form;

  if (node == NULL)
    return;
  if (self->first_form != NULL)
    gtk_box_append (box, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (box, count == 1 ? title_new (apsis_node_kind (node), _ (apsis_node_kind (node)->label))
                                  : title_new (NULL, several));
  if (count == 1 && self->follows_selection && apsis_node_has_role (node, "widget")
      && apsis_workspace_get_path (self->workspace)->len > 0)
    gtk_box_append (box, apsis_parameter_picker_new (self->workspace, uids[0]));
  form = apsis_property_form_new (self->workspace, uids, count);
  gtk_box_append (box, form);
  if (self->follows_selection && apsis_node_has_role (node, "widget"))
    {
      append_if_any (box, apsis_box_form_new (self->workspace));
      append_if_any (box, apsis_property_form_new_for_members (self->workspace, uids, count));
    }
  if (self->first_form == NULL)
    {
      self->first_form = form;
      self->first_uid = uids[0];
      self->first_kind = apsis_node_kind (node);
    }
  if (count == 1 && (apsis_node_has_role (node, "widget") || apsis_node_has_role (node, "screen")))
    gtk_box_append (box, apsis_host_bytes_new (self->workspace, uids[0]));
}

static void
rebuild (ApsisInspector *self)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 4));
  const guint screen = apsis_workspace_get_screen (self->workspace);
  guint count, project;
  const guint *selection;
  /* Taking the focus away lets a half-typed value be set, which may change the selection. */
  if (gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL && gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  g_clear_handle_id (&self->source, g_source_remove);
  selection = apsis_workspace_get_selection (self->workspace, &count);
  project = apsis_node_uid (apsis_workspace_get_root (self->workspace));
  self->first_form = NULL;
  if (!self->follows_selection)
    add_form (self, box, &self->node, 1);
  else if (count > 0)
    add_form (self, box, selection, count);
  else if (apsis_workspace_get_path (self->workspace)->len > 0)
    add_form (self, box, &(guint){ apsis_node_uid (apsis_workspace_get_holder (self->workspace)) }, 1);
  else
    {
      add_form (self, box, &screen, 1);
      add_form (self, box, &project, 1);
    }
  gtk_widget_add_css_class (GTK_WIDGET (box), "inspector-content");
  gtk_viewport_set_child (self->viewport, GTK_WIDGET (box));
  gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->viewport)), 0);
}

static gboolean
on_rebuild_due (gpointer self)
{
  rebuild (self);
  return G_SOURCE_REMOVE;
}

/* Never at once: the cause may be one of the widgets that are about to go. */
static void
queue_rebuild (ApsisInspector *self)
{
  if (self->source == 0)
    self->source = g_idle_add_full (G_PRIORITY_HIGH_IDLE + 1, on_rebuild_due, self, NULL);
}

/* Detaching an instance, and undoing that, gives a uid another kind. */
static void
on_changed (ApsisInspector *self)
{
  const ApsisNode *node = self->first_form != NULL ? apsis_workspace_find (self->workspace, self->first_uid) : NULL;

  if (self->first_form != NULL && (node == NULL || apsis_node_kind (node) != self->first_kind))
    queue_rebuild (self);
}

static ApsisInspector *
inspector_new (ApsisWorkspace *workspace)
{
  ApsisInspector *self = g_object_new (APSIS_TYPE_INSPECTOR, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (workspace, "target-changed", G_CALLBACK (queue_rebuild), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  return self;
}

GtkWidget *
apsis_inspector_new (ApsisWorkspace *workspace)
{
  ApsisInspector *self = inspector_new (workspace);

  self->follows_selection = TRUE;
  g_signal_connect_object (workspace, "selection-changed", G_CALLBACK (queue_rebuild), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::screen", G_CALLBACK (queue_rebuild), self, G_CONNECT_SWAPPED);
  /* A new window's canvas is painted first. */
  self->source = g_idle_add (on_rebuild_due, self);
  return GTK_WIDGET (self);
}

GtkWidget *
apsis_inspector_new_for_node (ApsisWorkspace *workspace)
{
  return GTK_WIDGET (inspector_new (workspace));
}

void
apsis_inspector_set_node (ApsisInspector *self, guint uid)
{
  if (uid != self->node || self->first_form == NULL)
    queue_rebuild (self);
  self->node = uid;
}

gboolean
apsis_inspector_focus (ApsisInspector *self, const char *property)
{
  if (self->source != 0)
    rebuild (self);
  return self->first_form != NULL && apsis_property_form_focus (APSIS_PROPERTY_FORM (self->first_form), property);
}

static void
on_focus (GtkWidget *widget, const char *action, GVariant *parameter)
{
  if (!apsis_inspector_focus (APSIS_INSPECTOR (widget), "name"))
    gtk_widget_child_focus (widget, GTK_DIR_TAB_FORWARD);
}

static void
apsis_inspector_dispose (GObject *object)
{
  ApsisInspector *self = APSIS_INSPECTOR (object);

  g_clear_handle_id (&self->source, g_source_remove);
  G_OBJECT_CLASS (apsis_inspector_parent_class)->dispose (object);
  g_clear_object (&self->workspace);
}

static void
apsis_inspector_class_init (ApsisInspectorClass *class)
{
  G_OBJECT_CLASS (class)->dispose = apsis_inspector_dispose;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "inspector.focus", NULL, on_focus);
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "inspector");
}

static void
apsis_inspector_init (ApsisInspector *self)
{
  self->viewport = g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, NULL);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->viewport,
                                                   "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand", TRUE, NULL));
  apsis_shortcuts_add (GTK_WIDGET (self), APSIS_SHORTCUTS_SHOWN, N_ ("Inspector"), shortcuts);
  /* The fields expand within it, and that is not to spread to the page. */
  gtk_widget_set_hexpand (GTK_WIDGET (self), FALSE);
  gtk_widget_set_size_request (GTK_WIDGET (self), MINIMUM_WIDTH, -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Inspector"), -1);
}
