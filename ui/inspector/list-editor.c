/* Edits a list of nodes, such as a button's actions or a chart's traces. */
#include "inspector/list-editor.h"

#include "base/i18n.h"
#include "editing/layout.h"
#include "inspector/form.h"
#include "inspector/picker.h"
#include "widgets/widgets.h"

#define APSIS_TYPE_LIST_EDITOR (apsis_list_editor_get_type ())
G_DECLARE_FINAL_TYPE (ApsisListEditor, apsis_list_editor, APSIS, LIST_EDITOR, GtkBox)

struct _ApsisListEditor
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  guint uid;
  const ApsisProperty *property;
  GArray *shown; /* the uids of the cards */
  GtkWidget *add_button;
  GtkBox *cards;
};

G_DEFINE_FINAL_TYPE (ApsisListEditor, apsis_list_editor, GTK_TYPE_BOX)

static ApsisDocument *
begin (ApsisListEditor *self)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autofree char *label = g_strdup_printf (_ ("Change %s"), _ (self->property->label));

  apsis_document_begin (document, label);
  return document;
}

/* A new action starts out with a likely screen or script: the first that is not where it stands. */
static void
guess_reference (ApsisListEditor *self, ApsisNode **node)
{
  const ApsisProperty *first = apsis_node_kind (*node)->properties;
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  g_autoptr (GPtrArray) candidates = NULL;

  if (first->type != APSIS_PROPERTY_REFERENCE || g_str_equal (first->refers, "widget"))
    return;
  candidates = apsis_tree_collect (root, first->refers);
  g_ptr_array_remove (candidates, (gpointer) apsis_tree_ancestor (root, self->uid, first->refers));
  if (candidates->len > 0)
    apsis_node_set_text (node, first->name, apsis_node_name (candidates->pdata[0]));
}

/* A parameter needs a name of its own, and a pair one that no other of its list has. FALSE if none is left. */
static gboolean
give_name (ApsisListEditor *self, ApsisNode **node)
{
  const ApsisProperty *first = apsis_node_kind (*node)->properties;
  const ApsisNode *holder = apsis_workspace_find (self->workspace, self->uid);
  g_autoptr (GPtrArray) candidates = NULL;

  if (apsis_node_has_role (*node, "parameter"))
    {
      g_autofree char *name = apsis_tree_unique_name (holder, "parameter", "parameter");

      apsis_node_set_text (node, "name", name);
    }
  if (self->property->family->style != APSIS_FAMILY_PAIRS || first->type != APSIS_PROPERTY_REFERENCE)
    return TRUE;
  candidates = apsis_tree_collect (apsis_workspace_get_root (self->workspace), first->refers);
  for (guint i = 0; i < candidates->len; i++)
    if (apsis_node_child_named (holder, self->property->name, apsis_node_name (candidates->pdata[i])) == NULL)
      {
        apsis_node_set_text (node, first->name, apsis_node_name (candidates->pdata[i]));
        return TRUE;
      }
  return FALSE;
}

static void
add_child (ApsisListEditor *self, const char *kind)
{
  g_autoptr (ApsisNode) node = apsis_node_new (apsis_family_find (self->property->family, kind));
  ApsisDocument *document = begin (self);

  guess_reference (self, &node);
  if (give_name (self, &node))
    apsis_document_insert (document, self->uid, self->property->name, -1, node);
  else
    apsis_workspace_toast (self->workspace, "%s", _ ("The project has no other font to replace."));
  apsis_document_commit (document);
}

static void
fill_kinds (ApsisListEditor *self, ApsisPicker *picker)
{
  for (const ApsisKind *const *kind = self->property->family->kinds; *kind != NULL; kind++)
    if (apsis_kind_suits (*kind, apsis_workspace_get_target (self->workspace)))
      apsis_set_tooltip (apsis_picker_add (picker, (*kind)->name, _ ((*kind)->label), NULL, NULL), _ ((*kind)->help));
}

static void
on_add (GtkWidget *widget, const char *action, GVariant *parameter)
{
  add_child (APSIS_LIST_EDITOR (widget), APSIS_LIST_EDITOR (widget)->property->family->kinds[0]->name);
}

static void
on_remove (GtkWidget *widget, const char *action, GVariant *uid)
{
  ApsisListEditor *self = APSIS_LIST_EDITOR (widget);
  ApsisDocument *document = begin (self);

  apsis_document_remove (document, g_variant_get_uint32 (uid));
  apsis_document_commit (document);
}

static void
on_raise (GtkWidget *widget, const char *action, GVariant *uid)
{
  ApsisListEditor *self = APSIS_LIST_EDITOR (widget);
  ApsisDocument *document = begin (self);
  ApsisPlace place;

  if (apsis_tree_find (apsis_document_get_root (document), g_variant_get_uint32 (uid), &place) != NULL
      && place.index > 0)
    apsis_document_move (document, g_variant_get_uint32 (uid), self->uid, self->property->name, (int) place.index - 1);
  apsis_document_commit (document);
}

static GtkWidget *
title_row (const char *text)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE,
                                               "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  return row;
}

static GtkWidget *
card_new (ApsisListEditor *self, const ApsisNode *node, guint index)
{
  const guint uid = apsis_node_uid (node);
  const char *label = _ (apsis_node_kind (node)->label);
  g_autofree char *numbered = g_strdup_printf ("%s %u", label, index + 1);
  GtkWidget *card = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *title = title_row (self->property->family->style == APSIS_FAMILY_SINGLE ? numbered : label);

  if (index > 0)
    gtk_box_append (GTK_BOX (title),
                    apsis_tool_button_new ("go-up-symbolic", _ ("Move Up"), "list.raise", g_variant_new_uint32 (uid)));
  gtk_box_append (GTK_BOX (title), apsis_tool_button_new ("user-trash-symbolic", _ ("Remove"), "list.remove",
                                                          g_variant_new_uint32 (uid)));
  gtk_box_append (GTK_BOX (card), title);
  gtk_box_append (GTK_BOX (card), apsis_property_form_new (self->workspace, &uid, 1));
  gtk_widget_add_css_class (card, "card");
  return card;
}

static gboolean
is_current (ApsisListEditor *self, const ApsisNode *node, guint count)
{
  for (guint i = 0; i < MIN (count, self->shown->len); i++)
    if (apsis_node_uid (apsis_node_child (node, self->property->name, i)) != g_array_index (self->shown, guint, i))
      return FALSE;
  return count == self->shown->len;
}

static void
refresh (ApsisListEditor *self)
{
  const ApsisNode *node = apsis_workspace_find (self->workspace, self->uid);
  const guint count = node != NULL ? apsis_node_count (node, self->property->name) : 0;
  GtkWidget *card;

  if (is_current (self, node, count))
    return;
  gtk_widget_set_sensitive (self->add_button, self->property->maximum == 0 || count < self->property->maximum);
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->cards)) != NULL)
    gtk_widget_grab_focus (self->add_button);
  while ((card = gtk_widget_get_first_child (GTK_WIDGET (self->cards))) != NULL)
    gtk_box_remove (self->cards, card);
  g_array_set_size (self->shown, count);
  for (guint i = 0; i < count; i++)
    {
      const ApsisNode *child = apsis_node_child (node, self->property->name, i);

      g_array_index (self->shown, guint, i) = apsis_node_uid (child);
      gtk_box_append (self->cards, card_new (self, child, i));
    }
}

GtkWidget *
apsis_list_editor_new (ApsisWorkspace *workspace, guint uid, const ApsisProperty *property)
{
  g_autofree char *name = g_strconcat ("field-", property->name, NULL);
  /* Translators: %s is the name of a list, such as “On release”. */
  g_autofree char *add = g_strdup_printf (_ ("Add to “%s”"), _ (property->label));
  ApsisListEditor *self =
      g_object_new (APSIS_TYPE_LIST_EDITOR, "name", name, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GtkWidget *title = title_row (_ (property->label));
  self->workspace = g_object_ref (workspace);
  self->uid = uid;
  self->property = property;
  if (property->family->style == APSIS_FAMILY_SINGLE)
    self->add_button = apsis_tool_button_new ("list-add-symbolic", add, "list.add", NULL);
  else
    {
      self->add_button = GTK_WIDGET (apsis_picker_new (add, "list-add-symbolic"));
      g_signal_connect_swapped (self->add_button, "fill", G_CALLBACK (fill_kinds), self);
      g_signal_connect_swapped (self->add_button, "picked", G_CALLBACK (add_child), self);
    }
  gtk_widget_set_name (self->add_button, "add");
  gtk_widget_add_css_class (gtk_widget_get_first_child (title), "field-label");
  if (property->help != NULL)
    apsis_set_tooltip (gtk_widget_get_first_child (title), _ (property->help));
  gtk_box_append (GTK_BOX (title), self->add_button);
  gtk_box_prepend (GTK_BOX (self), title);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
apsis_list_editor_finalize (GObject *object)
{
  g_array_unref (APSIS_LIST_EDITOR (object)->shown);
  g_object_unref (APSIS_LIST_EDITOR (object)->workspace);
  G_OBJECT_CLASS (apsis_list_editor_parent_class)->finalize (object);
}

static void
apsis_list_editor_class_init (ApsisListEditorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_list_editor_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "list.add", NULL, on_add);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "list.remove", "u", on_remove);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "list.raise", "u", on_raise);
}

static void
apsis_list_editor_init (ApsisListEditor *self)
{
  self->shown = g_array_new (FALSE, FALSE, sizeof (guint));
  self->cards = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->cards));
}
