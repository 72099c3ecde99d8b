/* The list of a project's fonts and pictures, with thumbnails. */
#include "assets/library.h"

#include "assets/specimen.h"
#include "base/i18n.h"
#include "project/tree.h"
#include "widgets/labels.h"
#include "widgets/pixel-view.h"

#define APSIS_TYPE_LIBRARY_ROW (apsis_library_row_get_type ())
G_DECLARE_FINAL_TYPE (ApsisLibraryRow, apsis_library_row, APSIS, LIBRARY_ROW, GtkListBoxRow)

struct _ApsisLibraryRow
{
  GtkListBoxRow parent_instance;

  ApsisPixelView *thumbnail;
  GtkLabel *title, *detail;
  GtkWidget *warning;
  guint uid;
  gboolean is_font;
};

G_DEFINE_FINAL_TYPE (ApsisLibraryRow, apsis_library_row, GTK_TYPE_LIST_BOX_ROW)

static void
apsis_library_row_class_init (ApsisLibraryRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/library-row.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisLibraryRow, thumbnail);
  gtk_widget_class_bind_template_child (widget_class, ApsisLibraryRow, title);
  gtk_widget_class_bind_template_child (widget_class, ApsisLibraryRow, detail);
  gtk_widget_class_bind_template_child (widget_class, ApsisLibraryRow, warning);
}

static void
apsis_library_row_init (ApsisLibraryRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

/* A font that is stored with only some characters may lack those of the summary's sample. */
static ApsisSurface *
dup_sample (ApsisSubject *subject, const ApsisNode *font, const ApsisAssetSummary *summary)
{
  static const char *const samples[] = { "Ag", "42", "AB", "ab", "Аб", "Αβ", "←→", "°µ" };

  for (guint i = 0; apsis_node_is_set (font, "characters") && i < G_N_ELEMENTS (samples); i++)
    {
      g_autoptr (GString) missing = g_string_new (NULL);
      g_autoptr (ApsisSurface) sample =
          apsis_font_specimen (apsis_subject_get_assets (subject), font, apsis_subject_get_target (subject), "",
                               samples[i], 0, missing, NULL);

      if (sample != NULL && missing->len == 0)
        return g_steal_pointer (&sample);
    }
  return apsis_surface_ref (summary->sample);
}

static void
show_asset (ApsisLibraryRow *row, ApsisSubject *subject, const ApsisNode *asset)
{
  ApsisWorkspace *workspace = apsis_subject_get_workspace (subject);
  g_autoptr (GError) error = NULL;
  const ApsisAssetSummary *summary =
      apsis_asset_summarise (apsis_subject_get_assets (subject), asset, apsis_subject_get_target (subject),
                             apsis_subject_get_used (subject, asset), &error);
  g_autoptr (GPtrArray) uses = apsis_tree_find_uses (apsis_workspace_get_root (workspace),
                                                     apsis_node_kind (asset)->role, apsis_node_name (asset));
  g_autofree char *bytes = apsis_format_bytes (summary != NULL ? summary->bytes : 0);
  g_autofree char *detail =
      uses->len == 0 ? g_strdup_printf (_ ("%s, unused"), bytes)
                     : g_strdup_printf (apsis_ngettext ("%s, %u use", "%s, %u uses", uses->len), bytes, uses->len);
  const char *trouble = summary != NULL ? summary->complaint : error->message;
  g_autoptr (ApsisSurface) sample =
      summary != NULL && summary->sample != NULL ? dup_sample (subject, asset, summary) : NULL;

  row->uid = apsis_node_uid (asset);
  if (row->is_font != apsis_node_has_role (asset, "font"))
    {
      row->is_font = !row->is_font;
      gtk_list_box_row_changed (GTK_LIST_BOX_ROW (row));
    }
  gtk_label_set_text (row->title, apsis_node_name (asset));
  gtk_label_set_text (row->detail, summary == NULL   ? _ ("Not converted")
                                   : trouble != NULL ? summary->description
                                                     : detail);
  gtk_accessible_update_property (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_PROPERTY_LABEL, apsis_node_name (asset), -1);
  gtk_widget_set_visible (row->warning, trouble != NULL);
  gtk_widget_set_tooltip_text (row->warning, trouble);
  if (summary != NULL && summary->image != NULL)
    apsis_pixel_view_set_frame (row->thumbnail, &summary->image->frames[0], apsis_workspace_get_tint (workspace));
  else
    apsis_pixel_view_set_surface (row->thumbnail, sample, NULL, apsis_workspace_get_tint (workspace));
}

static void
on_row_selected (GtkListBox *list, ApsisLibraryRow *row, ApsisSubject *subject)
{
  if (row != NULL && gtk_widget_get_mapped (GTK_WIDGET (list)))
    apsis_subject_choose (subject, row->uid);
}

static void
update (gpointer list, const ApsisNode *chosen)
{
  ApsisSubject *subject = g_object_get_data (list, "subject");
  const ApsisNode *root = apsis_workspace_get_root (apsis_subject_get_workspace (subject));
  guint fonts = apsis_node_count (root, "fonts"), count = fonts + apsis_node_count (root, "images");
  /* A drag changes nothing but the chosen one. */
  gboolean dragging = apsis_workspace_in_gesture (apsis_subject_get_workspace (subject));
  GtkListBoxRow *row;
  g_signal_handlers_block_by_func (list, on_row_selected, subject);
  while ((row = gtk_list_box_get_row_at_index (list, (int) count)) != NULL)
    gtk_list_box_remove (list, GTK_WIDGET (row));
  for (guint i = 0; i < count; i++)
    {
      const ApsisNode *asset =
          i < fonts ? apsis_node_child (root, "fonts", i) : apsis_node_child (root, "images", i - fonts);

      if (gtk_list_box_get_row_at_index (list, (int) i) == NULL)
        gtk_list_box_append (list, g_object_new (APSIS_TYPE_LIBRARY_ROW, NULL));
      row = gtk_list_box_get_row_at_index (list, (int) i);
      if (!dragging || asset == chosen)
        show_asset (APSIS_LIBRARY_ROW (row), subject, asset);
      if (asset == chosen)
        gtk_list_box_select_row (list, row);
    }
  g_signal_handlers_unblock_by_func (list, on_row_selected, subject);
}

static void
set_heading (GtkListBoxRow *row, GtkListBoxRow *before, gpointer unused)
{
  gboolean is_font = APSIS_LIBRARY_ROW (row)->is_font;
  GtkWidget *label = NULL;

  if (before == NULL || APSIS_LIBRARY_ROW (before)->is_font != is_font)
    {
      label = g_object_new (GTK_TYPE_LABEL, "label", is_font ? _ ("Fonts") : _ ("Pictures"), "xalign", 0.0, NULL);
      gtk_widget_set_css_classes (label, (const char *[]){ "caption-heading", "dim-label", "library-heading", NULL });
    }
  gtk_list_box_row_set_header (row, label);
}

GtkWidget *
apsis_library_new (ApsisSubject *subject)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "name", "library", "selection-mode", GTK_SELECTION_BROWSE, NULL);

  gtk_widget_add_css_class (list, "navigation-sidebar");
  gtk_accessible_update_property (GTK_ACCESSIBLE (list), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Fonts and Pictures"), -1);
  gtk_list_box_set_header_func (GTK_LIST_BOX (list), set_heading, NULL, NULL);
  g_object_set_data (G_OBJECT (list), "subject", subject);
  g_signal_connect (list, "row-selected", G_CALLBACK (on_row_selected), subject);
  apsis_subject_follow (subject, NULL, list, update);
  return list;
}
