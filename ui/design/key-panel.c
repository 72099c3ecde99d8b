/* The keypad in the sidebar. */
#include "design/key-panel.h"

#include "compiler/compiler.h"
#include "editing/links.h"
#include "widgets/keypad.h"

struct _ApsisKeyPanel
{
  GtkBox parent_instance;

  ApsisEditor *editor;
  GtkExpander *expander;
  ApsisKeys *keys;
};

G_DEFINE_FINAL_TYPE (ApsisKeyPanel, apsis_key_panel, GTK_TYPE_BOX)

static const ApsisModel *
get_model (ApsisKeyPanel *self)
{
  return apsis_workspace_get_target (self->editor->workspace)->model;
}

static void
on_key (ApsisKeyPanel *self, guint index, gboolean down)
{
  const ApsisKey *key = apsis_model_get_key (get_model (self), index);
  const ApsisSheetItem *bound;
  g_autoptr (ApsisNode) binding = NULL;

  if (down || key == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self))
      || apsis_editor_get_sheet (self->editor) == NULL)
    return;
  bound = apsis_sheet_find_key (self->editor->sheet, key->name);
  if (bound != NULL)
    {
      apsis_workspace_select (self->editor->workspace, bound->uid);
      return;
    }
  binding = apsis_node_new (apsis_family_find (&apsis_widget_family, "key"));
  apsis_node_set_text (&binding, "key", key->name);
  apsis_editor_place (self->editor, binding, NULL);
}

static void
mark_keys (ApsisKeyPanel *self)
{
  const ApsisKeypad *keypad = get_model (self)->keypad;
  const ApsisSheet *sheet = keypad != NULL ? apsis_editor_get_sheet (self->editor) : NULL;

  for (guint i = 0; sheet != NULL && i < keypad->n_keys; i++)
    {
      const ApsisSheetItem *bound = apsis_sheet_find_key (sheet, keypad->keys[i].name);
      GtkWidget *button = apsis_keys_get_button (self->keys, keypad->keys[i].index);

      apsis_set_css_class (button, "bound", bound != NULL);
      apsis_set_css_class (button, "chosen",
                           bound != NULL && apsis_workspace_is_selected (self->editor->workspace, bound->uid));
    }
}

static void
on_target_changed (ApsisKeyPanel *self)
{
  apsis_keys_set_model (self->keys, get_model (self));
  gtk_widget_set_visible (GTK_WIDGET (self), get_model (self)->keypad != NULL);
  /* A touch screen seldom has a keypad wired to it. */
  gtk_expander_set_expanded (self->expander, !get_model (self)->touch);
}

GtkWidget *
apsis_key_panel_new (ApsisEditor *editor)
{
  ApsisKeyPanel *self = g_object_new (APSIS_TYPE_KEY_PANEL, NULL);

  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor->workspace, "target-changed", G_CALLBACK (on_target_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "preview-changed", G_CALLBACK (mark_keys), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (mark_keys), self, G_CONNECT_SWAPPED);
  on_target_changed (self);
  return GTK_WIDGET (self);
}

static void
apsis_key_panel_finalize (GObject *object)
{
  g_object_unref (APSIS_KEY_PANEL (object)->editor);
  G_OBJECT_CLASS (apsis_key_panel_parent_class)->finalize (object);
}

static void
apsis_key_panel_class_init (ApsisKeyPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_key_panel_finalize;
  g_type_ensure (APSIS_TYPE_KEYS);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/design/key-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisKeyPanel, expander);
  gtk_widget_class_bind_template_child (widget_class, ApsisKeyPanel, keys);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
}

static void
apsis_key_panel_init (ApsisKeyPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
