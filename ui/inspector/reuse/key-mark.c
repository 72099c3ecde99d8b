/* The button beside a field whose key overrides the widget's look, or is a parameter of its component. */
#include "inspector/reuse/key-mark.h"

#include "base/i18n.h"
#include "compiler/expand/placeholders.h"
#include "widgets/widgets.h"

/* What stands in the place of a value that the field's editor cannot show; or NULL. A text shows its own. */
static const char *
find_template (ApsisField *field)
{
  const ApsisNode *node = field->uids->len == 1 ? apsis_field_get_node (field) : NULL;
  const char *key = field->property->name;

  if (node == NULL || !apsis_node_has (node, key))
    return NULL;
  if (field->property->type == APSIS_PROPERTY_REFERENCE)
    return apsis_has_placeholders (apsis_node_text (node, key)) ? apsis_node_text (node, key) : NULL;
  return apsis_node_get_template (node, key);
}

static gboolean
overrides_look (ApsisField *field)
{
  const ApsisNode *root = apsis_workspace_get_root (field->workspace);
  const char *key = field->property->name;

  if (!apsis_node_is_set (root, "looks") || !apsis_property_is_inherited (field->property))
    return FALSE;
  for (guint i = 0; i < field->uids->len; i++)
    {
      const ApsisNode *node = apsis_workspace_find (field->workspace, g_array_index (field->uids, guint, i));
      const ApsisNode *look = node != NULL && apsis_node_has (node, "look") && apsis_node_has (node, key)
                                  ? apsis_node_child_named (root, "looks", apsis_node_text (node, "look"))
                                  : NULL;

      if (look != NULL && apsis_node_has_set (look, key) && apsis_node_is_set (node, key))
        return TRUE;
    }
  return FALSE;
}

/* It keeps the parameter's default. */
static void
fix_value (ApsisField *field)
{
  const ApsisNode *component = apsis_tree_ancestor (apsis_workspace_get_root (field->workspace),
                                                    g_array_index (field->uids, guint, 0), "component");
  g_autoptr (GVariant) value = NULL;

  for (guint i = 0; component != NULL && value == NULL && i < apsis_node_count (component, "parameters"); i++)
    {
      const ApsisNode *parameter = apsis_node_child (component, "parameters", i);

      if (apsis_placeholders_mention (find_template (field), apsis_node_name (parameter), NULL))
        value = apsis_property_parse (field->property, apsis_node_text (parameter, "value"), NULL);
    }
  if (value != NULL)
    apsis_field_set (field, value, FALSE);
  else
    apsis_field_reset (field);
}

static void
on_clicked (ApsisField *field)
{
  if (find_template (field) != NULL)
    fix_value (field);
  else
    apsis_field_reset (field);
  gtk_widget_grab_focus (GTK_WIDGET (field));
}

static GtkWidget *
mark_new (ApsisField *field)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  g_autofree char *name = g_strconcat ("mark-", field->property->name, NULL);
  GtkWidget *mark = g_object_new (GTK_TYPE_BUTTON, "child", box, "name", name, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0,
                                               "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (box), gtk_image_new ());
  gtk_widget_add_css_class (mark, "key-mark");
  g_signal_connect_object (mark, "clicked", G_CALLBACK (on_clicked), field, G_CONNECT_SWAPPED);
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (field))), mark, GTK_WIDGET (field));
  return mark;
}

void
apsis_key_mark_update (ApsisField *field)
{
  const char *template = find_template (field);
  gboolean wanted = template != NULL || overrides_look (field);
  const char *help = template != NULL ? _ ("This is a parameter. Click to give it a fixed value again.")
                                      : _ ("This differs from the look. Click to follow the look again.");
  /* A check box has no label beside it. */
  g_autofree char *text = template != NULL && field->property->type == APSIS_PROPERTY_BOOL
                              ? g_strdup_printf ("%s: %s", _ (field->property->label), template)
                              : g_strdup (template);
  GtkWidget *box;

  if (field->mark == NULL && !wanted)
    return;
  if (field->mark == NULL)
    field->mark = mark_new (field);
  box = gtk_button_get_child (GTK_BUTTON (field->mark));
  g_object_set (gtk_widget_get_first_child (box), "label", text, "visible", text != NULL, NULL);
  gtk_image_set_from_icon_name (GTK_IMAGE (gtk_widget_get_last_child (box)),
                                template != NULL ? "window-close-symbolic" : "edit-undo-symbolic");
  g_object_set (field->mark, "visible", wanted, "hexpand", template != NULL, "has-frame", template != NULL, NULL);
  apsis_set_tooltip (field->mark, help);
  gtk_accessible_update_property (GTK_ACCESSIBLE (field->mark), GTK_ACCESSIBLE_PROPERTY_LABEL, help, -1);
  gtk_widget_set_visible (GTK_WIDGET (field), template == NULL);
}
