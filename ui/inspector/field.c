/* Carries one property's value between the document and its editor. */
#include "inspector/field.h"

#include "base/i18n.h"
#include "editing/choices.h"
#include "editing/reuse/look-edits.h"
#include "inspector/choice-editors.h"
#include "inspector/colour-editors.h"
#include "inspector/expression-editor.h"
#include "inspector/reuse/key-mark.h"
#include "inspector/reuse/look-editor.h"
#include "inspector/slider-editor.h"
#include "inspector/text-editors.h"
#include "project/expression-names.h"
#include "workspace/caption-names.h"

G_DEFINE_FINAL_TYPE (ApsisField, apsis_field, ADW_TYPE_BIN)

static const ApsisNode *
node_at (ApsisField *self, guint index)
{
  const ApsisNode *node = apsis_workspace_find (self->workspace, g_array_index (self->uids, guint, index));

  /* An instance that is detached keeps its uid, but not its keys. */
  return node != NULL && (self->source != NULL || apsis_node_has (node, self->property->name)) ? node : NULL;
}

const ApsisNode *
apsis_field_get_node (ApsisField *self)
{
  return node_at (self, 0);
}

static ApsisNode *
dup_with_look (ApsisField *self, guint index)
{
  const ApsisNode *node = node_at (self, index);

  return node != NULL ? apsis_widget_dup_with_look (apsis_workspace_get_root (self->workspace), node) : NULL;
}

static GVariant *
dup_common_value (ApsisField *self)
{
  g_autoptr (GVariant) common = NULL;

  for (guint i = 0; i < self->uids->len; i++)
    {
      g_autoptr (ApsisNode) node = dup_with_look (self, i);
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
    {
      g_autoptr (ApsisNode) node = dup_with_look (self, i);

      if (node != NULL && apsis_node_is_set (node, self->property->name))
        return FALSE;
    }
  return (self->property->flags & APSIS_PROPERTY_OPTIONAL) != 0;
}

void
apsis_field_refresh (ApsisField *self)
{
  g_autoptr (GVariant) value = self->source != NULL ? self->source->dup (self) : dup_common_value (self);
  gboolean unset = self->source == NULL && is_unset (self);

  if (self->marked)
    apsis_key_mark_update (self);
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
  g_autofree char *key = self->source != NULL
                             ? g_strdup_printf ("%u %s", self->owner, self->key)
                             : g_strdup_printf ("%u %s", g_array_index (self->uids, guint, 0), self->property->name);

  apsis_document_commit_merging (apsis_workspace_get_document (self->workspace), merge ? key : NULL);
  self->shown = FALSE;
  apsis_field_refresh (self);
}

static void
set_indirectly (ApsisField *self, GVariant *value, gboolean merge)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (self->workspace));

  self->source->set (self, &project, value);
  begin_step (self);
  apsis_document_set_root (apsis_workspace_get_document (self->workspace), project);
  end_step (self, merge);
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
  if (apsis_tree_ancestor (scope, apsis_node_uid (node), "component") != NULL
      && !apsis_node_has_role (node, "component"))
    scope = apsis_tree_ancestor (scope, apsis_node_uid (node), "component");
  else if (apsis_node_has_role (node, "other-font"))
    scope = apsis_tree_ancestor (scope, apsis_node_uid (node), "language");
  else if (widget)
    scope = apsis_tree_ancestor (scope, apsis_node_uid (node), "screen");
  if (scope == NULL)
    return NULL;
  other = apsis_tree_find_named (scope, apsis_node_kind (node)->role, name);
  return other != NULL && other != node ? g_strdup_printf (_ ("The name “%s” is taken."), name) : NULL;
}

/* A floating @value is consumed. */
static void
change_node (ApsisField *self, GHashTable *changes, guint index, GVariant *value)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (node_at (self, index));

  apsis_node_set (&node, self->property->name, value);
  apsis_tree_changes_add (changes, apsis_node_uid (node), node);
}

/* All in one change of the document, however many nodes there are. */
static void
apply_changes (ApsisField *self, GHashTable *changes, gboolean merge)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_document_get_root (document));
  const ApsisNode *root = g_hash_table_lookup (changes, GUINT_TO_POINTER (apsis_node_uid (project)));

  if (root == NULL)
    apsis_tree_replace_many (&project, changes);
  begin_step (self);
  apsis_document_set_root (document, root != NULL ? root : project);
  for (guint i = 0; g_str_equal (self->property->name, "text") && i < self->uids->len; i++)
    apsis_caption_names_follow (document, node_at (self, i));
  end_step (self, merge);
}

static void
rename_node (ApsisField *self, GVariant *name, gboolean merge)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  guint uid = g_array_index (self->uids, guint, 0);

  begin_step (self);
  apsis_document_set (document, uid, "name", name);
  apsis_caption_names_release (document, uid);
  end_step (self, merge);
}

/* Each key starts from the project as it was before the typing, since on its way a name may be empty, or another's. */
static void
set_choices (ApsisField *self, GVariant *value, gboolean merge)
{
  g_autofree const char **choices = g_variant_get_strv (value, NULL);
  g_autoptr (ApsisNode) project = NULL;

  if (apsis_workspace_get_root (self->workspace) != self->after_typing)
    {
      g_clear_pointer (&self->before_typing, apsis_node_unref);
      self->before_typing = apsis_node_ref (apsis_workspace_get_root (self->workspace));
    }
  project = apsis_node_ref (self->before_typing);
  for (guint i = 0; i < self->uids->len; i++)
    if (node_at (self, i) != NULL)
      apsis_edit_set_choices (&project, g_array_index (self->uids, guint, i), choices);
  begin_step (self);
  apsis_document_set_root (apsis_workspace_get_document (self->workspace), project);
  end_step (self, merge);
  g_clear_pointer (&self->after_typing, apsis_node_unref);
  self->after_typing = apsis_node_ref (apsis_workspace_get_root (self->workspace));
}

void
apsis_field_set (ApsisField *self, GVariant *value, gboolean merge)
{
  g_autoptr (GVariant) held = g_variant_ref_sink (value);
  g_autoptr (GVariant) plain = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();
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
  if (self->source != NULL)
    {
      set_indirectly (self, plain, merge);
      return;
    }
  if (g_str_equal (name, "name") || g_str_equal (name, "choices"))
    {
      (g_str_equal (name, "name") ? rename_node : set_choices) (self, plain, merge);
      return;
    }
  for (guint i = 0; i < self->uids->len; i++)
    {
      const ApsisNode *node = node_at (self, i);
      /* Two kinds may give one name different ranges. */
      g_autoptr (GVariant) own =
          node != NULL ? apsis_property_check (apsis_kind_find (apsis_node_kind (node), name), plain, NULL) : NULL;
      if (own != NULL)
        change_node (self, changes, i, own);
    }
  apply_changes (self, changes, merge);
}

void
apsis_field_reset (ApsisField *self)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();

  if (self->source != NULL)
    {
      set_indirectly (self, NULL, FALSE);
      return;
    }
  for (guint i = 0; i < self->uids->len; i++)
    if (node_at (self, i) != NULL)
      change_node (self, changes, i, NULL);
  apply_changes (self, changes, FALSE);
}

static GVariant *
stepped (const ApsisProperty *property, GVariant *value, double step)
{
  const gboolean whole = property->type == APSIS_PROPERTY_INT;
  double number = (whole ? g_variant_get_int32 (value) : g_variant_get_double (value)) + step;

  if (property->minimum != 0 || property->maximum != 0)
    number = CLAMP (number, property->minimum, property->maximum);
  return whole ? g_variant_new_int32 ((gint32) CLAMP (number, G_MININT32, G_MAXINT32)) : g_variant_new_double (number);
}

void
apsis_field_step (ApsisField *self, double step)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();

  if (self->source != NULL)
    {
      if (self->value != NULL)
        apsis_field_set (self, stepped (self->property, self->value, step), TRUE);
      return;
    }
  for (guint i = 0; i < self->uids->len; i++)
    {
      g_autoptr (ApsisNode) node = dup_with_look (self, i);
      g_autoptr (GVariant) value = node != NULL ? apsis_node_dup_value (node, self->property->name) : NULL;

      if (node != NULL)
        change_node (self, changes, i,
                     stepped (apsis_kind_find (apsis_node_kind (node), self->property->name), value, step));
    }
  apply_changes (self, changes, TRUE);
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

static const ApsisFieldEditor *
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
      return apsis_target_can (apsis_workspace_get_target (self->workspace), APSIS_CAN_COLOUR)
                     || apsis_node_is_set (apsis_workspace_get_root (self->workspace), "colours")
                 ? &apsis_colour_editor
                 : &apsis_ink_editor;
    case APSIS_PROPERTY_PATH:
      return &apsis_path_editor;
    case APSIS_PROPERTY_REFERENCE:
      if ((property->flags & APSIS_PROPERTY_EXPRESSION) != 0)
        return &apsis_expression_editor;
      return self->source == NULL && g_str_equal (property->refers, "look") ? &apsis_look_editor
                                                                            : &apsis_reference_editor;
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

static ApsisField *
set_up (ApsisField *self, const char *name, ApsisWorkspace *workspace, GArray *uids, const ApsisProperty *property)
{
  g_object_set (self, "name", name, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  self->workspace = g_object_ref (workspace);
  self->uids = g_array_ref (uids);
  self->property = property;
  self->editor = choose_editor (self);
  adw_bin_set_child (ADW_BIN (self), self->editor->build (self));
  apsis_field_describe (self, self->control);
  apsis_field_refresh (self);
  return self;
}

ApsisField *
apsis_field_new (ApsisWorkspace *workspace, GArray *uids, const ApsisProperty *property)
{
  g_autofree char *name = g_strconcat ("field-", property->name, NULL);

  return set_up (g_object_new (APSIS_TYPE_FIELD, NULL), name, workspace, uids, property);
}

ApsisField *
apsis_field_new_indirect (ApsisWorkspace *workspace, guint like, const ApsisProperty *property,
                          const ApsisFieldSource *source, guint owner, const char *key)
{
  g_autoptr (GArray) uids = g_array_append_val (g_array_new (FALSE, FALSE, sizeof like), like);
  g_autofree char *name = g_strconcat ("value-", key, NULL);
  ApsisField *self = g_object_new (APSIS_TYPE_FIELD, NULL);

  self->source = source;
  self->owner = owner;
  self->key = g_strdup (key);
  return set_up (self, name, workspace, uids, property);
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
  APSIS_FIELD (object)->marked = FALSE;
  G_OBJECT_CLASS (apsis_field_parent_class)->dispose (object);
}

static void
apsis_field_finalize (GObject *object)
{
  ApsisField *self = APSIS_FIELD (object);

  g_clear_pointer (&self->value, g_variant_unref);
  g_clear_pointer (&self->before_typing, apsis_node_unref);
  g_clear_pointer (&self->after_typing, apsis_node_unref);
  g_free (self->key);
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
