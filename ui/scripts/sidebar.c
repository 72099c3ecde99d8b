/* The list of scripts at the side of the page. */
#include "scripts/sidebar.h"

#include "base/i18n.h"
#include "scripts/page-private.h"

typedef struct
{
  ApsisSourceKind kind;
  guint key; /* a uid, or a place among the open files */
  char *title;
} Entry;

static void
entry_clear (gpointer entry)
{
  g_free (((Entry *) entry)->title);
}

static void
add_nodes (GArray *entries, const ApsisNode *root, const char *list, ApsisSourceKind kind)
{
  for (guint i = 0; i < apsis_node_count (root, list); i++)
    {
      const ApsisNode *node = apsis_node_child (root, list, i);
      Entry entry = { .kind = kind, .key = apsis_node_uid (node), .title = g_strdup (apsis_node_name (node)) };

      g_array_append_val (entries, entry);
    }
}

static GArray *
collect (ApsisScriptsPage *self)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  g_array_set_clear_func (entries, entry_clear);
  add_nodes (entries, apsis_workspace_get_root (self->workspace), "scripts", APSIS_SOURCE_PROJECT);
  for (guint i = 0; i < self->files->len; i++)
    {
      g_autofree char *name = apsis_script_source_dup_title (self->files->pdata[i]);
      Entry entry = { .kind = APSIS_SOURCE_FILE,
                      .key = i,
                      .title = g_strconcat (apsis_script_source_is_modified (self->files->pdata[i]) ? "• " : "", name,
                                            NULL) };

      g_array_append_val (entries, entry);
    }
  add_nodes (entries, apsis_workspace_get_root (self->workspace), "screens", APSIS_SOURCE_SCREEN);
  return entries;
}

static guint
number_of (gpointer row, const char *name)
{
  return GPOINTER_TO_UINT (g_object_get_data (row, name));
}

static GtkWidget *
row_new (const Entry *entry)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", entry->title, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  GObject *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, NULL);

  g_object_set_data (row, "kind", GUINT_TO_POINTER (entry->kind));
  g_object_set_data (row, "key", GUINT_TO_POINTER (entry->key));
  return GTK_WIDGET (row);
}

static gboolean
is_shown (ApsisScriptsPage *self, const Entry *entry)
{
  return self->source != NULL
         && (entry->kind == APSIS_SOURCE_FILE ? self->files->pdata[entry->key] == self->source
                                              : entry->key == self->source->uid);
}

void
apsis_scripts_sidebar_update (ApsisScriptsPage *self)
{
  g_autoptr (GArray) entries = collect (self);
  g_autoptr (GString) listed = g_string_new (NULL);
  GtkListBoxRow *row, *shown = NULL;

  self->updating = TRUE;
  for (guint i = 0; i < entries->len; i++)
    g_string_append_printf (listed, "%u %s\n", g_array_index (entries, Entry, i).key,
                            g_array_index (entries, Entry, i).title);
  if (g_strcmp0 (listed->str, self->listed) != 0)
    {
      while ((row = gtk_list_box_get_row_at_index (self->sidebar, 0)) != NULL)
        gtk_list_box_remove (self->sidebar, GTK_WIDGET (row));
      for (guint i = 0; i < entries->len; i++)
        gtk_list_box_append (self->sidebar, row_new (&g_array_index (entries, Entry, i)));
      g_free (self->listed);
      self->listed = g_strdup (listed->str);
    }
  for (guint i = 0; i < entries->len; i++)
    if (is_shown (self, &g_array_index (entries, Entry, i)))
      shown = gtk_list_box_get_row_at_index (self->sidebar, (int) i);
  gtk_list_box_select_row (self->sidebar, shown);
  self->updating = FALSE;
}

static void
add_heading (GtkListBoxRow *row, GtkListBoxRow *before, gpointer unused)
{
  const char *headings[] = { [APSIS_SOURCE_PROJECT] = _ ("In the Project"),
                             [APSIS_SOURCE_SCREEN] = _ ("Made from Screens"),
                             [APSIS_SOURCE_FILE] = _ ("Open Files") };
  GtkWidget *label = NULL;

  if (before == NULL || number_of (before, "kind") != number_of (row, "kind"))
    {
      label = g_object_new (GTK_TYPE_LABEL, "label", headings[number_of (row, "kind")], "xalign", 0.0, "ellipsize",
                            PANGO_ELLIPSIZE_END, NULL);
      gtk_widget_set_css_classes (label, (const char *[]){ "script-heading", "caption-heading", "dim-label", NULL });
    }
  gtk_list_box_row_set_header (row, label);
}

static void
on_row_selected (ApsisScriptsPage *self, GtkListBoxRow *row)
{
  if (self->updating || row == NULL)
    return;
  if (number_of (row, "kind") == APSIS_SOURCE_FILE)
    apsis_scripts_page_show (self, self->files->pdata[number_of (row, "key")]);
  else
    apsis_scripts_page_show_node (self, number_of (row, "key"));
}

void
apsis_scripts_sidebar_init (ApsisScriptsPage *self)
{
  gtk_list_box_set_header_func (self->sidebar, add_heading, NULL, NULL);
  g_signal_connect_object (self->sidebar, "row-selected", G_CALLBACK (on_row_selected), self, G_CONNECT_SWAPPED);
}
