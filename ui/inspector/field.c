/* Carries one property's value between the document and its editor. */
#include "inspector/field.h"

#include "base/i18n.h"
#include "inspector/choice-editors.h"
#include "inspector/colour-editors.h"
#include "inspector/expression-editor.h"
#include "inspector/slider-editor.h"
#include "inspector/text-editors.h"
#include "project/expression-names.h"

G_DEFINE_FINAL_TYPE (ApsisField, apsis_field, ADW_TYPE_BIN)

static const ApsisNode *
node_at (ApsisField *self, guint index)
{
  return apsis_workspace_find (self->workspace, g_array_index (self->uids, guint, index));
}

const ApsisNode *
apsis_field_get_node (ApsisField *self)
{
  return node_at (self, 0);
}

static GVariant *
dup_common_value (ApsisField *self)
{
  g_autoptr (GVariant) common = NULL;

  for (guint i = 0; i < self->uids->len; i++)
    {
      const ApsisNode *node = node_at (self, i);
      g_autoptr (GVariant) value = node != NULL ? apsis_node_dup_value (node, self->property->name) : NULL;

      if (value != NULL && common == NULL)
        common = g_steal_pointer (&value);
      else if (value != NULL && !g_variant_equal (common, value))
        return NULL;
    }
  return g_steal_pointer (&common);
}

static gboolean
is_unset (ApsisField *self)
{
  for (guint i = 0; (self->property->flags & APSIS_PROPERTY_OPTIONAL) != 0 && i < self->uids->len; i++)
    if (node_at (self, i) != NULL && apsis_node_is_set (node_at (self, i), self->property->name))
      return FALSE;
  return (self->property->flags & APSIS_PROPERTY_OPTIONAL) != 0;
}

void
apsis_field_refresh (ApsisField *self)
{
  g_autoptr (GVariant) value = dup_common_value (self);
  gboolean unset = is_unset (self);

  if (self->shown && unset == self->unset
      && (value == NULL || self->value == NULL ? value == self->value : g_variant_equal (value, self->value)))
    return;
  g_clear_pointer (&self->value, g_variant_unref);
  self->value = g_steal_pointer (&value);
  self->unset = unset;
  self->shown = self->showing = TRUE;
  self->editor->show (self, self->value);
  self->showing = FALSE;
}

void
apsis_field_refuse (ApsisField *self, const char *message)
{
  apsis_workspace_toast (self->workspace, "%s", message);
  self->shown = FALSE;
  apsis_field_refresh (self);
}

static void
begin_step (ApsisField *self)
{
  /* Translators: an undo step; %s is a property, such as “Width”. */
  g_autofree char *label = g_strdup_printf (_ ("Change %s"), _ (self->property->label));

  apsis_document_begin (apsis_workspace_get_document (self->workspace), label);
}

static void
end_step (ApsisField *self, gboolean merge)
{
  g_autofree char *key = g_strdup_printf ("%u %s", g_array_index (self->uids, guint, 0), self->property->name);

  apsis_document_commit_merging (apsis_workspace_get_document (self->workspace), merge ? key : NULL);
  self->shown = FALSE;
  apsis_field_refresh (self);
}

/* Why @node cannot be called @name, or NULL. Widgets on different screens may share a name, or have none. */
static char *
check_name (ApsisField *self, const ApsisNode *node, const char *name)
{
  const ApsisNode *scope = apsis_workspace_get_root (self->workspace);
  const gboolean widget = apsis_node_has_role (node, "widget");
  const ApsisNode *other;
  const char *end = name;

  if (*name == '\0')
    return widget || apsis_node_has_role (node, "menu-item") ? NULL : g_strdup (_ ("The name cannot be empty."));
  /* Expressions would be spoilt by any other name. */
  if (apsis_node_has_role (node, "variable") && (apsis_expression_next_name (&end) != name || *end != '\0'))
    return g_strdup (
        _ ("Its name must be letters, digits and “_”, begin with no digit, and not be and, or, not, true or false."));
  if (widget)
    scope = apsis_tree_ancestor (scope, apsis_node_uid (node), "screen");
  if (scope == NULL)
    return NULL;
  other = apsis_tree_find_named (scope, apsis_node_kind (node)->role, name);
  return other != NULL && other != node ? g_strdup_printf (_ ("The name “%s” is taken."), name) : NULL;
}

void
apsis_field_set (ApsisField *self, GVariant *value, gboolean merge)
{
  g_autoptr (GVariant) held = g_variant_ref_sink (value);
  g_autoptr (GVariant) plain = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *objection = NULL;
  const char *name = self->property->name;

  if (self->showing || apsis_field_get_node (self) == NULL)
    return;
  plain = apsis_property_check (self->property, held, &error);
  if (plain == NULL)
    objection = g_strdup (error->message);
  else if (g_str_equal (name, "name") && !(self->value != NULL && g_variant_equal (plain, self->value)))
    objection = check_name (self, apsis_field_get_node (self), g_variant_get_string (plain, NULL));
  if (objection != NULL)
    {
      apsis_field_refuse (self, objection);
      return;
    }
  begin_step (self);
  for (guint i = 0; i < self->uids->len; i++)
    {
      const ApsisNode *node = node_at (self, i);
      /* Two kinds may give one name different ranges. */
      g_autoptr (GVariant) own =
          node != NULL ? apsis_property_check (apsis_kind_find (apsis_node_kind (node), name), plain, NULL) : NULL;
      if (own != NULL)
        apsis_document_set (apsis_workspace_get_document (self->workspace), apsis_node_uid (node), name, own);
    }
  end_step (self, merge);
}

void
apsis_field_reset (ApsisField *self)
{
  begin_step (self);
  for (guint i = 0; i < self->uids->len; i++)
    if (node_at (self, i) != NULL)
      apsis_document_set (apsis_workspace_get_document (self->workspace), g_array_index (self->uids, guint, i),
                          self->property->name, NULL);
  end_step (self, FALSE);
}

static GVariant *
stepped (const ApsisNode *node, const char *name, double step)
{
  const ApsisProperty *property = apsis_kind_find (apsis_node_kind (node), name);
  const gboolean whole = property->type == APSIS_PROPERTY_INT;
  double number = (whole ? apsis_node_int (node, name) : apsis_node_number (node, name)) + step;

  if (property->minimum != 0 || property->maximum != 0)
    number = CLAMP (number, property->minimum, property->maximum);
  return whole ? g_variant_new_int32 ((gint32) CLAMP (number, G_MININT32, G_MAXINT32)) : g_variant_new_double (number);
}

void
apsis_field_step (ApsisField *self, double step)
{
  begin_step (self);
  for (guint i = 0; i < self->uids->len; i++)
    {
      const ApsisNode *node = node_at (self, i);

      if (node != NULL)
        apsis_document_set (apsis_workspace_get_document (self->workspace), apsis_node_uid (node), self->property->name,
                            stepped (node, self->property->name, step));
    }
  end_step (self, TRUE);
}

void
apsis_field_describe (ApsisField *self, gpointer widget)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, _ (self->property->label), -1);
}

void
apsis_field_make_compact (ApsisField *self)
{
  for (GtkWidget *button = gtk_widget_get_next_sibling (self->control); button != NULL;
       button = gtk_widget_get_next_sibling (button))
    gtk_widget_hide (button);
  gtk_widget_remove_css_class (gtk_widget_get_parent (self->control), "linked");
}

static const ApsisEditor *
choose_editor (ApsisField *self)
{
  const ApsisProperty *property = self->property;

  switch (property->type)
    {
    case APSIS_PROPERTY_BOOL:
      return &apsis_switch_editor;
    case APSIS_PROPERTY_INT:
    case APSIS_PROPERTY_NUMBER:
      return (property->flags & APSIS_PROPERTY_SLIDER) != 0 ? &apsis_slider_editor : &apsis_number_editor;
    case APSIS_PROPERTY_CHOICE:
      return &apsis_choice_editor;
    case APSIS_PROPERTY_COLOUR:
      return apsis_target_can (apsis_workspace_get_target (self->workspace), APSIS_CAN_COLOUR) ? &apsis_colour_editor
                                                                                               : &apsis_ink_editor;
    case APSIS_PROPERTY_PATH:
      return &apsis_path_editor;
    case APSIS_PROPERTY_REFERENCE:
      return &apsis_reference_editor;
    case APSIS_PROPERTY_TEXTS:
      return &apsis_lines_editor;
    default:
      if ((property->flags & APSIS_PROPERTY_EXPRESSION) != 0)
        return &apsis_expression_editor;
      if (g_str_equal (property->name, "key") && apsis_workspace_get_target (self->workspace)->model->keypad != NULL)
        return &apsis_key_editor;
      return (property->flags & APSIS_PROPERTY_MULTILINE) != 0 ? &apsis_lines_editor : &apsis_entry_editor;
    }
}

ApsisField *
apsis_field_new (ApsisWorkspace *workspace, GArray *uids, const ApsisProperty *property)
{
  g_autofree char *name = g_strconcat ("field-", property->name, NULL);
  ApsisField *self = g_object_new (APSIS_TYPE_FIELD, "name", name, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);

  self->workspace = g_object_ref (workspace);
  self->uids = g_array_ref (uids);
  self->property = property;
  self->editor = choose_editor (self);
  adw_bin_set_child (ADW_BIN (self), self->editor->build (self));
  apsis_field_describe (self, self->control);
  apsis_field_refresh (self);
  return self;
}

static gboolean
apsis_field_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (APSIS_FIELD (widget)->control);
}

/* A control that is going away must not be taken for the user's doing. */
static void
apsis_field_dispose (GObject *object)
{
  APSIS_FIELD (object)->showing = TRUE;
  G_OBJECT_CLASS (apsis_field_parent_class)->dispose (object);
}

static void
apsis_field_finalize (GObject *object)
{
  ApsisField *self = APSIS_FIELD (object);

  g_clear_pointer (&self->value, g_variant_unref);
  g_array_unref (self->uids);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_field_parent_class)->finalize (object);
}

static void
apsis_field_class_init (ApsisFieldClass *class)
{
  G_OBJECT_CLASS (class)->dispose = apsis_field_dispose;
  G_OBJECT_CLASS (class)->finalize = apsis_field_finalize;
  GTK_WIDGET_CLASS (class)->grab_focus = apsis_field_grab_focus;
}

static void
apsis_field_init (ApsisField *self)
{
}
