/* A card for each look. */
#include "reuse/look-view.h"

#include "base/i18n.h"
#include "compiler/expand/design-kinds.h"
#include "editing/reuse/look-edits.h"
#include "editing/reuse/texts.h"
#include "inspector/form.h"
#include "inspector/picker.h"
#include "reuse/view-parts.h"
#include "widgets/widgets.h"
#include "workspace/steps.h"

#define CARD_WIDTH 300
#define MOST_USES 200

#define APSIS_TYPE_LOOK_VIEW (apsis_look_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisLookView, apsis_look_view, APSIS, LOOK_VIEW, GtkBox)

struct _ApsisLookView
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  GtkWidget *empty, *scroller;
  GtkFlowBox *cards;
  char *layout; /* what the cards were made for */
};

G_DEFINE_FINAL_TYPE (ApsisLookView, apsis_look_view, GTK_TYPE_BOX)

static const ApsisNode *
get_root (ApsisLookView *self)
{
  return apsis_workspace_get_root (self->workspace);
}

/* That of the card that @inside is on, or NULL. */
static const ApsisNode *
find_look (ApsisLookView *self, gpointer inside)
{
  GtkWidget *card = gtk_widget_get_ancestor (inside, GTK_TYPE_FLOW_BOX_CHILD);

  return apsis_workspace_find (self->workspace, GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (card), "uid")));
}

static GPtrArray *
find_users (ApsisLookView *self, const ApsisNode *look)
{
  return look != NULL ? apsis_tree_find_uses (get_root (self), "look", apsis_node_name (look)) : g_ptr_array_new ();
}

static const ApsisNode *
first_with_key (const GPtrArray *widgets, const char *key)
{
  for (guint i = 0; i < widgets->len; i++)
    if (apsis_node_has (widgets->pdata[i], key))
      return widgets->pdata[i];
  return NULL;
}

/* The keys that its widgets have; or, until it has any, those that say how any widget looks. */
static void
fill_keys (ApsisLookView *self, ApsisPicker *picker)
{
  const ApsisNode *look = find_look (self, picker);
  g_autoptr (GPtrArray) users = find_users (self, look);

  for (const ApsisProperty *key = apsis_look_kind.properties + 1; look != NULL && key->name != NULL; key++)
    if (!apsis_node_is_set (look, key->name) && (key->flags & APSIS_PROPERTY_HIDDEN) == 0
        && apsis_target_can (apsis_workspace_get_target (self->workspace), key->needs)
        && (users->len > 0 ? first_with_key (users, key->name) != NULL
                           : g_strcmp0 (key->section, "Look") == 0 || g_strcmp0 (key->section, "Text") == 0))
      apsis_picker_add (picker, key->name, _ (key->label), key->name, NULL);
}

/* It starts as the first widget has it. */
static void
add_key (ApsisLookView *self, const char *key, ApsisPicker *picker)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  const ApsisNode *look = find_look (self, picker);
  const ApsisProperty *property = apsis_kind_find (&apsis_look_kind, key);
  g_autoptr (GPtrArray) users = find_users (self, look);
  g_autoptr (GVariant) own =
      first_with_key (users, key) != NULL ? apsis_node_dup_value (first_with_key (users, key), key) : NULL;
  g_autofree char *printed = own != NULL ? g_variant_print (own, FALSE) : NULL;
  g_autoptr (GVariant) value = NULL;

  if (look == NULL)
    return;
  if (own != NULL)
    value = g_variant_is_of_type (own, G_VARIANT_TYPE (apsis_property_variant_type (property)))
                ? apsis_property_check (property, own, NULL)
                : apsis_property_parse (property, printed, NULL);
  if (value == NULL)
    value = apsis_property_default (property);
  apsis_document_begin (document, _ ("Change the Look"));
  apsis_document_set (document, apsis_node_uid (look), key, value);
  apsis_document_commit (document);
}

static void
fill_uses (ApsisLookView *self, ApsisPicker *picker)
{
  g_autoptr (GPtrArray) users = find_users (self, find_look (self, picker));

  for (guint i = 0; i < MIN (users->len, MOST_USES); i++)
    {
      g_autofree char *uid = g_strdup_printf ("%u", apsis_node_uid (users->pdata[i]));
      g_autofree char *text =
          apsis_text_use_describe (get_root (self), (ApsisTextUse){ .node = apsis_node_uid (users->pdata[i]) });

      apsis_picker_add (picker, uid, text, NULL, NULL);
    }
}

static void
go_to_use (ApsisLookView *self, const char *uid)
{
  apsis_workspace_reveal (self->workspace, (guint) g_ascii_strtoull (uid, NULL, 10));
}

static GtkWidget *
picker_new (ApsisLookView *self, const char *name, const char *label, GCallback fill, GCallback picked)
{
  ApsisPicker *picker = apsis_picker_new (label, NULL);

  gtk_widget_set_name (GTK_WIDGET (picker), name);
  apsis_picker_set_value (picker, NULL, label);
  g_signal_connect_swapped (picker, "fill", fill, self);
  g_signal_connect_swapped (picker, "picked", picked, self);
  return GTK_WIDGET (picker);
}

static GtkWidget *
card_new (ApsisLookView *self, guint uid)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8, "valign",
                              GTK_ALIGN_START, "width-request", CARD_WIDTH, "hexpand", FALSE, "css-classes",
                              (const char *[]){ "card", "item", NULL }, NULL);
  GtkBox *foot = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4));
  GtkWidget *card = g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", box, "focusable", FALSE, NULL);
  GtkWidget *uses = picker_new (self, "uses", _ ("Go to It"), G_CALLBACK (fill_uses), G_CALLBACK (go_to_use));
  GtkWidget *form = apsis_property_form_new (self->workspace, &uid, 1);

  g_object_set_data (G_OBJECT (card), "uid", GUINT_TO_POINTER (uid));
  g_object_set_data (G_OBJECT (card), "uses", uses);
  g_object_set_data (G_OBJECT (card), "form", form);
  gtk_box_append (foot, uses);
  gtk_box_append (foot, apsis_tool_button_new ("user-trash-symbolic", _ ("Delete Look"), "looks.remove",
                                               g_variant_new_uint32 (uid)));
  gtk_box_append (box, form);
  gtk_box_append (box, picker_new (self, "add-key", _ ("Add a key…"), G_CALLBACK (fill_keys), G_CALLBACK (add_key)));
  gtk_box_append (box, GTK_WIDGET (foot));
  return card;
}

static void
lay_out (ApsisLookView *self)
{
  GtkWidget *card;

  while ((card = gtk_widget_get_first_child (GTK_WIDGET (self->cards))) != NULL)
    gtk_flow_box_remove (self->cards, card);
  for (guint i = 0; i < apsis_node_count (get_root (self), "looks"); i++)
    gtk_flow_box_append (self->cards, card_new (self, apsis_node_uid (apsis_node_child (get_root (self), "looks", i))));
  gtk_widget_set_visible (self->scroller, apsis_node_is_set (get_root (self), "looks"));
  gtk_widget_set_visible (self->empty, !apsis_node_is_set (get_root (self), "looks"));
}

static void
update (ApsisLookView *self)
{
  g_autoptr (GString) layout = g_string_new (apsis_workspace_get_target (self->workspace)->model->name);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  apsis_view_list_uids (layout, get_root (self), "looks");
  if (g_strcmp0 (layout->str, self->layout) != 0)
    {
      g_free (self->layout);
      self->layout = g_strdup (layout->str);
      apsis_view_release_focus (GTK_WIDGET (self->cards));
      lay_out (self);
    }
  for (GtkWidget *card = gtk_widget_get_first_child (GTK_WIDGET (self->cards)); card != NULL;
       card = gtk_widget_get_next_sibling (card))
    {
      g_autoptr (GPtrArray) users = find_users (self, find_look (self, card));
      g_autofree char *text = g_strdup_printf (apsis_ngettext ("%u use", "%u uses", users->len), users->len);

      apsis_picker_set_value (g_object_get_data (G_OBJECT (card), "uses"), NULL, text);
      gtk_widget_set_sensitive (g_object_get_data (G_OBJECT (card), "uses"), users->len > 0);
    }
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "looks.add",
                                 apsis_node_count (get_root (self), "looks")
                                     < apsis_kind_find (apsis_node_kind (get_root (self)), "looks")->maximum);
}

static void
focus_look (ApsisLookView *self, guint uid)
{
  update (self);
  for (GtkWidget *card = gtk_widget_get_first_child (GTK_WIDGET (self->cards)); card != NULL;
       card = gtk_widget_get_next_sibling (card))
    if (g_object_get_data (G_OBJECT (card), "uid") == GUINT_TO_POINTER (uid))
      apsis_property_form_focus (g_object_get_data (G_OBJECT (card), "form"), "name");
}

static void
on_add (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisLookView *self = APSIS_LOOK_VIEW (widget);
  g_autoptr (ApsisNode) project = apsis_node_ref (get_root (self));
  g_autoptr (ApsisNode) look = apsis_node_new (&apsis_look_kind);
  g_autofree char *name = apsis_tree_unique_name (project, "look", "look");

  apsis_node_set_text (&look, "name", name);
  apsis_node_insert (&project, "looks", -1, look);
  apsis_workspace_apply (self->workspace, _ ("Add Look"), project);
  focus_look (self, apsis_node_uid (look));
}

static void
on_remove (GtkWidget *widget, const char *action, GVariant *uid)
{
  ApsisLookView *self = APSIS_LOOK_VIEW (widget);
  g_autoptr (ApsisNode) project = apsis_node_ref (get_root (self));
  const ApsisNode *look = apsis_tree_find (project, g_variant_get_uint32 (uid), NULL);
  g_autofree char *message = NULL;

  if (look == NULL)
    return;
  message = g_strdup_printf (_ ("Look “%s” was deleted. Its widgets look as before."), apsis_node_name (look));
  apsis_edit_remove_look (&project, apsis_node_uid (look));
  apsis_workspace_apply_telling (self->workspace, _ ("Delete Look"), project, message);
}

GtkWidget *
apsis_look_view_new (ApsisWorkspace *workspace)
{
  ApsisLookView *self = g_object_new (APSIS_TYPE_LOOK_VIEW, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "reveal", G_CALLBACK (focus_look), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_look_view_finalize (GObject *object)
{
  g_free (APSIS_LOOK_VIEW (object)->layout);
  g_object_unref (APSIS_LOOK_VIEW (object)->workspace);
  G_OBJECT_CLASS (apsis_look_view_parent_class)->finalize (object);
}

static void
apsis_look_view_class_init (ApsisLookViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_look_view_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "looks.add", NULL, on_add);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "looks.remove", "u", on_remove);
}

static void
apsis_look_view_init (ApsisLookView *self)
{
  GtkBox *tools = apsis_view_tools_new ();

  self->cards = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "column-spacing", 6,
                              "row-spacing", 6, "valign", GTK_ALIGN_START, "min-children-per-line", 3,
                              "max-children-per-line", 4, "halign", GTK_ALIGN_START, NULL);
  self->scroller = apsis_view_scroller_new (GTK_WIDGET (self->cards));
  self->empty = apsis_view_empty_new (
      "apsis-button-symbolic", _ ("No Looks Yet"),
      _ ("A look is colours, a font and a shape that many widgets share. Make one from a widget, under “Shared look” in its inspector."));
  apsis_view_add_button (tools, _ ("Add Look"), "looks.add");
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (tools));
  gtk_box_append (GTK_BOX (self), self->empty);
  gtk_box_append (GTK_BOX (self), self->scroller);
}
