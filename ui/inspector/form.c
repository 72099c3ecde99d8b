/* Lays a kind's property table out as rows. */
#include "inspector/form.h"

#include "base/i18n.h"
#include "editing/variables.h"
#include "inspector/field.h"
#include "inspector/list-editor.h"
#include "inspector/picker.h"
#include "inspector/reuse/argument-form.h"
#include "inspector/reuse/key-mark.h"
#include "inspector/tree-editor.h"
#include "widgets/widgets.h"

#define LABEL_WIDTH 104
#define PAIR_LABEL_WIDTH 58
#define STACKED (-1)

struct _ApsisPropertyForm
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  GArray *uids;
  GPtrArray *fields; /* borrowed */
  gboolean looks_only;
  GPtrArray *offered; /* the properties that have rows */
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

/* Screens, widgets, assets, scripts and variables have panels of their own, and the display has a dialog. A submenu is
 * part of its menu's tree. */
static gboolean
is_edited_elsewhere (const ApsisKind *kind, const ApsisProperty *property)
{
  static const char *const lists[] = {
    "display", "fonts", "images", "screens", "scripts", "variables", "widgets", NULL
  };

  return apsis_property_holds_nodes (property)
         && ((g_strv_contains (lists, property->name) && !g_str_equal (kind->role, "language"))
             || (apsis_property_is_tree (property) && property->family->kinds[0] == kind));
}

/* A “when” and a look have rows for just the keys that they give. */
static gboolean
is_override (const ApsisNode *node, const ApsisProperty *property)
{
  return (apsis_node_has_role (node, "when") || apsis_node_has_role (node, "look"))
         && (property->flags & APSIS_PROPERTY_OPTIONAL) != 0;
}

static gboolean
same_choices (const ApsisChoice *a, const ApsisChoice *b)
{
  if (a == b || a == NULL || b == NULL)
    return a == b;
  for (; a->name != NULL && g_strcmp0 (a->name, b->name) == 0; a++)
    b++;
  return a->name == NULL && b->name == NULL;
}

static gboolean
all_have (GPtrArray *nodes, const ApsisProperty *property, const ApsisTarget *target)
{
  for (guint i = 0; i < nodes->len; i++)
    {
      const ApsisKind *kind = apsis_node_kind (nodes->pdata[i]);
      const ApsisProperty *own = apsis_kind_find (kind, property->name);

      if (own == NULL || own->type != property->type || !same_choices (own->choices, property->choices)
          || (kind->offers != NULL && !kind->offers (nodes->pdata[i], own, target)))
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_part_of_look (const ApsisProperty *property)
{
  return apsis_property_is_inherited (property) && !g_str_equal (property->name, "text")
         && (g_strcmp0 (property->section, "Look") == 0 || g_strcmp0 (property->section, "Text") == 0);
}

static gboolean
is_offered (ApsisPropertyForm *self, GPtrArray *nodes, const ApsisProperty *property)
{
  const ApsisKind *kind = apsis_node_kind (nodes->pdata[0]);
  const gboolean personal = apsis_property_holds_nodes (property) || (property->flags & APSIS_PROPERTY_IDENTITY) != 0
                            || g_str_equal (property->name, "name");

  return (property->flags & APSIS_PROPERTY_HIDDEN) == 0 && !is_edited_elsewhere (kind, property)
         && (!is_override (nodes->pdata[0], property) || apsis_node_is_set (nodes->pdata[0], property->name))
         && !(personal && nodes->len > 1)
         && apsis_target_can (apsis_workspace_get_target (self->workspace), property->needs)
         && (!self->looks_only || is_part_of_look (property))
         && all_have (nodes, property, apsis_workspace_get_target (self->workspace));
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
      gtk_box_append (GTK_BOX (row), label_width == STACKED
                                         ? label
                                         : g_object_new (ADW_TYPE_CLAMP, "child", label, "maximum-size", label_width,
                                                         "tightening-threshold", label_width, NULL));
    }
  if (property->help != NULL)
    apsis_set_tooltip (label, _ (property->help));
  gtk_box_append (GTK_BOX (row), field);
  g_ptr_array_add (self->fields, field);
  APSIS_FIELD (field)->marked = TRUE;
  apsis_key_mark_update (APSIS_FIELD (field));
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

  if (apsis_property_is_tree (property))
    row = apsis_tree_editor_new (self->workspace, apsis_node_uid (node), property);
  else if (property->type == APSIS_PROPERTY_LIST)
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
      /* An expression has the whole width, below its label unless a card's title says what it is. */
      gboolean expression = (property->flags & APSIS_PROPERTY_EXPRESSION) != 0;
      gboolean titled =
          expression && property == apsis_node_kind (node)->properties && apsis_node_has_role (node, "action");
      gboolean stacked = expression && !apsis_property_names_variable (property);

      row = gtk_box_new (stacked ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL, stacked ? 2 : 6);
      add_field (self, row, property, labelled || titled ? 0 : stacked ? STACKED : LABEL_WIDTH);
      if (is_override (node, property))
        gtk_box_append (GTK_BOX (row), apsis_tool_button_new ("window-close-symbolic", _ ("Leave It as It Is"),
                                                              "form.reset", g_variant_new_string (property->name)));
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
  if (section == NULL && self->uids->len == 1 && apsis_widget_is (node, APSIS_WIDGET_INSTANCE))
    gtk_box_append (GTK_BOX (self), apsis_argument_form_new (self->workspace, apsis_node_uid (node)));
}

static const ApsisNode *
find_first (ApsisPropertyForm *self)
{
  return apsis_workspace_find (self->workspace, g_array_index (self->uids, guint, 0));
}

static const ApsisNode *
find_widget (ApsisPropertyForm *self)
{
  return apsis_tree_ancestor (apsis_workspace_get_root (self->workspace), g_array_index (self->uids, guint, 0),
                              "widget");
}

static void
fill_overrides (ApsisPropertyForm *self, ApsisPicker *picker)
{
  const ApsisNode *when = find_first (self), *widget = find_widget (self);
  const ApsisTarget *target = apsis_workspace_get_target (self->workspace);

  for (const ApsisProperty *key = apsis_node_kind (when)->properties; key->name != NULL; key++)
    {
      const ApsisProperty *own =
          apsis_widget_is (widget, APSIS_WIDGET_GROUP) ? key : apsis_kind_find (apsis_node_kind (widget), key->name);

      if (own != NULL && is_override (when, key) && !apsis_node_is_set (when, key->name)
          && apsis_target_can (target, own->needs))
        apsis_picker_add (picker, key->name, _ (own->label), NULL, NULL);
    }
}

/* It starts as the widget has it; but a switch is there to be turned over. */
static void
add_override (ApsisPropertyForm *self, const char *key)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  const ApsisProperty *property = apsis_kind_find (apsis_node_kind (find_first (self)), key);
  const ApsisNode *widget = find_widget (self);
  g_autoptr (GVariant) own = apsis_node_has (widget, key) ? apsis_node_dup_value (widget, key) : NULL;
  g_autoptr (GVariant) value = own != NULL ? apsis_property_check (property, own, NULL) : NULL;

  if (value == NULL)
    value = apsis_property_default (property);
  apsis_document_begin (document, _ ("Change the Look"));
  apsis_document_set (document, g_array_index (self->uids, guint, 0), key,
                      property->type == APSIS_PROPERTY_BOOL ? g_variant_new_boolean (!g_variant_get_boolean (value))
                                                            : value);
  apsis_document_commit (document);
}

static void
add_override_picker (ApsisPropertyForm *self)
{
  ApsisPicker *picker = apsis_picker_new (_ ("Change the Look"), NULL);

  apsis_picker_set_value (picker, NULL, _ ("Then change…"));
  gtk_widget_set_name (GTK_WIDGET (picker), "override");
  g_signal_connect_swapped (picker, "fill", G_CALLBACK (fill_overrides), self);
  g_signal_connect_swapped (picker, "picked", G_CALLBACK (add_override), self);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (picker));
}

static void
on_reset (GtkWidget *widget, const char *action, GVariant *key)
{
  ApsisPropertyForm *self = APSIS_PROPERTY_FORM (widget);

  for (guint i = 0; i < self->fields->len; i++)
    if (g_str_equal (APSIS_FIELD (self->fields->pdata[i])->property->name, g_variant_get_string (key, NULL)))
      apsis_field_reset (self->fields->pdata[i]);
}

/* NULL once one of the nodes has gone. */
static GPtrArray *
list_offered (ApsisPropertyForm *self)
{
  g_autoptr (GPtrArray) nodes = g_ptr_array_new ();
  GPtrArray *offered;

  for (guint i = 0; i < self->uids->len; i++)
    g_ptr_array_add (nodes, (gpointer) apsis_workspace_find (self->workspace, g_array_index (self->uids, guint, i)));
  if (g_ptr_array_find (nodes, NULL, NULL))
    return NULL;
  offered = g_ptr_array_new ();
  for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[0])->properties; property->name != NULL;
       property++)
    if (is_offered (self, nodes, property))
      g_ptr_array_add (offered, (gpointer) property);
  return offered;
}

/* Makes the rows anew, and gives the focus back to the property that had it. */
static void
lay_out (ApsisPropertyForm *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus =
      root != NULL && gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL ? gtk_root_get_focus (root) : NULL;
  GtkWidget *field = focus != NULL ? gtk_widget_get_ancestor (focus, APSIS_TYPE_FIELD) : NULL, *row;
  const char *focused = field != NULL ? APSIS_FIELD (field)->property->name : "";
  g_autoptr (GPtrArray) waiting = g_ptr_array_copy (self->offered, NULL, NULL);

  if (focus != NULL)
    gtk_root_set_focus (root, NULL);
  g_ptr_array_set_size (self->fields, 0);
  while ((row = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_box_remove (GTK_BOX (self), row);
  while (waiting->len > 0)
    add_section (self, find_first (self), waiting);
  if (apsis_node_has_role (find_first (self), "when"))
    add_override_picker (self);
  apsis_property_form_focus (self, focused);
}

/* What is offered may follow from a value, as a variable's range does from its type. */
static void
refresh (ApsisPropertyForm *self)
{
  g_autoptr (GPtrArray) offered = list_offered (self);

  if (offered != NULL
      && (self->offered == NULL || offered->len != self->offered->len
          || (offered->len > 0
              && memcmp (offered->pdata, self->offered->pdata, offered->len * sizeof (gpointer)) != 0)))
    {
      g_clear_pointer (&self->offered, g_ptr_array_unref);
      self->offered = g_steal_pointer (&offered);
      lay_out (self);
      return;
    }
  for (guint i = 0; i < self->fields->len; i++)
    apsis_field_refresh (self->fields->pdata[i]);
}

static GtkWidget *
form_new (ApsisWorkspace *workspace, const guint *uids, guint count, gboolean looks_only)
{
  ApsisPropertyForm *self =
      g_object_new (APSIS_TYPE_PROPERTY_FORM, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

  self->workspace = workspace;
  self->looks_only = looks_only;
  g_array_append_vals (self->uids, uids, count);
  refresh (self);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

GtkWidget *
apsis_property_form_new (ApsisWorkspace *workspace, const guint *uids, guint count)
{
  return form_new (workspace, uids, count, FALSE);
}

static void
add_members (const ApsisNode *widget, GArray *members)
{
  guint uid = apsis_node_uid (widget);

  if (apsis_widget_is (widget, APSIS_WIDGET_GROUP))
    for (guint i = 0; i < apsis_node_count (widget, "widgets"); i++)
      add_members (apsis_node_child (widget, "widgets", i), members);
  else if (!apsis_widget_is (widget, APSIS_WIDGET_PLACELESS) && !apsis_widget_is (widget, APSIS_WIDGET_INVISIBLE))
    g_array_append_val (members, uid);
}

GtkWidget *
apsis_property_form_new_for_members (ApsisWorkspace *workspace, const guint *uids, guint count)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean grouped = FALSE;

  for (guint i = 0; i < count; i++)
    {
      grouped |= apsis_widget_is (apsis_workspace_find (workspace, uids[i]), APSIS_WIDGET_GROUP);
      add_members (apsis_workspace_find (workspace, uids[i]), members);
    }
  return grouped && members->len > 0 ? form_new (workspace, &g_array_index (members, guint, 0), members->len, TRUE)
                                     : NULL;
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
  g_clear_pointer (&APSIS_PROPERTY_FORM (object)->offered, g_ptr_array_unref);
  G_OBJECT_CLASS (apsis_property_form_parent_class)->finalize (object);
}

static void
apsis_property_form_class_init (ApsisPropertyFormClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_property_form_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "form.reset", "s", on_reset);
}

static void
apsis_property_form_init (ApsisPropertyForm *self)
{
  self->uids = g_array_new (FALSE, FALSE, sizeof (guint));
  self->fields = g_ptr_array_new ();
}
