/* The welcome page. */
#include "shell/welcome.h"

#include "base/files.h"
#include "base/i18n.h"
#include "live/virtual-window.h"
#include "shell/application.h"
#include "shell/example-card.h"
#include "shell/examples.h"
#include "widgets/dialogs.h"
#include "workspace/project-draft.h"
#include "workspace/recent.h"
#include "workspace/recovery.h"

#define COLUMNS 4

struct _ApsisWelcome
{
  AdwBin parent_instance;

  GtkWidget *new_button, *drafts_section;
  GtkListBox *drafts, *recent;
  GtkGrid *examples;
};

G_DEFINE_FINAL_TYPE (ApsisWelcome, apsis_welcome, ADW_TYPE_BIN)

static AdwActionRow *
add_row (GtkListBox *list, const char *title, const char *subtitle)
{
  g_autofree char *title_markup = g_markup_escape_text (title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text (subtitle, -1);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title_markup, "subtitle", subtitle_markup, "title-lines",
                                 1, "subtitle-lines", 1, NULL);

  gtk_list_box_append (list, row);
  return ADW_ACTION_ROW (row);
}

static void
aim_at (gpointer actionable, const char *action, const char *path)
{
  gtk_actionable_set_action_target_value (actionable, g_variant_new_bytestring (path));
  gtk_actionable_set_action_name (actionable, action);
}

static GtkWidget *
add_button (AdwActionRow *row, const char *label, const char *action, const char *path)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);

  aim_at (button, action, path);
  adw_action_row_add_suffix (row, button);
  return button;
}

static void
add_draft (ApsisWelcome *self, const ApsisDraft *draft)
{
  g_autofree char *time = g_date_time_format (draft->time, "%x %X");
  g_autofree char *where = draft->path != NULL ? apsis_describe_path (draft->path) : g_strdup (_ ("Never saved"));
  g_autofree char *subtitle = g_strconcat (time, " · ", where, NULL);
  AdwActionRow *row = add_row (self->drafts, *draft->name != '\0' ? draft->name : _ ("Untitled"), subtitle);

  add_button (row, _ ("Discard"), "welcome.discard", draft->file);
  gtk_widget_add_css_class (add_button (row, _ ("Recover"), "welcome.recover", draft->file), "suggested-action");
}

static void
add_recent (ApsisWelcome *self, const char *path)
{
  g_autofree char *stem = apsis_file_stem (path);
  g_autofree char *name = g_filename_display_name (stem);
  g_autofree char *where = apsis_describe_path (path);
  AdwActionRow *row = add_row (self->recent, name, where);
  GtkWidget *forget = add_button (row, NULL, "welcome.forget", path);

  g_object_set (forget, "icon-name", "window-close-symbolic", "has-frame", FALSE, "tooltip-text",
                _ ("Remove from the List"), NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (forget), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Remove from the List"),
                                  -1);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  aim_at (row, "welcome.open", path);
}

static void
remove_rows (GtkListBox *list)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (list, 0)) != NULL)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

static void
refresh (ApsisWelcome *self)
{
  g_autoptr (GPtrArray) drafts = apsis_drafts_list ();
  g_auto (GStrv) paths = apsis_recent_list ();

  remove_rows (self->drafts);
  remove_rows (self->recent);
  for (guint i = 0; i < drafts->len; i++)
    add_draft (self, drafts->pdata[i]);
  gtk_widget_set_visible (self->drafts_section, drafts->len > 0);
  for (guint i = 0; paths[i] != NULL; i++)
    add_recent (self, paths[i]);
}

static void
on_open (GtkWidget *widget, const char *action, GVariant *path)
{
  g_autofree char *copy = g_variant_dup_bytestring (path, NULL);

  apsis_open_or_explain (gtk_widget_get_root (widget), copy, NULL);
}

static void
on_forget (GtkWidget *widget, const char *action, GVariant *path)
{
  apsis_recent_remove (g_variant_get_bytestring (path));
  refresh (APSIS_WELCOME (widget));
}

static void
on_example (GtkWidget *widget, const char *action, GVariant *name)
{
  g_autoptr (GError) error = NULL;

  if (apsis_application_open_example (apsis_application_get (), g_variant_get_string (name, NULL), &error) == NULL)
    apsis_show_error (widget, _ ("Could Not Open the Project"), error);
}

static void
on_recover (GtkWidget *widget, const char *action, GVariant *file)
{
  g_autoptr (ApsisDraft) draft = apsis_draft_read (g_variant_get_bytestring (file));
  g_autoptr (GError) error = NULL;
  GtkRoot *root = gtk_widget_get_root (widget);

  if (draft == NULL)
    refresh (APSIS_WELCOME (widget));
  else if (!apsis_application_recover (apsis_application_get (), draft, &error))
    apsis_show_error (root, _ ("Could Not Recover the Changes"), error);
}

static void
on_discard_agreed (gpointer owner, const char *answer, gpointer draft)
{
  apsis_draft_discard (draft);
  refresh (owner);
}

static void
on_discard (GtkWidget *widget, const char *action, GVariant *file)
{
  const ApsisQuestion question = {
    .heading = _ ("Discard the Unsaved Work?"),
    .body = _ ("It cannot be recovered afterwards."),
    .accept = _ ("_Discard"),
    .destructive = TRUE,
  };
  ApsisDraft *draft = apsis_draft_read (g_variant_get_bytestring (file));

  if (draft == NULL)
    refresh (APSIS_WELCOME (widget));
  else
    apsis_ask (widget, &question, on_discard_agreed, draft, (GDestroyNotify) apsis_draft_unref);
}

static gboolean
apsis_welcome_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (APSIS_WELCOME (widget)->new_button);
}

static gboolean
on_file_dropped (ApsisWelcome *self, const GValue *value)
{
  const char *path = g_file_peek_path (g_value_get_object (value));

  if (path != NULL && g_file_test (path, G_FILE_TEST_IS_DIR))
    apsis_virtual_window_run_card (self, path, NULL);
  else if (path != NULL)
    apsis_open_or_explain (gtk_widget_get_root (GTK_WIDGET (self)), path, NULL);
  return path != NULL;
}

GtkWidget *
apsis_welcome_new (void)
{
  return g_object_new (APSIS_TYPE_WELCOME, NULL);
}

static void
apsis_welcome_class_init (ApsisWelcomeClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->grab_focus = apsis_welcome_grab_focus;
  gtk_widget_class_install_action (widget_class, "welcome.example", "s", on_example);
  gtk_widget_class_install_action (widget_class, "welcome.open", "ay", on_open);
  gtk_widget_class_install_action (widget_class, "welcome.forget", "ay", on_forget);
  gtk_widget_class_install_action (widget_class, "welcome.recover", "ay", on_recover);
  gtk_widget_class_install_action (widget_class, "welcome.discard", "ay", on_discard);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/shell/welcome.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisWelcome, new_button);
  gtk_widget_class_bind_template_child (widget_class, ApsisWelcome, drafts_section);
  gtk_widget_class_bind_template_child (widget_class, ApsisWelcome, drafts);
  gtk_widget_class_bind_template_child (widget_class, ApsisWelcome, recent);
  gtk_widget_class_bind_template_child (widget_class, ApsisWelcome, examples);
}

static void
apsis_welcome_init (ApsisWelcome *self)
{
  g_auto (GStrv) examples = apsis_examples_list ();
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; examples[i] != NULL; i++)
    gtk_grid_attach (self->examples, apsis_example_card_new (examples[i], "welcome.example"), (int) i % COLUMNS,
                     (int) i / COLUMNS, 1, 1);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_file_dropped), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  refresh (self);
}
