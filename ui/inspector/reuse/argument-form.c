/* What an instance gives for its component's parameters. */
#include "inspector/reuse/argument-form.h"

#include "base/i18n.h"
#include "base/text.h"
#include "compiler/expand/components.h"
#include "compiler/expand/design-kinds.h"
#include "editing/reuse/component-edits.h"
#include "inspector/field.h"
#include "inspector/form.h"
#include "widgets/widgets.h"

#define LABEL_WIDTH 104

#define APSIS_TYPE_ARGUMENT_FORM (apsis_argument_form_get_type ())
G_DECLARE_FINAL_TYPE (ApsisArgumentForm, apsis_argument_form, APSIS, ARGUMENT_FORM, GtkBox)

struct _ApsisArgumentForm
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  guint instance;
  ApsisNode *component; /* as the rows were made for it, or NULL */
  GtkBox *rows;
  GPtrArray *fields; /* borrowed */
};

G_DEFINE_FINAL_TYPE (ApsisArgumentForm, apsis_argument_form, GTK_TYPE_BOX)

static const ApsisNode *
component_of (ApsisWorkspace *workspace, const ApsisNode *instance)
{
  return instance != NULL && apsis_widget_is (instance, APSIS_WIDGET_INSTANCE) ? apsis_node_child_named (
             apsis_workspace_get_root (workspace), "components", apsis_node_text (instance, "component"))
                                                                               : NULL;
}

static GVariant *
dup_argument (ApsisField *field)
{
  const ApsisNode *instance = apsis_workspace_find (field->workspace, field->owner);
  const ApsisNode *component = component_of (field->workspace, instance);
  const ApsisNode *parameter = component != NULL ? apsis_node_child_named (component, "parameters", field->key) : NULL;

  return parameter != NULL
             ? apsis_property_parse (field->property, apsis_instance_get_argument (instance, parameter), NULL)
             : NULL;
}

static void
set_argument (ApsisField *field, ApsisNode **project, GVariant *value)
{
  g_autofree char *text = NULL;

  if (value != NULL && g_variant_is_of_type (value, G_VARIANT_TYPE_STRING))
    text = g_variant_dup_string (value, NULL);
  else if (value != NULL && g_variant_is_of_type (value, G_VARIANT_TYPE_DOUBLE))
    text = apsis_number_format (g_variant_get_double (value));
  else if (value != NULL)
    text = g_variant_print (value, FALSE);
  if (apsis_tree_find (*project, field->owner, NULL) != NULL)
    apsis_edit_set_argument (project, field->owner, field->key, text);
}

static const ApsisFieldSource arguments = { .dup = dup_argument, .set = set_argument };

/* A node of a component that has @property, of which its editor can ask what suits it. */
static const ApsisNode *
find_user (const ApsisNode *project, const ApsisNode *component, const ApsisProperty *property)
{
  for (guint i = 0; i <= apsis_node_count (project, "components"); i++)
    {
      g_autoptr (GPtrArray) nodes =
          apsis_tree_collect (i == 0 ? component : apsis_node_child (project, "components", i - 1), NULL);

      for (guint j = 0; j < nodes->len; j++)
        if (apsis_kind_find (apsis_node_kind (nodes->pdata[j]), property->name) == property)
          return nodes->pdata[j];
    }
  return NULL;
}

/* What its own editor could not show, such as a parameter that is handed on, is edited as text. */
static ApsisField *
field_new (ApsisArgumentForm *self, const ApsisNode *instance, const ApsisNode *parameter)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  const char *name = apsis_node_name (parameter);
  const ApsisProperty *property = apsis_parameter_find_property (root, self->component, name);
  g_autoptr (GVariant) value =
      property != NULL ? apsis_property_parse (property, apsis_instance_get_argument (instance, parameter), NULL)
                       : NULL;
  const ApsisNode *user =
      value != NULL && !g_str_equal (property->name, "name") ? find_user (root, self->component, property) : NULL;

  return apsis_field_new_indirect (self->workspace, apsis_node_uid (user != NULL ? user : parameter),
                                   user != NULL ? property : apsis_kind_find (&apsis_argument_kind, "value"),
                                   &arguments, self->instance, name);
}

static void
add_row (ApsisArgumentForm *self, const ApsisNode *instance, const ApsisNode *parameter)
{
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  ApsisField *field = field_new (self, instance, parameter);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", apsis_node_name (parameter), "xalign", 0.0, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "max-width-chars", 1, "width-request", LABEL_WIDTH,
                                   "mnemonic-widget", field, NULL);
  GtkWidget *reset = apsis_tool_button_new ("edit-undo-symbolic", _ ("Back to the Default"), NULL, NULL);

  gtk_widget_add_css_class (label, "field-label");
  gtk_widget_add_css_class (reset, "key-mark");
  gtk_widget_set_valign (reset, GTK_ALIGN_CENTER);
  g_signal_connect_object (reset, "clicked", G_CALLBACK (apsis_field_reset), field, G_CONNECT_SWAPPED);
  gtk_box_append (row, label);
  gtk_box_append (row, GTK_WIDGET (field));
  gtk_box_append (row, reset);
  gtk_box_append (self->rows, GTK_WIDGET (row));
  g_ptr_array_add (self->fields, field);
}

static void
lay_out (ApsisArgumentForm *self, const ApsisNode *instance, const ApsisNode *component)
{
  GtkWidget *row;

  if (gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL && gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  g_ptr_array_set_size (self->fields, 0);
  while ((row = gtk_widget_get_first_child (GTK_WIDGET (self->rows))) != NULL)
    gtk_box_remove (self->rows, row);
  g_clear_pointer (&self->component, apsis_node_unref);
  self->component = component != NULL ? apsis_node_ref (component) : NULL;
  if (component != NULL && apsis_node_is_set (component, "parameters"))
    gtk_box_append (self->rows, apsis_heading_new (_ ("Parameters")));
  for (guint i = 0; component != NULL && i < apsis_node_count (component, "parameters"); i++)
    add_row (self, instance, apsis_node_child (component, "parameters", i));
}

static gboolean
fields_fit (ApsisArgumentForm *self)
{
  for (guint i = 0; i < self->fields->len; i++)
    {
      g_autoptr (GVariant) value = dup_argument (self->fields->pdata[i]);

      if (value == NULL)
        return FALSE;
    }
  return TRUE;
}

static void
refresh (ApsisArgumentForm *self)
{
  g_autoptr (ApsisNode) root = apsis_node_ref (apsis_workspace_get_root (self->workspace));
  const ApsisNode *instance = apsis_tree_find (root, self->instance, NULL);
  const ApsisNode *component = component_of (self->workspace, instance);

  if (component != self->component || !fields_fit (self))
    lay_out (self, instance, component);
  for (guint i = 0; i < self->fields->len; i++)
    {
      ApsisField *field = self->fields->pdata[i];

      apsis_field_refresh (field);
      gtk_widget_set_visible (gtk_widget_get_next_sibling (GTK_WIDGET (field)),
                              apsis_node_child_named (instance, "with", field->key) != NULL);
    }
}

GtkWidget *
apsis_argument_form_new (ApsisWorkspace *workspace, guint instance)
{
  ApsisArgumentForm *self = g_object_new (APSIS_TYPE_ARGUMENT_FORM, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->workspace = workspace;
  self->instance = instance;
  refresh (self);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_argument_form_finalize (GObject *object)
{
  g_clear_pointer (&APSIS_ARGUMENT_FORM (object)->component, apsis_node_unref);
  g_ptr_array_unref (APSIS_ARGUMENT_FORM (object)->fields);
  G_OBJECT_CLASS (apsis_argument_form_parent_class)->finalize (object);
}

static void
apsis_argument_form_class_init (ApsisArgumentFormClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_argument_form_finalize;
}

static void
apsis_argument_form_init (ApsisArgumentForm *self)
{
  GtkWidget *buttons = g_object_new (GTK_TYPE_BOX, "spacing", 6, "margin-top", 4, NULL);

  self->fields = g_ptr_array_new ();
  self->rows = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 4));
  gtk_box_append (GTK_BOX (buttons), g_object_new (GTK_TYPE_BUTTON, "label", _ ("Edit Component"), "action-name",
                                                   "component.enter", "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (buttons),
                  g_object_new (GTK_TYPE_BUTTON, "label", _ ("Detach"), "action-name", "component.detach",
                                "tooltip-text", _ ("Makes it a group that no longer follows the component."), NULL));
  gtk_box_append (GTK_BOX (self), buttons);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->rows));
}
