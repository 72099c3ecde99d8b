/* The project's languages, beside the table of its texts. */
#include "reuse/language-view.h"

#include "base/i18n.h"
#include "inspector/inspector.h"
#include "reuse/po-dialogs.h"
#include "reuse/text-cells.h"
#include "reuse/view-parts.h"
#include "widgets/widgets.h"
#include "workspace/steps.h"

#define APSIS_TYPE_LANGUAGE_VIEW (apsis_language_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisLanguageView, apsis_language_view, APSIS, LANGUAGE_VIEW, GtkBox)

struct _ApsisLanguageView
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  ApsisTextList *texts;
  char *layout; /* the languages that the columns were made for */
  guint chosen;
  GtkFilter *filter; /* the table's model has it */
  GtkWidget *content, *empty;
  GtkEditable *search;
  GtkCheckButton *unfinished;
  GtkColumnView *table;
  GtkListBox *languages;
  GtkBox *side;
  ApsisInspector *inspector;
};

G_DEFINE_FINAL_TYPE (ApsisLanguageView, apsis_language_view, GTK_TYPE_BOX)

static const ApsisNode *
get_root (ApsisLanguageView *self)
{
  return apsis_workspace_get_root (self->workspace);
}

static gboolean
mentions (const char *text, const char *wanted)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  return strstr (folded, wanted) != NULL;
}

static gboolean
is_listed (gpointer item, gpointer data)
{
  ApsisLanguageView *self = data;
  const ApsisTextRow *row = apsis_text_list_find (self->texts, gtk_string_object_get_string (item));
  g_autofree char *wanted = g_utf8_casefold (gtk_editable_get_text (self->search), -1);
  gboolean found = row != NULL && mentions (row->original, wanted);

  for (guint i = 0; row != NULL && !found && i < apsis_node_count (self->texts->project, "languages"); i++)
    found = mentions (row->translations[i], wanted);
  return found && (!gtk_check_button_get_active (self->unfinished) || apsis_text_list_needs_work (self->texts, row));
}

/* Only on request: a row must not vanish from under the translator. */
static void
filter_again (ApsisLanguageView *self)
{
  gtk_filter_changed (self->filter, GTK_FILTER_CHANGE_DIFFERENT);
}

static char *
summarise (ApsisLanguageView *self, guint column)
{
  guint missing = 0, unfit = 0;
  g_autofree char *first = NULL, *second = NULL;

  for (guint i = 0; i < self->texts->rows->len; i++)
    {
      ApsisTextState state = ((const ApsisTextRow *) self->texts->rows->pdata[i])->states[column];

      missing += state == APSIS_TEXT_MISSING;
      unfit += state != APSIS_TEXT_MISSING && state != APSIS_TEXT_FINE;
    }
  if (missing + unfit == 0)
    return g_strdup (self->texts->checked ? _ ("Complete") : _ ("Checking…"));
  first = g_strdup_printf (apsis_ngettext ("%u is missing", "%u are missing", missing), missing);
  second = g_strdup_printf (apsis_ngettext ("%u does not fit", "%u do not fit", unfit), unfit);
  return missing > 0 && unfit > 0 ? g_strjoin (" · ", first, second, NULL) : g_strdup (missing > 0 ? first : second);
}

static void
on_chosen (ApsisLanguageView *self, GtkListBoxRow *row)
{
  if (row == NULL || self->inspector == NULL)
    return;
  self->chosen = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (row), "uid"));
  apsis_inspector_set_node (self->inspector, self->chosen);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "languages.first", gtk_list_box_row_get_index (row) > 0);
}

static void
add_language (ApsisLanguageView *self, const ApsisNode *language)
{
  g_autoptr (GtkColumnViewColumn) column = apsis_translation_column_new (self->texts, language);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", apsis_node_name (language), "xalign", 0.0, "hexpand",
                                     TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                                     (const char *[]){ "dim-label", "caption", NULL }, NULL));
  g_object_set_data (G_OBJECT (row), "uid", GUINT_TO_POINTER (apsis_node_uid (language)));
  gtk_list_box_append (self->languages, row);
  gtk_column_view_append_column (self->table, column);
}

static void
choose (ApsisLanguageView *self, guint uid)
{
  int index = apsis_text_list_column (self->texts, uid);

  if (index < 0)
    index = (int) apsis_node_count (self->texts->project, "languages") - 1;
  gtk_list_box_select_row (self->languages, gtk_list_box_get_row_at_index (self->languages, MAX (index, 0)));
}

static void
lay_out (ApsisLanguageView *self, const ApsisNode *project)
{
  GListModel *columns = gtk_column_view_get_columns (self->table);
  const guint count = apsis_node_count (project, "languages"), chosen = self->chosen;
  GtkWidget *row;

  apsis_view_release_focus (GTK_WIDGET (self->table));
  while (g_list_model_get_n_items (columns) > 1)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, 1);

      gtk_column_view_remove_column (self->table, column);
    }
  while ((row = gtk_widget_get_first_child (GTK_WIDGET (self->languages))) != NULL)
    gtk_list_box_remove (self->languages, row);
  for (guint i = 0; i < count; i++)
    add_language (self, apsis_node_child (project, "languages", i));
  self->chosen = 0;
  choose (self, chosen);
  gtk_widget_set_visible (self->content, count > 0);
  gtk_widget_set_visible (self->empty, count == 0);
}

static void
on_updated (ApsisLanguageView *self)
{
  const ApsisNode *project = self->texts->project;
  g_autoptr (GString) layout = g_string_new (NULL);

  apsis_view_list_uids (layout, project, "languages");
  for (guint i = 0; i < apsis_node_count (project, "languages"); i++)
    g_string_append_printf (layout, "%s\n", apsis_node_name (apsis_node_child (project, "languages", i)));
  if (g_strcmp0 (layout->str, self->layout) != 0)
    {
      g_free (self->layout);
      self->layout = g_strdup (layout->str);
      lay_out (self, project);
    }
  for (guint i = 0; i < apsis_node_count (project, "languages"); i++)
    {
      GtkWidget *box = gtk_list_box_row_get_child (gtk_list_box_get_row_at_index (self->languages, (int) i));
      g_autofree char *summary = summarise (self, i);

      gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)), summary);
    }
  if (self->texts->checked && gtk_check_button_get_active (self->unfinished)
      && gtk_widget_get_focus_child (GTK_WIDGET (self->table)) == NULL)
    filter_again (self);
}

static void
update (ApsisLanguageView *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  apsis_text_list_update (self->texts);
  /* The language may have gone and come back since the last update, which leaves the inspector empty. */
  on_chosen (self, gtk_list_box_get_selected_row (self->languages));
}

static void
on_reveal (ApsisLanguageView *self, guint uid)
{
  const ApsisNode *language = apsis_tree_ancestor (get_root (self), uid, "language");

  if (language == NULL)
    return;
  apsis_text_list_update (self->texts);
  choose (self, apsis_node_uid (language));
}

static void
on_named (gpointer owner, const char *name, gpointer data)
{
  ApsisLanguageView *self = owner;
  g_autoptr (ApsisNode) project = apsis_node_ref (get_root (self));
  guint uid = apsis_edit_add_language (&project, name);

  if (uid == 0)
    apsis_workspace_toast (self->workspace, "%s", _ ("There is no room for more."));
  apsis_workspace_apply (self->workspace, _ ("Add Language"), project);
  on_reveal (self, uid);
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisLanguageView *self = APSIS_LANGUAGE_VIEW (widget);
  const ApsisNode *chosen = apsis_workspace_find (self->workspace, self->chosen);
  const ApsisQuestion question = {
    .heading = _ ("Add Language"),
    .body = _ ("Type its code, such as de, fr or zh."),
    .accept = _ ("C_reate"),
  };

  if (g_str_equal (action, "languages.add"))
    apsis_ask_for_name (self, &question, "", on_named, NULL);
  else if (g_str_equal (action, "languages.import"))
    apsis_ask_to_import_po (widget, self->workspace);
  else if (g_str_equal (action, "languages.template"))
    apsis_ask_to_export_po (widget, self->workspace, NULL);
  else if (g_str_equal (action, "languages.export") && chosen != NULL)
    apsis_ask_to_export_po (widget, self->workspace, apsis_node_name (chosen));
  else if (g_str_equal (action, "languages.first"))
    apsis_edition_put_first (self->workspace, self->chosen);
  else if (g_str_equal (action, "languages.remove"))
    apsis_edition_delete (self->workspace, self->chosen);
}

GtkWidget *
apsis_language_view_new (ApsisWorkspace *workspace)
{
  ApsisLanguageView *self = g_object_new (APSIS_TYPE_LANGUAGE_VIEW, NULL);
  g_autoptr (GtkColumnViewColumn) originals = NULL;
  g_autoptr (GtkNoSelection) model = NULL;

  self->workspace = g_object_ref (workspace);
  self->texts = apsis_text_list_new (workspace);
  self->inspector = APSIS_INSPECTOR (apsis_inspector_new_for_node (workspace));
  self->filter = GTK_FILTER (gtk_custom_filter_new (is_listed, self, NULL));
  model = gtk_no_selection_new (
      G_LIST_MODEL (gtk_filter_list_model_new (g_object_ref (G_LIST_MODEL (self->texts->originals)), self->filter)));
  originals = apsis_original_column_new (self->texts);
  gtk_column_view_append_column (self->table, originals);
  gtk_column_view_set_model (self->table, GTK_SELECTION_MODEL (model));
  gtk_box_append (self->side, GTK_WIDGET (self->inspector));
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_object (self->texts, "updated", G_CALLBACK (on_updated), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "reveal", G_CALLBACK (on_reveal), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_language_view_dispose (GObject *object)
{
  APSIS_LANGUAGE_VIEW (object)->inspector = NULL;
  G_OBJECT_CLASS (apsis_language_view_parent_class)->dispose (object);
}

static void
apsis_language_view_finalize (GObject *object)
{
  ApsisLanguageView *self = APSIS_LANGUAGE_VIEW (object);

  g_free (self->layout);
  g_object_unref (self->texts);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_language_view_parent_class)->finalize (object);
}

static void
apsis_language_view_class_init (ApsisLanguageViewClass *class)
{
  static const char *const actions[] = { "languages.add",    "languages.import", "languages.template",
                                         "languages.export", "languages.first",  "languages.remove" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_language_view_dispose;
  G_OBJECT_CLASS (class)->finalize = apsis_language_view_finalize;
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, on_action);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/reuse/language-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisLanguageView, content);
  gtk_widget_class_bind_template_child (widget_class, ApsisLanguageView, empty);
  gtk_widget_class_bind_template_child (widget_class, ApsisLanguageView, search);
  gtk_widget_class_bind_template_child (widget_class, ApsisLanguageView, unfinished);
  gtk_widget_class_bind_template_child (widget_class, ApsisLanguageView, table);
  gtk_widget_class_bind_template_child (widget_class, ApsisLanguageView, languages);
  gtk_widget_class_bind_template_child (widget_class, ApsisLanguageView, side);
  gtk_widget_class_bind_template_callback (widget_class, filter_again);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
}

static void
apsis_language_view_init (ApsisLanguageView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
