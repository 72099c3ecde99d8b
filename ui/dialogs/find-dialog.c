/* Finding a widget, a screen or anything else of the project by its name or its text. */
#include "dialogs/find-dialog.h"

#include "base/i18n.h"
#include "editing/search.h"
#include "widgets/dialogs.h"
#include "widgets/list-rows.h"
#include "workspace/title.h"

#define MAX_ROWS 50

#define APSIS_TYPE_FIND_DIALOG (apsis_find_dialog_get_type ())
G_DECLARE_FINAL_TYPE (ApsisFindDialog, apsis_find_dialog, APSIS, FIND_DIALOG, AdwWindow)

struct _ApsisFindDialog
{
  AdwWindow parent_instance;

  ApsisWorkspace *workspace;
  GtkEditable *entry;
  GtkListBox *results;
  GtkLabel *summary;
};

G_DEFINE_FINAL_TYPE (ApsisFindDialog, apsis_find_dialog, ADW_TYPE_WINDOW)

static GtkWidget *
label_new (const char *text, gboolean dim)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0f, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "single-line-mode", TRUE, NULL);

  if (dim)
    gtk_widget_add_css_class (label, "dim-label");
  return label;
}

static GtkWidget *
row_new (const ApsisMatch *match)
{
  const ApsisKind *kind = apsis_node_kind (match->node);
  g_autofree char *title =
      match->holder != NULL ? apsis_widget_title (match->node) : g_strdup (apsis_node_name (match->node));
  g_autofree char *text =
      match->text != NULL ? g_utf8_substring (match->text, 0, MIN (80, g_utf8_strlen (match->text, -1))) : NULL;
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *detail = label_new (text != NULL && strstr (title, text) == NULL ? text : "", TRUE);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  gtk_widget_set_hexpand (detail, TRUE);
  gtk_box_append (GTK_BOX (box), gtk_image_new_from_icon_name (kind->icon));
  gtk_box_append (GTK_BOX (box), label_new (title, FALSE));
  gtk_box_append (GTK_BOX (box), detail);
  gtk_box_append (GTK_BOX (box),
                  label_new (match->holder != NULL ? apsis_node_name (match->holder) : _ (kind->label), TRUE));
  gtk_accessible_update_property (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  g_object_set_data (G_OBJECT (row), "uid", GUINT_TO_POINTER (apsis_node_uid (match->node)));
  return row;
}

static void
on_changed (ApsisFindDialog *self)
{
  g_autofree char *wanted = g_strstrip (g_strdup (gtk_editable_get_text (self->entry)));
  g_autoptr (GArray) matches = apsis_project_search (apsis_workspace_get_root (self->workspace), wanted,
                                                     apsis_workspace_get_screen (self->workspace));
  g_autofree char *summary =
      matches->len > MAX_ROWS ? g_strdup_printf (_ ("The first %u of %u matches"), MAX_ROWS, matches->len)
                              : g_strdup_printf (apsis_ngettext ("%u match", "%u matches", matches->len), matches->len);

  apsis_list_box_clear (self->results);
  for (guint i = 0; i < MIN (matches->len, MAX_ROWS); i++)
    gtk_list_box_append (self->results, row_new (&g_array_index (matches, ApsisMatch, i)));
  gtk_list_box_select_row (self->results, gtk_list_box_get_row_at_index (self->results, 0));
  gtk_label_set_text (self->summary, *wanted != '\0' ? summary : "");
}

static void
on_row_activated (ApsisFindDialog *self, GtkListBoxRow *row)
{
  apsis_workspace_reveal (self->workspace, GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (row), "uid")));
  gtk_window_close (GTK_WINDOW (self));
}

static void
on_enter (ApsisFindDialog *self)
{
  if (gtk_list_box_get_selected_row (self->results) != NULL)
    on_row_activated (self, gtk_list_box_get_selected_row (self->results));
}

void
apsis_find_dialog_show (ApsisWorkspace *workspace)
{
  ApsisFindDialog *self =
      g_object_new (APSIS_TYPE_FIND_DIALOG, "transient-for", apsis_workspace_get_window (workspace), NULL);

  self->workspace = g_object_ref (workspace);
  apsis_dialog_present (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
}

static void
apsis_find_dialog_finalize (GObject *object)
{
  g_object_unref (APSIS_FIND_DIALOG (object)->workspace);
  G_OBJECT_CLASS (apsis_find_dialog_parent_class)->finalize (object);
}

static void
apsis_find_dialog_class_init (ApsisFindDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_find_dialog_finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/dialogs/find-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisFindDialog, entry);
  gtk_widget_class_bind_template_child (widget_class, ApsisFindDialog, results);
  gtk_widget_class_bind_template_child (widget_class, ApsisFindDialog, summary);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_enter);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
}

static void
apsis_find_dialog_init (ApsisFindDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  apsis_list_box_take_slow_clicks (self->results);
}
