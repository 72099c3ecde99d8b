/* Lays a kind's property table out as rows. */
#include "inspector/form.h"

#include "base/i18n.h"
#include "inspector/field.h"
#include "inspector/list-editor.h"
#include "widgets/widgets.h"

#define LABEL_WIDTH 104
#define PAIR_LABEL_WIDTH 58

struct _ApsisPropertyForm
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  GArray *uids;
  GPtrArray *fields; /* borrowed */
};

G_DEFINE_FINAL_TYPE (ApsisPropertyForm, apsis_property_form, GTK_TYPE_BOX)

GtkWidget *
apsis_heading_new (const char *text)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                   PANGO_ELLIPSIZE_END, NULL);

  gtk_widget_add_css_class (label, "caption-heading");
  gtk_widget_add_css_class (label, "section");
  return label;
}

/* Screens, widgets, assets and scripts have panels of their own, and the display has a dialog. */
static gboolean
is_edited_elsewhere (const ApsisProperty *property)
{
  static const char *const lists[] = { "display", "fonts", "images", "screens", "scripts", "widgets", NULL };

  return apsis_property_holds_nodes (property) && g_strv_contains (lists, property->name);
}

static gboolean
all_have (GPtrArray *nodes, const ApsisProperty *property)
{
  for (guint i = 1; i < nodes->len; i++)
    {
      const ApsisProperty *own = apsis_kind_find (apsis_node_kind (nodes->pdata[i]), property->name);

      if (own == NULL || own->type != property->type || own->choices != property->choices)
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_offered (ApsisPropertyForm *self, GPtrArray *nodes, const ApsisProperty *property)
{
  const ApsisKind *kind = apsis_node_kind (nodes->pdata[0]);
  const gboolean personal = apsis_property_holds_nodes (property) || (property->flags & APSIS_PROPERTY_IDENTITY) != 0
                            || g_str_equal (property->name, "name");

  return (property->flags & APSIS_PROPERTY_HIDDEN) == 0 && !is_edited_elsewhere (property)
         && !(personal && nodes->len > 1)
         && apsis_target_can (apsis_workspace_get_target (self->workspace), property->needs)
         && (kind->offers == NULL
             || kind->offers (nodes->pdata[0], property, apsis_workspace_get_target (self->workspace)))
         && all_have (nodes, property);
}

static GtkWidget *
add_field (ApsisPropertyForm *self, GtkWidget *row, const ApsisProperty *property, int label_width)
{
  GtkWidget *field = GTK_WIDGET (apsis_field_new (self->workspace, self->uids, property));
  GtkWidget *label = field;

  if (label_width != 0)
    {
      label = g_object_new (GTK_TYPE_LABEL, "label", _ (property->label), "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                            PANGO_WRAP_WORD_CHAR, "width-request", label_width, "mnemonic-widget", field, NULL);
      gtk_widget_add_css_class (label, "field-label");
      /* A long label wraps, and the editors stay in line. */
      gtk_box_append (GTK_BOX (row), g_object_new (ADW_TYPE_CLAMP, "child", label, "maximum-size", label_width,
                                                   "tightening-threshold", label_width, NULL));
    }
  if (property->help != NULL)
    apsis_set_tooltip (label, _ (property->help));
  gtk_box_append (GTK_BOX (row), field);
  g_ptr_array_add (self->fields, field);
  return label;
}

static gboolean
runs_along (const ApsisProperty *property, ApsisPropertyFlags axis)
{
  return property->type == APSIS_PROPERTY_INT
         && (property->flags & (APSIS_PROPERTY_HORIZONTAL | APSIS_PROPERTY_VERTICAL)) == axis;
}

static void
add_pair (ApsisPropertyForm *self, const ApsisProperty *first, const ApsisProperty *second)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 12, NULL);

  for (int i = 0; i < 2; i++)
    {
      GtkWidget *half = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
      GtkWidget *label = add_field (self, half, i == 0 ? first : second, PAIR_LABEL_WIDTH);

      g_object_set (label, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
      gtk_box_append (GTK_BOX (row), half);
    }
  gtk_box_append (GTK_BOX (self), row);
}

static void
add_row (ApsisPropertyForm *self, const ApsisNode *node, const ApsisProperty *property)
{
  /* A check box has its own label, and the title of an action's card says what it refers to. */
  const gboolean labelled = property->type == APSIS_PROPERTY_BOOL
                            || (apsis_node_has_role (node, "action") && property->type == APSIS_PROPERTY_REFERENCE);
  GtkWidget *row;

  if (property->type == APSIS_PROPERTY_LIST)
    row = apsis_list_editor_new (self->workspace, apsis_node_uid (node), property);
  else if (property->type == APSIS_PROPERTY_NODE)
    {
      const guint child = apsis_node_uid (apsis_node_child (node, property->name, 0));

      if (property->section == NULL)
        gtk_box_append (GTK_BOX (self), apsis_heading_new (_ (property->label)));
      row = apsis_property_form_new (self->workspace, &child, 1);
    }
  else
    {
      row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
      add_field (self, row, property, labelled ? 0 : LABEL_WIDTH);
    }
  gtk_box_append (GTK_BOX (self), row);
}

/* Adds the rows of the first section of @waiting, and takes its properties out. */
static void
add_section (ApsisPropertyForm *self, const ApsisNode *node, GPtrArray *waiting)
{
  const char *section = ((const ApsisProperty *) waiting->pdata[0])->section;
  g_autoptr (GPtrArray) own = g_ptr_array_new ();

  for (guint i = 0; i < waiting->len;)
    if (g_strcmp0 (((const ApsisProperty *) waiting->pdata[i])->section, section) == 0)
      g_ptr_array_add (own, g_ptr_array_steal_index (waiting, i));
    else
      i++;
  if (section != NULL)
    gtk_box_append (GTK_BOX (self), apsis_heading_new (_ (section)));
  for (guint i = 0; i < own->len; i++)
    if (i + 1 < own->len && runs_along (own->pdata[i], APSIS_PROPERTY_HORIZONTAL)
        && runs_along (own->pdata[i + 1], APSIS_PROPERTY_VERTICAL))
      {
        add_pair (self, own->pdata[i], own->pdata[i + 1]);
        i++;
      }
    else
      add_row (self, node, own->pdata[i]);
}

static void
refresh (ApsisPropertyForm *self)
{
  for (guint i = 0; i < self->fields->len; i++)
    apsis_field_refresh (self->fields->pdata[i]);
}

GtkWidget *
apsis_property_form_new (ApsisWorkspace *workspace, const guint *uids, guint count)
{
  ApsisPropertyForm *self =
      g_object_new (APSIS_TYPE_PROPERTY_FORM, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  g_autoptr (GPtrArray) nodes = g_ptr_array_new ();
  g_autoptr (GPtrArray) offered = g_ptr_array_new ();

  self->workspace = workspace;
  g_array_append_vals (self->uids, uids, count);
  for (guint i = 0; i < count; i++)
    g_ptr_array_add (nodes, (gpointer) apsis_workspace_find (workspace, uids[i]));
  for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[0])->properties; property->name != NULL;
       property++)
    if (is_offered (self, nodes, property))
      g_ptr_array_add (offered, (gpointer) property);
  while (offered->len > 0)
    add_section (self, nodes->pdata[0], offered);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

gboolean
apsis_property_form_focus (ApsisPropertyForm *self, const char *property)
{
  for (guint i = 0; i < self->fields->len; i++)
    if (g_str_equal (APSIS_FIELD (self->fields->pdata[i])->property->name, property))
      return gtk_widget_grab_focus (self->fields->pdata[i]);
  return FALSE;
}

static void
apsis_property_form_finalize (GObject *object)
{
  g_array_unref (APSIS_PROPERTY_FORM (object)->uids);
  g_ptr_array_unref (APSIS_PROPERTY_FORM (object)->fields);
  G_OBJECT_CLASS (apsis_property_form_parent_class)->finalize (object);
}

static void
apsis_property_form_class_init (ApsisPropertyFormClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_property_form_finalize;
}

static void
apsis_property_form_init (ApsisPropertyForm *self)
{
  self->uids = g_array_new (FALSE, FALSE, sizeof (guint));
  self->fields = g_ptr_array_new ();
}
