/* Position and size fields for widgets that have no such keys of their own. */
#include "inspector/box-form.h"

#include "base/i18n.h"
#include "editing/arrange.h"
#include "editing/layout.h"
#include "inspector/field.h"
#include "inspector/form.h"
#include "workspace/sheets.h"

#define FARTHEST 4096
#define SIDE(key, text, least, axis)                                                                                   \
  {                                                                                                                    \
    .name = (key), .label = (text), .type = APSIS_PROPERTY_INT, .minimum = (least), .maximum = FARTHEST,               \
    .flags = (axis)                                                                                                    \
  }

static const ApsisProperty sides[] = {
  SIDE ("x", N_ ("X"), -FARTHEST, APSIS_PROPERTY_HORIZONTAL),
  SIDE ("y", N_ ("Y"), -FARTHEST, APSIS_PROPERTY_VERTICAL),
  SIDE ("width", N_ ("Width"), 1, APSIS_PROPERTY_HORIZONTAL),
  SIDE ("height", N_ ("Height"), 1, APSIS_PROPERTY_VERTICAL),
};

static int *
side_of (ApsisRect *box, const ApsisProperty *side)
{
  return (int *[]){ &box->x, &box->y, &box->width, &box->height }[side - sides];
}

/* The fields stand for a selection until the inspector is rebuilt, which may be after it has changed. */
static GPtrArray *
list_items (ApsisField *field, const ApsisSheet *sheet)
{
  const GArray *uids = g_object_get_data (G_OBJECT (field), "selection");

  return sheet != NULL && uids != NULL ? apsis_sheet_selected (sheet, uids) : g_ptr_array_new ();
}

static GVariant *
dup_side (ApsisField *field)
{
  g_autoptr (ApsisSheet) sheet = apsis_workspace_dup_sheet (field->workspace);
  g_autoptr (GPtrArray) items = list_items (field, sheet);
  ApsisRect box = apsis_sheet_items_box (items);

  return g_variant_ref_sink (g_variant_new_int32 (*side_of (&box, field->property)));
}

static void
set_side (ApsisField *field, ApsisNode **project, GVariant *value)
{
  g_autoptr (ApsisSheet) sheet = apsis_workspace_dup_sheet (field->workspace);
  g_autoptr (GPtrArray) items = list_items (field, sheet);
  ApsisRect from = apsis_sheet_items_box (items), to = from;

  if (value == NULL || apsis_rect_is_empty (from))
    return;
  *side_of (&to, field->property) = g_variant_get_int32 (value);
  if (to.width == from.width && to.height == from.height)
    apsis_edit_move (project, items, to.x - from.x, to.y - from.y);
  else
    apsis_edit_reshape (project, items, from, to);
}

static gboolean
is_needed (ApsisWorkspace *workspace, const guint *uids, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      const ApsisNode *widget = apsis_workspace_find (workspace, uids[i]);

      if (apsis_widget_is (widget, APSIS_WIDGET_GROUP)
          || (count > 1 && apsis_widget_has_place (widget) && !apsis_node_has (widget, "x")))
        return TRUE;
    }
  return FALSE;
}

GtkWidget *
apsis_box_form_new (ApsisWorkspace *workspace)
{
  static const ApsisFieldSource source = { .dup = dup_side, .set = set_side };
  guint count;
  const guint *uids = apsis_workspace_get_selection (workspace, &count);
  g_autoptr (GArray) selection = g_array_append_vals (apsis_selection_new (), uids, count);
  GtkGrid *grid;

  if (!is_needed (workspace, uids, count))
    return NULL;
  grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 12, "column-homogeneous", TRUE, NULL);
  gtk_grid_attach (grid, apsis_heading_new (_ ("Position")), 0, 0, 2, 1);
  for (int i = 0; i < (int) G_N_ELEMENTS (sides); i++)
    {
      ApsisField *field = apsis_field_new_indirect (workspace, uids[0], &sides[i], &source, uids[0], sides[i].name);
      GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", _ (sides[i].label), "xalign", 0.0, "width-request", 58,
                                       "mnemonic-widget", field, NULL);
      GtkWidget *half = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

      g_object_set_data_full (G_OBJECT (field), "selection", g_array_ref (selection), (GDestroyNotify) g_array_unref);
      apsis_field_refresh (field);
      g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (apsis_field_refresh), field,
                               G_CONNECT_SWAPPED);
      gtk_widget_add_css_class (label, "field-label");
      gtk_box_append (GTK_BOX (half), label);
      gtk_box_append (GTK_BOX (half), GTK_WIDGET (field));
      gtk_grid_attach (grid, half, i % 2, 1 + i / 2, 1, 1);
    }
  return GTK_WIDGET (grid);
}
